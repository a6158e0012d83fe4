import { formatBytes } from "@quantvine/core/internal";
import { DEFAULT_MAX_BYTES, grown, trimmed } from "../bars/bars.js";
import { quote } from "../bars/quote.js";
import { assemble, type Contents } from "./assemble.js";
import { LastSpan, type Cells, type SampleRow } from "./cells.js";
import { findHeader, isDataRow, type Header } from "./header.js";
import { unguard } from "./headings.js";
import { NumberColumn, settleDecimalMark } from "./number-column.js";
import { isNumber } from "./number-text.js";
import { planTable } from "./plan/plan-table.js";
import type { Plan } from "./plan/plan.js";
import { checkTwin } from "./plan/twin-times.js";
import type { Reading } from "./reading.js";
import { SplitNumbers } from "./split-numbers.js";
import { StackedTables } from "./stacked-tables.js";
import { TimeColumn } from "./times/time-column.js";

const textsOf = (cells: Cells): string[] => Array.from({ length: cells.count }, (_, position) => cells.text(position));

function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]![0];
}

/** Reads the rows of a text table in one pass, once its first rows have shown what the columns are. */
export class TableReader {
  rows = 0;
  /** For each cell of a row, the column that takes its number, if one does. */
  readonly columnAt: (NumberColumn | undefined)[];
  readonly #reading: Reading;
  readonly #header: Header;
  readonly #plan: Plan;
  readonly #firstLine: number;
  /** A row must reach the last column that has a heading, and hold nothing beyond the last column. */
  readonly #least: number;
  readonly #width: number;
  readonly #split: SplitNumbers;
  readonly #stacked: StackedTables;
  readonly #times: TimeColumn;
  readonly #columns: NumberColumn[];
  #capacity = 0;
  #codes = new Int32Array(0);
  readonly #symbols = new Map<string, number>();
  readonly #lastSymbol = new LastSpan();
  #code = 0;
  /** Pairs of a row and its line, wherever lines and rows fall out of step. */
  readonly #lines: number[] = [];
  #lineAhead = NaN;
  /** The first of the rows since the last row of data: a footer, unless more data follows. */
  #stray: Error | undefined;
  #strayLine = 0;
  #remarks = 0;

