import { countBefore, pick, TimeIndex } from "@quantvine/core/internal";
import { simulatedOf, startRowOf, type Book, type BookColumn, type Results } from "../book/book.js";
import {
  AT_CLOSE,
  AT_OPEN,
  DELISTED,
  DEPOSIT,
  FIRST_FLOW,
  FLOW_KINDS,
  kindAt,
  memberAt,
  phaseAt,
  PRICE,
  ROW,
  SIGNAL_ROW,
  stopAt,
  WIDTH,
} from "../book/ledger.js";
import { ownIndex, pricedRows } from "../book/own-bars.js";
import { resolvePeriodsPerYear } from "../book/year.js";
import { meanRates } from "../options/risk-free.js";
import { depositsOf } from "./series.js";

const EARNINGS = FIRST_FLOW + FLOW_KINDS.indexOf("earnings");

/** Some books with their own bars alone, which is what their figures are measured on. It holds no open, high or low. */
export interface OwnView {
  readonly books: readonly Book[];
  readonly index: TimeIndex;
  /** Where they lie among the run's rows; undefined if they are all of them. */
  readonly rows: Uint32Array | undefined;
  readonly periodsPerYear: number;
  /** How many periods the money was at work for: one fewer than the rows, if it started at the first one's close. */
  readonly periods: number;
  /** Each row's part of them, for resampled books. */
  readonly durations: Float64Array | undefined;
}

const marketsOf = (books: readonly Book[]): Book["columns"][number]["market"][] =>
  books.flatMap(({ columns }) => columns.map(({ market }) => market));

/** Those of some rows, or by default of all, that do not lie before `tradeFrom`. */
function afterWarmUp(books: readonly Book[], rows: Uint32Array | undefined, length: number): Uint32Array | undefined {
  const start = startRowOf(books);
  if (start === 0) return rows;
  if (rows) return rows.subarray(countBefore(rows, start));
  const later = new Uint32Array(Math.max(length - start, 0));
  for (let i = 0; i < later.length; i++) later[i] = start + i;
  return later;
}

/**
 * The rows that count: those with a price or a fill, those after the last of them on which cash was earned or paid, and
 * the very last if the exchange rate of a position has moved by then.
 */
function countedRows(books: readonly Book[], length: number): Uint32Array | undefined {
  const finer = simulatedOf(books);
  if (finer) {
    const fine = countedRows(finer.books, finer.lastRows.at(-1)! + 1);
    const periods = fine && Uint32Array.from(new Set(fine.map((row) => countBefore(finer.lastRows, row))));
    return periods?.length === length ? undefined : periods;
  }
  const priced = pricedRows(marketsOf(books));
  if (!priced) return afterWarmUp(books, undefined, length);
  const more = new Set<number>();
  for (const { ledger, columns, live } of books) {
    for (let at = 0; at < ledger.length; at += WIDTH) {
      const [row, kind] = [ledger[at + ROW]!, kindAt(ledger, at)];
      const next = priced[countBefore(priced, row)];
      // Moved past a deposit, the fees of a delisting would be measured against another value.
      if (stopAt(ledger, at) === DELISTED && depositsOf(books, length) === undefined) continue;
      if (next !== row && (kind < FIRST_FLOW || (next === undefined && kind !== DEPOSIT))) more.add(row);
    }
    const since = priced.at(-1) ?? 0;
    const hasMoved = ({ fxRate }: BookColumn, member: number): boolean =>
      live.legs[member]!.position !== 0 && fxRate?.subarray(since).some((rate) => rate !== fxRate[since]) === true;
    if (columns.some(hasMoved)) more.add(length - 1);
  }
  return afterWarmUp(books, more.size === 0 ? priced : Uint32Array.from([...more, ...priced]).sort(), length);
}

/**
 * What happened between own bars moves to the next, and a delisting after the last back to it. Deposits after the last
 * have nowhere to go, and earn nothing.
 */
