// What is left of an order that a size limit or the bar's volume cut. It goes on trading on the bars that follow.
import { AT_CLOSE, LIMIT, MARKET } from "../book/ledger.js";
import { isTarget, LONG_ENTRY, LONG_EXIT, SHORT_ENTRY, SHORT_EXIT, type Order } from "../book/order.js";
import type { Account, Leg } from "./account.js";
import { isLess } from "./tolerance.js";

/** Whether an order that has missed this open or close takes the next open, and not the next close. */
export function takesOpen({ phase, plan }: Account, { stopType }: Order): boolean {
  return phase !== AT_CLOSE || plan.timing === "nextOpen" || stopType !== 0;
}

/** Keeps the `fill.rest` of an order that has just been executed. */
export function leaveRest(account: Account, leg: Leg, order: Order): void {
  const { side, rest: units } = account.fill;
  const closing = -side * leg.position;
  const onlyCloses = !isLess(closing, units);
  const rest: Order = {
    ...order,
    size: side * units,
    sizeType: "amount",
    reverse: false,
    direction: !onlyCloses ? order.direction : side > 0 ? "shortOnly" : "longOnly",
    limit: NaN,
    cutRow: account.row,
  };
  const limit = order.type === LIMIT ? order.level : side === order.side ? order.limit : NaN;
  if (!Number.isNaN(limit)) return void leg.resting.push({ ...rest, type: LIMIT, side, price: limit, atOpen: false });
  // Units that only close join the rest that there is, and any others take that in.
  const size = rest.size + (leg.rest?.size ?? 0);
  const atOpen = takesOpen(account, order);
  leg.rest = { ...((onlyCloses && leg.rest) || rest), size, type: MARKET, price: NaN, atOpen, cutRow: account.row };
  // The position is on its way out, and its stops have done their work.
  if (order.stopType !== 0 && !isLess(Math.abs(size), closing)) leg.stops = leg.timeStops = undefined;
}

export function dropRest(leg: Leg, reason: "replaced" | "cancelled"): void {
  if (leg.rest === undefined) return;
  leg.count(reason);
  leg.rest = undefined;
}

/** A newer order takes the rest's place, unless it only adds so many units to the same trade. */
export function replaceRest(leg: Leg, order: Order): void {
  if (order.cutRow >= 0) return;
  const adds = order.size * leg.rest!.size > 0 && leg.position !== 0 && order.size !== -leg.position;
  const stopsIt = order.stopType !== 0 && leg.rest!.direction !== (order.size > 0 ? "shortOnly" : "longOnly");
  if (!adds || stopsIt || order.reverse || isTarget(order)) dropRest(leg, "replaced");
}

/** Signals end the rest of an entry that they turn against, even if they find no position to act on. */
export function cancelRestBy(leg: Leg, signals: number): void {
  const against = leg.rest!.size > 0 ? LONG_EXIT | SHORT_ENTRY : SHORT_EXIT | LONG_ENTRY;
  if ((leg.position === 0 || leg.rest!.direction === "both") && signals & against) dropRest(leg, "cancelled");
}

/** Adds to the batch the rests from earlier bars that have a price at this open or close. */
export function releaseRests({ legs, row, phase, batch }: Account): void {
  for (const leg of legs) {
    const { rest, market } = leg;
    if (rest === undefined || rest.cutRow >= row) continue;
    const price = phase === AT_CLOSE ? market.close[row]! : rest.atOpen ? (market.open?.[row] ?? NaN) : NaN;
    if (Number.isNaN(price)) continue;
    leg.rest = undefined;
    batch.push({ ...rest, price });
  }
}
