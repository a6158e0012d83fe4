import type {
  FlagOperand,
  GroupBy,
  IndexLike,
  NumberOperand,
  PerColumn,
  Prices,
  Series,
  TimeLike,
} from "@quantvine/core";
import type { DeltaFormat } from "@quantvine/signals";
import type { Direction, SizeType } from "../book/order.js";
import type { ConflictMode } from "../book/signal-rules.js";
import type { Portfolio } from "../portfolio.js";
import type { AccountContext, Context, OrderContext, OrderResult, Signal } from "./context-types.js";

export type { ConflictMode, Direction, SizeType };

/**
 * When what is decided on bar `t` is filled.
 * - `"nextOpen"`: the next open; the next close where there is no open. It waits through bars without a price.
 * - `"nextClose"`: the next close.
 * - `"close"`, `"open"`: on bar `t` itself. With `"open"`, a signal must not use that bar's later prices.
 */
export type FillTiming = "nextOpen" | "nextClose" | "close" | "open";

/** One rung of a ladder of partial exits. */
export interface LadderStep {
  /** Where the rung lies, measured like a plain stop. Each rung lies beyond the one before. */
  at: NumberOperand;
  /** The share of the entered position that it closes. Default: an equal part of what the other rungs leave. */
  exit?: number;
}

/** A stop given in full. Use one of `value`, `ladder`, or `long` and `short`. */
export interface StopDetails {
  /** One level that closes the whole position. */
  value?: NumberOperand;
  /** Several levels that each close a part. */
  ladder?: readonly LadderStep[];
  /** The stop of long positions. */
  long?: Stop;
  /** The stop of short positions. */
  short?: Stop;
  /** How this stop is measured. Default: the `deltaFormat` option. */
  format?: DeltaFormat;
}

/** A stop, read on the signal's row. NaN sets none. */
export type Stop = NumberOperand | StopDetails;

/** A length of time: a number of rows, a duration such as `"7 days"`, or milliseconds that vary by row or column. */
export type Span = NumberOperand | string | { milliseconds: NumberOperand };

/** A date, a time of day (`"16:00"`), a period whose end is meant (`"daily"`), or epoch milliseconds. */
export type Deadline = NumberOperand | string | Date;

/** Where the prices come from, and how columns form accounts. */
export interface MarketOptions {
  /** Loaded data, or any object with a `close` frame. Give this, or `close`. */
  data?: Prices;
  /** Closes, which value the positions. */
  close?: Series;
  /** Opens, for next-open fills and gaps. */
  open?: Series;
  /** Highs, for stops and resting orders. */
  high?: Series;
  /** Lows, for stops and resting orders. */
  low?: Series;
  /** The units traded in each bar, for `volumeLimit`. Default: those of `data`. */
  volume?: Series;
  /** Finer bars of the same prices, in the form of `data`. Where they make up a bar, they say what came first within it. */
  detail?: Prices;
  /**
   * A position is closed at its last price once its column has had none for this long; Infinity for never. Default: the
   * longer of 30 days and five of the column's own intervals, or 20 rows without times.
   */
  delistAfter?: Span;
  /** The times of the rows, when the prices are bare arrays. */
  index?: IndexLike;
  /** How long a bar lasts, such as `"15 minutes"`. Default: the index's usual step. */
  frequency?: string;
  /** Rows in a year, for annual figures. Default: from the timestamps. */
  periodsPerYear?: number;
  /** The same as a length of time, which is divided by the frequency: `"252 days"`, or `"1638 hours"` for 252 × 6.5. */
  yearLength?: string;
  /** The annual rate that Sharpe, Sortino and alpha are measured above. In a series, NaN carries the last rate. Default: 0. */
  riskFreeRate?: NumberOperand;
  /**
   * Where orders, figures and the benchmark start: the first row at or after a time, or a row. Earlier rows are a
   * warm-up that callbacks can look back on, and their signals and cash flows are left out. Default: the first row.
   */
  tradeFrom?: TimeLike | { row: number };
  /** Prices to compare with, which count from their first to their last. Default: holding each column's close, in equal parts. */
  benchmark?: Series;
  /** Which columns are reported together. */
  groupBy?: GroupBy;
  /** Whether a group trades from one pot of cash. Without `groupBy`, all columns are one group. Default: false. */
  cashSharing?: boolean;
  /** Cash at the start, for each account. With shared cash, `perColumn` has one value a group, or its members' add up. Default: 100. */
  initCash?: number | PerColumn<number>;
  /** `"vectorbt"` swaps the defaults for vectorbt's. Options given beside it still win. Default: `"quantvine"`. */
  conventions?: "quantvine" | "vectorbt";
  /** Accept inputs that are marked as looking ahead, such as labels. Default: false. */
  allowLookAhead?: boolean;
  /** An earlier run, whose last bar comes before this one's first. The result covers both, as one full run would. */
  continueFrom?: Portfolio;
}

