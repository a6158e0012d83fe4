import { bfill, ffill, InputError, type NumberArray } from "@quantvine/core";
import { checkNumber, checkOptions, quantileOf, toNumbers } from "@quantvine/core/internal";
import { computeMetric, type Metric, type MetricName } from "@quantvine/portfolio";
import {
  BOOTSTRAP_OPTIONS,
  drawResamples,
  resolveBootstrap,
  type BootstrapOptions,
  type Resamples,
} from "./resamples.js";

/** A figure, and the range that its resamples fall in. */
export interface BootstrapInterval {
  /** The figure of the returns as they are. */
  readonly estimate: number;
  /** The interval's lower end. */
  readonly low: number;
  /** Its upper end. */
  readonly high: number;
}

/** Options of {@link bootstrapInterval}. */
export interface IntervalOptions extends BootstrapOptions {
  /** Any metric that needs returns alone. Default: `"sharpeRatio"`. */
  metric?: MetricName | Metric;
  /** The share of the resamples that the interval holds. Default: 0.95. */
  level?: number;
  /** The returns in a year, for an annual figure. */
  periodsPerYear?: number;
  /** The annual rate that Sharpe and Sortino ratios are measured above, or one for each return. Default: 0. */
  riskFreeRate?: number | NumberArray;
}

/** Percentile intervals of several metrics from the same resamples. One in which a metric is NaN is left out of it. */
export function intervalsOf(
  returns: Float64Array,
  metrics: readonly (MetricName | Metric)[],
  { runs, ends }: Resamples,
  confidence: number,
  terms: Pick<IntervalOptions, "periodsPerYear" | "riskFreeRate">,
): BootstrapInterval[] {
  const estimates = metrics.map((metric) => computeMetric(metric, returns, terms));
  const drawn = new Float64Array(returns.length);
  // Each return is drawn with the rate of its own time.
  const rates = typeof terms.riskFreeRate === "object" ? bfill(ffill(terms.riskFreeRate)) : undefined;
  const drawnRates = rates?.slice();
  const drawnTerms = { ...terms, riskFreeRate: drawnRates ?? terms.riskFreeRate };
  const figures = metrics.map(() => new Float64Array(ends.length));
  for (let resample = 0, at = 0; resample < ends.length; resample++) {
    for (let t = 0; at < ends[resample]!; at += 2) {
      drawnRates?.set(rates!.subarray(runs[at], runs[at + 1]), t);
      for (let row = runs[at]!; row < runs[at + 1]!; row++) drawn[t++] = returns[row]!;
    }
    metrics.forEach((metric, m) => (figures[m]![resample] = computeMetric(metric, drawn, drawnTerms)));
  }
  return estimates.map((estimate, m) => ({
    estimate,
    low: quantileOf(figures[m]!, (1 - confidence) / 2),
    high: quantileOf(figures[m]!, (1 + confidence) / 2),
  }));
}

/** Refuses returns that are too few to resample, or have a gap. */
export function checkReturns(returns: Float64Array, argument: string, place: string): void {
  if (returns.length < 8)
    throw new InputError({ code: "too-short", place, argument, value: returns, expected: "at least 8 rows long" });
  const row = returns.findIndex((value) => !Number.isFinite(value));
  if (row === -1) return;
  const remedy = "Drop the rows that have no return, as with dropNaN().";
  throw new InputError({
    code: "out-of-range",
    place,
    argument: `${argument}[${row}]`,
    value: returns[row],
    expected: "finite",
    remedy,
  });
}

/**
 * A percentile interval for a metric, from the stationary bootstrap, which keeps the returns' short-range dependence.
 * It makes no allowance for the returns having been picked as the best of many.
 * @example bootstrapInterval(pf.returns().column(0), { periodsPerYear: 252 }); // { estimate, low, high }
 */
export function bootstrapInterval(returns: NumberArray, options: IntervalOptions = {}): BootstrapInterval {
  const place = "bootstrapInterval";
  checkOptions(options, ["metric", "level", "periodsPerYear", "riskFreeRate", ...BOOTSTRAP_OPTIONS], place);
  const values = toNumbers(returns, { place, argument: "returns" });
  checkReturns(values, "returns", place);
  const { metric = "sharpeRatio", level = 0.95, periodsPerYear, riskFreeRate } = options;
  checkNumber(level, { place, argument: "level", min: 0.5, below: 1, remedy: "Give the confidence, such as 0.95." });
  const resamples = drawResamples(values.length, resolveBootstrap(options, values.length, place));
  return intervalsOf(values, [metric], resamples, level, { periodsPerYear, riskFreeRate })[0]!;
}
