import { quote } from "../../bars/quote.js";
import { isValuePart, meaningOf } from "../headings.js";
import type { Reading } from "../reading.js";
import { isDate } from "../times/stamp.js";
import { mostly, type Outline } from "./outline.js";
import type { TimePlan } from "./plan-time.js";

/** The further columns of dates in a table of several symbols, as where each series was pasted in with its own. */
export function findTwins({ headings, sample }: Outline, { date, clock }: TimePlan): number[] {
  // pandas numbers a repeated heading: Date, Date.1.
  const stem = (position: number): string => headings[position]!.replace(/\.\d+$/, "");
  const repeats = (position: number): boolean => stem(position) !== "" && stem(position) === stem(date);
  const isWritten = (cell: string): boolean => /[^\d.,]|\..*\./.test(cell) && isDate(cell);
  return headings.flatMap((heading, position) =>
    position > Math.max(date, clock) + 1 &&
    position < headings.length - 1 &&
    !isValuePart(meaningOf(heading)) &&
    (repeats(position) || mostly(sample[position]!, isWritten))
      ? [position]
      : [],
  );
}

/** Refuses a row whose series are not at one time, since the prices of one would be moved to the time of another. */
export function checkTwin(time: string, twin: string, position: number, line: number, reading: Reading): void {
  if (twin === time || !/\d/.test(twin)) return;
  const problem = `the row has two times, ${quote(time)} and ${quote(twin)} in column ${position + 1}, so its prices may not belong together.`;
  const remedy = "Save each series in a file of its own, or pass columns: { time } if one column holds for all.";
  throw reading.error("ambiguous-time", `${problem} ${remedy}`, line);
}
