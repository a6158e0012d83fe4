import { selectColumns, type Frame, type Warning } from "@quantvine/core";
import {
  calendarWarnings,
  counted,
  JOINT_ROWS,
  MISHAPS,
  priceWarnings,
  splitTimesOf,
} from "@quantvine/portfolio/internal";
import { showParams } from "../backtest/failure.js";
import { sweptNames } from "./combinations.js";
import { trialAt, type SweepContext } from "./context.js";

/** The first subject's, if any, whose bars the caller's benchmark does not span. */
function warningsOfBenchmark(
  { backtester, grid, combinations }: SweepContext,
  subjects?: readonly number[],
): Warning[] {
  if (backtester.options.benchmark === undefined) return [];
  for (const subject of subjects ?? backtester.subjects.keys()) {
    const { warnings } = backtester.portfolio(subject, grid.at(combinations[0]!));
    const found = warnings.find(({ code }) => code === "partial-benchmark");
    if (found) return [{ ...found, message: `On ${backtester.subjects[subject]}: ${found.message}` }];
  }
  return [];
}

/** The warnings of some subjects' closes, without what the backtests allow for: the dividends that they pay, and the splits that they name. */
function unexplained(context: SweepContext, close: Frame, subjects: readonly number[]): Warning[] {
  const { backtester } = context;
  const [, values] = trialAt(context, 0);
  const { options } = backtester.instruct(subjects[0]!, values);
  if (options.splitRatio === undefined && options.cashDividends === undefined) return priceWarnings(close);
  let pays = false;
  const splitTimes = subjects.flatMap((subject) => {
    const plan = backtester.plan(backtester.instruct(subject, values));
    const { calendar } = backtester.prepare(subject);
    pays ||= plan.assumptions.cashDividends;
    return splitTimesOf(plan).map((times) => (close.index.dated ? times : times.map((bar) => calendar.dataRow(bar))));
  });
  return priceWarnings(close, pays, splitTimes);
}

/** Symbols that are traded one by one run on their own bars, which have no gap for a position to be closed in. */
function warningsOfGaps({ backtester }: SweepContext, { columns }: Frame): Warning[] {
  const { delistAfter = Infinity } = backtester.options;
  if (delistAfter === Infinity || !columns.some((close) => close.includes(NaN))) return [];
  const message =
    'delistAfter closes no position here: each symbol is traded on its own bars, so a position is held through any gap in its prices. To apply it, give the strategy scope: "universe".';
  return [{ code: "delisted", message }];
}

/** What is doubtful about the prices of some subjects; by default, of all. */
export function warningsOfPrices(context: SweepContext, subjects?: readonly number[]): Warning[] {
  const { backtester } = context;
  const { close } = backtester.prices;
  const together = backtester.strategy.scope === "universe";
  const own = together || !subjects ? close : selectColumns(close, subjects);
  const found = priceWarnings(own);
  // The strategy may set those options itself, so it is asked, but only if there is something to explain.
  const left =
    found.length > 0 ? unexplained(context, own, together ? [0] : (subjects ?? [...close.columns.keys()])) : [];
  return [
    ...left,
    ...(together ? calendarWarnings(close, JOINT_ROWS) : warningsOfGaps(context, own)),
    ...warningsOfBenchmark(context, subjects),
  ];
}

const WHAT_HAPPENED: Readonly<Record<(typeof MISHAPS)[number], string>> = {
  ruined: "lost everything",
  liquidated: "had a position liquidated",
  "orders-rejected": "had orders rejected",
  "beyond-buying-power": "had targets scaled down",
  delisted: "held a symbol whose prices ended",
  "ambiguous-bars": "had bars that could not say what came first",
};

/** Each kind of mishap is counted, and the first backtest that it befell is run again to describe it. */
function warningsOfAccounts(context: SweepContext, trials: Uint32Array, mishaps: Uint8Array): Warning[] {
  const { backtester, grid } = context;
  return MISHAPS.flatMap((code, bit) => {
    const struck = trials.filter((trial) => mishaps[trial]! & (1 << bit));
    if (struck.length === 0) return [];
    const [subject, values] = trialAt(context, struck[0]!);
    const detail = backtester.portfolio(subject, values).warnings.find((warning) => warning.code === code);
    if (detail && trials.length === 1) return [detail];
    const params = showParams(Object.fromEntries(sweptNames(grid).map((name) => [name, values[name]])));
    const which = `${backtester.subjects[subject]}${params && ` with ${params}`}`;
    const count = `${struck.length.toLocaleString("en-US")} of ${counted(trials.length, "backtest")} ${WHAT_HAPPENED[code]}`;
    return [
      { code, message: `${count}${struck.length > 1 ? ", such as" : ":"} ${which}. ${detail?.message ?? ""}`.trim() },
    ];
  });
}

/** The warnings of some of a sweep's backtests, by their positions; without those, the ones of all its prices. */
export function warningsOfTrials(
  context: SweepContext,
  trials: Uint32Array | undefined,
  mishaps: Uint8Array,
): Warning[] {
  if (!trials) return warningsOfPrices(context);
  if (trials.length === 0) return [];
  const subjects = new Set<number>();
  for (const trial of trials) subjects.add(Math.floor(trial / context.combinations.length));
  const inOrder = [...subjects].sort((a, b) => a - b);
  return [...warningsOfAccounts(context, trials, mishaps), ...warningsOfPrices(context, inOrder)];
}
