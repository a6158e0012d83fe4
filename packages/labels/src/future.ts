import { InputError } from "@quantvine/core";
import { checkBoolean, checkInteger, ewmMeanKernel, ewmStdKernel, rollingMaxKernel } from "@quantvine/core/internal";
import { rollingMeanKernel, rollingMinKernel, rollingStdKernel, shiftKernel } from "@quantvine/core/internal";
import type { Exactly } from "@quantvine/signals";
import { generate, shapeOf, type Closes, type LabelsLike, type ListOptions, type OneOrList } from "./generate.js";

/** A window of later rows: for row `t`, the `window` rows from `t + wait` on. */
export interface FutureOptions extends ListOptions {
  /** The window's length in rows. */
  window: OneOrList<number>;
  /** How many rows after `t` it starts; 0 takes in `t` itself. Default: 1. */
  wait?: OneOrList<number>;
}

/** Options of {@link futureMean} and {@link meanLabels}. */
export interface FutureMeanOptions extends FutureOptions {
  /** Weigh **all** later rows exponentially with a span of `window`, the nearest most. Default: false. */
  ewm?: OneOrList<boolean>;
  /** As in `ewmMean`. Default: false. */
  adjust?: OneOrList<boolean>;
}

/** Options of {@link futureMin} and {@link futureMax}, which take those of a mean so that one object serves all. */
export interface FutureExtremeOptions extends FutureOptions {
  /** An extreme has no exponential weights, so `true` is refused. */
  ewm?: false;
  /** As without `ewm` in {@link futureMean}, it changes nothing. */
  adjust?: boolean;
}

/** Options of {@link futureStd}. */
export interface FutureStdOptions extends FutureMeanOptions {
  /** 0, the default, for the population's deviation, and 1 for the sample's. */
  ddof?: OneOrList<number>;
}

/** Options of {@link fixedLabels}. */
export interface FixedOptions extends ListOptions {
  /** How many rows ahead. */
  n: OneOrList<number>;
}

type Settings = Readonly<{ window: number; wait: number; ewm: boolean; adjust: boolean; ddof: number }>;
type Statistic = (values: Float64Array, settings: Settings) => Float64Array;

/** Checks `window` and `wait`. */
export function resolveFuture(
  place: string,
  { window, wait = 1 }: Record<string, unknown>,
): { window: number; wait: number } {
  checkInteger(window, { place, argument: "window", min: 1, remedy: "Give the number of later rows to look at." });
  checkInteger(wait, { place, argument: "wait", min: 0 });
  return { window, wait };
}

/** A trailing statistic of the reversed series is a leading one of the series. */
function lookAhead<Result>(
  place: string,
  close: unknown,
  options: object,
  others: readonly string[],
  statistic: Statistic,
  finish = (ahead: Float64Array, _close: Float64Array): Float64Array => ahead,
): Result {
  return generate({ place, params: ["window", "wait", ...others] }, options, (set) => {
    const { ewm = false, adjust = false, ddof = 0 } = set;
    checkBoolean(ewm, { place, argument: "ewm" });
    checkBoolean(adjust, { place, argument: "adjust" });
    checkInteger(ddof, { place, argument: "ddof", min: 0, max: ewm ? 1 : undefined });
    const settings = { ...resolveFuture(place, set), ewm, adjust, ddof };
    const shape = shapeOf(place, close);
    const column = (col: number): Float64Array => {
      const values = shape.series("close", col);
      const ahead = statistic(values.slice().reverse(), settings).reverse();
      return finish(ahead.copyWithin(0, settings.wait).fill(NaN, Math.max(ahead.length - settings.wait, 0)), values);
    };
    return { shape, column };
  });
}

const mean: Statistic = (values, { window, ewm, adjust }) =>
  ewm ? ewmMeanKernel(values, 2 / (window + 1), window, adjust) : rollingMeanKernel(values, window, window);

const deviation: Statistic = (values, { window, ewm, adjust, ddof }) =>
  ewm
    ? ewmStdKernel(values, 2 / (window + 1), window, adjust, ddof === 1)
    : rollingStdKernel(values, window, window, ddof);

