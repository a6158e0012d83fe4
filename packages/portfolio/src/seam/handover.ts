// When other parameters take over an account, as in a walk-forward, it is brought into the state of their model: the
// backtest that has used them from the data's first row on.
import { perColumn } from "@quantvine/core";
import { lastWorthsOf } from "../book/book.js";
import { ordersOf, type LegSnapshot as Leg } from "../book/live.js";
import type { Order } from "../book/order.js";
import { makeOrder } from "../engine/order.js";
import { run } from "../entry-points.js";
import { OPTION_NAMES, optionsOf, type Modes } from "../options/lists.js";
import { makePlan, type Plan } from "../options/plan.js";
import { Portfolio, resultsOf } from "../portfolio.js";
import { bookOf, finalValue } from "./readings.js";

type Options = Record<string, unknown>;

/** A backtest from the data's first row up to the close at which its parameters take over. */
export interface Model {
  readonly plan: Plan;
  readonly portfolio: Portfolio;
}

/** Whether a column's orders are of so many units or so much cash, however large the account is. */
function hasFixedSize({ size, sizeType }: Plan["terms"][number]): boolean {
  const unlimited = size.values
    ? size.values.some((value) => Math.abs(value) === Infinity)
    : Math.abs(size.constant) === Infinity;
  return !unlimited && ["amount", "value", "targetAmount", "targetValue"].includes(sizeType);
}

/** What to hold of one column. */
export interface Target {
  readonly size: number;
  readonly sizeType: "targetAmount" | "targetPercent";
}

/**
 * What the model holds of each column: the same share of the account, or the same units where its size is fixed.
 * @param sameValue Whether the model is worth as much as the account, so that its units are right in any case.
 */
export function targetsOf({ plan, portfolio }: Model, sameValue: boolean): Target[] {
  const book = bookOf(portfolio);
  const value = finalValue(portfolio);
  return lastWorthsOf(book).map((worth, member) => {
    const { position } = book.live.legs[member]!;
    if (position === 0 || !(value > 0)) return { size: 0, sizeType: "targetAmount" };
    if (sameValue || hasFixedSize(plan.terms[member]!)) return { size: position, sizeType: "targetAmount" };
    // Below zero, a long future has a negative worth.
    return { size: (Math.sign(position) * Math.abs(worth)) / value, sizeType: "targetPercent" };
  });
}

/** Whether an account has no position in a column, and no order that could open one. */
function isIdle(portfolio: Portfolio, member: number): boolean {
  const { live } = bookOf(portfolio);
  return live.legs[member]!.position === 0 && ordersOf(live, member).length === 0;
}

/** The options that describe the account and its costs, and make no order. */
const ORDERLESS: ReadonlySet<string> = new Set(
  [...optionsOf("market"), ...optionsOf("account"), ...optionsOf("cost"), ...optionsOf("decision", "rule")].filter(
    (name) => OPTION_NAMES.orders.includes(name),
  ),
);

/** The options of the same account, which places no order and sets no stop. */
export function withoutOrders(options: Options): Options {
  const kept: Options = {};
  for (const name in options) if (ORDERLESS.has(name)) kept[name] = options[name];
  return kept;
}

/** An account that is to be handed over. */
export interface Earlier {
  readonly portfolio: Portfolio;
  /** The rules that its waiting orders were placed under. */
  readonly modes: Modes;
}

/**
 * Simulates the row of a handover, on which earlier orders and stops still act, and orders the targets at its close.
 * @param options Those of that one row, without orders.
 */
export function bridge(
  options: Options,
  targets: readonly Target[] | undefined,
  earlier: Earlier | undefined,
  place: string,
): Portfolio {
  const needless = (size: number, member: number): boolean =>
    size === 0 && (!earlier || isIdle(earlier.portfolio, member));
  const sizes = targets?.map(({ size }, member) => (needless(size, member) ? NaN : size)) ?? [NaN];
  const types = targets?.map(({ sizeType }) => sizeType) ?? (["targetAmount"] as const);
  const orders = {
    size: sizes.length > 1 ? perColumn(sizes) : sizes[0],
    sizeType: types.length > 1 ? perColumn(types) : types[0],
    price: "close",
    allowPartial: true,
    continueFrom: earlier?.portfolio,
  } as const;
  const plan = makePlan({ ...options, ...orders }, "orders", place);
  const bridged = run({ ...plan, modes: { ...(earlier ?? plan).modes, callSeq: "auto", uponStop: "keepSignals" } });
  const book = bookOf(bridged);
  if (!targets || book.live.overreaches === (earlier ? bookOf(earlier.portfolio).live.overreaches : 0)) return bridged;
  // A short that lost may have grown beyond what can be opened. It is cut, but it was no target of the user's.
  const { overreaches } = bookOf(bridge(options, undefined, earlier, place)).live;
  return new Portfolio({ ...resultsOf(bridged), books: [{ ...book, live: { ...book.live, overreaches } }] });
}

