import fc from "fast-check";
import { expect, test } from "vitest";
import { DOLLAR_NUMBER, dollarNumberText, numberToJson } from "./json-numbers.js";

test("every number survives JSON text in a tag that keeps the sign of zero", () => {
  const numbers = fc.oneof(fc.double(), fc.constantFrom(NaN, Infinity, -Infinity, -0, 0));
  fc.assert(
    fc.property(numbers, (value) => {
      const read = JSON.parse(JSON.stringify(numberToJson(value, DOLLAR_NUMBER)));
      expect(Number(dollarNumberText(read) ?? read)).toBe(value);
    }),
  );
});

test.each([
  [true, '[["NaN"],["Infinity"],["-Infinity"],["-0"],0,1.5]'],
  [false, '[["NaN"],["Infinity"],["-Infinity"],0,0,1.5]'],
])("with signedZero %s, a format writes %s", (signedZero, text) => {
  const tag = { wrap: (name) => [name], signedZero };
  expect(JSON.stringify([NaN, Infinity, -Infinity, -0, 0, 1.5].map((value) => numberToJson(value, tag)))).toBe(text);
});

test("data that only resembles the tag is left alone", () => {
  for (const value of [{ $number: 1 }, { $number: "NaN", more: 1 }, ["NaN"], "NaN", null])
    expect(dollarNumberText(value)).toBeUndefined();
});
