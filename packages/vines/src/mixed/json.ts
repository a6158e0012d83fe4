import { checkBoolean, checkInteger, checkNumber, checkOptions, openSaved } from "@quantvine/core/internal";
import type { CopulaFamily } from "@quantvine/copulas";
import { distributionFromJson, type DistributionFamily } from "@quantvine/distributions";
import { MIXED_VINE_FORMAT } from "../formats.js";
import { vineFromJson } from "../saved/json.js";
import { toList } from "../structure/check.js";
import { FittedMixedVine, MixedVine, type SavedMixedVine } from "./mixed-vine.js";

/** Your own families, if a saved model uses some that are not registered. */
export interface MixedFromJsonOptions {
  /** Those of the pair copulas. */
  families?: readonly CopulaFamily[];
  /** Those of the margins. */
  marginFamilies?: readonly DistributionFamily[];
}

export function readMixedVine(json: unknown, options: MixedFromJsonOptions, place: string): MixedVine {
  checkOptions(options, ["families", "marginFamilies"], place);
  const saved = openSaved<SavedMixedVine>(json, MIXED_VINE_FORMAT, place);
  const vine = vineFromJson(saved.vine, { families: options.families });
  const margins = toList(saved.margins, vine.dimension, place, "margins").map((margin) =>
    distributionFromJson(margin, { families: options.marginFamilies }),
  );
  if (!saved.fit) return new MixedVine(margins, vine);
  const { logLik, parameterCount, observations, converged } = saved.fit;
  checkNumber(logLik, { place, argument: "fit.logLik" });
  if (parameterCount !== null) checkNumber(parameterCount, { place, argument: "fit.parameterCount", min: 0 });
  checkInteger(observations, { place, argument: "fit.observations", min: 1 });
  checkBoolean(converged, { place, argument: "fit.converged" });
  return new FittedMixedVine(margins, vine, { logLik, parameterCount: parameterCount ?? NaN, observations, converged });
}

/**
 * Restores a mixed vine, with the figures of its fit if it has any, from its JSON as an object or as text.
 * @example mixedVineFromJson(JSON.stringify(model));
 */
export function mixedVineFromJson(json: unknown, options: MixedFromJsonOptions = {}): MixedVine | FittedMixedVine {
  return readMixedVine(json, options, "mixedVineFromJson");
}
