import { brandOf } from "../brand.js";
import { checkChoice, checkOptions, isPlainObject } from "../checks.js";
import { InputError } from "../errors.js";
import type { Frame, Mask } from "../frame/frame.js";
import { labelText, listLabels, type Label } from "../frame/labels.js";
import { inheritTiming } from "../frame/timing.js";
import { joinBases, notePriceBasis, priceBasisOf } from "../price-basis.js";
import { locateTimes } from "../time/sorted-times.js";
import { TimeIndex } from "../time/time-index.js";
import { joinIndexes, JOINS, onIndex, type Join } from "./align.js";
import { upsampleAdvice } from "./slower-bars.js";
import { checkDated, checkJoin, checkTables, missingColumn, tableLike } from "./tables.js";

function checkOneKind(tables: unknown, place: string): asserts tables is readonly (Frame | Mask)[] {
  checkTables(tables, { place, argument: "tables" });
  const kind = brandOf(tables[0]);
  const odd = tables.findIndex((table) => brandOf(table) !== kind);
  if (odd === -1) return;
  const expected = `a ${kind}, like the first`;
  const remedy = "multiply(mask, 1) turns a mask into numbers.";
  throw new InputError({ code: "wrong-type", place, argument: `tables[${odd}]`, value: tables[odd], expected, remedy });
}

/** Options of {@link concatColumns}. */
export interface ConcatColumnsOptions {
  /** Which times to keep where the tables' differ. By default that is refused. */
  rows?: Join;
  /** For tables given by name, the part of each label that takes the name. Default: `"name"`. */
  key?: string;
}

function withName(label: Label, col: number, key: string, name: string): Label {
  if (typeof key === "string" && !Object.hasOwn(label, key)) return { ...label, [key]: name };
  throw new InputError({
    code: "name-taken",
    place: "concatColumns",
    argument: "key",
    value: key,
    expected: `a name that is not yet part of the label ${labelText(label, col)}`,
    remedy: 'Choose another, such as { key: "variant" }.',
  });
}

/**
 * The columns of several frames, or of several masks, side by side. On equal times they are shared, not copied.
 * @example concatColumns([btc, eth], { rows: "outer" });
 * @example concatColumns({ fast, slow }); // BTC name=fast, BTC name=slow
 */
export function concatColumns<T extends Frame | Mask>(
  tables: readonly T[] | Readonly<Record<string, T>>,
  options: ConcatColumnsOptions = {},
): T {
  const place = "concatColumns";
  const names = isPlainObject(tables) ? Object.keys(tables) : undefined;
  const parts = (names ? Object.values(tables) : tables) as readonly T[];
  checkOneKind(parts, place);
  checkOptions(options, names ? ["rows", "key"] : ["rows"], place);
  const { rows, key = "name" } = options;
  if (rows !== undefined) checkChoice(rows, JOINS, { place, argument: "rows" });
  const index = joinIndexes(parts, rows ?? "left", place);
  const odd = rows ? -1 : parts.findIndex((part) => part.index.dated && !part.index.equals(index));
  if (odd !== -1) {
    throw new InputError({
      code: "shape-mismatch",
      place,
      argument: `tables[${odd}]`,
      value: parts[odd],
      expected: "on the same times as the first",
      got: "other times",
      remedy:
        upsampleAdvice(index, parts[odd]!.index) ??
        'Pass { rows: "outer" } to keep every time, or "inner" for the shared ones.',
    });
  }
  checkJoin(parts, index.length, place);
  const labels = parts.flatMap((part, i) =>
    names ? part.labels.map((label, col) => withName(label, col, key, names[i]!)) : part.labels,
  );
  const indexes = [...new Set(parts.map((part) => part.index))];
  const columns = parts.flatMap((part) => [...onIndex(part, index, indexes).columns]);
  return tableLike(parts[0]!, columns, { index, labels });
}

function sameLabel(a: Label, b: Label): boolean {
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.is(a[key], b[key]));
}

function checkSameColumns(tables: readonly (Frame | Mask)[]): void {
  const { labels } = tables[0]!;
  tables.forEach((table, i) => {
    if (table.cols === labels.length && table.labels.every((label, col) => sameLabel(label, labels[col]!))) return;
    throw new InputError({
      code: "shape-mismatch",
      place: "concatRows",
      argument: `tables[${i}]`,
      value: table,
      expected: `of the same columns as the first (${listLabels(labels)})`,
      got: `columns ${listLabels(table.labels)}`,
      remedy: "Put them in one order with selectColumns().",
    });
  });
}

/** Options of {@link concatRows}. */
export interface ConcatRowsOptions {
  /** For a time that several tables have: refuse it, or keep the whole row of the `"first"` or `"last"`. Default: `"refuse"`. */
  overlap?: "refuse" | "first" | "last";
}

/** The joined index, and for each table the rows of it that its own rows go to. */
function placeRows(tables: readonly (Frame | Mask)[]): [TimeIndex, Int32Array[]] {
  const place = "concatRows";
  if (tables.some(({ index }) => index.dated)) {
    tables.forEach((table, i) => checkDated(table, { place, argument: `tables[${i}]` }));
    const index = joinIndexes(tables, "outer", place);
    return [index, tables.map((table) => locateTimes(index.times, table.index.times, false))];
  }
  let rows = 0;
  const targets = tables.map((table) => new Int32Array(table.rows).map(() => rows++));
  return [new TimeIndex(rows), targets];
}

function checkNoOverlap(index: TimeIndex, targets: readonly Int32Array[]): void {
  const taken = new Uint8Array(index.length);
  targets.forEach((rows, i) => {
    const clash = rows.find((row) => taken[row]!++ > 0);
    if (clash === undefined) return;
    throw new InputError({
      code: "overlap",
      place: "concatRows",
      argument: `tables[${i}]`,
      value: index.times[clash],
      expected: "on times that no table before it has",
      got: index.format(clash),
      remedy: 'Pass { overlap: "last" } to keep the later table\'s row, or "first" for the earlier one\'s.',
    });
  });
}

/**
 * A copy of the rows of several frames, or of several masks, with the same columns: in order of time, or one table after
 * another if they have no times.
 * @example concatRows([history, latest], { overlap: "last" });
 */
export function concatRows<T extends Frame | Mask>(tables: readonly T[], options: ConcatRowsOptions = {}): T {
  const place = "concatRows";
  checkOneKind(tables, place);
  checkOptions(options, ["overlap"], place);
  const { overlap = "refuse" } = options;
  checkChoice(overlap, ["refuse", "first", "last"], { place, argument: "overlap" });
  checkSameColumns(tables);
  const [index, targets] = placeRows(tables);
  if (overlap === "refuse") checkNoOverlap(index, targets);
  const order = overlap === "first" ? [...tables.keys()].reverse() : [...tables.keys()];
  const first = tables[0]!;
  const columns = first.labels.map((_, col) => {
    const joined = missingColumn(first, index.length);
    for (const i of order) {
      const [column, rows] = [tables[i]!.columns[col]!, targets[i]!];
      for (let t = 0; t < rows.length; t++) joined[rows[t]!] = column[t]!;
    }
    if (joined instanceof Float64Array) {
      const bases = tables.map((table) => priceBasisOf(table.columns[col] as Float64Array));
      notePriceBasis(joined, bases.reduce(joinBases));
    }
    return inheritTiming(joined, ...tables.map((table) => table.columns[col]));
  });
  return tableLike(first, columns, { index, labels: first.labels });
}
