import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { frame, looksAhead, markLookAhead, mean, shift, sliceRows, std, withSettings } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { stopWorkers } from "@quantvine/execution";
import {
  loadBases,
  metaModel,
  metaModelPlugin,
  metaStrategy,
  preprocessors,
  randomForest,
} from "@quantvine/meta-model";
import { metrics, rollingMetric } from "@quantvine/portfolio";
import { use } from "@quantvine/registry";
import { defineStrategy, findLookAhead, sweep, walkForward } from "@quantvine/research";
import { localTracker } from "@quantvine/research/trackers";
import { afterAll, describe, expect, test } from "vitest";
import { regimeMarket, regimeOptions } from "../../../apps/bench/src/regime-market.js";

afterAll(stopWorkers);

const data = syntheticPrices({ seed: 5, rows: 400, symbols: ["AAA", "BBB"] });
const change = (prices, convert) =>
  Object.fromEntries(["open", "high", "low", "close"].map((name) => [name, convert(prices[name])]));
const head = (prices, end) => change(prices, (part) => sliceRows(part, { end }));
const only = (prices, col) => change(prices, (part) => frame(part.column(col), { index: part.index }));
const trend = { strategy: "sma-cross", params: { fast: 3, slow: 10 }, name: "trend" };
const reversion = { strategy: "rsi-reversion", params: { window: 3 }, name: "reversion" };
const terms = { bases: [trend, reversion], window: 20, nSteps: 5, splits: { train: 100, test: 50 } };
const near = (ours, theirs) => {
  expect(ours.length).toBe(theirs.length);
  const close = (x, y) => Object.is(x, y) || Math.abs(x - y) <= 1e-9 * Math.max(1, Math.abs(y));
  expect(Array.from(ours).findIndex((value, row) => !close(value, theirs[row]))).toBe(-1);
};
const ownBacktest = async ({ strategy, params = {} }, prices, portfolio) =>
  (await sweep({ strategy, params, data: prices, portfolio, metrics: ["totalReturn"] })).portfolio(0);

describe("rewards", () => {
  const single = only(data, 0);

  test.each([{ fees: 0.002, slippage: 0.001 }, { price: "close", fees: 0.002 }, { direction: "both" }])(
    "are those of a base's own backtest, with %o",
    async (portfolio) => {
      const options = { ...portfolio, periodsPerYear: 252 };
      const { rewards } = await metaModel({ ...terms, data: single, portfolio: options, metric: "annualReturn" });
      const returns = (await ownBacktest(trend, single, options)).returns();
      near(
        rewards.column("trend"),
        rollingMetric("annualReturn", returns, { window: 20, periodsPerYear: 252 }).column(0),
      );
    },
  );

  test("can be any registered metric, and over the whole data are the portfolio's own", async () => {
    const portfolio = { fees: 0.001, riskFreeRate: 0.02 };
    const own = await ownBacktest(trend, single, portfolio);
    const sorting = { name: "sorting", better: "higher", compute: ({ returns }) => returns.sort()[3] };
    const bases = [trend, reversion, defineStrategy({ name: "hold", signals: () => ({ entries: true }) })];
    for (const metric of [...metrics.list().filter(({ name }) => name !== "benchmarkReturn"), sorting]) {
      const options = { window: 400, minPeriods: 20, featureWindow: 20, splits: { train: 350, test: 50 } };
      const { rewards } = await metaModel({ ...options, bases, data: single, portfolio, metric });
      expect(rewards.column("trend").at(-1), metric.name).toBeCloseTo(own.metric(metric)[0], 9);
    }
  });

  test("rank cash above a loss", async () => {
    const cash = defineStrategy({ name: "cash", signals: () => ({ weights: 0 }) });
    const { rewards, leaders } = await metaModel({ ...terms, bases: [trend, cash], data });
    const losing = [...leaders.keys()].filter((t) => rewards.column("trend")[t] < 0);
    expect(losing.length).toBeGreaterThan(20);
    expect(new Set(losing.map((t) => leaders[t]))).toEqual(new Set([1]));
  });

  test("count an entry that waits for a late listing", async () => {
    const late = change(data, (part) =>
      frame([part.column(0), part.column(1).slice().fill(NaN, 0, 30)], { index: part.index }),
    );
    const hold = defineStrategy({
      name: "hold",
      signals: ({ close }) => ({ entries: close.map((_, t) => +(t === 0)) }),
    });
    const { comparison } = await metaModel({ ...terms, bases: [trend, hold], data: late });
    expect(comparison.select({ strategy: "hold" }).exposure().column(0)[5]).toBeCloseTo(1, 2);
  });
});

