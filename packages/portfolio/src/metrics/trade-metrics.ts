import { mean } from "@quantvine/core";
import type { Metric, MetricInput } from "./metric.js";
import { shortcutsOf } from "./moments.js";
import { higher, lower, periodsOf, signalToNoise } from "./return-metrics.js";

const profitsOf = (input: MetricInput): Float64Array =>
  shortcutsOf(input).profits ?? Float64Array.from(input.trades, (trade) => trade.pnl);
const sumOf = (input: MetricInput, of: (pnl: number) => number): number =>
  profitsOf(input).reduce((sum, pnl) => sum + of(pnl), 0);
const countOf = (input: MetricInput): number => profitsOf(input).length;

/** Half of what was bought and sold in a year, in multiples of the value: 1 replaces the whole account once. */
export const turnover = lower("turnover", (input) => {
  const traded = input.traded?.reduce((sum, share) => sum + share, 0) ?? NaN;
  return ((traded / 2) * input.periodsPerYear) / periodsOf(input);
});

/** The metrics that need a portfolio. docs/metrics.md gives each one's formula. */
export const tradeMetrics: readonly Metric[] = [
  higher("totalProfit", ({ profit }) => profit),
  lower("timeInMarket", ({ invested }) => mean(invested)),
  higher("tradeCount", countOf),
  higher("winRate", (input) => sumOf(input, (pnl) => Number(pnl > 0)) / countOf(input)),
  higher("profitFactor", (input) => sumOf(input, (pnl) => Math.max(pnl, 0)) / sumOf(input, (pnl) => Math.max(-pnl, 0))),
  higher("expectancy", (input) => mean(profitsOf(input))),
  higher("sqn", (input) => signalToNoise(profitsOf(input)) * Math.sqrt(countOf(input))),
];
