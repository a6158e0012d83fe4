import { checkBoolean, checkNumber, checkOptions, openSaved } from "@quantvine/core/internal";
import { bicopFromJson, type FromJsonOptions } from "@quantvine/copulas";
import { VINE_FORMAT } from "../formats.js";
import { toList } from "../structure/check.js";
import { fromArrays } from "../structure/create.js";
import { toModel } from "../vine/create.js";
import { FittedVine } from "../vine/fitted.js";
import type { SavedVine } from "../vine/saved.js";
import { nameOf, toNames, toVarTypes } from "../vine/variables.js";
import { Vine } from "../vine/vine.js";

/**
 * Restores a vine, with the figures of its fit if it has any, from its JSON as an object or as text.
 * @example vineFromJson(JSON.stringify(vine));
 */
export function vineFromJson(json: SavedVine & { fit: object }, options?: FromJsonOptions): FittedVine;
export function vineFromJson(json: unknown, options?: FromJsonOptions): Vine | FittedVine;
export function vineFromJson(json: unknown, options: FromJsonOptions = {}): Vine | FittedVine {
  const place = "vineFromJson";
  checkOptions(options, ["families"], place);
  const saved = openSaved<SavedVine>(json, VINE_FORMAT, place);
  const structure = fromArrays(saved.structure, place, "structure");
  const { dimension, truncation } = structure;
  const names = toNames(saved.names, dimension, place);
  const varTypes = toVarTypes(saved.varTypes, dimension, place);
  const pairCopulas = toList(saved.pairCopulas, truncation, place, "pairCopulas").map((tree, t) =>
    toList(tree, undefined, place, `pairCopulas[${t}]`).map((copula) => bicopFromJson(copula, options)),
  );
  const lists = saved.steps === undefined ? [] : toList<number[] | null>(saved.steps, dimension, place, "steps");
  const steps = Object.fromEntries(lists.flatMap((list, k) => (list === null ? [] : [[nameOf({ names }, k), list]])));
  const model = toModel({ structure, pairCopulas, names, varTypes, steps }, place);
  if (!saved.fit) return new Vine(model);
  const { logLik, aic, bic, mbicv, observations, threshold, converged } = saved.fit;
  const figures = { logLik, aic, bic, mbicv, observations, threshold };
  for (const [name, value] of Object.entries(figures)) checkNumber(value, { place, argument: `fit.${name}` });
  checkBoolean(converged, { place, argument: "fit.converged" });
  return new FittedVine(model, { ...figures, converged });
}
