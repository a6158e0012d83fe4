// Trades several symbols as one, by the average of the scores of all.
import { filledRows } from "@quantvine/core/internal";
import { listedFlags } from "../absences.js";
import { meanAcross } from "../factors/components.js";
import { crossoverSides } from "./sides.js";
import type { Levels } from "./thresholds.js";

/** A symbol's scores, with the latest held over the rows on which its market is shut. */
function heldScores(scores: Float64Array, close: Float64Array, listed: Uint8Array): Float64Array {
  let latest = NaN;
  return scores.map((score, t) => {
    if (!Number.isNaN(close[t])) latest = score;
    return listed[t] ? latest : NaN;
  });
}

/** Moves each target to the symbol's next bar, unless a later one takes its place by then. */
function onNextBar(targets: Float64Array, close: Float64Array): Float64Array {
  let waiting = NaN;
  return targets.map((target, t) => {
    const due = Number.isNaN(target) ? waiting : target;
    const isShut = Number.isNaN(close[t]);
    waiting = isShut ? due : NaN;
    return isShut ? NaN : due;
  });
}

/**
 * Target weights that give the `traded` symbols equal parts of `exposure`, on the side that the average score calls for.
 * A symbol whose market is shut keeps its say and its part, and trades on its next bar.
 */
export function basketWeights(
  scores: readonly Float64Array[],
  allCloses: readonly Float64Array[],
  { traded, exposure, levels }: { traded: readonly number[]; exposure: number; levels: Levels },
): Float64Array[] {
  const rows = filledRows(allCloses);
  const closes = allCloses.map((close) => rows.take(close));
  const listings = closes.map(listedFlags);
  const average = meanAcross(scores.map((own, col) => heldScores(rows.take(own), closes[col]!, listings[col]!)));
  const sides = crossoverSides(average, levels, {}, false);
  const weights = closes.map(() => new Float64Array(rows.length).fill(NaN));
  let held: number[] = [];
  for (let t = 0; t < sides.length; t++) {
    if (sides[t] === (sides[t - 1] ?? 0)) continue;
    if (sides[t] !== 0) held = traded.filter((col) => listings[col]![t]);
    for (const col of held) weights[col]![t] = (sides[t]! * exposure) / held.length;
  }
  return weights.map((targets, col) => rows.spread(onNextBar(targets, closes[col]!)));
}
