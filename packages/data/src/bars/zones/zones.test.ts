import { frame } from "@quantvine/core";
import { priceBasisOf } from "@quantvine/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DAY, HOUR, isoTimes, listed, steps } from "../../../test/helpers.js";
import { use } from "@quantvine/registry";
import { createData, loadData, readCsv } from "../../index.js";

const [NEW_YORK, LONDON, TOKYO, SYDNEY] = ["America/New_York", "Europe/London", "Asia/Tokyo", "Australia/Sydney"];
const dates = (start, end, step = 1) =>
  steps(Date.parse(start), Date.parse(end), step * DAY).map((time) => new Date(time).toISOString().slice(0, 10));
const weekdays = (start, end) => dates(start, end).filter((date) => new Date(date).getUTCDay() % 6 !== 0);
// The clocks change in America, Europe and Australia within these weeks.
const SPRING = weekdays("2024-03-04", "2024-04-13");

const formats = new Map();
function offsetAt(time, timeZone) {
  if (!formats.has(timeZone))
    formats.set(timeZone, new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }));
  return formats.get(timeZone).format(time).split("GMT")[1] || "+00:00";
}
/** Writes a date as pandas does for a time of day in a zone. */
const at =
  (zone, clock = "00:00") =>
  (date) =>
    `${date} ${clock}:00${offsetAt(Date.parse(`${date}T${clock}${offsetAt(Date.parse(date), zone)}`), zone)}`;
const inUtc = (stamp) => (date) => new Date(stamp(date)).toISOString();
const plain = (date) => date;

/** Each close spells its own date, so a bar in the wrong row shows. */
const price = (date) => Number(date.replaceAll("-", ""));
const lines = (symbol, stamp, days = SPRING) => days.map((date) => `${stamp(date)},${symbol},${price(date)}\n`);
const table = (rows) => `Date,Symbol,Close\n${rows.join("")}`;
const file = (...parts) => table(lines(...parts));
const shown = (data) => Array.from(data.index.times, (_, row) => data.index.format(row).slice(0, 10));
const ownZones = (data) => data.close.columns.map((column) => priceBasisOf(column).zone);
const priced = (data, col) => listed(data.close.column(col)).filter((value) => value !== null);
const reloaded = async (data, format) => loadData(await data.toBytes({ format }));

function expectByDate(data, ...days) {
  const all = [...new Set(days.flat())].sort();
  expect(shown(data)).toEqual(all);
  expect(data.close.columns.map(listed)).toEqual(
    days.map((own) => all.map((date) => (own.includes(date) ? price(date) : null))),
  );
}

describe("one file", () => {
  test.each([
    ["Asia/Kolkata", "+05:30"],
    [TOKYO, "+09:00"],
    ["UTC", "UTC"],
    [NEW_YORK, NEW_YORK],
    [LONDON, LONDON],
    [SYDNEY, SYDNEY],
    ["Europe/Madrid", "Europe/Berlin"],
    ["Australia/Adelaide", "Australia/Adelaide"],
  ])("midnights in %s keep their instants and dates, in %s", async (market, zone) => {
    const data = await readCsv(table(lines("A", at(market)).reverse()));
    for (const one of [data, await reloaded(data, "csv"), await reloaded(data, "arrow")]) {
      expect([one.index.zone, ...one.index.times]).toEqual([zone, ...SPRING.map(at(market)).map(Date.parse)]);
      expectByDate(one, SPRING);
    }
    expect(priced(data.resample({ timeframe: "monthly" }), 0)).toEqual([20240329, 20240412]);
  });

  test("the option zone says how the instants are shown", async () => {
    const { index } = await readCsv(file("A", at(TOKYO)), { zone: NEW_YORK });
    expect([index.zone, index.times[0]]).toEqual([NEW_YORK, Date.parse("2024-03-03T15:00Z")]);
  });

  test.each([
    [["00:00+09:00", "00:00+03:00", "00:00+09:00"], "+09:00"],
    [["00:00+09:00", "23:00-08:00", "00:00+09:00"], "UTC"],
    [["08:00-05:00", "08:00-02:00", "08:00-05:00"], "-02:00"],
    [["00:00", "00:00+09:00", "00:00"], "+09:00"],
  ])("under %j, which fit no zone, each bar keeps its date", async (clocks, zone) => {
    const days = SPRING.slice(0, 3);
    const data = await readCsv(file("A", (date) => `${date} ${clocks[days.indexOf(date)]}`, days));
    expectByDate(data, days);
    expect([data.index.zone, data.detected[0].notes.at(-1)]).toEqual([zone, expect.stringMatching(/of no zone/)]);
  });
});

