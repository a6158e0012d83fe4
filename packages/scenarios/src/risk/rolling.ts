import { frame, type Frame, type Prices } from "@quantvine/core";
import { checkFunction, checkInteger, checkOptions, checkRoom } from "@quantvine/core/internal";
import type { Progress } from "@quantvine/execution";
import { trackProgress } from "@quantvine/execution/internal";
import type { GarchFit } from "@quantvine/garch";
import { toLogReturns, type CopulaGarch } from "../models/copula-garch.js";
import { FIT_OPTIONS, fitHistory, onRows, type FitCopulaGarchOptions } from "../models/fit.js";
import { dataWarnings, FEWEST_ROWS, readHistory, sharedRows, type History } from "../models/history.js";
import { jointReturns } from "../models/joint-calendar.js";
import { seedOf } from "../models/streams.js";
import type { PerAsset } from "../per-asset.js";
import type { ScenarioWarning } from "../warnings.js";
import { backtestText, backtestValueAtRisk, type ValueAtRiskBacktest } from "./backtest.js";
import { toWeights } from "./portfolio.js";
import { checkTrials, tailOf, toLevel, type LevelOptions } from "./tail.js";
import { withText } from "./text.js";

/** Options of {@link rollingRisk}, beside those of the model. */
export interface RollingRiskOptions extends FitCopulaGarchOptions, LevelOptions {
  /** Each asset's share of the account, restored on every row. Default: equal parts. */
  weights?: PerAsset;
  /** How many of the last rows to forecast. Default: half of those since all assets began, and at most 1,000. */
  testRows?: number;
  /** Rows between fits. Volatility is updated on every row all the same. Default: 250. */
  refitEvery?: number;
  /** Draws for each forecast. Default: 10,000. */
  trials?: number;
  /** Default: 0. */
  seed?: number;
  /** Called at the start and after each fit, with counts of rows. */
  onProgress?: (progress: Progress) => void;
}

/** What {@link rollingRisk} gives. The frames have one column, on the rows that were forecast. */
export interface RollingRisk {
  /** What the portfolio earned since the row before. A row is one on which every asset that it holds has a price. */
  returns: Frame;
  /** The forecast for that row, from earlier rows alone. */
  valueAtRisk: Frame;
  /** The forecast of the mean return beyond that value at risk. */
  expectedShortfall: Frame;
  /** The tests of the value at risk against the returns. */
  backtest: ValueAtRiskBacktest;
  /** The latest warning of each kind, from the data or any of the fits. `toString()` shows them, and the backtest's. */
  warnings: ScenarioWarning[];
}

const JOINING =
  "Each forecast runs to the next row on which all that are held have a price, and counts every move until then.";

/** The history on the rows that all the held assets have, so that no move of the portfolio goes untested. */
function onHeldRows(history: History, weights: number[], year: number | undefined, place: string): History {
  const held = [...weights.keys()].filter((k) => weights[k] !== 0);
  const { rows, returns } = jointReturns(history, place, held);
  const index = rows.index(history.index);
  const take = (columns: readonly Float64Array[]): Float64Array[] => columns.map((column) => rows.take(column));
  const closes = history.closes && take(history.closes);
  return { ...history, index, returns: take(returns), closes, periodsPerYear: year ?? index.periodsPerYear };
}

/** The one-step forecast of any row that a model's margins have run over. All rows share one set of shocks. */
function forecaster(
  model: CopulaGarch,
  history: History,
  weights: number[],
  trials: number,
  seed: number,
  level: number,
): (row: number) => ReturnType<typeof tailOf> {
  const isLog = model.returnType === "log";
  const uniforms = model.drawUniforms(trials, seed);
  const assets = (model.margins as GarchFit[]).map((fit, k) => {
    const logs = history.returns[k]!;
    const residuals = onRows(fit.residuals, logs);
    return {
      shocks: uniforms[k]!.map((u) => fit.distribution.quantile(u)),
      means: logs.map((log, t) => (isLog ? log : Math.expm1(log)) - residuals[t]!),
      volatility: onRows(fit.conditionalVolatility, logs),
    };
  });
  const [values, totals] = [new Float64Array(trials), new Float64Array(trials)];
  return (row) => {
    totals.fill(0);
    assets.forEach(({ shocks, means, volatility }, k) => {
      const weight = weights[k]!;
      const deviation = volatility[row]!;
      if (weight === 0) return;
      for (let i = 0; i < trials; i++) values[i] = deviation * shocks[i]!;
      toLogReturns(values, values, isLog, means[row]! + model.shifts[k]!, model.limits[k]!);
      for (let i = 0; i < trials; i++) totals[i]! += weight * Math.expm1(values[i]!);
    });
    return tailOf(totals, level);
  };
}

