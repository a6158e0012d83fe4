// A gzip file is a series of members, as `cat a.gz b.gz` makes one, and each ends in its unpacked size.
import { nodeProcess } from "@quantvine/core/internal";
import { DEFAULT_MAX_BYTES } from "../../bars/bars.js";
import { checkSize, Input, joinBytes } from "./input.js";

/** Deflate shrinks by this much at most, so a larger claim is mere damage. */
const MOST_RATIO = 1032;
/** The bytes of a member that are unpacked on trial. */
const TRIAL = 1024;

const sizeBefore = (bytes: Uint8Array, end: number): number =>
  bytes.subarray(Math.max(0, end - 4), end).reduceRight((high, byte) => high * 256 + byte, 0);

/** Whether the magic number, the method, the flags and the system are those of a member's header. */
function isHeader(bytes: Uint8Array, at: number): boolean {
  const system = bytes[at + 9]!;
  const isKnown = bytes[at + 3]! < 32 && [0, 2, 4].includes(bytes[at + 8]!) && (system < 20 || system === 255);
  return bytes[at + 1] === 0x8b && bytes[at + 2] === 8 && isKnown;
}

/** Packed bytes can look like a header by chance, but what follows them then does not unpack. */
function unpacks(start: Uint8Array): boolean {
  const zlib = nodeProcess?.getBuiltinModule("node:zlib");
  try {
    return Boolean(zlib?.gunzipSync(start, { finishFlush: zlib.constants.Z_SYNC_FLUSH }).length);
  } catch {
    return false;
  }
}

/** Refuses a gzip file whose members state too large a size together, without unpacking them. */
export async function checkStatedSize({ again, size = 0, reading }: Input): Promise<void> {
  const { maxBytes = DEFAULT_MAX_BYTES } = reading.options;
  if (!again || MOST_RATIO * size <= maxBytes) return;
  let [total, memberStart, offset, from] = [0, 0, 0, 1];
  let window: Uint8Array = new Uint8Array(0);
  const endMember = (at: number): void => {
    const stated = sizeBefore(window, at);
    if (stated <= MOST_RATIO * (offset + at - memberStart)) total += stated;
    memberStart = offset + at;
    checkSize(total, reading, "unless it was cut short, it unpacks to");
  };
  const search = (end: number): void => {
    for (let at = window.indexOf(0x1f, from); at >= 0 && at < end; at = window.indexOf(0x1f, at + 1)) {
      if (window[at + 1] !== 0x8b || !isHeader(window, at)) continue;
      // A small claim cannot do harm by chance, and a file may have very many.
      if (sizeBefore(window, at) < maxBytes / 1000 || unpacks(window.subarray(at, at + TRIAL))) endMember(at);
    }
    from = Math.max(from, end);
  };
  const input = new Input(reading, again());
  try {
    for await (const chunk of input.chunks()) {
      const done = Math.max(0, from - 4);
      window = joinBytes([window.subarray(done), chunk]);
      [offset, from] = [offset + done, from - done];
      search(window.length - TRIAL);
    }
  } finally {
    await input.close();
  }
  search(window.length);
  endMember(window.length);
}
