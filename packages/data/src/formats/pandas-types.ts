// Types of pandas that Parquet and Arrow store as plain integers, which would pass for prices or for times from 1970.
import { DAY } from "@quantvine/core/internal";
import { quote } from "../bars/quote.js";
import type { Reading } from "../tables/reading.js";
import type { DecodedColumn } from "./typed-table.js";

/** What a file's writer noted about one column. */
export interface ColumnNote {
  zone?: string | undefined;
  /** Whether its times are readings of a clock that names no zone. */
  isLocal?: boolean;
  /** The frequency of a column of periods, such as `"M"`. */
  period?: string | undefined;
  /** The milliseconds in one step of a column of durations. */
  spanUnit?: number | undefined;
}

interface PandasColumn {
  name?: string | null;
  field_name?: string;
  pandas_type?: string;
  numpy_type?: string;
  metadata?: { timezone?: string } | null;
}

const lengths: Record<string, number> = {
  D: DAY,
  h: 3.6e6,
  H: 3.6e6,
  min: 6e4,
  T: 6e4,
  s: 1e3,
  S: 1e3,
  ms: 1,
  us: 1e-3,
  ns: 1e-6,
};
const months: Record<string, number> = { M: 1, "Q-DEC": 3, "Y-DEC": 12, "A-DEC": 12 };

/** Reads the metadata that pandas writes under the key `pandas`. */
export function pandasColumns(note: string | undefined): Map<string, ColumnNote> {
  // Python writes NaN, which JSON does not have, for a heading or an attribute that is one.
  const json = note?.replace(/"(?:[^"\\]|\\.)*"|NaN|-?Infinity/g, (token) => (token.startsWith('"') ? token : "null"));
  const { columns = [] } = JSON.parse(json ?? "{}") as { columns?: PandasColumn[] };
  return new Map(
    columns.map(({ name, field_name: field, pandas_type: kind, numpy_type: type = "", metadata }) => [
      String(field ?? name),
      {
        zone: metadata?.timezone?.replace(/^dateutil\/(?:.*zoneinfo\/)?/, ""),
        isLocal: kind === "datetime" && !metadata?.timezone && !/tz=|,/.test(type),
        period: /^period\[\d*(.+)\]$/.exec(type)?.[1],
        spanUnit: lengths[/^(?:timedelta64|duration)\[(\w+)\]/.exec(type)?.[1] ?? ""],
      },
    ]),
  );
}

/** Periods, which count from the one that holds 1 January 1970, as the times at which they start. */
export function periodColumn(name: string, counts: Float64Array, frequency: string, reading: Reading): DecodedColumn[] {
  const [length, monthCount] = [lengths[frequency], months[frequency]];
  if (length) return [{ name, time: "local", values: counts.map((count) => count * length) }];
  if (monthCount) return [{ name, time: "local", values: counts.map((count) => Date.UTC(1970, count * monthCount)) }];
  reading.notes.push(
    `Left out the column ${quote(name)}, of periods ${quote(frequency)}. Convert it with to_timestamp().`,
  );
  return [];
}
