import { CASH, POSITION, ROW, WIDTH } from "../book/ledger.js";
import { simd } from "../simd.js";

/** An account with one column, whose marks have no gaps. */
export interface Path {
  readonly mark: Float64Array;
  readonly ledger: Float64Array;
  readonly initCash: number;
  readonly multiplier: number;
}

/** What one pass over a path gives. */
export interface PathSums {
  /** Of the returns, and of their squares. */
  readonly sum: number;
  readonly squares: number;
  readonly lastValue: number;
  /** The lowest value as a share of the peak before it. */
  readonly worst: number;
}

/** Stores nothing, and steps over the rows without a position. It keeps two sums, as the lanes of its twin do. */
export function plainPathSums({ mark, ledger, initCash, multiplier }: Path): PathSums {
  // The unary plus tells V8 that these are numbers, without which it would box them on every pass.
  let cash = +initCash;
  let before = cash;
  let peak = cash;
  let valley = cash;
  let worst = 1;
  let units = 0;
  let evenSum = 0;
  let oddSum = 0;
  let evenSquares = 0;
  let oddSquares = 0;
  let from = 0;
  for (let at = 0; ; at += WIDTH) {
    const next = at < ledger.length ? ledger[at + ROW]! | 0 : mark.length;
    // Without a position, only the first row's value differs from the one before.
    const to = units === 0 && from < next ? from + 1 : next;
    for (let t = from; t < to; t = (t + 1) | 0) {
      const value = cash + units * mark[t]!;
      const change = (value - before) / before;
      before = value;
      if ((t - from) & 1) {
        oddSum += change;
        oddSquares += change * change;
      } else {
        evenSum += change;
        evenSquares += change * change;
      }
      if (value > peak) valley = peak = value;
      else if (value < valley) worst = Math.min(worst, (valley = value) / peak);
    }
    from = next;
    if (at === ledger.length) break;
    cash = ledger[at + CASH]!;
    units = ledger[at + POSITION]! * multiplier;
  }
  return { sum: evenSum + oddSum, squares: evenSquares + oddSquares, lastValue: before, worst };
}

/** The same on WebAssembly SIMD; undefined where that is missing, or the path does not fit its memory. */
export function simdPathSums({ mark, ledger, initCash, multiplier }: Path): PathSums | undefined {
  const kernels = simd();
  if (!kernels || mark.length > kernels.marks.length || ledger.length > kernels.ledger.length) return undefined;
  kernels.marks.set(mark);
  kernels.ledger.set(ledger);
  kernels.sumPath(mark.length, ledger.length, initCash, multiplier);
  const { sums } = kernels;
  return { sum: sums[0]!, squares: sums[1]!, lastValue: sums[2]!, worst: sums[3]! };
}
