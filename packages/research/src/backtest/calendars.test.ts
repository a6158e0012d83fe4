import { crossedAbove, crossedBelow, frame, mask, rollingMax, shift } from "@quantvine/core";
import { createData, syntheticPrices } from "@quantvine/data";
import { fromSignals } from "@quantvine/portfolio";
import { findLookAhead, judgeSweep, strategies, sweep, walkForward } from "@quantvine/research";
import { above, and, below } from "@quantvine/signals";
import { splitRows } from "@quantvine/splitting";
import { expect, test } from "vitest";

const ROWS = 420;
const FIELDS = ["open", "high", "low", "close"];
const week = syntheticPrices({ seed: 7, rows: ROWS, symbols: ["STOCK", "COIN"], volatility: 0.5 });
const { index } = week;
const all = Array.from({ length: ROWS }, (_, row) => row);
/** The stock lists late, ends early, and trades on five days of seven. */
const own = all.filter((row) => row >= 23 && row < 400 && row % 7 < 5);
const pricesOf = (make) => createData(Object.fromEntries(FIELDS.map((name) => [name, make(week[name].columns)])));
const holed = (values) => values.map((price, row) => (own.includes(row) ? price : NaN));
const onOwn = (values) => own.map((row) => values[row]);

const alone = pricesOf(([stock]) => frame({ STOCK: onOwn(stock) }, { index: onOwn(index.times) }));
const blank = pricesOf(([stock]) => frame({ STOCK: holed(stock) }, { index }));
const beside = pricesOf(([stock, coin]) => frame({ STOCK: holed(stock), COIN: coin }, { index }));

// Rolling windows and crossings as a user writes them, with no thought of gaps.
const strategy = {
  name: "channel",
  params: { window: 5 },
  signals({ close }, { window }) {
    const top = shift(rollingMax(close, { window }));
    return { entries: crossedAbove(close, top), exits: crossedBelow(close, shift(close, { n: 3 })) };
  },
};
const params = { window: [4, 9, 15], tdStop: [6, NaN] };
const portfolio = { fees: 0.001, direction: "both", leverage: 2, borrowRate: 0.05, riskFreeRate: 0.02 };
const stockRows = (records) => records.toArray().filter(({ symbol }) => symbol === "STOCK");
const fills = (pf) => pf.orders.toArray().map((o) => [pf.index.times[o.row], o.side, o.size, o.price]);

test("a symbol's rows in a sweep are the same alone, among blank rows and beside another calendar", async () => {
  const [want, ...others] = await Promise.all(
    [alone, blank, beside].map((data) => sweep({ strategy, data, params, portfolio })),
  );
  expect(Math.min(...want.field("tradeCount"))).toBeGreaterThan(10);
  for (const results of others) {
    expect(stockRows(results)).toEqual(want.toArray());
    expect(results.warnings).toEqual([]);
    const again = results.portfolio(2);
    expect(again.index.equals(index)).toBe(true);
    expect(fills(again)).toEqual(fills(want.portfolio(2)));
    expect(again.stats().toArray()).toEqual(want.portfolio(2).stats().toArray());
    expect(results.holding(2).stats().toArray()).toEqual(want.holding(2).stats().toArray());
  }
});

test.each([[{ train: 60, test: 25 }], [{ train: "3 months", test: "1 month" }]])(
  "so are its windows and its account in a walk-forward of %o",
  async (splits) => {
    const figures = async (data) => {
      const walk = await walkForward({ strategy, data, params, portfolio, splits });
      const dated = (window) =>
        Object.entries(window).map(([name, value]) => (name.endsWith("Row") ? data.index.times[value] : value));
      const [account, holding] = [walk.portfolio, walk.holding].map((pf) => pf.select("STOCK"));
      const stats = [account, holding].map((pf) => pf.stats().toArray());
      return [stockRows(walk.windows).map(dated), fills(account), stats, walk.findings[0], walk.warnings];
    };
    const want = await figures(alone);
    expect(want[0].length).toBeGreaterThan(7);
    expect(await figures(blank)).toEqual(want);
    expect(await figures(beside)).toEqual(want);
  },
);

