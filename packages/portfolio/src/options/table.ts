// The one table of the simulator's options. Every list of them, here or in another package, is derived from it, and an
// option of types.ts does not compile until it has a line. What each option means is written there.
import { DELTA_FORMATS } from "@quantvine/signals/internal";
import { SIZE_TYPES } from "../book/order.js";
import * as is from "./rules.js";
import type { OrderFunctionOptions, OrderOptions, SignalOptions } from "./types.js";

/** Every option of every entry point. */
export type AnyOptions = SignalOptions & OrderOptions & Partial<OrderFunctionOptions>;

/** What an option is to a backtest, and within that its kind. */
type Role =
  /** Which prices are traded. */
  | { role: "market"; kind: "bars" | "source" }
  /** What trading and holding cost: a charge on an order, a limit to its size, cash on a given row, or an annual rate. */
  | { role: "cost"; kind: "fee" | "limit" | "payment" | "rate" }
  /**
   * A term of the account: what it is set up with, what it needs to hold any position, what it may borrow, what is paid
   * in, what it earns besides, on a row or by the year, its finer bars, how columns form it, when its orders fill, how its figures are measured, and what they
   * are compared with.
   */
  | {
      role: "account";
      kind:
        | "basis"
        | "means"
        | "margin"
        | "deposit"
        | "payment"
        | "rate"
        | "detail"
        | "grouping"
        | "timing"
        | "measure"
        | "rival";
    }
  /** What makes or shapes an order. All but a `"rule"`, which holds for the whole run, are read on the deciding row. */
  | { role: "decision"; kind: "signal" | "size" | "side" | "stop" | "deadline" | "level" | "rule" }
  | { role: "callback"; kind: "hook" | "memory" };

export type OptionSpec = Role & {
  /** The entry points that take it, if not all: those with a size, those that can rest an order, or just one. */
  readonly only?: "sized" | "resting" | "signals" | "orders" | "function";
  /** The numbers that it takes on each row and column. One with a richer form is checked by its own reader. */
  readonly rule?: is.Rule;
  /** The values that it takes. */
  readonly choices?: readonly unknown[];
  readonly default?: unknown;
  /** Its default under vectorbt's conventions, where that differs. */
  readonly vectorbt?: unknown;
};

export const BOOLEAN = [false, true] as const;
export const TIMINGS = ["nextOpen", "nextClose", "close", "open"] as const;
const CONFLICTS = ["ignore", "entry", "exit", "adjacent", "opposite"] as const;

