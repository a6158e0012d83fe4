// Which split scores which rows, for everything that is estimated on training rows and applied to test rows.
import { InputError, isQuantvineError, type TimeIndex } from "@quantvine/core";
import { brandOf, checkInteger, isArray, isPlainObject, isTable, KeptRows } from "@quantvine/core/internal";
import type { Schedule } from "@quantvine/research";
import { splitRows, type RowRange, type SplitOptions, type Splits } from "@quantvine/splitting";

/** How rows are divided into those to estimate on and those to score. */
export interface CrossValidationOptions {
  /**
   * The options of the `walkForward` splitter, those of any other that `splitter` names, or splits of the same rows.
   * Sizes count the rows that have a price. Default: `{ train: 365, test: 60 }`.
   */
  splits?: Schedule;
  /** How many training rows must have a value. Default: half of them, but no more than 100. */
  minPeriods?: number;
}

export const DEFAULT_SIZES = { train: 365, test: 60 };

/** One split's training rows, and the test rows that no split before it has. */
export interface Fold {
  readonly split: number;
  readonly train: readonly RowRange[];
  readonly test: readonly RowRange[];
  /** How many training rows must have a value. */
  readonly needed: number;
}

export interface Folds {
  readonly folds: readonly Fold[];
  /** False if any split trains on rows later than those that it tests. */
  readonly causal: boolean;
  /** Whether any test range has lost a part of its rows to an earlier split. */
  readonly partlyShared: boolean;
}

function toSplits(given: unknown, index: TimeIndex, place: string): Splits {
  const refusal = (expected: string, got?: string): InputError =>
    new InputError({
      code: "bad-splits",
      place,
      argument: "splits",
      value: given,
      expected,
      got,
      remedy: "Write, for example, splits: { train: 365, test: 60 }.",
    });
  let splits = given as Splits;
  if (isPlainObject(given)) {
    const splitter = given.splitter ?? "walkForward";
    const sizes = splitter === "walkForward" ? DEFAULT_SIZES : {};
    splits = splitRows(index, { ...sizes, ...given, splitter } as SplitOptions);
  } else if (brandOf(given) !== "set of splits") throw refusal("a splitter's options, or splits");
  const dated = splits.index.dated && index.dated;
  if (dated ? !splits.index.equals(index) : splits.index.length !== index.length)
    throw refusal("of the rows of close", "those of other rows");
  if (splits.sets.includes("train") && splits.sets.includes("test")) return splits;
  throw refusal('made of the sets "train" and "test"', splits.sets.join(", "));
}

export function countRows(ranges: readonly RowRange[]): number {
  return ranges.reduce((count, { start, end }) => count + end - start, 0);
}

/** The runs of a range's rows that are not yet `taken`, which it then marks. */
function claim({ start, end }: RowRange, taken: Uint8Array): RowRange[] {
  const runs: RowRange[] = [];
  for (let t = start; t < end; t++) {
    if (taken[t]) continue;
    const first = t;
    while (t < end && !taken[t]) taken[t++] = 1;
    runs.push({ start: first, end: t });
  }
  return runs;
}

/** Splits that were made already, `ranges` and `labelEnds` name rows of the data, where other options count bars. */
function namesRows(given: unknown): boolean {
  return !isPlainObject(given) || given.ranges !== undefined || isArray(given.labelEnds) || isTable(given.labelEnds);
}

/** The splits of the kept rows; undefined if a halt leaves one of them an empty set, which no splitter gives. */
function ownSplits(rows: KeptRows, index: TimeIndex, given: unknown, place: string): Splits | undefined {
  try {
    return toSplits(given, rows.index(index), place);
  } catch (error) {
    if (!rows.all && isQuantvineError(error) && error.code === "invalid-split") return undefined;
    throw error;
  }
}

/** Each split's training and test ranges, as positions among the kept rows. */
function setsOn(
  rows: KeptRows,
  index: TimeIndex,
  given: unknown,
  place: string,
): { causal: boolean; sets: Omit<Fold, "needed">[] } {
  const own = namesRows(given) ? undefined : ownSplits(rows, index, given, place);
  const splits = own ?? toSplits(given, index, place);
  const position = (row: number): number => (own ? row : rows.countBefore(row));
  const move = (ranges: readonly RowRange[]): RowRange[] =>
    ranges.map(({ start, end }) => ({ start: position(start), end: position(end) }));
  return {
    causal: splits.causal,
    sets: splits
      .toArray()
      .map(({ number, sets }) => ({ split: number, train: move(sets.train!), test: move(sets.test!) })),
  };
}

interface FoldRequest {
  /** That of all the rows. */
  readonly index: TimeIndex;
  readonly options: CrossValidationOptions;
  /** The fewest values that the caller can estimate from. */
  readonly least: number;
  readonly place: string;
}

/** A row that several splits test goes to the first, so that new rows at the end of the data change no earlier score. */
function divide(rows: KeptRows, request: FoldRequest): Folds {
  const { index, options, least, place } = request;
  const { splits: given = {}, minPeriods } = options;
  const { causal, sets } = setsOn(rows, index, given, place);
  const longest = sets.reduce((most, { train }) => Math.max(most, countRows(train)), 0);
  checkInteger(longest, { place, argument: "the number of training rows", min: least, remedy: "Train on more." });
  if (minPeriods !== undefined) {
    const remedy = "It counts the rows of one training set.";
    checkInteger(minPeriods, { place, argument: "minPeriods", min: least, max: longest, remedy });
  }
  const taken = new Uint8Array(rows.length);
  let partlyShared = false;
  const folds = sets.map(({ split, train, test }) => ({
    split,
    train,
    test: test.flatMap((range) => {
      const runs = claim(range, taken);
      partlyShared ||= runs.length > 0 && countRows(runs) < range.end - range.start;
      return runs;
    }),
    needed: minPeriods ?? Math.max(least, Math.min(100, Math.ceil(countRows(train) / 2))),
  }));
  return { folds: folds.filter(({ test }) => test.length > 0), causal, partlyShared };
}

/**
 * The folds of some of an index's rows, as positions among those. Too few for any, as after a late listing, are an
 * error only if all the rows would be too few as well.
 */
export function foldsOf(rows: KeptRows, request: FoldRequest): Folds {
  if (rows.all) return divide(rows, request);
  try {
    if (rows.length > 0) return divide(rows, request);
  } catch (error) {
    if (!isQuantvineError(error) || !["no-splits", "out-of-range"].includes(error.code)) throw error;
  }
  return { ...divide(new KeptRows(rows.total), request), folds: [] };
}

/** A copy of some ranges of rows, end to end. */
export function gather(values: Float64Array, ranges: readonly RowRange[]): Float64Array {
  const gathered = new Float64Array(countRows(ranges));
  let filled = 0;
  for (const { start, end } of ranges) {
    gathered.set(values.subarray(start, end), filled);
    filled += end - start;
  }
  return gathered;
}
