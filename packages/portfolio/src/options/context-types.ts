import type { ColumnKey, Label } from "@quantvine/core";
import type { DeltaFormat } from "@quantvine/signals";
import type { Trade } from "../analysis/trades.js";
import type { OrderType, StopType } from "../book/ledger.js";
import type { UnfilledReason } from "../book/outcomes.js";
import type { SizeType } from "./types.js";

/** The four signals of one column on one bar. */
export interface Signals {
  /** Go long. */
  entry: boolean;
  /** Leave a long position. */
  exit: boolean;
  /** Go short. */
  shortEntry: boolean;
  /** Leave a short position. */
  shortExit: boolean;
}

/** What a callback may set for one order, in place of the options. Stops are in the run's `deltaFormat`. */
export interface OrderTerms {
  /** How much to trade. */
  size?: number;
  /** What `size` measures. */
  sizeType?: SizeType;
  /** When to fill; a number fills at once at that price, which must lie within the bar. */
  price?: "nextOpen" | "nextClose" | "close" | number;
  /** Rest until the price is at least this good. */
  limitPrice?: number;
  /** Rest until the price has moved to this, then trade at market. */
  triggerPrice?: number;
  /** How long to rest: a number of rows, or a duration. */
  expiry?: number | string;
  /** Stop loss of the position that this opens. */
  slStop?: number;
  /** Its trailing stop. */
  tslStop?: number;
  /** Its take profit. */
  tpStop?: number;
}

/** What the `signal` callback returns. */
export interface Signal extends Partial<Signals>, OrderTerms {}

/** An order of `fromOrderFunction`. A positive size buys, and a negative one sells. */
export interface OrderRequest extends OrderTerms {
  /** How much to trade. */
  size: number;
}

/** What became of an order. */
export interface OrderResult {
  /** Whether any of it was traded. */
  filled: boolean;
  /** Why it was ignored, rejected or cut; undefined if it was filled whole. */
  reason: UnfilledReason | undefined;
  /** The units bought, negative if sold. */
  size: number;
  /** The fill price; NaN if not filled. */
  price: number;
  /** The fees paid. */
  fees: number;
  /** How it was placed. */
  type: OrderType;
  /** The stop that caused it. */
  stopType: StopType;
  /** What it did to the position. */
  effect: "none" | "opened" | "increased" | "reduced" | "closed" | "reversed";
}

/** One stop of an open position. */
export interface LiveStop {
  /** The price at which it now stands; NaN if it is not set or not yet active. */
  readonly level: number;
  /** How many of its partial exits have filled. */
  readonly step: number;
  /**
   * Moves it, in place of any ladder. NaN removes it.
   * @param options.format Default: the run's `deltaFormat`.
   * @param options.exit The share of the entered position that it closes. Default: all that is left.
   */
  set(value: number, options?: { format?: DeltaFormat; exit?: number }): void;
}

/** An account, as it stands inside the loop. The object is reused: read it during the callback, and do not keep it. */
export interface AccountContext<State = unknown> {
  /** The current bar. */
  readonly row: number;
  /** Its start in epoch milliseconds; the row number for undated prices. */
  readonly time: number;
  /** Your own memory for this account, from the `state` option. */
  state: State;
  /** The cash balance, with the proceeds of shorts; negative when borrowing. */
  readonly cash: number;
  /** The cash not tied up as margin. */
  readonly freeCash: number;
  /** Cash plus positions, at the latest known prices. */
  readonly value: number;
  /** The return so far, with deposits and withdrawals left out. */
  readonly totalReturn: number;
  /** How many columns hold a position. */
  readonly openPositions: number;
  /** How many flat columns have an entry that is placed and not yet filled. */
  readonly pendingEntries: number;
  /** Each of the account's columns. */
  readonly columns: readonly Context<State>[];
  /** One of them, by position in the account, symbol or label. */
  column(key: ColumnKey): Context<State>;
  /** Adds cash that counts as return; negative for a cost such as a tax. */
  earn(amount: number): void;
}

/** One column of an account. A price that is not known yet, such as the close during a fill at the open, is NaN. */
export interface Context<State = unknown> extends AccountContext<State> {
  /** The column's position in the portfolio. */
  readonly col: number;
  /** Its label. */
  readonly label: Label;
  /** This bar's open. */
  readonly open: number;
  /** This bar's high. */
  readonly high: number;
  /** This bar's low. */
  readonly low: number;
  /** This bar's close. */
  readonly close: number;
  /** The latest known price. */
  readonly price: number;
  /** A copy of the last `rows` known values of a price, oldest first. Default: all of them. */
  history(field: "open" | "high" | "low" | "close", rows?: number): Float64Array;
  /** The latest known signals of the arrays, after `direction`. */
  readonly signals: Signals;
  /** The units held; negative when short. */
  readonly position: number;
  /** The position's average entry price; NaN when flat. */
  readonly entryPrice: number;
  /** The row on which it was opened; NaN when flat. */
  readonly entryRow: number;
  /** Its profit at the latest price, after entry fees; 0 when flat. */
  readonly openPnl: number;
  /** That profit as a fraction of its entry value. */
  readonly openReturn: number;
  /** The closed exit trades so far. */
  readonly trades: readonly Trade[];
  /** The latest of them. */
  readonly lastTrade: Trade | undefined;
  /** The latest closed position, with all its exits together. */
  readonly lastPosition: Trade | undefined;
  /** The open position's stops. */
  readonly stops: { readonly sl: LiveStop; readonly tsl: LiveStop; readonly tp: LiveStop };
  /** How many of its orders wait for the next bar or for a price. */
  readonly pendingOrders: number;
  /** Cancels them. */
  cancelOrders(): void;
}

/** A column inside `fromOrderFunction`. */
export interface OrderContext<State = unknown> extends Context<State> {
  readonly columns: readonly OrderContext<State>[];
  column(key: ColumnKey): OrderContext<State>;
  /**
   * Places an order. Orders run in the sequence in which they were placed.
   * @returns Its result if it ran at once, and undefined if it waits.
   */
  order(request: OrderRequest): OrderResult | undefined;
}
