import { InputError, QuantvineError } from "@quantvine/core";
import { checkChoice, checkOptions, showValue, stampOf } from "@quantvine/core/internal";
import { sweptOptions } from "../backtest/instruct.js";
import type { Params } from "../strategies/strategy.js";
import type { SweepContext } from "../sweep/context.js";
import type { SweepResults, SweepRow } from "../sweep/results.js";
import { RUN_FORMAT } from "./formats.js";
import { EXPERIMENT_OPTIONS, trackerOf, type ExperimentOptions } from "./registry.js";
import { encodeFields } from "./run.js";
import type { StoredRun } from "./tracker.js";

/** Where a sweep's rows are logged, and which of them. */
export interface TrackOptions extends ExperimentOptions {
  /** The sweep's metric that picks the `count` best rows. Default: `"sharpeRatio"`, or else its first. */
  metric?: string;
}

/** A tracker gets at most this many at a time, which bounds the memory that logging takes. */
const RUNS_AT_ONCE = 20_000;

type Log = (results: SweepResults, signal: AbortSignal | undefined) => Promise<number>;

function storedRun(row: SweepRow, { context, trials, metrics }: SweepResults, loggedAt: number): StoredRun {
  const { strategy, options, prices } = context.backtester;
  const { index } = prices.close;
  const pick = (names: readonly string[]): Params => Object.fromEntries(names.map((name) => [name, row[name]]));
  const given = Object.entries({ ...options, ...sweptOptions(strategy, pick(context.grid.names)) });
  const omitted: string[] = [];
  return {
    ...stampOf(RUN_FORMAT),
    strategy: strategy.name,
    symbol: row.symbol,
    params: encodeFields(pick(Object.keys(strategy.params ?? {})), "params.", omitted),
    portfolio: encodeFields(
      Object.fromEntries(given.filter(([, value]) => value !== undefined)),
      "portfolio.",
      omitted,
    ),
    metrics: encodeFields(pick(metrics), "metrics.", omitted),
    omitted,
    trials,
    dataStart: index.dated ? index.times[0]! : null,
    dataEnd: index.dated ? index.times.at(-1)! : null,
    loggedAt,
  };
}

/** Checks the options now, and gives the function that logs. */
function prepare(options: TrackOptions, context: SweepContext, place: string): Log {
  const tracker = trackerOf(options, place);
  const names = context.metrics.map(({ name }) => name);
  const { experiment, count, metric = names.includes("sharpeRatio") ? "sharpeRatio" : names[0]! } = options;
  checkChoice(metric, names, { place, argument: "metric", remedy: "Ask sweep for it in metrics." });
  return async (results, signal) => {
    const rows = count === undefined ? results : results.best(metric, { count });
    const loggedAt = Date.now();
    for (let start = 0; start < rows.length; start += RUNS_AT_ONCE) {
      signal?.throwIfAborted();
      const part = rows.slice(start, start + RUNS_AT_ONCE).toArray();
      await tracker.log(
        experiment,
        part.map((row) => storedRun(row, results, loggedAt)),
        { signal },
      );
    }
    return rows.length;
  };
}

/** The `track` option of a sweep, checked before anything is run. Its error keeps the results. */
export function tracking(track: string | TrackOptions, context: SweepContext): Log {
  const options = typeof track === "string" ? { experiment: track } : track;
  checkOptions(options, EXPERIMENT_OPTIONS, "sweep", "track");
  const log = prepare(options, context, "sweep: track");
  return (results, signal) =>
    log(results, signal).catch((cause: unknown) => {
      signal?.throwIfAborted();
      const reason = cause instanceof Error ? cause.message : showValue(cause);
      const message = `sweep: the backtests ran, but logging them failed. They are in this error's results, for logSweep. ${reason}`;
      throw Object.defineProperty(new QuantvineError("tracking-failed", message, { cause }), "results", {
        value: results,
      });
    });
}

/**
 * Logs a sweep's rows, as filtered or sorted since, each as one run. No prices and no code are logged.
 * @returns How many runs were logged.
 * @example await logSweep(results, { experiment: "trend", count: 50 });
 */
export async function logSweep<Row extends object>(
  results: SweepResults<Row>,
  options: TrackOptions & { /** Stops the logging, which then rejects. */ signal?: AbortSignal },
): Promise<number> {
  const place = "logSweep";
  if (results?.context?.backtester === undefined || results.origin === "mixed")
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "results",
      value: results,
      expected: "rows of one sweep",
    });
  checkOptions(options, [...EXPERIMENT_OPTIONS, "signal"], place);
  return prepare(options, results.context, place)(results as unknown as SweepResults, options.signal);
}
