import { checkFunction, checkOptions, isPlainObject } from "../checks.js";
import { InputError } from "../errors.js";
import { Broadcast } from "../frame/broadcast.js";
import { isArray, toFlags, toNumbers, type NumberArray } from "../frame/convert.js";
import { Frame, isFrame, isTable, Mask } from "../frame/frame.js";
import { NO_LABEL } from "../frame/labels.js";
import { inheritLookAhead } from "../frame/look-ahead.js";
import { noteKnownAtStart } from "../frame/timing.js";
import { onOwnClock } from "../price-basis.js";
import { PRICE_FIELDS, type Prices } from "../prices.js";
import { checkDated, tableLike } from "../reshape/tables.js";
import { shareResult } from "../shared-results.js";
import { periodEnd } from "../time/period.js";
import { isTimeIndex, TimeIndex } from "../time/time-index.js";
import { deliverTable, DELIVERY_OPTIONS, firstRowsAfter, lastRowsWithin, resolveDelivery } from "./delivery.js";
import type { DeliveryOptions } from "./delivery.js";
import { findPeriods, type Periods } from "./periods.js";
import { PricedRows } from "./priced-rows.js";
import { reduceField } from "./resample.js";

/** Bars with times: those of a strategy, loaded data, frames, or arrays beside their `index`. */
export type TimedBars =
  | Prices
  | ({ readonly close: NumberArray; readonly index: TimeIndex } & {
      readonly [Field in Exclude<keyof Prices, "close">]?: NumberArray | undefined;
    });

/** What the function of {@link onTimeframe} gets: frames for frames, and otherwise arrays. It lacks what the bars lack. */
export type SlowerBars<Bars extends TimedBars> = {
  readonly [Field in keyof Prices & keyof Bars]:
    (Bars["close"] extends Frame ? Frame : Float64Array) | Extract<Bars[Field], undefined>;
} & {
  /** The start of each slower bar. */
  readonly index: TimeIndex;
};

/** Options of {@link onTimeframe}. `deliver` is `"lastBar"` by default. */
export interface OnTimeframeOptions extends DeliveryOptions {
  /** Moves every boundary later on the clock, as in {@link resample}: `"17h"` for days from 17:00. */
  offset?: string;
}

const place = "onTimeframe";

/** The closes as a dated frame, whichever way they came. */
function closesOf(bars: TimedBars): Frame {
  const { close, index } = (bars ?? {}) as { close?: unknown; index?: unknown };
  if (!isFrame(close) && !(isArray(close) && isTimeIndex(index) && close.length === index.length)) {
    const expected = "the bars of a strategy, loaded data, or { close, index } of one length";
    const remedy = isTable(bars) ? "Write { close: frame }." : "An array needs the index beside it, for its times.";
    throw new InputError({ code: "wrong-type", place, argument: "bars", value: bars, expected, remedy });
  }
  const site = { place, argument: "bars.close" };
  const closes = isFrame(close)
    ? close
    : new Frame([toNumbers(close, site)], { index: index as TimeIndex, labels: [NO_LABEL] });
  checkDated(closes, site);
  return closes;
}

/** The periods that have a price, so that a blank holiday row makes no bar. Its rows join the period before. */
function withoutBlanks(periods: Periods, priced: PricedRows): Periods {
  const { index, edges } = periods;
  const hasPrice = (_: number, period: number): boolean => priced.before(edges[period + 1]!, edges[period]) >= 0;
  const starts = index.times.filter(hasPrice);
  if (starts.length === index.length) return periods;
  return {
    index: new TimeIndex(starts, index.zone, NaN, index.period),
    edges: [...edges.slice(0, -1).filter(hasPrice), edges.at(-1)!],
  };
}

/** 64 bits that stand for where the periods are cut, in a sweep's cache. */
function keyOf(edges: readonly number[]): string {
  let a = 0x811c9dc5;
  let b = edges.length;
  for (const edge of edges) {
    a = Math.imul(a ^ edge, 0x01000193);
    b = Math.imul(b + edge, 0x9e3779b1) ^ (b >>> 15);
  }
  return `${a} ${b}`;
}

/** Each field is made on first use, since a strategy pays for a copy of every field that is read. */
function slowerBars(bars: TimedBars, closes: Frame, index: TimeIndex, edges: readonly number[]): object {
  const key = keyOf(edges);
  function make(field: keyof Prices): Frame | Float64Array | undefined {
    if (bars[field] === undefined) return undefined;
    const shape = new Broadcast(place, { close: closes, [field]: bars[field] });
    const columns = shape.labels.map((_, col) => {
      const fine = shape.series(field, col);
      const slow = shareResult(`${place} ${field} ${key}`, [fine], (values) => reduceField(field, values, edges));
      return noteKnownAtStart(inheritLookAhead(slow, fine), field === "open");
    });
    return isFrame(bars.close) ? new Frame(columns, { index, labels: shape.labels }) : columns[0];
  }
  const slower = { index };
  for (const field of PRICE_FIELDS) {
    let made: ReturnType<typeof make>;
    Object.defineProperty(slower, field, { enumerable: true, get: () => (made ??= make(field)) });
  }
  return slower;
}

