import { existsSync, openSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { loadData, syntheticPrices } from "@quantvine/data";
import { expect, test } from "vitest";
import { workspace } from "../test/command.js";

const { cwd, file, page, quantvine } = workspace();
await syntheticPrices({ seed: 1, rows: 300 }).save(join(cwd, "p.csv"));
file(
  "peek.mjs",
  `export default { name: "peek", params: { lead: 1 }, signals({ close }, { lead }) {
    for (let i = 0; i < 50; i++) console.log("noise"), process.stderr.write("more noise");
    return { entries: close.map((price, row) => +(close[row + lead] > price)) };
  } };`,
);
const both = { closed: ["stdout", "stderr"] };
const cross = "p.csv -s sma-cross -p fast=5";

test("a sweep whose reader has left still writes its report, log and checkpoints, and prints no error", async () => {
  const line = `sweep ${cross},10 --verdict --report a.html --track t --tracker ./runs --checkpoints kept`;
  const { code, stderr } = await quantvine(line, { closed: ["stdout"] });
  expect([code, stderr]).toEqual([0, 'Logged 2 runs to the experiment "t".\n']);
  expect(page("a.html")).toContain("Against luck");
  expect(readdirSync(join(cwd, "kept"))).not.toEqual([]);
});

test.concurrent.each([
  [`sweep ${cross} --json --progress`, 0],
  ["sweep p.csv -s ./peek.mjs -p lead=1:8:1 --engine threads", 0],
  ["sweep p.csv -s ./peek.mjs -p lead=1:8:1 --engine processes", 0],
  [`walk-forward ${cross} --train 100 --test 100 --progress`, 0],
  [`stress ${cross} --generator bootstrap --trials 5 --json`, 0],
  ["risk p.csv --generator bootstrap --trials 200", 0],
  ["inspect p.csv", 0],
  ["check p.csv -s ./peek.mjs --cuts 3", 2],
])("with both pipes closed, %s writes its report and exits with %i", async (line, expected) => {
  const report = `${line.replace(/\W/g, "")}.html`;
  expect((await quantvine(`${line} --report ${report}`, both)).code).toBe(expected);
  expect(page(report)).toContain("Assumptions");
});

test("with both pipes closed, pull writes its file, and a failure is still one", async () => {
  const runs = await Promise.all(
    ["pull p.csv --out q.arrow --progress", "pull none.csv"].map((l) => quantvine(l, both)),
  );
  expect(runs.map(({ code }) => code)).toEqual([0, 1]);
  expect((await loadData(join(cwd, "q.arrow"))).index.length).toBe(300);
});

test("output that cannot be written is a failure, which still leaves the report", async () => {
  const readOnly = openSync(join(cwd, "p.csv"), "r");
  const { code, stderr } = await quantvine(`sweep ${cross} --report b.html`, { stdout: readOnly });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: standard output could not be written: .*\n$/)]);
  expect(existsSync(join(cwd, "b.html"))).toBe(true);
});
