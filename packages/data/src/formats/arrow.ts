import { recordsFromArrow } from "@quantvine/core/arrow";
import {
  compressionRegistry,
  CompressionType,
  DataType,
  tableFromIPC,
  type Codec,
  type Table,
  type Vector,
} from "apache-arrow";
import { decompress as unpackZstd } from "fzstd";
import lz4 from "lz4js";
import { checkSize } from "./input/input.js";
import type { Contents } from "../tables/assemble.js";
import type { Reading } from "../tables/reading.js";
import { quote } from "../bars/quote.js";
import { pandasColumns, periodColumn } from "./pandas-types.js";
import { clockTexts } from "./clock-texts.js";
import { readSaved, SAVED_KEY } from "./saved.js";
import type { DecodedColumn } from "./typed-table.js";

/** Feather files are compressed by default. The codecs are lent to Arrow for this one synchronous call. */
function openTable(bytes: Uint8Array, reading: Reading): Table {
  let total = 0;
  const limited = (unpack: (data: Uint8Array, size: number) => Uint8Array): Codec => ({
    decode(data: Uint8Array): Uint8Array {
      // The format puts each buffer's full size in the eight bytes before it.
      const size = Number(new DataView(data.buffer, data.byteOffset - 8).getBigUint64(0, true));
      checkSize((total += size), reading, "it unpacks to");
      const unpacked = unpack(data, size);
      if (unpacked.length !== size) throw new Error("a buffer is not of its stated size");
      return unpacked;
    },
  });
  const codecs = [
    [CompressionType.LZ4_FRAME, limited((data, size) => lz4.decompress(data, size))],
    [CompressionType.ZSTD, limited((data, size) => unpackZstd(data, new Uint8Array(size)))],
  ] as const;
  const earlier = codecs.map(([type]) => compressionRegistry.get(type));
  for (const [type, codec] of codecs) compressionRegistry.set(type, codec);
  try {
    return tableFromIPC(bytes);
  } finally {
    codecs.forEach(([type], i) => compressionRegistry.set(type, earlier[i] ?? {}));
  }
}

/** Times of day and durations, in milliseconds. */
function readSpans(vector: Vector, unit: number): Float64Array {
  const scale = 1000 ** (unit - 1);
  return Float64Array.from(vector as Iterable<number | bigint | null>, (count) => Number(count ?? NaN) / scale);
}

export function readArrow(bytes: Uint8Array, reading: Reading): Contents {
  // Arrow reads a stream that was cut between batches without a word.
  const ending = bytes[0] === 0xff ? "\xff\xff\xff\xff\0\0\0\0" : "ARROW1";
  if (String.fromCharCode(...bytes.subarray(-ending.length)) !== ending) throw new Error("its end is missing");
  const table = openTable(bytes, reading);
  checkSize(8 * table.numRows * table.numCols, reading, "its numbers need");
  const noted = pandasColumns(table.schema.metadata.get("pandas"));
  const columns = table.schema.fields.flatMap(({ name, type: outer }, position): DecodedColumn[] => {
    const type = (DataType.isDictionary(outer) ? outer.dictionary : outer) as DataType;
    if (DataType.isNull(type)) return [{ name, values: new Float64Array(table.numRows).fill(NaN) }];
    if (DataType.isTime(type) || DataType.isDuration(type))
      return [{ name, values: clockTexts(readSpans(table.getChildAt(position)!, type.unit)) }];
    const isText = [DataType.isUtf8, DataType.isLargeUtf8, DataType.isUtf8View].some((test) => test(type));
    const isNumber = [DataType.isFloat, DataType.isInt, DataType.isDecimal, DataType.isTimestamp, DataType.isDate].some(
      (test) => test(type),
    );
    if (!isText && !isNumber) {
      reading.notes.push(`Left out the column ${quote(name)}, of type ${String(type)}.`);
      return [];
    }
    const values = recordsFromArrow(table.selectAt([position])).field(name) as DecodedColumn["values"];
    const period = noted.get(name)?.period;
    if (period) return periodColumn(name, values as Float64Array, period, reading);
    const own = DataType.isTimestamp(type) ? type.timezone || undefined : undefined;
    return [
      {
        name,
        values,
        zone: own,
        time: own ? "instant" : DataType.isTimestamp(type) || DataType.isDate(type) ? "local" : undefined,
      },
    ];
  });
  return readSaved({ columns }, table.schema.metadata.get(SAVED_KEY), "arrow", reading);
}
