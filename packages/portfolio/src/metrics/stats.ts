import type { Warning } from "@quantvine/core";
import {
  fixed,
  formatNumber,
  formatTime,
  labelText,
  percent,
  Records,
  textTable,
  withWarnings,
  type FieldData,
} from "@quantvine/core/internal";
import { unfilledOf } from "../analysis/events.js";
import { ownViewOf } from "../analysis/own-view.js";
import { profitParts } from "../analysis/profit-parts.js";
import { fillValue } from "../analysis/series.js";
import { booksOf, initCashOf, type Book, type Results } from "../book/book.js";
import * as L from "../book/ledger.js";
import { OUTCOMES } from "../book/outcomes.js";
import { measureGroups } from "./measure.js";
import { metrics } from "./registry.js";
import { turnover } from "./trade-metrics.js";

const METRICS = [
  "totalProfit",
  "totalReturn",
  "benchmarkReturn",
  "annualReturn",
  "annualVolatility",
  "sharpeRatio",
  "sortinoRatio",
  "calmarRatio",
  "omegaRatio",
  "maxDrawdown",
  "maxDrawdownDuration",
  "timeInMarket",
  "turnover",
  "tradeCount",
  "winRate",
  "profitFactor",
  "expectancy",
] as const;

/** The summary of one column or group. Its metrics are those of the same names. */
export interface StatsRow extends Record<Exclude<(typeof METRICS)[number], "turnover">, number> {
  /** Half of what it bought and sold in a year, in multiples of its value. Every summary of a portfolio has it. */
  turnover?: number;
  /** The column or group. */
  col: number;
  /** The time of its first bar. */
  start: number;
  /** The time of its last bar. */
  end: number;
  /** The number of its own bars: the rows on which it has a price, from `tradeFrom` on. */
  rows: number;
  /** The rows in a year that the annual figures assume; NaN, like them, where nothing says. */
  periodsPerYear: number;
  /** The cash at the start. */
  startValue: number;
  /** Deposits less withdrawals. */
  deposits: number;
  /** The value at the last close. */
  endValue: number;
  /** What the closed trades made before fees and carry. With the next two, less the fees, it is the total profit. */
  closedProfit: number;
  /** What the open positions have made so far, likewise. */
  openProfit: number;
  /** Dividends, funding, borrowing fees, interest and earnings; negative where they cost more than they brought. */
  carry: number;
  /** The fees of all orders. */
  totalFees: number;
  /** Filled orders. */
  orders: number;
  /** Signals and orders that asked for nothing that could be done. `unfilled` gives the reasons. */
  ignoredOrders: number;
  /** Orders that were refused. */
  rejectedOrders: number;
  /** Orders that were filled in part. */
  cutOrders: number;
  /** Positions that were closed for lack of margin. */
  liquidations: number;
}

const PERCENTS = new Set([
  "totalReturn",
  "benchmarkReturn",
  "annualReturn",
  "annualVolatility",
  "maxDrawdown",
  "downsideRisk",
  "ulcerIndex",
  "painIndex",
  "timeInMarket",
  "winRate",
]);

/** `sharpeRatio` as `Sharpe ratio`. */
export function titleOf(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A figure for people to read: as a percentage where that is the custom, and a dash for NaN. */
export function formatFigure(name: string, value: number): string {
  if (Number.isNaN(value)) return "-";
  if (PERCENTS.has(name)) return percent(value);
  if (name.endsWith("Ratio") && value !== 0 && Math.abs(value) < 0.01) return fixed(value, 2);
  return Number.isInteger(value) || !(Math.abs(value) >= 0.01 && Math.abs(value) < 1e15)
    ? formatNumber(value)
    : value.toFixed(2);
}

/** By the fields of a whole run's summary, so that a part of it does not show the warnings of other accounts. */
const warningsOfStats = new WeakMap<object, () => readonly Warning[]>();

/** One summary for each column or group. It prints with one line a figure. */
export class Stats extends Records<Required<StatsRow>> {
  /** A table with a line for each figure, for the first eight columns or groups, and under it the run's warnings. */
  override toString(): string {
    const { index, labels } = this.layout!;
    const rows = this.slice(0, 8).toArray();
    const show = (name: keyof StatsRow, row: Required<StatsRow>): string =>
      (name === "start" || name === "end") && index.dated
        ? formatTime(row[name], index.zone)
        : formatFigure(name, row[name]);
    const lines = this.fields.slice(1).map((name) => [titleOf(name), ...rows.map((row) => show(name, row))]);
    const unlabelled = labels.length === 1 && Object.keys(labels[0]!).length === 0;
    const table = textTable(
      unlabelled ? lines : [["", ...rows.map(({ col }) => labelText(labels[col]!, col))], ...lines],
    );
    const more = this.length > rows.length ? `\n… and ${this.length - rows.length} more` : "";
    return withWarnings(table + more, warningsOfStats.get(this.data)?.() ?? []);
  }
}

function tally(
  books: readonly Book[],
): Record<"deposits" | "totalFees" | "orders" | `${"ignored" | "rejected" | "cut"}Orders` | "liquidations", number> {
  const sums = {
    deposits: 0,
    totalFees: 0,
    orders: 0,
    ignoredOrders: 0,
    rejectedOrders: 0,
    cutOrders: 0,
    liquidations: 0,
  };
  for (const book of books) {
    const { ledger } = book;
    for (let at = 0; at < ledger.length; at += L.WIDTH) {
      if (L.kindAt(ledger, at) === L.DEPOSIT) sums.deposits += ledger[at + L.SIZE]!;
      if (L.kindAt(ledger, at) < L.FIRST_FLOW) sums.orders++;
      if (L.stopAt(ledger, at) === L.LIQUIDATION) sums.liquidations++;
      sums.totalFees += ledger[at + L.FEES]!;
    }
    for (const [reason, count] of book.cols.flatMap((_, member) => unfilledOf(book, member))) {
      const outcome = OUTCOMES[reason];
      if (outcome !== "cancelled" && outcome !== "pending") sums[`${outcome}Orders`] += count;
    }
  }
  return sums;
}

export function makeStats(results: Results, warnings: () => readonly Warning[]): Stats {
  const { index, groups } = results;
  const measured = measureGroups(
    results,
    // A plugin may have a metric of its own under this name.
    METRICS.map((name) => (name === "turnover" ? turnover : metrics.get(name))),
    "stats",
    false,
  );
  const value = new Float64Array(index.length);
  const rows = groups.map((_, col) => {
    const books = booksOf(results, col);
    const { deposits, ...counts } = tally(books);
    const startValue = initCashOf(books);
    const own = ownViewOf(results, books);
    return {
      col,
      start: index.times[own.rows ? own.rows[0]! : 0] ?? NaN,
      end: index.times[own.rows ? own.rows.at(-1)! : index.length - 1] ?? NaN,
      rows: own.index.length,
      periodsPerYear: own.periodsPerYear,
      startValue,
      deposits,
      endValue: fillValue(books, value).at(-1) ?? startValue,
      ...Object.fromEntries(METRICS.map((name, i) => [name, measured[i]![col]!])),
      ...profitParts(books),
      ...counts,
    } as Record<string, number>;
  });
  const fields = Object.keys(rows[0] ?? {}).map((name): [string, FieldData] => [
    name,
    Float64Array.from(rows, (row) => row[name]!),
  ]);
  const stats = new Stats(Object.fromEntries(fields), { index, labels: groups.map((group) => group.label) });
  warningsOfStats.set(stats.data, warnings);
  return stats;
}
