// What summaries take and give, the same for records and for frames.
import type { GroupBy } from "../frame/groups.js";
import type { DdofOptions } from "../kernels/window.js";

/** Options of {@link describe}. */
export interface DescribeOptions extends DdofOptions {
  /** The quantiles to give, each from 0 to 1. Default: `[0.25, 0.5, 0.75]`. */
  quantiles?: readonly number[];
  /** Describe groups of columns, each with its values pooled. */
  groupBy?: GroupBy;
}

/** The summary of one column or group. NaN is skipped; without values, all but `count` are NaN. */
export interface Description {
  /** The number of values. */
  count: number;
  /** Their mean. */
  mean: number;
  /** Their standard deviation. */
  std: number;
  /** The lowest. */
  min: number;
  /** The highest. */
  max: number;
  /** Each quantile, under a name such as `"25%"`. */
  [quantile: `${number}%`]: number;
}

/** Options of {@link valueCounts}. */
export interface ValueCountOptions {
  /** Whether NaN is counted too, as the last value. Default: false. */
  keepNaN?: boolean;
  /** Count in groups of columns. */
  groupBy?: GroupBy;
}

/** How often one value occurs in one column or group. */
export interface ValueCount {
  /** The position of the column or group. */
  col: number;
  /** The value. */
  value: number;
  /** The number of times. */
  count: number;
  /** That number as a fraction of all that were counted there. */
  share: number;
}
