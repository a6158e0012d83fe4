// Sizes and shared cash, worked out by hand.
import { frame, perColumn } from "@quantvine/core";
import { describe, expect, test } from "vitest";
import { at, orders, unfilled } from "../../test/by-hand.js";
import { fromOrderFunction, fromOrders, fromSignals } from "../index.js";

const flat = { close: [10, 10, 10], price: "close" };
const pair = (A, B = A) => frame({ A, B });
const shared = { close: pair([10, 10, 10]), price: "close", cashSharing: true };
const columns = (pf) => [...pf.orders.field("col")];

describe("with 100 in cash and a price of 10", () => {
  const ladder = { ladder: [{ at: 0.1 }, { at: 0.2 }] };
  test.each([
    [
      "a percent is of the cash, and then of the position",
      { size: [0.5, -0.5, NaN], sizeType: "percent" },
      ["0: buy 5 at 10", "1: sell 2.5 at 10"],
    ],
    ["fixed fees are kept back", { size: [Infinity, NaN, NaN], fixedFees: 10 }, ["0: buy 9 at 10"]],
    [
      "a value is divided by the multiplier",
      { size: [50, NaN, NaN], sizeType: "value", multiplier: 5 },
      ["0: buy 1 at 10"],
    ],
    [
      "and so is a risk",
      { size: [0.01, NaN, NaN], sizeType: "risk", slStop: 0.1, multiplier: 5 },
      ["0: buy 0.2 at 10"],
    ],
    [
      "a risk is measured to the last rung",
      { size: [0.01, NaN, NaN], sizeType: "risk", slStop: ladder },
      ["0: buy 0.5 at 10"],
    ],
    [
      "margin is tied up with the multiplier",
      { size: [1, Infinity, NaN], multiplier: 5, leverage: 2 },
      ["0: buy 1 at 10", "1: buy 3 at 10"],
    ],
    // 50 + 49.5 is left after closing, less 0.5 paid on entry, and each short unit takes 10.1.
    [
      "a reversal pays its closing fees first",
      { size: [5, -Infinity, NaN], fees: 0.01 },
      ["0: buy 5 at 10", "1: sell 14.80198 at 10"],
    ],
    [
      "a limit's risk has slippage on its stop alone",
      { size: [0.019, NaN, NaN], sizeType: "risk", slStop: 0.1, slippage: 0.1, limitDelta: 0 },
      ["1: buy 1 at 10"],
    ],
  ])("%s", (_, terms, expected) => {
    expect(orders(fromOrders({ ...flat, ...terms }))).toEqual(expected);
  });

  test("a reversal by a share of the value closes first", () => {
    const pf = fromSignals({
      ...flat,
      entries: at("x.."),
      exits: at(".x."),
      direction: "both",
      size: 0.5,
      sizeType: "percentOfEquity",
    });
    expect(orders(pf)).toEqual(["0: buy 5 at 10", "1: sell 10 at 10"]);
  });

  test.each(["targetAmount", "targetValue"])("a %s without a size is all that the account allows", (sizeType) => {
    expect(orders(fromSignals({ ...flat, entries: at("x.."), sizeType }))).toEqual(["0: buy 10 at 10"]);
  });
});

describe("on shared cash", () => {
  test("covering a short frees margin, and so goes before a new short", () => {
    const pf = fromOrders({ ...shared, size: pair([NaN, -10, NaN], [-10, 10, NaN]) });
    expect([columns(pf), unfilled(pf)]).toEqual([[1, 1, 0], {}]);
  });

  test("a levered reversal that takes cash goes after a sale that frees some", () => {
    const signals = { entries: at("x.."), exits: pair([0, 0, 0], [0, 1, 0]), shortEntries: pair([0, 1, 0], [0, 0, 0]) };
    const sizes = { size: pair([0.1, 0.2, NaN], [1, 1, 1]), sizeType: perColumn(["percent", "amount"]) };
    expect(columns(fromSignals({ ...shared, ...signals, ...sizes, leverage: 10 })).slice(2)).toEqual([1, 0]);
  });

  test("one column's withdrawal can draw on another's deposit", () => {
    const pf = fromOrders({ ...shared, size: NaN, cashDeposits: pair([0, -250, 0], [0, 200, 0]) });
    expect([pf.value().column(0)[2], unfilled(pf)]).toEqual([50, {}]);
  });

  test("an order function's order at the close is not sized from the open", () => {
    const prices = { open: pair([10, 10, 10]), close: pair([11, 11, 11]), price: pair([10, 10, 10], [11, 11, 11]) };
    const orderFunction = (c) =>
      c.row === 0 && c.order({ size: 0.5, sizeType: "percentOfEquity", price: c.col ? "close" : undefined });
    // Five units of A are worth 55 by then.
    expect(fromOrderFunction({ ...shared, ...prices, leverage: 2, orderFunction }).orders.at(1).size).toBeCloseTo(
      52.5 / 11,
      12,
    );
  });

  test("a stop comes before the orders at the close, also without margin", () => {
    const terms = {
      entries: pair([0, 1, 0], [1, 0, 0]),
      slStop: 0.1,
      margin: false,
      uponStop: "dropSignals",
      callSeq: "default",
    };
    const pf = fromSignals({ ...shared, close: pair([10, 10, 10], [10, 8, 8]), ...terms });
    expect(orders(pf)).toEqual(["0: buy 10 at 10", "1: sell 10 at 8 sl", "1: buy 8 at 10"]);
  });
});
