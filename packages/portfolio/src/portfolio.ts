import {
  findDrawdowns,
  InputError,
  perColumn,
  type ColumnKey,
  type Drawdowns,
  type Frame,
  type GroupBy,
  type Label,
  type Records,
  type TimeIndex,
  type Warning,
} from "@quantvine/core";
import {
  brand,
  brandOf,
  checkOptions,
  Frame as FrameClass,
  isPlainObject,
  printByToString,
} from "@quantvine/core/internal";
import {
  makeCashFlows,
  makeHistory,
  makeOrders,
  makeUnfilled,
  type CashFlow,
  type FilledOrder,
  type HistoryEntry,
  type UnfilledCount,
} from "./analysis/events.js";
import { benchmarkReturnsOf, benchmarkValueOf, isFlatOutside } from "./analysis/benchmark.js";
import { ownViewOf, ratesOf } from "./analysis/own-view.js";
import { makePending, type PendingOrder } from "./analysis/pending.js";
import { regroup, resample, select, stack } from "./analysis/reshape.js";
import { addBalance, addWorth, fillEquity, fillReturns, fillValue, forEachHolding } from "./analysis/series.js";
import { makeTrades, type Trades } from "./analysis/trades.js";
import { weightsOf } from "./analysis/weights.js";
import type { Assumptions } from "./book/assumptions.js";
import { booksOf, startRowOf, type Book, type Results } from "./book/book.js";
import { measureGroups } from "./metrics/measure.js";
import type { Metric } from "./metrics/metric.js";
import { metrics, type MetricName } from "./metrics/registry.js";
import { makeStats, type Stats } from "./metrics/stats.js";
import { steadyRate } from "./options/risk-free.js";
import { decodeResults, encodeResults, type SavedPortfolio } from "./saved/saved.js";
import { warningsOf } from "./warnings/of-run.js";

/**
 * The result of a simulation. It keeps the orders and shares the prices; everything else is derived when asked for.
 *
 * Records, `holdings` and `weights` are by column. Every other series and figure is by group, and without grouping each column is
 * a group of its own. Series are taken at each bar's close, with a missing close carried forward.
 */
export class Portfolio {
  static {
    brand(this.prototype, "portfolio");
    printByToString(this.prototype);
  }

  #records: Record<string, unknown> | undefined;

  /** @internal */
  constructor(
    /** @internal Only this package reads it, through `resultsOf`. */
    private readonly results: Results,
  ) {}

  #once<T>(name: string, make: (results: Results) => T): T {
    return ((this.#records ??= {})[name] ??= make(this.results)) as T;
  }

  #byGroup(make: (books: Book[], out: Float64Array) => Float64Array | undefined): Frame {
    const { index, groups } = this.results;
    const columns = groups.map((_, group) => {
      const out = new Float64Array(index.length);
      return make(booksOf(this.results, group), out) ?? out;
    });
    return new FrameClass(columns, { index, labels: this.groups });
  }

  /** The rows. */
  get index(): TimeIndex {
    return this.results.index;
  }

  /** Each column's label. */
  get labels(): readonly Label[] {
    return this.results.labels;
  }

  /** Each group's label; the columns' own where they are not grouped. */
  get groups(): readonly Label[] {
    return this.results.groups.map((group) => group.label);
  }

  /**
   * The rows in a year that annual figures assume; NaN for undated prices unless it was given. Where accounts have
   * different calendars, `stats()` gives each one's own.
   */
  get periodsPerYear(): number {
    return this.#once("periodsPerYear", (results) => ownViewOf(results, results.books).periodsPerYear);
  }

  /** The annual rate that its Sharpe ratio, Sortino ratio and alpha are measured above; of a series, the average. */
  get riskFreeRate(): number {
    const { results } = this;
    if (results.books.every(({ riskFreeRates }) => !riskFreeRates)) return results.riskFreeRate;
    return steadyRate(ratesOf(ownViewOf(results, results.books).books, results)!);
  }

  /** What makes the figures doubtful: ruin, liquidations, orders that were not filled as asked, delistings, bars that could not say what came first, unadjusted prices, jumps, mixed calendars. */
  get warnings(): readonly Warning[] {
    return this.#once("warnings", warningsOf);
  }

  /** The fills, costs, sides, leverage, stops and prices that it was simulated with; for a continued run, those of its last part. */
  get assumptions(): Required<Assumptions> {
    return this.results.assumptions;
  }

