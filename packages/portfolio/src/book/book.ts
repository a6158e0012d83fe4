import type { Label, Layout, Warning } from "@quantvine/core";
import type { Assumptions } from "./assumptions.js";
import type { AccountSnapshot } from "./live.js";
import type { Market } from "./market.js";
import type { YearTerms } from "./year.js";

/** What is needed to value one column. */
export interface BookColumn {
  readonly market: Market;
  /** The benchmark's prices, with gaps filled. */
  readonly benchmark: Float64Array;
  readonly multiplier: number;
}

/** One simulated account. Everything that a portfolio reports is derived from its books, when it is asked for. */
export interface Book {
  /** Where its columns lie in the portfolio. */
  readonly cols: readonly number[];
  readonly columns: readonly BookColumn[];
  readonly initCash: number;
  /** See `engine/ledger.ts`. */
  readonly ledger: Float64Array;
  readonly live: AccountSnapshot;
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

export function initCashOf(books: readonly Book[]): number {
  return books.reduce((sum, book) => sum + book.initCash, 0);
}

/** The worth of each position at the last close. */
export function lastWorthsOf({ live, columns }: Book): number[] {
  return live.legs.map(({ position, lastFill }, member) => {
    const { market, multiplier } = columns[member]!;
    return position && position * multiplier * (market.mark.at(-1) || lastFill);
  });
}

/** An account's value at its last close. */
export function lastValueOf(book: Book): number {
  return lastWorthsOf(book).reduce((sum, worth) => sum + worth, book.live.cash);
}
