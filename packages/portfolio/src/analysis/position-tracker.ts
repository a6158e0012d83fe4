import type { Book, BookColumn } from "../book/book.js";
import * as L from "../book/ledger.js";
import { reachOf, type Market } from "../book/market.js";
import type { Trade } from "./trades.js";

/** The highest and lowest of some prices. */
export interface PriceRange {
  high: number;
  low: number;
}

/** Works out a trade's excursions from the range of prices while it was held. */
export function setExcursions(trade: Trade, { high, low }: PriceRange): Trade {
  // No move is a fraction of a price of 0.
  const entryPrice = trade.entryPrice || NaN;
  const long = trade.direction === "long";
  // A future can be entered below zero.
  const side = long === entryPrice > 0 ? 1 : -1;
  trade.mae = Math.min(side * ((long ? low : high) / entryPrice - 1), 0) + 0;
  trade.mfe = Math.max(side * ((long ? high : low) / entryPrice - 1), 0);
  return trade;
}

/** The cash flows that belong to a position, by their fields in a trade. */
export const CARRY = ["dividends", "funding", "interest", "borrowing"] as const;
const CARRY_KINDS = (["dividend", "funding", "interest", "borrow"] as const).map(
  (kind) => L.FIRST_FLOW + L.FLOW_KINDS.indexOf(kind),
);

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
    carry: trade.carry,
    dividends: trade.dividends,
    funding: trade.funding,
    interest: trade.interest,
    borrowing: trade.borrowing,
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
  /** That average price in the account's currency. */
  paid = NaN;
  /** The price of the last order, and its exchange rate. */
  lastPrice = NaN;
  lastRate = 1;
  /** Of the trade that was last described: its profit before fees and carry, and its value at the entry. */
  gross = NaN;
  cost = NaN;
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
  /** The cash flows of what is still held, in the order of `CARRY`, and then its settlements. Made when there is one. */
  #flows: Float64Array | undefined = undefined;
  #fills = 0;
  readonly multiplier: number;
  /** Undefined where the excursions are skipped. */
  readonly #market: Market | undefined;

  /**
   * @param rates The exchange rate of each of the column's fills.
   * @param countsCarry Whether a trade's cash flows are part of its profit.
   * @param withExcursions They cost a pass over the bars.
   */
  constructor(
    col: number,
    readonly column: Pick<BookColumn, "market" | "multiplier" | "fxRate" | "future">,
    private readonly rates: readonly number[] | undefined,
    readonly countsCarry: boolean,
    withExcursions: boolean,
  ) {
    this.multiplier = column.multiplier;
    this.#market = withExcursions ? column.market : undefined;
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
      carry: 0,
      dividends: 0,
      funding: 0,
      interest: 0,
      borrowing: 0,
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

  /** Gives `trade` its share of the position's cash flows; with `takes`, for good. */
  #shareFlows(flows: Float64Array, takes: boolean): void {
    const { trade } = this;
    const share = trade.size / this.size;
    trade.carry = 0;
    CARRY.forEach((name, i) => (trade.carry += trade[name] = flows[i]! * share));
    this.gross += flows[CARRY.length]! * share;
    if (takes) for (let i = 0; i < flows.length; i++) flows[i] = share === 1 ? 0 : flows[i]! * (1 - share);
  }

  /** Completes `trade`, whose size and exit have been set. */
  #describe(rate: number): Trade {
    const { trade, held, since } = this;
    trade.direction = this.side > 0 ? "long" : "short";
    trade.entryRow = this.entryRow;
    trade.entryPrice = this.price;
    trade.entryFees = (this.fees * trade.size) / this.size;
    trade.position = this.closed;
    this.#whole.high = Math.max(held.high, since.high);
    this.#whole.low = Math.min(held.low, since.low);
    const units = trade.size * this.multiplier;
    this.gross = this.side * units * (trade.exitPrice * rate - this.paid);
    this.cost = units * Math.abs(this.paid);
    if (this.#flows !== undefined) this.#shareFlows(this.#flows, trade.status === "closed");
    trade.pnl = this.gross - trade.entryFees - trade.exitFees + (this.countsCarry ? trade.carry : 0);
    trade.return = trade.pnl / (this.cost || NaN);
    return setExcursions(trade, this.#whole);
  }

  /** States the position in the units that it has after a split. `since` is left with the prices before it. */
  #split(row: number, ratio: number): void {
    const { held, since } = this;
    since.high = since.low = this.price;
    if (this.#market !== undefined) this.#widenUntil(this.#market, row, L.AT_OPEN);
    this.#seen = 3 * row + L.AT_OPEN;
    held.high = Math.max(held.high, since.high) / ratio;
    held.low = Math.min(held.low, since.low) / ratio;
    this.size *= ratio;
    this.price /= ratio;
    this.paid /= ratio;
    this.lastPrice /= ratio;
  }

  /** Takes in the entry at `at` of a ledger, which is no order. */
  addFlow(ledger: Float64Array, at: number): void {
    const [kind, amount] = [L.kindAt(ledger, at), ledger[at + L.SIZE]!];
    if (kind === L.SPLIT) return this.#split(ledger[at + L.ROW]!, amount);
    const part = kind === L.SETTLEMENT ? CARRY.length : CARRY_KINDS.indexOf(kind);
    if (part >= 0) (this.#flows ??= new Float64Array(CARRY.length + 1))[part]! += amount;
  }

  /** Takes in the order at `at` of a ledger. Returns whether it left some of the position, as `trade` then describes. */
  add(ledger: Float64Array, at: number): boolean {
    const { trade, held, since, rates } = this;
    const market = this.#market;
    const rate = (this.lastRate = rates === undefined ? 1 : rates[this.#fills++]!);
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
      this.fees -= this.#describe(rate).entryFees;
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
      this.paid = price * rate;
      this.fees = 0;
    } else {
      this.price = (this.price * this.size + price * size) / Math.abs(after);
      this.paid = (this.paid * this.size + price * rate * size) / Math.abs(after);
    }
    this.fees += this.enteredFees;
    this.size = Math.abs(after);
    return exits;
  }

  /** Describes what is still held, marked at a price and a rate. With `toClose`, its excursions cover the bars up to that row. */
  mark(row: number, price: number, rate: number, toClose: boolean): Trade | undefined {
    if (this.side === 0) return undefined;
    const { trade, since } = this;
    const market = this.#market;
    since.high = since.low = price;
    if (toClose && market !== undefined) this.#widenUntil(market, row, L.AT_CLOSE);
    trade.size = this.size;
    trade.exitRow = row;
    trade.exitPrice = price;
    trade.exitFees = 0;
    trade.status = "open";
    trade.stopType = "none";
    return this.#describe(rate);
  }

  /** {@link mark} at the end of a finished run. */
  markAtEnd(): Trade | undefined {
    const { market, fxRate } = this.column;
    const last = market.mark.length - 1;
    return this.mark(
      last,
      Number.isNaN(market.mark[last]) ? this.lastPrice : market.mark[last]!,
      fxRate?.[last] ?? 1,
      true,
    );
  }
}

/** A tracker for each of a book's columns. */
export function trackersOf({ columns, cols, live, rules }: Book, withExcursions: boolean): PositionTracker[] {
  const countsCarry = rules.conventions !== "vectorbt";
  return columns.map(
    (column, member) =>
      new PositionTracker(cols[member]!, column, live.legs[member]!.rates, countsCarry, withExcursions),
  );
}
