import { markLookAhead, QuantvineError, type Fit, type Frame } from "@quantvine/core";
import { checkOptions, errorsFor, formatNumber, type ByParameter } from "@quantvine/core/internal";
import type { VineCdfOptions } from "./cdf.js";
import type { VineScores } from "./criteria.js";
import { vineEstimates } from "./estimates.js";
import type { VineModel } from "./model.js";
import type { SavedVine } from "./saved.js";
import { Vine, type VineQuantity } from "./vine.js";

/** What a fit adds to a {@link Vine}. */
export interface VineFit extends VineScores {
  /** Edges whose dependence was weaker than this were left independent. */
  readonly threshold: number;
  /** Whether every pair copula's search ended at a maximum of its likelihood. */
  readonly converged: boolean;
}

/** A vine with the figures of its fit. Make one with {@link fitVine}. A changed copy is a plain {@link Vine}. */
export class FittedVine extends Vine implements VineFit, Fit {
  declare readonly logLik: number;
  declare readonly aic: number;
  declare readonly bic: number;
  declare readonly mbicv: number;
  declare readonly observations: number;
  declare readonly threshold: number;
  declare readonly converged: boolean;
  readonly #fit: VineFit;
  readonly #data: Frame | undefined;
  #errors: ByParameter | (() => ByParameter);

  /** @internal Checks nothing. `data` has the values, and then the left limits of the discrete variables. */
  constructor(model: VineModel, fit: VineFit, data?: Frame, errors: () => ByParameter = () => ({})) {
    super(model);
    Object.assign(this, (this.#fit = fit));
    this.#data = data;
    this.#errors = errors;
  }

  /** The pair copulas' parameters, under names such as `rho[A,B]` and `theta[A,C|B]`. */
  get estimates(): Readonly<Record<string, number>> {
    return vineEstimates(this);
  }

  /**
   * They take the margins, the earlier trees and the choice of families as known, so they are too small, most of all in
   * later trees. They are computed from the data when first asked for, and are not saved.
   */
  get standardErrors(): Readonly<Record<string, number>> {
    if (typeof this.#errors === "function") this.#errors = errorsFor(this.estimates, this.#errors());
    return this.#errors;
  }

  /**
   * {@link predict} at the data of the fit, row for row. It needs `keepData: true`. Each value depends on later rows
   * through the estimates, so the result carries the look-ahead mark.
   */
  fitted(what: VineQuantity = "pdf", options: VineCdfOptions = {}): Float64Array {
    checkOptions(options, ["draws", "seed"], "fitted");
    if (this.#data) return markLookAhead(this.predict(this.#data, { ...options, what }));
    const message = "fitted: this vine did not keep its data. Fit it with keepData: true, or call predict(u).";
    throw new QuantvineError("no-data", message);
  }

  override toJSON(): SavedVine {
    return { ...super.toJSON(), fit: { ...this.#fit } };
  }

  override summary(): string {
    const figures = Object.entries({ "log-likelihood": this.logLik, AIC: this.aic, BIC: this.bic, mBICV: this.mbicv });
    if (this.threshold > 0) figures.push(["threshold", this.threshold]);
    const line = [
      `${this.observations} observations`,
      ...figures.map(([name, value]) => `${name} ${formatNumber(value)}`),
    ];
    return `${super.summary()}\n${line.join(", ")}${this.converged ? "" : ". A pair's search did not converge."}`;
  }
}
