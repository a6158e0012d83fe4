import type { Site } from "../checks.js";
import { InputError } from "../errors.js";
import { shareResult } from "../shared-results.js";
import type { NumbersLike, Series } from "./broadcast.js";
import { isArray, toNumbers } from "./convert.js";
import { Frame, isTable } from "./frame.js";
import { inheritTiming } from "./timing.js";

/**
 * Applies a kernel to a bare array, or to each column of a frame, and returns the same kind with the look-ahead mark
 * carried over. The kernel must return a new array of the same length.
 * @param key Names the kernel with all of its options, if it is pure, ignores `col` and costs more than a copy. A
 * sweep then computes it once for all the combinations that ask for it.
 */
export function mapSeries<T extends Series>(
  series: T,
  site: Site,
  kernel: (values: Float64Array, col: number) => Float64Array,
  key?: string,
): NumbersLike<T> {
  const apply = (column: unknown, col: number): Float64Array => {
    const values = toNumbers(column, site);
    const result = key === undefined ? kernel(values, col) : shareResult(key, [values], (x) => kernel(x, col));
    return inheritTiming(result, values);
  };
  if (isTable(series)) return new Frame(series.columns.map(apply), series) as NumbersLike<T>;
  if (isArray(series)) return apply(series, 0) as NumbersLike<T>;
  throw notASeries(series, site);
}

/** The columns of a frame or mask as numbers, or a bare array as the only column. */
export function columnsOf(series: unknown, site: Site): Float64Array[] {
  if (isTable(series)) return series.columns.map((column) => toNumbers(column, site));
  if (isArray(series)) return [toNumbers(series, site)];
  throw notASeries(series, site);
}

function notASeries(series: unknown, site: Site): InputError {
  const remedy =
    typeof series === "object" && series !== null && "close" in series
      ? "Pass one field of the data, such as data.close."
      : undefined;
  return new InputError({
    ...site,
    code: "wrong-type",
    value: series,
    expected: "an array of numbers or a frame",
    remedy,
  });
}
