import { plotOverfitting } from "@quantvine/plot";
import { findLookAhead, judgeSweep } from "@quantvine/research";
import { noteAssumptions } from "../compute/accounts.js";
import { rowsCsv } from "../compute/csv.js";
import { chance, count, METRICS, percent } from "../compute/format.js";
import type { Job } from "../compute/job.js";
import { askTrials, runSweep } from "../compute/trials.js";

export default async function verdictPage(job: Job): Promise<void> {
  const { form, program } = job;
  const { trials, data } = await askTrials(job);
  const options = {
    benchmark: form.choice("verdict.benchmark", "It must beat", { cash: "Cash", holding: "Buying and holding" }),
    resamples: form.integer("verdict.resamples", "Resamples", 499, { min: 99, max: 100_000 }),
    seed: form.integer("seed", "Seed", 1, { min: 0 }),
  };
  form.close();

  const results = await runSweep(job, trials, data);
  program
    .import("research", "findLookAhead", "judgeSweep")
    .add(
      `const verdict = await judgeSweep(results, ${program.literal(options)});`,
      `const check = await findLookAhead({ strategy: ${program.literal(trials.strategy)}, data });`,
    );
  const verdict = await judgeSweep(results, { ...options, onProgress: job.stage("Resampling every backtest") });
  job.stage("Searching for look-ahead");
  const check = await findLookAhead({ strategy: trials.strategy, data });
  const { candidate, passed, pValue, overfitting } = verdict;

  job.showWarnings(verdict);
  job[passed ? "note" : "warn"](...verdict.findings);
  job.facts([
    ["Passed", passed, "verdict.passed"],
    ["p-value", pValue, "verdict.pValue", chance],
    ["Chance of overfitting", overfitting.probability, "verdict.overfitting.probability", percent],
    ["Backtests counted", verdict.trials, "verdict.trials", count],
    ["Look-ahead found", check.leaks, "check.leaks"],
  ]);
  if (candidate) {
    job.figure("The best backtest against luck", plotOverfitting(verdict));
    const rows = (["sharpeRatio", "annualReturn", "maxDrawdown"] as const).map((key) => {
      const [[title, format], { low, high }] = [METRICS[key], candidate.intervals[key]];
      return [title, format(low), format(high)];
    });
    const caption = "Bootstrap intervals of the best backtest's own figures. They do not allow for the search.";
    job.table("95% intervals", ["Figure", "From", "To"], rows, { caption });
  }
  job[check.leaks ? "warn" : "note"](...check.findings);
  job.note(
    "Only this sweep's backtests are counted. Every other grid, strategy or symbol that you have tried makes luck likelier than it says.",
  );
  noteAssumptions(job, results.portfolio(0));
  const { sharpeRatio, deflatedSharpe } = candidate ?? {};
  const figures = { passed, pValue, overfitting: overfitting.probability, trials: verdict.trials };
  job.download(
    "verdict",
    rowsCsv([{ ...figures, ...options, ...candidate?.params, sharpeAboveBenchmark: sharpeRatio, deflatedSharpe }]),
  );
}
