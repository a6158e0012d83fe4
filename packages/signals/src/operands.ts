import { InputError, isFrame, type Frame, type IndexLike, type PerColumn, type TimeIndex } from "@quantvine/core";
import { checkDated, isArray, isTable, isTimeIndex, toIndex, type Broadcast } from "@quantvine/core/internal";

/** Entry and exit signals of one shape: masks if any argument had columns, and otherwise bare arrays. */
export interface SignalPair<Flags> {
  /** True where a position is to be opened. */
  entries: Flags;
  /** True where it is to be closed. */
  exits: Flags;
}

/** The types among some options' values, for deciding whether a result has columns. A grid gives it some. */
export type Widening<Options> = Options extends { grid: object } ? PerColumn<number> : Options[keyof Options];

/** Options whose own types are kept, and in which the compiler still refuses an unknown key. */
export type Exactly<Options, Known> = Options & Record<Exclude<keyof Options, keyof Known>, never>;

/** An operand's flags for one column as a full array, which is a new one only for a constant. */
export function flagSeries(shape: Broadcast, argument: string, col: number): Uint8Array {
  const { values, step } = shape.flags(argument, col);
  return step === 1 ? values : new Uint8Array(shape.rows).fill(values[0]!);
}

function firstOutside(values: Float64Array, min: number, max: number): number {
  for (let row = 0; row < values.length; row++) if (values[row]! < min || values[row]! > max) return row;
  return -1;
}

/** Refuses the first number of an operand outside `min` to `max`, and names its row if the operand has rows. NaN passes. */
export function checkEach(
  shape: Broadcast,
  argument: string,
  { min = -Infinity, max = Infinity }: { min?: number; max?: number },
  expected: string,
  remedy?: string,
): void {
  let checked: Float64Array | undefined;
  for (let col = 0; col < shape.cols; col++) {
    const { values, step } = shape.numbers(argument, col);
    if (values === checked) continue;
    checked = values;
    const row = firstOutside(values, min, max);
    if (row !== -1) {
      const column = isTable(shape.operands[argument]) ? `.column(${col})` : "";
      const element = step === 1 ? `${argument}${column}[${row}]` : argument;
      const { place } = shape;
      throw new InputError({ code: "out-of-range", place, argument: element, value: values[row], expected, remedy });
    }
  }
}

/** Whether a value has rows: an array, a frame or a mask. */
export function hasRows(value: unknown): boolean {
  return isArray(value) || isTable(value);
}

/** Runs a kernel that makes entries and exits for each column, and gives both the shape and the look-ahead mark. */
export function mapToPair(shape: Broadcast, compute: (col: number) => SignalPair<Uint8Array>): SignalPair<unknown> {
  shape.checkRoom(2);
  const columns = shape.labels.map((_, col) => compute(col));
  return {
    entries: shape.mapToFlags((col) => columns[col]!.entries),
    exits: shape.mapToFlags((col) => columns[col]!.exits),
  };
}

/** The rows of a frame, an index or a list of times, which must have times. */
export function datedIndex(x: IndexLike | Frame, place: string): TimeIndex {
  const site = { place, argument: "index" };
  if (!isFrame(x) && !isTimeIndex(x) && !isArray(x)) {
    const remedy = "Pass the index of the data or the bars, or one of their frames.";
    throw new InputError({ ...site, code: "wrong-type", value: x, expected: "an index, times or a frame", remedy });
  }
  const index = isFrame(x) ? x.index : toIndex(x, undefined, place);
  checkDated(index, site);
  return index;
}
