import { levelFrom, touchOf, type DeltaFormat } from "@quantvine/signals/internal";
import { AT_CLOSE, AT_OPEN, LIMIT, MARKET, TRIGGER } from "../book/ledger.js";
import { LONG_ENTRY, LONG_EXIT, SHORT_ENTRY, SHORT_EXIT, type Order, type Stops } from "../book/order.js";
import { applySignals, settleConflicts } from "../book/signal-rules.js";
import type { Lane } from "../options/lane.js";
import type { Plan } from "../options/plan.js";
import { mapStops } from "../options/stop-options.js";
import { timeAfter } from "../options/time-options.js";
import type { Account, Leg } from "./account.js";
import { openOf } from "../book/market.js";
import { makeOrder, reuseOrder } from "./order.js";
import { cancelResting, moveToTicks } from "./resting.js";
import { dropRest } from "./rests.js";
import { requestedUnits } from "./sizing.js";
import { barEnd } from "./time-stops.js";
import { onTick } from "./tolerance.js";

// What a closure captures is allocated on every call of the function around it, so these two stand apart.

function readStops(leg: Leg, stops: Stops<Lane>, row: number): Stops<number> {
  let fixed = true;
  const read = mapStops(stops, (lane) => ((fixed &&= lane.values === undefined), lane.at(row)));
  if (fixed) leg.fixedStops = read;
  return read;
}

function dropWaiting(account: Account, leg: Leg, reason: "replaced" | "cancelled"): void {
  account.waiting = account.waiting.filter((other) => !(other.member === leg.member && leg.count(reason)));
  leg.waits = false;
}

/** Cancels all of a column's orders that are yet to be filled. */
export function cancelOrders(account: Account, leg: Leg): void {
  cancelResting(leg, "cancelled");
  dropWaiting(account, leg, "cancelled");
  dropRest(leg, "cancelled");
}

/** V8 stops inlining `push` after an array's first growth. */
function append(orders: Order[], order: Order): void {
  orders[orders.length] = order;
}

/** An order with what the options hold for this column on this row. */
export function draftOrder(account: Account, leg: Leg): Order {
  const { row, plan } = account;
  const { terms, spare } = leg;
  const size = terms.size.at(row);
  const order = spare
    ? reuseOrder(spare, row, size, terms.sizeType, terms.direction)
    : makeOrder(leg.member, row, size, terms.sizeType, terms.direction);
  leg.spare = undefined;
  if (terms.stops !== undefined) order.stops = leg.fixedStops ?? readStops(leg, terms.stops, row);
  if (plan.tdUnit !== undefined) order.tdStop = terms.tdStop.at(row);
  if (plan.deadline !== undefined) order.dtStop = terms.dtStop.at(row);
  if (plan.expiryUnit !== undefined && terms.expiry.at(row) < Infinity) {
    if (plan.expiryUnit === "rows") order.lastRow = account.rowAfter(terms.expiry.at(row));
    else order.lastTime = timeAfter(plan.index, row, terms.expiry.at(row), plan.expiryUnit);
  }
  return order;
}

/** Whether a column's decisions on this row fill at its open, and so come before the bar's stops. */
export function decidesAtOpen(account: Account, { terms, market }: Leg): boolean {
  const { plan, row, legs, setsLevels } = account;
  if (plan.timing !== "prices") return plan.timing === "open";
  // Where nothing can happen inside a bar, a shared account's orders stay in one batch, as in vectorbt.
  const matters = plan.modes.margin || setsLevels || legs.length === 1 || (account.carries && !account.asVectorbt);
  if (market.open === undefined || !matters) return false;
  const price = terms.price.at(row);
  return terms.priceIsOpen || (price === market.open[row] && price !== market.close[row]);
}

/** Sends a market order on its way: into this bar's batch, or to wait for the next bar. */
export function sendToMarket(account: Account, leg: Leg, order: Order, timing = account.plan.timing): void {
  const { row } = account;
  const later = timing === "nextOpen" || timing === "nextClose";
  if (leg.waits && account.plan.source !== "function" && (later || !account.asVectorbt))
    dropWaiting(account, leg, "replaced");
  if (later) {
    order.atOpen = timing === "nextOpen";
    leg.waits = true;
    append(account.waiting, order);
    return;
  }
  if (Number.isNaN(order.price))
    order.price =
      timing === "prices"
        ? leg.terms.price.at(row)
        : timing === "open"
          ? openOf(leg.market, row)
          : leg.market.close[row]!;
  append(account.batch, order);
}

