import fc from "fast-check";
import { expect, test } from "vitest";
import { frameFromArrow, toIpc } from "../arrow.js";
import * as qv from "../index.js";
import { cutIndex } from "../internal.js";

const DAY = 864e5;
const times = Array.from({ length: 200 }, (_, i) => Date.UTC(2019, 0, 1) + i * DAY);
/** Each price is its own row, so a value above the row that holds it comes from the future. */
const close = qv.frame({ A: times.map((_, row) => row) }, { index: times });
const by = (x, timeframe, reducer = "last") => qv.resample(x, { timeframe, reducer });
const held = (x) => qv.reindex(x, close, { fill: "previous" });
const months = by(close, "1 month");

test("however often bars are resampled, none arrives unmarked before its prices", () => {
  const step = fc.tuple(
    fc.constantFrom("1 day", "3 days", "1 week", "2 weeks", "1 month", "3 months"),
    fc.constantFrom("last", "first", "max"),
    fc.boolean(),
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 3 }), fc.boolean(), (steps, saved) => {
      const made = steps.reduce(
        (x, [timeframe, reducer, shifts]) => {
          const slow = by(x, timeframe, reducer);
          return shifts ? qv.shift(slow) : slow;
        },
        by(close, "1 day"),
      );
      const slow = saved ? frameFromArrow(toIpc(made)) : made;
      const delivered = [qv.upsample(slow, close), qv.upsample(slow, close, { deliver: "lastBar" })];
      const moved = [held(slow), held(qv.add(qv.frame([new Float64Array(slow.rows)], { index: slow.index }), slow))];
      for (const x of [...delivered, ...moved.filter((own) => !qv.looksAhead(own))])
        expect(x.column(0).findIndex((price, row) => price > row)).toBe(-1);
    }),
    { numRuns: 100, seed: 1 },
  );
});

test("a month of weeks arrives when the week that straddles its end is over", () => {
  const slow = by(by(close, "1 week"), "1 month");
  // Row 33 is Sunday, 3 February.
  expect(qv.upsample(slow, close).column(0).indexOf(33)).toBe(34);
  expect(qv.upsample(slow, close, { timeframe: "1 month" }).column(0).indexOf(33)).toBe(34);
  expect(qv.upsample(slow, close, { deliver: "lastBar" }).column(0).indexOf(33)).toBe(33);
  expect(qv.looksAhead(held(qv.shift(slow)))).toBe(true);
});

test("a shorter timeframe does not bring a resampled bar sooner", () => {
  expect(qv.upsample(months, close, { timeframe: "28 days" }).column(0).indexOf(30)).toBe(31);
});

test("what was known stays unmarked when it is resampled again", () => {
  const open = qv.resampleOhlcv(qv.resampleOhlcv({ open: close, close }, { timeframe: "1 month" }), {
    timeframe: "3 months",
  }).open;
  const known = [by(qv.shift(months), "1 day"), by(qv.shift(months, { fill: 0 }), "3 months", "first"), open];
  for (const slow of [...known, by(by(close, "1 day"), "1 month", "first"), qv.shift(by(months, "3 months"))])
    expect(qv.looksAhead(held(slow))).toBe(false);
  for (const slow of [by(months, "1 day"), ...[months, qv.shift(months)].map((x) => by(x, "3 months", "first"))])
    expect(qv.looksAhead(held(slow))).toBe(true);
});

test("of the frames built by hand on resampled rows, constants pass, and others do on the times alone", () => {
  const { index } = months;
  const doubled = qv.shift(months).columns[0].map((price) => 2 * price);
  expect(qv.looksAhead(held(qv.frame({ A: doubled.map(() => 5) }, { index })))).toBe(false);
  expect(qv.looksAhead(held(qv.frame({ A: doubled }, { index })))).toBe(true);
  const remedied = held(qv.frame({ A: doubled }, { index: index.times, zone: index.zone }));
  expect([qv.looksAhead(remedied), remedied.column(0).indexOf(60)]).toEqual([false, 31]);
});

test("JSON shows nothing of an index's periods or later rows", () => {
  const index = cutIndex(months, 0, 1);
  expect(JSON.parse(JSON.stringify(index))).toEqual({ zone: "UTC", dated: true, length: 1 });
  expect(Object.keys(qv.frame([1], { index }).toJSON().index)).toEqual(["zone", "dated", "length", "times"]);
});
