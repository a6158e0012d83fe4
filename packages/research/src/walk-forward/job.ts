// The part of a walk forward that runs in a worker: every combination on every training window.
import { measureAll, type Rows } from "@quantvine/portfolio/internal";
import { openJob, type Batch, type Job } from "../sweep/job.js";
import { Window } from "./window.js";

/** The best combination of a batch, by its number in the grid, and its metric. */
export interface Choice {
  readonly combination: number;
  readonly score: number;
}

export interface TrainingTerms {
  /** For each subject, each pass's training bars. One with fewer windows than others sits the last passes out. */
  readonly trains: readonly (readonly Rows[])[];
}

/** Whether a choice beats another. Of equal ones, the first in the grid does. */
export function beats(choice: Choice, other: Choice | undefined, better: "higher" | "lower"): boolean {
  if (Number.isNaN(choice.score) || !other) return !Number.isNaN(choice.score);
  if (choice.score === other.score) return choice.combination < other.combination;
  return better === "higher" ? choice.score > other.score : choice.score < other.score;
}

/** Each job's latest window, which holds the indicators that its batches share. */
const windows = new WeakMap<object, Window>();

/** Gives nothing if no combination both traded and has a value of the metric. */
export async function chooseInBatch(
  { subject, pass, combinations }: Batch,
  job: Job<TrainingTerms>,
): Promise<Choice | undefined> {
  const { backtester, grid, metrics } = await openJob(job);
  const rows = job.terms.trains[subject]![pass];
  if (!rows || rows.start === rows.end) return undefined;
  const own = backtester.prepare(subject);
  let window = windows.get(job);
  if (window?.whole !== own || window.rows !== rows)
    windows.set(job, (window = new Window(backtester.strategy, own, rows)));
  let best: Choice | undefined;
  for (const combination of combinations) {
    const { portfolio } = window.takeOver(grid.at(combination));
    const choice = { combination, score: measureAll(portfolio, metrics, job.place, true)[0]![0]! };
    if (beats(choice, best, metrics[0]!.better) && portfolio.orders.length > 0) best = choice;
  }
  return best;
}
