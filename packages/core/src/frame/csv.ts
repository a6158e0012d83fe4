import { csvLines, csvText, numberCell, timeCell } from "../csv-cells.js";
import type { TimeIndex } from "../time/time-index.js";
import { DAY } from "../time/zones.js";

function rowWriter(index: TimeIndex): (row: number) => string {
  if (!index.dated) return String;
  const { times, zone } = index;
  const areDates = zone === "UTC" && times.every((time) => time % DAY === 0);
  return (row) => (areDates ? timeCell(times[row]!, zone).split("T")[0]! : timeCell(times[row]!, zone));
}

/** Readers tell columns apart by their headings, so one that is empty or repeated gets its position. */
function distinct(headings: readonly string[]): string[] {
  const seen = new Set<string>();
  return headings.map((heading, position) => {
    const isTaken = heading.trim() === "" || seen.has(heading);
    seen.add(heading);
    return isTaken ? `${heading} (column ${position + 1})`.trim() : heading;
  });
}

export function tableToCsv(index: TimeIndex, names: readonly string[], columns: readonly ArrayLike<number>[]): string {
  const headings = distinct([index.dated ? "time" : "row", ...names]).map(csvText);
  const rowCell = rowWriter(index);
  const line = (row: number): string => [rowCell(row), ...columns.map((column) => numberCell(column[row]!))].join(",");
  const need = { argument: `${index.length} rows as text`, remedy: "Write one sliceRows() at a time." };
  return csvLines(headings, index.length, line, need);
}
