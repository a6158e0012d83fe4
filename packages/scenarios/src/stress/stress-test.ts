import { restoreSettings, type Prices } from "@quantvine/core";
import { checkFunction, checkInteger, checkOptions, filledRows, nodeProcess } from "@quantvine/core/internal";
import { execute } from "@quantvine/execution";
import { trackProgress } from "@quantvine/execution/internal";
import type { Metric, MetricName } from "@quantvine/portfolio";
import { DEFAULT_METRICS } from "@quantvine/research";
import type { Params, StrategyLike, TradingOptions } from "@quantvine/research";
import { checkFieldNames, chooseEngine, findObstacle, loadStrategy, makeContext } from "@quantvine/research/internal";
import { backtestJob, pricesOf, researchSettings, sweptOptions, type SweepContext } from "@quantvine/research/internal";
import { allocate } from "../memory.js";
import type { BlockBootstrapOptions } from "../models/bootstrap.js";
import type { FitCopulaGarchOptions } from "../models/fit.js";
import type { MarketModel } from "../models/model.js";
import { EFFORT, piecesOf, RUNNING_OPTIONS, type RunningOptions, type Trials } from "../models/simulate.js";
import { taskModule } from "../task-module.js";
import { clippedWarnings, whole } from "../warnings.js";
import { barsOnly, refuseRealBars, seriesWarnings, toGenerator, toLists } from "./inputs.js";
import { figureCount, TRIAL_FLAGS, Trialist, type StressJob } from "./job.js";
import { Markets } from "./markets.js";
import { checkMarkets, realismWarnings } from "./realism.js";
import { StressResults } from "./results.js";
import { backtestWarnings, marketWarnings, ruinWarnings } from "./warnings.js";

/** Options of {@link stressTest}. */
export interface StressOptions<P extends object = Params> extends RunningOptions {
  /** The strategy, a registered name, or the URL or path of a module whose default export is one. */
  strategy: StrategyLike<P>;
  /** Loaded data, or `{ close, … }` of frames. Only opens, highs, lows, closes and volumes reach the strategy. */
  data: Prices;
  /** One value for each parameter. One that is left out keeps its default. */
  params?: Partial<NoInfer<P>> & Params;
  /** The simulator's options for every backtest. */
  portfolio?: TradingOptions;
  /** The figures to keep. Default: total and annual return, Sharpe ratio, maximum drawdown and the number of trades. */
  metrics?: readonly (MetricName | Metric)[];
  /** What to fit to the data, or a model that you fitted. Default: `"copulaGarch"`. */
  generator?: "copulaGarch" | "bootstrap" | MarketModel;
  /** The options of `fitCopulaGarch` or of `blockBootstrap`. */
  generatorOptions?: FitCopulaGarchOptions | BlockBootstrapOptions;
  /** How many markets. Default: 1,000. */
  trials?: number;
  /** The same seed gives the same markets, whatever the strategy. Default: 0. */
  seed?: number;
}

const place = "stressTest";
const OPTIONS = [
  "strategy",
  "data",
  "params",
  "portfolio",
  "metrics",
  "generator",
  "generatorOptions",
  "trials",
  "seed",
];

/** Fills one column for each of a trial's figures. */
async function runTrials(
  context: SweepContext,
  trialist: Trialist,
  model: MarketModel,
  columns: readonly Float64Array[],
  options: RunningOptions,
): Promise<void> {
  const { signal, onProgress, workers = researchSettings.get().workers } = options;
  const { params, strict, real } = trialist;
  const [width, trials] = [columns.length, columns[0]!.length];
  const bars = real.prices.close.rows * real.prices.close.cols;
  const obstacle = findObstacle(context, params) ?? model.obstacle();
  const engine = chooseEngine(options.engine, obstacle, EFFORT * bars * trials, place);
  const shared: StressJob | undefined = engine.parallel
    ? { ...backtestJob(context, place, true), strict, params, model: model.toJSON(), seed: trialist.markets.seed }
    : undefined;
  // Like a worker, a serial run keeps the settings that it began with.
  const here = (piece: Trials): Float64Array =>
    nodeProcess ? restoreSettings(context.settings, () => trialist.run(piece)) : trialist.run(piece);
  const length = Math.ceil(Math.min(trials / 64, 2 ** 18 / bars));
  const advance = trackProgress(trials, onProgress);
  const task = shared ? { module: taskModule(), name: "stressBatch" } : here;
  await execute<Trials, Float64Array, unknown>(task, piecesOf({ first: 0, count: trials }, length), {
    engine,
    workers,
    signal,
    shared,
    collect: false,
    onResult(figures, position) {
      figures.forEach((figure, i) => (columns[i % width]![position * length + Math.floor(i / width)] = figure));
      advance(figures.length / width, true);
    },
  });
}

