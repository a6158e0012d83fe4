import { quote } from "../bars/quote.js";
import type { Reading } from "./reading.js";

/** The words of a title, less its dates and times, which differ between the parts of one series too. */
function wordsOf(cells: readonly string[]): string[] {
  const text = cells.join(" ").replace(/\d+(?:[-/.:T]\d+){2,}Z?|\d+:\d\d|\b(?:19|20)\d\d(?:-\d\d)?\b/g, " ");
  return text.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Tells a remark among the rows of one symbol from the title of another symbol's table. */
export class StackedTables {
  /** The comments since the last row of data that say something new. */
  readonly comments: { cells: readonly string[]; line: number }[] = [];
  readonly #titles: string[][];
  #headingsRepeat = false;

  /** @param titles The rows above the first table. */
  constructor(
    titles: readonly (readonly string[])[],
    readonly reading: Reading,
  ) {
    this.#titles = titles.map(wordsOf);
  }

  comment(cells: readonly string[], line: number): void {
    const { found, options } = this.reading;
    if (found.form !== "single" || options.symbol !== undefined || this.comments.length >= 100) return;
    const words = wordsOf(cells).join();
    if (words !== "" && !this.#titles.some((title) => title.join() === words)) this.comments.push({ cells, line });
  }

  headings(): void {
    this.#headingsRepeat = this.comments.length > 0;
  }

  /** Call it when a row of data follows comments. */
  check(): void {
    const titles = this.#titles;
    const title = this.comments.find(({ cells }) => {
      const words = wordsOf(cells);
      const tickers = words.filter((word) => /^[A-Z\d]+$/.test(word));
      const isLikeFirst = titles.some((first) => first.length === words.length || tickers.length > 0);
      return this.#headingsRepeat || isLikeFirst || tickers.length === words.length;
    });
    this.comments.length = 0;
    if (!title) return;
    const problem = `${quote(title.cells.filter(Boolean).join(" "))} could be the title of another symbol's table.`;
    const remedy = "Save each symbol in a file of its own, or pass symbol if all rows belong to one.";
    throw this.reading.error("several-symbols", `${problem} ${remedy}`, title.line);
  }
}
