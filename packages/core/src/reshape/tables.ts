import type { Site } from "../checks.js";
import { InputError } from "../errors.js";
import { Frame, isMask, isTable, Mask, type Layout } from "../frame/frame.js";
import { inheritTiming } from "../frame/timing.js";
import { checkRoom } from "../memory.js";
import { inheritPriceBasis } from "../price-basis.js";
import { TimeIndex } from "../time/time-index.js";

export type Column = Float64Array | Uint8Array;

export function checkTable(value: unknown, site: Site): asserts value is Frame | Mask {
  if (isTable(value)) return;
  const remedy =
    typeof value === "object" && value !== null && "close" in value
      ? "Pass one field of the data, such as data.close."
      : "Make one with frame(values, { index }).";
  throw new InputError({ ...site, code: "wrong-type", value, expected: "a frame or a mask", remedy });
}

export function checkFrame(value: unknown, site: Site): asserts value is Frame {
  checkTable(value, site);
  if (!isMask(value)) return;
  const remedy = "multiply(mask, 1) turns it into numbers.";
  throw new InputError({ ...site, code: "wrong-type", value, expected: "a frame", remedy });
}

export function checkTables(values: unknown, site: Site): asserts values is readonly (Frame | Mask)[] {
  if (!Array.isArray(values) || values.length === 0) {
    const expected = "a list of one or more frames or masks";
    throw new InputError({ ...site, code: "wrong-type", value: values, expected, remedy: "Write [a, b]." });
  }
  for (const [i, value] of values.entries()) checkTable(value, { ...site, argument: `${site.argument}[${i}]` });
}

export function checkDated(value: Layout | TimeIndex, site: Site): void {
  if (("index" in value ? value.index : value).dated) return;
  const remedy = "Give it times with frame(values, { index }).";
  throw new InputError({ ...site, code: "undated", value, expected: "dated", got: "rows without times", remedy });
}

/** A frame or a mask, whichever `model` is. */
export function tableLike<T extends Frame | Mask>(model: T, columns: readonly Column[], layout: Layout): T {
  return (
    isMask(model) ? new Mask(columns as Uint8Array[], layout) : new Frame(columns as Float64Array[], layout)
  ) as T;
}

/** What a reducer made of a table: a mask where it asked `"any"` or `"all"` of a mask, and otherwise a frame. */
export function reducedTable(
  source: Frame | Mask,
  reducer: unknown,
  columns: Float64Array[],
  layout: Layout,
): Frame | Mask {
  if (!isMask(source) || (reducer !== "any" && reducer !== "all")) return new Frame(columns, layout);
  return new Mask(
    columns.map((column) => inheritTiming(new Uint8Array(column), column)),
    layout,
  );
}

/** A column of `model`'s kind with nothing in it: NaN, or false. */
export function missingColumn(model: Frame | Mask, rows: number): Column {
  return isMask(model) ? new Uint8Array(rows) : new Float64Array(rows).fill(NaN);
}

/** The same columns over other rows, each made by `change` and keeping its look-ahead mark, timing and basis. */
export function changeRows<T extends Frame | Mask>(table: T, index: TimeIndex, change: (column: Column) => Column): T {
  const columns = table.columns.map((column) => inheritTiming(inheritPriceBasis(change(column), column), column));
  return tableLike(table, columns, { index, labels: table.labels });
}

/** For each row of `index`, the table's row `sources[row]`, or nothing where that is -1. */
export function takeRows<T extends Frame | Mask>(table: T, index: TimeIndex, sources: Int32Array): T {
  return changeRows(table, index, (column) => takeColumnRows(table, column, sources));
}

/** The same for one of the table's columns, without its marks. */
export function takeColumnRows(table: Frame | Mask, column: Column, sources: Int32Array): Column {
  const taken = missingColumn(table, sources.length);
  for (let row = 0; row < sources.length; row++) if (sources[row]! >= 0) taken[row] = column[sources[row]!]!;
  return taken;
}

/** A copy of some rows, given in ascending order, with their times. */
export function keepRows<T extends Frame | Mask>(table: T, rows: Int32Array): T {
  const { dated, times, zone, period } = table.index;
  const kept = dated ? new Float64Array(rows.length).map((_, i) => times[rows[i]!]!) : rows.length;
  return takeRows(table, new TimeIndex(kept, zone, NaN, period), rows);
}

/** Refuses to spread a table over more rows than can be held. */
export function checkGrowth(table: Frame | Mask, rows: number, place: string): void {
  if (rows <= table.rows) return;
  const argument = `${rows} rows × ${table.cols} columns`;
  const remedy = "Take fewer columns at a time, or a shorter target.";
  checkRoom({ arrays: (isMask(table) ? 1 : 8) * rows * table.cols }, { place, argument, remedy });
}

/** Refuses to join tables on more rows than can be held. `newColumns` says how many arrays each needs. */
export function checkJoin(
  tables: readonly (Frame | Mask)[],
  rows: number,
  place: string,
  newColumns = tables.map((table) => (rows > table.rows ? table.cols : 0)),
): void {
  const cols = newColumns.reduce((sum, count) => sum + count, 0);
  const arrays = tables.reduce((sum, table, i) => sum + (isMask(table) ? 1 : 8) * rows * newColumns[i]!, 0);
  const remedy = 'Keep less with "inner" or "left", or resample the tables to common times first.';
  checkRoom({ arrays }, { place, argument: `${rows} rows × ${cols} new columns`, remedy });
}
