// The margin of an account with several positions, inside a bar. Their worst prices may have come together, and where a
// bar cannot say, the worse case counts.
import { fillAt, NO_STOP, TAKE_PROFIT } from "@quantvine/signals/internal";
import { AT_OPEN, TRIGGER } from "../book/ledger.js";
import type { Account, Leg } from "./account.js";
import { firstOf, highOf, lowOf } from "../book/market.js";
import { bestPrice, cushionAt, isAtRisk, liquidate } from "./exits.js";
import { requestedUnits } from "./sizing.js";
import { isLess } from "./tolerance.js";

/** The worst price at which a position is still held: the bar's, or that of the stop or stop order that closes it. */
function worstHeld(account: Account, leg: Leg, start: number): number {
  const { row } = account;
  const { market, position, stops } = leg;
  const [first, high, low] = [firstOf(market, row), highOf(market, row), lowOf(market, row)];
  if (Number.isNaN(high)) return start;
  const side = Math.sign(position);
  const stop = stops !== undefined && stops.liveFrom <= row ? stops.inBar(first, high, low) : NO_STOP;
  const closes = stop !== NO_STOP && stop !== TAKE_PROFIT && !isLess(stops!.exitSize(stop), Math.abs(position));
  let worst = closes ? stops!.hitPrice : side > 0 ? low : high;
  for (const order of leg.resting) {
    const protects =
      order.type === TRIGGER && order.side === -side && Number.isNaN(order.limit) && side * order.price > side * worst;
    if (protects && (order.signals !== 0 || !isLess(-side * requestedUnits(account, leg, order), Math.abs(position))))
      worst = fillAt(order.price, -side, first, high, low);
  }
  return worst;
}

/** Moves all positions toward their worst prices in step, and liquidates them where that uses the margin up. */
export function checkJointMargin(account: Account): void {
  if (account.openPositions < 2 || account.asVectorbt || !isAtRisk(account)) return;
  const { row, cash } = account;
  const startOf = (leg: Leg): number => (leg.reachedInRow === row ? leg.price : leg.knownPrice(row, AT_OPEN));
  let atWorst = cash;
  for (const leg of account.legs)
    if (leg.position !== 0) atWorst += cushionAt(leg, row, worstHeld(account, leg, startOf(leg)));
  if (atWorst > 1e-9 * Math.abs(cash)) return;

  const held = account.legs.filter(({ position }) => position !== 0);
  const ways = held.map((leg) => ({ leg, start: startOf(leg), worst: worstHeld(account, leg, startOf(leg)) }));
  const atStart = ways.reduce((sum, { leg, start }) => sum + cushionAt(leg, row, start), cash);
  const bests = held.map((leg) => cushionAt(leg, row, bestPrice(account, leg)));
  const atBest = bests.reduce((sum, best) => sum + best, cash);
  const isCertain = ways.some(({ leg, worst }, i) => atBest - bests[i]! + cushionAt(leg, row, worst) <= 0);
  if (!isCertain) account.doubt();
  const part = atStart > 0 ? Math.min(atStart / (atStart - atWorst), 1) : 0;
  for (const { leg, start, worst } of ways) {
    const price = start + part * (worst - start);
    // Without an open, the last close can lie outside the bar.
    const within = Math.min(Math.max(price, lowOf(leg.market, row)), highOf(leg.market, row));
    if (leg.position !== 0) liquidate(account, leg, Number.isNaN(within) ? price : within);
  }
}
