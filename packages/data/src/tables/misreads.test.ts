import { describe, expect, test } from "vitest";
import { DAY, failure, isoTimes, listed } from "../../test/helpers.js";
import { readCsv } from "../index.js";

const read = (rows, options) => readCsv(`${rows.join("\n")}\n`, options);
const refusal = (rows, options) => failure(read(rows, options));
const day = (count) => new Date(Date.UTC(2024, 0, 1) + count * DAY).toISOString().slice(0, 10);

describe("series side by side, each with its own dates", () => {
  const rows = (holiday) =>
    Array.from({ length: 80 }, (_, i) => `${day(i)},${i},${day(i + (i >= holiday))},${100 + i}`);

  test.each(["Date,AAPL,Date,SAP", "Date,AAPL,Date.1,SAP", "Date,AAPL,,SAP", "Date,AAPL Close,Date,SAP Close"])(
    "%s is read while the dates agree, and refused where they part",
    async (heading) => {
      const data = await read([heading, ...rows(Infinity)]);
      expect(data.symbols).toEqual(["AAPL", "SAP"]);
      expect(data.close.column("SAP")[79]).toBe(179);
      expect(await refusal([heading, ...rows(60)])).toMatchObject({ code: "ambiguous-time", line: 62 });
    },
  );

  test("a spreadsheet's days are not taken for a symbol", async () => {
    expect((await read(["Date,A,Date.1,B", "45306,1,45306,2"])).symbols).toEqual(["A", "B"]);
  });
});

describe("a heading that only reads like a symbol and its field", () => {
  const table = (heading) => {
    const cells = heading.split(",").map((_, column) => 10 + column);
    return [`Date,${heading}`, `${day(0)},${cells}`, `${day(1)},${cells}`];
  };

  test.each([
    "SP500,Dividend,Real Price,Real Dividend",
    "AAPL,MSFT,Gold Price",
    "AAPL,Gold Price,Oil Price",
    "Premium,Strike Price",
    "Index level,Prev Close",
  ])("does not push the other numbers of %s out", async (heading) => {
    const [first] = heading.split(",");
    expect(await refusal(table(heading))).toMatchObject({ code: "ambiguous-column", line: 1 });
    expect([...(await read(table(heading), { columns: { close: first } })).close.column(0)]).toEqual([10, 10]);
    expect((await read(table(heading), { form: "closes" })).symbols).toEqual(heading.split(","));
  });

  test.each([
    ["Gold Price,Oil Price", {}, ["Gold", "Oil"]],
    ["AAPL.Open,AAPL.Close,mavg", {}, ["AAPL"]],
    ["AAPL Close,MSFT Close,spread", {}, ["AAPL", "MSFT"]],
    ["AAPL Close,mavg", { form: "wide" }, ["AAPL"]],
  ])("is not the case in %s with %j", async (heading, options, symbols) => {
    expect((await read(table(heading), options)).symbols).toEqual(symbols);
  });
});

test("a whole price that passes a thousand does not fall to one", async () => {
  const rows = ["Date,Close", "2024-01-15,995", "2024-01-16,1.005"];
  expect((await refusal(rows)).code).toBe("ambiguous-decimal");
  expect(listed((await read(rows, { decimal: "," })).close.column(0))).toEqual([995, 1005]);
  expect(listed((await read(["Date,Close", "2024-01-15,1", "2024-01-16,1.005"])).close.column(0))).toEqual([1, 1.005]);
});

