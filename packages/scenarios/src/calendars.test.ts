import { dropNaN, frame, pctChange } from "@quantvine/core";
import { notePriceBasis } from "@quantvine/core/internal";
import { syntheticPrices } from "@quantvine/data";
import { sweep } from "@quantvine/research";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  backtestValueAtRisk,
  blockBootstrap,
  fitCopulaGarch,
  portfolioReturns,
  portfolioRisk,
  rollingRisk,
  stressTest,
  tailRisk,
} from "./index.js";

const FIELDS = ["open", "high", "low", "close", "volume"];
const DAY = 864e5;
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const eachField = (data, change) => Object.fromEntries(FIELDS.map((field) => [field, change(data[field])]));
const market = (seed, rows = 200) => syntheticPrices({ seed, rows, symbols: ["A", "B"], start: "2020-01-06" });

/** The same table with a blank row half a day before some of its rows, and one after the last. */
function withBlanks(table, isBlank) {
  const { times } = table.index;
  const rows = [...times.keys()].flatMap((t) => (isBlank(t) ? [t - 0.5, t] : [t])).concat(times.length - 0.5);
  return frame(
    table.columns.map((values) => rows.map((t) => values[t] ?? NaN)),
    { index: rows.map((t) => times[0] + t * DAY), labels: table.labels },
  );
}

/** B is shut on weekends. */
const withWeekends = (data) =>
  eachField(data, (table) =>
    frame({ A: table.columns[0], B: table.columns[1].map((x, t) => (t % 7 > 4 ? NaN : x)) }, { index: table.index }),
  );

const QUICK = { dist: "normal", copula: "gaussian" };
const STRESS = {
  strategy: "sma-cross",
  params: { fast: 3, slow: 10 },
  portfolio: { fees: 0.001, slStop: 0.02 },
  trials: 6,
};

describe.each([
  ["one calendar", (data) => data],
  ["two calendars", withWeekends],
])("on %s, blank rows", (_, shape) => {
  const check = (figuresOf) =>
    fc.assert(
      fc.asyncProperty(fc.nat(1e6), async (seed) => {
        const data = shape(market(seed));
        const blanked = eachField(data, (table) => withBlanks(table, (t) => t === 0 || (t + seed) % 9 === 0));
        expect(await figuresOf(blanked)).toEqual(await figuresOf(data));
      }),
      { numRuns: 2 },
    );

  test("change no model, cube or risk figure", () =>
    check(async (data) => {
      const models = [await fitCopulaGarch(data, { ...QUICK, drift: 0.05 }), blockBootstrap(data, { drift: 0.05 })];
      const cubes = await Promise.all(models.map((model) => model.simulate(5, { trials: 40, seed: 1 })));
      const rolling = await rollingRisk(data, { ...QUICK, trials: 100, testRows: 40, refitEvery: 25 });
      return [models.map((model) => model.toJSON()), cubes.map((cube) => [cube.values, portfolioRisk(cube)]), rolling];
    }));

  test.each(["copulaGarch", "bootstrap"])("change no figure of a stress test on %s markets", (generator) =>
    check(async (data) => {
      const generatorOptions = generator === "bootstrap" ? {} : QUICK;
      const stress = await stressTest({ ...STRESS, data, generator, generatorOptions });
      for (const { index } of [stress.market(0).close, stress.portfolio(0, "B")])
        expect(index.equals(data.close.index)).toBe(true);
      return [stress.toJSON(), stress.toArray()];
    }),
  );
});

test("blank rows in a frame of returns change nothing, and are no gaps", async () => {
  const returns = pctChange(market(1).close);
  const [blanked, clean] = [withBlanks(returns, (t) => t % 5 === 3), returns].map((given) => blockBootstrap(given));
  expect([blanked.toJSON(), blanked.warnings]).toEqual([clean.toJSON(), []]);
});

