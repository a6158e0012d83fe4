// The default benchmark: one unit of a column, held through its splits, with its dividends kept as cash.
import type { BookColumn, Holder } from "../book/book.js";
import type { Market } from "../book/market.js";
import type { Terms } from "./terms.js";

/**
 * What that is worth on each row, in the account's currency; undefined where it is simply the price.
 * @param known The benchmark so far, of which the rows before `firstRow` are kept.
 * @param start The row before which the holder is paid nothing.
 */
export function holderOf(
  { close, mark }: Market,
  { flows, broker }: Terms,
  known: Float64Array,
  earlier: BookColumn | undefined,
  firstRow: number,
  start: number,
): { benchmark: Float64Array; holder: Holder } | undefined {
  const dividends = flows.cashDividends;
  const pays = dividends.constant !== 0;
  if (!pays && !broker?.fxRate && !broker?.splitRatio && !earlier?.holder) return undefined;
  const benchmark = known.slice();
  let { units, cash } = earlier?.holder ?? { units: 1, cash: 0 };
  for (let row = firstRow; row < mark.length; row++) {
    const rate = broker?.fxRate?.[row] ?? 1;
    const isDue =
      pays && row > start && !Number.isNaN(mark[row - 1]) && (dividends.values || !Number.isNaN(close[row]));
    if (isDue) cash += units * (dividends.at(row) || 0) * rate;
    units *= broker?.splitRatio?.at(row) ?? 1;
    benchmark[row] = units * mark[row]! * rate + cash;
  }
  return { benchmark, holder: { units, cash } };
}
