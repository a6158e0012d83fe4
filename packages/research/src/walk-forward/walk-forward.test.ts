import { crossedAbove, crossedBelow, frame, perColumn, pctChange, sliceRows } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { sma } from "@quantvine/indicators";
import { computeMetric, fromHolding, fromSignals } from "@quantvine/portfolio";
import { sweep, walkForward } from "@quantvine/research";
import { splitRows } from "@quantvine/splitting";
import { describe, expect, test } from "vitest";

const data = syntheticPrices({ seed: 4, rows: 500, symbols: ["AAA", "7203"], volatility: 0.4 });
const one = data.select("AAA");
const params = { fast: [2, 5, 9], slow: [12, 30] };
const splits = { train: 80, test: 35 };
const FIELDS = ["open", "high", "low", "close"];
const mapFields = (prices, change) => Object.fromEntries(FIELDS.map((name) => [name, change(prices[name])]));
const crossings = (close, { fast, slow }) => {
  const [a, b] = [sma(close, { window: fast }), sma(close, { window: slow })];
  return { entries: crossedAbove(a, b), exits: crossedBelow(a, b) };
};
const own = (decide, more) => ({
  name: "own",
  params: { fast: 2, slow: 12 },
  signals: (bars, values) => decide(crossings(bars.close, values), bars, values),
  ...more,
});

describe("on every test row, the account is on the side that the window's parameters would be on", () => {
  const rotation = (_, { close }, { fast, slow }) => {
    const [a, b] = pctChange(close, { n: slow }).columns;
    const weights = [0, 1].map((col) =>
      a.map((_, t) => (t % (3 * fast) > 0 ? NaN : a[t] > b[t] === (col === 0) ? 0.6 : -0.3)),
    );
    return { weights: frame(weights) };
  };
  // It looks its arrays up by row, keeps state of both kinds, reads the history, and closes by amount.
  const byFunction = ({ entries, exits }) => {
    let seen = 0;
    const orderFunction = (c) => {
      if (c.history("close").length !== c.row + 1 || ++seen !== c.row + 1) throw new Error(`lost at ${c.row}`);
      if (entries[c.row]) c.state.since = c.row;
      if (c.position > 0 && (exits[c.row] || c.row - c.state.since > 8)) c.order({ size: -c.position });
      else if (c.position === 0 && entries[c.row]) c.order({ size: 1, sizeType: "percent", tpStop: 0.08 });
    };
    return { orderFunction, state: () => ({ since: -1 }) };
  };
  const ladder = { ladder: [{ at: 0.02 }, { at: 0.05 }, { at: 0.09 }] };

  test.each([
    ["crossings", { strategy: "sma-cross", portfolio: { fees: 0.002 } }],
    [
      "both sides at the close",
      { strategy: "sma-cross", portfolio: { direction: "both", price: "close", size: 0.5, sizeType: "percent" } },
    ],
    ["vectorbt's conventions", { strategy: "sma-cross", portfolio: { conventions: "vectorbt", slStop: 0.03 } }],
    [
      "swept stops as the only exit",
      { strategy: own(({ entries }) => ({ entries })), params: { ...params, tslStop: [0.04, 0.1, NaN] } },
    ],
    [
      "a ladder",
      { strategy: own(({ entries }) => ({ entries, tpStop: ladder, slStop: 0.06 })), portfolio: { fees: 0.01 } },
    ],
    ["a time stop", { strategy: own(({ entries }, _, { slow }) => ({ entries, tdStop: slow })) }],
    [
      "a deadline by row",
      { strategy: own(({ entries }, { close }) => ({ entries, dtStop: { row: close.map((_, t) => t + 14) } })) },
    ],
    ["limit orders", { strategy: own((signals) => ({ ...signals, limitDelta: 0.02, expiry: 12 })) }],
    [
      "stops given on entry rows alone",
      {
        strategy: own(({ entries }) => ({
          entries,
          tslStop: Float64Array.from(entries, (entry) => (entry ? 0.05 : NaN)),
        })),
      },
    ],
    ["an order function", { strategy: own(byFunction), portfolio: { fees: 0.01 } }],
    ["weights in a universe", { strategy: own(rotation, { scope: "universe" }), data }],
    [
      "windows of one row",
      {
        strategy: "sma-cross",
        data: mapFields(one, (x) => sliceRows(x, { end: 120 })),
        splits: { train: 30, test: 1 },
      },
    ],
  ])("%s", async (_, options) => {
    const { splits: __, ...trials } = { data: one, params, ...options };
    const walk = await walkForward({ splits, ...trials, ...options });
    const results = await sweep(trials);
    const held = walk.portfolio.holdings().columns;
    const origin = walk.windows.at(0).testStartRow;
    let takenOver = 0;
    walk.windows.toArray().forEach((window, i, all) => {
      if (Number.isNaN(window.inSample)) return;
      const chosen = Object.fromEntries(walk.swept.map((name) => [name, window[name]]));
      const model = results.portfolio(chosen).holdings().columns;
      const sides = (columns, shift) =>
        columns.map((column) =>
          Array.from(column.subarray(window.testStartRow - shift, window.testLastRow + 1 - shift), Math.sign),
        );
      expect(sides(held, origin)).toEqual(sides(model, 0));
      if (
        model[0][window.testStartRow] !== 0 &&
        walk.swept.some((name) => !Object.is(window[name], all[i - 1]?.[name]))
      )
        takenOver++;
    });
    expect(takenOver).toBeGreaterThan(0);
  });
});

