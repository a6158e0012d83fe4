// An order meets the market: its size limits, its costs, and what it does to the position.
import { count, moveCash, option, value } from "./account.js";
import { feesAt, isMaker } from "./commissions.js";
import { settleFuture } from "./instruments.js";
import { exceeds, known, plus } from "./numbers.js";
import { leaveRest, replaceRest, volumeLeft } from "./rests.js";
import { saw } from "./rules-seen.js";
import { affordable, closable, isTarget, onlyCloses, slipped, unitsAskedFor } from "./sizing.js";
import { armStops } from "./stops.js";
import { timeStopsOf } from "./time.js";
import { noteFill } from "./trades.js";

const refused = (reason) => ({ units: 0, reason });

/** How many of the units asked for may be traded, how many are `left` for later bars, and the reason if not all. */
function allow(account, order, side, asked, valuation) {
  const read = (name) => option(account, order.leg, name);
  const [sized, closing] = [asked < Infinity, closable(order.leg, side)];
  const mayBeCut = read("allowPartial") || order.stopType || order.isRest;
  let [units, reason] = [asked, undefined];
  const holdTo = (most, why) => {
    const cuts = exceeds(units, most);
    if (cuts) reason = why;
    if (cuts || why === "cutByPosition") units = Math.min(units, most);
    return cuts;
  };
  /** Whole lots, unless that would leave some of a position that was to be closed. */
  const whole = (size) => (exceeds(closing, size) ? 0 : Math.min(size, closing));
  const step = read("sizeGranularity");
  const inLots = (size) => (step > 0 ? Math.max(step * Math.floor(size / step + 1e-9), whole(size)) : size);

  if (onlyCloses(order, side)) holdTo(closing, "cutByPosition");
  if (units === 0) return refused("noPosition");
  const tooLarge = sized && exceeds(units, read("maxSize"));
  holdTo(affordable(account, order, side, asked, valuation), "cutByCash");
  if (units <= 0) return refused("noCash");
  if (tooLarge && !mayBeCut) return refused("aboveMaxSize");
  const exiting = Math.min(units, closing);
  let owed = holdTo(read("maxSize"), "cutByMaxSize") ? exiting : 0;
  const beforeVolume = units;
  if (holdTo(volumeLeft(account, order.leg), "cutByVolume")) {
    if (saw("too little volume rejects an order that must be whole", sized && !mayBeCut))
      return refused("partialNotAllowed");
    owed = Math.max(owed, beforeVolume);
  }
  [units, owed] = [inLots(units), inLots(owed)];
  saw(
    "a position is closed in spite of its odd lot",
    step > 0 && exceeds(units, step * Math.floor(units / step + 1e-9)),
  );
  const getsOut = order.stopType || (owed > 0 && closing > 0);
  if (exceeds(read("minSize"), units) && !saw("minSize does not hold back a stop or an exit's part", getsOut))
    units = whole(units);
  if (exceeds(owed, units)) return { units, reason, left: owed - units };
  if (units === 0) return refused("belowMinSize");

  // An order without a number of units asks for what the account allows, so the account does not cut it.
  if (!sized) return { units, reason: reason === "cutByMaxSize" ? reason : undefined };
  if (!exceeds(asked, units)) return { units };
  return mayBeCut ? { units, reason: reason ?? "cutByGranularity" } : refused("partialNotAllowed");
}

/**
 * The trade that an order makes: a signed `size` with its `price` and `fees`, and a `reason` if it is not whole.
 * `missed` is the worth of what it did not get, and `left` the signed units of its rest.
 */
