import { fillAt, NO_STOP, TAKE_PROFIT, touchOf } from "@quantvine/signals/internal";
import { AT_CLOSE, AT_OPEN, IN_BAR, LIQUIDATION } from "../book/ledger.js";
import { firstOf, highOf, lowOf, openOf } from "../book/market.js";
import type { Order } from "../book/order.js";
import type { Account, Leg } from "./account.js";
import { execute } from "./execute.js";
import { closingOrder } from "./order.js";
import { dueTimeStop } from "./time-stops.js";
import { isLess } from "./tolerance.js";

/** Whether some prices touch a level that lies above (`toward` 1) or below them. */
export const reaches = (level: number, toward: number, high: number, low: number): boolean =>
  toward > 0 ? high >= touchOf(level, 1) : low <= touchOf(level, -1);

/** Whether some prices reach a position's live target. */
export const reachesTarget = ({ stops, stuckRow }: Leg, row: number, high: number, low: number): boolean =>
  stops !== undefined && stops.liveFrom <= row && stuckRow !== row && reaches(stops.target, stops.side, high, low);

/** Whether the account has borrowed cash or units, and so can be liquidated. */
export function isAtRisk(account: Account): boolean {
  const owes = account.shortPositions > 0 || account.cash < 0 || account.hasFutures;
  return account.openPositions > 0 && owes && account.plan.modes.margin;
}

/** The price in this bar that is best for a position, which is the latest known one if the bar has none. */
export function bestPrice({ row }: Account, leg: Leg): number {
  const best = leg.position > 0 ? highOf(leg.market, row) : lowOf(leg.market, row);
  return Number.isNaN(best) ? leg.knownPrice(row, AT_OPEN) : best;
}

/** What a position needs the account to be worth: a share of its own worth at a price, or of a future's margin. */
function maintenanceOf(leg: Leg, row: number, price: number): number {
  const { broker, terms, multiplier } = leg;
  const each = broker?.marginPerUnit === undefined ? price : broker.marginPerUnit.at(row) / terms.multiplier;
  return terms.maintenanceMargin.at(row) * Math.abs(leg.position) * multiplier * each;
}

/** What a position adds to the account's value beyond its maintenance margin, at a price. */
export function cushionAt(leg: Leg, row: number, price: number): number {
  return leg.position * leg.multiplier * price - maintenanceOf(leg, row, price);
}

/**
 * The price at which an open position uses up the account's margin; NaN if it cannot. Several positions are left to
 * `checkJointMargin`, except under vectorbt's conventions, where the others are taken at their best prices of the bar.
 */
export function liquidationLevel(account: Account, leg: Leg, row: number): number {
  if (!account.plan.modes.margin) return NaN;
  let rest = account.cash;
  if (account.openPositions > 1) {
    if (!account.asVectorbt || account.phase !== IN_BAR) return NaN;
    const stamp = row * 2 ** 26 + (account.ledger.length % 2 ** 26);
    if (account.bestStamp !== stamp) {
      account.bestCushion = 0;
      for (const other of account.legs)
        if (other.position !== 0) account.bestCushion += cushionAt(other, row, bestPrice(account, other));
      account.bestStamp = stamp;
    }
    rest += account.bestCushion - cushionAt(leg, row, bestPrice(account, leg));
  }
  if (leg.isFuture) return (maintenanceOf(leg, row, NaN) - rest) / (leg.position * leg.multiplier);
  return leg.position > 0 && rest >= 0 ? NaN : Math.max(-rest / cushionAt(leg, row, 1), Number.MIN_VALUE);
}

function closeOut(account: Account, leg: Leg, order: Order): void {
  execute(account, leg, order);
  leg.spare = order;
}

export function liquidate(account: Account, leg: Leg, price: number): void {
  leg.stoppedRow = account.row;
  leg.wake = account.row;
  closeOut(account, leg, closingOrder(leg, Infinity, price, LIQUIDATION));
  if (account.openPositions === 0 && account.cash <= 0) account.ruined = true;
}

/** At an open or a close: closes every position if the account's value is down to its maintenance margin. */
export function checkMargin(account: Account): void {
  if (!isAtRisk(account) || account.isShut()) return;
  const { row, phase, legs } = account;
  let required = 0;
  for (const leg of legs) if (leg.position !== 0) required += maintenanceOf(leg, row, leg.knownPrice(row, phase));
  if (isLess(required, account.value())) return;
  for (const leg of legs) if (leg.position !== 0) liquidate(account, leg, leg.knownPrice(row, phase));
}

/** Bounds the exits of one pass, should a callback keep putting a stop back where the bar has been. */
const MOST_EXITS = 1000;

