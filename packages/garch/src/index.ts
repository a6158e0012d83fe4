/**
 * GARCH volatility models: fitting, forecasts and simulation.
 * @packageDocumentation
 */
export { archLm, ljungBox, type ArchLmOptions, type LjungBoxOptions, type ResidualTest } from "./diagnostics.js";
export type { CovarianceType } from "./fit/covariance.js";
export type { EstimationOptions } from "./fit/estimate.js";
export { fitGarch, type FitGarchOptions } from "./fit/fit-garch.js";
export type { Forecasts, ForecastsOptions, GarchFit } from "./fit/fit.js";
export type { Alignment, ForecastFrames } from "./fit/forecast-table.js";
export type { Returns } from "./fit/sample.js";
export type { SummaryOptions } from "./fit/summary.js";
export type { GarchWarning } from "./fit/warnings.js";
export type { FittedGarchModel } from "./fitted-model.js";
export type { Forecast, ForecastMethod, ForecastOptions } from "./forecast.js";
export type { InnovationAlias, InnovationName } from "./innovations/innovations.js";
export { garchFromJson, type GarchFromJsonOptions } from "./json.js";
export { fitGarchMany, type FitGarchManyOptions, type GarchFits } from "./many.js";
export type { MeanName, Regressors } from "./mean.js";
export { garchModel, isGarchModel } from "./model.js";
export type { GarchEstimation, SavedGarch, GarchModel, GarchModelOptions } from "./model.js";
export type { GarchPaths, PathOptions, SimulateOptions } from "./paths.js";
export type { Volatility, VolatilityHistory, VolatilityOrder, VolatilityParameter } from "./process.js";
export type { VolatilityProcess, VolatilityRecursion, VolatilitySlopes } from "./process.js";
export { volatilityProcesses } from "./registry.js";
export { rollingGarch, type GarchRefit, type RollingGarch, type RollingGarchOptions } from "./rolling.js";
export { rollingVolatility, type RollingVolatilityOptions } from "./rolling-volatility.js";
export type { PathNumbers, ShockOptions } from "./shocks.js";
export type { GarchSpec, ResolvedGarchSpec } from "./spec.js";
