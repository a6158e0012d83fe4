import type { Fit } from "@quantvine/core";
import { errorsFor, saveErrors, type ByParameter } from "@quantvine/core/internal";
import { GarchModel, type GarchEstimation, type SavedGarch } from "./model.js";
import type { Origin } from "./paths.js";

/** A model with the figures of its fit, but not the series: what `garchFromJson` makes of a saved fit. */
export class FittedGarchModel extends GarchModel implements Fit {
  /** The log-likelihood at the estimates. */
  readonly logLik: number;
  /** How many rows the likelihood covers. */
  readonly observations: number;
  /** Whether the search reached a maximum. */
  readonly converged: boolean;
  /** How many parameters were estimated. NaN, as are `aic` and `bic`, if it was loaded from a file that does not say. */
  readonly parameterCount: number;
  readonly #errors: ByParameter | undefined;

  /** @internal Checks nothing. */
  constructor(origin: Origin, estimation: GarchEstimation, parameterCount: number, errors?: ByParameter) {
    super(origin, estimation);
    this.logLik = estimation.logLik;
    this.observations = estimation.observations;
    this.converged = estimation.converged;
    this.parameterCount = parameterCount;
    this.#errors = errors;
  }

  /** `2k - 2 logLik`, for k estimated parameters. */
  get aic(): number {
    return 2 * this.parameterCount - 2 * this.logLik;
  }

  /** `k ln n - 2 logLik`, for n observations. */
  get bic(): number {
    return this.parameterCount * Math.log(this.observations) - 2 * this.logLik;
  }

  /** The same as `params`, under the name that every fit has. */
  get estimates(): Readonly<Record<string, number>> {
    return this.params;
  }

  /** By name. NaN for a fixed parameter, where the likelihood is too flat to tell, or if the file holds none. */
  get standardErrors(): Readonly<Record<string, number>> {
    return errorsFor(this.params, this.#errors);
  }

  override toJSON(): SavedGarch {
    const { parameterCount } = this;
    if (Number.isNaN(parameterCount)) return super.toJSON();
    return { ...super.toJSON(), fit: { parameterCount, standardErrors: saveErrors(this.standardErrors) } };
  }
}
