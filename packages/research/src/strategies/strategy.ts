import { InputError, type Frame, type NumberOperand, type TimeIndex } from "@quantvine/core";
import { checkChoice, checkFunction, checkOptions, isPlainObject } from "@quantvine/core/internal";
import type { OrderFunctionOptions, SignalOptions } from "@quantvine/portfolio";
import type { Entry } from "@quantvine/registry";

/**
 * Prices as a strategy gets them: only the rows on which its symbol has a price, or any symbol of its universe. Each is
 * its own copy, made when first read; one that the data lacks is undefined.
 */
export interface Bars<Column> {
  /** Each bar's first price. */
  readonly open: Column;
  /** Its highest. */
  readonly high: Column;
  /** Its lowest. */
  readonly low: Column;
  /** Its last. */
  readonly close: Column;
  /** The amount traded. */
  readonly volume: Column;
  /** The bars' times. */
  readonly index: TimeIndex;
  /** Any field of the data by name, such as `"adjClose"` or `"fundingRate"`. An unknown name is an error. */
  readonly field: (name: string) => Column;
}

/** One symbol's prices. */
export interface SymbolBars extends Bars<Float64Array> {
  /** Whose they are. */
  readonly symbol: string;
}

/** The prices of all symbols. */
export interface UniverseBars extends Bars<Frame> {
  /** Whose they are, column by column. */
  readonly symbols: readonly string[];
}

/** The simulator's options, less those that say which prices are traded. */
export type TradingOptions = Omit<
  SignalOptions<never> & Partial<OrderFunctionOptions<never>>,
  "data" | "open" | "high" | "low" | "close" | "index" | "continueFrom" | "state"
> & {
  /** Makes each account's own memory for the callbacks. */
  state?: () => unknown;
};

/** What a strategy returns: signals, target `weights`, order sizes or an `orderFunction`, beside any of the simulator's options. */
export interface Decisions extends TradingOptions {
  /** The fraction of the account's value to hold; negative for short, and NaN to leave things as they are. */
  weights?: NumberOperand;
}

/** A strategy's parameters by name. */
export type Params = Record<string, unknown>;

/** What strategies of both scopes have. */
export interface StrategyInfo<P extends object> extends Entry {
  /** One line for listings. */
  readonly description?: string;
  /** Every parameter, with its default. */
  readonly params?: P;
  /** The lists to sweep when the caller gives none. */
  readonly grid?: { readonly [Name in keyof P]?: readonly P[Name][] };
  /**
   * The rows that `signals` gets: `"own"`, those with a price, or `"data"`, all of them, with NaN where there is none.
   * The second suits a strategy that looks up an array from elsewhere by position. Default: `"own"`.
   */
  readonly rows?: "own" | "data";
  /** Leaves out the combinations that make no sense. */
  where?(params: P): boolean;
}

/** A strategy that trades each symbol alone, with a result row for each. */
export interface SymbolStrategy<P extends object = Params> extends StrategyInfo<P> {
  /** Default: `"symbol"`. */
  readonly scope?: "symbol";
  /** Decides from the prices. What it decides on a row must not depend on later rows. */
  signals(bars: SymbolBars, params: P): Decisions;
}

/** A strategy that trades all symbols from one pot of cash, with one result row. */
export interface UniverseStrategy<P extends object = Params> extends StrategyInfo<P> {
  /** Gives `signals` frames of all the symbols. */
  readonly scope: "universe";
  /** Decides from the prices. What it decides on a row must not depend on later rows. */
  signals(bars: UniverseBars, params: P): Decisions;
}

/** A named rule from prices and parameters to orders. */
export type Strategy<P extends object = Params> = SymbolStrategy<P> | UniverseStrategy<P>;

export function checkStrategy(strategy: unknown, place: string): asserts strategy is Strategy {
  checkOptions(
    strategy,
    ["name", "description", "params", "grid", "where", "scope", "rows", "signals"],
    place,
    "the strategy",
  );
  const { name, params = {}, grid = {}, where, scope = "symbol", rows = "own", signals } = strategy as Strategy;
  if (typeof name !== "string" || name === "")
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "name",
      value: name,
      expected: 'text such as "sma-cross"',
    });
  if (!isPlainObject(params))
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "params",
      value: params,
      expected: "an object with each parameter's default",
    });
  checkOptions(grid, Object.keys(params), place, "grid");
  checkChoice(scope, ["symbol", "universe"], { place, argument: "scope" });
  checkChoice(rows, ["own", "data"], { place, argument: "rows" });
  checkFunction(signals, { place, argument: "signals" });
  if (where !== undefined) checkFunction(where, { place, argument: "where" });
}

/**
 * Checks a strategy, and types its parameters. Make it the default export of a module, and `sweep` can run it on threads.
 * @example
 * export default defineStrategy({
 *   name: "sma-cross",
 *   params: { fast: 10, slow: 50 },
 *   where: ({ fast, slow }) => fast < slow,
 *   signals({ close }, { fast, slow }) {
 *     const a = sma(close, { window: fast }), b = sma(close, { window: slow });
 *     return { entries: crossedAbove(a, b), exits: crossedBelow(a, b) };
 *   },
 * });
 */
export function defineStrategy<P extends object = Record<never, never>>(strategy: SymbolStrategy<P>): SymbolStrategy<P>;
export function defineStrategy<P extends object = Record<never, never>>(
  strategy: UniverseStrategy<P>,
): UniverseStrategy<P>;
export function defineStrategy(strategy: unknown): unknown {
  checkStrategy(strategy, "defineStrategy");
  return strategy;
}
