import { frame } from "@quantvine/core";
import { createRandom, fillNormal } from "@quantvine/math";
import { expect, test } from "vitest";
import { fitCopulaGarch } from "../index.js";

test("copulas and shocks go by any of their names, and are saved by their own", async () => {
  const draw = (seed) => fillNormal(new Float64Array(300), createRandom({ seed })).map((z) => z / 100);
  const returns = frame({ A: draw(1), B: draw(2) });
  const saved = async (options) => (await fitCopulaGarch(returns, { ...options, periodsPerYear: 252 })).toJSON();
  expect(await saved({ copula: "t", dist: "gaussian" })).toEqual(await saved({ copula: "student", dist: "normal" }));
  expect(await saved({ copula: "indep", dist: "skewT" })).toEqual(await saved({ copula: "independent" }));
});
