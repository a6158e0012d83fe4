import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as qv from "../index.js";
import { frame, looksAhead, markLookAhead, mask, perColumn } from "../index.js";

const values = (table) => table.columns.map((column) => [...column]);
const dated = (...columns) => frame(columns, { index: columns[0].map((_, row) => row * 3_600_000) });
const reversed = (x) => frame(x.columns.toReversed(), { index: x.index });
const last = (window) => window.at(-1);
const STATISTICS = ["Sum", "Mean", "Min", "Max", "Median", "Std"];
const ROLLING = { window: 4, minPeriods: 1 };

/** Every function that keeps the rows and promises not to read later ones. */
const causal = {
  ...Object.fromEntries(STATISTICS.map((name) => [`rolling${name}`, (x) => qv[`rolling${name}`](x, ROLLING)])),
  ...Object.fromEntries(STATISTICS.map((name) => [`expanding${name}`, qv[`expanding${name}`]])),
  rollingQuantile: (x) => qv.rollingQuantile(x, 0.3, ROLLING),
  rollingCorrelation: (x) => qv.rollingCorrelation(x, reversed(x), ROLLING),
  rollingCovariance: (x) => qv.rollingCovariance(x, reversed(x), ROLLING),
  expandingCorrelation: (x) => qv.expandingCorrelation(x, reversed(x)),
  rollingApply: (x) => qv.rollingApply(x, (window) => last(window.sort()), ROLLING),
  expandingApply: (x) => qv.expandingApply(x, (window) => last(window.sort())),
  rollingApplyMatrix: (x) => qv.rollingApplyMatrix(x, (rows) => rows.columns.map((c) => last(c.sort())), ROLLING),
  expandingApplyMatrix: (x) => qv.expandingApplyMatrix(x, qv.max),
  ewmMean: (x) => qv.ewmMean(x, { span: 4 }),
  ewmStd: (x) => qv.ewmStd(x, { span: 4, adjust: false }),
  cumulativeSum: qv.cumulativeSum,
  cumulativeProduct: qv.cumulativeProduct,
  shift: qv.shift,
  diff: qv.diff,
  pctChange: qv.pctChange,
  ffill: qv.ffill,
  fillNaN: (x) => qv.fillNaN(x, reversed(x)),
  add: (x) => qv.add(x, 0),
  subtract: (x) => qv.subtract(x, 0),
  multiply: (x) => qv.multiply(1, x),
  divide: (x) => qv.divide(x, 1),
  power: (x) => qv.power(x, 1),
  abs: qv.abs,
  sqrt: (x) => qv.sqrt(qv.multiply(x, x)),
  clip: (x) => qv.clip(x, { max: 9 }),
  where: (x) => qv.where(true, x),
  mapValues: (x) => qv.mapValues(x, Math.abs),
  filterValues: (x) => qv.filterValues(x, (value) => value > 0),
  applyRows: (x) => qv.applyRows(x, (row) => row.sort()),
  reduceRows: (x) => qv.reduceRows(x, "median"),
  squeezeGroups: (x) => qv.squeezeGroups(x, (row) => last(row.sort()), { groupBy: true }),
};
const readingLater = {
  bfill: qv.bfill,
  shiftBack: (x) => qv.shift(x, { n: -1 }),
  diffBack: (x) => qv.diff(x, { n: -1 }),
  pctChangeBack: (x) => qv.pctChange(x, { n: -1 }),
};
const others = {
  log: qv.log,
  exp: qv.exp,
  applyColumns: (x) => qv.applyColumns(x, (column) => column.sort()),
  reduceToArray: (x) => qv.reduceToArray(x, (column) => column.sort()),
  reduce: (x) => qv.reduce(x, (column) => column.sort().length),
  quantile: (x) => qv.quantile(x, 0.2),
  demeaned: (x) => qv.subtract(frame([[1], [2]]), perColumn(qv.mean(x))),
  groupRows: (x) => qv.groupRows(x, "sum", { by: "hour" }).values,
  groupRowsMatrix: (x) => qv.groupRowsMatrix(x, qv.sum, { by: "day" }).values,
  flattenGroups: (x) => qv.flattenGroups(x, { groupBy: true }),
  reduceGroups: (x) => qv.reduceGroups(x, "median", { groupBy: true }).values,
  splitGroups: (x) => qv.splitGroups(x, { groupBy: true })[0].table,
  describe: (x) => qv.describe(x).field("mean"),
  valueCounts: (x) => qv.valueCounts(x).field("count"),
  sliceRows: (x) => qv.sliceRows(x, { start: 1 }),
  sliceTime: (x) => qv.sliceTime(x, { start: 1 }),
  selectColumns: (x) => qv.selectColumns(x, 0),
  relabel: (x) => qv.relabel(x, ["A", "B"]),
  dropNaN: qv.dropNaN,
  filterRows: (x) => qv.filterRows(x, Array(x.rows).fill(true)),
  reindex: (x) => qv.reindex(x, [5]),
  align: (x) => qv.align([x, frame([1], { index: [5] })])[0],
  concatRows: (x) => qv.concatRows([x, frame([[1], [1]], { index: [5] })]),
  concatColumns: (x) => qv.concatColumns([x, frame([1], { index: [5] })], { rows: "outer" }),
  resample: (x) => qv.resample(x, { timeframe: "2h", reducer: (period) => last(period.sort()) }),
  resampleOhlcv: (x) => qv.resampleOhlcv({ close: x }, { timeframe: "2h" }).close,
  upsample: (x) => qv.upsample(x, x, { timeframe: "1h" }),
};

