// An account's own bars are the rows on which any of its columns has a price. The others are there only because of
// other accounts' calendars or blank lines in a file, so no time stop, charge or figure counts them.
import type { TimeIndex } from "@quantvine/core";
import { countBefore, indexOfRows, rowsWithAny } from "@quantvine/core/internal";
import { BAR_FIELDS, type Market } from "./market.js";

/** The rows on which any of these markets has a price; undefined if that is every row. */
export function pricedRows(markets: readonly Market[]): Uint32Array | undefined {
  if (markets.some(({ mark, close }) => mark === close)) return undefined;
  return rowsWithAny(BAR_FIELDS.toReversed().flatMap((field) => markets.flatMap((market) => market[field] ?? [])));
}

/** The zone that these markets' symbols all keep, where it is not that of their index. */
export function ownZone(markets: readonly Market[]): string | undefined {
  const zones = new Set(markets.map(({ basis }) => basis?.zone));
  return zones.size === 1 ? [...zones][0] : undefined;
}

/** The times of some rows, on the clock that these markets' symbols keep. */
export function ownIndex(index: TimeIndex, rows: Uint32Array, markets: readonly Market[]): TimeIndex {
  return indexOfRows(index, rows, ownZone(markets));
}

/** Counts in an account's own bars, for one that lacks some rows. */
export class OwnBars {
  readonly #isOwn: Uint8Array;

  constructor(
    readonly rows: Uint32Array,
    length: number,
  ) {
    this.#isOwn = new Uint8Array(length);
    for (const row of rows) this.#isOwn[row] = 1;
  }

  lacks(row: number): boolean {
    return this.#isOwn[row] === 0;
  }

  /** The latest own bar before a row; -1 if there is none. */
  before(row: number): number {
    return this.rows[countBefore(this.rows, row) - 1] ?? -1;
  }

  /** The row that lies so many own bars after another. Past the data's end, every row is taken for an own one. */
  after(row: number, count: number): number {
    const { rows } = this;
    const position = countBefore(rows, row + 1) + count - 1;
    return count === 0 ? row : (rows[position] ?? this.#isOwn.length + position - rows.length);
  }
}
