// Orders of one account that depend on each other for their cash.
import { isTarget, type Order } from "../book/order.js";
import { applySignals } from "../book/signal-rules.js";
import type { Account, Leg } from "./account.js";
import { marginOfUnit } from "./buying-power.js";
import { execute, lacksCash } from "./execute.js";
import { SLIGHT } from "./limits.js";
import { takesOpen } from "./rests.js";
import { requestedUnits } from "./sizing.js";
import { isLess } from "./tolerance.js";

/** An order as it would be traded now, by default at the latest known price; undefined if its signals would be ignored. */
export function asOfNow(
  account: Account,
  leg: Leg,
  order: Order,
  price = leg.knownPrice(account.row, account.phase),
): Order | undefined {
  const now = { ...order, price };
  return now.signals !== 0 && applySignals(now, leg.position, account.plan.modes) !== undefined ? undefined : now;
}

/** The units that an order would take off its position. */
export function unitsClosed(account: Account, leg: Leg, order: Order, value = account.equity): number {
  const against = -Math.sign(leg.position) * requestedUnits(account, leg, order, value);
  const share = order.sizeType === "percent" && !order.reverse ? Math.abs(order.size) : 1;
  return against > 0 ? Math.min(against, share * Math.abs(leg.position)) : 0;
}

/** The margin that will be freed by the sales which wait for a price or for volume. */
function pendingProceeds(account: Account): number {
  const { legs, waiting, row } = account;
  let freed = 0;
  for (const order of [
    ...waiting.filter(({ signalRow }) => signalRow < row),
    ...legs.flatMap(({ rest }) => rest ?? []),
  ]) {
    const leg = legs[order.member]!;
    const now = leg.position === 0 ? undefined : asOfNow(account, leg, order);
    if (now) freed += unitsClosed(account, leg, now) * marginOfUnit(account, leg, now.price);
  }
  return freed;
}

/**
 * Makes a purchase wait if it needs the cash of a sale that is waiting too. Any part of it that closes a position is
 * traded at once. Returns whether it waits.
 */
export function waitsForSale(account: Account, leg: Leg, order: Order): boolean {
  if (order.stopType !== 0 || !lacksCash(account, leg, order)) return false;
  const { side, asked } = account.fill;
  const closing = side * leg.position < 0 ? -leg.position : 0;
  if (closing !== 0 && (asked <= Math.abs(closing) || (order.sizeType === "percent" && !order.reverse))) return false;
  // An order for all that there is does not wait for small change.
  if (!(pendingProceeds(account) > (asked < Infinity ? 0 : Math.max(account.cash - account.locked, 0)))) return false;
  if (closing !== 0) {
    execute(account, leg, { ...order, size: closing, sizeType: "amount", reverse: false });
    if (!order.reverse && !isTarget(order)) Object.assign(order, { size: side * asked - closing, sizeType: "amount" });
  }
  Object.assign(order, { price: NaN, atOpen: takesOpen(account, order) });
  leg.waits = true;
  account.waiting.push(order);
  return true;
}

/** Sums of the margin that the targets ask for, and that all orders give up. They spare V8 boxing each term. */
const sums = { asked: 0, freed: 0, grows: false };

/** Takes in one order. Returns whether it is a target that can be scaled. */
function weigh(account: Account, leg: Leg, order: Order): boolean {
  const { position } = leg;
  const held = position === 0 ? 0 : leg.locked + position * leg.multiplier * leg.price;
  let target = isTarget(order) ? position + requestedUnits(account, leg, order) : NaN;
  if (order.direction === "longOnly" ? target < 0 : order.direction === "shortOnly" && target > 0) target = 0;
  if (!(Math.abs(target) < Infinity)) {
    if (position !== 0) sums.freed += (held * unitsClosed(account, leg, order)) / Math.abs(position);
    return false;
  }
  sums.freed += held;
  sums.grows ||= target * position < 0 || Math.abs(target) > Math.abs(position);
  sums.asked += Math.abs(target) * marginOfUnit(account, leg, order.price);
  return target !== 0;
}

/** Whether a batch gives every column a weight, and the account can hold them all: the usual rebalance, told quickly. */
function areWeightsThatFit({ legs, row, hasFutures, plan }: Account, batch: readonly Order[]): boolean {
  if (batch.length !== legs.length || hasFutures || plan.source !== "orders") return false;
  let gross = 0;
  for (let i = 0; i < batch.length; i++) {
    const order = batch[i]!;
    if (order.sizeType !== "targetPercent" || Number.isNaN(order.price)) return false;
    const { costs, terms } = legs[order.member]!;
    gross += Math.abs(order.size) / (costs.varies ? terms.leverage.at(row) : costs.leverage);
  }
  return gross <= 1 + 1e-9;
}

/**
 * Scales all targets alike where together they ask for more than the account can hold, so that a hedge stays one. The
 * targets that wait for a shut market count too. Call it after `revalue`.
 */
export function scaleTargets(account: Account, batch: readonly Order[]): void {
  if (areWeightsThatFit(account, batch) || !batch.some(isTarget)) return;
  const { legs, waiting, equity, row } = account;
  const orders = [...batch, ...waiting];
  // Several orders for one column each start where the one before ends.
  if (new Set(orders.map(({ member }) => member)).size < orders.length) return;
  if (batch.some(({ member }) => legs[member]!.terms.allowPartial.at(row) === 0)) return;
  Object.assign(sums, { asked: 0, freed: 0, grows: false });
  const targets = orders.filter((order, i) => {
    const leg = legs[order.member]!;
    const now = i < batch.length ? order : asOfNow(account, leg, order);
    return now !== undefined && !Number.isNaN(now.price) && weigh(account, leg, now);
  });
  const room = Math.max(account.cash - account.locked + sums.freed, 0);
  if (targets.length < 2 || !sums.grows || !(sums.asked > room * (1 + 1e-9))) return;
  const counts = isLess(SLIGHT * equity, sums.asked - room);
  if (counts) account.overreaches++;
  for (const order of targets) {
    order.size *= room / sums.asked;
    if (counts) legs[order.member]!.count("cutByCash");
  }
}
