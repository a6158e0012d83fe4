import { bicop, copula, fitBicop, fitCopula } from "@quantvine/copulas";
import { frame, isFit } from "@quantvine/core";
import { distribution, fitDistribution } from "@quantvine/distributions";
import { expect, test } from "vitest";
import {
  copulaRegressionFromJson,
  dVine,
  fitCopulaRegression,
  fitMixedVine,
  fitVine,
  vinecop,
  vineFromJson,
} from "../index.js";

const names = ["A", "B", "C"];
const u = copula({ family: "gaussian", dimension: 3, parameters: { rho: 0.6 }, names }).simulate(3000, { seed: 1 });
const data = frame(
  u.columns.map((p) => distribution("normal").quantile(p)),
  { labels: names },
);
const margins = { A: "gaussian", B: "normal", C: "normal" };
const members = ({ estimates, standardErrors, parameterCount, converged }) => ({
  estimates,
  standardErrors,
  parameterCount,
  converged,
});

test("a vine names each pair's estimates by its edge", async () => {
  const options = { families: ["t"], bounds: { t: { df: 30 } } };
  const vine = await fitVine(u, { ...options, structure: dVine(3) });
  expect(Object.keys(vine.estimates)).toEqual([
    "rho[A,B]",
    "nu[A,B]",
    "rho[B,C]",
    "nu[B,C]",
    "rho[A,C|B]",
    "nu[A,C|B]",
  ]);
  const pair = fitBicop(u.column("B"), u.column("C"), options);
  expect(vine.estimates["rho[B,C]"]).toBeCloseTo(pair.estimates.rho, 6);
  expect(vine.standardErrors["rho[B,C]"]).toBeCloseTo(pair.standardErrors.rho, 6);
  expect([vine.estimates["nu[B,C]"], vine.standardErrors["nu[B,C]"], vine.parameterCount]).toEqual([30, NaN, 3]);
  const [first, second] = ["rho[A,B]", "rho[B,C]"].map((name) =>
    bicop({ family: "t", parameters: [vine.estimates[name], 30] }),
  );
  const later = fitBicop(
    first.hfunc2(u.column("A"), u.column("B")),
    second.hfunc1(u.column("B"), u.column("C")),
    options,
  );
  expect(vine.standardErrors["rho[A,C|B]"]).toBeCloseTo(later.standardErrors.rho, 6);
  const unknown = Object.fromEntries(Object.keys(vine.estimates).map((name) => [name, NaN]));
  expect(members(vineFromJson(JSON.stringify(vine)))).toEqual({ ...members(vine), standardErrors: unknown });
});

test.each([
  { families: ["tawn"], rotations: [0] },
  { families: ["gumbel"], method: "itau", weights: Array.from({ length: 500 }, (_, row) => 1 + (row % 3)) },
])("in a selected vine with %#, each pair of the first tree has the errors of its own fit", async (options) => {
  const skewed = bicop({ family: "tawn", parameters: { psi1: 0.5, psi2: 0.8, theta: 4 } });
  const pairCopulas = [[skewed, skewed, skewed]];
  const drawn = vinecop({ structure: dVine(4).truncate(1), pairCopulas }).simulate(500, { seed: 2 }).columns;
  const x = frame([2, 0, 3, 1].map((k) => drawn[k]));
  const vine = await fitVine(x, { ...options, preselect: false });
  const kept = x.columns.map((column) => column.slice());
  for (const column of x.columns) column.fill(0.5);
  for (const { pair } of vine.edges().filter(({ tree }) => tree === 0)) {
    const alone = fitBicop(kept[pair[0]], kept[pair[1]], { ...options, preselect: false });
    for (const [name, error] of Object.entries(alone.standardErrors))
      expect(vine.standardErrors[`${name}[${pair}]`] / error, name).toBeCloseTo(1, 2);
  }
});

test("a regression has its margins' and its pairs' figures, and saves the former", async () => {
  const regression = await fitCopulaRegression(data, { response: "A", margins, families: ["normal"] });
  const alone = fitDistribution(data.column("B"), { family: "normal" });
  expect(regression.estimates["std[B]"]).toBe(alone.estimates.std);
  expect(regression.standardErrors["std[B]"]).toBe(alone.standardErrors.std);
  expect([
    Object.values(regression.standardErrors).filter((error) => error > 0).length,
    regression.parameterCount,
  ]).toEqual([9, 9]);
  const loaded = copulaRegressionFromJson(JSON.stringify(regression));
  expect([isFit(loaded), loaded.estimates, loaded.parameterCount]).toEqual([true, regression.model.estimates, 9]);
  expect(Object.values(loaded.standardErrors).slice(5)).toEqual([regression.standardErrors["std[C]"], NaN, NaN, NaN]);
});

test("a discrete margin's pairs keep their errors", async () => {
  const counts = distribution("poisson", { mean: 4 }).quantile(u.column("B").subarray(0, 300));
  const x = frame({ A: data.column("A").subarray(0, 300), B: counts, C: data.column("C").subarray(0, 300) });
  const model = await fitMixedVine(x, { margins: { ...margins, B: "poisson" }, families: ["clayton"] });
  expect(Object.values(model.standardErrors).filter((error) => error > 0).length).toBe(8);
});

test("a refined Gaussian vine has, in its first tree, the errors of a whole correlation matrix", async () => {
  const model = await fitMixedVine(data, { margins, families: ["gaussian"], structure: dVine(3), refine: true });
  const whole = fitCopula(u, { family: "gaussian" });
  for (const name of ["rho[A,B]", "rho[B,C]"])
    expect(Math.abs(model.standardErrors[name] / whole.standardErrors[name] - 1), name).toBeLessThan(0.05);
});
