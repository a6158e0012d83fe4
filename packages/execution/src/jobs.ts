// A job is what the tasks of one run share, as plain data. The caller checks that workers can load all that it names,
// and each worker turns it back into working objects once.
import { InputError } from "@quantvine/core";
import { isPlainObject } from "@quantvine/core/internal";
import type { Entry, ExtensionPoint } from "@quantvine/registry";
import type { Engine } from "./engine.js";

/** Something that keeps a job from going to a worker, and how to mend that. */
export interface Obstacle {
  readonly argument: string;
  /** Whole sentences. The error adds that the serial engine would do. */
  readonly remedy: string;
  /** Default: the engine's name. */
  readonly value?: unknown;
  /** Default: something that a worker can load. */
  readonly expected?: string;
  /** Default: a function that exists only here. */
  readonly got?: string;
}

/** Refuses a job that has an obstacle, if the engine would have to send it. */
export function checkPortable(engine: Engine, obstacle: Obstacle | undefined, place: string): void {
  if (!engine.parallel || !obstacle) return;
  throw new InputError({
    code: "not-portable",
    place,
    value: engine.name,
    expected: `something that a worker of the engine "${engine.name}" can load`,
    got: "a function that exists only here",
    ...obstacle,
    remedy: `${obstacle.remedy} Or use engine: "serial".`,
  });
}

/** Whether a value is a function, or has one anywhere in its lists and plain objects. */
export function holdsFunction(value: unknown): boolean {
  return (
    typeof value === "function" ||
    ((Array.isArray(value) || isPlainObject(value)) && Object.values(value).some(holdsFunction))
  );
}

/** A worker finds entries by name, so the name must lead to this very entry. */
function isRegistered<T extends Entry>(point: ExtensionPoint<T>, entry: T): boolean {
  return point.has(entry.name) && point.get(entry.name) === entry;
}

/**
 * The first of some entries that its name does not lead to. One whose plugin cannot be rebuilt passes: the worker that
 * looks it up says why.
 */
export function findUnregistered<T extends Entry>(
  point: ExtensionPoint<T>,
  entries: readonly T[],
  argument: string,
): Obstacle | undefined {
  const local = entries.find((entry) => !isRegistered(point, entry));
  return (
    local && {
      argument,
      value: local.name,
      got: `${JSON.stringify(local.name)}, which exists only here`,
      remedy: `List it under ${point.kind} in a plugin that names its module.`,
    }
  );
}

/**
 * The name under which a worker will find this very entry; undefined if it would not, as when its plugin names no
 * module. For a caller that chooses the engine, and so must know before the run.
 */
export function portableName<T extends Entry>(point: ExtensionPoint<T>, entry: T): string | undefined {
  const plugin = point.pluginOf(entry.name);
  return isRegistered(point, entry) && (!plugin || plugin.module !== undefined) ? entry.name : undefined;
}

/**
 * Gives a function that opens each job once. A worker hands every task of a run the same object, so later calls cost one
 * look-up, and what was opened is freed with the job. A promise is kept as it is; what throws is tried again.
 * @example const plan = openOnce((job: Job) => makePlan(job.options));
 */
export function openOnce<Job extends object, Opened extends object>(open: (job: Job) => Opened): (job: Job) => Opened {
  const known = new WeakMap<Job, Opened>();
  return (job) => {
    let opened = known.get(job);
    if (!opened) known.set(job, (opened = open(job)));
    return opened;
  };
}
