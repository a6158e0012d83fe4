import { InputError } from "@quantvine/core";
import { checkFunction, checkOptions, isPlainObject, openSaved } from "@quantvine/core/internal";
import { distributionFromJson, type DistributionFamily } from "@quantvine/distributions";
import type { Bicop } from "../bicop/bicop.js";
import { bicopFromJson } from "../bicop/json.js";
import type { CopulaFamily } from "../family/contract.js";
import { JOINT_DISTRIBUTION_FORMAT } from "../formats.js";
import { copulaFromJson } from "../multivariate/json.js";
import type { CopulaLike } from "./dependence.js";
import { jointDistribution, type JointDistribution, type SavedJointDistribution } from "./joint.js";

/** Options of {@link jointDistributionFromJson}. */
export interface JointFromJsonOptions {
  /** Your own families of pair copulas, if they are not registered. */
  families?: readonly CopulaFamily[];
  /** Your own families of margins, likewise. */
  marginFamilies?: readonly DistributionFamily[];
  /** Restores a copula that this package did not make: `vineFromJson` for a vine, or the reader of your own. */
  readCopula?: (json: unknown) => Bicop | CopulaLike;
}

const place = "jointDistributionFromJson";

function refusal(argument: string, value: unknown, expected: string, remedy?: string): InputError {
  return new InputError({ code: "wrong-format", place, argument, value, expected, remedy });
}

function restoreCopula(json: unknown, { families, readCopula }: JointFromJsonOptions): Bicop | CopulaLike {
  const format = isPlainObject(json) ? json.format : undefined;
  if (format === "quantvine.bicop") return bicopFromJson(json, { families });
  if (format === "quantvine.copula") return copulaFromJson(json);
  if (!readCopula) {
    const reader = format === "quantvine.vine" ? "vineFromJson, from @quantvine/vines" : "a function that restores it";
    throw refusal("json.copula", json, "a copula of this package", `For another, pass readCopula: ${reader}.`);
  }
  const copula = readCopula(json);
  // Left undefined, the copula would pass for independence.
  if (copula === undefined) throw refusal("the result of readCopula", copula, "a copula", "Return what it restores.");
  return copula;
}

/**
 * Restores a joint distribution from its JSON, as an object or as text. Fitted margins and copulas keep their figures.
 * @example jointDistributionFromJson(JSON.stringify(joint));
 * @example jointDistributionFromJson(text, { readCopula: vineFromJson });
 */
export function jointDistributionFromJson(json: unknown, options: JointFromJsonOptions = {}): JointDistribution {
  checkOptions(options, ["families", "marginFamilies", "readCopula"], place);
  if (options.readCopula !== undefined) checkFunction(options.readCopula, { place, argument: "readCopula" });
  const { names, margins, copula } = openSaved<SavedJointDistribution>(json, JOINT_DISTRIBUTION_FORMAT, place);
  if (!Array.isArray(margins) || margins.length === 0)
    throw refusal("json.margins", margins, "a list of saved distributions");
  const areNames =
    Array.isArray(names) && names.every((name) => typeof name === "string") && new Set(names).size === names.length;
  if (names !== undefined && !(areNames && names.length === margins.length))
    throw refusal("json.names", names, `${margins.length} different names, one for each margin`);

  const list = margins.map((margin) => distributionFromJson(margin, { families: options.marginFamilies }));
  return jointDistribution(names ? Object.fromEntries(names.map((name, k) => [name, list[k]!])) : list, {
    copula: copula === undefined ? undefined : restoreCopula(copula, options),
  });
}
