import { InputError } from "@quantvine/core";
import { checkChoice, checkNumber, checkOptions, isArray, isPlainObject } from "@quantvine/core/internal";
import { toVector } from "@quantvine/math/internal";
import type { CopulaFamily } from "../family/contract.js";
import { ownParameters } from "../family/own-parameters.js";
import { engineOf } from "../family/scalar-engine.js";
import { signOf, solveTau } from "../family/tau.js";
import type { Rotation } from "../kernel/kernel.js";
import { gridKnots, marginOf, transposeGrid } from "../tll/grid.js";
import type { VarTypes } from "./points.js";

export function checkRotation(family: CopulaFamily, rotation: unknown, place: string): asserts rotation is Rotation {
  checkChoice(rotation, [0, 90, 180, 270], { place, argument: "rotation" });
  if (rotation === 0 || family.rotates !== false) return;
  const remedy = "Turning this family gives nothing new. For negative dependence, use a negative parameter or tau.";
  throw new InputError({
    code: "out-of-range",
    place,
    argument: "rotation",
    value: rotation,
    expected: `0 for "${family.name}"`,
    remedy,
  });
}

export function checkVarTypes(value: unknown, place: string): asserts value is VarTypes {
  if (Array.isArray(value) && value.length === 2 && value.every((type) => type === "c" || type === "d")) return;
  const expected = 'two of "c" (continuous) and "d" (discrete), such as ["c", "d"]';
  throw new InputError({ code: "wrong-type", place, argument: "varTypes", value, expected });
}

function toGrid(given: unknown, place: string): number[] {
  const values = toVector(given, { place, argument: "parameters" });
  const size = Math.sqrt(values.length);
  const isUniform = (grid: Float64Array): boolean =>
    marginOf(grid, gridKnots(size)).every((sum) => Math.abs(sum - 1) < 0.05);
  if (
    Number.isInteger(size) &&
    size >= 3 &&
    values.every((value) => value >= 0) &&
    isUniform(values) &&
    isUniform(transposeGrid(values))
  )
    return Array.from(values);
  throw new InputError({
    code: "out-of-range",
    place,
    argument: "parameters",
    value: given,
    expected: "a density with uniform margins on a square grid of at least 3 × 3",
    remedy: 'Estimate one with fitBicop(u, v, { families: ["tll"] }).',
  });
}

function refuseCount(family: CopulaFamily, given: unknown, place: string, remedy?: string): InputError {
  const names = Object.keys(family.parameters);
  const expected = `${names.length > 0 ? `[${names.join(", ")}]` : "empty"} for "${family.name}"`;
  return new InputError({ code: "shape-mismatch", place, argument: "parameters", value: given, expected, remedy });
}

/** The given values in the family's order, each within its range. Those that an object leaves out are NaN. */
function readParameters(family: CopulaFamily, values: unknown, place: string): number[] {
  const names = Object.keys(family.parameters);
  const given = ownParameters(values, family.parameters, place, "parameters");
  if (isPlainObject(given)) checkOptions(given, names, place, "parameters");
  else if (!isArray(given) || given.length !== names.length) throw refuseCount(family, given, place);
  return names.map((name, i) => {
    const value = isArray(given) ? given[i] : given[name];
    if (value === undefined && !isArray(given)) return NaN;
    const { min, max } = family.parameters[name]!;
    const turns = family.rotates !== false && min >= 0 && (value as number) < 0;
    const remedy = turns ? "For negative dependence, use rotation 90 or 270." : undefined;
    checkNumber(value, { place, argument: `the parameter ${name} of "${family.name}"`, min, max, remedy });
    return value;
  });
}

export function toParameters(family: CopulaFamily, given: unknown, place: string): number[] {
  if (engineOf(family).isGrid) return toGrid(given ?? [], place);
  const parameters = readParameters(family, given ?? {}, place);
  if (parameters.includes(NaN))
    throw refuseCount(family, given, place, "Give them all, or tau in place of one, or estimate them with fitBicop().");
  return parameters;
}

/** The parameters at which the rotated family has a given τ. All but one must be given by name. */
export function parametersAtTau(
  family: CopulaFamily,
  rotation: Rotation,
  tau: number,
  given: unknown,
  place: string,
): number[] {
  checkNumber(tau, { place, argument: "tau", min: -1, max: 1 });
  const names = Object.keys(family.parameters);
  const parameters = readParameters(family, given ?? {}, place);
  const open = parameters.findIndex(Number.isNaN);
  if (parameters.filter(Number.isNaN).length !== 1) {
    const example = names.slice(1).map((name) => `${name}: …`);
    throw new InputError({
      code: "shape-mismatch",
      place,
      argument: "parameters",
      value: given,
      expected: `all but one of those of "${family.name}" (${names.join(", ") || "it has none"}), since tau settles just one`,
      remedy: open === -1 ? "Leave out tau or a parameter." : `Pass parameters: { ${example.join(", ")} }.`,
    });
  }
  const range = family.parameters[names[open]!]!;
  const solve = (target: number): ReturnType<typeof solveTau> =>
    solveTau(family, parameters, open, signOf(rotation) * target, range);
  const { value, reached } = solve(tau);
  if (Math.abs(signOf(rotation) * reached - tau) <= 1e-9) return parameters.with(open, value);
  const [low, high] = [-1, 1].map((end) => Number((signOf(rotation) * solve(end).reached).toFixed(4))) as [
    number,
    number,
  ];
  const turns = family.rotates !== false && -tau >= low && -tau <= high;
  throw new InputError({
    code: "out-of-range",
    place,
    argument: "tau",
    value: tau,
    expected: `from ${low} to ${high} for "${family.name}" at rotation ${rotation}`,
    remedy: turns
      ? `Use rotation ${signOf(rotation) > 0 ? "90 or 270" : "0 or 180"}, or "auto" with data.`
      : "Choose another family.",
  });
}
