import type { Label, Layout, Warning } from "@quantvine/core";
import type { Assumptions } from "./assumptions.js";
import type { AccountSnapshot } from "./live.js";
import type { Market } from "./market.js";
import type { SignalRules } from "./signal-rules.js";
import type { YearTerms } from "./year.js";

/** What one unit of a column has become by its splits, and the dividends that it has earned. */
export interface Holder {
  readonly units: number;
  readonly cash: number;
}

/** When a column has split, and the ratio that still waits for its next price: 1 for none. */
export interface Splits {
  readonly times: readonly number[];
  readonly due: number;
}

/** What is needed to value one column. */
export interface BookColumn {
  readonly market: Market;
  /** The benchmark's prices, with the gaps between its first and its last filled. */
  readonly benchmark: Float64Array;
  /** Where the benchmark is more than the column's prices: its holder after the last row. */
  readonly holder: Holder | undefined;
  readonly multiplier: number;
  /** The account's currency for one of the column's on each row, without gaps; undefined if they are the same. */
  readonly fxRate: Float64Array | undefined;
  /** Undefined without `splitRatio`. */
  readonly splits: Splits | undefined;
  /** The ledger holds a future as if it had been paid for, so its worth belongs to the cash balance. */
  readonly future: boolean;
  /** A future's margin for each unit on the last row, which fills a gap at the start of a continued run. */
  readonly lastMargin?: number | undefined;
}

/** One simulated account. Everything that a portfolio reports is derived from its books, when it is asked for. */
export interface Book {
  /** Where its columns lie in the portfolio. */
  readonly cols: readonly number[];
  readonly columns: readonly BookColumn[];
  readonly initCash: number;
  /** What its waiting signals and its trades are read by. */
  readonly rules: SignalRules & Pick<Assumptions, "conventions">;
  /** See `ledger.ts`. */
  readonly ledger: Float64Array;
  readonly live: AccountSnapshot;
  /** The first row that it could trade on, if `tradeFrom` put that after the run's first. */
  readonly startRow?: number | undefined;
  /** Each row's annual risk-free rate, where the run's one number does not hold. */
  readonly riskFreeRates?: Float64Array | undefined;
  /** For a resampled book: the simulated one, the last of its rows in each row of this, and its rows' times. */
  readonly finer:
    { readonly book: Book; readonly lastRows: Float64Array; readonly times?: Float64Array | undefined } | undefined;
  /** Whether it was simulated on its own bars, and gained its blank rows afterwards. */
  readonly spread?: boolean | undefined;
}

/** All that a portfolio holds. */
export interface Results extends Layout {
  readonly books: readonly Book[];
  /** What is reported as one, by the positions of its books. */
  readonly groups: readonly { readonly label: Label; readonly books: readonly number[] }[];
  /** Of the whole index. An account that lacks some rows works out its own from `year`. */
  readonly periodsPerYear: number;
  readonly year: YearTerms;
  readonly riskFreeRate: number;
  readonly assumptions: Required<Assumptions>;
  /** Whether each account's orders are known to have been decided on its own bars alone. */
  readonly decidedApart?: boolean;
  /** For a resampled run: the warnings about the prices that it was simulated on. */
  readonly simulatedWarnings?: readonly Warning[];
}

export function booksOf({ books, groups }: Results, group: number): Book[] {
  return groups[group]!.books.map((position) => books[position]!);
}

/** The first row that any of these accounts could trade on. */
export function startRowOf(books: readonly Book[]): number {
  return books.reduce((first, { startRow = 0 }) => Math.min(first, startRow), Infinity);
}

/** For resampled books: those that were simulated, and the last of their rows in each row of these. */
export function simulatedOf(books: readonly Book[]): { books: Book[]; lastRows: Float64Array } | undefined {
  const lastRows = books[0]?.finer?.lastRows;
  if (!lastRows || books.some(({ finer }) => finer?.lastRows.at(-1) !== lastRows.at(-1))) return undefined;
  return { books: books.map(({ finer }) => finer!.book), lastRows };
}

export function initCashOf(books: readonly Book[]): number {
  return books.reduce((sum, book) => sum + book.initCash, 0);
}

const converted = new WeakMap<BookColumn, Float64Array>();

/** A column's latest known price at each close, in the account's currency. */
export function marksOf(column: BookColumn): Float64Array {
  const { market, fxRate } = column;
  if (fxRate === undefined) return market.mark;
  if (!converted.has(column))
    converted.set(
      column,
      market.mark.map((price, row) => price * fxRate[row]!),
    );
  return converted.get(column)!;
}

/** The worth of each position at the last close. */
export function lastWorthsOf({ live, columns }: Book): number[] {
  return live.legs.map(({ position, lastFill }, member) => {
    const { market, multiplier, fxRate } = columns[member]!;
    const mark = market.mark.at(-1) ?? NaN;
    return position && position * multiplier * (Number.isNaN(mark) ? lastFill : mark) * (fxRate?.at(-1) ?? 1);
  });
}

/** An account's value at its last close. */
export function lastValueOf(book: Book): number {
  return lastWorthsOf(book).reduce((sum, worth) => sum + worth, book.live.cash);
}
