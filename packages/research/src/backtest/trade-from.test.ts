import { frame, perColumn, sliceRows } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { expect, test } from "vitest";
import { defineStrategy, findLookAhead, judgeSweep, sweep, walkForward } from "../index.js";

const [ROWS, START] = [260, 61];
const made = syntheticPrices({ seed: 3, rows: ROWS, symbols: ["A", "B"] });
const { index, labels, columns } = made.close;
const close = frame([columns[0], columns[1].map((price, t) => (t % 7 > 4 ? NaN : price))], { index, labels });
const rates = Float64Array.from(index.times, (_, t) => (t % 7 === 5 || t === 0 ? t / 5000 : NaN));
const filled = rates.map((_, t) => rates.subarray(0, t + 1).findLast(Number.isFinite));
const METRICS = ["totalReturn", "annualReturn", "sharpeRatio", "benchmarkReturn", "turnover"];

/** It goes by the date, so that it decides the same with or without the earlier rows. */
const decide = ({ index: { times } }, { every }) => {
  const on = (phase) => Uint8Array.from(times, (time) => Math.floor(time / 864e5) % every === phase);
  return { entries: on(0), exits: on(2) };
};
const strategy = defineStrategy({ name: "calendar", params: { every: 5 }, signals: decide });
const params = { every: [4, 5, 6, 9] };
const digits = (value) => JSON.parse(JSON.stringify(value, (_, x) => (typeof x === "number" ? x.toPrecision(8) : x)));

const warmedUp = (tradeFrom) => ({
  strategy,
  params,
  data: { close },
  portfolio: { tradeFrom, fees: 0.001, riskFreeRate: rates },
});
const alone = {
  strategy,
  params,
  data: { close: sliceRows(close, { start: START }) },
  portfolio: { fees: 0.001, riskFreeRate: filled.subarray(START) },
};

test.each([{ row: START }, index.format(START)])(
  "a sweep and its verdict from %o are those of the later rows",
  async (from) => {
    const [own, expected] = await Promise.all(
      [warmedUp(from), alone].map((run) => sweep({ ...run, metrics: METRICS })),
    );
    expect(digits(own.toArray())).toEqual(digits(expected.toArray()));
    for (const benchmark of ["cash", "holding"]) {
      const judged = async (results) => {
        const { candidate, pValue, overfitting } = await judgeSweep(results, { benchmark, resamples: 50, blocks: 4 });
        return { candidate, pValue, probability: overfitting.probability };
      };
      const verdict = await judged(own);
      expect(digits(verdict)).toEqual(digits(await judged(expected)));
      const { symbol, params: chosen, intervals } = verdict.candidate;
      const row = own.toArray().find((other) => other.symbol === symbol && other.every === chosen.every);
      expect(intervals.annualReturn.estimate).toBeCloseTo(row.annualReturn, 10);
      expect(intervals.sharpeRatio.estimate).toBeCloseTo(row.sharpeRatio, 10);
    }
  },
);

test("a walk forward chooses on no row of the warm-up, whoever sets it, and carries rates into its windows", async () => {
  const splits = { train: "100 days", test: "40 days" };
  const run = warmedUp({ row: START });
  const walk = await walkForward({ ...run, splits });
  expect(Math.min(...walk.windows.field("trainStartRow"))).toBe(START);
  const first = await sweep({
    ...run,
    data: { close: sliceRows(close, { end: 100 }) },
    portfolio: { ...run.portfolio, riskFreeRate: rates.subarray(0, 100) },
  });
  const best = Math.max(...first.filter(({ symbol }) => symbol === "A").field("sharpeRatio"));
  expect(walk.windows.at(0).inSample).toBeCloseTo(best, 10);

  const own = { ...strategy, signals: (bars, values) => ({ ...decide(bars, values), tradeFrom: index.times[START] }) };
  const other = await walkForward({ ...run, strategy: own, portfolio: { fees: 0.001, riskFreeRate: filled }, splits });
  for (const field of ["inSample", "outOfSample"])
    expect(other.windows.field(field)).toEqual(walk.windows.field(field));

  const late = await walkForward({ ...warmedUp({ row: 120 }), splits });
  expect(late.windows.at(0)).toMatchObject({ trainStartRow: 120, testStartRow: 140 });
});

test("a symbol whose prices end in the warm-up is idle, and a start after all prices is refused", async () => {
  const ended = frame([columns[0], columns[1].map((price, t) => (t < 40 ? price : NaN))], { index, labels });
  const results = await sweep({ ...warmedUp({ row: START }), data: { close: ended } });
  expect(results.at(-1)).toMatchObject({ symbol: "B", totalReturn: 0, sharpeRatio: NaN, tradeCount: 0 });
  expect((await judgeSweep(results, { benchmark: "holding", resamples: 50, blocks: 4 })).neverTraded).toBe(4);
  await expect(sweep(warmedUp("2999-01-01"))).rejects.toThrow(/tradeFrom must be at or before/);
});

test("the search for look-ahead may cut the rows within a warm-up", async () => {
  const { params: _, ...run } = warmedUp(index.format(200));
  expect(String(await findLookAhead(run))).toMatch(/no look-ahead/i);
});

test("each symbol keeps its own risk-free rate, and one column of rates serves all", async () => {
  const run = (riskFreeRate) => ({ strategy, params: { every: [5] }, data: { close }, portfolio: { riskFreeRate } });
  const walked = async (rate) =>
    (await walkForward({ ...run(rate), splits: { train: 60, test: 40 } })).portfolio.metric("sharpeRatio");
  expect(digits([...(await walked(perColumn([0.01, 0.2])))])).toEqual(
    digits([(await walked(0.01))[0], (await walked(0.2))[1]]),
  );
  const bills = frame({ BILLS: rates }, { index });
  expect((await sweep(run(bills))).toArray()).toEqual((await sweep(run(filled))).toArray());
});

test("a benchmark that ends early stays ended on a symbol's own bars, and is warned of", async () => {
  const run = { strategy, params, data: { close }, portfolio: { benchmark: columns[0].slice().fill(NaN, 150) } };
  const results = await sweep({ ...run, metrics: METRICS });
  expect([...results.field("benchmarkReturn")]).toEqual(Array(8).fill(NaN));
  for (const { warnings } of [results, await walkForward({ ...run, splits: { train: 60, test: 40 } })])
    expect(warnings.map(({ code }) => code)).toEqual(["partial-benchmark"]);
});
