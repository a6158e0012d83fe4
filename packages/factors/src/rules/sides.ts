// The rules themselves: from scores to the side that is held after each row, 1, -1 or 0.
import type { Levels } from "./thresholds.js";

/** How scores become positions: each alone, by the difference of two, or by two that must agree. */
export type Rule = "crossover" | "spread" | "twinSpread";

export const RULES: readonly Rule[] = ["crossover", "spread", "twinSpread"];

/** What a rule may do on each row. */
export interface Gates {
  /** A position may open only where this is 1. Default: anywhere. */
  readonly allowed?: Uint8Array | undefined;
  /** The rows to step over, on which the side stays as it is. Default: none. */
  readonly skipped?: Uint8Array | undefined;
}

/**
 * The sides of one score. A NaN that is not stepped over closes the position.
 * @param reverses Whether the other side may open on the row on which one closes.
 */
export function crossoverSides(score: Float64Array, levels: Levels, gates: Gates, reverses: boolean): Int8Array {
  const { allowed, skipped } = gates;
  const { longExit, shortExit } = levels;
  const longEntry = levels.long ? levels.longEntry : Infinity;
  const shortEntry = levels.short ? levels.shortEntry : -Infinity;
  const sides = new Int8Array(score.length);
  for (let t = 0, held = 0; t < score.length; sides[t++] = held) {
    if (skipped?.[t]) continue;
    const x = score[t]!;
    const before = held;
    // An opposite entry level that lies inside the exit level closes too.
    if (held > 0 ? !(x >= longExit && x >= shortEntry) : !(x <= shortExit && x <= longEntry)) held = 0;
    if (held === 0 && (reverses || before === 0) && (!allowed || allowed[t]))
      held = x > longEntry ? 1 : x < shortEntry ? -1 : 0;
  }
  return sides;
}

/** Opens when one is above `longEntry` and the other below `shortEntry`, and closes when either has come back. */
function twinSides(a: Float64Array, b: Float64Array, levels: Levels, gates: Gates): Int8Array {
  const { allowed, skipped } = gates;
  const { longEntry, longExit, shortEntry, shortExit } = levels;
  const sides = new Int8Array(a.length);
  for (let t = 0, held = 0; t < a.length; sides[t++] = held) {
    if (skipped?.[t]) continue;
    const x = a[t]!;
    const y = b[t]!;
    if (held !== 0) {
      const long = held > 0 ? x : y;
      const short = held > 0 ? y : x;
      if (!(long >= longExit && short <= shortExit)) held = 0;
    } else if (!allowed || allowed[t]) {
      if (levels.long && x > longEntry && y < shortEntry) held = 1;
      else if (levels.short && y > longEntry && x < shortEntry) held = -1;
    }
  }
  return sides;
}

/**
 * The sides of a pair's first symbol; the second takes the opposite ones. A pair is flat for a row between two
 * positions, because reversing at once can leave the first leg short of the margin that the second still ties up.
 */
export function pairSides(
  rule: Exclude<Rule, "crossover">,
  a: Float64Array,
  b: Float64Array,
  levels: Levels,
  gates: Gates,
): Int8Array {
  if (rule === "twinSpread") return twinSides(a, b, levels, gates);
  const spread = new Float64Array(a.length);
  for (let t = 0; t < a.length; t++) spread[t] = (a[t]! - b[t]!) / 2;
  return crossoverSides(spread, levels, gates, false);
}

/** Sets a target on each row where the side changes, and leaves the others as they are. */
export function writeTargets(targets: Float64Array, sides: Int8Array, weight: number): void {
  for (let t = 0, held = 0; t < sides.length; t++) {
    if (sides[t] !== held) targets[t] = sides[t]! * weight || 0;
    held = sides[t]!;
  }
}
