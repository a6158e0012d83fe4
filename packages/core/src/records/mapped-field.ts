import { brand, printByToString } from "../brand.js";
import { checkFunction } from "../checks.js";
import { InputError, QuantvineError } from "../errors.js";
import { Frame, type Mask } from "../frame/frame.js";
import { labelText } from "../frame/labels.js";
import { inheritLookAhead, markLookAhead } from "../frame/look-ahead.js";
import { checkProbability, quantileOf } from "../kernels/quantiles.js";
import { reducers, resolveReducer, toResult, varianceOf, type Reducer } from "../kernels/reducers.js";
import { resolveDdof, type DdofOptions } from "../kernels/window.js";
import { formatNumber, shownPositions } from "../text-table.js";
import { choose, type Choice } from "./choose.js";
import { mapFields, pick, pickField, positionsWhere, type Fields } from "./fields.js";
import { Partition, type GroupOptions } from "./partition.js";
import { maskAt, rowsAt, type PlacementOptions } from "./placement.js";
import type { Records } from "./records.js";
import { countValues, describeField } from "./summaries.js";
import type { DescribeOptions, Description, ValueCount, ValueCountOptions } from "./summary-types.js";

type Source = Pick<Records, "length" | "data" | "layout" | "summary"> & { relaid(data: Fields): Source };

/** Options of {@link MappedField.toFrame}. */
export interface FieldFrameOptions extends PlacementOptions {
  /** Combines the values of records that share a row and a column, such as `"sum"`. Without it, those are refused. */
  reduce?: Reducer;
  /** The value where there is no record. Default: NaN. */
  fill?: number;
}

/**
 * One number for each record, which still knows the record's column and rows. Make one with `records.mapField`.
 *
 * A reduction gives one result for each column, or for each group with `{ groupBy }`, and skips NaN. Where there are no
 * values, `count` and `sum` give 0 and the others NaN.
 */
export class MappedField {
  static {
    brand(this.prototype, "mapped field");
    printByToString(this.prototype);
  }

  readonly #records: Source;

  /** @internal Checks nothing. */
  constructor(
    /** The numbers, in the records' order. Treat them as read-only. */
    readonly values: Float64Array,
    records: Source,
  ) {
    this.#records = records;
  }

  /** The number of records. */
  get length(): number {
    return this.values.length;
  }

