import { formatBytes } from "@quantvine/core/internal";
import { grown } from "../../bars/bars.js";
import type { Cells } from "../../tables/cells.js";
import type { NumberColumn } from "../../tables/number-column.js";
import type { Reading } from "../../tables/reading.js";
import { decodeCell } from "./encoding.js";
import { readPlainRow } from "./plain-row.js";

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];
const MOST_CELLS = 200_000;
export const LONGEST_ROW = 2 ** 23;

/**
 * Splits bytes into rows and cells (RFC 4180, with any line ends) as they arrive. It makes no strings, which is where
 * general CSV parsers spend their time. Blank rows are passed over.
 */
export class Scanner implements Cells {
  bytes = new Uint8Array(0);
  starts = new Int32Array(64);
  ends = new Int32Array(64);
  count = 0;
  line = 0;
  /** Where the next row starts in `bytes`. */
  at = 0;
  #length = 0;
  #last = false;
  #nextLine = 1;
  #quotedLines = 0;
  readonly #separator: number;

  constructor(
    separator: string,
    readonly reading: Reading,
  ) {
    this.#separator = separator.charCodeAt(0);
  }

  /** Adds a copy of `chunk` to what is left of the chunks before it. */
  feed(chunk: Uint8Array, last: boolean): void {
    const left = this.#length - this.at;
    if (left > LONGEST_ROW) {
      const problem = `the row is longer than ${formatBytes(LONGEST_ROW)}. Close any open quote, and check that this is a text table.`;
      throw this.reading.error("bad-csv", problem, this.#nextLine);
    }
    this.bytes.copyWithin(0, this.at, this.#length);
    this.#length = left + chunk.length;
    if (this.#length >= this.bytes.length) this.bytes = grown(this.bytes, Math.ceil(1.25 * this.#length) + 1);
    this.bytes.set(chunk, left);
    // A line end past the last byte spares the loops a test of their bounds.
    this.bytes[this.#length] = LF;
    this.at = 0;
    this.#last = last;
  }

  /** Refuses a start of a file that ends in a row without end, as after an open quote. */
  checkFirstRows(head: Uint8Array): void {
    this.feed(head, false);
    while (this.next());
    this.feed(head.subarray(0, 0), false);
  }

  /** Whether a quoted cell of the last row that `next` read holds a line end. */
  get spansLines(): boolean {
    return this.#quotedLines > 0;
  }

  text(position: number): string {
    const start = this.starts[position]!;
    const text = decodeCell(this.bytes, start, this.ends[position]!, this.reading);
    return (this.bytes[start - 1] === QUOTE ? text.replaceAll('""', '"') : text).trim();
  }

  /** Moves to the next row that is not blank. False if no whole row is left. */
  next(): boolean {
    const { bytes } = this;
    const separator = this.#separator;
    const length = this.#length;
    while (this.at < length) {
      let i = this.at;
      while (bytes[i] === 10 && i + 1 < length) i++;
      this.#nextLine += i - this.at;
      this.at = i;
      let count = 0;
      let filled = 0;
      let byte: number;
      this.#quotedLines = 0;
      do {
        if (count === this.starts.length) this.#widen();
        byte = bytes[i]!;
        while (byte === SPACE || (byte === TAB && separator !== TAB)) byte = bytes[++i]!;
        let start = i;
        let close = 0;
        if (byte === QUOTE) {
          i = close = this.#closingQuote(i);
          if (close === -1) return false;
        }
        while (byte !== separator && byte !== LF && byte !== CR) byte = bytes[++i]!;
        let end = i++;
        while (end > start && bytes[end - 1]! <= SPACE) end--;
        if (close > 0 && end === close + 1) [start, end] = [start + 1, close];
        else if (close > 0 && this.#quotedLines > 0 && i <= length) throw this.#openQuote();
        this.starts[count] = start;
        this.ends[count++] = end;
        filled += end - start;
      } while (byte === separator);
      if (i >= length && !this.#last && (i > length || byte === CR)) return false;
      this.at = byte === CR && bytes[i] === LF ? i + 1 : i;
      this.count = count;
      this.line = this.#nextLine;
      this.#nextLine += 1 + this.#quotedLines;
      if (filled > 0) return true;
    }
    return false;
  }

  /** Moves to the next row if it is a plain one, as {@link readPlainRow} reads them. Otherwise it stays. */
  nextPlain(columns: readonly (NumberColumn | undefined)[], row: number, pending: Uint8Array): boolean {
    if (this.at >= this.#length || columns.length > this.starts.length) return false;
    const end = readPlainRow(this, this.at, this.#separator, columns, row, pending);
    // A blank row, and one that may go on in the next chunk, are left to `next`.
    if (end - this.at < columns.length || end + 1 >= this.#length) return false;
    this.at = this.bytes[end] === CR && this.bytes[end + 1] === LF ? end + 2 : end + 1;
    this.count = columns.length;
    this.line = this.#nextLine++;
    return true;
  }

  #widen(): void {
    if (this.starts.length > MOST_CELLS) {
      throw this.reading.error(
        "bad-csv",
        `the row has more than ${MOST_CELLS} cells. Check the separator.`,
        this.#nextLine,
      );
    }
    this.starts = grown(this.starts, 2 * this.starts.length);
    this.ends = grown(this.ends, this.starts.length);
  }

  #openQuote(): Error {
    return this.reading.error("bad-csv", "a quote opens here and is not closed. Close or remove it.", this.#nextLine);
  }

  /** The position of the quote that closes the one at `open`, or -1 if it has yet to arrive. */
  #closingQuote(open: number): number {
    const { bytes } = this;
    for (let i = open + 1; i < this.#length; i++) {
      const byte = bytes[i];
      if (byte === QUOTE && bytes[++i] !== QUOTE) return i - 1;
      if (byte === LF || (byte === CR && bytes[i + 1] !== LF)) this.#quotedLines++;
    }
    if (this.#last) throw this.#openQuote();
    return -1;
  }
}
