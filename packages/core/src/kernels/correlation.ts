import { Broadcast, type NumberOperand, type NumbersLike } from "../frame/broadcast.js";
import { shareResult } from "../shared-results.js";
import { nextBlock } from "./anchored-blocks.js";
import { resolveDdof, resolveExpanding, resolveWindow } from "./window.js";
import type { DdofOptions, ExpandingOptions, RollingOptions } from "./window.js";

/** A statistic from the number of pairs, and the sums of products of their distances from the means. */
type Statistic = (count: number, xy: number, xx: number, yy: number) => number;

function pearson(_count: number, xy: number, xx: number, yy: number): number {
  return xx > 0 && yy > 0 ? Math.max(-1, Math.min(1, xy / (Math.sqrt(xx) * Math.sqrt(yy)))) : NaN;
}

/** Sums over pairs, in the order count, x, y, xy, xx, yy. */
const SUMS = 6;

/** Writes at `to` the sums at `from` with one more pair. */
function addPair(sums: Float64Array, from: number, to: number, x: number, y: number): void {
  sums[to] = sums[from]! + 1;
  sums[to + 1] = sums[from + 1]! + x;
  sums[to + 2] = sums[from + 2]! + y;
  sums[to + 3] = sums[from + 3]! + x * y;
  sums[to + 4] = sums[from + 4]! + x * x;
  sums[to + 5] = sums[from + 5]! + y * y;
}

function rollingPairs(a: Float64Array, b: Float64Array, window: number, needed: number, of: Statistic): Float64Array {
  const paired = a.slice();
  for (let t = 0; t < a.length; t++) if (Number.isNaN(b[t]!)) paired[t] = NaN;
  const results = new Float64Array(a.length).fill(NaN);
  const tails = new Float64Array(SUMS * Math.min(window, a.length));
  const head = new Float64Array(SUMS);
  const block = { anchor: 0, start: 0, end: 0 };
  while (nextBlock(block, paired, window)) {
    const { anchor, start, end } = block;
    const levelA = a[anchor]!;
    const levelB = b[anchor]!;
    const reach = Math.min(window - 1, start);
    for (let t = start - 1, to = SUMS; t >= start - reach; t--, to += SUMS) {
      if (Number.isNaN(paired[t]!)) tails.copyWithin(to, to - SUMS, to);
      else addPair(tails, to - SUMS, to, a[t]! - levelA, b[t]! - levelB);
    }
    head.fill(0);
    for (let t = start; t < end; t++) {
      if (!Number.isNaN(paired[t]!)) addPair(head, 0, 0, a[t]! - levelA, b[t]! - levelB);
      const tail = SUMS * Math.min(reach, window - 1 - (t - start));
      const n = head[0]! + tails[tail]!;
      if (n < needed) continue;
      const x = head[1]! + tails[tail + 1]!;
      const y = head[2]! + tails[tail + 2]!;
      results[t] = of(
        n,
        head[3]! + tails[tail + 3]! - (x * y) / n,
        head[4]! + tails[tail + 4]! - (x * x) / n,
        head[5]! + tails[tail + 5]! - (y * y) / n,
      );
    }
  }
  return results;
}

export function rollingCorrelationKernel(
  a: Float64Array,
  b: Float64Array,
  window: number,
  minPeriods: number,
): Float64Array {
  return rollingPairs(a, b, window, minPeriods, pearson);
}

function rollingCovarianceKernel(
  a: Float64Array,
  b: Float64Array,
  window: number,
  minPeriods: number,
  ddof: number,
): Float64Array {
  return rollingPairs(a, b, window, Math.max(minPeriods, ddof + 1), (count, xy) => xy / (count - ddof));
}

/** Welford's update, on distances from the first pair. */
function expandingCorrelationKernel(a: Float64Array, b: Float64Array, minPeriods: number): Float64Array {
  const results = new Float64Array(a.length);
  let [count, levelA, levelB, meanA, meanB, xy, xx, yy] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let t = 0; t < a.length; t++) {
    if (!Number.isNaN(a[t]!) && !Number.isNaN(b[t]!)) {
      if (count++ === 0) [levelA, levelB] = [a[t]!, b[t]!];
      const x = a[t]! - levelA - meanA;
      const y = b[t]! - levelB - meanB;
      const share = 1 / count;
      meanA += x * share;
      meanB += y * share;
      xy += x * y * (1 - share);
      xx += x * x * (1 - share);
      yy += y * y * (1 - share);
    }
    if (count < minPeriods) results[t] = NaN;
    else results[t] = pearson(count, xy, xx, yy);
  }
  return results;
}

function mapPairs<A, B>(
  place: string,
  operands: { a: A; b: B },
  settings: readonly number[],
  kernel: (a: Float64Array, b: Float64Array) => Float64Array,
): NumbersLike<A, B> {
  const shape = new Broadcast(place, operands);
  const key = [place, ...settings].join(" ");
  return shape.mapToNumbers((col) =>
    shareResult(key, [shape.series("a", col), shape.series("b", col)], kernel),
  ) as NumbersLike<A, B>;
}

/**
 * Pearson's correlation of `a` and `b` over the last `window` rows. Row `t` never depends on a later row.
 *
 * Only rows where both have a value count. A row is NaN if its window has fewer than `minPeriods` of them, or if either
 * side is flat or holds an infinity. Takes O(n) time.
 * @example rollingCorrelation([1, 2, 3, 2], [2, 4, 6, 8], { window: 3 }); // [NaN, NaN, 1, 0]
 */
export function rollingCorrelation<A extends NumberOperand, B extends NumberOperand>(
  a: A,
  b: B,
  options: RollingOptions,
): NumbersLike<A, B> {
  const { window, minPeriods } = resolveWindow(options, "rollingCorrelation");
  return mapPairs("rollingCorrelation", { a, b }, [window, minPeriods], (x, y) =>
    rollingCorrelationKernel(x, y, window, minPeriods),
  );
}

/**
 * The covariance of `a` and `b` over the last `window` rows, counting only rows where both have a value:
 * `Σ(a - mean a)(b - mean b) / (count - ddof)`. Row `t` never depends on a later row.
 * @example rollingCovariance([1, 2, 3], [2, 4, 8], { window: 2 }); // [NaN, 1, 2]
 */
export function rollingCovariance<A extends NumberOperand, B extends NumberOperand>(
  a: A,
  b: B,
  options: RollingOptions & DdofOptions,
): NumbersLike<A, B> {
  const { window, minPeriods } = resolveWindow(options, "rollingCovariance", ["ddof"]);
  const ddof = resolveDdof(options, "rollingCovariance");
  return mapPairs("rollingCovariance", { a, b }, [window, minPeriods, ddof], (x, y) =>
    rollingCovarianceKernel(x, y, window, minPeriods, ddof),
  );
}

/**
 * Pearson's correlation of all the rows so far, under the rules of {@link rollingCorrelation}.
 * @example expandingCorrelation([1, 2, 3], [1, 3, 2]); // [NaN, 1, 0.5]
 */
export function expandingCorrelation<A extends NumberOperand, B extends NumberOperand>(
  a: A,
  b: B,
  options: ExpandingOptions = {},
): NumbersLike<A, B> {
  const minPeriods = resolveExpanding(options, "expandingCorrelation");
  return mapPairs("expandingCorrelation", { a, b }, [minPeriods], (x, y) =>
    expandingCorrelationKernel(x, y, minPeriods),
  );
}
