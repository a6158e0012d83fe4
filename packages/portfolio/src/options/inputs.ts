import { InputError, looksAhead, type TimeIndex } from "@quantvine/core";
import { Broadcast, checkChoice, isPerColumn, isTable, labelText } from "@quantvine/core/internal";
import { Lane } from "./lane.js";
import type { Rule } from "./rules.js";

/** A run's options that vary by row or column, brought to one shape and checked value by value. */
export class Inputs {
  readonly shape: Broadcast;
  readonly #checked = new Map<string, { rule: Rule; lane: Lane }>();

  /** @param firstRow How many rows an earlier run holds. Lanes count rows from its start. */
  constructor(
    readonly place: string,
    readonly operands: Readonly<Record<string, unknown>>,
    readonly firstRow: number,
    index?: TimeIndex,
  ) {
    this.shape = new Broadcast(place, operands);
    if (!index) return;
    if (index.length !== this.shape.rows || (this.shape.index.dated && !index.equals(this.shape.index))) {
      const problem = { code: "shape-mismatch", place, argument: "index", value: index, got: `${index.length} times` };
      throw new InputError({
        ...problem,
        expected: `the times of the ${this.shape.rows} rows`,
        remedy: "Frames bring their own index.",
      });
    }
    this.shape.index = index;
  }

  has(name: string): boolean {
    return this.operands[name] !== undefined;
  }

  /** Whether an option has a value of its own for each column. */
  isWide(name: string): boolean {
    const operand = this.operands[name];
    return isPerColumn(operand) ? operand.values.length > 1 : isTable(operand) && operand.cols > 1;
  }

  /** `close at row 12 (2024-01-17) of column BTC`. */
  locate(name: string, row: number, col: number): string {
    const { index, labels, framed } = this.shape;
    return `${name} at row ${row}${index.dated ? ` (${index.format(row)})` : ""}${framed ? ` of column ${labelText(labels[col]!, col)}` : ""}`;
  }

  refuse(argument: string, value: unknown, { expected, remedy }: Omit<Rule, "accepts">): never {
    throw new InputError({
      code: typeof value === "number" ? "out-of-range" : "wrong-type",
      place: this.place,
      argument,
      value,
      expected,
      remedy,
    });
  }

  /** @param mayLack Whether an array may hold NaN on a row, although the rule takes none. */
  lane(name: string, col: number, rule: Rule, mayLack?: (row: number) => boolean): Lane {
    const known = this.#checked.get(name);
    if (known?.rule === rule) return known.lane;
    let lacks = false;
    const operand = this.operands[name];
    const { values, step } = this.shape.numbers(name, col);
    for (let row = 0; row < values.length; row++) {
      if (rule.accepts(values[row]!)) continue;
      if (step === 1 && Number.isNaN(values[row]) && mayLack?.(row) && (lacks = true)) continue;
      const column = isPerColumn(operand) ? ` of column ${labelText(this.shape.labels[col]!, col)}` : "";
      this.refuse(step === 1 ? this.locate(name, row, col) : name + column, values[row], rule);
    }
    const lane = step === 1 ? new Lane(NaN, values, this.firstRow) : new Lane(values[0]!);
    if (!lacks && !this.isWide(name)) this.#checked.set(name, { rule, lane });
    return lane;
  }

  /** A number that may differ by column, but not by row. */
  constant(name: string, col: number, rule: Rule): number {
    const { constant, values } = this.lane(name, col, rule);
    return values ? this.refuse(name, this.operands[name], { expected: "a number or perColumn([...])" }) : constant;
  }

  choice<const T>(name: string, col: number, choices: readonly T[], fallback: T): T {
    if (!this.has(name)) return fallback;
    const value = this.shape.at(name, col);
    checkChoice(value, choices, { place: this.place, argument: name });
    return value;
  }

  refuseLookAhead(): void {
    for (const argument in this.operands) {
      if (!looksAhead(this.operands[argument])) continue;
      throw new InputError({
        code: "look-ahead",
        place: this.place,
        argument,
        value: this.operands[argument],
        expected: "made from past rows only",
        got: "values that look ahead: from labels, or from slower bars put on these rows before they ended",
        remedy:
          "Bring slower bars here with upsample(), not align() or reindex(). If you built them by hand of values that are known when their period starts, such as shifted ones, build them on the times alone: frame(values, { index: slow.index.times, zone: slow.index.zone }). In place of labels, trade a model's predictions. To see what perfect foresight would earn, pass allowLookAhead: true.",
      });
    }
  }
}
