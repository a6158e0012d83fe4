import type { Contents } from "../tables/assemble.js";
import type { Reading } from "../tables/reading.js";
import { checkSize } from "./input/input.js";
import { readTyped, type DecodedTable } from "./typed-table.js";

/** A file format that a source brings. Its files are recognised wherever they come from. */
export interface FileFormat {
  /** The bytes that its files start with; at most 16. */
  readonly signature: readonly number[];
  /** The file's tables, or just that of `key`. */
  decode(
    bytes: Uint8Array,
    context: {
      readonly key: string | undefined;
      /** Call it before unpacking this many more bytes. It throws if they would pass `maxBytes`. */
      reserve(size: number): void;
      /** An error that names the file. */
      refuse(problem: string): Error;
    },
  ): Promise<readonly DecodedTable[]>;
}

/** Finds the plugin's format, and its name, for a file that begins with `head`, which has a character for each byte. */
export type FindFormat = (head: string, place: string) => { name: string; format?: FileFormat } | undefined;

/** Reads a file in a format that a plugin brings. */
export async function readTables(
  format: FileFormat,
  name: string,
  bytes: Uint8Array,
  reading: Reading,
): Promise<Contents[]> {
  let total = 0;
  const tables = await format.decode(bytes, {
    key: reading.options.key,
    reserve: (size) => checkSize((total += size), reading, "it unpacks to"),
    refuse: (problem) => reading.error("read-failed", problem),
  });
  if (tables.length === 0) throw reading.error("no-rows", "it holds no table of prices. Export the file again.");
  return tables.map((table) =>
    readTyped(table, name, table.name ? reading.inner(`${reading.file}/${table.name}`, table.name) : reading),
  );
}
