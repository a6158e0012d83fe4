import { frame } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { findLookAhead, sweep, walkForward } from "@quantvine/research";
import { periodEnds } from "@quantvine/signals";
import { expect, test } from "vitest";

// Four years of weekdays, with a holiday on the last weekday of some months.
const days = Array.from({ length: 1461 }, (_, day) => Date.UTC(2020, 0, 1 + day));
const holidays = ["2021-05-31", "2022-09-30", "2023-03-31"].map(Date.parse);
const times = days.filter((time) => new Date(time).getUTCDay() % 6 !== 0 && !holidays.includes(time));
const prices = syntheticPrices({ seed: 3, rows: times.length, volatility: 0.3 }).close.column(0);
const data = { close: frame({ A: prices }, { index: times }) };
const monthOf = (time) => new Date(time).getUTCMonth();

/** At each month's end, holds the symbol if it closes above the mean of the last three month ends. */
const timing = (endsOf) => ({
  name: "timing",
  signals({ close, index }) {
    const [ends, seen] = [endsOf(index), []];
    const decide = (price) => (seen.push(price) < 3 ? NaN : +(3 * price > seen.slice(-3).reduce((a, b) => a + b)));
    return { weights: close.map((price, t) => (ends[t] ? decide(price) : NaN)) };
  },
});
const byTimetable = timing((index) => periodEnds(index, { timeframe: "1 month" }));
const byHand = timing(({ times }) =>
  times.map((time, t) => +(t + 1 < times.length && monthOf(times[t + 1]) !== monthOf(time))),
);
const fills = (pf) => pf.orders.toArray().map(({ row, side }) => `${side} ${pf.index.format(row)}`);

test("a rule on periodEnds does not look ahead, and trades alike in windows of any length", async () => {
  expect((await findLookAhead({ strategy: byTimetable, data })).leaks).toBe(false);
  const whole = (await sweep({ strategy: byHand, data })).portfolio(0);
  const later = (pf) => fills(pf).filter((fill) => fill.slice(-10) > "2021-01-05");
  expect(later(whole).length).toBeGreaterThan(8);
  const returns = [];
  for (const test of ["10 years", "3 months", "1 month", 21, 5]) {
    const walk = await walkForward({ strategy: byTimetable, data, splits: { train: "1 year", test, expanding: true } });
    expect(later(walk.portfolio), String(test)).toEqual(later(whole));
    expect(walk.warnings).toEqual([]);
    returns.push(walk.portfolio.metric("totalReturn")[0]);
  }
  expect(new Set(returns).size).toBe(1);
});

test.each(["1 month", "10 years", 100])(
  "one that reads the next row's time is warned of, in windows of %s",
  async (test) => {
    const walk = await walkForward({ strategy: byHand, data, splits: { train: "1 year", test } });
    expect(walk.warnings).toEqual([{ code: "look-ahead", message: expect.stringContaining("periodEnds") }]);
    expect(String(walk)).toContain("Warning: The strategy looks ahead");
  },
);
