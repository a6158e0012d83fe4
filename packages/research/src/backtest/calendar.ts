import type { Frame, Prices, TimeIndex } from "@quantvine/core";
import { countBefore, indexOfRows, pick, priceBasisOf, rowsWithAny } from "@quantvine/core/internal";
import { TimeIndex as TimeIndexClass } from "@quantvine/core/internal";

/** The rows on which any of the symbols has a price; undefined if that is all of them, or none. */
export function rowsWithBars({ close, open, high, low }: Prices): Uint32Array | undefined {
  const rows = rowsWithAny([close, open, high, low].flatMap((frame: Frame | undefined) => frame?.columns ?? []));
  return rows?.length === 0 ? undefined : rows;
}

/**
 * The bars of one symbol, or of a universe, among the rows of the data. A strategy and its backtest see these alone,
 * so that neither blank lines nor other symbols' calendars can change a result.
 */
export class Calendar {
  private constructor(
    /** The bars' times, on the symbol's own clock. */
    readonly index: TimeIndex,
    /** Each bar's row in the data; undefined if the bars are the data's rows. */
    readonly rows: Uint32Array | undefined,
    /** How many of the data's rows they span, from its first up to the bar after the last. */
    readonly span: number,
  ) {}

  static of(prices: Prices): Calendar {
    const { index, columns } = prices.close;
    const rows = rowsWithBars(prices);
    const zone = (columns.length === 1 && priceBasisOf(columns[0]!)?.zone) || index.zone;
    if (!rows && zone === index.zone) return new Calendar(index, rows, index.length);
    const { dated, times, length } = rows ? indexOfRows(index, rows) : index;
    // The next row of the data may be another symbol's, unless this one has the last.
    const next = !rows || rows.at(-1) === index.length - 1 ? index.nextTime : NaN;
    return new Calendar(new TimeIndexClass(dated ? times : length, zone, next, index.period), rows, index.length);
  }

  /** The first `end` bars. Their index knows when the next is due, as the timetable is known in advance. */
  upTo(end: number): Calendar {
    const { index, rows } = this;
    if (end >= index.length) return this;
    const cut = index.dated
      ? new TimeIndexClass(index.times.subarray(0, end), index.zone, index.times[end])
      : undefined;
    return new Calendar(cut ?? index.slice(0, end), rows?.subarray(0, end), this.dataRow(end));
  }

  /** A bar's row in the data. */
  dataRow(bar: number): number {
    return this.rows?.[bar] ?? bar;
  }

  /** The first bar at or after a row of the data. */
  barFrom(row: number): number {
    return this.rows ? countBefore(this.rows, row) + Math.max(row - this.span, 0) : row;
  }

  /** Whether so many values are one for each of the data's rows up to the last bar, and not one for each bar. */
  countsDataRows(length: number): boolean {
    const { rows } = this;
    return rows !== undefined && length !== rows.length && length > rows.at(-1)! && length <= this.span;
  }

  /** The bars' values, of those for the data's rows. */
  take<Values extends Float64Array | Uint8Array>(values: Values): Values {
    return this.rows ? pick(values, this.rows) : values;
  }
}
