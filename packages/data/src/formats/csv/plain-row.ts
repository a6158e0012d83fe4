import { longDecimal, POWERS } from "../../tables/decimal.js";
import type { NumberColumn } from "../../tables/number-column.js";

/**
 * Splits a row without quotes and reads its numbers in the same pass, which is all that most rows need. Character codes
 * are written out, since a bundler turns named constants into variables.
 * @param columns For each cell, the column that takes its number, if one does.
 * @param pending Gets, for each cell, whether its column must still read it in the general way.
 * @returns Where the row's line end is, or -1 if the row has a quote, padding or another number of cells.
 */
export function readPlainRow(
  { bytes, starts, ends }: { bytes: Uint8Array; starts: Int32Array; ends: Int32Array },
  at: number,
  separator: number,
  columns: readonly (NumberColumn | undefined)[],
  row: number,
  pending: Uint8Array,
): number {
  let i = at;
  for (let position = 0; ; position++) {
    const column = columns[position];
    const start = i;
    let byte = bytes[i]!;
    let isRead = column === undefined;
    if (column !== undefined) {
      // Digits are gathered in 32-bit parts, which is much faster than in one double.
      let whole = 0;
      for (; (byte - 48) >>> 0 < 10; byte = bytes[++i]!) whole = (Math.imul(whole, 10) + byte - 48) | 0;
      const wholeDigits = i - start;
      if (wholeDigits > 0 && wholeDigits <= 9) {
        let value = whole;
        if (byte === column.mark && byte !== separator && byte !== 0) {
          const from = ++i;
          const limit = from + Math.min(9, 15 - wholeDigits);
          let part = 0;
          for (byte = bytes[i]!; (byte - 48) >>> 0 < 10 && i < limit; byte = bytes[++i]!)
            part = (Math.imul(part, 10) + byte - 48) | 0;
          const middle = i;
          const scale = POWERS[middle - from]!;
          let low = 0;
          for (; (byte - 48) >>> 0 < 10; byte = bytes[++i]!) low = (Math.imul(low, 10) + byte - 48) | 0;
          const high = whole * scale + part;
          value = i === middle ? high / scale : i - middle <= 9 ? longDecimal(high, low, i - middle, i - from) : NaN;
        }
        isRead = (byte === separator || byte === 10 || byte === 13) && !Number.isNaN(value);
        column.values[row] = value;
      }
    }
    while (byte !== separator && byte !== 10 && byte !== 13) byte = bytes[++i]!;
    if (i > start && (bytes[start]! <= 34 || bytes[i - 1]! <= 32)) return -1;
    starts[position] = start;
    ends[position] = i;
    pending[position] = isRead ? 0 : 1;
    const isLast = position === columns.length - 1;
    if (isLast || byte !== separator) return isLast && byte !== separator ? i : -1;
    i++;
  }
}
