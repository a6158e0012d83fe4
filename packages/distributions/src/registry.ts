import { findFamily } from "@quantvine/core/internal";
import { defineExtensionPoint, type ExtensionPoint } from "@quantvine/registry";
import { beta, fisher } from "./families/beta.js";
import { binomial, negativeBinomial, poisson } from "./families/counts.js";
import { empirical } from "./families/empirical.js";
import { chiSquared, exponential, gamma } from "./families/gamma.js";
import { ged } from "./families/ged.js";
import { kernelDensity } from "./families/kernel-density.js";
import { logNormal, normal } from "./families/normal.js";
import { skewT } from "./families/skew-t.js";
import { cauchy, standardizedT, studentT } from "./families/student-t.js";
import { triangular } from "./families/triangular.js";
import { uniform } from "./families/uniform.js";
import { weibull } from "./families/weibull.js";
import type { DistributionFamily, ParameterValues } from "./family.js";

declare module "@quantvine/registry" {
  interface ExtensionPoints {
    /** Families of distributions, for `@quantvine/distributions`. */
    distributions: DistributionFamily;
  }
}

/** The parameters of each built-in family. */
export type BuiltInParameters = {
  /** The normal distribution. */
  normal: { mean: number; std: number };
  /** Student's t. Its deviation is `scale × √(df / (df - 2))`. */
  studentT: { df: number; location: number; scale: number };
  /** Student's t by its deviation: arch's `t`. */
  standardizedT: { df: number; mean: number; std: number };
  /** Hansen's skewed t. A negative `skew` lengthens the left tail. */
  skewT: { df: number; skew: number; mean: number; std: number };
  /** The generalised error distribution. Shape 2 is normal, and 1 Laplace. */
  ged: { shape: number; mean: number; std: number };
  /** Student's t with one degree of freedom. */
  cauchy: { location: number; scale: number };
  /** The exponential of a normal variable of this mean and deviation. */
  logNormal: { logMean: number; logStd: number };
  /** Waiting times, with a mean of `1 / rate`. */
  exponential: { rate: number };
  /** The gamma distribution, with a mean of `shape × scale`. */
  gamma: { shape: number; scale: number };
  /** The sum of the squares of `df` standard normal variables. */
  chiSquared: { df: number };
  /** `P(X > x) = exp(-(x / scale)^shape)`. */
  weibull: { shape: number; scale: number };
  /** From 0 to 1, with a mean of `alpha / (alpha + beta)`. */
  beta: { alpha: number; beta: number };
  /** The ratio of two chi-squared variables, each over its degrees of freedom. */
  f: { df1: number; df2: number };
  /** Even between two ends. */
  uniform: { lower: number; upper: number };
  /** A density that rises in a line to the mode, and falls in another. */
  triangular: { lower: number; mode: number; upper: number };
  /** Counts of independent events. */
  poisson: { mean: number };
  /** The successes in so many trials. */
  binomial: { trials: number; probability: number };
  /** The failures before so many successes, which need not be whole. */
  negativeBinomial: { successes: number; probability: number };
  /** The values of a sample, each with its weight. */
  empirical: { values: Float64Array; weights: Float64Array };
  /** Normal kernels of deviation `bandwidth` around the values of a sample. */
  kernelDensity: { values: Float64Array; weights: Float64Array; bandwidth: number };
};

/** A registered name, or the family itself. */
export type FamilyLike = keyof BuiltInParameters | (string & {}) | DistributionFamily;

/** The parameters of a family that is given by name or as an object. */
export type ParametersOf<F> = F extends keyof BuiltInParameters
  ? BuiltInParameters[F]
  : F extends { create(parameters: infer P): unknown }
    ? P
    : ParameterValues;

/** The registered families: the built-in ones, and those that plugins list under `distributions`. */
export const distributions: ExtensionPoint<DistributionFamily> = defineExtensionPoint<DistributionFamily>({
  kind: "distributions",
  noun: "distribution",
  methods: ["create"],
  validate({ parameters, type = "continuous" }) {
    if (
      typeof parameters !== "object" ||
      !parameters ||
      Object.values(parameters).some((item) => typeof item !== "object")
    )
      return 'needs "parameters", such as { scale: { above: 0 } }.';
    if (!["continuous", "integer", "discrete"].includes(type))
      return 'needs a "type" of "continuous", "integer" or "discrete".';
    return undefined;
  },
  builtIns: [
    ...[normal, studentT, standardizedT, skewT, ged, cauchy],
    ...[logNormal, exponential, gamma, chiSquared, weibull, beta, fisher, uniform, triangular],
    ...[poisson, binomial, negativeBinomial, empirical, kernelDensity],
  ],
});

/** The family that a user means, by any name that it goes by. */
export const familyOf = (given: FamilyLike): DistributionFamily => findFamily(given, "distribution", distributions);
