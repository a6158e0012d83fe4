import type { TimeIndex } from "@quantvine/core";
import { countBefore, indexOfRows, inheritLookAhead, pick, rowsWithAny, scatter } from "@quantvine/core/internal";

/** Computes outputs from equally long inputs. The index is given only to a kernel that asks for it. */
export type Kernel = (inputs: readonly Float64Array[], index: TimeIndex | undefined) => Float64Array[];

/** `x * 0` is 0 for a finite number and NaN for any other, so the loop needs no branch. */
function allFinite(values: Float64Array): boolean {
  const rows = values.length;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let t = 0;
  for (; t + 3 < rows; t += 4) {
    a += values[t]! * 0;
    b += values[t + 1]! * 0;
    c += values[t + 2]! * 0;
    d += values[t + 3]! * 0;
  }
  for (; t < rows; t++) a += values[t]! * 0;
  return a + b + c + d === 0;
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
    const rows = this.#rows;
    if (!rows) return values;
    if (values instanceof Float64Array) return scatter(values, rows, this.total) as A;
    const flags = new Uint8Array(this.total);
    for (let i = 0; i < rows.length; i++) flags[rows[i]!] = values[i]!;
    return inheritLookAhead(flags as A, values);
  }
}

/** The rows where every input is finite. */
export function completeRows(inputs: readonly Float64Array[]): KeptRows {
  const total = inputs[0]!.length;
  if (inputs.every(allFinite)) return new KeptRows(total);
  const rows = new Uint32Array(total);
  let count = 0;
  for (let t = 0; t < total; t++) {
    let zero = 0;
    for (let i = 0; i < inputs.length; i++) zero += inputs[i]![t]! * 0;
    if (zero === 0) rows[count++] = t;
  }
  return new KeptRows(total, rows.subarray(0, count));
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

/** Runs a kernel on the rows where every input is finite, as if the others did not exist, and leaves those NaN. */
export function onCompleteRows(
  kernel: Kernel,
  inputs: readonly Float64Array[],
  index: TimeIndex | undefined,
): Float64Array[] {
  const rows = completeRows(inputs);
  if (rows.all) return kernel(inputs, index);
  const own = inputs.map((values) => rows.take(values));
  return kernel(own, index && rows.index(index)).map((values) => rows.spread(values));
}
