import { distribution, type Distribution } from "@quantvine/distributions";
import { SymmetricQuantiles } from "@quantvine/math/internal";
import { studentTCdf } from "@quantvine/math/special";
import { signOf } from "../arrays.js";
import type { VolatilityParameter } from "../process.js";
import {
  gedDensity,
  gedKernel,
  normalDensity,
  skewConstants,
  skewTDensity,
  skewTKernel,
  tDensity,
} from "./densities.js";
import type { Density, Kernel } from "./densities.js";

/** The distribution of the shocks, each with mean 0 and variance 1. */
export type InnovationName = "normal" | "t" | "skewt" | "ged";

/** Other names for `"normal"`, `"t"` and `"skewt"`, which options accept. */
export type InnovationAlias = "gaussian" | "student" | "studentT" | "standardizedT" | "skewT";

/** Replaces uniforms by shocks. */
export type ToShocks = (values: Float64Array) => void;

export interface Innovation {
  label: string;
  /** The first, if there is one, sets the weight of the tails, and is searched as its reciprocal. */
  parameters: readonly (VolatilityParameter & { start: number })[];
  density: Density;
  kernel?: Kernel;
  distribution(shape: Float64Array): Distribution;
  /** Only where the distribution is not symmetric. */
  toShocks?(shape: Float64Array): ToShocks;
  /** `E[z²; z < 0]`, where it is not ½. */
  negativeShare?(shape: Float64Array): number;
}

export function symmetricShocks({ quantile }: Pick<Distribution, "quantile">): ToShocks {
  const table = new SymmetricQuantiles(quantile);
  return (values) => table.apply(values);
}

function skewTShocks(shape: Float64Array): ToShocks {
  const [df = NaN, skew = NaN] = shape;
  const { a, b } = skewConstants(df, skew);
  const symmetric = symmetricShocks(distribution("standardizedT", { df }));
  const left = 1 - skew;
  const right = 1 + skew;
  let sides = new Float64Array(0);
  return (values) => {
    if (sides.length < values.length) sides = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) {
      const isRight = (1 + signOf(2 * values[i]! - left)) >> 1;
      const stretch = isRight * right + (1 - isRight) * left;
      const sign = 1 - 2 * isRight;
      values[i] = (isRight + sign * values[i]!) / stretch;
      sides[i] = (sign * stretch) / b;
    }
    symmetric(values);
    for (let i = 0, shift = a / b; i < values.length; i++) values[i] = values[i]! * sides[i]! - shift;
  };
}

/** From the partial moments of the t. With a negative skew, z < 0 is the rest of its mirror image's z > 0. */
function skewTNegativeShare(df: number, skew: number): number {
  if (skew > 0) return 1 - skewTNegativeShare(df, -skew);
  const { a, b } = skewConstants(df, skew);
  const left = 1 - skew;
  const t = distribution("standardizedT", { df });
  const edge = a / left;
  const first = (-(df - 2 + edge * edge) / (df - 1)) * t.pdf(edge);
  const second = edge * first + studentTCdf(edge, df - 2);
  return (left * (left * left * second - 2 * a * left * first + a * a * t.cdf(edge))) / (b * b);
}

export const INNOVATIONS: Readonly<Record<InnovationName, Innovation>> = {
  normal: { label: "normal", parameters: [], density: normalDensity, distribution: () => distribution("normal") },
  t: {
    label: "Student's t",
    parameters: [{ name: "nu", lower: 2.05, upper: 500, start: 8 }],
    density: tDensity,
    kernel: skewTKernel,
    distribution: ([df]) => distribution("standardizedT", { df: df! }),
  },
  skewt: {
    label: "skewed t",
    parameters: [
      { name: "eta", lower: 2.05, upper: 300, start: 8 },
      { name: "lambda", lower: -0.999, upper: 0.999, start: 0 },
    ],
    density: skewTDensity,
    kernel: skewTKernel,
    distribution: ([df, skew]) => distribution("skewT", { df: df!, skew: skew! }),
    toShocks: skewTShocks,
    negativeShare: ([df, skew]) => skewTNegativeShare(df!, skew!),
  },
  ged: {
    label: "generalised error",
    parameters: [{ name: "nu", lower: 1.01, upper: 500, start: 1.5 }],
    density: gedDensity,
    kernel: gedKernel,
    distribution: ([shape]) => distribution("ged", { shape: shape! }),
  },
};
