import { numericalHessian } from "@quantvine/math";
import { errorsOf } from "@quantvine/math/internal";
import type { CopulaFamily, ParameterRange } from "../family/contract.js";
import { engineOf } from "../family/scalar-engine.js";
import { familyTau } from "../family/tau.js";
import { rotate } from "../kernel/rotate.js";
import type { Uniforms } from "../kernel/uniforms.js";
import { weightedSum } from "./criteria.js";
import type { Likelihood } from "./likelihood.js";

/** Minus the Hessian of the log-likelihood, in the free parameters. */
function observedInformation(
  likelihood: Likelihood,
  parameters: readonly number[],
  free: readonly number[],
): Float64Array[] {
  const { score, inner, axes } = likelihood;
  if (!score) {
    const loss = (x: Float64Array): number =>
      -likelihood.exact(parameters.map((value, i) => x[free.indexOf(i)] ?? value));
    const box = { lower: free.map((i) => inner[i]!.min), upper: free.map((i) => inner[i]!.max) };
    return numericalHessian(
      loss,
      free.map((i) => parameters[i]!),
      box,
    );
  }
  // The axes give each parameter its scale, so one short step along each is enough.
  const here = score(parameters, false);
  const rows = free.map((i) => {
    const size = 1e-5 * axes[i]!.slope(parameters[i]!);
    const step = parameters[i]! + size < inner[i]!.max ? size : -size;
    const there = score(parameters.with(i, parameters[i]! + step), false);
    return Float64Array.from(free, (j) => (here[j + 1]! - there[j + 1]!) / step);
  });
  return rows.map((row, i) => row.map((value, j) => (value + rows[j]![i]!) / 2));
}

/** `2 C(u, v) - u - v` for each row. The variance of Kendall's τ is 16 times theirs, over n. */
export const tauTerms = (cdf: Float64Array, u: Uniforms, v: Uniforms): Float64Array =>
  cdf.map((value, i) => 2 * value - u.p[i]! - v.p[i]!);

/** The error of a first parameter that was set from τ, by the delta method. */
export function errorFromTau(
  terms: Float64Array,
  weights: Float64Array | undefined,
  family: CopulaFamily,
  parameters: readonly number[],
  range: ParameterRange,
): number {
  const [value, count] = [parameters[0]!, terms.length];
  if (value <= range.min || value >= range.max) return NaN;
  const mean = weightedSum(terms, weights) / count;
  const squares = terms.map((term) => (term - mean) ** 2);
  const variance = weightedSum(squares, weights) / count;
  const step = Math.min(1e-4 * Math.max(Math.abs(value), 0.1), value - range.min, range.max - value);
  const [below, above] = [value - step, value + step].map((x) => familyTau(family, parameters.with(0, x)));
  return (4 * Math.sqrt(variance / count) * 2 * step) / Math.abs(above! - below!);
}

function inverseTauError(
  { contender: { family }, rotation, data }: Likelihood,
  parameters: readonly number[],
  range: ParameterRange,
): number {
  if (!data.isContinuous) return NaN;
  const [u, v] = [data.u.at, data.v.at];
  const cdf = rotate(engineOf(family).kernel(parameters), rotation).cdf(u, v);
  return errorFromTau(tauTerms(cdf, u, v), data.weights, family, parameters, range);
}

/** @param tauRange The range of the first parameter, if that was set from Kendall's τ. */
export function stdErrorsOf(
  likelihood: Likelihood,
  parameters: readonly number[],
  tauRange?: ParameterRange,
): number[] {
  const { inner, data } = likelihood;
  const inside = inner.map(({ min, max }, i) => Math.min(Math.max(parameters[i]!, min), max));
  const free = inner.flatMap(({ min, max }, i) => (inside[i]! > min && inside[i]! < max ? [i] : []));
  const known = free.length > 0 ? errorsOf(observedInformation(likelihood, inside, free)) : [];
  const errors = inner.map((_, i) => known[free.indexOf(i)] ?? NaN);
  if (tauRange) errors[0] = inverseTauError(likelihood, parameters, tauRange);
  return errors.map((error) => error * Math.sqrt(data.count / data.effective));
}
