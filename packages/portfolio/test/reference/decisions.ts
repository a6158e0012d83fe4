// A column's signals, size or order function become orders.
import { count, latestPrice, option, value, without } from "./account.js";
import { fill } from "./fill.js";
import { onTicks, wayTo } from "./instruments.js";
import { sendToMarket, valuationAt } from "./market-orders.js";
import { firstKnown, known, levelOf, reaches, toTick } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { anySignal, readSignals, settle, signalsOf } from "./signals.js";
import { unitsAskedFor } from "./sizing.js";
import { barEnd, endOfSpan } from "./time.js";

/** An order with what the options hold on this row, and over that the `terms` that a callback gave. */
function draft(account, leg, terms = {}) {
  const { row, options } = account;
  const [size, sizeType, direction] = ["size", "sizeType", "direction"].map(
    (name) => terms[name] ?? option(account, leg, name),
  );
  const expiry = endOfSpan(account, terms.expiry ?? options.expiry, row, leg.col);
  return { leg, row, terms, size, sizeType, direction, expiry };
}

/** The `limit` and the `trigger` of an order, each as `{ at, format }` if it has one; undefined for a market order. */
function conditionOf(account, { leg, terms }) {
  const hasOwn = (terms.limitPrice ?? terms.triggerPrice) !== undefined;
  const read = (name) => (hasOwn ? (terms[name] ?? NaN) : option(account, leg, name));
  const [limit, trigger] = ["limit", "trigger"].map((type) =>
    [
      { at: read(`${type}Price`), format: "price" },
      { at: read(`${type}Delta`), format: account.options.deltaFormat },
    ].find(({ at }) => known(at)),
  );
  return (limit ?? trigger) && { limit, trigger };
}

function restingOrder(account, order, { limit, trigger }, side) {
  const [type, latest] = [trigger ? "trigger" : "limit", latestPrice(order.leg)];
  const way = wayTo({ type, side });
  const level = toTick(levelOf(latest, trigger ?? limit, way), option(account, order.leg, "tickSize"), way);
  const beyond = saw("a stop-limit order", limit && trigger) ? levelOf(level, limit, side) : NaN;
  return onTicks(account, {
    ...order,
    type,
    side,
    level,
    limit: beyond,
    couldTrade: !trigger && reaches(latest, level, way),
  });
}

/** Places an order with a signed size. Returns it if it is to fill at once. */
function placeSized(account, drafted) {
  const order = { ...drafted, size: drafted.direction === "shortOnly" ? -drafted.size : drafted.size };
  const { leg, terms } = order;
  const condition = conditionOf(account, order);
  if (condition === undefined) return sendToMarket(account, order);
  const price = firstKnown(terms.triggerPrice ?? terms.limitPrice ?? NaN, latestPrice(leg));
  const type = terms.limitPrice && !terms.triggerPrice ? "limit" : undefined;
  const side = Math.sign(unitsAskedFor(account, { ...order, type, price }, value(account)));
  if (!known(price)) count(leg, "noPrice");
  else if (!side) count(leg, side === 0 ? "zeroSize" : "noSize");
  else leg.resting.push(restingOrder(account, order, condition, side));
  return undefined;
}

function decideBySize(account, leg) {
  const order = draft(account, leg);
  if (!known(order.size) || (order.size === 0 && !order.sizeType.startsWith("target"))) return undefined;
  leg.resting = without(leg.resting, "replaced", () => true);
  return placeSized(account, order);
}

/** `context.order`. What fills at once is sized from the value before the first such order of this open or close. */
export function placeRequest(account, leg, request) {
  const order = placeSized(account, draft(account, leg, request));
  if (order === undefined) return undefined;
  account.beforeRequests ??= valuationAt(account, request.price ?? account.options.price);
  return fill(account, order, account.beforeRequests);
}

function cancelStale(account, leg, { enters, exits }) {
  const { cancelOn } = account.options;
  const isStale = ({ side }) =>
    enters === -side || exits[side] || saw("a run of signals ends", cancelOn === "signalEnd" && enters !== side);
  if (cancelOn !== "never") leg.resting = without(leg.resting, "cancelled", isStale);
}

/** Leaves an entry in the market, unless its side has one, or under `"signalEnd"` its run of signals has had one. */
function restEntry(account, order, previous) {
  const { leg, side } = order;
  const name = side > 0 ? "entry" : "shortEntry";
  if (!known(order.level)) return count(leg, "noPrice");
  if (saw("one order for each run of signals", account.options.cancelOn === "signalEnd" && previous[name]))
    return count(leg, "alreadyPlaced");
  const runsOut = (other) => other.side === side && account.moment === "close" && other.expiry.time < barEnd(account);
  leg.resting = without(leg.resting, "expired", (other) =>
    saw("an order that runs out within the bar makes way", runsOut(other)),
  );
  if (leg.resting.some((other) => other.side === side)) return count(leg, "alreadyPlaced");
  leg.resting.push({ ...order, signals: { [name]: true } });
}

function decideBySignals(account, leg) {
  const { options } = account;
  const signals = options.signal ? (options.signal(leg.context) ?? {}) : signalsOf(account, leg);
  if (!anySignal(signals) && !account.isOwnBar) return undefined;
  const previous = leg.lastSignals ?? {};
  leg.lastSignals = signals;
  const settled = settle(options, signals, leg.position);
  cancelStale(account, leg, settled);
  if (!anySignal(signals)) return undefined;

  const order = { ...draft(account, leg, options.signal ? signals : {}), signals };
  const condition = conditionOf(account, order);
  const { ignored, direction = "both", closeFirst } = readSignals(options, order);
  // Exits never rest, nor does an opposite entry that only closes.
  if (condition === undefined || !settled.enters || direction !== "both") return sendToMarket(account, order);
  if (ignored) return count(leg, ignored);
  restEntry(account, restingOrder(account, order, condition, settled.enters), previous);
  const exit = leg.position > 0 ? "exit" : "shortExit";
  if (saw("an exit does not wait for the entry beside it", closeFirst && settled.exits[Math.sign(leg.position)]))
    return sendToMarket(account, { ...order, signals: { [exit]: true } });
  return undefined;
}

/** Whether a column's decisions on this bar fill at its open, and so come before its stops. */
function decidesAtOpen(account, leg) {
  const { price, open, close } = account.options;
  if (typeof price === "string") return price === "open";
  const isCopyOf = (prices) => prices?.columns[leg.col].every((x, row) => Object.is(x, price.columns[leg.col][row]));
  const given = option(account, leg, "price");
  leg.pricedAtOpens ??= Boolean(isCopyOf(open) && !isCopyOf(close));
  return (
    leg.pricedAtOpens || saw("a given price that equals the open", given === leg.bar.open && given !== leg.bar.close)
  );
}

/** Lets each column decide whose turn is at this open or close. Returns the orders that are to fill now. */
export function decide(account) {
  account.beforeRequests = undefined;
  const decideFor = {
    fromSignals: (leg) => decideBySignals(account, leg),
    fromOrders: (leg) => decideBySize(account, leg),
    fromOrderFunction: (leg) => void account.options.orderFunction(leg.context),
  }[account.entryPoint];
  const deciding = account.legs.filter((leg) => decidesAtOpen(account, leg) === (account.moment === "open"));
  return deciding.map(decideFor).filter(Boolean);
}
