import { readFileSync } from "node:fs";
import { createRandom } from "@quantvine/math";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { failure, isoTimes, listed } from "../../test/helpers.js";
import { readCsv } from "../index.js";

const fixture = (name) => new URL(`../../fixtures/${name}`, import.meta.url);
const { refuse, ...expected } = JSON.parse(readFileSync(fixture("expected.json"), "utf8"));
const textOf = (name) =>
  new TextDecoder(name.includes("utf16") ? "utf-16le" : name.includes("1252") ? "latin1" : "utf-8")
    .decode(readFileSync(fixture(name)))
    .replaceAll("\r", "");
const lines = (...rows) => `${rows.join("\n")}\n`;
const closes = async (text, options) => listed((await readCsv(text, options)).close.column(0));
const times = async (cells, options) =>
  isoTimes(await readCsv(lines("date|close", ...cells.map((cell) => `${cell}|1`)), options));

function expectSample(data, name) {
  const { timestamps, close, volume } = expected[name];
  expect(isoTimes(data)).toEqual(timestamps);
  expect(data.close.columns.map(listed)).toEqual(Object.values(close));
  expect(data.volume.columns.map(listed)).toEqual(Object.values(volume));
  expect(data.quality().issues.filter(({ kind }) => kind === "impossible")).toEqual([]);
}

describe("the sample files", () => {
  const resaved = {
    "a byte-order mark and CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    "CR and no last line end": (text) => text.trimEnd().replaceAll("\n", "\r"),
    "UTF-16 BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
    "Windows-1252": (text) => Buffer.from(text, "latin1"),
    capitals: (text) => text.toUpperCase(),
    "small letters": (text) => text.toLowerCase(),
    "blank rows": (text) => `\n \n${text.replaceAll("\n", "\n\n")}`,
    "a title and a footer": (text) => `Prices, exported 2024-01-05\n\n${text}\nSource: a vendor, 2024\n`,
    "a byte at a time": async function* (text) {
      for (const byte of Buffer.from(text.slice(0, 90))) yield Uint8Array.of(byte);
      yield text.slice(90);
    },
  };

  test.each(Object.keys(expected))("%s gives its values with no options, however it is saved", async (name) => {
    const data = await readCsv(fixture(name));
    expectSample(data, name);
    expect(data.symbols).toEqual(expected[name].symbols ?? [name.replace(/\.\w+$/, "")]);
    for (const [way, save] of Object.entries(resaved)) {
      expectSample(await readCsv(save(textOf(name))).catch((error) => expect.fail(`${way}: ${error.message}`)), name);
    }
  });

  test.each(Object.entries(refuse))("%s is refused", async (name, pattern) => {
    await expect(readCsv(fixture(name))).rejects.toThrow(new RegExp(pattern));
  });

  test("the option that a refusal names settles it", async () => {
    expect(await failure(readCsv(fixture("refuse-1.csv")))).toMatchObject({
      name: "FileError",
      code: "ambiguous-dates",
      line: 2,
    });
    expect(isoTimes(await readCsv(fixture("refuse-1.csv"), { dateOrder: "dayFirst" }))[1]).toMatch("2024-04-02");
    expect(isoTimes(await readCsv(fixture("refuse-1.csv"), { dateOrder: "monthFirst" }))[1]).toMatch("2024-02-04");
    const text = lines("date,close", "2024-01-02,1", "2024-01-03,2", "2024-01-02,3", "2024-01-03,2");
    await expect(readCsv(text)).rejects.toThrow(
      /line 4: the time 2024-01-02 is a duplicate of line 2.*duplicates: "first"/,
    );
    expect([await closes(text, { duplicates: "first" }), await closes(text, { duplicates: "last" })]).toEqual([
      [1, 2],
      [3, 2],
    ]);
  });

  test("what was detected is reported, and extra columns are kept", async () => {
    const german = await readCsv(fixture("excel-cp1252.csv"));
    expect(german.detected[0]).toMatchObject({
      encoding: "windows-1252",
      separator: ";",
      decimal: ",",
      dateOrder: "dayFirst",
      header: 1,
      form: "single",
      columns: { open: ["Eröffnung"] },
      rows: 8,
    });
    const coins = await readCsv(fixture("cryptodatadownload.csv"));
    expect(coins.detected[0]).toMatchObject({
      timeUnit: "milliseconds",
      order: "newestFirst",
      notes: ["Skipped line 1 above the data."],
    });
    expect(coins.field("tradecount").column(0).at(-1)).toBe(595143);
    const yahoo = await readCsv(fixture("yahoo-classic.csv"));
    expect([yahoo.field("adjClose").column(0)[0], yahoo.adjustment]).toEqual([
      81.202032,
      { "yahoo-classic": "partial" },
    ]);
  });
});

