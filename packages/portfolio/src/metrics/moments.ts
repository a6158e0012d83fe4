import { marksOf, type Book } from "../book/book.js";
import { CASH, DEPOSIT, kindAt, POSITION, WIDTH } from "../book/ledger.js";
import type { MetricInput } from "./metric.js";
import { plainPathSums, simdPathSums } from "./path-sums.js";

/** What the commonest metrics need of a run whose value stayed positive. */
export interface Moments {
  readonly totalReturn: number;
  readonly maxDrawdown: number;
  /** The mean and sample deviation of the returns. */
  readonly mean: number;
  readonly deviation: number;
}

function hasDeposits(ledger: Float64Array): boolean {
  for (let at = 0; at < ledger.length; at += WIDTH) if (kindAt(ledger, at) === DEPOSIT) return true;
  return false;
}

/**
 * The moments of an account with one column, straight from its ledger. Undefined where that would not do, and the
 * series must be built.
 */
export function momentsOf({ ledger, initCash, columns }: Book): Moments | undefined {
  const { market, multiplier } = columns[0]!;
  const { close } = market;
  const mark = marksOf(columns[0]!);
  const rows = mark.length;
  if (columns.length > 1 || !(initCash > 0 && rows > 1 && close[0]! > 0 && close[rows - 1]! > 0)) return undefined;
  if (hasDeposits(ledger)) return undefined;

  const path = { mark, ledger, initCash, multiplier };
  const { sum, squares, lastValue, worst } = simdPathSums(path) ?? plainPathSums(path);
  const mean = sum / rows;
  // A sum of squares loses its digits when the returns hardly vary, and returns through zero need their own rules.
  if (!(worst > 0) || sum * mean > 0.5 * squares) return undefined;
  const deviation = Math.sqrt((squares - sum * mean) / (rows - 1));
  return { totalReturn: (lastValue - initCash) / initCash, maxDrawdown: worst - 1, mean, deviation };
}

/** The total return of an account with one column, from its last entry. Undefined where the series must be built. */
export function loneReturnOf({ ledger, initCash, columns }: Book): number | undefined {
  const { multiplier } = columns[0]!;
  const price = marksOf(columns[0]!).at(-1)!;
  if (columns.length > 1 || !(initCash > 0 && price > 0) || hasDeposits(ledger)) return undefined;
  const last = ledger.length - WIDTH;
  return last < 0 ? 0 : (ledger[last + CASH]! + ledger[last + POSITION]! * multiplier * price - initCash) / initCash;
}

/** What a portfolio's input can give straight from its ledgers, without building a series or a trade. */
export interface Shortcuts {
  readonly moments?: Moments | undefined;
  readonly loneReturn?: number | undefined;
  /** The sum of the durations. */
  readonly periods?: number;
  /** Those of the closed exit trades. */
  readonly profits?: Float64Array;
}
export const SHORTCUTS: readonly PropertyKey[] = [
  "moments",
  "loneReturn",
  "periods",
  "profits",
] satisfies (keyof Shortcuts)[];

export const shortcutsOf = (input: MetricInput): Shortcuts => input as Shortcuts;
