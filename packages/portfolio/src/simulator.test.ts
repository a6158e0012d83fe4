// Cases small enough to work out by hand.
import { frame, markLookAhead, perColumn, timeIndex, withSettings } from "@quantvine/core";
import { describe, expect, test } from "vitest";
import { at, bars, orders, round, unfilled, values } from "../test/by-hand.js";
import {
  fromHolding,
  fromOrderFunction,
  fromOrders,
  fromRandomSignals,
  fromSignals,
  portfolioFromJson,
  stackPortfolios,
} from "./index.js";

const days = (count) => Array.from({ length: count }, (_, day) => Date.UTC(2024, 0, 1 + day));

describe("fills", () => {
  const prices = bars("10 12 9 11", "12 14 11 13", "14 16 13 15");

  test.each([
    [undefined, "1: buy 1 at 12"],
    ["nextClose", "1: buy 1 at 13"],
    ["close", "0: buy 1 at 11"],
    ["open", "0: buy 1 at 10"],
    [[9.5, NaN, NaN], "0: buy 1 at 9.5"],
  ])("with price %j", (price, expected) => {
    expect(orders(fromSignals({ ...prices, entries: at("x.."), size: 1, price }))).toEqual([expected]);
  });

  test("come at the next close without opens, wait through a missing bar, and are counted if the data ends first", () => {
    const pf = fromSignals({ close: [10, NaN, 12, 13], entries: at("x..."), exits: at("...x"), size: 1 });
    expect([orders(pf), unfilled(pf), pf.assumptions.fills]).toEqual([
      ["2: buy 1 at 12"],
      { pendingAtEnd: 1 },
      "nextClose",
    ]);
  });

  test("take their size from the signal's row, and their costs from the fill's", () => {
    const pf = fromSignals({
      ...prices,
      entries: at("x.."),
      size: [2, 5, 5],
      fees: [0.5, 0.01, 0.5],
      slippage: [0.5, 0.25, 0.5],
    });
    expect(pf.orders.at(0)).toMatchObject({ size: 2, price: 15, fees: 0.3, signalRow: 0, type: "market" });
  });

  test("that are ignored, cut or rejected are counted by reason", () => {
    const pf = fromOrders({
      close: Array(6).fill(10),
      price: "close",
      direction: "longOnly",
      size: [-1, 20, 1, -0.01, -50, NaN],
      minSize: 0.1,
    });
    expect(unfilled(pf)).toEqual({ noPosition: 1, cutByCash: 1, noCash: 1, belowMinSize: 1, cutByPosition: 1 });
  });

  test("sell before they buy, by default", () => {
    const options = {
      close: frame([
        [10, 10],
        [10, 10],
      ]),
      size: frame([
        [0, 1],
        [1, 0],
      ]),
      sizeType: "targetPercent",
      cashSharing: true,
      price: "close",
    };
    expect(
      fromOrders(options)
        .holdings()
        .columns.map((column) => column[1]),
    ).toEqual([10, 0]);
    expect(unfilled(fromOrders({ ...options, callSeq: "default" })).noCash).toBe(1);
  });

  test("risk the given share of the account, slippage included", () => {
    const pf = fromSignals({
      ...bars("100", "100", "100 100 80 85"),
      entries: at("x.."),
      initCash: 1e4,
      size: 0.01,
      sizeType: "risk",
      slStop: 0.05,
      slippage: 0.002,
    });
    expect(values(pf).at(-1)).toBe(9900);
  });

  test("of random signals follow their seed", () => {
    const run = (seed) =>
      orders(fromRandomSignals({ close: days(50).map((_, t) => 10 + t), n: 4, seed, price: "close" }));
    expect([run(1).length, run(1)]).toEqual([8, run(1)]);
    expect(run(2)).not.toEqual(run(1));
  });
});