describe("times", () => {
  const zone = "America/New_York";

  test.each([
    ["time_est,Close", "2024-01-15 09:30,1"],
    ["Time (Eastern),Close", "2024-01-15 09:30,1"],
    ["Time (New York),Close", "2024-01-15 09:30,1"],
    ["Date,Time,Timezone,Close", "2024-01-15,09:30,EST,1"],
  ])("%s needs a zone", async (...rows) => {
    expect((await refusal(rows)).code).toBe("ambiguous-time");
    expect(isoTimes(await read(rows, { zone }))).toEqual(["2024-01-15T14:30:00.000Z"]);
  });

  test("a zone in brackets is not dropped", async () => {
    expect(isoTimes(await read(["Date,Close", "2024-01-15 09:30 (EST),1"]))).toEqual(["2024-01-15T14:30:00.000Z"]);
    expect((await refusal(["Date,Close", `2024-01-15T09:30:00[${zone}],1`])).code).toBe("bad-time");
    expect(isoTimes(await read(["Date,Close", "2024/01/15 (Mon),1"]))).toEqual(["2024-01-15T00:00:00.000Z"]);
  });

  test("times headed as UTC are not moved by the option zone", async () => {
    const data = await read(["Gmt time,Close", "2024-01-15 09:30,1"], { zone });
    expect([isoTimes(data), data.index.zone]).toEqual([["2024-01-15T09:30:00.000Z"], zone]);
  });

  test.each([
    ["Date,Time,AMPM,Close", "2024-01-15,11:30,AM,1", "2024-01-15,1:30,PM,2"],
    ["Date,Time,Close", "2024-01-15,9,1", "2024-01-15,10,2"],
    ["Date,Close", "070115,1", "070116,2"],
    ["Date,Close", "2401150930,1", "2401150931,2"],
  ])("%s with %s is refused", async (...rows) => {
    expect((await refusal(rows)).code).toBe("ambiguous-time");
  });
});

describe("columns", () => {
  test.each(["Volume USD,Volume BTC", "Volume (USDT),Volume ETH", "Vol IV,Volume BTC"])(
    "of %s, the volume is that of the base asset",
    async (headings) => {
      expect((await read([`Date,Close,${headings}`, "2024-01-15,10.5,105,10"])).volume.column(0)[0]).toBe(10);
    },
  );

  test("bars under unknown headings are not four symbols", async () => {
    const rows = [
      "Päivä;Avaus;Ylin;Alin;Päätös",
      "2024-01-15;10,1;10,9;10,0;10,8",
      "2024-01-16;10,8;10,9;10,2;10,3",
      "2024-01-17;10,3;10,6;10,1;10,5",
    ];
    expect((await refusal(rows)).code).toBe("no-close");
    expect(listed((await read(rows, { columns: { close: "Päätös" } })).close.column(0))).toEqual([10.8, 10.3, 10.5]);
    expect((await read(rows, { form: "closes" })).symbols).toHaveLength(4);
  });

  test("row numbers are no symbol, and Security is one", async () => {
    expect((await read(["Unnamed: 0,Date,A,B", "0,2024-01-15,1,2"])).symbols).toEqual(["A", "B"]);
    expect((await read(["Date,Security,Close", "2024-01-15,A,1", "2024-01-16,B,9"])).symbols).toEqual(["A", "B"]);
  });

  test("a symbol that starts with a spreadsheet's errors is not left out", async () => {
    const rows = ["Date,A,B", "2024-01-15,1,#VALUE!", "2024-01-16,2,#VALUE!", "2024-01-17,3,9"];
    expect((await refusal(rows)).code).toBe("bad-number");
    expect(listed((await read(rows, { missingValues: ["#VALUE!"] })).close.column("B"))).toEqual([null, null, 9]);
  });
});

test("stray quotes do not swallow the rows between them", async () => {
  const rows = ["Date,Close,Note", '2024-01-15,1,"', "2024-01-16,2,b", '2024-01-17,3,"', "2024-01-18,4,d"];
  expect(await refusal(rows)).toMatchObject({ code: "bad-csv", line: 2 });
  const data = await read(["Date,Close,Note", '2024-01-15,1,"split,', 'two for one"', "2024-01-16,2,"]);
  expect(listed(data.close.column(0))).toEqual([1, 2]);
});

const closes = async (rows, options) => listed((await read(rows, options)).close.column(0));

