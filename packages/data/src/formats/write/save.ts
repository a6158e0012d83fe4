import { InputError } from "@quantvine/core";
import { checkChoice, checkOptions, writeFileWhole } from "@quantvine/core/internal";
import type { Bars } from "../../bars/bars.js";
import { savedNote } from "../saved.js";
import { encodeCsv } from "./csv.js";
import { toLongTable } from "./long-table.js";

const FORMATS = ["csv", "csv.gz", "parquet", "arrow"] as const;

/** Options of {@link Data.save}. */
export interface SaveOptions {
  /** Default: what the path ends in, with `.feather` for `"arrow"`. */
  format?: (typeof FORMATS)[number];
}

export function formatOfPath(path: string | URL, place: string, argument = "path"): Required<SaveOptions>["format"] {
  const name = String(path)
    .toLowerCase()
    .replace(/\.feather$/, ".arrow");
  const format = FORMATS.find((ending) => name.endsWith(`.${ending}`));
  if (format) return format;
  const expected = "a file name that ends in .csv, .csv.gz, .parquet, .arrow or .feather";
  throw new InputError({ code: "unknown-name", place, argument, value: path, expected });
}

export async function encodeBars(
  bars: readonly Bars[],
  zone: string,
  options: SaveOptions,
  place: string,
): Promise<Uint8Array> {
  checkOptions(options, ["format"], place);
  const { format } = options;
  checkChoice(format, FORMATS, { place, argument: "format" });
  if (format === "arrow")
    return (await import("./arrow.js")).encodeArrow(toLongTable(bars), zone, savedNote(bars, zone));
  if (format === "parquet")
    return (await import("./parquet.js")).encodeParquet(toLongTable(bars), savedNote(bars, zone));
  const text = encodeCsv(bars, zone);
  if (format === "csv") return text;
  return new Uint8Array(
    await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer(),
  );
}

export async function saveBars(
  bars: readonly Bars[],
  zone: string,
  path: string | URL,
  options: SaveOptions,
): Promise<void> {
  const place = "save";
  checkOptions(options, ["format"], place);
  if (!(path instanceof URL) && (typeof path !== "string" || path === "")) {
    throw new InputError({ code: "wrong-type", place, argument: "path", value: path, expected: "a file's path" });
  }
  writeFileWhole(
    path,
    await encodeBars(bars, zone, { format: options.format ?? formatOfPath(path, place) }, place),
    place,
  );
}
