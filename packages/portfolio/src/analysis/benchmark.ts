// What an account is compared with. A benchmark says nothing of the rows before its first price or after its last.
import { countBefore, pick } from "@quantvine/core/internal";
import { initCashOf, simulatedOf, startRowOf, type Book, type Results } from "../book/book.js";
import { depositsOf, fillReturns } from "./series.js";

const isKnown = (price: number): boolean => !Number.isNaN(price);

/** Under vectorbt's conventions, a benchmark is flat where it has no price, and gets no deposits. */
export const isFlatOutside = ({ assumptions }: Results): boolean => assumptions.conventions === "vectorbt";

/** The growth of 1 split over a group's columns as its cash was, and held from each column's first price on. */
function benchmarkGrowth(books: readonly Book[], rows: number): Float64Array {
  const total = initCashOf(books);
  const growth = new Float64Array(rows);
  for (const book of books) {
    const weight = (total > 0 ? book.initCash / total : 1 / books.length) / book.columns.length;
    const { columns, startRow } = book.finer?.book ?? book;
    book.columns.forEach(({ benchmark }, member) => {
      const { market, holder, benchmark: simulated } = columns[member]!;
      let bought = startRow ?? 0;
      // A column that is shut when a warm-up ends is not to be had at its last price.
      if (startRow !== undefined && (holder || simulated === market.mark))
        while (Number.isNaN(market.close[bought])) bought++;
      const first = simulated.subarray(bought).find(isKnown)!;
      const from = book.finer ? countBefore(book.finer.lastRows, bought) : bought;
      // Nothing grows by a ratio from a price of 0 or less, as a future's can be.
      let level = first <= 0 ? NaN : 1;
      for (let t = 0; t < rows; t++) {
        if (t >= from && first > 0 && isKnown(benchmark[t]!)) level = benchmark[t]! / first;
        growth[t]! += weight * level;
      }
    });
  }
  return growth;
}

/** The rows that a group's benchmark spans, at the ends at which it falls short of the group's own prices. */
function coverageOf(books: readonly Book[], rows: number): { start: number; end: number } {
  let [start, end] = [0, rows];
  for (const { columns, startRow = 0 } of books) {
    for (const { benchmark, market, holder } of columns) {
      if (holder || benchmark === market.mark) continue;
      const [first, last] = [benchmark.findIndex(isKnown), benchmark.findLastIndex(isKnown)];
      if (market.close.subarray(startRow, first < 0 ? rows : first).some(isKnown))
        start = Math.max(start, first < 0 ? rows : first);
      if (market.close.subarray(Math.max(last + 1, startRow)).some(isKnown)) end = Math.min(end, last + 1);
    }
  }
  return { start, end };
}

/** A group's benchmark's return on each row; NaN where it has none. */
export function benchmarkReturnsOf(books: readonly Book[], rows: number, flatOutside: boolean): Float64Array {
  const growth = benchmarkGrowth(books, rows);
  const returns = fillReturns(growth, 1, new Float64Array(rows));
  // From a future's price below 0, only the plain ratio compounds back to the price.
  for (let t = 1; t < rows; t++) if (growth[t - 1]! < 0) returns[t] = growth[t]! / growth[t - 1]! - 1;
  if (flatOutside) return returns;
  const { start, end } = coverageOf(books, rows);
  returns.fill(NaN, 0, start && start + 1).fill(NaN, end);
  const simulated = simulatedOf(books);
  if (!simulated || books.every(({ columns }) => columns.every(({ benchmark, market }) => benchmark === market.mark)))
    return returns;
  // A period counts only if the benchmark has all of it.
  const { lastRows } = simulated;
  const fine = coverageOf(simulated.books, lastRows.at(-1)! + 1);
  return returns.map((gain, t) => (fine.start > 0 && !(lastRows[t - 1]! >= fine.start) ? NaN : gain));
}

/** What a group's cash would be worth in its benchmark, with the same deposits and withdrawals. */
export function benchmarkValueOf(books: readonly Book[], rows: number, flatOutside: boolean): Float64Array {
  const simulated = simulatedOf(books);
  if (simulated)
    return pick(benchmarkValueOf(simulated.books, simulated.lastRows.at(-1)! + 1, flatOutside), simulated.lastRows);
  const growth = benchmarkGrowth(books, rows);
  const deposits = flatOutside ? undefined : depositsOf(books, rows);
  let units = initCashOf(books);
  const values = growth.map((level, t) => {
    // A withdrawal cannot take more than there is.
    if (deposits?.[t]) units = Math.max(units + deposits[t] / (growth[t - 1] ?? 1), 0);
    return level * units;
  });
  if (flatOutside) return values;
  const { start, end } = coverageOf(books, rows);
  return values.fill(NaN, start && startRowOf(books), start).fill(NaN, end);
}

/** So many rows at an end, if they are also under 1% of all, are taken for holidays. */
const MOST_HOLIDAYS = 3;

/** Whether a benchmark's returns span all the rows, near enough for its total to stand beside the account's. */
export function spansAll(returns: Float64Array): boolean {
  if (returns.length === 0) return true;
  const first = returns.findIndex(isKnown);
  // The row of its first price has no return.
  const lacking = Math.max(first - 1, returns.length - 1 - returns.findLastIndex(isKnown));
  return first >= 0 && lacking <= Math.min(MOST_HOLIDAYS, returns.length / 100);
}
