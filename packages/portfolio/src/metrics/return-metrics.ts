import { quantile } from "@quantvine/core";
import { checkNumber } from "@quantvine/core/internal";
import { spansAll } from "../analysis/benchmark.js";
import type { Metric, MetricInput } from "./metric.js";
import { shortcutsOf } from "./moments.js";

/** Four running sums let the processor overlap the additions. */
function meanOf(values: Float64Array): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let t = 0;
  for (; t + 3 < values.length; t += 4) {
    a += values[t]!;
    b += values[t + 1]!;
    c += values[t + 2]!;
    d += values[t + 3]!;
  }
  for (; t < values.length; t++) a += values[t]!;
  return (a + b + (c + d)) / values.length;
}

/** The sample deviation, or 0 where it is no more than the rounding of equal values. */
export function deviationOf(values: Float64Array, center = meanOf(values)): number {
  const mean = +center;
  let a = 0;
  let b = 0;
  let t = 0;
  for (; t + 1 < values.length; t += 2) {
    const x = values[t]! - mean;
    const y = values[t + 1]! - mean;
    a += x * x;
    b += y * y;
  }
  if (t < values.length) a += (values[t]! - mean) ** 2;
  const deviation = values.length < 2 ? NaN : Math.sqrt((a + b) / (values.length - 1));
  return deviation <= 1e-12 * Math.abs(mean) ? 0 : deviation;
}

/** The mean over the deviation; NaN where nothing varies. */
export function signalToNoise(values: Float64Array, floor = 0): number {
  const mean = meanOf(values);
  const deviation = deviationOf(values, mean);
  return deviation > 0 ? (mean - floor) / deviation : NaN;
}

function totalReturn(input: MetricInput): number {
  const { loneReturn } = shortcutsOf(input);
  if (loneReturn !== undefined) return loneReturn;
  const { equity, startEquity } = input;
  return ((equity.at(-1) ?? startEquity) - startEquity) / startEquity;
}

/** How many periods the money was at work for; NaN if none. */
export function periodsOf(input: MetricInput): number {
  const periods =
    shortcutsOf(input).periods ??
    (input.durations?.length === input.equity.length
      ? input.durations.reduce((sum, duration) => sum + duration, 0)
      : input.equity.length);
  return periods || NaN;
}

/** Each row's risk-free return, where it varies; unless a metric has passed on other rows without theirs. */
function riskFreeSeries(input: MetricInput): Float64Array | undefined {
  const series = input.riskFreeReturns;
  return series && series.length === input.returns.length ? series : undefined;
}

/** What the risk-free rate earns in a year. */
export function annualRiskFree(input: MetricInput): number {
  const series = riskFreeSeries(input);
  return Math.expm1((series ? meanOf(series.map(Math.log1p)) : Math.log1p(input.riskFree)) * input.periodsPerYear);
}

/** Some returns, and the number to take from each, for their excess over the risk-free ones. */
function excessOf(returns: Float64Array, input: MetricInput): [returns: Float64Array, floor: number] {
  const series = riskFreeSeries(input);
  return series ? [returns.map((gain, t) => gain - series[t]!), 0] : [returns, input.riskFree];
}

/** An account that lost everything, or more, has an annual return of -1. */
export function annualReturn(input: MetricInput): number {
  return Math.expm1((Math.log1p(Math.max(totalReturn(input), -1)) * input.periodsPerYear) / periodsOf(input));
}

function maxDrawdown(input: MetricInput): number {
  const moments = shortcutsOf(input).moments;
  if (moments) return moments.maxDrawdown;
  const { equity, startEquity } = input;
  // The unary plus tells V8 that this is a number, without which it would box the variable on every pass.
  let peak = +startEquity;
  let worst = 1;
  let floor = peak;
  for (let t = 0; t < equity.length; t++) {
    const value = equity[t]!;
    if (value > peak) floor = (peak = value) * worst;
    else if (value < floor) worst = (floor = value) / peak;
  }
  return worst - 1;
}

function maxDrawdownDuration({ equity, startEquity }: MetricInput): number {
  let peak = startEquity;
  let under = 0;
  let longest = 0;
  for (const value of equity) {
    under = value < peak ? under + 1 : 0;
    peak = Math.max(peak, value);
    longest = Math.max(longest, under);
  }
  return longest;
}

/** The sums of what the returns gain and lose against a floor, and of the squared losses. */
export function partialSums(input: MetricInput): { gains: number; losses: number; squares: number } {
  const [returns, riskFree] = excessOf(input.returns, input);
  let gains = 0;
  let losses = 0;
  let squares = 0;
  for (let t = 0; t < returns.length; t++) {
    const excess = returns[t]! - riskFree;
    const loss = (Math.abs(excess) - excess) / 2;
    gains += excess + loss;
    losses += loss;
    squares += loss * loss;
  }
  return { gains, losses, squares };
}

function sharpeRatio(input: MetricInput): number {
  // An account that never moved has no ratio, however the rate varied.
  if (riskFreeSeries(input))
    return (
      (deviationOf(input.returns) > 0 ? signalToNoise(...excessOf(input.returns, input)) : NaN) *
      Math.sqrt(input.periodsPerYear)
    );
  const moments = shortcutsOf(input).moments;
  const ratio = moments
    ? (moments.mean - input.riskFree) / (moments.deviation || NaN)
    : signalToNoise(input.returns, input.riskFree);
  return ratio * Math.sqrt(input.periodsPerYear);
}

