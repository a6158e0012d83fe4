import { expect, test } from "vitest";
import { notePriceBasis, priceBasisOf } from "./price-basis.js";

test("a basis reaches views of the closes, and not their neighbours in one buffer or copies", () => {
  const all = new Float64Array(10);
  const basis = { adjustment: "partial", actions: [{ time: 5, factor: 2 }] };
  const close = notePriceBasis(all.subarray(0, 5), basis);
  expect(priceBasisOf(close)).toBe(basis);
  expect(priceBasisOf(close.subarray(1, 3))).toBe(basis);
  expect(priceBasisOf(all.subarray(5))).toBeUndefined();
  expect(priceBasisOf(close.slice())).toBeUndefined();
});
