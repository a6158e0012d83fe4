// What an account holds, and what that is worth. A leg is one of its columns.
import { cell, filledCell } from "./inputs.js";
import { firstKnown, known, plus, total } from "./numbers.js";
import { saw } from "./rules-seen.js";

export function openAccount(entryPoint, options, cols) {
  const legs = cols.map((col) => ({
    col,
    isFuture: known(filledCell(options.marginPerUnit, 0, col)),
    rate: 1,
    multiplier: cell(options.multiplier, 0, col), // With the exchange rate.
    settledAt: 0, // The price up to which a future's profit has been paid. A stock is paid for in full.
    pricedRows: [],
    splitDue: 1,
    trades: [],
    position: 0,
    entryPrice: NaN,
    quote: NaN, // The latest open or close.
    lastFill: NaN,
    resting: [],
    unfilled: {},
  }));
  const records = { orders: [], cashFlows: [], values: [], balances: [], doubtfulRows: new Set(), overreaches: 0 };
  const state = options.state?.();
  return {
    entryPoint,
    options,
    legs,
    cash: options.initCash,
    ruined: false,
    waiting: [],
    ownBars: 0,
    state,
    ...records,
  };
}

/** An option's value for a column on the current row. */
export const option = (account, leg, name) => cell(account.options[name], account.row, leg.col);

export const held = (account) => account.legs.filter((leg) => leg.position !== 0);
export const latestPrice = (leg) => firstKnown(leg.quote, leg.lastFill);
export const worth = (leg, price = latestPrice(leg)) => leg.position * leg.multiplier * price;

/** The cash that closing a position at a price would bring. */
export const proceeds = (leg, price = latestPrice(leg)) => worth(leg, price - leg.settledAt);

export function value(account, priceOf = latestPrice) {
  return account.cash + total(held(account), (leg) => proceeds(leg, priceOf(leg)));
}

/** The cash, were the futures settled now. */
export const balance = (account) => account.cash + total(held(account), (leg) => (leg.isFuture ? proceeds(leg) : 0));

/** The cash that one unit ties up. */
export function marginOf(account, leg, price) {
  if (leg.isFuture) return filledCell(account.options.marginPerUnit, account.row, leg.col) * leg.rate;
  return (price * leg.multiplier) / option(account, leg, "leverage");
}

export function freeCash(account, priceOf = latestPrice) {
  if (!account.options.margin)
    return (
      account.cash + 2 * total(held(account), (leg) => Math.min(0, leg.position * leg.multiplier * leg.entryPrice))
    );
  const tiedUp = (leg) => Math.abs(leg.position) * marginOf(account, leg, priceOf(leg));
  return value(account, priceOf) - total(held(account), tiedUp);
}

/** Notes that this bar could not say what came first, if `when` holds. */
export function doubt(account, when) {
  if (when) account.doubtfulRows.add(account.row);
}

/** What the orders of one moment are sized from. A fill changes its column's price here, but never the value. */
export function valuation(account, priceOf = latestPrice) {
  return { value: value(account, priceOf), prices: new Map(account.legs.map((leg) => [leg, priceOf(leg)])) };
}

export function moveCash(account, amount) {
  account.cash = plus(account.cash, amount);
  if (saw("a debt without positions is ruin", account.options.margin && account.cash < 0 && held(account).length === 0))
    account.ruined = true;
}

/** Counts a signal or an order that was not filled whole. */
export function count(leg, reason) {
  leg.unfilled[reason] = (leg.unfilled[reason] ?? 0) + 1;
}

/** Takes some orders out of a list, and counts them. */
export function without(orders, reason, isGone) {
  for (const order of orders.filter(isGone)) count(order.leg, reason);
  return orders.filter((order) => !isGone(order));
}

/** All of a column's orders that are yet to be filled. */
export const pendingOrders = (account, leg) =>
  [leg.rest, ...account.waiting, ...leg.resting].filter((order) => order?.leg === leg);

export function cancelOrders(account, leg) {
  pendingOrders(account, leg).forEach(() => count(leg, "cancelled"));
  account.waiting = account.waiting.filter((order) => order.leg !== leg);
  Object.assign(leg, { resting: [], rest: undefined });
}
