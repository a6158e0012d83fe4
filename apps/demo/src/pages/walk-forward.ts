import { plotDrawdown, plotEquity, plotSplits, plotWalkForward } from "@quantvine/plot";
import { walkForward } from "@quantvine/research";
import { splitRows } from "@quantvine/splitting";
import { accountFacts, holdingFact, noteAssumptions } from "../compute/accounts.js";
import { count, percent, plain, ratio } from "../compute/format.js";
import type { Job } from "../compute/job.js";
import { DATA } from "../compute/program.js";
import { askSplits } from "../compute/splits.js";
import { askTrials, checkSize } from "../compute/trials.js";

export default async function walkForwardPage(job: Job): Promise<void> {
  const { trials, data } = await askTrials(job);
  const splits = askSplits(job, "walk", data.index);
  job.form.close();
  checkSize(trials);

  const { program } = job;
  const options = { ...trials, splits };
  program
    .import("research", "walkForward")
    .add(`const walk = await walkForward(${program.literal({ data: DATA, ...options })});`);
  const walk = await walkForward({ ...options, data, onProgress: job.stage("Sweeping each training window") });
  const { portfolio, holding, windows, swept } = walk;

  job.showWarnings(walk);
  job.note(...walk.findings);
  job.facts(
    [
      ...accountFacts(portfolio, "walk.portfolio"),
      holdingFact(holding, "walk.holding"),
      ["Windows", windows.length, "walk.windows.length", count],
    ],
    "Out of sample",
  );
  job.figure("Value out of sample", plotEquity(portfolio, { benchmark: holding, height: 340 }), { half: true });
  job.figure("In sample and out of sample", plotWalkForward(walk, { height: 340 }), { half: true });
  job.figure("Drawdown out of sample", plotDrawdown(portfolio, { benchmark: holding, height: 340 }), { half: true });
  job.figure("Windows", plotSplits(splitRows(data.index, { splitter: "walkForward", ...splits }), { height: 340 }), {
    half: true,
  });
  job.table(
    "What each window chose",
    ["Traded from", ...swept, "Sharpe ratio in sample", "Out of sample", "Return"],
    windows
      .toArray()
      .map((window) => [
        data.index.format(window.testStartRow),
        ...swept.map((name) => plain(window[name])),
        ratio(window.inSample),
        ratio(window.outOfSample),
        percent(window.testReturn),
      ]),
  );
  noteAssumptions(job, portfolio);
  job.download("windows", windows.toCsv());
  job.download("trades-out-of-sample", portfolio.trades.toCsv());
}
