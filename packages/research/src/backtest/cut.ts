// A backtest's options, for some of its rows.
import { InputError, sliceRows, type Frame, type Prices } from "@quantvine/core";
import {
  cutIndex,
  Frame as FrameClass,
  inheritLookAhead,
  isArray,
  isPlainObject,
  isTable,
} from "@quantvine/core/internal";
import { mapPrices } from "../bars.js";
import type { Params } from "../strategies/strategy.js";

/** The rows from `start` up to `end`. */
export interface Rows {
  readonly start: number;
  readonly end: number;
}

/** Some rows of the prices. Their index knows when the next bar is due, as the timetable is known in advance. */
export function cutPrices(prices: Prices, { start, end }: Rows): Prices {
  const index = cutIndex(prices.close, start, end);
  return mapPrices(
    prices,
    (frame) => new FrameClass(sliceRows(frame, { start, end }).columns, { index, labels: frame.labels }),
  );
}

function cut(option: unknown, length: number, rows: Rows, argument: string, place: string): unknown {
  if (typeof option !== "object") return option;
  if (Array.isArray(option) && option.some(isPlainObject))
    return option.map((item) => cut(item, length, rows, argument, place));
  if (isPlainObject(option)) return cutOptions(option, length, rows, place);
  if (!isTable(option) && !isArray(option)) return option;
  const own = isTable(option) ? option.rows : option.length;
  if (own !== length) {
    const expected = `${length} rows long, like the prices that it goes with`;
    throw new InputError({ code: "shape-mismatch", place, argument, value: option, expected, got: `${own} rows` });
  }
  if (isTable(option)) return sliceRows(option as Frame, { start: rows.start, end: rows.end });
  const part = Array.isArray(option)
    ? option.slice(rows.start, rows.end)
    : (option as Float64Array).subarray(rows.start, rows.end);
  return inheritLookAhead(part, option);
}

/** Options whose arrays and frames, which must have `length` rows, are cut down to some of them. Prices are left out. */
export function cutOptions(options: object, length: number, rows: Rows, place: string): Params {
  const parts: Params = {};
  for (const name in options) {
    const option = (options as Params)[name];
    if (name !== "data") parts[name] = name === "groupBy" ? option : cut(option, length, rows, name, place);
  }
  return parts;
}
