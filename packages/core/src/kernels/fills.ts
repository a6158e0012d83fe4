import { checkInteger, checkOptions } from "../checks.js";
import { Broadcast, type NumberOperand, type NumbersLike, type Series } from "../frame/broadcast.js";
import { mapSeries } from "../frame/map-series.js";
import { inheritPriceBasis } from "../price-basis.js";

/** Options of {@link ffill} and {@link bfill}. */
export interface FillOptions {
  /** Carry a value over at most this many rows. Default: no limit. */
  limit?: number;
}

export function resolveLimit({ limit = Infinity }: FillOptions, place: string): number {
  if (limit !== Infinity) checkInteger(limit, { place, argument: "limit", min: 0 });
  return limit;
}

function carry(values: Float64Array, limit: number, step: 1 | -1): Float64Array {
  const filled = values.slice();
  let latest = NaN;
  let age = 0;
  for (let t = step === 1 ? 0 : filled.length - 1; t >= 0 && t < filled.length; t += step) {
    if (!Number.isNaN(filled[t]!)) {
      latest = filled[t]!;
      age = 0;
    } else if (++age <= limit) filled[t] = latest;
  }
  return filled;
}

export function ffillKernel(values: Float64Array, limit = Infinity): Float64Array {
  return carry(values, limit, 1);
}

function fillAlong<T extends Series>(place: string, x: T, options: FillOptions, step: 1 | -1): NumbersLike<T> {
  checkOptions(options, ["limit"], place);
  const limit = resolveLimit(options, place);
  return mapSeries(x, { place, argument: "x" }, (values) => inheritPriceBasis(carry(values, limit, step), values));
}

/**
 * Replaces each NaN with the last value before it. Leading NaN stays. Row `t` never depends on a later row.
 * @example ffill([NaN, 1, NaN, 3]); // [NaN, 1, 1, 3]
 */
export function ffill<T extends Series>(x: T, options: FillOptions = {}): NumbersLike<T> {
  return fillAlong("ffill", x, options, 1);
}

/**
 * Replaces each NaN with the next value after it. Trailing NaN stays.
 *
 * **This reads later rows.** The result is not marked as looking ahead, so keep it out of signals.
 * @example bfill([NaN, 1, NaN, 3]); // [1, 1, 3, 3]
 */
export function bfill<T extends Series>(x: T, options: FillOptions = {}): NumbersLike<T> {
  return fillAlong("bfill", x, options, -1);
}

/**
 * Replaces each NaN with `value`, which may vary by row and by column.
 * @example fillNaN([1, NaN, 3], 0); // [1, 0, 3]
 */
export function fillNaN<T extends Series, V extends NumberOperand>(x: T, value: V): NumbersLike<T, V> {
  const shape = new Broadcast("fillNaN", { x, value });
  return shape.mapToNumbers((col) => {
    const filled = shape.series("x", col).slice();
    const { values, step } = shape.numbers("value", col);
    for (let t = 0; t < filled.length; t++) if (Number.isNaN(filled[t]!)) filled[t] = values[t * step]!;
    return filled;
  }) as NumbersLike<T, V>;
}
