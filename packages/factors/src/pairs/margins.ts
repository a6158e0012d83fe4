import { findFamily } from "@quantvine/core/internal";
import { distributions, fitDistribution, type FamilyLike } from "@quantvine/distributions";

/** Turns returns into probabilities; NaN stays NaN. */
export type Margin = (returns: Float64Array) => Float64Array;

/** How many of the sorted values are below `x`; with `orEqual`, at or below it. */
function countBelow(sorted: Float64Array, x: number, orEqual: boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < x || (orEqual && sorted[middle] === x)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `(below + (equal + 1) / 2) / (n + 1)`: the sample's own average ranks, and never 0 or 1 for a new extreme. */
function rankMargin(sample: Float64Array): Margin {
  const sorted = sample.toSorted();
  const probability = (x: number): number =>
    (countBelow(sorted, x, false) + countBelow(sorted, x, true) + 1) / (2 * (sorted.length + 1));
  return (returns) => returns.map((x) => (Number.isNaN(x) ? NaN : probability(x)));
}

/** What fits one margin to a sample without NaN. An unknown family is refused at once. */
export function marginFitter(margins: FamilyLike): (sample: Float64Array) => Margin {
  if (margins === "empirical") return rankMargin;
  const family = findFamily(margins, "distribution", distributions);
  return (sample) => {
    const fit = fitDistribution(sample, { family });
    return (returns) => fit.cdf(returns);
  };
}
