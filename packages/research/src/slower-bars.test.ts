import { align, frame, looksAhead, onTimeframe, reindex, resample, shift, upsample } from "@quantvine/core";
import { createData, syntheticPrices } from "@quantvine/data";
import { atr, sma } from "@quantvine/indicators";
import { fromSignals } from "@quantvine/portfolio";
import { above, and, not, periodEnds } from "@quantvine/signals";
import { expect, test } from "vitest";
import { defineStrategy, findLookAhead, sweep } from "./index.js";

const data = syntheticPrices({ seed: 4, rows: 900 });
const { close, index } = data;
const monthly = resample(close, { timeframe: "1 month", reducer: "last" });
const trend = (prices, window = 3) => above(prices, sma(prices, { window }));
const totalReturn = (entries) => fromSignals({ data, entries, exits: not(entries) }).metric("totalReturn")[0];

test("a monthly average at month ends earns what a plain loop does, in a backtest and in a sweep", async () => {
  const [opens, closes] = [data.open.column(0), close.column(0)];
  const month = (row) => new Date(index.times[row]).getUTCMonth();
  const ends = [];
  let [cash, units, wanted] = [1, 0, false];
  for (let row = 0; row < index.length; row++) {
    if (wanted && cash > 0) [cash, units] = [0, cash / opens[row]];
    if (!wanted && units > 0) [cash, units] = [units * opens[row], 0];
    if (month(row) === month(row + 1)) continue;
    ends.push(closes[row]);
    wanted = ends.at(-1) > (ends.at(-1) + ends.at(-2) + ends.at(-3)) / 3;
  }
  const expected = cash + units * closes.at(-1) - 1;

  expect(totalReturn(upsample(trend(monthly), close, { deliver: "lastBar" }))).toBeCloseTo(expected, 10);
  const strategy = defineStrategy({
    name: "monthly",
    params: { window: 3 },
    signals(bars, { window }) {
      const entries = onTimeframe(bars, "1 month", (slower) => trend(slower.close, window));
      return { entries, exits: not(entries) };
    },
  });
  const results = await sweep({ strategy, data, params: { window: [5, 3] } });
  expect(results.at(1).totalReturn).toBeCloseTo(expected, 10);
  expect(String(await findLookAhead({ strategy, data }))).toMatch(/^No look-ahead/);
});

test("the simulator refuses months that arrive early, and takes the month before", () => {
  expect(() => totalReturn(align([close, trend(monthly)])[1])).toThrow(/look ahead.*upsample/);
  const before = and(trend(shift(monthly)), not(shift(above(monthly, Infinity))));
  expect(totalReturn(reindex(before, close, { fill: "previous" }))).toBe(totalReturn(upsample(trend(monthly), close)));
});

test("a sweep refuses them too, through an indicator that it shares", async () => {
  const strategy = defineStrategy({
    name: "early",
    signals({ close, index }) {
      const months = resample(frame(close, { index }), { timeframe: "1 month", reducer: "last" });
      return { entries: trend(reindex(months, index, { fill: "previous" }).column(0)) };
    },
  });
  await expect(sweep({ strategy, data })).rejects.toThrow(/upsample/);
});

test("resampled data and portfolios keep their period", () => {
  const months = data.resample({ timeframe: "1 month" });
  const isEarly = (x) => looksAhead(reindex(x, close));
  const { open, high, low } = months;
  const again = createData({ open, high, low, close: months.close, adjClose: months.close }).adjust();
  for (const bars of [months, months.between({ start: index.times[100] }), months.select(data.symbols), again])
    expect([bars.close, atr(bars), bars.open].map(isEarly)).toEqual([true, true, false]);
  expect(isEarly(fromSignals({ data, entries: true }).resample("1 month").value())).toBe(true);
});

test("createData takes a lone column without a symbol, and says what else would fit", () => {
  const field = (label) => frame(close.column(0), { index, labels: [label] });
  expect(createData({ close, forecast: field({ horizon: 1 }) }).field("forecast").labels).toEqual(close.labels);
  expect(() => createData({ close, other: field("other") })).toThrow(/relabel\(field, close.labels\)/);
  expect(() => createData({ close, monthly })).toThrow(/upsample/);
});

test("month ends pass findLookAhead in a universe where one symbol has a holiday on them", async () => {
  const isEnd = periodEnds(index, { timeframe: "1 month" });
  const prices = close.column(0);
  const both = frame({ A: prices, B: prices.map((price, row) => (isEnd[row] ? NaN : price)) }, { index });
  const strategy = defineStrategy({
    name: "month-ends",
    scope: "universe",
    signals: ({ close }) => ({
      entries: periodEnds(close, { timeframe: "1 month" }),
      exits: periodEnds(close, { timeframe: "1 week" }),
    }),
  });
  expect(String(await findLookAhead({ strategy, data: { close: both } }))).toMatch(/^No look-ahead/);
});

test("a strategy's bars keep the period of resampled data, and point from resample to onTimeframe", async () => {
  let marks;
  const strategy = defineStrategy({
    name: "slower",
    scope: "universe",
    signals(bars) {
      marks = [bars.close, bars.open].map((x) => looksAhead(reindex(x, index)));
      return bars.resample({ timeframe: "1 year" });
    },
  });
  await expect(sweep({ strategy, data: data.resample({ timeframe: "1 month" }) })).rejects.toThrow(/onTimeframe/);
  expect(marks).toEqual([true, false]);
});
