import type { NumbersLike, Series } from "../frame/broadcast.js";
import { mapSeries } from "../frame/map-series.js";
import { restored, roundingLoss } from "./compensated.js";
import { rollingMaxKernel, rollingMinKernel } from "./rolling-extremes.js";
import { rollingQuantileKernel } from "./rolling-quantile.js";
import { resolveDdof, resolveExpanding, type DdofOptions, type ExpandingOptions } from "./window.js";

function expandingSumKernel(values: Float64Array, minPeriods: number): Float64Array {
  const sums = new Float64Array(values.length);
  let count = 0;
  let total = 0;
  let lost = 0;
  for (let t = 0; t < values.length; t++) {
    const value = values[t]!;
    if (!Number.isNaN(value)) {
      count++;
      lost += roundingLoss(total, value, total + value);
      total += value;
    }
    if (count < minPeriods) sums[t] = NaN;
    else sums[t] = restored(total, lost);
  }
  return sums;
}

function expandingMeanKernel(values: Float64Array, minPeriods: number): Float64Array {
  const means = expandingSumKernel(values, 0);
  let count = 0;
  let first = NaN;
  let flat = true;
  for (let t = 0; t < values.length; t++) {
    const value = values[t]!;
    if (!Number.isNaN(value)) {
      if (count++ === 0) first = value;
      flat &&= value === first;
    }
    if (count < minPeriods) means[t] = NaN;
    else means[t] = flat ? first : means[t]! / count;
  }
  return means;
}

/** Welford's update, on distances from the first value so that the level of the data costs no digits. */
function expandingStdKernel(values: Float64Array, minPeriods: number, ddof: number): Float64Array {
  const deviations = new Float64Array(values.length);
  const needed = Math.max(minPeriods, ddof + 1);
  let count = 0;
  let level = 0;
  let mean = 0;
  let squares = 0;
  for (let t = 0; t < values.length; t++) {
    const value = values[t]!;
    if (!Number.isNaN(value)) {
      if (count++ === 0) level = value;
      const distance = value - level - mean;
      mean += distance * (1 / count);
      squares += distance * (value - level - mean);
    }
    if (count < needed) deviations[t] = NaN;
    else deviations[t] = Math.sqrt(squares / (count - ddof));
  }
  return deviations;
}

function expand<T extends Series>(
  place: string,
  x: T,
  options: ExpandingOptions,
  kernel: (values: Float64Array, minPeriods: number) => Float64Array,
): NumbersLike<T> {
  const minPeriods = resolveExpanding(options, place);
  return mapSeries(x, { place, argument: "x" }, (values) => kernel(values, minPeriods), `${place} ${minPeriods}`);
}

/**
 * The mean of all the rows so far. Row `t` never depends on a later row.
 *
 * NaN is skipped, and rows are NaN until `minPeriods` values have been seen. Takes O(n) time.
 * @example expandingMean([1, NaN, 3, 5]); // [1, 1, 2, 3]
 */
export function expandingMean<T extends Series>(x: T, options: ExpandingOptions = {}): NumbersLike<T> {
  return expand("expandingMean", x, options, expandingMeanKernel);
}

/**
 * The sum of all the rows so far, under the rules of {@link expandingMean}. Rounding errors do not pile up.
 * @example expandingSum([1, NaN, 3]); // [1, 1, 4]
 */
export function expandingSum<T extends Series>(x: T, options: ExpandingOptions = {}): NumbersLike<T> {
  return expand("expandingSum", x, options, expandingSumKernel);
}

/**
 * The highest of all the rows so far, under the rules of {@link expandingMean}.
 * @example expandingMax([1, 3, 2]); // [1, 3, 3]
 */
export function expandingMax<T extends Series>(x: T, options: ExpandingOptions = {}): NumbersLike<T> {
  return expand("expandingMax", x, options, (values, needed) => rollingMaxKernel(values, values.length, needed));
}

/**
 * The lowest of all the rows so far, under the rules of {@link expandingMean}.
 * @example expandingMin([2, 3, 1]); // [2, 2, 1]
 */
export function expandingMin<T extends Series>(x: T, options: ExpandingOptions = {}): NumbersLike<T> {
  return expand("expandingMin", x, options, (values, needed) => rollingMinKernel(values, values.length, needed));
}

/**
 * The median of all the rows so far, under the rules of {@link expandingMean}. Takes O(n log n) time.
 * @example expandingMedian([1, 9, 2]); // [1, 5, 2]
 */
export function expandingMedian<T extends Series>(x: T, options: ExpandingOptions = {}): NumbersLike<T> {
  return expand("expandingMedian", x, options, (values, needed) =>
    rollingQuantileKernel(values, Infinity, needed, 0.5),
  );
}

/**
 * The standard deviation of all the rows so far, under the rules of {@link expandingMean}. It is NaN until there are
 * more than `ddof` values, and from an infinite one on.
 * @example expandingStd([1, 2, 3]); // [NaN, 0.707…, 1]
 */
export function expandingStd<T extends Series>(x: T, options: ExpandingOptions & DdofOptions = {}): NumbersLike<T> {
  const place = "expandingStd";
  const minPeriods = resolveExpanding(options, place, ["ddof"]);
  const ddof = resolveDdof(options, place);
  const kernel = (values: Float64Array): Float64Array => expandingStdKernel(values, minPeriods, ddof);
  return mapSeries(x, { place, argument: "x" }, kernel, `${place} ${minPeriods} ${ddof}`);
}

/**
 * The running total. A NaN row stays NaN and adds nothing; {@link expandingSum} repeats the total there instead.
 * @example cumulativeSum([1, NaN, 3]); // [1, NaN, 4]
 */
export function cumulativeSum<T extends Series>(x: T): NumbersLike<T> {
  return mapSeries(x, { place: "cumulativeSum", argument: "x" }, (values) => {
    const sums = expandingSumKernel(values, 0);
    for (let t = 0; t < values.length; t++) if (Number.isNaN(values[t]!)) sums[t] = NaN;
    return sums;
  });
}

/**
 * The running product. A NaN row stays NaN and leaves the product as it was.
 * @example cumulativeProduct([2, NaN, 3]); // [2, NaN, 6]
 */
export function cumulativeProduct<T extends Series>(x: T): NumbersLike<T> {
  return mapSeries(x, { place: "cumulativeProduct", argument: "x" }, (values) => {
    const products = values.slice();
    let product = 1;
    for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t]!)) products[t] = product *= values[t]!;
    return products;
  });
}
