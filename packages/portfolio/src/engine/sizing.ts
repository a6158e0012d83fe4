import { levelFrom } from "@quantvine/signals/internal";
import { LIMIT } from "../book/ledger.js";
import type { Order } from "../book/order.js";
import type { Account, Leg } from "./account.js";
import { add } from "./tolerance.js";

/** The loss on one unit from an entry at `price` to the nearer of its stop loss and trailing stop, with slippage. */
function riskOfUnit(account: Account, leg: Leg, order: Order, side: number): number {
  const { modes } = account.plan;
  const slippage = leg.terms.slippage.at(account.row);
  const fill = order.type === LIMIT && !account.asVectorbt ? order.price : order.price * (1 + side * slippage);
  const anchor = modes.stopEntryPrice === "fillPrice" ? fill : order.price;
  const [loss, trail, , threshold] = (side > 0 ? order.stops?.long : order.stops?.short) ?? [];
  let nearest = Infinity;
  for (const ladder of [loss, threshold && !Number.isNaN(threshold.rungs[0]!.at) ? undefined : trail]) {
    if (!ladder) continue;
    // A ladder is measured to its last rung, which bounds the loss.
    const level = levelFrom(anchor, ladder.rungs.at(-1)!.at, ladder.format, -side);
    const risk = side * (fill - level * (1 - (modes.stopSlippage ? side * slippage : 0)));
    if (risk < nearest) nearest = risk;
  }
  return nearest > 0 && nearest < Infinity ? nearest * leg.multiplier : NaN;
}

/** The units from a position to a target. */
function toTarget(account: Account, target: number, position: number): number {
  return Math.abs(target) === Infinity && !account.asVectorbt ? target : add(target, -position);
}

/**
 * The change of position that an order asks for, in signed units. It is infinite for a percent of the free cash, and
 * NaN for a risk without a stop.
 */
export function requestedUnits(account: Account, leg: Leg, order: Order, value = account.equity): number {
  const { size } = order;
  const { position } = leg;
  const unit = order.price * leg.multiplier;
  const equity = Math.max(value, 0);
  const closing = order.reverse ? -position : 0;
  switch (order.sizeType) {
    case "amount":
      return size + closing;
    case "value":
      return size / unit + closing;
    case "percent":
      return size === 0 ? closing : size * Infinity;
    case "percentOfEquity":
      return (size * equity) / unit + closing;
    case "targetAmount":
      return toTarget(account, size, position);
    case "targetValue":
      return toTarget(account, size / unit, position);
    case "targetPercent":
      return toTarget(account, (size * equity) / unit, position);
    default: // "risk". Were a way left that returns nothing, V8 would box every result.
      return size === 0 ? closing : (size * equity) / riskOfUnit(account, leg, order, Math.sign(size)) + closing;
  }
}

/** An order's signed value, worked out in cash so that orders of equal value tie exactly. */
function signedValue(account: Account, leg: Leg, order: Order): number {
  const { size, sizeType } = order;
  const unit = order.price * leg.multiplier;
  const worth = leg.position * unit;
  const equity = account.asVectorbt ? account.equity : Math.max(account.equity, 0);
  if (sizeType === "targetValue") return size - worth;
  if (sizeType === "targetPercent") return size * equity - worth;
  if (sizeType === "value" || sizeType === "percentOfEquity")
    return size * (sizeType === "value" ? 1 : equity) - (order.reverse ? worth : 0);
  if (sizeType !== "percent") return requestedUnits(account, leg, order) * unit;
  const free = Math.max(account.cash - account.locked, 0);
  if (!account.plan.modes.margin)
    return size * (size > 0 ? account.cash : order.direction === "longOnly" ? worth : 2 * Math.max(worth, 0) + free);
  const buys = account.asVectorbt ? free : free * leg.terms.leverage.at(account.row);
  if (worth * size >= 0 && (!order.reverse || account.asVectorbt)) return size * buys;
  return order.reverse ? size * (buys + Math.abs(worth)) - worth : size * Math.abs(worth);
}

/** An order's place under `callSeq: "auto"`: about the free cash that it uses, so that those that free some go first. */
export function cashNeeded(account: Account, leg: Leg, order: Order): number {
  const value = signedValue(account, leg, order);
  if (!account.plan.modes.margin) return value || 0;
  const worth = leg.position * order.price * leg.multiplier;
  const after = worth + value;
  const allowed =
    order.direction === "longOnly" ? Math.max(after, 0) : order.direction === "shortOnly" ? Math.min(after, 0) : after;
  return Math.abs(allowed) - Math.abs(worth) || 0;
}
