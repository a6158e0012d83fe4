// Shared among quantvine's own packages. Not public API: it may change in any release.
export { nearest, suggest } from "@quantvine/registry/internal";

export * from "./brand.js";
export * from "./checks.js";
export { showValue } from "./errors.js";
export { Grid } from "./grid.js";
export * from "./own-rows.js";
export * from "./platform.js";
export * from "./price-basis.js";
export { PRICE_FIELDS } from "./prices.js";
export * from "./same-bytes.js";
export * from "./shared-results.js";
export * from "./text-table.js";
export { mergeWarnings, warningLines, withWarnings } from "./warnings.js";
export * from "./write-file.js";

export { Broadcast, type Lane } from "./frame/broadcast.js";
export { isArray, toFlags, toNumbers } from "./frame/convert.js";
export { Frame, isTable, Mask } from "./frame/frame.js";
export { resolveGroups, type Groups } from "./frame/groups.js";
export { findColumn, isLabelValue, labelText, listLabels, matchColumns, NO_LABEL } from "./frame/labels.js";
export { inheritLookAhead } from "./frame/look-ahead.js";
export { columnsOf, mapSeries } from "./frame/map-series.js";
export { isPerColumn } from "./frame/per-column.js";
export { inheritTiming, knownAtStart, noteKnownAtStart } from "./frame/timing.js";

export { rollingCorrelationKernel, rollingCovarianceKernel } from "./kernels/correlation.js";
export { ewmMeanKernel, ewmStdKernel } from "./kernels/ewm.js";
export { expandingMeanKernel, expandingStdKernel, expandingSumKernel } from "./kernels/expanding.js";
export { ffillKernel } from "./kernels/fills.js";
export { quantileOf, withoutNaN } from "./kernels/quantiles.js";
export { countOf, meanOf, reducers, resolveReducer, sumOf, varianceOf } from "./kernels/reducers.js";
export { rollingMaxKernel, rollingMinKernel } from "./kernels/rolling-extremes.js";
export { rollingMeanKernel, rollingSumKernel } from "./kernels/rolling-mean.js";
export { rollingQuantileKernel } from "./kernels/rolling-quantile.js";
export { rollingStdKernel } from "./kernels/rolling-std.js";
export { diffKernel, pctChangeKernel, shiftKernel } from "./kernels/shift.js";
export { resolveDdof, resolveWindow } from "./kernels/window.js";

export { checkPriceSeries } from "./ranges/prices.js";
export { RangeFields } from "./ranges/range-fields.js";
export { Ranges } from "./ranges/ranges.js";

export { csvText } from "./csv-cells.js";
export * from "./records/record-buffer.js";
export { Records, type CodedField, type FieldData } from "./records/records.js";

export { findPeriods, reducePeriods, type Periods } from "./resample/periods.js";
export { cutIndex, PricedRows } from "./resample/priced-rows.js";
export { resolveNextTime } from "./resample/timetable.js";
export { resolveColumns } from "./reshape/select.js";
export { upsampleAdvice } from "./reshape/slower-bars.js";
export { checkDated, checkTable, takeRows } from "./reshape/tables.js";

export { formatTime, toTime } from "./time/instant.js";
export { periodEnd, type Period } from "./time/period.js";
export { copyIndex, isTimeIndex, TimeIndex, toIndex, withPeriod } from "./time/time-index.js";
export * from "./time/timeframe.js";
export * from "./time/zones.js";
export { tableLike } from "./reshape/tables.js";
export { withoutCredentials } from "./settings/credentials.js";
export { spreadLabels } from "./frame/labels.js";
export { sameBytes } from "./same-bytes.js";
export * from "./saved.js";
export { checkRoom, COLUMN_BYTES, formatBytes, heapLimit, memoryLimit, tooLarge, type Need } from "./memory.js";
export { deferFields } from "./records/deferred.js";
export { lazyModule } from "./wasm.js";
export { pick } from "./records/fields.js";
export { spread } from "./spread.js";
export * from "./estimates.js";
export * from "./other-names.js";
