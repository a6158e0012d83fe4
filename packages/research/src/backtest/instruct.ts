// From a strategy's answer and the caller's options to what the simulator is told.
import { InputError, type Prices } from "@quantvine/core";
import { checkOptions, type ResultCache } from "@quantvine/core/internal";
import {
  adviseOnOption,
  checkSignedWeights,
  cutOptions,
  cutStart,
  makePlan,
  optionsOf,
  rowOfStart,
  weightsAsSize,
  type Plan,
} from "@quantvine/portfolio/internal";
import { symbolBars, universeBars } from "../bars.js";
import { deepCopy } from "../deep-copy.js";
import type { Decisions, Params, Strategy, TradingOptions } from "../strategies/strategy.js";
import { isSignalled, type Moves } from "./between-bars.js";
import { hasDataRows } from "./own-rows.js";
import type { Subject } from "./subject.js";

/** The simulator's options that a caller or a strategy may set: all but the prices, and the weights that only it gives. */
export const TRADING_OPTIONS: readonly string[] = (["decision", "cost", "account", "callback"] as const)
  .flatMap((role) => optionsOf(role))
  .filter((name) => name !== "weights");
const DECISIONS = ["weights", ...TRADING_OPTIONS];

/** All that the simulator needs for one backtest: its options, the prices among them, and where its orders come from. */
export interface Instructions {
  readonly options: TradingOptions & Params & { data: Prices };
  readonly source: "signals" | "orders" | "function";
}

/** The values of a combination that are options of the simulator, and not the strategy's own parameters. */
export function sweptOptions({ params }: Strategy, values: Params): Params {
  const swept: Params = {};
  for (const name in values) if (!params || !(name in params)) swept[name] = values[name];
  return swept;
}

/**
 * Calls a strategy, on copies of the prices and parameters. `values` may also hold options, which it does not get.
 * @param options Gives the caller's options for the simulator, on the rows of these prices.
 */
function callStrategy(
  strategy: Strategy,
  prices: Prices,
  symbol: string,
  values: Params,
  cache: ResultCache,
  options: () => Params,
): Decisions {
  const params: Params = {};
  for (const name in strategy.params) {
    const value = name in values ? values[name] : strategy.params[name];
    params[name] = typeof value === "object" ? deepCopy(value) : value;
  }
  const decisions: unknown = cache.run(() =>
    strategy.scope === "universe"
      ? strategy.signals(universeBars(prices, cache, options), params)
      : strategy.signals(symbolBars(prices, symbol, cache), params),
  );
  if (decisions instanceof Promise) refusePromise(decisions);
  checkOptions(decisions, DECISIONS, "signals", "what it returns", adviseOnOption);
  return decisions as Decisions;
}

function refusePromise(promise: Promise<unknown>): never {
  promise.catch(() => undefined);
  throw new InputError({
    code: "wrong-type",
    place: "signals",
    argument: "the function",
    value: promise,
    expected: "synchronous",
    got: "a Promise from it",
    remedy:
      "Load what it needs beforehand, and pass that as a field of the data. For a rolling GARCH forecast, call rollingVolatility.",
  });
}

/** What a strategy decided, on its subject's bars. */
export interface Answer {
  readonly decided: Decisions;
  readonly moves: Moves | undefined;
}

/**
 * Calls the strategy on the subject's bars. One that was written for the data's rows shows it, by returning an array of
 * their length or by failing to join one with its bars. It is then called on those rows, so that its positions line up.
 */
export function decide(strategy: Strategy, subject: Subject, values: Params, cache: ResultCache): Answer {
  const { prices, name, calendar, place } = subject;
  const given = (): Params => ({ ...subject.options(), ...subject.fit(sweptOptions(strategy, values)) });
  if (!calendar.rows) return { decided: callStrategy(strategy, prices, name, values, cache, given), moves: undefined };

  const caller = { ...subject.given, ...sweptOptions(strategy, values) };
  let own: Params = {};
  let refusal: { cause: unknown } | undefined;
  try {
    if (strategy.rows !== "data") own = callStrategy(strategy, prices, name, values, cache, given) as Params;
  } catch (cause) {
    refusal = { cause };
  }
  if (strategy.rows !== "data" && !refusal && !hasDataRows(own, calendar))
    return { decided: own, moves: subject.movesOf({ ...caller, ...own }) };

  let long: Params;
  try {
    const cut = (): Params =>
      cutOptions(caller, (subject.whole ?? subject).calendar.span, { start: 0, end: calendar.span }, place);
    long = callStrategy(strategy, subject.pricesOnDataRows, name, values, cache, cut) as Params;
  } catch (cause) {
    throw refusal ? refusal.cause : cause;
  }
  const moves = subject.movesOf({ ...caller, ...long });
  return { decided: subject.fromDataRows(long, moves), moves };
}

/** Joins a strategy's decisions with the caller's options. */
export function instruct(
  strategy: Strategy,
  subject: Subject,
  values: Params,
  { decided, moves }: Answer,
): Instructions {
  const { weights } = decided;
  const { place } = subject;
  const options: Instructions["options"] = Object.assign(
    { data: subject.prices },
    subject.options(moves),
    subject.fit(sweptOptions(strategy, values), moves),
  );
  const own = (decided.size === undefined ? weightsAsSize(decided, place) : decided) as Params;
  for (const name in own) {
    if (own[name] === undefined) continue;
    const value = name === "detail" ? subject.detailOf(own[name]) : own[name];
    if (options[name] !== undefined && options[name] !== value) {
      const remedy = "Set it in one place; to vary it, make it one of the strategy's params.";
      throw new InputError({
        code: "conflicting-options",
        place,
        argument: name,
        value: options[name],
        expected: "left to the strategy, which sets it",
        remedy,
      });
    }
    options[name] = value;
  }
  if (strategy.scope === "universe") options.cashSharing ??= true;
  if (weights !== undefined) checkSignedWeights(options.direction, place);
  if (decided.tradeFrom !== undefined) {
    // The strategy may have been given only the bars before its own start.
    const { index } = subject.calendar;
    options.tradeFrom = cutStart(
      { row: rowOfStart(decided.tradeFrom, index, place) },
      { start: 0, end: index.length },
    ) as { row: number };
  }

  const signalled = isSignalled(options);
  const ordered = weights !== undefined || (!signalled && decided.size !== undefined);
  if (
    Number(signalled) + Number(ordered) + Number(options.orderFunction !== undefined) !== 1 ||
    (weights !== undefined && decided.size !== undefined)
  ) {
    throw new InputError({
      code: "wrong-type",
      place: "signals",
      argument: "what it returns",
      value: decided,
      expected: "one of: entries and exits, weights, a size, or an orderFunction",
    });
  }
  return { options, source: signalled ? "signals" : ordered ? "orders" : "function" };
}

/** Checks a backtest's options, and that they make one account. */
export function planOf(strategy: Strategy, { options, source }: Instructions, place: string): Plan {
  const plan = makePlan(options as Parameters<typeof makePlan>[0], source, place);
  if (plan.groups.length === 1) return plan;
  const remedy =
    strategy.scope === "universe"
      ? "Leave groupBy out."
      : 'Return plain arrays, or give the strategy scope: "universe".';
  throw new InputError({
    code: "shape-mismatch",
    place,
    argument: "one backtest",
    value: plan.groups.length,
    expected: "of one column or group",
    remedy,
  });
}
