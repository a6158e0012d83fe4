import { InputError, restoreSettings, snapshotSettings } from "@quantvine/core";
import { processWide } from "@quantvine/core/internal";
import { kindState, state } from "@quantvine/registry/internal";
import { captureContext } from "../context.js";
import type { Job, LocalEntry } from "../engine.js";
import { fingerprint, modulesIn, sha256 } from "../modules/fingerprint.js";
import { pack, type PackOptions } from "../wire/pack.js";

/** Hashes data, together with the code of the modules that it names. */
export function hasher(
  place: string,
): (value: unknown, argument: string, options?: PackOptions, files?: readonly string[]) => string {
  const known = new Map<string, string>();
  function codeOf(url: string): string {
    if (!known.has(url)) {
      const { hash, unsettled } = fingerprint(url, place);
      // This process may be running the code from before an edit, so no other may trust what it computes.
      known.set(url, unsettled ? hash + processWide("processId", () => crypto.randomUUID()) : hash);
    }
    return known.get(url)!;
  }
  return (value, argument, options, files = []) => {
    const { text, buffers } = pack(value, argument, { ...options, forKey: true });
    const code = [...files, ...modulesIn(text)].map(codeOf);
    return sha256(sha256(text), ...buffers.map((buffer) => sha256(new Uint8Array(buffer))), ...code);
  };
}

/** What can be seen of an entry that has no module: its data, and the text of its functions. */
function describe(entry: unknown): string {
  const seen = new Set<unknown>();
  return JSON.stringify(entry, (_, value: unknown) => {
    if (typeof value !== "object") return String(value);
    return seen.has(value) ? "seen" : (seen.add(value), value);
  });
}

/** Kinds of entry that have no say in a result. */
const BYSTANDERS = ["trackers"];

/**
 * A task on the caller's thread sees settings and plugins as they are, and not as the run found them. The function that
 * this returns gives "" while they are as now, and otherwise a hash of them.
 */
export function watchContext(place: string): () => string {
  const hash = hasher(place);
  const current = (): string =>
    hash(
      [snapshotSettings({ credentials: false }).settings, captureContext(false).plugins, [...state().plugins.keys()]],
      "the caller",
    );
  const first = current();
  return () => {
    const now = current();
    return now === first ? "" : `-${now.slice(0, 32)}`;
  };
}

function localEntriesOf({ localEntries }: Job): LocalEntry[] {
  return localEntries.filter(({ kind }) => !BYSTANDERS.includes(kind));
}

/**
 * Refuses a run without a key whose results may depend on code that the cache cannot watch. Workers refuse to use a
 * plugin without a module; on the caller's thread, it counts once anything has looked up one of its entries.
 */
export function checkWatchable(job: Job, parallel: boolean, key: unknown, place: string): void {
  if (key !== undefined) return;
  const isUsed = ({ kind, name }: LocalEntry): boolean =>
    kindState(kind)
      .claims.get(name)
      ?.some(({ plugin, consulted }) => plugin && consulted) ?? true;
  const used = parallel ? undefined : localEntriesOf(job).find(isUsed);
  if (typeof job.task !== "function" && !used) return;
  const subject = typeof job.task === "function" ? "the task" : `the plugin "${used!.plugin}"`;
  throw new InputError({
    code: "missing",
    place,
    argument: "cache.key",
    value: key,
    expected: `given, since ${subject} ${(typeof job.task !== "function" && used!.reason?.split(":")[0]) || "names no module"}`,
    remedy:
      "The cache cannot see what such code refers to. Name its module, or give a key and change it whenever that changes.",
  });
}

/** A hash of all that the results of a run depend on, apart from each chunk's inputs. */
export function runKey(job: Job, parallel: boolean, key: unknown, files: readonly string[], place: string): string {
  const { task, shared, plugins } = job;
  const local = localEntriesOf(job);
  const hash = hasher(place);
  const inline = Array.from(state().plugins.values(), ({ plugin }) => plugin).filter(
    ({ name }) => !parallel && key !== undefined && local.some(({ plugin }) => plugin === name),
  );
  const modules = [
    ...(typeof task === "function" ? [] : [task.module]),
    ...plugins.map(({ module }) => module),
    ...files,
  ];
  const rest = {
    task: typeof task === "function" ? String(task) : task.name,
    plugins: plugins.map(({ name, options, entries }) => [name, options, entries]),
    inline: inline.map(describe),
    // A worker refuses to use these, so what the originals once gave must not be found.
    covered: local.map(({ plugin, kind, name }) => [plugin, kind, name]),
    settings: restoreSettings(job.settings, () => snapshotSettings({ credentials: false })).settings,
    // Math differs in the last digits between JavaScript engines, and a resumed run must not mix them.
    runtime: [process.arch, process.versions.v8?.split(".", 2)],
  };
  return sha256(hash(shared, "shared"), hash(key, "cache.key"), hash(rest, "the caller", {}, modules));
}
