import { findDrawdowns, findRanges, frame } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { findPattern } from "@quantvine/patterns";
import { fromHolding, fromSignals } from "@quantvine/portfolio";
import { judgeSweep, sweep, walkForward } from "@quantvine/research";
import { splitRows } from "@quantvine/splitting";
import { expect, test } from "vitest";
import { near, trace } from "../../test/traces.js";
import * as plot from "../index.js";

const days = ["2020-12-30", "2020-12-31", "2021-01-15", "2021-01-29", "2021-02-01", "2021-02-26"];
const close = frame([[100, 110, 121, 88, 80, 60]], { index: days.map((day) => Date.parse(day)) });
// It buys at 100, sells at 121, and buys again at 80.
const pf = fromSignals({ close, entries: [1, 0, 0, 0, 1, 0], exits: [0, 0, 1, 0, 0, 0], price: "close" });

test("equity, drawdown, months, orders and trades are those worked out on paper", () => {
  expect(plot.plotEquity(pf).data).toMatchObject([
    { name: "Benchmark", x: days, y: near([100, 110, 121, 88, 80, 60]) },
    { name: "Strategy", x: days, y: near([100, 110, 121, 121, 121, 90.75]) },
  ]);
  expect(plot.plotDrawdown(pf).data.map(({ y }) => y)).toEqual(
    near([
      [0, 0, 0, 88 / 121 - 1, 80 / 121 - 1, 60 / 121 - 1],
      [0, 0, 0, 0, 0, -0.25],
    ]),
  );
  const [months, years] = plot.plotMonthlyReturns(pf).data;
  const none = (count) => Array(count).fill(null);
  expect(months).toMatchObject({
    y: ["2020", "2021"],
    z: near([
      [...none(11), 0.1],
      [0.1, -0.25, ...none(10)],
    ]),
  });
  expect(years.z).toEqual(near([[0.1], [-0.175]]));
  expect(trace(plot.plotOrders(pf), "Buy")).toMatchObject({ x: [days[0], days[4]], y: [100, 80] });
  expect(trace(plot.plotOrders(pf), "Sell")).toMatchObject({ x: [days[2]], y: [121] });
  expect(plot.plotTrades(pf).data).toMatchObject([
    { name: "Gain", y: near([0.21]) },
    { name: "Still open", y: near([-0.25]) },
  ]);
});

test("neither a warm-up nor the rows after a benchmark's end are drawn as its results", () => {
  const late = fromHolding({ close, tradeFrom: "2021-01-01", benchmark: [5, 8, 10, 9, 20, NaN] });
  const { data, layout } = plot.plotEquity(late, { log: true });
  expect(data[0].y).toEqual(near([100, 100, 100, 90, 200, null]));
  expect(layout.yaxis.type).toBe("log");
  expect(plot.plotDrawdown(late).data[0].y).toEqual(near([0, 0, 0, -0.1, 0, null]));
  expect(plot.plotMonthlyReturns(late).data[1].z).toEqual(near([[null], [60 / 121 - 1]]));
});

test("merged candles keep each run's open, extremes, close and volume", () => {
  const data = syntheticPrices({ seed: 1, rows: 10 });
  const [candles, volume] = plot.plotPrices(data, { maxPoints: 16 }).data;
  const runs = (field) => [0, 3, 6, 9].map((start) => [...data[field].column(0).slice(start, start + 3)]);
  expect(candles).toMatchObject({
    name: "Price (3 bars a candle)",
    open: runs("open").map((run) => run[0]),
    high: runs("high").map((run) => Math.max(...run)),
    low: runs("low").map((run) => Math.min(...run)),
    close: runs("close").map((run) => run.at(-1)),
  });
  expect(volume.y).toEqual(
    near(
      runs("volume").map((run) => run.reduce((sum, x) => sum + x)),
      5,
    ),
  );
});

