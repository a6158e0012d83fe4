import {
  formatNumber,
  formatTime,
  isJump,
  printable,
  printByToString,
  shownPositions,
  textTable,
  TimeIndex,
} from "@quantvine/core/internal";
import { gather, type Adjustment, type Bars } from "./bars.js";
import { findGaps } from "./gaps.js";

/** One finding of a {@link QualityReport}. */
export interface QualityIssue {
  /** The symbol whose bar it is. */
  readonly symbol: string;
  /**
   * `"gap"`: bars are missing before this one, weekends and regular nights aside; holidays count. `"impossible"`: its
   * prices contradict each other, one is not positive, or the volume is negative. `"jump"`: the close is under 0.6 or over
   * 1 / 0.6 times the one before, as after a split. Slower bars may move further: 2.3 times in a week, and 3.3
   * in a month.
   */
  readonly kind: "gap" | "impossible" | "jump";
  /** The bar's time in epoch milliseconds. */
  readonly time: number;
  /** What was found, in words. */
  readonly detail: string;
}

/** One symbol's row of a {@link QualityReport}. */
export interface SymbolQuality {
  /** The symbol. */
  readonly symbol: string;
  /** The number of rows with a close. */
  readonly bars: number;
  /** The time of the first of them, in epoch milliseconds. */
  readonly first: number;
  /** The time of the last of them. */
  readonly last: number;
  /** The number of rows between those two that have no close. */
  readonly missing: number;
  /** The number of {@link QualityIssue | issues} of the kind `"gap"`. */
  readonly gaps: number;
  /** The number of rows that were dropped on reading because they repeated a time. */
  readonly duplicates: number;
  /** The number of issues of the kind `"impossible"`. */
  readonly impossible: number;
  /** The number of issues of the kind `"jump"`. */
  readonly jumps: number;
  /** What the prices are adjusted for. */
  readonly adjustment: Adjustment;
}

/** What {@link Data.quality} found. It prints as a table. */
export interface QualityReport {
  /** The counts for each symbol. */
  readonly symbols: readonly SymbolQuality[];
  /** The first hundred of each kind for each symbol. The counts in `symbols` are complete. */
  readonly issues: readonly QualityIssue[];
  /** The report as text. */
  toString(): string;
}

const MOST_ISSUES = 100;

function contradiction(open: number, high: number, low: number, close: number, volume: number): string | undefined {
  if (high < low) return `the high ${high} is below the low ${low}`;
  if (open > high || open < low) return `the open ${open} is outside ${low} to ${high}`;
  if (close > high || close < low) return `the close ${close} is outside ${low} to ${high}`;
  if (open <= 0 || high <= 0 || low <= 0 || close <= 0) return "a price is zero or negative";
  if (open === Infinity || high === Infinity || close === Infinity || volume === Infinity) return "a value is infinite";
  return volume < 0 ? `the volume is ${volume}` : undefined;
}

function assess(
  { symbol, times, fields, adjustment, duplicates = 0 }: Bars,
  zone: string,
  issues: QualityIssue[],
): SymbolQuality {
  const counts = { gap: 0, impossible: 0, jump: 0 };
  const report = (kind: QualityIssue["kind"], time: number, detail: () => string): void => {
    if (counts[kind]++ < MOST_ISSUES) issues.push({ symbol, kind, time, detail: detail() });
  };
  const close = fields.get("close")!;
  const [open, high, low, volume] = ["open", "high", "low", "volume"].map((name) => fields.get(name));
  const rows = Int32Array.from(close, (_, row) => row).filter((row) => !Number.isNaN(close[row]));
  const own = gather(times, rows);
  findGaps(own, zone, (row, missing) =>
    report(
      "gap",
      own[row]!,
      () => `${missing} ${missing === 1 ? "bar is" : "bars are"} missing after ${formatTime(own[row - 1]!, zone)}`,
    ),
  );
  const { step } = new TimeIndex(own);
  let before = NaN;
  for (let row = 0; row < times.length; row++) {
    const [price, last] = [close[row]!, before];
    const problem = contradiction(
      open?.[row] ?? NaN,
      high?.[row] ?? NaN,
      low?.[row] ?? NaN,
      price,
      volume?.[row] ?? NaN,
    );
    if (problem) report("impossible", times[row]!, () => problem);
    if (!(price > 0)) continue;
    if (isJump(last, price, step))
      report("jump", times[row]!, () => `the close went from ${formatNumber(last)} to ${formatNumber(price)}`);
    before = price;
  }
  const missing = rows.length > 0 ? rows.at(-1)! - rows[0]! + 1 - rows.length : 0;
  const { gap: gaps, impossible, jump: jumps } = counts;
  return {
    symbol,
    bars: rows.length,
    first: own[0] ?? NaN,
    last: own.at(-1) ?? NaN,
    missing,
    gaps,
    duplicates,
    impossible,
    jumps,
    adjustment,
  };
}

function describe({ symbols, issues }: QualityReport, zone: string): string {
  const header = Object.keys(symbols[0]!);
  const cells = (own: SymbolQuality): string[] =>
    Object.entries(own).map(([key, value]) =>
      key === "first" || key === "last" ? formatTime(value as number, zone) : String(value),
    );
  const rows = shownPositions(symbols.length, 30).map((at) => (at === undefined ? ["…"] : cells(symbols[at]!)));
  const gravest = (["impossible", "jump", "gap"] as const).flatMap((kind) =>
    issues.filter((issue) => issue.kind === kind).slice(0, 3),
  );
  const lines = gravest.map(({ symbol, time, kind, detail }) =>
    printable(`${symbol} ${formatTime(time, zone)}, ${kind}: ${detail}`),
  );
  const rest = symbols.reduce((sum, { gaps, impossible, jumps }) => sum + gaps + impossible + jumps, -lines.length);
  return [textTable([header, ...rows]), ...lines, ...(rest > 0 ? [`… and ${rest} more`] : [])].join("\n");
}

export function assessQuality(bars: readonly Bars[], zone: string): QualityReport {
  const issues: QualityIssue[] = [];
  const report: QualityReport = { symbols: bars.map((own) => assess(own, own.zone ?? zone, issues)), issues };
  Object.defineProperty(report, "toString", { value: () => describe(report, zone) });
  printByToString(report);
  return report;
}
