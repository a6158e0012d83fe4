import { checkBoolean, checkNumber, checkOptions, toNumbers, openSaved } from "@quantvine/core/internal";
import { restoreFamily } from "../composites/family.js";
import type { CopulaFamily } from "../family/contract.js";
import { copulaFamilies } from "../family/registry.js";
import { BICOP_FORMAT } from "../formats.js";
import { Bicop } from "./bicop.js";
import { FittedBicop } from "./fitted.js";
import { checkRotation, checkVarTypes, toParameters } from "./parameters.js";
import type { SavedBicop } from "./saved.js";

/** Options of {@link bicopFromJson}. */
export interface FromJsonOptions {
  /** Families to look among before the registered ones. */
  families?: readonly CopulaFamily[];
}

/**
 * Restores a pair copula, with the figures of its fit if it has any, from its JSON as an object or as text.
 * @example bicopFromJson(JSON.stringify(copula));
 */
export function bicopFromJson(json: SavedBicop & { fit: object }, options?: FromJsonOptions): FittedBicop;
export function bicopFromJson(json: unknown, options?: FromJsonOptions): Bicop | FittedBicop;
export function bicopFromJson(json: unknown, options: FromJsonOptions = {}): Bicop | FittedBicop {
  const place = "bicopFromJson";
  checkOptions(options, ["families"], place);
  const saved = openSaved<SavedBicop>(json, BICOP_FORMAT, place);
  const { rotation, varTypes, parameterCount, fit } = saved;
  const parents = Array.isArray(saved.parents) && saved.parents.map((parent) => bicopFromJson(parent, options));
  const definition = parents
    ? restoreFamily(saved.family, parents, place)
    : copulaFamilies.get(options.families?.find(({ name }) => name === saved.family) ?? saved.family);
  checkRotation(definition, rotation, place);
  checkVarTypes(varTypes, place);
  checkNumber(parameterCount, { place, argument: "parameterCount", min: 0 });
  const model = {
    definition,
    rotation,
    varTypes,
    parameterCount,
    parameters: toParameters(definition, saved.parameters, place),
  };
  if (!fit) return new Bicop(model);
  const { logLik, aic, bic, mbic, observations, converged } = fit;
  const scores = { logLik, aic, bic, mbic, observations };
  for (const [name, value] of Object.entries(scores)) checkNumber(value, { place, argument: `fit.${name}` });
  checkBoolean(converged, { place, argument: "fit.converged" });
  const stdErrors = Array.from(toNumbers(fit.stdErrors, { place, argument: "fit.stdErrors" }));
  return new FittedBicop(model, { ...scores, converged, stdErrors });
}
