import { QuantvineError } from "@quantvine/core";
import { printable } from "@quantvine/core/internal";
import type { Detected, ReadOptions } from "./read-options.js";

/** A file that cannot be read with certainty. The message names the cause, the line and the option that settles it. */
export class FileError extends QuantvineError {
  /** `"FileError"`. */
  override readonly name: string = "FileError";

  constructor(
    code: string,
    message: string,
    /** The file's path, or what stands for it. */
    readonly file: string,
    /** The line at fault, from 1, where there is one. In a Parquet or Arrow file it is the row. */
    readonly line?: number,
    options?: ErrorOptions,
  ) {
    super(code, message, options);
  }
}

/** One file being read: what its messages need, and what has been found out about it. */
export class Reading {
  readonly found: { -readonly [Key in keyof Detected]?: Detected[Key] } = {};
  readonly notes: string[] = [];
  /** What this format calls the place of a record. */
  unit: "line" | "row" = "line";
  /** Where the data starts, once that is known. */
  firstLine: number | undefined;

  constructor(
    readonly place: string,
    readonly file: string,
    /** The symbol of a file that names none. */
    readonly baseName: string,
    /** The caller's options, to which a file that describes itself may add. */
    public options: ReadOptions,
  ) {}

  /** The reading of something inside this file. */
  inner(file: string, baseName: string): Reading {
    return new Reading(this.place, file, baseName, this.options);
  }

  error(code: string, problem: string, line?: number, cause?: unknown): FileError {
    const where = line === undefined ? this.file : `${this.file}, ${this.unit} ${line}`;
    const message = printable(`${this.place}: ${where}: ${problem}`);
    return new FileError(code, message, this.file, line, cause === undefined ? undefined : { cause });
  }
}
