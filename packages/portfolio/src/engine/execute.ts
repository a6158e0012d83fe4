import { DELISTED, hasLevel, LIMIT, MARKET } from "../book/ledger.js";
import { isTarget, type Order } from "../book/order.js";
import { OUTCOMES, type UnfilledReason } from "../book/outcomes.js";
import type { Account, Leg } from "./account.js";
import { armStops } from "./arm-stops.js";
import { affordWithCash, affordWithMargin, isPaidFor, lockedBy } from "./buying-power.js";
import { commissionOf } from "./commissions.js";
import { isForced, isSlight, limit, limitByMeans } from "./limits.js";
import { leaveRest, replaceRest } from "./rests.js";
import { requestedUnits, slipped } from "./sizing.js";
import { add, isLess, ZERO_SIZE } from "./tolerance.js";

/** At a price of 0, no size in cash makes a number of units, and what is no future can only be given up. */
function unitsAtZero(leg: Leg, requested: number): number {
  if (leg.isFuture || Math.abs(requested) <= ZERO_SIZE) return requested;
  if (!(requested * leg.position < 0)) return NaN;
  return Math.abs(requested) > Math.abs(leg.position) ? -leg.position : requested;
}

/** Sets the price of any fill but the plain market order's. */
function setPrice({ fill, row, plan }: Account, leg: Leg, { type, stopType, price, limit, side }: Order): void {
  const slips = type !== LIMIT && (stopType === 0 || (plan.modes.stopSlippage && stopType !== DELISTED));
  fill.price = slips ? slipped(leg, row, price, fill.side) : price;
  if (fill.side * fill.price > fill.side * limit && fill.side === side) fill.price = limit;
}

/** Works out the side, the units asked for and the price. Returns why there is no trade, if so. */
function quote(account: Account, leg: Leg, order: Order): UnfilledReason | undefined {
  const { price } = order;
  if (Number.isNaN(price)) return "noPrice";
  if (Number.isNaN(order.size)) return "noSize";
  if (account.ruined) return "ruined";
  let requested = order.sizeType === "amount" && !order.reverse ? order.size : requestedUnits(account, leg, order);
  if (price === 0) requested = unitsAtZero(leg, requested);
  if (Number.isNaN(requested)) return price === 0 ? "noPrice" : order.sizeType === "risk" ? "noStopForRisk" : "noCash";
  if (Math.abs(requested) <= ZERO_SIZE) return "zeroSize";

  const { fill } = account;
  fill.side = requested > 0 ? 1 : -1;
  fill.wanted = fill.units = Math.abs(requested);
  if (order.type !== MARKET || order.stopType !== 0 || account.carries) setPrice(account, leg, order);
  else fill.price = price * (1 + fill.side * leg.costs.slippage);
  fill.unit = fill.price * leg.multiplier;
  return undefined;
}

/** Whether the account cannot pay for all of an order. `fill` then says what it asks for. */
export function lacksCash(account: Account, leg: Leg, order: Order): boolean {
  if (leg.costs.varies) leg.costs.moveTo(account.row);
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
  leg.locked = after === 0 || isPaidFor(account, leg) ? 0 : lockedBy(account, leg, order.price);
  account.locked += leg.locked;
  account.record(leg, order.type, order.signalRow, order.stopType);
  if (hasLevel(order.type, order.stopType)) account.levels.push(order.level);
  if ((opens || adds) && account.setsLevels) armStops(account, leg, order, opens);
}

/** Without margin, a sale must pay for its own fees. */
function costsMoreThanItBrings({ fill, plan }: Account, order: Order): boolean {
  return fill.side < 0 && !plan.modes.margin && isLess(fill.units * fill.unit, fill.fees) && !isForced(order);
}

/** The end of {@link trade} where there may be a broker's terms, and a rest. Returns whether the fill could be paid for. */
function settleWithRest(account: Account, leg: Leg, order: Order): boolean {
  const { fill, row } = account;
  if (fill.units > 0) {
    fill.fees = commissionOf(account, leg, order).of(fill.units, fill.unit);
    if (costsMoreThanItBrings(account, order)) return false;
    leg.traded = (leg.tradedRow === row ? leg.traded : 0) + fill.units;
    leg.tradedRow = row;
    leg.rates?.push(leg.broker!.fxRate![row]!);
    settle(account, leg, order);
  }
  if (fill.rest > 0 && !isForced(order)) leaveRest(account, leg, order);
  return true;
}

/** Trades as much of an order as is allowed. Returns why not all of it, if so. */
function trade(account: Account, leg: Leg, order: Order): UnfilledReason | undefined {
  const { costs } = leg;
  if (costs.varies) costs.moveTo(account.row);
  const reason = quote(account, leg, order) ?? (isForced(order) ? undefined : limit(account, leg, order));
  if (reason !== undefined && OUTCOMES[reason] !== "cut") return reason;
  if (account.carries) return settleWithRest(account, leg, order) ? reason : "feesExceedProceeds";

  const { fill } = account;
  const value = fill.units * fill.unit;
  fill.fees = value * costs.fees + costs.fixedFees;
  if (fill.fees > value && costsMoreThanItBrings(account, order)) return "feesExceedProceeds";
  settle(account, leg, order);
  return reason;
}

/**
 * What {@link execute} does for a lone column's market order, without limits to its size, that spends all the cash from
 * flat or sells all of a long position. Returns false, having traded nothing, if it would not simply fill.
 */
export function executeWhole(account: Account, leg: Leg, order: Order): boolean {
  const { fill } = account;
  const { costs, position } = leg;
  fill.side = position === 0 ? 1 : -1;
  fill.price = order.price * (1 + fill.side * costs.slippage);
  fill.unit = fill.price * leg.multiplier;
  fill.units = position;
  if (position === 0) {
    account.equity = account.cash;
    account.locked = 0;
    fill.wanted = Infinity;
    if (account.plan.modes.margin) affordWithMargin(account, leg, order, false);
    else affordWithCash(account, leg, order, false);
    fill.units = fill.affordable;
  }
  const value = fill.units * fill.unit;
  fill.fees = value * costs.fees + costs.fixedFees;
  if (!(fill.units > ZERO_SIZE && fill.fees < value) || fill.units < costs.minSize || account.ruined) return false;
  settle(account, leg, order);
  return true;
}

/** Counts why an order was not filled whole, unless that was only rounding, or was counted when it was first cut. */
function count(account: Account, leg: Leg, order: Order, reason: UnfilledReason, filled: boolean): void {
  if ((order.cutRow >= 0 && OUTCOMES[reason] === "cut") || isSlight(account, leg, order, reason, filled)) return;
  leg.count(reason);
  const overreaches =
    (reason === "cutByCash" || reason === "noCash") && isTarget(order) && Math.abs(order.size) < Infinity;
  // Beside other columns, whole lots leave cash short although the targets fit.
  const byLots = leg.costs.sizeGranularity > 0 && account.legs.length > 1;
  if (overreaches && !byLots && !account.asVectorbt) account.overreaches++;
}

/** The one way in which any order, from any entry point, meets the market. Returns whether some of it was filled. */
export function execute(account: Account, leg: Leg, order: Order): boolean {
  const entries = account.ledger.length;
  const before = leg.position;
  if (account.carries && leg.rest !== undefined) replaceRest(leg, order);
  const reason = trade(account, leg, order);
  const filled = account.ledger.length > entries;
  if (reason !== undefined) count(account, leg, order, reason, filled);
  if (account.callbacks !== undefined) account.callbacks.afterOrder(leg, order, before, filled, reason);
  return filled;
}
