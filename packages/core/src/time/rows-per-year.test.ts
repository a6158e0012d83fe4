import fc from "fast-check";
import { expect, test } from "vitest";
import { timeIndex } from "../index.js";

const [MINUTE, HOUR, DAY] = [6e4, 36e5, 864e5];
const WEEKS = 365.25 / 7;
const MONDAY = Date.UTC(2023, 1, 27);
/** New York's clocks go forward. */
const SUMMER = Date.UTC(2023, 2, 12);

/** The bars of so many weekdays, which open at 9:30 in New York. */
function sessions(days, { bars = 26, from = 0, holidays = [] } = {}) {
  const times = [];
  for (let day = from, left = days; left > 0; day++) {
    if (day % 7 > 4) continue;
    left--;
    const date = MONDAY + day * DAY;
    const open = date + (date > SUMMER ? 13.5 : 14.5) * HOUR;
    if (!holidays.includes(day)) for (let bar = 0; bar < bars; bar++) times.push(open + bar * 15 * MINUTE);
  }
  return times;
}
const steady = (start, count, step) => Array.from({ length: count }, (_, bar) => start + bar * step);
const rateOf = (times, zone) => timeIndex(times, { zone }).periodsPerYear;

test("a stock's bars give its timetable's rate, wherever a short sample starts and ends, and in any zone", () => {
  const cut = fc.nat(25);
  const zones = fc.constantFrom("UTC", "Asia/Tokyo", "America/New_York");
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 60 }), fc.nat(14), cut, cut, zones, (days, from, head, tail, zone) => {
      const times = sessions(days, { from });
      expect(rateOf(times.slice(head, times.length - tail), zone)).toBeCloseTo(130 * WEEKS, 6);
      expect(rateOf(sessions(days - 1, { from, bars: 1 }), zone)).toBeCloseTo(5 * WEEKS, 6);
    }),
  );
});

test("a holiday in a short sample does not stand for one in every such stretch", () => {
  for (const days of [5, 10, 20, 60]) {
    const rate = rateOf(sessions(days, { holidays: [2] }));
    expect(rate).toBeGreaterThan(26 * 250);
    expect(rate).toBeLessThan(26 * 261);
  }
});

test.each([1, 4, 12])("%i weeks of a market that never closes, and of one that closes at weekends", (weeks) => {
  expect(rateOf(steady(MONDAY, weeks * 7 * 96, 15 * MINUTE))).toBeCloseTo(35064, 6);
  expect(rateOf(steady(MONDAY, weeks * 7, DAY))).toBeCloseTo(365.25, 6);
  const opens = steady(MONDAY - 2 * HOUR, weeks, 7 * DAY).map((time) => time - (time > SUMMER ? HOUR : 0));
  expect(rateOf(opens.flatMap((open) => steady(open, 5 * 96, 15 * MINUTE)))).toBeCloseTo(5 * 96 * WEEKS, 6);
});

test("an outage does not make a market that never closes one of weekdays", () => {
  const times = steady(MONDAY, 14 * 24, HOUR).toSpliced(30, 10);
  expect(rateOf(times)).toBeCloseTo((365.25 * 24 * (times.length - 1)) / (14 * 24 - 1), 6);
});

test("a growing sample passes to its measured rate without a jump", () => {
  const rates = Array.from({ length: 150 }, (_, i) => rateOf(sessions(i + 5)));
  // The measured rate itself swings by a weekend's share of the span, from a Friday to a Monday.
  for (let i = 1; i < rates.length; i++) expect(Math.abs(rates[i] / rates[i - 1] - 1)).toBeLessThan(0.012);
  const long = sessions(154);
  expect(rates.at(-1)).toBe(((long.length - 1) * 365.25 * DAY) / (long.at(-1) - long[0]));
});
