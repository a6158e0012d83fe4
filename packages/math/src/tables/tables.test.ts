import { expect, test, vi } from "vitest";
import { createRandom, fillUniform } from "../index.js";
import { studentTQuantile } from "../special.js";
import { AdaptiveTable } from "./adaptive-table.js";
import { chebyshevPolynomial } from "./chebyshev.js";
import { quantileKernel } from "./simd-quantiles.js";
import { SymmetricQuantiles } from "./symmetric-quantiles.js";

vi.mock("./simd-quantiles.js", { spy: true });

function quantiles(table, uniforms, { plainly = false } = {}) {
  const values = uniforms.slice();
  const apply = () => table.apply(values);
  if (plainly) vi.mocked(quantileKernel).withImplementation(() => null, apply);
  else apply();
  return values;
}

test("a polynomial is found again from its values", () => {
  const found = chebyshevPolynomial((x) => 2 - x + 0.5 * x ** 3, 5);
  [2, -1, 0, 0.5, 0].forEach((term, k) => expect(found[k]).toBeCloseTo(term, 13));
});

test("tables that take turns on SIMD give the quantiles of the plain loop, in the corners too", () => {
  expect(quantileKernel()).not.toBeNull();
  const random = createRandom({ seed: 2 });
  const corners = [0.5, 0.25, 0.75, 0.5 - 2 ** -54, 0.5 + 2 ** -53, 0.25 - 2 ** -55, 2 ** -65, 2 ** -66, 1 - 2 ** -53];
  const exact = [3, 8, 40].map((df) => (p) => studentTQuantile(p, df));
  const [tables, plainTables] = [0, 1].map(() => exact.map((quantile) => new SymmetricQuantiles(quantile)));
  for (let turn = 0; turn < 40; turn++) {
    const k = random.integer(3);
    const uniforms = fillUniform(new Float64Array([9, 250, 1025, 4097][random.integer(4)]), random);
    uniforms.set(corners, uniforms.length - corners.length);
    const [quick, plain] = [quantiles(tables[k], uniforms), quantiles(plainTables[k], uniforms, { plainly: true })];
    expect(
      quick.findIndex((value, i) => value !== plain[i]),
      `turn ${turn}`,
    ).toBe(-1);
    for (const i of [0, uniforms.length - 5]) expect(quick[i]).toBeCloseTo(exact[k](uniforms[i]), 9);
  }
});

test("a symmetric table follows the logistic quantile through every octave", () => {
  const logit = (p) => Math.log(p) - Math.log1p(-p);
  const random = createRandom({ seed: 3 });
  const lower = Float64Array.from({ length: 2000 }, () => 2 ** (-1 - 70 * random.uniform()));
  const uniforms = Float64Array.from([...lower, ...lower.map((p) => 1 - p), ...lower.map((p) => 0.5 - p / 2)]);
  const inside = uniforms.filter((u) => u < 1);
  const found = quantiles(new SymmetricQuantiles(logit), inside);
  expect(Math.max(...found.map((value, i) => Math.abs(value - logit(inside[i]))))).toBeLessThan(1e-11);
});

test("an adaptive table is as good at a kink as elsewhere, and asks nothing more where it is smooth", () => {
  const exact = vi.fn((z) => Math.sinh(z) + Math.max(0, z - 0.3));
  const table = new AdaptiveTable(exact);
  const random = createRandom({ seed: 4 });
  for (const z of [0.3, 0.299, 0.301, 0, ...Array.from({ length: 500 }, () => 8 * random.uniform() - 4)])
    expect(Math.abs(table.at(z) - exact(z)), `at ${z}`).toBeLessThan(1e-11 * Math.cosh(z));
  exact.mockClear();
  table.at(-1.2345);
  expect(exact).not.toHaveBeenCalled();
});
