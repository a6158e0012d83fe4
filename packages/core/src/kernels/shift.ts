import { checkBoolean, checkInteger, checkOptions } from "../checks.js";
import { InputError } from "../errors.js";
import { Broadcast, type FlagsLike, type NumbersLike, type Series } from "../frame/broadcast.js";
import { isMask, isTable, type Mask } from "../frame/frame.js";
import { mapSeries } from "../frame/map-series.js";
import { knownAtStart, noteKnownAtStart } from "../frame/timing.js";

/** How far back to look. */
export interface LagOptions {
  /** The number of rows. A negative one reads later rows, which a strategy cannot know. Default: 1. */
  n?: number;
}

function resolveLag(options: LagOptions, place: string, others: readonly string[] = []): number {
  checkOptions(options, ["n", ...others], place);
  const { n = 1 } = options;
  checkInteger(n, { place, argument: "n" });
  return n;
}

function shiftInto<A extends Float64Array | Uint8Array>(shifted: A, values: A, n: number, fill: number): A {
  const moved = Math.min(Math.abs(n), values.length);
  const kept = values.length - moved;
  shifted.set(n >= 0 ? values.subarray(0, kept) : values.subarray(moved), n >= 0 ? moved : 0);
  return shifted.fill(fill, n >= 0 ? 0 : kept, n >= 0 ? moved : undefined) as A;
}

export function shiftKernel(values: Float64Array, n: number, fill = NaN): Float64Array {
  return shiftInto<Float64Array>(new Float64Array(values.length), values, n, fill);
}

function diffKernel(values: Float64Array, n: number): Float64Array {
  const changes = shiftKernel(values, n);
  for (let t = 0; t < values.length; t++) changes[t] = values[t]! - changes[t]!;
  return changes;
}

export function pctChangeKernel(values: Float64Array, n: number): Float64Array {
  const changes = shiftKernel(values, n);
  for (let t = 0; t < values.length; t++) changes[t] = values[t]! / changes[t]! - 1;
  return changes;
}

/** A slower bar that is moved to a later period is known when that one starts. */
function noteShift<T extends object>(shifted: T, x: unknown, n: number): T {
  const isSlow = isTable(x) ? x.index.period !== undefined : knownAtStart(x) !== undefined;
  return isSlow && n !== 0 ? noteKnownAtStart(shifted, n > 0) : shifted;
}

/**
 * Flags moved `n` rows later. The rows left empty hold `fill`, by default false.
 * @example shift(crossedAbove(fast, slow)); // the same signals, one row later
 */
export function shift<T extends Mask | Uint8Array>(x: T, options?: LagOptions & { fill?: boolean }): FlagsLike<T>;
/**
 * The values moved `n` rows later: `y[t] = x[t - n]`. The rows left empty hold `fill`, by default NaN.
 *
 * **A negative `n` reads later rows.** The result is not marked as looking ahead, so keep it out of signals.
 * @example shift([1, 2, 3]); // [NaN, 1, 2]
 */
export function shift<T extends Series>(x: T, options?: LagOptions & { fill?: number }): NumbersLike<T>;
export function shift(x: Series | Mask, options: LagOptions & { fill?: number | boolean } = {}): unknown {
  const place = "shift";
  const n = resolveLag(options, place, ["fill"]);
  if (isMask(x) || x instanceof Uint8Array) {
    const { fill = false } = options;
    checkBoolean(fill, { place, argument: "fill" });
    const shape = new Broadcast(place, { x });
    const shifted = shape.mapToFlags((col) =>
      shiftInto<Uint8Array>(new Uint8Array(shape.rows), shape.flags("x", col).values, n, Number(fill)),
    );
    return noteShift(shifted, x, n);
  }
  const { fill = NaN } = options;
  if (typeof fill !== "number")
    throw new InputError({ code: "wrong-type", place, argument: "fill", value: fill, expected: "a number" });
  const shifted = mapSeries(x, { place, argument: "x" }, (values) => shiftKernel(values, n, fill));
  return noteShift(shifted, x, n);
}

/**
 * The change over `n` rows: `x[t] - x[t - n]`. It is NaN where either is missing; gaps are not filled.
 *
 * **A negative `n` reads later rows.** The result is not marked as looking ahead, so keep it out of signals.
 * @example diff([1, 4, 9]); // [NaN, 3, 5]
 */
export function diff<T extends Series>(x: T, options: LagOptions = {}): NumbersLike<T> {
  const n = resolveLag(options, "diff");
  return mapSeries(x, { place: "diff", argument: "x" }, (values) => diffKernel(values, n), `diff ${n}`);
}

/**
 * The relative change over `n` rows, as a fraction: `x[t] / x[t - n] - 1`. It is NaN where either is missing; gaps are
 * not filled.
 *
 * **A negative `n` reads later rows.** The result is not marked as looking ahead, so keep it out of signals.
 * @example pctChange([100, 150, 75]); // [NaN, 0.5, -0.5]
 */
export function pctChange<T extends Series>(x: T, options: LagOptions = {}): NumbersLike<T> {
  const n = resolveLag(options, "pctChange");
  return mapSeries(x, { place: "pctChange", argument: "x" }, (values) => pctChangeKernel(values, n), `pctChange ${n}`);
}
