import { DAY } from "@quantvine/core/internal";
import { normalise } from "../../bars/field-names.js";
import { quoteAll } from "../../bars/quote.js";
import { meaningOf } from "../headings.js";
import type { Reading } from "../reading.js";
import { fullYear, plainTime } from "../times/date-words.js";
import { isTime, midnight, Stamp } from "../times/stamp.js";
import type { Outline } from "./outline.js";

const otherEvent =
  /expir|^exp(?:date|dt)?$|maturi|deliver|settle|verfall|fallig|download|fetch|retriev|scrap|ingest|export|import|insert|loaded|loaddate|updat|modif|creat|listing|listed|ipodate|exdate|exdiv|paydate|earnings/;

/** Whether a heading names the time of something other than the bar: an expiry, say, or the download. */
export const isOtherEvent = (heading: string): boolean => otherEvent.test(normalise(heading));

const stamp = new Stamp();

/** The times that a cell could stand for, while the order of day and month is open. */
function readings(cell: string): number[] {
  if (stamp.scanText(cell)) {
    const { first, second, third, clock } = stamp;
    const year = third < 100 ? fullYear(third) : third;
    const days = stamp.yearFirst
      ? [midnight(first, second, third)]
      : [midnight(year, second, first), midnight(year, first, second), midnight(fullYear(first), second, third)];
    const times = days.filter((day) => !Number.isNaN(day)).map((day) => day + clock);
    if (times.length > 0) return times;
  }
  const count = Number(plainTime(cell) || NaN);
  return Number.isNaN(count) ? [] : [count * 1000 ** (1 - [1e10, 1e13, 1e16, Infinity].findIndex((at) => count < at))];
}

/**
 * Of several columns of times, the bars' own: the one that tells the rows apart, as a timestamp does beside its date.
 * Two that do so equally and lie days apart are refused.
 */
export function pickAmong(positions: readonly number[], { headings, sample }: Outline, reading: Reading): number {
  if (positions.length === 1) return positions[0]!;
  const symbols = sample[headings.findIndex((heading) => meaningOf(heading)?.part === "symbol")] ?? [];
  const [best, ...others] = positions
    .map((position) => {
      const cells = sample[position]!;
      const keys = new Set(cells.flatMap((cell, row) => (isTime(cell) ? [`${symbols[row]} ${cell}`] : [])));
      const changes = new Set(cells.filter(isTime)).size > 1;
      return { position, variety: keys.size, changes, times: cells.map(readings) };
    })
    .sort((a, b) => b.variety - a.variety || Number(b.changes) - Number(a.changes));
  const { position, variety, changes, times } = best!;
  const mostRows = (test: (row: number) => boolean): boolean =>
    2 * times.filter((_, row) => test(row)).length > times.length;
  const clocks = new Set(times.map(([time = 0]) => time % DAY));
  // Bars are on a grid, and the moments at which a program ran are not.
  const isOffGrid = clocks.size > 1 && mostRows((row) => (times[row]![0] ?? 0) % 60_000 !== 0);
  for (const rival of others) {
    // The month of a date and the end of a bar are meant to differ from it.
    if (/^month$|^(?:end|close|to$)|end$/.test(normalise(headings[rival.position]!))) continue;
    const isEqual = rival.variety === variety && rival.changes === changes;
    const areApart = (by: number): boolean =>
      mostRows((row) => {
        const gaps = times[row]!.flatMap((time) => rival.times[row]!.map((other) => Math.abs(time - other)));
        return gaps.length > 0 && Math.min(...gaps) >= by;
      });
    if ((isEqual || (isOffGrid && rival.changes)) && areApart(2 * DAY)) {
      const problem = `the columns ${position} and ${rival.position} (${quoteAll([headings[position]!, headings[rival.position]!])}) hold different times, and either could be the bar's.`;
      throw reading.error("ambiguous-time", `${problem} Pick one with columns: { time }.`, reading.firstLine);
    }
    const isDays = rival.times.every(([time = 0]) => time % DAY === 0);
    if (isEqual && isDays && (isOffGrid || (!clocks.has(0) && areApart(DAY)))) return rival.position;
  }
  return position;
}
