// The body of a saved portfolio. On the left are the program's names, and on the right the file's, which never change.
// A field may be added with a value for the files that lack it. Any other change needs a version, and a migration.
import { DAY, TimeIndex, type CorporateAction, type PriceBasis } from "@quantvine/core/internal";
import type { Assumptions } from "../book/assumptions.js";
import type { Book, BookColumn, Holder, Results, Splits } from "../book/book.js";
import type { Market } from "../book/market.js";
import type { YearTerms } from "../book/year.js";
import { listOf, optional, record, through, type Codec } from "./codec.js";
import { LEDGER } from "./ledger-layout.js";
import { LIVE } from "./live-layout.js";

const ACTION = record<CorporateAction>({ time: "time", factor: "factor" });
const BASIS = record<PriceBasis>({
  adjustment: "adjustment",
  actions: { as: "actions", codec: listOf(ACTION) },
  zone: "zone",
  actionZone: "actionZone",
});

/** The benchmark is left out where it is the column's own prices. */
type FlatColumn = Omit<Market, "reach"> &
  Omit<BookColumn, "market" | "benchmark"> & { benchmark: Float64Array | undefined };

const SPLITS = record<Splits>({ times: "times", due: "due" });
const HOLDER = record<Holder>({ units: "units", cash: "cash" });

const COLUMN = through<BookColumn, FlatColumn>(
  record<FlatColumn>({
    open: "open",
    high: "high",
    low: "low",
    close: "close",
    mark: "mark",
    basis: { as: "basis", codec: optional(BASIS) },
    multiplier: "multiplier",
    benchmark: "benchmark",
    holder: { as: "holder", codec: optional(HOLDER) },
    fxRate: "fxRate",
    splits: { as: "splits", codec: optional(SPLITS) },
    future: { as: "future", lacking: false },
    lastMargin: "lastMargin",
  }),
  ({ market, benchmark, ...rest }) => ({
    ...market,
    ...rest,
    benchmark: benchmark === market.mark ? undefined : benchmark,
  }),
  ({ benchmark, holder, multiplier, fxRate, splits, future, lastMargin, ...prices }) => ({
    market: { ...prices, reach: undefined },
    benchmark: benchmark ?? prices.mark,
    holder,
    multiplier,
    fxRate,
    splits,
    future,
    lastMargin,
  }),
);

const FINER = record<NonNullable<Book["finer"]>>({
  book: { as: "book", codec: { write: (book) => BOOK.write(book), read: (saved) => BOOK.read(saved) } },
  lastRows: "lastRows",
  times: "times",
});

const RULES = record<Book["rules"]>({
  conventions: "conventions",
  accumulate: "accumulate",
  uponLongConflict: "uponLongConflict",
  uponShortConflict: "uponShortConflict",
  uponDirConflict: "uponDirConflict",
  uponOppositeEntry: "uponOppositeEntry",
});

/** A book of a file that has no rules takes the defaults, under its run's conventions. */
function withRules(book: Book, conventions: Assumptions["conventions"]): Book {
  if ((book.rules as Book["rules"] | undefined) !== undefined) return book;
  const conflicts = { uponLongConflict: "ignore", uponShortConflict: "ignore", uponDirConflict: "ignore" } as const;
  const finer = book.finer && { ...book.finer, book: withRules(book.finer.book, conventions) };
  return {
    ...book,
    finer,
    rules: { conventions, accumulate: false, ...conflicts, uponOppositeEntry: "reverseReduce" },
  };
}

const BOOK: Codec<Book> = record<Book>({
  cols: "cols",
  columns: { as: "columns", codec: listOf(COLUMN) },
  initCash: "initCash",
  rules: { as: "rules", codec: RULES },
  ledger: { as: "ledger", codec: LEDGER },
  live: { as: "live", codec: LIVE },
  startRow: { as: "startRow", lacking: undefined },
  riskFreeRates: { as: "riskFreeRates", lacking: undefined },
  finer: { as: "finer", codec: optional(FINER) },
  spread: "spread",
});

const ASSUMPTIONS = record<Required<Assumptions>>({
  conventions: "conventions",
  fills: "fills",
  fees: "fees",
  fixedFees: "fixedFees",
  commission: { as: "commission", lacking: "none" },
  slippage: "slippage",
  direction: { as: "direction", lacking: "unknown" },
  leverage: { as: "leverage", lacking: "unknown" },
  stops: { as: "stops", lacking: "unknown" },
  adjustment: { as: "adjustment", lacking: "unknown" },
  cashDividends: { as: "cashDividends", lacking: false },
});

const GROUP = record<Results["groups"][number]>({ label: "label", books: "books" });
const YEAR = record<YearTerms>({ periodsPerYear: "periodsPerYear", yearLength: "yearLength", frequency: "frequency" });

/** Rows without times are written as their number. */
type FlatRun = Omit<Results, "index" | "year"> & {
  times: Float64Array | number;
  zone: string;
  year: YearTerms | undefined;
};

/** For a file that holds only the number of periods in a year: it was given, unless the times imply it. */
function yearOf(periodsPerYear: number, index: TimeIndex): YearTerms {
  const implied = ((index.length - 1) * 365.25 * DAY) / (index.times.at(-1)! - index.times[0]!);
  return periodsPerYear === implied || Number.isNaN(periodsPerYear) ? {} : { periodsPerYear };
}

export const RUN = through<Results, FlatRun>(
  record<FlatRun>({
    times: "times",
    zone: "zone",
    labels: "labels",
    groups: { as: "groups", codec: listOf(GROUP) },
    periodsPerYear: "periodsPerYear",
    year: { as: "year", codec: optional(YEAR) },
    riskFreeRate: "riskFreeRate",
    assumptions: { as: "assumptions", codec: ASSUMPTIONS },
    decidedApart: "decidedApart",
    simulatedWarnings: "simulatedWarnings",
    books: { as: "books", codec: listOf(BOOK) },
  }),
  ({ index, ...rest }) => ({ ...rest, times: index.dated ? index.times : index.length, zone: index.zone }),
  ({ times, zone, year, ...rest }) => {
    const index = new TimeIndex(times, zone);
    const books = rest.books.map((book) => withRules(book, rest.assumptions.conventions));
    return { ...rest, books, index, year: year ?? yearOf(rest.periodsPerYear, index) };
  },
);
