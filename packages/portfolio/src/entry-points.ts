import { isFrame, perColumn } from "@quantvine/core";
import {
  Broadcast,
  checkOptions,
  isArray,
  Mask,
  resolveGroups,
  TimeIndex,
  toIndex,
  toNumbers,
} from "@quantvine/core/internal";
import type { Book } from "./book/book.js";
import { simulate } from "./engine/loop.js";
import { adviseOnOption } from "./options/foreign-options.js";
import { OPTION_NAMES, SIGNAL_OPERANDS } from "./options/lists.js";
import { makePlan, type Plan } from "./options/plan.js";
import { portfolioSettings } from "./options/settings.js";
import type { AnyOptions } from "./options/table.js";
import { rowOfStart } from "./options/trade-from.js";
import type {
  HoldingOptions,
  OrderFunctionOptions,
  OrderOptions,
  RandomSignalOptions,
  SignalOptions,
} from "./options/types.js";
import { weightsAsSize } from "./options/weights.js";
import { Portfolio, resultsOf } from "./portfolio.js";
import { drawFrom } from "./random-signals.js";

const followsVectorbt = ({ conventions }: Pick<HoldingOptions, "conventions">): boolean =>
  (conventions ?? portfolioSettings.get().conventions) === "vectorbt";

/** The first of a run's own rows that it trades on, for an entry point that makes its own signals. */
function firstTradedRow({ data, close, index, tradeFrom, continueFrom }: HoldingOptions, place: string): number {
  const prices = data?.close ?? close;
  if (tradeFrom === undefined || !(isFrame(prices) || isArray(prices))) return 0;
  const own = isFrame(prices) ? prices.index : new TimeIndex(prices.length);
  const rows = index === undefined ? own : toIndex(index, undefined, place);
  return Math.min(rowOfStart(tradeFrom, rows, place, continueFrom?.index?.length), own.length);
}

function planHolding(options: HoldingOptions): Plan {
  const place = "fromHolding";
  checkOptions(options, OPTION_NAMES.holding, place, "options", adviseOnOption);
  const close = options.data?.close ?? options.close;
  const start = firstTradedRow(options, place);
  const held = (options.continueFrom && resultsOf(options.continueFrom))?.books.flatMap(
    ({ cols, columns, startRow = 0 }) =>
      cols.filter((_, i) => columns[i]!.market.close.some((price, row) => row >= startRow && !Number.isNaN(price))),
  );
  const firstRowOf = (prices: Float64Array): number =>
    prices.findIndex((price, row) => row >= start && !Number.isNaN(price));
  const firstPriced = (values: unknown, col: number): Uint8Array => {
    const prices = toNumbers(values, { place, argument: "close" });
    const entries = new Uint8Array(prices.length);
    if (!held?.includes(col)) entries[firstRowOf(prices)] = 1;
    return entries;
  };
  const entries = isFrame(close)
    ? new Mask(close.columns.map(firstPriced), close)
    : isArray(close)
      ? firstPriced(close, 0)
      : undefined;
  const own: AnyOptions = { ...options, entries, price: options.price ?? "close" };
  const isSized = options.size !== undefined || options.sizeType !== undefined;
  // A future is held for as much as the account is worth, and not for all that its margin allows.
  if (!isSized && options.marginPerUnit !== undefined) Object.assign(own, { size: 1, sizeType: "percentOfEquity" });
  if (options.cashSharing === true && isFrame(close) && !followsVectorbt(options) && !isSized) {
    const shares: number[] = [];
    for (const cols of resolveGroups(close.labels, options.groupBy ?? true, place).members)
      for (const col of cols) shares[col] = 1 / cols.length;
    const shape = new Broadcast(place, { close, leverage: options.leverage ?? 1 });
    const sizes = shares.map(
      (share, col) => share * (shape.series("leverage", col)[firstRowOf(close.columns[col]!)] ?? 1),
    );
    Object.assign(own, { size: perColumn(sizes), sizeType: "percentOfEquity" });
  }
  return makePlan(own, "signals", place);
}

