import { InputError, isFrame, type Frame, type NumberArray } from "@quantvine/core";
import { checkChoice, checkInteger, checkOptions, type ByParameter } from "@quantvine/core/internal";
import { minimize, minimizeScalar, numericalHessian, type Matrix } from "@quantvine/math";
import { errorsOf } from "@quantvine/math/internal";
import { quantilesOf } from "../elliptical/radial.js";
import type { ParameterRange } from "../family/contract.js";
import { copulaName } from "../family/registry.js";
import { solveTau } from "../family/tau.js";
import { toRanges } from "../fit/controls.js";
import { DEFAULT_PSI0, effectiveRows, scoresOf, weightedSum } from "../fit/criteria.js";
import { Uniforms } from "../kernel/uniforms.js";
import { ranking, tauOf } from "../ranks/concordance.js";
import { toSample } from "../sample.js";
import { FittedCopula } from "./copula.js";
import { likelihoodErrors, tauErrors } from "./correlation-errors.js";
import { correlationOfTaus, fitCorrelation } from "./fit-correlation.js";
import { namesOf } from "./points.js";
import { checkElliptical, FAMILIES, isElliptical, modelOf, MOST_VARIABLES, PAIRS, rangesOf } from "./specification.js";
import type { MultivariateFamily, MultivariateFamilyAlias, Specification } from "./specification.js";

/** Options of {@link fitCopula}. */
export interface FitCopulaOptions {
  /** The family to fit. */
  family: MultivariateFamily | MultivariateFamilyAlias;
  /** One correlation for all pairs, or one for each. Default: `"unstructured"` for Gaussian and Student. */
  structure?: "exchangeable" | "unstructured";
  /** Maximum likelihood, or inversion of Kendall's τ with Student's `nu` by likelihood. Default: `"mle"`. */
  method?: "mle" | "itau";
  /** Narrower ranges for `theta`, `rho` or `nu`. A number holds one fixed: `{ nu: 4 }`. */
  bounds?: Readonly<Record<string, number | Partial<ParameterRange>>>;
  /** One for each row, none negative. Only their ratios matter. */
  weights?: NumberArray;
}

const place = "fitCopula";

function tauMatrix(columns: readonly Float64Array[], weights: Float64Array | undefined): Matrix {
  const rankings = columns.map(ranking);
  const taus = columns.map(() => new Float64Array(columns.length).fill(1));
  taus.forEach((row, i) => {
    for (let j = 0; j < i; j++) row[j] = taus[j]![i] = tauOf(rankings[i]!, rankings[j]!, weights);
  });
  return taus;
}

/** The minimum of a loss over the parameters whose ranges are open, with their standard errors. */
function search(
  loss: (values: readonly number[]) => number,
  start: number[],
  ranges: ParameterRange[],
): { values: number[]; errors: number[]; converged: boolean } {
  const free = ranges.flatMap(({ min, max }, i) => (min < max ? [i] : []));
  const among =
    (positions: number[], base: number[]) =>
    (x: ArrayLike<number>): number[] =>
      base.map((value, i) => x[positions.indexOf(i)] ?? value);
  const boxOf = (positions: number[]): { lower: number[]; upper: number[] } => ({
    lower: positions.map((i) => ranges[i]!.min),
    upper: positions.map((i) => ranges[i]!.max),
  });
  const at = among(free, start);
  let [values, converged] = [start, true];
  if (free.length === 1) {
    const { min, max } = ranges[free[0]!]!;
    values = at([
      minimizeScalar((x) => loss(at([x])), {
        lower: min,
        upper: max,
        start: start[free[0]!]!,
        tolerance: 1e-8 * (max - min),
      }).x,
    ]);
  } else if (free.length > 1) {
    const minimum = minimize((x) => loss(at(x)), { start, ...boxOf(free), scale: [0.1, 2], tolerance: 1e-10 });
    [values, converged] = [at(minimum.x), minimum.converged];
  }
  const inside = free.filter((i) => values[i]! > ranges[i]!.min && values[i]! < ranges[i]!.max);
  const near = among(inside, values);
  const known =
    inside.length > 0
      ? errorsOf(
          numericalHessian(
            (x) => loss(near(x)),
            inside.map((i) => values[i]!),
            boxOf(inside),
          ),
        )
      : [];
  return { values, errors: values.map((_, i) => known[inside.indexOf(i)] ?? NaN), converged };
}

