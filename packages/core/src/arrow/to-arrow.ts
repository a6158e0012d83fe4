import { Bool, Dictionary, Field, Float64, Int32, makeData, RecordBatch, Schema, Struct, Table } from "apache-arrow";
import { tableToIPC, Timestamp, TimeUnit, Utf8, vectorFromArray, type Data } from "apache-arrow";
import { checkChoice, checkOptions, isPlainObject } from "../checks.js";
import { InputError } from "../errors.js";
import { isMask, isTable, type Frame, type Mask } from "../frame/frame.js";
import { isLabelValue } from "../frame/labels.js";
import { looksAhead } from "../frame/look-ahead.js";
import { knownAtStart } from "../frame/timing.js";
import { isRecords, type CodedField, type Records } from "../records/records.js";
import { stampOf } from "../saved.js";
import type { TimeIndex } from "../time/time-index.js";
import { parseOffset } from "../time/zones.js";
import {
  FRAME_FORMAT,
  MASK_FORMAT,
  RECORDS_FORMAT,
  saveLayout,
  savePeriod,
  toJson,
  writeNote,
  type FieldNote,
  type SchemaNote,
} from "./metadata.js";

interface ArrowColumn {
  name: string;
  data: Data;
  note: FieldNote;
}

function numberData(values: Float64Array): Data {
  return makeData({ type: new Float64(), length: values.length, nullCount: 0, data: values });
}

function packBits(length: number, isSet: (row: number) => boolean): Uint8Array {
  const bits = new Uint8Array(8 * Math.ceil(length / 64));
  for (let row = 0; row < length; row++) if (isSet(row)) bits[row >> 3]! |= 1 << (row & 7);
  return bits;
}

function flagData(flags: Uint8Array): Data {
  const data = packBits(flags.length, (row) => flags[row] === 1);
  return makeData({ type: new Bool(), length: flags.length, nullCount: 0, data });
}

/** Arrow knows IANA names, and offsets only in the form `+05:30`. */
function arrowZone(zone: string): string {
  const offset = parseOffset(zone);
  if (offset === undefined) return zone;
  return offset === 0 ? "UTC" : (offset < 0 ? "-" : "+") + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

/** Milliseconds, unless some time has a fraction of one. Nanoseconds reach only 292 years from 1970. */
function timeData({ times, zone }: TimeIndex): Data {
  const [unit, ticks] = times.every(Number.isInteger)
    ? [TimeUnit.MILLISECOND, 1]
    : times.every((time) => Math.abs(time) < 9.2e12)
      ? [TimeUnit.NANOSECOND, 1e6]
      : [TimeUnit.MICROSECOND, 1e3];
  const data = new BigInt64Array(times.length);
  for (let row = 0; row < times.length; row++) {
    const whole = Math.floor(times[row]!);
    data[row] =
      ticks === 1 ? BigInt(whole) : BigInt(whole) * BigInt(ticks) + BigInt(Math.round((times[row]! - whole) * ticks));
  }
  return makeData({ type: new Timestamp(unit, arrowZone(zone)), length: times.length, nullCount: 0, data });
}

function tableColumns(x: Frame | Mask): ArrowColumn[] {
  const columns: ArrowColumn[] = x.index.dated ? [{ name: "time", data: timeData(x.index), note: {} }] : [];
  const taken = new Set(columns.map(({ name }) => name));
  x.names.forEach((text, col) => {
    let name = text;
    while (taken.has(name)) name += ` #${col}`;
    taken.add(name);
    const values = x.columns[col]!;
    const data = isMask(x) ? flagData(values as Uint8Array) : numberData(values as Float64Array);
    const marks = { looksAhead: looksAhead(values) || undefined, knownAtStart: knownAtStart(values) || undefined };
    columns.push({ name, data, note: { name, label: x.labels[col]!, ...marks } });
  });
  return columns;
}

function isJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isJson);
  return value === null || isLabelValue(value) || (isPlainObject(value) && Object.values(value).every(isJson));
}

