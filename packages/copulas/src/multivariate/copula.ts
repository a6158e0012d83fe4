import { frame, type Fit, type Frame } from "@quantvine/core";
import {
  brand,
  brandOf,
  checkNumber,
  checkOptions,
  errorsFor,
  formatNumber,
  printByToString,
  saveErrors,
  stampOf,
  textTable,
  type ByParameter,
} from "@quantvine/core/internal";
import type { Matrix, MatrixLike } from "@quantvine/math";
import { describeFit } from "../bicop/fitted.js";
import type { ParameterValues } from "../family/contract.js";
import type { Scores } from "../fit/criteria.js";
import { COPULA_FORMAT } from "../formats.js";
import { Uniforms } from "../kernel/uniforms.js";
import { checkUnit } from "../sample.js";
import { drawUniforms, type SimulateOptions } from "../simulation.js";
import { byPair } from "./correlation-errors.js";
import type { SavedCopula } from "./json.js";
import type { Model } from "./model.js";
import { columnsOfPoints, forCompleteRows, type Points } from "./points.js";
import {
  correlationOf,
  modelOf,
  pairTau,
  replaceCorrelation,
  type MultivariateFamily,
  type Specification,
} from "./specification.js";

/** Options of a cdf that has no closed form. */
export interface CdfOptions {
  /** For three or more Gaussian or Student variables, the relative size of three standard errors. Default: 1e-3. */
  tolerance?: number;
}

export function toTolerance(options: CdfOptions): number {
  checkOptions(options, ["tolerance"], "cdf");
  const { tolerance = 1e-3 } = options;
  checkNumber(tolerance, { place: "cdf", argument: "tolerance", above: 0 });
  return tolerance;
}

/** The cdf within the Fréchet bounds, which also makes it exact on the faces of the cube. */
export function boundedCdf(cdf: Float64Array, u: readonly Float64Array[]): Float64Array {
  return cdf.map((value, row) => {
    let [least, shortfall] = [1, 0];
    for (const column of u) {
      shortfall += 1 - Math.max(least, column[row]!);
      least = Math.min(least, column[row]!);
    }
    return Math.min(Math.max(value, least - shortfall, 0), least);
  });
}

/**
 * A copula of two or more variables. Make one with {@link copula} or {@link fitCopula}; it never changes. Its functions
 * give one value for each point, and NaN for a point with a NaN.
 */
export class Copula {
  static {
    brand(this.prototype, "copula");
    printByToString(this.prototype);
  }

  /** The family's name. */
  readonly family: MultivariateFamily;
  /** The number of variables. */
  readonly dimension: number;
  /** The variables' names, if they have any. A frame with names is then matched by them. */
  readonly names: readonly string[] | undefined;
  /** `theta`; or `rho` if all correlations are equal, and `nu` for Student. */
  readonly parameters: ParameterValues;
  readonly #specification: Specification;
  /** @internal */
  readonly model: Model;

  /** @internal Checks nothing. */
  constructor(specification: Specification) {
    this.#specification = specification;
    this.family = specification.family;
    this.dimension = specification.dimension;
    this.names = specification.names && Object.freeze([...specification.names]);
    this.parameters = Object.freeze({ ...specification.parameters });
    this.model = modelOf(specification);
  }

  /** Whether all pairs have the same dependence. */
  get structure(): "exchangeable" | "unstructured" {
    return this.#specification.matrix ? "unstructured" : "exchangeable";
  }

  /** A copy of the correlation matrix of a Gaussian or Student copula. */
  get correlation(): Matrix | undefined {
    return correlationOf(this.#specification);
  }

  /** Kendall's τ of every pair. */
  get tau(): Matrix {
    return pairTau(this.#specification);
  }

  #at(u: Points, place: string, compute: (columns: readonly Float64Array[]) => Float64Array): Float64Array {
    const columns = columnsOfPoints(u, this, { place, argument: "u" });
    columns.forEach((column, k) => checkUnit(column, place, `u.column(${JSON.stringify(this.names?.[k] ?? k)})`));
    return forCompleteRows(columns, compute);
  }

  /** The density. */
  pdf(u: Points): Float64Array {
    return this.#at(u, "pdf", (columns) => this.model.logPdf(columns.map(Uniforms.observed)).map(Math.exp));
  }

  /** The logarithm of {@link pdf}, also where that underflows. */
  logPdf(u: Points): Float64Array {
    return this.#at(u, "logPdf", (columns) => this.model.logPdf(columns.map(Uniforms.observed)));
  }

  /** The probability that every variable is at or below the point. */
  cdf(u: Points, options: CdfOptions = {}): Float64Array {
    const tolerance = toTolerance(options);
    return this.#at(u, "cdf", (columns) =>
      boundedCdf(
        this.model.cdf(
          columns.map((column) => Uniforms.of(column)),
          tolerance,
        ),
        columns,
      ),
    );
  }

