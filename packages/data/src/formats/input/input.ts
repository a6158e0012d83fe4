import { formatBytes } from "@quantvine/core/internal";
import { isQuantvineError } from "@quantvine/core";
import { DEFAULT_MAX_BYTES } from "../../bars/bars.js";
import type { Reading } from "../../tables/reading.js";

export const CHUNK = 2 ** 18;

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

export function checkSize(size: number, reading: Reading, what = "it holds"): void {
  const { maxBytes = DEFAULT_MAX_BYTES } = reading.options;
  if (size <= maxBytes) return;
  const problem = `${what} ${formatBytes(size)} or more, and the limit is ${formatBytes(maxBytes)}.`;
  throw reading.error("too-large", `${problem} Raise maxBytes, or split the file.`);
}

/** The bytes of one file, to be read once. A chunk is valid only until the next is asked for. */
export class Input {
  readonly #source: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  #ahead: Uint8Array = new Uint8Array(0);
  #seen = 0;

  constructor(
    readonly reading: Reading,
    source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    /** The number of bytes, where that is known beforehand. */
    readonly size?: number,
    /** Gives all the bytes once more, where that can be done. */
    readonly again?: () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  ) {
    checkSize(size ?? 0, reading);
    this.#source = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }

  async #pull(): Promise<Uint8Array | undefined> {
    const { signal } = this.reading.options;
    signal?.throwIfAborted();
    try {
      const { done, value } = await this.#source.next();
      if (done) return undefined;
      checkSize((this.#seen += value.length), this.reading);
      return value;
    } catch (cause) {
      signal?.throwIfAborted();
      if (isQuantvineError(cause)) throw cause;
      const reason = cause instanceof Error && cause.message ? cause.message : String(cause);
      throw this.reading.error(
        "read-failed",
        `the reading broke off (${reason}). Get the file again.`,
        undefined,
        cause,
      );
    }
  }

  /** The first bytes, without using them up. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.#ahead.length < count) {
      const before = joinBytes([this.#ahead]);
      const chunk = await this.#pull();
      this.#ahead = chunk && before.length === 0 ? chunk : joinBytes(chunk ? [before, chunk] : [before]);
      if (!chunk) break;
    }
    return this.#ahead.subarray(0, count);
  }

  /** Chunks of a steady size, however small or large the pieces that arrive. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    const buffer = new Uint8Array(Math.min(CHUNK, Math.max(1024, this.size ?? CHUNK)));
    let filled = 0;
    for (let piece: Uint8Array | undefined = this.#ahead; piece; piece = await this.#pull()) {
      for (let at = 0; at < piece.length;) {
        const part = piece.subarray(at, at + buffer.length - filled);
        buffer.set(part, filled);
        at += part.length;
        filled = (filled + part.length) % buffer.length;
        if (filled === 0) yield buffer;
      }
    }
    if (filled > 0) yield buffer.subarray(0, filled);
  }

  async bytes(): Promise<Uint8Array<ArrayBuffer>> {
    const parts: Uint8Array[] = [];
    for await (const chunk of this.chunks()) parts.push(chunk.slice());
    return joinBytes(parts);
  }

  async close(): Promise<void> {
    await this.#source.return?.();
  }
}