test("blank rows change no figure of a verdict, nor where a leak is found", async () => {
  const judge = async (data) =>
    JSON.stringify(await judgeSweep(await sweep({ strategy, data, params, portfolio }), { resamples: 49, blocks: 4 }));
  expect(await judge(blank)).toBe(await judge(alone));
  const peek = { name: "peek", signals: ({ close }) => ({ entries: close.map((x, t) => +(close[t + 1] > x)) }) };
  const [want, got] = await Promise.all([alone, beside].map((data) => findLookAhead({ strategy: peek, data })));
  expect(got.first).toMatchObject({ time: want.first.time, row: own[want.first.row] });
});

test("a symbol that is too short for a window is left idle, with a warning", async () => {
  const walk = await walkForward({ strategy, data: beside, splits: { train: 300, test: 60 } });
  expect(walk.windows.field("symbol")).toEqual(["COIN", "COIN"]);
  expect(walk.portfolio.metric("totalReturn")[0]).toBe(0);
  expect(walk.warnings).toEqual([{ code: "too-few-rows", message: expect.stringContaining("STOCK") }]);
  expect(String(walk)).toMatch(/STOCK has too few bars[^]*COIN returned[^]*Warning: /);
  await expect(walkForward({ strategy, data: blank, splits: { train: 300, test: 60 } })).rejects.toThrow(/splitRows/);
});

test("splits of the data's rows are kept for every symbol", async () => {
  const splits = splitRows(index, { splitter: "walkForward", train: 105, test: 105 });
  const { windows } = await walkForward({ strategy, data: beside, splits });
  expect([...windows.field("testStartRow")]).toEqual([105, 210, 315, 105, 210, 315]);
  expect([...windows.field("testLastRow")]).toEqual([207, 312, 399, 209, 314, 419]);
});

// Made for all the data's rows. Some signals and all the deposits fall on rows that the stock lacks.
const every = (step, at) => Uint8Array.from(all, (row) => Number(row > 30 && row < 390 && row % step === at));
const [entries, exits] = [every(11, 0), every(11, 6)];
const long = {
  size: Float64Array.from(all, (row) => 0.2 + (row % 5) / 10),
  fees: frame({ STOCK: all.map((row) => (row % 3) / 1000) }, { index }),
  cashDeposits: Float64Array.from(every(7, 6)),
};

test.each([
  ["returned by the strategy", { entries, exits }, long],
  [
    "passed as options",
    {},
    { ...long, entries: mask({ STOCK: entries }, { index }), exits: Array.from(exits, Boolean) },
  ],
  ["filled at the close", { entries, exits, price: "close" }, long],
  ["with a deadline", { entries }, { dtStop: { row: all.map((row) => row + 9) }, size: 0.1 }],
  ["looked up by the caller's callback", {}, { signal: (c) => ({ entry: entries[c.row - 7], exit: c.row % 7 === 2 }) }],
])("arrays of the data's length give the plain backtest's orders: %s", async (name, decided, options) => {
  const given = { name: "given", signals: () => decided };
  const got = (await sweep({ strategy: given, data: blank, portfolio: options })).portfolio(0);
  // A plain backtest also asks a callback on rows without prices.
  const signal = options.signal && ((c) => (own.includes(c.row) ? options.signal(c) : undefined));
  const want = fromSignals({ data: blank, ...options, ...decided, signal });
  expect(want.orders.length).toBeGreaterThan(20);
  expect(fills(got)).toEqual(fills(want));
  expect(got.stats().at(0).deposits).toBe(want.stats().at(0).deposits);
});

test("a walk-forward takes options of the data's length too", async () => {
  const walk = (data, options) =>
    walkForward({ strategy, data, params, portfolio: options, splits: { train: 60, test: 50 } });
  const slippage = all.map((row) => (row % 4) / 500);
  const [got, want] = [await walk(beside, { slippage }), await walk(alone, { slippage: onOwn(slippage) })];
  expect(fills(got.portfolio.select("STOCK"))).toEqual(fills(want.portfolio));
});

