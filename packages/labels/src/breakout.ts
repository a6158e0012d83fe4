import { InputError } from "@quantvine/core";
import type { Exactly } from "@quantvine/signals";
import { touchOf } from "@quantvine/signals/internal";
import { resolveFuture, type FutureOptions } from "./future.js";
import { generate, THRESHOLDS, type Closes, type LabelsLike, type ThresholdOptions } from "./generate.js";
import { withThresholds, type Moves } from "./thresholds.js";

/** Options of {@link breakoutLabels}. Give at least one threshold: a side that is left out, 0 or NaN never breaks out. */
export interface BreakoutOptions extends FutureOptions, ThresholdOptions {}

/** The highest and lowest close of each 8 rows, side by side, so that a search can pass over them at once. */
function blockExtremes(close: Float64Array): Float64Array {
  const extremes = new Float64Array(2 * Math.ceil(close.length / 8));
  for (let start = 0, at = 0; start < close.length; start += 8) {
    let highest = -Infinity;
    let lowest = Infinity;
    for (let t = start; t < start + 8 && t < close.length; t++) {
      if (close[t]! > highest) highest = close[t]!;
      if (close[t]! < lowest) lowest = close[t]!;
    }
    extremes[at++] = highest;
    extremes[at++] = lowest;
  }
  return extremes;
}

function breakouts({ close, rise, fall }: Moves, window: number, wait: number): Float64Array {
  const rows = close.length;
  const labels = new Float64Array(rows);
  const extremes = blockExtremes(close);
  for (let t = 0; t < rows; t++) {
    const up = rise.values[t * rise.step]!;
    const down = fall.values[t * fall.step]!;
    const ceiling = touchOf(close[t]! * (up > 0 ? 1 + up : Infinity), 1);
    const floor = touchOf(close[t]! * (down > 0 ? 1 - down : -Infinity), -1);
    const end = Math.min(t + wait + window, rows);
    for (let later = t + wait; later < end;) {
      const block = later >> 3;
      const stop = Math.min((later | 7) + 1, end);
      if (extremes[2 * block]! >= ceiling || extremes[2 * block + 1]! <= floor) {
        while (later < stop && !(close[later]! >= ceiling || close[later]! <= floor)) later++;
        if (later < stop) {
          labels[t] = close[later]! >= ceiling ? 1 : -1;
          break;
        }
      }
      later = stop;
    }
  }
  return labels;
}

/**
 * 1 if one of the next `window` closes is at least `posThreshold` above this one, -1 if one is at least `negThreshold`
 * below it, whichever comes first, and otherwise 0. **It looks ahead**, and is marked so.
 *
 * Thresholds are read on the labelled row. A NaN close is 0, and so is a row whose window the data cuts short before a
 * breakout; {@link tripleBarrierLabels} leaves both NaN.
 * @example breakoutLabels([100, 111, 105, 94], { window: 2, posThreshold: 0.1, negThreshold: 0.1 }); // [1, -1, -1, 0]
 */
export function breakoutLabels<T extends Closes, O extends BreakoutOptions>(
  close: T,
  options: Exactly<O, BreakoutOptions>,
): LabelsLike<T, O> {
  const place = "breakoutLabels";
  return generate({ place, params: ["window", "wait"], operands: THRESHOLDS }, options, (set) => {
    const { window, wait } = resolveFuture(place, set);
    if (set.posThreshold === undefined && set.negThreshold === undefined) {
      const expected = "an object with posThreshold, negThreshold or both";
      throw new InputError({ code: "missing-option", place, argument: "options", value: options, expected });
    }
    const { posThreshold = 0, negThreshold = 0 } = set;
    const kernel = (moves: Moves): Float64Array => breakouts(moves, window, wait);
    return withThresholds(place, close, { posThreshold, negThreshold }, "at least 0", kernel);
  });
}
