import { DataType, type Field, type Table, type Vector } from "apache-arrow";
import { checkChoice, checkOptions } from "../checks.js";
import { InputError } from "../errors.js";
import { toFlags } from "../frame/convert.js";
import { Frame, Mask, type Layout } from "../frame/frame.js";
import { toLabels } from "../frame/labels.js";
import { markLookAhead } from "../frame/look-ahead.js";
import { noteKnownAtStart } from "../frame/timing.js";
import { Records, type FieldData } from "../records/records.js";
import { TimeIndex, toIndex, withPeriod } from "../time/time-index.js";
import { fromWallClock, zoneOffsets } from "../time/zones.js";
import { fromJson, loadLayout, loadPeriod, readNote, type FieldNote, type SchemaNote } from "./metadata.js";
import { isNumeric, isTime, readCoded, readNumbers } from "./read-column.js";
import { openTable, type ArrowSource } from "./source.js";

/** Options of {@link frameFromArrow} and {@link maskFromArrow}. */
export interface FromArrowOptions {
  /**
   * The column of times (timestamps, dates, ISO text or epoch milliseconds), or false for undated rows. Default: the
   * table's one column of timestamps or dates, if it has any.
   */
  index?: string | false;
  /** The columns to read, in this order. Default: all but the index. */
  columns?: readonly string[];
  /** The index's zone. Times that have none are read on its clock. Default: that of the times, or else `"UTC"`. */
  zone?: string;
}

interface SourceColumn {
  name: string;
  type: DataType;
  vector: Vector;
  note: FieldNote;
}

function open(source: ArrowSource, place: string): { table: Table; note?: SchemaNote; all: SourceColumn[] } {
  const table = openTable(source, place);
  const note = readNote<SchemaNote>(table.schema.metadata, place);
  const all = table.schema.fields.map(({ name, type, metadata }: Field<DataType>, i) => ({
    name,
    type,
    vector: table.getChildAt(i)!,
    note: readNote<FieldNote>(metadata, place) ?? {},
  }));
  return { table, note, all };
}

function named(all: readonly SourceColumn[], name: unknown, place: string, argument: string): SourceColumn {
  checkChoice(
    name,
    all.map((column) => column.name),
    { place, argument },
  );
  const found = all.filter((column) => column.name === name);
  if (found.length === 1) return found[0]!;
  const remedy = `${found.length} columns have it: rename them.`;
  throw new InputError({ code: "ambiguous", place, argument, value: name, expected: "the name of one column", remedy });
}

function wrongType({ name, type }: SourceColumn, place: string, expected: string, remedy: string): InputError {
  const argument = `the column ${JSON.stringify(name)}`;
  return new InputError({
    code: "wrong-type",
    place,
    argument,
    value: String(type),
    expected,
    got: String(type),
    remedy,
  });
}

function numbersOf(column: SourceColumn): Float64Array {
  const numbers = readNumbers(column.vector);
  if (column.note.knownAtStart) noteKnownAtStart(numbers, true);
  return column.note.looksAhead ? markLookAhead(numbers) : numbers;
}

function findTimes(
  all: readonly SourceColumn[],
  name: string | false | undefined,
  place: string,
): SourceColumn | undefined {
  if (name !== undefined) return name === false ? undefined : named(all, name, place, "index");
  const found = all.filter(({ type }) => isTime(type));
  if (found.length < 2) return found[0];
  const expected = `given, as the table has several columns of times (${found.map((column) => column.name).join(", ")})`;
  throw new InputError({ code: "ambiguous", place, argument: "index", value: name, expected });
}

function readIndex({ name, type, vector }: SourceColumn, zone: string | undefined, place: string): TimeIndex {
  if (!isNumeric(type)) return toIndex([...vector] as string[], zone, place, name);
  const own = DataType.isTimestamp(type) ? type.timezone || undefined : undefined;
  const times = readNumbers(vector);
  if (zone === undefined || own || !isTime(type)) return toIndex(times, zone ?? own, place, name);
  zoneOffsets(zone, { place, argument: "zone" });
  return toIndex(
    times.map((wall) => (Number.isNaN(wall) ? wall : fromWallClock(wall, zone))),
    zone,
    place,
    name,
  );
}

