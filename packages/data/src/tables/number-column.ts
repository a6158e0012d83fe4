import { grown } from "../bars/bars.js";
import { quote } from "../bars/quote.js";
import type { Cells } from "./cells.js";
import { longDecimal, POWERS } from "./decimal.js";
import { readNumberText, type Mark } from "./number-text.js";
import type { ValuePlan } from "./plan/plan.js";
import type { Reading } from "./reading.js";

const DOT = 46;
const COMMA = 44;
const MINUS = 45;

interface Witness {
  text: string;
  line: number;
}

/**
 * Collects one column of numbers in a single pass. A cell such as `1,234` is kept as 1234 and flagged, and
 * {@link settleDecimalMark} divides it by 1000 if the whole file shows that the mark is a decimal one.
 */
export class NumberColumn {
  values = new Float64Array(0);
  /** The character code of the decimal mark, once it is known. */
  mark = 0;
  proof: Witness | undefined;
  unsure: Uint8Array | undefined;
  firstUnsure: Witness | undefined;
  scaled = false;
  /** Why an extra column was given up. */
  failure: string | undefined;

  /** The first price that could be in 32nds, as `110'160` could, and whether any cell shows that `'` groups thousands. */
  firstFraction: Witness | undefined;
  groupsByApostrophe = false;
  readonly position: number;
  readonly heading: string;
  /** Whether it is a price or the volume. Any other column is left out, not refused, if it cannot be read. */
  readonly essential: boolean;
  readonly #isPrice: boolean;

  constructor(
    readonly reading: Reading,
    { position, heading, essential, field }: ValuePlan,
  ) {
    [this.position, this.heading, this.essential] = [position, heading, essential];
    this.#isPrice = essential && !/volume/i.test(field);
    this.mark = reading.options.decimal?.charCodeAt(0) ?? 0;
  }

  grow(capacity: number): void {
    this.values = grown(this.values, capacity);
    this.unsure &&= grown(this.unsure, capacity);
  }

  read(cells: Cells, position: number, row: number): void {
    const { bytes } = cells;
    const end = cells.ends[position]!;
    let start = cells.starts[position]!;
    if (start === end) {
      this.values[row] = NaN;
      return;
    }
    const negative = bytes[start] === MINUS;
    if (negative) start++;
    let high = 0;
    let low = 0;
    let digits = 0;
    let point = -1;
    let mark = 0;
    for (let i = start; i < end; i++) {
      const byte = bytes[i]!;
      if (byte >= 48 && byte <= 57) {
        if (digits++ < 15) high = high * 10 + (byte - 48);
        else low = low * 10 + (byte - 48);
      } else if (mark === 0 && (byte === DOT || byte === COMMA)) {
        mark = byte;
        point = digits;
      } else return this.#readText(cells, position, row);
    }
    if (digits === 0 || digits > 22) return this.#readText(cells, position, row);
    let decimals = mark === 0 ? 0 : digits - point;
    if (mark !== 0 && mark !== this.mark) {
      if (decimals !== 3 || point < 1 || point > 3 || bytes[start] === 48) return this.#readText(cells, position, row);
      if (this.mark === 0) this.#flag(cells, position, row, mark);
      decimals = 0;
    }
    const value = digits <= 15 ? high / POWERS[decimals]! : longDecimal(high, low, digits - 15, decimals);
    if (Number.isNaN(value)) return this.#readText(cells, position, row);
    this.values[row] = negative ? -value : value;
  }

  /** Whether this is an extra column that could not be read, which is then reported. */
  leftOut(): boolean {
    if (!this.failure) return false;
    const { found, notes } = this.reading;
    found.ignored = [...found.ignored!, this.heading];
    notes.push(`Left out the column ${quote(this.heading)}: ${this.failure}.`);
    return true;
  }

