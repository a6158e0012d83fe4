import { normalise } from "../../bars/field-names.js";
import { quoteAll } from "../../bars/quote.js";
import { meaningsOf, type Meaning } from "../headings.js";
import type { Reading } from "../reading.js";
import { clockFormOf, isClock, type ClockForm } from "../times/clock-column.js";
import { isDate, isTime } from "../times/stamp.js";
import { findColumn, mostly, type Outline } from "./outline.js";
import { isOtherEvent, pickAmong } from "./rival-times.js";

export interface TimePlan {
  readonly date: number;
  /** The column of the time of day, or -1. */
  readonly clock: number;
  readonly clockForm: ClockForm;
  /** The zone that a column of its own names, if it is not UTC. */
  readonly zoneNamed: string | undefined;
}

function withClock(outline: Outline, date: number, clock: number, reading: Reading): TimePlan {
  const { headings, sample } = outline;
  const half = sample.findIndex((cells) => mostly(cells, (cell) => /^[ap]\.?m\.?$/i.test(cell)));
  if (half === Math.max(date, clock) + 1 && meaningsOf(headings)[half]?.part !== "symbol" && outline.named) {
    const problem = `AM and PM are in column ${half + 1}, apart from the times.`;
    const remedy = "Join them to the times, or pass columns: { time } if they are no part of them.";
    if (reading.options.columns?.time === undefined) throw reading.error("ambiguous-time", `${problem} ${remedy}`);
  }
  const clockForm = clockFormOf(sample[clock] ?? [], clock, reading);
  const zones = sample[headings.findIndex((heading) => /^(?:tz|timezone)$/.test(normalise(heading)))];
  const zoneNamed = zones?.find((cell) => !/^(?:|z|(?:etc\/)?(?:utc|gmt)|\+?0+(?::00)?)$/i.test(cell));
  return { date, clock, clockForm, zoneNamed };
}

const saysDate = (heading: string): boolean => /^(?:day|month|dat[aeu]\w*)(?:\.\d+)?$/i.test(heading);

/** Whether a cell is a whole day, as a date or as a spreadsheet counts them. */
function isDay(cell: string): boolean {
  const date = cell.replace(/[ T]00:00(:00(\.0+)?)?(?:Z|[+-]\d\d:\d\d)?$/, "").replace(/ (?:19|20)\d\d$/, "");
  return /^\d{5}(?:[.,]0+)?$/.test(cell) || (isDate(cell) && !/:|\d[ T]\d{4,6}$|^\d{9}/.test(date));
}

class TimePlanner {
  readonly #meanings: (Meaning | undefined)[];
  readonly #positions: number[];
  /** The columns that are headed as times. */
  readonly #named: number[];

  constructor(
    readonly outline: Outline,
    readonly reading: Reading,
  ) {
    this.#meanings = meaningsOf(outline.headings);
    this.#positions = outline.headings.map((_, position) => position);
    this.#named = this.#positions.filter((position) => this.#meanings[position]?.part === "time");
  }

  #holds(position: number, test: RegExp | ((cell: string) => boolean)): boolean {
    return mostly(this.outline.sample[position]!, test instanceof RegExp ? (cell) => test.test(cell) : test);
  }

  /** 10.05.00 reads as a date too, but not under a heading such as Time beside one such as Date. */
  #isDottedClock(position: number): boolean {
    const { headings } = this.outline;
    const isBesideDate = !saysDate(headings[position]!) && headings.some(saysDate);
    return isBesideDate && this.#holds(position, /^\d\d?\.[0-5]\d\.[0-5]\d$/);
  }

  #namedDate(): number | undefined {
    const { headings, sample } = this.outline;
    const named = this.#named;
    const timed = named.filter((at) => this.#holds(at, isTime) && !this.#isDottedClock(at));
    const serial = named.find((at) => saysDate(headings[at]!) && this.#holds(at, /^\d{5}(?:[.,]\d+)?$/));
    const changes = (at: number): boolean => new Set(sample[at]).size > 1;
    // A spreadsheet's days could be any numbers, so they count only where no other times change from row to row.
    if (serial !== undefined && (timed.length === 0 || (changes(serial) && !timed.some(changes)))) return serial;
    return timed.length > 0
      ? pickAmong(timed, this.outline, this.reading)
      : named.find((at) => !this.#holds(at, isClock));
  }

  date(): number {
    const { outline, reading } = this;
    const { headings, named } = outline;
    const date = this.#namedDate();
    if (date !== undefined) return date;
    const dated = this.#positions.filter(
      (at) => !this.#meanings[at] && this.#holds(at, (cell) => isTime(cell) && (at < 2 || /[^\d.]|\..*\./.test(cell))),
    );
    const own = dated.filter((at) => !isOtherEvent(headings[at]!));
    if (own.length > 0) return named ? pickAmong(own, outline, reading) : own[0]!;
    const seen =
      dated.length > 0
        ? ` but ${quoteAll(dated.map((at) => headings[at]!))}, which may not be the bars' own`
        : named
          ? ` among ${quoteAll(headings)}`
          : "";
    const remedy = "Name it with columns: { time }, or check the separator.";
    throw reading.error("no-time", `there is no column of dates or times${seen}. ${remedy}`, reading.firstLine);
  }

  clock(date: number): number | undefined {
    if (!this.#holds(date, isDay)) return undefined;
    const { headings, sample, named } = this.outline;
    const others = this.#positions.filter((at) => at !== date && !isOtherEvent(headings[at]!));
    const written = others.find((at) => (this.#named.includes(at) || at === date + 1) && this.#holds(at, isClock));
    if (written !== undefined) return written;
    if (!named) {
      const next = date + 1;
      const isDigits = headings.length >= date + 7 && this.#holds(next, /^(?:[01]\d|2[0-3])[0-5]\d(?:00)?$/);
      return isDigits && sample[next]!.some((cell) => cell.startsWith("0")) ? next : undefined;
    }
    // What is headed as a time and is no date must be read or refused, whatever its form. Some such words are tickers.
    return others.find(
      (at) =>
        this.#named.includes(at) &&
        !saysDate(headings[at]!) &&
        !/^(?:DT|TS|ORA)$/.test(headings[at]!) &&
        (this.#isDottedClock(at) || this.#holds(at, (cell) => /^\d/.test(cell) && !isTime(cell))),
    );
  }
}

/** Picks the column of times, and that of the time of day where it is separate. */
export function planTime(outline: Outline, reading: Reading): TimePlan {
  const choice = reading.options.columns?.time;
  if (choice !== undefined) {
    const [date, clock] = [choice].flat().map((one) => findColumn(outline, "time", one, reading));
    return withClock(outline, date!, clock ?? -1, reading);
  }
  const planner = new TimePlanner(outline, reading);
  const date = planner.date();
  return withClock(outline, date, planner.clock(date) ?? -1, reading);
}
