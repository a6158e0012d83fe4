// The options of docs/markets.md give in sweeps and walk-forwards what a plain run gives.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { frame, perColumn, selectColumns } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { fromOrders, fromSignals } from "@quantvine/portfolio";
import { describe, expect, onTestFinished, test } from "vitest";
import { defineStrategy, sweep, walkForward } from "./index.js";

const ROWS = 120;
const FIELDS = ["open", "high", "low", "close"];
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const fillsOf = ({ orders }) =>
  orders.toArray().map(({ row, col, side, size, price, fees }) => [row, col, side, size, price, fees]);

/** A trades daily, B is listed late, and C is shut on two days in seven. */
const isShut = (t, col) => (col === 1 && t < 55) || (col === 2 && t % 7 > 4);
function marketOf(seed, convert = (price) => price) {
  const made = syntheticPrices({ seed, rows: ROWS, symbols: ["A", "B", "C"] });
  const table = (cell) =>
    frame(
      made.close.columns.map((x, col) => x.map((_, t) => cell(t, col))),
      { index: made.close.index, labels: made.close.labels },
    );
  const priced = (name) => table((t, col) => (isShut(t, col) ? NaN : convert(made[name].columns[col][t], t, col)));
  const data = Object.fromEntries(FIELDS.map((name) => [name, priced(name)]));
  return { table, data: { ...data, volume: table((t, col) => (isShut(t, col) ? NaN : 100 + (t % 9) * 50)) } };
}

// Row 40 is a shut day of C, and row 41 the first of a window.
const SPLIT = 40;
const CASES = {
  "commissions and ticks": [
    () => ({ feePerUnit: 0.05, minFee: 9, maxFeeRate: 0.001, makerFees: -1e-4, tpStop: 0.01, tickSize: 0.25 }),
  ],
  "a volume limit": [() => ({ volumeLimit: 0.1 })],
  "a split on a shut day": [
    (table) => ({ splitRatio: table((t, col) => (col === 2 && t === SPLIT ? 4 : NaN)) }),
    (price, t, col) => (col === 2 && t >= SPLIT ? price / 4 : price),
  ],
  "exchange rates that start with the listing": [
    (table) => ({ fxRate: table((t, col) => (col === 0 || isShut(t, col) ? NaN : 1 + t / 200)) }),
  ],
  "margins that are given only where they change": [
    (table) => ({ marginPerUnit: table((t) => (t % 49 === 5 ? 300 - t : NaN)) }),
  ],
  "futures below zero": [
    () => ({ marginPerUnit: perColumn([300, NaN, 300]) }),
    (price, _, col) => (col === 1 ? price : price - 200),
  ],
  "interest on cash": [() => ({ cashRate: 0.05 })],
  "stop-limit entries": [() => ({ triggerDelta: 0.002, limitDelta: 0.001, expiry: 3 })],
};

describe.each(Object.entries(CASES))("%s", (_, [optionsOf, convert]) => {
  test.each([1, 2, 3])("a sweep of single symbols makes the plain run's orders (seed %i)", async (seed) => {
    const { data, table } = marketOf(seed, convert);
    const [entries, exits] = [0, 4].map((phase) => table((t, col) => Number(t % 9 === phase && !isShut(t, col))));
    const portfolio = { initCash: 1e5, leverage: 2, direction: "both", ...optionsOf(table) };
    const strategy = defineStrategy({
      name: "timetable",
      signals: ({ symbol }) => ({ entries: entries.column(symbol), exits: exits.column(symbol) }),
    });
    const results = await sweep({ strategy, data, portfolio });
    const plain = fromSignals({ data, entries, exits, ...portfolio });
    for (const [row, symbol] of data.close.names.entries()) {
      expect(fillsOf(plain.select(symbol)).length).toBeGreaterThan(2);
      expect(fillsOf(results.portfolio(row))).toEqual(fillsOf(plain.select(symbol)));
    }
    expect(codes(results)).toEqual(codes(plain).filter((code) => code !== "mixed-calendars"));
  });

  test.each([1, 2, 3])("the seams of a walk-forward change nothing (seed %i)", async (seed) => {
    const { data, table } = marketOf(seed, convert);
    const weights = table((t, col) => (t % 9 === 1 && !isShut(t, col) ? ((t + col) % 2 ? 0.5 : -0.3) : NaN));
    const strategy = defineStrategy({
      name: "timetable",
      scope: "universe",
      signals: ({ close }) => ({
        weights: frame(
          weights.columns.map((x) => x.slice(0, close.rows)),
          { index: close.index, labels: close.labels },
        ),
      }),
    });
    const portfolio = { initCash: 1e5, leverage: 2, ...optionsOf(table) };
    const walk = (rows) =>
      walkForward({
        strategy,
        data,
        portfolio,
        splits: { train: 20, test: rows, expanding: true, keepRemainder: true },
      });
    const [many, one] = [(await walk(7)).portfolio, (await walk(100)).portfolio];
    expect(fillsOf(one).length).toBeGreaterThan(5);
    expect(fillsOf(many)).toEqual(fillsOf(one));
    expect([...many.value().column(0)]).toEqual([...one.value().column(0)]);
    expect([...many.benchmarkValue().column(0)]).toEqual([...one.benchmarkValue().column(0)]);
  });
});

