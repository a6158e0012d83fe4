import { checkOptions } from "@quantvine/core/internal";
import type { Metric, MetricName } from "@quantvine/portfolio";
import type { Params } from "../strategies/strategy.js";
import type { TrackOptions } from "../trackers/log.js";
import { checkFieldNames, makeContext } from "./context.js";
import { DEFAULT_METRICS } from "./default-metrics.js";
import { dispatch } from "./dispatch.js";
import { runBatch, type BatchFigures } from "./job.js";
import { RUN_OPTIONS, TRIAL_OPTIONS, type RunOptions, type TrialOptions } from "./options.js";
import { keyFields, SweepResults, type SweepRow } from "./results.js";

/** Options of {@link sweep}. */
export interface SweepOptions<P extends object = Params, M extends string = string>
  extends TrialOptions<P>, RunOptions {
  /** The figures to keep. Default: total and annual return, Sharpe ratio, maximum drawdown and the number of trades. */
  metrics?: readonly ((M & MetricName) | (Metric & { name: M }))[];
  /** Logs the rows to this experiment of a tracker. If that fails, the error has them as its `results`. */
  track?: string | TrackOptions;
}

/**
 * Backtests a strategy with every combination of parameters on every symbol.
 *
 * Combinations run one at a time, and only their metrics are kept, so memory grows with the result rows alone. An
 * indicator that several combinations ask for is computed once. Every engine gives the same bits.
 * @example
 * const results = await sweep({ strategy: "sma-cross", data, params: { fast: range(5, 50, 5), slow: [100, 200] } });
 * console.log(results.best("sharpeRatio", { count: 5 }));
 */
export async function sweep<
  P extends object = Record<never, never>,
  const M extends string = (typeof DEFAULT_METRICS)[number],
>(options: SweepOptions<P, M>): Promise<SweepResults<SweepRow<P & Params, M>>>;
export async function sweep(options: SweepOptions): Promise<SweepResults> {
  const place = "sweep";
  checkOptions(options, [...TRIAL_OPTIONS, "metrics", "track", ...RUN_OPTIONS], place);
  const context = await makeContext(options, options.metrics ?? DEFAULT_METRICS, place);
  const { backtester, grid, combinations, metrics } = context;
  checkFieldNames(["symbol"], [...grid.names, ...metrics.map(({ name }) => name)], place);
  const track =
    options.track === undefined ? undefined : (await import("../trackers/log.js")).tracking(options.track, context);

  const columns = metrics.map(() => new Float64Array(combinations.length * backtester.subjects.length));
  const mishaps = new Uint8Array(columns[0]!.length);
  const onResult = ({ figures, mishaps: own }: BatchFigures, first: number): void => {
    figures.forEach((figure, i) => (columns[i % metrics.length]![first + Math.floor(i / metrics.length)] = figure));
    mishaps.set(own, first);
  };
  const terms = { strict: options.metrics !== undefined };
  await dispatch(context, { place, task: runBatch, name: "runBatch", terms, onResult }, options);

  const fields = {
    ...keyFields(backtester.subjects, grid, combinations),
    ...Object.fromEntries(metrics.map(({ name }, m) => [name, columns[m]!])),
  };
  const results = new SweepResults<SweepRow>(fields, context, mishaps);
  await track?.(results, options.signal);
  return results;
}