function planRandom(options: RandomSignalOptions): Plan {
  const place = "fromRandomSignals";
  const own = ["seed", "n", "prob", "entryProb", "exitProb"];
  checkOptions(
    options,
    [...own, ...OPTION_NAMES.signals.filter((name) => !(SIGNAL_OPERANDS as readonly string[]).includes(name))],
    place,
    "options",
    adviseOnOption,
  );
  const { seed, n, prob, entryProb, exitProb, ...rest } = options;
  const close = rest.data?.close ?? rest.close;
  if (!isFrame(close) && !isArray(close)) return makePlan(rest, "signals", place);
  const draw = { seed, n, prob, entryProb, exitProb };
  const signals = drawFrom(close, draw, firstTradedRow(rest, place), !followsVectorbt(options), place);
  return makePlan({ ...rest, ...signals }, "signals", place);
}

function planOrders(options: OrderOptions): Plan {
  const place = "fromOrders";
  if (options?.weights === undefined) return makePlan(options, "orders", place);
  // Several columns of weights for one of prices are variants, each with an account of its own.
  const close = options.data?.close ?? options.close;
  const cashSharing = options.cashSharing ?? (isFrame(close) && close.cols > 1);
  return makePlan({ ...weightsAsSize(options, place), cashSharing }, "orders", place);
}

/** How each entry point reads its options. */
export const planners = {
  fromSignals: (options: unknown): Plan => makePlan(options as AnyOptions, "signals", "fromSignals"),
  fromOrders: (options: unknown): Plan => planOrders(options as OrderOptions),
  fromOrderFunction: (options: unknown): Plan => makePlan(options as AnyOptions, "function", "fromOrderFunction"),
  fromHolding: (options: unknown): Plan => planHolding(options as HoldingOptions),
  fromRandomSignals: (options: unknown): Plan => planRandom(options as RandomSignalOptions),
};

export function portfolioOf(
  { index, labels, groups, periodsPerYear, year, riskFreeRate, assumptions, accounts }: Plan,
  simulated: readonly Book[],
): Portfolio {
  const books = accounts.some(({ measuring }) => measuring)
    ? simulated.map((book, position) => ({ ...book, ...accounts[position]!.measuring }))
    : simulated;
  return new Portfolio({ index, labels, books, groups, periodsPerYear, year, riskFreeRate, assumptions });
}

/** @param fleeting Whether the result is dropped before anything else is simulated, which spares copying its ledger. */
export function run(plan: Plan, fleeting = false): Portfolio {
  const books = plan.accounts.map((account) => simulate(plan, account, fleeting && plan.accounts.length === 1));
  return portfolioOf(plan, books);
}

/**
 * Simulates entry and exit signals. A signal on bar `t` fills at the next open, unless `price` says otherwise.
 *
 * A signal that is NaN is false, and a position whose close is NaN keeps its last known price.
 * @example
 * const prices = { open: [10, 10, 11, 12], close: [10, 11, 12, 12] };
 * const pf = fromSignals({ ...prices, entries: [1, 0, 0, 0], exits: [0, 0, 1, 0] });
 * pf.orders.field("price"); // [10, 12]
 * pf.metric("totalReturn"); // [0.2]
 */
export function fromSignals<State = unknown>(options: SignalOptions<State>): Portfolio {
  return run(planners.fromSignals(options));
}

/**
 * Simulates one order for each row whose `size` is not NaN. A positive size buys, and a negative one sells. With
 * `weights` in its place, each order brings a column to that share of its account.
 * @example fromOrders({ data, weights });
 */
export function fromOrders<State = unknown>(options: OrderOptions<State>): Portfolio {
  return run(planners.fromOrders(options));
}

/**
 * Simulates an event loop: your function runs for each column at each close, and places any number of orders.
 * @example
 * fromOrderFunction({ data, orderFunction(c) { if (c.position === 0) c.order({ size: 1, limitPrice: 0.99 * c.close, expiry: 1 }); } });
 */
export function fromOrderFunction<State = unknown>(options: OrderFunctionOptions<State>): Portfolio {
  return run(planners.fromOrderFunction(options));
}

/**
 * Buys each column at its first close and holds it. That takes no information, so the default `price` is `"close"`.
 * Shared cash is split equally.
 * @example fromHolding({ data, fees: 0.001 }).metric("totalReturn");
 */
export function fromHolding<State = unknown>(options: HoldingOptions<State>): Portfolio {
  return run(planners.fromHolding(options));
}

/**
 * Simulates seeded random entries and exits, to see what luck alone would earn. They fall on rows that have a close.
 * @example fromRandomSignals({ data, n: 10, seed: 1 });
 */
export function fromRandomSignals<State = unknown>(options: RandomSignalOptions<State>): Portfolio {
  return run(planners.fromRandomSignals(options));
}
