import { brandOf } from "../brand.js";
import type { Site } from "../checks.js";
import { InputError } from "../errors.js";
import { inheritTiming } from "./timing.js";

/** Numbers along time. In a plain array, `null` and `undefined` are missing, like NaN. */
export type NumberArray = ArrayLike<number | null | undefined>;

/** True or false along time: booleans, or 1 and 0. A missing value is false. */
export type FlagArray = ArrayLike<boolean | number | null | undefined>;

export function isArray(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

function checkArray(value: unknown, site: Site, expected: string): asserts value is ArrayLike<unknown> {
  if (isArray(value)) return;
  const remedy =
    brandOf(value) === "frame" || brandOf(value) === "mask" ? "Take one column with column(name)." : site.remedy;
  throw new InputError({ ...site, code: "wrong-type", value, expected, remedy });
}

/** A `Float64Array` as it is, and any other array of numbers or booleans as a converted copy. */
export function toNumbers(values: unknown, site: Site): Float64Array {
  if (values instanceof Float64Array) return values;
  checkArray(values, site, "an array of numbers");
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = values[row] ?? NaN;
    if (typeof value !== "number" && typeof value !== "boolean") {
      const remedy = isArray(value)
        ? "Put several columns in a frame([...])."
        : "Convert it with Number(), and mark missing values with NaN.";
      throw new InputError({
        code: "wrong-type",
        place: site.place,
        argument: `${site.argument}[${row}]`,
        value,
        expected: "a number",
        remedy,
      });
    }
    numbers[row] = Number(value);
  }
  return inheritTiming(numbers, values);
}

function holdsOnlyBits(flags: Uint8Array): boolean {
  const wordCount = flags.byteOffset % 4 === 0 && flags.length >= 256 ? (flags.length >> 4) * 4 : 0;
  let seen = 0;
  if (wordCount > 0) {
    const words = new Int32Array(flags.buffer, flags.byteOffset, wordCount);
    for (let i = 0; i < wordCount; i += 4) seen |= words[i]! | words[i + 1]! | words[i + 2]! | words[i + 3]!;
  }
  for (let row = 4 * wordCount; row < flags.length; row++) seen |= flags[row]!;
  return (seen & ~0x01010101) === 0;
}

/** An array of nothing but 0 and 1. Other numbers are refused: a -1 or a price is more likely a mistake than a true. */
export function toFlags(values: unknown, site: Site): Uint8Array {
  if (values instanceof Uint8Array && holdsOnlyBits(values)) return values;
  checkArray(values, site, "an array of booleans");
  const flags = new Uint8Array(values.length);
  for (let row = 0; row < flags.length; row++) {
    const value = values[row] ?? false;
    if (value === true || value === 1) flags[row] = 1;
    else if (value !== false && value !== 0 && !Number.isNaN(value)) {
      throw new InputError({
        code: "wrong-type",
        place: site.place,
        argument: `${site.argument}[${row}]`,
        value,
        expected: "true, false, 1 or 0",
        remedy: "Turn numbers into signals with a comparison or a crossing.",
      });
    }
  }
  return inheritTiming(flags, values);
}
