import { checkChoice, checkOptions } from "../checks.js";
import { InputError } from "../errors.js";
import type { Frame, Mask } from "../frame/frame.js";
import { resolveGroups, type GroupBy } from "../frame/groups.js";
import { NO_LABEL, type Label } from "../frame/labels.js";
import { inheritLookAhead } from "../frame/look-ahead.js";
import { inheritTiming } from "../frame/timing.js";
import { resolveReducer, type Reducer } from "../kernels/reducers.js";
import { takeColumns } from "../reshape/select.js";
import { checkTable, missingColumn, reducedTable, tableLike, type Column } from "../reshape/tables.js";
import { TimeIndex } from "../time/time-index.js";
import { readRow } from "./results.js";

/** Which columns belong together. */
export interface ColumnGroupOptions {
  /** Such as `"symbol"`, a list with a name for each column, or `true` for one group of all. */
  groupBy: GroupBy;
}

/** How a group's columns become one list. */
export interface FlattenOptions extends ColumnGroupOptions {
  /** `"rows"` takes a row at a time, and so keeps the order of time; `"columns"` a column at a time. Default: `"rows"`. */
  order?: "rows" | "columns";
}

/** Some columns of a frame or mask, under the label of their group. */
export interface ColumnGroup<T> {
  /** The group's label. */
  label: Label;
  /** Its columns, shared and not copied. */
  table: T;
}

function split<T extends Frame | Mask>(
  place: string,
  x: T,
  options: ColumnGroupOptions,
  others: string[] = [],
): ColumnGroup<T>[] {
  checkTable(x, { place, argument: "x" });
  checkOptions(options, ["groupBy", ...others], place);
  if (options.groupBy === undefined) {
    const remedy = 'Name a part of the labels, such as "symbol", or pass true for one group of all the columns.';
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "groupBy",
      value: undefined,
      expected: "given",
      remedy,
    });
  }
  const { labels, members } = resolveGroups(x.labels, options.groupBy, place);
  return labels.map((label, group) => ({ label, table: takeColumns(x, members[group]!) }));
}

/**
 * Each group of columns as a frame or mask of its own, in order of first appearance.
 * @example for (const { label, table } of splitGroups(means, { groupBy: "window" })) console.log(label, table);
 */
export function splitGroups<T extends Frame | Mask>(x: T, options: ColumnGroupOptions): ColumnGroup<T>[] {
  return split("splitGroups", x, options);
}

function squeeze(table: Frame | Mask, reducer: (values: Float64Array, row: number) => number): Float64Array {
  const results = new Float64Array(table.rows);
  const row = new Float64Array(table.cols);
  for (let t = 0; t < results.length; t++) results[t] = reducer(readRow(table.columns, t, row), t);
  return inheritTiming(results, table);
}

/** Whether `"any"` or `"all"` of a row's flags are true. */
export function reduceRows(x: Mask, reducer: "any" | "all"): Mask;
/**
 * Makes one number of each row. The result has one column without a label, so it combines with any frame on these rows.
 * Named reducers skip NaN.
 * @example subtract(returns, reduceRows(returns, "mean")); // each symbol against the average
 */
export function reduceRows(x: Frame | Mask, reducer: Reducer<[row: number]>): Frame;
export function reduceRows(x: Frame | Mask, reducer: Reducer<[row: number]>): Frame | Mask {
  const place = "reduceRows";
  checkTable(x, { place, argument: "x" });
  const column = squeeze(x, resolveReducer(reducer, { place, argument: "reducer" }));
  return reducedTable(x, reducer, [column], { index: x.index, labels: [NO_LABEL] });
}

/** Whether `"any"` or `"all"` of a group's flags are true in each row. */
export function squeezeGroups(x: Mask, reducer: "any" | "all", options: ColumnGroupOptions): Mask;
/**
 * Makes one column of each group of columns, row by row. Named reducers skip NaN.
 * @example squeezeGroups(returns, "mean", { groupBy: "sector" });
 */
export function squeezeGroups(
  x: Frame | Mask,
  reducer: Reducer<[row: number, group: number]>,
  options: ColumnGroupOptions,
): Frame;
export function squeezeGroups(
  x: Frame | Mask,
  reducer: Reducer<[row: number, group: number]>,
  options: ColumnGroupOptions,
): Frame | Mask {
  const place = "squeezeGroups";
  const groups = split(place, x, options);
  const reduce = resolveReducer(reducer, { place, argument: "reducer" });
  const columns = groups.map(({ table }, group) => squeeze(table, (values, row) => reduce(values, row, group)));
  return reducedTable(x, reducer, columns, { index: x.index, labels: groups.map(({ label }) => label) });
}

/** A table's values in one new array, as if it had `width` columns and the extra ones were missing. */
function flatten<Values extends Column>(into: Values, table: Frame | Mask, width: number, byRows: boolean): Values {
  table.columns.forEach((column, col) => {
    if (!byRows) into.set(column, col * table.rows);
    else for (let t = 0; t < column.length; t++) into[t * width + col] = column[t]!;
  });
  return inheritLookAhead(into, table);
}

function isByRows({ order = "rows" }: FlattenOptions, place: string): boolean {
  checkChoice(order, ["rows", "columns"], { place, argument: "order" });
  return order === "rows";
}

/**
 * Makes one long, undated column of each group of columns. A smaller group is padded with missing columns.
 * @example flattenGroups(frame([[1, 2], [3, 4]]), { groupBy: true }); // one column: 1, 3, 2, 4
 */
export function flattenGroups<T extends Frame | Mask>(x: T, options: FlattenOptions): T {
  const groups = split("flattenGroups", x, options, ["order"]);
  const byRows = isByRows(options, "flattenGroups");
  const width = groups.reduce((widest, { table }) => Math.max(widest, table.cols), 0);
  const columns = groups.map(({ table }) => flatten(missingColumn(x, x.rows * width), table, width, byRows));
  return tableLike(x, columns, { index: new TimeIndex(x.rows * width), labels: groups.map(({ label }) => label) });
}

/**
 * Makes one number of all the values in each group of columns. Named reducers skip NaN.
 * @example reduceGroups(returns, "std", { groupBy: "sector" }); // { labels: [{ sector: "energy" }, …], values }
 */
export function reduceGroups(
  x: Frame | Mask,
  reducer: Reducer<[group: number]>,
  options: FlattenOptions,
): { labels: Label[]; values: Float64Array } {
  const place = "reduceGroups";
  const groups = split(place, x, options, ["order"]);
  const byRows = isByRows(options, place);
  const reduce = resolveReducer(reducer, { place, argument: "reducer" });
  const values = Float64Array.from(groups, ({ table }, group) =>
    reduce(flatten(new Float64Array(table.rows * table.cols), table, table.cols, byRows), group),
  );
  return { labels: groups.map(({ label }) => label), values: inheritLookAhead(values, x) };
}