function tradeOf(account, order, valuation) {
  const { leg } = order;
  const none = (reason) => ({ size: 0, price: NaN, fees: 0, reason });
  if (!known(order.price)) return none("noPrice");
  if (!known(order.size)) return none("noSize");
  if (account.ruined) return none("ruined");
  const change = unitsAskedFor(account, order, valuation?.value);
  if (!known(change))
    return none(order.price === 0 ? "noPrice" : order.sizeType === "risk" ? "noStopForRisk" : "noCash");
  if (Math.abs(change) <= 1e-12) return none("zeroSize");

  const side = Math.sign(change);
  const isWorthless = saw("at a price of 0 a stock can only be closed", order.price === 0 && !leg.isFuture);
  const asked = Math.min(Math.abs(change), isWorthless ? closable(leg, side) : Infinity);
  if (asked === 0) return none("noPrice");
  const isForced = order.stopType === "liquidation" || order.stopType === "delisted";
  const { units, reason, left = 0 } = isForced ? { units: asked } : allow(account, order, side, asked, valuation);
  const price = slipped(account, order, side);
  const unit = Math.abs(price) * leg.multiplier;
  const shortfall = { missed: (asked - units) * unit, left: side * left };
  if (units === 0) return { ...none(reason), ...shortfall };
  const fees = feesAt(account, leg, price, isMaker(account, order)).whole(units);
  if (!account.options.margin && side < 0 && !isForced && exceeds(fees, units * unit))
    return none("feesExceedProceeds");
  return { size: side * units, price, fees, reason, ...shortfall };
}

/** Counts why an order was not filled whole, unless that is rounding, or it is the rest of one that was counted. */
function countShortfall(account, order, { reason, missed, filled }, accountValue) {
  const target = isTarget(order);
  if (saw("a rest is not counted as cut again", order.isRest && reason.startsWith("cut"))) return;
  if (saw("a target that is met is not counted", target && reason === "zeroSize")) return;
  const lacksCash = reason === "cutByCash" || reason === "noCash";
  const adjusts = target && (filled || order.leg.position !== 0) && (lacksCash || reason === "belowMinSize");
  const isSlight = known(missed ?? NaN) && !exceeds(missed, 0.01 * accountValue);
  if (saw("a slight cut is not counted", (adjusts || reason === "cutByGranularity") && isSlight)) return;
  count(order.leg, reason);
  const byLots = account.legs.length > 1 && option(account, order.leg, "sizeGranularity") > 0;
  if (saw("one target asks for too much", target && lacksCash && !byLots && Number.isFinite(order.size)))
    account.overreaches++;
}

function effectOf(before, after) {
  if (after === before) return "none";
  if (before === 0) return "opened";
  if (after === 0) return "closed";
  if (saw("a reversal", before * after < 0)) return "reversed";
  return Math.abs(after) > Math.abs(before) ? "increased" : "reduced";
}

function book(account, order, { size, price, fees, type, stopType, effect }) {
  const { leg } = order;
  const before = leg.position;
  settleFuture(account, leg, price);
  noteFill(leg, { size: effect === "closed" ? -before : size, price, fees });
  leg.position = plus(before, size);
  leg.lastFill = price;
  leg.tradedToday += Math.abs(size);
  moveCash(account, -size * (price - leg.settledAt) * leg.multiplier - fees);
  const { row: signalRow, level = NaN } = order;
  account.orders.push({ col: leg.col, row: account.row, size, price, fees, type, stopType, signalRow, level });

  if (effect === "closed") Object.assign(leg, { entryPrice: NaN, stops: undefined, timeStops: undefined });
  if (effect === "increased") leg.entryPrice = (before * leg.entryPrice + size * price) / leg.position;
  if (effect === "opened" || effect === "reversed")
    Object.assign(leg, {
      entryPrice: price,
      signalRow: order.row,
      stops: undefined,
      timeStops: timeStopsOf(account, order),
    });
  if (effect !== "closed" && effect !== "reduced") armStops(account, order);
}

/** Runs an order at `order.price`, and returns what the `afterOrder` callback is told. */
export function fill(account, order, valuation) {
  const { leg, type = "market", stopType = "none" } = order;
  replaceRest(order);
  const trade = tradeOf(account, order, valuation);
  const effect = effectOf(leg.position, plus(leg.position, trade.size));
  const result = { ...trade, filled: trade.size !== 0, type, stopType, effect };
  if (result.filled) {
    book(account, order, result);
    valuation?.prices.set(leg, order.price);
  }
  if (result.left) leaveRest(account, order, Math.sign(result.left), Math.abs(result.left));
  if (result.reason) countShortfall(account, order, result, valuation.value ?? value(account));
  account.options.afterOrder?.(leg.context, result);
  return result;
}
