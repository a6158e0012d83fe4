import { createRandom, fillNormal } from "@quantvine/math";
import { expect, test, vi } from "vitest";
import { normalDensity, skewTDensity, tDensity } from "./innovations/densities.js";
import { transform, transformBack } from "./processes/fourier.js";
import { simd } from "./simd.js";

vi.mock("./simd.js", { spy: true });

function plainly(work) {
  let result;
  vi.mocked(simd).withImplementation(
    () => null,
    () => void (result = work()),
  );
  return result;
}

const changed = (values, change) => {
  const copy = values.slice();
  change(copy);
  return copy;
};
const firstDifference = (a, b) => a.findIndex((value, i) => value !== b[i]);

test("Fourier transforms are the same on SIMD, whatever size came before, and undo each other", () => {
  expect(simd()).not.toBeNull();
  const random = createRandom({ seed: 1 });
  for (const power of [3, 2, 6, 1, 17, 4, 13, 16, 5, 12]) {
    const z = fillNormal(new Float64Array(2 ** power), random);
    const [spectrum, plainSpectrum] = [changed(z, transform), plainly(() => changed(z, transform))];
    expect(firstDifference(spectrum, plainSpectrum), `2^${power}`).toBe(-1);
    const [back, plainBack] = [changed(spectrum, transformBack), plainly(() => changed(spectrum, transformBack))];
    expect(firstDifference(back, plainBack), `2^${power}`).toBe(-1);
    expect(back.findIndex((value, i) => !(Math.abs(value / (z.length / 2) - z[i]) < 1e-14))).toBe(-1);
  }
});

const DENSITIES = [
  ["normal", normalDensity, []],
  ["t", tDensity, [2.05]],
  ["t", tDensity, [500]],
  ["skewed t", skewTDensity, [5, -0.6]],
  ["skewed t", skewTDensity, [2.05, 0.999]],
];

function evaluate(density, shape, e, h) {
  const slopes = { byVariance: e.map(() => 0), byResidual: e.map(() => 0), byShape: new Float64Array(shape.length) };
  return { value: density(e, h, Float64Array.from(shape), slopes), ...slopes };
}

test.each(DENSITIES)("the %s likelihood and its slopes on SIMD are those of the plain loop", (_, density, shape) => {
  const random = createRandom({ seed: 3 });
  for (const [rows, scale] of [1, 2, 31, 33, 1000, 8191, 8192, 8193, 20_001].map((n, i) => [n, 10 ** (2 * i - 8)])) {
    const h = fillNormal(new Float64Array(rows), random).map((z) => scale * Math.exp(z));
    const e = fillNormal(new Float64Array(rows), random).map((z, t) => (t % 50 ? z : 0) * Math.sqrt(h[t]));
    const [quick, plain] = [evaluate(density, shape, e, h), plainly(() => evaluate(density, shape, e, h))];
    const differs = (a, b, floor) => !(Math.abs(a - b) <= 1e-12 * (Math.abs(b) + floor));
    expect(differs(quick.value, plain.value, rows), `${rows} rows`).toBe(false);
    expect(quick.byShape.findIndex((slope, i) => differs(slope, plain.byShape[i], rows))).toBe(-1);
    expect(quick.byResidual.findIndex((slope, t) => differs(slope, plain.byResidual[t], h[t] ** -0.5))).toBe(-1);
    expect(quick.byVariance.findIndex((slope, t) => differs(slope, plain.byVariance[t], 1 / h[t]))).toBe(-1);
  }
});

test.each(DENSITIES)("the %s likelihood has no value where variances are not positive", (_, density, shape) => {
  for (const bad of [-1, 0, NaN, Infinity]) {
    const h = new Float64Array(100).fill(1).fill(bad, 40, 44);
    expect(Number.isFinite(evaluate(density, shape, new Float64Array(100).fill(0.1), h).value), `${bad}`).toBe(false);
  }
});