/** A market order for the next price of a column that had none at the handover. */
function lateOrder(member: number, row: number, target: Target, model: Model | undefined): Order {
  const ladders = model && bookOf(model.portfolio).live.legs[member]!.stops?.ladders;
  const terms = model?.plan.terms[member];
  return {
    ...makeOrder(member, row, target.size, target.sizeType, "both"),
    atOpen: true,
    stops: ladders && { long: ladders, short: ladders },
    tdStop: terms?.tdStop.at(row) ?? NaN,
    dtStop: terms?.dtStop.at(row) ?? NaN,
  };
}

/**
 * Gives an account that has just been ordered to the targets all else that the model has: its stops, its waiting and
 * resting orders, and its callbacks' state. The account's own orders are cancelled.
 * @param origin The data's row that is the account's first.
 */
export function adopt(
  account: Portfolio,
  model: Model | undefined,
  targets: readonly Target[],
  origin: number,
): Portfolio {
  const book = bookOf(account);
  const own = book.live;
  const wanted = model && bookOf(model.portfolio).live;
  const row = account.index.length - 1;
  const waiting: Order[] = [];

  const legs = own.legs.map((leg, member): Leg => {
    const other = wanted?.legs[member];
    const target = targets[member]!;
    const scale = leg.position * (other?.position ?? 0) > 0 ? leg.position / other!.position : 0;
    const moved = (order: Order): Order => ({
      ...order,
      signalRow: row,
      lastRow: order.lastRow - origin,
      cutRow: Math.min(order.cutRow, row),
      dtStop: order.dtStop - (model?.plan.deadline?.kind === "row" ? origin : 0),
      // An order for the model's units closes the same share of the account's.
      size:
        order.size *
        (scale && order.sizeType === "amount" && !order.signals && order.size * leg.position < 0 ? scale : 1),
    });

    const due = wanted?.waiting.filter((order) => order.member === member) ?? [];
    const unpriced = Number.isNaN(book.columns[member]!.market.close[row]);
    const astray = leg.position !== 0 && scale === 0;
    if (unpriced && (astray || (due.length === 0 && target.size !== 0)))
      waiting.push(moved(lateOrder(member, row + origin, due.length > 0 ? { ...target, size: 0 } : target, model)));
    else waiting.push(...due.map(moved));

    // What the bar's limits left of the order to the target goes on, unless the model has a later one.
    const isOwn = leg.rest?.signalRow === row && due.length === 0;
    const rest =
      other?.rest && !(isOwn && other.rest.direction === "both") ? moved(other.rest) : isOwn ? leg.rest : undefined;
    const cancelled = ordersOf(own, member).length - Number(rest !== undefined && rest === leg.rest);
    const { stops, timeStops } = scale > 0 ? other! : leg;
    return {
      ...leg,
      stops:
        scale > 0 ? stops && { ...stops, entered: stops.entered * scale, liveFrom: stops.liveFrom - origin } : stops,
      timeStops: scale > 0 ? timeStops?.map((stop) => ({ ...stop, row: stop.row - origin })) : timeStops,
      resting: other?.resting.map(moved) ?? [],
      rest,
      lastSignals: other?.lastSignals ?? 0,
      lastSignalsRow: other ? other.lastSignalsRow - origin : -2,
      unfilled:
        cancelled > 0 ? { ...leg.unfilled, cancelled: (leg.unfilled.cancelled ?? 0) + cancelled } : leg.unfilled,
    };
  });
  const live = { ...own, legs, waiting, state: wanted?.state };
  return new Portfolio({ ...resultsOf(account), books: [{ ...book, live }] });
}
