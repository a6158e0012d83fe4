import { InputError, type FlagOperand, type FlagsLike, type NumberOperand } from "@quantvine/core";
import type { NumbersLike, Series } from "@quantvine/core";
import { Broadcast, checkChoice, checkOptions, RecordBuffer, type Records } from "@quantvine/core/internal";
import type { Lane } from "@quantvine/core/internal";
import { barOperands, barReader, refuseAnchor, sideOf } from "./bars.js";
import type { BarColumn, Bars, CloseOf, Direction } from "./bars.js";
import { deadlines } from "./deadline.js";
import { canvasOf, eventFlags, eventPrices, eventRecords } from "./events.js";
import { checkEach, flagSeries, type Exactly, type Widening } from "./operands.js";
import { barHigh, barLow, DELTA_FORMATS, fillAt, leastGap, levelFrom, touchOf, type DeltaFormat } from "./stop-rule.js";

/** Options of {@link limitEntries}. Give `limitDelta` or `limitPrice`. */
export interface LimitOptions {
  /** How much better than the signal's close the limit is: below it for a buy, and above it for a short sale. */
  limitDelta?: NumberOperand;
  /** The limit itself. */
  limitPrice?: NumberOperand;
  /** How `limitDelta` is given. Default: `"fraction"`, in which 0.01 is 1%. */
  deltaFormat?: DeltaFormat;
  /** Default: `"longOnly"`. */
  direction?: Direction;
  /** The first price that an order can get: the next bar's open (the default), or the signal's own close. */
  price?: "nextOpen" | "close";
  /**
   * How long an order rests: a number of bars with prices after the signal's, or a time such as `"4 hours"`, which takes in the
   * bars that start no later than that after the signal's bar starts. Default: no limit.
   */
  expiry?: number | string;
  /** What cancels an order at a bar's close: one of `exits` (the default), or also the end of its run of signals. */
  cancelOn?: "reversal" | "signalEnd";
  /** The opposite signals. */
  exits?: FlagOperand;
}

/** An order that {@link limitEntries} placed. */
export interface LimitOrder {
  /** Its column in the results. */
  col: number;
  /** The row at whose close it was placed. */
  signalRow: number;
  /** Its limit. */
  limitPrice: number;
  /** The row on which it filled, last rested or was ignored, or -1 while it is pending. */
  endRow: number;
  /** The limit, or a better open; NaN unless it filled. */
  fillPrice: number;
  /** How it ended. `"ignored"` means that an earlier order was still resting. */
  status: "filled" | "expired" | "cancelled" | "ignored" | "pending";
}

/** What {@link limitEntries} gives. */
export interface LimitEntries<Flags, Numbers> {
  /** True on the rows where an order filled. */
  readonly entries: Flags;
  /** The price of each fill, and NaN elsewhere. Of two fills in one bar it is the first; `orders` has both. */
  readonly fillPrice: Numbers;
  /** Every order and what became of it, by column and then in time. */
  readonly orders: Records<LimitOrder>;
}

const place = "limitEntries";
const OPTIONS = ["limitDelta", "limitPrice", "expiry", "cancelOn", "exits", "deltaFormat", "direction", "price"];
const STATUSES = ["filled", "expired", "cancelled", "ignored", "pending"] as const;
const [FILLED, EXPIRED, CANCELLED, IGNORED, PENDING] = [0, 1, 2, 3, 4];
const SCHEMA = {
  col: "number",
  signalRow: "number",
  limitPrice: "number",
  endRow: "number",
  fillPrice: "number",
  status: STATUSES,
} as const;

interface LimitPlan {
  readonly side: number;
  readonly format: DeltaFormat;
  readonly atClose: boolean;
  readonly cancelOnEnd: boolean;
  readonly lastRow: (signal: number) => number;
  /** Whether the expiry counts bars, so that each row without prices puts it off by one. */
  readonly countsBars: boolean;
}

interface LimitColumn {
  readonly signals: Uint8Array;
  readonly bars: BarColumn;
  readonly limits: Lane<Float64Array>;
  readonly cancels: Lane<Uint8Array>;
}

