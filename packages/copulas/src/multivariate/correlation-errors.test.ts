import { frame } from "@quantvine/core";
import { inverse, numericalHessian } from "@quantvine/math";
import { expect, test } from "vitest";
import { copula, copulaFromJson, fitBicop, fitCopula } from "../index.js";

const matrixOf = ([ab, ac, bc]) => [
  [1, ab, ac],
  [ab, 1, bc],
  [ac, bc, 1],
];
const make = (family, [ab, ac, bc, nu]) =>
  copula({ family, correlation: matrixOf([ab, ac, bc]), parameters: nu && { nu }, names: ["A", "B", "C"] });
const worst = (found, expected) => Math.max(...found.map((value, i) => Math.abs(value / expected[i] - 1)));

test("one Gaussian correlation has the error (1 - ρ²) / √(n (1 + ρ²)), for the effective number of rows", () => {
  const u = copula({ family: "gaussian", dimension: 2, parameters: { rho: 0.6 } }).simulate(400, { seed: 1 });
  const weights = Array.from({ length: 400 }, (_, row) => (row % 2 ? 1 : 3));
  const { estimates, standardErrors } = fitCopula(u, { family: "gaussian", weights });
  const square = estimates["rho[0,1]"] ** 2;
  expect(standardErrors["rho[0,1]"]).toBeCloseTo((1 - square) / Math.sqrt(320 * (1 + square)), 12);
});

test.each([
  ["gaussian", [0.8, -0.3, 0.1]],
  ["student", [0.8, -0.3, 0.1, 3]],
])("a %s matrix has the errors of the whole likelihood's Hessian", (family, truth) => {
  const u = make(family, truth).simulate(8000, { seed: 2 });
  const fit = fitCopula(u, { family });
  expect(Object.keys(fit.estimates)).toEqual(["rho[A,B]", "rho[A,C]", "rho[B,C]", "nu"].slice(0, fit.parameterCount));
  const peak = Object.values(fit.estimates);
  const loss = (x) =>
    -make(family, x)
      .logPdf(u)
      .reduce((sum, log) => sum + log);
  const box = { lower: peak.map((x) => x - 0.02), upper: peak.map((x) => x + 0.02) };
  const observed = inverse(numericalHessian(loss, peak, box)).map((row, i) => Math.sqrt(row[i]));
  // The expected information is this near to the observed one at 8,000 rows.
  expect(worst(Object.values(fit.standardErrors), observed)).toBeLessThan(0.03);
});

test.each([
  ["gaussian", make("gaussian", [0.8, -0.3, 0.1])],
  ["clayton", copula({ family: "clayton", dimension: 3, parameters: { theta: 2 } })],
])("the errors of %s estimates from τ are their spread over many samples", (family, truth) => {
  const fits = Array.from({ length: 300 }, (_, seed) =>
    fitCopula(truth.simulate(200, { seed }), { family, method: "itau" }),
  );
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  for (const name of Object.keys(fits[0].estimates)) {
    const values = fits.map((fit) => fit.estimates[name]);
    const spread = Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);
    // The spread of 300 samples is itself uncertain by 4%.
    expect(worst([mean(fits.slice(0, 20).map((fit) => fit.standardErrors[name]))], [spread]), name).toBeLessThan(0.12);
  }
});

test("a pair's members are its arrays by name, and a file keeps what it holds", () => {
  const u = make("student", [0.8, -0.3, 0.1, 3]).simulate(300, { seed: 3 });
  const pair = fitBicop(u.column(0), u.column(1), { families: ["student"] });
  expect(pair.estimates).toEqual({ rho: pair.parameters[0], nu: pair.parameters[1] });
  expect(pair.standardErrors).toEqual({ rho: pair.stdErrors[0], nu: pair.stdErrors[1] });
  const fit = fitCopula(frame(u.columns.slice(0, 2), { labels: ["a,b", "c"] }), { family: "student" });
  const loaded = copulaFromJson(JSON.stringify(fit));
  expect(loaded.estimates).toEqual(fit.estimates);
  expect(loaded.standardErrors).toEqual({ 'rho["a,b",c]': NaN, nu: fit.stdErrors.nu });
});
