import { InputError } from "@quantvine/core";
import { checkChoice, checkNumber } from "@quantvine/core/internal";
import { AT_CLOSE, LIMIT, MARKET, TRIGGER } from "../book/ledger.js";
import type { SideStops } from "../book/order.js";
import { requireTimes } from "../book/year.js";
import type { OrderTerms } from "../options/context-types.js";
import { STOP_OPTIONS } from "../options/lists.js";
import { ANY, ANY_PRICE, PRICE, ROWS, STOP, type Rule } from "../options/rules.js";
import { OPTIONS } from "../options/table.js";
import { readDuration, timeAfter } from "../options/time-options.js";
import type { Account, Leg, Placed } from "./account.js";
import { highOf, lowOf } from "../book/market.js";
import { draftOrder } from "./placing.js";

export const TERM_NAMES = [
  "size",
  "sizeType",
  "price",
  "limitPrice",
  "triggerPrice",
  "expiry",
  "slStop",
  "tslStop",
  "tpStop",
];

/** Checks what a callback asked for, and lays it over what the options hold for this row. */
export function readRequest(account: Account, leg: Leg, terms: OrderTerms, place: string): Placed {
  const { plan, row } = account;
  const number = (argument: keyof OrderTerms, { accepts, expected, remedy }: Rule): number | undefined => {
    const value = terms[argument];
    if (value === undefined || (typeof value === "number" && accepts(value))) return value;
    throw new InputError({ code: "out-of-range", place, argument, value, expected, remedy });
  };
  const order = draftOrder(account, leg);
  order.size = number("size", ANY) ?? order.size;
  if (terms.sizeType !== undefined)
    checkChoice(terms.sizeType, OPTIONS.sizeType.choices, { place, argument: "sizeType" });
  order.sizeType = terms.sizeType ?? order.sizeType;
  if ((order.sizeType === "percent" || order.sizeType === "risk") && Math.abs(order.size) > 1) {
    checkNumber(order.size, {
      place,
      argument: "size",
      min: -1,
      max: 1,
      remedy: `With sizeType "${order.sizeType}" it is a fraction.`,
    });
  }

  const limit = number("limitPrice", leg.isFuture ? ANY_PRICE : PRICE) ?? NaN;
  const trigger = number("triggerPrice", leg.isFuture ? ANY_PRICE : PRICE) ?? NaN;
  if (!Number.isNaN(trigger)) [order.type, order.price, order.limit] = [TRIGGER, trigger, limit];
  else if (!Number.isNaN(limit)) [order.type, order.price] = [LIMIT, limit];
  if (
    terms.expiry !== undefined &&
    terms.limitPrice === undefined &&
    terms.triggerPrice === undefined &&
    !plan.resting
  ) {
    throw new InputError({
      code: "missing-option",
      place,
      argument: "expiry",
      value: terms.expiry,
      expected: "given with a limitPrice or triggerPrice",
    });
  }
  if (terms.expiry !== undefined && !account.asVectorbt) order.lastRow = order.lastTime = Infinity;
  if (typeof terms.expiry === "string") {
    requireTimes(plan.index, place, "expiry", terms.expiry, "; or give a number of rows");
    order.lastTime = timeAfter(plan.index, row, ...readDuration(terms.expiry, place, "expiry"));
  } else if (terms.expiry !== undefined) order.lastRow = account.rowAfter(number("expiry", ROWS) || Infinity);

  const levels = [number("slStop", STOP), number("tslStop", STOP), number("tpStop", STOP)];
  if (levels.some((level) => level !== undefined)) {
    const overlay = (side: SideStops<number> = []): SideStops<number> =>
      STOP_OPTIONS.map((_, i) =>
        levels[i] === undefined
          ? side[i]
          : { format: plan.modes.deltaFormat, rungs: [{ at: levels[i], exit: Infinity }] },
      );
    order.stops = { long: overlay(order.stops?.long), short: overlay(order.stops?.short) };
  }

  const { price } = terms;
  if (price === undefined) return { order, timing: plan.timing };
  if (order.type !== MARKET || account.phase !== AT_CLOSE) {
    throw new InputError({
      code: "conflicting-options",
      place,
      argument: "price",
      value: price,
      expected: "left out of an order that rests, or that is decided at the open",
    });
  }
  if (typeof price !== "number") {
    checkChoice(price, ["nextOpen", "nextClose", "close"], { place, argument: "price" });
    return { order, timing: price };
  }
  const min = lowOf(leg.market, row);
  const max = highOf(leg.market, row);
  checkNumber(price, {
    place,
    argument: "price",
    min,
    max,
    above: leg.isFuture || min === 0 ? undefined : 0,
    remedy: "The bar never traded there: use limitPrice or triggerPrice to wait for it.",
  });
  order.price = price;
  return { order, timing: "close" };
}
