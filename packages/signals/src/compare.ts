import type { FlagsLike, NumberOperand } from "@quantvine/core";
import { Broadcast, inheritTiming } from "@quantvine/core/internal";

/** Compares `a[t * aStep]` with `b[t * bStep]` into `out`. Each relation has its own loop, which keeps it tight. */
type Relation = (out: Uint8Array, a: Float64Array, aStep: number, b: Float64Array, bStep: number) => void;

const greater: Relation = (out, a, aStep, b, bStep) => {
  for (let t = 0; t < out.length; t++) out[t] = +(a[t * aStep]! > b[t * bStep]!);
};
const greaterOrSame: Relation = (out, a, aStep, b, bStep) => {
  for (let t = 0; t < out.length; t++) out[t] = +(a[t * aStep]! >= b[t * bStep]!);
};
const same: Relation = (out, a, aStep, b, bStep) => {
  for (let t = 0; t < out.length; t++) out[t] = +(a[t * aStep]! === b[t * bStep]!);
};
const less: Relation = (out, a, aStep, b, bStep) => greater(out, b, bStep, a, aStep);
const lessOrSame: Relation = (out, a, aStep, b, bStep) => greaterOrSame(out, b, bStep, a, aStep);

function compare(place: string, relation: Relation, a: unknown, b: unknown): unknown {
  if (a instanceof Float64Array && (typeof b === "number" || (b instanceof Float64Array && b.length === a.length))) {
    const out = new Uint8Array(a.length);
    if (typeof b === "number") relation(out, a, 1, Float64Array.of(b), 0);
    else relation(out, a, 1, b, 1);
    return inheritTiming(out, a, b);
  }
  const shape = new Broadcast(place, { a, b });
  return shape.mapToFlags((col) => {
    const [out, x, y] = [new Uint8Array(shape.rows), shape.numbers("a", col), shape.numbers("b", col)];
    relation(out, x.values, x.step, y.values, y.step);
    return out;
  });
}

/**
 * True where `a > b`, and false where either is NaN. The two broadcast against each other.
 * @example above([1, 2, 3, NaN], 2); // [0, 0, 1, 0]
 */
export function above<A extends NumberOperand, B extends NumberOperand>(a: A, b: B): FlagsLike<A, B> {
  return compare("above", greater, a, b) as FlagsLike<A, B>;
}

/**
 * True where `a < b`, and false where either is NaN.
 * @example below([1, 2, 3, NaN], 2); // [1, 0, 0, 0]
 */
export function below<A extends NumberOperand, B extends NumberOperand>(a: A, b: B): FlagsLike<A, B> {
  return compare("below", less, a, b) as FlagsLike<A, B>;
}

/**
 * True where `a ≥ b`, and false where either is NaN.
 * @example atLeast([1, 2, 3, NaN], 2); // [0, 1, 1, 0]
 */
export function atLeast<A extends NumberOperand, B extends NumberOperand>(a: A, b: B): FlagsLike<A, B> {
  return compare("atLeast", greaterOrSame, a, b) as FlagsLike<A, B>;
}

/**
 * True where `a ≤ b`, and false where either is NaN.
 * @example atMost([1, 2, 3, NaN], 2); // [1, 1, 0, 0]
 */
export function atMost<A extends NumberOperand, B extends NumberOperand>(a: A, b: B): FlagsLike<A, B> {
  return compare("atMost", lessOrSame, a, b) as FlagsLike<A, B>;
}

/**
 * True where `a` is exactly `b`, and false where either is NaN.
 * @example equal([1, 2, 3, NaN], 2); // [0, 1, 0, 0]
 */
export function equal<A extends NumberOperand, B extends NumberOperand>(a: A, b: B): FlagsLike<A, B> {
  return compare("equal", same, a, b) as FlagsLike<A, B>;
}

/**
 * True where `lower ≤ x ≤ upper`, and false where any of them is NaN.
 * @example between([1, 2, 3, 4], 2, 3); // [0, 1, 1, 0]
 */
export function between<X extends NumberOperand, L extends NumberOperand, U extends NumberOperand>(
  x: X,
  lower: L,
  upper: U,
): FlagsLike<X, L, U> {
  const shape = new Broadcast("between", { x, lower, upper });
  return shape.mapToFlags((col) => {
    const [middle, low, high] = [shape.series("x", col), shape.numbers("lower", col), shape.numbers("upper", col)];
    const out = new Uint8Array(shape.rows);
    for (let t = 0; t < out.length; t++)
      out[t] = +(middle[t]! >= low.values[t * low.step]!) & +(middle[t]! <= high.values[t * high.step]!);
    return out;
  }) as FlagsLike<X, L, U>;
}