test("times are drawn on the index's own clock", () => {
  const data = syntheticPrices({
    seed: 1,
    rows: 2,
    start: "2021-06-01T00:00:00Z",
    timeframe: "1h",
    zone: "Asia/Tokyo",
  });
  expect(plot.plotSeries(data.close).data[0].x[0]).toMatch(/^2021-06-01.09:00(:00)?$/);
});

const data = syntheticPrices({ seed: 3, rows: 300 });
const params = { fast: [30, 5], slow: [20, 40], fees: [0, 0.01] };
const results = await sweep({ strategy: "sma-cross", data, params });

test("the heat map holds each row's metric and position in its cell, with the other parameters at the best row's", () => {
  const figure = plot.plotSweep(results, { metric: "totalReturn" });
  const rows = results.toArray();
  const at = (fast, slow) => rows.findIndex((row) => row.fast === fast && row.slow === slow && row.fees === 0);
  const customdata = [
    [at(5, 20), null],
    [at(5, 40), at(30, 40)],
  ];
  const z = customdata.map((line) => line.map((row) => rows[row]?.totalReturn ?? null));
  expect(figure.data[0]).toMatchObject({ x: ["5", "30"], y: ["20", "40"], z, customdata });
  expect(figure.layout.title.text).toBe("At fees = 0");
});

test("a heat map ends where its cells do, and marks no best row if none has a value", async () => {
  const idle = await sweep({
    strategy: "sma-cross",
    data,
    params: { fast: [2, 4, 6, 8, 10, 12, 14, 16, 18], slow: [400, 500] },
    metrics: ["sharpeRatio"],
  });
  const { data: traces, layout } = plot.plotSweep(idle);
  expect(layout.xaxis.autorangeoptions).toEqual({ minallowed: 1, maxallowed: 19 });
  expect(layout.yaxis.autorangeoptions).toEqual({ minallowed: -0.5, maxallowed: 1.5 });
  expect(traces.map(({ type }) => type)).toEqual(["heatmap"]);
  expect(layout.annotations[0].text).toBe("Sharpe ratio is not defined for any row");
  expect(plot.sweepReport(idle).sections[0].text[0]).toContain("as Sharpe ratio is not defined for any row");
});

test("a month without a price is blank, and a loss too small to show has no sign", () => {
  const late = frame([[NaN, NaN, 100, 99.99, NaN, 110]], { index: close.index });
  const [months, years] = plot.plotMonthlyReturns(fromHolding({ close: late })).data;
  expect([months.text[0][11], ...months.text[1].slice(0, 2)]).toEqual(["", "0.0", "10.0"]);
  expect(years.text).toEqual([[""], ["10.0"]]);
});

test("a logarithmic axis labels its ticks in full, and lines go by their plain names", () => {
  expect(plot.plotEquity(pf, { log: true }).layout.yaxis).toMatchObject({ type: "log", minorloglabels: "complete" });
  const labels = [{ strategy: "meta-model" }, { window: 10 }];
  expect(plot.plotSeries(frame([[1], [2]], { labels })).data.map(({ name }) => name)).toEqual([
    "meta-model",
    "window=10",
  ]);
});

test("windows, splits and the verdict are drawn as they were found", async () => {
  const splits = { train: 100, test: 50 };
  const walk = await walkForward({ strategy: "sma-cross", data, params: { fast: [3, 9], slow: 20 }, splits });
  expect(plot.plotWalkForward(walk).data.map(({ y }) => y)).toEqual(
    ["inSample", "outOfSample"].map((name) => [...walk.windows.field(name)]),
  );
  const lanes = plot.plotSplits(splitRows(200, { splitter: "walkForward", ...splits }));
  expect(trace(lanes, "test").x).toEqual([100, 150, 150, 100, null, 150, 200, 200, 150, null]);
  const verdict = await judgeSweep(results, { resamples: 50, blocks: 4 });
  const { candidate, pValue, overfitting } = verdict;
  expect(plot.plotOverfitting(verdict).data.map(({ x }) => x)).toEqual([
    [candidate.sharpeRatio, candidate.expectedMaxSharpe],
    [pValue, overfitting.probability, overfitting.probabilityOfLoss],
    [0.05, 0.5, 0.5],
  ]);
});

