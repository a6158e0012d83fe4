// Replays what apps/bench/python/record_backtrader.py recorded. The cases keep to where both mean the same:
// - backtrader charges the two halves of a reversal apart, so no order reverses where there is a minimum fee.
// - Its volume filler rounds down to whole units, so each bar's share is whole.
// - It keeps any number of orders, so each cancels the one before; under a volume limit their sides alternate.
// - It guesses the path within a bar from the bar's colour, so a stop-limit's limit is never short of its trigger.
// - Its cash leaves out a future's margin, and ours includes it.
import { expect, test } from "vitest";
import { expectClose, number } from "../test/recorded.js";
import reference from "./backtrader.reference.json";
import { fromOrders } from "./index.js";

/** The figures are recorded to 13 digits. */
const TOLERANCE = 1e-12;

function replay({ options }) {
  const read = Object.entries(options).map(([name, value]) => [name, Array.isArray(value) ? value.map(number) : value]);
  return fromOrders(Object.fromEntries(read));
}

test.each(Object.entries(reference.cases))("%s agree with backtrader in each fill, cash and value", (_, cases) => {
  expect(cases.flatMap(({ fills }) => fills).length).toBeGreaterThan(4 * cases.length);
  for (const recorded of cases) {
    const { seed, options, fills, cash, value } = recorded;
    const pf = replay(recorded);
    const ours = pf.orders
      .toArray()
      .map(({ row, side, size, price, fees }) => [row, side === "buy" ? size : -size, price, fees]);
    expectClose(ours, fills, `fills of seed ${seed}`, TOLERANCE);
    expectClose([...pf.value().column(0)], value, `value of seed ${seed}`, TOLERANCE);
    const held = pf.holdings().column(0);
    const free = [...pf.cash().column(0)].map((all, row) => all - Math.abs(held[row]) * (options.marginPerUnit ?? 0));
    expectClose(free, cash, `cash of seed ${seed}`, TOLERANCE);
  }
});

test("the cases reach the minimum, the cap, prices below zero and rests that are carried on", () => {
  const some = (kind, holds) =>
    reference.cases[kind].some(({ options, fills }) => fills.some((fill) => holds(fill, options)));
  expect(some("commissions", ([, , , fee], { minFee }) => fee === minFee)).toBe(true);
  const isCapped = ([, size, price, fee], { minFee, maxFeeRate }) =>
    fee < minFee && Math.abs(fee - Math.abs(size) * price * maxFeeRate) < 1e-9;
  expect(some("commissions", isCapped)).toBe(true);
  expect(some("futures below zero", ([, , price]) => price < 0)).toBe(true);
  for (const kind of ["volume, market orders", "volume, limit orders"])
    expect(reference.cases[kind].some(({ options, fills }) => fills.length > options.size.filter(Boolean).length)).toBe(
      true,
    );
});
