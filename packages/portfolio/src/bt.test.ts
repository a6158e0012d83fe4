// Replays what apps/bench/python/record_bt.py recorded. Where bt differs by convention:
// - It has no buying power, so we are given the leverage, or it is given the weights as they are after scaling.
// - Its Rebalance takes a commission out of the amount traded, where we pay it on top. So in those cases the script
//   works out the units, and bt books them.
// - It trades a bar's symbols by name, and we trade sales first, so the orders are compared by column.
import { frame } from "@quantvine/core";
import { expect, test } from "vitest";
import { expectClose, number } from "../test/recorded.js";
import reference from "./bt.reference.json";
import { fromOrders } from "./index.js";

const index = reference.days;

function replay({ options, close, rows, weights }) {
  const size = close.map((prices, col) => prices.map((_, row) => weights[rows.indexOf(row)]?.[col] ?? NaN));
  return fromOrders({
    ...options,
    close: frame(
      close.map((prices) => prices.map(number)),
      { index },
    ),
    size: frame(size, { index }),
    sizeType: "targetPercent",
    cashSharing: true,
    price: "close",
  });
}

test.each(Object.entries(reference.cases))("monthly weights agree with bt: %s", (kind, cases) => {
  for (const recorded of cases) {
    const { seed, options, trades, value, cash, fees } = recorded;
    const pf = replay(recorded);
    const orders = pf.orders.toArray().sort((a, b) => a.row - b.row || a.col - b.col);
    const ours = orders.map(({ row, col, side, size }) => [row, col, side === "buy" ? size : -size]);
    expect(ours.length).toBeGreaterThan(10);
    expectClose(ours, trades, `trades of seed ${seed}`, 1e-10);
    expectClose([...pf.value().column(0)], value, `value of seed ${seed}`, 1e-12);
    expectClose([...pf.cash().column(0)], cash, `cash of seed ${seed}`, 1e-14 * options.initCash);
    const paid = index.map((_, row) => orders.reduce((sum, order) => sum + (order.row === row ? order.fees : 0), 0));
    expectClose(paid, fees, `fees of seed ${seed}`, 1e-12);
    expect(pf.warnings.some(({ code }) => code === "beyond-buying-power")).toBe(kind.startsWith("beyond"));
  }
});
