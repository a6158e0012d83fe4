// Compares figures with those that a peer recorded.
import { expect } from "vitest";

/** A number from a fixture, in which null is NaN and the infinities are text. */
export const number = (value) => (value === null ? NaN : typeof value === "string" ? Number(value) : value);

/** Equal to a tolerance, relatively or absolutely. It compares whole tables, so that a failure shows its surroundings. */
export function expectClose(actual, recorded, what, tolerance = 1e-8) {
  const expected = recorded.map((item) => (Array.isArray(item) ? item.map(number) : number(item)));
  const snap = (a, b) =>
    Array.isArray(a)
      ? a.map((item, i) => snap(item, b?.[i]))
      : Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(a))
        ? b
        : a;
  expect(snap(actual, expected), what).toEqual(expected);
}
