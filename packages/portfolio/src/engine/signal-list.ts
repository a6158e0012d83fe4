import type { SignalRows } from "../options/signal-rows.js";
import { simd } from "../simd.js";

/** How many rows are listed at a time, which bounds a list's memory. It is `flagCapacity` in assembly/. */
export const STRETCH = 8192;

/** `row << 4 | signals` for the rows of a stretch that have any, counting from its start. */
export function plainList(signals: SignalRows, start: number, rows: number): Int32Array {
  const entries: number[] = [];
  for (let row = 0; row < rows; row++) {
    const bits = signals.at(start + row);
    if (bits !== 0) entries.push((row << 4) | bits);
  }
  return Int32Array.from(entries);
}

/** The same on WebAssembly SIMD where there is any, as a view that the next call overwrites. */
export function listSignals(signals: SignalRows, start: number, rows: number): Int32Array {
  const kernels = simd();
  if (!kernels) return plainList(signals, start, rows);
  let merged = 0;
  for (let bit = 0; bit < signals.flags.length; bit++) {
    const flags = signals.flags[bit];
    if (flags === undefined) continue;
    kernels.flags.set(rows === flags.length ? flags : flags.subarray(start, start + rows));
    if (!kernels.merge(rows, bit, Number(merged++ === 0))) signals.refuse?.();
  }
  return kernels.listed.subarray(0, merged > 0 ? kernels.list(rows) : 0);
}

const NO_ENTRIES = new Int32Array(0);
let spare = NO_ENTRIES;

/** Walks forwards through a column's signals, so that rows without any cost the loop nothing. */
export class SignalCursor {
  /** The row that it stands on, and that row's signals. Past the last signal, the row is the end of the run. */
  private row = -1;
  private bits = 0;
  private entries = spare;
  private count = 0;
  private next = 0;
  /** The rows that the entries cover. */
  private start = 0;
  private end = 0;

  /** @param firstRow The row of the run that the first flag belongs to. */
  constructor(
    private readonly signals: SignalRows,
    private readonly firstRow: number,
  ) {
    spare = NO_ENTRIES;
    this.end = firstRow;
  }

  /** The first row from `from` on that has a signal. `from` must never go back. */
  seek(from: number): number {
    while (this.row < from) {
      if (this.next === this.count && !this.listMore()) break;
      const entry = this.entries[this.next++]!;
      this.row = this.start + (entry >> 4);
      this.bits = entry & 15;
    }
    return this.row;
  }

  /** A row's signals, under the same rule. */
  at(row: number): number {
    return this.seek(row) === row ? this.bits : 0;
  }

  /** Leaves its memory to the next cursor. It must not be used again. */
  close(): void {
    if (this.entries.length > spare.length) spare = this.entries;
  }

  private listMore(): boolean {
    const { signals, firstRow } = this;
    const last = firstRow + signals.rows;
    while (this.end < last) {
      this.start = this.end;
      this.end = Math.min(this.start + STRETCH, last);
      const listed = listSignals(signals, this.start - firstRow, this.end - this.start);
      if (listed.length === 0) continue;
      if (this.entries.length < listed.length) this.entries = new Int32Array(Math.min(2 * listed.length, STRETCH));
      this.entries.set(listed);
      this.count = listed.length;
      this.next = 0;
      return true;
    }
    this.row = last;
    this.bits = 0;
    return false;
  }
}
