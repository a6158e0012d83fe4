import { InputError, isFrame, type Frame, type IndexLike, type Mask } from "@quantvine/core";
import { checkOptions, DAY, isArray, Mask as MaskClass, onOwnClock, zoneOffsets } from "@quantvine/core/internal";
import { datedIndex } from "./operands.js";

/** Options of {@link duringHours}. A time of day is text such as `"09:30"`, or a number of hours from 0 to 24. */
export interface HourOptions {
  /** The first time of day that counts. Default: midnight. */
  start?: string | number;
  /** The first that no longer does. One before `start` is on the next day. Default: midnight. */
  end?: string | number;
}

/** A day of the week, by name, or by number from 1, Monday, to 7. */
export type Weekday = "monday" | "tuesday" | "wednesday" | "thursday" | "friday" | "saturday" | "sunday" | number;

/** Options of {@link onWeekdays}. */
export interface WeekdayOptions {
  /** The days that count. */
  days: readonly Weekday[];
}

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/** Tests each row's time on the clock of the index's zone, or of each symbol's own. A frame's blank cells are false. */
function whereClock(place: string, x: IndexLike | Frame, test: (wall: number) => boolean): Uint8Array | Mask {
  const index = datedIndex(x, place);
  const flagsIn = (zone: string): Uint8Array => {
    const [{ times }, offsetAt] = [index, zoneOffsets(zone)];
    const flags = new Uint8Array(times.length);
    for (let t = 0; t < flags.length; t++) flags[t] = Number(test(times[t]! + offsetAt(times[t]!)));
    return flags;
  };
  if (!isFrame(x)) return flagsIn(index.zone);
  const byZone = new Map<string, Uint8Array>();
  const columns = x.columns.map((column) => {
    const { zone } = onOwnClock(index, column);
    if (!byZone.has(zone)) byZone.set(zone, flagsIn(zone));
    return byZone.get(zone)!.map((flag, t) => (Number.isNaN(column[t]) ? 0 : flag));
  });
  return new MaskClass(columns, x);
}

/** Milliseconds after midnight. */
function timeOfDay(value: unknown, place: string, argument: string): number {
  const parts = typeof value === "string" ? /^(\d\d?):([0-5]\d)(?::([0-5]\d))?$/.exec(value) : null;
  const hours = parts ? Number(parts[1]) + Number(parts[2]) / 60 + Number(parts[3] ?? 0) / 3600 : value;
  if (typeof hours === "number" && hours >= 0 && hours <= 24) return Math.round(hours * 3_600_000);
  const expected = 'a time of day such as "09:30", or a number of hours from 0 to 24';
  throw new InputError({ code: "out-of-range", place, argument, value, expected });
}

/**
 * For each column, true on the rows within some hours on which it has a price.
 * @example duringHours(close, { start: "09:30", end: "16:00" });
 */
export function duringHours(prices: Frame, options: HourOptions): Mask;
/**
 * 1 on the bars that start from `start` up to, but not including, `end`, on the clock of the index's zone.
 * @example duringHours(index, { start: "22:00", end: "06:00" }); // overnight
 */
export function duringHours(index: IndexLike, options: HourOptions): Uint8Array;
export function duringHours(x: IndexLike | Frame, options: HourOptions): Uint8Array | Mask {
  const place = "duringHours";
  checkOptions(options, ["start", "end"], place);
  const start = timeOfDay(options.start ?? 0, place, "start");
  const end = timeOfDay(options.end ?? 24, place, "end");
  if (start === end) {
    const problem = { code: "out-of-range", place, argument: "end", value: options.end };
    const remedy = "The end is left out, so for the bar at 09:00 write { start: 9, end: 10 }.";
    throw new InputError({ ...problem, expected: "another time than start", remedy });
  }
  return whereClock(place, x, (wall) => {
    const time = wall - Math.floor(wall / DAY) * DAY;
    return start < end ? time >= start && time < end : time >= start || time < end;
  });
}

/**
 * For each column, true on the rows of some weekdays on which it has a price.
 * @example onWeekdays(close, { days: ["friday"] });
 */
export function onWeekdays(prices: Frame, options: WeekdayOptions): Mask;
/**
 * 1 on the bars that start on one of some weekdays, on the calendar of the index's zone.
 * @example onWeekdays(index, { days: ["saturday", "sunday"] });
 */
export function onWeekdays(index: IndexLike, options: WeekdayOptions): Uint8Array;
export function onWeekdays(x: IndexLike | Frame, options: WeekdayOptions): Uint8Array | Mask {
  const place = "onWeekdays";
  checkOptions(options, ["days"], place);
  const { days } = options;
  if (!isArray(days)) {
    const expected = 'a list of weekdays, such as ["monday", "friday"]';
    throw new InputError({ code: "wrong-type", place, argument: "days", value: days, expected });
  }
  const wanted = WEEKDAYS.map(() => false);
  for (const [i, day] of Array.from(days).entries()) {
    const position = typeof day === "number" ? day - 1 : WEEKDAYS.indexOf(String(day).toLowerCase());
    if (wanted[position] === undefined) {
      const expected = 'a name such as "monday", or a number from 1, Monday, to 7';
      throw new InputError({ code: "out-of-range", place, argument: `days[${i}]`, value: day, expected });
    }
    wanted[position] = true;
  }
  // Day 0 of the epoch was a Thursday.
  return whereClock(place, x, (wall) => wanted[(((Math.floor(wall / DAY) + 3) % 7) + 7) % 7]!);
}
