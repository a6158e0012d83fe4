import { frame, looksAhead, reindex, resample, shift, upsample } from "@quantvine/core";
import { expect, test } from "vitest";
import { pack } from "./pack.js";
import { unpack } from "./unpack.js";

const close = frame({ A: [1, 2, 3] }, { index: ["2024-01-01", "2024-01-31", "2024-02-01"] });
const monthly = resample(close, { timeframe: "1 month", reducer: "last" });

test("resampled frames keep their period, and when they are known", () => {
  const [current, earlier] = unpack(structuredClone(pack([monthly, shift(monthly)], "input")));
  expect([current, earlier].map((x) => looksAhead(reindex(x, close)))).toEqual([true, false]);
  expect([...upsample(current, close).column(0)]).toEqual([NaN, NaN, 2]);
});

test("a cache's key is that of the same rows without a period", () => {
  const earlier = shift(monthly);
  const plain = frame({ A: earlier.column(0).slice() }, { index: monthly.index.times });
  expect(pack(earlier, "input", { forKey: true }).text).toBe(pack(plain, "input", { forKey: true }).text);
});
