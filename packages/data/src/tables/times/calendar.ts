import { DAY, formatTime } from "@quantvine/core/internal";
import type { Reading } from "../reading.js";

/** Markets rest on Saturday and Sunday, Friday and Saturday, or Thursday and Friday. Day 0 is a Thursday. */
const WEEKENDS = ["2,3", "1,2", "0,1"];

function hasOddWeekend(times: Float64Array): boolean {
  const days = new Set(Array.from(times.subarray(0, 200), (time) => Math.floor(time / DAY)));
  const weekdays = new Set(Array.from(days, (day) => ((day % 7) + 7) % 7));
  const rest = [0, 1, 2, 3, 4, 5, 6].filter((day) => !weekdays.has(day));
  const isDaily = Math.max(...days) - Math.min(...days) < 2 * days.size;
  // Buddhist years, read as ours, lie 57 years back and move the weekend to Friday and Saturday.
  const weekends = times[0]! < Date.UTC(1990, 0) ? WEEKENDS.slice(0, 1) : WEEKENDS;
  return days.size >= 15 && isDaily && rest.length === 2 && !weekends.includes(rest.join());
}

/** Refuses written dates whose years seem to be those of another calendar. */
export function checkCalendar(times: Float64Array, shortYears: boolean, reading: Reading, line: number): void {
  if (reading.options.calendar !== undefined) return;
  const years = [times[0]!, times.at(-1)!].map((time) => new Date(time).getUTCFullYear());
  const within = (from: number, to: number): boolean => years.every((year) => year >= from && year <= to);
  const now = new Date().getUTCFullYear();
  const doubt = within(1300, 1500)
    ? "its year could be a Persian or Islamic one"
    : within(now + 25, now + 58)
      ? "its year could be one of the Vikram era"
      : shortYears && hasOddWeekend(times)
        ? "the weekends fall on other days, as with years of the Buddhist or a Japanese era"
        : undefined;
  if (!doubt) return;
  const remedy = 'Convert the dates, or pass calendar: "gregorian" if they are right.';
  throw reading.error("ambiguous-dates", `the date ${formatTime(times[0]!)} is in doubt: ${doubt}. ${remedy}`, line);
}
