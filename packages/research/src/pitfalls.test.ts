import { frame, range } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { createRandom } from "@quantvine/math";
import { findLookAhead, judgeSweep, sweep, walkForward } from "@quantvine/research";
import { expect, test } from "vitest";

const data = syntheticPrices({ seed: 1, rows: 200 });
const own = (signals, params = {}) => ({ name: "own", params, signals });

test("small targets on a driftless market do not pass for an edge", async () => {
  const strategy = own(({ close }, { every }) => ({ entries: close.map((_, t) => Number(t % every === 0)) }), {
    every: 20,
  });
  let passed = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = createRandom({ seed });
    let price = 100;
    const close = frame(new Float64Array(500).map(() => (price *= 1 + 0.01 * random.normal())));
    const params = { every: range(20, 120, 20), tpStop: [0.001, 0.002, 0.005, 0.01] };
    const results = await sweep({
      strategy,
      data: { close },
      params,
      portfolio: { periodsPerYear: 252 },
      metrics: ["totalReturn"],
    });
    passed += Number((await judgeSweep(results, { seed, resamples: 199, blocks: 4 })).passed);
  }
  // 5% of 200, plus two standard errors.
  expect(passed).toBeLessThanOrEqual(16);
});

test("a fill at a bar's own open, high or low must not depend on how that bar ends", async () => {
  const leaks = async (decide) => (await findLookAhead({ strategy: own(decide), data })).leaks;
  const even = (close) => close.map((_, t) => Number(t % 2 === 0));
  const turns = ({ close }, buy, sell) => ({
    exits: even(close).map((x) => 1 - x),
    price: close.map((_, t) => (t % 2 ? sell : buy)[t]),
  });
  expect(
    await leaks((b) => ({
      ...turns(b, b.open, b.close),
      entries: even(b.close).map((x, t) => x * (b.close[t] > b.open[t])),
    })),
  ).toBe(true);
  expect(await leaks((b) => ({ ...turns(b, b.low, b.high), entries: even(b.close) }))).toBe(true);
  expect(await leaks((b) => ({ ...turns(b, b.open, b.close), entries: even(b.close) }))).toBe(false);
});

test("weights stay weights beside an unset sizeType, and holding is not diluted by deposits", async () => {
  const run = (extra, portfolio) => sweep({ strategy: own(() => ({ weights: 1, ...extra })), data, portfolio });
  expect((await run({ sizeType: undefined })).toArray()).toEqual((await run({})).toArray());
  const { close } = data;
  expect((await run({}, { cashDeposits: 10 })).holding(0).metric("totalReturn")[0]).toBeCloseTo(
    close.column(0).at(-1) / close.column(0)[0] - 1,
    12,
  );
});

test.each([
  [{ fundingRate: 0.001 }],
  [{ fundingRate: -0.002, fees: 0.001 }],
  [{ fundingRate: 0.003, interestRate: 0.2 }],
  [{ cashEarnings: 0.05 }],
  [{ cashDividends: 0.1, multiplier: 5, slippage: 0.01, fixedFees: 1 }],
])("a strategy that only holds ties with holding, under %o", async (costs) => {
  const strategy = { name: "hold", signals: () => ({ entries: true }) };
  const trials = { strategy, data: syntheticPrices({ seed: 1, rows: 120 }), portfolio: { price: "close", ...costs } };
  const results = await sweep(trials);
  expect(results.holding(0).value().column(0)).toEqual(results.portfolio(0).value().column(0));
  expect((await judgeSweep(results, { benchmark: "holding", resamples: 49, blocks: 4 })).candidate).toBeUndefined();
});

test("holding pays funding, in a sweep and in a walk-forward", async () => {
  const { index } = syntheticPrices({ seed: 1, rows: 30 });
  const strategy = { name: "hold", signals: () => ({ entries: true }) };
  const trials = {
    strategy,
    data: { close: frame(Array(30).fill(100), { index }) },
    portfolio: { fundingRate: 0.001 },
  };
  // One unit is carried into each bar but the first, at 0.1 a bar, on an account of 100.
  expect((await sweep(trials)).holding(0).metric("totalReturn")[0]).toBeCloseTo(-0.029, 12);
  const walk = await walkForward({ ...trials, splits: { train: 10, test: 10 }, metric: "totalReturn" });
  expect(walk.holding.metric("totalReturn")[0]).toBeCloseTo(-0.019, 12);
});
