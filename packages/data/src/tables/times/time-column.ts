import { DAY, formatTime } from "@quantvine/core/internal";
import { grown, trimmed } from "../../bars/bars.js";
import { quote } from "../../bars/quote.js";
import { fixedZone } from "../../bars/zones/fit-zone.js";
import type { Cells } from "../cells.js";
import type { DateOrder } from "../read-options.js";
import type { Reading } from "../reading.js";
import { checkCalendar } from "./calendar.js";
import { plainClock, type ClockForm } from "./clock-column.js";
import { fullYear, plainTime } from "./date-words.js";
import { convertCounts } from "./epoch.js";
import { isDate, midnight, Stamp } from "./stamp.js";

/** The times of a table's rows, in the file's order. */
export interface Times {
  values: Float64Array;
  /** Whether they are readings of a clock in the chosen zone, and not yet instants. */
  local: boolean;
  /** The zone that a typed file names for its instants, or that of the one offset that all rows have. */
  zone?: string | undefined;
  /** Each row's offset from UTC in milliseconds, where they differ. */
  offsets?: Int32Array | undefined;
}

/** The column's times under one order of day and month, for as long as every row allows it. */
interface Candidate {
  readonly order: DateOrder;
  values: Float64Array;
  midnight: number;
}

// A spreadsheet's 1.71598E+12 has lost the digits that tell one bar from the next, so an exponent needs ten of them.
const bareNumber = /^-?\d+(?:[.,]\d+)?$|^\d\.\d{9,}e\+?\d\d?$/i;

/** Whether times are counts since an epoch. `20231009` and `2023` are dates, as long as all their neighbours are. */
export function areCounts(sample: readonly string[]): boolean {
  const numbers = sample.map(plainTime).filter((cell) => bareNumber.test(cell));
  if (2 * numbers.length <= sample.length) return false;
  const dates = numbers.filter((cell) => /^(?:\d{4}|\d{8}|(?:19|20)\d{8,15})$/.test(cell) && isDate(cell));
  return dates.length < (numbers[0]!.length === 8 ? 0.5 : 1) * numbers.length;
}

/** Collects the times in a single pass, and decides the order of day and month over all of them. */
export class TimeColumn {
  dotted = false;
  readonly #reading: Reading;
  readonly #counts: boolean;
  readonly #stamp = new Stamp();
  #candidates: Candidate[];
  /** The times of day that go with counts of days. */
  #clocks: Float64Array | undefined;
  #lastDate = -1;
  #joined = new Uint8Array(128);
  #ruledOutBy = "";
  #firstUnordered: { text: string; line: number } | undefined;
  #sawYearFirst = false;
  #withOffset = 0;
  #offset = 0;
  /** Pairs of a row and its offset from UTC, wherever that changes. */
  readonly #offsetChanges: number[] = [];
  /** For two-digit years: how much more often the first part changed than the third, and whether it could be a year. */
  #shortYears: { first: number; third: number; lead: number; couldLead: boolean } | undefined;

  constructor(
    reading: Reading,
    sample: readonly string[],
    /** That of the time of day, where it has a column of its own. */
    readonly clockForm: ClockForm,
  ) {
    const { dateOrder, timeUnit } = reading.options;
    this.#reading = reading;
    this.#counts = timeUnit !== undefined || areCounts(sample);
    const orders: DateOrder[] = dateOrder ? [dateOrder] : ["dayFirst", "monthFirst"];
    const values = new Float64Array(0);
    // The candidates share one array until they disagree.
    this.#candidates = orders.map((order) => ({ order, values, midnight: NaN }));
  }

  grow(capacity: number): void {
    const [one, other] = this.#candidates as [Candidate, Candidate?];
    const shared = one.values === other?.values;
    one.values = grown(one.values, capacity);
    if (other) other.values = shared ? one.values : grown(other.values, capacity);
    this.#clocks &&= grown(this.#clocks, capacity);
  }

