import type { NumbersLike, Series } from "../frame/broadcast.js";
import { mapSeries } from "../frame/map-series.js";
import { nextBlock } from "./anchored-blocks.js";
import { simdWindows } from "./simd-windows.js";
import { leadingGap, resolveDdof, resolveWindow, type DdofOptions, type RollingOptions } from "./window.js";

function plainDeviations(
  values: Float64Array,
  window: number,
  needed: number,
  ddof: number,
  deviations: Float64Array,
): Float64Array {
  // The count, sum and sum of squares of the 0, 1, 2, … rows just before the block.
  const tails = new Float64Array(3 * Math.min(window, values.length));
  const block = { anchor: 0, start: 0, end: 0 };
  let done = 0;
  while (nextBlock(block, values, window)) {
    const { start, end } = block;
    if (done < start) deviations.fill(NaN, done, start);
    done = end;
    const level = values[block.anchor]!;
    const reach = Math.min(window - 1, start);
    let count = 0;
    let sum = 0;
    let squares = 0;
    for (let back = 1; back <= reach; back++) {
      const value = values[start - back]!;
      if (!Number.isNaN(value)) {
        count++;
        sum += value - level;
        squares += (value - level) * (value - level);
      }
      tails[3 * back] = count;
      tails[3 * back + 1] = sum;
      tails[3 * back + 2] = squares;
    }
    count = sum = squares = 0;
    for (let t = start; t < end; t++) {
      const value = values[t]!;
      if (!Number.isNaN(value)) {
        count++;
        sum += value - level;
        squares += (value - level) * (value - level);
      }
      const tail = 3 * Math.min(reach, window - 1 - (t - start));
      const n = count + tails[tail]!;
      const total = sum + tails[tail + 1]!;
      const spread = n * (squares + tails[tail + 2]!) - total * total;
      if (n < needed) deviations[t] = NaN;
      else deviations[t] = Math.sqrt((spread < 0 ? 0 : spread) / (n * (n - ddof)));
    }
  }
  return deviations.fill(NaN, done);
}

export function rollingStdKernel(values: Float64Array, window: number, minPeriods: number, ddof: number): Float64Array {
  const deviations = new Float64Array(values.length);
  const needed = Math.max(minPeriods, ddof + 1);
  const first = leadingGap(values);
  return needed <= window && simdWindows("deviations", values.subarray(first), window, ddof, deviations.subarray(first))
    ? deviations.fill(NaN, 0, first + needed - 1)
    : plainDeviations(values, window, needed, ddof, deviations);
}

/**
 * The standard deviation of the last `window` rows: `√(Σ(x - mean)² / (count - ddof))`. Row `t` never depends on a
 * later row.
 *
 * NaN is skipped. A row is NaN if its window has fewer than `minPeriods` values, no more than `ddof`, or an infinite
 * one. A flat window gives exactly 0, and accuracy does not depend on the level of the data. Takes O(n) time.
 * @example rollingStd([1, 2, 3, 3, 3], { window: 3 }); // [NaN, NaN, 1, 0.577…, 0]
 */
export function rollingStd<T extends Series>(x: T, options: RollingOptions & DdofOptions): NumbersLike<T> {
  const place = "rollingStd";
  const { window, minPeriods } = resolveWindow(options, place, ["ddof"]);
  const ddof = resolveDdof(options, place);
  const kernel = (values: Float64Array): Float64Array => rollingStdKernel(values, window, minPeriods, ddof);
  return mapSeries(x, { place, argument: "x" }, kernel, `rollingStd ${window} ${minPeriods} ${ddof}`);
}