const cell = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: -999, max: 999 }).map((x) => x / 7) },
  { weight: 4, arbitrary: fc.constant(NaN) },
  fc.constantFrom(Infinity, -Infinity, 1e17),
);
const rowLists = fc.array(fc.tuple(cell, cell), { maxLength: 18, size: "max" });
const ofRows = (rows) =>
  dated(
    rows.map(([a]) => a),
    rows.map(([, b]) => b),
  );
const noRowReadsLater = (compute) =>
  fc.property(rowLists, rowLists, (past, future) => {
    const whole = qv.sliceRows(compute(ofRows([...past, ...future])), { end: past.length });
    expect(values(whole)).toEqual(values(compute(ofRows(past))));
  });

describe("later rows", () => {
  test.each(Object.keys(causal))("never change an earlier row of %s, to the last bit", (name) => {
    fc.assert(noRowReadsLater(causal[name]), { numRuns: 40 });
  });

  test.each(Object.keys(readingLater))("do for %s, as the same test finds", (name) => {
    expect(fc.check(noRowReadsLater(readingLater[name]), { endOnFailure: true }).failed).toBe(true);
  });
});

test.each(Object.entries({ ...causal, ...readingLater, ...others }))(
  "%s leaves its input alone, carries the look-ahead mark, and never sets it",
  (_, compute) => {
    const input = () => dated([3, NaN, 1, 2], [9, 8, 7, 6]);
    const x = input();
    expect([looksAhead(compute(x)), looksAhead(compute(markLookAhead(input())))]).toEqual([false, true]);
    expect([values(x), looksAhead(x)]).toEqual([values(input()), false]);
  },
);

test("the mark comes from any operand, and stays on its own columns", () => {
  const x = dated([1, 2], [3, 4]);
  const flags = markLookAhead(Uint8Array.of(1, 0));
  const results = [
    qv.where(flags, x),
    qv.filterRows(x, flags),
    qv.shift(flags),
    qv.groupRows(x, "sum", { by: flags }).values,
    qv.applyColumns(x, () => flags),
    qv.applyRows(x, () => flags),
    qv.reduceRows(mask([flags, [1, 1]]), "any"),
  ];
  expect(results.map(looksAhead)).toEqual(results.map(() => true));
  const mixed = frame([[1, 2], flags]);
  expect(qv.diff(mixed).columns.map(looksAhead)).toEqual([false, true]);
  expect(qv.applyRows(mixed, (row) => row).columns.map(looksAhead)).toEqual([true, true]);
});

