import { InputError } from "@quantvine/core";
import { checkChoice, checkInteger, checkNumber, checkOptions, zoneOffsets } from "@quantvine/core/internal";
import { ADJUSTMENTS, MISSING_POLICIES, type Adjustment, type MissingPolicy } from "../bars/bars.js";

/** Where the day stands in a date such as `01/04/24`. */
export type DateOrder = "dayFirst" | "monthFirst" | "yearFirst";

/** What a time that is a bare number counts: from 1970, or in days as spreadsheets do. */
export type TimeUnit = "seconds" | "milliseconds" | "microseconds" | "nanoseconds" | "spreadsheetDays";

/**
 * How a table holds its symbols: `"single"` has one; `"long"` has a column of symbols; `"wide"` has each field once for
 * each symbol; `"closes"` has one column of closes for each symbol.
 */
export type TableForm = "single" | "long" | "wide" | "closes";

/** A column by heading, or by position from 0. */
export type ColumnChoice = string | number;

/** Which column plays which part. `null` says that none does. */
export interface ColumnChoices {
  /** One column, or those of the date and the time of day. */
  time?: ColumnChoice | readonly [date: ColumnChoice, clock: ColumnChoice];
  /** The symbols, in a table of the long form. */
  symbol?: ColumnChoice | null;
  /** The opening prices. */
  open?: ColumnChoice | null;
  /** The highest prices. */
  high?: ColumnChoice | null;
  /** The lowest prices. */
  low?: ColumnChoice | null;
  /** The closing prices. */
  close?: ColumnChoice;
  /** The adjusted closes. */
  adjClose?: ColumnChoice | null;
  /** The volumes. */
  volume?: ColumnChoice | null;
}

/** Options of the file readers. Each one that overrides a guess defaults to that guess. */
export interface ReadOptions {
  /** The name for a file's only symbol. Default: the one that it names, or else its base name. */
  symbol?: string;
  /** The zone of the index, and of times written without an offset. Default: the one that the file states, or `"UTC"`. */
  zone?: string;
  /** Any label that `TextDecoder` knows, such as `"shift_jis"`. */
  encoding?: string;
  /** One ASCII character. A space stands for any run of spaces. */
  separator?: string;
  /** The decimal mark. The other one may group thousands. */
  decimal?: "." | ",";
  /** Where the day stands. */
  dateOrder?: DateOrder;
  /** Confirms years that look like those of another calendar, such as 1402, which are otherwise refused. */
  calendar?: "gregorian";
  /** What a time that is a bare number counts. */
  timeUnit?: TimeUnit;
  /** The line of the headings, from 1; `false` if there are none; or the headings for a file that has none. */
  header?: number | false | readonly string[];
  /** The last line to read, from 1. */
  lastLine?: number;
  /** Which column plays which part. */
  columns?: ColumnChoices;
  /** How the table holds its symbols. */
  form?: TableForm;
  /** Further words that stand for a missing number. */
  missingValues?: readonly string[];
  /** Which row to keep when a time is repeated with different values. Default: `"refuse"`. */
  duplicates?: "refuse" | "first" | "last";
  /** What to do with a time that only some symbols have. Default: `"nan"`. */
  missing?: MissingPolicy;
  /** What the prices are adjusted for, where you know. */
  adjustment?: Adjustment;
  /** The sheet of a workbook, by name or by position from 0. Default: the only one that holds prices. */
  sheet?: string | number;
  /** The table of an HDF5 file. Default: all of them. */
  key?: string;
  /** How often a download is tried again. Default: 3. */
  retries?: number;
  /** How many milliseconds a download may stand still. Default: 30000. */
  timeout?: number;
  /** The most bytes that a file may hold, after decompression too, and that its table may need. Default: 1 GiB. */
  maxBytes?: number;
  /** Stops the reading. */
  signal?: AbortSignal;
}

