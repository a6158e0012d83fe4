// Comparisons that forgive binary rounding.
import { saw } from "./rules-seen.js";

export const known = (number) => !Number.isNaN(number);
export const firstKnown = (...numbers) => numbers.find(known) ?? NaN;
export const total = (items, of) => items.reduce((sum, item) => sum + of(item), 0);

/** Whether one size or amount of cash is really greater than another. */
export const exceeds = (a, b) => a - b === Infinity || a - b > 1e-9 * Math.min(Math.abs(a), Math.abs(b)) + 1e-12;

/** A balance after a change, without the dust that is left when they cancel. */
export const plus = (balance, change) => (Math.abs(balance + change) < 1e-9 * Math.abs(balance) ? 0 : balance + change);

/** Whether a price is at or past a level, going up (`way` 1) or down (-1). */
export function reaches(price, level, way) {
  const short = way * (level - price);
  return short <= 0 || saw("a touch that rounding hides", short <= 1e-12 * Math.abs(price));
}

/** The price that lies a stop's or a limit's delta above (`way` 1) or below (-1) another. */
export function levelOf(from, { at, format }, way) {
  if (format === "price") return at;
  return from + way * at * (format === "fraction" ? Math.abs(from) : 1);
}

/** The first multiple of a tick at or above (`way` 1) or below (-1) a price. */
export function toTick(price, tick, way) {
  if (!(tick > 0)) return price;
  const ticked = way * Math.ceil((way * price) / tick - 1e-9) * tick;
  saw("a price moves to a tick", Math.abs(ticked - price) > 1e-9);
  return Number(ticked.toFixed(9)) + 0;
}

/** The greatest number from 0 to `most` that `fits`, where all smaller ones do too. */
export function greatest(most, fits) {
  let found = 0;
  for (let step = most / 2; step > most * 1e-18; step /= 2) if (fits(found + step)) found += step;
  return found;
}
