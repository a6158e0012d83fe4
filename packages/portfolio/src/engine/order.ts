import { MARKET } from "../book/ledger.js";
import type { Direction, Order, SizeType } from "../book/order.js";
import type { Leg } from "./account.js";

export function makeOrder(
  member: number,
  signalRow: number,
  size: number,
  sizeType: SizeType,
  direction: Direction,
): Order {
  return {
    member,
    signalRow,
    signals: 0,
    size,
    sizeType,
    direction,
    reverse: false,
    price: NaN,
    limit: NaN,
    level: NaN,
    cutRow: -1,
    type: MARKET,
    stopType: 0,
    atOpen: false,
    side: 0,
    lastRow: Infinity,
    lastTime: Infinity,
    stops: undefined,
    tdStop: NaN,
    dtStop: NaN,
  };
}

function forgetLevels(order: Order): void {
  order.limit = order.level = NaN;
  order.cutRow = -1;
}

/** Makes a finished order as new, which spares the loop an allocation for each signal. */
export function reuseOrder(
  order: Order,
  signalRow: number,
  size: number,
  sizeType: SizeType,
  direction: Direction,
): Order {
  if (order.type !== MARKET || order.stopType !== 0 || order.cutRow >= 0) forgetLevels(order);
  order.signalRow = signalRow;
  order.size = size;
  order.sizeType = sizeType;
  order.direction = direction;
  order.signals = order.stopType = order.side = 0;
  order.type = MARKET;
  order.reverse = order.atOpen = false;
  order.price = order.tdStop = order.dtStop = NaN;
  order.lastRow = order.lastTime = Infinity;
  order.stops = undefined;
  return order;
}

/** An order that closes `units` of a column's position, and never more than all of it. */
export function closingOrder(leg: Leg, units: number, price: number, stopType: number): Order {
  const { member, signalRow, position, spare } = leg;
  const size = -Math.sign(position) * Math.min(units, Math.abs(position));
  const order = spare
    ? reuseOrder(spare, signalRow, size, "amount", "both")
    : makeOrder(member, signalRow, size, "amount", "both");
  leg.spare = undefined;
  order.price = price;
  order.stopType = stopType;
  return order;
}
