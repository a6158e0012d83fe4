// The recorded scenarios in vectorbt.test.ts check the formulas. These check the other ways of reaching them.
import { frame, range } from "@quantvine/core";
import { expect, test } from "vitest";
import { computeMetric, fromHolding, fromSignals, metrics, rollingMetric, valueAtRisk } from "../index.js";

const close = range(0, 59).map((t) => 100 + 10 * Math.sin(t) + t / 3);
const pf = fromSignals({
  close,
  entries: close.map((_, t) => t % 7 === 0),
  exits: close.map((_, t) => t % 7 === 4),
  periodsPerYear: 252,
  riskFreeRate: 0.03,
});
const terms = { periodsPerYear: 252, riskFreeRate: 0.03, benchmarkReturns: pf.benchmarkReturns().column(0) };
const returns = pf.returns().column(0);
/** Bare returns are a period each, while the account's first row only sets its start. */
const COUNT_TIME = ["annualReturn", "calmarRatio", "martinRatio", "painRatio"];
const needPortfolio = [
  "totalProfit",
  "timeInMarket",
  "turnover",
  "tradeCount",
  "winRate",
  "profitFactor",
  "expectancy",
  "sqn",
];

test.each(metrics.names().filter((name) => !needPortfolio.includes(name)))(
  "%s is the same on bare returns, and in rolling form",
  (name) => {
    const counted = { ...terms, periodsPerYear: 252 * (COUNT_TIME.includes(name) ? 60 / 59 : 1) };
    expect(computeMetric(name, returns, counted)).toBeCloseTo(pf.metric(name)[0], 9);
    const rolling = rollingMetric(name, returns, { window: 20, ...terms });
    expect([rolling[18], rolling[45]]).toEqual([
      NaN,
      computeMetric(name, returns.slice(26, 46), { ...terms, benchmarkReturns: terms.benchmarkReturns.slice(26, 46) }),
    ]);
  },
);

test.each(needPortfolio)("%s says that it needs a portfolio", (name) => {
  expect(() => computeMetric(name, returns, terms)).toThrow(/Use portfolio.metric/);
});

test("small cases worked by hand", () => {
  const of = (name, options) =>
    computeMetric(name, [NaN, 0.1, -0.2, 0.1, 0.3, -0.1], { periodsPerYear: 4, ...options });
  expect(of("maxDrawdownDuration")).toBe(2);
  expect(of("sharpeRatio", { riskFreeRate: 1.01 ** 4 - 1 })).toBeCloseTo((0.03 / Math.sqrt(0.038)) * 2, 12);
  expect(of(valueAtRisk(0.75))).toBeCloseTo(-0.1, 12);
  expect(() => valueAtRisk(0.01)).toThrow(/Give the confidence/);
  expect(computeMetric("sharpeRatio", Array(100).fill(0.001), { periodsPerYear: 4 })).toBeNaN();
  expect(
    computeMetric(
      "totalReturn",
      frame([
        [0.5, 0.5],
        [-1, 0.5],
      ]),
    ),
  ).toEqual(Float64Array.of(1.25, -1));
});

test("periods per year are inferred, or given as a number or a length of year", () => {
  const index = range(0, 9).map((bar) => Date.UTC(2024, 0, 2) + bar * 900_000);
  const of = (options) => fromHolding({ close: close.slice(0, 10), index, ...options }).periodsPerYear;
  expect([
    of({}),
    of({ periodsPerYear: 12 }),
    of({ yearLength: `${252 * 6.5} hours` }),
    of({ conventions: "vectorbt" }),
  ]).toEqual([365.25 * 96, 12, 6552, 365 * 96]);
  expect(() => fromHolding({ close }).metric("sharpeRatio")).toThrow(/Pass periodsPerYear/);
  expect(String(fromHolding({ close, periodsPerYear: 252 }))).toMatch(/Periods per year +252/);
});

test("a built-in metric that is given an altered input answers for that input", () => {
  const recent = (whole) =>
    new Proxy(whole, { get: (_, key) => (key === "returns" ? whole.returns.subarray(30) : whole[key]) });
  const compute = (whole) => metrics.get("sharpeRatio").compute(recent(whole));
  expect(pf.metric({ name: "recent", better: "higher", compute })[0]).toBeCloseTo(
    computeMetric("sharpeRatio", returns.subarray(30), { periodsPerYear: 252, riskFreeRate: 0.03 }),
    12,
  );
});