test("ranges and drawdowns are shaded over their rows", () => {
  const ranges = findRanges([NaN, 1, 1, NaN, 1]);
  expect(plot.plotRangeShapes(ranges).data).toMatchObject([
    { name: "Closed", x: [1, 3, 3, 1, null] },
    { name: "Open", x: [4, 5, 5, 4, null] },
  ]);
  const figure = plot.plotRanges(findDrawdowns([10, 12, 9, 11, 13]));
  expect(["Decline", "Recovery"].map((name) => trace(figure, name).x.slice(0, 2))).toEqual([
    [1, 2],
    [2, 4],
  ]);
  expect(trace(figure, "Valley")).toMatchObject({ x: [2], y: [9] });
});

test("a pattern and its error band are brought to the match's prices", () => {
  // The pattern's range of 2 spans the match's 10, so an error of 0.2 is 1.
  const matches = findPattern([99, 100, 90, 95.5, 90, 100], { pattern: [3, 1, 2, 1, 3], maxError: 0.2 });
  const figure = plot.plotPatterns(matches);
  expect(trace(figure, "Pattern")).toMatchObject({ x: [1, 2, 3, 4, 5, null], y: near([100, 90, 95, 90, 100, null]) });
  expect(trace(figure, "Allowed").y).toEqual(near([101, 91, 96, 91, 101, 99, 89, 94, 89, 99, null]));
});

test("a fan's bands are the quantiles of the paths that still run, after its past", () => {
  const paths = frame([0, 1, 2, 3, 4].map((k) => [1, 10 * k, k < 3 ? k : NaN]));
  const figure = plot.plotProjections(paths, { bands: [0.5], paths: 2, past: [3, 2, 1] });
  expect(trace(figure, "Median")).toMatchObject({
    y: [1, 20, 1],
    hovertext: ["of 5 paths", "of 5 paths", "of 3 paths"],
  });
  expect(trace(figure, "Middle 50%").y).toEqual([1, 30, 1.5, 0.5, 10, 1, null]);
  expect(trace(figure, "Paths").name).toBe("Paths (2 of 5)");
  expect(trace(figure, "Past")).toMatchObject({ x: [-2, -1, 0], y: [3, 2, 1] });
});

test("labels and signals sit on their bars' prices, and merged scores keep the strongest", () => {
  const prices = [5, 6, 7, 8];
  expect(plot.plotLabels([1, 0, -1, NaN], { close: prices }).data.slice(1)).toMatchObject([
    { name: "Label 1", x: [0], y: [5] },
    { name: "Label -1", x: [2], y: [7] },
  ]);
  const scored = plot.plotScores([0, 0.7, 0, 0], { close: prices, signals: { entries: [0, 1, 0, 0] } });
  expect(trace(scored, "Long entry")).toMatchObject({ x: [1], y: [6] });
  const scores = frame({ A: [NaN, NaN, 0.1, -0.9, 0.5, 0.2, NaN, 0.3], B: Array(8).fill(NaN) });
  expect(plot.plotScores(scores, { maxPoints: 16 }).data[0]).toMatchObject({
    x: [2, 4, 6],
    z: [
      [-0.9, 0.5, 0.3],
      [null, null, null],
    ],
  });
});

test("a figure of several columns says how to pick one", () => {
  const both = fromHolding({ data: syntheticPrices({ seed: 1, rows: 5, symbols: ["A", "B"] }) });
  expect(() => plot.plotEquity(both)).toThrow(/got A, B. Pick one with select/);
  expect(plot.plotEquity(both.select("B")).data[1].y).toEqual([...both.value().column("B")]);
});
