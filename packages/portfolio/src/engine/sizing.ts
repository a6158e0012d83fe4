import { levelFrom } from "@quantvine/signals/internal";
import { LIMIT } from "../book/ledger.js";
import type { Order } from "../book/order.js";
import type { Account, Leg } from "./account.js";
import { Commission } from "./commissions.js";
import { add, onTick, ZERO_SIZE } from "./tolerance.js";

/** A price after slippage, on the next tick against the trader. */
export function slipped(leg: Leg, row: number, price: number, side: number): number {
  const slippage = leg.terms.slippage.at(row);
  return slippage === 0 ? price : onTick(levelFrom(price, slippage, "fraction", side), leg.tickAt(row), side);
}

/** The most units whose loss from one price to another, with the fees of both fills, is within a budget. */
function unitsLosing({ row }: Account, leg: Leg, rests: boolean, budget: number, entry: number, exit: number): number {
  const [into, out] = [new Commission(leg.terms, row, rests), new Commission(leg.terms, row, false)];
  const loss = Math.abs(entry - exit);
  if (leg.broker === undefined)
    return Math.max(budget - 2 * into.fixed, 0) / Math.max(loss + into.rate * (entry + exit), 1e-9 * loss);
  const fits = (units: number): boolean => units * loss + into.of(units, entry) + out.of(units, exit) <= budget;
  let [within, beyond] = [0, budget / loss];
  // Rebates can make up for most of the loss.
  for (let step = 0; step < 30 && fits(beyond); step++) beyond *= 2;
  for (let step = 0; step < 64; step++) {
    const units = (within + beyond) / 2;
    if (fits(units)) within = units;
    else beyond = units;
  }
  return within > ZERO_SIZE ? within : 0;
}

/** The signed units that lose `risked` from the order's fill to the nearer of its stop loss and trailing stop. */
function unitsAtRisk(account: Account, leg: Leg, order: Order, risked: number): number {
  const { row, asVectorbt } = account;
  const { modes } = account.plan;
  const side = Math.sign(order.size);
  const rests = order.type === LIMIT && !asVectorbt;
  let fill = rests ? order.price : slipped(leg, row, order.price, side);
  if (side === order.side && side * fill > side * order.limit) fill = order.limit;
  const anchor = modes.stopEntryPrice === "fillPrice" ? fill : order.price;
  const [loss, trail, , threshold] = (side > 0 ? order.stops?.long : order.stops?.short) ?? [];
  let nearest = -side * Infinity;
  for (const ladder of [loss, threshold && !Number.isNaN(threshold.rungs[0]!.at) ? undefined : trail]) {
    if (!ladder) continue;
    // A ladder is measured to its last rung, which bounds the loss.
    const level = onTick(levelFrom(anchor, ladder.rungs.at(-1)!.at, ladder.format, -side), leg.tickAt(row), -side);
    const exit = modes.stopSlippage ? slipped(leg, row, level, -side) : level;
    if (side * exit > side * nearest) nearest = exit;
  }
  const risk = side * (fill - nearest);
  if (!(risk > (asVectorbt ? 0 : 1e-12 * Math.abs(fill)) && risk < Infinity)) return NaN;
  if (asVectorbt) return risked / (risk * leg.multiplier);
  return side * unitsLosing(account, leg, rests, Math.abs(risked), fill * leg.multiplier, nearest * leg.multiplier);
}

/**
 * The change of position that an order asks for, in signed units. It is infinite for a percent of the free cash, and
 * NaN for a risk without a stop.
 */
export function requestedUnits(account: Account, leg: Leg, order: Order, value = account.equity): number {
  const { size } = order;
  const { position } = leg;
  // No number of units is worth something at a price of 0, and none are worth nothing.
  const unit = Math.abs(order.price) * leg.multiplier || (size === 0 ? 1 : NaN);
  const equity = Math.max(value, 0);
  const closing = order.reverse ? -position : 0;
  let target: number;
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
      target = size;
      break;
    case "targetValue":
      target = size / unit;
      break;
    case "targetPercent":
      target = (size * equity) / unit;
      break;
    default: // "risk"
      return size === 0 ? closing : unitsAtRisk(account, leg, order, size * equity) + closing;
  }
  return Math.abs(target) === Infinity && !account.asVectorbt ? target : add(target, -position);
}

/** An order's signed value, worked out in cash so that orders of equal value tie exactly. */
function signedValue(account: Account, leg: Leg, order: Order): number {
  const { size, sizeType } = order;
  const unit = Math.abs(order.price) * leg.multiplier;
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
  const worth = leg.position * Math.abs(order.price) * leg.multiplier;
  const after = worth + value;
  const allowed =
    order.direction === "longOnly" ? Math.max(after, 0) : order.direction === "shortOnly" ? Math.min(after, 0) : after;
  return Math.abs(allowed) - Math.abs(worth) || 0;
}
