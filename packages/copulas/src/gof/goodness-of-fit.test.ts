import { bicop, composite1, copula, copulaFamilies, fitBicop, fitCopula, frechetUpper } from "@quantvine/copulas";
import { goodnessOfFit, goodnessOfFitTests, pseudoObservations } from "@quantvine/copulas";
import { frame } from "@quantvine/core";
import { stopWorkers } from "@quantvine/execution";
import { unuse, use } from "@quantvine/registry";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { empiricalCdf } from "./dominance.js";
import reference from "./statistics.reference.json" with { type: "json" };

afterAll(stopWorkers);

const ONCE = { tests: "all", resamples: 1, seed: 1 };
const LIKELIHOOD_TESTS = ["white", "piosTn", "piosRn"];
const clayton = bicop({ family: "clayton", tau: 0.5 });
const x = clayton.simulate(80, { seed: 1 });

function recordedCopula({ family, rotation, parameters: p, x: { length: dimension } }) {
  if (dimension === 2) return bicop({ family, rotation, parameters: p });
  if (family !== "student")
    return copula({ family, dimension, parameters: { [family === "gaussian" ? "rho" : "theta"]: p[0] } });
  const correlation = [
    [1, p[0], p[1]],
    [p[0], 1, p[2]],
    [p[1], p[2], 1],
  ];
  return copula({ family, correlation, parameters: { nu: p[3] } });
}

const cases = reference.cases.map((recorded) => ({ ...recorded, dimension: recorded.x.length }));

test.each(cases)("$family in $dimension dimensions: each distance is that of its definition", async (recorded) => {
  const { tests } = await goodnessOfFit(frame(recorded.x), {
    ...ONCE,
    copula: recordedCopula(recorded),
    margins: recorded.margins,
  });
  const expected = Object.entries(recorded.statistics).filter(([name]) => !LIKELIHOOD_TESTS.includes(name));
  expect(Object.keys(tests).sort()).toEqual(expected.map(([name]) => name).sort());
  const isElliptical = ["gaussian", "student"].includes(recorded.family);
  // Where 1,024 points stand for the copula, a cdf is good to about 0.005, which these statistics multiply by √60.
  const isSampled = (name) =>
    isElliptical && (name.startsWith("kendall") || (recorded.dimension > 2 && name.length < 4));
  for (const [name, value] of expected) {
    const { statistic } = tests[name];
    const root = /cvm/i.test(name) ? Math.sqrt : Number;
    if (isSampled(name)) expect(Math.abs(root(statistic) - root(value)), name).toBeLessThan(0.005 * Math.sqrt(60));
    else expect(Math.abs(statistic / value - 1), name).toBeLessThan(name === "kernel" ? 0.03 : 1e-7);
  }
});

test.each(cases.filter(({ blockLength }) => blockLength))(
  "$family in $dimension dimensions: the estimates and the likelihood's statistics are those of exact refits",
  async (recorded) => {
    const { margins, blockLength } = recorded;
    const bounds = Object.fromEntries(
      Object.entries(recorded.bounds ?? {}).map(([name, [min, max]]) => [name, { min, max }]),
    );
    const options = { ...ONCE, copula: recordedCopula(recorded), estimate: true, margins, bounds, blockLength };
    const result = await goodnessOfFit(frame(recorded.x), options);
    expect(Object.values(result.copula.parameters).at(-1) / recorded.parameters.at(-1)).toBeCloseTo(1, 3);
    expect(result.estimated).toHaveLength(recorded.parameters.length);
    for (const name of LIKELIHOOD_TESTS)
      expect(Math.abs(result.tests[name].statistic / recorded.statistics[name] - 1), name).toBeLessThan(2e-3);
  },
);

test("the empirical cdf is the plain count, with ties and in any dimension", () => {
  const rows = (dimension) =>
    fc.array(fc.array(fc.nat(6), { minLength: dimension, maxLength: dimension }), {
      minLength: 1,
      maxLength: 80,
      size: "max",
    });
  const columns = (points) => points[0].map((_, k) => Float64Array.from(points, (point) => point[k]));
  const inputs = fc.integer({ min: 1, max: 4 }).chain((dimension) => fc.tuple(rows(dimension), rows(dimension)));
  fc.assert(
    fc.property(inputs, ([points, queries]) => {
      const count = (query) => points.filter((point) => point.every((value, k) => value <= query[k])).length;
      expect(empiricalCdf(columns(points), columns(queries))).toEqual(
        Float64Array.from(queries, (query) => count(query) / points.length),
      );
    }),
    { numRuns: 40 },
  );
});