  #flag(cells: Cells, position: number, row: number, mark: number): void {
    this.firstUnsure ??= { text: cells.text(position), line: cells.line };
    (this.unsure ??= new Uint8Array(this.values.length))[row] = mark;
  }

  #readText(cells: Cells, position: number, row: number): void {
    if (this.failure) return;
    const text = cells.text(position);
    const number = this.reading.options.missingValues?.includes(text) ? { value: NaN } : readNumberText(text);
    if (!number || (number.percent && this.essential)) {
      const remedy = `Correct it, or pass missingValues: [${quote(text)}] if it stands for no value.`;
      return this.#fail(cells, text, "is not a number", remedy);
    }
    if (!this.groupsByApostrophe && /\d['’]\d/.test(text)) {
      if (!/^\D*\d{1,3}['’](?:[0-2]\d|3[01])\d\D*$/.test(text)) this.groupsByApostrophe = true;
      else if (this.#isPrice) this.firstFraction ??= { text, line: cells.line };
    }
    const proven = number.decimal?.charCodeAt(0) ?? this.mark;
    if (this.mark === 0 && proven !== 0) [this.mark, this.proof] = [proven, { text, line: cells.line }];
    if (proven !== this.mark) {
      const { proof } = this;
      const other = proof ? `${quote(proof.text)} on ${this.reading.unit} ${proof.line}` : "the option decimal";
      return this.#fail(cells, text, `has another decimal mark than ${other}`, "Write all numbers in one way.");
    }
    const unsure = number.unsure?.charCodeAt(0);
    if (unsure && this.mark === 0) this.#flag(cells, position, row, unsure);
    this.scaled ||= number.scaled === true;
    this.values[row] = unsure === this.mark ? number.value / 1000 : number.value;
  }

  #fail(cells: Cells, text: string, problem: string, remedy: string): void {
    if (this.essential) {
      const message = `${quote(text)} in the column ${quote(this.heading)} ${problem}. ${remedy}`;
      throw this.reading.error("bad-number", message, cells.line);
    }
    this.failure = `${quote(text)} on ${this.reading.unit} ${cells.line} ${problem}`;
  }
}

/** What else in the file hints at its country. */
export interface Habits {
  separator: string | undefined;
  dottedDates: boolean;
}

/** The mark of a file in which every number that has one reads both ways. */
function customaryMark(columns: NumberColumn[], rows: number, { separator, dottedDates }: Habits): Mark | undefined {
  const uses = (mark: number): boolean => columns.some(({ unsure }) => unsure?.includes(mark));
  const [dots, commas] = [uses(DOT), uses(COMMA)];
  if (dots && commas) return undefined;
  // A long number without marks shows that the file does not group thousands.
  const ungrouped = columns.some(
    ({ values, unsure, scaled }) =>
      !scaled && values.some((value, row) => row < rows && value >= 1000 && !unsure?.[row]),
  );
  const continental = separator === ";" || dottedDates;
  if (commas) return continental && ungrouped ? "," : undefined;
  // 995 and then 1.005 is a price that passes a thousand, unless it fell by 99.9%.
  const crosses = ({ values, unsure }: NumberColumn): boolean =>
    unsure !== undefined &&
    values.some((value, row) => {
      if (row === 0 || row >= rows || unsure[row] === unsure[row - 1]) return false;
      return Math.max(value, values[row - 1]!) < 2 * Math.min(value, values[row - 1]!);
    });
  if (columns.some(crosses)) return undefined;
  return !dots || !continental || ungrouped ? "." : undefined;
}

/** Decides the decimal mark over all prices and volumes, and corrects the cells that waited for it. */
export function settleDecimalMark(columns: NumberColumn[], rows: number, habits: Habits, reading: Reading): Mark {
  const essential = columns.filter((column) => column.essential);
  const fraction = essential.find((column) => column.firstFraction)?.firstFraction;
  if (fraction && !reading.options.decimal && !columns.some((column) => column.groupsByApostrophe)) {
    const problem = `${quote(fraction.text)} is ambiguous: it could be a bond's price in 32nds, or have grouped thousands.`;
    const remedy = 'Write fractions as decimals, or pass decimal: "." if the apostrophe groups thousands.';
    throw reading.error("ambiguous-decimal", `${problem} ${remedy}`, fraction.line);
  }
  const proven = essential.find((column) => column.mark !== 0);
  const rival = essential.find((column) => column.mark !== 0 && column.mark !== proven!.mark);
  if (rival) {
    const [one, other] = [proven!.proof!, rival.proof!];
    const problem = `${quote(other.text)} has another decimal mark than ${quote(one.text)} on ${reading.unit} ${one.line}.`;
    throw reading.error("bad-number", `${problem} Write all numbers in one way.`, other.line);
  }
  const mark = proven ? (String.fromCharCode(proven.mark) as Mark) : customaryMark(essential, rows, habits);
  if (!mark) {
    const { text, line } = essential.find((column) => column.firstUnsure)!.firstUnsure!;
    const problem = `${quote(text)} is ambiguous: no number in the file shows whether the mark is a decimal one or groups thousands.`;
    throw reading.error("ambiguous-decimal", `${problem} Pass decimal: "." or decimal: ",".`, line);
  }
  for (const column of columns) {
    const { values, unsure } = column;
    if (!unsure) continue;
    const decimal = column.mark || mark.charCodeAt(0);
    for (let row = 0; row < rows; row++) if (unsure[row] === decimal) values[row]! /= 1000;
  }
  return mark;
}
