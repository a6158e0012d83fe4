// Commissions, limits, contracts and corporate actions, worked out by hand.
import { frame, perColumn } from "@quantvine/core";
import { describe, expect, test } from "vitest";
import { at, bars, orders, round, unfilled, values } from "../test/by-hand.js";
import { fromHolding, fromOrderFunction, fromOrders, fromSignals, portfolioFromJson } from "./index.js";

const N = NaN;
const rich = { initCash: 1e5, price: "close" };
const field = (records, name) => [...records.field(name)].map(round);
const codes = (pf) => pf.warnings.map(({ code }) => code);
const days = (count, step = 1) => Float64Array.from({ length: count }, (_, i) => Date.UTC(2024, 0, 1 + i * step));
const weights = (close, size, more) =>
  fromOrders({ close: frame(close), size: frame(size), sizeType: "targetPercent", cashSharing: true, ...more });
const held = (pf) => pf.holdings().columns.map((units) => round(units.at(-1)));

describe("a bar that cannot say what came first", () => {
  const entry = { entries: at("x."), size: 1, initCash: 1e3 };
  test.each([
    [{ triggerPrice: 101, slStop: 0.01 }, ["1: buy 1 at 101", "1: sell 1 at 99.99 sl"]],
    [{ triggerPrice: 101, tslStop: 0.01 }, ["1: buy 1 at 101", "1: sell 1 at 99.99 tsl"]],
    [{ triggerPrice: 99, slStop: 0.035, direction: "shortOnly" }, ["1: sell 1 at 99", "1: buy 1 at 102.465 sl"]],
    [{ limitPrice: 98, tpStop: 0.05 }, ["1: buy 1 at 98"]],
    [{ slStop: 0.02, tpStop: 0.02 }, ["1: buy 1 at 100", "1: sell 1 at 98 sl"]],
  ])("is taken at its worse, and counted: %o", (options, expected) => {
    const pf = fromSignals({ ...bars("100", "100 103 97 102"), ...entry, ...options });
    expect([orders(pf), codes(pf)]).toEqual([expected, ["ambiguous-bars"]]);
  });

  test("is not counted where the close shows the way", () => {
    const pf = fromSignals({ ...bars("100", "100 103 97 98"), ...entry, triggerPrice: 101, slStop: 0.01 });
    expect([orders(pf).length, codes(pf)]).toEqual([2, []]);
  });

  test("liquidates two halves as it does the whole", () => {
    const wick = bars("100", "100 110 70 100");
    const halves = Object.fromEntries(Object.entries(wick).map(([name, prices]) => [name, frame([prices, prices])]));
    const pf = fromHolding({ ...halves, cashSharing: true, leverage: 5 });
    expect(orders(pf).slice(2)).toEqual(["1: sell 2.5 at 80 liquidation", "1: sell 2.5 at 80 liquidation"]);
    expect([values(pf), codes(pf)]).toEqual([
      [100, 0],
      ["ruined", "liquidated", "ambiguous-bars"],
    ]);
  });

  test("spares a hedge whose finer bars show that both legs moved together, unless they miss the low", () => {
    const both = (prices, index) =>
      Object.fromEntries(Object.entries(prices).map(([name, x]) => [name, frame({ A: x, B: x }, { index })]));
    const hours = (count) => Float64Array.from({ length: count }, (_, i) => Date.UTC(2024, 0, 2, i));
    const data = both(bars("100", "100 100 70 100"), days(2));
    const run = (...finer) =>
      fromOrders({
        data,
        size: frame({ A: [4, N], B: [-4, N] }, { index: days(2) }),
        price: "close",
        leverage: 10,
        cashSharing: true,
        detail: both(bars(...finer), hours(finer.length)),
      });
    expect(values(run("100 100 85 85", "85 85 70 70", "70 85 70 85", "85 100 85 100"))).toEqual([100, 100]);
    expect(values(run("100 100 85 100"))).toEqual([100, 0]);
  });
});