/**
 * Fills the stops of an open position that a stretch of prices reaches, rung by rung, and liquidates the account if it runs out of margin
 * first. A stop that cannot be filled whole stays where it is, and is not tried again in this bar.
 * @returns Whether it took a loss that the stretch did not open at.
 */
export function runStops(account: Account, leg: Leg, first: number, high: number, low: number, open = first): boolean {
  const { row, asVectorbt } = account;
  let lost = false;
  for (let exits = 0; exits < MOST_EXITS; exits++) {
    const { stops, position } = leg;
    const side = position > 0 ? 1 : -1;
    const live = stops !== undefined && stops.liveFrom <= row && (leg.stuckRow !== row || asVectorbt);
    const stop = live ? stops.inBar(first, high, low, open) : NO_STOP;
    const ruin = fillAt(liquidationLevel(account, leg, row), -side, first, high, low, asVectorbt);
    if (
      !Number.isNaN(ruin) &&
      (stop === NO_STOP ||
        stop === TAKE_PROFIT ||
        side * (asVectorbt ? ruin : touchOf(ruin, -side)) >= side * stops!.hitPrice)
    ) {
      if (ruin !== open && reachesTarget(leg, row, high, low)) account.doubt();
      liquidate(account, leg, ruin);
      for (const other of account.legs) if (other.position !== 0) liquidate(account, other, bestPrice(account, other));
      return lost || ruin !== open;
    }
    if (stop === NO_STOP) break;

    const price = stops!.hitPrice;
    const units = stops!.exitSize(stop);
    const closesAll = !isLess(units, Math.abs(position));
    leg.stoppedRow = row;
    const order = closingOrder(leg, closesAll ? Infinity : units, price, stop);
    order.level = stops!.levelOf(stop);
    if (!closesAll) stops!.nextRung(stop);
    const { target } = stops!;
    if (stop !== TAKE_PROFIT && price !== open) {
      lost = true;
      if (reaches(target, side, high, low)) account.doubt();
    }
    closeOut(account, leg, order);
    if (leg.position === 0) break;
    if (closesAll) leg.stuckRow = row;
    if (closesAll && asVectorbt) break;

    // The rest of the bar starts at this fill. An extreme that was its start lies behind, and so, in the worst case, does
    // the best price for a target that a callback has only now set.
    const close = leg.market.close[row]!;
    const bestIsPast = stop !== TAKE_PROFIT && !Object.is(target, stops!.target);
    if (high === first || (bestIsPast && side > 0)) high = close > price ? Math.min(close, high) : price;
    if (low === first || (bestIsPast && side < 0)) low = close < price ? Math.max(close, low) : price;
    first = open = price;
  }
  return lost;
}

/** Runs the stops over the open alone, or over the whole bar. */
export function checkStops(account: Account, leg: Leg, phase: number): void {
  const { row } = account;
  const { market } = leg;
  if (leg.position === 0 || (leg.stuckRow === row && account.asVectorbt)) return;
  const open = openOf(market, row);
  if (phase !== AT_OPEN) {
    const first = firstOf(market, row);
    // vectorbt takes the close for a missing open, even where that flatters a target.
    return void runStops(
      account,
      leg,
      first,
      highOf(market, row),
      lowOf(market, row),
      account.asVectorbt ? first : open,
    );
  }
  if (leg.stops !== undefined && !Number.isNaN(open)) runStops(account, leg, open, open, open);
}

/** Lets the trailing stop take in a bar through which its position was held. */
export function followBar({ stops, market, enteredInRow }: Leg, row: number): void {
  if (stops !== undefined && stops.liveFrom <= row && enteredInRow !== row)
    stops.afterBar(highOf(market, row), lowOf(market, row));
}

/**
 * Without a trailing stop, a new peak wakes nothing. This takes in those that were skipped, in case a continued run
 * sets one. A resting order can fill after a bar's best price, so where there are any, peaks are never skipped.
 */
export function followSkippedBars({ plan }: Account, leg: Leg): void {
  if (leg.stops === undefined || !Number.isNaN(leg.stops.trail) || plan.resting !== undefined) return;
  for (let row = Math.max(leg.stops.liveFrom, plan.firstRow); row < plan.index.length; row++) followBar(leg, row);
}

/** At an open or a close: closes a position whose time is up. */
export function checkTimeStops(account: Account, leg: Leg): void {
  const due = dueTimeStop(account, leg);
  const price = account.phase === AT_CLOSE ? leg.market.close[account.row]! : openOf(leg.market, account.row);
  if (due === undefined || Number.isNaN(price)) return;
  leg.stoppedRow = account.row;
  closeOut(account, leg, closingOrder(leg, Infinity, price, due.stopType));
}
