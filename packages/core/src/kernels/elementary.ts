import { Broadcast, type FlagSeries, type NumbersLike, type Series } from "../frame/broadcast.js";

/** Each function has a loop of its own, which keeps a call out of every row. */
function transform<T>(place: string, x: T, loop: (out: Float64Array, x: Float64Array) => void): NumbersLike<T> {
  const shape = new Broadcast(place, { x });
  return shape.mapToNumbers((col) => {
    const out = new Float64Array(shape.rows);
    loop(out, shape.series("x", col));
    return out;
  }) as NumbersLike<T>;
}

/**
 * The natural logarithm of each value of an array or a frame: -Infinity at 0, and NaN below it. NaN stays NaN.
 * @example diff(log(close)); // log returns
 */
export function log<T extends Series | FlagSeries>(x: T): NumbersLike<T> {
  return transform("log", x, (out, values) => {
    for (let t = 0; t < out.length; t++) out[t] = Math.log(values[t]!);
  });
}

/**
 * e to the power of each value of an array or a frame. NaN stays NaN.
 * @example exp(cumulativeSum(logReturns)); // growth of 1
 */
export function exp<T extends Series | FlagSeries>(x: T): NumbersLike<T> {
  return transform("exp", x, (out, values) => {
    for (let t = 0; t < out.length; t++) out[t] = Math.exp(values[t]!);
  });
}

/**
 * Each value of an array or a frame without its sign. NaN stays NaN.
 * @example abs([-2, 0, 3]); // [2, 0, 3]
 */
export function abs<T extends Series | FlagSeries>(x: T): NumbersLike<T> {
  return transform("abs", x, (out, values) => {
    for (let t = 0; t < out.length; t++) out[t] = Math.abs(values[t]!);
  });
}

/**
 * The square root of each value of an array or a frame, and NaN below 0. NaN stays NaN.
 * @example sqrt([4, 0, -1]); // [2, 0, NaN]
 */
export function sqrt<T extends Series | FlagSeries>(x: T): NumbersLike<T> {
  return transform("sqrt", x, (out, values) => {
    for (let t = 0; t < out.length; t++) out[t] = Math.sqrt(values[t]!);
  });
}
