// A backtest's options, for some of its rows.
import { InputError, isFrame, sliceRows, type Frame } from "@quantvine/core";
import {
  ffillKernel,
  Frame as FrameClass,
  inheritLookAhead,
  isArray,
  isPlainObject,
  isTable,
  toNumbers,
} from "@quantvine/core/internal";
import { filledWithin } from "../book/market.js";
import { withoutGaps } from "../options/broker.js";

type Options = Record<string, unknown>;

/** The rows from `start` up to `end`. */
export interface Rows {
  readonly start: number;
  readonly end: number;
}

/** The options that do not run along the prices' rows, although they may hold arrays. */
export const ROWLESS: readonly string[] = ["groupBy", "detail"];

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

/** A start that is a row, counted in some of the rows. If it lies beyond them, they are all warm-up. */
export function cutStart(tradeFrom: unknown, { start, end }: Rows): unknown {
  if (!isPlainObject(tradeFrom) || typeof tradeFrom.row !== "number") return tradeFrom;
  const row = tradeFrom.row < end ? Math.max(tradeFrom.row - start, 0) : Infinity;
  return row === tradeFrom.row ? tradeFrom : { row };
}

/** How the simulator fills the gaps of an option from its other rows. */
const FILLS: Readonly<Record<string, (values: Float64Array) => Float64Array>> = {
  riskFreeRate: ffillKernel,
  fxRate: ffillKernel,
  marginPerUnit: withoutGaps,
  benchmark: filledWithin,
};

/** An option with the gaps filled that take their value from earlier rows, so that those rows can be left out. */
export function carriedOver(name: string, option: unknown, place: string): unknown {
  if (!Object.hasOwn(FILLS, name) || !(isFrame(option) || isArray(option))) return option;
  const fill = (values: Float64Array): Float64Array =>
    values.includes(NaN) && !values.every(Number.isNaN)
      ? inheritLookAhead(FILLS[name]!(values), values, option)
      : values;
  return isFrame(option)
    ? new FrameClass(option.columns.map(fill), option)
    : fill(toNumbers(option, { place, argument: name }));
}

/** Options whose arrays and frames, which must have `length` rows, are cut down to some of them. Prices are left out. */
export function cutOptions(options: object, length: number, rows: Rows, place: string): Options {
  const parts: Options = {};
  for (const name in options) {
    if (name === "data") continue;
    const option = carriedOver(name, (options as Options)[name], place);
    if (ROWLESS.includes(name)) parts[name] = option;
    else parts[name] = name === "tradeFrom" ? cutStart(option, rows) : cut(option, length, rows, name, place);
  }
  return parts;
}