describe("empty, one-row and all-NaN input", () => {
  const needsTwoRows = /Std|Correlation|Covariance|shift|diff|pctChange/;

  test.each(Object.entries({ ...causal, ...readingLater }))("%s", (name, compute) => {
    expect(values(compute(dated([], [])))[0]).toEqual([]);
    expect(values(compute(dated([5], [5])))[0]).toEqual([needsTwoRows.test(name) ? NaN : 5]);
    expect(values(compute(dated([NaN, NaN], [NaN, NaN])))[0]).toEqual([NaN, NaN]);
  });

  test.each([
    ["count", 0, 1],
    ["sum", 0, 5],
    ["product", 1, 5],
    ["any", 0, 1],
    ["all", 1, 1],
    ...["mean", "min", "max", "median", "first", "last"].map((name) => [name, NaN, 5]),
    ...["std", "variance"].map((name) => [name, NaN, NaN]),
    ...["argMin", "argMax"].map((name) => [name, NaN, 0]),
  ])("%s gives %d for no values, and %d for a 5", (name, none, one) => {
    expect([[], [NaN, NaN], [5]].map((x) => qv.reduce(x, name))).toEqual([none, none, one]);
  });

  test("summaries and groups", () => {
    const nothing = { count: 0, mean: NaN, std: NaN, min: NaN, "25%": NaN, "50%": NaN, "75%": NaN, max: NaN };
    expect([qv.describe([]), qv.describe([NaN])]).toEqual([nothing, nothing]);
    expect(qv.describe([5], { quantiles: [0.07] })).toEqual({ count: 1, mean: 5, std: NaN, min: 5, "7%": 5, max: 5 });
    expect([[], [NaN], [5], [0, -0]].map((x) => qv.valueCounts(x).length)).toEqual([0, 0, 1, 1]);
    expect(qv.groupRows([], "sum", { by: [] })).toEqual({ keys: [], values: new Float64Array(0) });
    expect([qv.flattenGroups(dated([], []), { groupBy: true }).rows, qv.dropNaN(dated([NaN])).rows]).toEqual([0, 0]);
  });
});

describe("stability", () => {
  const calm = Array.from({ length: 40 }, (_, t) => Math.sin(t));
  const windowed = Object.keys(causal).filter((name) => name.startsWith("rolling"));

  test.each(windowed)("%s keeps no trace of a spike that has left the window", (name) => {
    const run = (column) => values(causal[name](dated(column, calm.toReversed())))[0];
    for (const spike of [Infinity, -Infinity, 1e17, 1e300])
      for (let row = 0; row < 8; row++)
        expect(run(calm.with(row, spike)).slice(row + 4)).toEqual(run(calm).slice(row + 4));
  });

  test("exponential weights skip an infinity, and forget a 1e17 at their own rate", () => {
    for (const smooth of [qv.ewmMean, qv.ewmStd]) {
      expect(smooth(calm.with(5, Infinity), { span: 3 })).toEqual(smooth(calm.with(5, NaN), { span: 3 }));
      const long = Array(6).fill(calm).flat();
      expect(smooth(long.with(5, 1e17), { span: 3 }).at(-1)).toBeCloseTo(smooth(long, { span: 3 }).at(-1), 15);
    }
    expect([...qv.ewmMean([1e17, 1, 2], { span: 1 })]).toEqual([1e17, 1, 2]);
  });

  test("a flat stretch has its own value as its mean, no deviation and no correlation", () => {
    for (const level of [0.1, 1e9 + 0.1, 1e-300]) {
      const flat = Array(30).fill(level).with(11, NaN);
      const after = [...calm.slice(0, 10), ...flat];
      expect(new Set(qv.rollingStd(after, { window: 7, minPeriods: 2 }).slice(16))).toEqual(new Set([0]));
      expect(new Set(qv.rollingCorrelation(after, calm, { window: 7, minPeriods: 2 }).slice(16))).toEqual(
        new Set([NaN]),
      );
      expect(
        new Set([...qv.expandingStd(flat).slice(1), ...qv.ewmStd(flat, { span: 9 }).slice(1), qv.std(flat)]),
      ).toEqual(new Set([0]));
      expect(new Set([...qv.expandingMean(flat), ...qv.ewmMean(flat, { span: 9 }), qv.mean(flat)])).toEqual(
        new Set([level]),
      );
    }
  });

  test("sums lose nothing to rounding, and infinities are values", () => {
    expect([qv.sum([1e17, 1, -1e17]), qv.cumulativeSum(Array(1e4).fill(0.1)).at(-1)]).toEqual([1, 1000]);
    expect([qv.sum([1, Infinity]), qv.mean([1, -Infinity]), qv.std([1, Infinity])]).toEqual([Infinity, -Infinity, NaN]);
    expect([0, 0.3, 1].map((q) => qv.quantile([-Infinity, 1], q))).toEqual([-Infinity, -Infinity, 1]);
    expect([...qv.rollingMax([-Infinity, NaN, NaN], { window: 2, minPeriods: 0 })]).toEqual([
      -Infinity,
      -Infinity,
      NaN,
    ]);
  });
});