test("a handover by hand: the old exit fills at the open, and the new position is bought at the close", async () => {
  const close = [10, 11, 12, 13, 12, 11, 12, 14, 15, 16, 18, 20];
  const prices = { open: frame(close.map((price) => price - 0.5)), close: frame(close) };
  const at = (rows, length) => Array.from({ length }, (_, t) => rows.includes(t));
  const plans = { early: [[0], [7]], late: [[5], []] };
  const signals = (bars, { plan }) => ({
    entries: at(plans[plan][0], bars.close.length),
    exits: at(plans[plan][1], bars.close.length),
  });
  const walk = await walkForward({
    strategy: { name: "plans", params: { plan: "early" }, signals },
    data: prices,
    params: { plan: ["early", "late"] },
    splits: { train: 4, test: 4 },
    metric: "totalReturn",
  });
  expect(walk.windows.toArray()).toMatchObject([
    { plan: "early", inSample: expect.closeTo(13 / 10.5 - 1, 12), testReturn: expect.closeTo(14 / 12 - 1, 12) },
    {
      plan: "late",
      inSample: expect.closeTo(14 / 11.5 - 1, 12),
      outOfSample: expect.closeTo((14.5 / 14) * (20 / 15) - 1, 12),
    },
  ]);
  expect(walk.portfolio.orders.toArray()).toMatchObject([
    { row: 0, side: "buy", price: 12 },
    { row: 4, side: "sell", price: 14.5 },
    { row: 4, side: "buy", price: 15 },
  ]);
});

test("with one combination, nothing happens at the seams", async () => {
  const portfolio = { fees: Float64Array.from({ length: 500 }, (_, t) => t / 1e5), tslStop: 0.06, size: 0.3 };
  const walk = await walkForward({
    strategy: "sma-cross",
    data: one,
    params: { fast: 2, slow: 12 },
    portfolio,
    splits,
  });
  const whole = fromSignals({ data: one, ...crossings(one.close, { fast: 2, slow: 12 }), ...portfolio });
  const fills = (orders, origin) =>
    orders
      .toArray()
      .map(({ row, size, price, fees }) => [row + origin, size, price, fees])
      .filter(([row]) => row > 80);
  expect(fills(walk.portfolio.orders, 80)).toEqual(fills(whole.orders, 0));
});

test("the choice is the best of a sweep on the training rows, where they start with the data", async () => {
  const walk = await walkForward({
    strategy: "sma-cross",
    data,
    params,
    splits: { ...splits, expanding: true },
    metric: "annualVolatility",
  });
  for (const { symbol, trainLastRow, fast, slow, inSample } of walk.windows) {
    const known = mapFields(data.select(symbol), (x) => sliceRows(x, { end: trainLastRow + 1 }));
    const results = await sweep({
      strategy: "sma-cross",
      data: known,
      params,
      metrics: ["annualVolatility", "timeInMarket"],
    });
    expect(
      results
        .filter((row) => row.timeInMarket > 0)
        .best("annualVolatility")
        .at(0),
    ).toMatchObject({ fast, slow, annualVolatility: inSample });
  }
});