  /** Reads a row's time from one cell, or from two if `clock` is not -1. False if there is none. */
  read(cells: Cells, date: number, clock: number, row: number): boolean {
    if (this.#counts) return this.#readCount(cells, date, row) && (clock < 0 || this.#readClock(cells, clock, row));
    const stamp = this.#stamp;
    if (
      clock >= 0
        ? !this.#scanPair(cells, date, clock)
        : !stamp.scan(cells.bytes, cells.starts[date]!, cells.ends[date]!)
    ) {
      const time = clock >= 0 ? plainClock(cells.text(clock), this.clockForm) : "";
      const day = plainTime(cells.text(date));
      // A midnight with an offset from UTC says nothing sure about the offset of the hours after it.
      const text =
        clock < 0 || /^[0:]*$/.test(time ?? "?") ? day : `${day.replace(/[ T]00:00(?::00(?:\.0+)?)?Z?$/, "")} ${time}`;
      if (time === undefined || !stamp.scanText(text)) return false;
    }
    const key = (stamp.first * 100 + stamp.second) * 1e4 + stamp.third;
    if (key !== this.#lastDate) {
      if (!this.#changeDate(cells, date)) return false;
      this.#lastDate = key;
    }
    let offset = 0;
    if (!Number.isNaN(stamp.offset)) {
      offset = stamp.offset;
      this.#withOffset++;
    }
    if (offset !== this.#offset) this.#offsetChanges.push(row, (this.#offset = offset));
    const sinceMidnight = stamp.clock - offset;
    const candidates = this.#candidates;
    for (let i = 0; i < candidates.length; i++) candidates[i]!.values[row] = candidates[i]!.midnight + sinceMidnight;
    return true;
  }

  #scanPair({ bytes, starts, ends }: Cells, date: number, clock: number): boolean {
    const joined = this.#joined;
    const form = this.clockForm;
    if (form === "dotted" || form === "fraction") return false;
    const width = ends[clock]! - starts[clock]!;
    if (ends[date]! - starts[date]! + width >= joined.length) return false;
    let length = 0;
    let onlyDigits = true;
    for (let i = starts[date]!; i < ends[date]!; i++) joined[length++] = bytes[i]!;
    joined[length++] = 32;
    for (let i = starts[clock]!; i < ends[clock]!; i++) {
      const byte = (joined[length++] = bytes[i]!);
      onlyDigits &&= byte >= 48 && byte <= 57;
    }
    return (!onlyDigits || width === form.length) && this.#stamp.scan(joined, 0, length);
  }

  #readClock(cells: Cells, position: number, row: number): boolean {
    const stamp = this.#stamp;
    const time = plainClock(cells.text(position), this.clockForm);
    if (time === undefined || !stamp.scanText(`2000-01-01 ${time}`) || !Number.isNaN(stamp.offset)) return false;
    (this.#clocks ??= new Float64Array(this.#candidates[0]!.values.length))[row] = stamp.clock;
    return true;
  }

  #addClocks(days: Float64Array, clocks: Float64Array, lineOf: (row: number) => number): void {
    for (let row = 0; row < days.length; row++) {
      const clock = days[row]! % DAY;
      if (clock === 0) days[row]! += clocks[row]!;
      else if (clock !== clocks[row]) {
        const problem = `the date ${formatTime(days[row]!)} has a time of day, and another stands beside it.`;
        throw this.#reading.error("ambiguous-time", `${problem} Pick one column with columns: { time }.`, lineOf(row));
      }
    }
  }

  #readCount(cells: Cells, position: number, row: number): boolean {
    const { bytes } = cells;
    const start = cells.starts[position]!;
    const end = cells.ends[position]!;
    let count = 0;
    let i = start;
    for (; i < end && bytes[i]! >= 48 && bytes[i]! <= 57; i++) count = count * 10 + (bytes[i]! - 48);
    if (i === start || i < end || count > Number.MAX_SAFE_INTEGER) {
      const text = plainTime(cells.text(position));
      if (!bareNumber.test(text)) return false;
      count = Number(text.replace(",", "."));
    }
    this.#candidates[0]!.values[row] = count;
    return true;
  }