describe("numbers", () => {
  test("every double is read back exactly, and every decimal is rounded as Number rounds it", async () => {
    const random = createRandom({ seed: 1 });
    const digits = (count) => Array.from({ length: count }, () => random.integer(10)).join("");
    const cells = Array.from({ length: 15_000 }, (_, i) =>
      i % 2
        ? String(Math.exp(12 * random.normal()) * Math.sign(random.normal()))
        : `${digits(1 + random.integer(12))}.${digits(4 + random.integer(16))}`,
    );
    // Exactly half-way between two doubles, and just beside that.
    cells.push("9007199254740993", "9007199254740993.0001", "4503599627370497.5", "0.000000000000000000001");
    // Quotes send a row down the general path.
    for (const quote of ["", '"']) {
      const read = await closes(lines("time,close", ...cells.map((cell, i) => `${1.7e9 + i},${quote}${cell}${quote}`)));
      expect(cells.filter((cell, i) => read[i] !== Number(cell))).toEqual([]);
    }
  });

  test.each([
    ["1 234,5 €", 1234.5],
    ["1'234.5", 1234.5],
    ["(12.5)", -12.5],
    ["-$3.25", -3.25],
    ["1,23,456.5", 123456.5],
    ["2,5 Mio.", 2.5e6],
    ["1.5E-3", 0.0015],
    ["−4.5", -4.5],
    ['="7.25"', 7.25],
    ["１２．５", 12.5],
    ["0,125", 0.125],
    ["#N/A", null],
    ["-", null],
  ])("%s is %s", async (cell, value) => {
    expect(await closes(lines("date\tclose", `2024-01-02\t${cell}`))).toEqual([value]);
  });

  test("the decimal mark is decided over the whole file", async () => {
    const rows = Array.from({ length: 20_000 }, (_, i) => `${1.7e9 + i};1.250`);
    expect((await closes(lines("time;close", ...rows, "1800000000;1.5")))[0]).toBe(1.25);
    expect((await closes(lines("time;close", ...rows, "1800000000;1,5")))[0]).toBe(1250);
    await expect(readCsv(lines("time;close", ...rows))).rejects.toThrow(/line 2: "1.250" is ambiguous.*decimal: "."/);
    expect((await closes(lines("time;close", rows[0]), { decimal: "," }))[0]).toBe(1250);
    await expect(readCsv(lines("date,close,volume", '2024-01-02,"16,954",3400591'))).rejects.toThrow(/ambiguous/);
  });
});