function walkOrders(out: RecordBuffer, col: number, column: LimitColumn, plan: LimitPlan): void {
  const { signals, limits, cancels } = column;
  const { open, high, low, close } = column.bars;
  const { side, format } = plan;
  let signal = -1;
  let limit = NaN;
  let lastRow = -1;
  let ordered = false;
  const ignored: [row: number, limit: number][] = [];
  const finish = (row: number, status: number, price = NaN): void => {
    out.push(col, signal, limit, row, price, status);
    for (const [later, level] of ignored) out.push(col, later, level, later, NaN, IGNORED);
    ignored.length = 0;
    signal = -1;
  };
  for (let t = 0; t < signals.length; t++) {
    if (signal === -1 && !ordered && !signals[t]) continue;
    const [top, bottom] = [barHigh(open[t]!, high[t]!, close[t]!), barLow(open[t]!, low[t]!, close[t]!)];
    // As in the simulator, a row without prices or signals is no bar: it neither ages an order nor ends a run.
    const priced = !Number.isNaN(top) || !Number.isNaN(bottom);
    const opposed = cancels.values[t * cancels.step] === 1;
    const runEnds = !signals[t] && (priced || opposed);
    if (!priced && plan.countsBars) lastRow++;
    if (signal !== -1 && t > lastRow) finish(lastRow, EXPIRED);
    if (signal !== -1) {
      const price = fillAt(limit, -side, leastGap(open[t]!, -side, top, bottom), top, bottom);
      if (!Number.isNaN(price)) finish(t, FILLED, price);
      else if (t === lastRow) finish(t, EXPIRED);
      else if (opposed || (plan.cancelOnEnd && runEnds)) finish(t, CANCELLED);
    }
    if (runEnds) ordered = false;
    if (!signals[t] || ordered) continue;
    if (close[t]! <= 0 && format === "fraction") refuseAnchor(place, t, close[t]!);
    const level = levelFrom(close[t]!, limits.values[t * limits.step]!, format, -side);
    if (Number.isNaN(level)) continue;
    ordered = true;
    if (signal !== -1) {
      ignored.push([t, level]);
      continue;
    }
    signal = t;
    limit = level;
    lastRow = plan.lastRow(t);
    if (opposed) finish(t, CANCELLED);
    else if (plan.atClose && side * close[t]! <= side * touchOf(limit, -side)) finish(t, FILLED, close[t]);
  }
  if (signal !== -1) finish(-1, PENDING);
}

function checkLimit({ limitDelta, limitPrice, deltaFormat }: LimitOptions): void {
  if (limitDelta === undefined && limitPrice === undefined) {
    const problem = { code: "missing-option", place, argument: "limitDelta", value: undefined, expected: "given" };
    throw new InputError({ ...problem, remedy: "Give a distance from the close, or a limitPrice." });
  }
  if (limitPrice === undefined || (limitDelta === undefined && deltaFormat === undefined)) return;
  const [argument, value] = limitDelta === undefined ? ["deltaFormat", deltaFormat] : ["limitDelta", limitDelta];
  throw new InputError({ code: "conflict", place, argument, value, expected: "left out when limitPrice is given" });
}

/**
 * Turns signals into limit orders, and gives the entries that fill. Row `t` never depends on a later row.
 *
 * Each run of signals places one order, at the close of its first row whose limit is not NaN, unless an earlier one
 * still rests. From the next bar on it fills at the limit, or at the open if that is better; with closes alone, at
 * the first close at or past the limit. A signal is known only at its bar's close, so a bar can fill an order before
 * it cancels it.
 * @param prices Closes, loaded data, or `{ open, high, low, close }`.
 * @example
 * const { entries, fillPrice } = limitEntries(signals, data, { limitDelta: 0.01, expiry: "2 days" });
 * const { exits } = stopExits(entries, data, { price: fillPrice, slStop: 0.05 });
 */
export function limitEntries<S extends FlagOperand, P extends Series | Bars, O extends LimitOptions>(
  signals: S,
  prices: P,
  options: Exactly<O, LimitOptions>,
): LimitEntries<FlagsLike<S, CloseOf<P>, Widening<O>>, NumbersLike<S, CloseOf<P>, Widening<O>>>;
export function limitEntries(signals: unknown, prices: unknown, options: LimitOptions): LimitEntries<unknown, unknown> {
  checkOptions(options, OPTIONS, place);
  checkLimit(options);
  const { limitDelta, limitPrice, expiry, cancelOn = "reversal", exits = false, price = "nextOpen" } = options;
  const { deltaFormat = limitPrice === undefined ? "fraction" : "price" } = options;
  checkChoice(deltaFormat, DELTA_FORMATS, { place, argument: "deltaFormat" });
  checkChoice(price, ["nextOpen", "close"], { place, argument: "price" });
  checkChoice(cancelOn, ["reversal", "signalEnd"], { place, argument: "cancelOn" });
  const shape = new Broadcast(place, { signals, ...barOperands(prices, place), limitDelta, limitPrice, exits });
  if (deltaFormat !== "price") {
    const remedy = "Give the improvement on the close without a sign. A limit beyond the close needs limitPrice.";
    checkEach(shape, "limitDelta", { min: 0 }, "at least 0", remedy);
  }
  const plan: LimitPlan = {
    side: sideOf(place, options.direction),
    format: deltaFormat,
    atClose: price === "close",
    cancelOnEnd: cancelOn === "signalEnd",
    countsBars: typeof expiry === "number",
    lastRow: expiry === undefined ? () => shape.rows : deadlines(expiry, shape.index, { place, argument: "expiry" }),
  };

  const buffer = new RecordBuffer(SCHEMA);
  const readBars = barReader(shape);
  for (let col = 0; col < shape.cols; col++) {
    const limits = shape.numbers(limitPrice === undefined ? "limitDelta" : "limitPrice", col);
    const cancels = shape.flags("exits", col);
    walkOrders(buffer, col, { signals: flagSeries(shape, "signals", col), bars: readBars(col), limits, cancels }, plan);
  }

  const canvas = canvasOf(shape);
  const orders = eventRecords<LimitOrder>(canvas, buffer);
  const fills = { col: orders.field("col"), row: orders.field("endRow"), price: orders.field("fillPrice") };
  const fillPrice = eventPrices(canvas, fills);
  return {
    entries: eventFlags(canvas, fills),
    get fillPrice() {
      return fillPrice();
    },
    orders,
  };
}
