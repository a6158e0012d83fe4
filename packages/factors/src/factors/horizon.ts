// The one thing in which a factor's rolling and cross-validated forms differ: where its long-term figures come from.
import type { TimeIndex } from "@quantvine/core";
import {
  checkInteger,
  meanOf,
  rollingMeanKernel,
  rollingStdKernel,
  varianceOf,
  withoutNaN,
  type KeptRows,
} from "@quantvine/core/internal";
import { foldsOf, gather, type CrossValidationOptions, type Folds } from "../test-rows.js";

/** The long window of a rolling factor. */
export interface WindowOptions {
  /** Its length in the symbol's own bars, the current one included. Default: 365. */
  window?: number;
  /** How many of them give a first score. Each shorter window needs the same share of its own. Default: all. */
  minPeriods?: number;
}

/** The long-term figures of one symbol's own bars. */
export interface LongTerm {
  readonly causal: boolean;
  /** How many values a shorter window needs. */
  needed(window: number): number;
  mean(values: Float64Array): Float64Array;
  deviation(values: Float64Array): Float64Array;
}

export interface Horizon {
  /** The most rows that a shorter window may have. */
  readonly longest: number;
  /** Tells it from any other in a sweep's cache; undefined if it is not to be cached. */
  readonly key: string | undefined;
  over(bars: KeptRows): LongTerm;
}

/** One of the two forms of a factor. */
export interface Form<Options> {
  readonly options: readonly string[];
  horizon(index: TimeIndex, options: Options, place: string): Horizon;
}

export const DEFAULT_WINDOW = 365;

export const rolling: Form<WindowOptions> = {
  options: ["window", "minPeriods"],
  horizon(_, { window = DEFAULT_WINDOW, minPeriods = window }, place) {
    checkInteger(window, { place, argument: "window", min: 2 });
    checkInteger(minPeriods, { place, argument: "minPeriods", min: 0, max: window });
    const longTerm: LongTerm = {
      causal: true,
      needed: (shorter) => Math.ceil((shorter * minPeriods) / window),
      mean: (values) => rollingMeanKernel(values, window, minPeriods),
      deviation: (values) => rollingStdKernel(values, window, minPeriods, 1),
    };
    return { longest: window, key: `${window} ${minPeriods}`, over: () => longTerm };
  },
};

function trainedOn({ folds, causal }: Folds): LongTerm {
  const trained = (values: Float64Array, estimate: (sample: Float64Array) => number): Float64Array => {
    const estimates = new Float64Array(values.length).fill(NaN);
    for (const { train, test, needed } of folds) {
      const sample = withoutNaN(gather(values, train));
      const value = sample.length < needed ? NaN : estimate(sample);
      for (const { start, end } of test) estimates.fill(value, start, end);
    }
    return estimates;
  };
  return {
    causal,
    needed: (shorter) => shorter,
    mean: (values) => trained(values, meanOf),
    deviation: (values) => trained(values, (sample) => Math.sqrt(varianceOf(sample, 1))),
  };
}

export const crossValidated: Form<CrossValidationOptions> = {
  options: ["splits", "minPeriods"],
  horizon(index, options, place) {
    const divided = (bars: KeptRows): LongTerm => trainedOn(foldsOf(bars, { index, options, least: 2, place }));
    let whole: LongTerm | undefined;
    return {
      longest: Infinity,
      key: undefined,
      over: (bars) => (bars.all ? (whole ??= divided(bars)) : divided(bars)),
    };
  },
};

/** A shorter window, checked. Its default shrinks to fit the long one. */
export function shorterWindow(
  given: number | undefined,
  usual: number,
  { longest }: Horizon,
  site: { place: string; argument: string; min: number },
): number {
  if (given === undefined) return Math.min(usual, longest);
  const bounded = longest < Infinity ? { max: longest, remedy: "It counts rows, and must fit inside window." } : {};
  checkInteger(given, { ...site, ...bounded });
  return given;
}

/** The cross-validated form if the options name splits, and otherwise the rolling one. */
export function formOf(options: unknown): Form<WindowOptions | CrossValidationOptions> {
  return (options as CrossValidationOptions | null)?.splits === undefined ? rolling : crossValidated;
}