describe("margin", () => {
  test("holds a short to the account's value, and its proceeds cannot be spent", () => {
    const pf = fromOrders({
      close: frame([[10], [10]]),
      size: frame([[-50], [1]]),
      price: "close",
      cashSharing: true,
      callSeq: "default",
    });
    expect([orders(pf), unfilled(pf)]).toEqual([["0: sell 10 at 10"], { cutByCash: 1, noCash: 1 }]);
  });

  test("liquidates where the value meets the maintenance margin", () => {
    // 50 units on 400 borrowed: 50p - 400 = 0.1 × 50p at p = 8.888…
    const pf = fromHolding({ ...bars("10", "10 10 8.5 9.9"), leverage: 5, maintenanceMargin: 0.1 });
    expect([orders(pf), values(pf)]).toEqual([
      ["0: buy 50 at 10", "1: sell 50 at 8.888889 liquidation"],
      [100, 44.444444],
    ]);
  });

  test("lets a nearer stop go first", () => {
    expect(orders(fromHolding({ ...bars("10", "10 10 5 6"), leverage: 5, slStop: 0.1 }))[1]).toBe("1: sell 50 at 9 sl");
  });

  test("a ruined account stays ruined, whatever is paid in or signalled", () => {
    const pf = fromSignals({
      ...bars("10", "25", "5", "5"),
      entries: true,
      direction: "shortOnly",
      price: "close",
      cashDeposits: [0, 0, 500, 0],
    });
    expect([orders(pf), values(pf)]).toEqual([
      ["0: sell 10 at 10", "1: buy 10 at 25 liquidation"],
      [100, -50, -50, -50],
    ]);
    expect([[...pf.returns().column(0)], unfilled(pf).ruined]).toEqual([[0, -1.5, 0, 0], 4]);
  });

  test("a shared account is liquidated as a whole, at an open or a close", () => {
    const pf = fromHolding({
      close: frame([
        [10, 9, 7, 20],
        [10, 9, 8, 20],
      ]),
      cashSharing: true,
      leverage: 4,
    });
    expect([pf.orders.field("stopType"), values(pf)]).toEqual([
      ["none", "none", "liquidation", "liquidation"],
      [100, 60, 0, 0],
    ]);
  });

  test("a multiplier scales value, fees and profit", () => {
    const pf = fromSignals({
      close: [100, 102],
      entries: at("x."),
      exits: at(".x"),
      price: "close",
      size: 2,
      multiplier: 50,
      initCash: 2000,
      leverage: 10,
      fees: 0.001,
    });
    expect(round(pf.trades.at(0).pnl)).toBe(200 - 10 - 10.2);
  });
});

describe("cash flows", () => {
  test("interest, borrowing, funding and dividends fall on what was carried into the bar", () => {
    const common = {
      close: [10, 10, 10],
      index: days(3),
      interestRate: 0.365,
      borrowRate: 0.73,
      fundingRate: [0.5, 0.01, 0],
      cashDividends: [9, 0, 0.5],
      leverage: 3,
      size: 20,
    };
    const flows = (direction) =>
      fromHolding({ ...common, direction })
        .cashFlows.toArray()
        .map(({ row, kind, amount }) => `${row} ${kind} ${round(amount)}`);
    expect(flows("longOnly")).toEqual(["1 funding -2", "1 interest -0.1", "2 dividend 10", "2 interest -0.1021"]);
    expect(flows("shortOnly")).toEqual(["1 funding 2", "1 borrow -0.4", "2 dividend -10", "2 borrow -0.4"]);
  });

  test("deposits are not return, and a withdrawal is held to the free cash", () => {
    const pf = fromHolding({ close: [10, 20, 20, 10], index: days(4), cashDeposits: [0, 0, 200, -500] });
    expect([values(pf), [...pf.returns().column(0)], unfilled(pf)]).toEqual([
      [100, 200, 400, 100],
      [0, 1, 0, -0.5],
      { withdrawalCut: 1 },
    ]);
    expect(pf.stats().at(0)).toMatchObject({ totalReturn: 0, totalProfit: 0, maxDrawdown: -0.5, deposits: 0 });
    expect(pf.resample("1 month").metric("totalReturn")[0]).toBe(0);
  });

  test("a deposit without columns goes once into shared cash", () => {
    const close = frame([
      [1, 1],
      [1, 1],
    ]);
    expect(values(fromSignals({ close, cashSharing: true, cashDeposits: [0, 10] }))).toEqual([100, 110]);
    expect(
      values(fromSignals({ close, cashSharing: true, cashDeposits: perColumn([1, 2]), initCash: perColumn([10, 20]) })),
    ).toEqual([33, 36]);
  });
});

