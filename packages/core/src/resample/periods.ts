import { checkBoolean, checkOptions } from "../checks.js";
import { InputError } from "../errors.js";
import { knownBy, overrunsOf } from "../time/period.js";
import { TimeIndex, withPeriod } from "../time/time-index.js";
import { nominalLength, parseDuration, parseTimeframe, periodBounds } from "../time/timeframe.js";
import { DAY } from "../time/zones.js";
import type { PricedRows } from "./priced-rows.js";

/** How rows are gathered into periods, on the clock and calendar of the index's zone. */
export interface PeriodOptions {
  /**
   * The length of a period, such as `"15 minutes"`, `"4h"`, `"daily"`, `"1 week"` or `"3 months"`. Weeks start on Monday,
   * and periods of several units are counted from 1970, so they do not depend on where the data begins.
   */
  timeframe: string;
  /** Moves every boundary later on the clock: `"30 minutes"` for hours from 09:30, `"17h"` for days from 17:00. */
  offset?: string;
  /** Whether a period without rows, between the first and the last, gets a row. Default: false. */
  keepEmpty?: boolean;
}

/** Period `i` starts at `index.times[i]`, and holds the rows from `edges[i]` up to `edges[i + 1]`. */
export interface Periods {
  readonly index: TimeIndex;
  readonly edges: readonly number[];
}

const MOST_PERIODS = 5e7;

/** Checks the options, which may also have the keys in `others`, and cuts a dated index into periods. */
export function findPeriods(
  index: TimeIndex,
  options: PeriodOptions,
  place: string,
  others: readonly string[] = [],
): Periods {
  checkOptions(options, ["timeframe", ...others, "offset", "keepEmpty"], place);
  const timeframe = parseTimeframe(options.timeframe, { place, argument: "timeframe" });
  const offset = options.offset === undefined ? 0 : parseDuration(options.offset, { place, argument: "offset" });
  if (offset >= (timeframe.unit === "month" ? 28 * DAY : nominalLength(timeframe))) {
    const expected = `shorter than ${timeframe.unit === "month" ? "28 days" : "the timeframe"}`;
    throw new InputError({ code: "out-of-range", place, argument: "offset", value: options.offset, expected });
  }
  const { keepEmpty = false } = options;
  checkBoolean(keepEmpty, { place, argument: "keepEmpty" });
  const { times, zone } = index;
  if (keepEmpty && (times.at(-1)! - times[0]!) / nominalLength(timeframe) > MOST_PERIODS) {
    const expected = `long enough to give at most ${MOST_PERIODS} periods`;
    const remedy = "Choose a longer one, or leave keepEmpty out.";
    throw new InputError({
      code: "too-large",
      place,
      argument: "timeframe",
      value: options.timeframe,
      expected,
      remedy,
    });
  }

  const starts: number[] = [];
  const edges = [0];
  let end = -Infinity;
  for (let row = 0; row < times.length; edges.push(row)) {
    const bounds = periodBounds(keepEmpty && row > 0 ? end : times[row]!, timeframe, zone, offset);
    // A clock that moves by part of a period makes two periods overlap. The earlier one keeps the shared stretch.
    starts.push(Math.max(bounds[0], end));
    end = bounds[1];
    while (row < times.length && times[row]! < end) row++;
  }
  return { index: new TimeIndex(Float64Array.from(starts), zone, NaN, { timeframe, offset, zone }), edges };
}

/**
 * The periods' index, which also remembers how late the values are that go into each.
 * @param atStart Whether those values, if they were resampled before, belong to the start of their own periods.
 * @param takesFirst Whether each period takes its first value, which is then no earlier than its row made it.
 */
export function resampledIndex(
  { index, edges }: Periods,
  priced: PricedRows,
  atStart: boolean,
  takesFirst = false,
): TimeIndex {
  const { times, period: own } = priced.index;
  const lastTimes = new Float64Array(index.length);
  let count = 0;
  for (let period = 0; period < index.length; period++) {
    const row = priced.before(edges[period + 1]!, edges[period]);
    if (row >= 0) lastTimes[count++] = times[row]!;
  }
  const period = { ...index.period!, lastTimes: own?.lastTimes ?? lastTimes.subarray(0, count) };
  if (!own) return withPeriod(index, period);
  const source = { ...own, lag: 0 };
  const known = (row: number, at: number): number =>
    row >= edges[at]! && row < edges[at + 1]!
      ? Math.max(times[row]!, knownBy(source, times[row]!, atStart))
      : -Infinity;
  const overruns = overrunsOf(
    period,
    index.times,
    (at) => known(priced.before(edges[at + 1]!, edges[at]), at),
    (at) => (takesFirst ? known(priced.from(edges[at]!), at) : -Infinity),
  );
  return withPeriod(index, { ...period, overruns, lag: own.lag });
}

/** One number for each period. `reducer` must not keep its argument, which short periods share to spare making views. */
export function reducePeriods(
  values: Float64Array,
  edges: readonly number[],
  reducer: (values: Float64Array, period: number) => number,
): Float64Array {
  const results = new Float64Array(edges.length - 1);
  const scratch = Array.from({ length: 32 }, (_, length) => new Float64Array(length));
  for (let period = 0; period < results.length; period++) {
    const start = edges[period]!;
    const length = edges[period + 1]! - start;
    const short = length < scratch.length;
    const rows = short ? scratch[length]! : values.subarray(start, start + length);
    if (short) for (let i = 0; i < length; i++) rows[i] = values[start + i]!;
    results[period] = reducer(rows, period);
  }
  return results;
}
