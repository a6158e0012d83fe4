import fc from "fast-check";
import { expect, test } from "vitest";
import { crossedAbove, crossedBelow } from "../index.js";
import { plainCrossings, skippingCrossings } from "./crossings.js";
import { simdCrossings } from "./simd-crossings.js";

test.each([
  ["needs an earlier row below", [3, 3, 1, 3], 0, [0, 0, 0, 1]],
  ["may pass through equality", [1, 2, 2, 3], 0, [0, 0, 0, 1]],
  ["does not start from equality", [2, 3], 0, [0, 0]],
  ["fires once on below, above, equal, above", [1, 3, 2, 3], 0, [0, 1, 0, 0]],
  ["is forgotten at a NaN", [1, NaN, 3, 1, 3], 0, [0, 0, 0, 0, 1]],
  ["waits for confirmation", [1, 3, 1, 3, 3, 3], 1, [0, 0, 0, 0, 1, 0]],
  ["waits again after a touch", [1, 3, 2, 3, 3], 1, [0, 0, 0, 0, 1]],
])("a crossing %s", (_, values, wait, expected) => {
  expect([...crossedAbove(values, 2, { wait })]).toEqual(expected);
  expect([...crossedBelow(2, values, { wait })]).toEqual(expected);
});

test("agrees with the rule as a pattern over the sides so far", () => {
  const sides = { "<": 1, "=": 2, ">": 3, n: NaN };
  const text = fc
    .array(fc.constantFrom("<", "<", "=", ">", ">", ">", "n"), { maxLength: 40, size: "max" })
    .map((s) => s.join(""));
  fc.assert(
    fc.property(text, fc.nat(3), (path, wait) => {
      const firstHold = new RegExp(`<(?:>{0,${wait}}=)*>{${wait + 1}}$`);
      const expected = [...path].map((_, t) => Number(firstHold.test(path.slice(0, t + 1))));
      expect([
        ...crossedAbove(
          [...path].map((side) => sides[side]),
          2,
          { wait },
        ),
      ]).toEqual(expected);
    }),
    { numRuns: 500 },
  );
});

test("SIMD agrees with the plain loop, where runs of equal rows or NaN span its words and its blocks", () => {
  const value = fc.constantFrom(-1, 1, 0, -0, 0, NaN, Infinity, -Infinity, 5e-324);
  const length = fc.oneof(fc.nat(3), fc.nat(70), fc.constantFrom(31, 32, 8191, 8192));
  fc.assert(
    fc.property(fc.array(fc.tuple(value, length), { maxLength: 30, size: "max" }), value, (runs, level) => {
      const a = Float64Array.from(runs.flatMap(([x, count]) => Array(count).fill(x)));
      const b = new Float64Array(a.length).fill(level);
      expect(Buffer.compare(simdCrossings(a, b), plainCrossings(a, b, 0))).toBe(0);
      expect(Buffer.compare(simdCrossings(a, b, true), skippingCrossings(a, b, 0))).toBe(0);
    }),
    { numRuns: 200 },
  );
});

test("skipping missing rows gives the crossings of the other rows alone", () => {
  const value = fc.constantFrom(1, 1, 2, 3, 3, Infinity, NaN);
  const runs = fc.array(fc.tuple(value, value, fc.oneof(fc.nat(2), fc.nat(90))), { maxLength: 40, size: "max" });
  fc.assert(
    fc.property(runs, fc.nat(2), fc.constantFrom(crossedAbove, crossedBelow), (parts, wait, crossed) => {
      const [a, b] = [0, 1].map((side) => Float64Array.from(parts.flatMap((part) => Array(part[2]).fill(part[side]))));
      const rows = [...a.keys()].filter((t) => !Number.isNaN(a[t]) && !Number.isNaN(b[t]));
      const [x, y] = [a, b].map((values) => rows.map((t) => values[t]));
      const expected = new Uint8Array(a.length);
      crossed(x, y, { wait }).forEach((flag, i) => (expected[rows[i]] = flag));
      expect(crossed(a, b, { wait, missing: "skip" }).join("")).toBe(expected.join(""));
    }),
    { numRuns: 300 },
  );
  expect([...crossedAbove([1, NaN, 3], 2, { missing: "skip" })]).toEqual([0, 0, 1]);
  expect(() => crossedAbove([1], 2, { missing: "drop" })).toThrow(/missing must be one of "reset", "skip"/);
});
