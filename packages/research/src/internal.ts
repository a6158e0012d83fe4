// Shared among quantvine's own packages. Not public API: it may change in any release.
export { Backtester } from "./backtest/backtester.js";
export { rowsWithBars } from "./backtest/calendar.js";
export { cutPrices } from "./bars.js";
export { failure, showParams } from "./backtest/failure.js";
export { sweptOptions, TRADING_OPTIONS, type Instructions } from "./backtest/instruct.js";
export { Subject } from "./backtest/subject.js";
export { callerOptionsOf, mapPrices, pricesOf } from "./bars.js";
export { chooseEngine } from "./choose-engine.js";
export { researchSettings } from "./settings.js";
export { loadStrategy } from "./strategies/registry.js";
export { checkStrategy } from "./strategies/strategy.js";
export { checkFieldNames, makeContext, type SweepContext } from "./sweep/context.js";
export { findObstacle } from "./sweep/dispatch.js";
export { backtestJob, openBacktests, type BacktestJob } from "./sweep/job.js";
export { ownSteps, type Step } from "./walk-forward/schedule.js";
