import { DAY, formatTime } from "@quantvine/core/internal";
import type { TimeUnit } from "../read-options.js";
import type { Reading } from "../reading.js";

const UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"] as const;
const [EARLIEST, LATEST] = [Date.UTC(1200, 0), Date.UTC(2401, 0)];

const toMilliseconds: Record<TimeUnit, (count: number) => number> = {
  seconds: (count) => (Number.isInteger(count) ? count * 1000 : Math.round(count * 1e6) / 1000),
  milliseconds: (count) => count,
  microseconds: (count) => count / 1000,
  nanoseconds: (count) => Math.round(count / 1000) / 1000,
  // Day 25569 is 1 January 1970. A day's fraction is seldom written finely enough to hold more than seconds.
  spreadsheetDays: (count) => Math.round(((count - 25569) * DAY) / 1000) * 1000,
};

/** The unit in which a count falls between 1985 and 2100, as a position in `UNITS`; or -1. */
function modernUnit(count: number): number {
  for (let unit = 0, scale = 1; unit < 4; unit++, scale *= 1000) {
    if (count >= 4.7e8 * scale && count <= 4.1e9 * scale) return unit;
  }
  return -1;
}

function unitOfLargest(counts: Float64Array): TimeUnit | undefined {
  let [least, largest] = [Infinity, 0];
  for (const count of counts) [least, largest] = [Math.min(least, count), Math.max(largest, Math.abs(count))];
  if (least >= 10_000 && largest < 73_000) return "spreadsheetDays";
  return largest < 1e8 ? undefined : UNITS[[1e10, 1e13, 1e16, Infinity].findIndex((limit) => largest < limit)];
}

/** Whether a count is also a date with a short year: 050115 is YYMMDD, and 2401150930 is YYMMDDhhmm. */
const isShortDate = (count: number): boolean =>
  /^\d\d?(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])(?:(?:[01]\d|2[0-3])[0-5]\d)?$/.test(String(count));

/**
 * Turns times that are bare numbers into milliseconds, in place. The unit follows from their size. It may change within
 * the column, as in joined dumps, as long as every time is then a modern one.
 */
export function convertCounts(counts: Float64Array, reading: Reading, lineOf: (row: number) => number): TimeUnit {
  const given = reading.options.timeUnit;
  const modern = !given && counts.every((count) => modernUnit(count) >= 0);
  const unit = given ?? (modern ? UNITS[modernUnit(counts[0]!)] : unitOfLargest(counts));
  if (!unit) {
    const problem = `the time ${counts[0]} is ambiguous: it is too small to count from 1970.`;
    throw reading.error(
      "ambiguous-time",
      `${problem} Pass timeUnit, or name another column in columns.time.`,
      lineOf(0),
    );
  }
  if (!given && toMilliseconds[unit](counts[0]!) > Date.now() + 365 * DAY && counts.every(isShortDate)) {
    const problem = `the time ${counts[0]} is ambiguous: as ${unit} it lies in the future, and it could be a date with a two-digit year.`;
    throw reading.error("ambiguous-time", `${problem} Write the years in full, or pass timeUnit.`, lineOf(0));
  }
  let changes = false;
  for (let row = 0; row < counts.length; row++) {
    const count = counts[row]!;
    const own: TimeUnit = modern ? UNITS[modernUnit(count)]! : unit;
    changes ||= own !== unit;
    const time = (counts[row] = toMilliseconds[own](count));
    const leaps = !given && !modern && row > 0 && Math.abs(time - counts[row - 1]!) > 15 * 365 * DAY;
    const suspect = leaps && Math.min(Math.abs(time), Math.abs(counts[row - 1]!)) < 60 * DAY;
    if (time >= EARLIEST && time < LATEST && !suspect) continue;
    const problem = `the time ${count}, read as ${unit}, is ${formatTime(time)}, which does not fit the other rows.`;
    throw reading.error("bad-time", `${problem} Correct it, or pass timeUnit.`, lineOf(row));
  }
  if (changes) reading.notes.push("The unit of the times changes within the file; each was read by its size.");
  return unit;
}
