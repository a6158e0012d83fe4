import { checkChoice, checkOptions } from "../checks.js";
import { isTable, type Frame, type Layout, type Mask } from "../frame/frame.js";
import type { Label, LabelValue } from "../frame/labels.js";
import { noteKnownAtStart } from "../frame/timing.js";
import { locateTimes, mergeTimes } from "../time/sorted-times.js";
import { isTimeIndex, TimeIndex, toIndex, type IndexLike } from "../time/time-index.js";
import { keepPeriod, markEarlyUse } from "./slower-bars.js";
import {
  checkDated,
  checkGrowth,
  checkJoin,
  checkTable,
  checkTables,
  missingColumn,
  tableLike,
  takeRows,
  type Column,
} from "./tables.js";

/** What to keep: all that any has (`"outer"`), what all have (`"inner"`), or what the first has (`"left"`). */
export type Join = "outer" | "inner" | "left";

export const JOINS = ["outer", "inner", "left"] as const;

/** The joined rows, in the zone of the first. Undated tables pass only if all have as many rows as the result. */
export function joinIndexes(tables: readonly Layout[], join: Join, place: string): TimeIndex {
  const dated = tables.map(({ index }) => index).filter((index) => index.dated);
  const first = dated[0] ?? tables[0]!.index;
  const same = tables.every(({ index }) => (index.dated ? index.equals(first) : index.length === first.length));
  if (same) return keepPeriod(first, dated);
  tables.forEach((table, i) => checkDated(table, { place, argument: `tables[${i}]` }));
  if (join === "left") return keepPeriod(first, dated);
  const times = dated.reduce((joined, index) => mergeTimes(joined, index.times, join === "inner"), first.times);
  return keepPeriod(times === first.times ? first : new TimeIndex(times, first.zone), dated);
}

/**
 * A table on other rows, matched by time. It shares the columns if the times are the same, or if it has none.
 * @param beside The indexes of what it is to be used with. If one is finer than its own period, it looks ahead.
 */
export function onIndex<T extends Frame | Mask>(
  table: T,
  index: TimeIndex,
  beside: readonly TimeIndex[],
  orEarlier = false,
): T {
  const layout = { index, labels: table.labels };
  const moved =
    !table.index.dated || table.index.equals(index)
      ? tableLike(table, table.columns, layout)
      : takeRows(table, index, locateTimes(table.index.times, index.times, orEarlier));
  return table.index.period ? tableLike(table, markEarlyUse(moved, table, beside), layout) : moved;
}

/** Rows to move to: a frame's or mask's, or times, which are read in `zone` unless they have their own. */
export function targetIndex(target: IndexLike | Frame | Mask, zone: string, place: string): TimeIndex {
  const given = isTable(target) ? target.index : target;
  const index = toIndex(given, isTimeIndex(given) ? undefined : zone, place, "target");
  checkDated(index, { place, argument: "target" });
  return index;
}

/** Options of {@link reindex}. */
export interface ReindexOptions {
  /**
   * What a time that the input lacks gets: nothing (NaN or false), or the `"previous"` row. That suits values known at
   * their stamp. A bar is known only at its end, so use {@link upsample} for bars. Default: `"none"`.
   */
  fill?: "none" | "previous";
}

/**
 * A frame or mask on the rows of `target`, matched by time. A row that it lacks is NaN, or false, unless `fill` says
 * otherwise. Resampled bars that land on faster rows before their end carry the look-ahead mark: see {@link upsample}.
 * @example reindex(rates, close, { fill: "previous" }); // the rate in force on each row of close
 */
export function reindex<T extends Frame | Mask>(
  x: T,
  target: IndexLike | Frame | Mask,
  options: ReindexOptions = {},
): T {
  const place = "reindex";
  checkTable(x, { place, argument: "x" });
  checkDated(x, { place, argument: "x" });
  checkOptions(options, ["fill"], place);
  const { fill = "none" } = options;
  checkChoice(fill, ["none", "previous"], { place, argument: "fill" });
  const index = targetIndex(target, x.index.zone, place);
  checkGrowth(x, index.length, place);
  return onIndex(x, index.period ? index : keepPeriod(index, [index, x.index]), [index], fill === "previous");
}

