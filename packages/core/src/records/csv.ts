import { csvLines, csvText, timeCell } from "../csv-cells.js";
import { labelText } from "../frame/labels.js";
import { isRowField, valueOf, type Stored } from "./fields.js";

function cellOf(value: unknown): string {
  if (value === undefined || value === null || Number.isNaN(value)) return "";
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (value instanceof Date) return value.toJSON() ?? "";
  return csvText(typeof value === "object" ? JSON.stringify(value) : String(value));
}

export function recordsToCsv({ data, layout, length }: Stored, readable: boolean): string {
  const writers = Object.entries(data).map(([name, field]): ((i: number) => string) => {
    if (!readable || !layout || !(field instanceof Float64Array)) return (i) => cellOf(valueOf(field, i));
    if (name === "col") {
      const names = layout.labels.map((label, col) => csvText(labelText(label, col)));
      return (i) => names[field[i]!] ?? "";
    }
    if (!isRowField(name) || !layout.index.dated) return (i) => cellOf(field[i]);
    const { times, zone } = layout.index;
    return (i) => (times[field[i]!] === undefined ? "" : timeCell(times[field[i]!]!, zone));
  });
  // A lone empty cell is quoted, since readers skip blank lines.
  const line = (i: number): string => writers.map((write) => write(i)).join(",") || '""';
  const words = { argument: `${length} records as text`, remedy: "Write one slice() at a time." };
  return csvLines(Object.keys(data).map(csvText), length, line, words);
}
