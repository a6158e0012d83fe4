import { frame, range, stackRecords, subtract, withSettings } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { createRandom } from "@quantvine/math";
import { judgeSweep, sweep } from "@quantvine/research";
import {
  backtestOverfitting,
  bootstrapInterval,
  deflatedSharpe,
  expectedMaxSharpe,
  probabilisticSharpe,
  spaTest,
} from "@quantvine/research/statistics";
import { describe, expect, test } from "vitest";
import { intervalsOf } from "./interval.js";
import { drawResamples } from "./resamples.js";
import { longRunVariance, SpaMaxima } from "./spa.js";
import reference from "./verdict.reference.json" with { type: "json" };

test("the deflated Sharpe ratio reproduces Bailey and López de Prado's example", () => {
  const estimate = { sharpeRatio: 2.5, periodsPerYear: 250, observations: 1250, skewness: -3, kurtosis: 10 };
  const search = { trials: 100, variance: 0.5 };
  expect(expectedMaxSharpe(search) / Math.sqrt(250)).toBeCloseTo(0.113172, 6);
  expect(deflatedSharpe(estimate, search)).toBeCloseTo(0.900397, 6);
  expect(deflatedSharpe(estimate, { trials: 1, variance: 0.5 })).toBe(probabilisticSharpe(estimate));
  expect(() => probabilisticSharpe({ ...estimate, kurtosis: 7 })).toThrow(/Add 3 to an excess kurtosis/);
});

describe.each(reference.cases)("with blocks of $blockLength", ({ blockLength, ...recorded }) => {
  const columns = recorded.columns.map((column) => Float64Array.from(column));
  let size = 0;
  const ends = Int32Array.from(recorded.resamples, (runs) => (size += runs.length));
  const resamples = { blockLength, runs: Int32Array.from(recorded.resamples.flat()), ends };

  test("the SPA test equals arch's on arch's own resamples", () => {
    const spa = new SpaMaxima(resamples);
    const pValues = spa.pValues(Math.max(...columns.map((column) => spa.add(column))));
    // We count the sample as one more resample, and arch does not.
    for (const name in pValues) expect((pValues[name] * 201 - 1) / 200).toBeCloseTo(recorded.spa[name], 12);
  });

  test("on our own resamples it is within four standard errors of arch's", () => {
    const pValues = spaTest(frame(columns), { blockLength, resamples: 20_000 });
    for (const [name, p] of Object.entries(recorded.spaOfMany))
      expect(Math.abs(pValues[name] - p)).toBeLessThan(4 * Math.sqrt((2 * p * (1 - p)) / 20_000));
  });

  test("the variance in one pass equals the sum over all lags", () => {
    columns.forEach((column, col) => {
      const mean = column.reduce((sum, value) => sum + value) / column.length;
      expect(longRunVariance(column, mean, blockLength) / recorded.variances[col]).toBeCloseTo(1, 11);
    });
  });

  test("the interval equals arch's on arch's own resamples", () => {
    const [{ low, high }] = intervalsOf(columns[0], ["sharpeRatio"], resamples, 0.95, { periodsPerYear: 1 });
    expect([low, high]).toEqual(recorded.sharpeInterval.map((end) => expect.closeTo(end, 12)));
  });

  test("overfitting from block sums equals that from the joined rows", () => {
    for (const { blocks, probability, probabilityOfLoss, splits } of recorded.overfitting) {
      expect(backtestOverfitting(frame(columns), { blocks })).toEqual({
        probability: expect.closeTo(probability, 12),
        probabilityOfLoss: expect.closeTo(probabilityOfLoss, 12),
        splits,
      });
    }
  });

  test("the verdict on accounts with these returns has SciPy's Sharpe probabilities", async () => {
    const grown = (returns, level = 1) => returns.map((value) => (level *= 1 + value));
    // The account holds next to nothing, and earns the recorded returns in cash.
    const earnings = (returns) => grown(returns).map((level, t, all) => 100 * (level - (all[t - 1] ?? 1)));
    const signals = (_, { col }) => ({
      entries: true,
      size: 1e-6,
      price: "close",
      cashEarnings: earnings(columns[col]),
    });
    const results = await sweep({
      strategy: { name: "given", params: { col: 0 }, signals },
      data: { close: frame(columns[0].map(() => 1)) },
      params: { col: [...columns.keys()] },
      portfolio: { periodsPerYear: 252 },
    });
    const { candidate } = await judgeSweep(results, { resamples: 20 });
    expect(candidate.probabilisticSharpe).toBeCloseTo(recorded.sharpe.probabilistic, 10);
    expect(candidate.deflatedSharpe).toBeCloseTo(recorded.sharpe.deflated, 10);
  });
});

