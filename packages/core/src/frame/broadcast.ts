import type { Site } from "../checks.js";
import { InputError } from "../errors.js";
import { checkRoom } from "../memory.js";
import { keepPeriod, upsampleAdvice } from "../reshape/slower-bars.js";
import { TimeIndex } from "../time/time-index.js";
import { isArray, toFlags, toNumbers, type FlagArray, type NumberArray } from "./convert.js";
import { Frame, isMask, isTable, Mask, type Layout } from "./frame.js";
import { listLabels, NO_LABEL, type Label } from "./labels.js";
import { inheritLookAhead, looksAhead } from "./look-ahead.js";
import { mergeLabels, pairColumns } from "./match-labels.js";
import { isPerColumn, type PerColumn } from "./per-column.js";
import { inheritTiming } from "./timing.js";

/** Numbers along time, in one column or many. */
export type Series = NumberArray | Frame;
/** Flags along time, in one column or many. */
export type FlagSeries = FlagArray | Mask;
/** A number that may vary by row (an array), by column ({@link perColumn}) or by both (a frame). */
export type NumberOperand = number | Series | PerColumn<number>;
/** A flag that may vary by row (an array), by column ({@link perColumn}) or by both (a mask). */
export type FlagOperand = boolean | FlagSeries | PerColumn<boolean>;

/** @inline */
type Wide = Frame | Mask | PerColumn<unknown>;
/** A `Frame` if any of the argument types has columns, and otherwise a `Float64Array`. */
export type NumbersLike<A, B = never, C = never> = A extends Wide
  ? Frame
  : [Extract<B | C, Wide>] extends [never]
    ? Float64Array
    : Frame;
/** A `Mask` if any of the argument types has columns, and otherwise a `Uint8Array`. */
export type FlagsLike<A, B = never, C = never> = A extends Wide
  ? Mask
  : [Extract<B | C, Wide>] extends [never]
    ? Uint8Array
    : Mask;

/** One column of an operand, unexpanded: row `t` is `values[t * step]`, and a constant has a step of 0. */
export interface Lane<Values> {
  readonly values: Values;
  readonly step: 0 | 1;
}

const ALIGN =
  "Frames are never matched by position: use align() first, or pass column(name) to use one as a bare array.";
const RELABEL = `${ALIGN} If only the label differs, use relabel().`;
const ONE_COLUMN: readonly Label[] = [NO_LABEL];

function describeIndex(index: TimeIndex, against: TimeIndex): string {
  if (index.length !== against.length)
    return `${index.length} rows from ${index.format(0)} to ${index.format(index.length - 1)}`;
  const row = index.times.findIndex((time, position) => time !== against.times[position]);
  return `${index.format(row)} ${index.zone} at row ${row}`;
}

/**
 * The common shape of named operands, and each operand's lane for any column of it. Nothing is expanded.
 *
 * Dated frames must have the same times, and labelled ones the same symbols. What has no times or no symbols takes on
 * the others'. Operands that are `undefined` are left out.
 */
export class Broadcast implements Layout {
  index: TimeIndex;
  labels: readonly Label[] = ONE_COLUMN;
  /** Whether any operand has columns, so that results are frames and not bare arrays. */
  framed = false;
  /** The `perColumn` list that gives the result more columns than any frame has. */
  #widener: string | undefined;
  readonly #pairings = new Map<string, readonly number[]>();
  readonly #converted = new Map<string, Lane<Float64Array | Uint8Array>>();

  constructor(
    readonly place: string,
    readonly operands: Readonly<Record<string, unknown>>,
  ) {
    const given = Object.entries(operands).filter(([, value]) => typeof value === "object" && value !== null);
    this.index = this.#commonIndex(given);
    this.#commonLabels(given);
  }

  get rows(): number {
    return this.index.length;
  }

  get cols(): number {
    return this.labels.length;
  }