/** Applies `deliver` to every series in a result, and keeps the result's shape. */
function bringBack(
  result: unknown,
  index: TimeIndex,
  argument: string,
  deliver: (slow: Frame | Mask) => Frame | Mask,
): unknown {
  const problem = { code: "shape-mismatch", place, argument, value: result };
  if (isPlainObject(result)) {
    const entries = Object.entries(result).map(([key, part]) => [
      key,
      typeof part === "object" && part !== null ? bringBack(part, index, `${key} of ${argument}`, deliver) : part,
    ]);
    return Object.fromEntries(entries);
  }
  if (!isTable(result) && !isArray(result)) {
    const expected = "an array, a frame, a mask, or an object of those";
    const remedy = result instanceof Promise ? "The function must be synchronous." : "Return it from the function.";
    throw new InputError({ ...problem, code: "wrong-type", expected, remedy });
  }
  const rows = isTable(result) ? result.rows : result.length;
  if (rows !== index.length || (isTable(result) && result.index.dated && !result.index.equals(index))) {
    const remedy = "Compute it from the bars that the function is given, and drop no rows.";
    throw new InputError({ ...problem, expected: `on the ${index.length} slower bars`, got: `${rows} rows`, remedy });
  }
  if (isTable(result)) return deliver(tableLike(result, result.columns, { index, labels: result.labels }));
  const [site, layout] = [
    { place, argument },
    { index, labels: [NO_LABEL] },
  ];
  const isFlags = result instanceof Uint8Array || typeof result[0] === "boolean";
  return deliver(isFlags ? new Mask([toFlags(result, site)], layout) : new Frame([toNumbers(result, site)], layout))
    .columns[0];
}

/**
 * One result of those that were computed on several clocks. A column of a symbol comes from that symbol's clock, and
 * anything else from the first.
 */
function joinClocks(results: readonly unknown[], clockOf: ReadonlyMap<unknown, number>, index: TimeIndex): unknown {
  const [first] = results;
  if (isTable(first)) {
    const { labels } = first;
    const columns = labels.map(({ symbol }, col) => (results[clockOf.get(symbol) ?? 0] as Frame | Mask).column(col));
    return tableLike(first, columns, { index, labels });
  }
  if (!isPlainObject(first)) return first;
  const partsOf = (key: string): unknown[] => results.map((result) => (result as typeof first)[key]);
  return Object.fromEntries(Object.keys(first).map((key) => [key, joinClocks(partsOf(key), clockOf, index)]));
}

/**
 * Computes something on slower bars, and gives it back on the rows of `bars` without looking ahead.
 *
 * `compute` gets the finished slower bars. Each of its values appears on its period's last bar, to be read at that bar's
 * close, and stays until the next. Before the first, rows are NaN or false. Where symbols keep different clocks, it is
 * called with all of them cut on each clock in turn, and every symbol takes the result of its own.
 * @param compute Returns an array, a frame, a mask, or an object of those, with a row for each slower bar.
 * @example const trend = onTimeframe(bars, "1 day", ({ close }) => sma(close, { window: 50 }));
 */
export function onTimeframe<Bars extends TimedBars, Result extends object>(
  bars: Bars,
  timeframe: string,
  compute: (slower: SlowerBars<Bars>) => Result,
  options: OnTimeframeOptions = {},
): Result extends readonly boolean[] ? Uint8Array : Result extends readonly unknown[] ? Float64Array : Result {
  const closes = closesOf(bars);
  checkFunction(compute, { place, argument: "compute" });
  checkOptions(options, ["offset", ...DELIVERY_OPTIONS], place);
  const { onLastBar, once, nextTime } = resolveDelivery(options, closes.index, "lastBar", place);
  const onClock = (fine: TimeIndex): unknown => {
    const priced = new PricedRows(fine, closes.columns, closes.labels);
    const periods = withoutBlanks(findPeriods(fine, { timeframe, offset: options.offset }, place), priced);
    const ends = periods.index.times.map((time) => periodEnd(periods.index.period!, time));
    const all = onLastBar ? lastRowsWithin(periods.index, ends, priced, nextTime) : firstRowsAfter(ends, fine.times);
    const arrivals = all.filter((row) => row < closes.rows);
    const index = periods.index.slice(0, arrivals.length);
    const slower = slowerBars(bars, closes, index, periods.edges.slice(0, arrivals.length + 1));
    return bringBack(compute(slower as SlowerBars<Bars>), index, "the result of compute", (slow) =>
      deliverTable(slow, arrivals, priced, once),
    );
  };
  const own = closes.columns.map((close) => onOwnClock(closes.index, close));
  if (own.every((index) => index === closes.index)) return onClock(closes.index) as never;
  const clocks = new Map(own.map((index) => [index.zone, index]));
  const zones = [...clocks.keys()];
  const clockOf = new Map(closes.labels.map(({ symbol }, col) => [symbol, zones.indexOf(own[col]!.zone)]));
  return joinClocks([...clocks.values()].map(onClock), clockOf, closes.index) as never;
}