describe("times", () => {
  test.each([
    ["Jan 5 2024", "2024-01-05T00:00:00.000Z"],
    ["Friday, January 5th, 2024 4:30 PM", "2024-01-05T16:30:00.000Z"],
    ["05-Jan-99", "1999-01-05T00:00:00.000Z"],
    ["5. März 2024", "2024-03-05T00:00:00.000Z"],
    ["2024年1月5日", "2024-01-05T00:00:00.000Z"],
    ["2024-01", "2024-01-01T00:00:00.000Z"],
    ["2024-01-05 12-AM", "2024-01-05T00:00:00.000Z"],
    ["2024-01-05 09:30:15.25 EST", "2024-01-05T14:30:15.250Z"],
    ["202401050930", "2024-01-05T09:30:00.000Z"],
    ["20240105.0", "2024-01-05T00:00:00.000Z"],
    ["45296.5", "2024-01-05T12:00:00.000Z"],
    ["1704447000123000000", "2024-01-05T09:30:00.123Z"],
    ["1,704,447,000", "2024-01-05T09:30:00.000Z"],
    ["Fri Jan 05 2024 10:30:00 GMT+0100 (CET)", "2024-01-05T09:30:00.000Z"],
  ])("%s is %s", async (cell, time) => {
    expect(await times([cell])).toEqual([time]);
  });

  test("any instant survives any of the usual ways of writing it", async () => {
    const two = (number) => String(number).padStart(2, "0");
    const writers = [
      (d) => d.toISOString(),
      (d) => d.toISOString().slice(0, 19),
      (d) => d.toUTCString(),
      (d) =>
        `${d.getUTCMonth() + 1}/${d.getUTCDate()}/${d.getUTCFullYear()} ${d.getUTCHours() % 12 || 12}:${two(d.getUTCMinutes())} ${d.getUTCHours() < 12 ? "AM" : "PM"}`,
      (d) =>
        `${two(d.getUTCDate())}.${two(d.getUTCMonth() + 1)}.${d.getUTCFullYear()} ${d.toISOString().slice(11, 16)}`,
      (d) => `${new Date(+d + 19_800_000).toISOString().slice(0, 19)}+05:30`,
      (d) => d / 1000,
      (d) => +d,
    ];
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(fc.integer({ min: -3e7, max: 2.8e7 }), { minLength: 2 }),
        fc.constantFrom(...writers),
        async (minutes, write) => {
          const dates = [
            ...minutes.sort((a, b) => a - b).map((minute) => new Date(minute * 60_000)),
            new Date("2024-01-31"),
          ].filter((date) => Math.abs(date) > 6e9);
          expect(await times(dates.map(write))).toEqual(dates.map((date) => date.toISOString()));
        },
      ),
    );
  });

  test("the order of day and month is decided by the last of many rows", async () => {
    const rows = Array.from(
      { length: 20_000 },
      (_, i) => `01/02/2024 ${new Date(i * 1000).toISOString().slice(11, 19)}`,
    );
    expect((await times([...rows, "13/02/2024"]))[0]).toMatch("2024-02-01");
    expect((await times([...rows, "02/13/2024"]))[0]).toMatch("2024-01-02");
  });

  test("two-digit years, and units that change within a file", async () => {
    expect(await times(["30/12/99", "31/12/99", "03/01/00"])).toEqual(
      ["1999-12-30", "1999-12-31", "2000-01-03"].map((day) => `${day}T00:00:00.000Z`),
    );
    expect((await times(["24/01/15", "24/01/16"], { dateOrder: "yearFirst" }))[1]).toMatch("2024-01-16");
    expect(await times(["1735689540000", "1735689600000000"])).toEqual([
      "2024-12-31T23:59:00.000Z",
      "2025-01-01T00:00:00.000Z",
    ]);
  });

  test("a zone's repeated hour is told apart by the order of the rows", async () => {
    const night = ["00:30", "01:00", "01:30", "01:00", "01:30", "02:00"].map((clock) => `2024-11-03 ${clock}`);
    const wanted = ["04:30", "05:00", "05:30", "06:00", "06:30", "07:00"].map((clock) => `2024-11-03T${clock}:00.000Z`);
    expect(await times(night, { zone: "America/New_York" })).toEqual(wanted);
    expect(await times(night.toReversed(), { zone: "America/New_York" })).toEqual(wanted);
    await expect(times(["2024-03-10 02:30"], { zone: "America/New_York" })).rejects.toThrow(
      /line 2: .* never happened/,
    );
  });

  test("a time of day that lost its zeros", async () => {
    const data = await readCsv(lines("date,time,close", "20240105,1500,1", "20240105,93000,2"));
    expect(isoTimes(data)).toEqual(["2024-01-05T00:15:00.000Z", "2024-01-05T09:30:00.000Z"]);
  });
});

