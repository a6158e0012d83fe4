import { fillAt, leastGap, touchOf } from "@quantvine/signals/internal";
import { AT_OPEN, LIMIT, TRIGGER } from "../book/ledger.js";
import { isTarget, type Order } from "../book/order.js";
import type { UnfilledReason } from "../book/outcomes.js";
import type { Account, Leg } from "./account.js";
import { prepare } from "./batch.js";
import { revalue } from "./buying-power.js";
import { execute } from "./execute.js";
import { firstOf, highOf, lowOf, openOf } from "../book/market.js";
import { checkStops, liquidationLevel, reaches, reachesTarget, runStops } from "./exits.js";
import { isLess, onTick } from "./tolerance.js";

/** 1 if the price must rise to reach a resting order, and -1 if it must fall. */
const toward = (order: Order): number => (order.type === LIMIT ? -order.side : order.side);

/** Moves a resting order to the first tick that passes its level, and a stop-limit order's limit to the better side. */
export function moveToTicks(order: Order, tick: number): void {
  order.price = onTick(order.price, tick, toward(order));
  order.limit = onTick(order.limit, tick, -order.side);
}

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
 * Runs the stops over what follows a fill inside a bar. The price went on to the bar's extreme in the direction that it
 * was moving, and ended at the close. The other extreme may have come before the fill or after it, so it counts if it is
 * the position's worst price, and not if it is its best.
 */
function runStopsAfter(account: Account, leg: Leg, order: Order): void {
  const { row, asVectorbt } = account;
  const { market, position, stops } = leg;
  const close = Number.isNaN(market.close[row]) ? order.price : market.close[row]!;
  const [top, bottom] = [highOf(market, row), lowOf(market, row)];
  let high = toward(order) > 0 ? top : Math.max(order.price, close);
  let low = toward(order) < 0 ? bottom : Math.min(order.price, close);
  if (!asVectorbt) {
    const side = Math.sign(position);
    const isUnsure = (level: number, way: number): boolean =>
      reaches(level, way, top, bottom) && !reaches(level, way, high, low);
    const live = stops !== undefined && stops.liveFrom <= row && leg.stuckRow !== row;
    const losses = [liquidationLevel(account, leg, row), ...(live ? [stops.loss, stops.trailing] : [])];
    if (losses.some((level) => isUnsure(level, -side)) || (live && isUnsure(stops.target, side))) account.doubt();
    if (side > 0) low = bottom;
    else high = top;
  }
  leg.enteredInRow = row;
  runStops(account, leg, order.price, high, low);
  if (leg.stops !== undefined && leg.stops.liveFrom <= row) leg.stops.afterBar(high, low);
}

/** Runs a position's stops over the way to a resting order. One on the winning side comes after the bar's worst price. */
function runStopsBefore(account: Account, leg: Leg, from: number, to: number): void {
  const { row } = account;
  const { market } = leg;
  const long = leg.position > 0;
  const losing = long ? to <= from : to >= from;
  const high = !long && !losing ? highOf(leg.market, row) : Math.max(from, to);
  const low = long && !losing ? lowOf(leg.market, row) : Math.min(from, to);
  const lost = (leg.stuckRow !== row || !account.asVectorbt) && runStops(account, leg, from, high, low);
  // Either the order or a stop on the other side could have come first.
  if (losing ? reachesTarget(leg, row, highOf(market, row), lowOf(market, row)) : lost) account.doubt();
}

/**
 * For a column without a position whose bar reaches orders on both sides: the way that the price is taken to have gone
 * first. Of the nearest order on each side, the one that does worse by the close is left with the position.
 */
function worseWay({ row, plan }: Account, { market }: Leg, rising: Order, falling: Order): number {
  const gain = ({ side, price }: Order): number => side * (market.close[row]! - price);
  const worse = isLess(gain(rising), gain(falling)) ? 1 : -1;
  const overrules = (order: Order): boolean =>
    order.signals ? plan.modes.uponOppositeEntry.startsWith("reverse") : isTarget(order);
  return overrules(rising) && overrules(falling) ? -worse : worse;
}

/**
 * Turns a stop-limit order that was triggered beyond its limit into a limit order. Returns whether it fills at once, which
 * inside a bar it does if the close shows that the price came back.
 */
function becomeLimit(account: Account, leg: Leg, order: Order): boolean {
  const { row, phase } = account;
  Object.assign(order, { type: LIMIT, price: order.limit, level: order.limit, limit: NaN });
  const close = leg.market.close[row]!;
  if (phase !== AT_OPEN && reaches(order.price, -order.side, close, close)) return true;
  if (phase !== AT_OPEN && reaches(order.price, -order.side, highOf(leg.market, row), lowOf(leg.market, row)))
    account.doubt();
  leg.resting.push(order);
  return false;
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
  const known = leg.knownPrice(row, AT_OPEN);
  let cursor = Number.isNaN(open) ? Math.min(Math.max(Number.isNaN(known) ? first : known, low), high) : open;
  let side = Math.sign(leg.position);
  const reached = leg.resting.filter((order) => order.cutRow !== row && !Number.isNaN(priceOf(order)));
  const inTurn = (a: Order, b: Order): number =>
    side * (toward(a) - toward(b)) || Math.abs(priceOf(a) - cursor) - Math.abs(priceOf(b) - cursor) || 0;
  reached.sort(inTurn);
  if (reached.length > 1 && !atOpen && !asVectorbt) {
    const [rising, falling] = [1, -1].map((way) => reached.find((order) => toward(order) === way));
    if (rising && falling && priceOf(rising) !== cursor && priceOf(falling) !== cursor) {
      account.doubt();
      side ||= -worseWay(account, leg, rising, falling);
      reached.sort(inTurn);
    }
  }
  let entry: Order | undefined;
  for (const order of reached) {
    const price = priceOf(order);
    if (!atOpen && leg.position !== 0 && leg.resting.includes(order)) runStopsBefore(account, leg, cursor, price);
    // A callback may have cancelled it when another order filled.
    if (!leg.resting.includes(order)) continue;
    leg.resting = leg.resting.filter((other) => other !== order);
    order.level = order.price;
    order.price = price;
    if (
      order.type === TRIGGER &&
      order.side * price > order.side * touchOf(order.limit, -order.side) &&
      !becomeLimit(account, leg, order)
    )
      continue;
    cursor = order.price;
    if (!prepare(account, leg, order)) continue;
    if (!atOpen && !asVectorbt) [leg.reachedInRow, leg.price] = [row, cursor];
    revalue(account, false);
    const before = leg.position;
    if (!execute(account, leg, order)) continue;
    // A target can turn out to trade the other way than when it was placed.
    const traded = asVectorbt ? order.side : leg.position - before;
    const keepsStops = asVectorbt && before * traded > 0 && plan.modes.uponStopUpdate === "keep";
    if (leg.position * traded > 0 && !keepsStops) entry = order;
  }
  if (atOpen || leg.position === 0) return;
  if (entry) runStopsAfter(account, leg, entry);
  else checkStops(account, leg, phase);
}
