import { deferFields, RecordBuffer, Records, type FieldData, type Schema } from "@quantvine/core/internal";
import type { Book, Results } from "../book/book.js";
import * as L from "../book/ledger.js";
import type { FlowKind, OrderType, StopType } from "../book/ledger.js";
import { ordersOf } from "../book/live.js";
import { OUTCOMES, type UnfilledReason } from "../book/outcomes.js";
import { trackersOf } from "./position-tracker.js";

/** A filled order. */
export interface FilledOrder {
  /** The column. */
  col: number;
  /** The row of the fill. */
  row: number;
  /** Whether it bought or sold. */
  side: "buy" | "sell";
  /** The units, always positive. */
  size: number;
  /** The fill price, after slippage. */
  price: number;
  /** The fees paid. */
  fees: number;
  /** How it was placed. */
  type: OrderType;
  /** The stop that caused it. */
  stopType: StopType;
  /** The row on which it was decided; for a stop, that of the position's entry signal. */
  signalRow: number;
  /** The level of its stop, limit or trigger, which a gap or slippage sets apart from the price; NaN if it had none. */
  level: number;
}

/** An order with what it did to its position. */
export interface HistoryEntry extends FilledOrder {
  /** The units held after it; negative when short. */
  held: number;
  /** The profit that it realised, after entry and exit fees and with its carry; NaN if it only opened or added. */
  pnl: number;
  /** That profit as a fraction of the entry value. */
  return: number;
  /** Which of its column's positions it belongs to; for a reversal, the one that it closed. */
  position: number;
}

/** Cash that moved without an order. */
export interface CashFlow {
  /** The column; for a deposit into shared cash, possibly just the group's first. */
  col: number;
  /** The row. */
  row: number;
  /** Why it moved. Only a `"deposit"` does not count as return. */
  kind: FlowKind;
  /** Positive into the account. */
  amount: number;
}

/** How often a column's orders or signals met one fate. */
export interface UnfilledCount {
  /** The column. */
  col: number;
  /** What became of them. */
  outcome: (typeof OUTCOMES)[UnfilledReason];
  /** Why. */
  reason: UnfilledReason;
  /** How many. */
  count: number;
}

const N = "number";

/** Records made from the ledger entries that `wanted` picks, in the order in which they happened within each account. */
function collect<Row extends object>(
  results: Results,
  schema: Schema,
  start: (book: Book, buffer: RecordBuffer) => (at: number, col: number) => void,
): Records<Row> {
  const buffer = new RecordBuffer(schema);
  for (const book of results.books) {
    const visit = start(book, buffer);
    for (let at = 0; at < book.ledger.length; at += L.WIDTH) visit(at, book.cols[L.memberAt(book.ledger, at)]!);
  }
  return new Records<Row>(buffer.toFields(), { index: results.index, labels: results.labels });
}

function countOrders({ books }: Results): number {
  let count = 0;
  for (const { ledger } of books)
    for (let at = 0; at < ledger.length; at += L.WIDTH) if (L.kindAt(ledger, at) < L.FIRST_FLOW) count++;
  return count;
}

/** Every order's fields, straight from the ledgers into their columns. */
function orderFields({ books }: Results, total: number): Record<keyof FilledOrder, FieldData> {
  const numbers = (): Float64Array => new Float64Array(total);
  const [col, row, size, price, fees, signalRow] = [numbers(), numbers(), numbers(), numbers(), numbers(), numbers()];
  const [side, type, stopType] = [new Uint8Array(total), new Uint8Array(total), new Uint8Array(total)];
  const level = numbers().fill(NaN);
  let count = 0;
  for (const { ledger, cols, live } of books) {
    const first = count;
    for (let at = 0; at < ledger.length; at += L.WIDTH) {
      if (L.kindAt(ledger, at) >= L.FIRST_FLOW) continue;
      col[count] = cols[L.memberAt(ledger, at)]!;
      row[count] = ledger[at + L.ROW]!;
      side[count] = ledger[at + L.SIZE]! < 0 ? 1 : 0;
      size[count] = Math.abs(ledger[at + L.SIZE]!);
      price[count] = ledger[at + L.PRICE]!;
      fees[count] = ledger[at + L.FEES]!;
      type[count] = L.kindAt(ledger, at);
      stopType[count] = L.stopAt(ledger, at);
      signalRow[count++] = ledger[at + L.SIGNAL_ROW]!;
    }
    for (let order = count - 1, left = live.levels.length; order >= first && left > 0; order--)
      if (L.hasLevel(type[order]!, stopType[order]!)) level[order] = live.levels[--left]!;
  }
  return {
    col,
    row,
    side: { codes: side, values: ["buy", "sell"] },
    size,
    price,
    fees,
    type: { codes: type, values: L.ORDER_TYPES },
    stopType: { codes: stopType, values: L.STOP_TYPES },
    signalRow,
    level,
  };
}

export function makeOrders(results: Results): Records<FilledOrder> {
  const count = countOrders(results);
  return deferFields(new Records({}, { index: results.index, labels: results.labels }), count, () =>
    orderFields(results, count),
  );
}

export function makeHistory(results: Results): Records<HistoryEntry> {
  const effects = collect(results, { held: N, pnl: N, return: N, position: N }, (book, buffer) => {
    const { ledger } = book;
    const trackers = trackersOf(book, false);
    return (at) => {
      const tracker = trackers[L.memberAt(ledger, at)]!;
      if (L.kindAt(ledger, at) >= L.FIRST_FLOW) return tracker.addFlow(ledger, at);
      const position = tracker.closed;
      const trade = tracker.add(ledger, at) ? tracker.trade : undefined;
      buffer.push(ledger[at + L.POSITION]!, trade?.pnl ?? NaN, trade?.return ?? NaN, position);
    };
  });
  return new Records({ ...orderFields(results, effects.length), ...effects.data }, effects.layout);
}

export function makeCashFlows(results: Results): Records<CashFlow> {
  return collect(results, { col: N, row: N, kind: L.FLOW_KINDS, amount: N }, ({ ledger }, buffer) => (at, col) => {
    if (L.kindAt(ledger, at) >= L.FIRST_FLOW && L.kindAt(ledger, at) < L.SPLIT)
      buffer.push(col, ledger[at + L.ROW]!, L.kindAt(ledger, at) - L.FIRST_FLOW, ledger[at + L.SIZE]!);
  });
}

/** A column's counts, with the orders that were still waiting when the data ended. */
export function unfilledOf({ live }: Book, member: number): [UnfilledReason, number][] {
  const counts = { ...live.legs[member]!.unfilled, pendingAtEnd: ordersOf(live, member).length };
  return (Object.keys(OUTCOMES) as UnfilledReason[]).flatMap((reason) =>
    counts[reason] ? [[reason, counts[reason]]] : [],
  );
}

export function makeUnfilled(results: Results): Records<UnfilledCount> {
  const [reasons, outcomes] = [Object.keys(OUTCOMES), [...new Set(Object.values(OUTCOMES))]];
  const buffer = new RecordBuffer({ col: N, outcome: outcomes, reason: reasons, count: N });
  const places = results.books.flatMap((book) => book.cols.map((col, member) => ({ book, col, member })));
  for (const { book, col, member } of places.sort((a, b) => a.col - b.col)) {
    for (const [reason, count] of unfilledOf(book, member))
      buffer.push(col, outcomes.indexOf(OUTCOMES[reason]), reasons.indexOf(reason), count);
  }
  return new Records(buffer.toFields(), { index: results.index, labels: results.labels });
}
