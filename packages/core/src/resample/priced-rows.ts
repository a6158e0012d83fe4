import type { Frame } from "../frame/frame.js";
import type { Label } from "../frame/labels.js";
import { indexOfRows, rowsWithAny } from "../own-rows.js";
import { TimeIndex } from "../time/time-index.js";
import { endsPeriod } from "./timetable.js";

/** The rows of an index on which some columns have a value. Blank rows are no part of their timetable. */
export class PricedRows {
  /** The last of them, or -1. */
  readonly last: number;

  /**
   * @param columns With none, every row counts.
   * @param labels Those of the columns, by which an index that was cut tells their next prices.
   */
  constructor(
    readonly index: TimeIndex,
    readonly columns: readonly Float64Array[] = [],
    readonly labels: readonly Label[] = [],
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
    const nextPrices = this.labels.map(({ symbol }) => index.nextPrices?.get(symbol));
    const isKnown = nextPrices.length > 0 && !nextPrices.includes(undefined);
    const nextPrice = nextPrices.reduce<number>((first, time) => (time! < first ? time! : first), Infinity);
    if (isKnown && nextPrice < Infinity) return nextPrice >= end;
    const next = isKnown || last < index.length - 1 ? NaN : nextTime;
    const rows = next >= end ? undefined : rowsWithAny(this.columns);
    if (!rows?.length) return endsPeriod(index, end, next);
    // Where rows are blank between the prices, the index's next row may be blank too.
    return endsPeriod(indexOfRows(index, rows), end, rows.length <= last - rows[0]! ? NaN : next);
  }
}

/**
 * The index of a frame's rows from `start` up to `end`. It knows when the next bar comes, and each symbol's next price,
 * so that periods end on the same rows as in the whole frame.
 */
export function cutIndex({ index, columns, labels }: Frame, start: number, end: number): TimeIndex {
  if (!index.dated) return index.slice(start, end);
  const { times, zone, nextTime, period } = index;
  const nextOf = ({ symbol }: Label, col: number): [unknown, number] => [
    symbol,
    times[new PricedRows(index, [columns[col]!]).from(end)] ?? index.nextPrices?.get(symbol) ?? NaN,
  ];
  const nextPrices = end < index.length ? new Map(labels.map(nextOf)) : index.nextPrices;
  // Columns that share a symbol cannot be told apart by it.
  const isClear = nextPrices?.size === labels.length || end >= index.length;
  return new TimeIndex(
    times.subarray(start, end),
    zone,
    times[end] ?? nextTime,
    period,
    isClear ? nextPrices : undefined,
  );
}
