// Runs that were simulated on a symbol's own bars, laid back over the rows of the data.
import type { Label, TimeIndex } from "@quantvine/core";
import { scatter } from "@quantvine/core/internal";
import type { Book, BookColumn, Results } from "../book/book.js";
import { ROW, SIGNAL_ROW, WIDTH } from "../book/ledger.js";
import { idleSnapshot, moveRows } from "../book/live.js";
import { BAR_FIELDS, filledWithin, forwardFilled, makeMarket, markedByCloses, type Bars } from "../book/market.js";
import { resolvePeriodsPerYear } from "../book/year.js";
import { withoutGaps } from "../options/broker.js";
import { Portfolio, resultsOf } from "../portfolio.js";

function spreadColumn(column: BookColumn, rows: ArrayLike<number>, length: number, byCloses: boolean): BookColumn {
  const { market, benchmark, fxRate } = column;
  const bars = BAR_FIELDS.map((name) => [name, market[name] && scatter(market[name], rows, length)]);
  const made = makeMarket(Object.fromEntries(bars) as Bars, market.basis);
  const spread = byCloses ? markedByCloses(made) : made;
  return {
    ...column,
    market: spread,
    benchmark:
      benchmark === market.mark
        ? spread.mark
        : (column.holder ? forwardFilled : filledWithin)(scatter(benchmark, rows, length)),
    fxRate: fxRate && withoutGaps(scatter(fxRate, rows, length)),
  };
}

const spreadRates = (rates: Float64Array, rows: ArrayLike<number>, length: number): Float64Array =>
  forwardFilled(scatter(rates, rows, length)).fill(rates[0]!, 0, rows[0]);

/**
 * The same run on a longer index, without prices on the rows that it gains. Its figures stay as they are.
 * @param rows Where each of its own rows lies in `index`.
 */
export function spreadOver(portfolio: Portfolio, index: TimeIndex, rows: ArrayLike<number>): Portfolio {
  const results = resultsOf(portfolio);
  const own = results.index.length;
  const move = (row: number): number => rows[row] ?? (row >= own ? index.length + row - own : row);
  const byCloses = results.assumptions.conventions === "vectorbt";
  const books = results.books.map((book): Book => ({
    ...book,
    columns: book.columns.map((column) => ({
      ...spreadColumn(column, rows, index.length, byCloses),
      splits:
        index.dated || !column.splits ? column.splits : { ...column.splits, times: column.splits.times.map(move) },
    })),
    ledger: book.ledger.map((value, at) => (at % WIDTH === ROW || at % WIDTH === SIGNAL_ROW ? move(value) : value)),
    live: moveRows(book.live, move, own),
    spread: true,
    startRow: book.startRow && move(book.startRow),
    riskFreeRates: book.riskFreeRates && spreadRates(book.riskFreeRates, rows, index.length),
  }));
  const periodsPerYear = resolvePeriodsPerYear(results.year, index, "spreadOver");
  return new Portfolio({ ...results, index, books, periodsPerYear });
}

/** An account that never had a price or an order, on the terms of another. */
function idleBook({ columns, initCash, rules, live }: Book): Book {
  const { market, multiplier } = columns[0]!;
  const blank = market.close.map(() => NaN);
  const bars = BAR_FIELDS.map((name) => [name, market[name] && blank]);
  const idle = makeMarket(Object.fromEntries(bars) as Bars, undefined);
  return {
    cols: [0],
    columns: [
      {
        market: idle,
        benchmark: idle.mark,
        holder: undefined,
        multiplier,
        fxRate: undefined,
        splits: undefined,
        future: false,
      },
    ],
    initCash,
    rules,
    ledger: new Float64Array(0),
    live: idleSnapshot(initCash, live.legs.length),
    finer: undefined,
  };
}

/** One portfolio of several symbols' own runs over the same rows. A symbol without one gets an account that lies idle. */
export function sideBySide(portfolios: readonly (Portfolio | undefined)[], labels: readonly Label[]): Portfolio {
  const results = resultsOf(portfolios.find((portfolio) => portfolio !== undefined)!);
  const bookOf = ({ books, riskFreeRate, index }: Results): Book =>
    riskFreeRate === results.riskFreeRate || books[0]!.riskFreeRates
      ? books[0]!
      : { ...books[0]!, riskFreeRates: new Float64Array(index.length).fill(riskFreeRate) };
  return new Portfolio({
    ...results,
    labels,
    books: portfolios.map((own, col) => ({
      ...(own ? bookOf(resultsOf(own)) : idleBook(results.books[0]!)),
      cols: [col],
    })),
    groups: labels.map((label, col) => ({ label, books: [col] })),
    decidedApart: true,
  });
}
