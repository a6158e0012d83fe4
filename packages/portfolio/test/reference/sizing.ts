// How many units an order asks for, and how many the account can pay for.
import { freeCash, marginOf, option, proceeds, worth } from "./account.js";
import { feesAt, isMaker } from "./commissions.js";
import { greatest, known, levelOf, plus, toTick } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { stopsAskedFor } from "./stops.js";

export const isTarget = ({ sizeType }) => sizeType.startsWith("target");

/** An order's price after slippage. */
export function slipped(account, order, side) {
  const { leg, type, stopType, price, limit } = order;
  const slippage = option(account, leg, "slippage");
  const slips = type !== "limit" && stopType !== "delisted" && (stopType === undefined || account.options.stopSlippage);
  if (!slips || slippage === 0) return price;
  const worse = toTick(price + side * slippage * Math.abs(price), option(account, leg, "tickSize"), side);
  return saw("a stop-limit order slips no further than its limit", side === order.side && side * worse > side * limit)
    ? limit
    : worse;
}

/** The units that lose an amount, fees included, if the nearer of the stop loss and the trailing stop fills; NaN without either. */
function unitsRisking(account, order, side, amount) {
  const { leg } = order;
  const entry = slipped(account, order, side);
  const anchor = account.options.stopEntryPrice === "fillPrice" ? entry : order.price;
  const { sl, tsl, threshold } = stopsAskedFor(account, order, side);
  const ladders = [sl, saw("risk leaves out a trail that waits", threshold && tsl) ? undefined : tsl].filter(Boolean);
  const losses = ladders.map((rungs) => {
    saw("risk is measured to the last rung", rungs.length > 1);
    const price = toTick(levelOf(anchor, rungs.at(-1), -side), option(account, leg, "tickSize"), -side);
    return side * (entry - slipped(account, { leg, stopType: "sl", price }, -side));
  });
  const nearest = Math.min(...losses.filter(known));
  if (!(nearest > 1e-12 * Math.abs(entry) && nearest < Infinity)) return NaN;
  const [into, out] = [
    feesAt(account, leg, entry, order.type === "limit"),
    feesAt(account, leg, entry - side * nearest, false),
  ];
  saw("risk counts the fees", into.whole(1) > 0);
  const each = nearest * leg.multiplier;
  const fits = (units) => units * each + into.whole(units) + out.whole(units) <= amount;
  let most = amount / each;
  while (most > 0 && most < 1e12 && fits(most)) most *= 2;
  return fits(1e-12) ? greatest(most, fits) : 0;
}

/** The signed change of position. A `"percent"` has no number of units until the account is asked, so it is infinite. */
export function unitsAskedFor(account, order, accountValue) {
  const { size, sizeType, leg, price } = order;
  const equity = Math.max(0, accountValue);
  const unitsWorth = (cash) =>
    size &&
    (saw("a size in cash is ignored at a price of 0", price === 0) ? NaN : cash / (Math.abs(price) * leg.multiplier));
  const units = {
    amount: () => size,
    value: () => unitsWorth(size),
    percent: () => size && size * Infinity,
    percentOfEquity: () => unitsWorth(size * equity),
    risk: () => size && Math.sign(size) * unitsRisking(account, order, Math.sign(size), Math.abs(size) * equity),
    targetAmount: () => size,
    targetValue: () => unitsWorth(size),
    targetPercent: () => unitsWorth(size * equity),
  }[sizeType]();
  if (isTarget(order)) return plus(units, -leg.position);
  return order.closeFirst ? units - leg.position : units;
}

export const onlyCloses = ({ direction }, side) => direction === (side > 0 ? "shortOnly" : "longOnly");
const shareOf = ({ sizeType, size }) => (sizeType === "percent" ? Math.abs(size) : 1);

/** The units of the position that an order to this side would close. */
export const closable = (leg, side) => Math.max(0, -side * leg.position);

/** The units that an order asks to take off its position. */
export function unitsClosedBy(account, order, accountValue) {
  const change = unitsAskedFor(account, order, accountValue) || 0;
  return Math.min(Math.abs(change), (order.closeFirst ? 1 : shareOf(order)) * closable(order.leg, Math.sign(change)));
}

