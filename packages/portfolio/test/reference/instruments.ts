// What happens to a column whatever is traded: a new exchange rate, a split, and a future's settlement.
import { option, pendingOrders, proceeds } from "./account.js";
import { filledCell } from "./inputs.js";
import { firstKnown, known, plus, toTick } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { splitStops } from "./stops.js";

/** 1 if the price must rise to reach an order, and -1 if it must fall. */
export const wayTo = ({ type, side }) => (type === "limit" ? -side : side);

/** A resting order with its level on the first tick that passes it, and any limit on the better one. */
export function onTicks(account, order) {
  const tick = option(account, order.leg, "tickSize");
  return { ...order, level: toTick(order.level, tick, wayTo(order)), limit: toTick(order.limit, tick, -order.side) };
}

/** Pays a future's profit or loss up to a price. */
export function settleFuture(account, leg, price) {
  if (!leg.isFuture) return;
  if (leg.position !== 0) {
    saw("a future is settled below zero", price < 0);
    saw("a future's profit is converted at its bar's rate", leg.rate !== 1);
    leg.tab.traded += proceeds(leg, price);
    account.cash = plus(account.cash, proceeds(leg, price));
  }
  leg.settledAt = firstKnown(price, 0);
}

export function takeRate(account, leg) {
  const rate = firstKnown(filledCell(account.options.fxRate, account.row, leg.col), 1);
  saw("a new rate moves a position's worth", rate !== leg.rate && leg.position !== 0);
  Object.assign(leg, { rate, multiplier: rate * option(account, leg, "multiplier") });
}

/** Returns the ratio of the split that takes effect on this bar, or 1. */
export function takeSplit(account, leg) {
  const ratio = leg.splitDue * (option(account, leg, "splitRatio") || 1);
  leg.splitDue = saw("a split waits for a price", ratio !== 1 && !known(leg.bar.first)) ? ratio : 1;
  if (ratio === leg.splitDue) return 1;
  leg.position *= ratio;
  for (const name of ["quote", "lastFill", "entryPrice", "settledAt"]) leg[name] /= ratio;
  if (saw("a split of a position", leg.stops)) splitStops(leg.stops, ratio);
  for (const order of pendingOrders(account, leg)) {
    if (saw("a split of an order's units", /amount/i.test(order.sizeType))) order.size *= ratio;
    order.split = (order.split ?? 1) * ratio;
    order.level /= ratio;
    order.limit /= ratio;
    if (saw("a split of a resting order", leg.resting.includes(order))) Object.assign(order, onTicks(account, order));
  }
  return ratio;
}
