import { Uint8ArrayReader, ZipReader, type FileEntry } from "@zip.js/zip.js";
import type { Reading } from "../../tables/reading.js";
import { checkSize, Input } from "./input.js";
import { streamChunks } from "./open.js";

export async function listZip(bytes: Uint8Array, reading: Reading): Promise<FileEntry[]> {
  let entries;
  try {
    entries = await new ZipReader(new Uint8ArrayReader(bytes), {
      useWebWorkers: false,
      checkSignature: true,
    }).getEntries();
  } catch (cause) {
    throw reading.error(
      "read-failed",
      `the archive is damaged (${(cause as Error).message}). Get the file again.`,
      undefined,
      cause,
    );
  }
  const files = entries.filter((entry) => !entry.directory);
  if (files.some(({ encrypted }) => encrypted))
    throw reading.error("read-failed", "the archive has a password. Unpack it first.");
  checkSize(
    files.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0),
    reading,
    "it unpacks to",
  );
  return files.sort((a, b) => (a.filename < b.filename ? -1 : 1));
}

async function* unpack(entry: FileEntry): AsyncGenerator<Uint8Array> {
  let controller: TransformStreamDefaultController<Uint8Array>;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (own) => void (controller = own),
  });
  const done = entry.getData(writable);
  done.catch((error: unknown) => controller.error(error));
  let size = 0;
  for await (const chunk of streamChunks(readable)) {
    if ((size += chunk.length) > entry.uncompressedSize) throw new Error("it is larger than the archive states");
    yield chunk;
  }
  // The checksum is known only at the end.
  await done;
}

export function openEntry(entry: FileEntry, reading: Reading): Input {
  return new Input(reading, unpack(entry), entry.uncompressedSize);
}
