import { brand, brandOf } from "../brand.js";
import { checkOptions } from "../checks.js";
import { InputError } from "../errors.js";
import { sameBytes } from "../same-bytes.js";
import { formatTime, MAX_TIME, toTime, type TimeLike } from "./instant.js";
import type { Period } from "./period.js";
import { rowsPerYear } from "./rows-per-year.js";
import { zoneOffsets } from "./zones.js";

/** The rows of a frame: strictly increasing times, or just row numbers. Make one with {@link timeIndex}. */
export class TimeIndex {
  static {
    brand(this.prototype, "time index");
  }

  /** Whether the rows have times. An index without them takes on the times of whatever it is combined with. */
  readonly dated: boolean;
  /** The number of rows. */
  readonly length: number;
  #times: Float64Array | undefined;
  #step: number | undefined;
  #periodsPerYear: number | undefined;

  /** @internal Takes checked times, or a number of undated rows. */
  constructor(
    times: Float64Array | number,
    /** The zone whose clock and calendar apply. */
    readonly zone = "UTC",
    /** @internal For rows that were cut from a longer timetable, the time of the bar after the last; otherwise NaN. */
    readonly nextTime = NaN,
    /** @internal For rows made by resampling, the period that each stands for. */
    readonly period?: Period,
    /** @internal For rows cut from a longer table, the time of each symbol's next price, or NaN if it has none. */
    readonly nextPrices?: ReadonlyMap<unknown, number>,
  ) {
    this.dated = typeof times !== "number";
    this.length = typeof times === "number" ? times : times.length;
    this.#times = typeof times === "number" ? undefined : times;
  }

  /** Each row's time in epoch milliseconds, which for a bar is its start; `0, 1, 2, …` when undated. Not a copy. */
  get times(): Float64Array {
    return (this.#times ??= Float64Array.from({ length: this.length }, (_, row) => row));
  }

  /** The usual distance between rows in milliseconds: the lower median. NaN when undated or under two rows. */
  get step(): number {
    if (!this.dated || this.length < 2) return NaN;
    const { times } = this;
    return (this.#step ??= times
      .subarray(1)
      .map((time, row) => time - times[row]!)
      .sort()[(this.length - 2) >> 1]!);
  }

  /**
   * How many rows make a year of 365.25 days, on average: about 252 for daily stock prices, and 365.25 for a market
   * that never closes. Under half a year of rows is taken for part of a weekly timetable, so that one week of a stock's
   * bars gives about as many as a year of them. NaN when undated or under two rows.
   */
  get periodsPerYear(): number {
    if (!this.dated || this.length < 2) return NaN;
    return (this.#periodsPerYear ??= rowsPerYear(this.times));
  }

  /** The first row at or after a time, or `length` if there is none. Text without an offset is in this zone. */
  rowAtOrAfter(time: TimeLike): number {
    const target = toTime(time, this.zone, { place: "rowAtOrAfter", argument: "time" });
    const { times } = this;
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (times[middle]! < target) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The rows from `start` up to `end`, as `Array.slice` counts them. It shares this index's memory. */
  slice(start?: number, end?: number): TimeIndex {
    const times = this.times.subarray(start, end);
    return new TimeIndex(this.dated ? times : times.length, this.zone, NaN, this.period);
  }

  /** Whether both hold the same instants, in whatever zones. */
  equals(other: TimeIndex): boolean {
    if (this === other) return true;
    return (
      this.length === other.length && this.dated === other.dated && (!this.dated || sameBytes(this.times, other.times))
    );
  }

  /** @internal What `JSON.stringify` writes, which leaves out what the index knows of periods and later rows. */
  toJSON(): { zone: string; dated: boolean; length: number } {
    return { zone: this.zone, dated: this.dated, length: this.length };
  }

  /** A row's time on this zone's clock, or its number when undated. */
  format(row: number): string {
    return this.dated ? formatTime(this.times[row] ?? NaN, this.zone) : String(row);
  }
}

/** Whether a value is a {@link TimeIndex}, from any installed copy. */
export function isTimeIndex(value: unknown): value is TimeIndex {
  return brandOf(value) === "time index";
}

/** An index that shares no times with this one, and knows all that it does. */
export function copyIndex(index: TimeIndex): TimeIndex {
  const { zone, nextTime, period, nextPrices } = index;
  return new TimeIndex(index.dated ? index.times.slice() : index.length, zone, nextTime, period, nextPrices);
}

/** The same rows, standing for another period or for none. */
export function withPeriod(index: TimeIndex, period: Period | undefined): TimeIndex {
  return period === index.period || !index.dated
    ? index
    : new TimeIndex(index.times, index.zone, index.nextTime, period, index.nextPrices);
}

/** An index, or the times to make one of. */
export type IndexLike = TimeIndex | ArrayLike<TimeLike>;

export function toIndex(input: IndexLike, zone: string | undefined, place: string, argument = "index"): TimeIndex {
  if (zone !== undefined) zoneOffsets(zone, { place, argument: "zone" });
  if (isTimeIndex(input))
    return zone === undefined || !input.dated
      ? input
      : new TimeIndex(input.times, zone, input.nextTime, input.period, input.nextPrices);
  if (!Array.isArray(input) && !ArrayBuffer.isView(input)) {
    throw new InputError({ code: "wrong-type", place, argument, value: input, expected: "an array of times" });
  }
  const read = (time: unknown, row: number): number =>
    typeof time === "number" && Math.abs(time) <= MAX_TIME
      ? time
      : toTime(time, zone ?? "UTC", { place, argument: `${argument}[${row}]` });
  const times = input instanceof Float64Array ? input : Float64Array.from(input as ArrayLike<unknown>, read);
  for (let row = 0; row < times.length; row++) {
    const time = read(times[row], row);
    if (row === 0 || time > times[row - 1]!) continue;
    throw new InputError({
      code: "unsorted",
      place,
      argument: `${argument}[${row}]`,
      value: time,
      expected: `later than the time before it (${formatTime(times[row - 1]!, zone)})`,
      got: formatTime(time, zone),
      remedy: "Sort the rows oldest first, and drop repeated times.",
    });
  }
  return new TimeIndex(times, zone);
}

/**
 * Makes an index of strictly increasing times. A `Float64Array` is shared, not copied.
 * @param options.zone An IANA zone or a fixed offset, also used to read text that has none. Default: `"UTC"`.
 * @example timeIndex(["2024-01-02 09:30", "2024-01-02 09:45"], { zone: "America/New_York" });
 */
export function timeIndex(times: IndexLike, options: { zone?: string } = {}): TimeIndex {
  checkOptions(options, ["zone"], "timeIndex");
  return toIndex(times, options.zone, "timeIndex", "times");
}