describe("stops", () => {
  const run = (rows, options) =>
    orders(
      fromSignals({
        ...bars("100", ...rows),
        entries: at("x".padEnd(rows.length + 1)),
        size: 1,
        initCash: 1e4,
        ...options,
      }),
    ).slice(1);

  test.each([
    [
      "are live in the entry bar, from the fill, and pay slippage",
      ["100 101 90 100"],
      { slStop: 0.05, slippage: 0.01 },
      ["1: sell 1 at 94.9905 sl"],
    ],
    ["as a distance", ["100", "100 100 90 95"], { slStop: 7, deltaFormat: "distance" }, ["2: sell 1 at 93 sl"]],
    ["as a price", ["100", "100 110 99 105"], { tpStop: { value: 104, format: "price" } }, ["2: sell 1 at 104 tp"]],
    [
      "by side",
      ["100", "100 104 90 95"],
      { direction: "shortOnly", slStop: { long: 0.01, short: 0.03 } },
      ["2: buy 1 at 103 sl"],
    ],
    [
      "trail only past their threshold",
      ["100 103 90 100", "100 110 99 110", "110 110 100 100"],
      { tslStop: 0.05, tslThreshold: 0.08 },
      ["3: sell 1 at 104.5 tsl"],
    ],
    [
      "on a ladder fill every rung that a bar reaches",
      ["100", "103 107 100 105", "105 105 90 90"],
      { slStop: 0.05, tpStop: { ladder: [{ at: 0.02, exit: 0.5 }, { at: 0.05 }, { at: 0.1 }] } },
      ["2: sell 0.5 at 103 tp", "2: sell 0.25 at 105 tp", "3: sell 0.25 at 95 sl"],
    ],
    [
      "after some rows leave at the open if entered at one",
      ["100", "101 103 101 103", "102 104 102 104"],
      { tdStop: 2 },
      ["3: sell 1 at 102 td"],
    ],
    [
      "and at the close otherwise",
      ["100", "101 103 101 103", "102"],
      { tdStop: 2, price: "close" },
      ["2: sell 1 at 103 td"],
    ],
    ["at a row", ["100", "101", "102"], { dtStop: { row: 3 } }, ["3: sell 1 at 102 dt"]],
  ])("%s", (_, rows, options, expected) => {
    expect(run(rows, options)).toEqual(expected);
  });

  test("in days follow the calendar across a clock change", () => {
    const index = timeIndex(["2024-03-08", "2024-03-09", "2024-03-10", "2024-03-11", "2024-03-12"], {
      zone: "America/New_York",
    });
    expect(run(["1", "2", "3", "4"], { index, tdStop: "2 days" })).toEqual(["3: sell 1 at 3 td"]);
  });

  describe("at a point in time", () => {
    // The 15:30 bar of the second day is missing, as after an early close.
    const times = ["02 14:30", "02 15:00", "02 15:30", "03 14:30", "03 15:00", "04 14:30"];
    const index = timeIndex(
      times.map((time) => `2024-01-${time}`),
      { zone: "America/New_York" },
    );
    const exit = (entries, dtStop) => {
      const prices = bars(...times.map((_, t) => `${t + 1} ${t + 1.5} ${t + 1} ${t + 1.5}`));
      return orders(
        fromSignals({ ...prices, index, entries: at(entries), size: 1, frequency: "30 minutes", dtStop }),
      )[1];
    };

    test.each([
      ["x.....", "15:30", "2: sell 1 at 3 dt"],
      ["x.....", "16:00", "3: sell 1 at 4 dt"],
      ["x.....", { at: "16:00", lastBefore: true }, "2: sell 1 at 3.5 dt"],
      [".x....", { at: "16:00", lastBefore: true }, "2: sell 1 at 3.5 dt"],
      ["..x...", { at: "16:00", lastBefore: true }, "5: sell 1 at 6 dt"],
      ["x.....", "2024-01-04", "5: sell 1 at 6 dt"],
      ["x.....", "2024-01-01", undefined],
      ["x.....", "hourly", "2: sell 1 at 3.5 dt"],
      ["x.....", { at: "daily", lastBefore: false }, "3: sell 1 at 4 dt"],
    ])("entered by %s with %j", (entries, dtStop, expected) => {
      expect(exit(entries, dtStop)).toBe(expected);
    });
  });
});