describe("layouts", () => {
  test.each([
    [
      "closes, with tickers that are also headings",
      lines("Date,C,LOW,V,7203", "2024-01-02,1,2,3,4"),
      { C: 1, LOW: 2, V: 3, 7203: 4 },
    ],
    ["closes under an unnamed index", lines(",A,B", "2024-01-02,1,2"), { A: 1, B: 2 }],
    [
      "symbols in the headings",
      lines("date,BRK.B:open,BRK.B:close,Close_ETH,X.Adj Close,X.Close", "2024-01-02,1,2,3,4,5"),
      { "BRK.B": 2, ETH: 3, X: 5 },
    ],
    ["a long table of prices", lines("symbol,date,price", "A,Jan 1 2000,39.81", "B,Jan 1 2000,7"), { A: 39.81, B: 7 }],
    [
      "two levels, moved and padded",
      lines("Close,Price,Close,Note,", "A,Ticker,B,x,", ",Date,,,", "1,2024-01-02,2,ok,"),
      { A: 1, B: 2 },
    ],
    ["row names without a heading", lines('"Date","Close"', '"1","2024-01-02",5'), { data: 5 }],
    ["spaces", lines("date   open  close", "2024-01-02   1.5   2.5"), { data: 2.5 }],
    ["single letters", lines("t,o,h,l,c,v", "1700000000,1,3,1,2,9"), { data: 2 }],
    [
      "a stated separator, comments and a total",
      lines("sep=;", "date;close", "2024-01-02;1,5", "# note", "date;close", "Total;9"),
      { data: 1.5 },
    ],
    ["quoted line breaks", lines("date,note,close", '2024-01-02,"a ""b"",\nc",4'), { data: 4 }],
  ])("%s", async (_, text, wanted) => {
    const data = await readCsv(text);
    expect(Object.fromEntries(data.symbols.map((symbol, col) => [symbol, data.close.column(col)[0]]))).toEqual(wanted);
  });

  test("each guess can be overridden", async () => {
    const text = lines("junk", "when:a:b", "5:1:?x", "6:2:4", "rubbish 7:7:7");
    const options = {
      separator: ":",
      header: 2,
      lastLine: 4,
      timeUnit: "seconds",
      columns: { time: "when", close: 2, open: "A" },
      missingValues: ["?x"],
      symbol: "S",
      adjustment: "none",
    };
    const data = await readCsv(text, options);
    expect([
      [...data.index.times],
      listed(data.open.column("S")),
      listed(data.close.column("S")),
      data.adjustment,
    ]).toEqual([[5000, 6000], [1, 2], [null, 4], { S: "none" }]);
    expect(await closes(lines("1700000000,1,3,2,2.5"), { header: ["time", "low", "high", "open", "close"] })).toEqual([
      2.5,
    ]);
    expect((await readCsv(lines("date,OPEN,LOW", "2024-01-02,1,2"), { form: "closes" })).symbols).toEqual([
      "OPEN",
      "LOW",
    ]);
    const cyrillic = Buffer.from(lines("date,symbol,close", "2024-01-02,\xd1\xe1\xe5\xf0,1"), "latin1");
    await expect(readCsv(cyrillic)).rejects.toThrow(/Pass encoding/);
    expect((await readCsv(cyrillic, { encoding: "windows-1251" })).symbols).toEqual(["Сбер"]);
  });

  test("an extra column that stops being numbers is left out, and that is reported", async () => {
    const { fields, detected } = await readCsv(
      lines("date,close,x", "2024-01-02,1,1", "2024-01-03,1,2", "2024-01-04,1,oops"),
    );
    expect([fields, detected[0].ignored, detected[0].notes]).toEqual([
      ["close"],
      ["x"],
      ['Left out the column "x": "oops" on line 4 is not a number.'],
    ]);
  });

  test("quotes and CRLF may straddle the chunks of a large file", async () => {
    const rows = Array.from({ length: 30_000 }, (_, i) => `${1.7e9 + i},"${'x""\r\n'.repeat(i % 4)}","${i}.5"`);
    expect((await closes(["time,note,close", ...rows].join("\r\n"))).every((close, i) => close === i + 0.5)).toBe(true);
    await expect(readCsv(["time,note,close", ...rows, "1800000000,,x"].join("\r\n"))).rejects.toThrow(
      /line 75002: "x"/,
    );
  });
});

