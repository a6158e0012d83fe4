// What an account holds, and what that is worth. A leg is one of its columns.
import { cell } from "./inputs.js";
import { firstKnown, plus, total } from "./numbers.js";
import { saw } from "./rules-seen.js";

export function openAccount(entryPoint, options, cols) {
  const legs = cols.map((col) => ({
    col,
    multiplier: cell(options.multiplier, 0, col),
    position: 0,
    entryPrice: NaN,
    quote: NaN, // The latest open or close.
    lastFill: NaN,
    resting: [],
    unfilled: {},
  }));
  const records = { orders: [], cashFlows: [], values: [] };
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

export function value(account, priceOf = latestPrice) {
  return account.cash + total(held(account), (leg) => worth(leg, priceOf(leg)));
}

export function freeCash(account, priceOf = latestPrice) {
  if (!account.options.margin)
    return account.cash + 2 * total(held(account), (leg) => Math.min(0, worth(leg, leg.entryPrice)));
  const tiedUp = (leg) => Math.abs(worth(leg, priceOf(leg))) / option(account, leg, "leverage");
  return value(account, priceOf) - total(held(account), tiedUp);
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
