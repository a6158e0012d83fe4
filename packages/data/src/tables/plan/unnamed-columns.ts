import { readNumberText } from "../number-text.js";
import type { Reading } from "../reading.js";

const remedy =
  'Name the columns with the option header, as in header: ["time", "open", "high", "low", "close", "volume"].';

/** A column's numbers. Those that read both ways are all read alike, which keeps their order. */
function numbersOf(cells: readonly string[], decimal: string): number[] {
  return cells.map((cell) => {
    const number = readNumberText(cell);
    return number ? number.value / (number.unsure === decimal ? 1000 : 1) : NaN;
  });
}

function decimalOf(columns: readonly (readonly string[])[], reading: Reading): string {
  const shown = columns.flat().map((cell) => readNumberText(cell)?.decimal);
  return reading.options.decimal ?? shown.find(Boolean) ?? ".";
}

/**
 * Names the numeric columns of a table without headings. They are taken for open, high, low, close and volume only if
 * the numbers bear that out.
 * @param columns The first cells of each numeric column.
 * @param ascending Whether the oldest row is first, where that is known.
 */
export function nameUnnamed(
  columns: readonly (readonly string[])[],
  ascending: boolean | undefined,
  reading: Reading,
): string[] {
  if (columns.length === 1) return ["close"];
  const refuse = (reason: string): Error =>
    reading.error("no-header", `there are no headings, and ${reason}. ${remedy}`);
  if (columns.length < 4) throw refuse(`${columns.length} columns of numbers could be anything`);
  const decimal = decimalOf(columns, reading);
  const [open, high, low, close, fifth] = columns.slice(0, 5).map((cells) => numbersOf(cells, decimal)) as [
    number[],
    number[],
    number[],
    number[],
    number[]?,
  ];
  const rows = open
    .map((_, row) => row)
    .filter((row) => !Number.isNaN(open[row]! + high[row]! + low[row]! + close[row]!));
  const share = (holds: (row: number) => boolean): number => rows.filter(holds).length / rows.length;

  const isBar = (row: number): boolean =>
    high[row]! >= Math.max(open[row]!, close[row]!) && low[row]! <= Math.min(open[row]!, close[row]!);
  if (!(share(isBar) >= 0.85)) throw refuse("the numbers are not in the order open, high, low, close");
  // A bar opens near the close before it. If the reverse is much truer, the first of the four is the close.
  const jump = (from: number[], to: number[]): number =>
    rows.slice(1).reduce((sum, row, i) => sum + Math.abs(to[row]! - from[rows[i]!]!), 0);
  const [expected, reversed] = ascending
    ? [jump(close, open), jump(open, close)]
    : [jump(open, close), jump(close, open)];
  if (ascending !== undefined && rows.length >= 5 && 2 * reversed < expected)
    throw refuse("the close seems to come before the open");
  if (!fifth) return ["open", "high", "low", "close"];
  const ratio = (row: number): number => fifth[row]! / close[row]!;
  const middle = ratio(rows[rows.length >> 1]!);
  const tracksClose = middle > 0 && middle < 1.1 && share((row) => Math.abs(ratio(row) / middle - 1) < 0.05) > 0.9;
  if (tracksClose && rows.length >= 3) throw refuse("the fifth number looks like a price and not like a volume");
  return ["open", "high", "low", "close", "volume"];
}

/** Whether four columns are an open, high, low and close: close together, in that order, and both rising and falling. */
export function looksLikeBars(columns: readonly (readonly string[])[], reading: Reading): boolean {
  const decimal = decimalOf(columns, reading);
  const numbers = columns.map((cells) => numbersOf(cells, decimal));
  const rows = numbers[0]!
    .map((_, row) => numbers.map((values) => values[row]!) as [number, number, number, number])
    .filter((row) => !row.some(Number.isNaN));
  const bars = rows.filter(
    ([open, high, low, close]) => high >= Math.max(open, close) && low <= Math.min(open, close) && high < 1.3 * low,
  );
  const moves = new Set(bars.map(([open, , , close]) => Math.sign(close - open)));
  return rows.length >= 3 && bars.length >= 0.9 * rows.length && moves.has(1) && moves.has(-1);
}
