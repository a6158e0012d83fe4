// The date that each bar of a day or longer belongs to, where its market is.
import { DAY, TimeIndex, toWallClock } from "@quantvine/core/internal";
import { gather, type Bars } from "../bars.js";
import { dayOf } from "./fit-zone.js";

/**
 * The clock that dates the bars of a market that never closes. On it, a day that starts at midnight anywhere from Tokyo
 * westwards to America has its own date.
 */
export const OPEN_ALL_DAY = "+09:00";
/** On this clock, the hours from 13:00 UTC belong to the next date. */
const FAR_EAST = "+11:00";

export const isMidnight = (time: number, zone: string): boolean => toWallClock(time, zone) % DAY === 0;

/** The times of the rows that have a close. */
export function pricedTimes({ times, fields }: Bars): Float64Array {
  const close = fields.get("close")!;
  if (!close.includes(NaN)) return times;
  const rows = new Int32Array(times.length);
  let count = 0;
  for (let row = 0; row < times.length; row++) if (!Number.isNaN(close[row])) rows[count++] = row;
  return gather(times, rows.subarray(0, count));
}

/** Whether times in UTC are the eves of their bars: Sunday to Thursday evenings, or the last evening of each month. */
function areEves(times: Float64Array): boolean {
  if (!times.every((time) => time - dayOf(time) * DAY >= (13 / 24) * DAY && time % (DAY / 48) === 0)) return false;
  const weekdays = new Set(times.map((time) => new Date(time).getUTCDay()));
  if (times.length > 2 && times.every((time) => new Date(time + DAY).getUTCDate() === 1))
    return weekdays.has(0) || weekdays.has(6);
  return weekdays.has(0) && !weekdays.has(5) && !weekdays.has(6);
}

/** The zone in which a symbol's times, of which `times` have a close, fall on their own dates. */
export function dateZoneOf({ stated, link }: Bars, times: Float64Array, zone: string): string {
  if (stated === undefined || times.every((time) => isMidnight(time, zone))) return zone;
  if (link && !link.origin.attached) return OPEN_ALL_DAY;
  if (times.every((time) => time % DAY === 0)) {
    // Times that ignore a zone's summer time are UTC's days, which are only shown there.
    return new Set(times.map((time) => toWallClock(time, stated) - time)).size > 1 ? "UTC" : stated;
  }
  if (stated !== "UTC") return stated;
  return areEves(times) ? FAR_EAST : zone;
}

/** Whether bars are a day or more apart as a rule. Fewer than two say nothing against it. */
export function areSlow(times: Float64Array): boolean {
  if (times.length < 2) return true;
  return times.at(-1)! - times[0]! > 0.4 * DAY * (times.length - 1) && new TimeIndex(times).step > 0.8 * DAY;
}
