// Loaded data in several zones, with blank rows and with splits, from the file to the figures.
import * as qv from "@quantvine/core";
import { createData, readCsv } from "@quantvine/data";
import { fromHolding, fromRandomSignals, portfolioFromJson } from "@quantvine/portfolio";
import { duringHours, onWeekdays, periodEnds, periodStarts } from "@quantvine/signals";
import { expect, test } from "vitest";
import { defineStrategy, sweep, walkForward } from "./index.js";

const [HOUR, DAY] = [36e5, 864e5];
const every = (count, step, from = Date.UTC(2019, 0, 1)) => Array.from({ length: count }, (_, i) => from + i * step);
const weekdays = (count) => every(count, DAY).filter((time) => new Date(time).getUTCDay() % 6 !== 0);
const wave = (row) => 100 + 10 * Math.sin(row / 7) + row / 20;
const stamp = (time, hours) =>
  `${new Date(time + hours * HOUR).toISOString().slice(0, 16)}${hours < 0 ? "-" : "+"}0${Math.abs(hours)}:00`;
const csv = (symbol, times, hours = 0, price = wave) =>
  `Date,Symbol,Close\n${times.map((time, row) => `${stamp(time, hours)},${symbol},${price(row)}`).join("\n")}\n`;
const codes = ({ warnings }) => warnings.map(({ code }) => code);

// Each price is its row, from 1.
const [west, east] = [-5, 9].map((hours) => csv(hours < 0 ? "N" : "T", every(500, HOUR), hours, (row) => row + 1));

test.each([
  { timeframe: "1 day" },
  { timeframe: "1 week" },
  { timeframe: "4h" },
  { timeframe: "1 day", offset: "17h" },
])("bars that were cut in several zones never arrive before their prices: %o", async (options) => {
  const data = await readCsv([east, west]);
  const slow = data.resample(options);
  for (const { close } of [slow, slow.resample({ timeframe: "1 week" })]) {
    const shifted = qv.reindex(qv.shift(close), data.close, { fill: "previous" });
    const moved = [qv.upsample(close, data.close), qv.upsample(close, data.close, { deliver: "lastBar" })];
    for (const { columns } of qv.looksAhead(shifted) ? moved : [...moved, shifted]) {
      for (const column of columns) expect(column.findIndex((price, row) => price > row + 1)).toBe(-1);
      expect(columns.every((column) => column.some((price) => price > 0))).toBe(true);
    }
  }
});

test("the last zone's days arrive as they do alone, and its weeks on the next of the joint days", async () => {
  const [alone, both] = [await readCsv(west), await readCsv([east, west])];
  const days = (data) => data.resample({ timeframe: "1 day" });
  const back = (data) => qv.upsample(days(data).close, data.close, { timeframe: "1 day" }).column("N");
  expect(back(both)).toEqual(back(alone));
  const weeks = qv.upsample(days(both).resample({ timeframe: "1 week" }).close, days(both).close);
  expect(weeks.index.format(weeks.column("T").findIndex((price) => price > 0))).toBe("2019-01-07");
});

test.each([
  ["duringHours", ({ close }) => duringHours(close, { start: 10, end: 12 })],
  ["onWeekdays", ({ close }) => onWeekdays(close, { days: ["monday"] })],
  ["periodEnds", ({ close }) => periodEnds(close, { timeframe: "1 day" })],
  ["periodStarts", ({ close }) => periodStarts(close, { timeframe: "1 week" })],
  ["onTimeframe", (bars) => qv.onTimeframe(bars, "1 day", ({ close }) => ({ last: close })).last],
])("%s keeps each symbol's clock, in a universe too", async (_, rule) => {
  const expected = [rule(await readCsv(west)).column(0), rule(await readCsv(east)).column(0)];
  const data = await readCsv([west, east]);
  expect(rule(data).columns).toEqual(expected);
  let seen;
  const signals = (bars) => ((seen = rule(bars)), { entries: false });
  await sweep({ strategy: defineStrategy({ name: "clock", scope: "universe", signals }), data, engine: "serial" });
  expect(seen.columns).toEqual(expected);
});

const rawDays = ["01-02,150,75", "01-03,150,75", "01-04,,", "02-05,75,75", "02-08,75,75", "03-08,75,75"];
const raw = () =>
  readCsv(`Date,Close,Adj Close\n${rawDays.map((row) => `2024-${row}`).join("\n")}\n`, { zone: "+09:00" });
const other = (close) => qv.frame({ x: [1, 1, 1] }, { index: [0, 1, 4].map((row) => close.index.times[row]) });