describe("commissions", () => {
  test("an order for all the cash leaves room for the least fee, the fee for each unit, or the cap", () => {
    const bought = (terms) => fromHolding({ close: [10], ...terms }).orders.at(0).size;
    const sizes = [{ minFee: 5 }, { feePerUnit: 2.5 }, { minFee: 50, maxFeeRate: 0.25 }].map(bought);
    expect(sizes.map(round)).toEqual([9.5, 8, 8]);
  });

  test("a limit that rested and a take profit pay the maker's fee, and a stop or a limit that did not rest the taker's", () => {
    const terms = { entries: at("x.."), size: 1, initCash: 1e3, fees: 0.01, makerFees: -0.001, deltaFormat: "price" };
    const paid = (more) =>
      field(fromSignals({ ...bars("100", "100 100 90 95", "95 110 80 100"), ...terms, ...more }).orders, "fees");
    expect(paid({ limitPrice: 90, tpStop: 110 })).toEqual([-0.09, -0.11]);
    expect(paid({ limitPrice: 105, slStop: 80 })).toEqual([1, 0.8]);
  });

  test.each([
    { fees: 0.001 },
    { fees: 0.001, fixedFees: 5 },
    { feePerUnit: 0.1, minFee: 1 },
    { minFee: 30, slippage: 0.001 },
  ])("a risk of 1%% loses 1%%, with %o", (costs) => {
    const pf = fromSignals({
      ...bars("100", "100 100 90 90"),
      entries: at("x."),
      size: 0.01,
      sizeType: "risk",
      slStop: 0.002,
      leverage: 10,
      initCash: 1e4,
      ...costs,
    });
    expect(values(pf)).toEqual([1e4, 9900]);
  });
});

test("levels and slipped fills lie on ticks, and an order keeps its level", () => {
  const pf = fromSignals({
    ...bars("100", "100 101 100 101", "98"),
    entries: at("x.."),
    size: 1,
    initCash: 1e3,
    triggerDelta: 0.003,
    slStop: 0.01,
    slippage: 0.001,
    tickSize: 0.25,
  });
  // The trigger of 100.3 is 100.5, and fills at 100.6005; the stop of 99.7425 is gapped through, and fills at 97.902.
  expect([field(pf.orders, "price"), field(pf.orders, "level")]).toEqual([
    [100.75, 97.75],
    [100.5, 99.5],
  ]);
});

test.each([
  ["fills at its trigger", ["100 103 100 103"], ["1: buy 1 at 101"]],
  ["waits after a gap past its limit", ["104 105 103 104", "104 104 101 103"], ["2: buy 1 at 102"]],
  ["fills later in the bar of that gap", ["104 105 101 104"], ["1: buy 1 at 102"]],
  ["is not a limit before its trigger", ["100 100 90 95"], []],
])("a stop-limit order %s", (_, rows, expected) => {
  const entries = [true, ...rows.map(() => false)];
  expect(
    orders(
      fromSignals({ ...bars("100", ...rows), entries, size: 1, initCash: 1e3, triggerPrice: 101, limitPrice: 102 }),
    ),
  ).toEqual(expected);
});

describe("limits to size", () => {
  const flat = { close: [10, 10, 10, 10, 10], price: "close" };
  test("an exit that maxSize cut is finished, and a maxSize of 0 holds it back", () => {
    const pf = fromSignals({ ...flat, entries: at("x...."), exits: at(".x..."), maxSize: [10, 4, 0, 4, 4] });
    expect([orders(pf), unfilled(pf)]).toEqual([
      ["0: buy 10 at 10", "1: sell 4 at 10", "3: sell 4 at 10", "4: sell 2 at 10"],
      { cutByMaxSize: 1 },
    ]);
  });

  test("an exit ends the rest of an entry, and is held to the volume too", () => {
    const pf = fromSignals({
      ...flat,
      entries: at("x...."),
      exits: at("..x.."),
      volume: [30, 30, 40, N, 90],
      volumeLimit: 0.1,
    });
    expect(orders(pf)).toEqual(["0: buy 3 at 10", "1: buy 3 at 10", "2: sell 4 at 10", "4: sell 2 at 10"]);
  });

  test("volumeLimit needs a volume", () => {
    expect(() => fromHolding({ ...flat, volumeLimit: 0.1 })).toThrow(/volume must be given with volumeLimit/);
  });
});

