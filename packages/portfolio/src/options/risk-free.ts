// A risk-free rate that varies by row or column.
import { InputError } from "@quantvine/core";
import { ffillKernel, isPerColumn, isTable, type Broadcast } from "@quantvine/core/internal";

export const RATE_LIMITS = { above: -1, below: 1, remedy: "It is an annual fraction: 0.03 is 3%." };

/** Whether the option is more than one number. */
export const isRateSeries = (rate: unknown): boolean => typeof rate === "object" && rate !== null;

/** Whether it has a value of its own for each column. */
export const isWideRate = (rate: unknown): boolean => isPerColumn(rate) || (isTable(rate) && rate.cols > 1);

/**
 * One column's checked rates, with NaN replaced by the last rate.
 * @param needed The first row whose return is measured against a rate. Those before it take the first that is known.
 * @param before The rate of the row before the first, if there is one.
 */
export function readRates(shape: Broadcast, col: number, needed: number, before = NaN): Float64Array {
  const given = shape.series("riskFreeRate", col);
  const refuse = (row: number, expected: string, remedy: string): never => {
    const argument = `riskFreeRate at row ${row}${shape.index.dated ? ` (${shape.index.format(row)})` : ""}`;
    throw new InputError({ code: "out-of-range", place: shape.place, argument, value: given[row], expected, remedy });
  };
  const bad = given.findIndex((rate) => Math.abs(rate) >= 1);
  if (bad >= 0) refuse(bad, "between -1 and 1", RATE_LIMITS.remedy);
  const rates = ffillKernel(given);
  if (Number.isNaN(before) && Number.isNaN(rates[needed]))
    refuse(needed, "known", "NaN carries the last rate, and there is none yet. Fill the first rows, or start later.");
  const first = rates.findIndex((rate) => !Number.isNaN(rate));
  return rates.fill(Number.isNaN(before) ? (rates[first] ?? 0) : before, 0, first < 0 ? undefined : first);
}

/** The mean of several series of rates, row by row. */
export function meanRates(all: readonly Float64Array[]): Float64Array {
  const first = all[0]!;
  if (all.every((rates) => rates === first)) return first;
  return first.map((_, t) => all.reduce((sum, rates) => sum + rates[t]!, 0) / all.length);
}

/** The one rate that compounds to as much as these. */
export function steadyRate(rates: Float64Array): number {
  if (rates.every((rate) => rate === rates[0])) return rates[0] ?? 0;
  return Math.expm1(rates.reduce((sum, rate) => sum + Math.log1p(rate), 0) / rates.length);
}
