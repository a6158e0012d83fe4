// Limits and costs at their edges, worked out by hand.
import { frame } from "@quantvine/core";
import { describe, expect, test } from "vitest";
import { at, orders, unfilled } from "../../test/by-hand.js";
import { fromOrders, fromSignals } from "../index.js";
import { resultsOf } from "../portfolio.js";

const flat = { close: [10, 10], price: "close" };
const story = (pf) => [...orders(pf), ...Object.keys(unfilled(pf))];

test.each([
  [
    "a size that rounds to nothing is no order, even without a minimum",
    { size: [0.5, NaN], sizeGranularity: 1, minSize: 0 },
    ["belowMinSize"],
  ],
  [
    "rounding does not put a size under the minimum",
    { close: [0.1, 0.1], size: [0.3, NaN], sizeType: "value", minSize: 3 },
    ["0: buy 3 at 0.1"],
  ],
  [
    "any share of nothing cannot be bought",
    { size: [Infinity, NaN], sizeType: "percentOfEquity", initCash: 0 },
    ["noCash"],
  ],
  ["a size of 1e-12 is none", { size: [1e-12, NaN], minSize: 0 }, ["zeroSize"]],
  [
    "nor is that share of the value free cash",
    { close: [1, 1], initCash: 1, size: [1e-12, NaN], sizeType: "percent", minSize: 0 },
    ["noCash"],
  ],
  [
    "with margin, a sale may cost more than it brings",
    { size: [1, -1], fixedFees: 11 },
    ["0: buy 1 at 10", "1: sell 1 at 10"],
  ],
  ["without, it may not", { size: [1, -1], fixedFees: 11, margin: false }, ["0: buy 1 at 10", "feesExceedProceeds"]],
  [
    "unless only by rounding",
    { close: [0.7, 0.7], size: [3, -3], fixedFees: 2.1, margin: false },
    ["0: buy 3 at 0.7", "1: sell 3 at 0.7"],
  ],
])("%s", (_, terms, expected) => {
  expect(story(fromOrders({ ...flat, ...terms }))).toEqual(expected);
});

test("a run whose orders all fill saves no count of unfilled ones", () => {
  const pf = fromSignals({ ...flat, entries: at("x."), exits: at(".x") });
  expect(resultsOf(pf).books[0].live.legs[0].unfilled).toEqual({});
});

test("an order that the cash just covers is filled to the last bit", () => {
  expect(fromOrders({ close: [0.1], price: "close", initCash: 0.3, size: 3 }).orders.at(0).size).toBe(3);
});

test("every cost and limit may vary by row at once", () => {
  const costs = { fees: [0, 0.1], fixedFees: [0, 1], slippage: [0, 0.5], leverage: [1, 2] };
  const limits = { minSize: [9, 1], maxSize: [9, 2.5], sizeGranularity: [9, 1], allowPartial: [0, 1] };
  const pf = fromOrders({ ...flat, size: [NaN, 3], ...costs, ...limits });
  expect(pf.orders.at(0)).toMatchObject({ size: 2, price: 15, fees: 4 });
});

test("a column that has no price yet takes nothing from a shared account's value", () => {
  const [close, size] = [frame({ A: [10, 10], B: [NaN, 10] }), frame({ A: [0.5, NaN], B: [NaN, NaN] })];
  expect(story(fromOrders({ ...flat, close, size, sizeType: "targetPercent", cashSharing: true }))).toEqual([
    "0: buy 5 at 10",
  ]);
});

describe("without margin", () => {
  test("a reversal by a percent closes, and then takes that share of the rest", () => {
    const signals = { entries: at("x."), exits: at(".x"), direction: "both", size: 0.5, sizeType: "percent" };
    expect(story(fromSignals({ ...flat, ...signals, margin: false }))).toEqual(["0: buy 5 at 10", "1: sell 10 at 10"]);
  });

  test("a sale without a size closes the whole position when no cash is free", () => {
    // After both fees, the short ties up just what closing the long leaves.
    const [close, size] = [frame({ A: [10, 10], B: [10, 10] }), frame({ A: [1, -Infinity], B: [-9, NaN] })];
    const pf = fromOrders({ ...flat, close, size, fixedFees: 5, margin: false, cashSharing: true });
    expect(orders(pf).at(-1)).toBe("1: sell 1 at 10");
  });

  test.each([
    [Infinity, 20, ["aboveMaxSize"]],
    [-Infinity, 20, ["0: sell 10 at 10"]],
    [-Infinity, 5, ["aboveMaxSize"]],
  ])("vectorbt's conventions hold a size of %d to a strict maximum of %d", (size, maxSize, expected) => {
    const terms = { size: [size, NaN], maxSize, allowPartial: false, conventions: "vectorbt" };
    expect(story(fromOrders({ ...flat, ...terms }))).toEqual(expected);
  });
});
