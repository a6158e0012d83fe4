import { InputError, type TimeIndex } from "@quantvine/core";
import {
  addTimeframe,
  checkBoolean,
  checkNumber,
  checkOptions,
  DAY,
  isPlainObject,
  nominalLength,
  parseDuration,
  parseTimeframe,
  toTime,
  type Timeframe,
} from "@quantvine/core/internal";
import type { MarketOptions } from "./types.js";

/** What a span's numbers count. */
export type SpanUnit = "rows" | "milliseconds" | "days";

/** A duration. Whole days follow the calendar, so that a clock change does not move a daily bar past their end. */
export function readDuration(text: string, place: string, argument: string): [amount: number, unit: SpanUnit] {
  const length = parseDuration(text, { place, argument });
  const inDays = length > 0 && length % DAY === 0 && /^[\d. ]*[dw]/i.test(text);
  return inDays ? [length / DAY, "days"] : [length, "milliseconds"];
}

/** The instant that lies a span of time after the start of a bar. */
export function timeAfter({ times, zone }: TimeIndex, row: number, amount: number, unit: SpanUnit): number {
  return unit === "days" ? addTimeframe(times[row]!, { count: amount, unit: "day" }, zone) : times[row]! + amount;
}

/** Reads a span option into `operands[name]`. */
export function collectSpan(
  span: unknown,
  name: string,
  operands: Record<string, unknown>,
  place: string,
): SpanUnit | undefined {
  if (span === undefined) return undefined;
  if (isPlainObject(span)) checkOptions(span, ["milliseconds"], place, name);
  const [amount, unit]: [unknown, SpanUnit] =
    typeof span === "string"
      ? readDuration(span, place, name)
      : isPlainObject(span)
        ? [span.milliseconds, "milliseconds"]
        : [span, "rows"];
  operands[name] = amount;
  return unit;
}

/** How `dtStop` finds its moment. For `"row"` and `"time"`, the operand of that name holds it. */
export type DeadlineRule = { readonly lastBefore: boolean } & (
  | { readonly kind: "row" | "time" }
  | { readonly kind: "date"; readonly date: string | Date }
  | { readonly kind: "timeOfDay"; readonly milliseconds: number }
  | { readonly kind: "period"; readonly timeframe: Timeframe }
);

export function collectDeadline(
  option: unknown,
  operands: Record<string, unknown>,
  place: string,
): DeadlineRule | undefined {
  if (option === undefined) return undefined;
  const site = { place, argument: "dtStop" };
  if (isPlainObject(option) && "row" in option) {
    checkOptions(option, ["row"], place, "dtStop");
    operands.dtStop = option.row;
    return { kind: "row", lastBefore: false };
  }
  if (isPlainObject(option)) checkOptions(option, ["at", "lastBefore", "row"], place, "dtStop");
  const { at, lastBefore: given } = isPlainObject(option) ? option : { at: option, lastBefore: undefined };
  if (given !== undefined) checkBoolean(given, { place, argument: "dtStop.lastBefore" });
  const lastBefore = given ?? false;
  if (at === undefined || at instanceof Date || (typeof at === "string" && /^\d{4}(-|$)/.test(at))) {
    toTime(at, "UTC", site);
    return { kind: "date", date: at as string | Date, lastBefore };
  }
  if (typeof at !== "string") {
    operands.dtStop = at;
    return { kind: "time", lastBefore };
  }
  const clock = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(at);
  if (clock)
    return {
      kind: "timeOfDay",
      milliseconds: (Number(clock[1]) * 3600 + Number(clock[2]) * 60 + Number(clock[3] ?? 0)) * 1000,
      lastBefore,
    };
  const remedy = 'A date ("2024-01-01") or a time of day ("16:00") will do too.';
  return { kind: "period", timeframe: parseTimeframe(at, { ...site, remedy }), lastBefore: given ?? true };
}

export function requireTimes(index: TimeIndex, place: string, argument: string, value: unknown, remedy: string): void {
  if (index.dated) return;
  const expected = "used with prices that have times";
  throw new InputError({
    code: "needs-times",
    place,
    argument,
    value,
    expected,
    got: "undated prices",
    remedy: `Pass frames with an index, or the index option${remedy}.`,
  });
}

/** How long a bar lasts: as given, or the index's usual step, in calendar days or months where it is about that long. */
export function resolveFrequency(frequency: unknown, index: TimeIndex, place: string): Timeframe | undefined {
  if (frequency !== undefined) return parseTimeframe(frequency, { place, argument: "frequency" });
  const { step } = index;
  if (Number.isNaN(step)) return undefined;
  const [days, months] = [Math.round(step / DAY), Math.round(step / (30.4375 * DAY))];
  if (days === 0 || Math.abs(step - days * DAY) > DAY / 24) return { count: step, unit: "millisecond" };
  return months > 0 && Math.abs(days - 30.4375 * months) < 2.5
    ? { count: months, unit: "month" }
    : { count: days, unit: "day" };
}

/** The options that say how long a bar and a year are. */
export type YearTerms = Pick<MarketOptions, "periodsPerYear" | "yearLength" | "frequency">;

/** Rows in a year; NaN if nothing says. */
export function resolvePeriodsPerYear(
  { periodsPerYear, yearLength, frequency }: YearTerms,
  index: TimeIndex,
  place: string,
): number {
  if (periodsPerYear !== undefined) {
    checkNumber(periodsPerYear, { place, argument: "periodsPerYear", above: 0 });
    return periodsPerYear;
  }
  if (frequency !== undefined) parseTimeframe(frequency, { place, argument: "frequency" });
  if (yearLength === undefined) return index.periodsPerYear;
  const bar = resolveFrequency(frequency, index, place);
  return parseDuration(yearLength, { place, argument: "yearLength" }) / (bar ? nominalLength(bar) : NaN);
}