/**
 * Estimates a Gaussian, Student, Clayton, Gumbel, Frank or Joe copula from a frame on the copula scale. Rows with a NaN
 * are left out.
 * @throws `InputError` for a value outside [0, 1], a constant column, or too few complete rows.
 * @example console.log(fitCopula(pseudoObservations(returns), { family: "student" }).summary());
 */
export function fitCopula(u: Frame, options: FitCopulaOptions): FittedCopula {
  if (!isFrame(u))
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "u",
      value: u,
      expected: "a frame",
      remedy: "Make one with frame([first, second, …]).",
    });
  checkOptions(options, ["family", "structure", "method", "bounds", "weights"], place);
  const { method = "mle", bounds = {} } = options;
  const family = copulaName(options.family);
  checkChoice(family, FAMILIES, { place, argument: "family", remedy: "For other families, use fitBicop() or a vine." });
  checkChoice(method, ["mle", "itau"], { place, argument: "method" });
  const { structure = isElliptical(family) ? "unstructured" : "exchangeable" } = options;
  checkChoice(structure, ["exchangeable", "unstructured"], { place, argument: "structure" });
  const hasMatrix = structure === "unstructured";
  if (hasMatrix) checkElliptical(family, "structure", structure, place);
  const [dimension, names] = [u.cols, namesOf(u.labels)];
  checkInteger(dimension, { place, argument: "the number of columns", min: 2, max: MOST_VARIABLES });
  const whole = rangesOf(family, dimension, hasMatrix);
  const ranges = toRanges(whole, bounds, place, "bounds");
  const named = u.columns.map((column, k) => [`u.column(${JSON.stringify(names?.[k] ?? k)})`, column] as const);
  const { columns, weights } = toSample(named, {
    place,
    weights: options.weights,
    unit: true,
    least: Math.max(10, hasMatrix ? dimension + 1 : 0),
  });
  const data = columns.map(Uniforms.observed);
  const parameterCount =
    ranges.filter(({ min, max }) => min < max).length + (hasMatrix ? (dimension * (dimension - 1)) / 2 : 0);

  const [firstRange] = ranges;
  const taus = tauMatrix(columns, weights);
  const start = ranges.map(({ min, max }) => Math.min(Math.max(8, min), max));
  if (!hasMatrix) {
    const meanTau =
      (taus.reduce((sum, row) => sum + weightedSum(row, undefined), 0) - dimension) / (dimension * (dimension - 1));
    start[0] = solveTau(PAIRS[family], [NaN], 0, meanTau, ranges[0]!).value;
    if (method === "itau") ranges[0] = { min: start[0], max: start[0] };
  }
  const byName = (values: readonly number[]): Record<string, number> =>
    Object.fromEntries(Object.keys(whole).map((name, i) => [name, values[i]!]));
  const outline = { family, dimension, names };
  // The matrix is fitted anew for each nu, from the one before.
  let inner = hasMatrix ? { correlation: correlationOfTaus(taus), converged: true } : undefined;
  function specify(values: readonly number[]): Specification {
    const parameters = byName(values);
    const df = parameters.nu ?? Infinity;
    if (inner && method === "mle")
      inner = fitCorrelation(
        data.map((column) => quantilesOf(column, df)),
        df,
        weights,
        inner.correlation,
      );
    return { ...outline, parameters, matrix: inner?.correlation };
  }
  const logLikOf = (specification: Specification): number => weightedSum(modelOf(specification).logPdf(data), weights);

  const { values, errors, converged } = search((x) => -logLikOf(specify(x)), start, ranges);
  const specification = specify(values);
  const size = { count: columns[0]!.length, effective: effectiveRows(columns[0]!.length, weights) };
  const { mbic: _mbic, ...scores } = scoresOf(
    logLikOf(specification),
    { parameterCount, isIndependent: false, psi0: DEFAULT_PSI0 },
    size,
  );
  const stdErrors = byName(errors.map((error) => error * Math.sqrt(size.count / size.effective)));
  const fit = { ...scores, parameterCount, converged: converged && (inner?.converged ?? true), stdErrors };
  function moreErrors(): ByParameter {
    if (method === "itau") return tauErrors(specification, { data, weights }, firstRange!);
    return inner?.converged ? likelihoodErrors(specification, { data, weights }, stdErrors.nu ?? NaN) : {};
  }
  return new FittedCopula(specification, fit, method === "itau" || hasMatrix ? moreErrors : undefined);
}
