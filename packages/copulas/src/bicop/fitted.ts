import { markLookAhead, QuantvineError, type Fit } from "@quantvine/core";
import { checkChoice, formatNumber, textTable } from "@quantvine/core/internal";
import { byName, inOrder } from "../family/engine.js";
import type { Scores } from "../fit/criteria.js";
import type { Rotation } from "../kernel/kernel.js";
import { Bicop, flipModel, type PairModel } from "./bicop.js";
import { evaluate, QUANTITIES, type Quantity } from "./points.js";
import type { SavedBicop } from "./saved.js";

/** A model that selection fitted. */
export interface Candidate extends Scores {
  /** The family's name. */
  readonly family: string;
  /** Its rotation. */
  readonly rotation: Rotation;
  /** Its estimates; empty for `"tll"`. */
  readonly parameters: readonly number[];
}

/** What a fit adds to a model. */
export interface FitFacts extends Scores {
  readonly converged: boolean;
  readonly stdErrors: readonly number[];
  readonly candidates?: readonly Candidate[];
  readonly data?: { u: Float64Array; v: Float64Array; uLeft?: Float64Array; vLeft?: Float64Array };
}

/** A pair copula with the figures of its fit. Make one with {@link fitBicop}. */
export class FittedBicop extends Bicop implements Scores, Fit {
  /** The log-likelihood. Weights are scaled to a mean of 1. */
  readonly logLik: number;
  /** `-2 logLik + 2k`, for k parameters. */
  readonly aic: number;
  /** `-2 logLik + k ln n`. */
  readonly bic: number;
  /** BIC less twice the log of the prior probability of dependence, or of independence. */
  readonly mbic: number;
  /** The number of rows that were used. */
  readonly observations: number;
  /** Whether the search ended at a maximum of the likelihood. */
  readonly converged: boolean;
  /**
   * One for each named parameter; NaN for one that is fixed, on a bound, or not identified. They take the margins as
   * known, so on pseudo-observations they are somewhat too small.
   */
  readonly stdErrors: readonly number[];
  /** Every model that was fitted, best first. It is not saved. */
  readonly candidates: readonly Candidate[];
  readonly #data: FitFacts["data"];

  /** @internal Checks nothing. */
  constructor(model: PairModel, facts: FitFacts) {
    super(model);
    this.logLik = facts.logLik;
    this.aic = facts.aic;
    this.bic = facts.bic;
    this.mbic = facts.mbic;
    this.observations = facts.observations;
    this.converged = facts.converged;
    this.stdErrors = facts.stdErrors;
    this.candidates = facts.candidates ?? [];
    this.#data = facts.data;
  }

  /** The parameters by name. Empty for `"tll"`. */
  get estimates(): Readonly<Record<string, number>> {
    return this.namedParameters;
  }

  /** {@link stdErrors} by name. */
  get standardErrors(): Readonly<Record<string, number>> {
    return byName(this.definition, this.stdErrors);
  }

  /**
   * {@link predict} at the data of the fit, row for row. It needs `keepData: true`. Each value depends on later rows
   * through the estimates, so the result carries the look-ahead mark.
   */
  fitted(what: Quantity = "pdf"): Float64Array {
    checkChoice(what, QUANTITIES, { place: "fitted", argument: "what" });
    if (!this.#data) {
      const message = "fitted: this copula did not keep its data. Fit it with keepData: true, or call predict(u, v).";
      throw new QuantvineError("no-data", message);
    }
    const { u, v, ...limits } = this.#data;
    return markLookAhead(evaluate(this, what, u, v, limits) as Float64Array);
  }

  /** The same fit for (V, U), without its candidates. */
  override flip(): FittedBicop {
    const { definition } = this;
    // Standard errors move with their parameters if transposing only reorders those, and are otherwise unknown.
    const marks = this.stdErrors.map((_, i) => Math.PI + i);
    const moved = definition.transpose ? inOrder(definition, definition.transpose(byName(definition, marks))) : marks;
    const stdErrors = moved.map((mark) => this.stdErrors[marks.indexOf(mark)] ?? NaN);
    const kept = this.#data;
    const data = kept && { u: kept.v, v: kept.u, uLeft: kept.vLeft, vLeft: kept.uLeft };
    return new FittedBicop(flipModel(this), { ...this, stdErrors, candidates: [], data });
  }

  override toJSON(): SavedBicop {
    const { logLik, aic, bic, mbic, observations, converged } = this;
    const stdErrors = this.stdErrors.map((error) => (Number.isFinite(error) ? error : null));
    return { ...super.toJSON(), fit: { logLik, aic, bic, mbic, observations, converged, stdErrors } };
  }

  /** The estimates with their standard errors, and the criteria, as text. */
  summary(): string {
    const rows = Object.entries(this.namedParameters).map(([name, value], i) => [
      name,
      formatNumber(value),
      formatNumber(this.stdErrors[i]!),
    ]);
    return [
      this.toString(),
      ...(rows.length > 0 ? [textTable([["", "estimate", "std. error"], ...rows])] : []),
      describeFit(this),
    ].join("\n");
  }
}

export function describeFit({
  observations,
  logLik,
  aic,
  bic,
  converged,
}: Omit<FitFacts, "mbic" | "stdErrors">): string {
  const figures = `log-likelihood ${formatNumber(logLik)}, AIC ${formatNumber(aic)}, BIC ${formatNumber(bic)}`;
  return `${observations} observations, ${figures}${converged ? "" : ". The search did not converge."}`;
}