function onRows(book: Book, rows: Uint32Array): Book {
  let end = book.ledger.length;
  const isKept = (at: number): boolean =>
    book.ledger[at + ROW]! <= rows.at(-1)! || stopAt(book.ledger, at) === DELISTED;
  while (end > 0 && !isKept(end - WIDTH)) end -= WIDTH;
  const ledger = book.ledger.slice(0, end);
  for (let at = 0; at < end; at += WIDTH)
    for (const field of [ROW, SIGNAL_ROW])
      ledger[at + field] = Math.min(countBefore(rows, ledger[at + field]!), rows.length - 1);
  const isUnbroken = rows.at(-1)! - rows[0]! === rows.length - 1;
  const take = (values: Float64Array): Float64Array =>
    isUnbroken ? values.subarray(rows[0], rows.at(-1)! + 1) : pick(values, rows);
  const columns = book.columns.map(({ market, benchmark, fxRate, ...rest }) => {
    const [close, mark] = [take(market.close), take(market.mark)];
    return {
      market: { ...market, open: undefined, high: undefined, low: undefined, close, mark, reach: undefined },
      benchmark: benchmark === market.mark ? mark : take(benchmark),
      fxRate: fxRate && take(fxRate),
      ...rest,
    };
  });
  return {
    ...book,
    ledger,
    columns,
    startRow: book.startRow && countBefore(rows, book.startRow),
    riskFreeRates: book.riskFreeRates && take(book.riskFreeRates),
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

/** Whether money was in the market before the close of the first row, which otherwise only sets the starting level. */
function worksOnFirstRow(books: readonly Book[], row = 0): boolean {
  for (const { ledger, columns } of books) {
    for (let at = 0; at < ledger.length && ledger[at + ROW]! <= row; at += WIDTH) {
      const kind = kindAt(ledger, at);
      if (kind === EARNINGS) return true;
      if (kind >= FIRST_FLOW || phaseAt(ledger, at) === AT_CLOSE) continue;
      const close = columns[memberAt(ledger, at)]!.market.close[row];
      if (phaseAt(ledger, at) === AT_OPEN || ledger[at + PRICE] !== close) return true;
    }
  }
  return false;
}

/** How long each row of resampled books lasts: its share of their simulated bars, of which the first may last no time. */
function resampledDurations(own: readonly Book[]): Float64Array | undefined {
  const simulated = simulatedOf(own);
  if (!simulated?.lastRows.length) return undefined;
  const { books, lastRows } = simulated;
  const counted = countedRows(books, lastRows.at(-1)! + 1);
  const barsUpTo = lastRows.map((last) => (counted ? countBefore(counted, last + 1) : last + 1));
  const idle = Number(!worksOnFirstRow(books, counted?.[0]));
  return barsUpTo.map((bars, t) => ((bars - (barsUpTo[t - 1] ?? idle)) * lastRows.length) / barsUpTo.at(-1)!);
}

/** Under vectorbt's conventions every row that was simulated counts, and each as a whole period. */
export function ownViewOf(results: Results, all: readonly Book[]): OwnView {
  const asVectorbt = results.assumptions.conventions === "vectorbt";
  const { length } = results.index;
  const countsBlanks = asVectorbt && !all.some(({ spread }) => spread);
  const rows = all[0] && (countsBlanks ? afterWarmUp(all, undefined, length) : countedRows(all, length));
  const index = rows ? ownIndex(results.index, rows, marketsOf(all)) : results.index;
  const books = rows ? all.map((book) => onRows(book, rows)) : all;
  let { periodsPerYear } = results;
  if (all[0]?.finer && (rows !== undefined || !countsBlanks)) periodsPerYear = resampledYear(results, all, rows);
  else if (rows) periodsPerYear = resolvePeriodsPerYear(results.year, index, "stats");
  const durations = asVectorbt ? undefined : resampledDurations(books);
  const periods = durations
    ? durations.reduce((sum, duration) => sum + duration, 0)
    : Math.max(index.length - Number(!asVectorbt && !worksOnFirstRow(books)), 0);
  return { books, index, rows, periodsPerYear, periods, durations };
}

/** The annual risk-free rate of each row of some books; undefined where the run's one number holds. */
export function ratesOf(books: readonly Book[], { riskFreeRate }: Results): Float64Array | undefined {
  const some = books.find(({ riskFreeRates }) => riskFreeRates)?.riskFreeRates;
  return some && meanRates(books.map(({ riskFreeRates }) => riskFreeRates ?? some.map(() => riskFreeRate)));
}
