import {
  InputError,
  isFrame,
  type NumbersLike,
  type Reduced,
  type RollingOptions,
  type Series,
  type TimeIndex,
} from "@quantvine/core";
import { Broadcast, checkNumber, checkOptions, indexOfRows, resolveWindow } from "@quantvine/core/internal";
import { resolvePeriodsPerYear } from "../book/year.js";
import { withoutLabel } from "../options/read-markets.js";
import { isRateSeries, isWideRate, RATE_LIMITS, readRates } from "../options/risk-free.js";
import { portfolioSettings } from "../options/settings.js";
import type { MarketOptions } from "../options/types.js";
import { AnnualTerms } from "./annual-terms.js";
import { measure } from "./measure.js";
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

  /** @param rates Each row's annual risk-free rate, or the one of all. */
  constructor(
    annual: AnnualTerms,
    returns: Float64Array,
    benchmark: Float64Array | undefined,
    rates: Float64Array | number,
  ) {
    const whole = !returns.includes(NaN);
    const known = (values: Float64Array): Float64Array =>
      whole ? values : values.filter((_, t) => !Number.isNaN(returns[t]));
    const riskFreeRate = typeof rates === "number" ? rates : known(rates);
    super({ periodsPerYear: annual.terms.periodsPerYear, riskFreeRate }, annual.place, annual.strict);
    this.returns = known(returns);
    this.#benchmark = benchmark && known(benchmark);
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
  get traded(): never {
    return this.#needsPortfolio();
  }
  get invested(): never {
    return this.#needsPortfolio();
  }
}

/** Measures any stretch of one column. */
type Measurer = (from?: number, to?: number) => number;

/** Brings the arguments to one shape, and gives a way to measure each column, on the year of the rows that it has. */
function prepare(
  place: string,
  name: MetricName | Metric,
  returns: Series,
  options: ReturnsOptions,
): [Broadcast, (col: number) => Measurer] {
  const metric = metrics.get(name);
  const saved = portfolioSettings.get();
  const { benchmarkReturns, riskFreeRate = saved.riskFreeRate, frequency } = options;
  const varies = isRateSeries(riskFreeRate);
  if (!varies) checkNumber(riskFreeRate, { place, argument: "riskFreeRate", ...RATE_LIMITS });
  const shape = new Broadcast(place, {
    returns,
    benchmarkReturns: withoutLabel(benchmarkReturns),
    riskFreeRate: withoutLabel(riskFreeRate),
  });
  const { periodsPerYear, yearLength } = (options.periodsPerYear ?? options.yearLength) === undefined ? saved : options;
  const yearOf = (index: TimeIndex): number =>
    resolvePeriodsPerYear({ periodsPerYear, yearLength, frequency }, index, place);
  const commonYear = yearOf(shape.index);
  const measurerOf = (col: number): Measurer => {
    const values = shape.series("returns", col);
    const first = values.findIndex((value) => !Number.isNaN(value));
    const hasGaps = shape.index.dated && values.includes(NaN);
    // The first return starts on the row before it, as that of `pctChange` does.
    const rows = hasGaps && Uint32Array.from(values.keys()).filter((t) => t === first - 1 || !Number.isNaN(values[t]));
    const terms = { periodsPerYear: rows ? yearOf(indexOfRows(shape.index, rows)) : commonYear, riskFreeRate: 0 };
    const annual = new AnnualTerms(terms, place, !shape.index.dated);
    const benchmark = benchmarkReturns && shape.series("benchmarkReturns", col);
    const rates = varies ? readRates(shape, col, first) : undefined;
    return (from, to) => {
      const rate = rates?.subarray(from, to) ?? (riskFreeRate as number);
      return measure(
        metric,
        new BareInput(annual, values.subarray(from, to), benchmark?.subarray(from, to), rate),
        place,
      );
    };
  };
  return [shape, measurerOf];
}

/**
 * A metric of bare returns: one number for an array, and one for each column of a frame. Each return is one period.
 * Rows that are NaN are left out, of the periods per year too.
 * @example computeMetric("sharpeRatio", pctChange(close), { periodsPerYear: 252 });
 */
export function computeMetric<T extends Series>(
  metric: MetricName | Metric,
  returns: T,
  options: ReturnsOptions = {},
): Reduced<T> {
  checkOptions(options, OPTIONS, "computeMetric");
  const [shape, measurerOf] = prepare("computeMetric", metric, returns, options);
  if (isFrame(returns)) return Float64Array.from(shape.labels, (_, col) => measurerOf(col)()) as Reduced<T>;
  if (shape.cols === 1) return measurerOf(0)() as Reduced<T>;
  const argument = isWideRate(options.riskFreeRate) ? "riskFreeRate" : "benchmarkReturns";
  throw new InputError({
    code: "shape-mismatch",
    place: "computeMetric",
    argument,
    value: options[argument],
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
  const [shape, measurerOf] = prepare("rollingMetric", metric, returns, options);
  return shape.mapToNumbers((col) => {
    const values = shape.series("returns", col);
    const measureRows = measurerOf(col);
    let count = 0;
    return values.map((value, t) => {
      count += Number(!Number.isNaN(value)) - Number(t >= window && !Number.isNaN(values[t - window]));
      return count < Math.max(minPeriods, 1) ? NaN : measureRows(Math.max(t + 1 - window, 0), t + 1);
    });
  }) as NumbersLike<T>;
}
