// The part of a walk forward that runs in a worker: every combination on every training window.
import { measureAll, MISHAPS, mishapsOf, type Rows } from "@quantvine/portfolio/internal";
import { openJob, type Batch, type Job } from "../sweep/job.js";
import { Window } from "./window.js";

/** The best combination of a batch, by its number in the grid, and its metric. */
export interface Choice {
  readonly combination: number;
  readonly score: number;
}

/** What some combinations did on one window's training bars. */
export interface Training {
  /** Undefined if none both traded and has a value of the metric. */
  best: Choice | undefined;
  /** How many traded, but have no value of the metric. */
  unscored: number;
  /** How many of those lost everything. */
  ruined: number;
}

export const untrained = (): Training => ({ best: undefined, unscored: 0, ruined: 0 });

const RUINED = 1 << MISHAPS.indexOf("ruined");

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

export async function chooseInBatch(
  { subject, pass, combinations }: Batch,
  job: Job<TrainingTerms>,
): Promise<Training> {
  const { backtester, grid, metrics } = await openJob(job);
  const rows = job.terms.trains[subject]![pass];
  const training = untrained();
  if (!rows || rows.start === rows.end) return training;
  const own = backtester.prepare(subject);
  let window = windows.get(job);
  if (window?.whole !== own || window.rows !== rows)
    windows.set(job, (window = new Window(backtester.strategy, own, rows)));
  for (const combination of combinations) {
    const { portfolio } = window.takeOver(grid.at(combination));
    const choice = { combination, score: measureAll(portfolio, metrics, job.place, true)[0]![0]! };
    if (beats(choice, training.best, metrics[0]!.better) && portfolio.orders.length > 0) training.best = choice;
    // The counts only explain a window without a choice.
    if (training.best || portfolio.orders.length === 0) continue;
    training.unscored++;
    if (mishapsOf(portfolio) & RUINED) training.ruined++;
  }
  return training;
}
