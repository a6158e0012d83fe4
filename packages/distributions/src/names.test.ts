import { unuse, use } from "@quantvine/registry";
import { expect, onTestFinished, test } from "vitest";
import { distribution, distributionFromJson, distributions, fitDistribution } from "./index.js";

test.each([
  ["t", { nu: 4 }, "studentT", { df: 4 }],
  ["student", { df: 4 }, "studentT", { df: 4 }],
  ["standardizedT", { nu: 4 }, "standardizedT", { df: 4 }],
  ["gaussian", {}, "normal", {}],
  ["skewt", { eta: 5, lambda: -0.2 }, "skewT", { df: 5, skew: -0.2 }],
  ["ged", { nu: 1.5 }, "ged", { shape: 1.5 }],
])("%s with %j is saved as %s with %j", (name, given, ownName, own) => {
  expect(distribution(name, given).toJSON()).toEqual(distribution(ownName, own).toJSON());
  expect(distribution(name, given).family).toBe(ownName);
});

test("fits and changes take the other names too", () => {
  const x = distribution("t", { df: 9 }).with({ nu: 4 }).simulate(300, { seed: 1 });
  expect(fitDistribution(x, { family: "t", fixed: { nu: 4 } }).toJSON()).toMatchObject({
    family: "studentT",
    parameters: { df: 4 },
    fit: { fixed: ["df"] },
  });
  expect(fitDistribution(x, { families: ["gaussian", "t"] }).candidates.map(({ family }) => family)).toEqual([
    "studentT",
    "normal",
  ]);
});

test("a name is not stretched beyond its meaning, nor given twice", () => {
  expect(() => distribution("ged", { df: 2 })).toThrow('got "df"');
  expect(() => distribution("gamma", { nu: 2 })).toThrow('got "nu"');
  expect(() => distribution("t", { df: 4, nu: 5 })).toThrow("parameters.nu must be left out beside df, got 5");
  expect(distribution("t", { nu: 4, df: undefined }).parameters.df).toBe(4);
});

test("a plugin's family of such a name wins, and its file never opens as the built-in one", () => {
  const own = { ...distributions.get("standardizedT"), name: "t" };
  expect(distributions.has("t")).toBe(false);
  use({ name: "own-t", apiVersion: 1, distributions: [own] });
  onTestFinished(() => unuse("own-t"));
  const json = distribution("t", { df: 4 }).toJSON();
  expect([json.family, distribution("student", { df: 4 }).family]).toEqual(["t", "studentT"]);
  unuse("own-t");
  expect(() => distributionFromJson(json)).toThrow('Unknown distribution "t"');
});
