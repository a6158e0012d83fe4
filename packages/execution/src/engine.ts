import type { SettingsSnapshot } from "@quantvine/core";
import type { PluginRecipe } from "@quantvine/registry";

/** What does the work: it is called once for each input, and may be async. It must not change `shared`. */
export type TaskFunction<Input = never, Result = unknown, Shared = never> = (
  input: Input,
  shared: Shared,
) => Result | Promise<Result>;

/** A task that a worker can load for itself. */
export interface ModuleTask {
  /** The module's URL, or its path from the working folder. */
  readonly module: string | URL;
  /** The export to call. Default: `"default"`. */
  readonly name?: string;
}

/** A function, which runs on the serial engine only, or an export of a module, which runs on any. */
export type Task<Input = never, Result = unknown, Shared = never> = TaskFunction<Input, Result, Shared> | ModuleTask;

/** An entry that workers cannot have, as when its plugin names no `module`. */
export interface LocalEntry {
  /** The plugin's name. */
  readonly plugin: string;
  /** The extension point, such as `"metrics"`. */
  readonly kind: string;
  /** The entry's name. */
  readonly name: string;
  /** Whether it hides another entry of that name, which a worker must then not use in its place. */
  readonly replaces: boolean;
  /** Why workers lack the plugin and what to do, if it is for another reason. Completes "the plugin, which …". */
  readonly reason?: string;
}

/** All that is the same for every task of one run. On a parallel engine it holds no function. */
export interface Job {
  /** The task, with its module as an absolute URL. */
  readonly task: TaskFunction<unknown, unknown, unknown> | { readonly module: string; readonly name: string };
  /** The task's second argument. */
  readonly shared: unknown;
  /** The most workers to use, if the caller set a limit. */
  readonly workers: number | undefined;
  /** The milliseconds that one task may take. */
  readonly timeout: number | undefined;
  /** The milliseconds to pause after each task. */
  readonly delay: number;
  /** The caller's plugins that a worker can rebuild. */
  readonly plugins: readonly PluginRecipe[];
  /** The entries of the caller's other plugins. */
  readonly localEntries: readonly LocalEntry[];
  /** The caller's settings, with scoped overrides and with credentials, which must not leave the machine. */
  readonly settings: SettingsSnapshot;
  /** If set, the only URLs that `importModule` will load in a worker, each with the URL to load for it. */
  readonly allowedModules?: Readonly<Record<string, string>>;
}

/** One run on an engine. */
export interface EngineSession {
  /** How many tasks can run at the same time. It is read again before each batch, so it may change. */
  readonly workers: number;
  /**
   * Runs the task on each input, in order and on one worker. On a parallel engine, up to twice `workers` batches are
   * pending at a time.
   * @param first The position of the first input in the whole run, for messages.
   */
  run(inputs: readonly unknown[], first: number): Promise<unknown[]>;
  /** Ends the run: stops what is still pending, whose promises no longer matter, and drops `shared`. */
  close(): void | Promise<void>;
}

/** A place to run tasks. Check yours with `@quantvine/execution/conformance`. */
export interface Engine {
  /** The name that the `engine` option knows it by. */
  readonly name: string;
  /** Whether tasks leave the caller's thread, so that they must be named by a module and get copies of their data. */
  readonly parallel: boolean;
  /** Starts a run. */
  open(job: Job): EngineSession | Promise<EngineSession>;
}