test.each([
  ["nowhere.csv", /nowhere\.csv: there is no such file/],
  ["\n", /the file is empty/],
  [lines("date,close"), /no rows of data/],
  [lines("date,open,high,low", "2024-01-02,1,2,1"), /no close column among "date", "open"/],
  [lines("date,open,high,low,adj close", "2024-01-02,1,2,1,1"), /no close column/],
  [lines("Time (EET),Close", "2024-01-02 09:30,1"), /"Time \(EET\)" names a zone.*Pass zone/],
  [lines("Time (UTC+2),Close", "2024-01-02 09:30,1"), /names a zone/],
  [
    lines("Price,Close,Close", "Ticker,A,B", "1,1,2,3,4,2024-01-02", "1,1,2,3,4,2024-01-03,9"),
    /line 4: the row has 7 cells/,
  ],
  [lines("close", "1.5", "1.6"), /no column of dates or times/],
  [lines("time,close", "0,1.5", "1,1.6"), /too small to count from 1970. Pass timeUnit/],
  [lines("time,close", "1.71598E+12,1.5"), /line 2: "1.71598E\+12" is not a date/],
  [lines("date,close,close", "2024-01-02,1,2"), /could both be the close/],
  [lines("date,close", "2024-02-30,1", "2024-03-01,1", "2024-03-02,1"), /line 2: "2024-02-30" is not a date/],
  [lines("date,close", "2024-01-02,1", "2024-01-0x,1"), /line 3: "2024-01-0x" is not a date/],
  [lines("date,close", "2024-01-02,1", "oops,1", "2024-01-04,1"), /line 3: "oops" is not a date/],
  [lines("date,close", "oops,1", "2024-01-03,1", "2024-01-04,1"), /line 2: "oops" is not a date/],
  [lines("date,close", "2024-01-02,1", ",2"), /line 3: the row has no time/],
  [lines("date,close", "13/01/2024,1", "01/14/2024,1"), /line 3: .* which "13\/01\/2024" on line 2 demands/],
  [lines("date,close", "24/01/15,1", "24/01/16,1"), /the year could be first or last/],
  [lines("date,close", "2024-12-01,1", "13/01/2024,1", "2025-01-01,1"), /days and months may have been swapped/],
  [lines("date,close", "2024-01-02 09:30 CST,1"), /is not a date/],
  [lines("date,close,volume", "2024-01-02,1,5", "2024-01-03,1,234.5,5"), /line 3: the row has 4 cells where 3/],
  [lines("date,close,volume", "2024-01-02,1,5", "2024-01-03,1"), /line 3: the row has 2 cells.*lastLine: 2/],
  [lines("date;close", "2024-01-02;1.5", "2024-01-03;1,5"), /line 3: .* another decimal mark/],
  [lines("date,close", "2024-01-02,1", "2024-01-03,5%"), /line 3: "5%" in the column "close" is not a number/],
  [lines("date,close", "2024-01-02,1", '2024-01-03,"2'), /line 3: a quote opens here/],
  [lines("date,symbol,close", "2024-01-02,abc,1", "2024-01-03,ABC,1"), /look like one symbol/],
  [lines("1700000000,1,3,2,2.5,7", "1700000060,2,4,3,3.5,8"), /not in the order open, high, low, close/],
  [
    lines("2024-01-02,2,3,1,2,1.9,7", "2024-01-03,2,4,1,3,2.85,90", "2024-01-04,3,5,2,4,3.8,8"),
    /fifth number looks like a price/,
  ],
  [lines("<!DOCTYPE html>", "<p>Hi"), /a web page/],
  [42, /file must be a path/],
])("refuses %j", async (text, message) => {
  await expect(readCsv(text)).rejects.toThrow(message);
});

describe("seeded fuzzing", () => {
  const samples = Object.keys(expected).map((name) => readFileSync(fixture(name)));
  const pieces = [
    ...',;\t|"\n\r .-:/09e#\0',
    '""',
    "\r\n",
    "Close",
    "Ticker",
    "__proto__",
    "1e999",
    "2024-01-02",
    "\ufeff",
    "€",
  ].map((piece) => Buffer.from(piece));

  test("a damaged file gives sound data or a message of our own", async () => {
    const rounds = Number(process.env.FUZZ_ROUNDS ?? 400);
    let read = 0;
    for (let seed = 0; seed < rounds; seed++) {
      const random = createRandom({ seed });
      const pick = (list) => list[random.integer(list.length)];
      let bytes = pick(samples);
      for (let edits = 1 + random.integer(4); edits > 0; edits--) {
        const at = random.integer(Math.min(bytes.length + 1, pick([80, 9999])));
        const insert = pick([
          pick(pieces),
          pick(pieces),
          Buffer.of(random.integer(256)),
          Buffer.alloc(0),
          pick(samples).subarray(at, at + 60),
        ]);
        bytes = Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + pick([0, 0, 1, 1, 3, 40, 9999]))]);
      }
      const data = await readCsv(bytes).catch(
        (error) => expect(error.name, `seed ${seed}: ${error.stack}`).toBe("FileError") && undefined,
      );
      if (!data) continue;
      read++;
      const { times } = data.index;
      expect(
        times.every((time, row) => Number.isFinite(time) && !(time <= times[row - 1])),
        `seed ${seed}`,
      ).toBe(true);
      expect(
        data.fields.every((name) => data.field(name).columns.every((column) => column.length === times.length)),
      ).toBe(true);
    }
    expect(read).toBeGreaterThan(rounds / 10);
  }, 600_000);

  test.each([",", '"', "1", "1 ", "a:", "1,", "\n", "'"])("a long run of %j ends in a message", async (piece) => {
    for (const head of ["\n", "date,close\n2024-01-02,"]) {
      const outcome = await readCsv(`${head}x${piece.repeat(20_000)}x`).catch((error) => error);
      expect(outcome.name).toBe("FileError");
    }
  });
});
