// Every power of ten up to 10^22 is a double. They are parsed, since `10 ** n` need not be exact.
export const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** `a × b - product`, exactly, where `product` is the rounded `a × b` (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aScaled = 134217729 * a;
  const aHigh = aScaled - (aScaled - a);
  const bScaled = 134217729 * b;
  const bHigh = bScaled - (bScaled - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * The double nearest to `(high × 10^lowDigits + low) / 10^decimals`, for a `high` of up to 15 digits and a `low` of up
 * to 9. It works in twice the precision, and gives NaN where even that leaves the rounding in doubt.
 */
export function longDecimal(high: number, low: number, lowDigits: number, decimals: number): number {
  const shift = POWERS[lowDigits]!;
  const scale = POWERS[decimals]!;
  const product = high * shift;
  const rest = productError(high, shift, product) + low;
  const head = product + rest;
  const tail = rest - (head - product);
  const quotient = head / scale;
  const back = quotient * scale;
  const correction = (head - back - productError(quotient, scale, back) + tail) / scale;
  const doubt = quotient * 1e-28;
  const value = quotient + (correction + doubt);
  return value === quotient + (correction - doubt) ? value : NaN;
}
