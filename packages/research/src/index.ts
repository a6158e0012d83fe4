/**
 * Strategies, sweeps over their parameters, and the tests of whether a result is real.
 * @packageDocumentation
 */
export type { ResearchSettings } from "./settings.js";
export { strategies, type StrategyLike } from "./strategies/registry.js";
export { defineStrategy } from "./strategies/strategy.js";
export type {
  Bars,
  Decisions,
  Params,
  Strategy,
  StrategyInfo,
  SymbolBars,
  SymbolStrategy,
} from "./strategies/strategy.js";
export type { TradingOptions, UniverseBars, UniverseStrategy } from "./strategies/strategy.js";
export { DEFAULT_METRICS } from "./sweep/default-metrics.js";
export type { SweepResults, SweepRow } from "./sweep/results.js";
export { sweep, type SweepOptions } from "./sweep/sweep.js";
export type { RunOptions, TrialOptions } from "./sweep/options.js";
export type { SearchOptions } from "./sweep/search.js";

export type { WalkForwardFigures, WalkForwardResults, WalkForwardWindow } from "./walk-forward/results.js";
export type { Schedule } from "./walk-forward/schedule.js";
export { walkForward, type WalkForwardOptions } from "./walk-forward/walk-forward.js";

export type { Benchmark } from "./verdict/job.js";
export { judgeSweep, type VerdictOptions } from "./verdict/judge-sweep.js";
export type { Candidate, Verdict, VerdictFigures } from "./verdict/verdict.js";

export { findLookAhead, type LookAheadOptions } from "./look-ahead/find-look-ahead.js";
export type { Leak, LookAheadFigures, LookAheadReport } from "./look-ahead/report.js";