describe("resting entries", () => {
  const prices = bars("100", "100 101 99 100", "100 103 97 99", "95 96 94 95");
  const run = (options) => {
    const pf = fromSignals({ ...prices, entries: at("x..."), size: 1, initCash: 1e4, slippage: 0.01, ...options });
    return [...orders(pf), ...Object.keys(unfilled(pf))];
  };

  test.each([
    ["a limit fills at its level, without slippage", { limitDelta: 0.02 }, ["2: buy 1 at 98"]],
    ["or at a better open", { limitPrice: 96.5 }, ["3: buy 1 at 95"]],
    ["a trigger pays slippage", { triggerDelta: 0.02 }, ["2: buy 1 at 103.02"]],
    ["a short limit lies above", { limitDelta: 0.02, direction: "shortOnly" }, ["2: sell 1 at 102"]],
    ["one expires after some rows", { limitDelta: 0.02, expiry: 1 }, ["expired"]],
    ["or after some time", { limitDelta: 0.04, expiry: "2 days", index: days(4) }, ["expired"]],
    ["an exit cancels it", { limitDelta: 0.02, exits: at(".x..") }, ["noPosition", "cancelled"]],
    ["so can the end of its signal", { limitDelta: 0.02, cancelOn: "signalEnd" }, ["cancelled"]],
    [
      "a run of signals keeps its first order",
      { limitDelta: 0.02, cancelOn: "signalEnd", entries: at("xx..") },
      ["2: buy 1 at 98", "alreadyPlaced"],
    ],
    [
      "a loss that lies on the way is hit in the same bar",
      { limitDelta: 0.02, slStop: 0.01, stopSlippage: false },
      ["2: buy 1 at 98", "2: sell 1 at 97.02 sl"],
    ],
    ["but not a target that may have come before the fill", { limitDelta: 0.02, tpStop: 0.03 }, ["2: buy 1 at 98"]],
  ])("%s", (_, options, expected) => {
    expect(run(options)).toEqual(expected);
  });
});