/**
 * Forecasts a portfolio's value at risk one row ahead through the end of the history, and tests the forecasts. Each
 * comes from a copula-GARCH model that was fitted to earlier rows alone.
 * @param data Loaded data or `{ close }`; or a frame of simple returns.
 * @example (await rollingRisk(data, { level: 0.99, testRows: 1000 })).backtest.kupiec.pValue;
 */
export async function rollingRisk(data: Prices | Frame, options: RollingRiskOptions = {}): Promise<RollingRisk> {
  const place = "rollingRisk";
  checkOptions(
    options,
    [...FIT_OPTIONS, "level", "weights", "testRows", "refitEvery", "trials", "seed", "onProgress"],
    place,
  );
  const given = readHistory(data, options.periodsPerYear, place);
  const weights = toWeights(options.weights, given.names, place);
  const history = onHeldRows(given, weights, options.periodsPerYear, place);
  const { names, index } = history;
  const shared = sharedRows(history.returns, place);
  const end = shared.at(-1)! + 1;
  const span = end - shared[0]!;
  // The first fit needs its rows after the longest lag, and gaps give it none.
  const lags = [options, ...Object.values(options.series ?? {})].flatMap((spec) => spec?.lags ?? []);
  const needed = FEWEST_ROWS + Math.max(0, ...lags.filter(Number.isInteger));
  const remedy = `The first fit needs ${needed} rows of all assets before those that are forecast.`;
  checkInteger(shared.length, { place, argument: "the rows that all assets share", min: needed + 2, remedy });
  const most = end - shared[needed]!;
  const {
    testRows = Math.min(1000, span >> 1, most),
    refitEvery = 250,
    trials = 10_000,
    seed = 0,
    signal,
    onProgress,
  } = options;
  const level = toLevel(options, place);
  checkInteger(testRows, { place, argument: "testRows", min: 2, max: most, remedy });
  checkInteger(refitEvery, { place, argument: "refitEvery", min: 1 });
  checkInteger(seed, { place, argument: "seed" });
  checkTrials(trials, level, "trials", place);
  checkRoom(
    { arrays: 32 * trials * (names.length + 1) },
    {
      place,
      argument: "the draws of one forecast",
      remedy: "Take fewer trials.",
    },
  );
  if (onProgress !== undefined) checkFunction(onProgress, { place, argument: "onProgress" });

  const first = end - testRows;
  const blank = (): Float64Array => new Float64Array(testRows).fill(NaN);
  const [returns, valueAtRisk, expectedShortfall] = [blank(), blank(), blank()];
  const warnings = new Map<string, ScenarioWarning>();
  const advance = trackProgress(testRows, onProgress);
  for (let origin = first; origin < end; origin += refitEvery) {
    // A turn of the event loop lets a page paint, and a signal arrive.
    await new Promise((resolve) => setTimeout(resolve, 0));
    const model = await fitHistory(history, origin, options, place);
    // A gap just before a fit is not the end of an asset.
    for (const warning of model.warnings) if (warning.code !== "ends-early") warnings.set(warning.code, warning);
    const forecast = forecaster(model, history, weights, trials, seedOf(seed, origin), level);
    const stop = Math.min(end, origin + refitEvery);
    for (let row = origin; row < stop; row++) {
      signal?.throwIfAborted();
      const earned = weights.reduce(
        (sum, weight, k) => sum + (weight && weight * Math.expm1(history.returns[k]![row]!)),
        0,
      );
      if (Number.isNaN(earned)) continue;
      const risk = forecast(row);
      returns[row - first] = earned;
      valueAtRisk[row - first] = risk.valueAtRisk;
      expectedShortfall[row - first] = risk.expectedShortfall;
    }
    advance(stop - origin, true);
  }
  const framed = (values: Float64Array): Frame =>
    frame([values], { index: index.slice(first, end), labels: ["portfolio"] });
  for (const warning of dataWarnings(given, JOINING)) warnings.set(warning.code, warning);
  const backtest = backtestValueAtRisk(returns, valueAtRisk, { level });
  const figures = {
    returns: framed(returns),
    valueAtRisk: framed(valueAtRisk),
    expectedShortfall: framed(expectedShortfall),
    backtest,
    warnings: [...warnings.values()],
  };
  return withText(figures, () => backtestText(backtest), [...figures.warnings, ...backtest.warnings]);
}
