import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { rollingMax, rollingMean, rollingMin, rollingStd } from "../index.js";
import { simdWindows } from "./simd-windows.js";

vi.mock("./simd-windows.js", { spy: true });

/** A walk at some level, with flat stretches, a gap at its start and perhaps a few awkward values. */
const series = fc
  .record({
    rows: fc.oneof(fc.integer({ min: 120, max: 300 }), fc.constantFrom(16383, 16384, 16385, 40_001)),
    steps: fc.array(fc.oneof(fc.double({ min: -1, max: 1, noNaN: true }), fc.constant(0)), { minLength: 7 }),
    level: fc.constantFrom(0, 0.1, -100, 1e9),
    gap: fc.constantFrom(0, 0, 1, 33),
    awkward: fc.array(fc.tuple(fc.nat(), fc.constantFrom(NaN, Infinity, -Infinity, 1e17, 1e300, -0, 0)), {
      maxLength: 2,
    }),
  })
  .map(({ rows, steps, level, gap, awkward }) => {
    const values = new Float64Array(rows).map((_, t) => (level += t % 97 < 20 ? 0 : steps[(t * t) % steps.length]));
    for (const [at, value] of awkward) values[at % rows] = value;
    return values.fill(NaN, 0, gap);
  });
const windows = fc.oneof(fc.integer({ min: 1, max: 130 }), fc.constantFrom(1, 2, 4095, 4096, 4097));

/** The first row on which two results differ, even in the sign of a zero. */
const firstDifference = (a, b) => a.findIndex((value, t) => !Object.is(value, b[t]));

test.each([rollingMean, rollingStd, rollingMax, rollingMin])("$name gives the plain loop's bits on SIMD", (rolling) => {
  let quickRuns = 0;
  fc.assert(
    fc.property(series, windows, fc.nat(), fc.nat(2), (values, window, draw, ddof) => {
      const options = { window, minPeriods: draw % (window + 1), ...(rolling === rollingStd && { ddof }) };
      vi.mocked(simdWindows).mockClear();
      const quick = rolling(values, options);
      if (vi.mocked(simdWindows).mock.results[0]?.value !== undefined) quickRuns++;
      vi.mocked(simdWindows).mockReturnValueOnce(undefined);
      expect(firstDifference(quick, rolling(values, options))).toBe(-1);
      vi.mocked(simdWindows).mockReset();
    }),
    { numRuns: 300 },
  );
  expect(quickRuns).toBeGreaterThan(100);
});
