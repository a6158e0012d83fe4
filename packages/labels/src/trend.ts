import { checkChoice } from "@quantvine/core/internal";
import type { Exactly } from "@quantvine/signals";
import { findExtrema } from "./extrema.js";
import {
  generate,
  THRESHOLDS,
  type Closes,
  type LabelsLike,
  type OneOrList,
  type ThresholdOptions,
} from "./generate.js";
import { withThresholds, type Moves } from "./thresholds.js";

/**
 * What {@link trendLabels} says of a row, in a swing from one extremum to the next.
 * - `"binary"`: 1 in a rise, and 0 in a fall.
 * - `"binaryCont"`: 1 at the swing's lowest close and 0 at its highest, and linear between them.
 * - `"binaryContSat"`: 1 while at least `posThreshold` of a rise is left and 0 while `negThreshold` of a fall is; from
 *   there it runs linearly to 0 at the peak, or to 1 at the trough.
 * - `"pctChange"`: the change to the next extremum, as a fraction of the close.
 * - `"pctChangeNorm"`: the same as a fraction of the higher of the two, so that a rise and its undoing are equally large.
 */
export type TrendMode = "binary" | "binaryCont" | "binaryContSat" | "pctChange" | "pctChangeNorm";

/** Options of {@link trendLabels}. */
export interface TrendOptions extends ThresholdOptions {
  /** Default: `"binary"`. */
  mode?: OneOrList<TrendMode>;
}

/** Labels the rows from one extremum up to the next. */
type Painter = (labels: Float64Array, moves: Moves, from: number, to: number, rising: boolean) => void;

/** The lowest and highest close of a swing, both ends included; NaN if any is. */
function spanOf(close: Float64Array, from: number, to: number): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let t = from; t <= to; t++) {
    low = Math.min(low, close[t]!);
    high = Math.max(high, close[t]!);
  }
  return [low, high];
}

const painters: Record<TrendMode, Painter> = {
  binary(labels, _, from, to, rising) {
    labels.fill(rising ? 1 : 0, from, to);
  },
  binaryCont(labels, { close }, from, to) {
    const [low, high] = spanOf(close, from, to);
    for (let t = from; t < to; t++) labels[t] = (high - close[t]!) / (high - low);
  },
  binaryContSat(labels, { close, rise, fall }, from, to, rising) {
    const [low, high] = spanOf(close, from, to);
    const one = rising ? high / (1 + rise.values[from * rise.step]!) : low;
    const zero = rising ? high : low / (1 - fall.values[from * fall.step]!);
    for (let t = from; t < to; t++) labels[t] = Math.min(Math.max((zero - close[t]!) / (zero - one), 0), 1);
  },
  pctChange(labels, { close }, from, to) {
    for (let t = from; t < to; t++) labels[t] = (close[to]! - close[t]!) / close[t]!;
  },
  pctChangeNorm(labels, { close }, from, to) {
    for (let t = from; t < to; t++) labels[t] = (close[to]! - close[t]!) / Math.max(close[t]!, close[to]!);
  },
};

/**
 * Labels each row by the swing that it lies in, from one of the {@link localExtrema} up to the next. **It looks ahead**,
 * and is marked so.
 *
 * Rows before the first extremum, and from the last one on, are NaN. A NaN close makes its own row NaN in the two
 * `pctChange` modes, and its whole swing in the two `binaryCont` modes.
 * @example trendLabels([100, 105, 120, 110, 90], { posThreshold: 0.1, negThreshold: 0.1 }); // [1, 1, 0, 0, NaN]
 */
export function trendLabels<T extends Closes, O extends TrendOptions>(
  close: T,
  options: Exactly<O, TrendOptions>,
): LabelsLike<T, O> {
  const place = "trendLabels";
  return generate({ place, params: ["mode"], operands: THRESHOLDS }, options, ({ mode = "binary", ...set }) => {
    checkChoice(mode, Object.keys(painters) as TrendMode[], { place, argument: "mode" });
    return withThresholds(place, close, set, "above 0", (moves) => {
      const labels = new Float64Array(moves.close.length).fill(NaN);
      const { rows, firstKind } = findExtrema(moves);
      for (let i = 1; i < rows.length; i++)
        painters[mode](labels, moves, rows[i - 1]!, rows[i]!, (i % 2 === 1) === firstKind < 0);
      return labels;
    });
  });
}
