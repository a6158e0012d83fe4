// A backtest's options, for some of its rows.
import { InputError, sliceRows, type Frame } from "@quantvine/core";
import { inheritLookAhead, isArray, isPlainObject, isTable } from "@quantvine/core/internal";

type Options = Record<string, unknown>;

/** The rows from `start` up to `end`. */
export interface Rows {
  readonly start: number;
  readonly end: number;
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
export function cutOptions(options: object, length: number, rows: Rows, place: string): Options {
  const parts: Options = {};
  for (const name in options) {
    const option = (options as Options)[name];
    if (name !== "data") parts[name] = name === "groupBy" ? option : cut(option, length, rows, name, place);
  }
  return parts;
}
