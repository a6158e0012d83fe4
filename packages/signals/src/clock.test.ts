import { frame, timeIndex } from "@quantvine/core";
import { expect, test } from "vitest";
import { duringHours, onWeekdays } from "./index.js";

test.each([
  ["America/New_York", "2021-03-10"],
  ["America/New_York", "2021-11-03"],
  ["Asia/Kolkata", "1969-12-27"],
])("hours and weekdays are those of Intl in %s from %s", (zone, from) => {
  const times = Array.from({ length: 400 }, (_, i) => Date.parse(from) + i * 18e5);
  const index = timeIndex(times, { zone });
  const read = (parts) => times.map(new Intl.DateTimeFormat("en-GB", { timeZone: zone, ...parts }).format);
  const [clocks, days] = [read({ timeStyle: "short" }), read({ weekday: "long" })];
  const where = (values, holds) => Uint8Array.from(values, holds);
  expect(duringHours(index, { start: "09:30", end: 16 })).toEqual(where(clocks, (t) => t >= "09:30" && t < "16:00"));
  expect(duringHours(index, { start: 22.5, end: "2:00" })).toEqual(where(clocks, (t) => t >= "22:30" || t < "02:00"));
  expect(duringHours(index, { start: 20 })).toEqual(where(clocks, (t) => t >= "20:00"));
  expect(duringHours(index, { start: 20, end: 0 })).toEqual(where(clocks, (t) => t >= "20:00"));
  expect(onWeekdays(index, { days: ["monday", 7] })).toEqual(where(days, (day) => /Monday|Sunday/.test(day)));
});

test("a frame gives a mask that is false where a price is missing", () => {
  const close = frame({ A: [1, NaN, 1], B: [1, 1, 1] }, { index: ["2024-01-01", "2024-01-02", "2024-01-03"] });
  expect(onWeekdays(close, { days: [1, 2] }).columns.map((flags) => flags.join(""))).toEqual(["100", "110"]);
});

test("bad hours, days and rows are refused", () => {
  const index = timeIndex(["2024-01-01"]);
  expect(() => duringHours(index, { start: 930 })).toThrow(/start must be a time of day/);
  expect(() => duringHours(index, { start: 9, end: "09:00" })).toThrow(/another time than start/);
  expect(() => onWeekdays(index, { days: [0] })).toThrow(/days\[0\] must be a name such as "monday"/);
  expect(() => onWeekdays(index, { days: "monday" })).toThrow(/a list of weekdays/);
  expect(() => onWeekdays(frame([1]), { days: [1] })).toThrow(/must be dated/);
  expect(() => onWeekdays({ index }, { days: [1] })).toThrow(/Pass the index/);
});
