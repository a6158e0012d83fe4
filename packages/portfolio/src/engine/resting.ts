import { fillAt, leastGap } from "@quantvine/signals/internal";
import { AT_OPEN, LIMIT } from "../book/ledger.js";
import type { Order } from "../book/order.js";
import type { UnfilledReason } from "../book/outcomes.js";
import type { Account, Leg } from "./account.js";
import { prepare } from "./batch.js";
import { revalue } from "./buying-power.js";
import { execute } from "./execute.js";
import { checkStops, firstOf, highOf, lowOf, openOf, runStops } from "./exits.js";

/** 1 if the price must rise to reach a resting order, and -1 if it must fall. */
const toward = (order: Order): number => (order.type === LIMIT ? -order.side : order.side);

export function cancelResting(leg: Leg, reason: UnfilledReason, which: (order: Order) => boolean = () => true): void {
  if (leg.resting.length > 0) leg.resting = leg.resting.filter((order) => !(which(order) && leg.count(reason)));
}

/** Ends the orders whose time is up: at an open, those that are not live on this bar, and at a close, on any later one. */
export function expireResting({ row, phase, plan }: Account, leg: Leg): void {
  const isPast = (now: number, last: number): boolean => (phase === AT_OPEN ? now > last : now >= last);
  cancelResting(
    leg,
    "expired",
    ({ lastRow, lastTime }) =>
      isPast(row, lastRow) || (lastTime < Infinity && isPast(plan.index.times[row]!, lastTime)),
  );
}

/**
 * Runs the stops over what is known to follow a fill inside a bar: the price went on to the bar's extreme in the
 * direction that it was moving, and ended at the close.
 */
function runStopsAfter(account: Account, leg: Leg, order: Order): void {
  const { row } = account;
  const { market } = leg;
  const close = Number.isNaN(market.close[row]) ? order.price : market.close[row]!;
  const high = toward(order) > 0 ? highOf(market, row) : Math.max(order.price, close);
  const low = toward(order) < 0 ? lowOf(market, row) : Math.min(order.price, close);
  leg.enteredInRow = row;
  runStops(account, leg, order.price, high, low);
  if (leg.stops !== undefined && leg.stops.liveFrom <= row) leg.stops.afterBar(high, low);
}

/** Runs a position's stops over the way to a resting order. One on the winning side comes after the bar's worst price. */
function runStopsBefore(account: Account, leg: Leg, from: number, to: number): void {
  const { row } = account;
  const long = leg.position > 0;
  const losing = long ? to <= from : to >= from;
  const high = !long && !losing ? highOf(leg.market, row) : Math.max(from, to);
  const low = long && !losing ? lowOf(leg.market, row) : Math.min(from, to);
  if (leg.stuckRow !== row || !account.asVectorbt) runStops(account, leg, from, high, low);
}

/**
 * Fills the resting orders that the open, or the rest of the bar, reaches. Inside a bar they take turns with the stops in
 * the order of their prices: first on a position's losing side, and on each side the nearest first.
 */
export function checkResting(account: Account, leg: Leg): void {
  const { row, phase, plan, asVectorbt } = account;
  const { market } = leg;
  const atOpen = phase === AT_OPEN;
  if (atOpen && asVectorbt) expireResting(account, leg);
  const open = openOf(market, row);
  const high = atOpen ? open : highOf(market, row);
  const low = atOpen ? open : lowOf(market, row);
  const first = atOpen ? open : firstOf(market, row);
  const priceOf = (order: Order): number =>
    fillAt(
      order.price,
      toward(order),
      order.type === LIMIT ? leastGap(open, toward(order), high, low) : first,
      high,
      low,
      asVectorbt,
    );

  // Without an open, the bar is taken to start from the last close, or from its nearest price to that.
  let cursor = Number.isNaN(open) ? Math.min(Math.max(leg.knownPrice(row, AT_OPEN) || first, low), high) : open;
  const side = Math.sign(leg.position);
  const reached = leg.resting.filter((order) => !Number.isNaN(priceOf(order)));
  reached.sort(
    (a, b) => side * (toward(a) - toward(b)) || Math.abs(priceOf(a) - cursor) - Math.abs(priceOf(b) - cursor) || 0,
  );
  let entry: Order | undefined;
  for (const order of reached) {
    const price = priceOf(order);
    if (!atOpen && leg.position !== 0 && leg.resting.includes(order)) runStopsBefore(account, leg, cursor, price);
    // A callback may have cancelled it when another order filled.
    if (!leg.resting.includes(order)) continue;
    leg.resting = leg.resting.filter((other) => other !== order);
    order.price = cursor = price;
    if (!prepare(account, leg, order)) continue;
    if (!atOpen && !asVectorbt) [leg.reachedInRow, leg.price] = [row, price];
    revalue(account, false);
    const before = leg.position;
    if (!execute(account, leg, order)) continue;
    // A target can turn out to trade the other way than when it was placed.
    const traded = asVectorbt ? order.side : leg.position - before;
    if (leg.position * traded > 0 && (before * traded <= 0 || plan.modes.uponStopUpdate !== "keep")) entry = order;
  }
  if (atOpen || leg.position === 0) return;
  if (entry) runStopsAfter(account, leg, entry);
  else checkStops(account, leg, phase);
}
