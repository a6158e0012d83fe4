// What a loop that passes over bars and columns could miss.
import { frame } from "@quantvine/core";
import { expect, test } from "vitest";
import { fromOrders, fromSignals } from "../index.js";

const fills = (pf) => pf.orders.toArray().map(({ col, row, price, stopType }) => [col, row, price, stopType]);

test("a short is liquidated at twice its price, though rounding puts its level a little higher", () => {
  const signals = { shortEntries: [0, 1, 0, 0, 0], shortExits: [0, 0, 0, 1, 0] };
  const pf = fromSignals({ close: [29, 29, 29, 58, 29], ...signals, price: "nextClose" });
  expect(fills(pf).at(-1)).toEqual([0, 3, 58, "liquidation"]);
  expect(pf.metric("totalReturn")[0]).toBeCloseTo(-1, 12);
});

test.each([0, 1])("an entry that leaves too little margin is liquidated on the next bar (exit signal: %i)", (exit) => {
  const signals = { entries: [0, 1, 0, 0, 0], exits: [0, 0, 0, exit, 0] };
  const terms = { leverage: 4, maintenanceMargin: 0.25, fees: 0.001 };
  expect(fills(fromSignals({ close: [100, 100, 100, 110, 120], ...signals, ...terms }))).toEqual([
    [0, 2, 100, "none"],
    [0, 3, 100, "liquidation"],
  ]);
});

test.each([
  ["at the open", {}],
  ["by a limit inside the bar", { limitPrice: frame({ A: Array(5).fill(NaN), B: [NaN, NaN, 99, NaN, NaN] }) }],
])("cash that one column borrows %s puts a quiet column at risk in that bar", (_, limit) => {
  const flat = Array(5).fill(100);
  const level = frame({ A: flat, B: flat });
  const low = frame({ A: flat.with(3, 20), B: flat.with(3, 99) });
  const size = frame({ A: [0.9, NaN, NaN, NaN, NaN], B: [NaN, NaN, 3, NaN, NaN] });
  const terms = { leverage: 4, maintenanceMargin: 0.1, cashSharing: true, ...limit };
  const pf = fromOrders({ open: level, high: level, low, close: level, size, ...terms });
  // On their way from there to their lows, the cash and 90% of both positions come to nothing.
  const start = pf.orders.field("price")[1];
  const cushion = (a, b) => 100 - 90 - 3 * start + 0.9 * (0.9 * a + 3 * b);
  const part = cushion(100, start) / (cushion(100, start) - cushion(20, 99));
  expect(fills(pf).slice(2)).toEqual([
    [0, 3, expect.closeTo(100 - 80 * part, 9), "liquidation"],
    [1, 3, expect.closeTo(start + (99 - start) * part, 9), "liquidation"],
  ]);
});

test.each([{}, { afterBar() {} }])(
  "an entry at the open's price is held from the open, for a time stop: %o",
  (watch) => {
    const [open, close] = [
      [10, 11, 12, 13],
      [10.5, 11.5, 12.5, 13.5],
    ];
    const pf = fromSignals({
      conventions: "vectorbt",
      open,
      close,
      price: open,
      entries: [1, 0, 0, 0],
      size: 1,
      tdStop: 2,
      ...watch,
    });
    expect(pf.orders.toArray().map(({ row, side, price }) => [row, side, price])).toEqual([
      [0, "buy", 10],
      [2, "sell", 12],
    ]);
  },
);

test("a trailing stop that a continued run sets starts from the peak of the bars before", () => {
  const first = fromSignals({ close: [10, 11, 20, 15, 16], entries: [1, 0, 0, 0, 0], price: "close", slStop: 0.5 });
  const adjust = (c) => c.stops.tsl.set(0.25);
  const pf = fromSignals({ close: [16, 14, 11], entries: false, price: "close", adjust, continueFrom: first });
  expect([...pf.orders.field("row")]).toEqual([0, 6]);
});

test("that peak leaves out a high that came before a limit entry", () => {
  const first = fromSignals({
    open: [100, 110, 96, 96, 96],
    high: [100, 120, 97, 97, 97],
    low: [100, 94, 95, 90, 95],
    close: [100, 96, 96, 96, 96],
    entries: [1, 0, 1, 0, 0],
    size: 0.1,
    accumulate: true,
    limitDelta: 0.05,
    slStop: [0.5, NaN, NaN, NaN, NaN],
  });
  const levels = [];
  const adjust = (c) => (c.stops.tsl.set(0.1), void levels.push(c.stops.tsl.level));
  const bars = { open: [96, 96], high: [97, 97], low: [95, 95], close: [96, 96] };
  fromSignals({ ...bars, entries: false, adjust, continueFrom: first });
  expect(levels).toEqual([expect.closeTo(0.9 * 97, 9), expect.closeTo(0.9 * 97, 9)]);
});
