/** One row of a text table: each cell is a span of `bytes`, without its quotes and outer spaces. */
export interface Cells {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly count: number;
  /** The line on which the row starts, from 1. */
  readonly line: number;
  text(position: number): string;
}

/** A row near the top of a file, as text. */
export interface SampleRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Remembers the last span of bytes that it was shown, so that a repeated cell is decoded once. */
export class LastSpan {
  #kept = new Uint8Array(32);
  #length = -1;

  repeats(bytes: Uint8Array, start: number, end: number): boolean {
    const length = end - start;
    if (length > this.#kept.length) this.#kept = new Uint8Array(length);
    const kept = this.#kept;
    let same = length === this.#length;
    for (let i = 0; i < length; i++) {
      if (kept[i] === bytes[start + i]) continue;
      kept[i] = bytes[start + i]!;
      same = false;
    }
    this.#length = length;
    return same;
  }
}

const encoder = new TextEncoder();

/** Lets strings from other formats go through the same parsers as the bytes of a text file. */
export class TextCells implements Cells {
  bytes = new Uint8Array(256);
  starts = new Int32Array(1);
  ends = new Int32Array(1);
  count = 0;
  line = 0;
  #texts: readonly string[] = [];

  set(texts: readonly string[], line: number): this {
    const room = 3 * texts.reduce((sum, text) => sum + text.length, 0);
    if (room > this.bytes.length) this.bytes = new Uint8Array(2 * room);
    if (texts.length > this.starts.length)
      [this.starts, this.ends] = [new Int32Array(texts.length), new Int32Array(texts.length)];
    let at = 0;
    texts.forEach((text, position) => {
      this.starts[position] = at;
      this.ends[position] = at += encoder.encodeInto(text, at === 0 ? this.bytes : this.bytes.subarray(at)).written;
    });
    this.#texts = texts;
    this.count = texts.length;
    this.line = line;
    return this;
  }

  text(position: number): string {
    return this.#texts[position]!;
  }
}
