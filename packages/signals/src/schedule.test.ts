import { frame, onTimeframe, resample, timeIndex, upsample } from "@quantvine/core";
import { copyIndex, cutIndex, TimeIndex } from "@quantvine/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { periodEnds, periodStarts } from "./index.js";

const DAY = 864e5;
const NEW_YORK = "America/New_York";
const monthly = { timeframe: "1 month" };
const weekday = (date) => new Date(date).getUTCDay();
const dates = (from, count, keep = () => true) =>
  Array.from({ length: count }, (_, i) => new Date(Date.parse(from) + i * DAY).toISOString().slice(0, 10)).filter(keep);
const weekdays = (from, count) => dates(from, count, (date) => weekday(date) % 6 !== 0);
const at = (days, hours) => days.flatMap((day) => hours.map((hour) => `${day} ${String(hour).padStart(2, "0")}:00`));
const every = (from, count, step) => Array.from({ length: count }, (_, i) => Date.parse(from) + i * step);
const flagged = (index, flags) => [...flags.keys()].filter((row) => flags[row]).map((row) => index.format(row));
const session = timeIndex(at(weekdays("2021-01-04", 340), [9, 10, 11, 12, 13, 14, 15]), { zone: NEW_YORK });
const allDay = [...Array(24).keys()];

test("marks the first and the last bar of each month", () => {
  const index = timeIndex(weekdays("2021-01-13", 100));
  expect(flagged(index, periodEnds(index, monthly))).toEqual(["2021-01-29", "2021-02-26", "2021-03-31"]);
  expect(flagged(index, periodStarts(index, monthly))).toEqual([
    "2021-01-13",
    "2021-02-01",
    "2021-03-01",
    "2021-04-01",
  ]);
  expect(periodEnds(timeIndex([]), monthly)).toHaveLength(0);
});

test.each([
  ["a stock", timeIndex(weekdays("2020-01-01", 800)), 0],
  ["a stock in New York", timeIndex(weekdays("2020-01-01", 800), { zone: NEW_YORK }), 0],
  ["New York's dates stamped in UTC", timeIndex(timeIndex(weekdays("2020-01-01", 800), { zone: NEW_YORK }).times), 0],
  ["a stock stamped at its close", timeIndex(at(weekdays("2020-01-01", 400), [16])), 0],
  ["a coin", timeIndex(dates("2020-01-01", 800)), 7],
  ["a market of Sunday to Thursday", timeIndex(dates("2020-01-01", 800, (date) => weekday(date) < 5)), 7],
  ["a stray Saturday", timeIndex([...weekdays("2020-11-02", 400), "2021-01-23"].sort()), 60],
  ["a session", session, 7],
  ["a session stamped in UTC", timeIndex(session.times), 7],
  ["an hourly coin in New York", timeIndex(every("2021-10-20", 1100, 36e5), { zone: NEW_YORK }), 170],
  ["a four-hourly coin in New York", timeIndex(every("2021-02-01", 1900, 144e5), { zone: NEW_YORK }), 43],
  [
    "a currency, from Sunday 17:00 to Friday 17:00",
    timeIndex(
      dates("2021-04-05", 70).flatMap((date) =>
        at([date], { 0: allDay.slice(17), 5: allDay.slice(0, 17), 6: [] }[weekday(date)] ?? allDay),
      ),
      { zone: NEW_YORK },
    ),
    121,
  ],
  ["weekly bars", timeIndex(dates("2019-01-01", 1200, (date) => weekday(date) === 5)), 1],
  ["three-day bars", timeIndex(every("2019-01-01", 300, 3 * DAY)), 3],
  ["monthly bars", timeIndex(dates("2019-01-01", 1200, (date) => date.endsWith("-01"))), 1],
  [
    "months' last weekdays",
    timeIndex(weekdays("2019-01-01", 1200).filter((d, i, all) => d.slice(8) > all[i + 1]?.slice(8))),
    1,
  ],
])("the last row of %s is judged as if the next were known", (_, index, from) => {
  for (const options of [{ timeframe: "daily" }, { timeframe: "1 week" }, monthly, { timeframe: "3 months" }]) {
    const whole = periodEnds(index, options);
    const wrong = [];
    for (let row = from; row < index.length - 1; row++) {
      const cut = index.slice(Math.max(0, row - 500), row + 1);
      if (periodEnds(cut, options).at(-1) !== whole[row]) wrong.push(index.format(row));
    }
    expect(wrong, options.timeframe).toEqual([]);
  }
});

test("an offset moves the boundary, on the last row too", () => {
  const index = timeIndex(at(dates("2021-06-01", 10), allDay).slice(0, -7), { zone: NEW_YORK });
  const options = { timeframe: "daily", offset: "17h" };
  expect(flagged(index, periodEnds(index, options))).toEqual(at(dates("2021-06-01", 10), [16]));
  expect(flagged(index, periodStarts(index, options)).slice(1)).toEqual(at(dates("2021-06-01", 9), [17]));
});

