import { checkOptions } from "../checks.js";
import { InputError } from "../errors.js";
import { isFrame, type Frame, type Mask } from "../frame/frame.js";
import { allKnownAtStart, noteKnownAtStart } from "../frame/timing.js";
import { targetIndex } from "../reshape/align.js";
import { checkDated, checkGrowth, checkTable } from "../reshape/tables.js";
import { knownBy } from "../time/period.js";
import type { IndexLike, TimeIndex } from "../time/time-index.js";
import { addTimeframe, nominalLength, parseTimeframe, type Timeframe } from "../time/timeframe.js";
import { DAY, fromWallClock, toWallClock } from "../time/zones.js";
import {
  deliverTable,
  DELIVERY_OPTIONS,
  firstRowsAfter,
  lastRowsWithin,
  resolveDelivery,
  type DeliveryOptions,
} from "./delivery.js";
import { PricedRows } from "./priced-rows.js";

/** Options of {@link upsample}. `deliver` is `"nextBar"` by default. */
export interface UpsampleOptions extends DeliveryOptions {
  /** How long each of the slow bars lasts, such as `"daily"`. {@link upsample} defaults to their resampled period, and never delivers before that ends. */
  timeframe: string;
  /**
   * How long each of the target's bars lasts. With it, a slow bar appears on the fast bar that closes with it, to be read
   * at that close. Without it, a slow bar appears on the first fast bar that starts after it, and is safe at the open.
   */
  targetTimeframe?: string;
}

const HOUR = 3_600_000;
const place = "upsample";

/**
 * When a bar that starts at `time` ends, by each of two reckonings that data vendors use. They differ when the clocks
 * change (elapsed hours, or the clock's), and for a month that starts on the eve of the 1st.
 */
function barEnds(time: number, timeframe: Timeframe, zone: string): [number, number] {
  const end = addTimeframe(time, timeframe, zone);
  if (timeframe.unit === "millisecond")
    return [end, timeframe.count > HOUR ? fromWallClock(toWallClock(time, zone) + timeframe.count, zone) : end];
  const nextDay = toWallClock(time, zone) + DAY;
  if (timeframe.unit !== "month" || new Date(nextDay).getUTCDate() !== 1) return [end, end];
  return [end, fromWallClock(addTimeframe(nextDay, timeframe, "UTC") - DAY, zone)];
}

/** Refuses a timeframe that is plainly shorter than the bars, as that would reveal each one before its end. */
function checkNotTooShort({ times }: TimeIndex, timeframe: Timeframe, value: string): void {
  const longest = 1.5 * nominalLength(timeframe);
  if (times.length < 5 || times.some((time, row) => row > 0 && time - times[row - 1]! <= longest)) return;
  const remedy = "No two rows of x are that close. Give the length of the slow bars, not that of the target's.";
  throw new InputError({
    code: "out-of-range",
    place,
    argument: "timeframe",
    value,
    expected: "as long as the bars of x",
    remedy,
  });
}

/** When each of the target's bars closes, at the earliest. */
function closingTimes(index: TimeIndex, value: string): Float64Array {
  const argument = "targetTimeframe";
  const timeframe = parseTimeframe(value, { place, argument });
  const ends = index.times.map((time) => Math.min(...barEnds(time, timeframe, index.zone)));
  const overlap = ends.findIndex((end, row) => end > index.times[row + 1]!);
  if (overlap === -1) return ends;
  const remedy = `The bar at ${index.format(overlap)} is followed by one at ${index.format(overlap + 1)}. Shorten it, or leave it out.`;
  throw new InputError({
    code: "out-of-range",
    place,
    argument,
    value,
    expected: "no longer than the target's bars",
    remedy,
  });
}

/** When each of the slow bars has ended, at the latest, as the target's stamps count time. */
function endsOf(x: Frame | Mask, target: TimeIndex, value: string | undefined): Float64Array {
  const { times, zone, period: own } = x.index;
  // Rows that stand for local dates run as late as the slow bars of the same markets do.
  const period = own && { ...own, lag: Math.max(0, (own.lag ?? 0) - (target.period?.lag ?? 0)) };
  if (value === undefined && period) return times.map((time) => knownBy(period, time));
  const remedy = value === undefined ? "Only resampled bars know their own: say how long those of x last." : undefined;
  const timeframe = parseTimeframe(value, { place, argument: "timeframe", remedy });
  checkNotTooShort(x.index, timeframe, value!);
  const atStart = allKnownAtStart([x]) === true && !period?.lag && !period?.overruns;
  return times.map((time) =>
    Math.max(...barEnds(time, timeframe, zone), period && !atStart ? knownBy(period, time) : -Infinity),
  );
}

/**
 * Brings slow bars, or anything computed from them, onto faster rows without looking ahead. Bars are stamped with their
 * start, so each row gets the latest slow bar that has ended; before the first has, it gets NaN or false.
 * @example
 * const daily = resample(hourly, { timeframe: "daily", reducer: "last" });
 * const trend = upsample(rollingMean(daily, { window: 50 }), hourly);
 * @example upsample(monthlyWeights, close, { deliver: "lastBar", once: true }); // rebalance at each month's end
 */
export function upsample<T extends Frame | Mask>(
  x: T,
  target: IndexLike | Frame | Mask,
  options: Partial<UpsampleOptions> = {},
): T {
  checkTable(x, { place, argument: "x" });
  checkDated(x, { place, argument: "x" });
  const index = targetIndex(target, x.index.zone, place);
  checkOptions(options, ["timeframe", "targetTimeframe", ...DELIVERY_OPTIONS], place);
  const ends = endsOf(x, index, options.timeframe);
  const { targetTimeframe } = options;
  const { onLastBar, once, nextTime } = resolveDelivery(options, index, "nextBar", place);
  if (targetTimeframe !== undefined && options.deliver !== undefined) {
    const problem = { code: "conflicting-options", place, argument: "targetTimeframe", value: targetTimeframe };
    throw new InputError({ ...problem, expected: "left out with deliver", remedy: "Keep one of the two." });
  }
  checkGrowth(x, index.length, place);
  const prices = isFrame(target) ? target : undefined;
  const priced = new PricedRows(index, prices?.columns, prices?.labels);
  const arrivals = onLastBar
    ? lastRowsWithin(x.index, ends, priced, nextTime)
    : firstRowsAfter(ends, targetTimeframe === undefined ? index.times : closingTimes(index, targetTimeframe));
  const delivered = deliverTable(x, arrivals, priced, once);
  return index.period ? noteKnownAtStart(delivered, !onLastBar && targetTimeframe === undefined) : delivered;
}
