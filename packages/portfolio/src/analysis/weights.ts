// Positions and orders, as shares of their account.
import { initCashOf, simulatedOf, type Book, type Results } from "../book/book.js";
import { memberAt, TAG, tagOf, WIDTH } from "../book/ledger.js";
import { addTraded, addWorth, fillValue } from "./series.js";

/** A book for each column of one, with that column's entries. Only its positions mean anything. */
function byColumn(book: Book): Book[] {
  const { ledger, columns } = book;
  if (columns.length === 1) return [book];
  const entries = columns.map((): number[] => []);
  for (let at = 0; at < ledger.length; at += WIDTH) entries[memberAt(ledger, at)]!.push(at);
  return entries.map((own, member) => {
    const part = new Float64Array(own.length * WIDTH);
    own.forEach((at, i) => {
      part.set(ledger.subarray(at, at + WIDTH), i * WIDTH);
      part[i * WIDTH + TAG]! -= tagOf(member, 0, 0, 0);
    });
    return { ...book, columns: [columns[member]!], ledger: part };
  });
}

/** Each column's signed worth at each close, over the value of its account. NaN for a position in one that has no value. */
export function weightsOf({ index, books }: Results): Float64Array[] {
  const weights: Float64Array[] = [];
  for (const book of books) {
    const value = fillValue([book], new Float64Array(index.length));
    byColumn(book).forEach((column, member) => {
      const worth = new Float64Array(index.length);
      addWorth(column, worth);
      weights[book.cols[member]!] = worth.map((held, t) => held && (value[t]! > 0 ? held / value[t]! : NaN));
    });
  }
  return weights;
}

/** What a group bought and sold on each row, over its value at that close; or at the last at which it had any. */
export function tradedOf(books: readonly Book[], rows: number): Float64Array {
  const simulated = simulatedOf(books);
  if (simulated && rows > 0) {
    const { lastRows } = simulated;
    const fine = tradedOf(simulated.books, lastRows.at(-1)! + 1);
    return lastRows.map((last, t) => fine.subarray((lastRows[t - 1] ?? -1) + 1, last + 1).reduce((a, b) => a + b, 0));
  }
  const traded = new Float64Array(rows);
  for (const book of books) addTraded(book, traded);
  const value = fillValue(books, new Float64Array(rows));
  let base = initCashOf(books);
  for (let t = 0; t < rows; t++) {
    if (value[t]! > 0) base = value[t]!;
    if (traded[t] !== 0) traded[t]! /= base;
  }
  return traded;
}
