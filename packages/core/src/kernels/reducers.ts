import { checkChoice, type Site } from "../checks.js";
import { InputError } from "../errors.js";
import { restored, roundingLoss } from "./compensated.js";
import { quantileOf } from "./quantiles.js";
import { leadingGap } from "./window.js";

export function countOf(values: Float64Array): number {
  let count = 0;
  for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t]!)) count++;
  return count;
}

export function sumOf(values: Float64Array): number {
  let total = 0;
  let lost = 0;
  for (let t = 0; t < values.length; t++) {
    const value = values[t]!;
    if (Number.isNaN(value)) continue;
    lost += roundingLoss(total, value, total + value);
    total += value;
  }
  return restored(total, lost);
}

function productOf(values: Float64Array): number {
  let product = 1;
  for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t]!)) product *= values[t]!;
  return product;
}

function firstOf(values: Float64Array): number {
  for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t]!)) return values[t]!;
  return NaN;
}

function lastOf(values: Float64Array): number {
  for (let t = values.length - 1; t >= 0; t--) if (!Number.isNaN(values[t]!)) return values[t]!;
  return NaN;
}

/** Equal values give exactly that value, and so a variance of exactly 0. */
export function meanOf(values: Float64Array): number {
  const first = firstOf(values);
  for (let t = 0; t < values.length; t++)
    if (values[t]! < first || values[t]! > first) return sumOf(values) / countOf(values);
  return first;
}

/** Two passes; the sum of the distances corrects for the rounding of the mean. */
export function varianceOf(values: Float64Array, ddof: number): number {
  const mean = meanOf(values);
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t]!)) continue;
    const distance = values[t]! - mean;
    count++;
    sum += distance;
    squares += distance * distance;
  }
  return count > ddof ? Math.max(squares - (sum * sum) / count, 0) / (count - ddof) : NaN;
}

/** The first position of the greatest of `sign` times the values; NaN if there are none. */
function extremePosition(values: Float64Array, sign: number): number {
  let position = leadingGap(values);
  if (position === values.length) return NaN;
  let best = sign * values[position]!;
  for (let t = position + 1; t < values.length; t++) {
    if (sign * values[t]! > best) {
      best = sign * values[t]!;
      position = t;
    }
  }
  return position;
}

/**
 * The built-in ways to make one number of many. All skip NaN. With no values, `count`, `sum` and `any` give 0, `product`
 * and `all` give 1, and the rest NaN. `std` and `variance` are those of a sample; `any` and `all` ask for values other
 * than 0; `argMin` and `argMax` give the first position.
 */
export type ReducerName =
  | "count"
  | "sum"
  | "product"
  | "mean"
  | "variance"
  | "std"
  | "min"
  | "max"
  | "median"
  | "first"
  | "last"
  | "argMin"
  | "argMax"
  | "any"
  | "all";

export const reducers: Readonly<Record<ReducerName, (values: Float64Array) => number>> = {
  count: countOf,
  sum: sumOf,
  product: productOf,
  mean: meanOf,
  variance: (values) => varianceOf(values, 1),
  std: (values) => Math.sqrt(varianceOf(values, 1)),
  min: (values) => values[extremePosition(values, -1)] ?? NaN,
  max: (values) => values[extremePosition(values, 1)] ?? NaN,
  median: (values) => quantileOf(values, 0.5),
  first: firstOf,
  last: lastOf,
  argMin: (values) => extremePosition(values, -1),
  argMax: (values) => extremePosition(values, 1),
  any: (values) => Number(values.some((value) => value < 0 || value > 0)),
  all: (values) => Number(!values.includes(0)),
};

/** A built-in reducer's name, or your own function. It gets a copy of the values, NaN included, and where they lie. */
export type Reducer<Where extends unknown[] = []> = ReducerName | ((values: Float64Array, ...where: Where) => number);

/** What a caller's function returned, as a number. A forgotten `return` is refused, and not taken for NaN. */
export function toResult(value: unknown, { place, argument }: Site): number {
  if (typeof value === "number") return value;
  if (typeof value === "boolean") return Number(value);
  throw new InputError({
    code: "wrong-type",
    place,
    argument: `the result of ${argument}`,
    value,
    expected: "a number",
    remedy: "Return NaN where there is no result.",
  });
}

/** A reducer as a function that leaves its input alone and returns a number. */
export function resolveReducer<Where extends unknown[]>(
  reducer: Reducer<Where>,
  site: Site,
): (values: Float64Array, ...where: Where) => number {
  if (typeof reducer === "function") return (values, ...where) => toResult(reducer(values.slice(), ...where), site);
  checkChoice(reducer, Object.keys(reducers), { ...site, remedy: "Or pass a function of the values." });
  return reducers[reducer] as (values: Float64Array, ...where: unknown[]) => number;
}
