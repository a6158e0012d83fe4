// Liquidation beside stops and resting orders, worked out by hand.
import { frame } from "@quantvine/core";
import { describe, expect, test } from "vitest";
import { at, bars, orders } from "../../test/by-hand.js";
import { fromHolding, fromOrders, fromSignals } from "../index.js";

/** Frames of several columns' bars. */
const sideBySide = (...columns) =>
  Object.fromEntries(
    ["open", "high", "low", "close"].map((name) => [name, frame(columns.map((rows) => bars(...rows)[name]))]),
  );

describe("on shared cash", () => {
  const shared = { cashSharing: true, price: "close", leverage: 5 };

  test("a column that has no price yet does not hide a liquidation", () => {
    const prices = sideBySide(["100", "100 100 10 100"], ["100", "100"], ["NaN", "NaN"]);
    const pf = fromOrders({
      ...prices,
      ...shared,
      size: frame([
        [2, NaN],
        [2, NaN],
        [NaN, NaN],
      ]),
    });
    expect(orders(pf).slice(2)).toEqual(["1: sell 2 at 50 liquidation", "1: sell 2 at 100 liquidation"]);
  });

  test("the stops of an open all fill, though the fees of the first use up the margin", () => {
    const prices = sideBySide(["100", "90"], ["100", "90"], ["100", "100"]);
    const terms = {
      size: [1, NaN],
      slStop: 0.05,
      fixedFees: frame([
        [0, 95],
        [0, 0],
        [0, 0],
      ]),
    };
    expect(orders(fromOrders({ ...prices, ...shared, ...terms })).slice(3)).toEqual([
      "1: sell 1 at 90 sl",
      "1: sell 1 at 90 sl",
      "1: sell 1 at 100 liquidation",
    ]);
  });

  test.each([
    ["quantvine", ["4: sell 3.5 at 99.484536 liquidation", "4: sell 0.5 at 53.608247 liquidation"]],
    ["vectorbt", []],
  ])("a limit that borrows puts a later column at risk in that bar (%s)", (conventions, expected) => {
    // The cash of -300 and 80% of the positions come to 20 at 100, and to -18.8 at the lows: 0 is 20 / 38.8 of the way.
    const prices = sideBySide(
      ["100", "100", "100", "100", "NaN 100 99 100"],
      ["100", "100", "100", "100", "100 100 10 100"],
    );
    const size = frame([
      [-0.5, 0.5, 0.5, 3, NaN],
      [NaN, 0.5, NaN, NaN, NaN],
    ]);
    const limitPrice = frame([[NaN, NaN, NaN, 100, NaN], Array(5).fill(NaN)]);
    const pf = fromOrders({ ...prices, ...shared, size, limitPrice, maintenanceMargin: 0.2, conventions });
    expect(orders(pf).slice(4)).toEqual(["4: buy 3 at 100", ...expected]);
  });
});

describe.each([1, -1])("after a partial exit of side %i", (side) => {
  const mirrored = (...prices) => prices.map((price) => 100 + side * (price - 100));
  function run([open, best, worst, close], afterOrder) {
    const [o, b, w, c] = mirrored(open, best, worst, close);
    const prices = bars("100", [o, Math.max(b, w), Math.min(b, w), c].join(" "));
    const terms = {
      size: 0.5,
      direction: side > 0 ? "longOnly" : "shortOnly",
      tpStop: { ladder: [{ at: 0.05, exit: 0.5 }] },
    };
    const pf = fromHolding({
      ...prices,
      ...terms,
      afterOrder: (c, { effect }) => effect === "reduced" && afterOrder(c),
    });
    return mirrored(...pf.orders.field("price").slice(1)).map(Math.round);
  }

  test("a further target is reached on the same way", () => {
    expect(run([100, 112, 100, 101], (c) => c.stops.tp.set(0.1))).toEqual([105, 110]);
  });

  test("a stop that is moved past the open is not hit by that open", () => {
    const raise = (c) => c.stops.sl.set(mirrored(102)[0], { format: "price" });
    expect(run([100, 112, 100, 108], raise)).toEqual([105]);
    expect(run([100, 112, 100, 101], raise)).toEqual([105, 102]);
  });
});

describe("inside a bar", () => {
  test.each(["quantvine", "vectorbt"])("a liquidation comes before a stop at the same price (%s)", (conventions) => {
    const pf = fromHolding({ ...bars("100", "100 100 40 100"), leverage: 2, slStop: 0.5, conventions });
    expect(orders(pf).at(-1)).toBe("1: sell 2 at 50 liquidation");
  });

  test("a callback that keeps putting a stop back cannot hang the run", () => {
    const afterOrder = (c) => c.row === 0 || c.stops.sl.set(0.01, { exit: 1e-5 });
    const slStop = { ladder: [{ at: 0.01, exit: 1e-5 }] };
    expect(fromHolding({ ...bars("100", "100 100 90 90"), slStop, afterOrder }).orders.length).toBe(1 + 1000);
  });

  test("a stop below the smallest size still gets out before the liquidation", () => {
    const pf = fromHolding({ ...bars("100", "100 100 70 100"), leverage: 5, slStop: 0.05, minSize: [1, 50] });
    expect(orders(pf)).toEqual(["0: buy 5 at 100", "1: sell 5 at 95 sl"]);
  });

  test("a stop that the volume holds back does not hide a liquidation", () => {
    const market = { ...bars("100", "100 100 70 100"), volume: [5, 0], volumeLimit: 1 };
    const pf = fromHolding({ ...market, leverage: 5, slStop: 0.05 });
    expect(orders(pf)).toEqual(["0: buy 5 at 100", "1: sell 5 at 80 liquidation"]);
    expect(pf.pending.length).toBe(0);
  });

  test("an entry at an open past its own target leaves there, and not at a later loss", () => {
    const pf = fromSignals({
      ...bars("100", "110 110 90 90"),
      entries: at("x."),
      size: 0.5,
      slStop: 95,
      tpStop: 105,
      deltaFormat: "price",
    });
    expect(orders(pf)).toEqual(["1: buy 0.5 at 110", "1: sell 0.5 at 110 tp"]);
  });
});
