import { isFit } from "@quantvine/core";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { distribution, distributionFromJson, distributions, fitDistribution } from "../index.js";
import reference from "./standard-errors.reference.json" with { type: "json" };

const draw = (family, parameters, count = 400, seed = 1) => distribution(family, parameters).simulate(count, { seed });

function expectErrors(fit, expected, tolerance) {
  expect(Object.keys(fit.standardErrors)).toEqual(Object.keys(fit.estimates));
  for (const [name, error] of Object.entries(expected))
    expect(Math.abs(fit.standardErrors[name] / error - 1), name).toBeLessThan(tolerance);
}

test.each(reference.cases)("$family has the errors of scipy's likelihood", ({ family, x, standardErrors }) => {
  expectErrors(fitDistribution(x, { family }), standardErrors, 1e-3);
});

test("a normal has σ / √n and σ / √(2n), in any units and for any count", () => {
  const [power, size] = [fc.integer({ min: -9, max: 9 }), fc.integer({ min: 3, max: 300 })];
  fc.assert(
    fc.property(power, fc.integer({ min: -1e4, max: 1e4 }), size, fc.nat(), (digits, centre, n, seed) => {
      const x = draw("normal", { mean: centre * 10 ** digits, std: 10 ** digits }, n, seed);
      const fit = fitDistribution(x, { family: "normal" });
      const { std } = fit.estimates;
      expectErrors(fit, { mean: std / Math.sqrt(n), std: std / Math.sqrt(2 * n) }, 1e-5);
    }),
  );
});

test("rates, counts and shares have their closed forms", () => {
  const waits = fitDistribution(draw("exponential", { rate: 4 }), { family: "exponential" });
  expectErrors(waits, { rate: waits.estimates.rate / 20 }, 1e-6);
  const counts = fitDistribution(draw("poisson", { mean: 6 }), { family: "poisson" });
  expectErrors(counts, { mean: Math.sqrt(counts.estimates.mean) / 20 }, 1e-6);
  const x = draw("binomial", { trials: 10, probability: 0.02 });
  const shares = fitDistribution(x, { family: "binomial", fixed: { trials: 10 } });
  const { probability } = shares.estimates;
  expectErrors(shares, { probability: Math.sqrt((probability * (1 - probability)) / 4000) }, 1e-6);
  expect(shares.standardErrors.trials).toBeNaN();
});

test("at a kink of the likelihood, the errors are those of its expected information", () => {
  for (const seed of [1, 2, 3, 4]) {
    const laplace = fitDistribution(draw("ged", { shape: 1 }, 2000 + seed, seed), {
      family: "ged",
      fixed: { shape: 1 },
    });
    const { std } = laplace.estimates;
    expectErrors(laplace, { mean: std / Math.sqrt(2 * 2000), std: std / Math.sqrt(2000) }, 0.06);
    const x = draw("triangular", { lower: 0, mode: 0.3, upper: 1 }, 2000, seed);
    const corner = fitDistribution(x, { family: "triangular", fixed: { lower: 0, upper: 1 } });
    expectErrors(corner, { mode: Math.sqrt((0.3 * 0.7) / 2000) }, 0.06);
  }
});

test("weights count as their effective number of rows", () => {
  const fit = fitDistribution([1, 2, 4, 8], { family: "normal", weights: [3, 1, 1, 1] });
  expectErrors(fit, { mean: fit.estimates.std / Math.sqrt(36 / 12) }, 1e-5);
});

test("what has no standard error gets NaN", () => {
  const even = draw("uniform", {});
  const missing = (fit) => Object.keys(fit.estimates).filter((name) => Number.isNaN(fit.standardErrors[name]));
  const of = (family, x = even) => missing(fitDistribution(x, { family }));
  expect(of("uniform")).toEqual(["lower", "upper"]);
  expect(of("triangular")).toEqual(["lower", "mode", "upper"]);
  expect(of("kernelDensity")).toEqual(["bandwidth"]);
  expect(of("studentT")).toEqual(["df"]);
  expect(of("poisson", [0, 0, 0])).toEqual(["mean"]);
  expect(of("binomial", draw("binomial", { trials: 8, probability: 0.6 }))).toEqual(["trials", "probability"]);
  expect(fitDistribution(even, { family: "empirical" }).estimates).toEqual({});
});

test("errors are computed once, when asked for, and survive choice and saving", () => {
  const x = draw("skewT", { df: 5, skew: -0.3 });
  const create = vi.fn(distributions.get("skewT").create);
  const fit = fitDistribution(x, { families: [{ ...distributions.get("skewT"), create }, "normal"] });
  create.mockClear();
  expect(Object.values(fit.standardErrors).every((error) => error > 0)).toBe(true);
  const calls = create.mock.calls.length;
  expect([calls > 0, fit.candidates[0].standardErrors, create.mock.calls.length]).toEqual([
    true,
    fit.standardErrors,
    calls,
  ]);

  const json = JSON.parse(JSON.stringify(fit));
  const { estimates, standardErrors } = fit;
  expect(distributionFromJson(json)).toMatchObject({ estimates, standardErrors, parameterCount: 4, converged: true });
  json.fit.standardErrors.df = "1";
  expect(() => distributionFromJson(json)).toThrow("json.fit.standardErrors.df must be");
  delete json.fit.standardErrors;
  expect(Object.values(distributionFromJson(json).standardErrors)).toEqual([NaN, NaN, NaN, NaN]);
  expect([isFit(fit), isFit(distribution("normal")), isFit(null)]).toEqual([true, false, false]);
});
