import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { strategySource, workbench } from "./engine-fixtures.js";

const { folder, write, start } = workbench();
const strategy = write("strategy.ts", strategySource);
const home = fileURLToPath(new URL("..", import.meta.url));

async function printed(flags, text) {
  const child = start(process.execPath, [...flags, "--input-type=module", "--eval", text], { cwd: home });
  expect([await child.ended, child.err]).toEqual([0, ""]);
  return JSON.parse(child.out);
}

test("under a capped heap, what cannot fit is refused with its size and a remedy, and what can is done", async () => {
  const big = write("big.csv", "time,close\n");
  const { messages, rows } = await printed(
    ["--max-old-space-size=96"],
    `import { truncateSync } from "node:fs";
     import { findRanges, range } from "@quantvine/core";
     import { readCsv, syntheticPrices } from "@quantvine/data";
     import { bollinger, sma } from "@quantvine/indicators";
     import { futureMean } from "@quantvine/labels";
     import { findPattern } from "@quantvine/patterns";
     import { sweep } from "@quantvine/research";
     import { blockBootstrap, stressTest } from "@quantvine/scenarios";
     import { stopExits } from "@quantvine/signals";
     const data = syntheticPrices({ seed: 1, rows: 100_000, timeframe: "1m" });
     const { close } = data, many = range(2, 5001), stops = range(0.0001, 0.5, 0.0001);
     const search = { pattern: [1, 2, 3], window: 3 };
     truncateSync(${JSON.stringify(big)}, 3e9);
     const requests = {
       "research.maxRuns": () => sweep({ strategy: "sma-cross", data, params: { fast: many, slow: many } }),
       "search option": () => sweep({ strategy: "sma-cross", data, params: { fast: many, slow: range(1, 3900) } }),
       "sweep()": () => sma(close, { window: many }),
       "max-old-space-size": () => bollinger([1, 2], { window: range(1, 500), multiplier: range(1, 500) }),
       "fewer values": () => futureMean(close, { window: many }),
       "give them to sweep": () => stopExits(true, data, { grid: { slStop: stops, tpStop: stops } }),
       "shorter period": () => findRanges(close.column(0).map((_, t) => t % 2 || NaN), { close: close.column(0) }).project({ period: 50_000, extend: true }),
       randomSubset: () => findPattern(close, { ...search, params: { maxWindow: many, minSimilarity: stops } }),
       minSimilarity: () => findPattern(close, { ...search, maxWindow: 1000, minSimilarity: 0 }),
       batches: () => blockBootstrap(data).simulate(2520, { trials: 1e6, seed: 1 }),
       trials: () => stressTest({ strategy: "sma-cross", data, trials: 1e9, generator: "bootstrap" }),
       maxBytes: () => readCsv(${JSON.stringify(big)}),
     };
     const messages = {};
     for (const [remedy, request] of Object.entries(requests))
       messages[remedy] = await Promise.resolve().then(request).then(() => "accepted", (e) => e.code + " " + e.message);
     console.log(JSON.stringify({ messages, rows: sma(close, { window: range(2, 251) }).rows }));`,
  );
  for (const [remedy, message] of Object.entries(messages)) {
    expect(message, remedy).toMatch(/^too-large .*\d [MGT]iB/);
    expect(message).toContain(remedy);
  }
  expect(rows).toBe(100_000);
});