test.each([1, 2.5, 10])("resamples hold every row's worth, in blocks of %d on average", (blockLength) => {
  const { runs, ends } = drawResamples(500, { seed: 3, resamples: 200, blockLength });
  const rows = [];
  for (let at = 0; at < runs.length; at += 2) for (let row = runs[at]; row < runs[at + 1]; row++) rows.push(row);
  expect([rows.length, ends.at(-1)]).toEqual([100_000, runs.length]);
  const jumps = rows.filter((row, i) => i % 500 > 0 && row !== (rows[i - 1] + 1) % 500).length;
  expect((jumps / (200 * 499)) * blockLength).toBeCloseTo(499 / 500, 1);
});

describe("the verdict on a sweep", async () => {
  const data = syntheticPrices({ seed: 5, rows: 300, symbols: ["AAA", "BBB"], drift: 0.6 });
  const params = { fast: [3, 5, 10], slow: [15, 30, 400], fees: [0, 0.002] };
  const results = await sweep({ strategy: "sma-cross", data, params, portfolio: { riskFreeRate: 0.03 } });
  const quick = { resamples: 200, blocks: 8, seed: 2 };
  const verdict = await judgeSweep(results, quick);
  const traded = results.filter(({ slow }) => slow < 400);
  const returnsOf = (make) => frame(traded.toArray().map((row) => make(row).returns().column(0)));

  test.each(["cash", "holding"])("against %s equals the tests on the whole matrix of returns", async (benchmark) => {
    const rival = benchmark === "cash" ? 1.03 ** (1 / 365.25) - 1 : returnsOf((row) => results.holding(row));
    const excess = subtract(
      returnsOf((row) => results.portfolio(row)),
      rival,
    );
    expect(await judgeSweep(results, { ...quick, benchmark })).toMatchObject({
      benchmark,
      trials: 36,
      neverTraded: 12,
      tested: 24,
      spa: spaTest(excess, { resamples: 200, seed: 2 }),
      overfitting: backtestOverfitting(excess, { blocks: 8 }),
    });
  });

  test("is about the best row, and prints in plain words", () => {
    const { symbol, fast, slow, fees, sharpeRatio } = results.best("sharpeRatio").at(0);
    const returns = results.best("sharpeRatio").portfolio(0).returns().column(0);
    expect(verdict.candidate).toMatchObject({
      symbol,
      params: { fast, slow, fees },
      sharpeRatio: expect.closeTo(sharpeRatio, 12),
      intervals: { maxDrawdown: bootstrapInterval(returns, { metric: "maxDrawdown", resamples: 200, seed: 2 }) },
    });
    expect(String(verdict)).toMatch(
      /the best of 36 backtests would look as good in[^]*12 of the backtests never traded/,
    );
    expect(JSON.parse(JSON.stringify(verdict)).findings).toEqual(verdict.findings);
  });

  test("counts every trial, however the rows were filtered, sorted or cut", async () => {
    expect(await judgeSweep(results.best("sharpeRatio", { count: 1 }), quick)).toEqual(verdict);
    const fifth = results
      .best("sharpeRatio")
      .slice(2)
      .filter((_, row) => row === 2);
    const other = await judgeSweep(fifth, quick);
    expect(other).toMatchObject({ trials: 36, spa: verdict.spa, overfitting: verdict.overfitting });
    expect(other.candidate.sharpeRatio).toBeCloseTo(fifth.at(0).sharpeRatio, 12);
    expect(other.pValue).toBeGreaterThan(verdict.pValue);
  });

  test("of several sweeps is that of one with all their trials", async () => {
    const portfolio = { riskFreeRate: 0.03 };
    const parts = await Promise.all(
      ["AAA", "BBB"].map((symbol) => sweep({ strategy: "sma-cross", data: data.select(symbol), params, portfolio })),
    );
    expect(await judgeSweep([...parts, parts[0].slice(0, 3)], quick)).toEqual(verdict);
  });

  test("uses the sweep's settings, and has the same bits on every engine", async () => {
    for (const engine of ["serial", "threads", "processes"]) {
      const again = () => judgeSweep(results, { ...quick, engine, workers: 2 });
      expect(await withSettings({ portfolio: { slippage: 0.05 } }, again)).toEqual(verdict);
    }
  });

  test("has no candidate where nothing traded, or nothing differs from the benchmark", async () => {
    const idle = await judgeSweep(
      results.filter(({ slow }) => slow === 400),
      quick,
    );
    expect(idle).toMatchObject({ passed: false, pValue: 1, candidate: undefined, trials: 36 });
    const holder = { name: "holder", signals: () => ({ entries: true, price: "close" }) };
    const held = await judgeSweep(await sweep({ strategy: holder, data }), { benchmark: "holding" });
    expect(held).toMatchObject({ passed: false, tested: 0, neverTraded: 0, overfitting: { probability: NaN } });
  });

  test("refuses what it cannot judge", async () => {
    let calls = 0;
    const fickle = {
      name: "fickle",
      signals: ({ close }) => ({ entries: close.map((_, t) => +(t === calls)), size: ++calls / 100 }),
    };
    const short = await sweep({ strategy: "sma-cross", data: syntheticPrices({ seed: 1, rows: 31 }), params });
    const undated = await sweep({ strategy: "sma-cross", data: { close: frame(data.close.column(0)) }, params });
    for (const [given, options, message] of [
      [results.toArray(), {}, /what sweep returned/],
      [stackRecords([results, results]).slice(0, 2), {}, /stacked records/],
      [results.slice(0, 0), {}, /at least one row/],
      [[results, short], {}, /on the same rows/],
      [short, {}, /at least 32 bars, got 31/],
      [undated, {}, /periodsPerYear must be known/],
      [results, { significance: 5 }, /0.05 is 5%/],
      [results, { significance: 1e-4 }, /needs more resamples/],
      [results, { blocks: 7 }, /blocks must be even/],
      [results, { benchmark: "hold" }, /Did you mean "holding"|"cash", "holding"/],
      [await sweep({ strategy: fickle, data }), quick, /gave other returns when it was run again/],
    ])
      await expect(judgeSweep(given, options)).rejects.toThrow(message);
  });
});

