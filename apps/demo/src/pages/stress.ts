import { plotScenarios, plotStress } from "@quantvine/plot";
import { pricePaths, stressTest } from "@quantvine/scenarios";
import { noteAssumptions } from "../compute/accounts.js";
import { rowsCsv } from "../compute/csv.js";
import type { Value } from "../compute/form.js";
import { count, METRICS, percent, ratio, type MetricKey } from "../compute/format.js";
import type { Job } from "../compute/job.js";
import { DATA } from "../compute/program.js";
import { askCosts, askStrategy } from "../compute/trials.js";

const GENERATORS = { copulaGarch: "Copula-GARCH", bootstrap: "Block bootstrap" };
const CHECKS = { growth: "Growth a year", volatility: "Volatility a year", worstBar: "Worst bar" };
const FAN = { steps: 250, trials: 500 };

export default async function stressPage(job: Job): Promise<void> {
  const { form, program } = job;
  const { strategy, data } = await askStrategy(job);
  const params: Record<string, Value> = {};
  for (const [name, initial] of Object.entries(strategy.params ?? {})) {
    const more = !strategy.grid?.[name];
    const value = form.value(`params.${strategy.name}.${name}`, name, initial as Value, { more });
    if (!more || value !== initial) params[name] = value;
  }
  const options = {
    strategy: strategy.name,
    params,
    portfolio: askCosts(job),
    generator: form.choice("stress.generator", "Markets from", GENERATORS),
    trials: form.integer("stress.trials", "Markets", 200, { min: 20, max: 100_000 }),
    seed: form.integer("seed", "Seed", 1, { min: 0 }),
  };
  form.close();

  program
    .import("scenarios", "stressTest")
    .add(
      `const stress = await stressTest(${program.literal({ data: DATA, ...options })});`,
      'const sharpe = stress.distribution("sharpeRatio");',
      'const drawdown = stress.distribution("maxDrawdown");',
    );
  const stress = await stressTest({ ...options, data, onProgress: job.stage("Trading each market") });
  const [sharpe, drawdown] = [stress.distribution("sharpeRatio"), stress.distribution("maxDrawdown")];

  job.showWarnings(stress);
  job.facts([
    ["Sharpe ratio in history", sharpe.history, "sharpe.history", ratio],
    ["Median Sharpe ratio", sharpe.median, "sharpe.median", ratio],
    ["Chance to beat holding's Sharpe", sharpe.beatsHolding, "sharpe.beatsHolding", percent],
    ["Drawdown in history", drawdown.history, "drawdown.history", percent],
    ["Drawdown, 5th percentile", drawdown.p5, "drawdown.p5", percent],
  ]);
  job.figure("Sharpe ratio over the markets", plotStress(stress, { metric: "sharpeRatio" }), { half: true });
  job.figure("Max drawdown over the markets", plotStress(stress, { metric: "maxDrawdown" }), { half: true });
  job.table(
    `Over ${count(stress.trials)} markets`,
    ["Figure", "History", "5%", "Median", "95%", "Holding's median", "Undefined"],
    stress.stats.map(({ metric, history, p5, median, p95, holdingMedian, missing }) => {
      const [title, format] = METRICS[metric as MetricKey];
      return [title, ...[history, p5, median, p95, holdingMedian].map(format), count(missing)];
    }),
    {
      caption: `Made by: ${stress.generator}. Such markets keep the volatility of history but not its long trends, so they show risk more than edge.`,
    },
  );

  const onProgress = job.stage("Simulating the prices ahead");
  const cube = await stress.model.simulate(FAN.steps, { trials: FAN.trials, seed: options.seed, onProgress });
  const [asset] = cube.names;
  job.figure(`${asset} over the next ${FAN.steps} bars`, plotScenarios(pricePaths(cube), { asset, title: "" }), {
    caption: `${FAN.trials} paths from the same model, as multiples of the last close.`,
  });
  job.table(
    "Do the markets resemble the real one?",
    ["Symbol", "Figure", "History", "5%", "Median", "95%"],
    stress.markets.map(({ symbol, figure, history, p5, median, p95 }) => [
      symbol,
      CHECKS[figure],
      ...[history, p5, median, p95].map(percent),
    ]),
  );
  noteAssumptions(job, stress.portfolio("history", stress.symbols[0]));
  job.download("stress-markets", rowsCsv(stress.toArray()));
  job.download("stress-summary", rowsCsv(stress.stats));
}
