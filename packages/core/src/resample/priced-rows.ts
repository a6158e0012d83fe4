import { TimeIndex } from "../time/time-index.js";
import { endsPeriod } from "./timetable.js";

/** The rows of an index on which some columns have a value. Blank rows are no part of their timetable. */
export class PricedRows {
  /** The last of them, or -1. */
  readonly last: number;

  /** @param columns With none, every row counts. */
  constructor(
    readonly index: TimeIndex,
    readonly columns: readonly ArrayLike<number>[] = [],
  ) {
    this.last = this.before(index.length);
  }

  has(row: number): boolean {
    for (const column of this.columns) if (!Number.isNaN(column[row])) return true;
    return this.columns.length === 0;
  }

  /** The last one before a row and not before `floor`, or -1. */
  before(row: number, floor = 0): number {
    while (--row >= floor) if (this.has(row)) return row;
    return -1;
  }

  /** The first one at or after a row, or the index's length. */
  from(row: number): number {
    while (row < this.index.length && !this.has(row)) row++;
    return row;
  }

  /**
   * Whether the last of them is the last bar before `end`. Blank rows after it are not consulted, as they would tell
   * that the prices stop.
   * @param nextTime The time of the row after the index's last, or NaN.
   */
  endsPeriod(end: number, nextTime: number): boolean {
    const { index, last } = this;
    if (last < index.length - 1) nextTime = NaN;
    if (this.columns.length === 0 || nextTime >= end) return endsPeriod(index, end, nextTime);
    const first = this.from(0);
    const times = new Float64Array(last + 1 - first);
    let count = 0;
    for (let row = first; row <= last; row++) if (this.has(row)) times[count++] = index.times[row]!;
    // Where some rows are blank, the index's next row may be one of those.
    return endsPeriod(new TimeIndex(times.subarray(0, count), index.zone), end, count < times.length ? NaN : nextTime);
  }
}
