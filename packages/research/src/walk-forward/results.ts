import { mean, timeIndex, type Records, type TimeIndex, type Warning } from "@quantvine/core";
import {
  printable,
  printByToString,
  showValue,
  shownPositions,
  textTable,
  withWarnings,
} from "@quantvine/core/internal";
import { metrics, type Portfolio } from "@quantvine/portfolio";
import { formatFigure, measureAll, titleOf, zoneOf } from "@quantvine/portfolio/internal";
import type { Params } from "../strategies/strategy.js";
import { DEFAULT_METRICS } from "../sweep/default-metrics.js";
import type { Training } from "./job.js";

/** One window of one symbol. The chosen parameters stand beside these fields, and are undefined if none was chosen. */
export interface WalkForwardWindow {
  /** The symbol, or `"universe"`. */
  symbol: string;
  /** The first training row, counted in the data. */
  trainStartRow: number;
  /** The last. */
  trainLastRow: number;
  /** The first row that was traded. */
  testStartRow: number;
  /** The last. */
  testLastRow: number;
  /** The metric of the chosen combination on the training rows; NaN if none both traded there and had a value of it. */
  inSample: number;
  /** The same metric of the stitched account on the test rows. */
  outOfSample: number;
  /** That account's total return on the test rows. */
  testReturn: number;
}

/** The findings of {@link walkForward}. */
export interface WalkForwardFigures<P extends object = Params> {
  /** The strategy's name. */
  readonly strategy: string;
  /** The name of the metric that chose the parameters. */
  readonly metric: string;
  /** The names of the parameters that had more than one value. */
  readonly swept: readonly string[];
  /** How many combinations each training window chose from. */
  readonly combinations: number;
  /** Every window of the first symbol, then of the second, and so on. */
  readonly windows: Records<WalkForwardWindow & Partial<P>>;
  /** All the test windows as one account for each symbol, or for the universe. Its first row is the first that any of them traded. */
  readonly portfolio: Portfolio;
  /** Buying and holding on the same rows, at the costs of the first window. */
  readonly holding: Portfolio;
}

/** What choosing parameters on past rows alone would have earned. It prints as tables and plain words. */
export interface WalkForwardResults<P extends object = Params> extends WalkForwardFigures<P> {
  /** In-sample beside out-of-sample in plain words, a sentence or two for each symbol. */
  readonly findings: readonly string[];
  /**
   * What makes the figures doubtful: a strategy that looks ahead, an account that was ruined or had orders rejected, or
   * the prices. They are worked out when they are first read.
   */
  readonly warnings: readonly Warning[];
  /** @internal The name of each account, whether or not it has a window. */
  readonly subjects: readonly string[];
  /** @internal A row of the data as a time on an account's own clock. */
  formatRow(subject: string, row: number): string;
  /** The windows, the stitched accounts beside holding, the findings and any warnings. `console.log` shows the same. */
  toString(): string;
  /** The same as `toString()`. */
  summary(): string;
  /** @internal The windows, and then the accounts, as cells under a header. */
  tables(): [windows: string[][], accounts: string[][]];
}

/** A metric of each account; NaN for an annual one where the year is not known. */
const figuresOf = (portfolio: Portfolio, name: string): Float64Array =>
  measureAll(portfolio, [metrics.get(name)], "walkForward", false)[0]!;

/** From the first to the last row on which any of these columns has a price. */
function pricedSpan(index: TimeIndex, columns: readonly Float64Array[]): string {
  const isPriced = (_: number, row: number): boolean => columns.some((close) => !Number.isNaN(close[row]));
  const [first, last] = [columns[0]!.findIndex(isPriced), columns[0]!.findLastIndex(isPriced)];
  return first < 0 ? "without a price" : `from ${index.format(first)} to ${index.format(last)}`;
}

/** Why a window has no choice. */
function idleReason({ unscored, ruined }: Training, metric: string): string {
  if (unscored === 0) return "no combination traded";
  if (ruined === unscored) return "every combination that traded lost everything";
  return `no combination that traded had a value of ${titleOf(metric)}`;
}

function idleSentences(trainings: readonly Training[], metric: string): string[] {
  const reasons = trainings.filter(({ best }) => !best).map((training) => idleReason(training, metric));
  return [...new Set(reasons)].map((reason) => {
    const count = reasons.filter((own) => own === reason).length;
    return `It stayed in cash in ${count} of ${trainings.length} windows, as ${reason} on their training rows.`;
  });
}

