import { InputError } from "@quantvine/core";
import { checkNumber } from "@quantvine/core/internal";
import { isPositiveDefinite, type Matrix, type MatrixLike } from "@quantvine/math";
import { toSymmetric } from "@quantvine/math/internal";
import { RHO, tauOfRho } from "../elliptical/correlation.js";
import { clayton } from "../families/clayton.js";
import { frank } from "../families/frank.js";
import { gaussian } from "../families/gaussian.js";
import { gumbel } from "../families/gumbel.js";
import { joe } from "../families/joe.js";
import type { CopulaFamily, ParameterRange, ParameterValues } from "../family/contract.js";
import { archimedeanModel } from "./archimedean.js";
import { ellipticalModel } from "./elliptical.js";
import { GENERATORS } from "./generators.js";
import type { Model } from "./model.js";

/** The families that exist in any dimension. */
export type MultivariateFamily = "gaussian" | "student" | "clayton" | "gumbel" | "frank" | "joe";

/** Other names for `"gaussian"` and `"student"`, which options accept. */
export type MultivariateFamilyAlias = "normal" | "t" | "studentT" | "standardizedT";

/** For each, the pair family that relates its first parameter to τ. */
export const PAIRS: Record<MultivariateFamily, CopulaFamily> = {
  gaussian,
  student: gaussian,
  clayton,
  gumbel,
  frank,
  joe,
};
export const FAMILIES = Object.keys(PAIRS) as MultivariateFamily[];

/** The Student interpolants are tested up to a df of 1,000, which conditioning on the other variables must not pass. */
export const MOST_VARIABLES = 800;

/** All that a copula of any dimension is made of. */
export interface Specification {
  readonly family: MultivariateFamily;
  readonly dimension: number;
  readonly names: readonly string[] | undefined;
  readonly parameters: ParameterValues;
  /** The correlations, unless `parameters.rho` gives them all. */
  readonly matrix?: Matrix | undefined;
}

export const isElliptical = (family: MultivariateFamily): family is "gaussian" | "student" =>
  family === "gaussian" || family === "student";

/** The parameters of a family beside any matrix. Many variables cannot all be strongly opposed, which bounds ρ below. */
export function rangesOf(
  family: MultivariateFamily,
  dimension: number,
  hasMatrix: boolean,
): Record<string, ParameterRange> {
  if (!isElliptical(family)) {
    const { min, max } = PAIRS[family].parameters.theta!;
    return { theta: { min: Math.max(min, 1e-6), max } };
  }
  return {
    ...(!hasMatrix && { rho: { min: RHO.min / (dimension - 1), max: RHO.max } }),
    ...(family === "student" && { nu: { min: 2, max: 200 } }),
  };
}

function filled(dimension: number, value: number): Matrix {
  return Array.from({ length: dimension }, (_, i) => new Float64Array(dimension).fill(value).with(i, 1));
}

export function correlationOf({ family, dimension, parameters, matrix }: Specification): Matrix | undefined {
  return isElliptical(family) ? (matrix?.map((row) => row.slice()) ?? filled(dimension, parameters.rho!)) : undefined;
}

export function pairTau(specification: Specification): Matrix {
  const { family, dimension, parameters } = specification;
  return (
    correlationOf(specification)?.map((row) => row.map(tauOfRho)) ?? filled(dimension, PAIRS[family].tau!(parameters))
  );
}

export function modelOf(specification: Specification): Model {
  const { family, dimension, parameters } = specification;
  if (isElliptical(family)) return ellipticalModel(correlationOf(specification)!, parameters.nu ?? Infinity);
  return archimedeanModel(GENERATORS[family](parameters.theta!), dimension);
}

export function checkElliptical(family: MultivariateFamily, argument: string, value: unknown, place: string): void {
  if (isElliptical(family)) return;
  const remedy = 'All its pairs share one theta. Use "gaussian" or "student", or a vine.';
  throw new InputError({ code: "unused-option", place, argument, value, expected: `left out for "${family}"`, remedy });
}

/** A checked copy of a correlation matrix. */
export function toCorrelation(given: MatrixLike, dimension: number | undefined, place: string): Matrix {
  const site = { place, argument: "correlation" };
  const matrix = toSymmetric(given, site);
  if (matrix.length !== (dimension ?? matrix.length))
    throw new InputError({
      ...site,
      code: "shape-mismatch",
      value: given,
      expected: `${dimension} × ${dimension}`,
      got: `${matrix.length} × ${matrix.length}`,
    });
  matrix.forEach((row, i) => {
    const remedy = "Divide a covariance matrix by the standard deviations first.";
    if (Math.abs(row[i]! - 1) > 1e-9)
      throw new InputError({
        place,
        argument: `correlation[${i}][${i}]`,
        code: "out-of-range",
        value: row[i],
        expected: "1",
        remedy,
      });
    row[i] = 1;
  });
  if (isPositiveDefinite(matrix)) return matrix;
  const remedy =
    "These correlations cannot all hold at once. nearestCorrelation() of @quantvine/math finds the closest that can.";
  throw new InputError({
    ...site,
    code: "not-positive-definite",
    value: given,
    expected: "positive definite",
    got: "one that is not",
    remedy,
  });
}

export function replaceCorrelation(specification: Specification, correlation: MatrixLike | number): Specification {
  const place = "withCorrelation";
  const {
    family,
    dimension,
    parameters: { rho: _rho, ...others },
  } = specification;
  checkElliptical(family, "correlation", correlation, place);
  if (typeof correlation !== "number")
    return { ...specification, parameters: others, matrix: toCorrelation(correlation, dimension, place) };
  checkNumber(correlation, { place, argument: "correlation", ...rangesOf(family, dimension, false).rho });
  return { ...specification, parameters: { rho: correlation, ...others }, matrix: undefined };
}