test("the next bar's time tells of a holiday, from the user or from the index", () => {
  const index = timeIndex(weekdays("2024-01-01", 88)); // up to the Thursday before Good Friday, 29 March
  expect(periodEnds(index, monthly).at(-1)).toBe(0);
  expect(periodEnds(index, { ...monthly, nextTime: "2024-04-01" }).at(-1)).toBe(1);
  expect(periodEnds(new TimeIndex(index.times, "UTC", Date.UTC(2024, 3, 1)), monthly).at(-1)).toBe(1);
  // An option written for the whole data does not make every window's last row a month's end.
  const window = new TimeIndex(index.times.subarray(0, 10), "UTC", index.times[10]);
  expect(periodEnds(window, { ...monthly, nextTime: "2024-04-01" }).at(-1)).toBe(0);
  expect(() => periodEnds(index, { ...monthly, nextTime: "2024-03-28" })).toThrow(
    /nextTime must be later than the last/,
  );
});

test("each column of a frame has the ends and starts of its own priced rows", () => {
  const index = timeIndex(dates("2021-01-01", 150));
  const holes = fc.array(fc.nat(149), { maxLength: 30 });
  fc.assert(
    fc.property(holes, fc.nat(60), fc.nat(149), fc.boolean(), (blank, first, last, isStock) => {
      const has = (time, t) => t >= first && t <= last && !blank.includes(t) && !(isStock && weekday(time) % 6 === 0);
      const prices = frame([index.times.map((time, t) => (has(time, t) ? 1 : NaN)), index.times], { index });
      const own = timeIndex(index.times.filter(has));
      for (const mark of [periodEnds, periodStarts]) {
        const { columns } = mark(prices, monthly);
        expect(flagged(index, columns[0])).toEqual(flagged(own, mark(own, monthly)));
        expect(columns[1]).toEqual(mark(index, monthly));
      }
    }),
  );
});

test("a column does not show that its prices end, and keeps its weekend beside a coin's", () => {
  const index = timeIndex(dates("2021-01-01", 29));
  const stock = index.times.map((time) => (weekday(time) % 6 ? 1 : NaN));
  const prices = frame({ stock, coin: index.times, gone: stock.map((price, t) => (t < 20 ? price : NaN)) }, { index });
  const { columns } = periodEnds(prices, { ...monthly, nextTime: "2021-01-30" });
  expect(columns.map((flags) => flagged(index, flags))).toEqual([["2021-01-29"], [], []]);
});

test("a cut that knows the next prices has the period ends of the whole frame, whatever its holidays", () => {
  const index = timeIndex(weekdays("2021-01-01", 100));
  const column = fc
    .tuple(fc.array(fc.nat(70), { maxLength: 25, size: "max" }), fc.nat(120))
    .map(([blank, last]) => index.times.map((_, t) => (blank.includes(t) || t > last ? NaN : t)));
  const rules = [
    (close) => periodEnds(close, { timeframe: "1 week" }),
    (close) => onTimeframe({ close }, "1 week", (slower) => slower.close, { once: true }),
  ];
  fc.assert(
    fc.property(column, column, fc.integer({ min: 1, max: 70 }), (A, B, end) => {
      const whole = frame({ A, B }, { index });
      const part = frame({ A: A.slice(0, end), B: B.slice(0, end) }, { index: copyIndex(cutIndex(whole, 0, end)) });
      for (const rule of rules) expect(rule(part).columns).toEqual(rule(whole).columns.map((x) => x.slice(0, end)));
    }),
    { numRuns: 400 },
  );
});

test.each(["blank", "absent"])("a halt whose rows are %s is not foreseen, on any cut", (kind) => {
  const trades = (date) => date <= "2019-03-12" || date >= "2019-05-06";
  const days = weekdays("2019-01-01", 160).filter((date) => kind === "blank" || trades(date));
  const whole = frame({ H: days.map((date, t) => (trades(date) ? t + 1 : NaN)) }, { index: days });
  const months = (close) => resample(close, { ...monthly, reducer: "last" });
  const rules = [
    [(close) => periodEnds(close, monthly), []],
    [(close) => onTimeframe({ close }, "1 month", (slower) => slower.close, { once: true }), ["2019-05-06"]],
    [(close) => upsample(months(close), close, { deliver: "lastBar", once: true }), ["2019-05-06"]],
  ];
  for (const [rule, late] of rules) {
    const all = rule(whole).column(0);
    const given = flagged(whole.index, all).filter((date) => trades(date));
    expect(given.filter((date) => date !== "2019-05-06")).toEqual(["2019-01-31", "2019-02-28", "2019-05-31"]);
    if (kind === "absent") expect(given.filter((date) => date === "2019-05-06")).toEqual(late);
    for (let end = 10; end < days.length; end++) {
      const index = cutIndex(whole, 0, end);
      for (const own of [index, new TimeIndex(index.times, "UTC", index.nextTime)])
        expect(rule(frame({ H: whole.column(0).slice(0, end) }, { index: own })).column(0)).toEqual(all.slice(0, end));
    }
  }
});

test("a long holiday is no halt, nor is the step of slow bars", () => {
  const newYear = timeIndex(weekdays("2020-01-01", 40).filter((date) => date < "2020-01-24" || date > "2020-02-02"));
  expect(flagged(newYear, periodEnds(newYear, monthly))).toEqual(["2020-01-23"]);
  const firsts = timeIndex(["2020-01-01", "2020-02-01", "2020-03-01", "2020-04-01", "2020-05-01", "2020-10-01"]);
  expect([...periodEnds(firsts, monthly)]).toEqual([1, 1, 1, 1, 1, 1]);
  expect([...periodEnds(firsts, { timeframe: "3 months" })]).toEqual([0, 0, 1, 0, 0, 0]);
});
