import { parseOffset } from "@quantvine/core/internal";
import {
  Dictionary,
  Float64,
  Int32,
  makeData,
  makeVector,
  Table,
  tableToIPC,
  TimestampMicrosecond,
  Utf8,
  vectorFromArray,
  type Vector,
} from "apache-arrow";
import { fixedZone } from "../../bars/zones/fit-zone.js";
import { SAVED_KEY } from "../saved.js";
import { microseconds, type LongTable } from "./long-table.js";

function numbers(data: Float64Array): Vector {
  const nullBitmap = new Uint8Array(Math.ceil(data.length / 64) * 8);
  let nullCount = 0;
  for (let row = 0; row < data.length; row++) {
    if (Number.isNaN(data[row])) nullCount++;
    else nullBitmap[row >> 3]! |= 1 << (row & 7);
  }
  return makeVector(makeData({ type: new Float64(), length: data.length, data, nullBitmap, nullCount }));
}

export function encodeArrow({ times, symbols, codes, fields }: LongTable, zone: string, note: string): Uint8Array {
  const fixed = parseOffset(zone);
  const type = new TimestampMicrosecond(fixed === undefined ? zone : fixedZone(fixed));
  const { length } = times;
  const dictionary = vectorFromArray(symbols, new Utf8());
  const table = new Table({
    time: makeVector(makeData({ type, length, data: microseconds(times) })),
    symbol: makeVector(makeData({ type: new Dictionary(new Utf8(), new Int32()), length, data: codes, dictionary })),
    ...Object.fromEntries(fields.map(([name, values]) => [name, numbers(values)])),
  });
  table.schema.metadata.set(SAVED_KEY, note);
  return tableToIPC(table, "file");
}
