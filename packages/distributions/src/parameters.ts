import { InputError } from "@quantvine/core";
import { checkInteger, checkNumber, checkOptions, withOwnParameters, type Site } from "@quantvine/core/internal";
import { toVector } from "@quantvine/math/internal";
import type { DistributionFamily, ParameterDefinition, ParameterValues } from "./family.js";

/** Parameters as a caller gives them: any with a default may be left out, an array may be of any kind, and `df` may be `nu`. */
export type ParameterInput<P> = {
  readonly [Name in keyof P]?: P[Name] extends number ? number : P[Name] | ArrayLike<number>;
} & {
  readonly [
    Name in keyof P as Exclude<
      Name extends "df" ? "nu" | "eta" : Name extends "skew" ? "lambda" : Name extends "shape" ? "nu" : never,
      keyof P
    >
  ]?: number;
};

/** Values by parameter, under the family's own names. An unknown name is refused. */
export function byOwnName(family: DistributionFamily, given: object, place: string, argument: string): object {
  const names = Object.keys(family.parameters);
  const own = withOwnParameters(given, { name: family.name, parameters: names }, { place, argument });
  checkOptions(own, names, place, argument);
  return own;
}

/** A checked number, or a checked copy of an array. */
export function toParameter(value: unknown, definition: ParameterDefinition, site: Site): number | Float64Array {
  const { min, max, above, below, type } = definition;
  const limited = { ...site, min, max, above, below };
  if (type === "array") {
    const values = toVector(value, site);
    values.forEach((item, i) => {
      if (item < min! || item > max! || item <= above! || item >= below!)
        checkNumber(item, { ...limited, argument: `${site.argument}[${i}]` });
    });
    return values;
  }
  if (type === "integer") checkInteger(value, limited);
  else checkNumber(value, limited);
  return value;
}

/** All of a family's parameters, checked, with the defaults filled in. */
export function toParameters(family: DistributionFamily, given: object, place: string): ParameterValues {
  const names = Object.keys(family.parameters);
  const own = byOwnName(family, given, place, "parameters");
  const remedy = `The parameters of ${family.name} are ${names.join(", ")}.`;
  const entries = Object.entries(family.parameters).map(([name, definition]) => {
    const value = (own as ParameterValues)[name];
    const fallback = definition.type === "array" ? [] : definition.default;
    return [name, toParameter(value === undefined ? fallback : value, definition, { place, argument: name, remedy })];
  });
  const parameters = Object.freeze(Object.fromEntries(entries) as ParameterValues);
  const expected = family.check?.(parameters);
  if (expected === undefined) return parameters;
  const got = describe(family, parameters);
  throw new InputError({ code: "out-of-range", place, argument: "parameters", value: given, expected, got });
}

/** Such as `normal(mean=0, std=2)`. */
export function describe(family: DistributionFamily, parameters: ParameterValues): string {
  const parts = Object.entries(parameters).flatMap(([name, value]) => {
    if (typeof value !== "number") return value.length > 0 ? [`${name}=[${value.length}]`] : [];
    return [`${name}=${Number.isInteger(value) ? value : Number(value.toPrecision(6))}`];
  });
  return `${family.name}(${parts.join(", ")})`;
}
