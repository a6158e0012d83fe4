import { markLookAhead, type TimeIndex, type TimeLike } from "@quantvine/core";
import { checkBoolean, checkInteger, checkNumber, checkOptions } from "@quantvine/core/internal";
import type { Matrix } from "@quantvine/math";
import { normalCdf, normalQuantile } from "@quantvine/math/special";
import { byName, laggedDot, total } from "../arrays.js";
import { archLm, ljungBox, type ArchLmOptions, type ResidualTest } from "../diagnostics.js";
import { Dynamics, stateAfter } from "../dynamics.js";
import { FittedGarchModel } from "../fitted-model.js";
import { FORECAST_OPTIONS, Forecaster, type ForecastMethod, type ForecastOptions } from "../forecast.js";
import type { VolatilityHistory } from "../process.js";
import { covarianceOf, type CovarianceType } from "./covariance.js";
import type { Estimate, Estimator } from "./estimate.js";
import { driftsOf, ForecastTable, type Alignment, type ForecastFrames } from "./forecast-table.js";
import { toRow, type Data } from "./sample.js";
import { isShort, summaryOf, type SummaryOptions } from "./summary.js";
import type { GarchWarning } from "./warnings.js";

/** Options of {@link GarchFit.forecasts}. `x` is for the steps after the data, whose own regressors serve until then. */
export interface ForecastsOptions extends ForecastOptions {
  /** The first origin: a row, or a time as a `Date` or text. Default: the last row of the estimation sample. */
  start?: TimeLike;
  /** Default: `"origin"`. */
  align?: Alignment;
}

/** What {@link GarchFit.forecasts} gives. */
export interface Forecasts extends ForecastFrames {
  /** How they were made. */
  method: ForecastMethod;
}

/** The smallest uniform that differs from 1 when taken from it. */
const RAREST = 2 ** -53;

/**
 * A model fitted to a series. Its arrays are as long as the input, with NaN before the first observation. They rest on
 * parameters that saw later rows, so they are marked as looking ahead.
 */
export class GarchFit extends FittedGarchModel {
  /** The series' label, or `"y"`. */
  readonly name: string;
  /** The rows of the input. */
  readonly index: TimeIndex;
  /** The rows that the likelihood covers: from the first number up to, but not including, the second. */
  readonly rows: readonly [number, number];
  /** How many parameters were estimated. */
  readonly estimated: number;
  /** The names of those that were not. */
  readonly fixed: readonly string[];
  /** What to know before trusting it. */
  readonly warnings: readonly GarchWarning[];
  /** How the standard errors are estimated. */
  readonly covarianceType: CovarianceType;

  readonly #data: Data;
  readonly #estimate: Estimate;
  readonly #history: VolatilityHistory;
  readonly #series = new Map<string, Float64Array>();
  #covariance: Matrix | undefined;

  /** @internal */
  constructor(
    estimator: Estimator,
    estimate: Estimate,
    rows: [number, number],
    covarianceType: CovarianceType,
    warnings: GarchWarning[],
  ) {
    const { parts, data, fixed } = estimator;
    const [from, to] = rows;
    const history = estimator.filter(estimate, from, data.end);
    const { logLik, peak, values, likelihood } = estimate;
    const state = stateAfter(parts, data.y, from, history, data.end - from);
    const origin = { dynamics: new Dynamics(parts, values), state, sampleVariance: likelihood.sample.scale ** 2 };
    super(origin, { logLik, observations: to - from, converged: peak.converged, warnings }, estimator.estimated);
    this.name = data.name;
    this.index = data.index;
    this.rows = Object.freeze(rows);
    this.estimated = estimator.estimated;
    this.fixed = parts.names.filter((_, i) => !Number.isNaN(fixed[i]));
    this.warnings = warnings;
    this.covarianceType = covarianceType;
    // Copies, so that the caller may reuse its arrays.
    this.#data = { ...data, y: data.y.slice(), x: data.x.map((column) => column.slice()) };
    this.#estimate = estimate;
    this.#history = history;
  }

  /** The share of the variance that the mean's lags and regressors explain; 0 without any. */
  get rSquared(): number {
    const { hasConstant, names } = this.origin.dynamics.parts.mean;
    if (names.length === +hasConstant) return 0;
    const y = this.#data.y.subarray(...this.rows);
    const centre = total(y) / y.length;
    const deviations = y.map((value) => value - centre);
    const residuals = this.#history.residuals.subarray(0, y.length);
    return 1 - laggedDot(residuals, residuals) / laggedDot(deviations, deviations);
  }

  /** `rSquared`, less what the mean's parameters would explain by chance. */
  get adjustedRSquared(): number {
    const n = this.observations;
    const { mean } = this.origin.dynamics.parts;
    return 1 - ((1 - this.rSquared) * (n - +mean.hasConstant)) / (n - mean.names.length);
  }

