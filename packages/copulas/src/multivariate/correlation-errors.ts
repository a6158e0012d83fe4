// The standard errors that the search over `parameters` does not give: those of a matrix, and of what was set from τ.
import { parameterOf, type ByParameter } from "@quantvine/core/internal";
import { cholesky, type Matrix } from "@quantvine/math";
import { solveLower } from "@quantvine/math/internal";
import { RHO } from "../elliptical/correlation.js";
import { quantilesOf } from "../elliptical/radial.js";
import type { ParameterRange } from "../family/contract.js";
import { effectiveRows } from "../fit/criteria.js";
import { errorFromTau, tauTerms } from "../fit/std-errors.js";
import type { Uniforms } from "../kernel/uniforms.js";
import { fitCorrelation } from "./fit-correlation.js";
import { modelOf, PAIRS, type Specification } from "./specification.js";

/** What a copula was fitted to. */
export interface Evidence {
  readonly data: readonly Uniforms[];
  readonly weights: Float64Array | undefined;
}

const pairsOf = (dimension: number): [number, number][] =>
  Array.from({ length: dimension }, (_, i) =>
    Array.from({ length: dimension - 1 - i }, (_, k): [number, number] => [i, i + 1 + k]),
  ).flat();

/** A number for each pair of variables, under the name of their correlation: `rho[A,B]`. */
export function byPair({ dimension, names }: Specification, valueOf: (i: number, j: number) => number): ByParameter {
  const nameOf = (k: number): string => names?.[k] ?? String(k);
  return Object.fromEntries(
    pairsOf(dimension).map(([i, j]) => [parameterOf("rho", [nameOf(i), nameOf(j)]), valueOf(i, j)]),
  );
}

/**
 * The variance of each correlation from one row, at a known df. The estimates of a free scatter matrix have the
 * covariances `a (R_ik R_jl + R_il R_jk) + b R_ij R_kl`; knowing that its diagonal is 1 takes away what that explains.
 */
function unitVariances(r: Matrix, df: number): (i: number, j: number) => number {
  const size = r.length;
  const a = 1 + 2 / (df + size);
  const b = (2 * a) / df;
  const diagonals = cholesky(r.map((row) => row.map((value) => 2 * a * value * value + b)));
  return (i, j) => {
    const rho = r[i]![j]!;
    const withDiagonal = r[i]!.map((value, k) => 2 * a * value * r[j]![k]! + b * rho);
    solveLower(diagonals, withDiagonal);
    return withDiagonal.reduce((left, part) => left - part * part, a * (1 + rho * rho) + b * rho * rho);
  };
}

/** For a matrix of the greatest likelihood. An estimated `nu` adds its own error, as far as the matrix moves with it. */
export function likelihoodErrors(
  specification: Specification,
  { data, weights }: Evidence,
  nuError: number,
): ByParameter {
  const [matrix, nu] = [specification.matrix!, specification.parameters.nu ?? Infinity];
  const variance = unitVariances(matrix, nu);
  const rows = effectiveRows(data[0]!.length, weights);
  const step = Math.min(nuError, nu - 2) / 2;
  const refit = (df: number): Matrix =>
    fitCorrelation(
      data.map((column) => quantilesOf(column, df)),
      df,
      weights,
      matrix,
    ).correlation;
  const around = step > 0 && { above: refit(nu + step), below: refit(nu - step) };
  return byPair(specification, (i, j) => {
    const fromNu = around ? (nuError * (around.above[i]![j]! - around.below[i]![j]!)) / (2 * step) : 0;
    return Math.sqrt(variance(i, j) / rows + fromNu * fromNu);
  });
}

/** For a matrix from each pair's τ, or one parameter from their mean, which was kept within `range`. */
export function tauErrors(
  specification: Specification,
  { data, weights }: Evidence,
  range: ParameterRange,
): ByParameter {
  const { family, dimension, parameters, matrix } = specification;
  const count = data[0]!.length;
  const termsOf = (i: number, j: number): Float64Array => {
    const own = matrix ? { ...parameters, rho: matrix[i]![j]! } : parameters;
    const pair = modelOf({ family, dimension: 2, names: undefined, parameters: own });
    return tauTerms(pair.cdf([data[i]!, data[j]!], 1e-3), data[i]!, data[j]!);
  };
  const errorOf = (terms: Float64Array, value: number, limits: ParameterRange): number =>
    errorFromTau(terms, weights, PAIRS[family], [value], limits) * Math.sqrt(count / effectiveRows(count, weights));
  if (matrix) return byPair(specification, (i, j) => errorOf(termsOf(i, j), matrix[i]![j]!, RHO));
  const pairs = pairsOf(dimension);
  const mean = new Float64Array(count);
  for (const [i, j] of pairs) termsOf(i, j).forEach((term, row) => (mean[row]! += term / pairs.length));
  const [name, value] = Object.entries(parameters)[0]!;
  return { [name]: errorOf(mean, value, range) };
}