describe("a number with a comma and no quotes", () => {
  test.each([
    [3, "Date,Close,", "2024-01-15,995,", "2024-01-16,1,005,"],
    [3, "Date,Close,", "2024-01-15,995", "2024-01-16,1,005"],
    [3, "Date,Close,Volume", "2024-01-15,10,", "2024-01-16,10,5,"],
    [2, "Date,Close,", "2024-01-15,1,004,", "2024-01-16,1,005,"],
    [2, "Date,Close,Note", "2024-01-15,1,234.5,", "2024-01-16,1,235.5,"],
  ])("is refused on line %i of %s %s %s", async (line, ...rows) => {
    expect(await refusal(rows)).toMatchObject({ code: "ragged-row", line });
  });

  test("rows that merely end in a comma are read", async () => {
    expect(await closes(["Date,Close,Volume", "2024-01-15,100,500,", "2024-01-16,101,1500,"])).toEqual([100, 101]);
    expect(await closes(["Date,Open,High,Low,Close", "2024-01-15,100,102,100,101,"])).toEqual([101]);
    expect(await closes(["Date,Close,Volume", "2024-01-15,100,500,"], { columns: { close: "Close" } })).toEqual([100]);
  });
});

describe("comments among the rows", () => {
  const table = (first, ...between) => [first, "Date,Close", "2024-01-15,1", ...between, "2024-01-16,2"];

  test.each([
    ["# AAPL", "# MSFT"],
    ["# apple", "# microsoft"],
    ["# 7203", "# 6758"],
    ["# Apple Inc", "# Microsoft", "Date,Close"],
    ["", "# MSFT"],
  ])("%s and then %s are two tables", async (...titles) => {
    expect(await refusal(table(...titles))).toMatchObject({ code: "several-symbols", line: 4 });
    expect(await closes(table(...titles), { symbol: "ONE" })).toEqual([1, 2]);
  });

  test.each([
    ["# AAPL, saved 2024-01-15", "# AAPL, saved 2024-01-16", "Date,Close"],
    ["# Prices from my broker", "# holiday"],
    ["", "# the exchange was shut"],
  ])("%s and then %s are one", async (...titles) => expect(await closes(table(...titles))).toEqual([1, 2]));

  test("an error in place of a date is no comment", async () => {
    expect(await refusal(table("", "#DIV/0!,5"))).toMatchObject({ code: "bad-time", line: 4 });
  });
});

describe("the close", () => {
  test.each([
    ["no-close", "Date,Ticker,Dividend", "2024-01-15,A,2", "Dividend"],
    ["no-close", "Date,Ticker,Field,Value", "2024-01-15,A,eps,2", "Value"],
    ["ambiguous-column", "Date,Last,Settle", "2024-01-15,1,2", "Settle"],
    ["ambiguous-column", "Date,Price,NAV", "2024-01-15,1,2", "NAV"],
  ])("is not guessed (%s) in %s", async (code, headings, row, close) => {
    expect(await refusal([headings, row])).toMatchObject({ code, line: 1 });
    expect(await closes([headings, row], { columns: { close } })).toEqual([2]);
  });

  test.each([
    ["Date,Ticker,value", "2024-01-15,A,2"],
    ["Date,Last,Close,Settle", "2024-01-15,1,2,3"],
  ])("is plain in %s", async (...rows) => expect(await closes(rows)).toEqual([2]));

  test("in 32nds is not taken for thousands", async () => {
    const rows = ["Date,Close", "2024-01-15,110'160", "2024-01-16,110'245"];
    expect(await refusal(rows)).toMatchObject({ code: "ambiguous-decimal", line: 2 });
    expect(await closes(rows, { decimal: "." })).toEqual([110_160, 110_245]);
    expect(await closes([...rows, "2024-01-17,110'900"])).toEqual([110_160, 110_245, 110_900]);
    expect(await closes(["Date,Close,Volume", "2024-01-15,2,1'200"])).toEqual([2]);
  });

  test("of stacked frames belongs to their keys, and weekdays are no keys", async () => {
    const rows = (a, b) => [
      ",Date,Close",
      `${a},2024-01-15 09:00,1`,
      `${a},2024-01-15 10:00,2`,
      `${b},2024-01-16 09:00,3`,
    ];
    expect((await read(rows("A", "B"))).symbols).toEqual(["A", "B"]);
    expect(await closes(rows("Mon", "Tue"))).toEqual([1, 2, 3]);
  });
});

