import { quote } from "../bars/quote.js";
import type { SampleRow } from "./cells.js";
import type { Plan } from "./plan/plan.js";
import type { Reading } from "./reading.js";

/**
 * Guards a comma-separated table against a number with a comma and no quotes. Where rows end in an empty cell, the two
 * halves of `1,005` push nothing but that cell over the edge, so the count of headings does not give them away.
 */
export class SplitNumbers {
  /** The cells of a row in which nothing is split. A longer row must be shown to `check`. */
  readonly usual: number = Infinity;

  /** @param least The cells that a row must have. */
  constructor(
    sample: readonly SampleRow[],
    least: number,
    readonly plan: Plan,
    readonly reading: Reading,
  ) {
    const rows = sample.filter(({ cells }) => cells.length >= least);
    if (reading.found.separator !== "," || rows.length === 0) return;
    this.usual = Math.min(...rows.map(({ cells }) => cells.length));
    // If every row is split alike, none is longer than the rest. A whole bar has no room for that.
    const hasRange = plan.values.some(({ field }) => field === "high" || field === "low");
    if (this.usual === least || hasRange || reading.options.columns?.close !== undefined) return;
    const overflows = ({ cells }: SampleRow): boolean => cells.slice(least).some((cell) => /^\d/.test(cell));
    if (rows.every((row) => this.#find(row.cells, overflows(row))))
      this.check(rows[0]!.cells, rows[0]!.line, ", or pass columns: { close } if they are two");
  }

  /** Two cells that could be one number: with grouped thousands, or also with a decimal comma. */
  #find(cells: readonly string[], orDecimal: boolean): string | undefined {
    return this.plan.values
      .filter(({ essential }) => essential)
      .map(({ position }) => `${cells[position]},${cells[position + 1]}`)
      .find((pair) => /^\D{0,4}\d{1,3},\d{3}(?:\.\d+)?\D{0,4}$/.test(pair) || (orDecimal && /^-?\d+,\d+$/.test(pair)));
  }

  check(cells: readonly string[], line: number, otherwise = ", or give all rows the same number of commas"): void {
    const pair = this.#find(cells, true);
    if (pair === undefined) return;
    const problem = `the row has a cell to spare, so ${quote(pair)} could be one number.`;
    throw this.reading.error("ragged-row", `${problem} Put quotes around it${otherwise}.`, line);
  }
}
