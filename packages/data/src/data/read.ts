import { InputError } from "@quantvine/core";
import type { FileLike } from "../formats/input/open.js";
import { readContents, readOptionsOf } from "../sources/read-contents.js";
import type { Contents } from "../tables/assemble.js";
import { lineUpFiles } from "../tables/join-files.js";
import type { ReadOptions } from "../tables/read-options.js";
import { Data } from "./data.js";

export function listOf<T>(items: T | readonly T[], place: string, argument: string): readonly T[] {
  if (!Array.isArray(items)) return [items as T];
  if (items.length > 0) return items as readonly T[];
  throw new InputError({ code: "out-of-range", place, argument, value: items, expected: "at least one" });
}

/**
 * Reads a table of prices as vendors and spreadsheets write it, also from gzip or zip. The encoding, separator, decimal
 * mark, headings and date order are detected, and reported in `data.detected`. A file that names no symbol gives its own
 * base name, and a time without an offset is in `zone`.
 * @param files A file, a folder, a glob, a URL, bytes or a stream, or a list of those.
 * @throws {@link FileError} for what is ambiguous or faulty, naming the line and the option that settles it.
 * @example const data = await readCsv("prices.csv", { dateOrder: "dayFirst" });
 */
export async function readCsv(files: FileLike | readonly FileLike[], options: ReadOptions = {}): Promise<Data> {
  const place = "readCsv";
  const resolved = readOptionsOf(options, place);
  const contents: Contents[] = [];
  for (const file of listOf(files, place, "files")) contents.push(...(await readContents(file, place, resolved)));
  const { missing, maxBytes } = resolved;
  const detected = contents.map((one) => one.detected);
  const { bars, zone, notes } = lineUpFiles(contents, place, resolved);
  return new Data(bars, { place, zone, missing, maxBytes, detected, notes });
}
