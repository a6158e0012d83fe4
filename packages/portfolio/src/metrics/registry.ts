import { processWide } from "@quantvine/core/internal";
import { defineExtensionPoint } from "@quantvine/registry";
import { downsideMetrics } from "./downside-metrics.js";
import type { Metric } from "./metric.js";
import { relativeMetrics } from "./relative-metrics.js";
import { returnMetrics } from "./return-metrics.js";
import { tradeMetrics, turnover } from "./trade-metrics.js";

declare module "@quantvine/registry" {
  interface ExtensionPoints {
    /** Figures of a backtest, for `@quantvine/portfolio`. */
    metrics: Metric;
  }
}

/** The names of the built-in metrics; any other registered name will do too. */
export type MetricName =
  | "totalReturn"
  | "annualReturn"
  | "annualVolatility"
  | "sharpeRatio"
  | "sortinoRatio"
  | "calmarRatio"
  | "omegaRatio"
  | "maxDrawdown"
  | "maxDrawdownDuration"
  | "alpha"
  | "beta"
  | "benchmarkReturn"
  | "valueAtRisk"
  | "expectedShortfall"
  | "tailRatio"
  | "downsideRisk"
  | "ulcerIndex"
  | "painIndex"
  | "martinRatio"
  | "painRatio"
  | "informationRatio"
  | "upCapture"
  | "downCapture"
  | "totalProfit"
  | "timeInMarket"
  | "turnover"
  | "tradeCount"
  | "winRate"
  | "profitFactor"
  | "expectancy"
  | "sqn"
  | (string & {});

const builtIns = [...returnMetrics, ...downsideMetrics, ...relativeMetrics, ...tradeMetrics];

/**
 * These neither change nor keep their input, so they can be given shared buffers. The set covers every copy of this
 * package, since the registry hands out those of the first.
 */
export const builtInMetrics = processWide("builtInMetrics", () => new Set<Metric>());
for (const metric of [...builtIns, turnover]) builtInMetrics.add(metric);

/** The registered metrics. */
export const metrics = defineExtensionPoint<Metric>({
  kind: "metrics",
  noun: "metric",
  methods: ["compute"],
  validate: ({ better }) =>
    better === "higher" || better === "lower" ? undefined : 'needs "better" to be "higher" or "lower".',
  builtIns,
  yielding: [turnover],
});
