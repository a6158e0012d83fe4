import { LIMIT, LIQUIDATION } from "../book/ledger.js";
import type { Order } from "../book/order.js";
import { OUTCOMES, type UnfilledReason } from "../book/outcomes.js";
import type { Account, Leg } from "./account.js";
import { armStops } from "./arm-stops.js";
import { affordWithCash, affordWithMargin, lockedBy } from "./buying-power.js";
import { requestedUnits } from "./sizing.js";
import { add, isLess, roundDown, ZERO_SIZE } from "./tolerance.js";

/** Works out the side, the units asked for and the price. Returns why there is no trade, if so. */
function quote(account: Account, leg: Leg, order: Order): UnfilledReason | undefined {
  if (Number.isNaN(order.price)) return "noPrice";
  if (Number.isNaN(order.size)) return "noSize";
  if (account.ruined) return "ruined";
  const requested = order.sizeType === "amount" && !order.reverse ? order.size : requestedUnits(account, leg, order);
  if (Number.isNaN(requested)) return order.sizeType === "risk" ? "noStopForRisk" : "noCash";
  if (Math.abs(requested) <= ZERO_SIZE) return "zeroSize";

  const { fill } = account;
  const slips = order.type !== LIMIT && (order.stopType === 0 || account.plan.modes.stopSlippage);
  fill.side = requested > 0 ? 1 : -1;
  fill.wanted = fill.units = Math.abs(requested);
  fill.price = slips ? order.price * (1 + fill.side * leg.costs.slippage) : order.price;
  fill.unit = fill.price * leg.multiplier;
  return undefined;
}

/** Holds the units to the position, the account and the size limits. Returns why they were cut or refused, if so. */
function limit(account: Account, leg: Leg, order: Order): UnfilledReason | undefined {
  const { fill } = account;
  const { modes } = account.plan;
  const { maxSize, minSize, sizeGranularity, allowPartial } = leg.costs;
  const { side, wanted } = fill;
  let units = wanted;
  let cut: UnfilledReason | undefined;

  const onlyCloses = order.direction === (side > 0 ? "shortOnly" : "longOnly");
  if (onlyCloses && units > -side * leg.position) {
    units = -side * leg.position;
    if (!(units > 0)) return "noPosition";
    cut = "cutByPosition";
  }
  const asked = units;
  if (modes.margin) affordWithMargin(account, leg, order, onlyCloses);
  else affordWithCash(account, leg, order, onlyCloses);
  if (units === Infinity || (fill.affordable < units && isLess(fill.affordable, units))) {
    units = fill.affordable;
    cut = "cutByCash";
  }
  if (!(units > 0)) return "noCash";

  if (maxSize < asked) {
    // vectorbt also holds an order without a size to the maximum: a purchase as asked, and a sale as afforded.
    const tested = account.asVectorbt ? (side > 0 ? asked : units) : wanted < Infinity ? asked : 0;
    if (!allowPartial && isLess(maxSize, tested)) return "aboveMaxSize";
    if (isLess(maxSize, units)) {
      units = maxSize;
      cut = "cutByMaxSize";
    }
  }
  if (sizeGranularity > 0) {
    units = roundDown(units, sizeGranularity);
    cut ??= "cutByGranularity";
  }
  if (units === 0 || (units < minSize && isLess(units, minSize))) return "belowMinSize";
  fill.units = units;
  if (wanted === Infinity) return cut === "cutByMaxSize" ? cut : undefined;
  return !(units < wanted && isLess(units, wanted)) ? undefined : allowPartial ? cut : "partialNotAllowed";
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
  leg.locked = after === 0 || (after > 0 && leg.costs.leverage === 1) ? 0 : lockedBy(account, leg, order.price);
  account.locked += leg.locked;
  account.record(leg, order.type, order.signalRow, order.stopType);
  if ((opens || adds) && account.setsLevels) armStops(account, leg, order, opens);
}

/** Trades as much of an order as is allowed. Returns why not all of it, if so. */
function trade(account: Account, leg: Leg, order: Order): UnfilledReason | undefined {
  const { costs } = leg;
  if (costs.varies) costs.moveTo(account.row);
  const reason =
    quote(account, leg, order) ?? (order.stopType === LIQUIDATION ? undefined : limit(account, leg, order));
  if (reason !== undefined && OUTCOMES[reason] !== "cut") return reason;

  const { fill } = account;
  const value = fill.units * fill.unit;
  fill.fees = value * costs.fees + costs.fixedFees;
  if (fill.fees > value && fill.side < 0 && !account.plan.modes.margin && isLess(value, fill.fees))
    return "feesExceedProceeds";
  settle(account, leg, order);
  return reason;
}

/** The one way in which any order, from any entry point, meets the market. Returns whether some of it was filled. */
export function execute(account: Account, leg: Leg, order: Order): boolean {
  const entries = account.ledger.length;
  const before = leg.position;
  const reason = trade(account, leg, order);
  const filled = account.ledger.length > entries;
  if (reason !== undefined) leg.count(reason);
  if (account.callbacks !== undefined) account.callbacks.afterOrder(leg, order, before, filled, reason);
  return filled;
}
