import { frame, sliceRows } from "@quantvine/core";
import { notePriceBasis } from "@quantvine/core/internal";
import { fromHolding, fromOrders, fromSignals, portfolioFromJson } from "@quantvine/portfolio";
import { describeAssumptions } from "@quantvine/portfolio/internal";
import { expect, test } from "vitest";

const days = (count) => Array.from({ length: count }, (_, day) => Date.UTC(2024, 0, 1 + day));
const dated = (columns) => frame(columns, { index: days(Object.values(columns)[0].length) });
const codes = (pf) => pf.warnings.map(({ code }) => code);

test("a sound run has none, nor has a rebalance that fees keep from being fully invested", () => {
  const close = dated({ A: [100, 101, 99, 103, 102], B: [NaN, NaN, 50, 51, 49] });
  expect(fromHolding({ close, fees: 0.001 }).warnings).toEqual([]);
  const rebalanced = fromOrders({ close, size: 0.5, sizeType: "targetPercent", cashSharing: true, fees: 0.001 });
  expect(rebalanced.warnings).toEqual([]);
  expect(String(rebalanced)).not.toMatch(/Warning/);
});

test("ruin and liquidation are named with their day, in the text too, and after saving", () => {
  const pf = fromHolding({ close: dated({ A: [100, 95, 70, 90] }), leverage: 5 });
  expect(codes(pf)).toEqual(["ruined", "liquidated"]);
  for (const text of [String(pf), String(pf.stats())])
    expect(text).toMatch(/Warning: The account lost everything on 2024-01-03/);
  expect(portfolioFromJson(JSON.stringify(pf)).warnings).toEqual(pf.warnings);
});

test("a liquidation that leaves something is no ruin, and a short without margin can be ruined", () => {
  const called = fromHolding({ close: [100, 84, 90], leverage: 5, maintenanceMargin: 0.1 });
  expect(codes(called)).toEqual(["liquidated"]);
  const short = fromHolding({ close: [100, 160, 210, 150], direction: "shortOnly", conventions: "vectorbt" });
  expect(codes(short)).toEqual(["ruined"]);
});

test("rejected orders are counted by reason, for the accounts that had them", () => {
  const close = dated({ A: [10, 10, 10], B: [1000, 1000, 1000] });
  const pf = fromSignals({ close, entries: true, size: 1, allowPartial: false, price: "close" });
  expect(pf.warnings).toEqual([{ code: "orders-rejected", message: expect.stringMatching(/^3 orders \(B\) were/) }]);
  expect(pf.select("A").warnings).toEqual([]);
});

test("a known split or dividend warns only the runs that cross it", () => {
  const close = dated({ A: [400, 404, 101, 100, 99, 100] });
  const [, , split, , dividend] = close.index.times;
  const actions = [
    { time: split, factor: 4 },
    { time: dividend, factor: 1.01 },
  ];
  notePriceBasis(close.column(0), { adjustment: "partial", actions });
  const whole = fromHolding({ close });
  expect(whole.warnings).toEqual([{ code: "unadjusted", message: expect.stringContaining("1 split and 1 dividend") }]);
  expect(portfolioFromJson(JSON.stringify(whole)).warnings).toEqual(whole.warnings);
  expect(codes(whole.resample("1 week"))).toEqual(["unadjusted"]);
  expect(codes(fromHolding({ close: sliceRows(close, { start: 2, end: 4 }) }))).toEqual([]);
  const late = sliceRows(close, { start: 2 });
  expect(codes(fromHolding({ close: late }))).toEqual(["unadjusted"]);
  expect(codes(fromHolding({ close: late, cashDividends: [0, 0, 1, 0] }))).toEqual([]);
});

test("a jump that nothing explains is named, even across a blank row", () => {
  const { warnings } = fromHolding({ close: dated({ A: [400, NaN, 101, 100] }) });
  expect(warnings).toEqual([{ code: "price-jump", message: expect.stringContaining("from 400 to 101 on 2024-01-03") }]);
});

test("symbols on different calendars are named, but not for a late listing or one missed bar", () => {
  const coin = Array(28).fill(100);
  const mixed = dated({ STOCK: coin.map((price, day) => (day % 7 < 5 ? price : NaN)), COIN: coin });
  for (const cashSharing of [true, false])
    expect(fromHolding({ close: mixed, cashSharing }).warnings).toEqual([
      { code: "mixed-calendars", message: expect.stringContaining("without a price for STOCK.") },
    ]);
  const late = dated({ NEW: coin.map((price, day) => (day < 9 || day === 20 ? NaN : price)), COIN: coin });
  expect(fromHolding({ close: late, cashSharing: true }).warnings).toEqual([]);
});

test("the assumptions name the direction, the leverage, the stops and the adjustment", () => {
  const options = { direction: "both", leverage: 2, slStop: 0.05, tpStop: NaN, tdStop: 10, dtStop: "daily" };
  const pf = fromSignals({ close: dated({ A: [1, 1.1] }), entries: true, ...options });
  expect(describeAssumptions(pf)).toContain(
    "Direction long and short; leverage 2; stops: stop loss 5%, time stop 10 bars, deadline daily; prices as given",
  );
});
