import { InputError, snapshotSettings, type SettingsSnapshot } from "@quantvine/core";
import { checkFunction, checkOptions, type Grid } from "@quantvine/core/internal";
import { metrics as registeredMetrics, type Metric } from "@quantvine/portfolio";
import { adviseOnOption, barsOf } from "@quantvine/portfolio/internal";
import { Backtester } from "../backtest/backtester.js";
import { TRADING_OPTIONS } from "../backtest/instruct.js";
import { ownPrices, pricesOf } from "../bars.js";
import { deepCopy } from "../deep-copy.js";
import { loadStrategy } from "../strategies/registry.js";
import type { Params } from "../strategies/strategy.js";
import { checkSize, Constraints, gridOf } from "./combinations.js";
import type { RunOptions, TrialOptions } from "./options.js";
import { checkSearch, sampleCombinations } from "./search.js";

/** The backtests of a sweep. Its results keep this, so that any of them can be run again. */
export interface SweepContext {
  readonly backtester: Backtester;
  /** What a worker can load the strategy from, if anything. */
  readonly reference: string | undefined;
  readonly grid: Grid;
  /** The numbers in the grid of the combinations that are run on each subject, ascending. */
  readonly combinations: Float64Array;
  /** How they were sampled, if they were. */
  readonly search: TrialOptions["search"];
  readonly metrics: readonly Metric[];
  readonly settings: SettingsSnapshot;
  /** Where the caller asked it to run. */
  readonly running: Pick<RunOptions, "engine" | "workers">;
}

/** One of a sweep's backtests, by its position among them: every combination on the first subject, then on the second. */
export function trialAt({ grid, combinations }: SweepContext, trial: number): [subject: number, values: Params] {
  return [Math.floor(trial / combinations.length), grid.at(combinations[trial % combinations.length]!)];
}

/** Refuses names that could not all be fields of one row. */
export function checkFieldNames(own: readonly string[], given: readonly string[], place: string): void {
  const names = [...own, ...given];
  const twice = names.find((name, position) => names.indexOf(name) !== position || name === "__proto__");
  if (twice === undefined) return;
  throw new InputError({
    code: "duplicate-name",
    place,
    argument: "the names of params and metrics",
    value: twice,
    expected: `distinct from one another and from ${own.map((name) => `"${name}"`).join(", ")}`,
    remedy: "Each becomes a field of the results: rename or drop one.",
  });
}

function resolveMetrics(given: unknown, place: string): Metric[] {
  if (Array.isArray(given) && given.length > 0)
    return given.map((metric: string | Metric) => registeredMetrics.get(metric));
  const expected = "a list of at least one metric";
  throw new InputError({ code: "wrong-type", place, argument: "metrics", value: given, expected });
}

/** Checks what is to be run, and lists it. Nothing is backtested yet. */
export async function makeContext(
  options: TrialOptions & RunOptions,
  named: unknown,
  place: string,
): Promise<SweepContext> {
  const { portfolio = {}, where, search, engine, workers } = options;
  const settings = snapshotSettings({ credentials: false });
  checkOptions(portfolio, TRADING_OPTIONS, place, "portfolio", adviseOnOption);
  if (where !== undefined) checkFunction(where, { place, argument: "where" });
  const prices = ownPrices(pricesOf(options.data, place), place);
  const { strategy, reference } = await loadStrategy(options.strategy, place);
  const grid = gridOf(strategy, options.params, portfolio, place);
  const metrics = resolveMetrics(named, place);
  const own = deepCopy({ ...portfolio });
  // Only the four prices go to a worker, and into a checkpoint's key.
  if (own.detail !== undefined) own.detail = barsOf(own.detail, place);
  const backtester = new Backtester(strategy, prices, own, place);
  if (search !== undefined) checkSearch(search, grid.size, place);
  const count = Math.min(grid.size, search?.count ?? Infinity);
  checkSize(count * backtester.subjects.length, 1 + grid.names.length + metrics.length, place);
  const constraints = new Constraints(strategy, grid, where, place);
  const combinations = search === undefined ? constraints.all() : await sampleCombinations(constraints, search);
  return { backtester, reference, grid, combinations, search, metrics, settings, running: { engine, workers } };
}