  #commonIndex(given: [string, unknown][]): TimeIndex {
    let common: TimeIndex | undefined;
    let owner = "";
    for (const [argument, value] of given) {
      const index = isTable(value) ? value.index : isArray(value) ? new TimeIndex(value.length) : undefined;
      if (!index) continue;
      const problem = { code: "shape-mismatch", place: this.place, argument, value };
      if (common?.dated && index.dated && !common.equals(index)) {
        const expected = `on the same index as ${owner} (${describeIndex(common, index)})`;
        const remedy = upsampleAdvice(common, index) ?? ALIGN;
        throw new InputError({ ...problem, expected, got: describeIndex(index, common), remedy });
      }
      if (common && common.length !== index.length) {
        const remedy = "A bare array runs along time; for one value a column, write perColumn([...]).";
        throw new InputError({
          ...problem,
          expected: `${common.length} rows long, like ${owner}`,
          got: `${index.length} rows`,
          remedy,
        });
      }
      if (!common || (index.dated && !common.dated)) [common, owner] = [index, argument];
      else if (index.period) common = keepPeriod(common, [common, index]);
    }
    if (common) return common;
    const [argument, value] = Object.entries(this.operands)[0]!;
    throw new InputError({ code: "wrong-type", place: this.place, argument, value, expected: "an array or a frame" });
  }

  #commonLabels(given: [string, unknown][]): void {
    const wide: { argument: string; labels: readonly Label[] }[] = [];
    for (const [argument, value] of given) {
      if (isTable(value)) wide.push({ argument, labels: value.labels });
      else if (isPerColumn(value) && !value.symbols) wide.push({ argument, labels: value.values.map(() => NO_LABEL) });
    }
    if (wide.length === 0) return;
    const width = ({ labels }: (typeof wide)[number]): number => (labels.length === 0 ? Infinity : labels.length);
    wide.sort((a, b) => width(b) - width(a) || 0);
    this.framed = true;
    this.labels = wide[0]!.labels;
    if (!wide.some(({ argument, labels }) => labels.length === this.cols && isTable(this.operands[argument])))
      this.#widener = wide[0]!.argument;
    for (const { argument, labels } of wide.slice(1)) {
      if (labels === this.labels) continue;
      const pairing = pairColumns(labels, this.labels);
      if ("problem" in pairing) {
        throw new InputError({
          code: "shape-mismatch",
          place: this.place,
          argument,
          value: this.operands[argument],
          expected: `of the same columns as ${wide[0]!.argument} (${listLabels(this.labels)})`,
          got: pairing.problem,
          remedy:
            isTable(this.operands[argument]) && isTable(this.operands[wide[0]!.argument])
              ? this.cols === 1 && labels.length === 1
                ? RELABEL
                : ALIGN
              : "Give one value for each column.",
        });
      }
      this.#pairings.set(argument, pairing.columns);
      this.labels = mergeLabels(this.labels, labels, pairing.columns);
    }
  }

  /** What an operand holds for one column: an array along time, or a single value of any type. */
  at(argument: string, col: number): unknown {
    const value = this.operands[argument];
    const position = this.#pairings.get(argument)?.[col] ?? col;
    if (isTable(value)) return value.columns[position];
    if (!isPerColumn(value)) return value;
    if (!value.symbols) return value.values[position];
    const found = value.symbols.indexOf(this.labels[col]!.symbol as string);
    if (found !== -1) return value.values[found];
    throw new InputError({
      code: "shape-mismatch",
      place: this.place,
      argument,
      value,
      expected: `given for each of the symbols ${listLabels(this.labels)}`,
      got: `values for ${value.symbols.join(", ")}`,
    });
  }

  #lane<Values extends Float64Array | Uint8Array>(
    argument: string,
    col: number,
    convert: (values: unknown, site: Site) => Values,
    expected: string,
  ): Lane<Values> {
    const whole = this.operands[argument];
    const key = `${expected}:${argument}`;
    const known = this.#converted.get(key);
    if (known) return known as Lane<Values>;
    const value = this.at(argument, col);
    const site = { place: this.place, argument };
    const constant = typeof value === "number" || typeof value === "boolean";
    if (!constant && !(isArray(value) && value.length === this.rows))
      throw new InputError({ ...site, code: "wrong-type", value, expected });
    const lane = { values: convert(constant ? [value] : value, site), step: constant ? 0 : 1 } as const;
    if (!isPerColumn(whole) && !(isTable(whole) && whole.cols > 1)) this.#converted.set(key, lane);
    return lane;
  }

  /** An operand's numbers for one column. */
  numbers(argument: string, col: number): Lane<Float64Array> {
    return this.#lane(argument, col, toNumbers, "a number, an array of numbers, perColumn([...]) or a frame");
  }

  /** An operand's flags for one column. */
  flags(argument: string, col: number): Lane<Uint8Array> {
    if (isMask(this.operands[argument])) return { values: this.at(argument, col) as Uint8Array, step: 1 };
    return this.#lane(argument, col, toFlags, "a boolean, an array of booleans, perColumn([...]) or a mask");
  }

  /** An operand's numbers for one column as a full array, which is a new one only for a constant. */
  series(argument: string, col: number): Float64Array {
    const { values, step } = this.numbers(argument, col);
    return step === 1 ? values : new Float64Array(this.rows).fill(values[0]!);
  }

  /** Whether anything that serves a column carries the look-ahead mark. */
  looksAheadAt(col: number): boolean {
    return Object.entries(this.operands).some(
      ([argument, value]) => looksAhead(this.at(argument, col)) || (isPerColumn(value) && looksAhead(value)),
    );
  }

  /** Refuses a result, of so many bytes a cell, that a `perColumn` list makes too large. */
  checkRoom(cellBytes: number): void {
    if (this.#widener === undefined) return;
    const argument = `${this.rows} rows × ${this.cols} columns`;
    checkRoom(
      { arrays: cellBytes * this.rows * this.cols },
      { place: this.place, argument, remedy: `Give ${this.#widener} fewer values at a time.` },
    );
  }

  #compute<Column extends object>(compute: (col: number) => Column): Column[] {
    const names = Object.keys(this.operands);
    const lists = Object.values(this.operands).filter(isPerColumn);
    return this.labels.map((_, col) =>
      inheritLookAhead(inheritTiming(compute(col), ...names.map((name) => this.at(name, col))), ...lists),
    );
  }

  /** A result of this shape from one new array for each column, with the operands' look-ahead mark. */
  mapToNumbers(compute: (col: number) => Float64Array): Frame | Float64Array {
    this.checkRoom(8);
    const columns = this.#compute(compute);
    return this.framed ? new Frame(columns, this) : columns[0]!;
  }

  /** The same, for flags. */
  mapToFlags(compute: (col: number) => Uint8Array): Mask | Uint8Array {
    this.checkRoom(1);
    const columns = this.#compute(compute);
    return this.framed ? new Mask(columns, this) : columns[0]!;
  }
}