describe("shapes", () => {
  const close = frame({ A: [1, 2], B: [10, 20] });

  test("numbers, arrays, lists by column, frames and masks broadcast", () => {
    expect(values(qv.add(close, [100, 200]))).toEqual([
      [101, 202],
      [110, 220],
    ]);
    expect(values(qv.divide(close, perColumn({ B: 10, A: 2 })))).toEqual([
      [0.5, 1],
      [1, 2],
    ]);
    expect(values(qv.multiply(close, mask([1, 0])))).toEqual([
      [1, 0],
      [10, 0],
    ]);
    expect(values(qv.where([true, false], perColumn([7, 8]), close))).toEqual([
      [7, 2],
      [8, 20],
    ]);
    expect([...qv.where([true, false], 1)]).toEqual([1, NaN]);
    expect(qv.subtract(close, qv.reduceRows(close, "mean")).names).toEqual(["A", "B"]);
    expect([[...qv.nth(close, -1)], qv.nth([1, NaN], 1)]).toEqual([[2, 20], NaN]);
  });

  test("flags stay flags where that makes sense", () => {
    const flags = mask({ A: [1, 0], B: [1, 1] });
    const results = [
      qv.shift(flags, { n: -1, fill: true }),
      qv.reduceRows(flags, "all"),
      qv.squeezeGroups(flags, "any", { groupBy: true }),
      qv.flattenGroups(flags, { groupBy: true }),
    ];
    expect(results.map((result) => [qv.isMask(result), ...result.column(0)])).toEqual([
      [true, 0, 1],
      [true, 1, 0],
      [true, 1, 1],
      [true, 1, 1, 0, 1],
    ]);
    expect([qv.shift(Uint8Array.of(1, 1)), [...qv.sum(flags)]]).toEqual([Uint8Array.of(0, 1), [1, 2]]);
  });

  test("row keys are sorted, and missing ones left out", () => {
    const { keys, values: sums } = qv.groupRows([1, 2, 4, 8, 16, 32], "sum", { by: [10, 9, NaN, 10, null, "a"] });
    expect([keys, [...sums]]).toEqual([
      [9, 10, "a"],
      [2, 9, 32],
    ]);
    expect(qv.groupRows(frame([1, 2], { index: ["2024-01-07", "2024-01-08"] }), "sum", { by: "weekday" }).keys).toEqual(
      [1, 7],
    );
  });

  test.each([
    [() => qv.rollingStd(close, { window: 2, ddof: -1 }), /ddof must be a whole number of at least 0, got -1/],
    [() => qv.expandingMean(close, { window: 2 }), /got "window"/],
    [() => qv.ewmMean(close, { span: 2, alpha: 0.5 }), /one of span, halfLife and alpha/],
    [() => qv.ewmMean(close, { span: 0.5 }), /span must be a finite number of at least 1/],
    [() => qv.shift(close, 2), /options must be an object, got 2/],
    [() => qv.quantile(close, 95), /q must be .* from 0 to 1, got 95. Give a fraction/],
    [() => qv.nth(close, 2), /row must be .* x has 2 rows/],
    [() => qv.mean({ close }), /such as data.close/],
    [() => qv.reduce(close, "meen"), /Did you mean "mean"/],
    [() => qv.rollingApply(close, () => {}, { window: 1 }), /result of apply must be a number, got undefined/],
    [() => qv.applyRows(close, () => [1]), /one number, or 2 of them, got 1/],
    [() => qv.reduceToArray(close, (_, col) => Array(col).fill(0)), /0 long for every column, got 1 for column 1/],
    [() => qv.add(close, frame({ B: [1, 2], A: [1, 2] })), /same columns.*align/],
    [() => qv.clip(close, { min: 2, max: [3, 1] }), /min must be at most max \(1\) in row 1/],
    [() => qv.where([2, 0], 1, 0), /condition\[0\] must be true, false/],
    [() => qv.squeezeGroups(close, "sum", {}), /groupBy must be given/],
    [() => qv.groupRows(close, "sum", { by: "month" }), /x must be dated/],
    [() => qv.groupRows(close, "sum", { by: [1] }), /a key for each of the 2 rows/],
  ])("refuses bad input: %#", (call, message) => {
    expect(call).toThrow(message);
  });
});