describe("inside a bar", () => {
  const end = (pf) => values(pf).at(-1);
  const crash = bars("100", "100", "100 100 80 80");

  test.each(["open", "copy"])("no callback sees the close of a bar at whose open (%s) it trades", (form) => {
    const prices = bars("100 110 100 110", "110 110 100 100", "100 110 100 110");
    const common = { ...prices, price: form === "open" ? form : [...prices.open] };
    expect(
      end(
        fromOrderFunction({
          ...common,
          orderFunction: (c) => c.order({ size: Number(c.close > c.open), sizeType: "targetPercent" }),
        }),
      ),
    ).toBe(100);
    expect(end(fromSignals({ ...common, signal: (c) => ({ entry: c.close > c.open }) }))).toBe(100);
  });

  test("a fill at a copy of the opens comes before the bar's low, even where the bar closes at its open", () => {
    const prices = bars("100 101 100 101", "100 100 70 100");
    const run = (options) => end(fromSignals({ ...prices, price: [...prices.open], ...options }));
    expect([
      run({ entries: at("x."), exits: at(".x"), leverage: 5 }),
      run({ entries: at(".x"), leverage: 5 }),
      run({ entries: at(".x"), slStop: 0.05 }),
    ]).toEqual([100, 0, 95]);
  });

  test("resting orders take their turn with stops and liquidation, by price", () => {
    expect(end(fromOrders({ ...crash, size: [10, -10, NaN], triggerPrice: [NaN, 98, NaN], leverage: 10 }))).toBe(80);
    const common = { ...crash, initCash: 1000, slStop: 0.1 };
    expect(orders(fromOrders({ ...common, size: [1, -1, NaN], triggerPrice: [NaN, 95, NaN] })).slice(1)).toEqual([
      "2: sell 1 at 95",
    ]);
    expect(
      orders(fromOrders({ ...common, size: [1, 1, NaN], limitPrice: [NaN, 95, NaN], uponStopUpdate: "keep" })).slice(1),
    ).toEqual(["2: buy 1 at 95", "2: sell 2 at 90 sl"]);
    expect(orders(fromOrders({ ...common, size: [1, 1, NaN], limitPrice: [NaN, 85, NaN] })).slice(1)).toEqual([
      "2: sell 1 at 90 sl",
      "2: buy 1 at 85",
    ]);
  });

  const pair = (a, b) => Object.fromEntries(Object.keys(a).map((name) => [name, frame([a[name], b[name]])]));

  test("neither a second position nor a hedge that may have moved at another time hides a liquidation", () => {
    const dip = bars("100", "100 100 50 100");
    const run = (other, size) =>
      end(
        fromOrders({
          ...pair(dip, other),
          size: frame([
            [4, NaN],
            [size, NaN],
          ]),
          price: "close",
          leverage: 10,
          cashSharing: true,
        }),
      );
    expect([run(bars("100", "100"), 0.0001), run(dip, -4)]).toEqual([0, 0]);
  });

  test("one column's target does not pay for another's limit order, whichever comes first", () => {
    const sides = [
      [bars("100", "100", "100 110 100 110"), [1, NaN, NaN], NaN],
      [bars("100", "100", "100 105 90 105"), [NaN, 1, NaN], 95],
    ];
    for (const [a, b] of [sides, sides.toReversed()]) {
      expect(
        end(
          fromOrders({
            ...pair(a[0], b[0]),
            size: frame([a[1], b[1]]),
            limitPrice: perColumn([a[2], b[2]]),
            tpStop: 0.09,
            cashSharing: true,
          }),
        ),
      ).toBe(109);
    }
  });

  test("a stop that a callback sets does not fill at a price from before then", () => {
    const run = (bar, stop, afterOrder) =>
      orders(
        fromSignals({
          ...bars("100", "100", bar),
          entries: at("x.."),
          [stop]: { ladder: [{ at: 0.05, exit: 0.5 }] },
          afterOrder,
        }),
      ).slice(1);
    expect(run("108 109 80 80", "slStop", (c, { effect }) => effect === "reduced" && c.stops.tp.set(0))).toEqual([
      "2: sell 0.5 at 95 sl",
    ]);
    const breakEven = (c, { effect }) => effect === "reduced" && c.stops.sl.set(0);
    expect(run("96 112 96 112", "tpStop", breakEven)).toEqual(["2: sell 0.5 at 105 tp"]);
    expect(run("96 112 95 112", "tpStop", breakEven)).toEqual(["2: sell 0.5 at 105 tp", "2: sell 0.5 at 100 sl"]);
  });

  test("a close below the low still hits a stop, and an open without a close values the position", () => {
    expect(orders(fromHolding({ ...bars("100", "100 101 99 80"), slStop: 0.05 }))[1]).toBe("1: sell 1 at 95 sl");
    expect(end(fromOrders({ open: [100, 50, 50], close: [100, NaN, NaN], size: [1, NaN, NaN] }))).toBe(100);
  });
});

