import { InputError, restoreSettings, type Layout, type Warning } from "@quantvine/core";
import {
  checkChoice,
  checkInteger,
  checkOptions,
  isPlainObject,
  Records,
  withWarnings,
  type FieldData,
  type Grid,
} from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import type { Params } from "../strategies/strategy.js";
import { sweptNames } from "./combinations.js";
import type { SweepContext } from "./context.js";
import { warningsOfTrials } from "./warnings.js";

/** One backtest of a sweep: its symbol, its parameters and its metrics. */
export type SweepRow<P = Params, M extends string = string> = {
  /** The symbol, or `"universe"` for a strategy that trades them all. */
  symbol: string;
} & P &
  Record<M, number>;

const knownWarnings = new WeakMap<object, readonly Warning[]>();

/** A sweep's figures: one row for each symbol and combination, in the order of the grid. */
export class SweepResults<Row extends object = SweepRow> extends Records<Row> {
  /** @internal Each row's position among all the backtests that were run; `"mixed"` once other rows have joined them. */
  origin: Uint32Array | "all" | "mixed" = "all";

  /** @internal */
  constructor(
    data: Readonly<Record<string, FieldData>>,
    /** @internal */
    readonly context: SweepContext,
    /** @internal What befell each of the backtests that were run. */
    readonly mishaps: Uint8Array,
  ) {
    super(data);
  }

  /** @internal */
  protected override take(positions: ArrayLike<number>): this {
    const { origin } = this;
    const taken = super.take(positions);
    if (origin === "all") taken.origin = Uint32Array.from(positions);
    else if (origin !== "mixed") taken.origin = Uint32Array.from(positions, (position) => origin[position]!);
    return taken;
  }

  /** @internal */
  override relaid(data: Readonly<Record<string, FieldData>>, layout?: Layout, context?: object): this {
    return super.relaid(data, layout, { ...context, origin: "mixed" });
  }

  /** How many backtests the sweep ran, however these rows have been filtered since. */
  get trials(): number {
    return this.context.combinations.length * this.context.backtester.subjects.length;
  }

  /** The strategy's name. */
  get strategy(): string {
    return this.context.backtester.strategy.name;
  }

  /** The names of the parameters that had more than one value. */
  get swept(): string[] {
    return sweptNames(this.context.grid);
  }

  /** The names of the metrics. */
  get metrics(): string[] {
    return this.context.metrics.map((metric) => metric.name);
  }

  /**
   * What makes these rows doubtful: their prices, and accounts that were ruined, liquidated or had orders rejected. They
   * are worked out when they are read, for just the rows that are here.
   */
  get warnings(): readonly Warning[] {
    const { context, mishaps, origin } = this;
    if (!knownWarnings.has(this)) {
      // Rows that were stacked no longer say which backtests they are.
      const trials = typeof origin !== "string" ? origin : origin === "all" ? this.positions() : undefined;
      knownWarnings.set(
        this,
        restoreSettings(context.settings, () => warningsOfTrials(context, trials, mishaps)),
      );
    }
    return knownWarnings.get(this)!;
  }

  /** The first and last rows as a table, and then any warnings. `console.log` shows the same. */
  override toString(): string {
    return withWarnings(super.toString(), this.warnings);
  }

  /**
   * The best rows by one of the metrics, best first, with NaN last.
   * @param options.count Default: all of them.
   * @example results.best("sharpeRatio", { count: 10 });
   */
  best(metric: keyof Row & string, options: { count?: number } = {}): this {
    checkChoice(metric, this.metrics, { place: "best", argument: "metric", remedy: "Ask sweep for it in metrics." });
    checkOptions(options, ["count"], "best");
    if (options.count !== undefined) checkInteger(options.count, { place: "best", argument: "count", min: 0 });
    const { better } = this.context.metrics.find(({ name }) => name === metric)!;
    return this.sortBy(metric, { descending: better === "higher" }).slice(0, options.count);
  }

  private locate(row: number | Partial<Row>, place: string): [subject: number, values: Params] {
    const { backtester, grid } = this.context;
    if (!isPlainObject(row))
      checkInteger(row, {
        place,
        argument: "row",
        min: -this.length,
        below: this.length,
        remedy: "Pass a row's position, or the row itself.",
      });
    const given = (typeof row === "number" ? this.at(row) : row) as Params;
    checkOptions(given, this.fields, place, "row");
    const only = (name: string, values: readonly unknown[]): unknown => {
      if (name in given || values.length === 1) return name in given ? given[name] : values[0];
      throw new InputError({
        code: "missing-option",
        place,
        argument: `row.${name}`,
        value: undefined,
        expected: "given, as the sweep had several",
      });
    };
    const symbol = only("symbol", backtester.subjects);
    checkChoice(symbol, backtester.subjects, { place, argument: "row.symbol" });
    return [
      backtester.subjects.indexOf(symbol),
      Object.fromEntries(grid.names.map((name, axis) => [name, only(name, grid.values[axis]!)])),
    ];
  }

  /**
   * Runs one row again, for its orders, trades and value, under the settings that the sweep had. It has all the data's
   * rows, without prices on those that its symbol lacks.
   * @param row Its position in these results, the row itself, or just its symbol and parameters.
   * @example results.best("sharpeRatio").portfolio(0).stats();
   */
  portfolio(row: number | Partial<Row>): Portfolio {
    const { backtester, settings } = this.context;
    const [subject, values] = this.locate(row, "portfolio");
    return restoreSettings(settings, () => backtester.onDataRows(subject, backtester.portfolio(subject, values)));
  }

  /** Buying and holding a row's symbol, or the universe in equal parts, at that row's costs. */
  holding(row: number | Partial<Row>): Portfolio {
    const { backtester, settings } = this.context;
    const [subject, values] = this.locate(row, "holding");
    return restoreSettings(settings, () => backtester.onDataRows(subject, backtester.holding(subject, values)));
  }
}

/** The fields that say which backtest each row is: every combination on the first subject, then on the second, and so on. */
export function keyFields(
  subjects: readonly string[],
  grid: Grid,
  combinations: Float64Array,
): Record<string, FieldData> {
  const count = combinations.length;
  const rows = subjects.length * count;
  const codesFor = (values: readonly unknown[]): Uint8Array | Uint32Array =>
    values.length <= 256 ? new Uint8Array(rows) : new Uint32Array(rows);
  const symbols = codesFor(subjects);
  subjects.forEach((_, subject) => symbols.fill(subject, subject * count, (subject + 1) * count));

  let stride = grid.size;
  const params = grid.values.map((values, axis): [string, FieldData] => {
    stride /= values.length;
    const numeric = values.every((value) => typeof value === "number");
    const column = numeric ? new Float64Array(rows) : codesFor(values);
    for (let row = 0; row < rows; row++) {
      const position = Math.floor(combinations[row % count]! / stride) % values.length;
      column[row] = numeric ? values[position]! : position;
    }
    return [grid.names[axis]!, column instanceof Float64Array ? column : { codes: column, values }];
  });
  return { symbol: { codes: symbols, values: subjects }, ...Object.fromEntries(params) };
}
