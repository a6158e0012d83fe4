import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { kendallTau } from "@quantvine/copulas";
import { crossedAbove, crossedBelow, frame, mean, std, withSettings } from "@quantvine/core";
import { notePriceBasis } from "@quantvine/core/internal";
import { syntheticPrices } from "@quantvine/data";
import { stopWorkers } from "@quantvine/execution";
import { garchModel } from "@quantvine/garch";
import { sma } from "@quantvine/indicators";
import { fromHolding, fromSignals } from "@quantvine/portfolio";
import { sweep } from "@quantvine/research";
import { blockBootstrap, copulaGarch, stressTest } from "@quantvine/scenarios";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "quantvine-"));
afterAll(() => (rmSync(folder, { recursive: true }), stopWorkers()));

const margin = garchModel({ mu: 4e-4, omega: 2e-6, "alpha[1]": 0.08, "beta[1]": 0.9 });
const truth = copulaGarch({ margins: { A: margin, B: margin }, returnType: "log", periodsPerYear: 252 });
const data = syntheticPrices({ seed: 3, rows: 400, symbols: ["A", "B"] });
const FIELDS = ["open", "high", "low", "close", "volume"];
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** B lists late and A has a gap. */
const ragged = Object.fromEntries(
  FIELDS.map((field) => {
    const [a, b] = data[field].columns;
    return [
      field,
      frame({ A: a.slice().fill(NaN, 300, 303), B: b.slice().fill(NaN, 0, 150) }, { index: data.close.index }),
    ];
  }),
);
const run = {
  strategy: "sma-cross",
  params: { fast: 5, slow: 20 },
  portfolio: { fees: 0.001, slStop: 0.03 },
  trials: 30,
};