test("over 40 seeds, the best of a sweep on noise seldom passes, and a planted trend mostly does", async () => {
  const passes = async (drift) => {
    let count = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = createRandom({ seed });
      let [price, side] = [100, 1];
      const close = new Float64Array(500).map(() => {
        if (random.uniform() < 1 / 60) side = -side;
        return (price *= 1 + side * drift + 0.01 * random.normal());
      });
      const results = await sweep({
        strategy: "sma-cross",
        data: { close: frame(close) },
        params: { fast: [2, 4, 8], slow: range(10, 50, 10) },
        portfolio: { direction: "both", periodsPerYear: 252 },
      });
      count += (await judgeSweep(results, { seed, resamples: 100, blocks: 2 })).passed;
    }
    return count;
  };
  // A true rate of 5% gives more than 5 of 40 about once in 70 times.
  expect(await passes(0)).toBeLessThanOrEqual(5);
  expect(await passes(0.004)).toBeGreaterThanOrEqual(32);
});

test("the intervals of a late listing are of its own rows, and the findings say what the test counts", async () => {
  const { close } = syntheticPrices({ seed: 2, rows: 300 });
  const late = close.column(0).map((price, t) => (t < 180 ? NaN : price));
  const data = { close: frame({ LATE: late, OLD: close.column(0) }, { index: close.index }) };
  const all = await sweep({ strategy: "sma-cross", data, params: { fast: 3, slow: 10 } });
  const results = all.filter(({ symbol }) => symbol === "LATE");
  const { candidate, findings } = await judgeSweep(results, { resamples: 50, blocks: 4 });
  for (const [name, { estimate }] of Object.entries(candidate.intervals))
    expect(estimate, name).toBeCloseTo(results.at(0)[name], 10);
  expect(findings[2]).toContain("counts as flat the 180 on which LATE");
});