test("a walk-forward takes over a long future below zero as a long one", async () => {
  const close = frame({ oil: [-10, -10, -10, -8, -8, -9, -9, -7] });
  const strategy = defineStrategy({
    name: "long",
    signals: (bars) => ({ entries: bars.close.map((_, t) => Number(t === 0)) }),
  });
  const portfolio = { marginPerUnit: 20, size: 0.2, sizeType: "percentOfEquity", price: "close" };
  const walk = await walkForward({
    strategy,
    data: { close },
    portfolio,
    metric: "totalReturn",
    splits: { train: 4, test: 4 },
  });
  // The model holds 2 contracts of 8 on a value of 104.
  expect(walk.portfolio.holdings().column(0).at(-1)).toBeCloseTo((2 * 100) / 104, 12);
});

test("holding buys no faster than the volume allows", async () => {
  const data = { close: frame({ A: [10, 10, 10, 10] }), volume: frame({ A: [40, 40, 40, 40] }) };
  const strategy = defineStrategy({ name: "long", signals: () => ({ entries: [1, 0, 0, 0] }) });
  const results = await sweep({ strategy, data, portfolio: { volumeLimit: 0.1 } });
  expect([...results.holding(0).orders.field("size")]).toEqual([4, 4, 2]);
});

test("a split that splitRatio names is no jump, whoever gives it, and on rows without times too", async () => {
  const close = frame({ A: [8, 8, 8, 8, 8, 8], B: [NaN, NaN, 40, 40, 10, 10] });
  const splitRatio = frame({ A: [1, 1, 1, 1, 1, 1], B: [1, 1, 1, 1, 4, 1] });
  const run = (own, portfolio) =>
    sweep({
      strategy: defineStrategy({
        name: "long",
        signals: (bars) => ({ entries: bars.close.map((price) => Number(price > 0)), ...own(bars) }),
      }),
      data: { close },
      portfolio,
    });
  expect(codes(await run(() => ({}), {}))).toEqual(["price-jump"]);
  expect(codes(await run(({ symbol }) => ({ splitRatio: splitRatio.column(symbol) }), {}))).toEqual([]);
  const results = await run(() => ({}), { splitRatio });
  expect([codes(results), codes(results.portfolio(1))]).toEqual([[], []]);
});

test("a sweep warns of scaled targets, delistings and ambiguous bars as the plain run does", async () => {
  const { data, table } = marketOf(1, (price, t, col) => (col === 0 && t > 70 ? NaN : price));
  const weights = table((t, col) => (t % 7 === 0 && t <= 70 && !isShut(t, col) ? 0.8 : NaN));
  const portfolio = { slStop: perColumn([NaN, 0.001, 0.001]), tpStop: perColumn([NaN, 0.001, 0.001]) };
  const strategy = defineStrategy({ name: "geared", scope: "universe", signals: () => ({ weights }) });
  const plain = fromOrders({ data, size: weights, sizeType: "targetPercent", cashSharing: true, ...portfolio });
  expect(codes(plain)).toEqual(expect.arrayContaining(["beyond-buying-power", "delisted", "ambiguous-bars"]));
  expect((await sweep({ strategy, data, portfolio })).warnings).toEqual(plain.warnings);
});

