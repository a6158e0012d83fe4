import type { IndexLike, TimeIndex, TimeLike } from "@quantvine/core";
import { checkDated, checkOptions, endsPeriod, findPeriods, resolveNextTime, toIndex } from "@quantvine/core/internal";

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

function datedIndex(given: IndexLike, place: string): TimeIndex {
  const index = toIndex(given, undefined, place);
  checkDated(index, { place, argument: "index" });
  return index;
}

/** 1 on each period's last bar. */
export function periodEnds(given: IndexLike, options: PeriodEndOptions): Uint8Array {
  const place = "periodEnds";
  const index = datedIndex(given, place);
  checkOptions(options, ["timeframe", "offset", "nextTime"], place);
  const { edges, end } = findPeriods(index, options, place, ["nextTime"]);
  const nextTime = resolveNextTime(index, options.nextTime, place);
  const flags = new Uint8Array(index.length);
  for (let period = 1; period < edges.length - 1; period++) flags[edges[period]! - 1] = 1;
  if (index.length > 0 && endsPeriod(index, end, nextTime)) flags[index.length - 1] = 1;
  return flags;
}

/** 1 on each period's first bar, and so on the first row. */
export function periodStarts(given: IndexLike, options: PeriodStartOptions): Uint8Array {
  const place = "periodStarts";
  const index = datedIndex(given, place);
  checkOptions(options, ["timeframe", "offset"], place);
  const { edges } = findPeriods(index, options, place);
  const flags = new Uint8Array(index.length);
  for (let period = 0; period < edges.length - 1; period++) flags[edges[period]!] = 1;
  return flags;
}
