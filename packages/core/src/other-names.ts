// The packages took different names for the same distributions from their fields, and each accepts the others' too.
// This is for what users type. A saved file is read by exact names, as an unknown one there belongs to a missing plugin.
import type { Entry, ExtensionPoint } from "@quantvine/registry";
import { isPlainObject, type Site } from "./checks.js";
import { InputError } from "./errors.js";

type Field = "distribution" | "copula" | "shocks";

/** Each family's own name in each field, and any more that it goes by. */
const FAMILIES: readonly (Partial<Record<Field, string>> & { also?: string })[] = [
  { distribution: "normal", copula: "gaussian", shocks: "normal" },
  { distribution: "studentT", copula: "student", shocks: "t", also: "standardizedT" },
  { distribution: "skewT", shocks: "skewt" },
  { copula: "indep", also: "independent" },
];

/** A field's own name for a family. A name that is `registered`, and anything but a name, stays as it is. */
export function ownFamilyName<T>(given: T, field: Field, registered: { has(name: string): boolean }): T | string {
  if (typeof given !== "string" || registered.has(given)) return given;
  return FAMILIES.find((names) => Object.values(names).includes(given))?.[field] ?? given;
}

/** The registered family that goes by a name, or the family that was given. */
export function findFamily<T extends Entry>(given: string | NoInfer<T>, field: Field, families: ExtensionPoint<T>): T {
  return families.get(ownFamilyName(given, field, families));
}

const SKEWED = [
  ["df", "nu", "eta"],
  ["skew", "lambda"],
];
/** By family, the names that mean one parameter. */
const PARAMETERS = new Map([
  ["skewT", SKEWED],
  ["skewt", SKEWED],
  ["ged", [["shape", "nu"]]],
]);
const DEGREES_OF_FREEDOM = [["df", "nu"]];

/** The same values under their own names. Two names for one thing are refused, and anything but an object is let pass. */
export function withOwnKeys<T>(given: T, ownName: (key: string) => string, { place, argument }: Site): T {
  if (!isPlainObject(given) || Object.keys(given).every((key) => ownName(key) === key)) return given;
  const keys = new Map<string, string>();
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const rival = keys.get(ownName(key));
    if (rival !== undefined) {
      const problem = { code: "conflicting-options", place, argument: `${argument}.${key}`, value };
      throw new InputError({
        ...problem,
        expected: `left out beside ${rival}`,
        remedy: "They are the same: keep one.",
      });
    }
    keys.set(ownName(key), key);
  }
  return Object.fromEntries([...keys].map(([name, key]) => [name, given[key]])) as T;
}

/**
 * Values by parameter, under the names that the family itself gives them.
 * @param family.parameters Its own names.
 * @param family.beside Other keys that mean something already, and are left alone.
 */
export function withOwnParameters<T>(
  given: T,
  family: { name: string; parameters: readonly string[]; beside?: readonly string[] },
  site: Site,
): T {
  const { name, parameters, beside = [] } = family;
  const groups = PARAMETERS.get(name) ?? DEGREES_OF_FREEDOM;
  const ownName = (key: string): string => {
    if (parameters.includes(key) || beside.includes(key)) return key;
    return groups.find((names) => names.includes(key))?.find((other) => parameters.includes(other)) ?? key;
  };
  return withOwnKeys(given, ownName, site);
}
