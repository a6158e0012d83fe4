import { join } from "node:path";
import { frame } from "@quantvine/core";
import { priceBasisOf } from "@quantvine/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DAY, listed, scratchFolder } from "../../test/helpers.js";
import { createData, loadData, pull, readCsv, syntheticPrices } from "../index.js";

const folder = scratchFolder();
const START = Date.UTC(2024, 0, 1);
const csv = (headings, ...columns) =>
  `Date,${headings}\n` +
  columns[0]
    .map((_, row) => [new Date(START + row * DAY).toISOString().slice(0, 10), ...columns.map((c) => c[row])].join())
    .join("\n");
const basis = (data, col = 0) => priceBasisOf(data.close.columns[col]);
const actions = (data, col = 0) =>
  basis(data, col).actions.map(({ time, factor }) => [(time - START) / DAY, Number(factor.toFixed(3))]);
const walk = (seed, level, rows = 120) => {
  const close = syntheticPrices({ seed, rows, volatility: 0.2 }).close.columns[0];
  return Array.from(close, (price) => (level * price) / close[0]);
};
const roundings = {
  cents: (price) => price.toFixed(2),
  float32: Math.fround,
  "cents as float32": (price) => Math.fround(price.toFixed(2)),
  "five digits": (price) => price.toPrecision(5),
  "cents, then six decimals": (price, row) => price.toFixed(row < 50 ? 2 : 6),
};
const rounding = fc.constantFrom(...Object.values(roundings));
const seeds = fc.integer({ min: 1, max: 1e6 });
const SPLIT = csv("Close,Adj Close", [100, 102, 52, 53, 52, 54], [49, 49.98, 50.96, 51.94, 52, 54]);

describe("steps of the adjusted close", () => {
  test("a split and a dividend are found on their first bars, and none is left after adjust", async () => {
    const data = await readCsv(SPLIT);
    expect([basis(data).adjustment, ...actions(data)]).toEqual(["partial", [2, 2], [4, 1.02]]);
    expect(basis(data.adjust())).toEqual({ adjustment: "full", actions: [] });
    expect(actions(data)).toHaveLength(2);
  });

  test("rounding alone is never an action", async () => {
    const [levels, ratios] = [fc.constantFrom(0.5, 2, 10, 3000), fc.double({ min: 0.1, max: 1, noNaN: true })];
    await fc.assert(
      fc.asyncProperty(seeds, levels, ratios, rounding, rounding, async (seed, level, ratio, one, other) => {
        const close = walk(seed, level);
        const text = csv("Close,Adj Close", close.map(one), close.map((price) => price * ratio).map(other));
        expect(actions(await readCsv(text, { decimal: "." }))).toEqual([]);
      }),
    );
  });

  test("a dividend of 0.1% is found on its day under any rounding", async () => {
    await fc.assert(
      fc.asyncProperty(seeds, fc.integer({ min: 1, max: 119 }), rounding, rounding, async (seed, day, one, other) => {
        const close = walk(seed, 70);
        const adjusted = close.map((price, row) => price * (row < day ? 0.9 / 1.001 : 0.9));
        const text = csv("Close,Adj Close", close.map(one), adjusted.map(other));
        expect(actions(await readCsv(text, { decimal: "." }))).toEqual([[day, 1.001]]);
      }),
    );
  });

  test("whole yen, one bad row, and dividends that were subtracted", async () => {
    const close = walk(3, 500).map(Math.round);
    const of = async (adjust) => actions(await readCsv(csv("Close,Adj Close", close, close.map(adjust))));
    expect(await of((price) => Math.round(price * 0.87))).toEqual([]);
    expect(await of((price, row) => price * (row === 9 ? 3 : 0.87))).toEqual([]);
    expect(await of((price, row) => price - (row < 60 ? 110.5 : 100.5))).toEqual([
      [60, Number((1 + 10 / close[60]).toFixed(3))],
    ]);
  });
});

describe("columns of dividends and splits", () => {
  const file = (close) => csv("Close,Dividends,Stock Splits", close, [0, 0, 0, 1], [0, 0, 2, 0]);
  test.each([
    [[50, 51, 51, 50], undefined, []],
    [[50, 51, 51, 50], "splits", [3]],
    [[50, 51, 51, 50], "none", [2, 3]],
    [[100, 102, 51, 50], undefined, [2, 3]],
    [[100, 102, 51, 50], "full", []],
  ])("beside %j with the adjustment %s", async (close, adjustment, days) => {
    const factors = { 2: 2, 3: 1.02 };
    expect(actions(await readCsv(file(close), { adjustment }))).toEqual(days.map((day) => [day, factors[day]]));
  });

  test.each(["parquet", "arrow"])("they outlast resampling and a file in %s", async (format) => {
    const longer = (await readCsv(file([100, 102, 51, 50]))).resample({ timeframe: "2 days", offset: "1 day" });
    const wanted = [[(longer.index.times[1] - START) / DAY, 2.04]];
    expect(actions(longer)).toEqual(wanted);
    expect(actions(await loadData(await longer.toBytes({ format })))).toEqual(wanted);
  });
});

