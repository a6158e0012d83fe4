import type { Frame } from "../frame/frame.js";
import type { Label } from "../frame/labels.js";
import { indexOfRows, rowsWithAny } from "../own-rows.js";
import { TimeIndex } from "../time/time-index.js";
import { LONGEST_CLOSURE, RECENT_GAPS, recentGaps, seemsLast } from "./timetable.js";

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

  /** Whether the wait from one of them until `next` is longer than a bar and any holiday, so that no timetable had it. */
  #haltsUntil(row: number, next: number): boolean {
    const { times } = this.index;
    const closed = next - times[row]! - LONGEST_CLOSURE;
    if (!(closed > 0)) return false;
    const recent: number[] = [];
    for (let at = row; at >= 0 && recent.length <= RECENT_GAPS; at = this.before(at)) recent.push(times[at]!);
    return closed > (recentGaps(Float64Array.from(recent.reverse())).step ?? Infinity);
  }

  /** Whether one of them has another after it, with no halt between. Then the rows show whether it ends its period. */
  runsOn(row: number): boolean {
    return row < this.last && !this.#haltsUntil(row, this.index.times[this.from(row + 1)]!);
  }

  /** The time of the price after the last of them, as far as it is known and says whether a period ends; or NaN. */
  #nextPrice(end: number, nextTime: number): number {
    const { index, last } = this;
    const nextPrices = this.labels.map(({ symbol }) => index.nextPrices?.get(symbol));
    if (nextPrices.length > 0 && !nextPrices.includes(undefined)) {
      const first = nextPrices.reduce<number>((least, time) => (time! < least ? time! : least), Infinity);
      return first < Infinity ? first : NaN;
    }
    // Blank rows after the last price are not consulted, as they would tell that the prices stop.
    if (last < index.length - 1) return NaN;
    const rows = nextTime < end ? rowsWithAny(this.columns) : undefined;
    // Where rows are blank between the prices, the index's next row may be blank too.
    return rows && rows.length <= last - rows[0]! ? NaN : nextTime;
  }

  /**
   * Whether one of them that does not {@link runsOn | run on} is the last bar before `end`. Nobody knows of a halt in
   * advance, so the bar before one is judged from the rows up to it, as the last of all is.
   * @param nextTime The time of the row after the index's last, or NaN.
   */
  endsPeriod(row: number, end: number, nextTime: number): boolean {
    const next = row === this.last ? this.#nextPrice(end, nextTime) : NaN;
    if (!Number.isNaN(next) && !this.#haltsUntil(row, next)) return next >= end;
    const rows = rowsWithAny(this.columns.map((column) => column.subarray(0, row + 1)));
    return seemsLast(rows?.length ? indexOfRows(this.index, rows) : this.index.slice(0, row + 1), end);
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
