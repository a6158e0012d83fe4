import { isQuantvineError } from "@quantvine/core";
import type { Contents } from "../tables/assemble.js";
import type { Reading } from "../tables/reading.js";
import { parseCsv } from "./csv/parse-csv.js";
import { isTableName } from "./input/expand.js";
import { gunzip } from "./input/gzip.js";
import type { Input } from "./input/input.js";
import { baseName } from "./input/open.js";
import type { FindFormat } from "./plugin-format.js";

const MOST_LAYERS = 3;

/** Runs another library's decoder, whose errors say nothing of the file. */
async function guarded<T>(format: string, reading: Reading, run: () => Promise<T>): Promise<T> {
  try {
    return await run();
  } catch (cause) {
    if (isQuantvineError(cause) || reading.options.signal?.aborted) throw cause;
    const reason = cause instanceof Error ? cause.message.slice(0, 200) : String(cause);
    throw reading.error(
      "read-failed",
      `this ${format} file is damaged or of an unknown kind (${reason}). Get or write it again.`,
      undefined,
      cause,
    );
  }
}

async function decodeZip(input: Input, findFormat: FindFormat, layers: number): Promise<Contents[]> {
  const { reading } = input;
  const [{ listZip, openEntry }, bytes] = await Promise.all([import("./input/zip.js"), input.bytes()]);
  const entries = await listZip(bytes, reading);
  if (entries.some(({ filename }) => /^xl\/workbook[^/]*\.xml$/.test(filename))) {
    // This checks each part's size and checksum, which the reader of workbooks does not.
    const parts = new Map<string, Uint8Array>();
    for (const entry of entries) parts.set(entry.filename, await openEntry(entry, reading).bytes());
    const { readXlsx } = await import("./xlsx.js");
    return [await guarded("xlsx", reading, () => readXlsx(bytes, parts, reading))];
  }
  const tables = entries.length === 1 ? entries : entries.filter(({ filename }) => isTableName(filename));
  if (tables.length === 0)
    throw reading.error("no-rows", "the archive holds no price files. Save the table as CSV or xlsx.");
  const contents: Contents[] = [];
  for (const entry of tables) {
    const inner = reading.inner(`${reading.file}/${entry.filename}`, baseName(entry.filename));
    contents.push(...(await decode(openEntry(entry, inner), findFormat, layers + 1)));
  }
  return contents;
}

async function decodeOpen(input: Input, findFormat: FindFormat, layers: number): Promise<Contents[]> {
  const { reading } = input;
  const head = String.fromCharCode(...(await input.peek(16)));
  if (layers > MOST_LAYERS) throw reading.error("read-failed", "this is an archive within archives. Unpack it first.");
  if (head.startsWith("\x1f\x8b")) return decode(await gunzip(input), findFormat, layers + 1);
  if (head.startsWith("PK\x03\x04") || head.startsWith("PK\x05\x06")) return decodeZip(input, findFormat, layers);
  if (head.startsWith("PAR1") && !/^[ -~]{16}/.test(head)) {
    const { readParquet } = await import("./parquet.js");
    return [await guarded("Parquet", reading, async () => readParquet(await input.bytes(), reading))];
  }
  if (head.startsWith("ARROW1\0") || head.startsWith("\xff\xff\xff\xff")) {
    const { readArrow } = await import("./arrow.js");
    return [await guarded("Arrow", reading, async () => readArrow(await input.bytes(), reading))];
  }
  if (head.startsWith("FEA1\0"))
    throw reading.error("read-failed", "this is version 1 of Feather. Write it again as version 2, or as Parquet.");
  if (head.startsWith("\xd0\xcf\x11\xe0"))
    throw reading.error("read-failed", "this is an old or encrypted Excel workbook. Save it as xlsx or CSV.");
  const plugin = findFormat(head, reading.place);
  if (!plugin?.format) return [await parseCsv(input)];
  const { format, name } = plugin;
  const { readTables } = await import("./plugin-format.js");
  return guarded(name, reading, async () => readTables(format, name, await input.bytes(), reading));
}

/** Reads a file in whatever format its first bytes show, and closes it. An archive may hold several tables. */
export async function decode(input: Input, findFormat: FindFormat, layers = 0): Promise<Contents[]> {
  try {
    return await decodeOpen(input, findFormat, layers);
  } finally {
    await input.close();
  }
}