test("p-values are uniform under the true family, and small under a wrong one", async () => {
  const pValues = [];
  for (let seed = 0; seed < 60; seed++) {
    const data = bicop({ family: "clayton", rotation: 90, tau: -0.5 }).simulate(40, { seed });
    const options = { copula: { family: "clayton", rotation: 90 }, tests: ["cvm"], resamples: 9, seed };
    pValues.push((await goodnessOfFit(data, options)).pValue);
  }
  // Each is one of 0.1, 0.2, …, 1, so their mean is 0.55 with a standard error of 0.037.
  expect(Math.abs(pValues.reduce((a, b) => a + b) / 60 - 0.55)).toBeLessThan(0.11);
  const wrong = await goodnessOfFit(clayton.simulate(200, { seed: 1 }), { copula: "gumbel", resamples: 49, seed: 1 });
  expect([wrong.tests.cvm.pValue, wrong.tests.rosenblattSnB.pValue, wrong.pValue]).toEqual([0.02, 0.02, 0.04]);
  expect(String(wrong)).toMatch(/gumbel copula[^]*Estimated: theta[^]*hybrid +0\.0400/);
});

/** Runs a bootstrap, and gives what a test saw: the data first. */
async function samplesSeen(data, options) {
  const seen = [];
  const spy = { name: "spy", statistic: (sample) => seen.push(sample) };
  await goodnessOfFit(data, { tests: [spy], resamples: 5, seed: 1, ...options });
  return seen;
}

test("resamples are treated as the data were: ties, margins, held parameters and bounds", async () => {
  const tied = frame([x.column(0).map((p) => Math.round(5 * p)), x.column(1)]);
  const [data, ...resamples] = await samplesSeen(tied, {
    copula: { family: "student", parameters: { nu: 4 } },
    bounds: { rho: { max: 0.3 } },
  });
  for (const { u, copula } of resamples) {
    expect(u.column(0).toSorted()).toEqual(data.u.column(0).toSorted());
    expect(copula.namedParameters.nu).toBe(4);
    expect(copula.namedParameters.rho).toBeLessThanOrEqual(0.3);
  }
  expect(new Set(resamples.map(({ copula }) => copula.parameters[0])).size).toBeGreaterThan(1);
  // An exponential margin that was fitted anew leaves -ln(1 - u) with a mean of exactly 1.
  const mean = (column) => column.reduce((sum, p) => sum - Math.log1p(-p), 0) / column.length;
  for (const { u } of await samplesSeen(x, { copula: "clayton", margins: ["exponential", "known"] })) {
    expect(mean(u.column(0))).toBeCloseTo(1, 9);
    expect(mean(u.column(1))).not.toBeCloseTo(1, 4);
  }
});

test("a fitted copula is estimated anew, and a given one is held", async () => {
  const u = pseudoObservations(x);
  const estimated = async (copula, options) =>
    (await goodnessOfFit(x, { ...ONCE, tests: ["ks"], copula, ...options })).estimated;
  const fit = fitBicop(...u.columns, { families: ["clayton"] });
  expect(await estimated(fit)).toEqual(["theta"]);
  expect(await estimated(fit, { estimate: false })).toEqual([]);
  expect(await estimated(clayton)).toEqual([]);
  expect(await estimated(fitCopula(u, { family: "gaussian" }))).toEqual(["correlation[1][0]"]);
  const held = fitBicop(...u.columns, { families: ["student"], bounds: { student: { nu: 4 } } });
  await expect(estimated(held)).rejects.toThrow("those of the fit");
  expect(await estimated(held, { bounds: { nu: 4 } })).toEqual(["rho"]);
});

test("named variables are matched by name, and rows with a NaN are left out", async () => {
  const correlation = [
    [1, 0.8, 0],
    [0.8, 1, 0.3],
    [0, 0.3, 1],
  ];
  const named = copula({ family: "gaussian", correlation, names: ["a", "b", "c"] });
  const [a, b, c] = named.simulate(50, { seed: 1 }).columns;
  const options = { copula: named, tests: ["rosenblattSnB"], resamples: 3, seed: 1 };
  const shuffled = await goodnessOfFit(frame({ c: [...c, 1], a: [...a, NaN], b: [...b, 1] }), options);
  expect(shuffled.tests).toEqual((await goodnessOfFit(frame({ a, b, c }), options)).tests);
});

test("p-values count ties against rejection, take both sides if asked, and leave failures out", async () => {
  const scripted = (name, values, rejects) => ({ name, rejects, statistic: () => values.shift() });
  const tests = [
    scripted("large", [5, 1, 2, 3, 4, 5, 6, 0, 0, 0]),
    scripted("both", [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], "both"),
    scripted("failing", [5, NaN, NaN, 1, 1, 1, 1, 1, 1, 1]),
    scripted("hopeless", [5, NaN, NaN, NaN, NaN, NaN, 1, 1, 1, 1]),
  ];
  const result = await goodnessOfFit(x, { copula: clayton, tests, resamples: 9, seed: 1 });
  expect(Object.values(result.tests).map(({ pValue }) => pValue)).toEqual([0.3, 0.2, 0.125, NaN]);
  expect([result.pValue, result.hybrid(["large", "both"])]).toEqual([0.375, 0.4]);
  expect(String(result)).toContain('"failing" has no statistic in 2 of the resamples');
  expect(() => result.hybrid(["cvm"])).toThrow("names");
});

