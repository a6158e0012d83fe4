import { selectColumns } from "@quantvine/core";
import "@quantvine/factors/register";
import { classifiers, metaModel } from "@quantvine/meta-model";
import { plotChoices, plotConfusion, plotSeries } from "@quantvine/plot";
import { strategies } from "@quantvine/research";
import { noteAssumptions } from "../compute/accounts.js";
import { seriesCsv } from "../compute/csv.js";
import { count, METRIC_KEYS, METRICS, percent, ratio } from "../compute/format.js";
import type { Job } from "../compute/job.js";
import { openMarket } from "../compute/market.js";
import { DATA } from "../compute/program.js";
import { askSplits } from "../compute/splits.js";
import { askCosts } from "../compute/trials.js";

export default async function metaModelPage(job: Job): Promise<void> {
  const { form, program } = job;
  const data = await openMarket(job);
  const bases = strategies.names().filter((name) => {
    const builtIn = !strategies.pluginOf(name);
    return form.flag(`meta.base.${name}`, name, builtIn, { hint: "At its defaults", more: !builtIn });
  });
  const window = form.integer("meta.window", "Judge over", Math.min(60, Math.ceil(data.index.length / 50) + 5), {
    min: 2,
    hint: "Bars, by Sharpe ratio",
  });
  const options = {
    bases,
    window,
    // With the target wholly ahead, accuracy is not inflated by rows that are already past.
    nSteps: window,
    classifier: form.choice("meta.classifier", "Classifier", classifiers.names()),
    splits: askSplits(job, "meta", data.index),
    portfolio: askCosts(job),
  };
  form.close();

  if (bases.some((name) => strategies.pluginOf(name))) program.import("factors/register");
  program
    .import("meta-model", "metaModel")
    .add(`const meta = await metaModel(${program.literal({ data: DATA, ...options })});`);
  const meta = await metaModel({ ...options, data, onProgress: job.stage("Training on each window") });
  const { comparison, portfolio } = meta;

  job.showWarnings(meta);
  job.note(...meta.findings);
  job.facts([
    ["Sharpe ratio", portfolio.metric("sharpeRatio")[0]!, 'meta.portfolio.metric("sharpeRatio")[0]', ratio],
    ["Total return", portfolio.metric("totalReturn")[0]!, 'meta.portfolio.metric("totalReturn")[0]', percent],
    ["Accuracy", meta.accuracy, "meta.accuracy", percent],
    ["Guessing the commonest", meta.majorityAccuracy, "meta.majorityAccuracy", percent],
    ["Guessing the leader", meta.leaderAccuracy, "meta.leaderAccuracy", percent],
    ["Switches", meta.switches, "meta.switches", count],
  ]);
  const accounts = comparison.groups.map(({ strategy }) => String(strategy));
  // The bases come first, so that each has the same colour in every figure.
  const order = [...new Set([...meta.bases, ...accounts])];
  const values = plotSeries(
    selectColumns(
      comparison.value(),
      order.map((name) => accounts.indexOf(name)),
    ),
  );
  for (const { name, line } of values.data) Object.assign(line as object, { width: name === "meta-model" ? 2.8 : 1.1 });
  job.figure("Value out of sample", values);
  job.figure("Choices", plotChoices(meta), {
    caption: "How likely the model thought each strategy to do best next, its choice, and the one that did.",
  });
  job.figure("Predictions against targets", plotConfusion(meta), { half: true });
  const figures = METRIC_KEYS.filter((key) => key !== "annualReturn").map(
    (key) => [...METRICS[key], comparison.metric(key)] as const,
  );
  job.table(
    "On the same bars, at the same costs",
    ["Account", ...figures.map(([title]) => title)],
    accounts.map((account, group) => [account, ...figures.map(([, format, values]) => format(values[group]!))]),
    { half: true },
  );
  noteAssumptions(job, portfolio);
  const chances = meta.bases.map((name, col) => [`probability of ${name}`, meta.probabilities.column(col)] as const);
  job.download(
    "meta-model-choices",
    seriesCsv(data.index, [["choice", Array.from(meta.predictions, (base) => meta.bases[base])], ...chances]),
  );
  job.download("meta-model-report", meta.report.toCsv());
}
