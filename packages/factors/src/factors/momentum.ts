import type { NumbersLike, Series } from "@quantvine/core";
import {
  Broadcast,
  checkBoolean,
  checkNumber,
  checkOptions,
  checkPriceSeries,
  rollingMeanKernel,
  rollingStdKernel,
} from "@quantvine/core/internal";
import { closeOf, returnsOf } from "../inputs.js";
import type { CrossValidationOptions } from "../test-rows.js";
import { averaged, componentsOf, scoresOf, type Factor } from "./components.js";
import {
  crossValidated,
  formOf,
  rolling,
  shorterWindow,
  type Form,
  type Horizon,
  type LongTerm,
  type WindowOptions,
} from "./horizon.js";

/** What both forms of momentum take. A default window shrinks to fit a shorter `window`. */
export interface MomentumTerms {
  /** The rows of the short-term mean return. Default: 30. */
  shortTermMomentum?: number;
  /** The rows of the medium-term one. Default: 50. */
  mediumTermMomentum?: number;
  /** The rows of the short-term volatility. Default: 30. */
  shortTermVolatility?: number;
  /** Default: 0.5. */
  shortTermWeight?: number;
  /** Default: 0.3. */
  mediumTermWeight?: number;
  /** Default: 0.2. */
  longTermWeight?: number;
  /** Multiplies the weighted sum before it is clipped. Default: 2. */
  scoreScale?: number;
}

/** The choice between a score for each symbol and one for all. */
export interface AverageOption {
  /** Gives one column: the mean over the symbols that have a score on each row. Default: false. */
  average?: boolean;
}

/** Options of {@link rollingMomentum}. */
export interface RollingMomentumOptions extends WindowOptions, MomentumTerms, AverageOption {}

/** Options of {@link crossValidatedMomentum}. */
export interface CrossValidatedMomentumOptions extends CrossValidationOptions, MomentumTerms, AverageOption {}

/** What a momentum score is made of. All are per row, and NaN where the score is. */
export interface MomentumComponents<T> {
  /** The short-term mean return. */
  shortTermMean: T;
  /** The medium-term one. */
  mediumTermMean: T;
  /** The long-term one. */
  longTermMean: T;
  /** The short-term standard deviation of returns, which scales the short-term mean. */
  shortTermDeviation: T;
  /** The long-term one, which scales the other two means. */
  longTermDeviation: T;
  /** The score. */
  score: T;
}

const NAMES = ["shortTermMean", "mediumTermMean", "longTermMean", "shortTermDeviation", "longTermDeviation"] as const;

export const MOMENTUM_DEFAULTS: Required<MomentumTerms> = {
  shortTermMomentum: 30,
  mediumTermMomentum: 50,
  shortTermVolatility: 30,
  shortTermWeight: 0.5,
  mediumTermWeight: 0.3,
  longTermWeight: 0.2,
  scoreScale: 2,
};

/** A lower deviation counts as this one, so that a flat price scores 0 and steady growth 1. */
const LEAST_DEVIATION = 1e-12;

function resolveTerms(options: MomentumTerms, horizon: Horizon, place: string): Required<MomentumTerms> {
  const terms = { ...MOMENTUM_DEFAULTS };
  for (const argument of ["shortTermMomentum", "mediumTermMomentum", "shortTermVolatility"] as const) {
    const min = argument === "shortTermVolatility" ? 2 : 1;
    terms[argument] = shorterWindow(options[argument], terms[argument], horizon, { place, argument, min });
  }
  for (const argument of ["shortTermWeight", "mediumTermWeight", "longTermWeight", "scoreScale"] as const) {
    if (options[argument] !== undefined) terms[argument] = options[argument];
    checkNumber(terms[argument], { place, argument, above: argument === "scoreScale" ? 0 : undefined });
  }
  return terms;
}

