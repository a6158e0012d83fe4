import { InputError, isFrame, type NumbersLike, type Reduced, type RollingOptions, type Series } from "@quantvine/core";
import { Broadcast, checkNumber, checkOptions, resolveWindow } from "@quantvine/core/internal";
import { resolvePeriodsPerYear } from "../book/year.js";
import { withoutLabel } from "../options/read-markets.js";
import { portfolioSettings } from "../options/settings.js";
import type { MarketOptions } from "../options/types.js";
import { AnnualTerms, measure } from "./measure.js";
import type { Metric, MetricInput } from "./metric.js";
import { metrics, type MetricName } from "./registry.js";

/** Options of {@link computeMetric}. */
export interface ReturnsOptions extends Pick<
  MarketOptions,
  "periodsPerYear" | "yearLength" | "frequency" | "riskFreeRate"
> {
  /** The benchmark's returns, for alpha, beta and the other metrics that compare with it. */
  benchmarkReturns?: Series;
}

const OPTIONS = ["periodsPerYear", "yearLength", "frequency", "riskFreeRate", "benchmarkReturns"];

class BareInput extends AnnualTerms implements MetricInput {
  readonly returns: Float64Array;
  readonly startEquity = 1;
  readonly #benchmark: Float64Array | undefined;
  #equity: Float64Array | undefined;

  constructor(annual: AnnualTerms, returns: Float64Array, benchmark: Float64Array | undefined) {
    super(annual.terms, annual.place, annual.strict);
    const known = (_: number, t: number): boolean => !Number.isNaN(returns[t]);
    const whole = !returns.includes(NaN);
    this.returns = whole ? returns : returns.filter(known);
    this.#benchmark = whole ? benchmark : benchmark?.filter(known);
  }

  #lacks(argument: string, expected: string, remedy: string): never {
    throw new InputError({
      code: "missing-option",
      place: this.place,
      argument,
      value: undefined,
      expected,
      got: "bare returns",
      remedy,
    });
  }
  #needsPortfolio(): never {
    return this.#lacks("the input of this metric", "a portfolio", "Use portfolio.metric(name).");
  }

  get equity(): Float64Array {
    let growth = 1;
    return (this.#equity ??= this.returns.map((r) => (growth += Math.abs(growth) * r)));
  }
  get benchmarkReturns(): Float64Array {
    return (
      this.#benchmark ??
      this.#lacks("benchmarkReturns", "given for this metric", "Pass the benchmark's returns on the same rows.")
    );
  }
  get trades(): never {
    return this.#needsPortfolio();
  }
  get profit(): never {
    return this.#needsPortfolio();
  }
  get invested(): never {
    return this.#needsPortfolio();
  }
}

/** Brings the arguments to one shape, and gives a function that measures any stretch of any column. */
function prepare(
  place: string,
  name: MetricName | Metric,
  returns: Series,
  options: ReturnsOptions,
): [Broadcast, (col: number, from?: number, to?: number) => number] {
  const metric = metrics.get(name);
  const saved = portfolioSettings.get();
  const { benchmarkReturns, riskFreeRate = saved.riskFreeRate, frequency } = options;
  checkNumber(riskFreeRate, { place, argument: "riskFreeRate", above: -1, below: 1 });
  const shape = new Broadcast(place, { returns, benchmarkReturns: withoutLabel(benchmarkReturns) });
  const { periodsPerYear, yearLength } = (options.periodsPerYear ?? options.yearLength) === undefined ? saved : options;
  const terms = {
    periodsPerYear: resolvePeriodsPerYear({ periodsPerYear, yearLength, frequency }, shape.index, place),
    riskFreeRate,
  };
  const annual = new AnnualTerms(terms, place, !shape.index.dated);
  const measureRows = (col: number, from?: number, to?: number): number => {
    const benchmark = benchmarkReturns && shape.series("benchmarkReturns", col).subarray(from, to);
    return measure(metric, new BareInput(annual, shape.series("returns", col).subarray(from, to), benchmark), place);
  };
  return [shape, measureRows];
}

/**
 * A metric of bare returns: one number for an array, and one for each column of a frame. Rows that are NaN are left out.
 * @example computeMetric("sharpeRatio", pctChange(close), { periodsPerYear: 252 });
 */
export function computeMetric<T extends Series>(
  metric: MetricName | Metric,
  returns: T,
  options: ReturnsOptions = {},
): Reduced<T> {
  checkOptions(options, OPTIONS, "computeMetric");
  const [shape, measureRows] = prepare("computeMetric", metric, returns, options);
  if (isFrame(returns)) return Float64Array.from(shape.labels, (_, col) => measureRows(col)) as Reduced<T>;
  if (shape.cols === 1) return measureRows(0) as Reduced<T>;
  throw new InputError({
    code: "shape-mismatch",
    place: "computeMetric",
    argument: "benchmarkReturns",
    value: options.benchmarkReturns,
    expected: "one column, like the returns",
  });
}

/**
 * A metric of the last `window` returns, at each row. Row `t` never depends on a later row, given `periodsPerYear`.
 * A row whose window has fewer than `minPeriods` returns that are not NaN is NaN. Takes O(n × window) time.
 * @example rollingMetric("sharpeRatio", pf.returns(), { window: 252 });
 */
export function rollingMetric<T extends Series>(
  metric: MetricName | Metric,
  returns: T,
  options: ReturnsOptions & RollingOptions,
): NumbersLike<T> {
  const { window, minPeriods } = resolveWindow(options, "rollingMetric", OPTIONS);
  const [shape, measureRows] = prepare("rollingMetric", metric, returns, options);
  return shape.mapToNumbers((col) => {
    const values = shape.series("returns", col);
    let count = 0;
    return values.map((value, t) => {
      count += Number(!Number.isNaN(value)) - Number(t >= window && !Number.isNaN(values[t - window]));
      return count < Math.max(minPeriods, 1) ? NaN : measureRows(col, Math.max(t + 1 - window, 0), t + 1);
    });
  }) as NumbersLike<T>;
}
