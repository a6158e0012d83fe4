// On which of the faster rows each slow bar arrives.
import { checkBoolean, checkChoice } from "../checks.js";
import { InputError } from "../errors.js";
import type { Frame, Mask } from "../frame/frame.js";
import { inheritLookAhead } from "../frame/look-ahead.js";
import { tableLike, takeColumnRows } from "../reshape/tables.js";
import type { TimeLike } from "../time/instant.js";
import { locateTimes } from "../time/sorted-times.js";
import type { TimeIndex } from "../time/time-index.js";
import { PricedRows } from "./priced-rows.js";
import { resolveNextTime } from "./timetable.js";

/** When a slow bar reaches the faster rows, and how long it stays. */
export interface DeliveryOptions {
  /**
   * `"lastBar"` gives a period to the last of its own bars, as `periodEnds` finds it, to be read at that bar's close.
   * `"nextBar"` gives it to the first bar that starts after it, where it is safe even at the open.
   */
  deliver?: "nextBar" | "lastBar";
  /** Gives each slow bar to one row, and NaN or false to the others, as weights need. Default: false. */
  once?: boolean;
  /** For `"lastBar"`, the time of the bar after the last row. Default: inferred from the rows. */
  nextTime?: TimeLike;
}

export const DELIVERY_OPTIONS = ["deliver", "once", "nextTime"];

export interface Delivery {
  readonly onLastBar: boolean;
  readonly once: boolean;
  readonly nextTime: number;
}

export function resolveDelivery(
  options: DeliveryOptions,
  index: TimeIndex,
  fallback: "nextBar" | "lastBar",
  place: string,
): Delivery {
  const { deliver = fallback, once = false } = options;
  checkChoice(deliver, ["nextBar", "lastBar"], { place, argument: "deliver" });
  checkBoolean(once, { place, argument: "once" });
  if (deliver !== "lastBar" && options.nextTime !== undefined) {
    const problem = { code: "conflicting-options", place, argument: "nextTime", value: options.nextTime };
    throw new InputError({ ...problem, expected: `left out with "${deliver}"`, remedy: 'Add deliver: "lastBar".' });
  }
  return { onLastBar: deliver === "lastBar", once, nextTime: resolveNextTime(index, options.nextTime, place) };
}

/** For each slow bar, the first row that is read at or after its end, or the number of rows. */
export function firstRowsAfter(ends: Float64Array, readAt: Float64Array): Int32Array {
  const rows = new Int32Array(ends.length);
  for (let bar = 0, row = 0; bar < ends.length; rows[bar++] = row)
    while (row < readAt.length && readAt[row]! < ends[bar]!) row++;
  return rows;
}

/**
 * For each slow bar, the last row of its period. It is the first row after it where the period has none, is unfinished,
 * or was made of prices later than that row, as a coin's Sunday is later than a stock's Friday.
 */
export function lastRowsWithin(slow: TimeIndex, ends: Float64Array, priced: PricedRows, nextTime: number): Int32Array {
  const { index } = priced;
  const lastTimes = slow.period?.lastTimes ?? new Float64Array(0);
  const sources = locateTimes(lastTimes, ends, true);
  const firstRows = firstRowsAfter(slow.times, index.times);
  return firstRowsAfter(ends, index.times).map((after, bar) => {
    const row = priced.before(after, firstRows[bar]);
    if (row < 0 || !(priced.runsOn(row) || priced.endsPeriod(row, ends[bar]!, nextTime))) return after;
    const source = sources[bar]! - Number(lastTimes[sources[bar]!] === ends[bar]);
    const lateBy = (lastTimes[source] ?? -Infinity) - index.times[row]!;
    return lateBy <= 0 || lateBy < index.step ? row : after;
  });
}

/** For each row, the latest slow bar that has arrived, or -1. */
function heldBars(arrivals: Int32Array, rows: number): Int32Array {
  const bars = new Int32Array(rows).fill(-1);
  for (let bar = 0; bar < arrivals.length; bar++) bars.fill(bar, arrivals[bar], arrivals[bar + 1]);
  return bars;
}

/** For each row, the slow bar that arrives on it, or -1. One that arrives on a blank row waits for the next price. */
function arrivingBars(arrivals: Int32Array, priced: PricedRows): Int32Array {
  const bars = new Int32Array(priced.index.length).fill(-1);
  for (let bar = 0, row = 0; bar < arrivals.length; bar++) {
    row = priced.from(Math.max(row, arrivals[bar]!));
    if (row < bars.length) bars[row] = bar;
  }
  return bars;
}

/** A table of slow bars on the faster rows. A column that is given once waits for a price of its own symbol. */
export function deliverTable<T extends Frame | Mask>(
  slow: T,
  arrivals: Int32Array,
  priced: PricedRows,
  once: boolean,
): T {
  const { index, labels } = priced;
  const common = once ? arrivingBars(arrivals, priced) : heldBars(arrivals, index.length);
  const bySymbol = new Map(once && labels.length > 1 ? labels.map(({ symbol }, col) => [symbol, col]) : []);
  const columns = slow.columns.map((column, col) => {
    const { symbol } = slow.labels[col]!;
    const own = symbol === undefined ? undefined : priced.columns[bySymbol.get(symbol) ?? -1];
    const bars = own ? arrivingBars(arrivals, new PricedRows(index, [own])) : common;
    return inheritLookAhead(takeColumnRows(slow, column, bars), column);
  });
  return tableLike(slow, columns, { index, labels: slow.labels });
}
