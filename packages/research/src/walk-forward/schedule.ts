import { InputError, isQuantvineError, timeIndex, type TimeIndex } from "@quantvine/core";
import { brandOf, isPlainObject } from "@quantvine/core/internal";
import type { Rows } from "@quantvine/portfolio/internal";
import { splitRows, type SplitOptions, type Splits, type WalkForwardSplitOptions } from "@quantvine/splitting";
import type { Calendar } from "../backtest/calendar.js";

/** The options of the `walkForward` splitter, those of another that `splitter` names, or splits of the same rows. */
export type Schedule = WalkForwardSplitOptions | SplitOptions | Splits;

/** Rows to choose on, and the later ones to trade. */
export interface Step {
  readonly train: Rows;
  readonly test: Rows;
}

const REMEDY = 'Use splits: { train, test }, as in { train: "4 years", test: "1 year" }.';

/** The splits in order of time. Those that one account could not have traded one after another are refused. */
export function stepsOf(given: Schedule, index: TimeIndex, place: string): Step[] {
  const refuse = (expected: string, got?: string): never => {
    throw new InputError({
      code: "bad-splits",
      place,
      argument: "splits",
      value: given,
      expected,
      got,
      remedy: REMEDY,
    });
  };
  if (!isPlainObject(given) && brandOf(given) !== "set of splits") refuse("a splitter's options, or splits");
  const splits = isPlainObject(given)
    ? splitRows(index, { ...given, splitter: given.splitter ?? "walkForward" } as SplitOptions)
    : (given as Splits);
  if (!splits.index.equals(index)) refuse("of the rows of data", "those of other rows");
  if (!splits.sets.includes("train") || !splits.sets.includes("test"))
    refuse('made of the sets "train" and "test"', splits.sets.join(", "));

  const show = ({ start, end }: Rows): string => `${index.format(start)} to ${index.format(end - 1)}`;
  const steps = splits.toArray().map(({ number, sets }) => {
    const [train, test] = [sets.train!, sets.test!].map((ranges) => ({
      start: ranges[0]!.start,
      end: ranges.at(-1)!.end,
    })) as [Rows, Rows];
    if (train.end > test.start)
      refuse(
        "trained on rows before those that they test",
        `split ${number}, which tests ${show(test)} and trains on ${show(train)}`,
      );
    if (
      [sets.train!, sets.test!].some((ranges) => ranges.some(({ start }, i) => i > 0 && start !== ranges[i - 1]!.end))
    )
      refuse("made of unbroken sets", `split ${number}, in which one has a hole`);
    return { train, test };
  });
  steps.sort((a, b) => a.test.start - b.test.start);
  steps.slice(1).forEach(({ test }, i) => {
    const before = steps[i]!.test;
    if (test.start === before.end) return;
    const fault = test.start < before.end ? "overlap" : "leave a gap";
    refuse("of test windows that follow one another", `${show(before)} and ${show(test)}, which ${fault}`);
  });
  return steps;
}

/**
 * One subject's steps, counted in its own bars. Lengths are measured on its own calendar, from its first bar. Splits
 * that name rows of the data are taken as they are, less those in which it has no bar to trade or none yet to choose on.
 */
export function ownSteps(given: Schedule, index: TimeIndex, calendar: Calendar, place: string): Step[] {
  const moved = (steps: Step[], barFrom: (row: number) => number): Step[] => {
    const own = ({ start, end }: Rows): Rows => ({ start: barFrom(start), end: barFrom(end) });
    return steps
      .map(({ train, test }) => ({ train: own(train), test: own(test) }))
      .filter(({ train, test }) => train.end > 0 && test.start < test.end);
  };
  if (!isPlainObject(given) || given.ranges !== undefined || given.labelEnds !== undefined)
    return moved(stepsOf(given, index, place), (row) => calendar.barFrom(row));
  const bars = calendar.index;
  try {
    return stepsOf(given, bars, place);
  } catch (error) {
    if (!isQuantvineError(error) || error.code !== "invalid-split" || !bars.dated) throw error;
    // A halt can outlast a training window. There is then nothing to choose on, and the next window is sat out.
    const unbroken = withoutHalts(bars);
    const barFrom = (row: number): number =>
      row < unbroken.length ? bars.rowAtOrAfter(unbroken.times[row]!) : bars.length;
    return moved(stepsOf(given, unbroken, place), barFrom);
  }
}

/** The steps with a warm-up cut from their training rows, less those that then have no return to choose on. */
export function stepsFrom(steps: Step[], firstBar: number): Step[] {
  if (firstBar === 0) return steps;
  return steps
    .filter(({ train }) => train.end > firstBar + 1)
    .map(({ train, test }) => ({ train: { start: Math.max(train.start, firstBar), end: train.end }, test }));
}

/** An index with its gaps filled at its usual step, or at a longer one where that would take over a million rows. */
function withoutHalts({ times, step, zone }: TimeIndex): TimeIndex {
  const every = Math.max(step, (times.at(-1)! - times[0]!) / 1e6);
  const filled: number[] = [];
  times.forEach((time, bar) => {
    filled.push(time);
    for (let next = time + every; next + every / 2 < times[bar + 1]!; next += every) filled.push(next);
  });
  return timeIndex(filled, { zone });
}
