import { InputError } from "@quantvine/core";
import { DAY, defineFormat, isPlainObject, openSaved, stampOf, TimeIndex } from "@quantvine/core/internal";
import { UNRECORDED } from "./book/assumptions.js";
import type { Book, Results } from "./book/book.js";
import type { Market } from "./book/market.js";

// A saved portfolio is { format, version, checksum, arrays, body }. `arrays` holds each distinct Float64Array once, as
// little-endian base64. In `body`, {"$": ["array", 3]} points there, and {"$": ["number", "NaN"]} is what JSON lacks.

const FORMAT = defineFormat({ name: "quantvine.portfolio", version: 1 });

/** A portfolio as JSON. Beyond the format and version its layout is not for reading: use `portfolioFromJson`. */
export interface SavedPortfolio {
  /** Names the format. */
  readonly format: "quantvine.portfolio";
  /** The format's version. */
  readonly version: 1;
}

interface Contents extends SavedPortfolio {
  readonly checksum: number;
  readonly arrays: string[];
  readonly body: unknown;
}

/** FNV-1a. It catches damage and edits, after which the ledger and the live state might no longer agree. */
function checksumOf(...parts: unknown[]): number {
  const text = JSON.stringify(parts);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

function toBase64(values: Float64Array): string {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(""));
}

function fromBase64(text: string): Float64Array {
  const binary = atob(text);
  return new Float64Array(new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i)).buffer);
}

function encode(value: unknown, arrays: Map<Float64Array, number>, path: string): unknown {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return value;
  if (value === undefined) return { $: ["undefined"] };
  if (typeof value === "number") return { $: ["number", String(value)] };
  if (value instanceof Float64Array)
    return { $: ["array", arrays.get(value) ?? arrays.set(value, arrays.size).size - 1] };
  if (Array.isArray(value)) return Array.from(value, (item, i) => encode(item, arrays, `${path}[${i}]`));
  if (isPlainObject(value) && Object.getPrototypeOf(value) === Object.prototype && path.length < 2000) {
    const entries = Object.entries(value).map(([key, item]) => [
      key,
      encode(item, arrays, key === "state" ? "state" : `${path}.${key}`),
    ]);
    return "$" in value ? { $: ["object", entries] } : Object.fromEntries(entries);
  }
  const expected = "plain data: numbers, strings, booleans, arrays, Float64Arrays and objects of those, without cycles";
  throw new InputError({ code: "wrong-type", place: "toJSON", argument: path.slice(0, 200), value, expected });
}

function decode(value: unknown, arrays: readonly Float64Array[]): unknown {
  if (Array.isArray(value)) return value.map((item) => decode(item, arrays));
  if (!isPlainObject(value)) return value;
  const [tag, content] = (value.$ ?? ["object", Object.entries(value)]) as [string, unknown];
  if (tag === "object")
    return Object.fromEntries((content as [string, unknown][]).map(([key, item]) => [key, decode(item, arrays)]));
  return tag === "array" ? arrays[content as number] : tag === "number" ? Number(content) : undefined;
}

type SavedBook = Omit<Book, "columns" | "finer"> & {
  columns: (Omit<Market, "reach"> & { multiplier: number; benchmark: Float64Array | undefined })[];
  finer: { book: SavedBook; lastRows: Float64Array } | undefined;
};

function toSaved({ columns, finer, ...book }: Book): SavedBook {
  return {
    ...book,
    columns: columns.map(({ market: { open, high, low, close, mark, basis }, benchmark, multiplier }) => ({
      open,
      high,
      low,
      close,
      mark,
      basis,
      multiplier,
      benchmark: benchmark === mark ? undefined : benchmark,
    })),
    finer: finer && { ...finer, book: toSaved(finer.book) },
  };
}

function fromSaved({ columns, finer, ...book }: SavedBook): Book {
  return {
    ...book,
    columns: columns.map(({ benchmark, multiplier, ...prices }) => ({
      market: { ...prices, reach: undefined },
      benchmark: benchmark ?? prices.mark,
      multiplier,
    })),
    finer: finer && { ...finer, book: fromSaved(finer.book) },
  };
}

export function encodeResults({ index, books, ...rest }: Results): SavedPortfolio {
  const found = new Map<Float64Array, number>();
  const times = index.dated ? index.times : index.length;
  const body = encode({ times, zone: index.zone, ...rest, books: books.map(toSaved) }, found, "portfolio");
  const arrays = Array.from(found.keys(), toBase64);
  return { ...stampOf(FORMAT), checksum: checksumOf(arrays, body), arrays, body } as Contents;
}

/** For a file that holds only the number of periods in a year: it was given, unless the times imply it. */
function yearOf(periodsPerYear: number, index: TimeIndex): Results["year"] {
  const implied = ((index.length - 1) * 365.25 * DAY) / (index.times.at(-1)! - index.times[0]!);
  return periodsPerYear === implied || Number.isNaN(periodsPerYear) ? {} : { periodsPerYear };
}

export function decodeResults(json: unknown): Results {
  const place = "portfolioFromJson";
  const saved = openSaved<Contents>(json, FORMAT, place);
  if (saved.checksum !== checksumOf(saved.arrays, saved.body)) {
    const [expected, got] = ["just as toJSON() gave it", "one that was changed or damaged"];
    const remedy = "Use an untouched copy, with its keys in their order, or simulate again.";
    throw new InputError({ code: "wrong-format", place, argument: "json", value: json, expected, got, remedy });
  }
  const body = decode(saved.body, saved.arrays.map(fromBase64));
  const { times, zone, books, ...rest } = body as Omit<Results, "index" | "books"> & {
    times: Float64Array | number;
    zone: string;
    books: SavedBook[];
  };
  const index = new TimeIndex(times, zone);
  return {
    ...rest,
    index,
    year: rest.year ?? yearOf(rest.periodsPerYear, index),
    assumptions: { ...UNRECORDED, ...rest.assumptions },
    books: books.map(fromSaved),
  };
}