function summarize(
  figures: WalkForwardFigures,
  subjects: readonly string[],
  zones: readonly string[],
  trainings: readonly (readonly Training[])[],
): string[] {
  const { windows, metric, portfolio, holding } = figures;
  const { columns } = portfolio.close;
  const [own, held] = [portfolio, holding].map((account) => figuresOf(account, "totalReturn"));
  return subjects.map((symbol, group) => {
    const rows = windows.filter((row) => row.symbol === symbol);
    if (rows.length === 0) return `${symbol} has too few bars for a window.`;
    const [inside, outside] = [rows.field("inSample"), rows.field("outOfSample")].map((values) =>
      formatFigure(metric, mean(values)),
    );
    const index = timeIndex(portfolio.index, { zone: zones[group]! });
    const span = pricedSpan(index, portfolio.groups.length > 1 ? [columns[group]!] : columns);
    const idle = rows.filter((row) => Number.isNaN(row.inSample)).length;
    return [
      `Out of sample, ${symbol} returned ${formatFigure("totalReturn", own![group]!)} ${span}, against ${formatFigure("totalReturn", held![group]!)} for buying and holding.`,
      idle < rows.length &&
        `${titleOf(metric)} averaged ${inside} where the parameters were chosen, and ${outside} where they were then traded.`,
      ...idleSentences(trainings[group]!, metric),
    ]
      .filter(Boolean)
      .join(" ");
  });
}

const methods = {
  summary(): string {
    return String(this);
  },
  tables(this: WalkForwardResults): [string[][], string[][]] {
    const { windows, swept, metric, portfolio, holding } = this;
    const symbols = this.subjects;
    const walked = new Set(windows.field("symbol"));
    const lead = (cell: string): string[] => (symbols.length > 1 ? [cell] : []);
    const show = (value: unknown): string =>
      value === undefined ? "-" : typeof value === "string" ? value : showValue(value);
    const title = titleOf(metric);
    const figures = [portfolio, holding].map((account) => DEFAULT_METRICS.map((name) => figuresOf(account, name)));
    return [
      [
        [...lead("Symbol"), "Traded from", ...swept, `${title} in sample`, "Out of sample", "Return"],
        ...windows
          .toArray()
          .map((row) => [
            ...lead(row.symbol),
            this.formatRow(row.symbol, row.testStartRow),
            ...swept.map((name) => show(row[name])),
            formatFigure(metric, row.inSample),
            formatFigure(metric, row.outOfSample),
            formatFigure("totalReturn", row.testReturn),
          ]),
      ],
      [
        ["", ...DEFAULT_METRICS.map(titleOf)],
        ...symbols.flatMap((symbol, group) =>
          ["out of sample", "buy and hold"].map((kind, account) => [
            `${symbol}, ${kind}`,
            ...DEFAULT_METRICS.map((name, m) =>
              formatFigure(name, walked.has(symbol) ? figures[account]![m]![group]! : NaN),
            ),
          ]),
        ),
      ],
    ];
  },
  toString(this: WalkForwardResults): string {
    const [[header, ...windows], accounts] = this.tables();
    const shown = shownPositions(windows.length, 40).map((row) => (row === undefined ? ["…"] : windows[row]!));
    const parts = [textTable([header!, ...shown]), textTable(accounts), this.findings.map(printable).join("\n")];
    return withWarnings(parts.join("\n\n"), this.warnings);
  },
};
printByToString(methods);

export function makeResults(
  figures: WalkForwardFigures,
  subjects: readonly string[],
  trainings: readonly (readonly Training[])[],
  findWarnings: () => readonly Warning[],
): WalkForwardResults {
  let warnings: readonly Warning[] | undefined;
  const zones = subjects.map((_, group) => zoneOf(figures.portfolio.select(group)));
  const { index } = figures.windows.layout!;
  const clocks = new Map(subjects.map((subject, group) => [subject, timeIndex(index, { zone: zones[group]! })]));
  const results = Object.create(methods, {
    formatRow: { value: (subject: string, row: number) => clocks.get(subject)!.format(row) },
    subjects: { value: subjects },
    warnings: { get: () => (warnings ??= findWarnings()), enumerable: true },
  }) as WalkForwardResults;
  return Object.assign(results, figures, { findings: summarize(figures, subjects, zones, trainings) });
}
