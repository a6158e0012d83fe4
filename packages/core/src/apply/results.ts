import type { Site } from "../checks.js";
import { InputError } from "../errors.js";
import { isArray, toNumbers, type NumberArray } from "../frame/convert.js";
import { Frame, type Layout, type Mask } from "../frame/frame.js";
import { inheritLookAhead, looksAhead } from "../frame/look-ahead.js";
import { inheritTiming } from "../frame/timing.js";
import { toResult } from "../kernels/reducers.js";

/** What a function of yours may return for several places at once: a number for each, or one for all. */
export type Applied = number | NumberArray;

/** What a caller's function returned, as a new array of `length` numbers. */
export function toResults(value: unknown, length: number, site: Site): Float64Array {
  if (!isArray(value)) return new Float64Array(length).fill(toResult(value, site));
  const argument = `the result of ${site.argument}`;
  if (value.length === length) return inheritLookAhead(toNumbers(value, { ...site, argument }).slice(), value);
  const expected = `one number, or ${length} of them`;
  throw new InputError({ ...site, code: "shape-mismatch", argument, value, expected, got: String(value.length) });
}

/** A frame built row by row from all the columns of `source`, so that one marked column marks them all. */
export function frameOfRows(source: Frame | Mask, layout: Layout, site: Site, rowAt: (row: number) => unknown): Frame {
  const columns = layout.labels.map(() => new Float64Array(layout.index.length));
  let marked: unknown;
  for (let row = 0; row < layout.index.length; row++) {
    const values = toResults(rowAt(row), columns.length, site);
    if (looksAhead(values)) marked = values;
    for (let col = 0; col < columns.length; col++) columns[col]![row] = values[col]!;
  }
  return inheritLookAhead(inheritTiming(new Frame(columns, layout), source), marked);
}

/** Copies one row of the columns into `row`. */
export function readRow(columns: readonly (Float64Array | Uint8Array)[], t: number, row: Float64Array): Float64Array {
  for (let col = 0; col < row.length; col++) row[col] = columns[col]![t]!;
  return row;
}
