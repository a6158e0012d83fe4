import type { Entry } from "@quantvine/registry";
import type { Trade } from "../analysis/trades.js";

/** What a metric is computed from. Each part is made when it is first read, and is the metric's own to change. */
export interface MetricInput {
  /** Each row's return, without NaN. Deposits and withdrawals are not in them. */
  readonly returns: Float64Array;
  /** Those returns compounded from `startEquity`. */
  readonly equity: Float64Array;
  /** The level of `equity` before the first row. */
  readonly startEquity: number;
  /** Rows in a year. */
  readonly periodsPerYear: number;
  /**
   * How many periods each row lasts. That is 0 for a first row at whose close the account only starts, and a part for a
   * resampled period that is cut short. Where it is undefined, each lasts one.
   */
  readonly durations?: Float64Array | undefined;
  /** The risk-free return of one row; where the rate varies, their mean. */
  readonly riskFree: number;
  /** Each row's risk-free return, where the rate was given as a series. */
  readonly riskFreeReturns?: Float64Array | undefined;
  /** The benchmark's return on each row, which may be NaN. */
  readonly benchmarkReturns: Float64Array;
  /** The closed exit trades. Bare returns have none. */
  readonly trades: readonly Omit<Trade, "mae" | "mfe">[];
  /** The change in value, less deposits. Bare returns have none. */
  readonly profit: number;
  /** For each row, 1 if a position was held at its close. Bare returns have none. */
  readonly invested: Float64Array;
  /** What was bought plus what was sold on each row, as a share of the value at its close. Bare returns have none. */
  readonly traded?: Float64Array;
}

/** A figure of merit. Register one with a plugin's `metrics`, or pass it wherever a metric's name is taken. */
export interface Metric extends Entry {
  /** Which way is better, for ranking. */
  readonly better: "higher" | "lower";
  /** The figure; NaN where it is not defined. */
  compute(input: MetricInput): number;
}
