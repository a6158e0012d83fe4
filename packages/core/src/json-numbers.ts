// JSON has no NaN and no infinities, and writes -0 as 0. A format that must keep them writes their text inside a tag of
// its own, and reads the text back with `Number`.
import { isPlainObject } from "./checks.js";

/** The texts of the numbers that JSON cannot hold. */
export const SPECIAL_NUMBERS: readonly string[] = ["NaN", "Infinity", "-Infinity", "-0"];

/** How one format writes those numbers. It never changes once the format is released. */
export interface NumberTag<Tagged> {
  readonly wrap: (text: string) => Tagged;
  /** Whether -0 is tagged too. If not, it comes back from the text as 0. */
  readonly signedZero: boolean;
}

/** A number as a format writes it: itself where JSON can hold it, and otherwise its text in the format's tag. */
export function numberToJson<Tagged>(value: number, tag: NumberTag<Tagged>): number | Tagged {
  if (!Number.isFinite(value)) return tag.wrap(String(value));
  return tag.signedZero && Object.is(value, -0) ? tag.wrap("-0") : value;
}

/** `{ "$number": "NaN" }`, the tag of settings and of Arrow metadata. */
export const DOLLAR_NUMBER: NumberTag<{ $number: string }> = { wrap: ($number) => ({ $number }), signedZero: true };

/** The text inside a {@link DOLLAR_NUMBER} tag; undefined for any other value. */
export function dollarNumberText(value: unknown): string | undefined {
  return isPlainObject(value) && typeof value.$number === "string" && Object.keys(value).length === 1
    ? value.$number
    : undefined;
}
