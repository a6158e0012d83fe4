import type { Meaning } from "../headings.js";
import { isMissing, isNumber } from "../number-text.js";
import type { Reading } from "../reading.js";
import { mostly, type Outline } from "./outline.js";
import type { ValuePlan } from "./plan.js";

/** A column that has no part yet. */
export interface Column {
  position: number;
  /** The heading, less any symbol in it. */
  name: string;
  meaning: Meaning | undefined;
}

/** One table being planned: what every step asks about its columns, and what the steps have found. */
export class Planner {
  /** The headings of the columns that are left out. */
  readonly ignored: string[] = [];
  /** Whether an adjusted close was taken for the close. */
  adjusted = false;

  constructor(
    readonly outline: Outline,
    readonly reading: Reading,
  ) {}

  heading(position: number): string {
    return this.outline.headings[position] || `column ${position + 1}`;
  }

  /** A column's first cells. */
  cells({ position }: Column): readonly string[] {
    return this.outline.sample[position]!;
  }

  /** An error about the headings. */
  error(code: string, problem: string): Error {
    return this.reading.error(code, problem, this.reading.found.header || undefined);
  }

  holdsNumbers(column: Column): boolean {
    const cells = this.cells(column).filter(
      // A spreadsheet's error, such as #VALUE!, does not make a column one of text.
      (cell) => !isMissing(cell) && !/^#[A-Z]/.test(cell) && !this.reading.options.missingValues?.includes(cell),
    );
    return cells.length === 0 ? this.outline.headings[column.position] !== "" : mostly(cells, isNumber);
  }

  /** Whether a column that plays no part is read all the same. Unheaded numbers among headed ones only count the rows. */
  isWorthReading(column: Column): boolean {
    return this.holdsNumbers(column) && !(this.outline.named && column.name === "");
  }

  value({ position }: Column, role: Pick<ValuePlan, "field" | "symbol" | "essential">): ValuePlan {
    return { position, heading: this.heading(position), ...role };
  }

  ignore(column: Column): void {
    if (this.outline.headings[column.position] || this.cells(column).some(Boolean))
      this.ignored.push(this.heading(column.position));
  }
}
