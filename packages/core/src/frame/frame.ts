import { brand, brandOf, printByToString } from "../brand.js";
import { checkOptions, isPlainObject, type Site } from "../checks.js";
import { InputError } from "../errors.js";
import { formatNumber, shownPositions, textTable } from "../text-table.js";
import { TimeIndex, toIndex, type IndexLike } from "../time/time-index.js";
import { isArray, toFlags, toNumbers, type FlagArray, type NumberArray } from "./convert.js";
import { tableToCsv } from "./csv.js";
import { findColumn, labelText, NO_LABEL, toLabels, type ColumnKey, type Label } from "./labels.js";

/** The rows and columns of something, without its values. */
export interface Layout {
  /** The rows. */
  readonly index: TimeIndex;
  /** One label for each column. */
  readonly labels: readonly Label[];
}

/** What {@link Table.toJSON} gives. */
export interface TableJson<Column = Float64Array | Uint8Array> {
  /** As text, each is an object of its values by row number, with `null` for a number that is not finite. */
  readonly columns: readonly Column[];
  /** The rows. Dated ones have `times`, in epoch milliseconds. */
  readonly index: {
    readonly zone: string;
    readonly dated: boolean;
    readonly length: number;
    readonly times?: number[];
  };
  /** One label for each column. */
  readonly labels: readonly Label[];
}

/** What {@link Frame} and {@link Mask} have in common: an index, and one label and one array for each column. */
export abstract class Table<Column extends Float64Array | Uint8Array> implements Layout {
  static {
    printByToString(this.prototype);
  }

  /** The rows. */
  readonly index: TimeIndex;
  /** One label for each column. */
  readonly labels: readonly Label[];

  /** @internal Checks nothing. */
  constructor(
    /** The columns. Frames share them freely, so treat them as read-only. */
    readonly columns: readonly Column[],
    { index, labels }: Layout,
  ) {
    this.index = index;
    this.labels = labels;
  }

  /** The number of rows. */
  get rows(): number {
    return this.index.length;
  }

  /** The number of columns. */
  get cols(): number {
    return this.columns.length;
  }

  /** Each column's label as text: `BTC`, or `BTC window=10`. */
  get names(): string[] {
    return this.labels.map(labelText);
  }

  /**
   * One column's array; not a copy.
   * @throws {@link InputError} unless the key fits exactly one column.
   * @example f.column(0); f.column("BTC"); f.column({ symbol: "BTC", window: 10 });
   */
  column(key: ColumnKey): Column {
    return (typeof key === "number" && this.columns[key]) || this.columns[findColumn(this.labels, key, "column")]!;
  }

  /**
   * CSV text: a column `time` in ISO 8601, or `row` if there are no times, and then each column under its name. Numbers
   * are in full, NaN is an empty cell, and flags are 1 and 0. A name that a spreadsheet would run as a formula gets a
   * leading apostrophe. `readCsv` with `form: "closes"` reads the times and the finite numbers back.
   */
  toCsv(): string {
    return tableToCsv(this.index, this.names, this.columns);
  }

  /** What `JSON.stringify` writes: the columns, the labels, and the index with its times. */
  toJSON(): TableJson<Column> {
    const { index } = this;
    return { ...this, index: { ...index.toJSON(), ...(index.dated && { times: Array.from(index.times) }) } };
  }

  /** The first and last rows and columns as a table. `console.log` shows the same. */
  toString(): string {
    const isFlags = brandOf(this) === "mask";
    const cols = shownPositions(this.cols, 8);
    const cell = (row: number | undefined, col: number | undefined): string => {
      if (row === undefined || col === undefined) return "…";
      const value = this.columns[col]![row]!;
      return isFlags ? String(value === 1) : formatNumber(value);
    };
    const header = ["", ...cols.map((col) => (col === undefined ? "…" : labelText(this.labels[col]!, col)))];
    const body = shownPositions(this.rows, 12).map((row) => [
      row === undefined ? "…" : this.index.format(row),
      ...cols.map((col) => cell(row, col)),
    ]);
    const zone = this.index.dated ? `, ${this.index.zone}` : "";
    return `${isFlags ? "Mask" : "Frame"} ${this.rows} × ${this.cols}${zone}\n${textTable([header, ...body])}`;
  }
}

