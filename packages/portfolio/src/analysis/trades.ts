import { rangesFromRows, type Ranges } from "@quantvine/core";
import { countBefore, deferFields, RecordBuffer, Records, type FieldData, type Schema } from "@quantvine/core/internal";
import type { Book, Results } from "../book/book.js";
import { FIRST_FLOW, kindAt, memberAt, POSITION, SIZE, STOP_TYPES, WIDTH, type StopType } from "../book/ledger.js";
import { logsOf } from "./position-log.js";
import { trackersOf, type PositionTracker } from "./position-tracker.js";

/** Units that were entered and then left, or that are still held. */
export interface Trade {
  /** The column. */
  col: number;
  /** The side that was held. */
  direction: "long" | "short";
  /** The units, always positive. After a split, they and the prices are those of the new shares. */
  size: number;
  /** The row of the entry; of the position's first, where several are averaged. */
  entryRow: number;
  /** The average fill price of the entries. */
  entryPrice: number;
  /** These units' share of the entry fees. */
  entryFees: number;
  /** The row of the exit; the last row while open. */
  exitRow: number;
  /** The fill price of the exit; the last close while open. */
  exitPrice: number;
  /** These units' share of the exit fees. */
  exitFees: number;
  /** The profit after fees, with the carry. Under vectorbt's conventions the carry is left out. */
  pnl: number;
  /** The profit as a fraction of the entry value. */
  return: number;
  /** Maximum adverse excursion: the worst move from the entry price while held, as a fraction of it; at most 0. */
  mae: number;
  /** Maximum favourable excursion, likewise; at least 0. */
  mfe: number;
  /** Whether it has been left. */
  status: "open" | "closed";
  /** The stop that closed it. */
  stopType: StopType;
  /** Which of its column's positions it belongs to, from 0. */
  position: number;
  /** What holding these units earned, or cost if negative: the sum of the next four. */
  carry: number;
  /** Dividends, which a short pays. */
  dividends: number;
  /** Funding. */
  funding: number;
  /** Interest on the cash borrowed for them. */
  interest: number;
  /** The fee for borrowing them, when short. */
  borrowing: number;
}

/** Trades or positions, by column and then by time. */
export class Trades extends Records<Trade> {
  /** Those that have been left. */
  get closed(): this {
    return this.filter((trade) => trade.status === "closed");
  }

  /** Those that are still held. */
  get open(): this {
    return this.filter((trade) => trade.status === "open");
  }

  /** Those with a profit, open ones included. */
  get winning(): this {
    return this.filter((trade) => trade.pnl > 0);
  }

  /** Those with a loss, open ones included. */
  get losing(): this {
    return this.filter((trade) => trade.pnl < 0);
  }

  /** The rows from each entry to its exit, for durations, coverage and projections. */
  toRanges(): Ranges {
    const [col, startRow, endRow] = [this.field("col"), this.field("entryRow"), this.field("exitRow")];
    return rangesFromRows({ col, startRow, endRow, status: this.field("status") }, { layout: this.layout });
  }
}

const N = "number";
export const TRADE_SCHEMA = {
  col: N,
  direction: ["long", "short"],
  size: N,
  entryRow: N,
  entryPrice: N,
  entryFees: N,
  exitRow: N,
  exitPrice: N,
  exitFees: N,
  pnl: N,
  return: N,
  mae: N,
  mfe: N,
  status: ["open", "closed"],
  stopType: STOP_TYPES,
  position: N,
  carry: N,
  dividends: N,
  funding: N,
  interest: N,
  borrowing: N,
} as const satisfies Record<keyof Trade, Schema[string]>;

/** Which orders make a trade: each that reduces a position, each that adds to one, or all of a position's. */
export type TradeKind = "exit" | "entry" | "position";

/** Calls `visit` with each closed exit trade of a book, in order of time, and returns what followed each column. */
export function forEachExit(
  book: Book,
  withExcursions: boolean,
  visit: (trade: Trade, member: number, tracker: PositionTracker) => void,
): PositionTracker[] {
  const { ledger } = book;
  const trackers = trackersOf(book, withExcursions);
  for (let at = 0; at < ledger.length; at += WIDTH) {
    const member = memberAt(ledger, at);
    const tracker = trackers[member]!;
    if (kindAt(ledger, at) >= FIRST_FLOW) tracker.addFlow(ledger, at);
    else if (tracker.add(ledger, at)) visit(tracker.trade, member, tracker);
  }
  return trackers;
}

