import { frame, isFrame, isMask, mask, sliceRows } from "@quantvine/core";
import { createRandom } from "@quantvine/math";
import { fromHolding, fromOrderFunction, fromOrders, fromSignals, portfolioFromJson } from "@quantvine/portfolio";
import { expect, test } from "vitest";
import { randomRun } from "../../test/random-run.js";

const HOUR = 3_600_000;
const FLOWS = ["cashDeposits", "cashEarnings", "cashDividends", "fundingRate"];

/** The same options with blank rows before, between and after the bars, on which nothing is asked for. */
function withBlanks(options, entry, seed) {
  const random = createRandom({ seed });
  const { times } = options.close.index;
  const rows = [[times[0] - HOUR, -1]];
  times.forEach((time, row) => {
    rows.push([time, row]);
    for (let extra = 1; extra < 5 && random.uniform() < 0.4; extra++) rows.push([time + extra * HOUR, -1]);
  });
  const index = rows.map(([time]) => time);
  const widen = (value, name) => {
    if (isMask(value))
      return mask(
        value.columns.map((flags) => rows.map(([, row]) => flags[row] ?? 0)),
        { index },
      );
    if (Array.isArray(value)) return value.map((item) => widen(item, name));
    if (value?.constructor === Object && !value.values)
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, widen(item, key)]));
    if (!isFrame(value)) return value;
    const missing = /^(open|high|low|close|price)$/.test(name) || (name === "size" && entry === fromOrders);
    const blank = (column) => (missing ? NaN : FLOWS.includes(name) ? 0 : column[0]);
    return frame(
      value.columns.map((column) => rows.map(([, row]) => column[row] ?? blank(column))),
      { index },
    );
  };
  return widen(options, "options");
}

const dated = (pf) => pf.orders.toArray().map((o) => ({ ...o, row: pf.index.times[o.row], signalRow: undefined }));

test("blank rows change no order and no figure of a backtest", () => {
  let orders = 0;
  for (let seed = 0; seed < 400; seed++) {
    const { entry, options } = randomRun(seed);
    if (entry === fromOrderFunction || options.conventions) continue;
    if (seed % 2) options.periodsPerYear = options.frequency = undefined;
    const [clean, gappy] = [entry(options), entry(withBlanks(options, entry, seed))];
    expect(dated(gappy), `seed ${seed}`).toEqual(dated(clean));
    expect(gappy.stats().toArray(), `seed ${seed}`).toEqual(clean.stats().toArray());
    orders += clean.orders.length;
  }
  expect(orders).toBeGreaterThan(1500);
});

// From Monday 1 January 2024: a stock, and a coin that also trades at weekends.
const days = Array.from({ length: 70 }, (_, day) => Date.UTC(2024, 0, 1 + day));
const isWeekday = (_, day) => day % 7 < 5;
const coin = days.map((_, day) => 100 + day + 3 * Math.sin(day));
const stock = coin.map((price, day) => (isWeekday(0, day) ? price : NaN));
const both = frame({ STOCK: stock, COIN: coin }, { index: days });
const alone = frame({ STOCK: stock.filter(isWeekday) }, { index: days.filter(isWeekday) });

test("a stock beside a coin has the figures that it has alone", () => {
  const [beside, own] = [both, alone].map((close) => fromHolding({ close, riskFreeRate: 0.02 }));
  expect(beside.stats().at(0)).toEqual(own.stats().at(0));
  expect(beside.stats().field("rows")).toEqual(Float64Array.of(50, 70));
  expect(beside.select("STOCK").periodsPerYear).toBeCloseTo((5 * 365.25) / 7, 10);
  expect(beside.metric("valueAtRisk")[0]).toBe(own.metric("valueAtRisk")[0]);
  expect(beside.resample("daily").metric("totalReturn")[0]).toBe(own.metric("totalReturn")[0]);
  expect(beside.resample("daily").stats().field("rows")).toEqual(Float64Array.of(50, 70));
});

test("a time stop of ten bars is two weeks for the stock, also across a saved run", () => {
  const exits = (pf) => [...pf.trades.closed.field("exitRow")];
  expect(exits(fromHolding({ close: both, tdStop: 10 }))).toEqual([14, 10]);
  expect(exits(fromHolding({ close: both, tdStop: 10, conventions: "vectorbt" }))).toEqual([10, 10]);
  for (const end of [3, 5, 6, 9]) {
    const saved = JSON.stringify(fromHolding({ close: sliceRows(both, { end }), tdStop: 10 }));
    const rest = { close: sliceRows(both, { start: end }), tdStop: 10, continueFrom: portfolioFromJson(saved) };
    expect(exits(fromHolding(rest))).toEqual([14, 10]);
  }
});

test("an order of Friday that lasts one bar is live on Monday", () => {
  const entries = days.map((_, day) => day === 4);
  const pf = fromSignals({ close: stock, index: days, entries, limitPrice: 1000, expiry: 1 });
  expect([...pf.orders.field("row")]).toEqual([7]);
});

test("daily bars have as many periods in a year on a clock with summer time as on one without", () => {
  const dates = ["2024-01-02", "2024-04-02", "2024-07-02"];
  const [utc, local] = ["UTC", "America/New_York"].map((zone) => frame([1, 2, 3], { index: dates, zone }));
  expect(fromHolding({ close: local }).periodsPerYear).toBe(fromHolding({ close: utc }).periodsPerYear);
});