/** Closing is always allowed. What is opened takes its margin and all the fees from the cash that is free by then. */
function affordableWithMargin(account, order, side, { prices, value }) {
  const { leg } = order;
  const closing = closable(leg, side);
  if (saw("a percent of the position", order.sizeType === "percent" && closing > 0 && !order.closeFirst))
    return shareOf(order) * closing;
  if (onlyCloses(order, side) || (order.price === 0 && !leg.isFuture)) return closing;
  const price = slipped(account, order, side);
  const fees = feesAt(account, leg, price, isMaker(account, order));
  const cash = account.cash + (closing > 0 ? proceeds(leg, price) - fees.share(closing) : 0);
  const closed = { ...account, cash, legs: account.legs.filter((other) => other !== leg || closing === 0) };
  const spendable = shareOf(order) * freeCash(closed, (other) => prices.get(other));
  saw("a percent of the free cash", shareOf(order) < 1);
  if (spendable <= 1e-12 * Math.abs(value)) return closing;
  const margin = marginOf(account, leg, price);
  const costOf = (units) => units * margin + fees.whole(closing + units) - fees.share(closing);
  return closing + greatest((2 * spendable) / margin, (units) => costOf(units) <= spendable);
}

/** Every purchase is held to the cash. A sale is limited only if it has no size, and then by the free cash. */
function affordableWithoutMargin(account, order, side, asked) {
  const { leg } = order;
  const [closing, share] = [closable(leg, side), shareOf(order)];
  const price = slipped(account, order, side);
  const [unit, fees] = [price * leg.multiplier, feesAt(account, leg, price, isMaker(account, order))];
  const unitsFor = (cash) =>
    greatest(
      2 * (unit === 0 ? closing : Math.max(0, cash) / unit),
      (units) => units * unit + fees.whole(units) <= cash,
    );
  const shareOfRest = (all) => Math.min(all, closing + share * (all - closing));
  if (saw("a purchase without margin", side > 0))
    return order.closeFirst ? shareOfRest(unitsFor(account.cash)) : unitsFor(share * account.cash);
  if (onlyCloses(order, side)) return share * closing;
  if (saw("a short of a given size without margin", asked < Infinity)) return order.closeFirst ? asked : share * asked;
  const free = freeCash(account) + closing * unit - fees.share(closing);
  // vectorbt takes a fixed fee that the free cash cannot pay out of what is closed.
  const unpaid = Math.min(0, free - fees.whole(0)) / (unit + fees.share(1));
  const all = saw("a short of all the free cash without margin", free > 0)
    ? closing + unitsFor(free) + unpaid
    : closing;
  return order.closeFirst ? shareOfRest(all) : share * all;
}

export function affordable(account, order, side, asked, valuation) {
  if (account.options.margin) return affordableWithMargin(account, order, side, valuation);
  return affordableWithoutMargin(account, order, side, asked);
}

/** The signed worth that a `"percent"` asks for, before costs. */
function worthOfPercent(account, order, { prices }) {
  const { leg, size } = order;
  const has = worth(leg, Math.abs(order.price));
  const free = Math.max(
    0,
    freeCash(account, (other) => prices.get(other)),
  );
  if (!account.options.margin) {
    if (size > 0) return size * account.cash;
    return size * (order.direction === "longOnly" ? has : free + 2 * Math.max(0, has));
  }
  const power = free * option(account, leg, "leverage");
  if (order.closeFirst) return size * (power + Math.abs(has)) - has;
  return size * (size * has < 0 ? Math.abs(has) : power);
}

/** What `callSeq: "auto"` sorts by: how much an order asks to add to its position's worth, or without margin to spend. */
export function demandOf(account, order, valuation) {
  const { leg, sizeType, direction } = order;
  const price = Math.abs(order.price);
  // A size in cash asks for that much, though at a price of 0 it will get nothing.
  const priced = price === 0 && /value|Percent|OfEquity/i.test(sizeType) ? { ...order, price: 1e-100 } : order;
  // An order in cash has its rank even without a price.
  if (!account.options.margin && !order.closeFirst && (sizeType === "value" || sizeType === "percentOfEquity"))
    return order.size * (sizeType === "value" ? 1 : Math.max(0, valuation.value)) || 0;
  const change =
    sizeType === "percent"
      ? worthOfPercent(account, order, valuation)
      : unitsAskedFor(account, priced, valuation.value) * Math.abs(priced.price) * leg.multiplier;
  if (!account.options.margin) return change || 0;
  const after = worth(leg, price) + change;
  const allowed = { longOnly: Math.max(0, after), shortOnly: Math.min(0, after), both: after }[direction];
  return Math.abs(allowed) - Math.abs(worth(leg, price)) || 0;
}
