// What happens to a column itself, whatever is traded: its currency moves, it splits, or its prices end.
import { AT_CLOSE, DELISTED, SETTLEMENT, SPLIT } from "../book/ledger.js";
import { ordersOf } from "../book/live.js";
import type { Order, SideStops } from "../book/order.js";
import type { Account, Leg } from "./account.js";
import { execute } from "./execute.js";
import { closingOrder } from "./order.js";
import { cancelOrders } from "./placing.js";
import { moveToTicks } from "./resting.js";

/**
 * Takes up this row's exchange rate. The books hold a future as if it had been paid for, so what the new rate does to
 * that sum is settled at once: only its profit and loss are in the other currency.
 */
export function moveRate(account: Account, leg: Leg): void {
  const { fxRate, marginPerUnit } = leg.broker!;
  const before = leg.multiplier;
  leg.multiplier = leg.terms.multiplier * fxRate![account.row]!;
  if (marginPerUnit === undefined || leg.position === 0 || leg.multiplier === before) return;
  const amount = leg.position * (before - leg.multiplier) * leg.knownPrice(account.row - 1, AT_CLOSE);
  account.cash += amount;
  account.recordFlow(leg, SETTLEMENT, amount);
}

const splitLadders = (ladders: SideStops<number>, ratio: number): SideStops<number> =>
  ladders.map((ladder) =>
    ladder === undefined || ladder.format === "fraction"
      ? ladder
      : { ...ladder, rungs: ladder.rungs.map(({ at, exit }) => ({ at: at / ratio, exit })) },
  );

function splitOrder(order: Order, ratio: number): void {
  if (order.sizeType === "amount" || order.sizeType === "targetAmount") order.size *= ratio;
  order.price /= ratio;
  order.limit /= ratio;
  order.level /= ratio;
  order.stops &&= { long: splitLadders(order.stops.long, ratio), short: splitLadders(order.stops.short, ratio) };
}

/** Multiplies the units that are held or ordered, and divides every price that goes with them. */
export function split(account: Account, leg: Leg, ratio: number): void {
  leg.splitRow = account.row;
  leg.split = ratio;
  leg.lastFill /= ratio;
  for (const order of ordersOf(account, leg.member)) splitOrder(order, ratio);
  for (const order of leg.resting) moveToTicks(order, leg.tickAt(account.row));
  if (leg.position === 0) return;
  leg.position *= ratio;
  leg.entryPrice /= ratio;
  leg.stops?.split(ratio, splitLadders(leg.stops.ladders, ratio));
  account.recordFlow(leg, SPLIT, ratio);
}

/** At a close: closes the position at its last price, if its column has now gone too long without one. */
export function checkDelisting(account: Account, leg: Leg): void {
  if (leg.position === 0 || !leg.delistingRows?.includes(account.row)) return;
  cancelOrders(account, leg);
  account.delistings++;
  execute(account, leg, closingOrder(leg, Infinity, leg.knownPrice(account.row, account.phase), DELISTED));
}
