import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readCsv } from "@quantvine/data";
import { factors } from "@quantvine/factors";
import { metaModel } from "@quantvine/meta-model";
import { use } from "@quantvine/registry";
import { judgeSweep, sweep, walkForward } from "@quantvine/research";
import { loadRuns, localTracker } from "@quantvine/research/trackers";
import { afterAll, expect, test } from "vitest";
import { parseParam } from "./parse.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const prices = here("../node_modules/vega-datasets/data/sp500-2000.csv");
const cwd = mkdtempSync(join(tmpdir(), "quantvine-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const file = (name, text) => (writeFileSync(join(cwd, name), text), name);
const node = (...args) =>
  new Promise((resolve) =>
    execFile(process.execPath, args, { cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
const quantvine = (line, source = prices) => node(here("../bin/quantvine.js"), "sweep", source, ...line.split(" "));

test("--json prints every row and nothing else, from a TypeScript strategy on threads", async () => {
  file(
    "own.ts",
    `import { crossedAbove, crossedBelow } from "@quantvine/core";
    import { sma } from "@quantvine/indicators";
    import { defineStrategy } from "@quantvine/research";
    export default defineStrategy({ name: "own", params: { fast: 1 as number, slow: 2 }, where: (p) => p.fast < p.slow,
      signals({ close }, p) {
        console.log("noise");
        const a = sma(close, { window: p.fast }), b = sma(close, { window: p.slow });
        return { entries: crossedAbove(a, b), exits: crossedBelow(a, b) };
      } });`,
  );
  const { stdout, code } = await quantvine(
    "--strategy own.ts --param fast=10:30:10 --param slow=20,50 --fees 0.001 --sl-stop 0.1 --engine threads --json --report r.html",
  );
  const expected = await sweep({
    strategy: "sma-cross",
    data: await readCsv(prices),
    params: { fast: [10, 20, 30], slow: [20, 50] },
    portfolio: { fees: 0.001, slStop: 0.1 },
  });
  expect([code, JSON.parse(stdout)]).toEqual([0, { results: expected.toArray(), warnings: [] }]);
});

test("the meta-model and a factor among its bases are taken by name, on threads too", async () => {
  const line =
    "-s meta-model -p bases=momentum+sma-cross -p window=60 -p test=1000 --fees 0.001 --engine threads --json";
  const { stdout, code } = await quantvine(line);
  use(factors());
  const { portfolio } = await metaModel({
    data: await readCsv(prices),
    bases: ["momentum", "sma-cross"],
    window: 60,
    splits: { train: 365, test: 1000 },
    portfolio: { fees: 0.001 },
  });
  const [{ totalReturn, tradeCount }] = JSON.parse(stdout).results;
  expect([code, totalReturn, tradeCount > 10]).toEqual([
    0,
    expect.closeTo(portfolio.metric("totalReturn")[0], 12),
    true,
  ]);
});

test("the tour prints the best rows beside buy-and-hold, and writes its report", async () => {
  const { stdout, stderr, code } = await node(here("../dist/tour.js"));
  expect([code, stderr]).toEqual([0, expect.stringContaining("100%")]);
  // The file's first and last closes are 1455.22 and 2874.56, and the purchase costs 0.1%.
  expect(stdout).toMatch(
    new RegExp(`sp500-2000, buy and hold +${(100 * (2874.56 / 1455.22 / 1.001 - 1)).toFixed(2)}%`),
  );
  expect(stdout).toMatch(/Fills at the next open; fees 0.1%, slippage 0%; 251.\d+ periods a year/);
  expect(stdout).toMatch(/\nOut of sample, sp500-2000 returned .*\n(Not passed|Passed): .*\n$/);
  expect(readFileSync(join(cwd, "out/report.html"), "utf8")).toMatch(
    /<h2>Verdict<[^]*<h2>Out of sample<[^]*<h2>Drawdown</,
  );
}, 180_000);

test("walk-forward, a sampled sweep with its verdict, and check give what the library does", async () => {
  const command = (name, line) => node(here("../bin/quantvine.js"), name, prices, ...line.split(" "));
  file(
    "peek.mjs",
    'export default { name: "peek", signals: ({ close }) => ({ entries: close.map((c, t) => +(close[t + 1] > c)) }) };',
  );
  const [walked, judged, leaky] = await Promise.all([
    command("walk-forward", "-s sma-cross -p fast=5,20 --train 50% --test 1000 --json --report walk.html"),
    quantvine("-s sma-cross --sample 5 --seed 3 --benchmark holding --json"),
    command("check", "-s peek.mjs --cuts 3"),
  ]);
  const trials = { strategy: "sma-cross", data: await readCsv(prices) };
  const walk = await walkForward({ ...trials, params: { fast: [5, 20] }, splits: { train: 0.5, test: 1000 } });
  expect(JSON.parse(walked.stdout)).toMatchObject({
    windows: walk.windows.toArray(),
    outOfSample: [{ symbol: "sp500-2000", totalReturn: walk.portfolio.metric("totalReturn")[0] }],
  });
  const results = await sweep({ ...trials, search: { count: 5, seed: 3 } });
  const verdict = await judgeSweep(results, { benchmark: "holding", seed: 3 });
  expect(JSON.parse(judged.stdout)).toEqual({ results: results.toArray(), verdict: { ...verdict }, warnings: [] });
  expect([leaky.code, leaky.stdout]).toEqual([2, expect.stringContaining('"entries" at row 0 (2000-01-03)')]);
});

test("a settings file and a plugin reach the sweep", async () => {
  file("settings.json", '{ "portfolio": { "initCash": 500 } }');
  file(
    "plugin.mjs",
    'export default () => ({ name: "p", apiVersion: 1, metrics: [{ name: "start", better: "higher", compute: (input) => input.startEquity }] });',
  );
  const { stdout } = await quantvine(
    "-s sma-cross -p fast=5 --config settings.json --plugin ./plugin.mjs --metrics start --json",
  );
  expect(JSON.parse(stdout).results).toEqual([{ symbol: "sp500-2000", fast: 5, slow: 50, start: 500 }]);
});

test.concurrent.each([
  ["a missing file", "-s sma-cross", "missing.csv", /missing\.csv/],
  ["no close column", "-s sma-cross", file("bare.csv", "date,open,volume\n2024-01-02,1,5\n2024-01-03,2,5\n"), /close/],
  ["an unknown strategy", "-s sma-cros", prices, /Did you mean "sma-cross"/],
  ["an empty grid", "-s sma-cross -p fast=60 -p slow=50", prices, /at least one combination/],
  ["a window of 0", "-s sma-cross -p fast=0", prices, /window must be a whole number of at least 1, got 0/],
  ["a fee in percent", "-s sma-cross --fees 0.1%", prices, /0.1% is 0.001/],
  [
    "a strategy that throws in a worker",
    `--engine threads -s ${file("bad.mjs", 'export default { name: "bad", signals() { throw new Error("boom"); } };')}`,
    prices,
    /"bad" failed on sp500-2000: boom/,
  ],
])("%s gets one line and a non-zero exit", async (_, line, source, message) => {
  const { stdout, stderr, code } = await quantvine(line, source);
  expect([code, stdout, stderr.trim().split("\n")]).toEqual([1, "", [expect.stringMatching(message)]]);
});

test("values are lists, ranges with both ends, or words", () => {
  expect(parseParam("a=5:15:5, 50,0.1:0.3:0.1", parseParam("b=both,true"))).toEqual({
    a: [5, 10, 15, 50, 0.1, 0.2, 0.3],
    b: ["both", true],
  });
  expect(parseParam("dtStop=16:00")).toEqual({ dtStop: ["16:00"] });
  for (const bad of ["a", "a=", "a=50:5:5", "a=1:5:0", "a=1:x"]) expect(() => parseParam(bad)).toThrow();
});

test("--track logs the best rows to a folder, and leaves the JSON alone", async () => {
  const line =
    "--strategy sma-cross --param fast=10,20,30 --param slow=50 --json --track trend --tracker ./runs --track-top 2";
  const [{ stdout, stderr }, unnamed] = await Promise.all([quantvine(line), quantvine("-s sma-cross --track-top 2")]);
  const runs = await loadRuns({ experiment: "trend", tracker: localTracker({ folder: join(cwd, "runs") }), count: 9 });
  const best = JSON.parse(stdout)
    .results.map((row) => row.sharpeRatio)
    .sort((a, b) => b - a);
  expect(runs.map(({ metrics }) => metrics.sharpeRatio)).toEqual(best.slice(0, 2));
  expect(stderr).toContain('Logged 2 runs to the experiment "trend".');
  expect(unnamed.stderr).toContain("--track must be the name of the experiment");
});

test("--trade-from and --risk-free-rate reach the backtests and the report", async () => {
  const line = "-s sma-cross -p fast=10 -p slow=50 --risk-free-rate 0.02 --trade-from";
  const portfolio = { riskFreeRate: 0.02, tradeFrom: { row: 252 } };
  const expected = await sweep({
    strategy: "sma-cross",
    data: await readCsv(prices),
    params: { fast: 10, slow: 50 },
    portfolio,
  });
  const [byRow, byDate, bare] = await Promise.all(
    ["row:252 --json", "2001-01-01 --report warm.html", "2001"].map((rest) => quantvine(`${line} ${rest}`)),
  );
  expect(byRow.stdout).toContain(String(expected.at(0).sharpeRatio));
  expect(byDate.stdout).toContain("2001-01-02 to");
  expect(readFileSync(join(cwd, "warm.html"), "utf8")).toMatch(/Traded from.{0,40}2001-01-02/);
  expect(bare.stderr).toMatch(/Give a date, as in 2015-01-01, or a row/);
});

test.each([
  { feePerUnit: 2, minFee: 1, maxFeeRate: 0.02, makerFees: 0.0001, tickSize: 0.25, cashRate: 0.03, delistAfter: 20 },
  { volumeLimit: 0.5, fxRate: 1.1, marginPerUnit: 200, delistAfter: "30d", initCash: 5000 },
])("the flags of %o reach the backtests", async (portfolio) => {
  const flags = Object.entries(portfolio).map(
    ([name, value]) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()} ${value}`,
  );
  const { stdout, stderr } = await quantvine(`-s sma-cross -p fast=10 -p slow=50 --json ${flags.join(" ")}`);
  const expected = await sweep({
    strategy: "sma-cross",
    data: await readCsv(prices),
    params: { fast: 10, slow: 50 },
    portfolio,
  });
  expect(stdout, stderr).toContain(String(expected.at(0).totalReturn));
});
