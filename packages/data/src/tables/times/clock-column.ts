// The time of day in a column of its own.
import { quote } from "../../bars/quote.js";
import type { Reading } from "../reading.js";
import { isDate } from "./stamp.js";

/** How a time of day without colons is written: as 0930, as 093000, as 09.30 or 9h30, or as a fraction of a day. */
export type ClockForm = "hhmm" | "hhmmss" | "dotted" | "fraction";

const dotted = /^(\d\d?)[.h](\d\d)(?:\.(\d\d))?( ?[ap]m)?$/i;
const fraction = /^0(?:[.,]\d+)?$/;

export const isClock = (cell: string): boolean => /^\d\d?:\d\d/.test(cell) && isDate(`2000-01-01 ${cell}`);

/** The form of a column's times of day. Those that could be meant in two ways are refused. */
export function clockFormOf(sample: readonly string[], position: number, reading: Reading): ClockForm {
  const cells = sample.filter((cell) => /\d/.test(cell));
  const refusal = (doubt: string): Error =>
    reading.error(
      "ambiguous-time",
      `the times of day in column ${position + 1}, such as ${quote(cells.at(-1)!)}, ${doubt}. Write them as 09:30, or pass columns: { time } with the dates alone.`,
      reading.firstLine,
    );
  const share = (test: (cell: string) => boolean): number => cells.filter(test).length / cells.length;
  if (new Set(cells).size > 1 && share((cell) => /^(?:[01]?\d|2[0-4])$/.test(cell)) === 1)
    throw refusal("could be hours, or minutes after midnight");
  if (cells.length === 0 || share((cell) => isClock(cell) || /^\d{1,6}$/.test(cell)) > 0.9 || share(isClock) >= 0.5)
    return cells.some((cell) => /^\d{5,6}$/.test(cell)) ? "hhmmss" : "hhmm";
  if (share((cell) => fraction.test(cell)) === 1 && cells.some((cell) => cell.length > 4)) return "fraction";
  if (share((cell) => dotted.test(cell)) < 1) throw refusal("are in no known form");
  if (share((cell) => /^0\.\d\d$/.test(cell)) === 1) throw refusal("could be fractions of a day");
  if (share((cell) => /^\d\d?\.(?:00|25|50|75)$/.test(cell)) === 1 && cells.some((cell) => !cell.endsWith("00")))
    throw refusal("could be decimal hours");
  return "dotted";
}

/** A time of day as a `Stamp` reads it after a date, or undefined if it is not in the column's form. */
export function plainClock(cell: string, form: ClockForm): string | undefined {
  if (cell === "" || cell.includes(":")) return cell;
  if (form === "fraction") {
    if (!fraction.test(cell)) return undefined;
    const seconds = Math.round(Number(cell.replace(",", ".")) * 86_400);
    return seconds === 86_400 ? "24:00" : new Date(1000 * seconds).toISOString().slice(11, 19);
  }
  if (form === "dotted") {
    const found = dotted.exec(cell);
    return found ? `${found[1]}:${found[2]}:${found[3] ?? "00"}${found[4] ?? ""}` : undefined;
  }
  if (!/^\d+$/.test(cell)) return cell;
  return cell.length > form.length ? undefined : cell.padStart(form.length, "0");
}
