import { studentTCdf, studentTQuantile } from "@quantvine/math/special";
import { withoutSimd } from "@quantvine/math/simd";
import { describe, expect, test } from "vitest";
import reference from "./families.reference.json" with { type: "json" };
import { bicop, copulaFamilies, fitBicop } from "./index.js";
import { studentQuantiles, studentTails } from "./elliptical/student-arrays.js";
import { Uniforms } from "./kernel/uniforms.js";
import { copulaFamilyConformance } from "./conformance.js";

const examples = {
  indep: [[]],
  gaussian: [[-0.4], [0.9989]],
  student: [
    [0.5, 4.5],
    [-0.99, 2.5],
  ],
  clayton: [[1.5], [65]],
  gumbel: [[1.5], [34]],
  frank: [[-3], [132]],
  joe: [[2], [66]],
  bb1: [
    [0.6, 1.5],
    [5, 5],
  ],
  bb6: [
    [1.6, 1.5],
    [4, 6],
  ],
  bb7: [
    [1.8, 1.1],
    [5, 20],
  ],
  bb8: [
    [3, 0.8],
    [7, 0.98],
  ],
  tawn: [
    [0.4, 0.9, 3],
    [0.95, 0.8, 15],
  ],
};
const names = Object.keys(examples);
const worst = (errors) => errors.reduce((a, b) => Math.max(a, b), 0);

test("the suite covers every built-in parametric family", () => {
  expect(copulaFamilies.names()).toEqual([...names, "tll"]);
});

describe.each(names)("%s", (family) => {
  for (const { name, run } of copulaFamilyConformance(family, {
    examples: examples[family],
    reference: reference.families[family],
  }))
    test(name, () => expect(run).not.toThrow());

  test("the plain twin agrees with SIMD, in values and in fits", () => {
    const copula = bicop({ family, parameters: examples[family][0] });
    const [u, v] = copula.simulate(150, { seed: 2 }).columns;
    const compute = () =>
      ["logPdf", "cdf", "hfunc1", "hfunc2", "hinv1", "hinv2"].flatMap((what) => [...copula[what](u, v)]);
    const plain = withoutSimd(compute);
    expect(worst(compute().map((value, i) => Math.abs(value - plain[i])))).toBeLessThan(1e-12);
    const fit = () => fitBicop(u, v, { families: [family] }).logLik;
    expect(withoutSimd(fit)).toBeCloseTo(fit(), 5);
  });
});

test("the suite catches a family's mistakes", () => {
  const fgm = {
    name: "fgm",
    parameters: { theta: { min: -1, max: 1 } },
    tails: "none",
    cdf: (u, v, { theta }) => u * v * (1 + theta * (1 - u) * (1 - v)),
    logPdf: (u, v, { theta }) => Math.log1p(theta * (1 - 2 * u) * (1 - 2 * v)),
    h: (u, v, { theta }) => v * (1 + theta * (1 - 2 * u) * (1 - v)),
  };
  const run = (changes, more) => () =>
    copulaFamilyConformance({ ...fgm, ...changes }, { examples: [[0.7]], ...more }).forEach((check) => check.run());
  expect(run({})).not.toThrow();
  expect(run({ tau: ({ theta }) => theta / 4 })).toThrow("tau, against quadrature");
  expect(run({ hInverse: (u, p) => p })).toThrow("hfunc1 of hinv1");
  expect(run({ cdf: (u, v) => u * v })).toThrow("against ∂C/∂u");
  expect(run({ cdf: (u, v, p) => (p.theta === 1 ? NaN : fgm.cdf(u, v, p)) })).toThrow("is NaN");
  expect(run({}, { reference: [{ parameters: [1], u: [0.5], v: [0.5], cdf: [0.3125001] }] })).toThrow("cdf(0.5, 0.5)");
});

test.each(reference.discrete)(
  "discrete margins match pyvinecopulib: $model.family $model.varTypes",
  ({ model, cells, ...expected }) => {
    const copula = bicop(model);
    const [u, v, uLeft, vLeft] = cells;
    const limits = { ...(model.varTypes[0] === "d" && { uLeft }), ...(model.varTypes[1] === "d" && { vLeft }) };
    for (const [what, values] of Object.entries(expected))
      copula[what](u, v, limits).forEach((value, i) =>
        expect(Math.abs(value - values[i])).toBeLessThan(1e-8 * Math.max(1, value)),
      );
    const w = [1e-7, 0.2, 0.5, 0.9, 0.999];
    copula.hfunc1(u, copula.hinv1(u, w, limits), limits).forEach((p, i) => expect(p / w[i]).toBeCloseTo(1, 8));
    copula.hfunc2(copula.hinv2(w, v, limits), v, limits).forEach((p, i) => expect(p / w[i]).toBeCloseTo(1, 8));
  },
);