describe("vectorbt's faults are not among its conventions", () => {
  const run = (options) => fromSignals({ conventions: "vectorbt", periodsPerYear: 365, ...options });

  test("a loss on the first bar is a drawdown", () => {
    const pf = run({ close: [10, 11], entries: true, fees: 0.25 });
    expect([
      round(pf.metric("maxDrawdown")[0]),
      round(pf.drawdown().column(0)[0]),
      pf.drawdowns.at(0).valleyRow,
    ]).toEqual([-0.2, -0.2, 0]);
  });
  test("no trades give no Sharpe ratio", () => {
    expect(run({ close: [10, 11, 12] }).metric("sharpeRatio")[0]).toBeNaN();
  });
  test("an open past the target takes the profit", () => {
    expect(orders(run({ ...bars("100", "112 112 80 85"), entries: at("x."), slStop: 0.1, tpStop: 0.1 }))[1]).toBe(
      "1: sell 1 at 112 tp",
    );
  });
  test("an exit at the open comes before a stop inside the bar", () => {
    const prices = bars("100", "99 99 80 85");
    expect(orders(run({ ...prices, price: prices.open, entries: at("x."), exits: at(".x"), slStop: 0.1 }))[1]).toBe(
      "1: sell 1 at 99",
    );
  });
  test("a missing close on the entry bar leaves the stops on", () => {
    expect(orders(run({ close: [NaN, 80], price: [100, 80], entries: at("x."), slStop: 0.1 }))[1]).toBe(
      "1: sell 1 at 80 sl",
    );
  });
  test("a missing last close leaves the open profit known", () => {
    expect(run({ close: [10, 12, NaN], entries: at("x..") }).trades.at(0).pnl).toBe(20);
  });
  test("a size of 1 holds ten steps of 0.1", () => {
    expect(orders(run({ close: [10, 10], entries: at("x."), exits: at(".x"), size: 1, sizeGranularity: 0.1 }))).toEqual(
      ["0: buy 1 at 10", "1: sell 1 at 10"],
    );
  });
});

describe("callbacks", () => {
  const prices = bars("10 12 9 11", "12 14 11 13", "14 16 13 15");

  test("see nothing of a bar that has not happened", () => {
    const seen = [];
    fromSignals({
      ...prices,
      entries: at("x.."),
      exits: at(".x."),
      size: 1,
      afterOrder: (c, { effect }) =>
        seen.push([effect, c.open, c.high, c.close, c.price, [...c.history("close")], c.signals.exit, c.openPnl]),
    });
    expect(seen).toEqual([
      ["opened", 12, NaN, NaN, 12, [11], false, 0],
      ["closed", 14, NaN, NaN, 14, [11, 13], true, 0],
    ]);
  });

  test.each([
    [{ signal: () => ({ entyr: true }) }, /Did you mean "entry"/],
    [{ signal: async () => ({}) }, /signal must be synchronous/],
    [
      { signal: () => ({ entry: true, price: 50 }) },
      /signal at row 0 of column 0: price must be a finite number from 9 to 12, got 50/,
    ],
    [{ afterBar: (c) => c.column(0).stops.sl.set(0.1) }, /no position to stop/],
    [{ afterBar: (c) => c.order({ size: 1 }) }, /only the orderFunction/],
  ])("that ask for the impossible are stopped %#", (options, message) => {
    expect(() => fromSignals({ ...prices, ...options })).toThrow(message);
  });

  test("of an event loop get the result of an order that runs at once", () => {
    const results = [];
    fromOrderFunction({
      close: [10],
      price: "close",
      orderFunction: (c) =>
        results.push(c.order({ size: 20 }), c.order({ size: 1 }), c.order({ size: 1, price: "nextOpen" })),
    });
    expect(results).toMatchObject([
      { filled: true, size: 10, reason: "cutByCash" },
      { filled: false, reason: "noCash" },
      undefined,
    ]);
  });
});

