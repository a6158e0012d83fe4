// Chooses and fits the pairs of one training set.
import { InputError, isQuantvineError, type ColumnKey, type Frame } from "@quantvine/core";
import { checkInteger, findColumn } from "@quantvine/core/internal";
import { fitBicop, type FittedBicop, type SelectionOptions } from "@quantvine/copulas";
import type { Margin } from "./margins.js";
import type { PairSample } from "./returns.js";
import { pairMeasurer, rankColumns, type PairMeasure, type RankedPair } from "./rank-pairs.js";

/** How many pairs to choose, or the columns of those that were given. */
export type Wanted = number | readonly (readonly [number, number])[];

export interface Method {
  readonly wanted: Wanted;
  readonly rankBy: PairMeasure;
  readonly selection: SelectionOptions;
  fitMargin(sample: Float64Array): Margin;
}

export interface Model extends RankedPair<number> {
  readonly margins: readonly [Margin, Margin];
  readonly copula: FittedBicop;
}

export interface Choice {
  readonly models: Model[];
  readonly skipped: { first: number; second: number; reason: string }[];
}

export function resolvePairs(pairs: unknown, { labels, names }: Frame, place: string): Wanted {
  if (typeof pairs === "number") {
    const remedy = `No symbol is in two pairs at once, and there are ${labels.length}.`;
    checkInteger(pairs, { place, argument: "pairs", min: 1, max: labels.length >> 1, remedy });
    return pairs;
  }
  const problem = { place, argument: "pairs", value: pairs };
  if (!Array.isArray(pairs) || pairs.length === 0 || !pairs.every((pair) => Array.isArray(pair) && pair.length === 2))
    throw new InputError({ ...problem, code: "wrong-type", expected: 'a count, or a list such as [["KO", "PEP"]]' });
  const wanted = (pairs as ColumnKey[][]).map(
    (pair) => pair.map((key) => findColumn(labels, key, place)) as [number, number],
  );
  const twice = wanted.flat().find((col, position, all) => all.indexOf(col) !== position);
  if (twice === undefined) return wanted;
  throw new InputError({
    ...problem,
    code: "duplicate-name",
    expected: "of distinct symbols",
    got: `${names[twice]} twice`,
    remedy: "Each symbol has one score: run pairs that share a symbol separately.",
  });
}

/** A model, or the reason why these rows allow none. */
function fitPair(pair: RankedPair<number>, train: PairSample, needed: number, method: Method): Model | string {
  if (pair.observations < needed) return `${pair.observations} training rows have both returns, and ${needed} must.`;
  if (Number.isNaN(pair.dependence)) return "The training returns of one symbol are constant.";
  const [x, y] = train.shared(pair.first, pair.second);
  try {
    const margins = [method.fitMargin(x), method.fitMargin(y)] as const;
    return { ...pair, margins, copula: fitBicop(margins[0](x), margins[1](y), method.selection) };
  } catch (error) {
    if (isQuantvineError(error) && error.code === "fit-failed") return error.message;
    throw error;
  }
}

/**
 * Goes down the ranking, past any pair that shares a symbol with a better one, until there are enough.
 * @param listed The symbols to rank. One whose prices have stopped would take the place of one that can be traded.
 */
export function choosePairs(train: PairSample, listed: readonly number[], needed: number, method: Method): Choice {
  const { wanted, rankBy } = method;
  const measure = pairMeasurer(train, rankBy);
  const candidates =
    typeof wanted === "number"
      ? rankColumns(train, listed, rankBy, needed).filter(({ dependence }) => dependence > 0)
      : wanted.map(([first, second]) => measure(first, second));
  const choice: Choice = { models: [], skipped: [] };
  const used = new Set<number>();
  for (const pair of candidates) {
    const { first, second } = pair;
    if (choice.models.length === wanted) break;
    if (used.has(first) || used.has(second)) continue;
    const model = fitPair(pair, train, needed, method);
    if (typeof model === "string") choice.skipped.push({ first, second, reason: model });
    else {
      choice.models.push(model);
      used.add(first).add(second);
    }
  }
  return choice;
}
