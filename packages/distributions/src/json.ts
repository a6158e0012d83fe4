import { InputError } from "@quantvine/core";
import {
  checkInteger,
  checkNumber,
  checkOptions,
  isPlainObject,
  loadErrors,
  openSaved,
} from "@quantvine/core/internal";
import { Distribution } from "./distribution.js";
import type { DistributionFamily } from "./family.js";
import { FittedDistribution, type FitRecord } from "./fit/fitted.js";
import { DISTRIBUTION_FORMAT } from "./formats.js";
import { toParameters } from "./parameters.js";
import { distributions } from "./registry.js";

/** Options of {@link distributionFromJson}. */
export interface DistributionFromJsonOptions {
  /** Your own families, if they are not registered. */
  families?: readonly DistributionFamily[];
}

const place = "distributionFromJson";

function refusal(argument: string, value: unknown, expected: string, remedy?: string): InputError {
  return new InputError({ code: "wrong-format", place, argument, value, expected, remedy });
}

function toFitRecord(fit: unknown): FitRecord {
  if (!isPlainObject(fit) || !Array.isArray(fit.fixed))
    throw refusal("json.fit", fit, "{ logLik, observations, fixed }");
  const { logLik, observations, fixed } = fit;
  checkNumber(logLik, { place, argument: "json.fit.logLik" });
  checkInteger(observations, { place, argument: "json.fit.observations", min: 1 });
  const errors = loadErrors(fit.standardErrors, { place, argument: "json.fit.standardErrors" });
  return { logLik, observations, fixed: fixed.map(String), errors: () => errors };
}

/**
 * Reads what `toJSON()` gave, or its text. A fitted distribution keeps its figures, but not the other candidates.
 * @example distributionFromJson(JSON.parse(JSON.stringify(distribution("poisson", { mean: 3 }))));
 */
export function distributionFromJson(
  json: unknown,
  options: DistributionFromJsonOptions = {},
): Distribution | FittedDistribution {
  checkOptions(options, ["families"], place);
  const { families = [] } = options;
  if (!Array.isArray(families)) throw refusal("families", families, "a list of families");
  const stored = openSaved(json, DISTRIBUTION_FORMAT, place);
  if (typeof stored.family !== "string") throw refusal("json.family", stored.family, "a family's name");
  const definition = distributions.get(families.find(({ name }) => name === stored.family) ?? stored.family);
  const saved = stored.parameters;
  // A default must not stand in for a value that was lost.
  const names = Object.keys(definition.parameters);
  if (!isPlainObject(saved) || names.some((name) => saved[name] === undefined))
    throw refusal("json.parameters", saved, `{ ${names.join(", ")} }`);
  const parameters = toParameters(definition, saved, place);
  return stored.fit === undefined
    ? new Distribution(definition, parameters)
    : new FittedDistribution(definition, parameters, toFitRecord(stored.fit));
}
