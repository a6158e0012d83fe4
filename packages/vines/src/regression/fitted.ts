import type { Fit } from "@quantvine/core";
import type { FittedMixedVine } from "../mixed/mixed-vine.js";
import { CopulaRegression } from "./regression.js";

/** A regression with the figures of its `model`'s fit. Make one with {@link fitCopulaRegression}. */
export class FittedCopulaRegression extends CopulaRegression<FittedMixedVine> implements Fit {
  /** The parameters of the margins and the pair copulas, by name. */
  get estimates(): Readonly<Record<string, number>> {
    return this.model.estimates;
  }

  /** Their standard errors, as {@link FittedMixedVine.standardErrors} has them. */
  get standardErrors(): Readonly<Record<string, number>> {
    return this.model.standardErrors;
  }

  /** The number of estimated parameters, those of the covariates included. */
  get parameterCount(): number {
    return this.model.parameterCount;
  }

  /** Whether the searches for the pair copulas' parameters ended at a maximum. */
  get converged(): boolean {
    return this.model.converged;
  }
}