test("the strategy never gets a row after its window, and later prices change nothing earlier", async () => {
  const lengths = new Set();
  const strategy = own((signals, { close }) => (lengths.add(close.length), signals));
  const walk = await walkForward({ strategy, data: one, params, splits });
  expect([...lengths].sort((a, b) => a - b)).toEqual([80, ...walk.windows.field("testLastRow").map((row) => row + 1)]);

  const crashed = mapFields(one, (x) =>
    frame(
      x.column(0).map((price, t) => (t < 255 ? price : price * 0.99 ** (t - 200))),
      { index: x.index },
    ),
  );
  const other = await walkForward({ strategy, data: crashed, params, splits });
  for (const name of ["fast", "slow", "inSample"])
    expect(other.windows.field(name).slice(0, 6)).toEqual(walk.windows.field(name).slice(0, 6));
  expect(other.portfolio.value().column(0).slice(0, 175)).toEqual(walk.portfolio.value().column(0).slice(0, 175));
});

test("each symbol walks alone, with its own options, and the same bits on every engine", async () => {
  const options = {
    strategy: "sma-cross",
    data,
    params,
    splits,
    portfolio: { fees: perColumn({ AAA: 0.001, 7203: 0.01 }) },
  };
  const walk = await walkForward(options);
  const alone = await walkForward({ ...options, data: data.select("7203"), portfolio: { fees: 0.01 } });
  expect(walk.portfolio.labels).toEqual(data.close.labels);
  expect(walk.portfolio.select("7203").value().columns).toEqual(alone.portfolio.value().columns);
  expect(walk.windows.filter(({ symbol }) => symbol === "7203").toArray()).toEqual(alone.windows.toArray());
  const tested = mapFields(data, (x) => sliceRows(x, { start: 80 }));
  expect(walk.holding.value().columns).toEqual(fromHolding({ data: tested, ...options.portfolio }).value().columns);
  for (const engine of ["threads", "processes"]) {
    const other = await walkForward({ ...options, engine, workers: 2 });
    expect([other.windows.toArray(), other.portfolio.toJSON()]).toEqual([
      walk.windows.toArray(),
      walk.portfolio.toJSON(),
    ]);
  }

  const { testStartRow, testLastRow, outOfSample } = alone.windows.at(3);
  const returns = alone.portfolio
    .returns()
    .column(0)
    .subarray(testStartRow - 80, testLastRow - 79);
  expect(outOfSample).toBeCloseTo(computeMetric("sharpeRatio", returns, { periodsPerYear: 365.25 }), 12);
  const compounded = alone.windows.field("testReturn").reduce((growth, part) => growth * (1 + part), 1);
  expect(compounded - 1).toBeCloseTo(alone.portfolio.metric("totalReturn")[0], 12);
  expect(String(walk)).toMatch(/7203, buy and hold[^]*Out of sample, AAA returned/);
});

test("a window whose training rows saw no trade is sat out, and a resting order is cancelled", async () => {
  const rowsAt = (close, rows) => close.map((_, t) => +rows.includes(t));
  const signals = ({ close }) => ({
    entries: rowsAt(close, [10, 90]),
    exits: rowsAt(close, [20]),
    limitPrice: close.map((_, t) => (t === 90 ? 1 : NaN)),
  });
  const walk = await walkForward({
    strategy: { name: "rare", signals },
    data: one,
    splits: { train: 50, test: 50 },
    metric: "maxDrawdown",
  });
  expect(Array.from(walk.windows.field("inSample"), Number.isNaN)).toEqual([false, ...Array(8).fill(true)]);
  const left = walk.portfolio.unfilled.filter(({ outcome }) => outcome !== "ignored");
  expect(left.toArray()).toMatchObject([{ outcome: "cancelled", count: 1 }]);
  expect(walk.findings[0]).toContain("stayed in cash in 8 of 9 windows");
});