describe("weights", () => {
  const rising = { A: [10, 10, 12], B: [10, 10, 12], C: [10, 10, 12] };
  test.each([
    [[1, -1, 0], {}, [5, -5, 0], ["beyond-buying-power"]],
    [[0.65, 0.65, -0.3], {}, [4.0625, 4.0625, -1.875], ["beyond-buying-power"]],
    [[1, -1, 0], { leverage: 2 }, [10, -10, 0], []],
  ])("%j with %o keep their proportions", (shares, more, units, warned) => {
    const pf = weights(rising, Object.fromEntries(shares.map((share, i) => ["ABC"[i], [share, N, N]])), more);
    expect([held(pf), codes(pf)]).toEqual([units, warned]);
    expect(pf.warnings.every(({ message }) => message.includes("leverage"))).toBe(true);
  });

  test("that lose a little to fees, or ask for no trade, are not counted", () => {
    const pf = weights(rising, { A: [0.5, N, N], B: [0.5, N, N], C: [0, 0, N] }, { fees: 0.001 });
    expect([pf.orders.length, unfilled(pf), codes(pf)]).toEqual([2, {}, []]);
  });

  test("a purchase waits for the sale that funds it", () => {
    const pf = weights(
      { A: [10, 10, 10, N, N, 20], B: [10, 10, 10, 10, 10, 10] },
      { A: [1, N, 0, N, N, N], B: [0, N, 1, N, N, N] },
    );
    expect([orders(pf), unfilled(pf)]).toEqual([["1: buy 10 at 10", "5: sell 10 at 20", "5: buy 20 at 10"], {}]);
  });
});

describe("a position without prices", () => {
  const ending = (count) => [10, 11, 12, ...Array(count).fill(N)];
  test.each([
    [{ close: ending(25) }, 22],
    [{ close: ending(40), index: days(43) }, 32],
    [{ close: ending(9), index: days(12, 28) }, 7],
    [{ close: ending(9), delistAfter: 3 }, 5],
    [{ close: ending(9), index: days(12), delistAfter: "1 week" }, 9],
    [{ close: [...ending(25), 50] }, 22],
  ])("is closed at its last one, whatever comes later %#", (options, row) => {
    const pf = fromHolding({ ...options, slippage: 0 });
    expect([orders(pf), codes(pf)[0]]).toEqual([["0: buy 10 at 10", `${row}: sell 10 at 12 delisted`], "delisted"]);
  });

  test.each([{ delistAfter: Infinity }, { conventions: "vectorbt" }])("is kept with %o", (options) => {
    expect(fromHolding({ close: ending(25), ...options }).orders.length).toBe(1);
  });

  test("a last price of 0 takes everything, and cannot be bought", () => {
    const pf = fromOrders({ close: [10, 5, 0, 0], size: [4, N, -9, 1], price: "close" });
    expect([orders(pf), values(pf)]).toEqual([
      ["0: buy 4 at 10", "2: sell 4 at 0"],
      [100, 80, 60, 60],
    ]);
    expect(() => fromHolding({ close: [10, 0, 10] })).toThrow(/close at row 1 must be positive.*marginPerUnit/);
  });
});

test("a split moves the units, the stops and a waiting order, and the trade is stated in new shares", () => {
  const prices = bars("100", "100 120 100 110", "55 55 48 50", "50 50 44 44");
  const orderFunction = (c) =>
    void (
      c.row === 0 &&
      [
        { size: 1, price: "close" },
        { size: 1, limitPrice: 96 },
      ].forEach((order) => c.order(order))
    );
  const pf = fromOrderFunction({
    ...prices,
    orderFunction,
    initCash: 1e3,
    slStop: 10,
    deltaFormat: "distance",
    uponStopUpdate: "keep",
    splitRatio: [N, N, 2, N],
    cashDividends: [N, N, 3, N],
  });
  expect([orders(pf), codes(pf)]).toEqual([["0: buy 1 at 100", "2: buy 2 at 48", "3: sell 4 at 45 sl"], []]);
  for (const trade of [pf.trades.at(0), pf.positions.at(0)])
    expect(trade).toMatchObject({ size: 4, entryPrice: 49, dividends: 3, pnl: -13, mfe: 60 / 49 - 1 });
  expect(field(pf.entryTrades, "pnl")).toEqual([-8.5, -4.5]);
  expect([...pf.benchmarkValue().column(0)].map(round)).toEqual([1000, 1100, 1030, 910]);
});

