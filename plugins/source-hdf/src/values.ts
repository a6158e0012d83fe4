// How pandas stores values, in both of its formats.
import { clockTexts, type DecodedColumn, type FileFormat } from "@quantvine/data";
import type { Dataset, Group } from "h5wasm";
import { unpickle } from "./pickle.js";

export type Context = Parameters<FileFormat["decode"]>[1];
export type Values = Omit<DecodedColumn, "name">;

const ticksPerSecond: Record<string, bigint> = { s: 1n, ms: 1000n, us: 1_000_000n, ns: 1_000_000_000n };

export function attribute(node: Group | Dataset, name: string): string | undefined {
  const value = node.attrs[name]?.value;
  // "N." is a pickled None.
  return value === undefined || value === null || value === "N." ? undefined : String(value);
}

/** The value of an attribute that is a pickle. */
export function pickled(node: Group | Dataset, name: string): unknown {
  const text = attribute(node, name);
  if (text === undefined) return undefined;
  return unpickle(new TextEncoder().encode(text));
}

/** Makes sure that a data set can be unpacked, and that there is room for it. */
export function prepare(node: Dataset, context: Context): void {
  const { total_size: cells, size } = node.metadata;
  context.reserve(cells * Math.max(size, 8));
  const unreadable = node.filters.find(({ id }) => id > 3);
  if (unreadable) throw context.refuse(`it is compressed with ${unreadable.name}. Write it with complib="zlib".`);
}

function leaves(value: unknown, depth = 0): unknown[] {
  return Array.isArray(value) && depth < 6 ? value.slice(0, 6).flatMap((item) => leaves(item, depth + 1)) : [value];
}

/** The name of a zone, from its name or from its unpickled object. */
export function zoneName(stored: unknown): string {
  const parts = leaves(stored);
  const texts = parts.flatMap((part) => (typeof part === "string" ? [part] : []));
  const named = texts.find((text) => text.includes("/"));
  if (named) return named.replace(/^dateutil\/(?:.*zoneinfo\/)?|^.*zoneinfo\//, "");
  const [days, rest] = parts.slice(parts.indexOf("timedelta") + 1) as [number, number];
  if (!texts.includes("timedelta")) return texts.some((text) => /utc/i.test(text)) ? "UTC" : (texts.at(-1) ?? "?");
  const seconds = days * 86_400 + rest;
  if (seconds === 0) return "UTC";
  return (seconds < 0 ? "-" : "+") + new Date(1000 * Math.abs(seconds)).toISOString().slice(11, 16);
}

/** A column of stored numbers, by the name of its type: `float64`, `datetime64[us]`, `date`. */
export function fromNumbers(rows: number, at: (row: number) => number | bigint, kind: string, zone?: string): Values {
  const column = (read: (value: number | bigint) => number): Float64Array =>
    new Float64Array(rows).map((_, row) => read(at(row)));
  // A date is stored as its ordinal, and 1 January 1970 is day 719163.
  if (kind === "date") return { values: column((day) => (Number(day) - 719_163) * 86_400_000), time: "local" };
  if (!/^(?:datetime|timedelta)64/.test(kind)) return { values: column(Number) };
  const ticks = ticksPerSecond[/\[(\w+)/.exec(kind)?.[1] ?? "ns"]!;
  const values = column((count) => (count <= -(2 ** 63) ? NaN : Number((BigInt(count) * 1_000_000n) / ticks) / 1000));
  return kind.startsWith("timedelta")
    ? { values: clockTexts(values) }
    : { values, time: zone ? "instant" : "local", zone };
}

/** An unpickled cell as a number or text. Any other object becomes text that is neither a price nor a time. */
function plainObject(item: unknown): number | string | undefined {
  if (typeof item === "number") return Number.isNaN(item) ? undefined : item;
  if (typeof item === "string" || item === undefined) return item;
  const [module, name, first, ...rest] = leaves(item);
  if (name === "NA" || name === "_nat_unpickle") return undefined;
  if (name === "Decimal") return Number(first);
  if (module === "datetime" && first instanceof Uint8Array && rest.length === 0) {
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = first;
    if (name === "date") return `${256 * a + b}-${c}-${d}`;
    if (name === "time")
      return clockTexts(Float64Array.of(((a % 128) * 3600 + b * 60 + c) * 1000 + (d * 65_536 + e * 256 + f) / 1000))[0];
  }
  return "a Python object";
}

export function fromObjects(items: readonly unknown[]): Values {
  const cells = items.map(plainObject);
  return cells.some((cell) => typeof cell === "string")
    ? { values: cells.map((cell) => cell?.toString()) }
    : { values: Float64Array.from(cells, (cell) => (cell as number | undefined) ?? NaN) };
}

/** The values that codes stand for. The code -1 is a missing value. */
export function fromCodes(codes: Float64Array, { values, ...rest }: Values): Values {
  return {
    ...rest,
    values:
      values instanceof Float64Array
        ? codes.map((code) => values[code] ?? NaN)
        : Array.from(codes, (code) => values[code]),
  };
}

export const periodRefusal = (group: Group, context: Context): Error =>
  context.refuse(`an index of ${group.path} holds periods. Convert it with to_timestamp().`);