test("a handover on a bar without an open or a close waits for the next", async () => {
  const walk = await walkForward({ strategy: "sma-cross", data: one, params, splits });
  const starts = [...walk.windows.field("testStartRow")];
  const holed = mapFields(one, (x) =>
    frame(
      x.column(0).map((price, t) => (starts.includes(t) ? NaN : price)),
      { index: x.index },
    ),
  );
  const strategy = {
    name: "own",
    params: { fast: 2, slow: 12 },
    signals: ({ field }, values) => crossings(field("whole"), values),
  };
  const trials = { strategy, data: { ...holed, high: one.high, low: one.low, whole: one.close }, params };
  const [gappy, results] = [await walkForward({ ...trials, splits }), await sweep(trials)];
  for (const { fast, slow, testStartRow, testLastRow } of gappy.windows) {
    const sides = (pf, shift) =>
      pf
        .holdings()
        .column(0)
        .subarray(testStartRow + 1 - shift, testLastRow + 1 - shift)
        .map(Math.sign);
    expect(sides(gappy.portfolio, 80)).toEqual(sides(results.portfolio({ fast, slow }), 0));
  }
});

test.each([
  [90, 500, "quantvine"],
  [200, 500, "quantvine"],
  [130, 400, "quantvine"],
  [130, 400, "vectorbt"],
])("a symbol with prices from row %i to %i has each window's own figures (%s)", async (from, to, conventions) => {
  const listed = mapFields(one, (x) =>
    frame(
      x.column(0).map((price, t) => (t >= from && t < to ? price : NaN)),
      { index: x.index },
    ),
  );
  const walk = await walkForward({
    strategy: "sma-cross",
    data: listed,
    params,
    splits,
    portfolio: { conventions },
    metric: "totalReturn",
  });
  const value = walk.portfolio.value().column(0);
  const first = from + splits.train;
  expect(walk.windows.filter(({ testReturn }) => testReturn !== 0).length).toBeGreaterThan(3);
  for (const { testStartRow, testLastRow, testReturn, outOfSample } of walk.windows) {
    const gain = value[testLastRow - first] / (value[testStartRow - first - 1] ?? 100) - 1;
    expect(testReturn).toBeCloseTo(gain, 12);
    expect(outOfSample).toBeCloseTo(gain, 12);
  }
  expect(walk.findings[0]).toContain(`from ${one.index.format(first)} to ${one.index.format(to - 1)},`);
});

test("splits may be given, in any order", async () => {
  const rolling = { splitter: "rolling", length: 150, split: 100, offset: 50, offsetAnchor: "prevStart" };
  const run = async (given) =>
    (await walkForward({ strategy: "sma-cross", data: one, params, splits: given })).windows.toArray();
  const expected = await run({ train: 100, test: 50 });
  expect(await run(splitRows(one, rolling))).toEqual(expected);
  expect(
    await run({ ...rolling, offsetAnchor: "prevEnd", offsetAnchorSet: null, offset: -100, backwards: true }),
  ).toEqual(expected);
});

test.each([
  [{ splits: undefined }, /splits must be a splitter's options.*train: "4 years"/],
  [{ splits: { splitter: "purgedKFold", folds: 3, horizon: 0 } }, /trained on rows before those that they test/],
  [
    { splits: { splitter: "rolling", length: 150, split: 100, offset: 20, offsetAnchor: "prevStart" } },
    /which overlap/,
  ],
  [{ splits: { splitter: "rolling", length: 150, split: 100 } }, /which leave a gap/],
  [{ splits: { splitter: "rolling", length: 150 } }, /the sets "train" and "test"/],
  [{ splits: splitRows(400, { splitter: "walkForward", ...splits }) }, /of the rows of data/],
  [{ metric: "sharpe" }, /Did you mean "sharpeRatio"/],
  [{ portfolio: { fees: new Float64Array(600) } }, /fees must be 500 rows long/],
  [
    { strategy: own(() => ({ entries: new Uint8Array(500) })) },
    /failed on AAA from 2020-01-01 to 2020-03-20.*entries must be 80 rows long/,
  ],
])("bad input %# gets a clear error", async (options, message) => {
  await expect(walkForward({ strategy: "sma-cross", data: one, params, splits, ...options })).rejects.toThrow(message);
});
