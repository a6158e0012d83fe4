// What runs in a worker, or here on the serial engine.
import type { Prices } from "@quantvine/core";
import { Grid, notePriceBasis, priceBasisOf, type PriceBasis } from "@quantvine/core/internal";
import { openOnce } from "@quantvine/execution/internal";
import { metrics as registeredMetrics, type Metric } from "@quantvine/portfolio";
import { builtInMetrics, measureAll, mishapsOf } from "@quantvine/portfolio/internal";
import { Backtester } from "../backtest/backtester.js";
import { loadStrategy } from "../strategies/registry.js";
import type { Params, Strategy, TradingOptions } from "../strategies/strategy.js";
import type { SweepContext } from "./context.js";

/** What any run of backtests needs. For a worker, the strategy and the metrics are given by reference. */
export interface BacktestJob {
  readonly place: string;
  readonly strategy: Strategy | string;
  readonly metrics: readonly (Metric | string)[];
  readonly prices: Prices;
  /** What is known of each symbol's closes, which does not travel with them. */
  readonly bases: readonly (PriceBasis | undefined)[];
  readonly options: TradingOptions;
}

/** What all the batches of a sweep share. */
export interface Job<Terms> extends BacktestJob {
  readonly lists: Params;
  /** What the task needs beside the backtests. */
  readonly terms: Terms;
}

/** Some combinations, by their numbers in the grid, on one symbol. */
export interface Batch {
  readonly subject: number;
  /** Which of the run's passes over the combinations it belongs to, such as a window of a walk forward. */
  readonly pass: number;
  readonly combinations: Float64Array;
}

/** A job's references, loaded. */
export interface OpenJob {
  readonly backtester: Backtester;
  readonly grid: Grid;
  readonly metrics: readonly Metric[];
}

export function backtestJob(context: SweepContext, place: string, byReference: boolean): BacktestJob {
  const { backtester, reference, metrics } = context;
  const { strategy, prices, options } = backtester;
  return {
    place,
    strategy: byReference ? reference! : strategy,
    metrics: byReference ? metrics.map(({ name }) => name) : metrics,
    prices,
    bases: prices.close.columns.map(priceBasisOf),
    options,
  };
}

export async function openBacktests(job: BacktestJob): Promise<Omit<OpenJob, "grid">> {
  const { place, prices, bases, options, metrics } = job;
  prices.close.columns.forEach((close, col) => notePriceBasis(close, bases[col]));
  const { strategy } = await loadStrategy(job.strategy, place);
  return {
    backtester: new Backtester(strategy, prices, options, place),
    metrics: metrics.map((metric) => registeredMetrics.get(metric)),
  };
}

export const openJob = /* @__PURE__ */ openOnce(async (job: Job<unknown>): Promise<OpenJob> => ({
  ...(await openBacktests(job)),
  grid: new Grid(job.lists, job.place),
}));

/** What is kept of a batch's backtests. */
export interface BatchFigures {
  /** The metrics of the first, then of the second, and so on. */
  readonly figures: Float64Array;
  /** For each, the bits of `mishapsOf`. */
  readonly mishaps: Uint8Array;
}

/**
 * Backtests one combination at a time, and keeps only its figures.
 * `strict` says that the caller named the metrics, so that one which cannot be computed is an error and not NaN.
 */
export async function runBatch({ subject, combinations }: Batch, job: Job<{ strict: boolean }>): Promise<BatchFigures> {
  const { backtester, grid, metrics } = await openJob(job);
  const figures = new Float64Array(combinations.length * metrics.length);
  const mishaps = new Uint8Array(combinations.length);
  // A user's metric might simulate something of its own.
  const fleeting = metrics.every((metric) => builtInMetrics.has(metric));
  for (let i = 0; i < combinations.length; i++) {
    const portfolio = backtester.portfolio(subject, grid.at(combinations[i]!), fleeting);
    mishaps[i] = mishapsOf(portfolio);
    const measured = measureAll(portfolio, metrics, "sweep", job.terms.strict);
    for (let m = 0; m < metrics.length; m++) figures[i * metrics.length + m] = measured[m]![0]!;
  }
  return { figures, mishaps };
}