test("idle cash earns interest, and the proceeds of a short do not", () => {
  const terms = { close: [10, 10, 10], periodsPerYear: 1, cashRate: 0.1, price: "close" };
  expect([0, 4, -4].map((size) => values(fromOrders({ ...terms, size: [size, N, N] })))).toEqual([
    [100, 110, 121],
    [100, 106, 112.6],
    [100, 110, 121],
  ]);
});

describe("other currencies and futures", () => {
  const trade = { close: [100, 110, 120], size: [2, N, -2], fxRate: [1, 2, 3], ...rich };
  test("a stock's whole worth is converted, and only a future's profit", () => {
    const [stock, future] = [fromOrders(trade), fromOrders({ ...trade, marginPerUnit: 10 })];
    expect([values(stock), stock.trades.at(0).pnl]).toEqual([[1e5, 100_240, 100_520], 520]);
    expect([values(future), future.trades.at(0).pnl, future.cashFlows.length]).toEqual([
      [1e5, 100_040, 100_100],
      100,
      0,
    ]);
    expect([...future.cash().column(0)]).toEqual(values(future));
  });

  test("the margin sets the size, nothing is borrowed, and maintenance is a share of the margin", () => {
    const terms = { multiplier: 10, marginPerUnit: 20, maintenanceMargin: 0.5, interestRate: 0.5, periodsPerYear: 1 };
    const pf = fromSignals({ ...bars("0.5", "0.5", "0.5 0.5 -3 0.5"), entries: at("x.."), price: "close", ...terms });
    expect([orders(pf), values(pf)]).toEqual([
      ["0: buy 5 at 0.5", "2: sell 5 at -0.5 liquidation"],
      [100, 100, 50],
    ]);
  });

  test("below zero, costs still cost and stops lie on their own sides", () => {
    const terms = {
      size: 1,
      marginPerUnit: 5,
      fees: 0.01,
      slippage: 0.1,
      slStop: 0.5,
      stopSlippage: false,
      price: "close",
    };
    const pf = fromSignals({ ...bars("-10", "-10 0 -20 -5"), entries: at("x."), ...terms });
    expect([orders(pf), field(pf.orders, "fees")]).toEqual([
      ["0: buy 1 at -9", "1: sell 1 at -13.5 sl"],
      [0.09, 0.135],
    ]);
  });

  test("a continued run must keep its currency and its contracts", () => {
    const earlier = portfolioFromJson(JSON.stringify(fromOrders({ ...trade, size: [2, N, N], marginPerUnit: 10 })));
    const later = { close: [130], size: N, continueFrom: earlier };
    expect(values(fromOrders({ ...later, fxRate: 4, marginPerUnit: 10 })).at(-1)).toBe(100_180);
    expect(() => fromOrders({ ...later, marginPerUnit: 10 })).toThrow(/fxRate must be given, as in the run/);
    expect(() => fromOrders({ ...later, fxRate: 4 })).toThrow(/marginPerUnit must be given, as in the run/);
  });
});

describe("carry", () => {
  const run = (more) =>
    fromOrders({
      close: [100, 100, 101, 105],
      size: [2, N, -1, N],
      fundingRate: 0.01,
      fixedFees: 0.5,
      ...rich,
      ...more,
    });
  test("is in each trade and the win rate, and the summary adds up", () => {
    const pf = run();
    expect([field(pf.trades, "funding"), field(pf.trades, "pnl")]).toEqual([
      [-2, -3.01],
      [-1.75, 1.74],
    ]);
    const { closedProfit, openProfit, carry, totalFees, totalProfit, winRate } = pf.stats().at(0);
    expect([closedProfit, openProfit, carry, totalFees, totalProfit, winRate].map(round)).toEqual([
      1, 5, -5.01, 1, -0.01, 0,
    ]);
  });

  test("is shown but not counted under vectorbt's conventions", () => {
    expect(run({ conventions: "vectorbt" }).trades.at(0)).toMatchObject({ carry: -2, pnl: 0.25 });
  });
});