/** What trading costs and how far it may go. All are read on the row of the fill. */
export interface CostOptions {
  /** When orders fill; or the prices at which they fill on the signal's own bar. Default: `"nextOpen"`. */
  price?: FillTiming | NumberOperand;
  /** A fraction of each order's value; negative for a rebate. Default: 0. */
  fees?: NumberOperand;
  /** Cash for each order. Default: 0. */
  fixedFees?: NumberOperand;
  /** Cash for each unit traded. Default: 0. */
  feePerUnit?: NumberOperand;
  /** The least that an order pays in all. Default: none. */
  minFee?: NumberOperand;
  /** The most that it pays, as a fraction of its value. This wins over `minFee`. Default: none. */
  maxFeeRate?: NumberOperand;
  /** In place of `fees`, for a limit order or a take profit that rested. Default: `fees`. */
  makerFees?: NumberOperand;
  /** The step between prices. Stops, limits, triggers and slipped fills lie on it. Default: none. */
  tickSize?: NumberOperand;
  /** The fraction of a bar's volume that a column may trade. The rest of an order waits for the next bar. Default: none. */
  volumeLimit?: NumberOperand;
  /** The fraction by which each fill is worse than its price. Limit orders pay none. Default: 0. */
  slippage?: NumberOperand;
  /** Smaller orders are rejected, unless they close a position or come from a stop. Default: 1e-8. */
  minSize?: NumberOperand;
  /** Larger orders are cut. What is left of an exit is traded on the next bars. Default: Infinity. */
  maxSize?: NumberOperand;
  /** Sizes are rounded down to a multiple of this; NaN or 0 for none. Default: none. */
  sizeGranularity?: NumberOperand;
  /** Whether an order that cannot be filled whole is cut, and not rejected. Default: true. */
  allowPartial?: FlagOperand;
  /** Cash for each unit and point of price, as for futures. Default: 1. */
  multiplier?: number | PerColumn<number>;
  /** Makes a column a future, of which each unit ties up this much. Cash then moves only by profit and loss, and prices may be 0 or negative. */
  marginPerUnit?: NumberOperand;
  /** The account's currency for one unit of the column's. A gap takes the rate before it. Default: 1. */
  fxRate?: NumberOperand;
  /** On the first row at the new price: 2 doubles the units, and stops and orders follow. 1, 0 or NaN on the other rows. */
  splitRatio?: NumberOperand;
  /** Whether shorts tie up margin and accounts can be liquidated. Default: true. */
  margin?: boolean;
  /** How many times the account's value its positions may be worth when opened. Default: 1. */
  leverage?: NumberOperand;
  /** The account is liquidated once its value is at most this fraction of its positions' worth, or of a future's margin. Default: 0. */
  maintenanceMargin?: NumberOperand;
}

