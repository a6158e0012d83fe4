import { countBefore, pick, TimeIndex } from "@quantvine/core/internal";
import type { Book, Results } from "../book/book.js";
import { DEPOSIT, FIRST_FLOW, kindAt, ROW, SIGNAL_ROW, WIDTH } from "../book/ledger.js";
import { ownIndex, pricedRows } from "../book/own-bars.js";
import { resolvePeriodsPerYear } from "../book/year.js";

/** Some books with their own bars alone, which is what their figures are measured on. It holds no open, high or low. */
export interface OwnView {
  readonly books: readonly Book[];
  readonly index: TimeIndex;
  /** Where they lie among the run's rows; undefined if they are all of them. */
  readonly rows: Uint32Array | undefined;
  readonly periodsPerYear: number;
}

const marketsOf = (books: readonly Book[]): Book["columns"][number]["market"][] =>
  books.flatMap(({ columns }) => columns.map(({ market }) => market));

/** The rows that count: those with a price or a fill, and those after the last of them on which cash was earned or paid. */
function countedRows(books: readonly Book[], length: number): Uint32Array | undefined {
  const { finer } = books[0]!;
  if (finer && books.every((book) => book.finer?.lastRows.at(-1) === finer.lastRows.at(-1))) {
    const simulated = books.map((book) => book.finer!.book);
    const fine = countedRows(simulated, finer.lastRows.at(-1)! + 1);
    const periods = fine && Uint32Array.from(new Set(fine.map((row) => countBefore(finer.lastRows, row))));
    return periods?.length === length ? undefined : periods;
  }
  const priced = pricedRows(marketsOf(books));
  if (!priced) return undefined;
  const more = new Set<number>();
  for (const { ledger } of books) {
    for (let at = 0; at < ledger.length; at += WIDTH) {
      const [row, kind] = [ledger[at + ROW]!, kindAt(ledger, at)];
      const next = priced[countBefore(priced, row)];
      if (next !== row && (kind < FIRST_FLOW || (next === undefined && kind !== DEPOSIT))) more.add(row);
    }
  }
  return more.size === 0 ? priced : Uint32Array.from([...more, ...priced]).sort();
}

/** What happened between own bars moves to the next. Deposits after the last have nowhere to go, and earn nothing. */
function onRows(book: Book, rows: Uint32Array): Book {
  let end = book.ledger.length;
  while (end > 0 && !(book.ledger[end - WIDTH + ROW]! <= rows.at(-1)!)) end -= WIDTH;
  const ledger = book.ledger.slice(0, end);
  for (let at = 0; at < end; at += WIDTH)
    for (const field of [ROW, SIGNAL_ROW]) ledger[at + field] = countBefore(rows, ledger[at + field]!);
  const columns = book.columns.map(({ market, benchmark, multiplier }) => {
    const [close, mark] = [pick(market.close, rows), pick(market.mark, rows)];
    return {
      market: { ...market, open: undefined, high: undefined, low: undefined, close, mark, reach: undefined },
      benchmark: benchmark === market.mark ? mark : pick(benchmark, rows),
      multiplier,
    };
  });
  return {
    ...book,
    ledger,
    columns,
    finer: book.finer && { ...book.finer, lastRows: pick(book.finer.lastRows, rows) },
  };
}

/**
 * A resampled run keeps the years that its own simulated bars lasted, which its periods' stamps do not tell.
 * @param rows The periods that count, unless all do.
 */
function resampledYear(results: Results, books: readonly Book[], rows: Uint32Array | undefined): number {
  const { index, periodsPerYear, year } = results;
  const { times } = books[0]!.finer!;
  if (!times || !books.every(({ finer }) => finer?.times?.length === times.length))
    return rows ? (periodsPerYear * rows.length) / (rows.at(-1)! - rows[0]! + 1) : periodsPerYear;
  const simulated = books.map((book) => book.finer!.book);
  const fine = countedRows(simulated, times.length);
  if (!fine) return periodsPerYear;
  const all = new TimeIndex(times, index.zone);
  const yearsOf = (bars: TimeIndex): number => bars.length / resolvePeriodsPerYear(year, bars, "stats");
  const share = yearsOf(ownIndex(all, fine, marketsOf(simulated))) / yearsOf(all);
  return (periodsPerYear * (rows ?? index).length) / index.length / share;
}

/** Under vectorbt's conventions every row that was simulated counts. */
export function ownViewOf(results: Results, books: readonly Book[]): OwnView {
  const { index, periodsPerYear, year, assumptions } = results;
  if (!books[0] || (assumptions.conventions === "vectorbt" && !books.some(({ spread }) => spread)))
    return { books, index, rows: undefined, periodsPerYear };
  const rows = countedRows(books, index.length);
  const resampled = books[0].finer && resampledYear(results, books, rows);
  if (!rows) return { books, index, rows, periodsPerYear: resampled ?? periodsPerYear };
  const own = ownIndex(index, rows, marketsOf(books));
  return {
    books: books.map((book) => onRows(book, rows)),
    index: own,
    rows,
    periodsPerYear: resampled ?? resolvePeriodsPerYear(year, own, "stats"),
  };
}