  /** The closes that the columns were simulated on. */
  get close(): Frame {
    const columns: Float64Array[] = [];
    for (const book of this.results.books)
      book.cols.forEach((col, member) => (columns[col] = book.columns[member]!.market.close));
    return new FrameClass(columns, this.results);
  }

  /** The filled orders, account by account, in the order in which they ran. */
  get orders(): Records<FilledOrder> {
    return this.#once("orders", makeOrders);
  }

  /** One trade for each order that reduced a position, at the average entry price, and one for each position still open. */
  get trades(): Trades {
    return this.#once("trades", (results) => makeTrades(results, "exit"));
  }

  /** The same as {@link trades}. */
  get exitTrades(): Trades {
    return this.trades;
  }

  /** One trade for each order that opened or added to a position, closed at the average of that position's exits. */
  get entryTrades(): Trades {
    return this.#once("entryTrades", (results) => makeTrades(results, "entry"));
  }

  /** One trade for each position, from flat to flat. */
  get positions(): Trades {
    return this.#once("positions", (results) => makeTrades(results, "position"));
  }

  /** The orders, each with the position that it left and the profit that it realised. */
  get tradeHistory(): Records<HistoryEntry> {
    return this.#once("tradeHistory", makeHistory);
  }

  /** Deposits, earnings, dividends, funding and interest. */
  get cashFlows(): Records<CashFlow> {
    return this.#once("cashFlows", makeCashFlows);
  }

  /** How many signals and orders were ignored, rejected, cut, cancelled or left waiting, by column and reason. */
  get unfilled(): Records<UnfilledCount> {
    return this.#once("unfilled", makeUnfilled);
  }

  /** The orders that wait for the next bar: those decided on the last one, resting ones, and what is left of cut ones. */
  get pending(): Records<PendingOrder> {
    return this.#once("pending", makePending);
  }