/** Booleans as they are, text as a dictionary, and anything else as a dictionary of JSON. `undefined` is Arrow's null. */
function codedColumn(name: string, { codes, values }: CodedField, place: string): ArrowColumn {
  const { length } = codes;
  const nullCount = values.includes(undefined) ? codes.filter((code) => values[code] === undefined).length : 0;
  const nullBitmap = nullCount > 0 ? packBits(length, (i) => values[codes[i]!] !== undefined) : undefined;
  const given = values.filter((value) => value !== undefined);
  if (given.length > 0 && given.every((value) => typeof value === "boolean")) {
    const data = packBits(length, (i) => values[codes[i]!] === true);
    return { name, data: makeData({ type: new Bool(), length, nullCount, nullBitmap, data }), note: {} };
  }
  if (!given.every(isJson)) {
    throw new InputError({
      code: "wrong-type",
      place,
      argument: `each value of the field ${name}`,
      value: given.find((value) => !isJson(value)),
      expected: "text, a number, a boolean, or a list or plain object of those",
      remedy: "Give such a parameter by name, and look the value up in your own code.",
    });
  }
  const json = given.every((value) => typeof value === "string") ? undefined : true;
  // Other readers insist that a dictionary has no repeats.
  const texts = values.map((value) => (value === undefined ? undefined : json ? toJson(value) : (value as string)));
  const distinct = [...new Set(texts)].filter((text) => text !== undefined);
  const positions = new Map<string | undefined, number>(distinct.map((text, i) => [text, i]));
  const keys = texts.map((text) => positions.get(text) ?? 0);
  const data = new Int32Array(length).map((_, i) => keys[codes[i]!]!);
  const type = new Dictionary(new Utf8(), new Int32());
  const dictionary = vectorFromArray(distinct, new Utf8());
  return { name, data: makeData({ type, length, nullCount, nullBitmap, data, dictionary }), note: { json } };
}

function recordColumns(records: Records, place: string): ArrowColumn[] {
  return Object.entries(records.data).map(([name, field]) =>
    field instanceof Float64Array
      ? { name, data: numberData(field), note: { looksAhead: looksAhead(field) || undefined } }
      : codedColumn(name, field, place),
  );
}

function assemble(columns: readonly ArrowColumn[], length: number, note: SchemaNote): Table {
  const fields = columns.map(({ name, data, note }) => new Field(name, data.type, true, writeNote(note)));
  const schema = new Schema(fields, writeNote(note));
  const children = columns.map(({ data }) => data);
  return new Table(new RecordBatch(schema, makeData({ type: new Struct(fields), length, nullCount: 0, children })));
}

function convert(x: unknown, place: string): Table {
  if (isTable(x))
    return assemble(tableColumns(x), x.rows, {
      ...(isMask(x) ? stampOf(MASK_FORMAT) : stampOf(FRAME_FORMAT)),
      period: savePeriod(x.index),
    });
  if (!isRecords(x))
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "x",
      value: x,
      expected: "a frame, a mask or records",
    });
  const layout = x.layout && saveLayout(x.layout);
  return assemble(recordColumns(x, place), x.length, { ...stampOf(RECORDS_FORMAT), layout });
}

/**
 * An Arrow table of a frame, a mask or records. Columns of numbers are shared, not copied, and NaN stays NaN.
 *
 * A dated frame or mask gets a first column `time` with its zone. Labels, look-ahead marks, the period of resampled rows, and the rows and columns that
 * records point into, are kept in the table's metadata.
 * @example toArrow(close).schema.names; // ["time", "BTC", "ETH"]
 */
export function toArrow<Row extends object>(x: Frame | Mask | Records<Row>): Table {
  return convert(x, "toArrow");
}

/** Options of {@link toIpc}. */
export interface IpcOptions {
  /** Arrow's `"file"` format, also called Feather, or its `"stream"` format. Default: `"file"`. */
  format?: "file" | "stream";
}

/**
 * The table of {@link toArrow} as uncompressed IPC bytes.
 * @example await writeFile("close.arrow", toIpc(close));
 */
export function toIpc<Row extends object>(x: Frame | Mask | Records<Row>, options: IpcOptions = {}): Uint8Array {
  checkOptions(options, ["format"], "toIpc");
  const { format = "file" } = options;
  checkChoice(format, ["file", "stream"], { place: "toIpc", argument: "format" });
  return tableToIPC(convert(x, "toIpc"), format);
}
