import { parseOffset } from "@quantvine/core/internal";
import { plainCell } from "../number-text.js";

// English, German, French, Spanish, Italian, Portuguese and Dutch. Any start of three letters or more will do.
const months = [
  "january januar janvier enero gennaio janeiro januari janner",
  "february februar fevrier febrero febbraio fevereiro februari",
  "march marz mrz maerz mars marzo marco maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august aout agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro",
].map((names) => names.split(" "));

const monthsSeen = new Map<string, number>();

function monthNumber(word: string): number {
  let month = monthsSeen.get(word);
  if (month) return month;
  const start = word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const fits = months.filter((names) => names.some((name) => name.startsWith(start)));
  month = fits.length === 1 ? months.indexOf(fits[0]!) + 1 : 0;
  if (month) monthsSeen.set(word, month);
  return month;
}

const nextYear = new Date().getUTCFullYear() + 1;

/** The latest year with these last two digits that is not after next year. */
export function fullYear(year: number): number {
  return nextYear - ((nextYear - year) % 100);
}

/** A time that is one number, without the marks that a spreadsheet gives to numbers: `20,231,009`, `20231009.0`. */
export function plainTime(cell: string): string {
  const text = plainCell(cell);
  return /^\d{1,3}([,. '])\d{3}(?:\1\d{3})+$/.test(text)
    ? text.replace(/\D/g, "")
    : text.replace(/^(\d{8,})[.,]0+(?= |$)/, "$1");
}

const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const day = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const month = String.raw`(?<month>\p{L}{3,10})\.?`;
const year = String.raw`(?<year>\d{4}|\d\d)(?![\d:])`;
const forms = [
  String.raw`${month} ${day} (?<rest>\d\d:.*) (?<year>\d{4})`,
  String.raw`${month}[ /-]${day}(?:, ?|[ /-])${year}(?<rest>.*)`,
  String.raw`(?<year>\d{4})[ /-]${month}[ /-]${day}(?<rest>.*)`,
  String.raw`${day}(?:\. ?| de |[ /-])?${month}(?:, ?| de |[ /-])?${year}(?<rest>.*)`,
  String.raw`${month}[ /-](?<year>\d{4})`,
].map((form) => new RegExp(`^${form}$`, "iu"));

/** A date with its words turned into numbers: `Fri, 5 Jan 2024 09:30` becomes `2024-1-5 09:30`. */
export function withoutWords(cell: string): string {
  const text = plainTime(cell)
    .replace(weekday, "")
    .replace(/^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]/, "$1-$2-$3")
    .replace(/^(\d{1,4})\. (\d\d?)\. (?=\d)/, "$1.$2.")
    .replace(" at ", " ");
  for (const form of forms) {
    const found = form.exec(text)?.groups;
    if (!found) continue;
    const inFull = found.year!.length === 2 ? fullYear(Number(found.year)) : found.year;
    return `${inFull}-${monthNumber(found.month!)}-${found.day ?? 1} ${found.rest ?? ""}`.trim();
  }
  return text;
}

// Only abbreviations that mean one thing to traders. CST, IST and BST each name several zones.
const zoneHours = new Map(
  Object.entries({ EST: -5, EDT: -4, MDT: -6, PST: -8, PDT: -7, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, JST: 9, HKT: 8 }),
);

/** What follows the digits of a time of day. */
export interface Ending {
  /** 0 for AM, 12 for PM, and -1 on a 24-hour clock. */
  half: number;
  /** Milliseconds ahead of UTC, or NaN if none is written. */
  offset: number;
}

export function readEnding(text: string): Ending | undefined {
  const match = /^(?:[ -]?([ap])\.?m\.?)? ?([^ [(]*)(?: UTC)?(?: ?[([](.*)[)\]])?$/i.exec(text.replace(/\s+/g, " "));
  if (!match) return undefined;
  // A name in brackets only explains an offset before it. Without one, it is the zone.
  const [, half, plain, bracketed = ""] = match;
  const zone =
    plain || (/^(?:[A-Z]{1,3}[TZ]$|UTC|GMT)|\/| Time$/.test(bracketed) && bracketed !== "SAT" ? bracketed : "");
  const hours = zoneHours.get(zone.toUpperCase());
  const offset = zone === "" ? NaN : hours === undefined ? parseOffset(zone) : hours * 3_600_000;
  return offset === undefined ? undefined : { half: half ? (half.toLowerCase() === "p" ? 12 : 0) : -1, offset };
}
