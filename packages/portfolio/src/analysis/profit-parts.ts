import type { Book } from "../book/book.js";
import { DEPOSIT, kindAt, SIZE, SPLIT, WIDTH } from "../book/ledger.js";
import { forEachExit } from "./trades.js";

/** What the profit of some accounts is made of, before fees. */
export function profitParts(books: readonly Book[]): { closedProfit: number; openProfit: number; carry: number } {
  const parts = { closedProfit: 0, openProfit: 0, carry: 0 };
  for (const book of books.map((own) => own.finer?.book ?? own)) {
    const trackers = forEachExit(book, false, (_, __, tracker) => void (parts.closedProfit += tracker.gross));
    for (const tracker of trackers) if (tracker.markAtEnd()) parts.openProfit += tracker.gross;
    const { ledger } = book;
    for (let at = 0; at < ledger.length; at += WIDTH)
      if (kindAt(ledger, at) > DEPOSIT && kindAt(ledger, at) < SPLIT) parts.carry += ledger[at + SIZE]!;
  }
  return parts;
}
