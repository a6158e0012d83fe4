// The row on which a run's orders, figures and benchmark start.
import { InputError, type TimeIndex } from "@quantvine/core";
import { checkInteger, checkOptions, isPlainObject, toTime } from "@quantvine/core/internal";
import type { Book } from "../book/book.js";
import { requireTimes } from "../book/year.js";

const argument = "tradeFrom";

/**
 * The first row at or after `tradeFrom`, which may lie past the last.
 * @param rowsBefore How many rows of an earlier run `{ row }` counts before those of the index.
 */
export function rowOfStart(tradeFrom: unknown, index: TimeIndex, place: string, rowsBefore = 0): number {
  if (tradeFrom === undefined) return 0;
  if (isPlainObject(tradeFrom)) {
    checkOptions(tradeFrom, ["row"], place, argument);
    if (tradeFrom.row !== Infinity) checkInteger(tradeFrom.row, { place, argument: "tradeFrom.row", min: 0 });
    return Math.max((tradeFrom.row as number) - rowsBefore, 0);
  }
  requireTimes(index, place, argument, tradeFrom, "; or give { row }");
  const time = toTime(tradeFrom, index.zone, { place, argument });
  // A row, a year or epoch seconds would be a moment early in 1970, and so leave nothing out.
  if (typeof tradeFrom !== "number" || !(time >= 0 && time < 1e10 && time < index.times[0]!))
    return index.rowAtOrAfter(time);
  const remedy = `For a row, write tradeFrom: { row: ${time} }; and for a date, text such as "2024-01-01".`;
  const expected = "a time in epoch milliseconds";
  throw new InputError({ code: "out-of-range", place, argument, value: tradeFrom, expected, remedy });
}

/** The same row, which must exist; but `{ row: Infinity }` asks for a run that is all warm-up, and gives its length. */
export function checkedStart(tradeFrom: unknown, index: TimeIndex, place: string): number {
  const row = rowOfStart(tradeFrom, index, place);
  if (row === 0 || row < index.length || row === Infinity) return Math.min(row, index.length);
  const last = index.length - 1;
  const expected = `at or before the last row, ${last}${index.dated ? ` (${index.format(last)})` : ""}`;
  const remedy = "Nothing would be traded: start earlier, or load later prices.";
  const got = isPlainObject(tradeFrom) ? `row ${row}` : undefined;
  throw new InputError({ code: "out-of-range", place, argument, value: tradeFrom, expected, got, remedy });
}

/**
 * The start of each account of a run, on its whole index. One that an earlier run has started keeps that start.
 * @param firstRow How many rows that run holds.
 */
export function startOfRun(
  tradeFrom: unknown,
  index: TimeIndex,
  earlier: Book | undefined,
  firstRow: number,
  place: string,
): number {
  const row = checkedStart(tradeFrom, index, place);
  if (!earlier) return row;
  const { startRow = 0 } = earlier;
  if (tradeFrom === undefined || Math.min(row, firstRow) === startRow) return Math.max(row, startRow);
  const expected = `left out, or at row ${startRow} as in the run that is continued`;
  throw new InputError({ code: "cannot-continue", place, argument, value: tradeFrom, expected, got: `row ${row}` });
}