test.each(["sma-cross", "rsi-reversion", "breakout"])("%s steps over missing closes by itself", (name) => {
  const values = { fast: 3, slow: 8, window: 3, lower: 30, upper: 70, entryWindow: 8, exitWindow: 4 };
  const [want, got] = [alone, blank].map(({ close }) =>
    strategies.get(name).signals({ close: close.column(0) }, values),
  );
  for (const signal of ["entries", "exits"]) {
    const rows = own.filter((_, bar) => want[signal][bar]);
    expect(rows.length).toBeGreaterThan(5);
    expect(all.filter((row) => got[signal][row])).toEqual(rows);
  }
});

test("a halt that outlasts a training window is sat out, alone or beside another symbol", async () => {
  const traded = all.filter((row) => row < 150 || row >= 290);
  const [stock, coin] = week.close.columns;
  const halted = stock.map((price, row) => (traded.includes(row) ? price : NaN));
  const tables = [
    frame({ STOCK: traded.map((row) => stock[row]) }, { index: traded.map((row) => index.times[row]) }),
    frame({ STOCK: halted, COIN: coin }, { index }),
  ];
  const splits = { train: "3 months", test: "1 month" };
  const [want, got] = await Promise.all(
    tables.map((close) => walkForward({ strategy, data: { close }, params, splits })),
  );
  expect(Array.from(want.windows.field("inSample"), Number.isNaN)).toEqual([
    false,
    false,
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(fills(got.portfolio.select("STOCK"))).toEqual(fills(want.portfolio));
  expect(got.warnings.map(({ code }) => code)).not.toContain("too-few-rows");
});

const regime = Uint8Array.from(all, (row) => Number(row % 50 < 30));
const rises = (close, row) => close[row] > close[row - 1];
const falls = (close) => below(close, shift(close));

test.each([
  ["maps it", {}, (close) => ({ entries: regime.map((on, row) => on && rises(close, row)), exits: falls(close) })],
  [
    "joins it with its bars",
    {},
    (close) => ({ entries: and(above(close, shift(close)), regime), exits: falls(close) }),
  ],
  [
    "says so",
    { rows: "data" },
    (close) => ({ entries: close.map((_, t) => regime[t] && +rises(close, t)), exits: falls(close) }),
  ],
  [
    "reads it in a callback",
    { rows: "data" },
    (close) => ({
      signal: (c) =>
        c.close > 0 ? { entry: !!regime[c.row] && rises(close, c.row), exit: !regime[c.row] } : undefined,
    }),
  ],
])(
  "a strategy that uses an array of the data's length, and %s, trades as a plain backtest does",
  async (_, more, decide) => {
    const outside = { name: "outside", ...more, signals: ({ close }) => decide(close) };
    const want = fromSignals({ data: blank, ...decide(blank.close.column(0)) });
    expect(want.orders.length).toBeGreaterThan(10);
    expect(fills((await sweep({ strategy: outside, data: beside })).portfolio(0))).toEqual(fills(want));
  },
);

test("a strategy on the data's rows does not seem to look ahead, and walks forward", async () => {
  const signals = ({ close }) => ({ entries: close.map((_, t) => regime[t] && +rises(close, t)), exits: falls(close) });
  const trials = { strategy: { name: "outside", rows: "data", signals }, data: blank };
  expect((await findLookAhead({ ...trials, cuts: 30 })).leaks).toBe(false);
  const [walk, results] = [await walkForward({ ...trials, splits: { train: 60, test: 30 } }), await sweep(trials)];
  const late = (pf) => fills(pf).flatMap(([time, side]) => (time > index.times[own[61]] ? [[time, side]] : []));
  expect(late(walk.portfolio)).toEqual(late(results.portfolio(0)));
});