/** What a reader found out about one file. A key that is also in {@link ReadOptions} can be overridden there. */
export interface Detected {
  /** The file's path, or what stands for it. */
  readonly file: string;
  /** Such as `"csv"` or `"parquet"`. */
  readonly format: string;
  /** The encoding of a text file. */
  readonly encoding?: string;
  /** What separates its fields. */
  readonly separator?: string;
  /** The decimal mark. */
  readonly decimal?: "." | ",";
  /** Where the day stands in a date. */
  readonly dateOrder?: DateOrder;
  /** What the times count, if they are bare numbers. */
  readonly timeUnit?: TimeUnit;
  /** The line of the headings, or `false` if there are none. */
  readonly header?: number | false;
  /** The sheet of the workbook that was read. */
  readonly sheet?: string;
  /** How the table holds its symbols. */
  readonly form: TableForm;
  /** The headings of the columns that play each part. */
  readonly columns: Readonly<Record<string, readonly string[]>>;
  /** The headings of the columns that were left out because they do not hold numbers. */
  readonly ignored: readonly string[];
  /** The order of the rows in the file. */
  readonly order: "oldestFirst" | "newestFirst" | "unsorted";
  /** The number of rows of data. */
  readonly rows: number;
  /** The number of rows that were dropped because they repeat a time. */
  readonly duplicates: number;
  /** Lines that were skipped, and whatever else was assumed, as sentences. */
  readonly notes: readonly string[];
}

const choices = {
  decimal: [".", ","],
  dateOrder: ["dayFirst", "monthFirst", "yearFirst"],
  calendar: ["gregorian"],
  timeUnit: ["seconds", "milliseconds", "microseconds", "nanoseconds", "spreadsheetDays"],
  form: ["single", "long", "wide", "closes"],
  duplicates: ["refuse", "first", "last"],
  missing: MISSING_POLICIES,
  adjustment: ADJUSTMENTS,
};

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === "string");
const isChoice = (value: unknown): boolean => isText(value) || (Number.isInteger(value) && (value as number) >= 0);

const shapes: Record<string, [expected: string, fits: (value: unknown) => boolean]> = {
  symbol: ["a name", isText],
  key: ["a name", isText],
  retries: ["a whole number of at least 0", (value) => Number.isInteger(value) && (value as number) >= 0],
  timeout: ["a number of milliseconds above 0", (value) => typeof value === "number" && value > 0],
  encoding: ["the name of an encoding", isText],
  separator: [
    "one ASCII character that is not a quote, a digit or a line end",
    (value) => typeof value === "string" && /^[\t !#-/:-~]$/.test(value),
  ],
  header: [
    "a line number from 1, false, or a list of headings",
    (value) => value === false || isTexts(value) || (Number.isInteger(value) && (value as number) >= 1),
  ],
  missingValues: ["a list of strings", isTexts],
  sheet: ["a sheet's name, or its position from 0", isChoice],
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
};

export const READ_OPTIONS = [
  ...Object.keys(shapes),
  ...Object.keys(choices),
  "zone",
  "columns",
  "lastLine",
  "maxBytes",
];

function checkColumns(columns: ColumnChoices, place: string): void {
  checkOptions(columns, ["time", "symbol", "open", "high", "low", "close", "adjClose", "volume"], place, "columns");
  for (const [part, value] of Object.entries(columns) as [string, unknown][]) {
    const isPair = part === "time" && Array.isArray(value) && value.length === 2 && value.every(isChoice);
    const isNone = value === null && part !== "time" && part !== "close";
    if (value === undefined || isChoice(value) || isPair || isNone) continue;
    const expected = "a heading, or a position from 0";
    throw new InputError({ code: "wrong-type", place, argument: `columns.${part}`, value, expected });
  }
}

export function checkReadOptions(options: ReadOptions, place: string): void {
  checkOptions(options, READ_OPTIONS, place);
  const given = options as Record<string, unknown>;
  for (const [argument, known] of Object.entries(choices)) {
    if (given[argument] !== undefined) checkChoice(given[argument], known, { place, argument });
  }
  for (const [argument, [expected, fits]] of Object.entries(shapes)) {
    const value = given[argument];
    if (value !== undefined && !fits(value))
      throw new InputError({ code: "wrong-type", place, argument, value, expected });
  }
  const { zone, columns, lastLine, maxBytes } = options;
  if (zone !== undefined) zoneOffsets(zone, { place, argument: "zone" });
  if (columns !== undefined) checkColumns(columns, place);
  if (lastLine !== undefined) checkInteger(lastLine, { place, argument: "lastLine", min: 1 });
  if (maxBytes !== undefined) checkNumber(maxBytes, { place, argument: "maxBytes", above: 0, infinite: true });
}