function kernel(
  close: Float64Array,
  longTerm: LongTerm,
  terms: Required<MomentumTerms>,
): MomentumComponents<Float64Array> {
  const { shortTermMomentum, mediumTermMomentum, shortTermVolatility } = terms;
  const { shortTermWeight, mediumTermWeight, longTermWeight, scoreScale } = terms;
  const returns = returnsOf(close);
  const shortTermMean = rollingMeanKernel(returns, shortTermMomentum, longTerm.needed(shortTermMomentum));
  const mediumTermMean = rollingMeanKernel(returns, mediumTermMomentum, longTerm.needed(mediumTermMomentum));
  const shortTermDeviation = rollingStdKernel(returns, shortTermVolatility, longTerm.needed(shortTermVolatility), 1);
  const longTermMean = longTerm.mean(returns);
  const longTermDeviation = longTerm.deviation(returns);
  const score = returns; // Its memory is free again.
  for (let t = 0; t < score.length; t++) {
    const short = (shortTermWeight * shortTermMean[t]!) / Math.max(shortTermDeviation[t]!, LEAST_DEVIATION);
    const longer = mediumTermWeight * mediumTermMean[t]! + longTermWeight * longTermMean[t]!;
    const sum = scoreScale * (short + longer / Math.max(longTermDeviation[t]!, LEAST_DEVIATION));
    score[t] = sum > 1 ? 1 : sum < -1 ? -1 : sum;
  }
  return { shortTermMean, mediumTermMean, longTermMean, shortTermDeviation, longTermDeviation, score };
}

function momentum<Options extends MomentumTerms>(
  place: string,
  form: Form<Options>,
  close: Series,
  options: Options,
  others: readonly string[] = [],
): Factor<(typeof NAMES)[number]> {
  checkOptions(options, [...form.options, ...Object.keys(MOMENTUM_DEFAULTS), ...others], place);
  checkPriceSeries(close, { place, argument: "close" });
  const shape = new Broadcast(place, { close });
  const horizon = form.horizon(shape.index, options, place);
  const terms = resolveTerms(options, horizon, place);
  return {
    shape,
    horizon,
    terms,
    names: NAMES,
    inputs: (col) => [closeOf(shape, col)],
    kernel: (longTerm, prices) => kernel(prices, longTerm, terms),
  };
}

function momentumScores<T extends Series, Options extends MomentumTerms & AverageOption>(
  place: string,
  form: Form<Options>,
  close: T,
  options: Options,
): NumbersLike<T> {
  const factor = momentum(place, form, close, options, ["average"]);
  const { average = false } = options;
  checkBoolean(average, { place, argument: "average" });
  const scores = scoresOf(factor);
  return (average ? averaged(scores) : scores) as NumbersLike<T>;
}

/**
 * Momentum from -1 to 1. With `m(k)` and `s(k)` the mean and sample deviation of the last `k` simple returns, and the
 * default options, it is `2 × (0.5 × m(30) / s(30) + 0.3 × m(50) / s(365) + 0.2 × m(365) / s(365))`, clipped.
 *
 * Row `t` never depends on a later row. Rows without a close are stepped over, and are NaN; so are, by default, the
 * first `window` bars. Takes O(n) time, whatever the windows.
 * @example rollingMomentum(data.close, { window: 250 });
 */
export function rollingMomentum<T extends Series>(close: T, options: RollingMomentumOptions = {}): NumbersLike<T> {
  return momentumScores<T, RollingMomentumOptions>("rollingMomentum", rolling, close, options);
}

/**
 * {@link rollingMomentum} with the long-term mean and deviation taken from each split's training rows. Only test rows
 * have a score. If a split trains on later rows than it tests, the result carries the look-ahead mark.
 * @example crossValidatedMomentum(data.close, { splits: { train: "2 years", test: "3 months" } });
 */
export function crossValidatedMomentum<T extends Series>(
  close: T,
  options: CrossValidatedMomentumOptions = {},
): NumbersLike<T> {
  return momentumScores<T, CrossValidatedMomentumOptions>("crossValidatedMomentum", crossValidated, close, options);
}

/**
 * Each symbol's momentum with its parts: the cross-validated form's if `splits` is given, and else the rolling one's.
 * @example momentumComponents(data.close).longTermDeviation;
 */
export function momentumComponents<T extends Series>(
  close: T,
  options: MomentumTerms & (WindowOptions | CrossValidationOptions) = {},
): MomentumComponents<NumbersLike<T>> {
  const factor = momentum<typeof options>("momentumComponents", formOf(options), close, options);
  return componentsOf(factor) as MomentumComponents<NumbersLike<T>>;
}
