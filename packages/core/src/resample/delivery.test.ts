import fc from "fast-check";
import { expect, test } from "vitest";
import * as qv from "../index.js";
import { ResultCache, TimeIndex } from "../internal.js";

const DAY = 864e5;
const days = (from, count) => Array.from({ length: count }, (_, i) => Date.parse(from) + i * DAY);
const weekdays = (from, count) => days(from, count).filter((time) => new Date(time).getUTCDay() % 6 !== 0);
/** Prices that spell their own date: 129 on 29 January. */
const dated = (times, blank = []) =>
  times
    .map((time) => 100 * (new Date(time).getUTCMonth() + 1) + new Date(time).getUTCDate())
    .map((price) => (blank.includes(price) ? NaN : price));
const prices = (times, blank) => qv.frame({ A: dated(times, blank) }, { index: times });
const monthly = (x) => qv.resample(x, { timeframe: "1 month", reducer: "last" });
const given = (x, col = 0) =>
  Object.fromEntries([...x.column(col)].flatMap((value, row) => (value ? [[x.index.format(row), value]] : [])));
const once = { deliver: "lastBar", once: true };
const stock = prices(weekdays("2021-01-04", 100));

test("upsample gives a month to its last bar, also on a Friday the 29th", () => {
  expect(given(qv.upsample(monthly(stock), stock, once))).toEqual({
    "2021-01-29": 129,
    "2021-02-26": 226,
    "2021-03-31": 331,
  });
  const held = qv.upsample(monthly(stock), stock, { timeframe: "1 month", deliver: "lastBar" });
  expect(held.columns).toEqual(qv.ffill(qv.upsample(monthly(stock), stock, once)).columns);
  expect(given(qv.upsample(monthly(stock), stock, { once: true }))).toEqual({
    "2021-02-01": 129,
    "2021-03-01": 226,
    "2021-04-01": 331,
  });
  const flags = qv.mask([1, 0, 1, 1], { index: monthly(stock).index });
  expect(given(qv.upsample(flags, stock, once))).toEqual({ "2021-01-29": 1, "2021-03-31": 1 });
});

test("on the last row, the timetable or nextTime decides", () => {
  const last = (x, options) => qv.upsample(monthly(x), x, { ...once, ...options }).columns[0].at(-1);
  expect(last(prices(weekdays("2021-01-04", 26)))).toBe(129);
  expect(last(prices(days("2021-01-04", 26)))).toBeNaN();
  expect(last(prices(weekdays("2021-01-04", 25)))).toBeNaN();
  expect(last(prices(weekdays("2021-01-04", 25)), { nextTime: "2021-02-01" })).toBe(128);
});

test("a blank holiday row takes no delivery", () => {
  const times = weekdays("2021-05-03", 35);
  const alone = prices(times, [531]);
  expect(given(qv.upsample(monthly(alone), alone, once))).toEqual({ "2021-05-28": 528 });
  // Values may mix the symbols, so none is given before every symbol's month is over.
  const both = qv.frame({ A: dated(times, [531]), B: dated(times) }, { index: times });
  const delivered = qv.upsample(monthly(both), both, once);
  expect([given(delivered, 0), given(delivered, 1)]).toEqual([{ "2021-06-01": 528 }, { "2021-05-31": 531 }]);
});

test("a coin's Sunday does not reach a stock's Friday", () => {
  const coin = qv.rollingMax(monthly(prices(days("2021-01-04", 100))), { window: 1 });
  expect(given(qv.upsample(coin, stock, once))).toEqual({ "2021-02-01": 131, "2021-03-01": 228, "2021-03-31": 331 });
});

test("upsample refuses what it cannot know or reconcile", () => {
  expect(() => qv.upsample(stock, stock)).toThrow(/timeframe must be.*Only resampled bars/);
  expect(() => qv.upsample(monthly(stock), stock, { ...once, targetTimeframe: "1d" })).toThrow(/Keep one of the two/);
  expect(() => qv.upsample(monthly(stock), stock, { nextTime: "2022" })).toThrow(/Add deliver: "lastBar"/);
  expect(() => qv.upsample(monthly(stock), stock, { deliver: "last" })).toThrow(/deliver must be one of/);
});

