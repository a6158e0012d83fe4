import { isQuantvineError } from "@quantvine/core";
import type { Contents } from "../../tables/assemble.js";
import type { SampleRow } from "../../tables/cells.js";
import { isDataRow } from "../../tables/header.js";
import { isNumber } from "../../tables/number-text.js";
import type { Reading } from "../../tables/reading.js";
import { TableReader } from "../../tables/table-reader.js";
import { isTime } from "../../tables/times/stamp.js";
import { joinBytes, type Input } from "../input/input.js";
import { sniffEncoding, transcoder } from "./encoding.js";
import { LONGEST_ROW, Scanner } from "./scanner.js";

const SAMPLE_ROWS = 40;
const MOST_TITLE_ROWS = 300;

interface Top {
  separator: string;
  rows: SampleRow[];
  /** The rows of data in `rows`, and the bytes that they take. */
  data: SampleRow[];
  dataBytes: number;
}

/** The first rows under one separator, up to some way into the data. */
function readTop(head: Uint8Array, whole: boolean, separator: string, reading: Reading, wanted: number): Top {
  const { header, lastLine = Infinity } = reading.options;
  const scanner = new Scanner(separator, reading);
  scanner.feed(head, whole);
  const top: Top = { separator, rows: [], data: [], dataBytes: 0 };
  for (let from = 0; top.data.length < wanted && top.rows.length < MOST_TITLE_ROWS; from = scanner.at) {
    if (!scanner.next() || scanner.line > lastLine) break;
    if (typeof header === "number" && scanner.line < header - 1) continue;
    const row = { line: scanner.line, cells: Array.from({ length: scanner.count }, (_, at) => scanner.text(at)) };
    top.rows.push(row);
    if (!isDataRow(row) || (typeof header === "number" && row.line <= header)) continue;
    top.data.push(row);
    top.dataBytes += scanner.at - from;
  }
  return top;
}

/** The separator that yields the most times and numbers; failing that, the most cells. */
function findSeparator(head: Uint8Array, whole: boolean, reading: Reading): string {
  const start = head.subarray(0, 2 ** 16);
  const present = [",", ";", "\t", "|"].filter((separator) => start.includes(separator.charCodeAt(0)));
  const tops = (separators: string[]): Top[] =>
    separators.flatMap((separator) => {
      try {
        return [readTop(head, whole, separator, reading, 6)];
      } catch (error) {
        if (isQuantvineError(error)) return [];
        throw error;
      }
    });
  const sense = ({ data }: Top): number =>
    data.flatMap(({ cells }) => cells.slice(0, 50)).filter((cell) => isNumber(cell) || isTime(cell)).length;
  const width = ({ rows }: Top): number => rows.slice(0, 2).reduce((sum, { cells }) => sum + cells.length, 0);
  const best = tops(present).sort((a, b) => sense(b) - sense(a) || width(b) - width(a))[0];
  if (best && best.data.length > 0) return best.separator;
  const isSpaced = tops([" "]).some(
    ({ data }) => data.length > 0 && data.every(({ cells }) => !cells.some((cell) => /[;|\t]|,.*,/.test(cell))),
  );
  return isSpaced ? " " : (best?.separator ?? present[0] ?? ",");
}

async function* asUtf8(input: Input): AsyncGenerator<Uint8Array> {
  const { reading } = input;
  const encoding = reading.options.encoding ?? sniffEncoding(await input.peek(400)) ?? "utf-8";
  const convert = transcoder(encoding, reading);
  for await (const chunk of input.chunks()) yield convert ? convert(chunk, false) : chunk;
  if (convert) yield convert(new Uint8Array(0), true);
}

function hasLines(bytes: Uint8Array, wanted: number): boolean {
  let lines = 0;
  for (let i = 1; i < bytes.length && lines < wanted; i++)
    if ((bytes[i] === 10 || bytes[i] === 13) && bytes[i - 1]! > 13) lines++;
  return lines === wanted;
}

/** Two stray quotes, such as ditto marks, would make one cell of all the rows between them. */
function checkQuotedLines(scanner: Scanner): void {
  const { reading, count, line } = scanner;
  for (let position = 0; position < count; position++) {
    const inside = scanner.text(position).split(/[\r\n]+/);
    const rows = inside.map((text) => ({ line, cells: text.split(reading.found.separator!) }));
    if (rows.some((row) => row.cells.length >= Math.max(2, count - 1) && isDataRow(row)))
      throw reading.error("bad-csv", "a quote opens here and takes in rows of data. Close or remove it.", line);
  }
}

/** Adds the whole rows that the scanner holds. A file whose rows are seldom plain is not tried twice on each. */
function addRows(scanner: Scanner, table: TableReader, lastLine: number): void {
  const { columnAt } = table;
  const pending = new Uint8Array(columnAt.length);
  for (let credit = scanner.reading.found.separator === " " ? 0 : 50; ;) {
    table.reserve();
    const isPlain = credit > 0 && scanner.nextPlain(columnAt, table.rows, pending);
    credit += isPlain ? 1 : -1;
    if (!(isPlain || scanner.next()) || scanner.line > lastLine) return;
    if (!isPlain && scanner.spansLines) checkQuotedLines(scanner);
    table.add(scanner, isPlain ? pending : undefined);
  }
}

/** Reads a text table in one pass, holding little more than its numbers. */
export async function parseCsv(input: Input): Promise<Contents> {
  const { reading } = input;
  const { header, lastLine = Infinity } = reading.options;
  const chunks = asUtf8(input);
  let [head, whole]: [Uint8Array, boolean] = [new Uint8Array(0), false];
  const wantedLines = SAMPLE_ROWS + MOST_TITLE_ROWS + (typeof header === "number" ? header : 0);
  while (!whole && head.length <= LONGEST_ROW && !hasLines(head, wantedLines)) {
    const next = await chunks.next();
    if (next.done) whole = true;
    else head = joinBytes([head, next.value]);
  }
  while (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) head = head.subarray(3);
  if (head.subarray(0, 512).filter((byte) => byte < 9).length > 8) {
    throw reading.error(
      "bad-csv",
      "this is not a text table. Save it as CSV, xlsx, Parquet or Arrow, or pass encoding.",
    );
  }
  const opening = new TextDecoder().decode(head.subarray(0, 64));
  if (/^\s*(?:<!doctype|<html|<\?xml|\{\s*"|\[\s*[[{])/i.test(opening)) {
    throw reading.error(
      "bad-csv",
      "this is a web page, XML or JSON, and not a table. Download the file itself, as CSV.",
    );
  }

  const separator =
    reading.options.separator ?? /^"?sep=([,;\t|])/i.exec(opening)?.[1] ?? findSeparator(head, whole, reading);
  reading.found.separator = separator;
  const top = readTop(head, whole, separator, reading, SAMPLE_ROWS);
  const scanner = new Scanner(separator, reading);
  scanner.feed(head, whole);
  if (top.data.length === 0 && !whole) new Scanner(separator, reading).checkFirstRows(head);
  const expectedRows = top.data.length > 0 ? (1.1 * (input.size ?? 0) * top.data.length) / top.dataBytes : 0;
  const table = new TableReader(top.rows, reading, expectedRows);
  for (;;) {
    addRows(scanner, table, lastLine);
    if (whole || scanner.line >= lastLine) return table.finish("csv", separator);
    const next = await chunks.next();
    whole = next.done === true;
    scanner.feed(next.done ? new Uint8Array(0) : next.value, whole);
  }
}
