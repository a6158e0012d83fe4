// How many units an order asks for, and how many the account can pay for.
import { freeCash, option, worth } from "./account.js";
import { known, levelOf, plus } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { stopsAskedFor } from "./stops.js";

/** An order's price after slippage. */
export function slipped(account, { leg, type, stopType, price }, side) {
  const slips = type !== "limit" && (stopType === undefined || account.options.stopSlippage);
  return slips ? price * (1 + side * option(account, leg, "slippage")) : price;
}

/** What one unit loses if the nearer of its stop loss and its trailing stop fills; NaN without either. */
function lossOfUnit(account, order, side) {
  const { leg } = order;
  const entry = slipped(account, order, side);
  const anchor = account.options.stopEntryPrice === "fillPrice" ? entry : order.price;
  const { sl, tsl, threshold } = stopsAskedFor(account, order, side);
  const ladders = [sl, saw("risk leaves out a trail that waits", threshold && tsl) ? undefined : tsl].filter(Boolean);
  const losses = ladders.map((rungs) => {
    saw("risk is measured to the last rung", rungs.length > 1);
    const price = levelOf(anchor, rungs.at(-1), -side);
    return side * (entry - slipped(account, { leg, stopType: "sl", price }, -side));
  });
  const nearest = Math.min(...losses.filter(known));
  return nearest > 0 && nearest < Infinity ? nearest * leg.multiplier : NaN;
}

/** The signed change of position. A `"percent"` has no number of units until the account is asked, so it is infinite. */
export function unitsAskedFor(account, order, accountValue) {
  const { size, sizeType, leg } = order;
  const [equity, unit] = [Math.max(0, accountValue), order.price * leg.multiplier];
  const units = {
    amount: () => size,
    value: () => size / unit,
    percent: () => size && size * Infinity,
    percentOfEquity: () => (size * equity) / unit,
    risk: () => size && (size * equity) / lossOfUnit(account, order, Math.sign(size)),
    targetAmount: () => size,
    targetValue: () => size / unit,
    targetPercent: () => (size * equity) / unit,
  }[sizeType]();
  if (sizeType.startsWith("target")) return plus(units, -leg.position);
  return order.closeFirst ? units - leg.position : units;
}

export const onlyCloses = ({ direction }, side) => direction === (side > 0 ? "shortOnly" : "longOnly");
const shareOf = ({ sizeType, size }) => (sizeType === "percent" ? Math.abs(size) : 1);

/** The units of the position that an order to this side would close. */
export const closable = (leg, side) => Math.max(0, -side * leg.position);

/** Closing is always allowed. What is opened takes its margin and all the fees from the cash that is free by then. */
function affordableWithMargin(account, order, side, { prices, value }) {
  const { leg } = order;
  const read = (name) => option(account, leg, name);
  const closing = closable(leg, side);
  if (saw("a percent of the position", order.sizeType === "percent" && closing > 0 && !order.closeFirst))
    return shareOf(order) * closing;
  if (onlyCloses(order, side)) return closing;
  const unit = slipped(account, order, side) * leg.multiplier;
  const cash = account.cash - closing * unit * (side + read("fees"));
  const closed = { ...account, cash, legs: account.legs.filter((other) => other !== leg || closing === 0) };
  const spendable = shareOf(order) * freeCash(closed, (other) => prices.get(other)) - read("fixedFees");
  saw("a percent of the free cash", shareOf(order) < 1);
  if (spendable <= 1e-12 * Math.abs(value)) return closing;
  return closing + spendable / (unit / read("leverage") + unit * read("fees"));
}

/** Every purchase is held to the cash. A sale is limited only if it has no size, and then by the free cash. */
function affordableWithoutMargin(account, order, side, asked) {
  const { leg } = order;
  const [fees, fixedFees] = [option(account, leg, "fees"), option(account, leg, "fixedFees")];
  const [closing, share] = [closable(leg, side), shareOf(order)];
  const unit = slipped(account, order, side) * leg.multiplier;
  const unitsFor = (cash) => (cash - fixedFees) / (unit * (1 + fees));
  const shareOfRest = (all) => Math.min(all, closing + share * (all - closing));
  if (saw("a purchase without margin", side > 0))
    return order.closeFirst ? shareOfRest(unitsFor(account.cash)) : unitsFor(share * account.cash);
  if (onlyCloses(order, side)) return share * closing;
  if (saw("a short of a given size without margin", asked < Infinity)) return asked;
  const free = freeCash(account) + closing * unit * (1 - fees);
  const all = saw("a short of all the free cash without margin", free > 0) ? closing + unitsFor(free) : closing;
  return order.closeFirst ? shareOfRest(all) : share * all;
}

export function affordable(account, order, side, asked, valuation) {
  if (account.options.margin) return affordableWithMargin(account, order, side, valuation);
  return affordableWithoutMargin(account, order, side, asked);
}

/** The signed worth that a `"percent"` asks for, before costs. */
function worthOfPercent(account, order, { prices }) {
  const { leg, size } = order;
  const has = worth(leg, order.price);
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
  const { leg, price, sizeType, direction } = order;
  // An order in cash has its rank even without a price.
  if (!account.options.margin && !order.closeFirst && (sizeType === "value" || sizeType === "percentOfEquity"))
    return order.size * (sizeType === "value" ? 1 : Math.max(0, valuation.value)) || 0;
  const change =
    sizeType === "percent"
      ? worthOfPercent(account, order, valuation)
      : unitsAskedFor(account, order, valuation.value) * price * leg.multiplier;
  if (!account.options.margin) return change || 0;
  const after = worth(leg, price) + change;
  const allowed = { longOnly: Math.max(0, after), shortOnly: Math.min(0, after), both: after }[direction];
  return Math.abs(allowed) - Math.abs(worth(leg, price)) || 0;
}