test("onTimeframe gives finished bars, and hands back the kind that it gets", () => {
  const close = stock.column(0);
  const bars = { open: close, high: close, close, volume: close.map(() => 1), index: stock.index };
  const result = qv.onTimeframe(bars, "1 month", ({ open, high, low, close, volume, index }) => {
    expect([open, high, close, volume].map((values) => [...values])).toEqual([
      [104, 201, 301],
      [129, 226, 331],
      [129, 226, 331],
      [20, 20, 23],
    ]);
    expect([low, index.format(2)]).toEqual([undefined, "2021-03-01"]);
    return { close, crossed: qv.crossedAbove(close, 200), plain: [true, false, true], slStop: 0.1 };
  });
  expect(result.close).toEqual(qv.upsample(monthly(stock), stock, { deliver: "lastBar" }).column(0));
  expect(result.crossed).toEqual(Uint8Array.from(close, (price) => price >= 226 && price < 331));
  expect(result.plain).toEqual(Uint8Array.from(close, (price) => (price >= 129 && price < 226) || price >= 331));
  expect(result.slStop).toBe(0.1);
  const framed = qv.onTimeframe({ close: stock }, "1 month", ({ close }) => close, { deliver: "nextBar", once: true });
  expect([framed.names, given(framed)]).toEqual([["A"], { "2021-02-01": 129, "2021-03-01": 226, "2021-04-01": 331 }]);
});

test("onTimeframe is the same on any cut, and with any blank rows", () => {
  const gaps = fc.array(fc.constantFrom(1, 1, 1, 2, 5, 30), { minLength: 2, maxLength: 80, size: "max" });
  const options = fc.record({ once: fc.boolean(), deliver: fc.constantFrom("lastBar", "nextBar") });
  fc.assert(
    fc.property(gaps, fc.nat(), fc.constantFrom("4h", "daily"), options, (hours, cut, timeframe, options) => {
      let time = Date.UTC(2021, 2, 12);
      const times = Float64Array.from(hours, (gap) => (time += gap * 36e5));
      const close = times.map((_, t) => 100 + ((t * 7) % 11));
      const run = (close, index) =>
        qv.onTimeframe({ close, index }, timeframe, (slow) => qv.rollingMean(slow.close, { window: 2 }), options);
      const zone = "America/New_York";
      const whole = run(close, new TimeIndex(times, zone));
      const end = 1 + (cut % (times.length - 1));
      expect(run(close.slice(0, end), new TimeIndex(times.slice(0, end), zone, times[end]))).toEqual(
        whole.slice(0, end),
      );

      const hourly = qv.timeIndex(qv.range(times[0], time + 1, 36e5), { zone });
      const padded = qv.reindex(qv.frame(close, { index: times }), hourly).column(0);
      expect(run(padded, hourly).filter((_, t) => padded[t] > 0)).toEqual(whole);
    }),
    { numRuns: 200 },
  );
});

test("onTimeframe keeps the mark, and other cuts apart, in a sweep's cache", () => {
  const cache = new ResultCache(1e6);
  const marked = qv.markLookAhead(stock.column(0).slice());
  for (const timeframe of ["1 month", "1 week", "1 month"]) {
    const run = (close) => qv.onTimeframe({ close, index: stock.index }, timeframe, (slow) => qv.diff(slow.close));
    const shared = cache.run(() => run(cache.lend(marked)));
    expect([shared, qv.looksAhead(shared)]).toEqual([run(stock.column(0)), true]);
  }
});

test("the other ways to a slower timeframe name onTimeframe, and its own errors say what to do", () => {
  const bars = { close: stock.column(0), index: stock.index };
  expect(() => qv.resample(bars.close, { timeframe: "1 week", reducer: "last" })).toThrow(/onTimeframe/);
  expect(() => qv.resampleOhlcv(bars, { timeframe: "1 week" })).toThrow(/onTimeframe/);
  expect(() => qv.onTimeframe(bars.close, "1 week", (slow) => slow.close)).toThrow(/needs the index beside it/);
  expect(() => qv.onTimeframe(bars, "1 week", () => bars.close)).toThrow(/on the 14 slower bars, got 72 rows/);
  expect(() => qv.onTimeframe(bars, "1 week", async (slow) => slow.close)).toThrow(/must be synchronous/);
});