test("a thousand sweeps, with fits that use WebAssembly between them, leak neither memory nor workers", async () => {
  const probe = write(
    "probe.mjs",
    `import { threadId } from "node:worker_threads";
     export default async function () {
       for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 50, gc()));
       const { heapUsed, external, arrayBuffers } = process.memoryUsage();
       return { threadId, heapUsed, external, arrayBuffers };
     }`,
  );
  const [early, late] = await printed(
    ["--expose-gc"],
    `import { readdirSync } from "node:fs";
     import { bicop, fitBicop } from "@quantvine/copulas";
     import { syntheticPrices } from "@quantvine/data";
     import { execute } from "@quantvine/execution";
     import { fitGarch } from "@quantvine/garch";
     import { sweep } from "@quantvine/research";
     import probe from ${JSON.stringify(probe)};
     const sample = bicop({ family: "clayton", parameters: [2] }).simulate(500, { seed: 1 });
     const states = [];
     for (let round = 1; round <= 1200; round++) {
       const data = syntheticPrices({ seed: round, rows: 2000 });
       const engine = round % 2 ? "threads" : "serial";
       await sweep({ strategy: ${JSON.stringify(strategy)}, data, params: { fast: [5, 10], slow: [20, 50] }, engine, workers: 2 });
       fitBicop(sample.column(0), sample.column(1), { families: ["clayton"] });
       fitGarch(sample.column(0), { dist: "t" }).simulate(100, { paths: 20, seed: round });
       if (round !== 200 && round !== 1200) continue;
       const workers = await execute({ module: ${JSON.stringify(probe)} }, 2, { engine: "threads", workers: 2, chunkLength: 1 });
       const memory = [await probe(), ...workers].sort((a, b) => a.threadId - b.threadId);
       const threads = process.platform === "linux" ? readdirSync("/proc/self/task").length : process.report.getReport().workers.length;
       states.push({ memory, threads, listeners: process.eventNames().length });
     }
     console.log(JSON.stringify(states));`,
  );
  // Each sweep's prices take 94 KiB, so keeping them would add 92 MiB. WebAssembly's memory counts as external.
  expect(late.memory.map(({ threadId }) => threadId)).toEqual([0, 1, 2]);
  for (const [thread, memory] of late.memory.entries()) {
    for (const name of ["heapUsed", "external", "arrayBuffers"])
      expect((memory[name] - early.memory[thread][name]) / 2 ** 20, `${name} of thread ${thread}`).toBeLessThan(3);
  }
  expect([late.threads, late.listeners]).toEqual([early.threads, early.listeners]);
});

test("Ctrl-C in the middle of a sweep leaves no process, and no file but whole checkpoints", async () => {
  const rows = Array.from({ length: 5000 }, (_, t) => `${1.7e9 + 86400 * t},${100 + 10 * Math.sin(t / 7)}`);
  write("prices.csv", `time,close\n${rows.join("\n")}\n`);
  const flags = "--param fast=2:200:1 --param slow=201:600:1 --engine processes --workers 2 --checkpoints kept";
  const child = start(
    process.execPath,
    [`${home}../cli/bin/quantvine.js`, ...`sweep prices.csv --strategy sma-cross ${flags} --report r.html`.split(" ")],
    { cwd: folder, detached: true },
  );
  const kept = () => (existsSync(`${folder}/kept`) ? readdirSync(`${folder}/kept`, { recursive: true }) : []);
  await expect.poll(() => kept().length, { timeout: 120_000, interval: 5 }).toBeGreaterThan(4);
  process.kill(-child.pid, "SIGINT");
  expect(await child.ended).not.toBe(0);
  const alive = () =>
    readdirSync("/proc").filter((pid) => {
      if (!/^\d+$/.test(pid) || !existsSync(`/proc/${pid}/stat`)) return false;
      const [state, , group] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1).split(" ");
      return state !== "Z" && Number(group) === child.pid;
    });
  await expect.poll(alive, { timeout: 10_000 }).toEqual([]);
  expect([...readdirSync(folder), ...kept()].filter((name) => /\.(tmp|html)$/.test(name))).toEqual([]);
});

test("Ctrl-C in the middle of writing a file ends the process, and leaves the old file and no part of the new", async () => {
  const path = write("large.bin", "old");
  const code = `import { writeFileWhole } from "@quantvine/core/internal";
    writeFileWhole(${JSON.stringify(path)}, new Uint8Array(5e8), "test");`;
  const child = start(process.execPath, ["--input-type=module", "--eval", code], { cwd: home });
  const parts = () => readdirSync(folder).filter((name) => name.startsWith("large.bin."));
  await expect.poll(parts, { timeout: 60_000, interval: 1 }).toHaveLength(1);
  child.kill("SIGINT");
  expect([await child.ended, parts(), statSync(path).size]).toEqual(["SIGINT", [], 3]);
});
