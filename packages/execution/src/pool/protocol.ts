import type { Job } from "../engine.js";
import type { Packed } from "../wire/pack.js";

/** A job as a worker gets it, once. */
export interface Setup extends Pick<Job, "timeout" | "delay" | "allowedModules"> {
  readonly task: Exclude<Job["task"], (...args: never[]) => unknown>;
  readonly shared: Packed;
  readonly context: Packed;
  /** Changes whenever the caller's plugins do. */
  readonly pluginsVersion: number;
  /** The plugins to rebuild before the first task. The others wait until one needs them. */
  readonly preload: readonly string[];
  readonly roots: readonly string[];
  readonly transpiled: readonly [string, string][];
}

export type Request =
  | { readonly type: "batch"; run: number; setup: Setup | undefined; inputs: Packed; first: number }
  | { readonly type: "close"; run: number };

/**
 * Each batch gets one `"done"` or `"failed"`, in order; a batch with a time-out gets a `"started"` before it.
 * A worker that `"needs"` a plugin which it cannot load in mid-task answers nothing more.
 */
export type Reply =
  | { readonly type: "started" }
  | { readonly type: "needs"; plugin: string }
  | { readonly type: "done" | "failed"; value: Packed; ms: number };

/** A thread, a process or a Web Worker, as the pool sees it. */
export interface Channel {
  send(request: Request): void;
  /** Whether it should keep this process alive. */
  hold(busy: boolean): void;
  stop(): unknown;
}

export interface Listener {
  reply(reply: Reply): void;
  /** @param how Completes "a worker ...". */
  lost(how: string, cause?: unknown): void;
}

/** A kind of worker. */
export interface Transport {
  /** The default number of workers. */
  cores(): number;
  sharesMemory(): boolean;
  start(listener: Listener): Channel;
}