describe("analysis", () => {
  const pf = fromOrders({
    ...bars("10 10 5 10", "10 13 9 12", "12 15 8 14", "14 20 14 16"),
    size: [1, 1, -3, NaN],
    price: "close",
    fixedFees: 0.3,
  });

  test("a reversal is split between two positions, with its fees", () => {
    expect(pf.trades.toArray()).toMatchObject([
      {
        direction: "long",
        size: 2,
        entryPrice: 11,
        exitPrice: 14,
        entryFees: 0.6,
        exitFees: expect.closeTo(0.2),
        pnl: expect.closeTo(5.2),
        position: 0,
      },
      { direction: "short", size: 1, entryRow: 2, exitRow: 3, pnl: expect.closeTo(-2.1), status: "open", position: 1 },
    ]);
    expect(pf.tradeHistory.toArray().map(({ held, pnl }) => [held, round(pnl)])).toEqual([
      [1, NaN],
      [2, NaN],
      [-1, 5.2],
    ]);
  });

  test("excursions cover only the prices that came while the units were held", () => {
    const expected = [
      [8 / 10 - 1, 15 / 10 - 1],
      [8 / 12 - 1, 15 / 12 - 1],
      [1 - 20 / 14, 0],
    ];
    expect(pf.entryTrades.toArray().map(({ mae, mfe }) => [mae, mfe].map(round))).toEqual(
      expected.map((pair) => pair.map(round)),
    );
  });

  test("exposure is gross unless asked for net", () => {
    expect([pf.exposure(), pf.exposure({ net: true })].map((f) => round(f.column(0)[3]))).toEqual([
      round(16 / 103.1),
      round(-16 / 103.1),
    ]);
  });

  test("portfolios are selected from, stacked, regrouped and resampled without changing their figures", () => {
    const close = frame(
      { A: [10, 11, 12, 15], B: [NaN, 20, 10, 30] },
      { index: ["2024-01-30", "2024-01-31", "2024-02-01", "2024-02-02"] },
    );
    const [apart, shared] = [fromHolding({ close }), fromHolding({ close, cashSharing: true })];
    const stacked = stackPortfolios({ apart, shared });
    expect(stacked.value().names).toEqual(["A strategy=apart", "B strategy=apart", "group=all strategy=shared"]);
    expect(values(stacked.groupBy("strategy").select({ strategy: "apart" }))).toEqual([200, 210, 170, 300]);
    expect(apart.select("B").orders.toArray()).toMatchObject([{ col: 0, row: 1, price: 20 }]);
    expect(() => shared.select("B")).toThrow(/shares its cash/);
    expect(() => shared.groupBy("symbol")).toThrow(/keeps together/);
    const monthly = portfolioFromJson(apart.resample("1 month").toJSON());
    expect([values(monthly), monthly.index.format(1), [...monthly.benchmarkValue().column("A")]]).toEqual([
      [110, 150],
      "2024-02-01",
      [110.00000000000001, 150],
    ]);
    expect(monthly.metric("annualReturn")[0]).toBeCloseTo(apart.metric("annualReturn")[0], -3);
  });

  test("no rows, one row and no prices give figures and not errors", () => {
    for (const close of [[], [10], [NaN, NaN]]) {
      expect(fromHolding({ close }).stats().at(0)).toMatchObject({
        endValue: 100,
        totalReturn: 0,
        maxDrawdown: 0,
        sharpeRatio: NaN,
      });
    }
  });

  test("a late listing does not dilute annual figures, and ruin has no Sharpe ratio", () => {
    const figures = (close) =>
      ["annualReturn", "sharpeRatio", "timeInMarket", "beta"].map(
        (name) => fromHolding({ close, periodsPerYear: 4 }).metric(name)[0],
      );
    expect(figures([NaN, NaN, NaN, 10, 12, 11, 14, NaN])).toEqual(figures([10, 12, 11, 14]));
    expect(fromHolding({ close: [10, 15, 20, 4], leverage: 2, periodsPerYear: 4 }).metric("sharpeRatio")[0]).toBeNaN();
  });

  test("a continued run keeps its multiplier, and holding on shared cash uses each column's leverage", () => {
    const continueFrom = fromHolding({ close: [100, 101], multiplier: 50, size: 1, initCash: 1e4 });
    expect(values(fromHolding({ close: [102], continueFrom }))).toEqual([10_000, 10_050, 10_100]);
    expect(() => fromHolding({ close: [102], continueFrom, initCash: 5 })).toThrow(
      /10000 as in the run that is continued/,
    );
    expect(
      values(
        fromHolding({
          close: frame([
            [10, 20],
            [10, 20],
          ]),
          cashSharing: true,
          leverage: perColumn([2, 2]),
        }),
      ),
    ).toEqual([100, 300]);
  });

  test("settings supply defaults, and options still win", () => {
    const run = (options) =>
      withSettings({ portfolio: { fees: 0.25, initCash: 50 } }, () => orders(fromHolding({ close: [10], ...options })));
    expect([run({}), run({ fees: 0 })]).toEqual([["0: buy 4 at 10"], ["0: buy 5 at 10"]]);
  });
});

