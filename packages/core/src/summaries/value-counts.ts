import { checkBoolean, checkOptions } from "../checks.js";
import type { FlagSeries, Series } from "../frame/broadcast.js";
import { countOf } from "../kernels/reducers.js";
import { RecordBuffer } from "../records/record-buffer.js";
import type { Records } from "../records/records.js";
import type { ValueCount, ValueCountOptions } from "../records/summary-types.js";
import { sortedPools, summaryRecords } from "./pools.js";

/**
 * How often each value occurs: a record for each that does, by column and then by ascending value. NaN is left out,
 * unless `keepNaN` is set.
 * @example valueCounts([1, -1, 1]).toArray(); // [{ col: 0, value: -1, count: 1, share: 0.33… }, { col: 0, value: 1, count: 2, … }]
 */
export function valueCounts(x: Series | FlagSeries, options: ValueCountOptions = {}): Records<ValueCount> {
  const place = "valueCounts";
  checkOptions(options, ["keepNaN", "groupBy"], place);
  const { keepNaN = false, groupBy } = options;
  checkBoolean(keepNaN, { place, argument: "keepNaN" });
  const buffer = new RecordBuffer({ col: "number", value: "number", count: "number", share: "number" });
  const { layout, pools } = sortedPools(x, groupBy, place);
  let col = 0;
  for (const pool of pools) {
    const present = countOf(pool);
    const total = keepNaN ? pool.length : present;
    for (let start = 0, end = 0; start < present; start = end) {
      while (end < present && pool[end] === pool[start]) end++;
      // Adding 0 turns -0, which sorts first among the zeros, into 0.
      buffer.push(col, pool[start]! + 0, end - start, (end - start) / total);
    }
    if (total > present) buffer.push(col, NaN, total - present, (total - present) / total);
    col++;
  }
  return summaryRecords(buffer, layout, x);
}
