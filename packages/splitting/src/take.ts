import { InputError, type Frame, type Mask, type Prices } from "@quantvine/core";
import {
  brandOf,
  inheritPriceBasis,
  inheritTiming,
  isArray,
  isPerColumn,
  isPlainObject,
  isTable,
  isTimeIndex,
  tableLike,
  TimeIndex,
  type Site,
} from "@quantvine/core/internal";
import type { RowRange } from "./splitter.js";

/** What taking rows makes of a value: the same kind, except that loaded data gives plain prices. */
export type Taken<T> = T extends { field(name: string): Frame }
  ? Prices & { symbols: readonly string[]; index: TimeIndex }
  : T;

/** Refuses rows that are not those of `index`. Rows without times are matched by their number. */
export function checkSameRows(rows: TimeIndex | number, index: TimeIndex, site: Site): void {
  const length = typeof rows === "number" ? rows : rows.length;
  const dated = typeof rows !== "number" && rows.dated && index.dated;
  if (length === index.length && (!dated || rows.equals(index))) return;
  const expected = `on the ${index.length} rows that are split`;
  const got = length === index.length ? "other times" : `${length} rows`;
  const remedy = "Split and take from data with one index; align() brings frames to one.";
  throw new InputError({ ...site, code: "shape-mismatch", value: rows, expected, got, remedy });
}

function takeArray<A extends ArrayLike<unknown>>(values: A, ranges: readonly RowRange[]): A {
  let taken: object;
  if (Array.isArray(values)) taken = ranges.flatMap(({ start, end }) => values.slice(start, end) as unknown[]);
  else {
    const parts = ranges.map(({ start, end }) => (values as unknown as Float64Array).subarray(start, end));
    taken = parts[0]!;
    if (parts.length > 1) {
      const joined = new (taken.constructor as typeof Float64Array)(
        parts.reduce((total, { length }) => total + length, 0),
      );
      parts.reduce((start, part) => (joined.set(part, start), start + part.length), 0);
      taken = inheritPriceBasis(joined, values as unknown as Float64Array);
    }
  }
  return inheritTiming(taken, values) as A;
}

/**
 * Some rows of frames, masks, indexes, arrays and loaded data, at any depth of plain objects. What has no rows, such as
 * a number or a `perColumn` list, is kept as it is.
 */
export function takeRanges(data: unknown, ranges: readonly RowRange[], index: TimeIndex, place: string): unknown {
  const indexes = new Map<TimeIndex, TimeIndex>();

  function takeIndex(own: TimeIndex, argument: string): TimeIndex {
    if (!indexes.has(own)) {
      checkSameRows(own, index, { place, argument });
      const count = ranges.reduce((total, { start, end }) => total + end - start, 0);
      indexes.set(own, new TimeIndex(own.dated ? takeArray(own.times, ranges) : count, own.zone, NaN, own.period));
    }
    return indexes.get(own)!;
  }

  function take(value: unknown, argument: string): unknown {
    if (typeof value !== "object" || value === null || value instanceof Date || isPerColumn(value)) return value;
    if (isTimeIndex(value)) return takeIndex(value, argument);
    if (isTable(value)) {
      const layout = { index: takeIndex(value.index, argument), labels: value.labels };
      return tableLike<Frame | Mask>(
        value,
        value.columns.map((column) => takeArray(column, ranges)),
        layout,
      );
    }
    if (isArray(value)) {
      checkSameRows(value.length, index, { place, argument });
      return takeArray(value, ranges);
    }
    if (brandOf(value) === "Data object") {
      const loaded = value as { fields: string[]; field(name: string): Frame; symbols: string[]; index: TimeIndex };
      const frames = loaded.fields.map((name) => [name, take(loaded.field(name), argument)]);
      return { symbols: loaded.symbols, index: takeIndex(loaded.index, argument), ...Object.fromEntries(frames) };
    }
    if (isPlainObject(value)) {
      // Prices that came from loaded data list their symbols, which do not run along time.
      const keep = (key: string): boolean => key === "symbols" && isTable(value.close);
      return Object.fromEntries(
        Object.entries(value).map(([key, field]) => [key, keep(key) ? field : take(field, `${argument}.${key}`)]),
      );
    }
    const expected = "a frame, a mask, an array, loaded data, or an object of those";
    throw new InputError({ code: "wrong-type", place, argument, value, expected });
  }

  return take(data, "data");
}
