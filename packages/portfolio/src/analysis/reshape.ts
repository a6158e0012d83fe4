import { InputError, type ColumnKey, type GroupBy, type Label } from "@quantvine/core";
import {
  countBefore,
  listLabels,
  matchColumns,
  mergeWarnings,
  parseTimeframe,
  periodBounds,
  resolveGroups,
  TimeIndex,
} from "@quantvine/core/internal";
import { commonAssumptions } from "../book/assumptions.js";
import { booksOf, type Book, type Results } from "../book/book.js";
import { ROW, SIGNAL_ROW, WIDTH } from "../book/ledger.js";
import { makeMarket, type Market } from "../book/market.js";
import { requireTimes } from "../book/year.js";
import { steadyRate } from "../options/risk-free.js";
import { marketWarnings } from "../warnings/of-run.js";
import { coarseRowOf } from "./trades.js";

/** A group to be, with the labels of its books' columns. */
interface Piece {
  readonly label: Label;
  readonly books: readonly { readonly book: Book; readonly labels: readonly Label[] }[];
}

const pieceOf = (results: Results, label: Label, books: readonly Book[], extra: Label = {}): Piece => ({
  label: { ...label, ...extra },
  books: books.map((book) => ({ book, labels: book.cols.map((col) => ({ ...results.labels[col], ...extra })) })),
});

/** Lays pieces side by side, and numbers their columns anew. */
function assemble(base: Results, pieces: readonly Piece[]): Results {
  const labels: Label[] = [];
  const books: Book[] = [];
  const groups = pieces.map(({ label, books: own }) => ({
    label,
    books: own.map(
      (part) => books.push({ ...part.book, cols: part.labels.map((column) => labels.push(column) - 1) }) - 1,
    ),
  }));
  return { ...base, labels, books, groups };
}

/** The groups that the keys fit; failing that, the columns that have cash of their own. */
export function select(results: Results, keys: readonly ColumnKey[]): Results {
  const { groups, labels, books } = results;
  const groupLabels = groups.map((group) => group.label);
  const pieces = keys.flatMap((key): Piece[] => {
    const name = typeof key === "string" && groupLabels.some((label) => label.group === key) ? { group: key } : key;
    const found = matchColumns(groupLabels, name);
    if (found.length > 0) return found.map((group) => pieceOf(results, groupLabels[group]!, booksOf(results, group)));
    const cols = typeof key === "number" ? [] : matchColumns(labels, key);
    const own = cols.map((col) => books.find((book) => book.cols.includes(col))!);
    if (cols.length > 0 && own.every((book) => book.cols.length === 1))
      return own.map((book, i) => pieceOf(results, labels[cols[i]!]!, [book]));
    const remedy =
      cols.length > 0
        ? "That column shares its cash: select its group, or filter the orders and trades by col."
        : `There are ${groups.length}: ${listLabels(groupLabels)}.`;
    throw new InputError({
      code: "unknown-name",
      place: "select",
      argument: "the key",
      value: key,
      expected: "a column or group of the portfolio",
      remedy,
    });
  });
  return assemble(results, pieces);
}

/** The same books under other groups. Columns that share cash stay together. */
export function regroup(results: Results, groupBy: GroupBy, place: string): Results {
  const { labels, members } = resolveGroups(results.labels, groupBy, place);
  const groupOf = new Map(members.flatMap((cols, group) => cols.map((col) => [col, group])));
  const groups = labels.map((label) => ({ label, books: [] as number[] }));
  results.books.forEach(({ cols }, position) => {
    if (cols.every((col) => groupOf.get(col) === groupOf.get(cols[0]!)))
      return void groups[groupOf.get(cols[0]!)!]!.books.push(position);
    const got = `one that splits ${listLabels(cols.map((col) => results.labels[col]!))}`;
    throw new InputError({
      code: "shape-mismatch",
      place,
      argument: "groupBy",
      value: groupBy,
      expected: "a grouping that keeps together the columns that share cash",
      got,
    });
  });
  return { ...results, groups };
}