test("pending lists what waits for the next bar, and no signal that the position would ignore", () => {
  const close = frame({ A: [10, 10], B: [10, 20], C: [10, 10] });
  const signals = {
    entries: frame({ A: [1, 1], B: [0, 1], C: [1, 0] }),
    exits: frame({ A: [0, 0], B: [0, 0], C: [0, 1] }),
  };
  const pf = fromSignals({ close, ...signals, size: 50, sizeType: "value", limitDelta: perColumn([N, 0.5, N]) });
  expect(pf.pending.toArray()).toMatchObject([
    { col: 1, side: "buy", type: "limit", size: 50, sizeType: "value", units: 5, limitPrice: 10 },
    { col: 2, side: "sell", type: "market", units: 5 },
  ]);
});

test("NaN is no cost on a row without a price, and is refused on one with a price", () => {
  const terms = { close: [10, N, 10], size: [1, N, -1], price: "close" };
  expect(values(fromOrders({ ...terms, slippage: [0.1, N, 0.1] }))).toEqual([99, 99, 98]);
  expect(() => fromOrders({ ...terms, fees: [N, N, 0] })).toThrow(/fees at row 0/);
});

test("neither interest on cash nor the benchmark's dividends reach back before tradeFrom", () => {
  const terms = { close: [10, 10, 10, 10], periodsPerYear: 1, cashRate: 0.1, cashDividends: [0, 1, 1, 1] };
  const pf = fromOrders({ ...terms, size: N, tradeFrom: { row: 2 } });
  expect([values(pf), round(pf.metric("benchmarkReturn")[0])]).toEqual([[100, 100, 100, 110], 0.1]);
});

test("a split after a run's last price takes effect in the run that continues it", () => {
  const earlier = portfolioFromJson(JSON.stringify(fromHolding({ close: [100, N], splitRatio: [N, 2] })));
  const pf = fromHolding({ close: [N, 50], continueFrom: earlier });
  expect([held(pf), values(pf), codes(pf)]).toEqual([[2], [100, 100, 100, 100], []]);
});

test("cash that only earns interest has no ratio", () => {
  const { totalReturn, sharpeRatio, sortinoRatio } = fromOrders({
    close: Array(9).fill(1),
    index: days(9, 3),
    size: N,
    cashRate: 0.03,
  })
    .stats()
    .at(0);
  expect([totalReturn > 0, sharpeRatio, sortinoRatio]).toEqual([true, N, N]);
});

test("a future's benchmark comes back from below zero", () => {
  const pf = fromOrders({ close: [20, -37, 10, 12], size: N, marginPerUnit: 5 });
  expect(pf.metric("benchmarkReturn")[0]).toBeCloseTo(12 / 20 - 1, 12);
});

test("weights that fit are not beyond the buying power for being traded in whole shares", () => {
  const close = { A: [90, 105], B: [90, 105], C: [90, 105], D: [10, 10] };
  const pf = fromOrders({
    close: frame(close),
    size: 0.25,
    sizeType: "targetPercent",
    cashSharing: true,
    initCash: 10_900,
    sizeGranularity: 1,
    price: "close",
  });
  expect(codes(pf)).not.toContain("beyond-buying-power");
});

test("finer bars that go beyond their bar are not traded on", () => {
  const finer = Object.entries(bars("100 150 97 102")).map(([name, x]) => [
    name,
    frame(x, { index: days(2).slice(1) }),
  ]);
  const pf = fromHolding({
    ...bars("100", "100 103 97 102"),
    index: days(2),
    tpStop: 0.2,
    detail: Object.fromEntries(finer),
  });
  expect(orders(pf)).toEqual(["0: buy 1 at 100"]);
});
