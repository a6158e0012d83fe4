// The order in which a shared account's orders run under `callSeq: "auto"`.
import { frame } from "@quantvine/core";
import { createRandom } from "@quantvine/math";
import { expect, test } from "vitest";
import { fromOrders, fromSignals } from "../index.js";

/** The columns whose orders ran on a row, filled or not. */
function sequenceOn(row, entry, options) {
  const columns = [];
  entry({
    cashSharing: true,
    callSeq: "auto",
    ...options,
    afterOrder: (c) => void (c.row === row && columns.push(c.col)),
  });
  return columns;
}

const [GEARED, CASH] = [{ leverage: 2 }, { margin: false }];
const IN_DEBT = { ...CASH, cashEarnings: [-2000, 0] };
const VECTORBT = { ...GEARED, conventions: "vectorbt" };

// Of 1,000, the first column holds 100 and the second 300. That leaves 600 in cash, or with leverage 1,600 to spend.
test.each([
  [GEARED, "entry", "percent", 0.1, 160],
  [GEARED, "exit", "percent", 0.5, -50],
  [GEARED, "shortEntry", "percent", 0.1, 70],
  [GEARED, "shortEntry", "percent", 0, -100],
  [GEARED, "shortEntry", "value", 30, -70],
  [GEARED, "exit", "value", 250, -100],
  [{ ...GEARED, opens: "shortEntry" }, "shortExit", "value", 250, -100],
  [GEARED, "entry", "percentOfEquity", 0.05, 50],
  [GEARED, "entry", "targetValue", 150, 50],
  [GEARED, "entry", "targetPercent", 0.15, 50],
  [CASH, "entry", "percent", 0.1, 60],
  [CASH, "exit", "percent", 0.5, -50],
  [{ ...CASH, uponOppositeEntry: "reverseReduce" }, "shortEntry", "percent", 0.1, -80],
  [IN_DEBT, "entry", "percentOfEquity", 0.05, 0],
  [{ ...IN_DEBT, conventions: "vectorbt" }, "entry", "percentOfEquity", 0.05, -50],
  [VECTORBT, "entry", "percent", 0.1, 80],
  [VECTORBT, "shortEntry", "percent", 0.1, -10],
  [VECTORBT, "shortEntry", "percent", 0, 0],
])("with %o, an %s by %s of %d ranks as %d", ({ opens = "entry", ...terms }, name, sizeType, size, rank) => {
  const against = (other) => {
    const first = [
      { [opens]: true, size: 10 },
      { entry: true, size: 30 },
    ];
    const second = [
      { [name]: true, size, sizeType },
      { entry: other > 0, exit: other < 0, size: Math.abs(other), sizeType: "value" },
    ];
    const close = frame({ A: [10, 10], B: [10, 10] });
    const rules = { price: "close", initCash: 1000, accumulate: true, uponOppositeEntry: "reverse" };
    return sequenceOn(1, fromSignals, { close, ...rules, ...terms, signal: (c) => [first, second][c.row][c.col] });
  };
  expect([against(rank + 0.5), against(rank - 0.5)]).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

test.each(["quantvine", "vectorbt"])(
  "orders of equal value go by column, whatever their prices (%s)",
  (conventions) => {
    const prices = Array.from({ length: 20 }, (_, col) => [(11 + col) / 7]);
    for (const sizeType of ["value", "targetValue", "percentOfEquity", "targetPercent"]) {
      const options = { close: frame(prices), size: 0.031, sizeType, price: "close", conventions };
      expect(sequenceOn(0, fromOrders, options), sizeType).toEqual([...prices.keys()]);
    }
  },
);

test("amounts that differ only by rounding go by column, but not under vectorbt's conventions", () => {
  const options = { close: frame({ A: [0.1], B: [0.3] }), size: frame({ A: [3], B: [1] }), price: "close" };
  expect(sequenceOn(0, fromOrders, options)).toEqual([0, 1]);
  expect(sequenceOn(0, fromOrders, { ...options, conventions: "vectorbt" })).toEqual([1, 0]);
});

test.each([
  ["quantvine", [2]],
  ["vectorbt", [1, 2]],
])("an entry decided at the open replaces the one that waited for it (%s)", (conventions, sizes) => {
  const signal = (c) => (c.row === 0 ? { entry: true, size: 1, price: "nextOpen" } : { entry: true, size: 2 });
  const pf = fromSignals({ open: [9, 10], close: [8, 11], price: [8, 10], signal, conventions, callSeq: "default" });
  expect([...pf.orders.field("size")]).toEqual(sizes);
});

test("any number of orders run as a plain sort has them, also where some have waited longer", () => {
  const random = createRandom({ seed: 1 });
  const draws = [
    () => 1 + random.integer(1000),
    () => (random.integer(9) - 4 || 5) * 10,
    () => -500 - random.integer(100),
    (col) => (col === 3 ? 1e6 : 1 + random.integer(5)),
    (col) => (col % 7 === 3 ? Infinity : 1 + random.integer(50)),
    () => 5,
  ];
  for (const draw of draws) {
    // The working memory that is made for 65 orders just holds 130.
    for (const count of [65, 130, 26, 25, 24, 5, 2]) {
      const sizes = Array.from({ length: count }, (_, col) => draw(col));
      const close = frame(sizes.map((_, col) => [1, col % 2 ? NaN : 1, 1]));
      const size = frame(sizes.map((units, col) => (col % 2 ? [units, NaN, NaN] : [NaN, units, NaN])));
      const expected = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b] || a - b);
      expect(sequenceOn(2, fromOrders, { close, size, margin: false })).toEqual(expected);
    }
  }
});
