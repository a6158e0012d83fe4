import { frame } from "@quantvine/core";
import { createData, syntheticPrices } from "@quantvine/data";
import { judgeSweep, sweep, walkForward } from "@quantvine/research";
import { expect, test } from "vitest";

const calm = syntheticPrices({ seed: 5, rows: 200, symbols: ["A", "B"], volatility: 0.1 }).close;
/** The same closes, with B's multiplied from row 150 on. */
const stepped = (factor) =>
  frame({ A: calm.column(0), B: calm.column(1).map((x, t) => (t < 150 ? x : factor * x)) }, { index: calm.index });
const hold = { name: "hold", signals: () => ({ entries: true }) };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test("a sound sweep, its verdict and its walk-forward have none", async () => {
  const trials = { strategy: "sma-cross", data: { close: calm }, params: { fast: [3, 5], slow: 12 } };
  const results = await sweep({ ...trials, portfolio: { fees: 0.001 } });
  const walk = await walkForward({ ...trials, splits: { train: 50, test: 50 } });
  for (const result of [results, await judgeSweep(results, { resamples: 49, blocks: 4 }), walk]) {
    expect(result.warnings).toEqual([]);
    expect(String(result)).not.toContain("Warning");
  }
});

test.each(["serial", "threads"])("mishaps are counted over just the rows that are there (%s)", async (engine) => {
  const params = { fast: 1, slow: 2, leverage: [1, 8], direction: "both" };
  const results = await sweep({ strategy: "sma-cross", data: { close: stepped(0.7) }, params, engine, workers: 1 });
  const ruined = results.toArray().filter(({ totalReturn }) => totalReturn <= -1);
  const own = results.toArray().map((row) => codes(results.portfolio(row)));
  expect(own.filter((found) => found.includes("ruined")).length).toBe(ruined.length);
  expect(new Set(codes(results))).toEqual(new Set(own.flat()));
  own.forEach((_, row) => expect(results.slice(row, row + 1).warnings).toEqual(results.portfolio(row).warnings));
});

test("ruin travels to the text of a sweep, its verdict and a walk-forward", async () => {
  const trials = { strategy: hold, data: { close: stepped(0.7) }, params: { leverage: [1, 5] } };
  const results = await sweep(trials);
  expect(results.warnings[0].message).toMatch(
    /^1 of 4 backtests lost everything: B with leverage=5\. The account lost/,
  );
  expect(String(results)).toMatch(/4 records[^]*Warning: 1 of 4/);
  expect(results.best("totalReturn", { count: 2 }).warnings).toEqual([]);
  const verdict = await judgeSweep(results.slice(3), { resamples: 49, blocks: 4 });
  const walk = await walkForward({ ...trials, params: { leverage: 5 }, splits: { train: 50, test: 50 } });
  for (const result of [verdict, walk]) {
    expect(codes(result)).toEqual(["ruined", "liquidated"]);
    expect(String(result)).toMatch(/Warning: .* lost everything/);
  }
  expect(walk.portfolio.assumptions).toMatchObject({ leverage: 5, direction: "longOnly" });
});

test("a split that the data knows of warns until the prices are adjusted", async () => {
  const data = createData({ close: stepped(0.25), adjClose: calm });
  const results = await sweep({ strategy: hold, data });
  const walk = await walkForward({ strategy: hold, data, splits: { train: 50, test: 50 } });
  for (const result of [results, results.portfolio(1), results.holding(1), walk, walk.portfolio])
    expect(codes(result)).toEqual(["unadjusted"]);
  expect(results.slice(0, 1).warnings).toEqual([]);
  expect((await sweep({ strategy: hold, data: data.adjust() })).warnings).toEqual([]);
  expect(codes(await sweep({ strategy: hold, data: { close: stepped(0.25) } }))).toEqual(["price-jump"]);
});

test("a universe of different calendars warns, where its symbols alone do not", async () => {
  const weekdays = calm.column(0).map((price, t) => (t % 7 < 5 ? price : NaN));
  const data = { close: frame({ A: weekdays, B: calm.column(1) }, { index: calm.index }) };
  const mix = { name: "mix", scope: "universe", signals: () => ({ entries: true, size: 0.1 }) };
  expect(codes(await sweep({ strategy: mix, data }))).toEqual(["mixed-calendars"]);
  expect(codes(await sweep({ strategy: hold, data }))).toEqual([]);
});