/** Cash that moves without an order. */
export interface CashFlowOptions {
  /** Paid in at the start of a bar; negative to withdraw, up to the free cash. Not counted as return. */
  cashDeposits?: NumberOperand;
  /** Added at the end of a bar, and counted as return. */
  cashEarnings?: NumberOperand;
  /** Cash for each unit held coming into the bar, which is the ex-date. Shorts pay it. */
  cashDividends?: NumberOperand;
  /** The fraction of its worth that a long position held coming into the bar pays, and a short one gets. */
  fundingRate?: NumberOperand;
  /** The annual rate on borrowed cash, charged each bar for the time since the last, on a year of 365 days. */
  interestRate?: NumberOperand;
  /** The annual rate on the worth of short positions, charged likewise. */
  borrowRate?: NumberOperand;
  /** The annual rate that idle cash earns, paid likewise. The proceeds of shorts earn none. */
  cashRate?: NumberOperand;
}

/** Exits that need no signal. */
export interface StopOptions {
  /** Stop loss. */
  slStop?: Stop;
  /** Trailing stop. */
  tslStop?: Stop;
  /** The gain at which the trailing stop becomes active. */
  tslThreshold?: Stop;
  /** Take profit. */
  tpStop?: Stop;
  /** Exit this long after the start of the entry bar. */
  tdStop?: Span;
  /**
   * Exit at a point in time, on the clock of the index's zone: on the first bar at or after it, or with `lastBefore` at
   * the close of the bar that reaches it, which is the default for a period's end. `{ row }` names a row instead.
   */
  dtStop?: Deadline | { at: Deadline; lastBefore?: boolean } | { row: NumberOperand };
  /** How stops, `limitDelta` and `triggerDelta` are measured. Default: `"fraction"`. */
  deltaFormat?: DeltaFormat;
  /** What stops are measured from: the fill, its price before slippage, or the entry bar's close. Default: `"fillPrice"`. */
  stopEntryPrice?: "fillPrice" | "price" | "close";
  /** Whether stops are live for the rest of the bar that a position was entered in. Default: true. */
  stopOnEntryBar?: boolean;
  /** Whether stop exits pay slippage. Default: true. */
  stopSlippage?: boolean;
  /** Adding to a position measures its stops from the new fill, keeps them, or measures them from the average entry. Default: `"override"`. */
  uponStopUpdate?: "override" | "keep" | "average";
}

/** Makes entries wait for a price. Give a limit, a trigger, or both for a stop-limit order; a row with NaN gives a market order. */
export interface RestingOptions {
  /** A limit this much better than the signal bar's close; with a trigger, this much worse than the trigger. */
  limitDelta?: NumberOperand;
  /** A limit at this price. */
  limitPrice?: NumberOperand;
  /** A stop entry this much worse than the signal bar's close. */
  triggerDelta?: NumberOperand;
  /** A stop entry at this price. */
  triggerPrice?: NumberOperand;
  /** The order is live on the bars that start at most this long after the signal's bar. Default: until cancelled. */
  expiry?: Span;
}

/** Your own code inside the loop. It sees no later bar, and runs without callbacks pay nothing for them. */
export interface CallbackOptions<State> {
  /** Makes each account's own memory, which the callbacks get as `context.state`. */
  state?: () => State;
  /** Runs for each open position after a bar's close, to move stops for the bars to come. */
  adjust?: (context: Context<State>) => void;
  /** Runs after each order, whether it was filled or not. */
  afterOrder?: (context: Context<State>, result: OrderResult) => void;
  /** Runs for each account at the very end of each bar. */
  afterBar?: (context: AccountContext<State>) => void;
}

/** What all entry points take. Numbers may be scalars, arrays along time, `perColumn` lists or frames. */
export interface CommonOptions<State = unknown>
  extends MarketOptions, CostOptions, CashFlowOptions, StopOptions, CallbackOptions<State> {}