function readTable(source: ArrowSource, options: FromArrowOptions, place: string): [SourceColumn[], Layout] {
  checkOptions(options, ["index", "columns", "zone"], place);
  const { table, note: schemaNote, all } = open(source, place);
  const { columns: names } = options;
  if (names !== undefined && !Array.isArray(names))
    throw new InputError({ code: "wrong-type", place, argument: "columns", value: names, expected: "a list of names" });
  const times = findTimes(all, options.index, place);
  const columns =
    names?.map((name, i) => named(all, name, place, `columns[${i}]`)) ?? all.filter((column) => column !== times);
  const odd = columns.find(({ type }) => !isNumeric(type));
  if (odd) {
    const remedy =
      "Name it in { index } if it holds the times, leave it out with { columns }, or use recordsFromArrow().";
    throw wrongType(odd, place, "of numbers or booleans", remedy);
  }
  const labels = columns.map(({ name, note }) => (note.name === name && note.label) || name);
  const index = times ? readIndex(times, options.zone, place) : new TimeIndex(table.numRows);
  return [
    columns,
    {
      index: withPeriod(index, loadPeriod(schemaNote?.period, place)),
      labels: toLabels(labels, columns.length, place),
    },
  ];
}

/**
 * A frame of an Arrow table or IPC bytes, with NaN for null. A column that {@link toArrow} did not write is labelled with
 * its name as the symbol. One chunk of 64-bit floats without nulls is shared with the source, and anything else is copied.
 * @throws {@link InputError} unless the times strictly increase.
 * @example frameFromArrow(await readFile("prices.arrow"), { columns: ["BTC", "ETH"] });
 */
export function frameFromArrow(source: ArrowSource, options: FromArrowOptions = {}): Frame {
  const [columns, layout] = readTable(source, options, "frameFromArrow");
  return new Frame(columns.map(numbersOf), layout);
}

/**
 * A mask of columns of booleans, or of 0 and 1, under the rules of {@link frameFromArrow}. Null is false.
 * @example maskFromArrow(toIpc(entries));
 */
export function maskFromArrow(source: ArrowSource, options: FromArrowOptions = {}): Mask {
  const place = "maskFromArrow";
  const [columns, layout] = readTable(source, options, place);
  return new Mask(
    columns.map((column) => toFlags(numbersOf(column), { place, argument: column.name })),
    layout,
  );
}

function readField(column: SourceColumn, place: string): FieldData {
  const type: DataType = DataType.isDictionary(column.type) ? column.type.dictionary : column.type;
  if (!DataType.isBool(type) && isNumeric(type)) return numbersOf(column);
  if (![DataType.isBool, DataType.isUtf8, DataType.isLargeUtf8, DataType.isUtf8View].some((test) => test(type)))
    throw wrongType(column, place, "of numbers, times, booleans or text", "Leave it out with the table's select().");
  const { codes, values } = readCoded(column.vector);
  return { codes, values: column.note.json ? values.map((text) => text && fromJson(text as string)) : values };
}

/**
 * Records of any Arrow table of numbers, times, booleans and text, in any order. Times become epoch milliseconds. Null is
 * NaN among numbers, and `undefined` elsewhere.
 *
 * Trades, ranges and the like come back as plain records: with their fields, rows and columns, but not their methods.
 * @example recordsFromArrow(toIpc(pf.trades)).sortBy("pnl");
 */
export function recordsFromArrow<Row extends object = Record<string, unknown>>(source: ArrowSource): Records<Row> {
  const place = "recordsFromArrow";
  const { note, all } = open(source, place);
  if (new Set(all.map(({ name }) => name)).size < all.length)
    for (const { name } of all) named(all, name, place, "each column's name");
  const fields = Object.fromEntries(all.map((column) => [column.name, readField(column, place)]));
  return new Records<Row>(fields, note?.layout && loadLayout(note.layout, place));
}