/** Calls `visit` with each trade of a book, the open ones included. Those of one column come in order of time. */
function forEachTrade(book: Book, kind: TradeKind, visit: (trade: Trade, member: number) => void): void {
  if (kind === "exit") {
    return forEachExit(book, true, visit).forEach((tracker, member) => {
      if (tracker.markAtEnd()) visit(tracker.trade, member);
    });
  }
  logsOf(book).forEach((log, member) => {
    const open = log.openPart();
    for (const position of log.current ? [...log.closed, log.current] : log.closed) {
      const rest = position === log.current ? open : undefined;
      for (const trade of kind === "entry" ? log.byEntry(position, rest) : [log.whole(position, rest)])
        visit(trade, member);
    }
  });
}

/** The positions of a buffer's records by column, which is their first field, and otherwise as they are; undefined if so already. */
function orderByColumn({ values, width, length }: RecordBuffer, cols: number): Uint32Array | undefined {
  const starts = new Uint32Array(cols + 1);
  let ordered = true;
  for (let i = 0; i < length; i++) {
    starts[values[i * width]! + 1]!++;
    ordered &&= i === 0 || values[i * width]! >= values[(i - 1) * width]!;
  }
  if (ordered) return undefined;
  for (let col = 1; col < cols; col++) starts[col]! += starts[col - 1]!;
  const positions = new Uint32Array(length);
  for (let i = 0; i < length; i++) positions[starts[values[i * width]!]!++] = i;
  return positions;
}

/** One for each order against a position, and one for each position that is still open. */
function countExitTrades({ columns, ledger }: Book): number {
  const positions = new Float64Array(columns.length);
  let count = 0;
  for (let at = 0; at < ledger.length; at += WIDTH) {
    if (kindAt(ledger, at) >= FIRST_FLOW) continue;
    const member = memberAt(ledger, at);
    if (Math.sign(positions[member]!) * ledger[at + SIZE]! < 0) count++;
    positions[member] = ledger[at + POSITION]!;
  }
  return positions.reduce((sum, position) => sum + Number(position !== 0), count);
}

/** The excursions take a pass over the bars, so exit trades, which can be counted without it, are made when they are read. */
export function makeTrades(results: Results, kind: TradeKind): Trades {
  const layout = { index: results.index, labels: results.labels };
  if (kind !== "exit") return new Trades(tradeFields(results, kind), layout);
  const count = results.books.reduce((sum, book) => sum + countExitTrades(book.finer?.book ?? book), 0);
  return deferFields(new Trades({}, layout), count, () => tradeFields(results, kind));
}

function tradeFields({ books, labels }: Results, kind: TradeKind): Record<string, FieldData> {
  const buffer = new RecordBuffer(TRADE_SCHEMA);
  buffer.reserve(books.reduce((most, book) => most + (book.finer?.book ?? book).ledger.length / WIDTH, labels.length));
  for (const book of books) {
    const rowOf = coarseRowOf(book);
    forEachTrade(book.finer?.book ?? book, kind, (trade, member) => {
      let to = buffer.add();
      const { values } = buffer;
      values[to++] = book.cols[member]!;
      values[to++] = trade.direction === "short" ? 1 : 0;
      values[to++] = trade.size;
      values[to++] = rowOf(trade.entryRow);
      values[to++] = trade.entryPrice;
      values[to++] = trade.entryFees;
      values[to++] = rowOf(trade.exitRow);
      values[to++] = trade.exitPrice;
      values[to++] = trade.exitFees;
      values[to++] = trade.pnl;
      values[to++] = trade.return;
      values[to++] = trade.mae;
      values[to++] = trade.mfe;
      values[to++] = trade.status === "closed" ? 1 : 0;
      values[to++] = trade.stopType === "none" ? 0 : STOP_TYPES.indexOf(trade.stopType);
      values[to++] = trade.position;
      values[to++] = trade.carry;
      values[to++] = trade.dividends;
      values[to++] = trade.funding;
      values[to++] = trade.interest;
      values[to] = trade.borrowing;
    });
  }
  return buffer.toFields(orderByColumn(buffer, labels.length));
}

/** For a resampled book, the row that holds each of the simulated rows. */
export function coarseRowOf({ finer }: Pick<Book, "finer">): (row: number) => number {
  if (!finer) return (row) => row;
  const { lastRows } = finer;
  return (row) => (Number.isNaN(row) ? NaN : Math.min(countBefore(lastRows, row), lastRows.length - 1));
}
