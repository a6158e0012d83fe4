import { initCashOf, marksOf, simulatedOf, type Book } from "../book/book.js";
import {
  CASH,
  DEPOSIT,
  FIRST_FLOW,
  kindAt,
  memberAt,
  movesUnits,
  POSITION,
  PRICE,
  ROW,
  SIZE,
  WIDTH,
} from "../book/ledger.js";

// Each function here adds a book's part of a series to `out`, so that a group is the sum of its books.
// A unary plus tells V8 that a loop variable is a number, without which it would be boxed on every pass.

function addCash({ ledger, initCash }: Book, out: Float64Array): void {
  let cash = +initCash;
  let t = 0;
  for (let at = 0; at <= ledger.length; at += WIDTH) {
    const end = at < ledger.length ? ledger[at + ROW]! | 0 : out.length;
    for (; t < end; t++) out[t]! += cash;
    if (at < ledger.length) cash = ledger[at + CASH]!;
  }
}

/** Calls `visit` for each stretch of rows over whose closes a column held one position. */
export function forEachHolding(
  { ledger, columns }: Book,
  rows: number,
  visit: (member: number, from: number, to: number, position: number) => void,
): void {
  const lastFills = new Int32Array(columns.length).fill(-1);
  const finish = (member: number, to: number): void => {
    const at = lastFills[member]!;
    if (at >= 0 && ledger[at + POSITION] !== 0) visit(member, ledger[at + ROW]!, to, ledger[at + POSITION]!);
  };
  for (let at = 0; at < ledger.length; at += WIDTH) {
    if (!movesUnits(ledger, at)) continue;
    finish(memberAt(ledger, at), ledger[at + ROW]!);
    lastFills[memberAt(ledger, at)] = at;
  }
  for (let member = 0; member < columns.length; member++) finish(member, rows);
}

/**
 * The worth of the positions: signed, or with `gross` counting shorts as positive. Each row is summed column by column,
 * so that not even its rounding depends on later orders.
 */
export function addWorth({ ledger, columns }: Book, out: Float64Array, gross = false): void {
  const marks = columns.map(marksOf);
  const units = new Float64Array(columns.length);
  const fillPrices = new Float64Array(columns.length);
  let at = 0;
  for (let t = 0; t < out.length; t++) {
    for (; at < ledger.length && ledger[at + ROW] === t; at += WIDTH) {
      if (!movesUnits(ledger, at)) continue;
      const member = memberAt(ledger, at);
      const position = ledger[at + POSITION]!;
      units[member] = (gross ? Math.abs(position) : position) * columns[member]!.multiplier;
      fillPrices[member] = ledger[at + PRICE]! * (columns[member]!.fxRate?.[t] ?? 1);
    }
    let worth = 0;
    for (let member = 0; member < units.length; member++) {
      if (units[member] === 0) continue;
      const mark = marks[member]![t]!;
      worth += units[member]! * (Number.isNaN(mark) ? fillPrices[member]! : mark);
    }
    out[t]! += worth;
  }
}

/** The cash balance, to which the futures' profit and loss has been settled. */
export function addBalance(book: Book, out: Float64Array): void {
  addCash(book, out);
  if (!book.columns.some(({ future }) => future)) return;
  addWorth({ ...book, columns: book.columns.map((own) => (own.future ? own : { ...own, multiplier: 0 })) }, out);
}

/** The value of an account with one column, in one pass: the usual case, and the inner loop of a sweep. */
function fillLoneValue({ ledger, initCash, columns }: Book, out: Float64Array): Float64Array {
  const { multiplier } = columns[0]!;
  const mark = marksOf(columns[0]!);
  let cash = +initCash;
  let units = 0;
  let t = 0;
  for (let at = 0; at <= ledger.length; at += WIDTH) {
    const end = at < ledger.length ? ledger[at + ROW]! | 0 : out.length;
    if (units === 0) for (; t < end; t++) out[t] = cash;
    else for (; t < end; t++) out[t] = cash + units * mark[t]!;
    if (at === ledger.length) break;
    cash = ledger[at + CASH]!;
    units = ledger[at + POSITION]! * multiplier;
  }
  return out;
}

/** Writes a group's value at each close into `out`. */
export function fillValue(books: readonly Book[], out: Float64Array): Float64Array {
  const lone = books.length === 1 && books[0]!.columns.length === 1;
  // A fill before the column's first close is valued at its own price, which only the general way does.
  if (lone && !Number.isNaN(books[0]!.columns[0]!.market.mark[books[0]!.ledger[ROW] ?? 0]))
    return fillLoneValue(books[0]!, out);
  out.fill(0);
  for (const book of books) {
    addCash(book, out);
    addWorth(book, out);
  }
  return out;
}

/** Each row's deposits less withdrawals; undefined if there were none. */
export function depositsOf(books: readonly Book[], rows: number): Float64Array | undefined {
  let deposits: Float64Array | undefined;
  for (const { ledger } of books) {
    for (let at = 0; at < ledger.length; at += WIDTH) {
      if (kindAt(ledger, at) === DEPOSIT)
        (deposits ??= new Float64Array(rows))[ledger[at + ROW]!]! += ledger[at + SIZE]!;
    }
  }
  return deposits;
}

/** Writes the returns of a curve into `out`. A change is measured against the size of the last value, and 0 to 0 is 0. */
export function fillReturns(curve: Float64Array, start: number, out: Float64Array): Float64Array {
  const rows = curve.length;
  let before = +start;
  for (let t = 0; t < rows; t++) {
    const value = curve[t]!;
    out[t] = value === before ? 0 : (value - before) / Math.abs(before);
    before = value;
  }
  return out;
}

/** A curve whose changes are all return, and its level before the first row. */
export interface Equity {
  readonly curve: Float64Array;
  readonly start: number;
}

/**
 * A group's value with deposits and withdrawals taken out, written into `out`: the value itself where there were none,
 * and otherwise the growth of 1, with each bar's return measured on the last value plus that bar's deposits.
 */
export function fillEquity(books: readonly Book[], out: Float64Array): Equity {
  const deposits = depositsOf(books, out.length);
  const start = initCashOf(books);
  if (!deposits && start > 0) return { curve: fillValue(books, out), start };

  const simulated = simulatedOf(books);
  if (simulated) {
    const { lastRows } = simulated;
    const fine = fillEquity(simulated.books, new Float64Array(lastRows.at(-1)! + 1));
    lastRows.forEach((row, t) => (out[t] = fine.curve[row]!));
    return { curve: out, start: fine.start };
  }
  fillValue(books, out);
  let before = start;
  let growth = 1;
  for (let t = 0; t < out.length; t++) {
    const base = before + (deposits?.[t] ?? 0);
    before = out[t]!;
    if (base > 1e-9 * Math.abs(deposits?.[t] ?? 0)) growth *= before / base;
    out[t] = growth;
  }
  return { curve: out, start: 1 };
}

/** Each row's orders, bought or sold, at their prices. */
export function addTraded({ ledger, columns }: Book, out: Float64Array): void {
  for (let at = 0; at < ledger.length; at += WIDTH) {
    if (kindAt(ledger, at) >= FIRST_FLOW) continue;
    const { multiplier, fxRate } = columns[memberAt(ledger, at)]!;
    const row = ledger[at + ROW]!;
    out[row]! += Math.abs(ledger[at + SIZE]! * ledger[at + PRICE]! * multiplier * (fxRate?.[row] ?? 1));
  }
}
