// Runs that were simulated on a symbol's own bars, laid back over the rows of the data.
import type { Label, TimeIndex } from "@quantvine/core";
import { scatter } from "@quantvine/core/internal";
import { ROW, SIGNAL_ROW, WIDTH } from "../engine/ledger.js";
import { moveRows } from "../engine/snapshot.js";
import { BAR_FIELDS, forwardFilled, makeMarket, markedByCloses, type Bars } from "../options/market.js";
import { resolvePeriodsPerYear } from "../options/time-options.js";
import { Portfolio } from "../portfolio.js";
import { commonAssumptions } from "./assumptions.js";
import type { Book, BookColumn, Results } from "./book.js";

function spreadColumn(column: BookColumn, rows: ArrayLike<number>, length: number, byCloses: boolean): BookColumn {
  const { market, benchmark, multiplier } = column;
  const bars = BAR_FIELDS.map((name) => [name, market[name] && scatter(market[name], rows, length)]);
  const made = makeMarket(Object.fromEntries(bars) as Bars, market.basis);
  const spread = byCloses ? markedByCloses(made) : made;
  return {
    market: spread,
    benchmark: benchmark === market.mark ? spread.mark : forwardFilled(scatter(benchmark, rows, length)),
    multiplier,
  };
}

/**
 * The same run on a longer index, without prices on the rows that it gains. Its figures stay as they are, unless it has
 * vectorbt's conventions, which count every row.
 * @param rows Where each of its own rows lies in `index`.
 */
export function spreadOver({ results }: Portfolio, index: TimeIndex, rows: ArrayLike<number>): Portfolio {
  const own = results.index.length;
  const move = (row: number): number => rows[row] ?? (row >= own ? index.length + row - own : row);
  const byCloses = results.assumptions.conventions === "vectorbt";
  const books = results.books.map((book): Book => ({
    ...book,
    columns: book.columns.map((column) => spreadColumn(column, rows, index.length, byCloses)),
    ledger: book.ledger.map((value, at) => (at % WIDTH === ROW || at % WIDTH === SIGNAL_ROW ? move(value) : value)),
    live: moveRows(book.live, move, own),
  }));
  const periodsPerYear = resolvePeriodsPerYear(results.year, index, "spreadOver");
  return new Portfolio({ ...results, index, books, periodsPerYear });
}

/** One portfolio of the one-column runs of several symbols over the same rows. */
export function sideBySide(portfolios: readonly Portfolio[], labels: readonly Label[], terms: Portfolio[]): Portfolio {
  const results: Results = {
    ...terms[0]!.results,
    assumptions: commonAssumptions(terms.map(({ assumptions }) => assumptions)),
    labels,
    books: portfolios.map(({ results: { books } }, col) => ({ ...books[0]!, cols: [col] })),
    groups: labels.map((label, col) => ({ label, books: [col] })),
    decidedApart: true,
  };
  return new Portfolio(results);
}
