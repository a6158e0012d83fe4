import { InputError } from "@quantvine/core";
import { checkBoolean, checkInteger, checkOptions, checkRoom } from "@quantvine/core/internal";
import { checkReturns, cubeNeed, type Cube } from "../cube/cube.js";
import { perAsset, type PerAsset } from "../per-asset.js";
import { checkTrials, passWarnings, riskOf, toLevel, type LevelOptions, type TailRisk } from "./tail.js";

/** Options of {@link portfolioReturns}. */
export interface PortfolioReturnOptions {
  /**
   * Each asset's share of the account, negative for a short. They are not rescaled: the rest is cash or debt at no
   * interest, and an asset that is not named has none. Default: equal parts.
   */
  weights?: PerAsset;
  /** How many steps to hold. Default: all of the cube's. */
  horizon?: number;
  /** Whether to return to the weights after every step, at no cost. A ruined account then stops. Default: false. */
  rebalance?: boolean;
}

const OPTIONS = ["weights", "horizon", "rebalance"];

export function toWeights(given: PerAsset | undefined, names: readonly string[], place: string): number[] {
  const weights = perAsset(given ?? 1 / names.length, names, { place, argument: "weights" }).map(
    (weight) => weight ?? 0,
  );
  if (weights.some((weight) => weight !== 0)) return weights;
  throw new InputError({
    code: "out-of-range",
    place,
    argument: "weights",
    value: given,
    expected: "other than 0 for some asset",
  });
}

/** Refuses, before any model is fitted, a cube that could not be held or could not give the risk at this level. */
export function checkRequest(shape: Cube["shape"], level: number, place: string): void {
  const [steps, trials, assets] = shape;
  checkTrials(trials, toLevel({ level }, place), "trials", place);
  checkRoom({ arrays: 8 * steps * trials * assets }, cubeNeed(shape, place, "Take fewer trials or steps."));
}

function returnsOf(cube: Cube, options: PortfolioReturnOptions, place: string): Float64Array {
  checkReturns(cube, place);
  const { steps, trials, values } = cube;
  const { horizon = steps, rebalance = false } = options;
  const weights = toWeights(options.weights, cube.names, place);
  checkInteger(horizon, { place, argument: "horizon", min: 1, max: steps });
  checkBoolean(rebalance, { place, argument: "rebalance" });
  const returns = new Float64Array(trials);
  for (let trial = 0; trial < trials; trial++) {
    const start = trial * steps;
    let total = 0;
    if (rebalance) {
      for (let t = start; t < start + horizon && total > -1; t++) {
        let step = 0;
        for (let k = 0; k < values.length; k++) step += weights[k]! * values[k]![t]!;
        total += step * (1 + total);
      }
    } else {
      for (let k = 0; k < values.length; k++) {
        const path = values[k]!;
        let gain = 0;
        for (let t = start; t < start + horizon; t++) gain += path[t]! * (1 + gain);
        total += weights[k]! * gain;
      }
    }
    returns[trial] = total;
  }
  return returns;
}

/**
 * A portfolio's simple return over the horizon, in each trial. Join those of several batches for `tailRisk`.
 * @example portfolioReturns(cube, { weights: { SPY: 0.6, TLT: 0.4 }, horizon: 10 });
 */
export function portfolioReturns(cube: Cube, options: PortfolioReturnOptions = {}): Float64Array {
  checkOptions(options, OPTIONS, "portfolioReturns");
  return passWarnings(returnsOf(cube, options, "portfolioReturns"), cube.warnings);
}

/**
 * The value at risk and expected shortfall of {@link portfolioReturns}. A loss is negative.
 * @example portfolioRisk(cube, { weights: { SPY: 0.6, TLT: 0.4 }, horizon: 10, level: 0.99 });
 */
export function portfolioRisk(cube: Cube, options: PortfolioReturnOptions & LevelOptions = {}): Required<TailRisk> {
  const place = "portfolioRisk";
  checkOptions(options, [...OPTIONS, "level"], place);
  const level = toLevel(options, place);
  const returns = returnsOf(cube, options, place);
  checkTrials(returns.length, level, "the cube's trials", place);
  return riskOf(returns, level, cube.warnings);
}
