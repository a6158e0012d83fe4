import { unuse, use } from "@quantvine/registry";
import { expect, onTestFinished, test } from "vitest";
import { bicop, bicopFromJson, copula, copulaFamilies, fitBicop, fitCopula, goodnessOfFit } from "./index.js";

const student = copula({ family: "student", dimension: 3, parameters: { rho: 0.5, nu: 4 } });
const u = student.simulate(150, { seed: 1 });
const [a, b] = u.columns;

test.each(["t", "studentT", "standardizedT"])("%s and df are student and nu", (family) => {
  expect(bicop({ family, tau: 1 / 3, parameters: { df: 4 } }).toJSON()).toMatchObject({
    family: "student",
    parameters: [expect.closeTo(0.5, 9), 4],
  });
  expect(copula({ family, dimension: 3, parameters: { rho: 0.5, df: 4 } }).toJSON()).toEqual(student.toJSON());
  const pair = fitBicop(a, b, { families: [family, "student"], bounds: { [family]: { df: 5 } } });
  expect([pair.family, pair.estimates.nu, pair.candidates.length]).toEqual(["student", 5, 1]);
  expect(fitCopula(u, { family, bounds: { df: 5 } })).toMatchObject({ family: "student", parameters: { nu: 5 } });
});

test("normal is gaussian, and independent is indep", () => {
  expect(fitCopula(u, { family: "normal" }).family).toBe("gaussian");
  expect(bicop({ family: "independent" }).family).toBe("indep");
  expect(() => fitBicop(a, b, { bounds: { t: { df: 4 }, student: { nu: 5 } } })).toThrow("left out beside t");
});

test("a test of fit takes them for the copula and the margins", async () => {
  const run = (family, parameters, margins) =>
    goodnessOfFit(u, { copula: { family, parameters }, margins, resamples: 20, seed: 1, engine: "serial" });
  const [other, own] = [await run("t", { df: 4 }, "gaussian"), await run("student", { nu: 4 }, "normal")];
  expect(String(other)).toBe(String(own));
  expect(other.copula.toJSON()).toMatchObject({ family: "student", parameters: { nu: 4 } });
});

test("a plugin's family of such a name wins, and is never taken for the built-in one", () => {
  use({ name: "own-t", apiVersion: 1, copulaFamilies: [{ ...copulaFamilies.get("frank"), name: "t" }] });
  onTestFinished(() => unuse("own-t"));
  const json = bicop({ family: "t", parameters: { theta: 2 } }).toJSON();
  expect(fitBicop(a, b, { families: ["t"], bounds: { t: { theta: 2 } } }).toJSON().family).toBe("t");
  expect(() => fitCopula(u, { family: "t" })).toThrow('got "t"');
  unuse("own-t");
  expect(() => bicopFromJson(json)).toThrow('Unknown copula family "t"');
});