describe("bad input", () => {
  const close = frame({ A: [10, 11], B: [10, 11] }, { index: days(2) });
  const saved = JSON.stringify(fromHolding({ close }));

  test.each([
    [
      { close: frame({ A: [10, 11], B: [10, -1] }, { index: days(2) }) },
      /close at row 1 \(2024-01-02\) of column B must be positive and finite, got -1/,
    ],
    [
      { high: [12, 9], low: [9, 10] },
      /high at row 1 \(2024-01-02\) of column A must be at least the low \(10\), got 9/,
    ],
    [{ entries: [true] }, /entries must be 2 rows long, like close, got 1 rows/],
    [{ slstop: 0.1 }, /Did you mean "slStop"/],
    [{ direction: "long" }, /Did you mean "longOnly"/],
    [{ fees: [0, NaN] }, /fees at row 1 .* must be between -1 and 1, got NaN/],
    [{ fees: "0.1" }, /fees must be a number/],
    [{ slStop: -0.05 }, /slStop must be at least 0/],
    [{ slStop: 5 }, /slStop must be below 1 for a long position.*0.05/],
    [{ size: -1 }, /size must be at least 0.*shortEntries/],
    [{ size: 50, sizeType: "percent" }, /at most 1.*0.5 is half/],
    [{ sizeType: "targetPercent" }, /size must be given/],
    [{ size: 0.01, sizeType: "risk" }, /slStop must be given/],
    [{ tpStop: { ladder: [{ at: 0.2 }, { at: 0.1 }] } }, /nearest rung first/],
    [
      {
        tpStop: {
          ladder: [
            { at: 0.1, exit: 0.6 },
            { at: 0.2, exit: 0.6 },
          ],
        },
      },
      /sum of the exits/,
    ],
    [{ close: [1, 2], tdStop: "1 day" }, /tdStop must be used with prices that have times/],
    [{ limitDelta: 0.01, limitPrice: 5 }, /limitPrice must be left out when limitDelta is given/],
    [{ shortEntries: true, direction: "longOnly" }, /direction must be left out/],
    [{ entries: markLookAhead([true, false]) }, /entries must be made from past rows only.*allowLookAhead/],
    [{ continueFrom: portfolioFromJson(saved) }, /ends before 2024-01-01.*only the new bars/],
    [{ close: undefined }, /close must be an array or a frame/],
  ])("is refused before the loop %#", (options, message) => {
    expect(() => fromSignals({ close, ...options })).toThrow(message);
  });

  test("includes an option of another entry point, and a damaged save", () => {
    expect(() => fromOrders({ close, entries: true })).toThrow(/got "entries"/);
    expect(() => portfolioFromJson(saved.slice(0, -5))).toThrow(/cut short/);
    expect(() => portfolioFromJson(saved.replace('"initCash":100', '"initCash":900'))).toThrow(/changed or damaged/);
    expect(() => portfolioFromJson(saved.replace('"version":1', '"version":2'))).toThrow(/upgrade quantvine/);
    expect(() => fromSignals({ close, state: () => ({ seen: new Set() }), afterBar() {} }).toJSON()).toThrow(
      /state.seen must be plain data/,
    );
  });
});
