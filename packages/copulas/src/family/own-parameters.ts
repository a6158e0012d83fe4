import { withOwnParameters } from "@quantvine/core/internal";
import type { CopulaFamily } from "./contract.js";

/** Values by parameter, with Student's `df` as `nu`. */
export function ownParameters<T>(given: T, parameters: CopulaFamily["parameters"], place: string, argument: string): T {
  return withOwnParameters(given, { name: "student", parameters: Object.keys(parameters) }, { place, argument });
}