/** Moves the waiting orders that have a price at this open or close into the batch. The others wait on. */
export function releaseWaiting(account: Account): void {
  const { row, phase, waiting, legs } = account;
  let kept = 0;
  for (let i = 0; i < waiting.length; i++) {
    const order = waiting[i]!;
    const leg = legs[order.member]!;
    const price = phase === AT_CLOSE ? leg.market.close[row]! : order.atOpen ? openOf(leg.market, row) : NaN;
    leg.waits = Number.isNaN(price);
    if (leg.waits) waiting[kept++] = order;
    else {
      order.price = price;
      append(account.batch, order);
    }
  }
  while (waiting.length > kept) waiting.pop();
  for (let i = 0; i < kept; i++) legs[waiting[i]!.member]!.waits = true;
}

/** Whether the options hold a limit or a trigger for this row. */
const hasGivenLevel = ({ row }: Account, { terms }: Leg): boolean =>
  !Number.isNaN(terms.limit.at(row)) || !Number.isNaN(terms.trigger.at(row));

/** Gives an order the limit and trigger that the options hold for this row, unless it has its own. Returns whether it rests. */
function takeLevel(account: Account, leg: Leg, order: Order, side: number): boolean {
  const { plan, row } = account;
  const known = leg.knownPrice(row, account.phase);
  order.side = side;
  if (order.type === MARKET) {
    if (!hasGivenLevel(account, leg)) return false;
    const [limit, trigger] = [leg.terms.limit.at(row), leg.terms.trigger.at(row)];
    const formatOf = (name: string | undefined): DeltaFormat =>
      name?.endsWith("Price") ? "price" : plan.modes.deltaFormat;
    order.type = Number.isNaN(trigger) ? LIMIT : TRIGGER;
    if (order.type === LIMIT) order.price = levelFrom(known, limit, formatOf(plan.limit), -side);
    else {
      order.price = onTick(levelFrom(known, trigger, formatOf(plan.trigger), side), leg.tickAt(row), side);
      order.limit = levelFrom(order.price, limit, formatOf(plan.limit), side);
    }
  }
  if (leg.broker === undefined) return true;
  moveToTicks(order, leg.tickAt(row));
  order.atOpen = order.type === LIMIT && side * known <= side * touchOf(order.price, -side);
  return true;
}

/** Leaves a signed order in the market until a price reaches it. Returns false for an order without a level. */
export function rest(account: Account, leg: Leg, order: Order): boolean {
  if (order.type === MARKET && !hasGivenLevel(account, leg)) return false;
  // A target's side depends on the price, for which the order's own level is the best guess.
  const level = order.price;
  order.price = Number.isNaN(level) ? leg.knownPrice(account.row, account.phase) : level;
  const side = Math.sign(requestedUnits(account, leg, order, account.value()));
  if (Number.isNaN(order.price) || !side)
    leg.count(Number.isNaN(order.price) ? "noPrice" : side === 0 ? "zeroSize" : "noSize");
  else if (takeLevel(account, leg, order, side)) leg.resting.push(order);
  return true;
}

/** Cancels the resting entries that a bar's signals have ended or turned against. */
function cancelStale(account: Account, leg: Leg, signals: number): void {
  const { cancelOn } = account.plan.modes;
  if (cancelOn === "never") return;
  cancelResting(leg, "cancelled", ({ side }) => {
    const [own, against] = side > 0 ? [LONG_ENTRY, LONG_EXIT | SHORT_ENTRY] : [SHORT_ENTRY, SHORT_EXIT | LONG_ENTRY];
    return (signals & against) !== 0 || (cancelOn === "signalEnd" && !(signals & own));
  });
}

/** Whether a side is free for a new entry. One whose time runs out before this bar's end makes way. */
function makeWay(account: Account, leg: Leg, side: number): boolean {
  if (account.phase === AT_CLOSE && !account.asVectorbt)
    cancelResting(
      leg,
      "expired",
      (order) => order.side === side && order.lastTime < Infinity && order.lastTime < barEnd(account),
    );
  return leg.resting.every((order) => order.side !== side);
}

