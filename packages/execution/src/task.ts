import { InputError, QuantvineError } from "@quantvine/core";
import { checkOptions, isPlainObject, suggest } from "@quantvine/core/internal";
import type { Engine, Job, TaskFunction } from "./engine.js";
import { importModule, showModule } from "./modules/import-module.js";
import { moduleUrl } from "./modules/resolve.js";
import { sleep } from "./waiting.js";

export type LoadedTask = TaskFunction<unknown, unknown, unknown>;

const byModule = '{ module: new URL("./task.js", import.meta.url), name: "myTask" }';

/** Checks a task against its engine, and makes its module's URL absolute. */
export function resolveTask(task: unknown, engine: Engine, place: string): Job["task"] {
  if (typeof task === "function") {
    if (!engine.parallel) return task as LoadedTask;
    throw new InputError({
      code: "needs-module",
      place,
      argument: "task",
      value: task,
      expected: `named by its module on the "${engine.name}" engine`,
      remedy: `A function cannot cross to a worker. Export it from a file and pass ${byModule}, or use engine: "serial".`,
    });
  }
  if (!isPlainObject(task)) {
    const expected = `a function or ${byModule}`;
    throw new InputError({ code: "wrong-type", place, argument: "task", value: task, expected });
  }
  checkOptions(task, ["module", "name"], place, "task");
  const { module, name = "default" } = task;
  if (typeof name !== "string") {
    throw new InputError({ code: "wrong-type", place, argument: "task.name", value: name, expected: "a string" });
  }
  return { module: moduleUrl(module, place, "task.module"), name };
}

export async function loadTask(task: Job["task"]): Promise<LoadedTask> {
  if (typeof task === "function") return task;
  const exports = await importModule(task.module);
  const functions = Object.keys(exports).filter((name) => typeof exports[name] === "function");
  if (functions.includes(task.name)) return exports[task.name] as LoadedTask;
  throw new InputError({
    code: "unknown-name",
    place: "execute",
    argument: "task.name",
    value: task.name,
    expected: `a function that ${showModule(task.module)} exports`,
    remedy: functions.length > 0 ? suggest(task.name, functions, "functions") : "It exports none.",
  });
}

export function timedOut(timeout: number, position: number, count = 1): QuantvineError {
  const subject = count === 1 ? `inputs[${position}]` : `one of inputs[${position}] to inputs[${position + count - 1}]`;
  const message = `execute: the task for ${subject} took longer than ${timeout} ms. Raise timeout, or make the tasks smaller.`;
  return new QuantvineError("timeout", message);
}

async function within(timeout: number, position: number, call: () => unknown): Promise<unknown> {
  const start = performance.now();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise((_, reject) => (timer = setTimeout(() => reject(timedOut(timeout, position)), timeout)));
  try {
    const result = await Promise.race([call(), late]);
    // No timer can fire while a synchronous task runs.
    if (performance.now() - start > timeout) throw timedOut(timeout, position);
    return result;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Runs a task on each input in turn, with the job's time-out and delay.
 * @param stop Ends the batch before its next task.
 * @param between Is awaited after each task, if it returns a promise.
 */
export async function runBatch(
  task: LoadedTask,
  { shared, timeout, delay }: Pick<Job, "shared" | "timeout" | "delay">,
  inputs: readonly unknown[],
  first: number,
  stop?: AbortSignal,
  between?: () => Promise<void> | undefined,
): Promise<unknown[]> {
  const results: unknown[] = [];
  for (const input of inputs) {
    stop?.throwIfAborted();
    const position = first + results.length;
    results.push(
      await (timeout === undefined ? task(input, shared) : within(timeout, position, () => task(input, shared))),
    );
    const pause = delay > 0 ? sleep(delay, stop) : between?.();
    if (pause) await pause;
  }
  return results;
}
