// How long a run's bars and years are.
import { InputError, type TimeIndex } from "@quantvine/core";
import {
  checkNumber,
  DAY,
  nominalLength,
  parseDuration,
  parseTimeframe,
  type Timeframe,
} from "@quantvine/core/internal";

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
export interface YearTerms {
  readonly periodsPerYear?: number | undefined;
  readonly yearLength?: string | undefined;
  readonly frequency?: string | undefined;
}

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
