import { checkOptions } from "../checks.js";
import type { FlagSeries, Series } from "../frame/broadcast.js";
import { toNumbers } from "../frame/convert.js";
import { isTable, type Frame, type Mask } from "../frame/frame.js";
import { checkProbability, interpolate } from "../kernels/quantiles.js";
import { countOf, meanOf, varianceOf } from "../kernels/reducers.js";
import { resolveDdof } from "../kernels/window.js";
import { RecordBuffer } from "../records/record-buffer.js";
import type { Records } from "../records/records.js";
import type { DescribeOptions, Description } from "../records/summary-types.js";
import { shortPercent } from "../text-table.js";
import { sortedPools, summaryRecords } from "./pools.js";

/**
 * The count, mean, standard deviation, extremes and quantiles: an object for an array, and a record for each column of
 * a frame, where `col` is the position of the column or group. NaN is skipped.
 * @example describe([1, 2, 3]); // { count: 3, mean: 2, std: 1, min: 1, "25%": 1.5, "50%": 2, "75%": 2.5, max: 3 }
 */
export function describe<T extends Series | FlagSeries>(
  x: T,
  options?: DescribeOptions,
): T extends Frame | Mask ? Records<Description & { col: number }> : Description;
export function describe(x: Series | FlagSeries, options: DescribeOptions = {}): unknown {
  const place = "describe";
  checkOptions(options, ["quantiles", "ddof", "groupBy"], place);
  const ddof = resolveDdof(options, place);
  const levels = new Map<string, number>();
  toNumbers(options.quantiles ?? [0.25, 0.5, 0.75], { place, argument: "quantiles" }).forEach((q, i) => {
    checkProbability(q, place, `quantiles[${i}]`);
    levels.set(shortPercent(q, 15), q);
  });
  const names = ["col", "count", "mean", "std", "min", ...levels.keys(), "max"];
  const buffer = new RecordBuffer(Object.fromEntries(names.map((name) => [name, "number"])));
  const { layout, pools } = sortedPools(x, options.groupBy, place);
  for (const pool of pools) {
    const count = countOf(pool);
    const quantiles = [0, ...levels.values(), 1].map((q) => {
      const position = q * (count - 1);
      return count === 0 ? NaN : interpolate(pool[Math.floor(position)]!, pool[Math.ceil(position)]!, position % 1);
    });
    buffer.push(buffer.length, count, meanOf(pool), Math.sqrt(varianceOf(pool, ddof)), ...quantiles);
  }
  const records = summaryRecords<{ col: number }>(buffer, layout, x);
  if (isTable(x)) return records;
  const { col, ...description } = records.at(0)!;
  return description;
}
