import { syntheticPrices } from "@quantvine/data";
import { fromHolding, fromSignals } from "@quantvine/portfolio";
import { defineStrategy } from "@quantvine/research";
import { expect, test } from "vitest";
import { stressTest } from "./index.js";

const daily = syntheticPrices({ seed: 2, rows: 700 });
const data = daily.resample({ timeframe: "1 week" });
const always = (own) =>
  defineStrategy({ name: "always", signals: ({ close }) => ({ entries: close.map(() => 1), ...own }) });
const terms = { data, trials: 2, generator: "bootstrap", metrics: ["totalReturn"] };

test.each([
  ["detail", daily, "has no finer bars"],
  ["splitRatio", data.close.column(0).map((_, t) => (t === 9 ? 2 : 1)), "has no splits"],
])("%s describes the real bars, and is refused whoever sets it", async (name, value, remedy) => {
  const refusal = { code: "real-series", argument: name, message: expect.stringContaining(remedy) };
  await expect(stressTest({ ...terms, strategy: always(), portfolio: { [name]: value } })).rejects.toMatchObject(
    refusal,
  );
  await expect(stressTest({ ...terms, strategy: always({ [name]: value }) })).rejects.toMatchObject(refusal);
});

test("the strategy and holding are held to each generated market's own volume", async () => {
  const initCash = data.close.column(0)[0] * data.volume.column(0)[0];
  const portfolio = { initCash, volumeLimit: 0.1, feePerUnit: 0.01 };
  const stress = await stressTest({ ...terms, strategy: always(), portfolio });
  const { values, holdingValues } = stress.distribution("totalReturn");
  const market = stress.market(1);
  const plain = fromSignals({ data: market, entries: market.close.column(0).map(() => 1), ...portfolio });
  expect(plain.orders.length).toBeGreaterThan(3);
  expect(values[1]).toBe(plain.metric("totalReturn")[0]);
  expect(holdingValues[1]).toBe(fromHolding({ data: market, ...portfolio }).metric("totalReturn")[0]);
});
