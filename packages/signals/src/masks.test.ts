import { frame, looksAhead, markLookAhead, mask, perColumn } from "@quantvine/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as api from "./index.js";
import reference from "./signals.reference.json" with { type: "json" };

const { above, and, atLeast, atMost, below, between, equal, not, or, xor } = api;
const { cleanSignals, firstSignals, limitEntries, nthSignals, randomSignals, rankSignals, stopExits } = api;
const flags = (text) => Uint8Array.from(text, Number);
const text = (values) => values.join("");

describe("comparisons and logic", () => {
  const number = fc.constantFrom(NaN, -Infinity, -1, -0, 0, 2, Infinity);

  test.each([
    [above, (a, b) => a > b],
    [below, (a, b) => a < b],
    [atLeast, (a, b) => a >= b],
    [atMost, (a, b) => a <= b],
    [equal, (a, b) => a === b],
  ])("%o is its operator, for arrays, numbers and frames", (compare, holds) => {
    fc.assert(
      fc.property(fc.array(fc.tuple(number, number)), number, (pairs, level) => {
        const [a, b] = [0, 1].map((side) => Float64Array.from(pairs, (pair) => pair[side]));
        expect([...compare(a, b)]).toEqual(pairs.map(([x, y]) => +holds(x, y)));
        expect([...compare(a, level)]).toEqual(pairs.map(([x]) => +holds(x, level)));
        expect([...compare(level, b)]).toEqual(pairs.map(([, y]) => +holds(level, y)));
        expect(compare(frame({ A: a }), [...b]).column("A")).toEqual(compare(a, b));
      }),
    );
  });

  test("between includes both ends, and broadcasts", () => {
    const inside = between([1, 2, 3, NaN], perColumn([1, 2]), [2, 2, 3, 9]);
    expect(inside.columns.map(text)).toEqual(["1110", "0110"]);
  });

  test("gates agree with booleans at any length and alignment, and leave their inputs alone", () => {
    const rows = fc.array(fc.nat(7), { minLength: 250, maxLength: 265 });
    fc.assert(
      fc.property(rows, fc.nat(4), (codes, offset) => {
        const [a, b, c] = [0, 1, 2].map((bit) => Buffer.from(codes.map((code) => (code >> bit) & 1)).subarray(offset));
        const expected = (holds) => text(codes.slice(offset).map((code) => +holds(code)));
        expect(text(and(a, b, c))).toBe(expected((code) => code === 7));
        expect(text(or(a, b, c))).toBe(expected((code) => code > 0));
        expect(text(xor(a, b))).toBe(expected((code) => [1, 2].includes(code % 4)));
        expect(text(not(a))).toBe(expected((code) => code % 2 === 0));
      }),
      { numRuns: 30 },
    );
  });

  test("gates broadcast masks, arrays and booleans", () => {
    const both = and(mask({ A: [1, 1, 0], B: [1, 1, 1] }), [false, true, true], perColumn({ B: true, A: true }));
    expect([both.names, both.columns.map(text)]).toEqual([
      ["A", "B"],
      ["010", "011"],
    ]);
  });

  test.each([
    [() => and(Uint8Array.of(1, 2), Uint8Array.of(1, 1)), /argument 1\[1\] must be true, false, 1 or 0, got 2/],
    [() => or([1, 0], [1]), /argument 2 must be 2 rows long/],
    [() => and([1, 0], undefined), /argument 2 must be a boolean/],
    [() => and(), /argument 1 must be an array or a frame/],
    [() => above(frame({ A: [1] }), frame({ B: [1] })), /of the same columns/],
    [() => nthSignals([1], { n: -1 }), /n must be a whole number of at least 0/],
    [() => firstSignals([1], { reset: [1] }), /resetBy/],
  ])("refuses %s", (call, message) => expect(call).toThrow(message));
});

describe("runs", () => {
  const [signals, other] = [flags(reference.signals), flags(reference.other)];
  const ranks = (values) => Array.from(values, (rank) => (Number.isNaN(rank) ? -1 : rank));

  test.each(reference.ranks)("match vectorbt with $options and reset $reset", (expected) => {
    const options = { ...expected.options, resetBy: expected.reset ? other : undefined };
    expect(ranks(rankSignals(signals, options))).toEqual(expected.rank);
    expect(ranks(rankSignals(signals, { ...options, count: "runs" }))).toEqual(expected.runRank);
    expect(text(firstSignals(signals, options))).toBe(expected.first);
    expect(text(nthSignals(signals, { ...options, n: 1 }))).toBe(expected.second);
    expect(text(nthSignals(signals, { ...options, n: 1, onward: true }))).toBe(expected.fromSecond);
  });

  test("cleaning matches vectorbt", () => {
    expect(Object.values(cleanSignals(signals, other)).map(text)).toEqual(reference.cleaned);
  });

  test.each([
    ["ignore", "01000", "00010"],
    ["entry", "10001", "00010"],
    ["exit", "01000", "00100"],
  ])("a row with both counts as %s", (uponConflict, ...expected) => {
    expect(Object.values(cleanSignals(flags("11101"), flags("10111"), { uponConflict })).map(text)).toEqual(expected);
  });
});

