import * as L from "../book/ledger.js";
import { reachOf, type Market } from "../book/market.js";
import type { Trade } from "./trades.js";

/** The highest and lowest of some prices. */
export interface PriceRange {
  high: number;
  low: number;
}

/** Works out a trade's profit and excursions from its other fields, and the range of prices while it was held. */
export function appraise(trade: Trade, multiplier: number, range: PriceRange): Trade {
  const side = trade.direction === "long" ? 1 : -1;
  const units = trade.size * multiplier;
  trade.pnl = side * units * (trade.exitPrice - trade.entryPrice) - trade.entryFees - trade.exitFees;
  trade.return = trade.pnl / (units * trade.entryPrice);
  trade.mae = Math.min(side * ((side > 0 ? range.low : range.high) / trade.entryPrice - 1), 0) + 0;
  trade.mfe = Math.max(side * ((side > 0 ? range.high : range.low) / trade.entryPrice - 1), 0);
  return trade;
}

/** A copy field by field, which V8 makes several times faster than a spread. */
export function copyTrade(trade: Trade): Trade {
  return {
    col: trade.col,
    direction: trade.direction,
    size: trade.size,
    entryRow: trade.entryRow,
    entryPrice: trade.entryPrice,
    entryFees: trade.entryFees,
    exitRow: trade.exitRow,
    exitPrice: trade.exitPrice,
    exitFees: trade.exitFees,
    pnl: trade.pnl,
    return: trade.return,
    mae: trade.mae,
    mfe: trade.mfe,
    status: trade.status,
    stopType: trade.stopType,
    position: trade.position,
  };
}

/** Follows one column's position through its orders, and describes each exit. It keeps no history, and allocates nothing. */
export class PositionTracker {
  /** 1 while long, -1 while short, and 0 without a position. */
  side = 0;
  /** How many positions have been closed. */
  closed = 0;
  entryRow = 0;
  /** What is still held, with its average price and its share of the entry fees. */
  size = NaN;
  price = NaN;
  fees = NaN;
  /** The price of the last order. */
  lastPrice = NaN;
  /** The prices from the position's opening to its last order. */
  readonly held: PriceRange = { high: NaN, low: NaN };
  /** The prices between the last two points that were looked at. */
  readonly since: PriceRange = { high: NaN, low: NaN };
  /** The units that the last order opened or added, and their fees. */
  entered = NaN;
  enteredFees = NaN;
  /** The trade that was last described. The next one overwrites it. */
  readonly trade: Trade;
  readonly #whole: PriceRange = { high: NaN, low: NaN };
  /** The point, as `3 × row + phase`, up to which prices have been taken into `held`. */
  #seen = 0;

  /** @param market Leave it out to skip the excursions, which cost a pass over the bars. */
  constructor(
    col: number,
    readonly market: Market | undefined,
    readonly multiplier: number,
  ) {
    this.trade = {
      col,
      direction: "long",
      size: NaN,
      entryRow: 0,
      entryPrice: NaN,
      entryFees: NaN,
      exitRow: 0,
      exitPrice: NaN,
      exitFees: NaN,
      pnl: NaN,
      return: NaN,
      mae: NaN,
      mfe: NaN,
      status: "open",
      stopType: "none",
      position: 0,
    };
  }

  /** Widens `since` to the prices known to lie between the last order and a point in a bar. */
  #widenUntil(market: Market, row: number, phase: number): void {
    const { since } = this;
    const { highest, lowest } = reachOf(market);
    const firstRow = (this.#seen / 3) | 0;
    const firstPhase = this.#seen - 3 * firstRow;
    const end = phase === L.AT_CLOSE ? row + 1 : row;
    let high = +since.high;
    let low = +since.low;
    for (let t = firstPhase === L.AT_OPEN ? firstRow : firstRow + 1; t < end; t++) {
      if (highest[t]! > high) high = highest[t]!;
      if (lowest[t]! < low) low = lowest[t]!;
    }
    // Of a bar that was entered or left part-way, only the close or the open is known to have been held through.
    if (firstPhase === L.IN_BAR && firstRow < end) {
      const close = market.close[firstRow]!;
      if (close > high) high = close;
      if (close < low) low = close;
    }
    if (phase === L.IN_BAR && this.#seen <= 3 * row && market.open !== undefined) {
      const open = market.open[row]!;
      if (open > high) high = open;
      if (open < low) low = open;
    }
    since.high = high;
    since.low = low;
  }