/** Each symbol's columns, in order of first appearance; undefined if some column has no symbol. */
function bySymbol(labels: readonly Label[]): Map<LabelValue, number[]> | undefined {
  const columns = new Map<LabelValue, number[]>();
  for (const [col, { symbol }] of labels.entries()) {
    if (symbol === undefined) return undefined;
    (columns.get(symbol) ?? columns.set(symbol, []).get(symbol)!).push(col);
  }
  return columns;
}

/** The column of a symbol that a table lacks. It holds nothing that could be known too early. */
function blankColumn(table: Frame | Mask): Column {
  const column = missingColumn(table, table.rows);
  return table.index.period ? noteKnownAtStart(column, true) : column;
}

function alignSymbols(tables: readonly (Frame | Mask)[], join: Join, rows: number): readonly (Frame | Mask)[] {
  const places = tables.map(({ labels }) => bySymbol(labels));
  const named = places.filter((found) => found !== undefined);
  const symbols = [
    ...new Set((join === "outer" ? named : named.slice(0, 1)).flatMap((found) => [...found.keys()])),
  ].filter((symbol) => join !== "inner" || named.every((found) => found.has(symbol)));
  const inOrder = (found: Map<LabelValue, number[]>): boolean =>
    found.size === symbols.length && [...found.keys()].every((symbol, i) => symbol === symbols[i]);
  if (named.every(inOrder)) return tables;
  // A missing symbol takes a new column, and so does each one that is kept, if its table gains rows.
  const newColumns = tables.map((table, i) => {
    const [found, grows] = [places[i], Number(rows > table.rows)];
    if (!found) return grows * table.cols;
    return symbols.reduce<number>(
      (sum, symbol) => sum + (found.has(symbol) ? grows * found.get(symbol)!.length : 1),
      0,
    );
  });
  checkJoin(tables, rows, "align", newColumns);
  return tables.map((table, i) => {
    const found = places[i];
    if (!found) return table;
    const picks = symbols.flatMap((symbol) => (found.get(symbol) ?? [-1]).map((col) => ({ symbol, col })));
    const columns = picks.map(({ col }) => table.columns[col] ?? blankColumn(table));
    const labels = picks.map(({ symbol, col }) => table.labels[col] ?? { symbol });
    return tableLike(table, columns, { index: table.index, labels });
  });
}

/** Options of {@link align}. */
export interface AlignOptions {
  /** Which times to keep. Default: `"outer"`. */
  rows?: Join;
  /** Which symbols to keep, or `"keep"` to leave each table its own columns. Default: `"outer"`. */
  columns?: Join | "keep";
}

/**
 * Puts frames and masks on the same times and the same symbols, so that they can be combined. What one lacks is NaN, or
 * false; nothing is filled. The results take the first one's zone, and a table without symbols keeps its columns.
 * Resampled bars that land beside faster ones before their end carry the look-ahead mark: see {@link upsample}.
 * @example const [a, b] = align([stocks, coins], { rows: "inner", columns: "keep" });
 */
export function align<const T extends readonly (Frame | Mask)[]>(
  tables: T,
  options: AlignOptions = {},
): { -readonly [K in keyof T]: T[K] } {
  const place = "align";
  checkTables(tables, { place, argument: "tables" });
  checkOptions(options, ["rows", "columns"], place);
  const { rows = "outer", columns = "outer" } = options;
  checkChoice(rows, JOINS, { place, argument: "rows" });
  checkChoice(columns, [...JOINS, "keep"], { place, argument: "columns" });
  const index = joinIndexes(tables, rows, place);
  const matched = columns === "keep" ? tables : alignSymbols(tables, columns, index.length);
  checkJoin(matched, index.length, place);
  const indexes = [...new Set(tables.map((table) => table.index))];
  return matched.map((table) => onIndex(table, index, indexes)) as { -readonly [K in keyof T]: T[K] };
}
