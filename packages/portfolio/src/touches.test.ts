// A price that equals a level in decimals touches it, whatever binary rounding does to the level.
import { limitEntries, stopExits } from "@quantvine/signals";
import { describe, expect, test } from "vitest";
import { at, bars, orders } from "../test/by-hand.js";
import { fromHolding, fromSignals } from "./index.js";

// Levels are worked out in whole hundredths of a cent, and so without rounding.
const cases = [100, 29, 0.57].flatMap((price) =>
  Array.from({ length: 12 }, (_, i) => i + 1).flatMap((percent) => {
    const cents = Math.round(100 * price);
    const level = (way) => (cents * (100 + way * percent)) / 10_000;
    return [
      { price, level, deltaFormat: "fraction", delta: percent / 100 },
      { price, level, deltaFormat: "distance", delta: (cents * percent) / 10_000 },
    ];
  }),
);

/** Quiet bars, so that the loop skips some, and then one that goes as far as `reach` and comes back. */
const reaching = (price, reach) =>
  bars(`${price}`, `${price}`, `${price}`, `${price} ${Math.max(price, reach)} ${Math.min(price, reach)} ${price}`);
const entries = at("x...");

describe.each([
  ["longOnly", 1],
  ["shortOnly", -1],
])("%s", (direction, side) => {
  /** Checks that each case fills on its last bar at the level, and not once the bar falls short by a part in 10^10. */
  function expectTouches(way, fillsOf) {
    for (const { price, level, deltaFormat, delta } of cases) {
      const fills = (reach) => fillsOf(reaching(price, reach), { direction, deltaFormat }, delta);
      for (const fill of fills(level(way))) {
        expect(fill, `${delta} from ${price}`).toBeCloseTo(level(way), 11);
        expect(way * fill).toBeLessThanOrEqual(way * level(way));
      }
      for (const fill of fills(level(way) * (1 - way * 1e-10))) expect(fill).toBeNaN();
    }
  }
  const lastFill = (options) =>
    fromSignals({ entries, size: 0.1, ...options })
      .orders.toArray()
      .find(({ row }) => row === 3)?.price ?? NaN;

  test.each([
    ["slStop", -side],
    ["tslStop", -side],
    ["tpStop", side],
  ])("%s fills on a touch, in the simulator and in stopExits", (name, way) => {
    expectTouches(way, (prices, terms, delta) => [
      lastFill({ ...prices, ...terms, [name]: delta }),
      stopExits(entries, prices, { ...terms, [name]: delta }).hitPrice[3],
    ]);
  });

  test("a limit fills on a touch, in the simulator and in limitEntries", () => {
    expectTouches(-side, (prices, terms, limitDelta) => [
      lastFill({ ...prices, ...terms, limitDelta }),
      limitEntries(entries, prices, { ...terms, limitDelta }).fillPrice[3],
    ]);
  });

  test("a trigger fills on a touch", () => {
    expectTouches(side, (prices, terms, triggerDelta) => [lastFill({ ...prices, ...terms, triggerDelta })]);
  });

  test("a touch of its threshold starts a trail", () => {
    for (const { price, level, deltaFormat, delta } of cases) {
      const close = [price, price, level(side), price];
      const terms = { direction, deltaFormat, price: "close", tslThreshold: delta, tslStop: delta / 2 };
      expect([lastFill({ close, ...terms }), stopExits(entries, close, terms).hitPrice[3]]).toEqual([price, price]);
    }
  });
});

test("a wick that just uses up the margin liquidates", () => {
  for (const { price, level, deltaFormat, delta } of cases) {
    if (deltaFormat !== "fraction") continue;
    const pf = fromHolding({ ...reaching(price, level(-1)), leverage: 1 / delta });
    expect(pf.orders.field("stopType"), `${delta} from ${price}`).toEqual(["none", "liquidation"]);
  }
});

test("a stop loss and a trail at one price count as the stop loss", () => {
  const stops = { slStop: 0.03, tslStop: { value: 2.1, format: "distance" }, direction: "shortOnly", size: 1 };
  expect(orders(fromHolding({ ...reaching(70, 75), ...stops })).at(-1)).toBe("3: buy 1 at 72.1 sl");
});

test("vectorbt's conventions keep its comparison to the last bit", () => {
  const options = { ...reaching(100, 110), tpStop: 0.1 };
  expect(orders(fromHolding(options))).toEqual(["0: buy 1 at 100", "3: sell 1 at 110 tp"]);
  expect(orders(fromHolding({ ...options, conventions: "vectorbt" }))).toEqual(["0: buy 1 at 100"]);
});
