import { isFit } from "@quantvine/core";
import { distributions } from "@quantvine/distributions";
import { unuse, use } from "@quantvine/registry";
import { expect, onTestFinished, test } from "vitest";
import { fitGarch, garchFromJson, garchModel } from "./index.js";

const base = { mu: 0, omega: 0.02, "alpha[1]": 0.08, "beta[1]": 0.9 };
const y = garchModel({ ...base, nu: 6 }, { dist: "t" })
  .simulate(1000, { seed: 1 })
  .values.column(0);

test("a saved fit keeps its figures, and a file without some of them gives NaN", () => {
  const fit = fitGarch(y, { dist: "t", fixed: { mu: 0 } });
  const { params, stdErrors, logLik, aic, bic } = fit;
  const figures = {
    estimates: params,
    standardErrors: stdErrors,
    parameterCount: 4,
    converged: true,
    logLik,
    aic,
    bic,
  };
  const json = JSON.parse(JSON.stringify(fit));
  for (const model of [fit, garchFromJson(json)]) expect(model).toMatchObject(figures);
  expect([stdErrors.mu, stdErrors.nu > 0]).toEqual([NaN, true]);
  expect(garchFromJson(json).toJSON()).toEqual(json);

  const { fit: _, ...bare } = json;
  const loaded = garchFromJson(bare);
  expect(loaded).toMatchObject({
    estimates: params,
    standardErrors: { nu: NaN },
    parameterCount: NaN,
    aic: NaN,
    logLik,
  });
  expect(loaded.toJSON()).toEqual(bare);
  expect(() => garchFromJson({ ...json, fit: { parameterCount: -1 } })).toThrow("json.fit.parameterCount");
  expect(isFit(garchFromJson(JSON.stringify(garchModel(base))))).toBe(false);
});

test.each([
  ["gaussian", {}, "normal", {}],
  ["student", { df: 5 }, "t", { nu: 5 }],
  ["studentT", { nu: 5 }, "t", { nu: 5 }],
  ["standardizedT", { df: 5 }, "t", { nu: 5 }],
  ["skewT", { df: 5, skew: -0.2 }, "skewt", { eta: 5, lambda: -0.2 }],
  ["ged", { shape: 1.4 }, "ged", { nu: 1.4 }],
])("shocks %s with %j are saved as %s with %j", (dist, given, ownDist, own) => {
  const { spec, params } = garchModel({ ...base, ...given }, { dist }).toJSON();
  expect([spec.dist, params]).toEqual([ownDist, { ...base, ...own }]);
});

test("a fit takes them too, a GED has no df, and a plugin's distribution is not taken for built-in shocks", () => {
  expect(fitGarch(y, { dist: "student", fixed: { df: 7 } })).toMatchObject({ fixed: ["nu"], params: { nu: 7 } });
  expect(() => garchModel({ ...base, df: 5 }, { dist: "ged" })).toThrow('got "df"');
  const own = ["student", "t"].map((name) => ({ ...distributions.get("cauchy"), name }));
  use({ name: "own-t", apiVersion: 1, distributions: own });
  onTestFinished(() => unuse("own-t"));
  expect(() => fitGarch(y, { dist: "student" })).toThrow('got "student"');
  expect(garchModel({ ...base, nu: 5 }, { dist: "t" }).distribution.family).toBe("standardizedT");
});
