import { checkOptions } from "../checks.js";
import { InputError } from "../errors.js";
import { Broadcast, type FlagOperand, type NumberOperand, type NumbersLike } from "../frame/broadcast.js";

/** A number, or a flag counted as 1 or 0, that may vary by row and by column. */
export type Operand = NumberOperand | FlagOperand;

/** Fills `out` from two lanes. Each operation has a loop of its own, which keeps a call out of every row. */
type Loop = (out: Float64Array, a: Float64Array, i: number, b: Float64Array, j: number) => void;

function combine<A, B>(place: string, a: A, b: B, loop: Loop): NumbersLike<A, B> {
  const shape = new Broadcast(place, { a, b });
  return shape.mapToNumbers((col) => {
    const [x, y, out] = [shape.numbers("a", col), shape.numbers("b", col), new Float64Array(shape.rows)];
    loop(out, x.values, x.step, y.values, y.step);
    return out;
  }) as NumbersLike<A, B>;
}

/**
 * `a + b`, element by element; NaN where either is. Each may be a number, an array along time, a {@link perColumn} list
 * or a frame, and a mask counts as 1 and 0. The result is a frame if either has columns.
 * @example add([1, 2, NaN], 10); // [11, 12, NaN]
 */
export function add<A extends Operand, B extends Operand>(a: A, b: B): NumbersLike<A, B> {
  return combine("add", a, b, (out, x, i, y, j) => {
    for (let t = 0; t < out.length; t++) out[t] = x[t * i]! + y[t * j]!;
  });
}

/**
 * `a - b`, under the rules of {@link add}.
 * @example subtract(returns, perColumn(mean(returns)));
 */
export function subtract<A extends Operand, B extends Operand>(a: A, b: B): NumbersLike<A, B> {
  return combine("subtract", a, b, (out, x, i, y, j) => {
    for (let t = 0; t < out.length; t++) out[t] = x[t * i]! - y[t * j]!;
  });
}

/**
 * `a × b`, under the rules of {@link add}.
 * @example multiply(close, perColumn({ BTC: 1, ETH: 20 }));
 */
export function multiply<A extends Operand, B extends Operand>(a: A, b: B): NumbersLike<A, B> {
  return combine("multiply", a, b, (out, x, i, y, j) => {
    for (let t = 0; t < out.length; t++) out[t] = x[t * i]! * y[t * j]!;
  });
}

/**
 * `a / b`, under the rules of {@link add}. Dividing by 0 gives an infinity, or NaN for `0 / 0`.
 * @example divide(1, [2, 4, 0]); // [0.5, 0.25, Infinity]
 */
export function divide<A extends Operand, B extends Operand>(a: A, b: B): NumbersLike<A, B> {
  return combine("divide", a, b, (out, x, i, y, j) => {
    for (let t = 0; t < out.length; t++) out[t] = x[t * i]! / y[t * j]!;
  });
}

/**
 * `a` to the power of `b`, under the rules of {@link add}, so a missing value stays missing even at the power 0. A
 * negative number has only whole powers, and gives NaN for others.
 * @example power([2, 3, NaN], 2); // [4, 9, NaN]
 */
export function power<A extends Operand, B extends Operand>(a: A, b: B): NumbersLike<A, B> {
  return combine("power", a, b, (out, x, i, y, j) => {
    for (let t = 0; t < out.length; t++) out[t] = Number.isNaN(x[t * i]) ? NaN : x[t * i]! ** y[t * j]!;
  });
}

/**
 * Holds values within `min` and `max`, which broadcast as in {@link add}. NaN stays NaN, and a limit that is NaN or left
 * out does not apply.
 * @throws {@link InputError} where `min` is above `max`.
 * @example clip([-5, 0, 5], { min: -1, max: 2 }); // [-1, 0, 2]
 */
export function clip<T extends NumberOperand, Min extends NumberOperand = number, Max extends NumberOperand = number>(
  x: T,
  limits: { min?: Min; max?: Max },
): NumbersLike<T, Min, Max> {
  const place = "clip";
  checkOptions(limits, ["min", "max"], place, "limits");
  const { min = -Infinity, max = Infinity } = limits;
  const shape = new Broadcast(place, { x, min, max });
  return shape.mapToNumbers((col) => {
    const clipped = shape.series("x", col).slice();
    const { values: lows, step: i } = shape.numbers("min", col);
    const { values: highs, step: j } = shape.numbers("max", col);
    for (let t = 0; t < clipped.length; t++) {
      const low = lows[t * i]!;
      const high = highs[t * j]!;
      if (low > high) {
        const expected = `at most max (${high}) in row ${t} of column ${col}`;
        throw new InputError({
          code: "out-of-range",
          place,
          argument: "min",
          value: low,
          expected,
          remedy: "Swap them.",
        });
      }
      if (clipped[t]! < low) clipped[t] = low;
      else if (clipped[t]! > high) clipped[t] = high;
    }
    return clipped;
  }) as NumbersLike<T, Min, Max>;
}

/**
 * `ifTrue` where the condition holds, and elsewhere `ifFalse`, by default NaN. All three broadcast as in {@link add}. To
 * set some of `x` by a mask, write `where(mask, value, x)`.
 * @example where([true, false, true], 0, [1, 2, 3]); // [0, 2, 0]
 */
export function where<C extends FlagOperand, A extends NumberOperand, B extends NumberOperand = number>(
  condition: C,
  ifTrue: A,
  ifFalse: B = NaN as B,
): NumbersLike<C, A, B> {
  const shape = new Broadcast("where", { condition, ifTrue, ifFalse });
  return shape.mapToNumbers((col) => {
    const chosen = shape.series("ifFalse", col).slice();
    const { values: flags, step: i } = shape.flags("condition", col);
    const { values, step: j } = shape.numbers("ifTrue", col);
    for (let t = 0; t < chosen.length; t++) if (flags[t * i] === 1) chosen[t] = values[t * j]!;
    return chosen;
  }) as NumbersLike<C, A, B>;
}
