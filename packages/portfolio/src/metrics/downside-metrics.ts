import type { Metric, MetricInput } from "./metric.js";
import { annualReturn, annualRiskFree, higher, lower, partialSums } from "./return-metrics.js";

/** The mean, over all rows, of the fall from the peak so far and of its square. The initial cash counts as a peak. */
function depths({ equity, startEquity }: MetricInput): { mean: number; meanSquare: number } {
  let peak = +startEquity;
  let sum = 0;
  let squares = 0;
  for (let t = 0; t < equity.length; t++) {
    if (equity[t]! > peak) peak = equity[t]!;
    const depth = 1 - equity[t]! / peak;
    sum += depth;
    squares += depth * depth;
  }
  return { mean: sum / equity.length, meanSquare: squares / equity.length };
}

const ulcerIndex = (input: MetricInput): number => Math.sqrt(depths(input).meanSquare);
const painIndex = (input: MetricInput): number => depths(input).mean;
const annualExcess = (input: MetricInput): number => annualReturn(input) - annualRiskFree(input);

/** The metrics of losses, and of the time spent below a peak. docs/metrics.md gives each one's formula. */
export const downsideMetrics: readonly Metric[] = [
  lower("downsideRisk", (input) =>
    Math.sqrt((partialSums(input).squares / input.returns.length) * input.periodsPerYear),
  ),
  lower("ulcerIndex", ulcerIndex),
  lower("painIndex", painIndex),
  higher("martinRatio", (input) => annualExcess(input) / (ulcerIndex(input) || NaN)),
  higher("painRatio", (input) => annualExcess(input) / (painIndex(input) || NaN)),
];
