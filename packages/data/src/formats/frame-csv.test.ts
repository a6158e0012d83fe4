import { frame } from "@quantvine/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readCsv } from "../index.js";

const read = (x) => readCsv(new TextEncoder().encode(x.toCsv()), { form: "closes" });

test("readCsv gives a frame's CSV back with the same times and numbers", async () => {
  const number = fc.oneof(
    fc.double({ noDefaultInfinity: true }),
    fc.integer().map((n) => n / 1000),
    fc.constant(NaN),
  );
  const names = ["BTC", "=A", "-b", "a,b", 'say "x"', "BTC window=10", "close", "volume", "time", "7203", "ÄÖ", "a;b"];
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 3 }), number, number), { minLength: 1, maxLength: 12 }),
      fc.constantFrom(0.001, 0.125, 1, 60_000, 3_600_000, 86_400_000),
      fc.constantFrom("2024-11-02T00:00Z", "2024-03-09T05:00Z", "1999-12-31T23:00Z", "1965-01-01T00:00Z"),
      fc.constantFrom("UTC", "America/New_York", "Asia/Kolkata"),
      fc.tuple(fc.constantFrom(...names), fc.constantFrom(...names)),
      async (rows, step, start, zone, labels) => {
        let steps = 0;
        const index = rows.map(([gap]) => Date.parse(start) + step * (steps += gap));
        const columns = [1, 2].map((k) => rows.map((row, i) => (i === 0 ? 1.5 : row[k] + 0)));
        const { close } = await read(frame(columns, { index, zone, labels }));
        expect([...close.index.times]).toEqual(index);
        expect(close.columns.map((column) => [...column])).toEqual(columns);
      },
    ),
  );
});

test("a name that was guarded against spreadsheets comes back as it was", async () => {
  const x = frame({ "=A": [1], "@b": [2] }, { index: ["2024-01-01"] });
  expect((await read(x)).close.names).toEqual(["=A", "@b"]);
});

test("an infinite value is refused by its line, and rows without times are not given any", async () => {
  const index = ["2024-01-01", "2024-01-02", "2024-01-03", "2024-01-04"];
  await expect(read(frame({ A: [1, 2, Infinity, 4] }, { index }))).rejects.toThrow("line 4");
  await expect(read(frame({ A: [1, 2, 3, 4] }))).rejects.toThrow("time");
});
