// What a loader knows about a series of closes, beside its numbers. Like the look-ahead mark it sits on the arrays, so
// that it reaches a backtest that is given only a frame, a column, or some rows of one.
import { processWide } from "./brand.js";
import { toIndex, type TimeIndex } from "./time/time-index.js";
import { DAY } from "./time/zones.js";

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
  /** The zone whose calendar dates the actions, for closes that have left their index. Default: UTC. */
  readonly actionZone?: string | undefined;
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

/** Gives a new array the basis of the closes, if any, whose values it holds on other rows. It returns the array. */
export function inheritPriceBasis<A extends Float64Array | Uint8Array>(moved: A, source: Float64Array | Uint8Array): A {
  if (source instanceof Float64Array && moved.buffer !== source.buffer)
    notePriceBasis(moved as Float64Array, priceBasisOf(source));
  return moved;
}

/** The basis of closes that were joined from two parts. */
export function joinBases(before: PriceBasis | undefined, after: PriceBasis | undefined): PriceBasis | undefined {
  if (!before || !after) return before ?? after;
  const actions = new Map([...before.actions, ...after.actions].map((action) => [action.time, action]));
  return { ...after, actions: [...actions.values()].sort((a, b) => a.time - b.time) };
}

/** An index that several symbols share, on the clock of the one with these closes. */
export function onOwnClock(index: TimeIndex, close: Float64Array): TimeIndex {
  const zone = priceBasisOf(close)?.zone;
  return zone === undefined || zone === index.zone ? index : toIndex(index, zone, "onOwnClock");
}

/** Each action at the start of the period that holds it, merged with any others there. */
export function actionsByPeriod(actions: readonly CorporateAction[], starts: Float64Array): CorporateAction[] {
  const factors = new Map<number, number>();
  let row = 0;
  for (const { time, factor } of actions) {
    while (starts[row + 1]! <= time) row++;
    factors.set(starts[row]!, (factors.get(starts[row]!) ?? 1) * factor);
  }
  return Array.from(factors, ([time, factor]) => ({ time, factor }));
}

const JUMP = 0.6;

/**
 * Whether one close is so far from the one before that a split or a bad price is likelier than a move.
 * @param step The usual time between the closes. From a week on the limit widens, to 2.3 times for a week and 3.3 for a
 * month. That is less than moves do, since a split is as large on any bars.
 */
export function isJump(before: number, price: number, step = DAY): boolean {
  const least = step > 6 * DAY ? JUMP ** ((step / DAY) ** 0.25) : JUMP;
  return price < least * before || before < least * price;
}
