// Whether a bar is the last of its period. Within the data the next row says so. After the last row, the user or the
// index may know the next bar's time; failing that, and before a halt, the same days and hours of the weeks before
// decide.
import { InputError } from "../errors.js";
import { formatTime, toTime } from "../time/instant.js";
import type { TimeIndex } from "../time/time-index.js";
import { addTimeframe, nominalLength } from "../time/timeframe.js";
import { DAY, fromWallClock, toWallClock, zoneOffsets } from "../time/zones.js";

const HOUR = 3_600_000;
const WEEK = 7 * DAY;
const MONTH = /* @__PURE__ */ nominalLength({ count: 1, unit: "month" });
/** Enough weeks to outvote holidays and stray bars, and few enough to follow a market that changes its hours. */
const VOTING_WEEKS = 9;
/** How many gaps between bars show their usual length. */
export const RECENT_GAPS = 64;
/** Longer than any market's holidays, of which the lunar new year's are the longest. */
export const LONGEST_CLOSURE = 14 * DAY;
/** One zone for each set of dates on which the large markets change their clocks. */
const SUMMER_TIMES = ["America/New_York", "Europe/London", "Australia/Sydney"];

const dayOf = (wall: number): number => Math.floor(wall / DAY) * DAY;
const isWeekend = (day: number): boolean => new Date(day).getUTCDay() % 6 === 0;

/** The bars so far, asked about by readings of their own clock. */
class History {
  readonly first: number;
  readonly last: number;

  constructor(readonly index: TimeIndex) {
    this.first = toWallClock(index.times[0]!, index.zone);
    this.last = toWallClock(index.times.at(-1)!, index.zone);
  }

  /** The first bar at or after a reading, or Infinity. */
  barFrom(wall: number): number {
    const { times, zone } = this.index;
    const time = times[this.index.rowAtOrAfter(fromWallClock(wall, zone))];
    return time === undefined ? Infinity : toWallClock(time, zone);
  }

  /** Whether a reading lies in a halt, which says nothing about the timetable. */
  isHalted(wall: number): boolean {
    const { times, zone } = this.index;
    const row = this.index.rowAtOrAfter(fromWallClock(wall, zone));
    return times[row]! - times[row - 1]! > LONGEST_CLOSURE + DAY;
  }

  /** How much later than today the session of `lag` ago ran, as when New York's bars are stamped in UTC. */
  sessionShift(lag: number): number {
    const today = dayOf(this.last);
    const shift = this.barFrom(today - lag) + lag - this.barFrom(today);
    if (Math.abs(shift) !== HOUR) return 0;
    const now = this.index.times.at(-1)!;
    const moved = (zone: string): number => zoneOffsets(zone)(now) - zoneOffsets(zone)(now - lag);
    return SUMMER_TIMES.some((zone) => moved(zone) - moved(this.index.zone) === shift) ? shift : 0;
  }

  /** Of the earlier days that lie whole `stride`s back, those with a bar in a part of a day, less those without. */
  votes(from: number, to: number, stride: number): number {
    const day = dayOf(from);
    const isToday = day === dayOf(this.last);
    let votes = 0;
    for (let lag = stride; lag <= VOTING_WEEKS * stride; lag += stride) {
      // A day without any bar says nothing about the hours of a day that is known to have some.
      if ((isToday || stride === DAY) && this.barFrom(day - lag) >= day - lag + DAY) continue;
      const back = lag - (isToday ? this.sessionShift(lag) : 0);
      if (this.barFrom(from - back) < to - back) votes++;
      else if (from - back >= this.first && to - back <= this.last && !this.isHalted(from - back)) votes--;
    }
    return votes;
  }

  /** Whether a part of one day usually has a bar. Where the data cannot say, a market is open from Monday to Friday. */
  usuallyHasBar(from: number, to: number): boolean {
    const votes = this.votes(from, to, WEEK);
    if (votes !== 0) return votes > 0;
    const day = dayOf(from);
    const followsSaturday = isWeekend(day - DAY) && dayOf(this.last) === day - DAY;
    if (isWeekend(day) && day !== dayOf(this.last) && !followsSaturday) return false;
    return this.votes(from, to, DAY) >= 0;
  }
}

/** The next time of bars that are days or months apart, from their recent gaps in ascending order. */
function nextOfSlowBars({ times, zone }: TimeIndex, gaps: Float64Array, step: number): number | undefined {
  const days = Math.round(step / DAY);
  const isRegular = gaps.length > 2 && gaps.at(-1)! - gaps[0]! <= 2 * HOUR;
  if (days < 2 || (days < 9 && !isRegular)) return undefined;
  const inMonths = days >= 26 && !(isRegular && days % 7 === 0);
  const count = inMonths ? Math.round(step / MONTH) : days;
  return addTimeframe(times.at(-1)!, { count, unit: inMonths ? "month" : "day" }, zone);
}

/** The gaps between the last few of some times in ascending order, and the usual one: their lower median. */
export function recentGaps(times: Float64Array): { gaps: Float64Array; step: number | undefined } {
  const recent = times.subarray(-RECENT_GAPS - 1);
  const gaps = recent
    .subarray(1)
    .map((time, row) => time - recent[row]!)
    .sort();
  return { gaps, step: gaps[(gaps.length - 1) >> 1] };
}

/** Whether the timetable that the rows show has no bar after their last one and before `end`. It reads few rows. */
export function seemsLast(index: TimeIndex, end: number): boolean {
  const { times, zone } = index;
  const last = times.at(-1)!;
  const { gaps, step = DAY } = recentGaps(times);
  const next = nextOfSlowBars(index, gaps, step);
  if (next !== undefined) return next >= end;

  const isIntraday = step < DAY - HOUR;
  const neverCloses = isIntraday && WEEK % step === 0 && times.at(-1 - WEEK / step) === last - WEEK;
  if (neverCloses || (isIntraday && last + step >= end)) return last + step >= end;

  const history = new History(index);
  const until = toWallClock(end, zone);
  // Half a bar on, so that an earlier week's twin of the last bar is not taken for the one after it.
  let from = isIntraday ? history.last + step / 2 : dayOf(history.last) + (step < 5 * DAY ? 1 : 4) * DAY;
  if (until - from > WEEK + DAY) return false;
  if (!isIntraday && until <= history.last + DAY - HOUR) return true;
  for (; from < until; from = dayOf(from) + DAY)
    if (history.usuallyHasBar(from, Math.min(until, dayOf(from) + DAY))) return false;
  return true;
}

/** The time of the bar after the last row: the user's option, or else what the index knows, or else NaN. */
export function resolveNextTime(index: TimeIndex, value: unknown, place: string): number {
  if (value === undefined) return index.nextTime ?? NaN;
  const site = { place, argument: "nextTime" };
  const time = toTime(value, index.zone, site);
  if (!(time <= index.times.at(-1)!)) return index.nextTime < time ? index.nextTime : time;
  throw new InputError({
    ...site,
    code: "out-of-range",
    value,
    expected: `later than the last row (${index.format(index.length - 1)})`,
    got: formatTime(time, index.zone),
    remedy: "Give the time of the first bar that the data does not have yet, or leave it out.",
  });
}
