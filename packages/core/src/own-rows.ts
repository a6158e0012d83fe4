// The rows that belong to a symbol, in a table that it shares with others or that has blank lines.
import { inheritLookAhead } from "./frame/look-ahead.js";
import { pick } from "./records/fields.js";
import { TimeIndex } from "./time/time-index.js";

/** The rows in which any of the columns has a number; undefined if that is every row. */
export function rowsWithAny(columns: readonly Float64Array[]): Uint32Array | undefined {
  if (!columns.every((column) => column.includes(NaN))) return undefined;
  const rows = new Uint32Array(columns[0]?.length ?? 0);
  let count = 0;
  for (let t = 0; t < rows.length; t++) {
    let col = 0;
    while (col < columns.length && Number.isNaN(columns[col]![t])) col++;
    if (col < columns.length) rows[count++] = t;
  }
  return count === rows.length ? undefined : rows.subarray(0, count);
}

/** How many of some ascending rows come before a row, which is the position of the first at or after it. */
export function countBefore(rows: ArrayLike<number>, row: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle]! < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of some ascending rows. */
export function indexOfRows(index: TimeIndex, rows: ArrayLike<number>, zone = index.zone): TimeIndex {
  return new TimeIndex(index.dated ? pick(index.times, rows) : rows.length, zone, NaN, index.period);
}

/** Undoes `pick`: `length` values, with the given ones at their rows and `blank` between them. */
export function scatter<Values extends Float64Array | Uint8Array>(
  values: Values,
  rows: ArrayLike<number>,
  length: number,
  blank = NaN,
): Values {
  const all = new (values.constructor as new (length: number) => Values)(length).fill(blank) as Values;
  for (let i = 0; i < rows.length; i++) all[rows[i]!] = values[i]!;
  return inheritLookAhead(all, values);
}