  /** In the order of `params`. NaN for a fixed parameter, and where the likelihood is too flat to tell. */
  get covariance(): Matrix {
    const { likelihood, peak } = this.#estimate;
    return (this.#covariance ??= covarianceOf(likelihood, peak, this.covarianceType)).map((row) => row.slice());
  }

  /** The roots of the covariance's diagonal, by name. */
  get stdErrors(): Readonly<Record<string, number>> {
    return byName(
      Object.keys(this.params),
      this.covariance.map((row, i) => Math.sqrt(row[i]!)),
    );
  }

  /** The same as {@link stdErrors}, under the name that every fit has. */
  override get standardErrors(): Readonly<Record<string, number>> {
    return this.stdErrors;
  }

  /** Each estimate over its standard error. */
  get tValues(): Readonly<Record<string, number>> {
    return this.#eachEstimate((value, error) => value / error);
  }

  /** Two-sided, against 0, by the normal distribution. */
  get pValues(): Readonly<Record<string, number>> {
    return this.#eachEstimate((value, error) => 2 * normalCdf(-Math.abs(value / error)));
  }

  /** Each return less its conditional mean. After `lastObs`, this and the other series run on out of sample. */
  get residuals(): Float64Array {
    return this.#onRows("residuals", (residual) => residual);
  }

  /** The standard deviation of each return, given the ones before it. */
  get conditionalVolatility(): Float64Array {
    return this.#onRows("volatility", (_, variance) => Math.sqrt(variance));
  }

  /** Each residual over its conditional volatility. */
  get standardizedResiduals(): Float64Array {
    return this.#onRows("standardized", (residual, variance) => residual / Math.sqrt(variance));
  }

  /** The distribution's cdf of each standardised residual, kept strictly between 0 and 1: what a copula is fitted to. */
  get uniforms(): Float64Array {
    const { cdf } = this.distribution;
    return this.#onRows("uniforms", (residual, variance) =>
      Math.min(Math.max(cdf(residual / Math.sqrt(variance)), RAREST), 1 - RAREST),
    );
  }

  /** Each estimate ∓ a normal quantile times its standard error. The level's default is 0.95. */
  confidenceIntervals(options: { level?: number } = {}): Readonly<Record<string, [number, number]>> {
    const place = "confidenceIntervals";
    checkOptions(options, ["level"], place);
    const { level = 0.95 } = options;
    checkNumber(level, { place, argument: "level", above: 0, below: 1 });
    const width = normalQuantile((1 + level) / 2);
    return this.#eachEstimate((value, error) => [value - width * error, value + width * error]);
  }

  /** Tests the sample's standardised residuals, or with `squared` their squares, for autocorrelation that is left. */
  ljungBox(options: ArchLmOptions & { squared?: boolean } = {}): ResidualTest {
    checkOptions(options, ["lags", "squared"], "ljungBox");
    const { squared = false } = options;
    checkBoolean(squared, { place: "ljungBox", argument: "squared" });
    const z = this.standardizedResiduals.subarray(...this.rows);
    const fitted = squared ? 0 : this.spec.lags.length;
    const { lags = fitted < 5 ? undefined : fitted + 10 } = options;
    return ljungBox(squared ? z.map((value) => value * value) : z, { lags, fitted });
  }

  /** Tests the sample's standardised residuals for ARCH effects that are left. */
  archLm(options: ArchLmOptions = {}): ResidualTest {
    return archLm(this.standardizedResiduals.subarray(...this.rows), options);
  }

  /**
   * A forecast from every row from `start` on, all with these parameters. With an origin inside the estimation sample,
   * the frames are marked as looking ahead.
   * @example fitGarch(y, { lastObs: 1000 }).forecasts({ horizon: 5, align: "target" }).variance;
   */
  forecasts(options: ForecastsOptions = {}): Forecasts {
    const place = "forecasts";
    checkOptions(options, [...FORECAST_OPTIONS, "start", "align"], place);
    const { dynamics } = this.origin;
    const [from, to] = this.rows;
    const data = this.#data;
    const start = toRow(options.start ?? to - 1, this.index, "start", place);
    checkInteger(start, { place, argument: "the row of start", min: Math.max(0, from - 1), max: data.end - 1 });
    const forecaster = new Forecaster(dynamics, options, place);
    const { horizon, method } = forecaster;
    const table = new ForecastTable(this.index, horizon, options.align ?? "origin", place);
    const driftAfter = driftsOf(dynamics, data, horizon, options.x, place);
    const pool = method === "bootstrap" ? this.pool() : undefined;
    for (let row = start; row < data.end; row++) {
      const state = stateAfter(dynamics.parts, data.y, from, this.#history, row + 1 - from);
      table.add(row, forecaster.from(state, driftAfter(row), pool?.subarray(0, row + 1 - from)));
    }
    if (start < to - 1 || this.#data.looksAhead) Object.values(table.frames).forEach(markLookAhead);
    return { ...table.frames, method };
  }

  /** The fit's figures, each estimate with its error and interval, and the warnings, as text. */
  summary(options: SummaryOptions = {}): string {
    return summaryOf(this, isShort(options));
  }

  /** The full summary. */
  override toString(): string {
    return this.summary();
  }

  /** @internal */
  protected override pool(): Float64Array {
    return this.standardizedResiduals.subarray(this.rows[0], this.#data.end);
  }

  #eachEstimate<T>(compute: (value: number, error: number) => T): Readonly<Record<string, T>> {
    const { stdErrors } = this;
    return Object.fromEntries(
      Object.entries(this.params).map(([name, value]) => [name, compute(value, stdErrors[name]!)]),
    );
  }

  #onRows(key: string, compute: (residual: number, variance: number) => number): Float64Array {
    let series = this.#series.get(key);
    if (series) return series;
    const { residuals, variances } = this.#history;
    series = new Float64Array(this.index.length).fill(NaN);
    for (let t = 0; t < residuals.length; t++) series[this.rows[0] + t] = compute(residuals[t]!, variances[t]!);
    this.#series.set(key, markLookAhead(series));
    return series;
  }
}
