import type { Frame } from "@quantvine/core";
import type { Data } from "@quantvine/data";
import { copulaPairs, pairWeights, rollingMomentum, rollingVolumeProfile, scoreSignals } from "@quantvine/factors";
import { plotEquity, plotScores } from "@quantvine/plot";
import { fromOrders, fromSignals, type Portfolio } from "@quantvine/portfolio";
import { accountFacts, noteAssumptions } from "../compute/accounts.js";
import { seriesCsv } from "../compute/csv.js";
import { fixed, percent } from "../compute/format.js";
import type { Job } from "../compute/job.js";
import { chooseSymbol, openMarket } from "../compute/market.js";
import { Code, DATA } from "../compute/program.js";
import { askSplits } from "../compute/splits.js";
import { askCosts } from "../compute/trials.js";

const FACTORS = { momentum: "Momentum", volume: "Volume profile", pairs: "Copula pairs" };

function askLevels({ form }: Job, factor: string, entry: number): { longEntry: number; longExit: number } {
  return {
    longEntry: form.number(`factors.${factor}.entry`, "Enter above", entry, {
      min: 0,
      max: 1,
      hint: "A short mirrors it",
    }),
    longExit: form.number(`factors.${factor}.exit`, "Exit below", 0, { min: -1, max: 1 }),
  };
}

function showAccount(job: Job, data: Data, scores: Frame, backtest: Portfolio, scoreFigure: () => void): void {
  const held = backtest.metric("benchmarkReturn")[0]!;
  job.showWarnings(backtest);
  job.facts([
    ...accountFacts(backtest, "backtest"),
    ["Holding's total return", held, 'backtest.metric("benchmarkReturn")[0]', percent],
  ]);
  scoreFigure();
  job.figure("Value", plotEquity(backtest), {
    caption: "The account waits in cash for the first score, while holding starts at once.",
  });
  noteAssumptions(job, backtest);
  job.download(
    "scores",
    seriesCsv(
      data.index,
      data.symbols.map((symbol, col) => [symbol, scores.column(col)]),
    ),
  );
  job.download("trades", backtest.trades.toCsv());
}

async function scoreOneSymbol(job: Job, factor: "momentum" | "volume"): Promise<void> {
  const { form, program } = job;
  const data = chooseSymbol(job, await openMarket(job));
  const window = form.integer("factors.window", "Window", 250, { min: 2, hint: "Bars" });
  const levels = askLevels(job, factor, 0.3);
  const rule = {
    ...levels,
    direction: form.choice("factors.direction", "Trade", { longOnly: "Long only", both: "Long and short" }),
  };
  const costs = askCosts(job);
  form.close();

  const [name, score] = factor === "momentum" ? ["rollingMomentum", "data.close"] : ["rollingVolumeProfile", "data"];
  program
    .import("factors", name, "scoreSignals")
    .import("portfolio", "fromSignals")
    .add(
      `const scores = ${name}(${score}, { window: ${window} });`,
      `const signals = scoreSignals(scores, ${program.literal(rule)});`,
      `const backtest = fromSignals({ ...signals, ${program
        .literal({ data: DATA, ...costs })
        .slice(1)
        .trimStart()});`,
    );
  const scores =
    factor === "momentum" ? rollingMomentum(data.close, { window }) : rollingVolumeProfile(data, { window });
  const signals = scoreSignals(scores, rule);
  const thresholds = [
    ...new Set([levels.longEntry, levels.longExit, ...(rule.direction === "both" ? [-levels.longEntry] : [])]),
  ];
  showAccount(job, data, scores, fromSignals({ ...signals, data, ...costs }), () =>
    job.figure(
      `${FACTORS[factor]} and its signals`,
      plotScores(scores, { close: data.close, thresholds, signals, title: "" }),
    ),
  );
}

async function scorePairs(job: Job): Promise<void> {
  const { form, program } = job;
  const data = await openMarket(job, 2);
  const options = {
    pairs: form.integer("factors.pairs", "Pairs", 1, { max: Math.floor(data.symbols.length / 2) }),
    splits: askSplits(job, "factors", data.index),
  };
  const levels = askLevels(job, "pairs", 0.6);
  const account = { sizeType: "targetPercent", cashSharing: true, ...askCosts(job) } as const;
  form.close();

  program
    .import("factors", "copulaPairs", "pairWeights")
    .import("portfolio", "fromOrders")
    .add(
      `const pairs = copulaPairs(data.close, ${program.literal(options)});`,
      `const size = pairWeights(pairs, ${program.literal(levels)});`,
      `const backtest = fromOrders(${program.literal({ data: DATA, size: new Code("size"), ...account })});`,
    );
  const pairs = copulaPairs(data.close, { ...options, onProgress: job.stage("Fitting each window's pairs") });
  job.warn(
    ...new Set(
      pairs.windows.flatMap(({ skipped }) =>
        skipped.map(({ first, second, reason }) => `${first} and ${second} were skipped: ${reason}`),
      ),
    ),
  );
  showAccount(job, data, pairs.scores, fromOrders({ data, size: pairWeights(pairs, levels), ...account }), () => {
    job.figure("Scores", plotScores(pairs.scores), {
      caption: "High means cheap beside its partner. An asset in no pair has no score.",
    });
    const rows = pairs.windows.flatMap(({ start, pairs: chosen }) =>
      chosen.map(({ first, second, copula }) => [
        data.index.format(start),
        `${first}, ${second}`,
        copula.name,
        fixed(3)(copula.tau),
      ]),
    );
    job.table("Each window's pairs", ["Traded from", "Pair", "Copula", "Kendall's τ"], rows);
  });
}

export default async function factorsPage(job: Job): Promise<void> {
  const factor = job.form.choice("factors.factor", "Factor", FACTORS);
  await (factor === "pairs" ? scorePairs(job) : scoreOneSymbol(job, factor));
}
