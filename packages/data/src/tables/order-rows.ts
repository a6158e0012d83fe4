import { DAY, formatTime, fromWallClock, instantsOf } from "@quantvine/core/internal";
import { gather } from "../bars/bars.js";
import { quote } from "../bars/quote.js";
import type { Detected, ReadOptions } from "./read-options.js";
import type { Reading } from "./reading.js";

/** Rows that share one column of times: a whole table, or one symbol's part of a long one. */
export interface Block {
  times: Float64Array;
  columns: Float64Array[];
  symbol: string | undefined;
  lineOf: (row: number) => number;
  /** Each row's offset from UTC, before the rows are sorted, where the file has several. */
  offsetOf: ((row: number) => number) | undefined;
}

/** Turns readings of a zone's clock into instants, in place. The order of the rows tells apart a repeated hour's passes. */
export function localise({ times, lineOf }: Block, zone: string, reading: Reading): void {
  const backwards = times[0]! > times.at(-1)!;
  let previous = -Infinity;
  for (let step = 0; step < times.length; step++) {
    const row = backwards ? times.length - 1 - step : step;
    const wall = times[row]!;
    const [first, second] = instantsOf(wall, zone);
    if (first === undefined && wall % DAY !== 0) {
      const problem = `${formatTime(wall)} never happened in ${zone}: the clocks skipped it.`;
      throw reading.error(
        "bad-time",
        `${problem} Check the option zone; a fixed offset such as "-05:00" has no summer time.`,
        lineOf(row),
      );
    }
    const isSecondPass = second !== undefined && first! <= previous && previous < second;
    previous = times[row] = isSecondPass ? second : (first ?? fromWallClock(wall, zone));
  }
}

function orderOf(times: Float64Array): { order: Detected["order"]; repeats: boolean } {
  let [rises, falls] = [0, 0];
  for (let row = 1; row < times.length; row++) {
    if (times[row]! > times[row - 1]!) rises++;
    else if (times[row]! < times[row - 1]!) falls++;
  }
  const order = falls === 0 ? "oldestFirst" : rises === 0 ? "newestFirst" : "unsorted";
  return { order, repeats: rises + falls < times.length - 1 };
}

/** Sorted copies with one row for each time. Equal rows are merged under any policy. */
export function sortRows(
  times: Float64Array,
  columns: readonly Float64Array[],
  policy: ReadOptions["duplicates"] = "refuse",
  refusal?: (earlier: number, row: number) => Error,
): { times: Float64Array; columns: Float64Array[] } {
  const sorted = Uint32Array.from(times, (_, row) => row);
  if (orderOf(times).order !== "oldestFirst") sorted.sort((a, b) => times[a]! - times[b]! || a - b);
  let kept = 0;
  for (const row of sorted) {
    const earlier = kept > 0 ? sorted[kept - 1]! : -1;
    if (earlier === -1 || times[earlier] !== times[row]) sorted[kept++] = row;
    else if (policy === "last") sorted[kept - 1] = row;
    else if (policy === "refuse" && !columns.every((column) => Object.is(column[row], column[earlier])))
      throw refusal!(earlier, row);
  }
  const rows = sorted.subarray(0, kept);
  return { times: gather(times, rows), columns: columns.map((column) => gather(column, rows)) };
}

/** Sorts a block oldest first, and leaves one row for each time. */
export function orderRows(block: Block, reading: Reading): { order: Detected["order"]; duplicates: number } {
  const { times, columns, symbol, lineOf } = block;
  const { order, repeats } = orderOf(times);
  if (order !== "unsorted" && !repeats) {
    if (order === "newestFirst") for (const column of new Set([times, ...columns])) column.reverse();
    return { order, duplicates: 0 };
  }
  const refusal = (earlier: number, row: number): Error => {
    const whose = symbol === undefined ? "" : ` of ${quote(symbol)}`;
    const problem = `the time ${formatTime(times[row]!, reading.options.zone)}${whose} is a duplicate of ${reading.unit} ${lineOf(earlier)}, with different values.`;
    const other =
      symbol === undefined
        ? " If the rows belong to different symbols, name their column with columns: { symbol }."
        : "";
    return reading.error(
      "duplicate-time",
      `${problem} Pass duplicates: "first" or "last" to keep one.${other}`,
      lineOf(row),
    );
  };
  Object.assign(block, sortRows(times, columns, reading.options.duplicates, refusal));
  return { order, duplicates: times.length - block.times.length };
}
