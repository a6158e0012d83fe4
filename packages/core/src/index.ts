/**
 * Frames, time, records and array kernels: what every other quantvine package is built on.
 * @packageDocumentation
 */
export type { ErrorCode, WarningCode } from "./codes.js";
export { InputError, isQuantvineError, QuantvineError, type InputProblem } from "./errors.js";

export { applyColumns, applyRows, filterValues, mapValues, reduceToArray } from "./apply/apply.js";
export { flattenGroups, reduceGroups, reduceRows, splitGroups, squeezeGroups } from "./apply/column-groups.js";
export type { ColumnGroup, FlattenOptions, ColumnGroupOptions } from "./apply/column-groups.js";
export type { Applied } from "./apply/results.js";
export { groupRows, groupRowsMatrix, type RowGroupOptions, type RowGroups } from "./apply/row-groups.js";
export { expandingApply, expandingApplyMatrix, rollingApply, rollingApplyMatrix } from "./apply/windows.js";
export type { MatrixFunction, WindowFunction } from "./apply/windows.js";

export type { FlagOperand, FlagSeries, FlagsLike, NumberOperand, NumbersLike, Series } from "./frame/broadcast.js";
export type { FlagArray, NumberArray } from "./frame/convert.js";
export { frame, isFrame, isMask, mask } from "./frame/frame.js";
export type { ColumnsLike, Frame, FrameOptions, Layout, Mask, Table, TableJson } from "./frame/frame.js";
export type { GroupBy } from "./frame/groups.js";
export type { ColumnKey, Label, LabelValue } from "./frame/labels.js";
export { looksAhead, markLookAhead } from "./frame/look-ahead.js";
export { perColumn, type PerColumn } from "./frame/per-column.js";

export { isFit, type Fit } from "./fit.js";
export { range } from "./grid.js";
export type { Prices } from "./prices.js";
export type { Warning } from "./warnings.js";

export { add, clip, divide, multiply, power, subtract, where, type Operand } from "./kernels/arithmetic.js";
export { crossedAbove, crossedBelow, type CrossingOptions } from "./kernels/crossings.js";
export { expandingCorrelation, rollingCorrelation, rollingCovariance } from "./kernels/correlation.js";
export { abs, exp, log, sqrt } from "./kernels/elementary.js";
export { ewmMean, ewmStd, type EwmOptions } from "./kernels/ewm.js";
export { cumulativeProduct, cumulativeSum, expandingMax, expandingMean } from "./kernels/expanding.js";
export { expandingMedian, expandingMin, expandingStd, expandingSum } from "./kernels/expanding.js";
export { bfill, ffill, fillNaN, type FillOptions } from "./kernels/fills.js";
export type { Reducer, ReducerName } from "./kernels/reducers.js";
export { argMax, argMin, count, max, mean, median, min, nth, product, quantile } from "./kernels/reductions.js";
export { reduce, std, sum, variance, type Reduced } from "./kernels/reductions.js";
export { rollingMax, rollingMin } from "./kernels/rolling-extremes.js";
export { rollingMean, rollingSum } from "./kernels/rolling-mean.js";
export { rollingMedian, rollingQuantile } from "./kernels/rolling-quantile.js";
export { rollingStd } from "./kernels/rolling-std.js";
export { diff, pctChange, shift, type LagOptions } from "./kernels/shift.js";
export type { DdofOptions, ExpandingOptions, RollingOptions } from "./kernels/window.js";

export type { FieldFrameOptions, MappedField } from "./records/mapped-field.js";
export type { GroupOptions } from "./records/partition.js";
export type { PlacementOptions } from "./records/placement.js";
export { isRecords, type FieldSource, type FieldValues, type Records } from "./records/records.js";
export { stackRecords, type StackOptions } from "./records/stack.js";

export { quantileBands, type BandOptions } from "./ranges/bands.js";
export { findRanges, type FindRangesOptions } from "./ranges/find-ranges.js";
export { rangesFromDelta, type DeltaOptions } from "./ranges/from-delta.js";
export { rangesFromRows, type RangeRows, type RangeRowsOptions } from "./ranges/from-rows.js";
export type { Length } from "./ranges/length.js";
export type { ProjectionOptions } from "./ranges/projections.js";
export type { CoverageOptions, Range, Ranges, RangeStats, Span } from "./ranges/ranges.js";

export type { Drawdown, Drawdowns, DrawdownStats, DrawdownStatsOptions } from "./drawdowns/drawdowns.js";
export { findDrawdowns, type DrawdownOptions } from "./drawdowns/find-drawdowns.js";

export { checkpointSettings, checkSettings, getSetting, getSettings, lockSettings } from "./settings/access.js";
export { resetSettings, setSetting, setSettings, unlockSettings, withSettings } from "./settings/access.js";
export type { SettingAt, SettingChange, SettingsChange } from "./settings/access.js";
export { defineSettings } from "./settings/define.js";
export type { Settings, SettingsDefinition, SettingsSection, WithSubSections } from "./settings/define.js";
export { loadConfigFile, loadSettings, saveSettings } from "./settings/files.js";
export { restoreSettings, snapshotSettings, type SettingsSnapshot } from "./settings/snapshot.js";
export { atomic, unset, type SettingsPath } from "./settings/tree.js";

export type { DeliveryOptions } from "./resample/delivery.js";
export { onTimeframe, type OnTimeframeOptions, type SlowerBars, type TimedBars } from "./resample/on-timeframe.js";
export type { PeriodOptions } from "./resample/periods.js";
export { resample, resampleOhlcv, type ResampleOptions } from "./resample/resample.js";
export { upsample, type UpsampleOptions } from "./resample/upsample.js";

export { align, reindex, type AlignOptions, type Join, type ReindexOptions } from "./reshape/align.js";
export { concatColumns, concatRows, type ConcatColumnsOptions, type ConcatRowsOptions } from "./reshape/concat.js";
export { dropColumns, dropNaN, filterRows, relabel, selectColumns, type ColumnSelector } from "./reshape/select.js";
export { sliceRows, sliceTime } from "./reshape/select.js";

export type { DescribeOptions, Description, ValueCount, ValueCountOptions } from "./records/summary-types.js";
export { describe } from "./summaries/describe.js";
export { valueCounts } from "./summaries/value-counts.js";

export type { CalendarPart } from "./time/calendar.js";
export type { TimeLike } from "./time/instant.js";
export { timeIndex, type IndexLike, type TimeIndex } from "./time/time-index.js";
export type { MemorySettings } from "./settings/define.js";
