import { InputError } from "@quantvine/core";
import { checkChoice, checkOptions, isPlainObject, requireNode, writeFileWhole } from "@quantvine/core/internal";
import type { Job } from "../engine.js";
import { sha256 } from "../modules/fingerprint.js";
import { moduleUrl } from "../modules/resolve.js";
import { decodeValue, encodeValue } from "../wire/binary.js";
import { checkWatchable, hasher, runKey, watchContext } from "./cache-key.js";
import type { Chunk } from "./chunks.js";

/**
 * Keeps finished chunks on disk. They are found again only by a run with the same code (the task's module, every module
 * whose `file:` URL is in `shared` or the inputs, and all their imports), `shared`, inputs, plugins and settings.
 */
export interface CacheOptions {
  /** The folder. Each distinct run gets one of its own inside it. */
  directory: string | URL;
  /** More data that the results depend on. It is required when the task is a function, whose surroundings are hidden. */
  key?: unknown;
  /** More files that the results depend on: modules, which count with their imports, or data that the task reads. */
  files?: readonly (string | URL)[];
  /** Removes this run's chunks `"before"` it starts, or `"after"` it has succeeded. Default: `"never"`. */
  clear?: "before" | "after" | "never";
}

/** Where a finished chunk is kept. */
export interface CacheSlot {
  read(): unknown[] | undefined;
  write(results: readonly unknown[]): void;
}

export interface Cache {
  slotOf(chunk: Chunk): CacheSlot;
  /** Call it when the run has succeeded. */
  finish(): void;
}

// A file is this line, the hash of the rest, and the encoded results.
const HEADER = "quantvine-chunk 1\n";
const HASH_LENGTH = 64;

function resolveOptions(given: unknown, place: string): CacheOptions & { files: string[] } {
  const options = (isPlainObject(given) ? given : { directory: given }) as unknown as CacheOptions;
  checkOptions(options, ["directory", "key", "files", "clear"], place, "cache");
  const { directory, files = [], clear = "never" } = options;
  if (!(directory instanceof URL) && !(typeof directory === "string" && directory !== "")) {
    const expected = "the path of a folder";
    throw new InputError({ code: "wrong-type", place, argument: "cache.directory", value: directory, expected });
  }
  if (!Array.isArray(files))
    throw new InputError({ code: "wrong-type", place, argument: "cache.files", value: files, expected: "a list" });
  checkChoice(clear, ["before", "after", "never"], { place, argument: "cache.clear" });
  return { ...options, files: files.map((file, i) => moduleUrl(file, place, `cache.files[${i}]`)) };
}

export function openCache(given: unknown, job: Job, parallel: boolean, place: string): Cache {
  const { directory, key, files, clear } = resolveOptions(given, place);
  const node = requireNode(`${place}: a cache on disk`, "Keep results with beforeChunk and afterChunk instead.");
  checkWatchable(job, parallel, key, place);
  const fs = node.getBuiltinModule("node:fs");
  const path = node.getBuiltinModule("node:path");
  const root = directory instanceof URL ? node.getBuiltinModule("node:url").fileURLToPath(directory) : directory;
  const folder = path.resolve(root, runKey(job, parallel, key, files, place).slice(0, 32));
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  if (clear === "before") remove();
  const hash = hasher(place);
  const drift = parallel ? (): string => "" : watchContext(place);

  function read(file: string, length: number): unknown[] | undefined {
    try {
      const bytes = fs.readFileSync(file);
      const body = bytes.subarray(HEADER.length + HASH_LENGTH);
      if (bytes.toString("latin1", 0, HEADER.length + HASH_LENGTH) !== HEADER + sha256(body)) return undefined;
      const results = decodeValue(body) as unknown[];
      return results.length === length ? results : undefined;
    } catch {
      return undefined; // A chunk that is missing or damaged is computed again.
    }
  }

  return {
    slotOf({ start, inputs }) {
      const inputsKey = hash(inputs, "inputs", { element: (i) => `inputs[${start + i}]` });
      const before = drift();
      const file = path.join(folder, `${start}-${inputsKey.slice(0, 32)}${before}.chunk`);
      return {
        read: () => read(file, inputs.length),
        write(results) {
          checkWatchable(job, parallel, key, place);
          if (drift() !== before) return; // There is no telling which settings the tasks saw.
          const body = encodeValue(results, { name: (i) => `results[${start + i}]` });
          writeFileWhole(file, Buffer.concat([Buffer.from(HEADER + sha256(body)), body]), place);
        },
      };
    },
    finish: () => (clear === "after" ? remove() : undefined),
  };
}
