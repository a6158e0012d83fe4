import { normalise } from "../../bars/field-names.js";
import { quote, quoteAll } from "../../bars/quote.js";
import type { ColumnChoice } from "../read-options.js";
import type { Reading } from "../reading.js";

/** What is known of a table's columns before it is read. */
export interface Outline {
  /** Empty strings in a table without headings. */
  readonly headings: readonly string[];
  readonly named: boolean;
  /** The symbol of each column, where a second level of headings gives it. */
  readonly symbols?: readonly string[] | undefined;
  /** The first cells of each column. */
  readonly sample: readonly (readonly string[])[];
}

export function findColumn({ headings }: Outline, part: string, choice: ColumnChoice, reading: Reading): number {
  if (typeof choice === "number" && choice < headings.length) return choice;
  for (const key of [String, normalise]) {
    const fits = headings.flatMap((heading, position) =>
      typeof choice === "string" && key(heading) === key(choice) ? [position] : [],
    );
    if (fits.length === 1) return fits[0]!;
  }
  const problem = `columns.${part} is ${typeof choice === "string" ? quote(choice) : choice}, which does not pick one column.`;
  const known = headings.some(Boolean) ? `one of ${quoteAll(headings)}, or ` : "";
  throw reading.error("unknown-column", `${problem} Give ${known}a position from 0 to ${headings.length - 1}.`);
}

/** Whether at least half of the cells that are not empty pass a test. A footer or a faulty row must not hide a column. */
export function mostly(cells: readonly string[], test: (cell: string) => boolean): boolean {
  const given = cells.filter((cell) => cell !== "");
  return given.length > 0 && 2 * given.filter(test).length >= given.length;
}
