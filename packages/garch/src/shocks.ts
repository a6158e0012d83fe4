import { InputError, type NumberArray } from "@quantvine/core";
import { checkInteger, toNumbers } from "@quantvine/core/internal";
import { createRandom, fillUniform, type Random } from "@quantvine/math";
import { repeat } from "./arrays.js";
import type { Dynamics } from "./dynamics.js";
import type { ToShocks } from "./innovations/innovations.js";
import { checkFinite } from "./mean.js";

/** All the numbers in one array, path after path; or a function that gives `count` of them for each path in turn. */
export type PathNumbers = NumberArray | ((count: number, path: number) => NumberArray);

/** Where a simulation's shocks come from: one of `seed`, `uniforms` and `shocks`. */
export interface ShockOptions {
  /** The same seed and stream give the same paths, and more paths begin with fewer. */
  seed?: number;
  /** One of a seed's independent sequences. Default: 0. */
  stream?: number;
  /** Numbers strictly between 0 and 1, such as a copula's. The model's distribution turns them into shocks. */
  uniforms?: PathNumbers;
  /** Shocks with mean 0 and variance 1, used as they are. */
  shocks?: PathNumbers;
}

export const SHOCK_OPTIONS = ["seed", "stream", "uniforms", "shocks"];

/** Writes the shocks of a path. Paths are asked for in order. */
export type ShockSource = (out: Float64Array, path: number) => void;

/** @param offset The position of the first one among all that were given. */
export function checkUniforms(values: Float64Array, offset: number, place: string): void {
  for (let t = 0; t < values.length; t++) {
    if (values[t]! > 0 && values[t]! < 1) continue;
    const problem = { code: "out-of-range", place, argument: `uniforms[${offset + t}]`, value: values[t] };
    throw new InputError({
      ...problem,
      expected: "strictly between 0 and 1",
      remedy: "Pass standardised draws as shocks.",
    });
  }
}

function reader(given: PathNumbers, argument: string, length: number, paths: number, place: string): ShockSource {
  const read = (values: unknown, count: number): Float64Array => {
    const numbers = toNumbers(values, { place, argument });
    if (numbers.length === count) return numbers;
    const expected = `${count} numbers: ${length} for each path, burn-in included`;
    throw new InputError({ code: "shape-mismatch", place, argument, value: numbers.length, expected });
  };
  if (typeof given === "function") return (out, path) => out.set(read(given(length, path), length));
  const all = read(given, length * paths);
  return (out, path) => out.set(all.subarray(path * length, (path + 1) * length));
}

export function randomOf({ seed, stream }: ShockOptions, place: string): Random {
  checkInteger(seed, { place, argument: "seed", remedy: "Pass any one, such as { seed: 1 }, or your own uniforms." });
  return createRandom({ seed, stream });
}

/** About how many shocks are drawn at once. Short paths are drawn several at a time, which SIMD needs. */
const DRAWN_AHEAD = 8192;

function seededSource(random: Random, toShocks: ToShocks, length: number, paths: number): ShockSource {
  const together = Math.min(paths, Math.floor(DRAWN_AHEAD / length));
  if (together < 2) return (out) => toShocks(fillUniform(out, random));
  const ahead = new Float64Array(together * length);
  const parts = repeat(together, (i) => ahead.subarray(i * length, (i + 1) * length));
  return (out, path) => {
    if (path % together === 0) toShocks(fillUniform(ahead, random));
    out.set(parts[path % together]!);
  };
}

export function shockSource(
  dynamics: Dynamics,
  options: ShockOptions,
  length: number,
  paths: number,
  place: string,
): ShockSource {
  const { seed, stream, uniforms, shocks } = options;
  const sources = Object.entries({ seed: seed ?? stream, uniforms, shocks }).filter(([, value]) => value !== undefined);
  if (sources.length > 1) {
    const problem = { code: "conflict", place, argument: "the source of shocks", value: sources.map(([name]) => name) };
    throw new InputError({ ...problem, expected: "just one of seed, uniforms and shocks" });
  }
  if (shocks !== undefined) {
    const read = reader(shocks, "shocks", length, paths, place);
    return (out, path) => {
      read(out, path);
      checkFinite(out, 0, length, `shocks of path ${path}`, place, "Give every step a value.");
    };
  }
  const { toShocks } = dynamics;
  if (uniforms === undefined) return seededSource(randomOf(options, place), toShocks, length, paths);
  const read = reader(uniforms, "uniforms", length, paths, place);
  return (out, path) => {
    read(out, path);
    checkUniforms(out, path * length, place);
    toShocks(out);
  };
}
