import type { FlagOperand, FlagSeries, FlagsLike } from "@quantvine/core";
import { Broadcast, inheritTiming, toFlags } from "@quantvine/core/internal";
import { flagSeries } from "./operands.js";

type Gate = "and" | "or" | "xor";

function apply<Lanes extends Uint8Array | Int32Array>(gate: Gate, into: Lanes, other: Lanes, from: number): void {
  if (gate === "and") for (let i = from; i < into.length; i++) into[i]! &= other[i]!;
  else if (gate === "or") for (let i = from; i < into.length; i++) into[i]! |= other[i]!;
  else for (let i = from; i < into.length; i++) into[i]! ^= other[i]!;
}

/** Folds equally long arrays of 0 and 1 into a new one, four rows at a time where they are long and aligned. */
function fold(gate: Gate, [first, ...others]: Uint8Array[]): Uint8Array {
  // Not `slice`, which on a Node Buffer would give a view.
  const out = new Uint8Array(first!);
  for (const other of others) {
    const words = other.byteOffset % 4 === 0 && out.length >= 256 ? out.length >> 2 : 0;
    if (words > 0)
      apply(gate, new Int32Array(out.buffer, 0, words), new Int32Array(other.buffer, other.byteOffset, words), 0);
    apply(gate, out, other, 4 * words);
  }
  return out;
}

function combine(gate: Gate, signals: readonly unknown[]): unknown {
  const nameOf = (position: number): string => `argument ${position + 1}`;
  const rows = signals[0] instanceof Uint8Array ? signals[0].length : -1;
  if (rows >= 0 && signals.every((flags) => flags instanceof Uint8Array && flags.length === rows)) {
    const checked = signals.map((flags, position) => toFlags(flags, { place: gate, argument: nameOf(position) }));
    return inheritTiming(fold(gate, checked), ...signals);
  }
  const named = Object.fromEntries(signals.map((flags, position) => [nameOf(position), flags]));
  const shape = new Broadcast(gate, { [nameOf(0)]: undefined, ...named });
  return shape.mapToFlags((col) =>
    fold(
      gate,
      signals.map((_, position) => flagSeries(shape, nameOf(position), col)),
    ),
  );
}

/**
 * True where all of the signals are. They broadcast against each other. NaN is false.
 * @example and([1, 1, 0], [1, 0, 0]); // [1, 0, 0]
 */
export function and<A extends FlagOperand, B extends FlagOperand[]>(...signals: [A, ...B]): FlagsLike<A, B[number]> {
  return combine("and", signals) as FlagsLike<A, B[number]>;
}

/**
 * True where any of the signals is. NaN is false.
 * @example or([1, 1, 0], [1, 0, 0]); // [1, 1, 0]
 */
export function or<A extends FlagOperand, B extends FlagOperand[]>(...signals: [A, ...B]): FlagsLike<A, B[number]> {
  return combine("or", signals) as FlagsLike<A, B[number]>;
}

/**
 * True where exactly one of the two is. NaN is false.
 * @example xor([1, 1, 0], [1, 0, 0]); // [0, 1, 0]
 */
export function xor<A extends FlagOperand, B extends FlagOperand>(a: A, b: B): FlagsLike<A, B> {
  return combine("xor", [a, b]) as FlagsLike<A, B>;
}

/**
 * True where the signals are false. A comparison with NaN is false, so `not(above(a, b))` is true while an indicator
 * warms up, where `atMost(a, b)` is not.
 * @example not([1, 0, 0]); // [0, 1, 1]
 */
export function not<T extends FlagSeries>(signals: T): FlagsLike<T> {
  const flip = (flags: Uint8Array): Uint8Array => fold("xor", [new Uint8Array(flags.length).fill(1), flags]);
  if (signals instanceof Uint8Array)
    return inheritTiming(flip(toFlags(signals, { place: "not", argument: "signals" })), signals) as FlagsLike<T>;
  const shape = new Broadcast("not", { signals });
  return shape.mapToFlags((col) => flip(flagSeries(shape, "signals", col))) as FlagsLike<T>;
}