test.each([
  ["dropNaN", (close) => qv.dropNaN(close)],
  ["ffill", (close) => qv.ffill(close)],
  ["align", (close) => qv.align([close, other(close)], { rows: "inner", columns: "keep" })[0]],
  ["reindex", (close) => qv.reindex(close, other(close))],
  ["concatColumns", (close) => qv.concatColumns([close, qv.frame({ x: [1] }, { index: ["2025"] })], { rows: "outer" })],
  ["concatRows", (close) => qv.concatRows([qv.sliceRows(close, { end: 2 }), qv.sliceRows(close, { start: 2 })])],
  ["resample", (close) => qv.resample(close, { timeframe: "1 month", reducer: "last" })],
  ["resampleOhlcv", (close) => qv.resampleOhlcv({ close }, { timeframe: "1 day" }).close],
  ["column", (close) => close.column(0)],
])("a split is told once after %s", async (_, change) => {
  const pf = fromHolding({ close: change((await raw()).close) });
  // Beside a column that starts ten months after its last price, the symbol is also delisted.
  const ends = pf.index.times.at(-1) >= Date.UTC(2024, 11, 31) ? ["delisted"] : [];
  expect(codes(pf).filter((code) => code !== "mixed-calendars")).toEqual([...ends, "unadjusted"]);
});

test("a bare column dates its split on its own clock, and new data keeps the adjustment", async () => {
  const data = await raw();
  expect(fromHolding({ close: data.close.column(0) }).warnings[0].message).toContain("(on 2024-02-05)");
  const adjusted = data.adjust();
  const kept = createData({ close: qv.dropNaN(adjusted.close), adjClose: qv.dropNaN(adjusted.field("adjClose")) });
  expect(fromHolding({ data: kept }).assumptions.adjustment).toBe("full");
});

test("dividends of 0 pay for nothing", async () => {
  const data = await readCsv("Date,Close,Adj Close\n2024-01-02,100,98\n2024-01-03,98,98\n2024-01-04,98,98\n");
  const found = [0, qv.perColumn([0]), [0, 2, 0]].map((cashDividends) => codes(fromHolding({ data, cashDividends })));
  expect(found).toEqual([["unadjusted"], ["unadjusted"], []]);
});

test.each([
  [1, 1.7, 1],
  [7, 2.2, 0],
  [30, 2.7, 0],
  [30, 4, 1],
])("on bars of %d days, a move of %d times makes %d jumps", async (days, factor, jumps) => {
  const data = await readCsv(csv("A", every(9, days * DAY), 0, (row) => (row < 5 ? 1 : factor)));
  expect([codes(fromHolding({ data })).length, data.quality().symbols[0].jumps]).toEqual([jumps, jumps]);
});

const crossing = { strategy: "sma-cross", params: { fast: [3, 5], slow: [12] }, engine: "serial" };
const splits = { train: 100, test: 50 };

test("a walk forward tells of ruin in training", async () => {
  const data = await readCsv(csv("A", weekdays(420), 0, (row) => (row % 20 === 19 ? 75 : 100 + (row % 20))));
  const walk = await walkForward({ ...crossing, data, splits, portfolio: { leverage: 25, direction: "both" } });
  expect(walk.findings[0]).toContain("4 of 4 windows, as every combination that traded lost everything");
  expect(codes(walk)).toEqual(["ruined"]);
});

test("a walk forward dates each symbol on its own clock, and gives no figure without a window", async () => {
  const daily = csv(
    "T",
    weekdays(420).map((time) => time - 9 * HOUR),
    9,
  );
  const run = async (source) => walkForward({ ...crossing, data: await readCsv(source), splits });
  const [alone, beside] = [await run(daily), await run([csv("N", every(20, HOUR), -5), daily])];
  expect(beside.findings[1]).toBe(alone.findings[0]);
  const [windows, accounts] = beside.tables();
  expect(windows.map((row) => row.slice(1))).toEqual(alone.tables()[0]);
  expect(new Set(accounts.slice(1, 3).flatMap((row) => row.slice(1)))).toEqual(new Set(["-"]));
});

test("under vectorbt's conventions, an account that was run on its own bars keeps its figures", async () => {
  const stock = csv("A", weekdays(420));
  const figures = async (source) => {
    const options = { ...crossing, data: await readCsv(source), portfolio: { conventions: "vectorbt" } };
    const { portfolio, holding } = await walkForward({ ...options, splits });
    const all = [portfolio, holding, (await sweep(options)).portfolio(0)];
    return [...all, ...all.map((pf) => portfolioFromJson(JSON.stringify(pf)))].map((pf) =>
      ["sharpeRatio", "annualReturn"].map((name) => pf.metric(name)[0]),
    );
  };
  expect(await figures([stock, csv("C", every(500, DAY))])).toEqual(await figures(stock));
});

test("blank rows change neither random trades nor a resampled run's year", () => {
  const own = qv.frame({ A: weekdays(400).map((_, row) => wave(row)) }, { index: weekdays(400) });
  const padded = qv.reindex(own, every(460, DAY, Date.UTC(2018, 11, 20)));
  for (const draw of [{ n: 10 }, { prob: 0.1 }]) {
    const prices = (close) => fromRandomSignals({ close, seed: 1, price: "close", ...draw }).orders.field("price");
    expect(prices(padded)).toEqual(prices(own));
  }
  const year = fromHolding({ close: own }).resample("1 month").periodsPerYear;
  const monthly = fromHolding({ close: padded }).resample("1 month");
  for (const pf of [monthly, portfolioFromJson(JSON.stringify(monthly))])
    expect(pf.periodsPerYear).toBeCloseTo(year, 10);
});
