/**
 * The portfolio simulator and its metrics.
 * @packageDocumentation
 */
export { fromHolding, fromOrderFunction, fromOrders, fromRandomSignals, fromSignals } from "./entry-points.js";
export { inParallel, type ParallelOptions } from "./parallel.js";
export { portfolioFromJson, stackPortfolios, type Portfolio } from "./portfolio.js";
export type { SavedPortfolio } from "./saved/saved.js";

export type { PortfolioSettings } from "./options/settings.js";
export type * from "./options/types.js";
export type * from "./options/context-types.js";
export type { FlowKind, OrderType, StopType } from "./book/ledger.js";
export type { UnfilledReason } from "./book/outcomes.js";

export type { Assumptions } from "./book/assumptions.js";
export type { CashFlow, FilledOrder, HistoryEntry, UnfilledCount } from "./analysis/events.js";
export type { Stats, StatsRow } from "./metrics/stats.js";
export type { PendingOrder } from "./analysis/pending.js";
export type { Trade, Trades } from "./analysis/trades.js";

export type { Metric, MetricInput } from "./metrics/metric.js";
export { computeMetric, rollingMetric, type ReturnsOptions } from "./metrics/of-returns.js";
export { metrics, type MetricName } from "./metrics/registry.js";
export { expectedShortfall, valueAtRisk } from "./metrics/return-metrics.js";
