// When a column has gone so long without a price that a position in it is closed. Only earlier rows decide that.
import type { TimeIndex } from "@quantvine/core";
import { DAY } from "@quantvine/core/internal";
import type { Market } from "../book/market.js";
import { pricedRows } from "../book/own-bars.js";
import type { Lane } from "./lane.js";
import { timeAfter, type SpanUnit } from "./time-options.js";

const UNDATED_ROWS = 20;
const LEAST_DAYS = 30;
const INTERVALS = 5;
/** A symbol with one price so far has shown no interval, and may be a yearly one. */
const DAYS_AFTER_ONE_PRICE = 367;

/** The default's first instant: the longer of 30 days and five of the symbol's usual intervals, going by its last five. */
function usualDeadline(index: TimeIndex, priced: Uint32Array, last: number): number {
  const times = Array.from(priced.subarray(Math.max(last - INTERVALS, 0), last + 1), (row) => index.times[row]!);
  const gaps = times.slice(1).map((time, i) => time - times[i]!);
  const interval = gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1];
  const days = interval === undefined ? DAYS_AFTER_ONE_PRICE : LEAST_DAYS;
  return Math.max(timeAfter(index, priced[last]!, days, "days"), times.at(-1)! + INTERVALS * (interval ?? DAY));
}

/**
 * The row of each gap in a column's prices on which a position is closed; undefined if no gap is that long.
 * @param span The option, read on the gap's first row of this run; undefined for the default.
 */
export function delistingRows(
  market: Market,
  index: TimeIndex,
  span: { readonly lane: Lane; readonly unit: SpanUnit } | undefined,
): number[] | undefined {
  const priced = pricedRows([market]);
  if (!priced) return undefined;
  const rows: number[] = [];
  for (let last = 0; last < priced.length; last++) {
    const [row, next] = [priced[last]!, priced[last + 1] ?? index.length];
    if (next === row + 1) continue;
    const isShort = !span && index.dated && index.times[next - 1]! - index.times[row]! < (LEAST_DAYS - 1) * DAY;
    const amount = span ? span.lane.at(Math.max(row + 1, span.lane.firstRow)) : UNDATED_ROWS;
    if (isShort || !(amount < Infinity)) continue;
    const due =
      span?.unit === "rows" || !index.dated
        ? row + amount
        : index.rowAtOrAfter(span ? timeAfter(index, row, amount, span.unit) : usualDeadline(index, priced, last));
    if (due < next) rows.push(due);
  }
  return rows.length > 0 ? rows : undefined;
}
