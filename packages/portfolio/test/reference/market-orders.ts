// Market orders: when they fill, and in which sequence.
import { count, option, valuation, without } from "./account.js";
import { fill } from "./fill.js";
import { scaleTargets, waitsForSale } from "./funding.js";
import { exceeds, firstKnown, known } from "./numbers.js";
import { cancelRest, replaceRest, takeRests } from "./rests.js";
import { saw } from "./rules-seen.js";
import { readSignals } from "./signals.js";
import { demandOf } from "./sizing.js";

/** Returns the order with its price if it fills on this bar. Otherwise it waits for the next. */
export function sendToMarket(account, order) {
  const { leg } = order;
  const timing = order.terms.price ?? account.options.price;
  if (account.entryPoint !== "fromOrderFunction")
    account.waiting = without(account.waiting, "replaced", (other) => other.leg === leg);
  if (timing === "nextOpen" || timing === "nextClose") {
    account.waiting.push({ ...order, timing });
    return undefined;
  }
  if (typeof timing === "string") return { ...order, price: leg.bar[timing] };
  return { ...order, price: order.terms.price ?? option(account, leg, "price") };
}

/** Takes out the waiting orders that have a price at this open or close. */
export function takeWaiting(account) {
  const { moment, waiting } = account;
  const isDue = ({ leg, timing }) => known(leg.bar[moment]) && (moment === "close" || timing === "nextOpen");
  account.waiting = waiting.filter((order) => !isDue(order));
  saw("an order waits through a bar without prices", moment === "close" && account.waiting.length > 0);
  return waiting.filter(isDue).map((order) => ({ ...order, price: order.leg.bar[moment] }));
}

/** An order as it stands at the moment of its fill; undefined if its signals then ask for nothing. */
export function resolve(account, order) {
  if (order.signals === undefined) return order;
  cancelRest(account, order);
  const dropped = account.options.uponStop === "dropSignals" && order.leg.stoppedRow === account.row;
  const read = dropped ? { ignored: "droppedByStop" } : readSignals(account.options, order);
  return read.ignored ? count(order.leg, read.ignored) : { ...order, ...read, signals: undefined };
}

/** Fills at an array's prices come before the close, so the account is valued at those prices, or else at the opens. */
export function valuationAt(account, timing) {
  if (account.moment !== "close" || typeof timing !== "object") return valuation(account);
  return valuation(account, (leg) => firstKnown(option(account, leg, "price"), leg.quoteAtOpen, leg.lastFill));
}

function inSequence(account, orders, before) {
  const { callSeq } = account.options;
  if (account.entryPoint === "fromOrderFunction" || orders.length === 1) return orders;
  const byColumn = orders.toSorted((a, b) => (callSeq === "reversed" ? -1 : 1) * (a.leg.col - b.leg.col));
  if (callSeq !== "auto") return byColumn;
  const demand = new Map(orders.map((order) => [order, demandOf(account, order, before)]));
  const needsMore = (a, b) => Number(exceeds(demand.get(a), demand.get(b)));
  const sorted = byColumn.toSorted((a, b) => needsMore(a, b) - needsMore(b, a));
  saw("an order that needs less cash goes first", sorted[0] !== byColumn[0]);
  return sorted;
}

/** Runs the orders of one open or close, all sized from the account's value before any of them. */
export function runTogether(account, orders, withRests) {
  const resolved = orders.map((order) => resolve(account, order)).filter(Boolean);
  resolved.forEach(replaceRest);
  if (withRests) resolved.push(...takeRests(account));
  if (resolved.length === 0) return;
  const before = valuationAt(account, account.options.price);
  scaleTargets(account, resolved, before);
  for (const order of inSequence(account, resolved, before))
    if (!waitsForSale(account, order, before)) fill(account, order, before);
}
