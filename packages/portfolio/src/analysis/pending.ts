import { RecordBuffer, Records } from "@quantvine/core/internal";
import { lastValueOf, type Book, type Results } from "../book/book.js";
import { LIMIT, ORDER_TYPES, STOP_TYPES, TRIGGER, type OrderType, type StopType } from "../book/ledger.js";
import { ordersOf } from "../book/live.js";
import { isTarget, SIZE_TYPES, type Order, type SizeType } from "../book/order.js";
import { applySignals } from "../book/signal-rules.js";

/** An order that waits for the next bar. */
export interface PendingOrder {
  /** The column. */
  col: number;
  /** Whether it buys or sells. For a target, that is judged at the last close. */
  side: "buy" | "sell";
  /** How it was placed. A stop-limit order is a `"trigger"` with a `limitPrice`. */
  type: OrderType;
  /** Its size as it was stated: a target with its sign, and any other without. Infinity is all that the account allows. */
  size: number;
  /** What `size` measures. */
  sizeType: SizeType;
  /** The units that it would trade at the last close, or at its level; NaN where that depends on the free cash or a stop. */
  units: number;
  /** Its limit; NaN if it has none. */
  limitPrice: number;
  /** Its trigger, likewise. */
  triggerPrice: number;
  /** The stop whose exit it finishes. */
  stopType: StopType;
  /** The row on which it was decided. */
  signalRow: number;
}

const N = "number";
const SCHEMA = {
  ...({ col: N, side: ["buy", "sell"], type: ORDER_TYPES, size: N, sizeType: SIZE_TYPES, units: N } as const),
  ...({ limitPrice: N, triggerPrice: N, stopType: STOP_TYPES, signalRow: N } as const),
};

/** The signed units that an order asks for, as far as the last close tells. */
function unitsOf(book: Book, order: Order, value: number): number {
  const { size, sizeType, member, direction } = order;
  const { market, multiplier, fxRate } = book.columns[member]!;
  const { position } = book.live.legs[member]!;
  const price = order.type === LIMIT || order.type === TRIGGER ? order.price : market.mark.at(-1)!;
  const unit = Math.abs(price) * multiplier * (fxRate?.at(-1) ?? 1);
  const inCash = sizeType === "value" || sizeType === "targetValue" ? size : size * Math.max(value, 0);
  const stated = sizeType === "amount" || sizeType === "targetAmount" ? size : inCash / unit;
  if (sizeType === "percent" && size * position < 0 && !order.reverse) return size * Math.abs(position);
  const units =
    sizeType === "percent" || sizeType === "risk"
      ? size * Infinity
      : stated - (isTarget(order) || order.reverse ? position : 0);
  const onlyCloses = direction === (units > 0 ? "shortOnly" : "longOnly");
  return onlyCloses ? Math.sign(units) * Math.min(Math.abs(units), Math.max(-Math.sign(units) * position, 0)) : units;
}

/** A signal that the position would ignore, and a target that is met, are no orders. */
export function makePending({ books, index, labels }: Results): Records<PendingOrder> {
  const buffer = new RecordBuffer(SCHEMA);
  for (const book of books) {
    const { live } = book;
    const value = lastValueOf(book);
    for (const order of live.legs.flatMap((_, member) => ordersOf(live, member).map((own) => ({ ...own })))) {
      const { position } = live.legs[order.member]!;
      if (order.signals !== 0 && applySignals(order, position, book.rules) !== undefined) continue;
      const units = unitsOf(book, order, value);
      if (Math.abs(units) <= 1e-9 * Math.abs(position) || !(units || order.size)) continue;
      buffer.push(
        book.cols[order.member]!,
        Number((units || order.size) < 0),
        order.type,
        isTarget(order) ? order.size : Math.abs(order.size),
        SIZE_TYPES.indexOf(order.sizeType),
        Math.abs(units) < Infinity ? Math.abs(units) : NaN,
        order.type === LIMIT ? order.price : order.limit,
        order.type === TRIGGER ? order.price : NaN,
        order.stopType,
        order.signalRow,
      );
    }
  }
  return new Records(buffer.toFields(), { index, labels });
}
