import { parquetWriteBuffer, type SchemaElement } from "hyparquet-writer";
import { SAVED_KEY } from "../saved.js";
import { microseconds, type LongTable } from "./long-table.js";

export function encodeParquet({ times, symbols, codes, fields }: LongTable, note: string): Uint8Array {
  const schema: SchemaElement[] = [
    { name: "root", num_children: 2 + fields.length },
    {
      name: "time",
      type: "INT64",
      repetition_type: "REQUIRED",
      converted_type: "TIMESTAMP_MICROS",
      logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MICROS" },
    },
    { name: "symbol", type: "BYTE_ARRAY", repetition_type: "REQUIRED", converted_type: "UTF8" },
    ...fields.map(([name]): SchemaElement => ({ name, type: "DOUBLE", repetition_type: "OPTIONAL" })),
  ];
  const columnData = [
    { name: "time", data: microseconds(times) },
    { name: "symbol", data: Array.from(codes, (code) => symbols[code]) },
    ...fields.map(([name, values]) => ({
      name,
      data: values.includes(NaN) ? Array.from(values, (value) => (Number.isNaN(value) ? null : value)) : values,
    })),
  ];
  return new Uint8Array(parquetWriteBuffer({ schema, columnData, kvMetadata: [{ key: SAVED_KEY, value: note }] }));
}
