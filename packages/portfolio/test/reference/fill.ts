// An order meets the market: its size limits, its costs, and what it does to the position.
import { count, moveCash, option } from "./account.js";
import { exceeds, known, plus } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { affordable, closable, onlyCloses, slipped, unitsAskedFor } from "./sizing.js";
import { armStops } from "./stops.js";
import { timeStopsOf } from "./time.js";

const refused = (reason) => ({ units: 0, reason });

/** How many of the units asked for may be traded, and the reason if not all. */
function allow(account, order, side, asked, valuation) {
  const read = (name) => option(account, order.leg, name);
  const sized = asked < Infinity;
  let [units, reason] = [asked, undefined];
  const holdTo = (most, why) => {
    if (exceeds(units, most)) reason = why;
    if (exceeds(units, most) || why === "cutByPosition") units = Math.min(units, most);
  };

  if (onlyCloses(order, side)) holdTo(closable(order.leg, side), "cutByPosition");
  if (units === 0) return refused("noPosition");
  const tooLarge = sized && exceeds(units, read("maxSize"));
  holdTo(affordable(account, order, side, asked, valuation), "cutByCash");
  if (units <= 0) return refused("noCash");
  if (tooLarge && !read("allowPartial")) return refused("aboveMaxSize");
  holdTo(read("maxSize"), "cutByMaxSize");
  const step = read("sizeGranularity");
  if (step > 0) units = step * Math.floor(units / step + 1e-9);
  if (units === 0 || exceeds(read("minSize"), units)) return refused("belowMinSize");

  // An order without a number of units asks for what the account allows, so the account does not cut it.
  if (!sized) return { units, reason: reason === "cutByMaxSize" ? reason : undefined };
  if (!exceeds(asked, units)) return { units };
  return read("allowPartial") ? { units, reason: reason ?? "cutByGranularity" } : refused("partialNotAllowed");
}

/** The trade that an order makes: a signed `size` with its `price` and `fees`, and a `reason` if it is not whole. */
function tradeOf(account, order, valuation) {
  const { leg } = order;
  const none = (reason) => ({ size: 0, price: NaN, fees: 0, reason });
  if (!known(order.price)) return none("noPrice");
  if (!known(order.size)) return none("noSize");
  if (account.ruined) return none("ruined");
  const change = unitsAskedFor(account, order, valuation?.value);
  if (!known(change)) return none(order.sizeType === "risk" ? "noStopForRisk" : "noCash");
  if (Math.abs(change) <= 1e-12) return none("zeroSize");

  const [side, asked] = [Math.sign(change), Math.abs(change)];
  const { units, reason } =
    order.stopType === "liquidation" ? { units: asked } : allow(account, order, side, asked, valuation);
  if (units === 0) return none(reason);
  const price = slipped(account, order, side);
  const value = units * price * leg.multiplier;
  const fees = value * option(account, leg, "fees") + option(account, leg, "fixedFees");
  if (!account.options.margin && side < 0 && exceeds(fees, value)) return none("feesExceedProceeds");
  return { size: side * units, price, fees, reason };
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
  leg.position = plus(before, size);
  leg.lastFill = price;
  moveCash(account, -size * price * leg.multiplier - fees);
  account.orders.push({ col: leg.col, row: account.row, size, price, fees, type, stopType, signalRow: order.row });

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
  const trade = tradeOf(account, order, valuation);
  const effect = effectOf(leg.position, plus(leg.position, trade.size));
  const result = { ...trade, filled: trade.size !== 0, type, stopType, effect };
  if (result.reason) count(leg, result.reason);
  if (result.filled) {
    book(account, order, result);
    valuation?.prices.set(leg, order.price);
  }
  account.options.afterOrder?.(leg.context, result);
  return result;
}
