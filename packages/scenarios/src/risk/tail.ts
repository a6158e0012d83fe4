import type { NumberArray, Warning } from "@quantvine/core";
import {
  checkInteger,
  checkNumber,
  checkOptions,
  percent,
  quantileOf,
  shortPercent,
  toNumbers,
} from "@quantvine/core/internal";
import { whole } from "../warnings.js";
import { withText } from "./text.js";

/** How far into the tail. */
export interface LevelOptions {
  /** The confidence: at 0.99, one outcome in a hundred is worse than the value at risk. Default: 0.95. */
  level?: number;
}

/** The left tail of some returns. Both figures are returns, so a loss is negative, as in a portfolio's metrics. */
export interface TailRisk {
  /** The confidence, such as 0.95. */
  level: number;
  /** The quantile at `1 - level`, interpolated linearly. */
  valueAtRisk: number;
  /**
   * The mean of the worst `1 - level` of the outcomes; the one on the edge counts in part. A portfolio's metric of this
   * name averages whole returns: on 30 whose worst are -10% and -2%, that gives -6% and this -7.33%.
   */
  expectedShortfall: number;
  /** The sampling error of the shortfall, for independent trials. It says nothing of the model's own error. */
  shortfallError: number;
  /** The number of outcomes. */
  trials: number;
  /** Those of the cube that the outcomes came from. `toString()` shows them under the figures. */
  warnings?: readonly Warning[];
}

const inherited = new WeakMap<object, readonly Warning[]>();

/** Lets {@link tailRisk} repeat the warnings of what some returns were made from. */
export function passWarnings(returns: Float64Array, warnings: readonly Warning[]): Float64Array {
  inherited.set(returns, warnings);
  return returns;
}

export function toLevel({ level = 0.95 }: LevelOptions, place: string): number {
  checkNumber(level, {
    place,
    argument: "level",
    min: 0.5,
    below: 1,
    remedy: "Give the confidence: 0.99 for the worst 1%.",
  });
  return level;
}

export function checkTrials(trials: number, level: number, argument: string, place: string): void {
  const remedy = `With fewer, no outcome lies beyond the level ${level}.`;
  checkInteger(trials, { place, argument, min: Math.ceil(1 / (1 - level) - 1e-6), remedy });
}

/** Checks nothing. */
export function tailOf(returns: Float64Array, level: number): Omit<TailRisk, "warnings"> {
  const trials = returns.length;
  const valueAtRisk = quantileOf(returns, 1 - level);
  const mass = (1 - level) * trials;
  // The shortfall is the outcome on the edge, less the mean excess loss beyond it.
  const edge = quantileOf(returns, Math.min(1, Math.floor(mass) / (trials - 1)));
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < trials; i++) {
    const excess = edge - returns[i]!;
    if (!(excess > 0)) continue;
    sum += excess;
    squares += excess * excess;
  }
  const shortfallError = Math.sqrt(squares - (sum * sum) / trials) / mass;
  return { level, valueAtRisk, expectedShortfall: edge - sum / mass, shortfallError, trials };
}

export function riskOf(returns: Float64Array, level: number, warnings: readonly Warning[]): Required<TailRisk> {
  const tail = tailOf(returns, level);
  const text = (): string =>
    `Value at risk at ${shortPercent(level)}: ${percent(tail.valueAtRisk)}. Expected shortfall: ${percent(tail.expectedShortfall)}, with a sampling error of ${percent(tail.shortfallError)} in ${whole(tail.trials)} trials.`;
  return withText({ ...tail, warnings }, text, warnings);
}

/**
 * The value at risk and expected shortfall of equally likely returns, none of which may be missing.
 * @example tailRisk(portfolioReturns(cube), { level: 0.99 }).expectedShortfall;
 */
export function tailRisk(returns: NumberArray, options: LevelOptions = {}): Required<TailRisk> {
  const place = "tailRisk";
  checkOptions(options, ["level"], place);
  const level = toLevel(options, place);
  const values = toNumbers(returns, { place, argument: "returns" });
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0)
    checkNumber(values[bad], { place, argument: `returns[${bad}]`, remedy: "Drop it, or find out why it is missing." });
  checkTrials(values.length, level, "the number of returns", place);
  return riskOf(values, level, inherited.get(returns) ?? []);
}
