// Log-likelihoods of residuals with given variances, and their slopes.
import { formula } from "@quantvine/math/simd";
import { digamma, logBeta, logGamma } from "@quantvine/math/special";
import { BLOCK, normalSums, positivePart, skewTSums, tSums, type RowSlopes } from "./row-sums.js";

/** Where a density writes its slopes. */
export interface DensitySlopes extends RowSlopes {
  byShape: Float64Array;
}

/** Not finite if a variance is not positive. */
export type Density = (e: Float64Array, h: Float64Array, shape: Float64Array, slopes: DensitySlopes) => number;

/** Each row's log-density, less terms that are the same in every row or free of the shape. */
export type Kernel = (e: Float64Array, h: Float64Array, shape: Float64Array) => Float64Array;

export const normalDensity: Density = (e, h, _shape, slopes) => {
  const { logs, shares } = normalSums(e, h, slopes);
  return 0.5 * (logs - shares - e.length * Math.log(2 * Math.PI));
};

/** The log-density at 0 of a t with unit variance, and its slope. */
function peakOf(df: number): { log: number; slope: number } {
  return {
    log: -logBeta(df / 2, 0.5) - 0.5 * Math.log(df - 2),
    slope: 0.5 * (digamma((df + 1) / 2) - digamma(df / 2) - 1 / (df - 2)),
  };
}

export const tDensity: Density = (e, h, shape, slopes) => {
  const df = shape[0]!;
  const { logs, shares, tailLogs } = tSums(e, h, slopes, df);
  const peak = peakOf(df);
  slopes.byShape[0] = e.length * peak.slope + 0.5 * (((df + 1) / (df - 2)) * shares - tailLogs);
  return e.length * peak.log + 0.5 * (logs - (df + 1) * tailLogs);
};

/** Hansen's a and b: `b z + a` is a t whose halves are stretched by `1 ∓ skew`. */
export function skewConstants(df: number, skew: number): { a: number; b: number; aBySkew: number } {
  const aBySkew = (4 * Math.exp(peakOf(df).log) * (df - 2)) / (df - 1);
  const a = skew * aBySkew;
  return { a, b: Math.sqrt(1 + 3 * skew * skew - a * a), aBySkew };
}

export const skewTDensity: Density = (e, h, shape, slopes) => {
  const df = shape[0]!;
  const skew = shape[1]!;
  const { a, b, aBySkew } = skewConstants(df, skew);
  const sums = skewTSums(e, h, slopes, { df, skew, a, b });
  const n = e.length;
  const peak = peakOf(df);
  const perK = 1 / (df - 2);
  const byB = sums.byB + n / b;
  const byA = sums.byA - (byB * a) / b;
  const byTails = 0.5 * ((df + 1) * perK * sums.shares - sums.tailLogs);
  slopes.byShape[0] = n * peak.slope + byTails + byA * a * (peak.slope + perK - 1 / (df - 1));
  slopes.byShape[1] = sums.byStretch + byA * aBySkew + (3 * skew * byB) / b;
  return n * (peak.log + Math.log(b)) + sums.logs - 0.5 * (df + 1) * sums.tailLogs;
};

const skewTRows = formula({
  inputs: ["e", "h"],
  parameters: ["df", "skew", "a", "b"],
  definitions: "y = b * e / sqrt(h) + a\nu = y * ifPositive(y, 1 / (1 + skew), 1 / (1 - skew))",
  results: ["(df + 1) / -2 * log1p(u * u * (1 / (df - 2)))"],
});

export const skewTKernel: Kernel = (e, h, shape) => {
  const [df = NaN, skew = 0] = shape;
  const { a, b } = skewConstants(df, skew);
  return skewTRows.map({ e, h }, [df, skew, a, b])[0]!;
};

/** The GED's density is proportional to `exp(-|κz|^shape)`. */
const logKappa = (shape: number): number => 0.5 * (logGamma(3 / shape) - logGamma(1 / shape));

const gedRows = formula({
  inputs: ["e", "h"],
  parameters: ["shape", "logKappa"],
  definitions: "size = 0.5 * log(max(e * e / h, 1e-300)) + logKappa",
  results: ["-exp(shape * size)", "size"],
});

export const gedKernel: Kernel = (e, h, shape) => gedRows.map({ e, h }, [shape[0]!, logKappa(shape[0]!)])[0]!;

export const gedDensity: Density = (e, h, shapes, { byVariance, byResidual, byShape }) => {
  const shape = shapes[0]!;
  const rows = gedRows.map({ e, h }, [shape, logKappa(shape)]);
  const kernels = rows[0]!;
  const sizes = rows[1]!;
  let logs = 0;
  let sum = 0;
  let moment = 0;
  for (let t = 0, n = e.length; t < n;) {
    let product = 1;
    for (const end = Math.min(n, t + BLOCK); t < end; t++) {
      const kernel = kernels[t]!;
      sum += kernel;
      moment += kernel * sizes[t]!;
      byResidual[t] = e[t] === 0 ? 0 : (shape * kernel) / e[t]!;
      byVariance[t] = (-0.5 * (shape * kernel + 1)) / h[t]!;
      product *= positivePart(h[t]!);
    }
    logs += Math.log(product);
  }
  const n = e.length;
  const slope = (digamma(1 / shape) - 3 * digamma(3 / shape)) / (2 * shape * shape);
  byShape[0] = n * (1 / shape + slope + digamma(1 / shape) / (shape * shape)) + moment + shape * slope * sum;
  return n * (Math.log(shape / 2) + logKappa(shape) - logGamma(1 / shape)) + sum - 0.5 * logs;
};