// Each function once or more, on bars { open, high, low, close } and signals { a, b }.
const stops = { slStop: 0.03, tslStop: 0.02, tslThreshold: 0.01, tpStop: 0.04 };
const calls = [
  ...[above, below, atLeast, atMost, equal, api.crossedAbove, api.crossedBelow].map((f) => [
    f,
    (x) => [x.close, x.open],
  ]),
  [between, (x) => [x.close, x.open, x.high]],
  ...[and, or, xor, cleanSignals].map((f) => [f, (x) => [x.a, x.b]]),
  [not, (x) => [x.a]],
  [firstSignals, (x) => [x.a, { resetBy: x.b, allowGaps: true }]],
  [nthSignals, (x) => [x.a, { n: 1, afterFalse: true }]],
  [rankSignals, (x) => [x.a, { resetBy: x.b, count: "runs" }]],
  [randomSignals, (x) => [x.close, { prob: 0.3, seed: 1 }]],
  ...["nextOpen", "close"].flatMap((price) => [
    [stopExits, (x) => [x.a, x, { ...stops, price }]],
    [stopExits, (x) => [x.a, x.close, { ...stops, price, direction: "shortOnly" }]],
    [stopExits, (x) => [x.a, x, { ...stops, price, chain: false }]],
    [limitEntries, (x) => [x.a, x, { limitDelta: 0.01, expiry: 3, exits: x.b, price }]],
    [limitEntries, (x) => [x.a, x, { limitPrice: x.low, cancelOn: "signalEnd", price }]],
  ]),
].map(([f, argumentsOf]) => ({
  name: f.name,
  outputs(x) {
    const result = f(...argumentsOf(x));
    const isSeries = (value) => ArrayBuffer.isView(value) || "columns" in value;
    return isSeries(result) ? [result] : Object.values(result).filter(isSeries);
  },
}));

const fields = ["open", "high", "low", "close", "a", "b"];
const inputOf = (rows, wrap = (values) => values) =>
  Object.fromEntries(
    fields.map((name, i) => [name, wrap((i < 4 ? Float64Array : Uint8Array).from(rows, (row) => row[i]))]),
  );

test("the laws below cover every exported function of values", () => {
  const ofTimes = ["periodEnds", "periodStarts", "duringHours", "onWeekdays"];
  expect(new Set([...calls.map(({ name }) => name), ...ofTimes])).toEqual(
    new Set(Object.values(api).map(({ name }) => name)),
  );
});

describe.each(calls)("$name", ({ name, outputs }) => {
  test("no row depends on a later row", () => {
    const price = fc.oneof(
      { weight: 9, arbitrary: fc.integer({ min: 95, max: 105 }) },
      { weight: 1, arbitrary: fc.constant(NaN) },
    );
    const bar = fc
      .tuple(price, price, fc.nat(3), fc.nat(3), fc.nat(1), fc.nat(1))
      .map(([o, c, up, down, a, b]) => [o, Math.max(o, c) + up, Math.min(o, c) - down, c, a, b]);
    fc.assert(
      fc.property(fc.array(bar, { minLength: 12, maxLength: 20 }), (rows) => {
        const whole = outputs(inputOf(rows));
        for (let end = 1; end < rows.length; end++)
          expect(outputs(inputOf(rows.slice(0, end))).map(text)).toEqual(
            whole.map((values) => text(values.slice(0, end))),
          );
      }),
      { numRuns: 20 },
    );
  });

  test("carries the look-ahead mark, on arrays and on frames", () => {
    const rows = [[1, 2, 1, 2, 1, 0]];
    const framed = (values) => (values instanceof Float64Array ? frame(values) : mask(values));
    for (const wrap of [(values) => values, framed]) {
      expect(outputs(inputOf(rows, wrap)).some(looksAhead)).toBe(false);
      const input = inputOf(rows, wrap);
      markLookAhead(input.close);
      markLookAhead(input.a);
      expect(outputs(input).every(looksAhead)).toBe(true);
    }
  });

  test("empty input gives empty results, and missing prices without signals give none", () => {
    expect(outputs(inputOf([])).every((values) => values.length === 0)).toBe(true);
    if (name === "not" || name === "randomSignals") return;
    for (const rows of [1, 3]) {
      for (const values of outputs(inputOf(Array(rows).fill([NaN, NaN, NaN, NaN, 0, 0]))))
        expect([...values]).toEqual(Array(rows).fill(values instanceof Uint8Array ? 0 : NaN));
    }
  });
});
