import { dropNaN, frame, reindex } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { sweep } from "@quantvine/research";
import fc from "fast-check";
import { expect, test } from "vitest";
import { marketFeatures, metaModel, metaStrategy } from "./index.js";

const ROWS = 260;
const METRICS = ["totalReturn", "annualReturn", "sharpeRatio", "maxDrawdown", "tradeCount"];
const terms = {
  bases: [
    { strategy: "sma-cross", params: { fast: 3, slow: 9 } },
    { strategy: "sma-cross", params: { fast: 2, slow: 20 }, portfolio: { direction: "both", tdStop: 4 } },
  ],
  window: 12,
  nSteps: 3,
  splits: { train: 70, test: 40 },
};
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const closesOf = (seed, isMissing) => {
  const { close } = syntheticPrices({ seed, rows: ROWS, symbols: ["A", "B"], start: "2020-01-06" });
  return frame(
    close.columns.map((prices, col) => prices.map((price, t) => (isMissing(t, col) ? NaN : price))),
    { index: close.index, labels: close.labels },
  );
};
const weekends = (t, col) => col === 1 && t % 7 > 4;

test("blank rows change no figure, and are NaN in every series", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(1e6), fc.boolean(), fc.boolean(), async (seed, isMixed, isWeekly) => {
      const isBlank = (t) => t === 0 || t === ROWS - 1 || (t + seed) % 11 === 0;
      const blanked = closesOf(seed, (t, col) => isBlank(t) || (isMixed && weekends(t, col)));
      const rows = [...Array(ROWS).keys()].filter((t) => !isBlank(t));
      const clean = reindex(
        blanked,
        rows.map((t) => blanked.index.times[t]),
      );
      const fees = Float64Array.from({ length: ROWS }, (_, t) => 1e-5 * t);
      const options = { ...terms, ...(isWeekly && { downsample: "1 week", featureWindow: 4 }) };
      const all = await metaModel({ ...options, data: { close: blanked }, portfolio: { fees } });
      const own = await metaModel({
        ...options,
        data: { close: clean },
        portfolio: { fees: rows.map((t) => fees[t]) },
      });
      expect(String(all)).toBe(String(own));
      expect([all.startRow, all.windows.at(1).trainLastRow]).toEqual([
        rows[own.startRow],
        rows[own.windows.at(1).trainLastRow],
      ]);
      for (const name of METRICS) expect(all.comparison.metric(name)).toEqual(own.comparison.metric(name));
      const series = (results) => [
        ...["rewards", "features", "probabilities", "weights"].flatMap((name) => results[name].columns),
        ...["leaders", "targets", "predictions"].map((name) => results[name]),
      ];
      const spread = (values) => Float64Array.from(fees, (_, t) => values[rows.indexOf(t)] ?? NaN);
      expect(series(all)).toEqual(series(own).map(spread));
      const strategy = metaStrategy({ ...options, portfolio: { fees } });
      const bars = { close: blanked, index: blanked.index };
      expect(strategy.signals(bars, strategy.params).weights.columns).toEqual(all.weights.columns);
    }),
    { numRuns: 4 },
  ));

test("a base that trades each symbol alone sees that symbol's own bars", async () => {
  const close = closesOf(1, weekends);
  const seen = new Map();
  const signals = (bars) => (seen.set(bars.symbol, bars.close), { entries: true });
  await metaModel({ ...terms, bases: [terms.bases[0], { name: "spy", signals }], data: { close } });
  expect([...seen.values()]).toEqual(close.columns.map((prices) => prices.filter(Number.isFinite)));

  const stock = dropNaN(frame({ B: close.columns[1] }, { index: close.index }));
  const { comparison, startRow } = await metaModel({ ...terms, symbols: "B", data: { close } });
  const alone = (
    await sweep({ strategy: "sma-cross", params: terms.bases[0].params, data: { close: stock } })
  ).portfolio(0);
  const timesOf = ({ orders, index }) =>
    [...orders.field("row")].map((row) => index.times[row]).filter((time) => time > close.index.times[startRow + 4]);
  expect(timesOf(comparison.select({ strategy: "sma-cross fast=3, slow=9" }))).toEqual(timesOf(alone));
  expect(timesOf(alone).length).toBeGreaterThan(5);
});

test("a switch on a day when a market is shut reaches it on its next bar, though fills are at the close", async () => {
  const close = closesOf(3, weekends);
  const { weights, predictions } = await metaModel({ ...terms, data: { close }, portfolio: { price: "close" } });
  const shutSwitches = [...predictions.keys()].filter(
    (t) => weekends(t, 1) && Math.abs(predictions[t] - predictions[t - 1]) === 1,
  );
  expect(shutSwitches.length).toBeGreaterThan(0);
  expect(weights.column("B").filter((weight, t) => weekends(t, 1) && !Number.isNaN(weight))).toHaveLength(0);
  expect(shutSwitches.some((t) => !Number.isNaN(weights.column("B")[t + 7 - (t % 7)]))).toBe(true);
});

test.each(marketFeatures.names())("blank rows change nothing in the feature %s", (name) => {
  const close = closesOf(5, (t) => t % 7 > 4 || t < 3);
  const [all, own] = [close, dropNaN(close)].map((given) =>
    marketFeatures.get(name).compute({ close: given }, { window: 10 }),
  );
  expect(all.filter((_, t) => !Number.isNaN(close.columns[0][t]))).toEqual(own);
  expect(all.filter(Number.isFinite).length).toBe(own.length - (name === "autocorrelation" ? 6 : 5));
});

test("warnings cover the prices before the account's start, and are shown", async () => {
  const close = closesOf(2, () => false);
  const run = (prices) => metaModel({ ...terms, data: { close: prices } });
  expect((await run(close)).warnings).toEqual([]);
  expect(codes(await run(closesOf(2, weekends)))).toEqual(["mixed-calendars"]);
  close.columns[0].set(close.columns[0].subarray(0, 20).map((price) => 2 * price));
  const jumped = await run(close);
  expect(codes(jumped)).toEqual(["price-jump"]);
  expect(String(jumped)).toContain(`Warning: ${jumped.warnings[0].message}`);
});

test("bases and features may give arrays that were made for all the data's rows", async () => {
  const close = closesOf(4, (t) => t % 7 > 4);
  const run = (prices, rows) => {
    const [entries, exits] = [1, 16].map((day) => rows.map((t) => t % 28 === day));
    const bases = [terms.bases[0], { name: "listed", signals: () => ({ entries, exits }) }];
    const features = ["trend", { name: "wave", compute: () => rows.map(Math.sin) }];
    return metaModel({ ...terms, bases, features, data: { close: prices } });
  };
  const rows = [...Array(ROWS).keys()];
  const own = await run(
    dropNaN(close),
    rows.filter((t) => t % 7 < 5),
  );
  expect(String(await run(close, rows))).toBe(String(own));
});
