import { frame, pctChange, perColumn, range } from "@quantvine/core";
import { describe, expect, test } from "vitest";
import { computeMetric, fromHolding, fromOrders, portfolioFromJson, rollingMetric, stackPortfolios } from "../index.js";
import reference from "./annual.reference.json" with { type: "json" };

const DAY = 864e5;
const numbers = (values) => values.map((value) => value ?? NaN);
const days = (count) => range(0, count - 1).map((day) => Date.UTC(2021, 0, 4) + day * DAY);
const wave = (count) => range(0, count - 1).map((t) => 100 * 1.001 ** t * (1 + 0.02 * Math.sin(t)));

test.each(reference.cases)("figures of $periodsPerYear rows a year are empyrical's", (given) => {
  const { close, periodsPerYear } = given;
  const pf = fromHolding({ close, periodsPerYear, benchmark: numbers(given.benchmark) });
  for (const [name, value] of Object.entries(given.ofPrices)) expect(pf.metric(name)[0], name).toBeCloseTo(value, 10);
  const terms = { periodsPerYear, riskFreeRate: numbers(given.rates) };
  // Bought at an open that equals the close before, the account has just the returns that empyrical was given.
  const rates = numbers(given.rates).slice(1);
  const held = fromHolding({
    close: close.slice(1),
    open: close.slice(0, -1),
    price: "open",
    periodsPerYear,
    riskFreeRate: rates,
  });
  expect(held.metric("annualReturn")[0]).toBeCloseTo(given.ofPrices.annualReturn, 10);
  for (const [name, value] of Object.entries(given.aboveRates)) {
    expect(computeMetric(name, pctChange(close), terms), name).toBeCloseTo(value, 10);
    expect(held.metric(name)[0], name).toBeCloseTo(value, 10);
  }
});

describe("the annual return", () => {
  test("counts the time from the first close, unless the conventions are vectorbt's", () => {
    const years = { close: [100, 110, 121], periodsPerYear: 1 };
    expect(fromHolding(years).metric("annualReturn")[0]).toBeCloseTo(0.1, 12);
    expect(fromHolding({ ...years, price: years.close }).metric("annualReturn")[0]).toBeCloseTo(0.1, 12);
    expect(fromHolding({ ...years, conventions: "vectorbt" }).metric("annualReturn")[0]).toBeCloseTo(
      1.21 ** (1 / 3) - 1,
      12,
    );
    expect(fromHolding({ close: [100], periodsPerYear: 1, fees: 0.01 }).metric("annualReturn")[0]).toBeNaN();
  });

  test("is the growth over the calendar, however the run is resampled, and wherever it starts", () => {
    const [close, index] = [wave(500), days(500)];
    for (const start of [0, 45]) {
      const expected = (close[499] / close[start]) ** (365.25 / (499 - start)) - 1;
      const late = fromHolding({ close: close.map((price, t) => (t < start ? NaN : price)), index });
      for (const pf of [late, fromHolding({ close, index, tradeFrom: { row: start } })]) {
        for (const view of [pf, pf.resample("1 month"), pf.resample("1 month").resample("1 year")]) {
          expect(view.metric("annualReturn")[0]).toBeCloseTo(expected, 10);
          expect(view.metric("benchmarkReturn")[0]).toBeCloseTo(close[499] / close[start] - 1, 10);
        }
      }
    }
  });
});

test("rows without a return count neither as returns nor in the year", () => {
  const times = days(700);
  const isOpen = (_, t) => t % 7 < 5;
  const returns = times.map((_, t) => (isOpen(_, t) ? 0.001 + 0.01 * Math.sin(t * t) : NaN));
  const mixed = frame({ A: returns, B: times.map(() => 0.001) }, { index: times });
  const alone = frame({ A: returns.filter(isOpen) }, { index: times.filter(isOpen) });
  for (const name of ["annualReturn", "sharpeRatio", "annualVolatility"]) {
    expect(computeMetric(name, mixed)[0]).toBe(computeMetric(name, alone)[0]);
    const last = (table, options) => rollingMetric(name, table, options).column("A").at(-1);
    expect(last(mixed, { window: 70, minPeriods: 50 })).toBe(last(alone, { window: 50 }));
  }
  expect(computeMetric("annualReturn", mixed)[1]).toBeCloseTo(1.001 ** 365.25 - 1, 10);
});

