import { InputError, isFrame, isMask, type Frame } from "@quantvine/core";
import {
  checkChoice,
  checkNumber,
  checkOptions,
  Frame as FrameClass,
  inheritLookAhead,
} from "@quantvine/core/internal";
import { missingFlags } from "../absences.js";
import type { CopulaPairs } from "../pairs/copula-pairs.js";
import { pairSides, writeTargets, type Rule } from "./sides.js";
import { resolveThresholds, THRESHOLD_OPTIONS, type Thresholds } from "./thresholds.js";

/** Options of {@link pairWeights}. */
export interface PairWeightsOptions extends Thresholds {
  /** Default: `"spread"`. */
  rule?: Exclude<Rule, "crossover">;
  /** The share of the account that all legs take together, if every pair is open. Default: 0.9. */
  exposure?: number;
}

/** Below 1, so that fees and the drift of open pairs seldom leave the second leg of a new one short of margin. */
export const DEFAULT_EXPOSURE = 0.9;

export function checkExposure(exposure: unknown, place: string): void {
  checkNumber(exposure, {
    place,
    argument: "exposure",
    above: 0,
    remedy: "It is a fraction: 0.9 is 90% of the account.",
  });
}

/** What trading needs of {@link CopulaPairs}, with each window's pairs as columns. */
export interface PairBook extends Pick<CopulaPairs, "scores" | "tradable" | "priced"> {
  readonly windows: readonly { start: number; end: number; pairs: readonly (readonly [number, number])[] }[];
}

export function bookOf({ scores, tradable, priced, partners, windows }: CopulaPairs): PairBook {
  const { names } = scores;
  const pairsAt = (start: number, firsts: readonly { first: string }[]): [number, number][] =>
    partners.columns.flatMap((column, col): [number, number][] =>
      firsts.some(({ first }) => first === names[col]) && !Number.isNaN(column[start]) ? [[col, column[start]!]] : [],
    );
  return {
    scores,
    tradable,
    priced,
    windows: windows.map(({ start, end, pairs }) => ({ start, end, pairs: pairsAt(start, pairs) })),
  };
}

export function weightsOf(book: PairBook, options: PairWeightsOptions, place: string): Frame {
  const { scores, tradable, priced, windows } = book;
  checkOptions(options, ["rule", "exposure", ...THRESHOLD_OPTIONS], place);
  const { rule = "spread", exposure = DEFAULT_EXPOSURE } = options;
  checkChoice(rule, ["spread", "twinSpread"], { place, argument: "rule" });
  checkExposure(exposure, place);
  const levels = resolveThresholds(options, place);
  const weights = scores.columns.map(() => new Float64Array(scores.rows).fill(NaN));
  const closingRows = new Set<number>();
  for (const { start, end, pairs } of windows) {
    const weight = exposure / (2 * pairs.length);
    for (const [first, second] of pairs) {
      const allowed = tradable.columns[first]!.slice(start, end);
      for (const row of closingRows) if (row >= start && row < end) allowed[row - start] = 0;
      const [a, b] = [scores.columns[first]!.subarray(start, end), scores.columns[second]!.subarray(start, end)];
      const sides = pairSides(rule, a, b, levels, { allowed, skipped: missingFlags(a) });
      writeTargets(weights[first]!.subarray(start, end), sides, weight);
      writeTargets(weights[second]!.subarray(start, end), sides, -weight);
      if (sides.at(-1) === 0) continue;
      for (const col of [first, second]) {
        // On the bar after, since a row is known to be its window's last only once the next has come.
        const row = priced ? priced.columns[col]!.indexOf(1, end) : end;
        if (row < 0 || row === scores.rows) continue;
        weights[col]![row] = 0;
        closingRows.add(row);
      }
    }
  }
  return inheritLookAhead(new FrameClass(weights, scores), scores);
}

/**
 * Target weights that trade each pair as two legs of equal worth, for `sizeType: "targetPercent"` on shared cash. A row
 * is NaN unless a position changes on it. A window's pairs share `exposure` equally, and those still open at its end
 * are closed on each leg's next bar. Row `t` never depends on a later row.
 * @example fromOrders({ data, size: pairWeights(copulaPairs(data.close)), sizeType: "targetPercent", cashSharing: true });
 */
export function pairWeights(pairs: CopulaPairs, options: PairWeightsOptions = {}): Frame {
  const place = "pairWeights";
  if (isFrame(pairs?.scores) && isFrame(pairs.partners) && isMask(pairs.tradable) && Array.isArray(pairs.windows))
    return weightsOf(bookOf(pairs), options, place);
  throw new InputError({
    code: "wrong-type",
    place,
    argument: "pairs",
    value: pairs,
    expected: "the result of copulaPairs()",
    remedy: 'For other scores, use scoreSignals(scores, { rule: "spread" }).',
  });
}
