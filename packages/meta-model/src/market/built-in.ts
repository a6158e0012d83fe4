// Each feature is a rolling figure of every symbol's log returns on its own bars, averaged over the symbols.
import { InputError, type Prices } from "@quantvine/core";
import {
  rollingCorrelationKernel,
  rollingMeanKernel,
  rollingQuantileKernel,
  rollingStdKernel,
  rowsOfChanges,
  shiftKernel,
} from "@quantvine/core/internal";
import type { MarketFeature } from "./feature.js";

/** The share of the rows that counts as the lower tail. */
const TAIL = 0.1;

/** @param others The mean return of the other symbols, for a figure that compares with them. */
type Measure = (returns: Float64Array, window: number, minPeriods: number, others: Float64Array) => Float64Array;

/** Each return is from the last known close, and NaN on a row without a positive close of its own. */
function logReturnsOf(close: Float64Array): Float64Array {
  const returns = new Float64Array(close.length).fill(NaN);
  let last = NaN;
  for (let t = 0; t < close.length; t++) {
    if (!(close[t]! > 0)) continue;
    returns[t] = Math.log(close[t]! / last);
    last = close[t]!;
  }
  return returns;
}

/** Each row's sum and count of the finite values. */
function tally(columns: Iterable<Float64Array>, rows: number): { sums: Float64Array; counts: Float64Array } {
  const [sums, counts] = [new Float64Array(rows), new Float64Array(rows)];
  for (const column of columns) {
    for (let t = 0; t < rows; t++) {
      if (!Number.isFinite(column[t])) continue;
      sums[t]! += column[t]!;
      counts[t]!++;
    }
  }
  return { sums, counts };
}

/** A figure on the rows where both series have a return, each with the moves since the last such row. */
function onSharedRows(own: Float64Array, others: Float64Array, window: number, measure: Measure): Float64Array {
  const isShared = (t: number): boolean => !Number.isNaN(own[t]! + others[t]!);
  const rows = rowsOfChanges(own.length, isShared);
  const [x, y] = [own, others].map((returns) =>
    rows.takeSums(returns).map((sum, i) => (isShared(rows.rowAt(i)) ? sum : NaN)),
  );
  return rows.spread(measure(x!, window, Math.max(2, Math.ceil(window / 2)), y!));
}

/** Holds a symbol's figure for up to `most` of the market's bars, over those on which it has no return of its own. */
function held(figures: Float64Array, moves: Float64Array, counts: Float64Array, most: number): Float64Array {
  let latest = NaN;
  let age = 0;
  return figures.map((figure, t) => {
    if (counts[t] === 0) return NaN;
    if (Number.isNaN(moves[t])) return ++age <= most ? latest : NaN;
    age = 0;
    return (latest = figure);
  });
}

function averaged(name: string, measure: Measure, compares = false): MarketFeature {
  return {
    name,
    compute({ close }: Prices, { window }) {
      if (compares && close.cols < 2) {
        const problem = { code: "shape-mismatch", place: name, argument: "data", value: close.cols };
        throw new InputError({ ...problem, expected: "of two or more symbols", remedy: "Leave this feature out." });
      }
      const returns = close.columns.map(logReturnsOf);
      const market = tally(returns, close.rows);
      const othersOf = (own: Float64Array): Float64Array =>
        own.map((r, t) => {
          const count = market.counts[t]! - Number(!Number.isNaN(r));
          return count > 0 ? (market.sums[t]! - (r || 0)) / count : NaN;
        });
      const figures = returns.map((own) => {
        const others = compares ? othersOf(own) : own;
        const moves = own.map((r, t) => r + others[t]!);
        return held(onSharedRows(own, others, window, measure), moves, market.counts, window >> 1);
      });
      const { sums, counts } = tally(figures, close.rows);
      return sums.map((sum, t) => sum / counts[t]!);
    },
  };
}

const compared = (name: string, measure: Measure): MarketFeature => averaged(name, measure, true);

/** Of the window's rows on which `y` was in its lower tail, the share on which `x` was in its own. Both are NaN on the same rows. */
function lowerTailShare(x: Float64Array, y: Float64Array, window: number, minPeriods: number): Float64Array {
  const xLimits = rollingQuantileKernel(x, window, minPeriods, TAIL);
  const yLimits = rollingQuantileKernel(y, window, minPeriods, TAIL);
  const shares = new Float64Array(x.length);
  let low = 0;
  let both = 0;
  for (let t = 0; t < x.length; t++) {
    const xLimit = xLimits[t]!;
    const yLimit = yLimits[t]!;
    // The limits seldom move, and while they stand only the rows that enter and leave need a look.
    const steady = xLimit === xLimits[t - 1] && yLimit === yLimits[t - 1];
    if (!steady) low = both = 0;
    else if (t >= window && y[t - window]! <= yLimit) {
      low--;
      if (x[t - window]! <= xLimit) both--;
    }
    for (let row = steady ? t : Math.max(0, t + 1 - window); row <= t; row++) {
      if (!(y[row]! <= yLimit)) continue;
      low++;
      if (x[row]! <= xLimit) both++;
    }
    shares[t] = both / low;
  }
  return shares;
}

export const builtInFeatures: readonly MarketFeature[] = [
  averaged("volatility", (returns, window, minPeriods) => rollingStdKernel(returns, window, minPeriods, 1)),
  averaged("trend", (returns, window, minPeriods) => {
    const deviations = rollingStdKernel(returns, window, minPeriods, 1);
    return rollingMeanKernel(returns, window, minPeriods).map((mean, t) => mean / deviations[t]!);
  }),
  averaged("autocorrelation", (returns, window, minPeriods) =>
    rollingCorrelationKernel(returns, shiftKernel(returns, 1), window, minPeriods),
  ),
  compared("correlation", (returns, window, minPeriods, others) =>
    rollingCorrelationKernel(returns, others, window, minPeriods),
  ),
  compared("tailDependence", (returns, window, minPeriods, others) =>
    lowerTailShare(returns, others, window, minPeriods),
  ),
];
