// How much of an order may trade: what the position, the account, the size limits and the bar's volume allow.
import { LIQUIDATION } from "../book/ledger.js";
import { isTarget, type Order } from "../book/order.js";
import type { UnfilledReason } from "../book/outcomes.js";
import type { Account, Leg } from "./account.js";
import { affordWithCash, affordWithMargin } from "./buying-power.js";
import { isLess, roundDown } from "./tolerance.js";

/** Holds the units to the position and the account. Returns why they were cut or refused, if so. */
export function limitByMeans(account: Account, leg: Leg, order: Order): UnfilledReason | undefined {
  const { fill } = account;
  const { side } = fill;
  let units = fill.wanted;
  let cut: UnfilledReason | undefined;

  const onlyCloses = order.direction === (side > 0 ? "shortOnly" : "longOnly");
  if (onlyCloses && units > -side * leg.position) {
    units = -side * leg.position;
    if (!(units > 0)) return "noPosition";
    cut = "cutByPosition";
  }
  fill.asked = units;
  if (account.plan.modes.margin) affordWithMargin(account, leg, order, onlyCloses);
  else affordWithCash(account, leg, order, onlyCloses);
  if (units === Infinity || (fill.affordable < units && isLess(fill.affordable, units))) {
    units = fill.affordable;
    cut = "cutByCash";
  }
  fill.units = units;
  return units > 0 ? cut : "noCash";
}

/** What is left of the share of this bar's volume that a column may trade. A volume that is not known allows nothing. */
function volumeLeft({ row }: Account, leg: Leg): number {
  const share = leg.broker!.volumeLimit.at(row);
  if (Number.isNaN(share)) return Infinity;
  return Math.max((share * leg.broker!.volume.at(row) || 0) - (leg.tradedRow === row ? leg.traded : 0), 0);
}

/** Of some units, those that close a position of `closing` units whole; 0 if they are too few. */
const wholeExit = (units: number, closing: number): number => (isLess(units, closing) ? 0 : Math.min(units, closing));

/** Holds the units to the size limits and the volume, and sets in `fill.rest` how many must wait for the next bar. */
function limitBySize(
  account: Account,
  leg: Leg,
  order: Order,
  cut: UnfilledReason | undefined,
): UnfilledReason | undefined {
  const { fill, asVectorbt } = account;
  fill.rest = 0;
  const { maxSize, minSize, sizeGranularity } = leg.costs;
  const { side, wanted, asked } = fill;
  const allowed = fill.units;
  let units = allowed;
  // A stop gets out as it can.
  const isStop = order.stopType !== 0 && !asVectorbt;
  const allowPartial = leg.costs.allowPartial !== 0 || isStop || order.cutRow >= 0;
  const closing = side * leg.position < 0 && !asVectorbt ? -side * leg.position : 0;
  let owed = 0;

  if (maxSize < asked) {
    // vectorbt also holds an order without a size to the maximum: a purchase as asked, and a sale as afforded.
    const tested = asVectorbt ? (side > 0 ? asked : units) : wanted < Infinity ? asked : 0;
    if (!allowPartial && isLess(maxSize, tested)) return "aboveMaxSize";
    if (isLess(maxSize, units)) {
      units = maxSize;
      cut = "cutByMaxSize";
      owed = Math.min(allowed, closing);
    }
  }
  const volume = leg.broker === undefined ? Infinity : volumeLeft(account, leg);
  if (volume < units && isLess(volume, units)) {
    if (!allowPartial && wanted < Infinity) return "partialNotAllowed";
    owed = Math.max(owed, units);
    units = volume;
    cut = "cutByVolume";
  }
  // Neither a lot nor a smallest size may leave part of a position behind for good.
  if (sizeGranularity > 0) {
    units = Math.max(roundDown(units, sizeGranularity), wholeExit(units, closing));
    if (owed > 0) owed = Math.max(roundDown(owed, sizeGranularity), wholeExit(owed, closing));
    cut ??= "cutByGranularity";
  }
  if (units < minSize && isLess(units, minSize) && !isStop && !(owed > 0 && closing > 0)) {
    units = wholeExit(units, closing);
    cut ??= "cutByGranularity";
  }
  fill.units = units;
  if (owed > 0 && isLess(units, owed)) {
    fill.rest = owed - units;
    return cut;
  }
  if (units === 0) return cut === "cutByMaxSize" && maxSize === 0 ? "aboveMaxSize" : "belowMinSize";
  if (wanted === Infinity) return cut === "cutByMaxSize" ? cut : undefined;
  return !(units < wanted && isLess(units, wanted)) ? undefined : allowPartial ? cut : "partialNotAllowed";
}

/** Holds the units to all that limits them. Returns why they were cut or refused, if so. They can be cut to nothing. */
export function limit(account: Account, leg: Leg, order: Order): UnfilledReason | undefined {
  const cut = limitByMeans(account, leg, order);
  if (cut === "noPosition" || cut === "noCash") return cut;
  const { fill } = account;
  const { minSize, sizeGranularity } = leg.costs;
  const isWhole = cut === undefined || fill.wanted === Infinity;
  if (isWhole && !account.carries && !(sizeGranularity > 0 || fill.units < minSize)) return undefined;
  return limitBySize(account, leg, order, cut);
}

/** A liquidation or a delisting closes the position whatever the limits. */
export const isForced = ({ stopType }: Order): boolean => stopType >= LIQUIDATION;

/** What falls short of an order by no more than this share of the account's value is rounding. */
export const SLIGHT = 0.01;

/** Whether an order missed nothing worth counting: a target that was already met, or a little lost to fees or lots. */
export function isSlight(account: Account, leg: Leg, order: Order, reason: UnfilledReason, filled: boolean): boolean {
  if (account.asVectorbt) return false;
  const target = isTarget(order);
  if (reason === "zeroSize") return target;
  const adjusts = target && (filled || leg.position !== 0);
  const rounds = adjusts && (reason === "cutByCash" || reason === "noCash" || reason === "belowMinSize");
  if (!rounds && reason !== "cutByGranularity") return false;
  const { wanted, units, unit } = account.fill;
  // The account is not valued for a stop.
  const value = order.stopType === 0 ? account.equity : account.value();
  return wanted < Infinity && !isLess(SLIGHT * value, (wanted - (filled ? units : 0)) * Math.abs(unit));
}