  #reduce(
    place: string,
    options: GroupOptions,
    reducer: (values: Float64Array, group: number) => number,
    known?: string[],
  ): Float64Array {
    const groups = new Partition(this.#records, options, place, known);
    const results = groups.map((group) => reducer(groups.part(this.values, group), group));
    return inheritLookAhead(results, this.values, this.#records.data.col);
  }

  /**
   * Reduces with a named reducer, or with your own function of the values and the column's or group's position.
   * @example pnl.reduce((values) => values.filter((value) => value > 0).length / values.length);
   */
  reduce(reducer: Reducer<[col: number]>, options: GroupOptions = {}): Float64Array {
    return this.#reduce("reduce", options, resolveReducer(reducer, { place: "reduce", argument: "reducer" }));
  }

  /** The number of values that are not NaN. */
  count(options: GroupOptions = {}): Float64Array {
    return this.#reduce("count", options, reducers.count);
  }

  /** The sum. */
  sum(options: GroupOptions = {}): Float64Array {
    return this.#reduce("sum", options, reducers.sum);
  }

  /** The mean. */
  mean(options: GroupOptions = {}): Float64Array {
    return this.#reduce("mean", options, reducers.mean);
  }

  /** The lowest value. */
  min(options: GroupOptions = {}): Float64Array {
    return this.#reduce("min", options, reducers.min);
  }

  /** The highest value. */
  max(options: GroupOptions = {}): Float64Array {
    return this.#reduce("max", options, reducers.max);
  }

  /** The median. */
  median(options: GroupOptions = {}): Float64Array {
    return this.#reduce("median", options, reducers.median);
  }

  /** The quantile `q`, from 0 to 1, interpolated linearly. */
  quantile(q: number, options: GroupOptions = {}): Float64Array {
    checkProbability(q, "quantile");
    return this.#reduce("quantile", options, (values) => quantileOf(values, q));
  }

  /** The standard deviation, by default of a sample. */
  std(options: GroupOptions & DdofOptions = {}): Float64Array {
    const deviation = (values: Float64Array): number => Math.sqrt(varianceOf(values, resolveDdof(options, "std")));
    return this.#reduce("std", options, deviation, ["ddof"]);
  }

  /** The count, mean, deviation, extremes and quantiles: one record for each column or group. */
  describe(options: DescribeOptions = {}): Records<Description & { col: number }> {
    const groups = new Partition(this.#records, options, "describe", ["quantiles", "ddof"]);
    return this.#records.summary(describeField(this.values, groups, options), groups.labels);
  }

  /** How often each value occurs: a record for each that does, by column or group and then by ascending value. */
  valueCounts(options: ValueCountOptions = {}): Records<ValueCount> {
    const groups = new Partition(this.#records, options, "valueCounts", ["keepNaN"]);
    return this.#records.summary(countValues(this.values, groups, options), groups.labels);
  }

  /** The same records, with a function of each value. */
  map(change: (value: number, position: number) => number | boolean): MappedField {
    const site = { place: "map", argument: "change" };
    checkFunction(change, site);
    const values = this.values.map((value, i) => toResult(change(value, i), site));
    return new MappedField(inheritLookAhead(values, this.values), this.#records);
  }

  #take(positions: Uint32Array): MappedField {
    const data = mapFields(this.#records.data, (field) => pickField(field, positions));
    return new MappedField(pick(this.values, positions), this.#records.relaid(data));
  }

  /** The values that pass a test. */
  filter(keep: (value: number, position: number) => unknown): MappedField {
    checkFunction(keep, { place: "filter", argument: "keep" });
    return this.#take(positionsWhere(this.length, (i) => keep(this.values[i]!, i)));
  }

  #choose(place: string, n: number, choice: Choice, options: GroupOptions): MappedField {
    const chosen = this.#take(choose(new Partition(this.#records, options, place), n, choice, place));
    const { col } = chosen.#records.data;
    if (col && choice !== "first") markLookAhead(col);
    return chosen;
  }

  /** The `n` highest values of each column or group, highest first. NaN is never among them. */
  topN(n: number, options: GroupOptions = {}): MappedField {
    return this.#choose("topN", n, { values: this.values, sign: 1 }, options);
  }

  /** The `n` lowest values of each column or group, lowest first. NaN is never among them. */
  bottomN(n: number, options: GroupOptions = {}): MappedField {
    return this.#choose("bottomN", n, { values: this.values, sign: -1 }, options);
  }

  /** The first `n` values of each column or group, in the records' order. */
  firstN(n: number, options: GroupOptions = {}): MappedField {
    return this.#choose("firstN", n, "first", options);
  }

  /** The last `n` values of each column or group, in the records' order. */
  lastN(n: number, options: GroupOptions = {}): MappedField {
    return this.#choose("lastN", n, "last", options);
  }

  /** A mask that is true at each record's row, whatever its value. */
  toMask(options: PlacementOptions = {}): Mask {
    return maskAt(this.#records, options, "toMask");
  }

  /**
   * A frame with each value at its record's row.
   * @throws {@link QuantvineError} if two records share a row and a column and there is no `reduce`.
   * @example pf.trades.mapField("pnl").toFrame({ at: "exitRow", groupBy: true, reduce: "sum", fill: 0 });
   */
  toFrame(options: FieldFrameOptions = {}): Frame {
    const place = "toFrame";
    const groups = new Partition(this.#records, options, place, ["at", "reduce", "fill"]);
    const { at, reduce, fill = NaN } = options;
    if (typeof fill !== "number")
      throw new InputError({ code: "wrong-type", place, argument: "fill", value: fill, expected: "a number" });
    const reducer = reduce === undefined ? undefined : resolveReducer(reduce, { place, argument: "reduce" });
    const rows = rowsAt(this.#records, at, place);
    const { index } = this.#records.layout!;
    const columns = groups.labels.map((label, group) => {
      const column = new Float64Array(index.length).fill(fill);
      const placed = groups.positions(group).filter((i) => rows[i]! >= 0);
      placed.sort((i, j) => rows[i]! - rows[j]! || i - j);
      for (let start = 0, end = 0; start < placed.length; start = end) {
        const row = rows[placed[start]!]!;
        while (end < placed.length && rows[placed[end]!] === row) end++;
        if (!reducer && end - start > 1) {
          const message = `${place}: ${end - start} records of column ${labelText(label, group)} lie at row ${index.format(row)}. Say how to combine them, as in { reduce: "sum" }.`;
          throw new QuantvineError("ambiguous", message);
        }
        column[row] = reducer ? reducer(pick(this.values, placed.subarray(start, end))) : this.values[placed[start]!]!;
      }
      return column;
    });
    const result = new Frame(columns, { index, labels: groups.labels });
    return inheritLookAhead(result, this.values, this.#records.data.col, rows);
  }

  /** The first and last values. `console.log` shows the same. */
  toString(): string {
    const shown = shownPositions(this.length, 12).map((i) => (i === undefined ? "…" : formatNumber(this.values[i]!)));
    return `Mapped field of ${this.length} [${shown.join(", ")}]`;
  }
}
