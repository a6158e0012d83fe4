// The margin of an account with several positions, inside a bar. Their worst prices may have come together, and where a
// bar cannot say, the worse case counts.
import { fillAt, NO_STOP, TAKE_PROFIT } from "@quantvine/signals/internal";
import { AT_OPEN, TRIGGER } from "../book/ledger.js";
import type { Account, Leg } from "./account.js";
import { firstOf, highOf, lowOf, openOf } from "../book/market.js";
import { bestPrice, cushionAt, isAtRisk, liquidate } from "./exits.js";
import { asOfNow, unitsClosed } from "./funding.js";
import { isLess } from "./tolerance.js";

/** The worst price at which a position is still held: the bar's, or that of the stop or stop order that closes it. */
function worstHeld(account: Account, leg: Leg, start: number, crossed: number): number {
  const { row } = account;
  const { market, position, stops } = leg;
  const [first, high, low] = [firstOf(market, row), highOf(market, row), lowOf(market, row)];
  const side = Math.sign(position);
  let worst = side > 0 ? low : high;
  if (Number.isNaN(worst)) return start;
  // A position that has been through the bar was held at its worst, wherever its trail has moved since.
  if (leg.enteredInRow === row || leg.member <= crossed) return worst;
  const live = stops !== undefined && stops.liveFrom <= row && leg.stuckRow !== row;
  const stop = live ? stops.inBar(first, high, low, openOf(market, row)) : NO_STOP;
  const closes = stop !== NO_STOP && stop !== TAKE_PROFIT && !isLess(stops!.exitSize(stop), Math.abs(position));
  if (closes) worst = stops!.hitPrice;
  for (const order of leg.resting) {
    if (order.type !== TRIGGER || order.side !== -side || !Number.isNaN(order.limit)) continue;
    const price = fillAt(order.price, -side, first, high, low);
    const now = side * price > side * worst ? asOfNow(account, leg, order, order.price) : undefined;
    if (now && !isLess(unitsClosed(account, leg, now, account.value()), Math.abs(position))) worst = price;
  }
  return worst;
}

/**
 * Moves all positions toward their worst prices in step, and liquidates them where that uses the margin up.
 * @param crossed The last of the columns whose stops have been run over this bar.
 */
export function checkJointMargin(account: Account, crossed = -1): void {
  if (account.openPositions < 2 || account.asVectorbt || !isAtRisk(account) || account.isShut()) return;
  const { row, cash } = account;
  const startOf = (leg: Leg): number => (leg.reachedInRow === row ? leg.price : leg.knownPrice(row, AT_OPEN));
  let atWorst = cash;
  for (const leg of account.legs)
    if (leg.position !== 0) atWorst += cushionAt(leg, row, worstHeld(account, leg, startOf(leg), crossed));
  if (atWorst > 1e-9 * Math.abs(cash)) return;

  const held = account.legs.filter(({ position }) => position !== 0);
  const ways = held.map((leg) => ({ leg, start: startOf(leg), worst: worstHeld(account, leg, startOf(leg), crossed) }));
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