  /** A frame of random points, strictly inside the unit cube. */
  simulate(count: number, options: SimulateOptions): Frame {
    const columns = this.model.draw(drawUniforms(count, this.dimension + this.model.extraDraws, options).columns);
    return frame(
      columns.map((column) => Uniforms.of(column, Number.EPSILON / 2).p),
      { labels: this.names },
    );
  }

  /** The same Gaussian or Student copula with another correlation matrix, or one correlation for all pairs. */
  withCorrelation(correlation: MatrixLike | number): Copula {
    return new Copula(replaceCorrelation(this.#specification, correlation));
  }

  /** What `JSON.stringify` saves, and {@link copulaFromJson} reads. */
  toJSON(): SavedCopula {
    const { family, dimension, names, parameters, matrix } = this.#specification;
    const extras = {
      ...(names && { names: [...names] }),
      ...(matrix && { correlation: matrix.map((row) => Array.from(row)) }),
    };
    return { ...stampOf(COPULA_FORMAT), family, dimension, parameters: { ...parameters }, ...extras };
  }

  /** One line: the family, dimension and parameters. `console.log` shows the same. */
  toString(): string {
    const parts = Object.entries(this.parameters).map(([name, value]) => `${name} = ${formatNumber(value)}`);
    return `${this.family} copula of ${this.dimension} variables (${[this.structure, ...parts].join(", ")})`;
  }

  /** That line, and the correlation matrix where there is one, as text. */
  summary(): string {
    const { matrix } = this.#specification;
    if (!matrix) return this.toString();
    const names = this.names ?? matrix.map((_, k) => String(k));
    const rows = matrix.map((row, k) => [names[k]!, ...Array.from(row, (value) => value.toFixed(3))]);
    return `${this.toString()}\n${textTable([["correlation", ...names], ...rows])}`;
  }
}

/** What a fit adds to a {@link Copula}. */
export interface CopulaFit extends Omit<Scores, "mbic"> {
  /** The number of parameters that were estimated, correlations included. */
  readonly parameterCount: number;
  /** Whether the search ended at a maximum of the likelihood. */
  readonly converged: boolean;
  /** For each of `parameters`, taking the margins as known; NaN if it was fixed, set from τ, or on a bound. */
  readonly stdErrors: ParameterValues;
}

/** A {@link Copula} with the figures of its fit. Make one with {@link fitCopula}. */
export class FittedCopula extends Copula implements CopulaFit, Fit {
  declare readonly logLik: number;
  declare readonly aic: number;
  declare readonly bic: number;
  declare readonly observations: number;
  declare readonly parameterCount: number;
  declare readonly converged: boolean;
  declare readonly stdErrors: ParameterValues;
  readonly #fit: CopulaFit;
  readonly #specification: Specification;
  #errors: ByParameter | (() => ByParameter);

  /** @internal Checks nothing. `moreErrors` gives those that `fit.stdErrors` lacks. */
  constructor(specification: Specification, fit: CopulaFit, moreErrors?: () => ByParameter) {
    super(specification);
    Object.assign(this, (this.#fit = fit));
    this.#specification = specification;
    this.#errors = () => errorsFor(this.estimates, { ...fit.stdErrors, ...moreErrors?.() });
  }

  /** Each correlation of a matrix, under a name such as `rho[A,B]`, and then `parameters`. */
  get estimates(): Readonly<Record<string, number>> {
    const { matrix } = this.#specification;
    return Object.freeze({ ...(matrix && byPair(this.#specification, (i, j) => matrix[i]![j]!)), ...this.parameters });
  }

  /**
   * For each of `estimates`, taking the margins as known. Those beyond `stdErrors`, of a matrix and of what was set from
   * τ, are computed from the data when first asked for, and are not saved.
   */
  get standardErrors(): Readonly<Record<string, number>> {
    return typeof this.#errors === "function" ? (this.#errors = this.#errors()) : this.#errors;
  }

  override toJSON(): SavedCopula {
    return { ...super.toJSON(), fit: { ...this.#fit, stdErrors: saveErrors(this.stdErrors) } };
  }

  override summary(): string {
    const errors = Object.entries(this.stdErrors).map(
      ([name, error]) => `std. error of ${name}: ${formatNumber(error)}`,
    );
    return [super.summary(), ...errors, describeFit(this)].join("\n");
  }
}

/** Whether a value is a {@link Copula}, from any installed copy. */
export function isCopula(value: unknown): value is Copula {
  return brandOf(value) === "copula";
}