function sortinoRatio(input: MetricInput): number {
  const { gains, losses, squares } = partialSums(input);
  return ((gains - losses) / Math.sqrt(squares * input.returns.length)) * Math.sqrt(input.periodsPerYear);
}

/** The least-squares line of the excess returns on the benchmark's, over the rows where it has one. */
function regression(input: MetricInput): { slope: number; intercept: number } {
  const [returns, riskFree] = excessOf(input.returns, input);
  const [benchmarkReturns] = excessOf(input.benchmarkReturns, input);
  const known = (_: number, t: number): boolean => !Number.isNaN(benchmarkReturns[t]);
  const x = benchmarkReturns.filter(known);
  const y = returns.filter(known);
  const meanX = meanOf(x);
  const meanY = meanOf(y);
  const covariance = x.reduce((sum, value, t) => sum + (value - meanX) * (y[t]! - meanY), 0) / (x.length - 1);
  const deviation = deviationOf(x, meanX);
  const slope = deviation > 0 ? covariance / deviation ** 2 : NaN;
  return { slope, intercept: meanY - riskFree - slope * (meanX - riskFree) };
}

/** The share of the returns that lie beyond a level of confidence. */
function tailBeyond(level: number, place: string): number {
  const remedy = "Give the confidence: 0.99 for the worst 1%.";
  checkNumber(level, { place, argument: "level", min: 0.5, below: 1, remedy });
  return Number((1 - level).toFixed(15));
}

const withLevel = (name: string, level: number): string =>
  level === 0.95 ? name : `${name}${Number((100 * level).toPrecision(10))}`;

/**
 * Historical value at risk at any level of confidence: the returns' quantile at `1 - level`, so a loss is negative.
 * The metric named `"valueAtRisk"` has a level of 0.95.
 * @example pf.metric(valueAtRisk(0.99));
 */
export function valueAtRisk(level: number): Metric {
  const tail = tailBeyond(level, "valueAtRisk");
  return { name: withLevel("valueAtRisk", level), better: "higher", compute: ({ returns }) => quantile(returns, tail) };
}

/**
 * Historical expected shortfall at any level of confidence: the mean of the `⌊(n - 1) × (1 - level)⌋ + 1` worst
 * returns. The metric named `"expectedShortfall"` has a level of 0.95.
 *
 * `tailRisk` of `@quantvine/scenarios` averages exactly `n × (1 - level)` returns, the last one in part. On 30 returns
 * whose worst are -10% and -2%, that gives -7.33% and this -6%.
 * @example pf.metric(expectedShortfall(0.975));
 * @example pf.metric(expectedShortfall(0.01));
 */
export function expectedShortfall(level: number): Metric {
  const tail = tailBeyond(level, "expectedShortfall");
  const compute: Metric["compute"] = ({ returns }) =>
    meanOf(returns.toSorted().subarray(0, Math.floor((returns.length - 1) * tail + 1e-9) + 1));
  return { name: withLevel("expectedShortfall", level), better: "higher", compute };
}

export const higher = (name: string, compute: Metric["compute"]): Metric => ({ name, better: "higher", compute });
export const lower = (name: string, compute: Metric["compute"]): Metric => ({ name, better: "lower", compute });

/** Averages of returns can look fine for an account that has lost everything, and must not rank it. */
export const unlessRuined = (name: string, compute: Metric["compute"]): Metric =>
  higher(name, (input) => (!shortcutsOf(input).moments && input.equity.at(-1)! <= 0 ? NaN : compute(input)));

/** docs/metrics.md gives each one's formula. */
export const returnMetrics: readonly Metric[] = [
  higher("totalReturn", totalReturn),
  higher("annualReturn", annualReturn),
  lower(
    "annualVolatility",
    (input) => (shortcutsOf(input).moments?.deviation ?? deviationOf(input.returns)) * Math.sqrt(input.periodsPerYear),
  ),
  unlessRuined("sharpeRatio", sharpeRatio),
  unlessRuined("sortinoRatio", sortinoRatio),
  higher("calmarRatio", (input) => annualReturn(input) / (-maxDrawdown(input) || NaN)),
  unlessRuined("omegaRatio", (input) => {
    const { gains, losses } = partialSums(input);
    return gains / losses;
  }),
  higher("maxDrawdown", maxDrawdown),
  lower("maxDrawdownDuration", maxDrawdownDuration),
  higher("alpha", (input) => Math.expm1(Math.log1p(regression(input).intercept) * input.periodsPerYear)),
  lower("beta", (input) => regression(input).slope),
  higher("benchmarkReturn", ({ benchmarkReturns }) =>
    spansAll(benchmarkReturns) ? benchmarkReturns.reduce((growth, r) => growth * (1 + (r || 0)), 1) - 1 : NaN,
  ),
  valueAtRisk(0.95),
  expectedShortfall(0.95),
  higher("tailRatio", ({ returns }) => Math.abs(quantile(returns, 0.95) / quantile(returns, 0.05))),
];