  #midnightIn(order: DateOrder): number {
    const { first, second, third, yearFirst } = this.#stamp;
    if (yearFirst) return midnight(first, second, third);
    if (order === "yearFirst") return midnight(fullYear(first), second, third);
    const year = third < 100 ? fullYear(third) : third;
    return order === "dayFirst" ? midnight(year, second, first) : midnight(year, first, second);
  }

  #changeDate(cells: Cells, position: number): boolean {
    const { first, second, third, yearFirst, divider } = this.#stamp;
    const [one, other] = this.#candidates as [Candidate, Candidate?];
    const underOne = this.#midnightIn(one.order);
    const underOther = other ? (yearFirst ? underOne : this.#midnightIn(other.order)) : NaN;
    if (Number.isNaN(underOne) && Number.isNaN(underOther)) {
      if (yearFirst || !isDate(cells.text(position)) || (other ?? Math.max(first, second) > 31)) return false;
      const reason = this.#ruledOutBy || "the option dateOrder";
      const problem = `${quote(cells.text(position))} is not a date in the order ${one.order}, which ${reason} demands.`;
      throw this.#reading.error("bad-time", `${problem} Write all dates in one way.`, cells.line);
    }
    one.midnight = underOne;
    if (other) other.midnight = underOther;
    if (yearFirst) return (this.#sawYearFirst = true);

    this.dotted = divider === 46;
    this.#firstUnordered ??= { text: cells.text(position), line: cells.line };
    if (third < 100) {
      const short = (this.#shortYears ??= { first, third, lead: 0, couldLead: true });
      short.lead += Number(first !== short.first) - Number(third !== short.third);
      short.couldLead &&= !Number.isNaN(this.#midnightIn("yearFirst"));
      [short.first, short.third] = [first, third];
    }
    if (!other || underOne === underOther) return true;
    if (Number.isNaN(underOne) || Number.isNaN(underOther)) {
      this.#candidates = [Number.isNaN(underOne) ? other : one];
      this.#ruledOutBy = `${quote(cells.text(position))} on ${this.#reading.unit} ${cells.line}`;
    } else if (one.values === other.values) {
      other.values = one.values.slice();
      this.#firstUnordered = { text: cells.text(position), line: cells.line };
    }
    return true;
  }

  #settleOrder(values: Float64Array, lineOf: (row: number) => number): void {
    const reading = this.#reading;
    const [one, other] = this.#candidates as [Candidate, Candidate?];
    const { text, line } = this.#firstUnordered!;
    if (other && other.values !== one.values) {
      const span = ({ values }: Candidate, last: number): string =>
        `${formatTime(values[0]!)} to ${formatTime(values[last]!)}`;
      const problem =
        `the date ${quote(text)} is ambiguous: the rows run from ${span(one, values.length - 1)} if the day is first, ` +
        `and from ${span(other, values.length - 1)} if the month is.`;
      throw reading.error("ambiguous-dates", `${problem} Pass dateOrder: "dayFirst" or "monthFirst".`, line);
    }
    const short = this.#shortYears;
    if (short?.couldLead && short.lead <= 0 && !reading.options.dateOrder) {
      const problem = `the date ${quote(text)} is ambiguous: the year could be first or last.`;
      throw reading.error(
        "ambiguous-dates",
        `${problem} Pass dateOrder: "dayFirst", "monthFirst" or "yearFirst".`,
        line,
      );
    }
    if (short) reading.notes.push("Each two-digit year was read as the latest that is not after next year.");
    reading.found.dateOrder = one.order;
    if (!this.#sawYearFirst) return;
    // A spreadsheet that takes only some of a column's dates for dates swaps their days and months.
    const direction = Math.sign(values.at(-1)! - values[0]!);
    const row = values.findIndex((time, at) => at > 0 && (time - values[at - 1]!) * direction < 0);
    if (row === -1) return;
    const problem = "the dates are written in two ways and are out of order, so days and months may have been swapped.";
    throw reading.error("ambiguous-dates", `${problem} Write all dates in one way.`, lineOf(row));
  }

  finish(rows: number, lineOf: (row: number) => number): Times {
    const reading = this.#reading;
    const values = trimmed(this.#candidates[0]!.values, rows);
    if (this.#counts) {
      reading.found.timeUnit = convertCounts(values, reading, lineOf);
      if (this.#clocks) this.#addClocks(values, this.#clocks, lineOf);
      return { values, local: reading.found.timeUnit === "spreadsheetDays" || this.#clocks !== undefined };
    }
    if (this.#firstUnordered) this.#settleOrder(values, lineOf);
    else reading.found.dateOrder = "yearFirst";
    checkCalendar(values, this.#shortYears !== undefined, reading, lineOf(0));
    if (this.#withOffset > 0 && this.#withOffset < rows) {
      const problem = `${this.#withOffset} of the ${rows} times have an offset from UTC and the others have none.`;
      if ((reading.options.zone ?? "UTC") !== "UTC")
        throw reading.error("bad-time", `${problem} Write all in one way.`);
      reading.notes.push(`${problem} Those were read as UTC.`);
    }
    return { values, local: this.#withOffset === 0, ...this.#stated(rows) };
  }

  #stated(rows: number): Pick<Times, "zone" | "offsets"> {
    const changes = this.#offsetChanges;
    if (changes.length === 0 || (changes.length === 2 && changes[0] === 0)) return { zone: fixedZone(this.#offset) };
    const offsets = new Int32Array(rows);
    for (let at = 0; at < changes.length; at += 2) offsets.fill(changes[at + 1]!, changes[at], changes[at + 2]);
    return { offsets };
  }
}
