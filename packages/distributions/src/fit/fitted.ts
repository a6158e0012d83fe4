import type { Fit } from "@quantvine/core";
import { errorsFor, formatNumber, saveErrors, textTable, type ByParameter } from "@quantvine/core/internal";
import { Distribution, type SavedDistribution } from "../distribution.js";
import type { DistributionFamily, ParameterValues } from "../family.js";

/** What is kept of a fit beside the parameters. */
export interface FitRecord {
  logLik: number;
  observations: number;
  fixed: string[];
  /** The standard errors that exist. It is called once at most, and the data that it holds is then let go. */
  errors: () => ByParameter;
}

/** A family that automatic choice could not use. */
export interface SkippedFamily {
  /** Its name. */
  family: string;
  /** The message that fitting it alone would give. */
  reason: string;
}

export const isNonparametric = (family: DistributionFamily): boolean =>
  Object.values(family.parameters).some(({ type }) => type === "array");

/** A distribution with the figures of its fit. */
export class FittedDistribution<P = ParameterValues> extends Distribution<P> implements Fit {
  /** The weighted sum of the data's log-densities. */
  readonly logLik: number;
  /** How many values were used: those that are not NaN and have a positive weight. */
  readonly observations: number;
  /** How many parameters were estimated. NaN for a family that is made of data, as are `aic` and `bic`. */
  readonly parameterCount: number;
  /** `2 parameterCount - 2 logLik`. */
  readonly aic: number;
  /** `ln(observations) parameterCount - 2 logLik`. */
  readonly bic: number;
  /** The estimates that lie on an end of their search range, such as `df` for data with normal tails. */
  readonly atBounds: readonly string[];
  /** Every family that was fitted, the best first. Empty once it has been saved and read back. */
  readonly candidates: readonly FittedDistribution[];
  /** The families that could not be fitted, and why. */
  readonly skipped: readonly SkippedFamily[];
  readonly #fixed: string[];
  #errors: ByParameter | (() => ByParameter);

  /** @internal The parameters must have been checked. */
  constructor(
    definition: DistributionFamily,
    parameters: ParameterValues,
    record: FitRecord,
    candidates: readonly FittedDistribution[] = [],
    skipped: readonly SkippedFamily[] = [],
  ) {
    super(definition, parameters);
    const free = Object.keys(parameters).filter((name) => !record.fixed.includes(name));
    this.#fixed = record.fixed;
    this.#errors = record.errors;
    this.logLik = record.logLik;
    this.observations = record.observations;
    this.parameterCount = isNonparametric(definition) ? NaN : free.length;
    this.aic = 2 * this.parameterCount - 2 * this.logLik;
    this.bic = Math.log(this.observations) * this.parameterCount - 2 * this.logLik;
    this.atBounds = free.filter((name) => definition.parameters[name]!.search?.includes(parameters[name] as number));
    this.candidates = candidates;
    this.skipped = skipped;
  }

  /** The parameters that are numbers, by name. */
  get estimates(): Readonly<Record<string, number>> {
    const entries = Object.entries(this.parameters as ParameterValues);
    return Object.freeze(
      Object.fromEntries(entries.filter((entry): entry is [string, number] => typeof entry[1] === "number")),
    );
  }

  /**
   * By name, from the likelihood's curvature, so they assume that the family is right and the values independent. NaN
   * for a parameter that is fixed or on a bound; and for all, if an end of the support or a whole number was estimated,
   * or the family is made of data.
   */
  get standardErrors(): Readonly<Record<string, number>> {
    if (typeof this.#errors === "function") this.#errors = errorsFor(this.estimates, this.#errors());
    return this.#errors;
  }

  /** Always true, since a fit that finds no maximum is an error. */
  get converged(): boolean {
    return true;
  }

  /** @internal The same fit, as the best of several. */
  chosenFrom(candidates: readonly FittedDistribution[], skipped: readonly SkippedFamily[]): FittedDistribution {
    const { logLik, observations } = this;
    const record = { logLik, observations, fixed: this.#fixed, errors: () => this.standardErrors };
    return new FittedDistribution(this.definition, this.parameters as ParameterValues, record, candidates, skipped);
  }

  /** A table of the candidates and their figures, as text. */
  summary(): string {
    const rows = (this.candidates.length > 0 ? this.candidates : [this]).map((fit) => [
      fit.toString(),
      ...[fit.logLik, fit.aic, fit.bic].map(formatNumber),
      fit.atBounds.length > 0 ? `on a bound: ${fit.atBounds.join(", ")}` : "",
    ]);
    const skipped =
      this.skipped.length > 0 ? [`Not fitted: ${this.skipped.map(({ family }) => family).join(", ")}`] : [];
    return [textTable([[`${this.observations} observations`, "logLik", "aic", "bic"], ...rows]), ...skipped].join("\n");
  }

  override toJSON(): SavedDistribution {
    const { logLik, observations, standardErrors } = this;
    const errors = Object.values(standardErrors).some(Number.isFinite) && {
      standardErrors: saveErrors(standardErrors),
    };
    return { ...super.toJSON(), fit: { logLik, observations, fixed: [...this.#fixed], ...errors } };
  }
}
