import { frame, perColumn } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { expect, test } from "vitest";
import { metaModel } from "./index.js";

const terms = {
  bases: [
    { strategy: "sma-cross", params: { fast: 3, slow: 9 } },
    { strategy: "sma-cross", params: { fast: 2, slow: 20 } },
  ],
  window: 12,
  nSteps: 3,
  splits: { train: 70, test: 40 },
};
const { close } = syntheticPrices({ seed: 3, rows: 260, symbols: ["A"] });
const changed = (convert) => frame([close.column(0).map(convert)], { index: close.index, labels: close.labels });

test("a future is followed with as many contracts as its margin allows, like a stock at that leverage", async () => {
  const run = (portfolio) => metaModel({ ...terms, data: { close }, portfolio: { price: "close", ...portfolio } });
  const future = await run({ marginPerUnit: changed((price) => (10 * price) / 3), multiplier: 10 });
  const stock = await run({ leverage: 3 });
  expect(Math.max(...future.weights.column(0).filter(Number.isFinite))).toBeCloseTo(3, 9);
  expect(future.portfolio.metric("totalReturn")[0]).toBeCloseTo(stock.portfolio.metric("totalReturn")[0], 9);
});

test("prices below zero are refused", async () => {
  const data = { close: changed((price, t) => (t === 100 ? -5 : price)) };
  await expect(metaModel({ ...terms, data, portfolio: { marginPerUnit: 50 } })).rejects.toThrow(
    /the close of A at .* must be at least 0, got -5/,
  );
});

test("a split that splitRatio names is no jump", async () => {
  const data = { close: changed((price, t) => (t < 30 ? price : price / 4)) };
  const codes = async (portfolio) => (await metaModel({ ...terms, data, portfolio })).warnings.map(({ code }) => code);
  expect(await codes({})).toEqual(["price-jump"]);
  expect(await codes({ splitRatio: changed((_, t) => (t === 30 ? 4 : NaN)) })).toEqual([]);
});

test("what was scaled or in doubt on a base's paper account is told, with the base's name", async () => {
  const data = syntheticPrices({ seed: 3, rows: 260, symbols: ["A", "B"] });
  const hedge = { name: "hedge", scope: "universe", signals: () => ({ weights: perColumn([1, -1]) }) };
  const tight = { ...terms.bases[0], name: "tight", portfolio: { slStop: 0.001, tpStop: 0.001 } };
  const { warnings } = await metaModel({ ...terms, bases: [hedge, tight], data });
  expect(warnings).toEqual([
    { code: "beyond-buying-power", message: expect.stringContaining('In the base "hedge": The targets') },
    { code: "ambiguous-bars", message: expect.stringContaining('In the base "tight"') },
  ]);
});
