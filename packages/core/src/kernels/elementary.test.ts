import { expect, test } from "vitest";
import { abs, exp, frame, log, looksAhead, markLookAhead, mask, perColumn, power, sqrt } from "../index.js";
import { knownAtStart, noteKnownAtStart } from "../frame/timing.js";

test("the values at the edges are numpy's, but a missing value stays missing at the power 0", () => {
  expect([...log([1, Math.E, 0, -1, NaN, Infinity])]).toEqual([0, 1, -Infinity, NaN, NaN, Infinity]);
  expect([...exp([0, -Infinity, 1000, NaN])]).toEqual([1, 0, Infinity, NaN]);
  expect(exp([2])[0]).toBeCloseTo(7.38905609893065, 13);
  expect([...abs([-2, -0, null, 3])]).toEqual([2, 0, NaN, 3]);
  expect([...sqrt([6.25, 0, -1, NaN])]).toEqual([2.5, 0, NaN, NaN]);
  expect([...power([-2, -8, 0, 0, NaN, 1], [3, 0.5, 0, -1, 0, NaN])]).toEqual([-8, NaN, 1, Infinity, NaN, NaN]);
});

test("frames keep their rows and labels, and a power broadcasts", () => {
  const x = frame({ A: [4, 9], B: [16, 25] }, { index: ["2024-01-01", "2024-01-02"] });
  expect(sqrt(x)).toEqual(frame({ A: [2, 3], B: [4, 5] }, { index: x.index }));
  expect(sqrt(x).index).toBe(x.index);
  expect(power(x, perColumn({ B: 0.5, A: 2 })).columns.map((column) => [...column])).toEqual([
    [16, 81],
    [4, 5],
  ]);
  expect([...power(2, mask([1, 0])).column(0)]).toEqual([2, 1]);
  expect(() => log(3)).toThrow("log: x must be an array or a frame, got 3");
});

test.each([log, exp, abs, sqrt, (x) => power(x, 2), (x) => power(2, x)])("%# hands on when a value is known", (f) => {
  const fresh = () => Float64Array.of(1, 2);
  const result = f(frame([markLookAhead(fresh()), noteKnownAtStart(fresh(), true), fresh()]));
  expect(result.columns.map(looksAhead)).toEqual([true, false, false]);
  expect(result.columns.map(knownAtStart)).toEqual([undefined, true, undefined]);
});
