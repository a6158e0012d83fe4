import { AT_CLOSE, AT_OPEN, IN_BAR } from "../book/ledger.js";
import type { Order } from "../book/order.js";
import type { Account, Leg } from "./account.js";
import { commissionOf } from "./commissions.js";

/** The cash that it takes to hold one unit at a price. */
export function marginOfUnit({ row }: Account, { broker, terms, multiplier }: Leg, price: number): number {
  if (broker?.marginPerUnit === undefined) return (price * multiplier) / terms.leverage.at(row);
  return broker.marginPerUnit.at(row) * (multiplier / terms.multiplier);
}

/**
 * The cash that a position ties up, so that free cash is the balance less the sum of these.
 *
 * With margin, it is `|worth| / leverage - worth`: nothing for a long position paid in full, and for a short one its
 * proceeds plus its margin, at today's price. Without, it is vectorbt's twice the entry value of a short.
 */
export function lockedBy(account: Account, leg: Leg, price: number): number {
  const { position, terms } = leg;
  if (position === 0) return 0;
  if (!account.plan.modes.margin) return position < 0 ? -2 * position * leg.entryPrice * leg.multiplier : 0;
  const worth = position * price * leg.multiplier;
  if (account.hasFutures && leg.isFuture) return Math.abs(position) * marginOfUnit(account, leg, price) - worth;
  return Math.abs(worth) / terms.leverage.at(account.row) - worth;
}

/** Whether a position is known to tie up nothing: a long one that was bought without leverage. */
export const isPaidFor = ({ hasFutures }: Account, { position, costs }: Leg): boolean =>
  position > 0 && costs.leverage === 1 && !costs.varies && !hasFutures;

export function freeCash(account: Account, row = account.row, phase = account.phase): number {
  return account.legs.reduce((free, leg) => free - lockedBy(account, leg, leg.knownPrice(row, phase)), account.cash);
}

function priceByArray(leg: Leg, row: number, phase: number): number {
  const given = phase === AT_CLOSE ? leg.terms.price.at(row) : NaN;
  return Number.isNaN(given) ? leg.knownPrice(row, AT_OPEN) : given;
}

/**
 * Values the account before a batch of orders, so that all of them are sized from the same figure. Where fills come
 * from an array of prices, those are the latest known, and not the bar's close.
 */
export function revalue(account: Account, byPriceArray: boolean): void {
  const { row, phase, legs } = account;
  let equity = account.cash;
  let locked = 0;
  for (let i = 0; i < legs.length; i++) {
    const leg = legs[i]!;
    leg.locked = 0;
    if (leg.position === 0) continue;
    if (phase !== IN_BAR || leg.reachedInRow !== row)
      leg.price = byPriceArray ? priceByArray(leg, row, phase) : leg.knownPrice(row, phase);
    equity += leg.position * leg.multiplier * leg.price;
    if (isPaidFor(account, leg)) continue;
    leg.locked = lockedBy(account, leg, leg.price);
    locked += leg.locked;
  }
  account.equity = equity;
  account.locked = locked;
}

/** The same as the end of {@link affordWithMargin}, for any commission and contract. */
function affordAtBroker(account: Account, leg: Leg, order: Order, closing: number, share: number): number {
  const { side, unit, price } = account.fill;
  const commission = commissionOf(account, leg, order);
  const each = marginOfUnit(account, leg, price);
  const closingFee = closing * commission.each(unit);
  const free = account.cash - account.locked + (closing > 0 ? leg.locked - closing * unit * side - closingFee : 0);
  if (!(share * free > 1e-12 * Math.abs(account.equity))) return closing;
  return Math.max(commission.unitsWithin(share * free + closingFee + closing * each, each, unit), closing);
}

/**
 * With margin: sets the most units that an order may trade. Closing is always allowed, and new exposure takes its margin
 * and fees from the free cash that there is once the position has been closed.
 */
export function affordWithMargin(account: Account, leg: Leg, order: Order, onlyCloses: boolean): void {
  const { fill } = account;
  const { side, unit } = fill;
  const { fees, fixedFees, leverage } = leg.costs;
  const closing = side * leg.position < 0 ? -side * leg.position : 0;
  const byPercent = order.sizeType === "percent";
  const share = byPercent ? Math.abs(order.size) : 1;
  if (onlyCloses || fill.wanted <= closing || (byPercent && closing > 0 && !order.reverse)) {
    fill.affordable = share * closing || closing;
    return;
  }
  if (account.carries && leg.broker !== undefined)
    return void (fill.affordable = affordAtBroker(account, leg, order, closing, share));
  const free = account.cash - account.locked + (closing > 0 ? leg.locked - closing * unit * (side + fees) : 0);
  const spendable = share * free - fixedFees;
  const opening =
    spendable > 1e-12 * Math.abs(account.equity) ? spendable / (unit * Math.max(1 / leverage + fees, 1e-9)) : 0;
  fill.affordable = closing + opening;
}

/** Without margin, at a broker: the units that a share of the cash buys, or that a sale without a size comes to. */
function allAtBroker(account: Account, leg: Leg, order: Order, closing: number, share: number): number {
  const { side, unit } = account.fill;
  const commission = commissionOf(account, leg, order);
  if (side > 0) return commission.unitsWithin((order.reverse ? 1 : share) * account.cash, unit, unit);
  const free = account.cash - account.locked + closing * (unit - commission.each(unit));
  return free <= 0 ? closing : closing + commission.unitsWithin(free, unit, unit);
}

/**
 * Without margin, as vectorbt has it: a purchase is held to the cash, and a sale of a given size to nothing. A sale
 * without a size is the long position plus a short as large as the free cash.
 */
export function affordWithCash(account: Account, leg: Leg, order: Order, onlyCloses: boolean): void {
  const { fill } = account;
  const { side, unit } = fill;
  const { fees, fixedFees } = leg.costs;
  const closing = side * leg.position < 0 ? -side * leg.position : 0;
  const share = order.sizeType === "percent" ? Math.abs(order.size) : 1;
  let all: number;
  if (side < 0 && (onlyCloses || fill.wanted < Infinity)) all = onlyCloses ? closing : fill.wanted;
  else if (account.carries && leg.broker !== undefined) all = +allAtBroker(account, leg, order, closing, share);
  else if (side > 0) all = Math.max(0, ((order.reverse ? 1 : share) * account.cash - fixedFees) / (1 + fees) / unit);
  else {
    const free = account.cash - account.locked + closing * unit * (1 - fees);
    all = free <= 0 ? closing : Math.max(0, closing + (free - fixedFees) / (unit * (1 + fees)));
  }
  fill.affordable = order.reverse ? Math.min(all, closing + share * (all - closing)) : side > 0 ? all : share * all;
}