  /** Completes `trade`, whose size and exit have been set. */
  #describe(): Trade {
    const { trade, held, since } = this;
    trade.direction = this.side > 0 ? "long" : "short";
    trade.entryRow = this.entryRow;
    trade.entryPrice = this.price;
    trade.entryFees = (this.fees * trade.size) / this.size;
    trade.position = this.closed;
    this.#whole.high = Math.max(held.high, since.high);
    this.#whole.low = Math.min(held.low, since.low);
    return appraise(trade, this.multiplier, this.#whole);
  }

  /** Takes in the order at `at` of a ledger. Returns whether it left some of the position, as `trade` then describes. */
  add(ledger: Float64Array, at: number): boolean {
    const { trade, held, since, market } = this;
    const row = ledger[at + L.ROW]! | 0;
    const phase = L.phaseAt(ledger, at);
    const price = ledger[at + L.PRICE]!;
    const after = ledger[at + L.POSITION]!;
    const fees = ledger[at + L.FEES]!;
    const side = ledger[at + L.SIZE]! > 0 ? 1 : -1;
    const size = Math.abs(ledger[at + L.SIZE]!);
    this.lastPrice = since.high = since.low = price;
    if (market !== undefined && this.side !== 0) this.#widenUntil(market, row, phase);
    this.#seen = 3 * row + phase;
    held.high = Math.max(held.high, since.high);
    held.low = Math.min(held.low, since.low);
    this.entered = size;
    this.enteredFees = fees;

    const exits = this.side === -side;
    if (exits) {
      const reverses = after * side > 0;
      trade.size = after === 0 || reverses ? this.size : size;
      trade.exitRow = row;
      trade.exitPrice = price;
      trade.exitFees = reverses ? (fees * trade.size) / size : fees;
      trade.status = "closed";
      trade.stopType = L.STOP_TYPES[L.stopAt(ledger, at)]!;
      this.fees -= this.#describe().entryFees;
      this.size = Math.abs(after);
      this.entered = reverses ? this.size : 0;
      this.enteredFees = fees - trade.exitFees;
      if (after === 0 || reverses) {
        this.closed++;
        this.side = 0;
      }
      if (!reverses) return true;
    }
    if (this.side === 0) {
      this.side = side;
      this.entryRow = row;
      this.price = held.high = held.low = price;
      this.fees = 0;
    } else this.price = (this.price * this.size + price * size) / Math.abs(after);
    this.fees += this.enteredFees;
    this.size = Math.abs(after);
    return exits;
  }

  /** Describes what is still held, marked at a price. With `toClose`, its excursions cover the bars up to that row. */
  mark(row: number, price: number, toClose: boolean): Trade | undefined {
    if (this.side === 0) return undefined;
    const { trade, since, market } = this;
    since.high = since.low = price;
    if (toClose && market !== undefined) this.#widenUntil(market, row, L.AT_CLOSE);
    trade.size = this.size;
    trade.exitRow = row;
    trade.exitPrice = price;
    trade.exitFees = 0;
    trade.status = "open";
    trade.stopType = "none";
    return this.#describe();
  }

  /** {@link mark} at the end of a finished run, whose latest known prices are `marks`. */
  markAtEnd(marks: Float64Array): Trade | undefined {
    const last = marks.length - 1;
    return this.mark(last, Number.isNaN(marks[last]) ? this.lastPrice : marks[last]!, true);
  }
}
