import fc from "fast-check";
import { expect, test } from "vitest";
import { frameFromArrow, maskFromArrow, toIpc } from "../arrow.js";
import * as qv from "../index.js";

const DAY = 864e5;
const times = Array.from({ length: 200 }, (_, i) => Date.UTC(2021, 1, 1) + i * DAY).filter(
  (time) => new Date(time).getUTCDay() % 6 !== 0,
);
const close = qv.frame({ A: times.map((_, t) => 100 + (t % 17)), B: times.map((_, t) => 50 + t) }, { index: times });
const by = (timeframe, reducer = "last", x = close) => qv.resample(x, { timeframe, reducer });
const monthly = by("1 month");
const before = qv.shift(monthly);

const ways = {
  "reindex, filled": (x) => qv.reindex(x, close, { fill: "previous" }),
  reindex: (x) => qv.reindex(x, close.index),
  "reindex on times": (x) => qv.reindex(x, times, { fill: "previous" }),
  "reindex on weeks": (x) => qv.reindex(x, by("1 week"), { fill: "previous" }),
  "reindex on one day": (x) => qv.reindex(x, ["2021-03-10"], { fill: "previous" }),
  "align, then ffill": (x) => qv.ffill(qv.align([close, x])[1]),
  "align, inner": (x) => qv.align([close, x], { rows: "inner" })[1],
  "align, left": (x) => qv.align([x, close], { rows: "left" })[0],
  concatColumns: (x) => qv.concatColumns([x, close], { rows: "outer" }),
};

const keeping = {
  itself: (x) => x,
  "a kernel": (x) => qv.rollingMean(x, { window: 2 }),
  arithmetic: (x) => qv.where(qv.crossedAbove(x, 105), qv.multiply(x, qv.perColumn([1, 2])), 0),
  "a row's function": (x) => qv.applyRows(x, (row) => qv.divide(row, qv.sum(row))),
  "a sum across": (x) => qv.reduceRows(x, "sum"),
  "a slice": (x) => qv.sliceTime(qv.sliceRows(x, { start: 1 }), { end: "2021-07" }),
  "a selection": (x) => qv.relabel(qv.selectColumns(x, "B"), ["A"]),
  dropNaN: (x) => qv.dropNaN(qv.diff(x)),
  concatRows: (x) => qv.concatRows([qv.sliceRows(x, { start: 3 }), qv.sliceRows(x, { end: 3 })]),
  concatColumns: (x) => qv.concatColumns({ x, y: x }),
  "a column framed again": (x) => qv.frame(qv.cumulativeSum(x.column(0)), { index: x.index }),
  "another zone": (x) => qv.frame(x.column(0), { index: x.index, zone: "America/New_York" }),
  "its own period": (x) => qv.align([x, qv.sliceRows(monthly, { start: 2 })], { rows: "inner" })[0],
  "a monthly file": (x) => qv.reindex(x, Array.from(monthly.index.times)),
  Arrow: (x) => frameFromArrow(toIpc(x)),
};

test.each(Object.entries(keeping))("months are known at their end, and earlier ones at once, after %s", (_, change) => {
  for (const [way, move] of Object.entries(ways)) {
    if (way === "reindex on one day" && change !== keeping.itself) continue;
    expect(qv.looksAhead(move(change(monthly))), way).toBe(true);
    expect(qv.looksAhead(move(change(before))), way).toBe(false);
  }
  expect(qv.looksAhead(monthly)).toBe(false);
});

