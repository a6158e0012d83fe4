// What went wrong in an account: ruin, liquidations, orders that it could not fill, and what the bars left open.
import type { Warning } from "@quantvine/core";
import { labelText } from "@quantvine/core/internal";
import { fillEquity } from "../analysis/series.js";
import { booksOf, lastValueOf, type Book, type Results } from "../book/book.js";
import { DELISTED, LIQUIDATION, memberAt, ROW, stopAt, WIDTH } from "../book/ledger.js";
import type { UnfilledReason } from "../book/outcomes.js";
import { counted, someOf } from "./wording.js";

/** Why an order was rejected. Those of a ruined account are left to the warning of its ruin. */
const REJECTIONS = {
  noCash: "for lack of cash",
  belowMinSize: "for being under the smallest size",
  aboveMaxSize: "for being over maxSize",
  partialNotAllowed: "as they could not be filled whole",
  feesExceedProceeds: "as the fees exceeded the proceeds",
  noStopForRisk: "for lack of a stop to size them by",
} satisfies Partial<Record<UnfilledReason, string>>;
const REASONS = Object.keys(REJECTIONS) as (keyof typeof REJECTIONS)[];

/** The codes of the warnings about an account, in the order of the bits of {@link mishapsOfRun}. */
export const MISHAPS = [
  "ruined",
  "liquidated",
  "orders-rejected",
  "beyond-buying-power",
  "delisted",
  "ambiguous-bars",
] as const;

/** The row and the column of each order that a kind of stop caused. */
function fillsBy({ ledger, cols }: Book, stop: number): { row: number; col: number }[] {
  const fills = [];
  for (let at = 0; at < ledger.length; at += WIDTH)
    if (stopAt(ledger, at) === stop) fills.push({ row: ledger[at + ROW]!, col: cols[memberAt(ledger, at)]! });
  return fills;
}

const liquidationRows = (book: Book): number[] => fillsBy(book, LIQUIDATION).map(({ row }) => row);

/** A bit for each of {@link MISHAPS} that befell a run of one account. */
export function mishapsOfRun({ books, assumptions }: Results): number {
  const book = books[0]!;
  const { direction, leverage } = assumptions;
  const { ruined, legs, overreaches, delistings, ambiguousBars } = book.live;
  const mayOwe = ruined || direction !== "longOnly" || leverage !== 1 || book.columns.some(({ future }) => future);
  let bits = mayOwe ? Number(ruined || lastValueOf(book) < 0) | (liquidationRows(book).length > 0 ? 2 : 0) : 0;
  for (const { unfilled } of legs) for (const reason in unfilled) if (reason in REJECTIONS) bits |= 4;
  return bits | (overreaches && 8) | (delistings && 16) | (ambiguousBars && 32);
}

/** The row on which an account lost everything; -1 if it never did. */
function ruinRow(book: Book, rows: number): number {
  const row = fillEquity([book], new Float64Array(rows)).curve.findIndex((level) => level < 0);
  return row < 0 && book.live.ruined ? (liquidationRows(book).at(-1) ?? book.ledger.at(ROW - WIDTH)!) : row;
}

const rejected = (books: readonly Book[], reason: UnfilledReason): number =>
  books.reduce((sum, { live }) => live.legs.reduce((own, leg) => own + (leg.unfilled[reason] ?? 0), sum), 0);

export function accountWarnings(results: Results): Warning[] {
  const { index, labels, groups } = results;
  const accounts = groups.flatMap(({ label }, group) =>
    booksOf(results, group).map((book) => ({
      book,
      name: book.cols.length > 1 ? labelText(label, group) : labelText(labels[book.cols[0]!]!, book.cols[0]!),
    })),
  );
  const whose = (some: readonly { name: string }[]): string =>
    accounts.length === 1 ? "" : ` (${someOf(some.map(({ name }) => name))})`;
  const when = (rows: readonly number[]): string =>
    `${rows.length > 1 ? ", the first" : ""} ${index.dated ? "on" : "at row"} ${index.format(rows.reduce((a, b) => Math.min(a, b)))}`;
  const warnings: Warning[] = [];

  const ruins = accounts.map((own) => ({ ...own, row: ruinRow(own.book, index.length) })).filter(({ row }) => row >= 0);
  if (ruins.length > 0) {
    const who = accounts.length === 1 ? "The account" : `${counted(ruins.length, "account")}${whose(ruins)}`;
    const later = rejected(results.books, "ruined");
    const refused = later > 0 ? `, and ${counted(later, "later order")} ${later === 1 ? "was" : "were"} rejected` : "";
    const message = `${who} lost everything${when(ruins.map(({ row }) => row))}${refused}. Ratios of the returns mean nothing after such a ruin.`;
    warnings.push({ code: "ruined", message });
  }

  const liquidated = accounts.filter(({ book }) => liquidationRows(book).length > 0);
  if (liquidated.length > 0) {
    const rows = liquidated.flatMap(({ book }) => liquidationRows(book));
    const message = `${counted(rows.length, "position")}${whose(liquidated)} ${rows.length === 1 ? "was" : "were"} liquidated for lack of margin${when(rows)}. Lower the leverage or the size, or set a stop.`;
    warnings.push({ code: "liquidated", message });
  }

  const counts = REASONS.map((reason) => [reason, rejected(results.books, reason)] as const).filter(([, n]) => n > 0);
  if (counts.length > 0) {
    const total = counts.reduce((sum, [, count]) => sum + count, 0);
    const some = accounts.filter(({ book }) => REASONS.some((reason) => rejected([book], reason) > 0));
    const why = counts.map(([reason, n]) => `${counts.length > 1 ? `${n} ` : ""}${REJECTIONS[reason]}`).join(", ");
    const message = `${counted(total, "order")}${whose(some)} ${total === 1 ? "was" : "were"} rejected${counts.length > 1 ? ":" : ""} ${why}, so the account did not hold what was asked for. Check the size, the fees, initCash and leverage.`;
    warnings.push({ code: "orders-rejected", message });
  }

  const sum = (name: "overreaches" | "ambiguousBars"): [number, string] => [
    accounts.reduce((total, { book }) => total + book.live[name], 0),
    whose(accounts.filter(({ book }) => book.live[name] > 0)),
  ];
  const [overreaches, overreached] = sum("overreaches");
  if (overreaches > 0) {
    const message = `The targets${overreached} asked for more than the account could hold ${overreaches === 1 ? "once" : counted(overreaches, "time")}, and were scaled down in proportion. To hold them whole, raise leverage: long and short positions both count.`;
    warnings.push({ code: "beyond-buying-power", message });
  }

  const delisted = accounts.flatMap(({ book }) => fillsBy(book, DELISTED));
  if (delisted.length > 0) {
    const names = labels.length === 1 ? "" : ` (${someOf(delisted.map(({ col }) => labelText(labels[col]!, col)))})`;
    const message = `${counted(delisted.length, "position")}${names} had no price for long, and ${delisted.length === 1 ? "was" : "were"} closed at the last one${when(delisted.map(({ row }) => row))}. A real delisting may have paid less: end the prices with what it paid, which may be 0. For a halt, raise delistAfter.`;
    warnings.push({ code: "delisted", message });
  }

  const [ambiguous, doubted] = sum("ambiguousBars");
  if (ambiguous > 0) {
    const message = `${counted(ambiguous, "bar")}${doubted} could not say which level was reached first, so the worse case was taken. To settle ${ambiguous === 1 ? "it" : "them"}, pass finer bars as detail. Those count only where they have the same high and low, and may be too coarse themselves.`;
    warnings.push({ code: "ambiguous-bars", message });
  }
  return warnings;
}