/** Makes an entry rest, if it has a level. Returns false if the signals are left for a market order. */
function restEntry(account: Account, leg: Leg, order: Order, previous: number, timing?: Plan["timing"]): boolean {
  const { modes } = account.plan;
  const settled = settleConflicts(order.signals, leg.position, modes);
  const entry = settled & (LONG_ENTRY | SHORT_ENTRY);
  const side = entry === LONG_ENTRY ? 1 : -1;
  const trial = { ...order };
  const price = order.type === MARKET && timing ? order.price : NaN;
  const ignored = applySignals(trial, leg.position, modes);
  const exits = ignored === undefined && trial.direction !== "both";
  if (entry === 0 || exits || !takeLevel(account, leg, order, side)) {
    if (order.type !== MARKET) Object.assign(order, { type: MARKET, price: NaN, limit: NaN });
    return false;
  }
  // An exit beside the entry does not wait for the entry's price.
  const kept = account.asVectorbt ? order.signals : settled;
  const exit = kept & (leg.position > 0 ? LONG_EXIT : leg.position < 0 ? SHORT_EXIT : 0);
  if (exit && trial.reverse)
    sendToMarket(account, leg, { ...order, signals: exit, type: MARKET, price, limit: NaN }, timing);
  order.signals = entry;
  if (ignored !== undefined) leg.count(ignored);
  else if (Number.isNaN(order.price)) leg.count("noPrice");
  else if ((modes.cancelOn === "signalEnd" && previous & entry) || !makeWay(account, leg, side))
    leg.count("alreadyPlaced");
  else leg.resting.push(order);
  return true;
}

/** Gives an order a row's signals, which the column remembers. */
export function withSignals(order: Order, leg: Leg, signals: number, row: number): Order {
  order.signals = leg.lastSignals = signals;
  leg.lastSignalsRow = row;
  return order;
}

/** Acts on a column's signals for this bar. */
export function placeSignals(account: Account, leg: Leg): void {
  const { row, plan, callbacks } = account;
  const chosen = callbacks?.signal(leg);
  const signals = chosen === undefined ? leg.signals!.at(row) : chosen.order.signals;
  if (leg.resting.length > 0 && (signals !== 0 || !account.isShut()))
    cancelStale(account, leg, settleConflicts(signals, leg.position, plan.modes));
  if (signals === 0) return;
  const previous = leg.lastSignalsRow >= account.rowBefore() ? leg.lastSignals : 0;
  const order = withSignals(chosen?.order ?? draftOrder(account, leg), leg, signals, row);
  const mayRest = plan.resting !== undefined || order.type !== MARKET;
  if (mayRest && restEntry(account, leg, order, previous, account.asVectorbt ? undefined : chosen?.timing)) return;
  sendToMarket(account, leg, order, chosen?.timing);
}

/** The order that a column's size asks for on this row, if any. */
export function draftSized(account: Account, leg: Leg): Order | undefined {
  const { terms } = leg;
  const size = terms.size.at(account.row);
  if (Number.isNaN(size) || (size === 0 && !terms.sizeType.startsWith("target"))) return undefined;
  const order = draftOrder(account, leg);
  if (terms.direction === "shortOnly") order.size = -size;
  return order;
}

/** Acts on a column's size for this bar. A new order takes the place of one that still rests. */
export function placeOrder(account: Account, leg: Leg): void {
  const order = draftSized(account, leg);
  if (order === undefined) return;
  if (leg.resting.length > 0) cancelResting(leg, "replaced");
  if (account.plan.resting === undefined || !rest(account, leg, order)) sendToMarket(account, leg, order);
}

/** Lets a column make this bar's decisions, if this is the point of the bar at which it makes them. */
export function decide(account: Account, leg: Leg): void {
  const { source } = account.plan;
  if (decidesAtOpen(account, leg) !== (account.phase === AT_OPEN)) return;
  if (source === "signals") placeSignals(account, leg);
  else if (source === "orders") placeOrder(account, leg);
  else account.callbacks!.orderFunction(leg);
}