/**
 * Runs a strategy on many markets that never happened, and says where the real history stands among them.
 *
 * Each market has the data's rows, symbols, first prices and missing values. One is made at a time, and only its
 * figures are kept. Every engine gives the same bits.
 * @example
 * const stress = await stressTest({ strategy: "sma-cross", data, params: { fast: 20, slow: 100 }, trials: 5000 });
 * stress.distribution("maxDrawdown").p5;
 */
export async function stressTest<P extends object = Params>(options: StressOptions<P>): Promise<StressResults> {
  checkOptions(options, [...OPTIONS, ...RUNNING_OPTIONS], place);
  const {
    strategy: given,
    portfolio,
    generator = "copulaGarch",
    generatorOptions,
    trials = 1000,
    seed = 0,
    signal,
    onProgress,
  } = options as StressOptions;
  checkInteger(trials, { place, argument: "trials", min: 1 });
  checkInteger(seed, { place, argument: "seed" });
  if (onProgress !== undefined) checkFunction(onProgress, { place, argument: "onProgress" });
  const data = barsOnly(pricesOf(options.data, place));
  const lists = toLists(options.params ?? {}, (await loadStrategy(given, place)).strategy, place);
  const context = await makeContext(
    { strategy: given, data, params: lists, portfolio },
    options.metrics ?? DEFAULT_METRICS,
    place,
  );
  const { backtester, grid, metrics } = context;
  const { prices, subjects } = backtester;
  checkFieldNames(
    ["trial", "symbol"],
    metrics.map(({ name }) => name),
    place,
  );
  const columns = allocate(figureCount(backtester, metrics), trials, {
    place,
    argument: `the figures of ${whole(trials)} trials`,
    remedy: "Take fewer trials or metrics.",
  });
  const params = grid.at(0);
  const tied = seriesWarnings({ ...backtester.options, ...sweptOptions(backtester.strategy, params) }, place);
  // A strategy that fails on the real market says so before any fitting.
  const first = backtester.portfolio(0, params);
  refuseRealBars(backtester.instruct(0, params).options, place);
  // A year that is inferred from one symbol's bars is not that of the others.
  const periodsPerYear = first.periodsPerYear === first.index.periodsPerYear ? NaN : first.periodsPerYear;

  const model = await toGenerator(generator, generatorOptions, { prices, periodsPerYear, signal }, place);
  const markets = new Markets(model, prices, seed, place);
  const trialist = new Trialist(backtester, markets, params, metrics, options.metrics !== undefined);
  const history = trialist.measure(backtester).measured;
  await runTrials(context, trialist, model, columns, options);

  const { close } = prices;
  const barsInYear = markets.barsIn(
    model.periodsPerYear || periodsPerYear || filledRows(close.columns).index(close.index).periodsPerYear,
  );
  const checks = checkMarkets(close.names, markets.history, columns.slice(history.length, -1), barsInYear);
  const flagged = (bit: number): number => columns.at(-1)!.filter((flags) => flags & bit).length;
  const warnings = [
    ...backtestWarnings(backtester, params),
    ...ruinWarnings(flagged(TRIAL_FLAGS.ruined), trials, subjects.length),
    ...tied,
    ...marketWarnings(close, model, backtester.strategy.scope === "universe"),
    ...realismWarnings(checks),
    ...clippedWarnings(flagged(TRIAL_FLAGS.clipped), trials),
  ];
  return new StressResults({ trialist, model, history, columns, checks, warnings, settings: context.settings });
}
