// The rows that belong to a symbol, in a table that it shares with others or that has blank lines.
import { inheritLookAhead } from "./frame/look-ahead.js";
import { pick } from "./records/fields.js";
import { countBefore } from "./time/sorted-times.js";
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

/** Some of a table's rows, to work on as if the others did not exist. Where it has them all, nothing is copied. */
export class KeptRows {
  /** How many are kept. */
  readonly length: number;
  readonly #rows: Uint32Array | undefined;

  /** @param rows In ascending order. Default: all. */
  constructor(
    readonly total: number,
    rows?: Uint32Array,
  ) {
    this.length = rows?.length ?? total;
    this.#rows = this.length < total ? rows : undefined;
  }

  get all(): boolean {
    return this.#rows === undefined;
  }

  /** The table's row of a kept one. */
  rowAt(position: number): number {
    return this.#rows ? this.#rows[position]! : position;
  }

  /** How many of the kept rows lie before a row of the table. */
  countBefore(row: number): number {
    return this.#rows ? countBefore(this.#rows, row) : row;
  }

  take<A extends Float64Array | Uint8Array>(values: A): A {
    return this.#rows ? pick(values, this.#rows) : values;
  }

  /** Like {@link take}, for changes: each holds those since the last kept one that is not NaN, so that none is lost. */
  takeSums(changes: Float64Array): Float64Array {
    if (this.all) return changes;
    const sums = new Float64Array(this.length).fill(NaN);
    for (let i = 0, row = 0, sum = 0; i < sums.length; i++) {
      for (; row <= this.rowAt(i); row++) sum += changes[row] || 0;
      if (Number.isNaN(changes[row - 1])) continue;
      sums[i] = sum;
      sum = 0;
    }
    return sums;
  }

  /** @param index That of all the rows. */
  index(index: TimeIndex): TimeIndex {
    return this.#rows ? indexOfRows(index, this.#rows) : index;
  }

  /** Values of the kept rows, back on the table's. The others are NaN, or false. */
  spread<A extends Float64Array | Uint8Array>(values: A): A {
    return this.#rows ? scatter(values, this.#rows, this.total) : values;
  }
}

/** The rows where any of the columns has a value. */
export function filledRows(columns: readonly Float64Array[]): KeptRows {
  return new KeptRows(columns[0]?.length ?? 0, rowsWithAny(columns));
}

/** The rows that pass a test. */
export function rowsWhere(total: number, keep: (row: number) => boolean): KeptRows {
  return new KeptRows(total, Uint32Array.from({ length: total }, (_, row) => row).filter(keep));
}

/** The rows that have a change, and the one before the first of them, on which that began. */
export function rowsOfChanges(total: number, hasChange: (row: number) => boolean): KeptRows {
  let first = 0;
  while (first < total && !hasChange(first)) first++;
  return rowsWhere(total, (row) => row === first - 1 || hasChange(row));
}
