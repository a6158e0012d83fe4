import { brand, brandOf, printByToString } from "../brand.js";
import { checkBoolean, checkChoice, checkFunction, checkOptions, type Site } from "../checks.js";
import { InputError, showValue } from "../errors.js";
import type { Layout, Mask } from "../frame/frame.js";
import { labelText, type Label } from "../frame/labels.js";
import { inheritLookAhead, markLookAhead } from "../frame/look-ahead.js";
import { toResult } from "../kernels/reducers.js";
import { checkRoom } from "../memory.js";
import { resolveColumns, type ColumnSelector } from "../reshape/select.js";
import { formatNumber, shownPositions, textTable } from "../text-table.js";
import { TimeIndex } from "../time/time-index.js";
import { choose, type Choice } from "./choose.js";
import { mapContext } from "./context.js";
import { recordsToCsv } from "./csv.js";
import { isRowField, mapFields, pickField, positionsWhere, type FieldData } from "./fields.js";
import { MappedField } from "./mapped-field.js";
import { Partition, type GroupOptions } from "./partition.js";
import { maskAt, requireColumns, type PlacementOptions } from "./placement.js";
import { countValues } from "./summaries.js";
import type { ValueCount, ValueCountOptions } from "./summary-types.js";

export type { CodedField, FieldData } from "./fields.js";

/** What {@link Records.field} returns for a field of type `T`. */
export type FieldValues<T> = [T] extends [number] ? Float64Array : T[];

/** A numeric field by name, or a function that gives a number for each record. True counts as 1. */
export type FieldSource<Row> = (keyof Row & string) | ((record: Row, position: number) => number | boolean);

/**
 * Events, such as orders, trades, ranges or sweep results, stored as one typed column for each field. They never
 * change: each method returns new records of the same class.
 */
export class Records<Row extends object = Record<string, unknown>> implements Iterable<Row> {
  static {
    brand(this.prototype, "set of records");
    printByToString(this.prototype);
  }

  /** The number of records. */
  readonly length: number;

  /** @internal Checks nothing. Every field has the same length. */
  constructor(
    /** @internal */
    readonly data: Readonly<Record<string, FieldData>>,
    /** The rows and columns that a `col` field, and fields named `row` or `…Row`, point into. */
    readonly layout?: Layout,
  ) {
    const first = Object.values(data)[0];
    this.length = first === undefined ? 0 : (first instanceof Float64Array ? first : first.codes).length;
  }

  /** The names of the fields. */
  get fields(): (keyof Row & string)[] {
    return Object.keys(this.data) as (keyof Row & string)[];
  }

  /** One field of every record. Numbers come as the stored `Float64Array`, not a copy; the rest as a new array. */
  field<Name extends keyof Row & string>(name: Name): FieldValues<Row[Name]> {
    checkChoice(name, this.fields, { place: "field", argument: "name" });
    const data = this.data[name]!;
    return (data instanceof Float64Array ? data : Array.from(data.codes, (code) => data.values[code])) as FieldValues<
      Row[Name]
    >;
  }

  /** One record as a new object, counted from the end if negative; undefined past either end. */
  at(position: number): Row | undefined {
    const i = position < 0 ? position + this.length : position;
    if (!(Number.isInteger(i) && i >= 0 && i < this.length)) return undefined;
    const row: Record<string, unknown> = {};
    for (const name in this.data) {
      const data = this.data[name]!;
      row[name] = data instanceof Float64Array ? data[i] : data.values[data.codes[i]!];
    }
    return row as Row;
  }

  /** Each record as a new object. */
  *[Symbol.iterator](): Iterator<Row> {
    for (let i = 0; i < this.length; i++) yield this.at(i)!;
  }

  /** All the records as plain objects. */
  toArray(): Row[] {
    // An object takes a word for each field, and a number that is not a small integer takes two more.
    const sample = Object.values(this.at(this.length >> 1) ?? {});
    const rowBytes = sample.reduce(
      (sum: number, value) => sum + (typeof value === "number" && value !== (value | 0) ? 24 : 8),
      48,
    );
    const remedy = "Loop over the records, read whole columns with field(), or take a slice() first.";
    checkRoom(
      { objects: rowBytes * this.length },
      { place: "toArray", argument: `${this.length} records as objects`, remedy },
    );
    return Array.from({ length: this.length }, (_, i) => this.at(i)!);
  }

  /** The same as {@link toArray}, for `JSON.stringify`. */
  toJSON(): Row[] {
    return this.toArray();
  }