describe("the basis follows the data", () => {
  test("through select, between, dropped rows and saved files", async () => {
    const other = "Date,Symbol,Close\n2024-01-01,B,1\n2024-01-02,B,1\n2024-01-04,B,1\n2024-01-06,B,1\n";
    const both = await readCsv([other, SPLIT]);
    const wanted = actions(await readCsv(SPLIT));
    expect([actions(both), actions(both.select(both.symbols[1]))]).toEqual([[], wanted]);
    const part = both.between({ start: "2024-01-04" });
    expect(actions(part, 1)).toContainEqual([4, 1.02]);
    expect(part.close.columns[1].buffer).toBe(both.close.columns[1].buffer);
    expect(actions(await readCsv([other, SPLIT], { missing: "drop" }), 1).flat()).toEqual([3, 2, 5, 1.02]);
    for (const name of ["a.csv", "a.parquet", "a.arrow"]) {
      await both.save(join(folder, name));
      expect(actions(await loadData(join(folder, name)), 1)).toEqual(wanted);
    }
  });

  test("through an update that brings a dividend", async () => {
    const source = {
      name: "paying",
      async *pages({ end }) {
        const paid = end > START + 4 * DAY;
        const bar = (day) => ({ time: START + day * DAY, close: 100, adjClose: paid && day < 4 ? 98 : 100 });
        yield { bars: [0, 1, 2, 3, 4, 5].map(bar), adjustment: "splits" };
      },
    };
    const data = await pull("A", { source, start: START, end: START + 3 * DAY });
    expect(actions(await data.update({ end: START + 6 * DAY }))).toEqual([[4, 1.02]]);
    expect(basis(data)).toEqual({ adjustment: "splits", actions: [] });
  });

  test("a second object on the same closes leaves the first as it was", async () => {
    const data = await readCsv(SPLIT);
    const before = structuredClone(basis(data));
    const plain = createData({ close: data.close });
    expect(plain.close.columns[0]).toBe(data.close.columns[0]);
    expect(basis(createData({ close: data.close }, { adjustment: "full" }))).toEqual({
      adjustment: "full",
      actions: [],
    });
    expect([basis(data), basis(plain)]).toEqual([before, before]);

    const close = frame({ A: [100, 50] }, { index: [START, START + DAY] });
    const first = createData({ close });
    const second = createData({ close, adjClose: frame({ A: [50, 50] }, { index: close.index }) });
    expect([actions(first), actions(second)]).toEqual([[], [[1, 2]]]);
  });
});

describe("adjust", () => {
  const keep = { missing: "keep" };
  test("keeps symbols without an adjusted close, says what it did, and does it once", async () => {
    const data = await readCsv([SPLIT, csv("Symbol,Close", Array(6).fill("B"), [1, 2, 3, 4, 5, 6])]);
    expect(() => data.adjust()).toThrow(/"B" has no adjusted close.*missing: "keep"/);
    expect(() => data.adjust({ missing: "nan" })).toThrow(/missing/);
    for (const result of [data.adjust(keep), data.adjust(keep).adjust(keep)]) {
      expect(result.close.columns.map(listed)).toEqual([listed(data.field("adjClose").columns[0]), [1, 2, 3, 4, 5, 6]]);
      expect(Object.values(result.adjustment)).toEqual(["full", "unknown"]);
      expect(result.notes).toEqual([expect.stringMatching(/^The prices of "[^"]+" were adjusted/)]);
    }
  });

  test.each(["", 0])("an adjusted close of %j loses no bar and makes no jump", async (no) => {
    const close = [100, 102, 104, 53, 54, 55, 56];
    const open = close.map((price) => price - 2);
    const data = await readCsv(csv("Open,Close,Adj Close", open, close, [no, 51, no, no, no, 55, no]));
    expect(actions(data)).toEqual([[3, 2]]);
    const result = data.adjust(keep);
    expect(listed(result.close.columns[0])).toEqual([50, 51, 52, 53, 54, 55, 56]);
    [49, 50, 51, 51, 52, 53, 54].forEach((price, row) => expect(result.open.columns[0][row]).toBeCloseTo(price, 12));
    expect(result.notes[1]).toMatch(/in 5 row/);
  });

  test("an adjusted close below zero is not used", async () => {
    const result = (await readCsv(csv("Close,Adj Close", [10, 11, 6], [-1, 0.5, 6]))).adjust(keep);
    expect(listed(result.close.columns[0])).toEqual([10, 11, 6]);
    expect(result.notes).toEqual([expect.stringMatching(/below zero, so its prices were left/)]);
  });

  test.each([
    ["Open,Close,Adj. Open,Adj. Close", [[96, 50]]],
    ["close,adjOpen,adjClose", []],
  ])("a file with the columns %s ends at its own adjusted prices", async (headings, raw) => {
    const result = (await readCsv(csv(headings, ...raw, [128, 64], [48, 50], [64, 64]))).adjust(keep).adjust();
    expect([result.open, result.close].flatMap(({ columns }) => listed(columns[0]))).toEqual([48, 50, 64, 64]);
  });
});
