import { DELISTED, hasLevel, LIMIT } from "../book/ledger.js";
import { isTarget, type Order } from "../book/order.js";
import { OUTCOMES, type UnfilledReason } from "../book/outcomes.js";
import type { Account, Leg } from "./account.js";
import { armStops } from "./arm-stops.js";
import { lockedBy } from "./buying-power.js";
import { commissionOf } from "./commissions.js";
import { isForced, isSlight, limit, limitByMeans } from "./limits.js";
import { leaveRest, replaceRest } from "./rests.js";
import { requestedUnits, slipped } from "./sizing.js";
import { add, isLess, ZERO_SIZE } from "./tolerance.js";

/** Works out the side, the units asked for and the price. Returns why there is no trade, if so. */
function quote(account: Account, leg: Leg, order: Order): UnfilledReason | undefined {
  if (leg.costs.varies) leg.costs.moveTo(account.row);
  if (Number.isNaN(order.price)) return "noPrice";
  if (Number.isNaN(order.size)) return "noSize";
  if (account.ruined) return "ruined";
  let requested = order.sizeType === "amount" && !order.reverse ? order.size : requestedUnits(account, leg, order);
  if (Number.isNaN(requested))
    return order.price === 0 ? "noPrice" : order.sizeType === "risk" ? "noStopForRisk" : "noCash";
  if (Math.abs(requested) <= ZERO_SIZE) return "zeroSize";
  if (order.price === 0 && !leg.isFuture) {
    // What is worth nothing can only be given up.
    if (!(requested * leg.position < 0)) return "noPrice";
    if (Math.abs(requested) > Math.abs(leg.position)) requested = -leg.position;
  }

  const { fill } = account;
  const { stopType } = order;
  const slips = order.type !== LIMIT && (stopType === 0 || (account.plan.modes.stopSlippage && stopType !== DELISTED));
  fill.side = requested > 0 ? 1 : -1;
  fill.wanted = fill.units = Math.abs(requested);
  fill.rest = 0;
  if (!slips) fill.price = order.price;
  else if (leg.broker === undefined) fill.price = order.price * (1 + fill.side * leg.costs.slippage);
  else fill.price = slipped(leg, account.row, order.price, fill.side);
  if (fill.side * fill.price > fill.side * order.limit && fill.side === order.side) fill.price = order.limit;
  fill.unit = fill.price * leg.multiplier;
  return undefined;
}

/** Whether the account cannot pay for all of an order. `fill` then says what it asks for. */
export function lacksCash(account: Account, leg: Leg, order: Order): boolean {
  const reason = quote(account, leg, order) ?? limitByMeans(account, leg, order);
  return reason === "noCash" || reason === "cutByCash";
}

/** Moves the cash and the position, and writes the trade down. */
function settle(account: Account, leg: Leg, order: Order): void {
  const { fill } = account;
  const { price } = fill;
  const units = fill.side * fill.units;
  const before = leg.position;
  const after = before === 0 ? units : units === -before ? 0 : add(before, units);
  account.cash = add(account.cash, -(units * fill.unit + fill.fees));
  leg.position = after;
  leg.lastFill = price;

  const opens = after !== 0 && after * before <= 0;
  const adds = !opens && units * before > 0;
  if (opens || after === 0) {
    account.openPositions += after === 0 ? -1 : before === 0 ? 1 : 0;
    account.shortPositions += Number(after < 0) - Number(before < 0);
    leg.entryPrice = opens ? price : NaN;
    leg.signalRow = opens ? order.signalRow : -1;
    leg.stops = leg.timeStops = undefined;
  } else if (adds) leg.entryPrice = (leg.entryPrice * before + price * units) / after;
  account.locked -= leg.locked;
  const isPaidFor = after > 0 && leg.costs.leverage === 1 && leg.broker === undefined;
  leg.locked = after === 0 || isPaidFor ? 0 : lockedBy(account, leg, order.price);
  account.locked += leg.locked;
  account.record(leg, order.type, order.signalRow, order.stopType);
  if (hasLevel(order.type, order.stopType)) account.levels.push(order.level);
  if ((opens || adds) && account.setsLevels) armStops(account, leg, order, opens);
}

/** Counts a fill against the bar's volume, and notes its exchange rate. */
function noteAtBroker({ fill, row }: Account, leg: Leg): void {
  leg.traded = (leg.tradedRow === row ? leg.traded : 0) + fill.units;
  leg.tradedRow = row;
  leg.rates?.push(leg.broker!.fxRate![row]!);
}

/** Trades as much of an order as is allowed. Returns why not all of it, if so. */
function trade(account: Account, leg: Leg, order: Order): UnfilledReason | undefined {
  const reason = quote(account, leg, order) ?? (isForced(order) ? undefined : limit(account, leg, order));
  if (reason !== undefined && OUTCOMES[reason] !== "cut") return reason;

  const { fill } = account;
  if (fill.units > 0) {
    const value = fill.units * fill.unit;
    if (leg.broker === undefined) fill.fees = value * leg.costs.fees + leg.costs.fixedFees;
    else fill.fees = commissionOf(account, leg, order).of(fill.units, fill.unit);
    if (
      fill.fees > value &&
      fill.side < 0 &&
      !account.plan.modes.margin &&
      isLess(value, fill.fees) &&
      !isForced(order)
    )
      return "feesExceedProceeds";
    if (leg.broker !== undefined) noteAtBroker(account, leg);
    settle(account, leg, order);
  }
  if (fill.rest > 0) leaveRest(account, leg, order);
  return reason;
}

/** Counts why an order was not filled whole, unless that was only rounding, or was counted when it was first cut. */
function count(account: Account, leg: Leg, order: Order, reason: UnfilledReason, filled: boolean): void {
  if ((order.cutRow >= 0 && OUTCOMES[reason] === "cut") || isSlight(account, leg, order, reason, filled)) return;
  leg.count(reason);
  const overreaches =
    (reason === "cutByCash" || reason === "noCash") && isTarget(order) && Math.abs(order.size) < Infinity;
  if (overreaches && !account.asVectorbt) account.overreaches++;
}

/** The one way in which any order, from any entry point, meets the market. Returns whether some of it was filled. */
export function execute(account: Account, leg: Leg, order: Order): boolean {
  const entries = account.ledger.length;
  const before = leg.position;
  if (leg.rest !== undefined) replaceRest(leg, order);
  const reason = trade(account, leg, order);
  const filled = account.ledger.length > entries;
  if (reason !== undefined) count(account, leg, order, reason, filled);
  if (account.callbacks !== undefined) account.callbacks.afterOrder(leg, order, before, filled, reason);
  return filled;
}
