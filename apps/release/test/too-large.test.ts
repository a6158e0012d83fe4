import { bicop, copula, copulaGrid, goodnessOfFit, psp, simulateComposites } from "@quantvine/copulas";
import {
  add,
  align,
  concatColumns,
  findRanges,
  frame,
  perColumn,
  reindex,
  upsample,
  withSettings,
} from "@quantvine/core";
import { distribution } from "@quantvine/distributions";
import { sobol } from "@quantvine/math/quasi";
import { randomSignals } from "@quantvine/signals";
import { cVine, dVine, randomStructure, vinecop } from "@quantvine/vines";
import { expect, test } from "vitest";

const seed = 1;
const pair = bicop({ family: "clayton", parameters: [2] });
const vine = vinecop({ structure: dVine(2), pairCopulas: [[pair]] });
const counting = (length) => Float64Array.from({ length }, (_, i) => i);
const ranges = (count) => findRanges(counting(2 * count).map((i) => (i % 2 ? NaN : 1)));
const daily = frame([1, 2], { index: [0, 86_400_000] });
const ticks = (count) =>
  Array.from({ length: count }, (_, i) => frame([1, 2], { index: [i, 1000 + i], labels: [{ symbol: `S${i}` }] }));
const halves = (count) => perColumn(Array(count).fill(0.5));

// Each request, with a size that fits in 64 KiB and one that does not.
const REQUESTS = [
  ["a pair copula", (n) => pair.simulate(n, { seed }), 1000, 1e10, /simulate: 10000000000 draws of 2 variables/],
  ["a copula", (n) => copula({ family: "frank", dimension: 3, tau: 0.3 }).simulate(n, { seed }), 500, 1e10, /count/],
  ["a vine", (n) => vine.simulate(n, { seed }), 1000, 1e10, /Lower count/],
  ["a vine, given one", (n) => vine.simulateConditional(n, { given: { 0: 0.5 }, seed }), 1000, 1e10, /Lower count/],
  ["a distribution", (n) => distribution("normal").simulate(n, { seed }), 8000, 1e10, /about 74.5 GiB. Lower count/],
  ["Sobol points", (n) => sobol(n, 4, { seed }), 1000, 2e9, /sobol: 2000000000 points in 4 dimensions/],
  ["a copula's grid", (num) => copulaGrid(pair, { num }), 40, 5000, /Lower num/],
  ["composites", (n) => simulateComposites(n, { parents: [psp()], seed }), 1, 1e10, /Lower count/],
  [
    "a bootstrap",
    (resamples) => goodnessOfFit(pair.simulate(30, { seed }), { copula: "clayton", seed, resamples }),
    3,
    1e10,
    /Lower resamples/,
  ],
  ["a C-vine", (d) => cVine(d), 50, 1e9, /cVine: the edges among 1000000000 variables/],
  ["a random vine", (d) => randomStructure(d, { seed }), 50, 1e5, /fewer variables/],
  ["a list for columns", (n) => add(counting(100), halves(n)), 50, 100, /add: 100 rows × 100 columns/],
  ["random signals", (n) => randomSignals(counting(1000), { seed, prob: halves(n) }), 30, 40, /Give prob fewer/],
  ["upsampling", (n) => upsample(daily, counting(n), { timeframe: "1d" }), 8000, 9000, /a shorter target/],
  ["reindexing", (n) => reindex(daily, counting(n)), 8000, 9000, /a shorter target/],
  ["aligning times", (n) => align(ticks(n), { columns: "keep" }), 60, 70, /align: 140 rows × 70 new columns/],
  ["aligning symbols", (n) => align(ticks(n)), 15, 20, /align: 40 rows × 400 new columns/],
  ["joining columns", (n) => concatColumns(ticks(n), { rows: "outer" }), 60, 70, /concatColumns: .* "inner"/],
  ["records as objects", (n) => ranges(n).toArray(), 500, 1000, /toArray: 1000 records as objects/],
  ["records as text", (n) => ranges(n).toCsv(), 500, 2000, /toCsv: 2000 records as text/],
];

test("columns that a join drops do not count towards its size", () => {
  const long = frame({ A: counting(1000) }, { index: counting(1000) });
  const wide = frame(Object.fromEntries(["A", ...counting(100)].map((name) => [name, [1]])), { index: [0] });
  const [, aligned] = withSettings({ memory: { maxBytes: 2 ** 16 } }, () => align([long, wide], { columns: "left" }));
  expect([aligned.rows, aligned.cols]).toEqual([1000, 1]);
});

test.each(REQUESTS)("%s: what fits is made, and what does not is refused", async (_, make, small, large, message) => {
  const limited = async (size) => withSettings({ memory: { maxBytes: 2 ** 16 } }, () => make(size));
  await expect(limited(small)).resolves.toBeDefined();
  await expect(limited(large)).rejects.toMatchObject({ code: "too-large", message: expect.stringMatching(message) });
});
