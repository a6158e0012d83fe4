import { join } from "node:path";
import { frame } from "@quantvine/core";
import { readCsv, syntheticPrices } from "@quantvine/data";
import "@quantvine/factors/register";
import { sweep } from "@quantvine/research";
import { fitCopulaGarch, portfolioRisk, rollingRisk, stressTest } from "@quantvine/scenarios";
import { expect, test } from "vitest";
import { workspace } from "../test/command.js";

const { cwd, file, quantvine } = workspace();
const plain = (value) => JSON.parse(JSON.stringify(value));

const { close } = syntheticPrices({ seed: 1, rows: 500, symbols: ["A", "B", "C"] });
const lines = Array.from(close.index.times, (_, t) => [close.index.format(t), ...close.columns.map((c) => c[t])]);
const data = await readCsv(join(cwd, file("three.csv", ["date,A,B,C", ...lines].join("\n"))));

test("stress gives the library's figures, for a factor by name and a plugin's metric, on threads", async () => {
  file(
    "plugin.mjs",
    `export default { name: "p", apiVersion: 1, module: import.meta.url,
      metrics: [{ name: "start", better: "higher", compute: (input) => input.startEquity }] };`,
  );
  const { stdout, stderr } = await quantvine(
    "stress three.csv -s momentum-average -p window=90 -p longEntry=0.1 -p longExit=0 --fees 0.001 --trials 6 --seed 2 --dist t --asymmetric --drift 0.1 " +
      "--metrics totalReturn,start --plugin ./plugin.mjs --engine threads --workers 1 --json",
  );
  expect(stderr).toBe("");
  const run = {
    strategy: "momentum-average",
    params: { window: 90, longEntry: 0.1, longExit: 0 },
    portfolio: { fees: 0.001 },
  };
  const generatorOptions = { dist: "t", o: 1, drift: 0.1 };
  const stress = await stressTest({ ...run, data, generatorOptions, trials: 6, seed: 2, metrics: ["totalReturn"] });
  const { results, stats, markets } = JSON.parse(stdout);
  expect(results).toEqual(stress.toArray().map((row) => ({ ...row, start: 100 })));
  expect([stats[0], markets]).toEqual([stress.stats[0], stress.markets]);
  expect(new Set(results.map(({ totalReturn }) => totalReturn)).size).toBe(6);
  const [swept] = (await sweep({ ...run, data: stress.market(5) })).toArray();
  expect(results[5].totalReturn).toBe(swept.totalReturn);
});

test("stress prints a table for each symbol, and what it assumed", async () => {
  const { stdout } = await quantvine("stress three.csv -s sma-cross -p fast=5 --generator bootstrap --trials 20");
  expect(stdout).toMatch(/^sma-cross \(fast=5, slow=50\) on 20 block bootstrap markets[^]*\nC +History[^]*\nFills at/);
});

test("risk gives the library's forecast and backtest, from the symbols that are held", async () => {
  const line = "risk three.csv --weights C=-0.3,A=0.8 --horizon 5 --level 0.9 --trials 500 --seed 3 --test-rows 60";
  const [json, text] = await Promise.all([quantvine(`${line} --engine threads --json`), quantvine(line)]);
  const held = { close: frame({ A: data.close.column("A"), C: data.close.column("C") }, { index: data.index }) };
  const terms = { weights: { A: 0.8, C: -0.3 }, level: 0.9 };
  const risk = portfolioRisk(await (await fitCopulaGarch(held)).simulate(5, { trials: 500, seed: 3 }), terms);
  const rolling = await rollingRisk(held, { ...terms, seed: 3, testRows: 60 });
  const { backtest, ...forecast } = JSON.parse(json.stdout);
  expect(forecast).toMatchObject({ ...risk, horizon: 5, origin: data.index.format(499) });
  expect(backtest).toMatchObject(plain({ ...rolling.backtest, warnings: undefined }));
  expect(backtest.forecasts.map(({ valueAtRisk }) => valueAtRisk)).toEqual([...rolling.valueAtRisk.column(0)]);
  expect(backtest.forecasts[0].time).toBe(data.index.format(440));
  expect(text.stdout).toMatch(new RegExp(`cash 50%[^]*at 90% +${(100 * risk.valueAtRisk).toFixed(2)}%[^]*Kupiec`));
});

test("a backtest that fails leaves the forecast", async () => {
  const { code, stdout, stderr } = await quantvine("risk three.csv --weights A=1 --test-rows 499 --json");
  expect([code, JSON.parse(stdout).backtest, stderr]).toEqual([1, null, expect.stringContaining("testRows")]);
});

test.concurrent.each([
  ["stress three.csv -s sma-cross -p fast=5,10", /params.fast must be one value/],
  ["stress three.csv -s sma-cross --generator bootstrap --dist t", /--dist must be left out/],
  ["stress three.csv -s sma-cross --trials 100000000", /about 29.8 GiB.*--trials.*--max-memory/],
  ["risk three.csv --horizon 250 --trials 500000", /about 2.79 GiB.*--horizon, --max-memory/],
  ["risk three.csv --horizon 10 --max-memory 1", /at most 1 MiB, got about 2.29 MiB/],
  ["risk three.csv --weights D=1", /--weights.*"D"/],
  ["risk three.csv --level 99", /0.99 for the worst 1%/],
])("under a capped heap, %s gets one line", async (line, message) => {
  const { stdout, stderr, code } = await quantvine(line, {
    nodeFlags: ["--max-old-space-size=64", "--max-semi-space-size=8"],
  });
  expect([code, stdout, stderr.trim().split("\n")]).toEqual([1, "", [expect.stringMatching(message)]]);
});