test("a window is fitted on its purged training rows alone", async () => {
  const seen = [];
  const row = { name: "row", compute: ({ close }) => close.column(0).map((_, t) => t) };
  const preprocessor = { name: "spy", fit: (x) => (seen.push([...x[0]]), preprocessors.get("standardScaler").fit(x)) };
  const { windows, leaders, targets } = await metaModel({ ...terms, data, features: [row], preprocessor });
  near(targets, shift(leaders, { n: -5 }));
  expect(looksAhead(targets)).toBe(true);
  const usable = (start) => [...targets.keys()].filter((t) => t >= start - 100 && t + 5 < start && targets[t] >= 0);
  expect([...windows.field("testStartRow")]).toEqual([100, 150, 200, 250, 300, 350]);
  expect(seen).toEqual([100, 150, 200, 250, 300, 350].map(usable));
  expect([...windows.field("trainLastRow")]).toEqual([94, 144, 194, 244, 294, 344]);
});

describe("trading", () => {
  const layout = { index: data.close.index, labels: data.close.labels };
  const flat = {
    close: frame(
      [0, 1].map((col) => new Float64Array(400).map((_, t) => 10 + col + 1e-6 * Math.sin(t / 5 + col))),
      layout,
    ),
  };
  const once = (name, weights) =>
    defineStrategy({
      name,
      scope: "universe",
      signals: () => ({
        weights: frame(
          weights.map((w) => new Float64Array(400).fill(NaN).fill(w, 0, 1)),
          layout,
        ),
      }),
    });
  const row = { name: "row", compute: ({ close }) => close.column(0).map((_, t) => t) };
  const scripted = (second) => ({
    features: [row],
    preprocessor: "none",
    classifier: {
      name: "script",
      fit: () => ({ probabilities: ([t]) => [t.map((x) => +!second(x)), t.map((x) => +second(x))] }),
    },
  });

  test("a switch closes and opens positions at the next price, and trades only the difference", async () => {
    const bases = [once("long", [0.5, 0.5]), once("spread", [0.25, -0.5])];
    const { portfolio, switches, comparison } = await metaModel({
      ...terms,
      ...scripted((t) => t >= 120 && t < 130),
      bases,
      data: flat,
    });
    const orders = portfolio.orders
      .toArray()
      .map(({ row, col, side, size, price }) => [row + 100, col, side, Math.round(size * price)]);
    expect(orders.sort()).toEqual([
      [101, 0, "buy", 50],
      [101, 1, "buy", 50],
      [121, 0, "sell", 25],
      [121, 1, "sell", 100],
      [131, 0, "buy", 25],
      [131, 1, "buy", 100],
    ]);
    expect(switches).toBe(2);
    expect(comparison.groups.map(({ strategy }) => strategy)).toEqual([
      "meta-model",
      "long",
      "spread",
      "equal mix",
      "current leader",
    ]);
    expect(comparison.select({ strategy: "equal mix" }).exposure().column(0)[10]).toBeCloseTo(0.375, 4);
  });

  test("a switch between hedges that have outgrown the margin keeps the legs in proportion", async () => {
    // From row 110 both prices stand at three times their start, so each base holds 1.35 of its value a leg.
    const grown = {
      close: frame(
        flat.close.columns.map((x) => x.map((price, t) => price * (t < 110 ? 1 : 3))),
        layout,
      ),
    };
    const bases = [once("one way", [0.45, -0.45]), once("the other", [-0.45, 0.45])];
    const weightsAt = async (second, row, portfolio) => {
      const account = (await metaModel({ ...terms, ...scripted(second), bases, data: grown, portfolio })).portfolio;
      const value = account.value().column(0)[row - 100];
      return account
        .holdings()
        .columns.map((units, col) => +((units[row - 100] * grown.close.column(col)[row]) / value).toFixed(3));
    };
    expect(await weightsAt((t) => t >= 120, 119)).toEqual([1.35, -1.35]);
    expect(await weightsAt((t) => t >= 120, 122)).toEqual([-0.5, 0.5]);
    expect(await weightsAt((t) => t >= 120, 122, { leverage: 2 })).toEqual([-1, 1]);
    expect(await weightsAt((t) => t >= 120, 121, { leverage: 3 })).toEqual([-1.35, 1.35]);
  });

  test("symbols limits what is traded, and not the market's state", async () => {
    const options = { ...terms, portfolio: { fees: 0.001 } };
    const [all, some] = [await metaModel({ ...options, data }), await metaModel({ ...options, data, symbols: "BBB" })];
    expect(some.features.columns).toEqual(all.features.columns);
    expect(new Set(some.portfolio.orders.field("col"))).toEqual(new Set([1]));
    near(some.rewards.column(0), (await metaModel({ ...options, data: only(data, 1) })).rewards.column(0));
  });

  test("a single class needs no classifier, and gives that base's account", async () => {
    const rising = {
      close: frame(
        new Float64Array(400).map((_, t) => 100 + t + Math.sin(t) / 4),
        { index: layout.index },
      ),
    };
    const side = (weights) => defineStrategy({ name: `at ${weights}`, signals: () => ({ weights }) });
    const results = await metaModel({ ...terms, bases: [side(-0.1), side(0.5)], data: rising });
    expect([results.accuracy, results.majorityAccuracy, results.switches]).toEqual([1, 1, 0]);
    expect(new Set(results.probabilities.column(1).slice(100))).toEqual(new Set([1]));
    near(results.portfolio.value().column(0), results.comparison.select({ strategy: "at 0.5" }).value().column(0));
  });

  test("says when a base's stops are followed late", async () => {
    const results = await metaModel({ ...terms, bases: [{ ...trend, portfolio: { slStop: 0.005 } }, reversion], data });
    expect(String(results)).toMatch(/followed only after that bar.*: trend\.$/m);
    expect(String(await metaModel({ ...terms, data }))).not.toMatch("followed only");
  });
});

