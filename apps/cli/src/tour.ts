// What `npm start` runs: from the real S&P 500 prices that come with vega-datasets, a development dependency, to a verdict.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { range } from "@quantvine/core";
import { readCsv } from "@quantvine/data";
import { saveHtml, sweepReport } from "@quantvine/plot";
import { judgeSweep, sweep, walkForward, type Params, type SweepResults } from "@quantvine/research";
import { toMarket } from "./market.js";
import { outliveReaders, withProgress } from "./output.js";
import { addedWarnings, sweepTable } from "./sweep-table.js";
import { walkForwardText } from "./walk-forward-text.js";
import { textWithoutWarnings, warnOnce } from "./warnings.js";

outliveReaders();
const file = fileURLToPath(new URL("../node_modules/vega-datasets/data/sp500-2000.csv", import.meta.url));
const { data, facts } = await toMarket(await readCsv(file), { adjust: true });
const params = { fast: range(2, 100, 2), slow: range(10, 300, 4) };
const trials = { strategy: "sma-cross", data, params, portfolio: { fees: 0.001 }, engine: "threads" };
const flagsFor = (fast: string, slow: string): string =>
  `sp500-2000.csv --strategy sma-cross --param fast=${fast} --param slow=${slow} --fees 0.001`;
const flags = flagsFor("2:100:2", "10:300:4");
// Walking forward sweeps every window anew, so a coarser grid keeps the tour short.
const coarse = { fast: range(5, 100, 5), slow: range(10, 300, 10) };

console.log(`\n1. Try every pair of moving averages.\n$ quantvine sweep ${flags}\n`);
const started = performance.now();
const results: SweepResults = await withProgress(true, "backtests", (onProgress) =>
  sweep<Params, string>({ ...trials, onProgress }),
);
const seconds = (performance.now() - started) / 1000;
const [top, warned] = [results.best("sharpeRatio", { count: 5 }), warnOnce({})];
console.log(warned(sweepTable(results, { top, metric: "sharpeRatio", seconds }), top.warnings));

console.log(
  `2. Choose the pair from the past alone.\n$ quantvine walk-forward ${flagsFor("5:100:5", "10:300:10")} --train "4 years" --test "2 years"\n`,
);
const walk = await withProgress(true, "training backtests", (onProgress) =>
  walkForward({ ...trials, params: coarse, splits: { train: "4 years", test: "2 years" }, onProgress }),
);
console.log(warned(walkForwardText(walk), walk.warnings));

console.log(`3. Ask whether the best pair is more than luck.\n$ quantvine sweep ${flags} --verdict\n`);
const verdict = await withProgress(true, "backtests resampled", (onProgress) => judgeSweep(results, { onProgress }));
console.log(warned(textWithoutWarnings(verdict), addedWarnings(verdict, top)));

const report = resolve("out", "report.html");
saveHtml(sweepReport(results, { verdict, walkForward: walk, assumptions: facts }), report);
console.log(`The report is in ${report}\n\nIn short:\n${walk.findings[0]}\n${verdict.findings[0]}`);
