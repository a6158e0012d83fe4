import { DAY } from "@quantvine/core/internal";
import { parquetMetadata, parquetRead, parquetSchema, type SchemaElement } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { quote } from "../bars/quote.js";
import type { Contents } from "../tables/assemble.js";
import type { Reading } from "../tables/reading.js";
import { clockTexts } from "./clock-texts.js";
import { checkSize } from "./input/input.js";
import { pandasColumns, periodColumn, type ColumnNote } from "./pandas-types.js";
import { readSaved, SAVED_KEY } from "./saved.js";
import type { DecodedColumn } from "./typed-table.js";

const parsers = {
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (count: bigint): number => Number(count) / 1000,
  timestampFromNanoseconds: (count: bigint): number => Number(count / 1000n) / 1000,
  dateFromDays: (days: number): number => days * DAY,
};

function timeKind({
  type,
  converted_type: converted = "UTF8",
  logical_type: logical,
}: SchemaElement): DecodedColumn["time"] {
  if (logical?.type === "TIMESTAMP") return logical.isAdjustedToUTC ? "instant" : "local";
  return converted === "DATE" ? "local" : converted.startsWith("TIMESTAMP") || type === "INT96" ? "instant" : undefined;
}

/** What the Arrow schema beside the table says, as pyarrow and polars write it. */
async function arrowColumns(note: string): Promise<Map<string, ColumnNote>> {
  const { DataType, tableFromIPC } = await import("apache-arrow");
  const { fields } = tableFromIPC(Uint8Array.from(atob(note), (letter) => letter.charCodeAt(0))).schema;
  return new Map(
    fields.map(({ name, type }): [string, ColumnNote] => [
      name,
      DataType.isTimestamp(type)
        ? { zone: type.timezone || undefined, isLocal: !type.timezone }
        : { spanUnit: DataType.isDuration(type) ? 1000 ** (1 - type.unit) : undefined },
    ]),
  );
}

const spanUnits = { MILLIS: 1, MICROS: 1e-3, NANOS: 1e-6 };

/** Parquet has no zones, durations or periods, so its writers note them beside the table. */
function withMeaning(
  element: SchemaElement,
  values: DecodedColumn["values"],
  note: ColumnNote,
  reading: Reading,
): DecodedColumn[] {
  const { name, logical_type: logical, converted_type: converted } = element;
  if (!(values instanceof Float64Array)) return [{ name, values }];
  if (note.period) return periodColumn(name, values, note.period, reading);
  const clockUnit = logical?.type === "TIME" ? logical.unit : /^TIME_(\w+)/.exec(converted ?? "")?.[1];
  const spanUnit = clockUnit ? spanUnits[clockUnit as keyof typeof spanUnits] : note.spanUnit;
  if (spanUnit) return [{ name, values: clockTexts(values.map((count) => count * spanUnit)) }];
  const time = timeKind(element);
  return [{ name, values, time: time && note.isLocal ? "local" : time, zone: note.zone }];
}

export async function readParquet(bytes: Uint8Array<ArrayBuffer>, reading: Reading): Promise<Contents> {
  const file = bytes.buffer;
  const metadata = parquetMetadata(file);
  const rows = Number(metadata.num_rows);
  const elements = parquetSchema(metadata).children.flatMap(({ element, children }) => {
    const isFlat = children.length === 0 && element.repetition_type !== "REPEATED";
    const isOdd = element.type === "BOOLEAN" || ["JSON", "UUID"].includes(element.logical_type?.type ?? "");
    if (isFlat && !isOdd) return [element];
    reading.notes.push(`Left out the column ${quote(element.name)}, which holds neither numbers nor text.`);
    return [];
  });
  checkSize(
    metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0),
    reading,
    "it unpacks to",
  );
  checkSize(8 * rows * elements.length, reading, "its numbers need");

  const noted = (name: string): string | undefined =>
    metadata.key_value_metadata?.find(({ key }) => key === name)?.value;
  const [pandas, arrow] = [noted("pandas"), noted("ARROW:schema")];
  const notes = arrow && !pandas ? await arrowColumns(arrow) : pandasColumns(pandas);
  const columns: DecodedColumn[] = [];
  for (const element of elements) {
    const isText = element.type === "BYTE_ARRAY" && element.converted_type !== "DECIMAL";
    const values = isText ? Array<string | undefined>(rows) : new Float64Array(rows);
    let filled = 0;
    await parquetRead({
      file,
      metadata,
      compressors,
      parsers,
      columns: [element.name],
      onChunk({ columnData, rowStart }) {
        for (let i = 0; i < columnData.length; i++) {
          const value = columnData[i] as string | number | bigint | null | undefined;
          values[rowStart + i] = isText ? ((value as string | null) ?? undefined) : Number(value ?? NaN);
        }
        filled += columnData.length;
      },
    });
    if (filled !== rows) throw new Error(`the column ${quote(element.name)} has ${filled} of ${rows} rows`);
    columns.push(...withMeaning(element, values, notes.get(element.name) ?? {}, reading));
  }
  return readSaved({ columns }, noted(SAVED_KEY), "parquet", reading);
}
