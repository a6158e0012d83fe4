import type { Book } from "../book/book.js";
import * as L from "../book/ledger.js";
import {
  CARRY,
  copyTrade,
  setExcursions,
  trackersOf,
  type PositionTracker,
  type PriceRange,
} from "./position-tracker.js";
import type { Trade } from "./trades.js";

/** An order, or the part of a reversing one, that belongs to one position, with the prices since the part before it. */
interface Part extends PriceRange {
  readonly row: number;
  /** The units that it entered: 0 for an exit. */
  readonly size: number;
  readonly price: number;
  readonly rate: number;
  readonly fees: number;
}

/** An exit trade, with its profit before fees and carry, and its value at the entry. */
interface Exit {
  readonly trade: Trade;
  readonly gross: number;
  readonly cost: number;
}

/** A position from its opening to its close, or to now. */
export interface Position {
  /** Entries and exits together, in order. */
  parts: Part[];
  exits: Exit[];
}

/** What is still held at the end of a run, and the prices since its last order. */
export interface OpenPart extends PriceRange, Exit {}

/** One column's trades and positions, gathered one order at a time, both inside the loop and after it. */
export class PositionLog {
  readonly closed: Position[] = [];
  readonly exitTrades: Trade[] = [];
  current: Position | undefined;

  constructor(readonly tracker: PositionTracker) {}

  #exit(): Exit {
    const { trade, gross, cost } = this.tracker;
    return { trade: copyTrade(trade), gross, cost };
  }

  /** States all of the open position in the units that it has after a split. */
  #split(position: Position, row: number, ratio: number): void {
    const before = [...position.parts, { row, size: 0, price: NaN, rate: NaN, fees: 0, ...this.tracker.since }];
    position.parts = before.map(({ size, price, high, low, ...rest }) => {
      return { ...rest, size: size * ratio, price: price / ratio, high: high / ratio, low: low / ratio };
    });
    position.exits = position.exits.map(({ trade, ...rest }) => {
      const { size, entryPrice, exitPrice } = trade;
      return {
        ...rest,
        trade: { ...trade, size: size * ratio, entryPrice: entryPrice / ratio, exitPrice: exitPrice / ratio },
      };
    });
  }

  /** Takes in the entry at `at` of a ledger. */
  add(ledger: Float64Array, at: number): void {
    const { tracker } = this;
    if (L.kindAt(ledger, at) >= L.FIRST_FLOW) {
      tracker.addFlow(ledger, at);
      if (L.kindAt(ledger, at) === L.SPLIT) this.#split(this.current!, ledger[at + L.ROW]!, ledger[at + L.SIZE]!);
      return;
    }
    const exits = tracker.add(ledger, at);
    const row = ledger[at + L.ROW]!;
    const { lastPrice: price, lastRate: rate } = tracker;
    let { high, low } = tracker.since;
    if (exits) {
      const position = this.current!;
      const exit = this.#exit();
      this.exitTrades.push(exit.trade);
      position.exits.push(exit);
      position.parts.push({ row, size: 0, price, rate, fees: 0, high, low });
      if (tracker.closed === this.closed.length) return;
      this.closed.push(position);
      this.current = undefined;
      high = low = price;
    }
    if (tracker.entered === 0) return;
    this.current ??= { parts: [], exits: [] };
    this.current.parts.push({ row, size: tracker.entered, price, rate, fees: tracker.enteredFees, high, low });
  }

  /** What is still held at the end of a finished run. */
  openPart(): OpenPart | undefined {
    return this.tracker.markAtEnd() && { ...this.#exit(), ...this.tracker.since };
  }

  #appraise(trade: Trade, gross: number, cost: number, range: PriceRange): Trade {
    trade.pnl = gross - trade.entryFees - trade.exitFees + (this.tracker.countsCarry ? trade.carry : 0);
    trade.return = trade.pnl / (cost || NaN);
    return setExcursions(trade, range);
  }

  /** A position's exits, and what is still open of it, as one trade. */
  whole({ parts, exits: closed }: Position, open?: OpenPart): Trade {
    const exits = open ? [...closed, open] : closed;
    const total = (of: (trade: Trade) => number): number => sumOf(exits, ({ trade }) => of(trade));
    const whole = copyTrade(exits.at(-1)!.trade);
    for (const name of ["size", "entryFees", "exitFees", "carry", ...CARRY] as const)
      whole[name] = total((trade) => trade[name]);
    for (const name of ["entryPrice", "exitPrice"] as const)
      whole[name] = total((trade) => trade.size * trade[name]) / whole.size;
    const [gross, cost] = [sumOf(exits, (exit) => exit.gross), sumOf(exits, (exit) => exit.cost)];
    return this.#appraise(whole, gross, cost, parts.reduce(widen, rangeOf(open)));
  }

  /** One trade for each of a position's entries, closed at the average of all its exits. Each has its share of the carry. */
  byEntry(position: Position, open?: OpenPart): Trade[] {
    const { parts, exits } = position;
    const whole = this.whole(position, open);
    const { multiplier, future } = this.tracker.column;
    // Only a future's profit is in the other currency, so no entry gains by the rate that it was made at.
    const paidFor = ({ price, rate }: Part): number => multiplier * price * (future ? parts[0]!.rate : rate);
    const paid = sumOf(parts, (part) => part.size && part.size * paidFor(part)) / whole.size;
    const gain = (sumOf(exits, ({ gross }) => gross) + (open?.gross ?? 0)) / whole.size;
    const side = whole.direction === "long" ? 1 : -1;
    const range = rangeOf(open);
    const trades: Trade[] = [];
    for (const part of parts.toReversed()) {
      const { size } = part;
      if (size > 0) {
        const trade = copyTrade(whole);
        trade.size = size;
        trade.entryRow = part.row;
        trade.entryPrice = part.price;
        trade.entryFees = part.fees;
        for (const name of ["exitFees", "carry", ...CARRY] as const) trade[name] = (whole[name] * size) / whole.size;
        const cost = size * multiplier * Math.abs(part.price) * part.rate;
        trades.push(this.#appraise(trade, size * (gain + side * (paid - paidFor(part))), cost, range));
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

const sumOf = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + of(item), 0);

const rangeOf = (open: OpenPart | undefined): PriceRange => ({
  high: open?.high ?? -Infinity,
  low: open?.low ?? Infinity,
});

function widen(range: PriceRange, { high, low }: PriceRange): PriceRange {
  range.high = Math.max(range.high, high);
  range.low = Math.min(range.low, low);
  return range;
}

/** Feeds a ledger's entries to the logs of its columns. */
export function replay(ledger: Float64Array, logs: readonly PositionLog[]): void {
  for (let at = 0; at < ledger.length; at += L.WIDTH) logs[L.memberAt(ledger, at)]!.add(ledger, at);
}

/** A finished book's logs, one for each of its columns. */
export function logsOf(book: Book): PositionLog[] {
  const logs = trackersOf(book, true).map((tracker) => new PositionLog(tracker));
  replay(book.ledger, logs);
  return logs;
}
