import { formatTime, toWallClock, zoneOffsets } from "@quantvine/core/internal";
import { quote } from "../bars/quote.js";
import { assemble, type Contents } from "../tables/assemble.js";
import { TextCells } from "../tables/cells.js";
import { joinLevels } from "../tables/headings.js";
import { NumberColumn, settleDecimalMark } from "../tables/number-column.js";
import { planTable } from "../tables/plan/plan-table.js";
import type { Plan } from "../tables/plan/plan.js";
import { checkTwin } from "../tables/plan/twin-times.js";
import type { Reading } from "../tables/reading.js";
import { isTime } from "../tables/times/stamp.js";
import { TimeColumn, type Times } from "../tables/times/time-column.js";

/** One column of a {@link DecodedTable}. */
export interface DecodedColumn {
  /** Its heading. */
  readonly name: string;
  /** Numbers with NaN for a missing one, or text. The reader takes the array over. */
  readonly values: Float64Array | readonly (string | undefined)[];
  /** Set where the numbers are milliseconds from 1970: true instants, or readings of a clock that names no zone. */
  readonly time?: "instant" | "local" | undefined;
  /** The zone that the file names for these instants. */
  readonly zone?: string | undefined;
}

/** A table from a format whose columns have types. Its columns are recognised by the same rules as those of a CSV file. */
export interface DecodedTable {
  /** The symbol, if the columns name none. Default: the file's base name. */
  readonly name?: string | undefined;
  /** The columns, all of one length. */
  readonly columns: readonly DecodedColumn[];
  /** The zone that the file names, if its column of times names none. */
  readonly zone?: string | undefined;
}

function textAt({ values, time }: DecodedColumn, row: number): string {
  const value = values[row];
  if (typeof value !== "number") return value?.trim() ?? "";
  return Number.isNaN(value) ? "" : time ? formatTime(value) : String(value);
}

/** As {@link textAt}, with instants on the clock of their own zone, where a date is a midnight. */
function wallTextAt(column: DecodedColumn, row: number): string {
  const { values, zone } = column;
  const value = values[row];
  const isZoned = zone !== undefined && Number.isFinite(value) && isZone(zone);
  return isZoned ? formatTime(toWallClock(value as number, zone)) : textAt(column, row);
}

function readTimes(
  columns: readonly DecodedColumn[],
  { date, clock, clockForm }: Plan,
  sample: readonly string[],
  reading: Reading,
): Times {
  const { values, time, name, zone = "UTC" } = columns[date]!;
  const refusal = (text: string, row: number): Error =>
    reading.error(
      "bad-time",
      `${text ? quote(text) : "an empty cell"} in the column ${quote(name)} is not a date or time. Correct it, or name another column with columns: { time }.`,
      row + 1,
    );
  if (time && clock === -1 && values instanceof Float64Array) {
    const bad = values.findIndex((value) => !(Math.abs(value) < 2.5e13));
    if (bad >= 0) throw refusal(textAt(columns[date]!, bad), bad);
    return { values, local: time === "local" };
  }
  if (zone !== "UTC" && zone !== reading.options.zone) {
    const problem = `the dates in ${quote(name)} are in ${zone}, and the times of day beside them name no zone.`;
    throw reading.error("ambiguous-time", `${problem} Join the two columns, or pass zone: ${quote(zone)}.`, 1);
  }
  const times = new TimeColumn(reading, sample, clockForm);
  const cells = new TextCells();
  times.grow(values.length);
  for (let row = 0; row < values.length; row++) {
    const texts =
      clock === -1 ? [textAt(columns[date]!, row)] : [wallTextAt(columns[date]!, row), textAt(columns[clock]!, row)];
    if (!times.read(cells.set(texts, row + 1), 0, clock === -1 ? -1 : 1, row)) throw refusal(texts.join(" "), row);
  }
  return times.finish(values.length, (row) => row + 1);
}

function readSymbols(column: DecodedColumn, reading: Reading): { codes: Int32Array; names: string[] } {
  const known = new Map<string, number>();
  const codes = new Int32Array(column.values.length).map((_, row) => {
    const name = textAt(column, row);
    if (name === "")
      throw reading.error("no-symbol", "the symbol is empty. Fill it in, or pass columns: { symbol: null }.", row + 1);
    return known.get(name) ?? known.set(name, known.size).size - 1;
  });
  return { codes, names: [...known.keys()] };
}

