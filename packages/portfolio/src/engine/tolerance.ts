/** An order for no more than this is one for nothing. */
export const ZERO_SIZE = 1e-12;

/** Whether two amounts differ by no more than rounding could explain. */
export function isClose(a: number, b: number): boolean {
  const gap = Math.abs(a - b);
  return a === b || (gap < Infinity && (gap <= 1e-12 || gap <= 1e-9 * Math.max(Math.abs(a), Math.abs(b))));
}

export function isLess(a: number, b: number): boolean {
  return a < b && !isClose(a, b);
}

/** A sum that is exactly 0 when its terms cancel, so that no dust is left in cash or a position. */
export function add(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(sum) <= 1e-9 * Math.abs(a) ? 0 : sum;
}

/** The largest multiple of `step` in `size`, where 1 holds ten steps of 0.1 although its binary quotient may not. */
export function roundDown(size: number, step: number): number {
  if (!(step > 0) || size === Infinity) return size;
  const quotient = size / step;
  const nearest = Math.round(quotient);
  const steps = Math.abs(quotient - nearest) <= 1e-9 + 1e-14 * Math.abs(quotient) ? nearest : Math.floor(quotient);
  const perUnit = Math.round(1 / step);
  return perUnit > 0 && isClose(perUnit * step, 1) ? steps / perUnit : steps * step;
}

/** The first price on a tick at or above (`toward` 1) or below (-1) another. Without a tick, that price itself. */
export function onTick(price: number, tick: number, toward: number): number {
  return tick > 0 ? 0 - toward * roundDown(-toward * price, tick) : price;
}