test.each(["copulaGarch", "bootstrap"])(
  "%s markets are sound bars, and each figure is a sweep's on them",
  async (generator) => {
    const stress = await stressTest({ ...run, data: ragged, generator });
    expect(codes(stress)).toContain("short-overlap");
    const swept = async (prices) =>
      (await sweep({ strategy: run.strategy, params: run.params, portfolio: run.portfolio, data: prices })).toArray();
    const market = stress.market(17);
    const [real, generated] = [await swept(ragged), await swept(market)];
    ["A", "B"].forEach((symbol, k) => {
      const [open, high, low, close, volume] = FIELDS.map((field) => market[field].column(k));
      for (const field of FIELDS)
        expect([...market[field].column(k)].map(Number.isNaN)).toEqual([...ragged[field].column(k)].map(Number.isNaN));
      expect(close[150 * k]).toBe(ragged.close.column(k)[150 * k]);
      expect(
        close.some(
          (price, t) =>
            high[t] < Math.max(price, open[t]) || low[t] > Math.min(price, open[t]) || low[t] <= 0 || volume[t] < 0,
        ),
      ).toBe(false);
      const { values, history, historyRank, median, beatsHolding, holdingValues } = stress.distribution(
        "totalReturn",
        symbol,
      );
      expect([history, values[17]]).toEqual([real[k].totalReturn, generated[k].totalReturn]);
      expect(historyRank).toBeCloseTo(values.filter((value) => value < history).length / 30, 14);
      expect(beatsHolding).toBeCloseTo(values.filter((value, i) => value > holdingValues[i]).length / 30, 14);
      expect(median).toBeCloseTo(mean(values.slice().sort().subarray(14, 16)), 14);
      expect(stress.portfolio(17, symbol).metric("totalReturn")[0]).toBeCloseTo(values[17], 12);
      expect(stress.toArray()[30 * k + 17]).toMatchObject({ trial: 17, symbol, maxDrawdown: generated[k].maxDrawdown });
    });
    expect(String(stress)).toMatch(/sma-cross \(fast=5, slow=20.*on 30 .* markets/);
  },
);

test.each(["copulaGarch", "bootstrap"])(
  "%s bars have the real ranges and gaps, and an open gives no close away",
  async (generator) => {
    const [close, high, low] = ["close", "high", "low"].map((field) => data[field].column(0));
    const open = close.map((price, t) => (t === 0 ? price : close[t - 1] * (1 + 0.004 * Math.sin(t * t))));
    const real = {
      open,
      close,
      high: high.map((price, t) => Math.max(price, open[t])),
      low: low.map((price, t) => Math.min(price, open[t])),
    };
    const shapeOf = ({ open, high, low, close }) => {
      const gaps = open.slice(1).map((price, t) => Math.log(price / close[t]));
      const bodies = close.slice(1).map((price, t) => Math.log(price / open[t + 1]));
      return [mean(high.map((price, t) => Math.log(price / low[t]))), std(gaps), kendallTau(gaps, bodies)];
    };
    const each = (prices, convert) =>
      Object.fromEntries(Object.entries(prices).map(([field, values]) => [field, convert(values)]));
    const stress = await stressTest({ ...run, data: each(real, (values) => frame(values)), generator });
    const shapes = Array.from({ length: 30 }, (_, trial) =>
      shapeOf(each(stress.market(trial), (field) => field.column(0))),
    );
    const [[range, gap, tau], typical] = [shapeOf(real), (i) => mean(shapes.map((shape) => shape[i]))];
    expect(Math.abs(typical(0) / range - 1)).toBeLessThan(0.07);
    expect(Math.abs(typical(1) / gap - 1)).toBeLessThan(0.07);
    expect(Math.abs(typical(2) - tau)).toBeLessThan(0.03);
  },
);

test("a module's strategy on the universe gives the same bits on every engine", async () => {
  const strategy = join(folder, "mix.mjs");
  writeFileSync(
    strategy,
    `export default { name: "mix", scope: "universe", params: { every: 9 },
      signals: ({ close }, { every }) => ({ weights: close.column(0).map((_, row) => (row % every ? NaN : 0.5)) }) };`,
  );
  const done = [];
  const serial = await stressTest({ strategy, data, trials: 70, onProgress: (progress) => done.push(progress.done) });
  expect([done[0], done.at(-1), serial.symbols]).toEqual([0, 70, ["universe"]]);
  for (const [engine, workers] of [
    ["threads", 1],
    ["threads", 2],
    ["processes", 2],
  ]) {
    const parallel = await stressTest({
      strategy,
      data,
      trials: 70,
      generator: serial.model,
      engine,
      workers,
    });
    expect([parallel.toArray(), parallel.toJSON()]).toEqual([serial.toArray(), serial.toJSON()]);
  }
});

test("a stress test refuses or reports what would mislead", async () => {
  const base = { ...run, data, generator: "bootstrap", trials: 5 };
  const refuses = (options, message) => expect(stressTest({ ...base, ...options })).rejects.toThrow(message);
  await refuses({ params: { fast: [5, 10] } }, "one combination");
  await refuses({ portfolio: { price: data.close } }, "real history's prices");
  await refuses({ generator: copulaGarch({ margins: { X: margin }, returnType: "log" }) }, "a model of A, B");
  await refuses({ generator: blockBootstrap(data, { periodsPerYear: 12 }) }, "bars a year");
  await refuses({ generator: truth, generatorOptions: {} }, "already fitted");
  await refuses({ signal: AbortSignal.abort(new Error("stopped")) }, "stopped");
  const idle = { name: "idle", signals: ({ close }) => ({ entries: new Uint8Array(close.length) }) };
  await refuses({ strategy: idle, params: {}, engine: "threads" }, "default export");
  const stress = await stressTest({
    ...base,
    strategy: idle,
    params: {},
    portfolio: { slStop: new Float64Array(400).fill(0.1) },
  });
  expect(codes(stress)).toEqual(["real-series"]);
  expect(stress.distribution("sharpeRatio", "A")).toMatchObject({ missing: 5, historyRank: NaN });
  expect(stress.distribution("totalReturn", "A").historyRank).toBe(0.5);
  const quiet = garchModel({ mu: 0, omega: 1e-8, "alpha[1]": 0.1, "beta[1]": 0.8 });
  const generator = copulaGarch({ margins: { A: quiet, B: quiet }, returnType: "log" });
  expect(codes(await stressTest({ ...base, generator }))).toEqual(["unlike-history", "unlike-history"]);
});

test.each(["copulaGarch", "bootstrap"])(
  "every %s market's figures are those of a plain backtest",
  async (generator) => {
    const stress = await stressTest({ ...run, data: ragged, generator, trials: 12, seed: 7 });
    for (let trial = 0; trial < stress.trials; trial++) {
      const market = stress.market(trial);
      const [fast, slow] = [5, 20].map((window) => sma(market.close, { window }));
      const signals = {
        entries: crossedAbove(fast, slow, { missing: "skip" }),
        exits: crossedBelow(fast, slow, { missing: "skip" }),
      };
      const traded = fromSignals({ data: market, ...signals, ...run.portfolio });
      const held = fromHolding({ data: market, fees: run.portfolio.fees });
      for (const { metric, symbol } of stress.stats) {
        const { values, holdingValues } = stress.distribution(metric, symbol);
        const col = stress.symbols.indexOf(symbol);
        expect(values[trial]).toBeCloseTo(traded.metric(metric)[col], 12);
        expect(holdingValues[trial]).toBeCloseTo(held.metric(metric)[col], 12);
      }
    }
    const longer = await stressTest({ ...run, data: ragged, generator, trials: 100, seed: 7, engine: "threads" });
    expect(longer.toArray().filter(({ trial }) => trial < 12)).toEqual(stress.toArray());
  },
);

test.each(["copulaGarch", "bootstrap"])("a %s drift is by the year that the backtest uses", async (generator) => {
  const idle = { name: "idle", signals: ({ close }) => ({ entries: new Uint8Array(close.length) }) };
  for (const close of [data.close, frame({ A: data.close.column(0) })]) {
    const options = { generator, generatorOptions: { drift: 1 }, portfolio: { periodsPerYear: 50 }, trials: 100 };
    const stress = await stressTest({ strategy: idle, data: { close }, ...options });
    expect(Math.abs(stress.distribution("annualReturn", "A").holdingMedian - 1)).toBeLessThan(0.04);
    expect(Math.abs(stress.markets[0].median - 1)).toBeLessThan(0.04);
  }
});

test("a stress test that cannot fit is refused with its size, before anything is fitted", async () => {
  const copula = () => expect.unreachable();
  // 27 figures of 8 bytes for each trial.
  await expect(stressTest({ ...run, data, trials: 1e10, generatorOptions: { copula } })).rejects.toThrow(
    /about 1.96 TiB.*fewer trials.*maxBytes/,
  );
  const stress = await stressTest({ ...run, data, generator: truth });
  withSettings({ memory: { maxBytes: 1e4 } }, () => expect(() => stress.toArray()).toThrow("distribution()"));
});

test("a symbol keeps its own clock in generated markets, on threads too", async () => {
  const path = join(folder, "clock.mjs");
  writeFileSync(
    path,
    `export default { name: "clock", signals: ({ index }) => ({ entries: index.zone === "Asia/Tokyo" }) };`,
  );
  const basis = { adjustment: "none", actions: [], zone: "Asia/Tokyo" };
  const [a, b] = data.close.columns;
  const close = frame({ A: notePriceBasis(a.slice(), basis), B: b }, { index: data.close.index });
  for (const engine of ["serial", "threads"]) {
    const options = { strategy: path, data: { close }, generator: "bootstrap", trials: 3, engine, workers: 1 };
    const rows = (await stressTest({ ...options, metrics: ["totalReturn"] })).toArray();
    expect(rows.map(({ totalReturn }) => totalReturn !== 0)).toEqual([true, true, true, false, false, false]);
  }
});

test("a warm-up and a risk-free series hold in every market, for the strategy and for holding", async () => {
  const strategy = { name: "always", signals: () => ({ entries: true }) };
  const terms = { strategy, data: ragged, generator: "bootstrap", trials: 10, metrics: ["totalReturn", "sharpeRatio"] };
  const portfolio = { price: "close", tradeFrom: data.close.index.format(200) };
  const riskFreeRate = Float64Array.from(data.close.index.times, (_, t) => (t % 9 ? NaN : 0.03));
  const stress = await stressTest({ ...terms, portfolio: { ...portfolio, riskFreeRate } });
  const steady = await stressTest({ ...terms, portfolio: { ...portfolio, riskFreeRate: 0.03 } });
  expect(codes(stress)).not.toContain("real-series");
  for (const symbol of ["A", "B"]) {
    const close = data.close.column(symbol);
    const { history, median, holdingMedian } = stress.distribution("totalReturn", symbol);
    expect(history).toBeCloseTo(close[399] / close[200] - 1, 10);
    expect(median).toBeCloseTo(holdingMedian, 10);
    expect(stress.distribution("sharpeRatio", symbol).median).toBeCloseTo(
      steady.distribution("sharpeRatio", symbol).median,
      8,
    );
  }
});
