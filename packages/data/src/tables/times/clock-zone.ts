import { DAY } from "@quantvine/core/internal";
import { quote } from "../../bars/quote.js";
import type { Reading } from "../reading.js";
import type { Times } from "./time-column.js";

const zoneHeadings = [
  /(?:UTC|GMT) ?[+-]0?[1-9]|[([ _](?!GMT)[A-Z]{1,3}T[)\]]?$|[A-Z][a-z]+\/[A-Z][a-z]+.*\)/,
  /[([ _](?:[ecmp][sd]?t|[cew]es?t|mes?z|[bijk]st|hkt|msk|nyc?)[)\]]?$/i,
  /eastern|central|pacific|new.?york|chicago|london|berlin|tokyo/i,
];

/**
 * Whether times are to be read on the clock of the option `zone`. Under a heading such as `Time (EET)` they are not in
 * UTC, and under `Gmt time` they are in nothing else.
 * @param zoneNamed The zone that a column of its own names, if it is not UTC.
 */
export function areLocal({ values, local }: Times, zoneNamed: string | undefined, reading: Reading): boolean {
  if (!local) return false;
  const { zone } = reading.options;
  const headings = reading.found.columns!.time!;
  const other = headings.find((text) => zoneHeadings.some((form) => form.test(text)));
  const utc = other ? undefined : headings.find((text) => /(?<![a-z])(?:utc|gmt)(?![a-z]| ?[+-])/i.test(text));
  const isAtStake = zone === undefined ? (other ?? zoneNamed) : zone !== "UTC" && utc;
  if (!isAtStake || values.every((time) => time % DAY === 0)) return true;
  if (zone !== undefined) {
    reading.notes.push(`The times were read as UTC, as the heading ${quote(utc!)} says, and are shown in ${zone}.`);
    return false;
  }
  const witness = other ? `the heading ${quote(other)} names a zone` : `a column names the zone ${quote(zoneNamed!)}`;
  const problem = `${witness}, but the times have no offset.`;
  throw reading.error("ambiguous-time", `${problem} Pass zone, such as "Europe/Athens", "-05:00" or "UTC".`);
}