describe("the bar's time", () => {
  const minutes = async (rows, options) => isoTimes(await read(rows, options)).map((time) => time.slice(5, 16));

  test.each([
    ["Expiry,Session,Close", "2024-03-15,2024-01-15,1", "2024-06-21,2024-01-16,2"],
    ["Contract,Session,Close", "2024-03-15,2024-01-15,1", "2024-03-15,2024-01-16,2"],
    ["Timestamp,Date,Close", "2024-01-15 22:03:11,2024-01-15,1", "2024-01-16 22:01:48,2024-01-16,2"],
    ["Timestamp,Date,Close", "2024-01-16 06:00,2024-01-15,1", "2024-01-17 06:00,2024-01-16,2"],
    ["Timestamp,Date,Close", "2024-05-01 06:00,45306,1", "2024-05-01 06:00,45307,2"],
    ["Date,Download Time,Close", "2024-01-15,22:03,1", "2024-01-16,22:01,2"],
  ])("is the date in %s %s", async (...rows) => expect(await minutes(rows)).toEqual(["01-15T00:00", "01-16T00:00"]));

  test.each([
    ["no-time", "Expiry,Close", "2024-03-15,1", "2024-06-21,2"],
    ["ambiguous-time", "Timestamp,Date,Close", "2024-05-01 10:00:01,2024-01-15,1", "2024-05-01 10:00:02,2024-01-16,2"],
  ])("is not guessed (%s) in %s", async (code, ...rows) => {
    expect((await refusal(rows)).code).toBe(code);
    expect(await closes(rows, { columns: { time: rows[0].split(",").at(-2) } })).toEqual([1, 2]);
  });

  const clocks = ["09:30 16:05", "09.30 16.05", "9.30.00 16.05.00", "9h30 16h05", "930 1605", "0.3958333 0.6701389"];
  test.each(clocks)("takes in the times of day %s", async (pair) => {
    const [one, two] = pair.split(" ");
    for (const days of [
      ["2024-01-15", "2024-01-16"],
      ["45306", "45307"],
      ["2024-01-15 00:00:00", "2024-01-16 00:00:00"],
    ]) {
      const rows = ["Date,Time,Close", `${days[0]},${one},1`, `${days[1]},${two},2`];
      expect(await minutes(rows)).toEqual(["01-15T09:30", "01-16T16:05"]);
    }
  });

  test.each(["9.3 16.05", "9.50 10.25", "0.25 0.40"])("refuses the times of day %s", async (pair) => {
    const rows = ["Date,Time,Close", ...pair.split(" ").map((time, i) => `${day(i)},${time},1`)];
    expect(await refusal(rows)).toMatchObject({ code: "ambiguous-time", line: 2 });
  });

  test("is not in another calendar", async () => {
    const weekdays = Array.from({ length: 28 }, (_, i) => i).filter((i) => i % 7 < 5);
    const short = (year) => weekdays.map((i) => `${i + 1}/01/${year},1`);
    // 2567 in Thailand is 2024.
    for (const rows of [["1402/10/25,1"], ["1445-07-04,1"], ["2080-10-01,1"], short(67)]) {
      expect(await refusal(["Date,Close", ...rows])).toMatchObject({ code: "ambiguous-dates", line: 2 });
      expect(await closes(["Date,Close", ...rows], { calendar: "gregorian" })).toHaveLength(rows.length);
    }
    expect(await closes(["Date,Close", ...short(24)])).toHaveLength(20);
    expect(await closes(["Date,Close", "1400-01-01,1", "2016-01-01,2"])).toEqual([1, 2]);
  });
});
