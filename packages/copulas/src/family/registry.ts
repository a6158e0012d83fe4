import { findFamily, isPlainObject, ownFamilyName } from "@quantvine/core/internal";
import { defineExtensionPoint, type ExtensionPoint } from "@quantvine/registry";
import { bb1 } from "../families/bb1.js";
import { bb6 } from "../families/bb6.js";
import { bb7 } from "../families/bb7.js";
import { bb8 } from "../families/bb8.js";
import { clayton } from "../families/clayton.js";
import { frank } from "../families/frank.js";
import { gaussian } from "../families/gaussian.js";
import { gumbel } from "../families/gumbel.js";
import { indep } from "../families/indep.js";
import { joe } from "../families/joe.js";
import { student } from "../families/student.js";
import { tawn } from "../families/tawn.js";
import { tll } from "../families/tll.js";
import type { CopulaFamily } from "./contract.js";

const OPTIONAL = ["hInverse", "tau", "fromTau", "tailDependence", "transpose", "logGenerator"] as const;
const EXTRAS = ["plackett", "amh", "fgm", "galambos", "huslerReiss", "tev"];

function validate(family: CopulaFamily): string | undefined {
  if (!isPlainObject(family.parameters))
    return 'needs "parameters", such as { theta: { min: 1, max: 50 } }, or {} for none.';
  for (const [name, range] of Object.entries(family.parameters)) {
    if (!(Number.isFinite(range?.min) && Number.isFinite(range.max) && range.min < range.max))
      return `needs a finite "min" below a finite "max" for its parameter "${name}".`;
  }
  if (!["none", "lower", "upper", "both"].includes(family.tails))
    return 'needs "tails": "none", "lower", "upper" or "both".';
  if (typeof (family.rotates ?? true) !== "boolean") return 'must give "rotates" as true or false.';
  const wrong = OPTIONAL.find((method) => family[method] !== undefined && typeof family[method] !== "function");
  return wrong && `must give "${wrong}" as a function, or leave it out.`;
}

/**
 * The pair families: thirteen built in, and those of the plugins in use.
 * @example copulaFamilies.get("clayton").parameters; // { theta: { min: 1e-10, max: 70 } }
 */
export const copulaFamilies: ExtensionPoint<CopulaFamily> = defineExtensionPoint<CopulaFamily>({
  kind: "copulaFamilies",
  noun: "copula family",
  builtIns: [indep, gaussian, student, clayton, gumbel, frank, joe, bb1, bb6, bb7, bb8, tawn, tll],
  methods: ["cdf", "logPdf", "h"],
  validate,
  packages: Object.fromEntries(EXTRAS.map((name) => [name, "@quantvine/plugin-copula-extras"])),
});

/** The name that a copula is registered by, for any that its distribution goes by: `"student"` for `"t"`. */
export const copulaName = <T>(given: T): T | string => ownFamilyName(given, "copula", copulaFamilies);

/** The family that a user means. */
export const copulaFamily = (given: string | CopulaFamily): CopulaFamily => findFamily(given, "copula", copulaFamilies);
