import type { SampleRow } from "./cells.js";
import { isValuePart, meaningOf, meaningsOf, unguard } from "./headings.js";
import { isMissing, isNumber } from "./number-text.js";
import type { Reading } from "./reading.js";
import { isTime } from "./times/stamp.js";

/** The top of a table. */
export interface Header {
  /** One for each column, or none in a table without headings. */
  readonly headings: readonly string[] | undefined;
  /** The symbol of each column, where a second row of headings gives it. */
  readonly symbols?: readonly string[] | undefined;
  /** The first rows of data. */
  readonly sample: readonly SampleRow[];
  /** The rows of headings, which joined files repeat. */
  readonly rows: readonly SampleRow[];
}

const filled = ({ cells }: SampleRow): number => cells.filter((cell) => cell !== "").length;

export function isDataRow({ cells }: SampleRow): boolean {
  const time = cells.slice(0, 24).findIndex(isTime);
  return time >= 0 && cells.some((cell, position) => position !== time && isNumber(cell));
}

function knownHeadings(row: SampleRow): number {
  return isDataRow(row) ? 0 : meaningsOf(row.cells).filter(Boolean).length;
}

/** The position of the row of headings, or -1. */
function findHeadings(rows: readonly SampleRow[]): number {
  // A title can hold a date and a number too, so the data starts with two such rows of one width.
  const isData = (row: SampleRow, at: number): boolean =>
    isDataRow(row) && (!rows[at + 1] || (rows[at + 1]!.cells.length === row.cells.length && isDataRow(rows[at + 1]!)));
  const [steady, any] = [rows.findIndex(isData), rows.findIndex(isDataRow)];
  const first = steady >= 0 ? steady : any;
  const above = first >= 0 ? rows.slice(0, first) : rows;
  const width = first >= 0 ? filled(rows[first]!) : 0;
  const scores = above.map((row) => {
    const known = knownHeadings(row);
    return known >= 2 || filled(row) >= Math.max(1, width - 1) ? known : 0;
  });
  const best = Math.max(0, ...scores);
  if (best > 0) return best >= 2 ? scores.indexOf(best) : scores.lastIndexOf(best);
  if (first === -1) return rows.length > 0 && !rows[0]!.cells.some(isNumber) ? 0 : -1;
  const last = rows[any - 1];
  const coversNumbers = rows[any]!.cells.every((cell, position) => position === 0 || !cell || last?.cells[position]);
  return last && coversNumbers && (!last.cells.some(isNumber) || !/\d/.test(last.cells[0]!)) ? any - 1 : -1;
}

/** A merged cell is saved as its text and then blanks. A column that is blank in the other row too is just empty. */
function spread(cells: readonly string[], other: readonly string[] = cells): string[] {
  let last = "";
  return cells.map((cell, position) => (position === 0 ? cell : (last = cell || (other[position] ? last : ""))));
}

/** The neighbouring row that gives each column's symbol, as pandas writes two levels of headings. */
function findSymbolRow(rows: readonly SampleRow[], at: number): SampleRow | undefined {
  const { cells } = rows[at]!;
  return [rows[at + 1], rows[at - 1]].find((row) => {
    if (row?.cells.length !== cells.length || filled(row) < 2 || row.cells.some(isTime)) return false;
    const label = row.cells.findIndex((cell) => /^(?:ticker|symbol)s?$/i.test(cell));
    const fields = spread(cells, row.cells).filter(
      (cell, position) => position !== label && isValuePart(meaningOf(cell)),
    );
    const closes = fields.filter((cell) => meaningOf(cell)!.part === "close");
    const isLabelled = label >= 0 && meaningOf(cells[label]!)?.part !== "time" && filled(row) > fields.length / 12;
    return isLabelled ? fields.length > 0 : new Set(closes).size < closes.length && row.cells[1] !== "";
  });
}

function noteSkipped(rows: readonly SampleRow[], reading: Reading): void {
  if (rows.length === 0) return;
  const [first, last] = [rows[0]!.line, rows.at(-1)!.line];
  const which = first === last ? `${reading.unit} ${first}` : `${reading.unit}s ${first} to ${last}`;
  reading.notes.push(`Skipped ${which} above the data.`);
}

/** Tells titles, headings and data apart in the first rows that are not blank. */
export function findHeader(rows: readonly SampleRow[], reading: Reading): Header {
  const { header } = reading.options;
  const at =
    typeof header === "number"
      ? rows.findIndex(({ line }) => line === header)
      : header === undefined
        ? findHeadings(rows)
        : -1;
  if (at === -1 && typeof header === "number") {
    throw reading.error("no-header", "the option header names this line, but it is blank or not near the top.", header);
  }
  if (at === -1) {
    // A row of several numbers is never taken for a title: if its time is unreadable, that must be said.
    const start = Math.max(
      0,
      rows.findIndex((row) => isDataRow(row) || row.cells.filter(isNumber).length >= 2),
    );
    noteSkipped(rows.slice(0, start), reading);
    reading.found.header = false;
    return { headings: typeof header === "object" ? header : undefined, sample: rows.slice(start), rows: [] };
  }

  const symbolRow = findSymbolRow(rows, at);
  const top = symbolRow && symbolRow === rows[at - 1] ? at - 1 : at;
  const headings = (symbolRow ? spread(rows[at]!.cells, symbolRow.cells) : rows[at]!.cells).map(unguard);
  let start = top + (symbolRow ? 2 : 1);
  if (symbolRow) {
    // The column of times holds the names of the two levels, and its own name on a third row.
    const time = Math.max(0, rows.slice(start).find(isDataRow)?.cells.findIndex(isTime) ?? 0);
    const third = rows[start];
    while (headings.length < time) headings.push("");
    headings[time] = third && !third.cells.some((cell) => /\d/.test(cell)) ? (rows[start++]!.cells[time] ?? "") : "";
  }
  const headingRows = rows.slice(top, start);
  const isRemark = ({ cells }: SampleRow): boolean => !cells.some((cell) => /\d/.test(cell) && !isMissing(cell));
  const dataStart = start;
  while (start < rows.length && isRemark(rows[start]!)) start++;
  noteSkipped(rows.slice(0, top), reading);
  noteSkipped(rows.slice(dataStart, start), reading);
  reading.found.header = rows[at]!.line;
  const sample = rows.slice(start);
  // R leaves out the heading of its row names.
  const lacksFirst =
    sample.length > 0 && sample.every(({ cells }) => cells.length === headings.length + 1 && cells.at(-1) !== "");
  const isRowName = ({ cells: [name = "", next = ""] }: SampleRow): boolean =>
    meaningOf(headings[0]!)?.part === "time"
      ? /^\d+$/.test(name) && isTime(next)
      : isTime(name) && !headings.some((heading) => heading === "" || meaningOf(heading)?.part === "time");
  if (lacksFirst && sample.every(isRowName)) headings.unshift("");
  return {
    headings,
    symbols: symbolRow && spread(symbolRow.cells, rows[at]!.cells).map(unguard),
    sample,
    rows: headingRows,
  };
}