// prettier-ignore
export const OPTIONS = {
  entries:           { role: "decision", kind: "signal", only: "signals" },
  exits:             { role: "decision", kind: "signal", only: "signals" },
  shortEntries:      { role: "decision", kind: "signal", only: "signals" },
  shortExits:        { role: "decision", kind: "signal", only: "signals" },

  data:              { role: "market", kind: "source" },
  close:             { role: "market", kind: "bars", rule: is.PRICE },
  open:              { role: "market", kind: "bars", rule: is.PRICE },
  high:              { role: "market", kind: "bars", rule: is.PRICE },
  low:               { role: "market", kind: "bars", rule: is.PRICE },
  volume:            { role: "market", kind: "bars", rule: is.STEP },
  index:             { role: "market", kind: "source" },
  continueFrom:      { role: "market", kind: "source" },

  conventions:       { role: "account", kind: "basis", choices: ["quantvine", "vectorbt"], default: "quantvine", vectorbt: "vectorbt" },
  initCash:          { role: "account", kind: "basis", rule: is.CASH, default: 100 },
  frequency:         { role: "account", kind: "basis" },
  delistAfter:       { role: "account", kind: "basis" },
  detail:            { role: "account", kind: "detail" },
  periodsPerYear:    { role: "account", kind: "measure" },
  yearLength:        { role: "account", kind: "measure", vectorbt: "365 days" },
  riskFreeRate:      { role: "account", kind: "measure", default: 0 },
  tradeFrom:         { role: "account", kind: "measure" },
  benchmark:         { role: "account", kind: "rival", rule: is.PRICE },
  groupBy:           { role: "account", kind: "grouping" },
  cashSharing:       { role: "account", kind: "grouping", choices: BOOLEAN, default: false },
  price:             { role: "account", kind: "timing", rule: is.PRICE, default: "nextOpen", vectorbt: "close" },
  multiplier:        { role: "account", kind: "means", rule: is.POSITIVE, default: 1 },
  marginPerUnit:     { role: "account", kind: "means", rule: is.FACTOR },
  fxRate:            { role: "account", kind: "means", rule: is.FACTOR },
  splitRatio:        { role: "account", kind: "means", rule: is.STEP },
  allowLookAhead:    { role: "account", kind: "means", choices: BOOLEAN, default: false },
  leverage:          { role: "account", kind: "margin", rule: is.POSITIVE, default: 1 },
  margin:            { role: "account", kind: "margin", choices: BOOLEAN, default: true, vectorbt: false },
  maintenanceMargin: { role: "account", kind: "margin", rule: is.SHARE, default: 0 },
  cashDeposits:      { role: "account", kind: "deposit", rule: is.FINITE, default: 0 },
  cashEarnings:      { role: "account", kind: "payment", rule: is.FINITE, default: 0 },
  cashRate:          { role: "account", kind: "rate", rule: is.RATE, default: 0 },

  fees:              { role: "cost", kind: "fee", rule: is.RATE, default: 0 },
  fixedFees:         { role: "cost", kind: "fee", rule: is.CASH, default: 0 },
  slippage:          { role: "cost", kind: "fee", rule: is.SHARE, default: 0 },
  feePerUnit:        { role: "cost", kind: "fee", rule: is.ANY_PRICE, default: 0 },
  minFee:            { role: "cost", kind: "fee", rule: is.STEP, default: 0 },
  maxFeeRate:        { role: "cost", kind: "fee", rule: is.FEE_CAP },
  makerFees:         { role: "cost", kind: "fee", rule: is.OPTIONAL_RATE },
  tickSize:          { role: "cost", kind: "fee", rule: is.STEP },
  volumeLimit:       { role: "cost", kind: "limit", rule: is.PART },
  minSize:           { role: "cost", kind: "limit", rule: is.STEP, default: 1e-8 },
  maxSize:           { role: "cost", kind: "limit", rule: is.OPTIONAL, default: Infinity },
  sizeGranularity:   { role: "cost", kind: "limit", rule: is.STEP, default: NaN },
  allowPartial:      { role: "cost", kind: "limit", rule: is.FLAG, default: true },
  cashDividends:     { role: "cost", kind: "payment", rule: is.FINITE, default: 0 },
  fundingRate:       { role: "cost", kind: "payment", rule: is.RATE, default: 0 },
  interestRate:      { role: "cost", kind: "rate", rule: is.FINITE, default: 0 },
  borrowRate:        { role: "cost", kind: "rate", rule: is.FINITE, default: 0 },

  size:              { role: "decision", kind: "size", only: "sized", default: Infinity },
  weights:           { role: "decision", kind: "size", only: "orders" },
  sizeType:          { role: "decision", kind: "side", only: "sized", choices: SIZE_TYPES, default: "amount" },
  direction:         { role: "decision", kind: "side", choices: ["longOnly", "shortOnly", "both"] },
  // The engine numbers the price stops in this order.
  slStop:            { role: "decision", kind: "stop" },
  tslStop:           { role: "decision", kind: "stop" },
  tpStop:            { role: "decision", kind: "stop" },
  tslThreshold:      { role: "decision", kind: "stop" },
  tdStop:            { role: "decision", kind: "deadline" },
  dtStop:            { role: "decision", kind: "deadline" },
  limitDelta:        { role: "decision", kind: "level", only: "resting", rule: is.STOP },
  limitPrice:        { role: "decision", kind: "level", only: "resting", rule: is.PRICE },
  triggerDelta:      { role: "decision", kind: "level", only: "resting", rule: is.STOP },
  triggerPrice:      { role: "decision", kind: "level", only: "resting", rule: is.PRICE },
  expiry:            { role: "decision", kind: "deadline", only: "resting" },

  deltaFormat:       { role: "decision", kind: "rule", choices: DELTA_FORMATS, default: "fraction" },
  stopEntryPrice:    { role: "decision", kind: "rule", choices: ["fillPrice", "price", "close"], default: "fillPrice", vectorbt: "close" },
  stopOnEntryBar:    { role: "decision", kind: "rule", choices: BOOLEAN, default: true, vectorbt: false },
  stopSlippage:      { role: "decision", kind: "rule", choices: BOOLEAN, default: true, vectorbt: false },
  uponStopUpdate:    { role: "decision", kind: "rule", choices: ["override", "keep", "average"], default: "override" },
  callSeq:           { role: "decision", kind: "rule", only: "sized", choices: ["auto", "default", "reversed"], default: "auto", vectorbt: "default" },
  accumulate:        { role: "decision", kind: "rule", only: "signals", choices: [false, true, "addOnly", "removeOnly"], default: false },
  uponLongConflict:  { role: "decision", kind: "rule", only: "signals", choices: CONFLICTS, default: "ignore" },
  uponShortConflict: { role: "decision", kind: "rule", only: "signals", choices: CONFLICTS, default: "ignore" },
  uponDirConflict:   { role: "decision", kind: "rule", only: "signals", choices: ["ignore", "long", "short", "adjacent", "opposite"], default: "ignore" },
  uponOppositeEntry: { role: "decision", kind: "rule", only: "signals", choices: ["ignore", "close", "closeReduce", "reverse", "reverseReduce"], default: "reverseReduce" },
  uponStop:          { role: "decision", kind: "rule", only: "signals", choices: ["keepSignals", "dropSignals"], default: "keepSignals", vectorbt: "dropSignals" },
  cancelOn:          { role: "decision", kind: "rule", only: "signals", choices: ["reversal", "signalEnd", "never"], default: "reversal" },

  state:             { role: "callback", kind: "memory" },
  signal:            { role: "callback", kind: "hook", only: "signals" },
  orderFunction:     { role: "callback", kind: "hook", only: "function" },
  adjust:            { role: "callback", kind: "hook" },
  afterOrder:        { role: "callback", kind: "hook" },
  afterBar:          { role: "callback", kind: "hook" },
} as const satisfies Record<keyof AnyOptions, OptionSpec>;
