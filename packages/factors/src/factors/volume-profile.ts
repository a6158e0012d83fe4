import type { NumbersLike, Series } from "@quantvine/core";
import {
  Broadcast,
  checkNumber,
  checkOptions,
  checkPriceSeries,
  rollingCorrelationKernel,
  rollingMeanKernel,
} from "@quantvine/core/internal";
import { closeOf, returnsOf, volumeOf } from "../inputs.js";
import type { CrossValidationOptions } from "../test-rows.js";
import { componentsOf, scoresOf, type Factor } from "./components.js";
import {
  crossValidated,
  formOf,
  rolling,
  shorterWindow,
  type Form,
  type LongTerm,
  type WindowOptions,
} from "./horizon.js";

/** Closes and volumes of the same rows and symbols. Loaded data will do, if it has volumes. */
export interface CloseAndVolume<T extends Series> {
  /** The closes. */
  readonly close: T;
  /** The amounts traded. Without them, the call is refused. */
  readonly volume?: T | undefined;
}

/** What both forms of the volume profile take. */
export interface VolumeProfileTerms {
  /** The rows of the recent mean volume, and of the correlation. Default: 30, or `window` if that is shorter. */
  shortTermWindow?: number;
  /** Multiplies the surge. Default: 5. */
  surgeScale?: number;
  /** Multiplies the mean of the three components, before the hyperbolic tangent. Default: 2. */
  scoreScale?: number;
}

/** Options of {@link rollingVolumeProfile}. */
export interface RollingVolumeProfileOptions extends WindowOptions, VolumeProfileTerms {}

/** Options of {@link crossValidatedVolumeProfile}. */
export interface CrossValidatedVolumeProfileOptions extends CrossValidationOptions, VolumeProfileTerms {}

/** What a volume-profile score is made of. All are NaN where the score is. */
export interface VolumeProfileComponents<T> {
  /** The recent mean volume over the long-term one, less 1. */
  trend: T;
  /** Pearson's correlation of recent volumes and absolute returns; 0 if either is flat. */
  correlation: T;
  /** `surgeScale × ln(1 + max(trend, 0))`. */
  surge: T;
  /** The score. */
  score: T;
}

const NAMES = ["trend", "correlation", "surge"] as const;

export const VOLUME_PROFILE_DEFAULTS: Required<VolumeProfileTerms> = {
  shortTermWindow: 30,
  surgeScale: 5,
  scoreScale: 2,
};

function kernel(
  close: Float64Array,
  volume: Float64Array,
  longTerm: LongTerm,
  { shortTermWindow, surgeScale, scoreScale }: Required<VolumeProfileTerms>,
): VolumeProfileComponents<Float64Array> {
  const moves = returnsOf(close);
  for (let t = 0; t < moves.length; t++) moves[t] = Math.abs(moves[t]!);
  const needed = longTerm.needed(shortTermWindow);
  const pairsNeeded = Math.max(needed, 2);
  const correlation = rollingCorrelationKernel(volume, moves, shortTermWindow, pairsNeeded);
  const recent = rollingMeanKernel(volume, shortTermWindow, needed);
  const usual = longTerm.mean(volume);
  // Each result takes the memory of an array whose row has just been read for the last time.
  const [trend, surge, score] = [recent, usual, moves];
  for (let t = 0; t < score.length; t++) {
    const change = usual[t]! > 0 ? recent[t]! / usual[t]! - 1 : NaN;
    if (Number.isNaN(correlation[t]) && t >= pairsNeeded) correlation[t] = 0;
    trend[t] = change;
    surge[t] = change > 0 ? surgeScale * Math.log1p(change) : 0;
    score[t] = Math.tanh((scoreScale * (change + correlation[t]! + surge[t]!)) / 3);
  }
  return { trend, correlation, surge, score };
}

function volumeProfile<Options extends VolumeProfileTerms>(
  place: string,
  form: Form<Options>,
  data: CloseAndVolume<Series>,
  options: Options,
): Factor<(typeof NAMES)[number]> {
  const usual = VOLUME_PROFILE_DEFAULTS;
  checkOptions(options, [...form.options, ...Object.keys(usual)], place);
  const [close, volume] = [data?.close, data?.volume];
  checkPriceSeries(close, { place, argument: "close", remedy: "Pass { close, volume }, or loaded data." });
  checkPriceSeries(volume, { place, argument: "volume", remedy: "This factor needs data that has volumes." });
  const shape = new Broadcast(place, { close, volume });
  const horizon = form.horizon(shape.index, options, place);
  const { surgeScale = usual.surgeScale, scoreScale = usual.scoreScale } = options;
  checkNumber(surgeScale, { place, argument: "surgeScale", min: 0 });
  checkNumber(scoreScale, { place, argument: "scoreScale", above: 0 });
  const site = { place, argument: "shortTermWindow", min: 2 };
  const shortTermWindow = shorterWindow(options.shortTermWindow, usual.shortTermWindow, horizon, site);
  const terms = { shortTermWindow, surgeScale, scoreScale };
  return {
    shape,
    horizon,
    terms,
    names: NAMES,
    inputs: (col) => [closeOf(shape, col), volumeOf(shape, col)],
    kernel: (longTerm, prices, amounts) => kernel(prices, amounts, longTerm, terms),
  };
}

/**
 * How unusual recent trading is, from -1 to 1: `tanh(scoreScale × (trend + correlation + surge) / 3)`, with the parts
 * of {@link VolumeProfileComponents}. It says nothing of the direction of the price.
 *
 * Row `t` never depends on a later row. Rows without a close or a volume are stepped over. It is NaN on those, before
 * the windows have filled, and if nothing was traded in the long one. Takes O(n) time, whatever the windows.
 * @example rollingVolumeProfile({ close, volume }, { window: 250 });
 */
export function rollingVolumeProfile<T extends Series>(
  data: CloseAndVolume<T>,
  options: RollingVolumeProfileOptions = {},
): NumbersLike<T> {
  return scoresOf(volumeProfile<typeof options>("rollingVolumeProfile", rolling, data, options)) as NumbersLike<T>;
}

/**
 * {@link rollingVolumeProfile} with the long-term mean volume taken from each split's training rows. Only test rows have
 * a score. If a split trains on later rows than it tests, the result carries the look-ahead mark.
 * @example crossValidatedVolumeProfile(data, { splits: { train: 365, test: 60, expanding: true } });
 */
export function crossValidatedVolumeProfile<T extends Series>(
  data: CloseAndVolume<T>,
  options: CrossValidatedVolumeProfileOptions = {},
): NumbersLike<T> {
  const factor = volumeProfile<typeof options>("crossValidatedVolumeProfile", crossValidated, data, options);
  return scoresOf(factor) as NumbersLike<T>;
}

/**
 * The volume profile with its parts: the cross-validated form's if `splits` is given, and else the rolling one's.
 * @example volumeProfileComponents(data).surge;
 */
export function volumeProfileComponents<T extends Series>(
  data: CloseAndVolume<T>,
  options: VolumeProfileTerms & (WindowOptions | CrossValidationOptions) = {},
): VolumeProfileComponents<NumbersLike<T>> {
  const factor = volumeProfile<typeof options>("volumeProfileComponents", formOf(options), data, options);
  return componentsOf(factor) as VolumeProfileComponents<NumbersLike<T>>;
}