  /**
   * A sibling with other fields or another layout. It keeps the class and every other own property, so a subclass
   * holds its context in ordinary properties and caches nothing in them. Where columns are selected or stacked, a
   * property that is a frame or a perColumn list of the layout's shape follows them; no other context does.
   * @internal
   */
  protected rebuild(data: Readonly<Record<string, FieldData>>, layout = this.layout): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this, new Records(data, layout));
  }

  /**
   * The records at these positions, which must be in range, in this order.
   * @internal
   */
  protected take(positions: ArrayLike<number>): this {
    return this.rebuild(mapFields(this.data, (field) => pickField(field, positions)));
  }

  /** @internal A sibling with some of its context replaced too. */
  relaid(data: Readonly<Record<string, FieldData>>, layout?: Layout, context?: object): this {
    return Object.assign(this.rebuild(data, layout), context);
  }

  /**
   * `0, 1, 2, …`, one for each record.
   * @internal
   */
  protected positions(): Uint32Array {
    return new Uint32Array(this.length).map((_, i) => i);
  }

  /**
   * The records that pass a test.
   * @example pf.trades.filter((trade) => trade.pnl > 0);
   */
  filter(keep: (record: Row, position: number) => unknown): this {
    checkFunction(keep, { place: "filter", argument: "keep" });
    return this.take(this.positions().filter((i) => keep(this.at(i)!, i)));
  }

  /** The records from `start` up to `end`, as `Array.slice` counts them. */
  slice(start?: number, end?: number): this {
    return this.take(this.positions().subarray(start, end));
  }

  /**
   * The records in order of one field. Ties keep their order, and NaN comes last in either direction.
   * @example results.sortBy("sharpeRatio", { descending: true });
   */
  sortBy(name: keyof Row & string, options: { descending?: boolean } = {}): this {
    checkChoice(name, this.fields, { place: "sortBy", argument: "name" });
    checkOptions(options, ["descending"], "sortBy");
    const { descending = false } = options;
    checkBoolean(descending, { place: "sortBy", argument: "descending" });
    const keys = this.field(name) as ArrayLike<number>;
    const sign = descending ? -1 : 1;
    const compare = (i: number, j: number): number => {
      const a = keys[i]!;
      const b = keys[j]!;
      return a < b ? -sign : a > b ? sign : Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || i - j;
    };
    return this.take(this.positions().sort(compare));
  }

  /**
   * The records of some columns, which are renumbered in the order given. A key may fit several columns.
   * @example pf.trades.select("BTC"); pf.trades.select([{ fast: 10 }, { fast: 20 }]);
   */
  select(which: ColumnSelector): this {
    const { layout: whole, cols } = requireColumns(this, "select");
    const chosen = new Set(resolveColumns(whole.labels, which, "select"));
    const renumbered = new Map(Array.from(chosen, (col, position) => [col, position]));
    const layout = { index: whole.index, labels: Array.from(chosen, (col) => whole.labels[col]!) };
    const { data } = this.take(positionsWhere(this.length, (i) => chosen.has(cols[i]!)));
    const col = (data.col as Float64Array).map((old) => renumbered.get(old)!);
    const context = mapContext(this, layout, (parts) => Array.from(chosen, (old) => parts[old]));
    return this.relaid({ ...data, col: inheritLookAhead(col, cols) }, layout, context);
  }

  /** The label of each column or group, in the order in which reductions give their results. */
  groupLabels(options: GroupOptions = {}): readonly Label[] {
    return new Partition(this, options, "groupLabels").labels;
  }

  /** The number of records in each column or group. */
  count(options: GroupOptions = {}): Float64Array {
    const groups = new Partition(this, options, "count");
    const counts = groups.map((group) => groups.size(group));
    return inheritLookAhead(counts, this.data.col);
  }

  /** How often each value of a field, numeric or not, occurs: by column or group, and then by ascending value. */
  valueCounts<Name extends keyof Row & string>(
    name: Name,
    options: ValueCountOptions = {},
  ): Records<Omit<ValueCount, "value"> & { value: Row[Name] }> {
    checkChoice(name, this.fields, { place: "valueCounts", argument: "name" });
    const groups = new Partition(this, options, "valueCounts", ["keepNaN"]);
    return this.summary(countValues(this.data[name]!, groups, options), groups.labels);
  }

  /** @internal Plain records about these ones, whose `col` points into `labels`. */
  summary<Figures extends object>(
    data: Readonly<Record<string, FieldData>>,
    labels: readonly Label[],
  ): Records<Figures> {
    for (const field of Object.values(data)) inheritLookAhead(field, this.data.col);
    return new Records<Figures>(data, { index: this.layout?.index ?? new TimeIndex(0), labels });
  }

  /**
   * One number for each record, to reduce by column or group or to lay out as a frame.
   * @example pf.trades.mapField("pnl").mean({ groupBy: "symbol" });
   * @example pf.trades.mapField((trade) => trade.pnl > 0).mean(); // the share of winners
   */
  mapField(source: FieldSource<Row>): MappedField {
    return new MappedField(numbersOf(this, source, { place: "mapField", argument: "source" }), this);
  }

  /**
   * Up to `n` records of each column or group. A choice that depends on later records marks them as looking ahead.
   * @internal
   */
  protected choose(place: string, n: number, choice: Choice, options: GroupOptions): this {
    const chosen = this.take(choose(new Partition(this, options, place), n, choice, place));
    if (chosen.data.col && choice !== "first") markLookAhead(chosen.data.col);
    return chosen;
  }

  /**
   * The `n` records of each column or group with the highest value, highest first. NaN is never among them.
   * @example results.topN(3, "sharpeRatio", { groupBy: "symbol" });
   */
  topN(n: number, by: FieldSource<Row>, options: GroupOptions = {}): this {
    return this.choose("topN", n, { values: numbersOf(this, by, { place: "topN", argument: "by" }), sign: 1 }, options);
  }

  /** The `n` records of each column or group with the lowest value, lowest first. NaN is never among them. */
  bottomN(n: number, by: FieldSource<Row>, options: GroupOptions = {}): this {
    const values = numbersOf(this, by, { place: "bottomN", argument: "by" });
    return this.choose("bottomN", n, { values, sign: -1 }, options);
  }

  /** The first `n` records of each column or group, in their present order. */
  firstN(n: number, options: GroupOptions = {}): this {
    return this.choose("firstN", n, "first", options);
  }

  /** The last `n` records of each column or group, in their present order. */
  lastN(n: number, options: GroupOptions = {}): this {
    return this.choose("lastN", n, "last", options);
  }

  /**
   * A mask that is true at each record's row.
   * @example pf.trades.toMask({ at: "entryRow" });
   */
  toMask(options: PlacementOptions = {}): Mask {
    return maskAt(this, options, "toMask");
  }

  /**
   * The records as CSV, with numbers in full and NaN as an empty cell. Text that a spreadsheet would run as a formula
   * gets a leading apostrophe.
   * @param options.readable Write columns by name and rows as ISO times, not as positions. Default: `true`.
   */
  toCsv(options: { readable?: boolean } = {}): string {
    checkOptions(options, ["readable"], "toCsv");
    const { readable = true } = options;
    checkBoolean(readable, { place: "toCsv", argument: "readable" });
    return recordsToCsv(this, readable);
  }

  /** The first and last records as a table, with rows as times and columns as names. `console.log` shows the same. */
  toString(): string {
    const { layout, fields } = this;
    const show = (name: string, value: unknown): string => {
      if (typeof value !== "number") return typeof value === "string" ? value : showValue(value);
      if (layout && name === "col") return labelText(layout.labels[value] ?? {}, value);
      return layout && isRowField(name) && value >= 0 ? layout.index.format(value) : formatNumber(value);
    };
    const body = shownPositions(this.length, 20).map((i) => {
      const row = i === undefined ? undefined : this.at(i)!;
      return fields.map((name) => (row ? show(name, row[name]) : "…"));
    });
    return `${this.length} record${this.length === 1 ? "" : "s"}\n${textTable([fields, ...body], 0)}`;
  }
}

function numbersOf<Row extends object>(records: Records<Row>, source: FieldSource<Row>, site: Site): Float64Array {
  if (typeof source === "function") return Float64Array.from(records, (record, i) => toResult(source(record, i), site));
  checkChoice(source, records.fields, site);
  const field = records.data[source]!;
  if (field instanceof Float64Array) return field;
  const { codes, values } = field;
  if (codes.every((code) => typeof values[code] === "number" || typeof values[code] === "boolean"))
    return Float64Array.from(codes, (code) => Number(values[code]));
  const remedy = `Count its values with valueCounts("${source}"), or pass a function of the record.`;
  throw new InputError({ ...site, code: "wrong-type", value: source, expected: "a numeric field", remedy });
}

/** Whether a value is a set of {@link Records}, from any installed copy. */
export function isRecords(value: unknown): value is Records {
  return brandOf(value) === "set of records";
}
