import { checkInteger, checkOptions } from "../checks.js";

/** A window that ends at each row. */
export interface RollingOptions {
  /** The window's length in rows, the current one included. */
  window: number;
  /** How many of them must not be NaN for a result. Default: the whole window. */
  minPeriods?: number;
}

/** Checks a rolling function's options, which may also have the keys in `others`, and fills in the default. */
export function resolveWindow(
  options: RollingOptions,
  place: string,
  others: readonly string[] = [],
): Required<RollingOptions> {
  checkOptions(options, ["window", "minPeriods", ...others], place);
  const { window, minPeriods = window } = options;
  checkInteger(window, {
    place,
    argument: "window",
    min: 1,
    remedy: "Give the number of rows that each window spans.",
  });
  checkInteger(minPeriods, { place, argument: "minPeriods", min: 0, max: window });
  return { window, minPeriods };
}

/** A window from the first row to each row. */
export interface ExpandingOptions {
  /** How many rows so far must not be NaN for a result. Default: 1. */
  minPeriods?: number;
}

/** Checks an expanding function's options, which may also have the keys in `others`, and gives `minPeriods`. */
export function resolveExpanding(options: ExpandingOptions, place: string, others: readonly string[] = []): number {
  checkOptions(options, ["minPeriods", ...others], place);
  const { minPeriods = 1 } = options;
  checkInteger(minPeriods, { place, argument: "minPeriods", min: 0 });
  return minPeriods;
}

/** How a variance is scaled. */
export interface DdofOptions {
  /** The divisor is the number of values less this: 1 for a sample, 0 for a population. Default: 1. */
  ddof?: number;
}

export function resolveDdof({ ddof = 1 }: DdofOptions, place: string): number {
  checkInteger(ddof, { place, argument: "ddof", min: 0 });
  return ddof;
}

/** How many rows a series begins with that are NaN, as returns and most indicators do. */
export function leadingGap(values: Float64Array): number {
  let first = 0;
  while (first < values.length && Number.isNaN(values[first])) first++;
  return first;
}

/** Sets to NaN each row of `results` whose window holds fewer than `needed` values. */
export function blankShortWindows(
  results: Float64Array,
  values: Float64Array,
  window: number,
  needed: number,
): Float64Array {
  const rows = values.length;
  let t = 0;
  while (t < rows && !Number.isNaN(values[t]!)) t++;
  results.fill(NaN, 0, Math.min(t, Math.max(needed - 1, 0)));
  for (let count = Math.min(t, window); t < rows; t++) {
    if (!Number.isNaN(values[t]!)) count++;
    if (t >= window && !Number.isNaN(values[t - window]!)) count--;
    if (count < needed) results[t] = NaN;
  }
  return results;
}