describe("a benchmark", () => {
  const [close, index] = [wave(400), days(400)];
  const only = (from, to) => close.map((price, t) => (t >= from && t < to ? price : NaN));

  test.each([
    [0, 200],
    [100, 400],
    [100, 300],
  ])("of the rows %i to %i says nothing of the others", (from, to) => {
    const pf = fromHolding({ close, index, benchmark: only(from, to) });
    const known = (table) => [...table.column(0).keys()].filter((t) => !Number.isNaN(table.column(0)[t]));
    expect(known(pf.benchmarkReturns())).toEqual([...range(from && from + 1, to - 1)]);
    expect(known(pf.benchmarkValue())).toEqual([...range(from, to - 1)]);
    for (const view of [pf, pf.resample("1 month"), portfolioFromJson(JSON.stringify(pf))]) {
      expect(view.metric("alpha")[0]).toBeCloseTo(0, 10);
      expect(view.metric("beta")[0]).toBeCloseTo(1, 10);
      expect(view.stats().at(0).benchmarkReturn).toBeNaN();
      expect(view.warnings.map(({ code }) => code)).toEqual(["partial-benchmark"]);
    }
    const flat = fromHolding({ close, index, benchmark: only(from, to), conventions: "vectorbt" });
    expect(flat.metric("benchmarkReturn")[0]).toBeCloseTo(close[to - 1] / close[from] - 1, 10);
  });

  test("with holidays is whole, also when a run is continued from one, or ends on one", () => {
    const benchmark = close.map((price, t) => (t % 7 > 4 ? NaN : price));
    const part = (from, to) => ({
      close: close.slice(from, to),
      index: index.slice(from, to),
      benchmark: benchmark.slice(from, to),
    });
    const first = fromHolding(part(0, 210));
    const continued = fromHolding({ ...part(210, 400), continueFrom: first });
    expect(continued.benchmarkReturns().column(0)).toEqual(fromHolding(part(0, 400)).benchmarkReturns().column(0));
    expect(first.metric("benchmarkReturn")[0]).toBeCloseTo(close[207] / close[0] - 1, 10);
    expect([first.warnings, continued.warnings]).toEqual([[], []]);
  });

  test("gets the account's deposits and withdrawals", () => {
    const pf = fromOrders({ close: [10, 20, 10, 20], size: NaN, cashDeposits: [0, 0, 100, -50] });
    expect([...pf.benchmarkValue().column(0)]).toEqual([100, 200, 150, 200]);
  });
});

describe("a risk-free series", () => {
  const [close, index] = [wave(120), days(120)];
  const rates = index.map((_, t) => (t % 10 === 0 ? t / 2000 : NaN));
  const NAMES = ["sharpeRatio", "sortinoRatio", "omegaRatio", "alpha", "martinRatio"];
  const figures = (pf, group = 0) => NAMES.map((name) => pf.metric(name)[group].toPrecision(9));
  const whole = fromHolding({ close, index, riskFreeRate: rates, fees: 0.01 });

  test("that never varies gives what its number does, column by column", () => {
    const terms = { close: frame({ A: close, B: close }, { index }), fees: 0.01 };
    const pf = fromHolding({ ...terms, riskFreeRate: perColumn([0.01, 0.05]) });
    const steady = fromHolding({ ...terms, riskFreeRate: 0.05 });
    expect(figures(pf, 1)).toEqual(figures(steady, 1));
    expect(figures(pf.resample("1 week"), 1)).toEqual(figures(steady.resample("1 week"), 1));
    expect(pf.select("B").riskFreeRate).toBe(0.05);
  });

  test("is kept when a run is saved, continued on a gap, or stacked with one of a single rate", () => {
    const part = (from, to) => ({
      close: close.slice(from, to),
      index: index.slice(from, to),
      riskFreeRate: rates.slice(from, to),
      fees: 0.01,
    });
    const continueFrom = portfolioFromJson(JSON.stringify(fromHolding(part(0, 55))));
    expect(figures(fromHolding({ ...part(55, 120), continueFrom }))).toEqual(figures(whole));
    const steady = fromHolding({ close, index, riskFreeRate: 0.02, fees: 0.01 });
    const stacked = stackPortfolios({ whole, steady });
    expect([figures(stacked, 0), figures(stacked, 1)]).toEqual([figures(whole), figures(steady)]);
  });

  test("gives an idle account no Sharpe ratio, and must be known and a fraction", () => {
    expect(fromOrders({ close, index, size: NaN, riskFreeRate: rates }).metric("sharpeRatio")[0]).toBeNaN();
    expect(() => fromHolding({ close, riskFreeRate: rates.with(30, 3) })).toThrow(/riskFreeRate at row 30.*0.03 is 3%/);
    expect(() => fromHolding({ close, riskFreeRate: rates.with(0, NaN) })).toThrow(/row 1 must be known/);
  });
});