test.each([
  ["a period's first value", false, by("1 month", "first")],
  ["its open", false, qv.resampleOhlcv({ open: close, close }, { timeframe: "1 month" }).open],
  ["its high", true, qv.resampleOhlcv({ high: close, close }, { timeframe: "1 month" }).high],
  ["two earlier values", false, qv.subtract(before, qv.shift(monthly, { n: 2 }))],
  ["the open against the close before", false, qv.divide(by("1 month", "first"), before)],
  ["shifted flags", false, maskFromArrow(toIpc(qv.shift(qv.crossedAbove(monthly, 105))))],
  ["an earlier value with a current one", true, qv.subtract(before, monthly)],
  ["an earlier value with an array of your own", true, qv.subtract(before, Array.from(monthly.column(0)))],
  ["a shift that is undone", true, qv.shift(before, { n: -1 })],
  ["a shift of no rows", true, qv.shift(monthly, { n: 0 })],
  [
    "earlier and current rows joined",
    true,
    qv.concatRows([monthly, qv.sliceRows(before, { end: 2 })], { overlap: "last" }),
  ],
  ["months of shifted weeks", true, by("1 month", "last", qv.shift(by("1 week")))],
  ["months of shifted days", true, by("1 month", "last", qv.shift(close))],
  ["months upsampled to weeks", false, qv.upsample(monthly, by("1 week"))],
  ["weeks aligned with months", true, qv.align([by("1 week"), monthly])[0]],
  ["a monthly file", false, qv.frame(monthly.column(0), { index: monthly.index.times })],
  [
    "a monthly file with resampled months",
    true,
    qv.add(qv.frame(monthly.column(0), { index: monthly.index.times }), monthly),
  ],
])("%s on the days looks ahead: %s", (_, expected, x) => {
  expect(qv.looksAhead(ways["reindex, filled"](x))).toBe(expected);
});

test("what is not early stays unmarked", () => {
  const ends = times.filter((time, t) => new Date(time).getUTCDate() > new Date(times[t + 1]).getUTCDate());
  const onEnds = qv.reindex(monthly, ends, { fill: "previous" });
  const unmarked = [
    qv.align([close, monthly])[0],
    qv.align([monthly, close], { rows: "left" })[1],
    ...qv.align([by("daily"), close]),
    qv.reindex(by("1 week"), by("3 months"), { fill: "previous" }),
    qv.reindex(qv.sliceRows(monthly, { end: 2 }), qv.sliceTime(close, { start: "2021-04" }), { fill: "previous" }),
    onEnds,
    qv.reindex(onEnds, close, { fill: "previous" }),
    qv.upsample(monthly, close, { deliver: "lastBar" }),
  ];
  expect(unmarked.map(qv.looksAhead)).toEqual(unmarked.map(() => false));
});

test("a month's close on its first trading day looks ahead, though no other day is there", () => {
  const firsts = times.filter((time, t) => new Date(time).getUTCDate() < new Date(times[t - 1]).getUTCDate());
  expect(qv.looksAhead(qv.reindex(monthly, firsts, { fill: "previous" }))).toBe(true);
});

test("whatever is left unmarked does not change with later prices", () => {
  const steps = [
    (x) => qv.shift(x),
    (x) => qv.diff(x),
    (x, all) => qv.add(x, all),
    (x) => qv.ffill(x),
    (x) => qv.dropNaN(x),
  ];
  fc.assert(
    fc.property(
      fc.constantFrom("daily", "1 week", "2 weeks", "1 month"),
      fc.constantFrom("last", "max", "mean"),
      fc.array(fc.constantFrom(...steps), { maxLength: 4 }),
      fc.integer({ min: 1, max: times.length - 1 }),
      (timeframe, reducer, chain, row) => {
        const [one, other] = [close, qv.mapValues(close, (price, t) => (t < row ? price : 7 * price))].map((prices) => {
          const slow = by(timeframe, reducer, prices);
          return ways["reindex, filled"](chain.reduce((x, step) => step(x, qv.reindex(slow, x)), slow));
        });
        if (!qv.looksAhead(one)) expect(other.column(0).slice(0, row)).toEqual(one.column(0).slice(0, row));
      },
    ),
    { numRuns: 300 },
  );
});

test("a mismatch names upsample where one side is slower, resampled or not", () => {
  const file = qv.frame(monthly.column(0), { index: monthly.index.times });
  for (const slow of [monthly, file, qv.sliceRows(monthly, { end: 1 })]) {
    for (const refused of [() => qv.add(close, slow), () => qv.add(slow, close), () => qv.concatColumns([close, slow])])
      expect(refused).toThrow(/^(?!.*align).*upsample/s);
  }
  expect(() => qv.add(close, qv.sliceRows(close, { start: 1 }))).toThrow(/^(?!.*upsample).*align/s);
});
