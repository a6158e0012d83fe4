// The part of a log-likelihood that goes over the rows, and writes each one's slopes. A sum of logarithms is taken as
// the logarithm of a running product.
import { signOf } from "../arrays.js";
import { simd, type Simd } from "../simd.js";

/** Where the slopes by each row's variance and residual are written. */
export interface RowSlopes {
  byVariance: Float64Array;
  byResidual: Float64Array;
}

/** What is summed over the rows. Each density uses the first few. */
interface RowSums {
  /** Of the logarithms of 1 / variance; for the skewed t, of its root. */
  logs: number;
  /** Of the squared shocks; for a t, of `u² / (df - 2 + u²)`. */
  shares: number;
  /** Of `ln(1 + u² / (df - 2))`. */
  tailLogs: number;
  byA: number;
  byB: number;
  byStretch: number;
}

/** The rows of one product. It stays in range for variances from 1e-19 to 1e19. */
export const BLOCK = 16;

/** So that two negative variances cannot make a positive product. */
export const positivePart = (x: number): number => 0.5 * (x + Math.abs(x));

/**
 * Runs a SIMD kernel over the rows, a part at a time. Undefined without SIMD, or where a product left the range of
 * numbers, which the plain loop reports in its own way.
 * @param neutral A residual that adds nothing at a variance of 1, to make up an even count.
 */
function simdSums(
  e: Float64Array,
  h: Float64Array,
  slopes: RowSlopes,
  neutral: number,
  run: (kernels: Simd, rows: number) => void,
): RowSums | undefined {
  const kernels = simd();
  if (!kernels) return undefined;
  const { residuals, variances, sums } = kernels;
  const all = { logs: 0, shares: 0, tailLogs: 0, byA: 0, byB: 0, byStretch: 0 };
  for (let from = 0; from < e.length; from += residuals.length) {
    const count = Math.min(residuals.length, e.length - from);
    residuals.set(e.subarray(from, from + count));
    variances.set(h.subarray(from, from + count));
    if (count % 2 === 1) [residuals[count], variances[count]] = [neutral, 1];
    run(kernels, count + (count % 2));
    slopes.byResidual.set(kernels.byResidual.subarray(0, count), from);
    slopes.byVariance.set(kernels.byVariance.subarray(0, count), from);
    all.logs += Math.log(sums[0]!) + Math.LN2 * sums[1]!;
    all.tailLogs += Math.log(sums[2]!) + Math.LN2 * sums[3]!;
    all.shares += sums[4]!;
    all.byA += sums[5]!;
    all.byB += sums[6]!;
    all.byStretch += sums[7]!;
  }
  return Number.isNaN(all.logs + all.tailLogs) ? undefined : all;
}

type NormalSums = Pick<RowSums, "logs" | "shares">;
type TSums = Pick<RowSums, "logs" | "shares" | "tailLogs">;

function plainNormalSums(e: Float64Array, h: Float64Array, { byVariance, byResidual }: RowSlopes): NormalSums {
  let logs = 0;
  let squares = 0;
  for (let t = 0, n = e.length; t < n;) {
    let product = 1;
    for (const end = Math.min(n, t + BLOCK); t < end; t++) {
      const inverse = 1 / h[t]!;
      const ratio = e[t]! * inverse;
      squares += ratio * e[t]!;
      byResidual[t] = -ratio;
      byVariance[t] = 0.5 * (ratio * ratio - inverse);
      product *= positivePart(inverse);
    }
    logs += Math.log(product);
  }
  return { logs, shares: squares };
}

export function normalSums(e: Float64Array, h: Float64Array, slopes: RowSlopes): NormalSums {
  return simdSums(e, h, slopes, 0, (kernels, rows) => kernels.normalRows(rows)) ?? plainNormalSums(e, h, slopes);
}

function plainTSums(e: Float64Array, h: Float64Array, { byVariance, byResidual }: RowSlopes, df: number): TSums {
  const k = df - 2;
  const weight = df + 1;
  const perK = 1 / k;
  let logs = 0;
  let tailLogs = 0;
  let shares = 0;
  for (let t = 0, n = e.length; t < n;) {
    let product = 1;
    let tailProduct = 1;
    for (const end = Math.min(n, t + BLOCK); t < end; t++) {
      const x = e[t]!;
      const variance = h[t]!;
      const sum = variance * k + x * x;
      const both = 1 / (variance * sum);
      const inverse = both * sum;
      const ratio = x * both * variance;
      const share = ratio * x;
      shares += share;
      byResidual[t] = -weight * ratio;
      byVariance[t] = 0.5 * inverse * (weight * share - 1);
      product *= positivePart(inverse);
      tailProduct *= 1 + x * x * inverse * perK;
    }
    logs += Math.log(product);
    tailLogs += Math.log(tailProduct);
  }
  return { logs, shares, tailLogs };
}

export function tSums(e: Float64Array, h: Float64Array, slopes: RowSlopes, df: number): TSums {
  return simdSums(e, h, slopes, 0, (kernels, rows) => kernels.tRows(rows, df)) ?? plainTSums(e, h, slopes, df);
}

/** A skewed t, with Hansen's constants. */
interface SkewT {
  df: number;
  skew: number;
  a: number;
  b: number;
}

function plainSkewTSums(
  e: Float64Array,
  h: Float64Array,
  { byVariance, byResidual }: RowSlopes,
  shape: SkewT,
): RowSums {
  const { df, skew } = shape;
  const a = +shape.a;
  const b = +shape.b;
  const k = df - 2;
  const weight = df + 1;
  const perK = 1 / k;
  const even = 1 / (1 - skew * skew);
  const odd = skew * even;
  let logs = 0;
  let tailLogs = 0;
  let shares = 0;
  let byA = 0;
  let byB = 0;
  let byStretch = 0;
  for (let t = 0, n = e.length; t < n;) {
    let product = 1;
    let tailProduct = 1;
    for (const end = Math.min(n, t + BLOCK); t < end; t++) {
      const inverse = 1 / Math.sqrt(h[t]!);
      const z = e[t]! * inverse;
      const y = b * z + a;
      const shrink = even - odd * signOf(y);
      const u = y * shrink;
      const sum = k + u * u;
      const ratio = u / sum;
      const byY = -weight * ratio * shrink;
      shares += ratio * u;
      byA += byY;
      byB += byY * z;
      byStretch -= byY * Math.abs(u);
      byResidual[t] = byY * b * inverse;
      byVariance[t] = -0.5 * inverse * inverse * (1 + byY * b * z);
      product *= inverse;
      tailProduct *= 1 + u * u * perK;
    }
    logs += Math.log(product);
    tailLogs += Math.log(tailProduct);
  }
  return { logs, shares, tailLogs, byA, byB, byStretch };
}

export function skewTSums(e: Float64Array, h: Float64Array, slopes: RowSlopes, shape: SkewT): RowSums {
  const { df, skew, a, b } = shape;
  const quick = simdSums(e, h, slopes, -a / b, (kernels, rows) => kernels.skewTRows(rows, df, skew, a, b));
  return quick ?? plainSkewTSums(e, h, slopes, shape);
}
