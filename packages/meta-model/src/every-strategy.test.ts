// This package is the lowest that can import every built-in strategy.
import { frame } from "@quantvine/core";
import { notePriceBasis } from "@quantvine/core/internal";
import { syntheticPrices } from "@quantvine/data";
import { factors } from "@quantvine/factors";
import { use } from "@quantvine/registry";
import { strategies, sweep, walkForward } from "@quantvine/research";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { metaModelPlugin } from "./index.js";

use(factors());
use(metaModelPlugin());

const FIELDS = ["open", "high", "low", "close", "volume"];
const METRICS = ["totalReturn", "annualReturn", "sharpeRatio", "sortinoRatio", "maxDrawdown", "tradeCount", "winRate"];
const [HOUR, DAY, DAYS] = [36e5, 864e5, 330];
const ZONE = "America/New_York";
/** A Monday, at 23:00 of the Sunday in New York, so that its months begin on other bars than UTC's. */
const START = Date.UTC(2021, 0, 4, 4);

/** Values that let a strategy trade on so few bars, for whichever of these parameters it has. */
const SHORT = {
  ...{ fast: [3, 5], slow: [12], entryWindow: [6, 9], exitWindow: [4], lower: [40], upper: [55, 60] },
  ...{ window: [12], train: [40], test: [30], longEntry: [0.1, 0.2], families: ["gaussian"], nSteps: [1, 3] },
  ...{ shortTermMomentum: [4], mediumTermMomentum: [8], shortTermVolatility: [5], shortTermWindow: [5] },
};
const paramsOf = ({ params }) => Object.fromEntries(Object.entries(SHORT).filter(([name]) => name in params));

/** One symbol's bars by their times, on the days that it trades. */
function symbolOn(seed, trades, offset = 0) {
  const made = syntheticPrices({ seed, rows: DAYS, symbols: ["X", "Y", "Z"], correlation: 0.7, volatility: 0.5 });
  return (col) => {
    const days = [...Array(DAYS).keys()].filter(trades);
    return new Map(days.map((day) => [START + day * DAY + offset, FIELDS.map((name) => made[name].columns[col][day])]));
  };
}

/** Symbols on the union of their times, and of some at which none has a bar. Each keeps the clock of New York. */
function joined(symbols, blanks = [], zone = ZONE) {
  const times = [...new Set([...blanks, ...Object.values(symbols).flatMap((bars) => [...bars.keys()])])];
  times.sort((a, b) => a - b);
  const fields = FIELDS.map((name, field) => {
    const columns = Object.values(symbols).map((bars) =>
      Float64Array.from(times, (time) => bars.get(time)?.[field] ?? NaN),
    );
    if (zone !== ZONE)
      for (const column of columns) notePriceBasis(column, { adjustment: "none", actions: [], zone: ZONE });
    return [name, frame(columns, { index: times, zone, labels: Object.keys(symbols) })];
  });
  return Object.fromEntries(fields);
}

const weekdays = (seed) => (day) => day % 7 < 5 && (day + seed) % 37 !== 0;
const options = fc.record(
  {
    fees: fc.constant(0.001),
    slStop: fc.constantFrom(0.02, 0.05),
    tslStop: fc.constant(0.03),
    tpStop: fc.constant(0.04),
    tdStop: fc.constantFrom(2, 5, "4 days"),
    direction: fc.constantFrom("both", "shortOnly"),
    leverage: fc.constantFrom(2, 4),
    borrowRate: fc.constant(0.05),
    price: fc.constantFrom("close", "nextClose"),
  },
  { requiredKeys: [] },
);
const schedules = fc.constantFrom({ train: 110, test: 45 }, { train: "5 months", test: "2 months", expanding: true });
const blankDays = fc.uniqueArray(fc.integer({ min: -6, max: 2 * DAYS + 6 }), { minLength: 20, maxLength: 120 });

/** What a sweep and a walk forward say of one subject, with times in place of rows. */
async function figuresOf(strategy, data, { direction, ...rest }, splits, subject) {
  // Some strategies choose their own sides, and weights carry theirs.
  const isFree = !("direction" in strategy.params) && strategy.scope !== "universe";
  const run = { strategy, data, params: paramsOf(strategy), portfolio: { ...rest, ...(isFree && { direction }) } };
  const [swept, walk] = [await sweep({ ...run, metrics: METRICS }), await walkForward({ ...run, splits })];
  const isOwn = ({ symbol }) => symbol === subject;
  const account = strategy.scope === "universe" ? walk.portfolio : walk.portfolio.select(subject);
  const timed = (record, index) =>
    Object.entries(record).map(([name, value]) => [name, /^row$|Row$/.test(name) ? index.times[value] : value]);
  return {
    rows: swept.toArray().filter(isOwn),
    windows: walk.windows
      .toArray()
      .filter(isOwn)
      .map((window) => timed(window, data.close.index)),
    metrics: METRICS.map((name) => account.metric(name)[0]),
    orders: account.orders.toArray().map(({ row, size, price, fees }) => [account.index.times[row], size, price, fees]),
  };
}

describe.each(strategies.names())("%s", (name) => {
  const strategy = strategies.get(name);
  const isUniverse = strategy.scope === "universe";

  /** That a law holds for two forms of the data, and that it was tried on accounts that traded. */
  async function check(forms) {
    let [trades, orders] = [0, 0];
    const law = async (seed, portfolio, splits, halfDays) => {
      const blanks = halfDays.map((half) => START + half * 12 * HOUR);
      const figures = (data) => figuresOf(strategy, data, portfolio, splits, isUniverse ? "universe" : "A");
      const [plain, other] = forms(seed, blanks);
      const expected = await figures(plain);
      expect(await figures(other)).toEqual(expected);
      trades += expected.rows[0].tradeCount;
      orders += expected.orders.length;
    };
    await fc.assert(fc.asyncProperty(fc.nat(1e6), options, schedules, blankDays, law), { numRuns: 3 });
    expect(Math.min(trades, orders)).toBeGreaterThan(0);
  }

  test("blank rows change no figure of a sweep or a walk forward", () =>
    check((seed, blanks) => {
      const [stock, coin] = [symbolOn(seed, weekdays(seed)), symbolOn(seed, (day) => day > 30)];
      const symbols = { A: stock(0), ...(isUniverse && { B: stock(1) }), ...(seed % 2 === 1 && { C: coin(2) }) };
      return [joined(symbols), joined(symbols, blanks)];
    }));

  if (!isUniverse)
    test("nor do neighbours of other calendars, listings and zones", () =>
      check((seed) => {
        const A = symbolOn(seed, (day) => day >= seed % 40 && day < DAYS - (seed % 9) && weekdays(seed)(day))(0);
        const neighbours = {
          coin: symbolOn(seed + 1, () => true)(1),
          A,
          late: symbolOn(seed + 2, (day) => day > 60 && day % 7 < 5)(1),
          tokyo: symbolOn(seed + 3, weekdays(seed + 5), -14 * HOUR)(2),
        };
        return [joined({ A }), joined(neighbours, [], seed % 2 ? "UTC" : ZONE)];
      }));
});

test("the list has the strategies of every package", () => {
  expect(strategies.names()).toEqual(expect.arrayContaining(["sma-cross", "momentum", "copula-pairs", "meta-model"]));
});