describe("on two calendars", () => {
  const data = withWeekends(market(4, 698));
  const shared = { close: dropNaN(data.close) };

  test("the bootstrap loses no move, and steps by the rows that both have", () => {
    const [mixed, alone] = [data, shared].map((prices) => blockBootstrap(prices, { drift: "fitted" }).toJSON());
    expect(mixed.returns).toEqual(alone.returns);
    expect(mixed.periodsPerYear).toBeCloseTo(alone.periodsPerYear, 0);
    const [a, b] = shared.close.columns;
    const sumOf = (returns) => returns.reduce((sum, x) => sum + x);
    expect(sumOf(mixed.returns[0])).toBeCloseTo(Math.log(a.at(-1) / a[0]), 12);
    // The same from returns, in which the Monday's is that of the whole weekend.
    const [ownA] = pctChange(data.close).columns;
    let bar = 0;
    const ownB = data.close.columns[1].map((price) => (Number.isNaN(price) ? NaN : price / b[bar++ - 1] - 1));
    const fromReturns = blockBootstrap(frame({ A: ownA, B: ownB }), { drift: "fitted" }).toJSON();
    expect(fromReturns.returns).toEqual(alone.returns.map((own) => own.map((x) => expect.closeTo(x, 14))));
  });

  test("a bootstrap's markets keep each symbol's own growth and volatility", async () => {
    const { markets } = await stressTest({
      ...STRESS,
      data,
      generator: "bootstrap",
      trials: 150,
      metrics: ["totalReturn"],
    });
    for (const { figure, history, median, p5, p95 } of markets) {
      if (figure === "volatility") expect(Math.abs(median / history - 1)).toBeLessThan(0.06);
      if (figure === "growth") expect(Math.abs(median - history)).toBeLessThan((p95 - p5) / 8);
    }
  });

  test("a test of the value at risk sees a crash on a weekend", async () => {
    const crashed = data.close.columns[0].map((price, t) => (t >= 691 ? 0.7 * price : price));
    const close = frame({ A: crashed, B: data.close.columns[1] }, { index: data.close.index });
    const options = { ...QUICK, trials: 100, testRows: 30 };
    const [mixed, alone] = [
      await rollingRisk({ close }, options),
      await rollingRisk({ close: dropNaN(close) }, options),
    ];
    expect({ ...mixed, warnings: [] }).toEqual({ ...alone, warnings: [] });
    expect(Math.min(...mixed.returns.column(0))).toBeLessThan(-0.1);
    expect(codes(mixed)).toEqual(["mixed-calendars"]);
  });

  test("a symbol's history in a stress test is its sweep row, alone or beside the other", async () => {
    const metrics = ["totalReturn", "annualReturn", "sharpeRatio", "maxDrawdown", "tradeCount"];
    const alone = eachField(data, (table) => dropNaN(frame({ B: table.columns[1] }, { index: table.index })));
    const { trials, ...run } = STRESS;
    const [row] = (await sweep({ ...run, data: alone, metrics })).toArray();
    const figures = async (prices) =>
      (await stressTest({ ...run, trials, data: prices, generator: "bootstrap" })).stats
        .filter(({ symbol }) => symbol === "B")
        .map(({ history, holdingHistory }) => [history, holdingHistory]);
    const [own, beside] = [await figures(alone), await figures(data)];
    expect(beside).toEqual(own);
    expect(own.map(([history]) => history)).toEqual(metrics.map((name) => row[name]));
  });
});

describe("warnings", () => {
  const { close } = market(2, 300);
  const halved = (known) => {
    const a = close.columns[0].map((price, t) => (t >= 100 ? price / 2 : price));
    if (known) notePriceBasis(a, { adjustment: "none", actions: [{ time: close.index.times[100], factor: 2 }] });
    return { close: frame({ A: a, B: close.columns[1] }, { index: close.index }) };
  };

  test.each([
    [[], { close }],
    [["unadjusted"], halved(true)],
    [["price-jump"], halved(false)],
    [["mixed-calendars"], withWeekends(market(2, 299))],
  ])("%j are on every result, and in its text", async (expected, data) => {
    const model = blockBootstrap(data);
    const cube = await model.simulate(2, { trials: 40, seed: 1 });
    const exact = [model, cube, portfolioRisk(cube), tailRisk(portfolioReturns(cube))];
    const fitted = [
      await fitCopulaGarch(data, QUICK),
      await rollingRisk(data, { ...QUICK, trials: 100, testRows: 110 }),
      await stressTest({ ...STRESS, data, generator: model }),
    ];
    for (const result of exact) expect(codes(result)).toEqual(expected);
    for (const result of [...exact, ...fitted]) {
      expect(codes(result).filter((code) => ["unadjusted", "price-jump", "mixed-calendars"].includes(code))).toEqual(
        expected,
      );
      for (const { message } of result.warnings) expect(String(result)).toContain(`Warning: ${message}`);
      expect(String(result)).not.toContain("[object");
    }
    if (expected.length === 0) expect(codes(fitted[2])).toEqual([]);
  });

  test("a jump is seen in a frame of returns, and figures stay plain data", () => {
    expect(codes(blockBootstrap(pctChange(halved(false).close)))).toEqual(["price-jump"]);
    const backtest = backtestValueAtRisk([0.01, -0.03, 0.02], -0.02, { level: 0.95 });
    expect(String(backtest)).toMatch(/below 1 of 3 forecasts .* at 95%[^]*Warning: Only 0.2 breaches/);
    expect(structuredClone(backtest)).toEqual(backtest);
  });

  test("a stress test tells of ruin, on the real history and on how many generated markets", async () => {
    const strategy = { name: "geared", signals: ({ close }) => ({ weights: close.map(() => 80), leverage: 200 }) };
    const stress = await stressTest({ strategy, data: { close }, generator: "bootstrap", trials: 12 });
    const isRuined = (trial) => ["A", "B"].some((symbol) => codes(stress.portfolio(trial, symbol)).includes("ruined"));
    const count = [...Array(12).keys()].filter(isRuined).length;
    expect([isRuined("history"), count > 0]).toEqual([true, true]);
    expect(String(stress)).toMatch(/Warning: On the real history of [AB].*lost everything/);
    expect(String(stress)).toContain(`lost everything on ${count} of the 12 generated markets`);
    expect(codes(stress)).toContain("liquidated");
  });
});
