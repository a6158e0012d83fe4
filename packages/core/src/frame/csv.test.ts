import { expect, test } from "vitest";
import { frame, mask } from "../index.js";

test("days are written as dates, other times on their own clock, and undated rows by number", () => {
  const days = frame({ A: [0.1, NaN], B: [-1e-7, 1e21] }, { index: ["2024-01-01", "2024-01-02"] });
  expect(days.toCsv()).toBe("time,A,B\n2024-01-01,0.1,-1e-7\n2024-01-02,,1e+21\n");
  const index = ["2024-11-03T05:30Z", "2024-11-03T06:30:00.000250Z"];
  expect(mask({ A: [true, false] }, { index, zone: "America/New_York" }).toCsv()).toBe(
    "time,A\n2024-11-03T01:30:00-04:00,1\n2024-11-03T01:30:00.000250-05:00,0\n",
  );
  expect(frame([5, 6]).toCsv()).toBe("row,0\n0,5\n1,6\n");
});

test("names stay text in a spreadsheet, and apart from each other", () => {
  const labels = ["=1+1", '@a,"b"', "a;-2", "time", "X", "X", "", { "+k": 1 }];
  const [heading] = frame(
    labels.map(() => [1]),
    { labels, index: [0] },
  )
    .toCsv()
    .split("\n");
  expect(heading).toBe(`time,'=1+1,"'@a,""b""","a;'-2",time (column 5),X,X (column 7),(column 8),'+k=1`);
});

test("JSON has the times beside all that an index shows of itself", () => {
  const x = frame({ A: [100, NaN] }, { index: ["2024-01-01", "2024-01-02"], zone: "Asia/Tokyo" });
  const json = JSON.parse(JSON.stringify(x));
  const times = [Date.UTC(2023, 11, 31, 15), Date.UTC(2024, 0, 1, 15)];
  expect(json).toEqual({
    columns: [{ 0: 100, 1: null }],
    index: { zone: "Asia/Tokyo", dated: true, length: 2, times },
    labels: [{ symbol: "A" }],
  });
  const { columns, index, labels } = json;
  expect(frame(columns.map(Object.values), { index: index.times, zone: index.zone, labels }).toCsv()).toBe(x.toCsv());
  expect(JSON.parse(JSON.stringify(mask([true]))).index).not.toHaveProperty("times");
});
