import { isQuantvineError, QuantvineError, restoreSettings, type Warning } from "@quantvine/core";
import { checkOptions, Records, type FieldData } from "@quantvine/core/internal";
import { sweptNames } from "../sweep/combinations.js";
import { checkFieldNames, makeContext, type SweepContext } from "../sweep/context.js";
import { dispatch } from "../sweep/dispatch.js";
import { RUN_OPTIONS, TRIAL_OPTIONS } from "../sweep/options.js";
import { firstBarsOf } from "../sweep/starts.js";
import { joinWalks } from "./accounts.js";
import { beats, chooseInBatch, untrained, type Choice, type Training } from "./job.js";
import { makeResults, type WalkForwardResults, type WalkForwardWindow } from "./results.js";
import { ownSteps, stepsFrom, type Schedule, type Step } from "./schedule.js";
import { stitch } from "./stitch.js";
import type { WalkForwardOptions } from "./walk-forward.js";
import { warningsOfWalk } from "./warnings.js";

const place = "walkForward";
const ROW_FIELDS = ["trainStartRow", "trainLastRow", "testStartRow", "testLastRow"] as const;
const FIGURE_FIELDS = ["inSample", "outOfSample", "testReturn"] as const;

function windowRecords(
  { backtester, grid }: SweepContext,
  windows: readonly WalkForwardWindow[],
  choices: readonly (Choice | undefined)[],
): WalkForwardResults["windows"] {
  const listed = (values: unknown[]): FieldData =>
    values.every((value) => typeof value === "number")
      ? Float64Array.from(values)
      : { codes: Uint32Array.from(values.keys()), values };
  const own = (name: keyof WalkForwardWindow): [string, FieldData] => [
    name,
    listed(windows.map((window) => window[name])),
  ];
  const chosen = choices.map((choice) => choice && grid.at(choice.combination));
  const params = grid.names.map((name): [string, FieldData] => [name, listed(chosen.map((values) => values?.[name]))]);
  const fields = Object.fromEntries([own("symbol"), ...ROW_FIELDS.map(own), ...params, ...FIGURE_FIELDS.map(own)]);
  return new Records(fields, { index: backtester.prices.close.index, labels: [] });
}

/** Each subject's steps. One that is too short for the schedule has none, as long as another shows that it is sound. */
function scheduleAll(context: SweepContext, splits: Schedule): Step[][] {
  const { backtester } = context;
  const { subjects, prices } = backtester;
  const refusals: unknown[] = [];
  const all = subjects.map((_, subject) => {
    const { calendar, prices: own } = backtester.prepare(subject);
    try {
      const isPriced = own.close.columns.some((close) => close.some((price) => !Number.isNaN(price)));
      const steps = isPriced ? ownSteps(splits, prices.close.index, calendar, place) : [];
      return stepsFrom(steps, Math.max(...firstBarsOf(context, subject)));
    } catch (error) {
      if (!isQuantvineError(error) || error.code === "bad-splits") throw error;
      refusals.push(error);
      return [];
    }
  });
  if (all.some((steps) => steps.length > 0)) return all;
  const message = `${place}: no symbol has prices both in a test window and before it. Check the data, the splits and any tradeFrom.`;
  throw refusals[0] ?? new QuantvineError("bad-splits", message);
}

export async function walk(options: WalkForwardOptions): Promise<WalkForwardResults> {
  checkOptions(options, [...TRIAL_OPTIONS, "splits", "metric", ...RUN_OPTIONS], place);
  const context = await makeContext(options, [options.metric ?? "sharpeRatio"], place);
  const { backtester, grid, combinations, settings } = context;
  const metric = context.metrics[0]!;
  checkFieldNames(["symbol", ...ROW_FIELDS, ...FIGURE_FIELDS], grid.names, place);
  const courses = scheduleAll(context, options.splits).map((steps) => ({
    steps,
    trainings: steps.map(untrained),
    choices: Array.from<Choice | undefined>({ length: steps.length }),
  }));

  const passes = courses.reduce((most, { steps }) => Math.max(most, steps.length), 0);
  const onResult = ({ best, unscored, ruined }: Training, first: number): void => {
    const slot = Math.floor(first / combinations.length);
    const { choices, trainings } = courses[Math.floor(slot / passes)]!;
    const [step, training] = [slot % passes, trainings[slot % passes]];
    if (!training) return;
    if (best && beats(best, training.best, metric.better)) choices[step] = training.best = best;
    training.unscored += unscored;
    training.ruined += ruined;
  };
  const terms = { trains: courses.map(({ steps }) => steps.map(({ train }) => train)) };
  await dispatch(
    context,
    { place, task: chooseInBatch, name: "chooseInBatch", terms, passes, effort: 2, onResult },
    options,
  );

  return restoreSettings(settings, () => {
    const walks = courses.map(({ steps, choices }, subject) =>
      steps.length > 0 ? stitch(context, subject, steps, choices) : undefined,
    );
    const portfolio = joinWalks(backtester, walks, "portfolio");
    const figures = {
      strategy: backtester.strategy.name,
      metric: metric.name,
      swept: sweptNames(grid),
      combinations: combinations.length,
      windows: windowRecords(
        context,
        walks.flatMap((own) => own?.windows ?? []),
        courses.flatMap(({ choices }) => choices),
      ),
      portfolio,
      holding: joinWalks(backtester, walks, "holding"),
    };
    const warnings = (): Warning[] => restoreSettings(settings, () => warningsOfWalk(context, courses, portfolio));
    return makeResults(
      figures,
      backtester.subjects,
      courses.map(({ trainings }) => trainings),
      warnings,
    );
  });
}
