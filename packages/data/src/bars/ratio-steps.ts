// Where an adjusted close parts from the close by more than the rounding of the two columns explains.
import type { CorporateAction } from "@quantvine/core/internal";

/** No ratio is trusted more closely than this, which covers 32-bit floats and five significant digits. */
const FINEST = 5e-5;
/** How far a decimal number can be from itself after a time as a 32-bit float. */
const FLOAT_NOISE = 2e-7;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= FLOAT_NOISE * value;

/** Whether two prices give a ratio by which others can be scaled. */
export const isRatio = (ratio: number): boolean => ratio > 0 && ratio < Infinity;

/** The coarsest rounding to allow for: cents, unless a column of many prices has nothing but whole numbers or tenths. */
function coarsestUnit(values: Float64Array): number {
  const fits = (unit: number): boolean => values.every((value) => !(value > 0) || isWhole(value / unit));
  const unit = [1, 0.1].find(fits);
  if (unit === undefined) return 0.01;
  const seen = new Set<number>();
  return values.some((value) => seen.add(value).size > 20) ? unit : 0.01;
}

/** The most that a price can be off by, as a share of it, to judge by its last digit. */
function roundingOf(price: number, coarsest: number): number {
  let units = Math.abs(price) / coarsest;
  while (units < 1e6 && !isWhole(units)) units *= 10;
  return 0.5 / units;
}

/** Rows from `start` on that one ratio explains, which lies between `low` and `high`. */
interface Stretch {
  start: number;
  rows: number;
  low: number;
  high: number;
}

const levelOf = ({ low, high }: Stretch): number => (low + high) / 2;

/** Each row confines the true ratio to a range. A stretch ends where its rows' ranges have nothing left in common. */
function stretchesOf(close: Float64Array, adjusted: Float64Array): Stretch[] {
  const adjustedUnit = coarsestUnit(adjusted);
  const closeUnit = adjustedUnit > 0.01 ? Math.min(adjustedUnit, coarsestUnit(close)) : 0.01;
  const stretches: Stretch[] = [];
  let current: Stretch = { start: 0, rows: 0, low: NaN, high: NaN };
  for (let row = 0; row < close.length; row++) {
    const ratio = adjusted[row]! / close[row]!;
    if (!isRatio(ratio)) continue;
    current.rows++;
    if (ratio >= current.low && ratio <= current.high && current.high - current.low < 3 * FINEST * ratio) continue;
    const [over, under] = [roundingOf(adjusted[row]!, adjustedUnit), roundingOf(close[row]!, closeUnit)];
    const low = ratio * Math.min(1 - FINEST, (1 - over) / (1 + under) - 10 * FLOAT_NOISE);
    const high = ratio * Math.max(1 + FINEST, (1 + over) / (1 - under) + 10 * FLOAT_NOISE);
    if (!(low <= current.high && high >= current.low)) {
      const [left, before] = [current, stretches.at(-2)];
      left.rows--;
      // One row that departs from the ratio on both sides of it is a bad price.
      if (left.rows === 1 && before && low <= before.high && high >= before.low) {
        stretches.pop();
        (current = before).rows++;
      } else stretches.push((current = { start: row, rows: 1, low, high }));
    }
    current.low = Math.max(current.low, low);
    current.high = Math.min(current.high, high);
  }
  return stretches;
}

/** Of the rows from `from` to `to`, the one whose move from the close before is best explained by an action. */
export function likeliestRow(close: Float64Array, from: number, to: number, factor: number): number {
  let [best, least, before] = [to, Infinity, close[from - 1]!];
  for (let row = from; row <= to; row++) {
    if (!(close[row]! > 0)) continue;
    const move = Math.log(close[row]! / before);
    const cost = (move + Math.log(factor)) ** 2 - move ** 2;
    if (cost < least) [best, least] = [row, cost];
    before = close[row]!;
  }
  return best;
}

/** The steps of an adjusted close that was made by subtracting each dividend. Undefined if there are over `most`. */
function differenceSteps(
  times: Float64Array,
  close: Float64Array,
  adjusted: Float64Array,
  most: number,
): CorporateAction[] | undefined {
  const actions: CorporateAction[] = [];
  let before = NaN;
  for (let row = 0; row < close.length; row++) {
    const price = close[row]!;
    const difference = price - adjusted[row]!;
    if (!(price > 0) || Number.isNaN(difference)) continue;
    const paid = before - difference;
    before = difference;
    if (!(Math.abs(paid) > price * Math.max(FINEST, 3 * roundingOf(price, 0.01)))) continue;
    if (actions.push({ time: times[row]!, factor: 1 + paid / price }) > most) return undefined;
  }
  return actions.length > 0 ? actions : undefined;
}

/** The splits and dividends that `adjusted` allows for and `close` does not. Takes O(n) time. */
export function ratioSteps(times: Float64Array, close: Float64Array, adjusted: Float64Array): CorporateAction[] {
  const stretches = stretchesOf(close, adjusted);
  const subtracted = stretches.length > 10 && differenceSteps(times, close, adjusted, stretches.length / 4);
  if (subtracted) return subtracted;
  return stretches.slice(1).map((stretch, i) => {
    const previous = stretches[i]!;
    const [from, to] = [levelOf(previous), levelOf(stretch)];
    // A step near the size of the rounding shows late, and rows without a ratio hide where it was.
    let [first, row] = [stretch.start, stretch.start - 1];
    for (; row > previous.start; row--) {
      const ratio = adjusted[row]! / close[row]!;
      if (!isRatio(ratio)) continue;
      if (Math.abs(ratio - from) <= Math.abs(ratio - to)) break;
      first = row;
    }
    return { time: times[likeliestRow(close, row + 1, first, to / from)]!, factor: to / from };
  });
}
