import { InputError } from "@quantvine/core";
import { checkOptions } from "@quantvine/core/internal";
import { createRandom } from "@quantvine/math";
import type { Bicop } from "../bicop/bicop.js";
import { bicop } from "../bicop/create.js";
import type { CopulaFamily } from "../family/contract.js";
import { copulaFamily } from "../family/registry.js";
import type { Rotation } from "../kernel/kernel.js";
import { hasItsTau, hasUnitMass, hasValues, inverts, isConsistent, isRecovered } from "./laws.js";
import { checkReference, type ReferenceCase } from "./reference.js";

/** Options of {@link copulaFamilyConformance}. */
export interface CopulaFamilyConformanceOptions {
  /** Typical parameters, at which the slower checks run. Include strong dependence. */
  examples: readonly (readonly number[])[];
  /** Independent values, to be met to a relative 1e-8. */
  reference?: readonly ReferenceCase[];
}

/** One test. */
export interface ConformanceCheck {
  /** What it shows. */
  name: string;
  /** Throws, with the parameters, the point and both values, if that is not so. */
  run(): void;
}

/** Every corner of the ranges, then seeded points that crowd towards the bounds. */
function acrossRanges(family: CopulaFamily): number[][] {
  const ranges = Object.values(family.parameters);
  const random = createRandom({ seed: 1 });
  const corners = Array.from({ length: 2 ** ranges.length }, (_, bits) =>
    ranges.map(({ min, max }, i) => ((bits >> i) & 1 ? max : min)),
  );
  const inside = Array.from({ length: 6 * ranges.length }, () =>
    ranges.map(({ min, max }) => {
      const distance = (max - min) * random.uniform() ** 4;
      return random.uniform() < 0.5 ? min + distance : max - distance;
    }),
  );
  return [...corners, ...inside];
}

/**
 * The suite that every built-in parametric family passes.
 * @example
 * for (const { name, run } of copulaFamilyConformance(myFamily, { examples: [[0.5], [20]] })) test(name, run);
 */
export function copulaFamilyConformance(
  family: string | CopulaFamily,
  options: CopulaFamilyConformanceOptions,
): ConformanceCheck[] {
  const place = "copulaFamilyConformance";
  checkOptions(options, ["examples", "reference"], place);
  const { examples, reference = [] } = options;
  if (!Array.isArray(examples) || examples.length === 0) {
    const expected = "a list of parameter lists, such as [[0.5], [20]]";
    throw new InputError({ code: "wrong-type", place, argument: "examples", value: examples, expected });
  }
  const definition = copulaFamily(family);
  const turned: Rotation[] = definition.rotates === false ? [0] : [0, 90, 180, 270];
  const check = (
    name: string,
    law: (copula: Bicop) => void,
    sets: CopulaFamilyConformanceOptions["examples"],
    rotations: Rotation[],
  ): ConformanceCheck => ({
    name: `${definition.name}: ${name}`,
    run: () =>
      sets.forEach((parameters) =>
        rotations.forEach((rotation) => law(bicop({ family: definition, parameters, rotation }))),
      ),
  });
  const everywhere = [...examples, ...acrossRanges(definition)];
  const checks = [
    check("has values in range, and no NaN, at every edge and bound", hasValues, everywhere, turned.slice(0, 2)),
    check("h undoes its inverse, up to the corners and bounds", inverts, everywhere, [0]),
    check("its cdf, h-functions and density agree, in every rotation", isConsistent, examples, turned),
    check("has uniform margins and unit mass", hasUnitMass, examples, [0]),
    check("has the τ that it states, and is made from it", hasItsTau, examples, [0]),
    check("a fit recovers its parameters", isRecovered, examples, turned.slice(-1)),
  ];
  if (reference.length === 0) return checks;
  const run = (): void => reference.forEach((values) => checkReference(definition, values));
  return [{ name: `${definition.name}: matches the reference values`, run }, ...checks];
}
