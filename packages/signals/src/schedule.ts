import { isFrame, type Frame, type IndexLike, type Mask, type TimeLike } from "@quantvine/core";
import {
  checkOptions,
  findPeriods,
  Mask as MaskClass,
  onOwnClock,
  periodEnd,
  PricedRows,
  resolveNextTime,
  type Periods,
  type TimeIndex,
} from "@quantvine/core/internal";
import { datedIndex } from "./operands.js";

/** Options of {@link periodStarts}. */
export interface PeriodStartOptions {
  /** The length of a period, such as `"daily"`, `"1 week"` or `"3 months"`, on the calendar of the index's zone. */
  timeframe: string;
  /** Moves every boundary later on the clock, as in `resample`: `"17h"` for days from 17:00. */
  offset?: string;
}

/** Options of {@link periodEnds}. */
export interface PeriodEndOptions extends PeriodStartOptions {
  /** The time of the bar after the last row. Default: inferred from the rows, which cannot foresee a holiday. */
  nextTime?: TimeLike;
}

/** Flags for all the rows of an index, or for each column of a frame on its own clock and the rows where it has a value. */
function markPeriods(
  place: string,
  x: IndexLike | Frame,
  options: PeriodEndOptions,
  others: readonly string[],
  mark: (flags: Uint8Array, periods: Periods, priced: PricedRows, nextTime: number) => void,
): Uint8Array | Mask {
  const index = datedIndex(x, place);
  checkOptions(options, ["timeframe", "offset", ...others], place);
  const byZone = new Map([[index.zone, findPeriods(index, options, place, others)]]);
  const periodsOf = (own: TimeIndex): Periods =>
    byZone.get(own.zone) ?? byZone.set(own.zone, findPeriods(own, options, place, others)).get(own.zone)!;
  const nextTime = resolveNextTime(index, options.nextTime, place);
  const flagsOf = (priced: PricedRows): Uint8Array => {
    const flags = new Uint8Array(index.length);
    mark(flags, periodsOf(priced.index), priced, nextTime);
    return flags;
  };
  if (!isFrame(x)) return flagsOf(new PricedRows(index));
  return new MaskClass(
    x.columns.map((column, col) => flagsOf(new PricedRows(onOwnClock(index, column), [column], [x.labels[col]!]))),
    x,
  );
}

/**
 * For each column, true on the last row of each period on which it has a price, so that a blank holiday row does not
 * swallow a month's end. A column's last price is judged like the data's last row, and never shows that it is the last.
 * @example periodEnds(close, { timeframe: "1 month" });
 */
export function periodEnds(prices: Frame, options: PeriodEndOptions): Mask;
/**
 * 1 on each period's last bar. The timetable is known in advance, so a strategy may use this.
 *
 * The last row ends its period if the recent weeks had no bar in what is left of it: Friday the 29th ends the month for
 * a stock, and not for a coin. Give `nextTime` before a holiday or an early close. The bar before a halt of more than
 * two weeks is judged in the same way, since no timetable shows one.
 * @example periodEnds(timeIndex(["2024-01-30", "2024-01-31", "2024-02-01"]), { timeframe: "1 month" }); // [0, 1, 0]
 */
export function periodEnds(index: IndexLike, options: PeriodEndOptions): Uint8Array;
export function periodEnds(x: IndexLike | Frame, options: PeriodEndOptions): Uint8Array | Mask {
  return markPeriods("periodEnds", x, options, ["nextTime"], (flags, { index, edges }, priced, nextTime) => {
    for (let period = 0; period < index.length; period++) {
      const row = priced.before(edges[period + 1]!, edges[period]);
      if (row < 0) continue;
      const isEnd =
        priced.runsOn(row) || priced.endsPeriod(row, periodEnd(index.period!, priced.index.times[row]!), nextTime);
      flags[row] = Number(isEnd);
    }
  });
}

/**
 * For each column, true on the first row of each period on which it has a price.
 * @example periodStarts(close, { timeframe: "1 month" });
 */
export function periodStarts(prices: Frame, options: PeriodStartOptions): Mask;
/**
 * 1 on each period's first bar, and so on the first row.
 * @example periodStarts(timeIndex(["2024-01-30", "2024-01-31", "2024-02-01"]), { timeframe: "1 month" }); // [1, 0, 1]
 */
export function periodStarts(index: IndexLike, options: PeriodStartOptions): Uint8Array;
export function periodStarts(x: IndexLike | Frame, options: PeriodStartOptions): Uint8Array | Mask {
  return markPeriods("periodStarts", x, options, [], (flags, { edges }, priced) => {
    for (let period = 0, row = 0; period < edges.length - 1; period++) {
      row = priced.from(Math.max(row, edges[period]!));
      if (row < edges[period + 1]!) flags[row] = 1;
    }
  });
}
