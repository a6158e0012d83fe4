// What a loader knows about a series of closes, beside its numbers. Like the look-ahead mark it sits on the arrays, so
// that it reaches a backtest that is given only a frame, a column, or some rows of one.
import { processWide } from "./brand.js";

/** A split or dividend that the closes do not allow for. */
export interface CorporateAction {
  /** The time of the first bar at the new price. */
  readonly time: number;
  /** What a holder's worth must be multiplied by to allow for it: 2 for a split in two, about 1.01 for a dividend of 1%. */
  readonly factor: number;
}

/** Plain data, which a saved portfolio keeps. */
export interface PriceBasis {
  /** What the prices are adjusted for, in the words of `Data.adjustment`. */
  readonly adjustment: string;
  /** In order of time. */
  readonly actions: readonly CorporateAction[];
  /** The zone on whose clock this symbol's bars are read, where that is not the zone of the index that it shares. */
  readonly zone?: string | undefined;
}

interface Noted {
  readonly close: Float64Array;
  readonly basis: PriceBasis;
}

const noted = /* @__PURE__ */ processWide("priceBasis", () => new WeakMap<ArrayBufferLike, Noted[]>());

const holds = (whole: Float64Array, part: Float64Array): boolean =>
  part.byteOffset >= whole.byteOffset && part.byteOffset + part.byteLength <= whole.byteOffset + whole.byteLength;

/** Records the basis of some closes, and of every view of a part of them. It returns the closes. */
export function notePriceBasis(close: Float64Array, basis: PriceBasis | undefined): Float64Array {
  if (!basis) return close;
  const others = noted.get(close.buffer)?.filter((other) => !holds(close, other.close)) ?? [];
  noted.set(close.buffer, [...others, { close, basis }]);
  return close;
}

export function priceBasisOf(close: Float64Array): PriceBasis | undefined {
  return noted.get(close.buffer)?.find((known) => holds(known.close, close))?.basis;
}

const JUMP = 0.6;

/** Whether one close is so far from the one before that a split or a bad price is likelier than a move. */
export function isJump(before: number, price: number): boolean {
  return price < JUMP * before || before < JUMP * price;
}
