import { captureContext } from "./context.js";
import type { EngineSession, Job, Task } from "./engine.js";
import { engines } from "./engines.js";
import { openCache } from "./run/cache.js";
import { mergeResults, type MergedAs, type MergeFunction, type MergeName } from "./run/merge.js";
import { checkExecuteOptions, type ExecuteOptions, type RunOptions } from "./run/options.js";
import { Collector, replacement, type NO_RESULT } from "./run/results.js";
import { runChunks } from "./run/schedule.js";
import { openSource, type Inputs } from "./run/source.js";
import { resolveTask } from "./task.js";

/** Runs `work` until it ends, `signal` is aborted, or `work` aborts its controller with `{ error }`. */
async function untilStopped<T>(
  signal: AbortSignal | undefined,
  work: (stop: AbortController) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const stop = new AbortController();
  const abort = (): void => stop.abort({ error: signal!.reason as unknown });
  signal?.addEventListener("abort", abort);
  try {
    return await new Promise<T>((resolve, reject) => {
      stop.signal.addEventListener("abort", () => reject((stop.signal.reason as { error: unknown }).error));
      work(stop).then(resolve, (error: unknown) => stop.abort({ error }));
    });
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

export async function run(task: unknown, inputs: unknown, options: RunOptions, place: string): Promise<unknown> {
  checkExecuteOptions(options, place);
  const { shared, workers, timeout, delay = 0, beforeRun, afterRun, merge } = options;
  const engine = engines.get(options.engine ?? "serial");
  const resolved = resolveTask(task, engine, place);
  const source = openSource(inputs, options.size, place);
  let session: EngineSession | undefined;
  try {
    return await untilStopped(options.signal, async (stop) => {
      const collector = new Collector(options, source, (afterRun ?? merge) !== undefined, place);
      if (beforeRun) await beforeRun({ total: source.total });
      stop.signal.throwIfAborted();
      const job: Job = {
        task: resolved,
        shared,
        workers,
        timeout,
        delay,
        ...captureContext(options.cache !== undefined),
      };
      const cache = options.cache === undefined ? undefined : openCache(options.cache, job, engine.parallel, place);
      const opened = await engine.open(job);
      if (stop.signal.aborted) return opened.close();
      session = opened;
      const count = await runChunks({ place, options, engine, session, source, collector, cache, stop });
      const all = collector.finish(count);
      const results = (afterRun && replacement(await afterRun(all), all.keys.length, "afterRun", place)) ?? all.results;
      const output = merge === undefined ? results : await mergeResults(merge, results, all.keys, place);
      cache?.finish();
      return output;
    });
  } finally {
    source.release();
    await session?.close();
  }
}

/**
 * Calls `task(input, shared)` for each input, on any engine, and returns the results in the order of the inputs.
 *
 * A lazy stream is pulled only as workers have room. The first error stops the run, and comes back with its name,
 * message and fields. Frames, masks, indexes, records and the look-ahead mark survive the trip to a worker.
 * @param task A function (serial engine only), or the module and name of an exported one.
 * @example
 * await execute((x) => x * x, [1, 2, 3]); // [1, 4, 9]
 * await execute({ module: new URL("./task.js", import.meta.url) }, windows, { engine: "threads", shared: { close } });
 */
export function execute<Input = number, Result = unknown, Shared = undefined>(
  task: Task<Input, Result | typeof NO_RESULT, Shared>,
  inputs: Inputs<Input>,
  options?: ExecuteOptions<Input, Result, Shared>,
): Promise<Result[]>;
/** The same, with the results joined by a function of them and their keys. */
export function execute<Input = number, Result = unknown, Shared = undefined, Merged = unknown>(
  task: Task<Input, Result | typeof NO_RESULT, Shared>,
  inputs: Inputs<Input>,
  options: ExecuteOptions<Input, Result, Shared> & { merge: MergeFunction<Result, Merged> },
): Promise<Merged>;
/** The same, with the results joined in one of the ways of {@link MergeName}. */
export function execute<Input = number, Result = unknown, Shared = undefined, Name extends MergeName = MergeName>(
  task: Task<Input, Result | typeof NO_RESULT, Shared>,
  inputs: Inputs<Input>,
  options: ExecuteOptions<Input, Result, Shared> & { merge: Name },
): Promise<MergedAs<Name, Result>>;
export function execute(task: unknown, inputs: unknown, options: object = {}): Promise<unknown> {
  return run(task, inputs, options, "execute");
}
