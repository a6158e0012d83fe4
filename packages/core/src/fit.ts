/** What every fitted model has, whether a distribution, a copula, a vine, a regression or a GARCH model. */
export interface Fit {
  /** The parameters by name, those that were held fixed included. */
  readonly estimates: Readonly<Record<string, number>>;
  /**
   * Their standard errors, under the same names. NaN for a parameter that is fixed, on a bound or not identified, and
   * where the file that the fit was loaded from holds none.
   */
  readonly standardErrors: Readonly<Record<string, number>>;
  /** How many parameters were estimated, as the information criteria count them. */
  readonly parameterCount: number;
  /** Whether the search ended at a maximum of the likelihood. */
  readonly converged: boolean;
}

/**
 * Whether a model comes from a fit, and not from parameters alone.
 * @example const model = garchFromJson(text); if (isFit(model)) console.table(model.standardErrors);
 */
export function isFit<T>(model: T): model is T & Fit {
  return typeof model === "object" && model !== null && "estimates" in model && "standardErrors" in model;
}
