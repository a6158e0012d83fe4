// How many rows make a year. Only instants are read, so the zone that they are shown in changes nothing.
import { DAY } from "./zones.js";

const HOUR = DAY / 24;
const WEEK = 7 * DAY;
const YEAR = 365.25 * DAY;
/** A sample this long is taken as it is measured: the weekend that it may lack is at most 1.5% of it. */
export const LONG_SAMPLE = 26 * WEEK;
/** A short sample's holidays are spread over so many more days, as one in two weeks says little of a year. */
const QUIET_DAYS = 20;

/** The steps between the rows, over the years that they span. */
function measuredRate(times: Float64Array, span: number): number {
  // Daily bars span whole days on their own clock, even if it was put forward or back between the first and the last.
  const days = Math.round(span / DAY);
  const isDaily = days >= times.length - 1 && [HOUR, HOUR / 2].includes(Math.abs(span - days * DAY));
  return ((times.length - 1) * 365.25 * DAY) / (isDaily ? days * DAY : span);
}

/** Whether a bar starts when every market of weekdays is shut: after New York's Friday, and before Auckland's Monday. */
function isAtWeekend(time: number, isDaily: boolean): boolean {
  // The epoch's first Saturday was its third day.
  const sinceSaturday = (((time - 2 * DAY) % WEEK) + WEEK) % WEEK;
  return sinceSaturday >= (isDaily ? 0 : 2 * HOUR) && sinceSaturday < 34 * HOUR;
}

/** The rows of each day, from the first row's to the last's. Days start early enough before an opening to allow for a clock change. */
function rowsByDay(times: Float64Array, opening: number): number[] {
  const anchor = opening - 1.5 * HOUR;
  const dayOf = (time: number): number => Math.floor((time - anchor) / DAY);
  const first = dayOf(times[0]!);
  const counts = Array<number>(dayOf(times.at(-1)!) - first + 1).fill(0);
  for (const time of times) counts[dayOf(time) - first]!++;
  return counts;
}

/** The rows of a whole day of trading. The first and the last day may be cut short, and count only for lack of others. */
function usualDay(counts: readonly number[]): number {
  const inner = counts.slice(1, -1).filter((count) => count > 0);
  return inner.length < 3 ? Math.max(...counts) : inner.sort((a, b) => a - b)[inner.length >> 1]!;
}

/** The rate that a market's days and hours give; undefined if it is open every day, or its bars are longer than one. */
function timetableRate(times: Float64Array, span: number): number | undefined {
  let [step, pause, opening] = [Infinity, 0, 0];
  for (let row = 1; row < times.length; row++) {
    const gap = times[row]! - times[row - 1]!;
    if (gap < step) step = gap;
    if (gap > pause) [pause, opening] = [gap, times[row]!];
  }
  // Two bars with a weekend between them are daily ones too.
  const isPair = times.length === 2 && Math.abs(step - 3 * DAY) <= HOUR && isAtWeekend(times[0]! + DAY, true);
  if (step > DAY + HOUR) return isPair ? (5 * YEAR) / WEEK : undefined;

  const isDaily = step >= DAY - HOUR;
  if (pause < 8 * HOUR || pause < 1.5 * step) {
    const mayBeWeekdays = isDaily ? span < 5 * DAY : Math.abs(span + step - 5 * DAY) <= 3 * HOUR;
    if (!mayBeWeekdays || times.some((time) => isAtWeekend(time, isDaily))) return undefined;
    return ((isDaily ? 5 : (span + step) / step) * YEAR) / WEEK;
  }

  const counts = rowsByDay(times, opening);
  const perDay = usualDay(counts);
  const isOpen = (count: number): boolean => count >= perDay / 2;
  const weekdays = new Set(counts.flatMap((count, day) => (isOpen(count) ? [day % 7] : [])));
  const sessions = counts.filter(isOpen).length;
  const due =
    counts.slice(1, -1).filter((count, day) => !isOpen(count) && weekdays.has((day + 1) % 7)).length + sessions;
  // Only a week of five days is known well enough to be completed from less.
  const isOdd = weekdays.size > 5 || (isDaily && weekdays.size < 5);
  if (isOdd && times.some((time) => isAtWeekend(time, isDaily))) return undefined;
  if (counts.length > 14 && weekdays.size !== 5) return undefined;
  return (perDay * 5 * ((sessions + QUIET_DAYS) / (due + QUIET_DAYS)) * YEAR) / WEEK;
}

/**
 * The rows in a year of 365.25 days, for two or more times. A short sample lacks the night or weekend after its last row,
 * so up to 13 weeks its timetable counts, which gives way evenly to the measured rate by 26. Beyond, it takes O(1) time.
 */
export function rowsPerYear(times: Float64Array): number {
  const span = times[times.length - 1]! - times[0]!;
  const measured = measuredRate(times, span);
  const planned = span < LONG_SAMPLE ? timetableRate(times, span) : undefined;
  return planned === undefined ? measured : planned + (measured - planned) * Math.max((2 * span) / LONG_SAMPLE - 1, 0);
}
