import type { Frame } from "@quantvine/core";
import { checkChoice, checkInteger, checkOptions } from "@quantvine/core/internal";
import { ranking, rhoOf, tauOf, type Ranking } from "@quantvine/copulas/internal";
import { PairSample, universeCloses } from "./returns.js";

/** A rank correlation. */
export type PairMeasure = "kendallTau" | "spearmanRho";

/** Options of {@link rankPairs}. */
export interface RankPairsOptions {
  /** Default: `"kendallTau"`. */
  rankBy?: PairMeasure;
  /** How many rows must have both returns. Default: 30. */
  minPeriods?: number;
}

/** Two symbols, and how closely they move together. */
export interface RankedPair<Key = string> {
  /** The one whose column comes first. */
  first: Key;
  /** The other. */
  second: Key;
  /** The rank correlation of their returns. */
  dependence: number;
  /** How many rows have both returns. */
  observations: number;
}

const MEASURES = { kendallTau: tauOf, spearmanRho: rhoOf };

export function checkMeasure(rankBy: unknown, place: string): void {
  checkChoice(rankBy, Object.keys(MEASURES), { place, argument: "rankBy" });
}

/** Measures pairs of columns. A column without NaN is sorted once, however many pairs it is in. */
export function pairMeasurer(
  sample: PairSample,
  rankBy: PairMeasure,
): (first: number, second: number) => RankedPair<number> {
  const measure = MEASURES[rankBy];
  const known = new Map<number, Ranking | undefined>();
  const whole = (col: number): Ranking | undefined => {
    if (!known.has(col)) {
      const returns = sample.unbroken(col);
      known.set(col, returns && ranking(returns));
    }
    return known.get(col);
  };
  return (first, second) => {
    let [x, y] = [whole(first), whole(second)];
    if (!x || !y) [x, y] = sample.shared(first, second).map(ranking) as [Ranking, Ranking];
    return { first, second, dependence: measure(x, y), observations: x.order.length };
  };
}

/** Every pair of these columns that can be measured, the most dependent first. */
export function rankColumns(
  sample: PairSample,
  cols: readonly number[],
  rankBy: PairMeasure,
  needed: number,
): RankedPair<number>[] {
  const measure = pairMeasurer(sample, rankBy);
  return cols
    .flatMap((first, i) => cols.slice(i + 1).map((second) => measure(first, second)))
    .filter(({ dependence, observations }) => observations >= needed && !Number.isNaN(dependence))
    .sort((a, b) => b.dependence - a.dependence);
}

/**
 * Every pair of symbols by the rank correlation of their simple returns, the highest first. A pair is measured on the
 * rows where both have a price, each return from the last such row, and left out if there are too few or if either is
 * constant on them.
 *
 * It reads all the rows that it is given: a backtest of the best pair on those same rows looks ahead.
 * @example rankPairs(sliceTime(data.close, { end: "2020" }))[0]; // { first: "CVX", second: "XOM", … }
 */
export function rankPairs(close: Frame, options: RankPairsOptions = {}): RankedPair[] {
  const place = "rankPairs";
  checkOptions(options, ["rankBy", "minPeriods"], place);
  const { rankBy = "kendallTau", minPeriods = 30 } = options;
  checkMeasure(rankBy, place);
  checkInteger(minPeriods, { place, argument: "minPeriods", min: 2 });
  const closes = universeCloses(close, place);
  const sample = new PairSample(closes, [{ start: 1, end: Math.max(1, close.rows) }]);
  const { names } = close;
  return rankColumns(sample, [...closes.keys()], rankBy, minPeriods).map((pair) => ({
    ...pair,
    first: names[pair.first]!,
    second: names[pair.second]!,
  }));
}
