import { checkChoice, checkInteger, checkOptions } from "../checks.js";
import { Broadcast, type FlagsLike, type NumberOperand } from "../frame/broadcast.js";
import { inheritTiming } from "../frame/timing.js";
import { simdCrossings } from "./simd-crossings.js";

/** Options of {@link crossedAbove} and {@link crossedBelow}. */
export interface CrossingOptions {
  /** Signal this many rows after the crossing, and only if it has held strictly on each of them. Default: 0. */
  wait?: number;
  /**
   * What a row does on which either side is NaN: `"reset"` forgets which side was below, and `"skip"` steps over it, so
   * that the result is the one on the other rows alone. Default: `"reset"`.
   */
  missing?: "reset" | "skip";
}

/** The first row from `t` on where `low <= high` fails. */
function endOfOrder(low: Float64Array, high: Float64Array, t: number): number {
  while (t < low.length && low[t]! <= high[t]!) t++;
  return t;
}

/** Written as a loop for each state, so that a row on which nothing changes costs one comparison. */
export function plainCrossings(rising: Float64Array, other: Float64Array, wait: number): Uint8Array {
  const rows = rising.length;
  const crossed = new Uint8Array(rows);
  let t = 0;
  while (t < rows) {
    t = endOfOrder(other, rising, t);
    while (t < rows && !(rising[t]! < other[t]!)) t++;
    t = endOfOrder(rising, other, t);
    // Now above, or at a NaN. A touch while waiting starts the wait again.
    for (let held = 0; t < rows && rising[t]! >= other[t]!; t++) {
      if (rising[t] === other[t]) held = 0;
      else if (held++ === wait) {
        crossed[t] = 1;
        break;
      }
    }
  }
  return crossed;
}

/** The same rule on the rows where both sides have a value. */
export function skippingCrossings(rising: Float64Array, other: Float64Array, wait: number): Uint8Array {
  const crossed = new Uint8Array(rising.length);
  // The rows held above since the last one below, or -1 while no crossing is due.
  let held = -1;
  for (let t = 0; t < crossed.length; t++) {
    const x = rising[t]!;
    const y = other[t]!;
    if (x < y) held = 0;
    else if (held < 0) continue;
    else if (x === y) held = 0;
    else if (x > y && held++ === wait) {
      crossed[t] = 1;
      held = -1;
    }
  }
  return crossed;
}

/** Below this, the copies into WebAssembly's memory cost more than they save. */
const LEAST_SIMD_ROWS = 256;

function crossingKernel(rising: Float64Array, other: Float64Array, wait: number, skips: boolean): Uint8Array {
  const quick = wait === 0 && rising.length >= LEAST_SIMD_ROWS ? simdCrossings(rising, other, skips) : undefined;
  return quick ?? (skips ? skippingCrossings : plainCrossings)(rising, other, wait);
}

function crossings(
  place: string,
  a: unknown,
  b: unknown,
  options: CrossingOptions | undefined,
  above: boolean,
): unknown {
  if (options !== undefined) checkOptions(options, ["wait", "missing"], place);
  const wait = options?.wait ?? 0;
  checkInteger(wait, { place, argument: "wait", min: 0 });
  const missing = options?.missing;
  if (missing !== undefined) checkChoice(missing, ["reset", "skip"], { place, argument: "missing" });
  const skips = missing === "skip";
  const cross = (x: Float64Array, y: Float64Array): Uint8Array =>
    above ? crossingKernel(x, y, wait, skips) : crossingKernel(y, x, wait, skips);
  if (a instanceof Float64Array && b instanceof Float64Array && a.length === b.length)
    return inheritTiming(cross(a, b), a, b);
  const shape = new Broadcast(place, { a, b });
  return shape.mapToFlags((col) => cross(shape.series("a", col), shape.series("b", col)));
}

/**
 * True on the row where `a` rises strictly above `b`. Row `t` never depends on a later row.
 *
 * A crossing needs an earlier row with `a` strictly below `b`, and no NaN since unless `missing` is `"skip"`. It fires
 * once: touching `b` and rising again is not a new one.
 * @example crossedAbove([1, 2, 3, 2, 3], 2); // [0, 0, 1, 0, 0]
 */
export function crossedAbove<A extends NumberOperand, B extends NumberOperand>(
  a: A,
  b: B,
  options?: CrossingOptions,
): FlagsLike<A, B> {
  return crossings("crossedAbove", a, b, options, true) as FlagsLike<A, B>;
}

/**
 * True on the row where `a` falls strictly below `b`: the mirror of {@link crossedAbove}, with the same rules.
 * @example crossedBelow([3, 2, 1, 2, 1], 2); // [0, 0, 1, 0, 0]
 */
export function crossedBelow<A extends NumberOperand, B extends NumberOperand>(
  a: A,
  b: B,
  options?: CrossingOptions,
): FlagsLike<A, B> {
  return crossings("crossedBelow", a, b, options, false) as FlagsLike<A, B>;
}