export function isZone(zone: string): boolean {
  try {
    return Boolean(zoneOffsets(zone));
  } catch {
    return false;
  }
}

/** Puts pandas' unnamed indexes first and without a heading, as it does in a CSV file, and drops its row numbers. */
function withPlainHeadings(columns: readonly DecodedColumn[]): DecodedColumn[] {
  const isIndex = ({ name }: DecodedColumn): boolean => /^__index_level_\d+__$/.test(name);
  const isRowNumber = (column: DecodedColumn): boolean =>
    typeof column.values[0] === "number" && !column.time && !isTime(textAt(column, 0));
  return [
    ...columns.filter((column) => isIndex(column) && !isRowNumber(column)).map((column) => ({ ...column, name: "" })),
    ...columns.filter((column) => !isIndex(column)).map((column) => ({ ...column, name: joinLevels(column.name) })),
  ];
}

function settleInfinities(values: Float64Array, heading: string, reading: Reading): void {
  for (let row = 0; row < values.length; row++) {
    if (Math.abs(values[row]!) !== Infinity) continue;
    const text = values[row]! > 0 ? "inf" : "-inf";
    if (!reading.options.missingValues?.includes(text)) {
      const remedy = `Correct it, or pass missingValues: ["${text}"] if it stands for no value.`;
      throw reading.error("bad-number", `the column ${quote(heading)} holds an infinite number. ${remedy}`, row + 1);
    }
    values[row] = NaN;
  }
}

export function readTyped(table: DecodedTable, format: string, reading: Reading): Contents {
  const columns = withPlainHeadings(table.columns);
  const rows = columns[0]?.values.length ?? 0;
  reading.unit = "row";
  reading.firstLine = 1;
  if (rows === 0) throw reading.error("no-rows", "there are no rows of data. Export the file again.");
  if (columns.some(({ values }) => values.length !== rows))
    throw reading.error("read-failed", "its columns differ in length. Write it again.");
  const sample = columns.map((column) =>
    Array.from({ length: Math.min(rows, 40) }, (_, row) => wallTextAt(column, row)),
  );
  const plan = planTable({ headings: columns.map(({ name }) => name), named: true, sample }, reading);
  const zone = columns[plan.date]!.zone ?? table.zone;
  if (reading.options.zone === undefined && zone) {
    if (isZone(zone)) reading.options = { ...reading.options, zone };
    else reading.notes.push(`The zone ${quote(zone)} is unknown, so the index is in UTC.`);
  }
  for (const twin of plan.twins)
    for (let row = 0; row < rows; row++)
      checkTwin(textAt(columns[plan.date]!, row), textAt(columns[twin]!, row), twin, row + 1, reading);
  const times = readTimes(columns, plan, sample[plan.date]!, reading);
  if (columns[plan.date]!.time === "instant" && zone && isZone(zone)) times.zone = zone;

  const cells = new TextCells();
  const written = new Map<number, NumberColumn>();
  const absent = (reading.options.missingValues ?? []).map((text) => Number(text || NaN)).filter(Number.isFinite);
  for (const own of plan.values) {
    const { position, heading, essential } = own;
    const { values } = columns[position]!;
    if (values instanceof Float64Array) {
      if (essential) settleInfinities(values, heading, reading);
      if (absent.length > 0) values.set(values.map((value) => (absent.includes(value) ? NaN : value)));
      continue;
    }
    const numbers = new NumberColumn(reading, own);
    numbers.grow(rows);
    for (let row = 0; row < rows; row++) numbers.read(cells.set([textAt(columns[position]!, row)], row + 1), 0, row);
    written.set(position, numbers);
  }
  if (written.size > 0)
    reading.found.decimal = settleDecimalMark(
      [...written.values()],
      rows,
      { separator: undefined, dottedDates: false },
      reading,
    );
  const values = plan.values.flatMap((own) => {
    const numbers = written.get(own.position);
    return numbers?.leftOut()
      ? []
      : [{ plan: own, values: numbers?.values ?? (columns[own.position]!.values as Float64Array) }];
  });
  const symbols = plan.symbol >= 0 ? readSymbols(columns[plan.symbol]!, reading) : undefined;
  return assemble({ times, symbols, values, lineOf: (row) => row + 1 }, plan, format, reading);
}
