import { QuantvineError, restoreSettings } from "@quantvine/core";
import type { Context } from "../context.js";
import { loader } from "../modules/resolve.js";
import { adoptPlugins } from "../plugins/adopt.js";
import type { DeferredPlugin, Host } from "../plugins/deferred.js";
import { loadTask, runBatch, type LoadedTask } from "../task.js";
import { pack, type Packed } from "../wire/pack.js";
import { unpack } from "../wire/unpack.js";
import type { Reply, Request, Setup } from "./protocol.js";
import { weighSharedMemory } from "./shared-memory.js";

interface OpenRun {
  readonly setup: Setup;
  readonly shared: unknown;
  readonly context: Context;
  task?: LoadedTask;
}

function packFailure(error: unknown): Packed {
  try {
    return pack(error, "the thrown value");
  } catch (refusal) {
    return pack(refusal, "error");
  }
}

/** A worker's side of the pool. It returns the function to call with each request, and handles them one at a time. */
export function serve(post: (reply: Reply) => void | Promise<void>): (request: Request) => void {
  const runs = new Map<number, OpenRun>();
  let pluginsVersion: number | undefined;
  let queue = Promise.resolve();
  let plugins: DeferredPlugin[] = [];
  let current: Pick<Setup, "timeout"> & Pick<Context, "settings">;
  let retired = false;

  const host: Host = {
    mayBlock: () => current.timeout === undefined,
    loaded: () => restoreSettings(current.settings),
    needs(plugin) {
      // The task may catch the error and answer wrongly, and a module that it broke off can never load here again.
      if (!retired) void post({ type: "needs", plugin });
      retired = true;
      throw new QuantvineError(
        "plugin-pending",
        `The plugin "${plugin}" is not loaded yet. The task will start again.`,
      );
    },
  };
  const send = (reply: Reply): void | Promise<void> => (retired ? undefined : post(reply));

  function open(setup: Setup): OpenRun {
    weighSharedMemory(setup.shared);
    for (const [key, code] of setup.transpiled) loader.transpiled.set(key, code);
    return { setup, shared: unpack(setup.shared), context: unpack(setup.context) as Context };
  }

  /** Runs take turns on a worker, so each batch begins by putting its own run's context in force. */
  async function enter(run: OpenRun): Promise<LoadedTask> {
    current = { timeout: run.setup.timeout, settings: run.context.settings };
    loader.roots = run.setup.roots;
    loader.allowed = run.setup.allowedModules;
    restoreSettings(run.context.settings);
    if (pluginsVersion !== run.setup.pluginsVersion) {
      pluginsVersion = undefined;
      plugins = await adoptPlugins(run.context, host);
      pluginsVersion = run.setup.pluginsVersion;
    }
    if (!run.task) for (const plugin of plugins) plugin.failure = undefined; // The cause may have been mended.
    for (const plugin of plugins) if (run.setup.preload.includes(plugin.recipe.name)) await plugin.load();
    run.task ??= await loadTask(run.setup.task);
    restoreSettings(run.context.settings); // Loading may have changed them, in this worker alone.
    return run.task;
  }

  async function handle(request: Request): Promise<void> {
    if (request.type === "close") return void runs.delete(request.run);
    if (retired) return;
    const { inputs, first } = request;
    let run = runs.get(request.run);
    try {
      if (!run) runs.set(request.run, (run = open(request.setup!)));
      const task = await enter(run);
      const { timeout, delay } = run.setup;
      if (timeout !== undefined) await send({ type: "started" });
      const start = performance.now();
      const results = await runBatch(task, { shared: run.shared, timeout, delay }, unpack(inputs) as unknown[], first);
      const value = pack(results, "results", { element: (i) => `results[${first + i}]` });
      await send({ type: "done", value, ms: performance.now() - start });
    } catch (error) {
      await send({ type: "failed", value: packFailure(error), ms: 0 });
    }
  }

  return (request) => void (queue = queue.then(() => handle(request)));
}