test.each([
  { family: "clayton", parameters: [60] },
  { family: "gaussian", parameters: [0.9999] },
  { family: "tawn", parameters: [0.9, 0.95, 50] },
  { family: "gumbel", parameters: [1.5], rotation: 180 },
])("narrow cells, which are integrated, add up to the difference of the cdf around them: $family", (model) => {
  const [copula, whole] = [bicop({ ...model, varTypes: ["d", "d"] }), bicop(model)];
  const [side, from, to] = [40, 0.5, 0.52];
  const edges = (shift, place) =>
    Float64Array.from({ length: side * side }, (_, i) => from + ((to - from) * (place(i) + shift)) / side);
  const [across, down] = [(i) => i % side, (i) => Math.floor(i / side)];
  const densities = copula.pdf(edges(1, across), edges(1, down), { uLeft: edges(0, across), vLeft: edges(0, down) });
  const [a, b, c, d] = whole.cdf([to, from, to, from], [to, to, from, from]);
  expect((densities.reduce((x, y) => x + y) * ((to - from) / side) ** 2) / (a - b - c + d)).toBeCloseTo(1, 9);
});

test("a discrete cell keeps its digits where differences of the cdf have none, and a cell of no width is a point", () => {
  const copula = bicop({ family: "gaussian", parameters: [0.9], varTypes: ["d", "d"] });
  // The Gaussian copula is radially symmetric, and differences in its lower corner cancel nothing.
  const cell = (u, uLeft, v, vLeft) => copula.logPdf(u, v, { uLeft, vLeft })[0];
  expect(cell(1, 1 - 2 ** -30, 1, 1 - 2 ** -31)).toBeCloseTo(cell(2 ** -30, 0, 2 ** -31, 0), 8);
  const opposite = bicop({ family: "gaussian", parameters: [-0.9] }).cdf(2 ** -10, 2 ** -10)[0];
  expect(cell(1, 1 - 2 ** -10, 2 ** -10, 0)).toBeCloseTo(Math.log(opposite * 2 ** 20), 8);
  const point = bicop({ family: "gaussian", parameters: [0.9] });
  expect(cell(0.3, 0.3, 0.6, 0.6)).toBeCloseTo(point.logPdf(0.3, 0.6)[0], 12);
  expect(copula.hfunc1(0.3, 0.6, { uLeft: 0.3 - 1e-13 })[0]).toBeCloseTo(point.hfunc1(0.3, 0.6)[0], 11);
});

test("tail dependence matches pyvinecopulib in all four corners, stated or estimated", () => {
  for (const { model, corners } of reference.tails) {
    const { lower, upperLeft, lowerRight, upper } = bicop(model).tailDependence;
    [lower, upperLeft, lowerRight, upper].forEach((value, i) => expect(value).toBeCloseTo(corners[i], 10));
  }
  const unstated = { ...copulaFamilies.get("bb7"), tailDependence: undefined };
  const { lower, upper } = bicop({ family: unstated, parameters: [2, 1] }).tailDependence;
  expect(lower).toBeCloseTo(0.5, 6);
  expect(upper).toBeCloseTo(2 - Math.SQRT2, 6);
});

test.each(["gaussian", "clayton", "gumbel", "frank", "joe"])("%s takes any |τ| up to 0.97", (family) => {
  for (const tau of [-0.97, -0.5, 0, 1e-6, 0.3, 0.97]) {
    const rotation = tau < 0 && copulaFamilies.get(family).rotates !== false ? 270 : 0;
    expect(bicop({ family, tau, rotation }).tau).toBeCloseTo(tau, 9);
  }
});

test("the Student interpolants keep their error bounds", () => {
  const tails = Array.from({ length: 400 }, (_, i) =>
    i < 300 ? 0.5 * 10 ** (-29.69 * (i / 299) ** 2) : (i - 299) / 202,
  );
  for (const df of [2, 2.01, 2.5, 3, 3.7, 5, 8.2, 15, 33, 51, 200, 1000]) {
    const exact = tails.map((p) => studentTQuantile(p, df));
    const lower = Uniforms.of(Float64Array.from(tails));
    for (const [u, sign] of [
      [lower, 1],
      [lower.flipped, -1],
    ]) {
      const errors = studentQuantiles(u, df).map((t, i) => Math.abs(sign * t - exact[i]) / Math.max(1, -exact[i]));
      expect(worst(errors)).toBeLessThan(5e-12);
      const { p, q } = studentTails(
        Float64Array.from(exact, (t) => sign * t),
        df,
      );
      expect(worst((sign > 0 ? p : q).map((tail, i) => Math.abs(tail / studentTCdf(exact[i], df) - 1)))).toBeLessThan(
        1e-12,
      );
    }
  }
});
