import type { NumbersLike, Series } from "../frame/broadcast.js";
import { mapSeries } from "../frame/map-series.js";
import { simdWindows } from "./simd-windows.js";
import { blankShortWindows, resolveWindow, type RollingOptions } from "./window.js";

/**
 * Van Herk's method: with the rows cut into blocks of one window, a window is the tail of one block and the head of the
 * next. A `sign` of -1 finds minima. NaN loses every comparison, and so is skipped.
 */
function plainExtremes(values: Float64Array, window: number, sign: number, extremes: Float64Array): void {
  const rows = values.length;
  const tails = new Float64Array(Math.min(window, rows)).fill(-Infinity);
  for (let start = 0; start < rows; start += window) {
    const end = Math.min(start + window, rows);
    let head = -Infinity;
    for (let t = start; t < end; t++) {
      const value = sign * values[t]!;
      if (value > head) head = value;
      const tail = tails[t - start]!;
      extremes[t] = sign * (tail > head ? tail : head);
    }
    let tail = -Infinity;
    for (let t = end - 1; t > start; t--) {
      const value = sign * values[t]!;
      if (value > tail) tail = value;
      tails[t - start - 1] = tail;
    }
  }
}

function rollingExtreme(values: Float64Array, window: number, minPeriods: number, sign: number): Float64Array {
  const extremes = new Float64Array(values.length);
  const needed = Math.max(minPeriods, 1);
  const finite = simdWindows("extremes", values, window, sign, extremes);
  if (finite === undefined) plainExtremes(values, window, sign, extremes);
  return finite ? extremes.fill(NaN, 0, needed - 1) : blankShortWindows(extremes, values, window, needed);
}

export function rollingMaxKernel(values: Float64Array, window: number, minPeriods: number): Float64Array {
  return rollingExtreme(values, window, minPeriods, 1);
}

export function rollingMinKernel(values: Float64Array, window: number, minPeriods: number): Float64Array {
  return rollingExtreme(values, window, minPeriods, -1);
}

/**
 * The highest of the last `window` rows. Row `t` never depends on a later row.
 *
 * NaN is skipped, and a row whose window has fewer than `minPeriods` values is NaN. Takes O(n) time, whatever the window.
 * @example rollingMax([1, 3, 2, 1], { window: 2 }); // [NaN, 3, 3, 2]
 */
export function rollingMax<T extends Series>(x: T, options: RollingOptions): NumbersLike<T> {
  const { window, minPeriods } = resolveWindow(options, "rollingMax");
  const kernel = (values: Float64Array): Float64Array => rollingMaxKernel(values, window, minPeriods);
  return mapSeries(x, { place: "rollingMax", argument: "x" }, kernel, `rollingMax ${window} ${minPeriods}`);
}

/**
 * The lowest of the last `window` rows, under the rules of {@link rollingMax}.
 * @example rollingMin([1, 3, 2, 1], { window: 2 }); // [NaN, 1, 2, 1]
 */
export function rollingMin<T extends Series>(x: T, options: RollingOptions): NumbersLike<T> {
  const { window, minPeriods } = resolveWindow(options, "rollingMin");
  const kernel = (values: Float64Array): Float64Array => rollingMinKernel(values, window, minPeriods);
  return mapSeries(x, { place: "rollingMin", argument: "x" }, kernel, `rollingMin ${window} ${minPeriods}`);
}
