import { expect, test } from "vitest";
import { fromOrders } from "../index.js";

const bought = { close: [10, NaN], size: [4, NaN], splitRatio: [1, 2], price: "close" };

test("the first bar after a split cannot have only a high and a low", () => {
  expect(() => fromOrders({ ...bought, high: [10, 5.1], low: [10, 4.9] })).toThrow(
    /close at row 1.* must be known on the first bar after a split/,
  );
});

test("a gap in the margin at the start of a continued run takes the margin before it", () => {
  const terms = { close: [10, 10], price: "close" };
  const continueFrom = fromOrders({ ...terms, size: NaN, marginPerUnit: [50, 20] });
  const pf = fromOrders({ ...terms, size: [Infinity, NaN], marginPerUnit: [NaN, 10], continueFrom });
  expect(pf.orders.at(0).size).toBe(100 / 20);
});

test("the total profit takes in a rate that moves after the last price", () => {
  const pf = fromOrders({ close: [10, 10, NaN], size: [4, NaN, NaN], fxRate: [1, 1, 1.5], price: "close" });
  expect(pf.stats().at(0)).toMatchObject({ endValue: 120, openProfit: 20, totalProfit: 20 });
});

test("a deposit between the last price and the delisting does not thin the last bar's return", () => {
  const terms = { close: [10, 20, NaN, NaN], size: [10, NaN, NaN, NaN], price: "close", delistAfter: 2 };
  expect(fromOrders({ ...terms, cashDeposits: [0, 0, 300, 0] }).metric("totalReturn")[0]).toBeCloseTo(1, 12);
});