export function stack(
  parts: readonly (readonly [name: string, results: Results])[],
  key: string,
  place: string,
): Results {
  const [firstName, first] = parts[0]!;
  const hasOneRate = ({ books }: Results): boolean => books.some(({ riskFreeRates }) => !riskFreeRates);
  const { riskFreeRate } = parts.find(([, results]) => hasOneRate(results))?.[1] ?? first;
  for (const [name, results] of parts) {
    const differs = (["periodsPerYear", "riskFreeRate"] as const).find((field) =>
      field === "riskFreeRate"
        ? hasOneRate(results) && results.riskFreeRate !== riskFreeRate
        : !Object.is(results[field], first[field]),
    );
    if (results.index.equals(first.index) && !differs) continue;
    const what = results.index.equals(first.index) ? differs! : "index";
    const remedy = what === "index" ? "Align the prices before simulating." : `Give every run the same ${what}.`;
    throw new InputError({
      code: "shape-mismatch",
      place,
      argument: `portfolio "${name}"`,
      value: results,
      expected: `of the same ${what} as "${firstName}"`,
      got: "another",
      remedy,
    });
  }
  const all = parts.map(([, results]) => results);
  const sameYear = all.every(({ year }) => JSON.stringify(year) === JSON.stringify(first.year));
  return assemble(
    {
      ...first,
      riskFreeRate,
      year: sameYear || Number.isNaN(first.periodsPerYear) ? first.year : { periodsPerYear: first.periodsPerYear },
      assumptions: commonAssumptions(all.map(({ assumptions }) => assumptions)),
      decidedApart: all.every(({ decidedApart, labels }) => decidedApart === true || labels.length === 1),
      simulatedWarnings: first.simulatedWarnings && mergeWarnings(...all.map(marketWarnings)),
    },
    parts.flatMap(([name, results]) =>
      results.groups.map(({ label }, group) => pieceOf(results, label, booksOf(results, group), { [key]: name })),
    ),
  );
}

function resampleMarket({ open, high, low, mark, basis }: Market, lastRows: Float64Array): Market {
  const over = (
    series: Float64Array | undefined,
    pick: (known: number, next: number) => number,
  ): Float64Array | undefined =>
    series &&
    lastRows.map((last, t) =>
      series
        .subarray(t > 0 ? lastRows[t - 1]! + 1 : 0, last + 1)
        .reduce((known, next) => (Number.isNaN(known) ? next : Number.isNaN(next) ? known : pick(known, next))),
    );
  return makeMarket(
    {
      open: over(open, (first) => first),
      high: over(high, Math.max),
      low: over(low, Math.min),
      close: lastRows.map((row) => mark[row]!),
    },
    basis,
  );
}

/** One row for each period that has bars, stamped with the period's start. */
export function resample(results: Results, text: string): Results {
  const place = "resample";
  const { index } = results;
  requireTimes(index, place, "timeframe", text, "");
  const timeframe = parseTimeframe(text, { place, argument: "timeframe" });
  const [starts, ends]: [number[], number[]] = [[], []];
  for (let row = 0; row < index.length; row = ends.at(-1)! + 1) {
    const [start, end] = periodBounds(index.times[row]!, timeframe, index.zone);
    starts.push(start);
    ends.push(index.rowAtOrAfter(end) - 1);
  }
  const lastRows = Float64Array.from(ends);
  const books = results.books.map((book): Book => {
    const rowOf = coarseRowOf({ finer: { book, lastRows } });
    const { finer, startRow, riskFreeRates } = book;
    return {
      ...book,
      columns: book.columns.map((column) => ({
        ...column,
        market: resampleMarket(column.market, lastRows),
        benchmark: lastRows.map((row) => column.benchmark[row]!),
        fxRate: column.fxRate && lastRows.map((row) => column.fxRate![row]!),
      })),
      ledger: book.ledger.map((value, at) => (at % WIDTH === ROW || at % WIDTH === SIGNAL_ROW ? rowOf(value) : value)),
      startRow: startRow && countBefore(lastRows, startRow),
      riskFreeRates:
        riskFreeRates &&
        lastRows.map((last, t) => steadyRate(riskFreeRates.subarray((lastRows[t - 1] ?? -1) + 1, last + 1))),
      finer: {
        book: finer?.book ?? book,
        lastRows: finer ? lastRows.map((row) => finer.lastRows[row]!) : lastRows,
        times: finer ? finer.times : index.times,
      },
    };
  });
  // The run still lasts as many years as before.
  const periodsPerYear = (results.periodsPerYear * starts.length) / index.length;
  return {
    ...results,
    index: new TimeIndex(Float64Array.from(starts), index.zone, NaN, { timeframe, offset: 0, zone: index.zone }),
    books,
    periodsPerYear,
    simulatedWarnings: marketWarnings(results),
  };
}
