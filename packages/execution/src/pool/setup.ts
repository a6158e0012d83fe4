import type { PluginRecipe } from "@quantvine/registry";
import type { Job } from "../engine.js";
import { loader, toolkitRoots } from "../modules/resolve.js";
import { sameBytes } from "@quantvine/core/internal";
import { pack, type Packed } from "../wire/pack.js";
import type { Setup } from "./protocol.js";
import { weighSharedMemory } from "./shared-memory.js";

let latest = { version: 0, text: "", buffers: [] as Uint8Array[] };

/** A number that stays the same for as long as the plugins do, so that workers rebuild them only on a change. */
function versionOf({ text, buffers }: Packed): number {
  const bytes = buffers.map((buffer) => new Uint8Array(buffer));
  const same = text === latest.text && bytes.every((buffer, i) => sameBytes(buffer, latest.buffers[i]!));
  if (!same) latest = { version: latest.version + 1, text, buffers: bytes.map((buffer) => buffer.slice()) };
  return latest.version;
}

/** Kinds whose names turn up in jobs that do not use them, as in the symbol of prices that were pulled. */
const USED_BY_CALLER = ["dataSources", "engines", "trackers"];

/** Whether a job names one of a plugin's entries, as a sweep does its strategy and metrics. */
function isNamedIn({ text }: Packed, { entries = [] }: PluginRecipe): boolean {
  return entries.some(({ kind, name }) => !USED_BY_CALLER.includes(kind) && text.includes(JSON.stringify(name)));
}

export function prepareSetup(job: Job, share: boolean): Setup {
  const { plugins, localEntries, settings, timeout, delay } = job;
  // A task that starts workers of its own passes on the limits that it is under.
  const allowedModules = job.allowedModules ?? loader.allowed;
  const shared = pack(job.shared, "shared", { share });
  weighSharedMemory(shared);
  return {
    task: job.task as Setup["task"],
    shared,
    context: pack({ plugins, localEntries, settings }, "the caller"),
    pluginsVersion: versionOf(pack({ plugins, localEntries }, "the caller")),
    preload: plugins.filter((plugin) => isNamedIn(shared, plugin)).map(({ name }) => name),
    timeout,
    delay,
    allowedModules,
    roots: toolkitRoots(),
    transpiled: [...loader.transpiled],
  };
}