/** How much to trade. */
export interface SizeOptions {
  /** Read on the signal's row. Default: Infinity, which is as much as the account allows. */
  size?: NumberOperand;
  /** What `size` measures. Default: `"amount"`. */
  sizeType?: SizeType | PerColumn<SizeType>;
  /** Default: `"longOnly"` for signals, and `"both"` for orders. */
  direction?: Direction | PerColumn<Direction>;
  /** The order of an account's orders within a bar: those that free cash first, by column, or backwards. Default: `"auto"`. */
  callSeq?: "auto" | "default" | "reversed";
}

/** Options of `fromSignals`. */
export interface SignalOptions<State = unknown> extends CommonOptions<State>, SizeOptions, RestingOptions {
  /** Enter a long position; a short one with `direction: "shortOnly"`. */
  entries?: FlagOperand;
  /** Leave it; with `direction: "both"`, go short. */
  exits?: FlagOperand;
  /** Enter a short position. With this or `shortExits`, `entries` and `exits` are the long side's. */
  shortEntries?: FlagOperand;
  /** Leave a short position. */
  shortExits?: FlagOperand;
  /** Whether further entries add `size`, and exits remove only `size`. Default: false. */
  accumulate?: boolean | "addOnly" | "removeOnly";
  /** A long entry and a long exit on one bar. Default: `"ignore"`. */
  uponLongConflict?: ConflictMode;
  /** A short entry and a short exit on one bar. Default: `"ignore"`. */
  uponShortConflict?: ConflictMode;
  /** A long and a short entry on one bar. Default: `"ignore"`. */
  uponDirConflict?: "ignore" | "long" | "short" | "adjacent" | "opposite";
  /** An entry against the open position. The `Reduce` forms move by `size` alone when accumulating. Default: `"reverseReduce"`. */
  uponOppositeEntry?: "ignore" | "close" | "closeReduce" | "reverse" | "reverseReduce";
  /** Whether signals that would fill after a stop in the same bar still do. Default: `"keepSignals"`. */
  uponStop?: "keepSignals" | "dropSignals";
  /** Cancel a resting entry on an exit or opposite entry; also when its run of signals ends; or never. Default: `"reversal"`. */
  cancelOn?: "reversal" | "signalEnd" | "never";
  /** Decides each column's signals on each bar, in place of the arrays, which it sees as `context.signals`. */
  signal?: (context: Context<State>) => Signal | undefined;
}

/** Options of `fromOrders`. */
export interface OrderOptions<State = unknown> extends CommonOptions<State>, SizeOptions, RestingOptions {
  /**
   * In place of `size`: the fraction of the account's value to hold; negative for short, and NaN to leave things as they
   * are. Prices of several columns then share their cash, unless `cashSharing` is false.
   */
  weights?: NumberOperand;
}

/** Options of `fromOrderFunction`. */
export interface OrderFunctionOptions<State = unknown> extends CommonOptions<State> {
  /** Runs for each column at each bar's close, and places any number of orders. */
  orderFunction: (context: OrderContext<State>) => void;
  /** Default: `"both"`. */
  direction?: Direction | PerColumn<Direction>;
}

/** Options of `fromHolding`. */
export interface HoldingOptions<State = unknown> extends CommonOptions<State>, SizeOptions {}

/** Options of `fromRandomSignals`. Give `n`, or the probabilities. */
export interface RandomSignalOptions<State = unknown> extends Omit<
  SignalOptions<State>,
  "entries" | "exits" | "shortEntries" | "shortExits"
> {
  /** The same seed gives the same signals. */
  seed: number;
  /** How many entries, each followed by an exit, in each column. */
  n?: number | PerColumn<number>;
  /** The chance of an entry on each bar without a position. */
  entryProb?: NumberOperand;
  /** The chance of an exit on each bar with one. */
  exitProb?: NumberOperand;
  /** The default of both. */
  prob?: NumberOperand;
}