describe("as a strategy", () => {
  const options = { ...terms, portfolio: { fees: 0.001 } };

  test("it trades as metaModel does, and can be swept and walked forward", async () => {
    const strategy = metaStrategy(options);
    const results = await sweep({ strategy, data, params: { nSteps: [5, 10] } });
    for (const [row, nSteps] of [5, 10].entries()) {
      const { portfolio, startRow } = await metaModel({ ...options, nSteps, data });
      near(results.portfolio(row).value().column(0).slice(startRow), portfolio.value().column(0));
    }
    const walked = await walkForward({
      strategy,
      data,
      params: { nSteps: [5, 10] },
      splits: { train: 200, test: 100 },
    });
    expect(walked.portfolio.orders.length).toBeGreaterThan(10);
    expect((await sweep({ strategy, data: head(data, 90) })).at(0).tradeCount).toBe(0);
  });

  test("the costs and the direction that a sweep gives or varies reach its rewards and its bases", async () => {
    const strategy = metaStrategy(terms);
    const swept = await sweep({ strategy, data, params: { fees: [0, 0.01] }, portfolio: { direction: "both" } });
    for (const { fees, totalReturn } of swept.toArray()) {
      const { portfolio } = await metaModel({ ...terms, data, portfolio: { fees, direction: "both" } });
      expect(totalReturn).toBeCloseTo(portfolio.metric("totalReturn")[0], 12);
    }
    const portfolio = { fees: new Float64Array(200).map((_, t) => t / 2e4) };
    const report = await findLookAhead({ strategy, data: head(data, 200), portfolio, cuts: 4 });
    expect(report).toMatchObject({ leaks: false, traded: true });
  });

  test("it is registered under a name, with plain parameters, which workers find too", async () => {
    await expect(sweep({ strategy: "meta-model", data })).rejects.toThrow('import "@quantvine/meta-model/register"');
    use(metaModelPlugin());
    const params = { bases: "breakout+rsi-reversion", features: "trend+volatility", window: 20, train: 100, test: 50 };
    const own = { bases: ["breakout", "rsi-reversion"], features: ["trend", "volatility"], nSteps: 1 };
    const { portfolio } = await metaModel({ ...terms, ...own, data });
    const options = { strategy: "meta-model", data, params };
    for (const more of [{}, { engine: "threads", workers: 1 }])
      expect((await sweep({ ...options, ...more })).at(0).totalReturn).toBeCloseTo(
        portfolio.metric("totalReturn")[0],
        12,
      );
    expect(await findLookAhead({ ...options, cuts: 4 })).toMatchObject({ leaks: false, traded: true });
    for (const bases of ["breakout", "breakout+meta-model"])
      await expect(sweep({ ...options, params: { bases } })).rejects.toThrow(
        `with bases="${bases}": meta-model: bases must be two or more other strategies, joined by "+"`,
      );
    await expect(sweep({ ...options, params: { features: 3 } })).rejects.toThrow('names joined by "+"');
  });

  const weekdays = new Float64Array(250).map((_, t) => Date.UTC(2020, 0, 6 + t + 2 * Math.floor(t / 5)));
  const gappy = change(head(data, 250), ({ columns, labels }) =>
    frame([columns[0], columns[1].map((x, t) => (t < 15 || t % 37 === 0 ? NaN : x))], { index: weekdays, labels }),
  );
  test.each([
    {},
    { metric: "calmarRatio", portfolio: { direction: "both", slStop: 0.01, riskFreeRate: 0.05 } },
    { classifier: randomForest({ trees: 3 }), downsample: "1 week", featureWindow: 6 },
  ])("it passes findLookAhead, and its probabilities ignore later rows: case %#", async (more) => {
    const report = await findLookAhead({ strategy: metaStrategy({ ...options, ...more }), data: gappy, cuts: 12 });
    expect(report).toMatchObject({ leaks: false, traded: true });
    const whole = await metaModel({ ...options, ...more, data: gappy });
    for (const end of [151, 153, 201]) {
      const part = await metaModel({ ...options, ...more, data: head(gappy, end) });
      for (const name of ["probabilities", "rewards"]) near(part[name].column(0), whole[name].column(0).slice(0, end));
    }
  });

  test("findLookAhead catches a feature that peeks", async () => {
    const peek = { name: "peek", compute: ({ close }) => close.column(0).map((x, t, all) => (all[t + 5] ?? x) / x) };
    const strategy = metaStrategy({ ...options, features: [peek] });
    expect((await findLookAhead({ strategy, data: head(data, 200), cuts: 10 })).leaks).toBe(true);
  });
});