  /**
   * Each fall from a peak, a loss on the first bar included. With deposits, it is of the growth of 1 and not the value.
   * Its rows and durations count the index's rows, blank ones too; the durations of {@link stats} count own bars.
   */
  get drawdowns(): Drawdowns {
    return this.#once("drawdowns", () => {
      const starts: number[] = [];
      const curves = this.#byGroup((books, out) => void starts.push(fillEquity(books, out).start));
      return findDrawdowns(curves, { startValue: perColumn(starts) });
    });
  }

  /** Cash plus the worth of the positions. */
  value(): Frame {
    return this.#byGroup(fillValue);
  }

  /** The cash balance, with the proceeds of shorts; negative when borrowing. A future moves it by its profit and loss. */
  cash(): Frame {
    return this.#byGroup((books, out) => void books.forEach((book) => addBalance(book, out)));
  }

  /** The units held in each column; negative when short. */
  holdings(): Frame {
    const { index, labels, books } = this.results;
    const columns = labels.map(() => new Float64Array(index.length));
    for (const book of books)
      forEachHolding(
        book,
        index.length,
        (member, from, to, position) => void columns[book.cols[member]!]!.fill(position, from, to),
      );
    return new FrameClass(columns, this.results);
  }

  /**
   * The worth of the positions as a fraction of the value; 0 when flat.
   * @param options.net Count shorts as negative. Default: false, which gives the gross exposure.
   */
  exposure(options: { net?: boolean } = {}): Frame {
    checkOptions(options, ["net"], "exposure");
    return this.#byGroup((books, out) => {
      for (const book of books) addWorth(book, out, !options.net);
      return fillValue(books, new Float64Array(out.length)).map((value, t) => out[t]! && out[t]! / value);
    });
  }

  /** Each column's worth as a fraction of its account's value; negative when short, and 0 when flat. */
  weights(): Frame {
    return new FrameClass(weightsOf(this.results), this.results);
  }

  /**
   * Each bar's return on the value before it, plus that bar's deposits. The first is on the initial cash, and those
   * before `tradeFrom` are NaN.
   */
  returns(): Frame {
    return this.#byGroup((books, out) =>
      fillReturns(out, fillEquity(books, out).start, out).fill(NaN, 0, startRowOf(books)),
    );
  }

  /** The return since the start. */
  cumulativeReturns(): Frame {
    return this.#byGroup((books, out) => {
      const { start } = fillEquity(books, out);
      return out.map((level) => (level - start) / start);
    });
  }

  /** The fall from the highest level so far, as a fraction: 0 at a new high, and otherwise negative. */
  drawdown(): Frame {
    return this.#byGroup((books, out) => {
      let peak = fillEquity(books, out).start;
      return out.map((level) => level / (peak = Math.max(peak, level)) - 1);
    });
  }

  /**
   * What the account's cash would be worth in the benchmark, bought at its first price without costs, and with the same
   * deposits and withdrawals. NaN where a benchmark that was given has not begun, or has ended.
   */
  benchmarkValue(): Frame {
    return this.#byGroup((books, out) => benchmarkValueOf(books, out.length, isFlatOutside(this.results)));
  }

  /** The benchmark's return on each bar; NaN where it has none, and before `tradeFrom`. */
  benchmarkReturns(): Frame {
    return this.#byGroup((books, out) =>
      benchmarkReturnsOf(books, out.length, isFlatOutside(this.results)).fill(NaN, 0, startRowOf(books)),
    );
  }

  /**
   * One figure for each group. It is NaN where the metric is undefined, as a Sharpe ratio is without a trade. The guide
   * to metrics gives each formula.
   * @example pf.metric("sharpeRatio")[0];
   */
  metric(metric: MetricName | Metric): Float64Array {
    return measureGroups(this.results, [metrics.get(metric)], "metric", true)[0]!;
  }

  /** The summary of each group. `console.log` shows it as a table. */
  stats(): Stats {
    return makeStats(this.results, () => this.warnings);
  }

  /**
   * The groups or columns that the keys fit, by position, name or part of the label. A column that shares its cash
   * cannot be taken from its group.
   * @example pf.select("BTC"); pf.select([{ window: 10 }, { window: 20 }]);
   */
  select(keys: ColumnKey | readonly ColumnKey[]): Portfolio {
    return new Portfolio(select(this.results, Array.isArray(keys) ? keys : [keys as ColumnKey]));
  }

  /** The same run, reported in other groups: `true` adds all columns up. It changes no trade. */
  groupBy(groupBy: GroupBy): Portfolio {
    return new Portfolio(regroup(this.results, groupBy, "groupBy"));
  }

  /**
   * The same run with one row for each period, such as `"1 month"`, valued at the period's last close. Orders and trades
   * move to their period's row.
   */
  resample(timeframe: string): Portfolio {
    return new Portfolio(resample(this.results, timeframe));
  }

  /** The whole run as versioned JSON: prices, orders, open stops, waiting orders and the callbacks' state. See {@link portfolioFromJson}. */
  toJSON(): SavedPortfolio {
    return encodeResults(this.results);
  }

  /** The same as `stats()` prints: the figures, and then any warnings. */
  toString(): string {
    return this.stats().toString();
  }
}

/** What a portfolio holds. Other packages go through the functions of `seam/`. */
export const resultsOf = (portfolio: Portfolio): Results => portfolio["results"];

/**
 * Opens what `portfolio.toJSON()` gave, or its text, to look at or to pass as `continueFrom`. It runs no code.
 * @throws {@link InputError} if the text is cut short, has been edited, or comes from a later release.
 * @example portfolioFromJson(JSON.stringify(pf)).stats();
 */
export function portfolioFromJson(json: unknown): Portfolio {
  return new Portfolio(decodeResults(json));
}

/**
 * Puts portfolios over the same index side by side, for joint analysis. Each label gains the part `strategy`, so
 * `.groupBy("strategy")` gives one figure for each.
 * @example stackPortfolios({ trend, holding }).stats();
 */
export function stackPortfolios(
  portfolios: Readonly<Record<string, Portfolio>> | readonly Portfolio[],
  options: { key?: string } = {},
): Portfolio {
  const place = "stackPortfolios";
  checkOptions(options, ["key"], place);
  const entries: [string, Portfolio][] =
    isPlainObject(portfolios) || Array.isArray(portfolios) ? Object.entries(portfolios) : [];
  if (entries.length === 0 || entries.some(([, portfolio]) => brandOf(portfolio) !== "portfolio")) {
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "portfolios",
      value: portfolios,
      expected: "one or more portfolios, by name or in a list",
    });
  }
  return new Portfolio(
    stack(
      entries.map(([name, portfolio]) => [name, resultsOf(portfolio)]),
      options.key ?? "strategy",
      place,
    ),
  );
}