test("a family is taken as its name is", async () => {
  const three = copula({ family: "clayton", dimension: 3, tau: 0.4 }).simulate(40, { seed: 1 });
  for (const data of [x, three]) {
    const run = async (copula) => (await goodnessOfFit(data, { ...ONCE, copula })).tests;
    expect(await run(copulaFamilies.get("clayton"))).toEqual(await run("clayton"));
  }
});

test("a block without which nothing can be fitted costs piosTn alone its statistic", async () => {
  const data = frame([x.column(0).map((_, row) => Number(row === 0)), ...x.columns]);
  const { tests } = await goodnessOfFit(data, { ...ONCE, copula: "frank", blockLength: 40 });
  expect([tests.piosTn.pValue, tests.cvm.pValue > 0]).toEqual([NaN, true]);
});

test("a margin that cannot be fitted names its column", async () => {
  const data = frame({ a: x.column(0), b: x.column(1).map((p) => p - 0.5) });
  await expect(goodnessOfFit(data, { ...ONCE, copula: "frank", margins: "gamma" })).rejects.toThrow('x.column("b")');
});

test("a plugin's test joins the sixteen", async () => {
  expect(goodnessOfFitTests.names()).toHaveLength(16);
  const first = { name: "first", statistic: ({ rosenblatt }) => rosenblatt.column(1)[0] };
  use({ name: "own-test", apiVersion: 1, goodnessOfFitTests: [first] });
  const { tests } = await goodnessOfFit(x, { ...ONCE, copula: clayton, margins: "known" }).finally(() =>
    unuse("own-test"),
  );
  expect(tests.first.statistic).toBe(clayton.hfunc1(...x.columns)[0]);
});

test("threads give the bits of the serial engine", async () => {
  const three = copula({ family: "student", dimension: 3, tau: 0.4, parameters: { nu: 4 } }).simulate(40, { seed: 1 });
  for (const [data, options] of [
    [x, { copula: { family: "gumbel", rotation: 180 }, margins: ["ranks", "normal"], tests: "all" }],
    [x, { copula: composite1(frechetUpper(), { alpha: 0.2, beta: 0.4 }) }],
    [three, { copula: { family: "student", parameters: { nu: 4 } } }],
  ]) {
    const run = async (engine) =>
      (await goodnessOfFit(data, { ...options, resamples: 10, seed: 2, engine, workers: engine && 1 })).tests;
    expect(await run("threads")).toEqual(await run(undefined));
  }
});

test("a run reports progress, and can be stopped", async () => {
  const controller = new AbortController();
  const onProgress = ({ done }) => done > 0 && controller.abort(new Error("enough"));
  await expect(goodnessOfFit(x, { copula: "clayton", seed: 1, signal: controller.signal, onProgress })).rejects.toThrow(
    "enough",
  );
});

test.each([
  [{ seed: undefined }, "seed"],
  [{ copula: undefined }, "copula must be a copula"],
  [{ copula: "tll" }, "parametric"],
  [{ copula: { family: "student", parameters: { dof: 4 } } }, "dof"],
  [{ copula: { family: "clayton", parameters: { theta: 2 } }, bounds: { theta: { max: 3 } } }, "bounds.theta"],
  [{ copula: clayton, bounds: { theta: 2 } }, "estimate: true"],
  [{ copula: copula({ family: "joe", dimension: 3, tau: 0.2 }) }, "the copula's dimension"],
  [{ copula: "gaussian", tests: ["archimedeanSnB"] }, "needs an Archimedean family"],
  [{ copula: clayton, tests: ["white"] }, "left to be estimated"],
  [{ tests: ["cvm", "cvm"] }, "twice"],
  [{ tests: [{ name: "mine", statistic: () => "1" }] }, 'the test "mine" must be a number'],
  [{ tests: [{ name: "cvm", statistic: () => 1 }], engine: "threads" }, "exists only here"],
  [{ copula: { family: { ...copulaFamilies.get("clayton") } }, engine: "threads" }, "exists only here"],
  [{ blockLength: 5 }, "piosTn"],
  [{ margins: ["ranks"] }, "a list of 2"],
  [{ margins: "rank" }, 'Did you mean "ranks"'],
  [{ margins: "poisson" }, "continuous"],
  [{ margins: "known" }, "pseudo-observations"],
])("bad input %# is refused", async (options, message) => {
  await expect(goodnessOfFit(pseudoObservations(x), { copula: "clayton", seed: 1, ...options })).rejects.toThrow(
    message,
  );
});