describe("daily bars of several markets", () => {
  const stamps = [
    plain,
    inUtc(plain),
    (date) => `${date} 16:00`,
    (date) => `${date}T23:59:59.999Z`,
    ...[NEW_YORK, LONDON, TOKYO, SYDNEY].flatMap((zone) => ["00:00", "09:30", "16:00"].map((clock) => at(zone, clock))),
    ...[NEW_YORK, TOKYO, SYDNEY, "Europe/Berlin"].map((zone) => inUtc(at(zone))),
  ];

  test("line up by date, however they are stamped and filed, and read back the same", async () => {
    const market = fc.tuple(fc.constantFrom(...stamps), fc.subarray(SPRING, { maxLength: 3 }));
    const zones = fc.constantFrom(undefined, NEW_YORK);
    const property = fc.asyncProperty(market, market, fc.boolean(), zones, async (one, other, isLong, zone) => {
      const markets = [[at("Asia/Kolkata"), []], one, other];
      const days = markets.map(([, holidays]) => SPRING.filter((date) => !holidays.includes(date)));
      const rows = markets.map(([stamp], col) => lines("ABC"[col], stamp, days[col]));
      const data = await readCsv(isLong && !zone ? table(rows.flat()) : rows.map(table), { zone });
      expect([data.index.zone, ...data.notes]).toEqual([zone ?? "UTC", expect.stringMatching(/local dates/)]);
      expectByDate(data, ...days);
      const again = await reloaded(data, "csv");
      expect([again.index.times, again.close.columns]).toEqual([data.index.times, data.close.columns]);
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test.each([
    ["weekly", dates("2024-03-04", "2024-05-01", 7)],
    ["monthly", ["2024-02-01", "2024-03-01", "2024-04-01", "2024-05-01"]],
    ["single", ["2024-03-04"]],
  ])("%s bars too", async (_, days) => {
    expectByDate(await readCsv([file("A", at(NEW_YORK), days), file("B", at(TOKYO), days)]), days, days);
  });

  test("start and end cut by date, and drop keeps the common dates", async () => {
    const files = [file("A", at(NEW_YORK)), file("B", at(TOKYO), SPRING.slice(2))];
    const data = await loadData(files, { start: SPRING[1], end: SPRING[4], missing: "drop" });
    expectByDate(data, SPRING.slice(2, 4), SPRING.slice(2, 4));
  });

  test.each([undefined, NEW_YORK])("those that share their instants keep them, with the zone %s", async (zone) => {
    const stamp = at(TOKYO, "09:00");
    const data = await readCsv([file("A", stamp), file("B", stamp, SPRING.slice(3))], { zone });
    expect([data.notes, ...data.index.times]).toEqual([[], ...SPRING.map(stamp).map(Date.parse)]);
  });

  test("blank rows stay, and do not make daily bars look shorter", async () => {
    const blanks = SPRING.map((date) => `${at(TOKYO, "12:00")(date)},B,\n`);
    const days = SPRING.slice(1);
    const data = await readCsv([file("A", at(NEW_YORK), days), table([...lines("B", at(TOKYO), days), ...blanks])]);
    expect([shown(data), listed(data.close.columns[1])]).toEqual([SPRING, [null, ...days.map(price)]]);
  });

  test("two bars on one date are reported, and neither is lost", async () => {
    const rows = [...lines("B", at(TOKYO)), ...lines("B", at(TOKYO, "15:00"), SPRING.slice(-1))];
    const data = await readCsv([file("A", at(NEW_YORK)), table(rows)]);
    expect([priced(data, 1).length, ...data.notes]).toEqual([31, expect.stringMatching(/two bars on 2024-04-12/)]);
  });

  test("a split moves with its bar", async () => {
    const text = `Date,Close,Adj Close\n${at(TOKYO)(SPRING[0])},100,50\n${at(TOKYO)(SPRING[1])},50,50\n`;
    const { close } = await readCsv([text, file("B", plain)]);
    expect(priceBasisOf(close.columns[0])).toEqual({
      adjustment: "partial",
      actions: [{ time: Date.parse(SPRING[1]), factor: expect.closeTo(2, 3) }],
    });
  });

  test.each(["csv", "parquet"])("instants that were kept apart on purpose survive %s", async (format) => {
    const index = [0, 16, 24, 40].map((hours) => Date.UTC(2024, 0, 2) + hours * HOUR);
    const data = createData({ close: frame({ A: [1, NaN, 2, NaN], B: [NaN, 3, NaN, 4] }, { index }) });
    expect([...(await reloaded(data, format)).index.times]).toEqual(index);
  });
});

describe("one symbol in several files", () => {
  const [winter, summer] = [weekdays("2024-01-08", "2024-01-13"), weekdays("2024-07-08", "2024-07-13")];
  test.each([NEW_YORK, LONDON, SYDNEY])("its winter and summer in %s make one zone", async (zone) => {
    const data = await readCsv([file("A", at(zone), summer), file("A", at(zone), winter)]);
    const days = [...winter, ...summer];
    expect([data.index.zone, ...data.index.times]).toEqual([zone, ...days.map(at(zone)).map(Date.parse)]);
  });

  test("plain dates and midnights that overlap give each date once", async () => {
    expectByDate(await readCsv([file("A", plain, SPRING.slice(0, 9)), file("A", at(TOKYO), SPRING.slice(5))]), SPRING);
  });
});

describe("bars shorter than a day", () => {
  const hourly = (symbol, zone) =>
    table(["08:00", "09:00", "15:00"].flatMap((clock) => lines(symbol, at(zone, clock))));
  const files = [hourly("A", NEW_YORK), hourly("B", SYDNEY), file("C", at(TOKYO))];

  test("keep their instants, and each symbol its zone, also in saved files", async () => {
    const data = await readCsv(files);
    expect(isoTimes(data)[0]).toBe("2024-03-03T15:00:00.000Z");
    for (const one of [data, ...(await Promise.all(["csv", "parquet", "arrow"].map((to) => reloaded(data, to))))]) {
      expect([one.index.zone, ...ownZones(one)]).toEqual([NEW_YORK, undefined, SYDNEY, "+09:00"]);
      expect([one.index.times, one.close.columns]).toEqual([data.index.times, data.close.columns]);
    }
    expect(ownZones(data.select("B").between({ start: "2024-04" }))).toEqual([SYDNEY]);
    expect(ownZones(await readCsv(files, { zone: LONDON }))).toEqual([undefined, undefined, undefined]);
  });

  test("are cut, resampled and assessed as they would be alone", async () => {
    const range = { start: "2024-03-05", end: "2024-04-10" };
    const data = await loadData(files, range);
    const days = weekdays(range.start, range.end);
    expectByDate(data.resample({ timeframe: "daily" }), days, days, days);
    for (const [col, text] of files.entries()) {
      const alone = await loadData(text, range);
      for (const timeframe of ["4h", "monthly"])
        expect(priced(data.resample({ timeframe }), col)).toEqual(priced(alone.resample({ timeframe }), 0));
      expect({ ...data.quality().symbols[col], missing: 0 }).toEqual(alone.quality().symbols[0]);
    }
  });
});

describe("remote sources", () => {
  const source = (name, stamp, days, exchangeZone?) => ({
    name,
    tradingDays: exchangeZone !== undefined,
    async *pages({ start = -Infinity, end }) {
      const bars = days.map((date) => ({ time: Date.parse(stamp(date)), close: price(date) }));
      yield { bars: bars.filter(({ time }) => time >= start && time < end), exchangeZone };
    },
  });
  const ALL = dates("2024-03-01", "2024-04-20");
  const stocks = source("stocks", at(NEW_YORK, "09:30"), SPRING, NEW_YORK);
  const dataSources = [stocks, source("coins", plain, ALL), source("eastern", at("Asia/Hong_Kong"), ALL)];
  use({ name: "markets", apiVersion: 1, dataSources });

  test.each([undefined, NEW_YORK, TOKYO, SYDNEY])("line up and update by date in the zone %s", async (zone) => {
    const [start, middle, end] = ["2024-03-05", "2024-03-20", "2024-04-10"];
    const data = await loadData(["stocks:A", "coins:B", "eastern:C"], { start, end: middle, zone });
    expectByDate(data, weekdays(start, middle), dates(start, middle), dates(start, middle));
    for (const one of [data, await reloaded(data, "parquet")]) {
      const updated = await one.update({ end, revised: "refuse" });
      expectByDate(updated, weekdays(start, end), dates(start, end), dates(start, end));
    }
  });

  test("beside a file, and attached to one", async () => {
    const days = SPRING.slice(1, 9);
    const data = await loadData([file("A", at(TOKYO)), "stocks:B"], { start: days[0], end: SPRING[9] });
    expectByDate(data, days, days);
    const joined = await readCsv([file("A", at(TOKYO), days), file("B", at(LONDON, "16:30"), days)]);
    expectByDate(await joined.withSource(stocks).update(), SPRING.slice(1), SPRING.slice(1));
  });

  test("a source of its own keeps its instants in any zone", async () => {
    const data = await loadData(["coins:A", "coins:B"], { start: "2024-03-05", end: "2024-03-07", zone: NEW_YORK });
    const days = isoTimes(await data.update({ end: "2024-03-08" }));
    expect(days).toEqual(dates("2024-03-06", "2024-03-09").map(inUtc(plain)));
  });
});

test("blank rows change no gap, longer bar or inferred timeframe", async () => {
  const days = dates("2024-01-01", "2024-04-01", 7).toSpliced(5, 1);
  const blanks = dates("2024-01-01", "2024-04-01").filter((date) => !days.includes(date));
  const clean = await readCsv(file("A", plain, days));
  const padded = await readCsv(table([...lines("A", plain, days), ...blanks.map((date) => `${date},A,\n`)]));
  expect([padded.index.length, padded.quality().symbols[0].gaps]).toEqual([91, 1]);
  expect(padded.quality().issues).toEqual(clean.quality().issues);
  expect(priced(padded.resample({ timeframe: "monthly" }), 0)).toEqual([20240129, 20240226, 20240325]);
  expect(padded.withSource({ name: "any", async *pages() {} }).origins.A.timeframe).toBe("1 weeks");
});
