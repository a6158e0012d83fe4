import { checkBoolean, checkNumber, openSaved } from "@quantvine/core/internal";
import { COPULA_FORMAT } from "../formats.js";
import { Copula, FittedCopula, type CopulaFit } from "./copula.js";
import { toSpecification } from "./create.js";
import type { MultivariateFamily } from "./specification.js";

/** A copula of any dimension as plain data. Every later release reads it. */
export interface SavedCopula {
  /** Names the format. */
  format: "quantvine.copula";
  /** The version of the format. */
  version: 1;
  /** The name of the family. */
  family: MultivariateFamily;
  /** The number of variables. */
  dimension: number;
  /** The parameters by name, apart from the correlations. */
  parameters: Record<string, number>;
  /** The names of the variables, if they have any. */
  names?: string[];
  /** The rows of the correlation matrix of a Gaussian or Student copula. */
  correlation?: number[][];
  /** The figures of a fitted copula. `null` is NaN. */
  fit?: Omit<CopulaFit, "stdErrors"> & { stdErrors: Record<string, number | null> };
}

/**
 * Restores a {@link Copula}, with the figures of its fit if it has any, from its JSON as an object or as text.
 * @example copulaFromJson(JSON.stringify(copula({ family: "clayton", dimension: 3, parameters: { theta: 2 } })));
 */
export function copulaFromJson(json: unknown): Copula | FittedCopula {
  const place = "copulaFromJson";
  const saved = openSaved<SavedCopula>(json, COPULA_FORMAT, place);
  const specification = toSpecification(saved, place);
  if (!saved.fit) return new Copula(specification);
  const { logLik, aic, bic, observations, parameterCount, converged, stdErrors } = saved.fit;
  const figures = { logLik, aic, bic, observations, parameterCount };
  for (const [name, value] of Object.entries(figures)) checkNumber(value, { place, argument: `fit.${name}` });
  checkBoolean(converged, { place, argument: "fit.converged" });
  const errors = Object.keys(specification.parameters).map((name) => [name, Number(stdErrors?.[name] ?? NaN)] as const);
  return new FittedCopula(specification, { ...figures, converged, stdErrors: Object.fromEntries(errors) });
}
