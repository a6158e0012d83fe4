import type { NumbersLike, Series } from "../frame/broadcast.js";
import { mapSeries } from "../frame/map-series.js";
import { simdWindows } from "./simd-windows.js";
import { blankShortWindows, leadingGap, resolveWindow, type RollingOptions } from "./window.js";

/**
 * Each window's sum, with NaN as 0. The rows are cut into blocks of one window, and a window is the tail of one block
 * plus the head of the next. Nothing is ever subtracted, so a huge or infinite value leaves no trace once it is out.
 */
function windowSums(values: Float64Array, window: number, sums: Float64Array): Float64Array {
  const rows = values.length;
  for (let start = 0; start < rows; start += window) {
    const end = Math.min(start + window, rows);
    let head = 0;
    for (let t = start; t < end; t++) {
      const value = values[t]!;
      if (!Number.isNaN(value)) head += value;
      sums[t]! += head;
    }
    if (end === rows) break;
    let tail = 0;
    for (let t = end - 1; t > start; t--) {
      const value = values[t]!;
      if (!Number.isNaN(value)) tail += value;
      if (t + window - 1 < rows) sums[t + window - 1] = tail;
    }
  }
  return sums;
}

export function rollingSumKernel(values: Float64Array, window: number, minPeriods: number): Float64Array {
  return blankShortWindows(windowSums(values, window, new Float64Array(values.length)), values, window, minPeriods);
}

/** Gives its value to each flat window that ends in a block. They all hold the block's first row. */
function mendFlatWindows(means: Float64Array, values: Float64Array, start: number, end: number, window: number): void {
  const level = values[start]!;
  let since = start;
  while (since > 0 && since > start - window && values[since - 1] === level) since--;
  for (let t = start; t < end && values[t] === level; t++)
    if (since === 0 || t - since + 1 >= window) means[t] = values[t]!;
}

/** The bits of {@link meansSkippingNaN} on SIMD; false if that cannot be done. */
function quickMeans(values: Float64Array, window: number, minPeriods: number, means: Float64Array): boolean {
  if (!simdWindows("means", values, window, 0, means)) return false;
  for (let start = 0; start < values.length; start += window)
    mendFlatWindows(means, values, start, Math.min(start + window, values.length), window);
  means.fill(NaN, 0, Math.max(minPeriods - 1, 0));
  return true;
}

function meansSkippingNaN(values: Float64Array, window: number, minPeriods: number, means: Float64Array): void {
  windowSums(values, window, means);
  const needed = Math.max(minPeriods, 1);
  let count = 0;
  let last = 0;
  let repeats = 0;
  for (let t = 0; t < values.length; t++) {
    const value = values[t]!;
    if (!Number.isNaN(value)) {
      count++;
      repeats = value === last ? repeats + 1 : 1;
      last = value;
    }
    if (t >= window && !Number.isNaN(values[t - window]!)) count--;
    if (count < needed) means[t] = NaN;
    else means[t] = repeats >= count ? last : means[t]! / count;
  }
}

/** A flat window gives its value exactly, or rounding would make two averages of a flat price cross. */
export function rollingMeanKernel(values: Float64Array, window: number, minPeriods: number): Float64Array {
  const first = leadingGap(values);
  const means = new Float64Array(values.length).fill(NaN, 0, first);
  const from = first > 0 ? values.subarray(first) : values;
  const to = first > 0 ? means.subarray(first) : means;
  if (!quickMeans(from, window, minPeriods, to)) meansSkippingNaN(from, window, minPeriods, to.fill(0));
  return means;
}

/**
 * The mean of the last `window` rows. Row `t` never depends on a later row.
 *
 * NaN is skipped, and a row whose window has fewer than `minPeriods` values is NaN. An infinite or huge value affects
 * only the windows that hold it. Takes O(n) time, whatever the window.
 * @example rollingMean([1, 2, 3, 4], { window: 2 }); // [NaN, 1.5, 2.5, 3.5]
 */
export function rollingMean<T extends Series>(x: T, options: RollingOptions): NumbersLike<T> {
  const { window, minPeriods } = resolveWindow(options, "rollingMean");
  const kernel = (values: Float64Array): Float64Array => rollingMeanKernel(values, window, minPeriods);
  return mapSeries(x, { place: "rollingMean", argument: "x" }, kernel, `rollingMean ${window} ${minPeriods}`);
}

/**
 * The sum of the last `window` rows, under the rules of {@link rollingMean}. With `minPeriods: 0`, a window of nothing
 * but NaN sums to 0.
 * @example rollingSum([1, 2, 3, 4], { window: 2 }); // [NaN, 3, 5, 7]
 */
export function rollingSum<T extends Series>(x: T, options: RollingOptions): NumbersLike<T> {
  const { window, minPeriods } = resolveWindow(options, "rollingSum");
  const kernel = (values: Float64Array): Float64Array => rollingSumKernel(values, window, minPeriods);
  return mapSeries(x, { place: "rollingSum", argument: "x" }, kernel, `rollingSum ${window} ${minPeriods}`);
}
