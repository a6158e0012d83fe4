import type { Warning } from "@quantvine/core";
import { spread } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { counted, MISHAPS, someOf } from "@quantvine/portfolio/internal";
import { Probe } from "../look-ahead/probe.js";
import type { SweepContext } from "../sweep/context.js";
import { warningsOfPrices } from "../sweep/warnings.js";
import type { Choice, Training } from "./job.js";
import type { Step } from "./schedule.js";

/** One subject's windows, with what was chosen for each. */
export interface Course {
  readonly steps: readonly Step[];
  readonly trainings: readonly Training[];
  readonly choices: readonly (Choice | undefined)[];
}

// A strategy is run once for each cut, so these bound the check at about 200 backtests.
const MOST_SUBJECTS = 4;
const MOST_WINNERS = 3;
const CUTS = 8;

/** Whether what a winner decides on a bar depends on there being a later one, as when it reads the next bar's time. */
function lookAheadOf({ backtester, grid }: SweepContext, position: number, { steps, choices }: Course): Warning[] {
  const subject = backtester.prepare(position).upTo(steps.at(-1)!.test.end);
  const winners = [...new Set(choices.flatMap((choice) => choice?.combination ?? []))];
  const seams = spread(steps, CUTS).map(({ test }) => test.start - 1);
  for (const combination of spread(winners, MOST_WINNERS)) {
    let probe: Probe;
    try {
      probe = new Probe(backtester.strategy, subject, grid.at(combination));
    } catch {
      // It is random, or cannot run on bars that it was never chosen for. Neither says that it looks ahead.
      continue;
    }
    probe.searchEndings(seams, steps[0]!.test.start, CUTS);
    if (!probe.first) continue;
    const { signal, row, cutRow } = probe.first;
    const { index } = subject.prices.close;
    const at = (bar: number): string => `${index.dated ? "" : "row "}${index.format(bar)}`;
    const message = `The strategy looks ahead: on ${subject.name}, its "${signal}" at ${at(row)} changes when the bars after ${at(cutRow)} are removed. Each window hides the bars after it, so the figures depend on where windows end. To act on the last bar of a day, week or month, use periodEnds, and pass it the index itself: index.times does not know when the next bar is due. For other leaks, run findLookAhead.`;
    return [{ code: "look-ahead", message }];
  }
  return [];
}

/** Windows that were sat out after ruin in training. The stitched account shows nothing of that. */
function ruinInTraining(subjects: readonly string[], courses: readonly Course[]): Warning[] {
  const counts = courses.map(({ trainings }) => trainings.filter(({ best, ruined }) => !best && ruined > 0).length);
  const struck = subjects.filter((_, position) => counts[position]! > 0);
  if (struck.length === 0) return [];
  const windows = counts.reduce((sum, count) => sum + count, 0);
  const message = `Combinations lost everything on the training rows of ${counted(windows, "window")} of ${someOf(struck)}, and none was left to choose. The account stayed in cash there, so its figures do not show that risk. Use less leverage, or a stop.`;
  return [{ code: "ruined", message }];
}

export function warningsOfWalk(context: SweepContext, courses: readonly Course[], portfolio: Portfolio): Warning[] {
  const { subjects } = context.backtester;
  const positions = [...subjects.keys()];
  const walked = positions.filter((position) => courses[position]!.steps.length > 0);
  const warnings: Warning[] = [];
  for (const position of spread(walked, MOST_SUBJECTS))
    if (warnings.length === 0) warnings.push(...lookAheadOf(context, position, courses[position]!));
  warnings.push(...portfolio.warnings.filter(({ code }) => (MISHAPS as readonly string[]).includes(code)));
  warnings.push(...ruinInTraining(subjects, courses), ...warningsOfPrices(context, walked));
  const short = subjects.filter((_, position) => !walked.includes(position));
  if (short.length > 0) {
    const message = `There are too few bars of ${someOf(short)} for one training and one test window, so nothing of ${short.length > 1 ? "them" : "it"} was traded. Shorten the windows, or leave ${short.length > 1 ? "them" : "it"} out.`;
    warnings.push({ code: "too-few-rows", message });
  }
  return warnings;
}
