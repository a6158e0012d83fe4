import { frame, sliceRows } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fullRun } from "../../test/full-run.js";
import {
  fromHolding,
  fromOrderFunction,
  fromOrders,
  fromRandomSignals,
  fromSignals,
  portfolioFromJson,
} from "../index.js";
import { cutOptions } from "../seam/cut.js";

const ROWS = 90;
const made = syntheticPrices({ seed: 4, rows: ROWS, symbols: 2 });
const { index, labels } = made.close;
const holed = (table) =>
  frame([table.columns[0], table.columns[1].map((price, t) => (t % 9 === 4 ? NaN : price))], { index, labels });
const prices = Object.fromEntries(["open", "high", "low", "close"].map((name) => [name, holed(made[name])]));
const every = (step, offset, yes = true, no = false) =>
  Array.from({ length: ROWS }, (_, t) => (t % step === offset ? yes : no));

const RUNS = [
  [fromSignals, { entries: every(5, 1), exits: every(7, 3), slStop: 0.02 }],
  [
    fromSignals,
    { entries: every(5, 1), exits: every(7, 3), cashSharing: true, size: 0.2, cashDeposits: every(20, 2, 30, 0) },
  ],
  [fromOrders, { weights: every(6, 0, 0.4, NaN), riskFreeRate: every(2, 0, 0.02, 0.04) }],
  [fromOrderFunction, { orderFunction: (c) => void (c.position === 0 && c.order({ size: 0.1 })), tdStop: 4 }],
  [fromHolding, { benchmark: [...made.open.columns[0]] }],
  [fromHolding, { cashSharing: true }],
  [fromRandomSignals, { n: 3, seed: 1 }],
];
const cut = (options, start, end) =>
  Object.fromEntries(
    Object.entries({ ...prices, fees: 0.001, ...options }).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.slice(start, end) : value.columns ? sliceRows(value, { start, end }) : value,
    ]),
  );
const figures = (pf) =>
  pf
    .stats()
    .toArray()
    .flatMap((row) => Object.entries(row).map(([name, value]) => [name, value.toPrecision(9)]));

test.each(RUNS)("a run from a row or its time has the figures of one on the later rows alone (%#)", (run, options) => {
  const law = (row, conventions) => {
    const expected = figures(run(cut({ ...options, conventions }, row, ROWS)));
    for (const tradeFrom of [{ row }, index.times[row] - 1, index.format(row)]) {
      const pf = run({ ...cut({ ...options, conventions }, 0, ROWS), tradeFrom });
      expect(figures(pf)).toEqual(expected);
      expect(figures(portfolioFromJson(JSON.stringify(pf)))).toEqual(expected);
      expect(pf.returns().column(0).findIndex(Number.isFinite)).toBe(row);
      expect(pf.benchmarkValue().column(0)[row]).toBe(100);
    }
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 60 }), fc.constantFrom("quantvine", "vectorbt"), law), {
    numRuns: 12,
  });
});

test.each(RUNS.slice(0, 6))("a continued run keeps its start, or reaches it (%#)", (run, options) => {
  const tradeFrom = { row: 30 };
  const expected = figures(run({ ...cut(options, 0, ROWS), tradeFrom }));
  const begun = run({ ...cut(options, 0, 50), tradeFrom });
  for (const again of [tradeFrom, undefined])
    expect(figures(run({ ...cut(options, 50, ROWS), tradeFrom: again, continueFrom: begun }))).toEqual(expected);
  const waiting = run({ ...cut(options, 0, 20), tradeFrom: { row: Infinity } });
  expect(waiting.stats().at(0)).toMatchObject({ rows: 0, orders: 0, totalReturn: 0, sharpeRatio: NaN });
  expect(figures(run({ ...cut(options, 20, ROWS), tradeFrom, continueFrom: waiting }))).toEqual(expected);
  expect(() => run({ ...cut(options, 50, ROWS), tradeFrom: { row: 60 }, continueFrom: begun })).toThrow(/at row 30/);
});

test("any mix of orders, stops and cash flows trades as it does on the later rows alone", () => {
  let orders = 0;
  for (let seed = 0; seed < 300; seed++) {
    const { entry, options } = fullRun(seed);
    if (options.orderFunction || options.dtStop?.row !== undefined) continue;
    const [start, end] = [1 + (seed % 20), options.close.rows];
    // A level for a column that is shut on that row is measured from its last price, which the later rows lack.
    const isShut = options.close.columns.some((close) => Number.isNaN(close[start]));
    if (isShut && (options.limitDelta ?? options.triggerDelta) !== undefined) continue;
    const whole = entry({ ...options, tradeFrom: { row: start } });
    const alone = entry(cutOptions(options, end, { start, end }, "test"));
    const values = (pf, from) => pf.value().columns.map((column) => column.slice(from));
    expect(values(whole, start), `seed ${seed}`).toEqual(values(alone, 0));
    orders += whole.orders.length;
  }
  expect(orders).toBeGreaterThan(1000);
});

test("callbacks first run on that row, and can look back on the warm-up", () => {
  const seen = [];
  const orderFunction = (c) => void seen.push([c.row, ...c.history("close")]);
  fromOrderFunction({ close: [1, 2, 3], tradeFrom: { row: 2 }, orderFunction });
  expect(seen).toEqual([[2, 1, 2, 3]]);
});

test.each([
  [{ tradeFrom: "2999-01-01" }, /tradeFrom must be at or before the last row/],
  [{ tradeFrom: { row: ROWS } }, /got row 90/],
  [{ tradeFrom: { row: -1 } }, /tradeFrom.row/],
  [{ tradeFrom: 20 }, /write tradeFrom: \{ row: 20 \}/],
  [{ tradeFrom: "2020-01-01", close: [1, 2] }, /or give \{ row \}/],
])("%o is refused", (options, message) => {
  expect(() => fromHolding({ close: prices.close, ...options })).toThrow(message);
});