describe("finer bars", () => {
  const daily = syntheticPrices({ seed: 4, rows: 400, symbols: ["A", "B"] });
  const data = daily.resample({ timeframe: "1 week" });
  const plainOf = (convert = (table) => table) =>
    Object.fromEntries(FIELDS.map((name) => [name, convert(daily[name])]));
  const stops = { slStop: 0.015, tpStop: 0.015, direction: "both" };
  const trials = { strategy: "sma-cross", data, params: { fast: 2, slow: 3 } };
  const returnsOf = async (portfolio, more) => [
    ...(await sweep({ ...trials, portfolio: { ...stops, ...portfolio }, ...more })).field("totalReturn"),
  ];
  const always = (own) =>
    defineStrategy({ name: "always", signals: ({ close }) => ({ entries: close.map(() => 1), ...own }) });

  test.each([
    ["loaded data", daily],
    ["frames", plainOf()],
    ["frames without names", plainOf(({ columns, index }) => frame([...columns], { index }))],
  ])("%s reach each symbol, from the caller, the grid or the strategy", async (_, detail) => {
    const plain = (more) => [
      ...fromSignals({ data, entries: data.close.column(0).map(() => 1), ...stops, ...more }).metric("totalReturn"),
    ];
    const expected = plain({ detail });
    expect(expected).not.toEqual(plain({}));
    expect(await returnsOf({ detail }, { strategy: always(), params: {} })).toEqual(expected);
    expect(await returnsOf({}, { strategy: always(), params: { detail: [detail] } })).toEqual(expected);
    expect(await returnsOf({}, { strategy: always({ detail }), params: {} })).toEqual(expected);
  });

  test("one symbol's do not serve another", async () => {
    const detail = plainOf((table) => selectColumns(table, [0]));
    await expect(returnsOf({ detail })).rejects.toThrow("detail must be of the symbols A, B, got A");
  });

  test("they reach threads, and a checkpoint tells them apart", async () => {
    const cache = mkdtempSync(join(tmpdir(), "detail-"));
    onTestFinished(() => rmSync(cache, { recursive: true }));
    const other = syntheticPrices({ seed: 5, rows: 400, symbols: ["A", "B"] });
    const expected = await returnsOf({ detail: daily });
    // Workers and checkpoints need the built package.
    const built = await import("@quantvine/research");
    const cached = async (detail, more) => [
      ...(await built.sweep({ ...trials, portfolio: { ...stops, detail }, cache, ...more })).field("totalReturn"),
    ];
    expect(await cached(other)).not.toEqual(expected);
    expect(await cached(daily, { engine: "threads", workers: 1 })).toEqual(expected);
  });

  test.each(["1 week", "1 month"])("the last bar of a window has only its own (%s)", async (timeframe) => {
    const bars = daily.resample({ timeframe });
    const walk = (rows) =>
      walkForward({
        strategy: always(),
        data: bars,
        portfolio: { ...stops, detail: daily },
        splits: { train: 6, test: rows, expanding: true },
      });
    expect(fillsOf((await walk(1)).portfolio)).toEqual(fillsOf((await walk(bars.close.rows - 6)).portfolio));
  });
});

test("a sweep of single symbols says that delistAfter finds no gap in their own bars", async () => {
  const data = { close: frame({ A: [10, 11, 12, NaN, NaN, NaN], B: [10, 10, 10, 10, 10, 10] }) };
  const run = (portfolio) =>
    sweep({
      strategy: "sma-cross",
      data,
      params: { fast: [1], slow: [2] },
      portfolio,
      metrics: ["totalReturn"],
      engine: "serial",
    });
  expect((await run({ delistAfter: 2 })).warnings.map(({ code }) => code)).toEqual(["delisted"]);
  expect((await run({})).warnings).toEqual([]);
});
