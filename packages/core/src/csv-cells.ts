// What records and frames share when they are written as CSV.
import { InputError } from "./errors.js";
import { checkRoom, formatBytes } from "./memory.js";
import { toWallClock } from "./time/zones.js";

const SAMPLED_LINES = 101;
/** V8 holds no string of more characters. */
const LONGEST_STRING = 2 ** 29 - 24;

/** How text starts if a spreadsheet would run it as a formula. The full-width signs count in some East Asian locales. */
const FORMULA = /^(?:\p{Cc}|\s*[=+\-@＝＋－＠])/u;

/**
 * Text as a CSV cell. What a spreadsheet would run gets a leading apostrophe, and so does any part that would start a
 * cell where `;` or a tab is taken for the separator.
 */
export function csvText(text: string): string {
  const inert = (FORMULA.test(text) ? `'${text}` : text).replace(/([;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A number in full, and NaN as an empty cell. */
export const numberCell = (value: number): string => (Number.isNaN(value) ? "" : String(value));

/** ISO 8601 to the microsecond, on the zone's clock and with its offset, so that a repeated hour is told apart. */
export function timeCell(time: number, zone: string): string {
  const offset = Math.round((toWallClock(time, zone) - time) / 60_000);
  const whole = Math.floor(time);
  const micros = whole === time ? "" : String(Math.min(999, Math.round((time - whole) * 1000))).padStart(3, "0");
  const clock = (new Date(whole + offset * 60_000).toISOString().slice(0, -1) + micros).replace(/\.000$/, "");
  const size = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  return clock + (offset === 0 ? "Z" : `${offset < 0 ? "-" : "+"}${size}`);
}

/** What to call the text, and what to do, if it is too long. */
type Words = Record<"argument" | "remedy", string>;

/** A whole file from its heading's cells and each of its lines. */
export function csvLines(
  headings: readonly string[],
  length: number,
  line: (i: number) => string,
  words: Words,
): string {
  if (length > SAMPLED_LINES) checkLength(length, line, words);
  const lines = Array.from({ length }, (_, i) => line(i));
  return `${[headings.join(","), ...lines].join("\n")}\n`;
}

/** Refuses a text that cannot be held, as lines and then whole, judging by lines from all over it. */
function checkLength(length: number, line: (i: number) => string, words: Words): void {
  let sampled = 0;
  for (let k = 0; k < SAMPLED_LINES; k++) sampled += line(Math.floor((k * length) / SAMPLED_LINES)).length + 1;
  const characters = (sampled / SAMPLED_LINES) * length;
  const need = { place: "toCsv", ...words };
  checkRoom({ objects: 2 * characters + 32 * length }, need);
  if (characters <= LONGEST_STRING) return;
  const [expected, got] = [`at most ${formatBytes(LONGEST_STRING)}`, `about ${formatBytes(characters)}`];
  throw new InputError({ ...need, code: "too-large", value: characters, expected, got });
}
