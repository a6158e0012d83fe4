// Pulls and sweeps in one command, in a folder where the command and the Yahoo plugin are installed.
import { createServer } from "node:http";
import { join } from "node:path";
import { expect } from "vitest";
import { run, writeFiles } from "./outside.js";

const DAYS = [2, 3, 4, 5, 8, 9, 10, 11];
// The price drops by a dividend of 2 on the fifth day, and gains 10% on the last. Yahoo scales the closes before it by 98 / 100.
const close = [100, 100, 100, 100, 98, 98, 98, 107.8];
const adjclose = [98, 98, 98, 98, 98, 98, 98, 107.8];

const chart = {
  meta: { exchangeTimezoneName: "America/New_York", dataGranularity: "1d" },
  timestamp: DAYS.map((day) => Date.UTC(2024, 0, day, 14, 30) / 1000),
  indicators: {
    quote: [{ open: close, high: close, low: close, close, volume: close.map(() => 1e6) }],
    adjclose: [{ adjclose }],
  },
};

export async function sweepYahoo(project) {
  const server = createServer((_, response) =>
    response
      .writeHead(200, { "content-type": "application/json" })
      .end(JSON.stringify({ chart: { result: [chart], error: null } })),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  writeFiles(project, {
    "hold.js": `
      import { isMainThread } from "node:worker_threads";
      import { defineStrategy } from "@quantvine/research";
      // It trades on a worker alone.
      export default defineStrategy({
        name: "hold",
        params: { row: 0 },
        signals: ({ close }, { row }) => ({ entries: Uint8Array.from(close, (_, t) => t === row && !isMainThread) }),
      });`,
  });
  const line = `sweep yahoo:SPY --start 2024-01-01 --end 2024-01-13 --source-option baseUrl=http://127.0.0.1:${server.address().port}
    --strategy ./hold.js --param row=0,1 --engine threads --json`;
  const returns = async (...more) => {
    const output = await run(project, join(project, "node_modules/.bin/quantvine"), ...line.split(/\s+/), ...more);
    return JSON.parse(output).results.map(({ totalReturn }) => totalReturn);
  };
  try {
    // A share bought at 100 becomes 100 / 98 shares with the dividend put back in, and each ends at 107.8.
    expect(await returns()).toEqual([expect.closeTo(0.1, 12), expect.closeTo(0.1, 12)]);
    expect(await returns("--no-adjust")).toEqual([expect.closeTo(0.078, 12), expect.closeTo(0.078, 12)]);
  } finally {
    server.close();
  }
}