describe("out of sample", () => {
  const study = (strength, count) =>
    Promise.all(
      Array.from({ length: count }, (_, i) =>
        metaModel({ ...regimeOptions, data: regimeMarket(i + 1, 4000, strength) }),
      ),
    );

  test("it beats each base where regimes are planted", async () => {
    for (const { comparison, accuracy, majorityAccuracy } of await study(0.3, 4)) {
      const [own, ...others] = comparison.metric("sharpeRatio");
      expect(own).toBeGreaterThan(Math.max(...others.slice(0, 4)));
      expect(accuracy).toBeGreaterThan(majorityAccuracy);
    }
  });

  test("on noise it does no better than the majority", async () => {
    const runs = await study(0, 8);
    const tValue = (values) => mean(values) / (std(values) / Math.sqrt(values.length));
    expect(tValue(runs.map(({ accuracy, majorityAccuracy }) => accuracy - majorityAccuracy))).toBeLessThan(2);
  });
});

describe("bases from a tracker", () => {
  const folder = mkdtempSync(join(tmpdir(), "quantvine-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const tracker = localTracker({ folder });
  const log = (experiment, options) => sweep({ data: head(data, 220), track: { experiment, tracker }, ...options });

  test("are the best distinct runs, and are traded only after the prices that picked them", async () => {
    const swept = await log("trend", {
      strategy: "sma-cross",
      params: { fast: [2, 3, 5], slow: [10, 20] },
      portfolio: { fees: 0.001 },
    });
    const bases = await loadBases({ experiment: "trend", tracker, count: 5 });
    const best = new Set(
      swept
        .best("sharpeRatio")
        .toArray()
        .map(({ fast, slow }) => `sma-cross fast=${fast}, slow=${slow}`),
    );
    expect(bases.map(({ name }) => name)).toEqual([...best].slice(0, 5));
    const options = { ...terms, bases, portfolio: { fees: 0.001 } };
    expect((await metaModel({ ...options, data })).startRow).toBe(220);
    await expect(metaModel({ ...options, data: head(data, 220) })).rejects.toThrow("no row is out of sample");
    expect(String(await metaModel({ ...options, data, allowLookAhead: true }))).toMatch("this is not out of sample");
    await expect(metaModel({ ...terms, bases, data })).rejects.toThrow(
      /^metaModel: portfolio.fees must be given, as the base/,
    );
  });

  test("are named by the parameters that are not the defaults", async () => {
    await log("named briefly", { strategy: "sma-cross", params: { fast: [3] } });
    const [{ name, params }] = await loadBases({ experiment: "named briefly", tracker });
    expect([name, params]).toEqual(["sma-cross fast=3", { fast: 3, slow: 50 }]);
  });

  test("run no code that the tracker names", async () => {
    const [module, witness] = [join(folder, "strategy.mjs"), join(folder, "ran")];
    writeFileSync(module, `import fs from "node:fs"; fs.writeFileSync(${JSON.stringify(witness)}, "");`);
    const strategy = defineStrategy({ name: module, signals: () => ({ weights: 1 }) });
    await log("named", { strategy });
    await expect(loadBases({ experiment: "named", tracker })).rejects.toThrow("No code is loaded for a tracker");
    await expect(metaModel({ bases: [module, trend], data })).rejects.toThrow("Unknown strategy");
    expect((await loadBases({ experiment: "named", tracker, strategies: [strategy] }))[0].strategy).toBe(strategy);
    expect(existsSync(witness)).toBe(false);
  });

  test("are refused if an option could not be logged", async () => {
    await log("partial", { strategy: "sma-cross", params: { fast: 3 }, portfolio: { adjust() {} } });
    await expect(loadBases({ experiment: "partial", tracker })).rejects.toThrow("without portfolio.adjust");
  });
});

test("it reports progress, stops on a signal, and refuses fills before the close from the settings too", async () => {
  const done = [];
  await metaModel({ ...terms, data, onProgress: (progress) => done.push([progress.done, progress.total]) });
  expect([done[0], done.at(-1)]).toEqual([
    [0, 6],
    [6, 6],
  ]);
  await expect(metaModel({ ...terms, data, signal: AbortSignal.abort(new Error("enough")) })).rejects.toThrow("enough");
  await expect(withSettings({ portfolio: { price: "open" } }, () => metaModel({ ...terms, data }))).rejects.toThrow(
    "cannot fill before it",
  );
});

test.each([
  [{ bases: [trend] }, "bases must be a list of two or more"],
  [{ bases: [trend, trend] }, 'the name of each base must be its own, got "trend"'],
  [{ bases: [trend, { strategy: "sma-cross", params: { fats: 1 } }] }, 'Did you mean "fast"'],
  [{ bases: [trend, { strategy: "sma-cross", params: { fast: 99 } }] }, 'values that "sma-cross" accepts'],
  [{ symbols: ["AAB"] }, "AAB"],
  [{ symbols: [] }, "symbols must be at least one"],
  [{ nSteps: 0 }, "nSteps must be a whole number of at least 1"],
  [{ nSteps: 90 }, "the last 90 of each training set are purged"],
  [{ window: 500 }, "no base ever leads"],
  [{ featureWindow: 900 }, 'the feature "volatility" is NaN on every row'],
  [{ downsample: "1 week" }, "featureWindow must be given with downsample"],
  [{ features: ["trnd"] }, 'Did you mean "trend"'],
  [{ features: ["correlation"], data: only(data, 0) }, "two or more symbols"],
  [{ features: [{ name: "short", compute: () => [1] }] }, 'the feature "short" must be of the 400 rows'],
  [{ features: [{ name: "label", compute: ({ close }) => markLookAhead(close) }] }, "made from past rows only"],
  [{ splits: { splitter: "purgedKFold", horizon: 1 } }, "trained on rows before those that they test"],
  [{ portfolio: { price: "open" } }, "cannot fill before it"],
  [{ portfolio: { cashDeposits: 1 } }, "cashDeposits"],
  [{ classifier: { name: "odd", fit: () => ({ probabilities: ([x]) => [x, x] }) } }, "shares that add up to 1"],
])("bad input gets its reason: %#", async (options, message) => {
  await expect(metaModel({ ...terms, data, ...options })).rejects.toThrow(message);
});

test("tradeFrom holds back the predictions and every account, but neither rewards nor training", async () => {
  const riskFreeRate = Float64Array.from(data.close.index.times, (_, t) => (t % 9 ? NaN : 0.03));
  const plain = await metaModel({ ...terms, data, portfolio: { riskFreeRate: 0.03 } });
  const portfolio = { riskFreeRate, tradeFrom: { row: 230 } };
  const late = await metaModel({ ...terms, data, portfolio });
  near(late.rewards.column("trend"), plain.rewards.column("trend"));
  expect(late.predictions).toEqual(plain.predictions.slice().fill(NaN, 0, 230));
  expect(late.startRow).toBe(230);
  const swept = await sweep({
    strategy: metaStrategy(terms),
    data,
    portfolio,
    metrics: ["sharpeRatio", "annualReturn"],
  });
  for (const name of ["sharpeRatio", "annualReturn"]) near(swept.field(name), late.portfolio.metric(name));
});