function extreme<Result>(place: string, close: unknown, options: object, kernel: typeof rollingMinKernel): Result {
  return lookAhead(place, close, options, ["ewm", "adjust"], (values, { window, ewm }) => {
    if (!ewm) return kernel(values, window, window);
    const remedy = "An extreme has no exponential weights: leave it out.";
    throw new InputError({ code: "unused-option", place, argument: "ewm", value: ewm, expected: "false", remedy });
  });
}

function changeTo(ahead: Float64Array, close: Float64Array): Float64Array {
  for (let t = 0; t < close.length; t++) ahead[t] = (ahead[t]! - close[t]!) / close[t]!;
  return ahead;
}

/**
 * The mean of the next `window` closes. **It looks ahead**, and is marked so.
 *
 * A row is NaN if its window holds a NaN or runs past the end. With `ewm`, NaN is skipped, and a row needs `window`
 * later values.
 * @example futureMean([1, 2, 4, 8], { window: 2 }); // [3, 6, NaN, NaN]
 */
export function futureMean<T extends Closes, O extends FutureMeanOptions>(
  close: T,
  options: Exactly<O, FutureMeanOptions>,
): LabelsLike<T, O> {
  return lookAhead("futureMean", close, options, ["ewm", "adjust"], mean);
}

/**
 * The standard deviation of the next `window` closes, under the rules of {@link futureMean}.
 * @example futureStd([1, 2, 4, 8], { window: 2 }); // [1, 2, NaN, NaN]
 */
export function futureStd<T extends Closes, O extends FutureStdOptions>(
  close: T,
  options: Exactly<O, FutureStdOptions>,
): LabelsLike<T, O> {
  return lookAhead("futureStd", close, options, ["ewm", "adjust", "ddof"], deviation);
}

/**
 * The lowest of the next `window` closes, under the rules of {@link futureMean}.
 * @example futureMin([1, 2, 4, 8], { window: 2 }); // [2, 4, NaN, NaN]
 */
export function futureMin<T extends Closes, O extends FutureExtremeOptions>(
  close: T,
  options: Exactly<O, FutureExtremeOptions>,
): LabelsLike<T, O> {
  return extreme("futureMin", close, options, rollingMinKernel);
}

/**
 * The highest of the next `window` closes, under the rules of {@link futureMean}.
 * @example futureMax([1, 2, 4, 8], { window: 2 }); // [4, 8, NaN, NaN]
 */
export function futureMax<T extends Closes, O extends FutureExtremeOptions>(
  close: T,
  options: Exactly<O, FutureExtremeOptions>,
): LabelsLike<T, O> {
  return extreme("futureMax", close, options, rollingMaxKernel);
}

/**
 * The change from each close to its {@link futureMean}, as a fraction. It is NaN where either is.
 * @example meanLabels([1, 2, 4, 8], { window: 2 }); // [2, 2, NaN, NaN]
 */
export function meanLabels<T extends Closes, O extends FutureMeanOptions>(
  close: T,
  options: Exactly<O, FutureMeanOptions>,
): LabelsLike<T, O> {
  return lookAhead("meanLabels", close, options, ["ewm", "adjust"], mean, changeTo);
}

/**
 * The change from each close to the one `n` rows later, as a fraction. **It looks ahead**, and is marked so. It is NaN
 * where either is missing, and so on the last `n` rows.
 * @example fixedLabels([100, 150, 75], { n: 1 }); // [0.5, -0.5, NaN]
 */
export function fixedLabels<T extends Closes, O extends FixedOptions>(
  close: T,
  options: Exactly<O, FixedOptions>,
): LabelsLike<T, O> {
  const place = "fixedLabels";
  return generate({ place, params: ["n"] }, options, ({ n }) => {
    checkInteger(n, { place, argument: "n", min: 1, remedy: "Give the number of rows to look ahead." });
    const shape = shapeOf(place, close);
    const column = (col: number): Float64Array => {
      const values = shape.series("close", col);
      return changeTo(shiftKernel(values, -n), values);
    };
    return { shape, column };
  });
}
