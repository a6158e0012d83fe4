import type { Book } from "../book/book.js";
import * as L from "../book/ledger.js";
import type { Market } from "../book/market.js";
import { appraise, copyTrade, PositionTracker, type PriceRange } from "./position-tracker.js";
import type { Trade } from "./trades.js";

/** An order, or the part of a reversing one, that belongs to one position, with the prices since the part before it. */
interface Part extends PriceRange {
  readonly row: number;
  /** The units that it entered: 0 for an exit. */
  readonly size: number;
  readonly price: number;
  readonly fees: number;
}

/** A position from its opening to its close, or to now. */
export interface Position {
  /** Entries and exits together, in order. */
  readonly parts: Part[];
  readonly exits: Trade[];
}

/** What is still held at the end of a run, and the prices since its last order. */
export interface OpenPart extends PriceRange {
  readonly trade: Trade;
}

/** One column's trades and positions, gathered one order at a time, both inside the loop and after it. */
export class PositionLog {
  readonly closed: Position[] = [];
  readonly exitTrades: Trade[] = [];
  current: Position | undefined;
  readonly tracker: PositionTracker;

  constructor(col: number, market: Market, multiplier: number) {
    this.tracker = new PositionTracker(col, market, multiplier);
  }

  /** Takes in the order at `at` of a ledger. */
  add(ledger: Float64Array, at: number): void {
    const { tracker } = this;
    const exits = tracker.add(ledger, at);
    const row = ledger[at + L.ROW]!;
    const price = tracker.lastPrice;
    let { high, low } = tracker.since;
    if (exits) {
      const position = this.current!;
      const trade = copyTrade(tracker.trade);
      this.exitTrades.push(trade);
      position.exits.push(trade);
      position.parts.push({ row, size: 0, price, fees: 0, high, low });
      if (tracker.closed === this.closed.length) return;
      this.closed.push(position);
      this.current = undefined;
      high = low = price;
    }
    if (tracker.entered === 0) return;
    this.current ??= { parts: [], exits: [] };
    this.current.parts.push({ row, size: tracker.entered, price, fees: tracker.enteredFees, high, low });
  }

  /** What is still held at the end of a finished run, whose latest known prices are `marks`. */
  openPart(marks: Float64Array): OpenPart | undefined {
    const trade = this.tracker.markAtEnd(marks);
    return trade && { trade: copyTrade(trade), ...this.tracker.since };
  }

  /** A position's exits, and what is still open of it, as one trade. */
  whole({ parts, exits: closed }: Position, open?: OpenPart): Trade {
    const exits = open ? [...closed, open.trade] : closed;
    const total = (of: (trade: Trade) => number): number => exits.reduce((sum, trade) => sum + of(trade), 0);
    const whole = copyTrade(exits.at(-1)!);
    whole.size = total((trade) => trade.size);
    whole.entryPrice = total((trade) => trade.size * trade.entryPrice) / whole.size;
    whole.entryFees = total((trade) => trade.entryFees);
    whole.exitPrice = total((trade) => trade.size * trade.exitPrice) / whole.size;
    whole.exitFees = total((trade) => trade.exitFees);
    return appraise(whole, this.tracker.multiplier, parts.reduce(widen, rangeOf(open)));
  }

  /** One trade for each of a position's entries, closed at the average of all its exits. */
  byEntry(position: Position, open?: OpenPart): Trade[] {
    const whole = this.whole(position, open);
    const range = rangeOf(open);
    const trades: Trade[] = [];
    for (const part of position.parts.toReversed()) {
      if (part.size > 0) {
        const trade = copyTrade(whole);
        trade.size = part.size;
        trade.entryRow = part.row;
        trade.entryPrice = part.price;
        trade.entryFees = part.fees;
        trade.exitFees = (whole.exitFees * part.size) / whole.size;
        trades.push(appraise(trade, this.tracker.multiplier, range));
      }
      widen(range, part);
    }
    return trades.reverse();
  }

  lastClosedPosition(): Trade | undefined {
    const last = this.closed.at(-1);
    return last && this.whole(last);
  }
}

const rangeOf = (open: OpenPart | undefined): PriceRange => ({
  high: open?.high ?? -Infinity,
  low: open?.low ?? Infinity,
});

function widen(range: PriceRange, { high, low }: PriceRange): PriceRange {
  range.high = Math.max(range.high, high);
  range.low = Math.min(range.low, low);
  return range;
}

/** Feeds a ledger's orders to the logs of its columns. */
export function replay(ledger: Float64Array, logs: readonly PositionLog[]): void {
  for (let at = 0; at < ledger.length; at += L.WIDTH)
    if (L.kindAt(ledger, at) < L.FIRST_FLOW) logs[L.memberAt(ledger, at)]!.add(ledger, at);
}

/** A finished book's logs, one for each of its columns. */
export function logsOf({ columns, cols, ledger }: Book): PositionLog[] {
  const logs = columns.map(({ market, multiplier }, member) => new PositionLog(cols[member]!, market, multiplier));
  replay(ledger, logs);
  return logs;
}
