// Hands a sweep's combinations to an engine in batches, for any task that goes through them.
import { InputError, restoreSettings } from "@quantvine/core";
import { checkFunction, isPlainObject, nodeProcess } from "@quantvine/core/internal";
import { execute, type CacheOptions, type Engine } from "@quantvine/execution";
import { holdsFunction, portableName, type Obstacle } from "@quantvine/execution/internal";
import { metrics as registeredMetrics } from "@quantvine/portfolio";
import { chooseEngine, CLOSURE_STRATEGY } from "../choose-engine.js";
import { researchSettings } from "../settings.js";
import type { Params } from "../strategies/strategy.js";
import { taskModule } from "../task-module.js";
import type { SweepContext } from "./context.js";
import { backtestJob, type Batch, type Job } from "./job.js";
import type { RunOptions } from "./options.js";

/** What to do with each batch. */
export interface Work<Terms, Result> {
  readonly place: string;
  readonly task: (batch: Batch, job: Job<Terms>) => Promise<Result>;
  /** The name under which `task.ts` exports it. */
  readonly name: string;
  readonly terms: Terms;
  /** How often every combination is run on each subject. Default: once. */
  readonly passes?: number;
  /** About how many plain backtests one run costs. Default: 1. */
  readonly effort?: number;
  /** Gets each result once, in any order. `first` counts runs: by subject, then by pass, then by combination. */
  onResult(result: Result, first: number): void;
}

export function findObstacle({ reference, metrics, backtester }: SweepContext, lists: Params): Obstacle | undefined {
  if (reference === undefined) return CLOSURE_STRATEGY;
  const local = metrics.find((metric) => portableName(registeredMetrics, metric) === undefined);
  if (local)
    return { argument: `the metric "${local.name}"`, remedy: "Register it with a plugin that names its module." };
  if (holdsFunction(lists))
    return { argument: "params", remedy: "Sweep names, and let the strategy look the functions up." };
  return holdsFunction(backtester.options)
    ? { argument: "portfolio", remedy: "Return the callbacks from the strategy's signals instead." }
    : undefined;
}

/** A value with the text of its functions in their place, which is all that a cache can see of them. */
function withSources(value: unknown): unknown {
  if (typeof value === "function") return String(value);
  if (Array.isArray(value)) return value.map(withSources);
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([name, item]) => [name, withSources(item)]))
    : value;
}

/** The caller's cache, which must also watch the strategy's file and this package's own code. */
function cacheOf(
  given: unknown,
  { reference }: SweepContext,
  obstacle: Obstacle | undefined,
  place: string,
): CacheOptions {
  const cache = (isPlainObject(given) ? given : { directory: given }) as unknown as CacheOptions;
  if (obstacle && cache.key === undefined) {
    throw new InputError({
      code: "missing-option",
      place,
      argument: "cache.key",
      value: undefined,
      expected: `given, since the cache cannot see what the code of ${obstacle.argument} refers to`,
      remedy: `${obstacle.remedy} Or give a key, and change it whenever that changes.`,
    });
  }
  const { files = [] } = cache;
  if (!Array.isArray(files)) return cache;
  const module = reference !== undefined && /^(file|https?):/.test(reference) ? [reference] : [];
  return { ...cache, files: [...(files as string[]), taskModule(), ...module] };
}

/** Batches of about 64 to a run, and of at most ten million bars, so that workers stay even and progress moves. */
function batchLength(runs: number, barsInRun: number): number {
  return Math.max(1, Math.min(Math.ceil(runs / 64), Math.floor(1e7 / barsInRun), 4096));
}

function* batchesOf(subjects: number, passes: number, combinations: Float64Array, length: number): Generator<Batch> {
  for (let subject = 0; subject < subjects; subject++) {
    for (let pass = 0; pass < passes; pass++) {
      for (let start = 0; start < combinations.length; start += length)
        yield { subject, pass, combinations: combinations.slice(start, start + length) };
    }
  }
}

/** Runs a task over every combination on every subject, and returns the engine that it took. */
export async function dispatch<Terms, Result>(
  context: SweepContext,
  work: Work<Terms, Result>,
  options: RunOptions,
): Promise<Engine> {
  const { backtester, grid, combinations } = context;
  const { subjects, prices } = backtester;
  const { place, terms, passes = 1, effort = 1 } = work;
  const { signal, onProgress, workers = researchSettings.get().workers } = options;
  if (onProgress !== undefined) checkFunction(onProgress, { place, argument: "onProgress" });

  const total = combinations.length * subjects.length * passes;
  const barsInRun = (effort * prices.close.rows * prices.close.cols) / subjects.length;
  const lists = Object.fromEntries(grid.names.map((name, axis) => [name, grid.values[axis]]));
  const obstacle = findObstacle(context, lists);
  const engine = chooseEngine(options.engine, obstacle, total * barsInRun, place);
  const cache = options.cache === undefined ? undefined : cacheOf(options.cache, context, obstacle, place);
  // A cached job goes by reference on any engine, so that its code is watched and another engine can resume it.
  const portable = engine.parallel || (cache !== undefined && !obstacle);
  const job: Job<Terms> = { ...backtestJob(context, place, portable), lists, terms };

  const length = batchLength(total, barsInRun);
  const batchesInPass = Math.ceil(combinations.length / length);
  // Like a worker, a serial run keeps the settings that it began with. A browser cannot hold them across an await.
  const here = (batch: Batch): Promise<Result> =>
    nodeProcess ? restoreSettings(context.settings, () => work.task(batch, job)) : work.task(batch, job);
  const task = portable ? { module: taskModule(), name: work.name } : here;
  let done = 0;
  await execute<Batch, Result, unknown>(task, batchesOf(subjects.length, passes, combinations, length), {
    engine,
    workers,
    signal,
    cache,
    shared: portable ? job : cache && withSources(job),
    size: subjects.length * passes * batchesInPass,
    collect: false,
    onResult(result, batch) {
      const start = (batch % batchesInPass) * length;
      work.onResult(result, Math.floor(batch / batchesInPass) * combinations.length + start);
      done += Math.min(length, combinations.length - start);
    },
    onProgress: onProgress && ((progress) => onProgress({ ...progress, done, total })),
  });
  return engine;
}
