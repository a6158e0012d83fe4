import { InputError } from "@quantvine/core";
import { requireNode } from "@quantvine/core/internal";
import { meaningOf } from "../../tables/headings.js";
import type { ReadOptions } from "../../tables/read-options.js";
import { Reading } from "../../tables/reading.js";
import { CHUNK, Input } from "./input.js";

/** A file: its path or URL, its bytes, a stream of them, or its text (a string with a line break in it). */
export type FileLike =
  string | URL | Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;

/**
 * A file's name without its folders and the endings of its formats. The parts of a data set have names that mean nothing,
 * so a folder such as `ticker=AAPL`, or else `AAPL.parquet`, stands in for them.
 */
export function baseName(path: string): string {
  const steps = path.split(/[\\/]/);
  const folders = steps.slice(0, -1).reverse();
  const partition = folders.find((folder) => meaningOf(/^(\w+)=./.exec(folder)?.[1] ?? "")?.part === "symbol");
  if (partition) return new URLSearchParams(partition.replace(/[+&]/g, encodeURIComponent)).values().next().value!;
  const isPart = /^(?:part|data)[-_.]\d|^[\da-f]{32}\b/.test(steps.at(-1)!);
  const set = isPart ? folders.find((folder) => /.\.parquet$/i.test(folder)) : undefined;
  const name = (set ?? steps.at(-1)!).replace(/\.(?:gz|zip)$/i, "");
  return name.replace(/(?<=.)\.(?:csv|tsv|txt|dat|prn|xlsx|parquet|pq|arrow|feather|ipc|h5|hdf5?)$/i, "") || "data";
}

async function* fileChunks(path: string): AsyncGenerator<Uint8Array> {
  const file = await process.getBuiltinModule("node:fs").promises.open(path);
  try {
    const buffer = new Uint8Array(CHUNK);
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

function openPath(path: string, reading: Reading): Input {
  const node = requireNode(`${reading.place}: reading a path`, "Pass the file's bytes, or a File.");
  let stats;
  try {
    stats = node.getBuiltinModule("node:fs").statSync(path);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code !== "ENOENT" && code !== "ENOTDIR")
      throw reading.error(
        "read-failed",
        `the file cannot be opened (${code}). Check its path and permissions.`,
        undefined,
        cause,
      );
    const full = node.getBuiltinModule("node:path").resolve(path);
    throw reading.error(
      "file-not-found",
      `there is no such file${full === path ? "" : ` (looked for ${full})`}. Check the path.`,
      undefined,
      cause,
    );
  }
  if (!stats.isFile()) return new Input(reading, fileChunks(path));
  return new Input(reading, fileChunks(path), stats.size, () => fileChunks(path));
}

export async function* streamChunks(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function* encoded(pieces: AsyncIterable<Uint8Array | string>): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  for await (const piece of pieces) {
    if (typeof piece !== "string" && !ArrayBuffer.isView(piece))
      throw new TypeError("the stream gave neither bytes nor text");
    yield typeof piece === "string" ? encoder.encode(piece) : piece;
  }
}

export function openInput(file: FileLike, place: string, options: ReadOptions, name?: string): Input {
  const named = (name: string): Reading => new Reading(place, name, baseName(name), options);
  const unnamed = name === undefined ? new Reading(place, "the input", "data", options) : named(name);
  const source = typeof file === "string" && /[\n\r]/.test(file) ? new TextEncoder().encode(file) : file;
  if (typeof source === "string" && source !== "") return openPath(source, named(source));
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source)) {
    const bytes =
      source instanceof ArrayBuffer
        ? new Uint8Array(source)
        : new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
    return new Input(unnamed, [bytes], bytes.length, () => [bytes]);
  }
  if (source instanceof Blob)
    return new Input(
      "name" in source ? named(String(source.name)) : unnamed,
      streamChunks(source.stream()),
      source.size,
      () => streamChunks(source.stream()),
    );
  if (source instanceof ReadableStream) return new Input(unnamed, encoded(streamChunks(source)));
  if (typeof source === "object" && source !== null && Symbol.asyncIterator in source) {
    return new Input(
      "path" in source && typeof source.path === "string" ? named(source.path) : unnamed,
      encoded(source),
    );
  }
  throw new InputError({
    code: "wrong-type",
    place,
    argument: "file",
    value: file,
    expected: "a path, a URL, bytes, a Blob or a stream",
  });
}