/** Labelled columns of numbers over one index. Missing is NaN. Make one with {@link frame}. */
export class Frame extends Table<Float64Array> {
  static {
    brand(this.prototype, "frame");
  }
}

/** Labelled columns of 0 and 1 over one index. Make one with {@link mask}. */
export class Mask extends Table<Uint8Array> {
  static {
    brand(this.prototype, "mask");
  }
}

/** Whether a value is a {@link Frame}, from any installed copy. */
export function isFrame(value: unknown): value is Frame {
  return brandOf(value) === "frame";
}

/** Whether a value is a {@link Mask}, from any installed copy. */
export function isMask(value: unknown): value is Mask {
  return brandOf(value) === "mask";
}

export function isTable(value: unknown): value is Frame | Mask {
  return isFrame(value) || isMask(value);
}

/** One array, a list of arrays, or arrays by symbol. */
export type ColumnsLike<A> = A | readonly A[] | Readonly<Record<string, A>>;

/** Options of {@link frame} and {@link mask}. */
export interface FrameOptions {
  /** One time for each row, strictly increasing. Default: rows without times. */
  index?: IndexLike;
  /** The index's zone, also used to read times given as text. Default: `"UTC"`. */
  zone?: string;
  /** One label for each column; a string stands for `{ symbol }`. Default: the keys of `columns`, if it has any. */
  labels?: readonly (Label | string)[];
}

function assemble<Column extends Float64Array | Uint8Array>(
  place: string,
  input: unknown,
  options: FrameOptions,
  convert: (values: unknown, site: Site) => Column,
): [Column[], Layout] {
  checkOptions(options, ["index", "zone", "labels"], place);
  const names = isPlainObject(input) ? Object.keys(input) : undefined;
  const several = names
    ? Object.values(input as object)
    : Array.isArray(input) && isArray(input[0])
      ? input
      : undefined;
  const argumentAt = (col: number): string =>
    names ? `columns.${names[col]}` : several ? `columns[${col}]` : "columns";
  const columns = (several ?? [input]).map((values, col) => convert(values, { place, argument: argumentAt(col) }));

  const { index: times, zone, labels } = options;
  if (times === undefined && zone !== undefined) {
    const problem = { code: "missing-option", place, argument: "index", value: times };
    throw new InputError({ ...problem, expected: "given with zone", remedy: "Pass the times, or leave zone out." });
  }
  const index = times === undefined ? new TimeIndex(columns[0]?.length ?? 0) : toIndex(times, zone, place);
  const ragged = columns.findIndex((column) => column.length !== index.length);
  if (ragged !== -1) {
    throw new InputError({
      code: "shape-mismatch",
      place,
      argument: argumentAt(ragged),
      value: columns[ragged]!.length,
      expected: `${index.length} long, like ${times === undefined ? "the first column" : "the index"}`,
      remedy: "Each array is one column, running along time.",
    });
  }
  const given = labels ?? names;
  return [columns, { index, labels: given ? toLabels(given, columns.length, place) : columns.map(() => NO_LABEL) }];
}

/**
 * Makes a {@link Frame}. A `Float64Array` is shared, and any other array is copied. NaN, `null` and `undefined` are
 * missing.
 * @example frame({ BTC: [100, 101], ETH: [10, NaN] }, { index: ["2024-01-01", "2024-01-02"] });
 */
export function frame(columns: ColumnsLike<NumberArray>, options: FrameOptions = {}): Frame {
  return new Frame(...assemble("frame", columns, options, toNumbers));
}

/**
 * Makes a {@link Mask} from booleans, or from 1 and 0. A `Uint8Array` is shared, and any other array is copied. NaN is
 * false.
 * @example mask([true, false, false], { index: close.index });
 */
export function mask(columns: ColumnsLike<FlagArray>, options: FrameOptions = {}): Mask {
  return new Mask(...assemble("mask", columns, options, toFlags));
}
