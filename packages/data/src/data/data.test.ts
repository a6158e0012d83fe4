import { frame, withSettings } from "@quantvine/core";
import { describe, expect, test } from "vitest";
import { DAY, HOUR, listed, MINUTE, steps } from "../../test/helpers.js";
import { createData, isData, readCsv } from "../index.js";

const long = "date,symbol,close\n2024-01-02,A,1\n2024-01-03,A,2\n2024-01-03,B,3\n2024-01-04,B,4\n2024-01-04,B,4\n";

test("symbols are aligned under the policy for missing rows", async () => {
  expect((await readCsv(long)).close.columns.map(listed)).toEqual([
    [1, 2, null],
    [null, 3, 4],
  ]);
  expect((await withSettings({ data: { missing: "drop" } }, () => readCsv(long))).close.columns.map(listed)).toEqual([
    [2],
    [3],
  ]);
  await expect(readCsv(long, { missing: "refuse" })).rejects.toThrow('"A" has no bar at 2024-01-04');
  await expect(readCsv(long.replace("03,B", "05,B"), { missing: "drop" })).rejects.toThrow(
    /no time at which every symbol/,
  );
});

test("select and between give new objects", async () => {
  const data = await readCsv(long);
  const part = data.select("B").between({ start: "2024-01-03", end: "2024-01-04" });
  expect([isData(part), part.close.labels, listed(part.close.column(0)), data.index.length]).toEqual([
    true,
    [{ symbol: "B" }],
    [3],
    3,
  ]);
  expect(() => data.select("C")).toThrow(/one of "A", "B"/);
  expect(String(part)).toBe("Data: B, 1 bar from 2024-01-03 to 2024-01-03 UTC\n            close\n2024-01-03      3");
  expect(() => createData({ close: data.close, open: part.close })).toThrow(
    /fields.open must be a frame with the times and symbols of close/,
  );
});

test("resampling reduces each field by its meaning", async () => {
  const data = await readCsv(
    "date,open,high,low,close,volume,adj close,vwap,trades,rsi\n2024-01-04,1,4,1,2,10,1,2,1,50\n2024-01-05,2,3,0.5,3,30,1.5,4,2,60\n2024-01-08,3,3,3,3,5,3,3,7,70\n",
  );
  const weekly = data.resample({ timeframe: "weekly" });
  expect(Object.fromEntries(weekly.fields.map((name) => [name, weekly.field(name).column(0)[0]]))).toEqual({
    open: 1,
    high: 4,
    low: 0.5,
    close: 3,
    volume: 40,
    adjClose: 1.5,
    vwap: 3.5,
    trades: 3,
  });
  expect([weekly.index.format(0), weekly.notes]).toEqual(["2024-01-01", [expect.stringContaining('left out "rsi"')]]);
  expect(
    data
      .resample({ timeframe: "weekly", fields: { rsi: "mean" } })
      .field("rsi")
      .column(0)[0],
  ).toBe(55);
});

test("adjusting scales the prices by the adjusted close", async () => {
  const adjusted = (await readCsv("date,open,close,adj close,volume\n2024-01-04,110,100,50,7\n")).adjust();
  expect([adjusted.open.column(0)[0], adjusted.close.column(0)[0], adjusted.volume.column(0)[0]]).toEqual([
    expect.closeTo(55, 12),
    50,
    7,
  ]);
  expect(adjusted.adjustment).toEqual({ data: "full" });
  await expect(readCsv(long).then((data) => data.adjust())).rejects.toThrow(/"A" has no adjusted close/);
});

describe("the quality report", () => {
  const gaps = (index) =>
    createData({
      close: frame(
        index.map(() => 1),
        { index },
      ),
    })
      .quality()
      .issues.map(({ time, detail }) => [time, parseInt(detail)]);
  const weekdays = steps(Date.UTC(2024, 0, 1), Date.UTC(2024, 1, 1), DAY).filter(
    (day) => new Date(day).getUTCDay() % 6,
  );

  test("counts duplicates, impossible bars and jumps", async () => {
    const text =
      "date,open,high,low,close\n2024-01-02,9,10,8,9\n2024-01-02,9,10,8,9\n2024-01-03,9,8,10,9\n2024-01-04,,,,\n2024-01-05,4,5,4,4.5\n";
    const report = (await readCsv(text)).quality();
    expect(report.symbols).toMatchObject([
      { bars: 3, missing: 1, gaps: 1, duplicates: 1, impossible: 1, jumps: 1, adjustment: "unknown" },
    ]);
    expect(String(report)).toContain("data 2024-01-03, impossible: the high 8 is below the low 10");
  });

  test("weekends and nights are not gaps, but missing days and minutes are", () => {
    expect(gaps(weekdays)).toEqual([]);
    expect(gaps(weekdays.toSpliced(4, 2))).toEqual([[weekdays[6], 2]]);
    const sessions = weekdays.flatMap((day) => steps(day + 9 * HOUR, day + 16 * HOUR, 30 * MINUTE));
    expect(gaps(sessions)).toEqual([]);
    expect(gaps(sessions.toSpliced(20, 3))).toEqual([[sessions[23], 3]]);
    const always = steps(weekdays[0], weekdays.at(-1), DAY);
    expect(gaps(always.toSpliced(5, 2))).toEqual([[always[7], 2]]);
    expect(gaps([0, 1, 2, 4, 5].map((month) => Date.UTC(2024, month)))).toEqual([[Date.UTC(2024, 4), 1]]);
  });
});