  constructor(
    top: readonly SampleRow[],
    reading: Reading,
    /** A guess at the number of rows, which saves copying. */
    readonly expectedRows: number,
  ) {
    this.#reading = reading;
    const header = (this.#header = findHeader(top, reading));
    if (header.sample.length === 0) {
      throw reading.error(
        "no-rows",
        top.length > 0 ? "there are no rows of data. Export the file again." : "the file is empty. Export it again.",
      );
    }
    const dataRows = header.sample.filter(isDataRow);
    const usual = dataRows.length > 0 ? dataRows : header.sample;
    const headings = header.headings ?? Array<string>(commonest(usual.map(({ cells }) => cells.length))).fill("");
    const sample = headings.map((_, position) => usual.map(({ cells }) => cells[position] ?? ""));
    this.#firstLine = reading.firstLine = header.sample[0]!.line;
    const plan = (this.#plan = planTable(
      { headings, named: header.headings !== undefined, symbols: header.symbols, sample },
      reading,
    ));
    this.#width = headings.length;
    this.#least =
      1 +
      plan.values.reduce(
        (most, { position }) => Math.max(most, position),
        Math.max(plan.date, plan.clock, plan.symbol, headings.findLastIndex(Boolean)),
      );
    this.#split = new SplitNumbers(usual, this.#least, plan, reading);
    const titles = top.filter((row) => row.line < this.#firstLine && !header.rows.includes(row));
    this.#stacked = new StackedTables(
      titles.map(({ cells }) => cells),
      reading,
    );
    this.#times = new TimeColumn(reading, sample[plan.date]!, plan.clockForm);
    this.#columns = plan.values.map((own) => new NumberColumn(reading, own));
    this.columnAt = headings.map(() => undefined);
    for (const column of this.#columns) this.columnAt[column.position] = column;
  }

  /** Makes room for one more row. */
  reserve(): void {
    if (this.rows === this.#capacity) this.#grow();
  }

  /** @param pending For each cell, whether its number has yet to be put into its column. Default: all have. */
  add(cells: Cells, pending?: Uint8Array): void {
    const { rows: row } = this;
    const { date, clock, symbol, twins } = this.#plan;
    if (cells.line < this.#firstLine) return;
    this.reserve();
    if (cells.count <= date || cells.count <= clock || !this.#times.read(cells, date, clock, row))
      return this.#setAside(cells);
    if (this.#stray) throw this.#stray;
    if (cells.count !== this.#width) this.#checkWidth(cells);
    if (cells.count > this.#split.usual) this.#split.check(textsOf(cells), cells.line);
    for (let i = 0; i < twins.length; i++)
      checkTwin(cells.text(date), cells.text(twins[i]!), twins[i]!, cells.line, this.#reading);
    const columns = this.#columns;
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i]!;
      if (pending === undefined || pending[column.position] === 1) column.read(cells, column.position, row);
    }
    if (symbol >= 0) this.#codes[row] = this.#symbolOf(cells, symbol);
    if (cells.line - row !== this.#lineAhead) {
      if (row > 0) this.#stacked.check();
      this.#lineAhead = cells.line - row;
      this.#lines.push(row, cells.line);
    }
    this.rows++;
  }

  #grow(): void {
    const { maxBytes = DEFAULT_MAX_BYTES } = this.#reading.options;
    const most = Math.floor(maxBytes / (8 * (this.#columns.length + 1))) + 1;
    if (this.#capacity >= most) {
      const problem = `its numbers need more than ${formatBytes(maxBytes)}. Raise maxBytes, or split the file.`;
      throw this.#reading.error("too-large", problem);
    }
    const capacity = (this.#capacity = Math.min(most, Math.max(16, 2 * this.#capacity, Math.ceil(this.expectedRows))));
    for (const column of [this.#times, ...this.#columns]) column.grow(capacity);
    if (this.#plan.symbol >= 0) this.#codes = grown(this.#codes, capacity);
  }

  #symbolOf(cells: Cells, position: number): number {
    if (this.#lastSymbol.repeats(cells.bytes, cells.starts[position]!, cells.ends[position]!)) return this.#code;
    const name = unguard(cells.text(position));
    if (name === "") {
      throw this.#reading.error(
        "no-symbol",
        "the symbol is empty. Fill it in, or pass columns: { symbol: null } if the file holds just one.",
        cells.line,
      );
    }
    if (!this.#symbols.has(name)) this.#symbols.set(name, this.#symbols.size);
    return (this.#code = this.#symbols.get(name)!);
  }

  #checkWidth(cells: Cells): void {
    let fits = cells.count >= this.#least;
    for (let position = this.#width; position < cells.count; position++)
      fits &&= cells.starts[position] === cells.ends[position];
    if (fits) return;
    const remedy =
      cells.count > this.#width
        ? "Put quotes around any cell that holds the separator."
        : `Complete the row, or pass lastLine: ${cells.line - 1} if the file was cut short here.`;
    throw this.#reading.error(
      "ragged-row",
      `the row has ${cells.count} cells where ${this.#width} are expected. ${remedy}`,
      cells.line,
    );
  }

  /** Deals with a row that has no time. */
  #setAside(cells: Cells): void {
    const texts = textsOf(cells);
    const repeats = (row: SampleRow): boolean => row.cells.every((cell, position) => cell === (texts[position] ?? ""));
    const isHeadings = this.#header.rows.some(repeats);
    if (isHeadings || /^#(?![A-Z/#]*(?:0?!|\?)?$)/.test(texts[0]!)) {
      if (isHeadings) this.#stacked.headings();
      else this.#stacked.comment(texts, cells.line);
      this.#remarks++;
      return;
    }
    const { date, clock, values } = this.#plan;
    const time = [texts[date] ?? "", texts[clock] ?? ""].join(" ").trim();
    const failure = (): Error => {
      const problem = time === "" ? "the row has no time" : `${quote(time)} is not a date or time`;
      const remedy = `Correct it, name another column with columns: { time }, or pass lastLine: ${cells.line - 1} if the data ends before it.`;
      return this.#reading.error("bad-time", `${problem}. ${remedy}`, cells.line);
    };
    // A row with prices is data, even at the end of the file, unless a word such as Total stands for its time.
    const hasClose = values.some(({ field, position }) => field === "close" && isNumber(texts[position] ?? ""));
    const isSummary = /^\p{L}[^\d]*$/u.test(time) && !/^(?:na[nt]|null|none|n\/?a|invalid date)$/i.test(time);
    const isUnsplit = /^\d[^\p{L}]{20}/u.test(time);
    if ((hasClose && !isSummary) || isUnsplit || this.rows === 0) throw this.#stray ?? failure();
    if (!this.#stray) [this.#stray, this.#strayLine] = [failure(), cells.line];
  }

  finish(format: string, separator: string | undefined): Contents {
    const { rows } = this;
    const reading = this.#reading;
    const { unit, notes, found } = reading;
    if (rows === 0) throw reading.error("no-rows", "there are no rows of data. Export the file again.");
    if (this.#stray) notes.push(`Skipped the footer from ${unit} ${this.#strayLine} on.`);
    if (this.#remarks > 0) notes.push(`Skipped ${this.#remarks} ${unit}(s) of comments or repeated headings.`);
    const lines = this.#lines;
    const lineOf = (row: number): number => {
      let at = lines.length - 2;
      while (lines[at]! > row) at -= 2;
      return lines[at + 1]! + row - lines[at]!;
    };
    const times = this.#times.finish(rows, lineOf);
    found.decimal = settleDecimalMark(this.#columns, rows, { separator, dottedDates: this.#times.dotted }, reading);
    const values = this.#columns.flatMap((column, i) =>
      column.leftOut() ? [] : [{ plan: this.#plan.values[i]!, values: trimmed(column.values, rows) }],
    );
    const symbols = this.#plan.symbol >= 0 ? { codes: this.#codes, names: [...this.#symbols.keys()] } : undefined;
    return assemble({ times, symbols, values, lineOf }, this.#plan, format, reading);
  }
}
