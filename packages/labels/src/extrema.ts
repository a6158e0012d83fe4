import type { Exactly } from "@quantvine/signals";
import { touchOf } from "@quantvine/signals/internal";
import { generate, THRESHOLDS, type Closes, type LabelsLike, type ThresholdOptions } from "./generate.js";
import { withThresholds, type Moves } from "./thresholds.js";

/** The price that confirms row `t` as a peak (`kind` 1) or a trough (-1); NaN if the row can be neither. */
function confirmingPrice({ close, rise, fall }: Moves, t: number, kind: number): number {
  const up = rise.values[t * rise.step]!;
  const down = fall.values[t * fall.step]!;
  return Number.isNaN(up + down) ? NaN : touchOf(close[t]! * (kind > 0 ? 1 - down : 1 + up), -kind);
}

/** A peak or a trough, and the row whose move confirmed it, which is the number of rows if none did. */
interface Turn {
  readonly row: number;
  readonly confirmedAt: number;
}

/** The first peak or trough from row `from` on. Its row is -1 if there is no usable one. */
function nextTurn(moves: Moves, from: number, kind: number): Turn {
  const { close } = moves;
  let row = -1;
  let best = -Infinity;
  let needed = NaN;
  for (let t = from; t < close.length; t++) {
    const height = kind * close[t]!;
    if (!(height > best || height <= needed)) continue;
    const price = confirmingPrice(moves, t, kind);
    if (Number.isNaN(price)) continue;
    if (!(height > best)) return { row, confirmedAt: t };
    row = t;
    best = height;
    needed = kind * price;
  }
  return { row, confirmedAt: close.length };
}

/** The rows of the alternating extrema, and whether the first is a peak (1) or a trough (-1). */
export function findExtrema(moves: Moves): { rows: number[]; firstKind: number } {
  const { length } = moves.close;
  const [peak, trough] = [nextTurn(moves, 0, 1), nextTurn(moves, 0, -1)];
  const confirmedRow = (turn: Turn): number => (turn.confirmedAt < length ? turn.row : Infinity);
  const firstKind = confirmedRow(peak) < confirmedRow(trough) ? 1 : -1;
  let turn = firstKind > 0 ? peak : trough;
  const rows = turn.confirmedAt < length ? [turn.row] : [];
  for (let kind = -firstKind; turn.confirmedAt < length; kind = -kind) {
    turn = nextTurn(moves, turn.confirmedAt, kind);
    rows.push(turn.row);
  }
  return { rows, firstKind };
}

/**
 * Marks peaks with 1, troughs with -1, and other rows with 0. **It looks ahead**, and is marked so.
 *
 * A trough is a low from which the close rises by `posThreshold` before it falls any lower, and a peak is a high from
 * which it falls by `negThreshold`; they alternate. Thresholds are read on the extremum's row, and of equal closes the
 * first counts. The last one is only the extreme so far. A row whose close or threshold is NaN is passed over.
 * @example localExtrema([100, 95, 110, 108, 90], { posThreshold: 0.1, negThreshold: 0.1 }); // [0, -1, 1, 0, -1]
 */
export function localExtrema<T extends Closes, O extends ThresholdOptions>(
  close: T,
  options: Exactly<O, ThresholdOptions>,
): LabelsLike<T, O> {
  const place = "localExtrema";
  return generate({ place, params: [], operands: THRESHOLDS }, options, (set) =>
    withThresholds(place, close, set, "above 0", (moves) => {
      const marks = new Float64Array(moves.close.length);
      const { rows, firstKind } = findExtrema(moves);
      rows.forEach((row, i) => (marks[row] = i % 2 === 0 ? firstKind : -firstKind));
      return marks;
    }),
  );
}
