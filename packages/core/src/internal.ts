// Shared among quantvine's own packages. Not public API: it may change in any release.
export { suggest } from "@quantvine/registry/internal";

export { brand, brandOf, printByToString, processWide } from "./brand.js";
export {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  isPlainObject,
  type Bounds,
  type Site,
} from "./checks.js";
export { showValue } from "./errors.js";
export { Grid } from "./grid.js";
export { numberToJson, type NumberTag } from "./json-numbers.js";
export { filledRows, indexOfRows, KeptRows, rowsOfChanges, rowsWhere, rowsWithAny, scatter } from "./own-rows.js";
export { nodeProcess, requireNode } from "./platform.js";
export {
  actionsByPeriod,
  inheritPriceBasis,
  isJump,
  joinBases,
  notePriceBasis,
  onOwnClock,
  priceBasisOf,
  type CorporateAction,
  type PriceBasis,
} from "./price-basis.js";
export { PRICE_FIELDS } from "./prices.js";
export { sameBytes } from "./same-bytes.js";
export { ResultCache, shareResult, shareResults } from "./shared-results.js";
export { fixed, formatNumber, percent, printable, shortPercent, shownPositions, textTable } from "./text-table.js";
export { mergeWarnings, warningLines, withWarnings } from "./warnings.js";
export { writeFileWhole } from "./write-file.js";

export { Broadcast, type Lane } from "./frame/broadcast.js";
export { isArray, toFlags, toNumbers } from "./frame/convert.js";
export { Frame, isTable, Mask } from "./frame/frame.js";
export { resolveGroups } from "./frame/groups.js";
export { findColumn, isLabelValue, labelText, listLabels, matchColumns, NO_LABEL } from "./frame/labels.js";
export { inheritLookAhead } from "./frame/look-ahead.js";
export { columnsOf, mapSeries } from "./frame/map-series.js";
export { isPerColumn } from "./frame/per-column.js";
export { inheritTiming, knownAtStart, noteKnownAtStart } from "./frame/timing.js";

export { rollingCorrelationKernel } from "./kernels/correlation.js";
export { ewmMeanKernel, ewmStdKernel } from "./kernels/ewm.js";
export { ffillKernel } from "./kernels/fills.js";
export { quantileOf, withoutNaN } from "./kernels/quantiles.js";
export { countOf, meanOf, sumOf, varianceOf } from "./kernels/reducers.js";
export { rollingMaxKernel, rollingMinKernel } from "./kernels/rolling-extremes.js";
export { rollingMeanKernel, rollingSumKernel } from "./kernels/rolling-mean.js";
export { rollingQuantileKernel } from "./kernels/rolling-quantile.js";
export { rollingStdKernel } from "./kernels/rolling-std.js";
export { pctChangeKernel, shiftKernel } from "./kernels/shift.js";
export { resolveWindow } from "./kernels/window.js";

export { checkPriceSeries } from "./ranges/prices.js";
export { RangeFields } from "./ranges/range-fields.js";
export { Ranges } from "./ranges/ranges.js";

export { RecordBuffer, type Schema } from "./records/record-buffer.js";
export { Records, type FieldData } from "./records/records.js";

export { findPeriods, reducePeriods, type Periods } from "./resample/periods.js";
export { cutIndex, PricedRows } from "./resample/priced-rows.js";
export { resolveNextTime } from "./resample/timetable.js";
export { resolveColumns } from "./reshape/select.js";
export { upsampleAdvice } from "./reshape/slower-bars.js";
export { checkDated } from "./reshape/tables.js";

export { formatTime, toTime } from "./time/instant.js";
export { knownBy, overrunsOf, periodEnd, type Period } from "./time/period.js";
export { countBefore, mergeTimes } from "./time/sorted-times.js";
export { LONG_SAMPLE } from "./time/rows-per-year.js";
export { copyIndex, isTimeIndex, TimeIndex, toIndex, withPeriod } from "./time/time-index.js";
export {
  addTimeframe,
  nominalLength,
  parseDuration,
  parseTimeframe,
  periodBounds,
  type Timeframe,
} from "./time/timeframe.js";
export { DAY, fromWallClock, instantsOf, parseOffset, toWallClock, zoneOffsets } from "./time/zones.js";
export { tableLike } from "./reshape/tables.js";
export { withoutCredentials } from "./settings/credentials.js";
export { spreadLabels } from "./frame/labels.js";
export { defineFormat, migrate, openSaved, stampOf, type SavedFormat } from "./saved.js";
export { checkRoom, COLUMN_BYTES, formatBytes, heapLimit, memoryLimit, tooLarge, type Need } from "./memory.js";
export { deferFields } from "./records/deferred.js";
export { lazyModule } from "./wasm.js";
export { pick } from "./records/fields.js";
export { spread } from "./spread.js";
export { errorsFor, loadErrors, parameterOf, saveErrors, type ByParameter } from "./estimates.js";
export { findFamily, ownFamilyName, withOwnKeys, withOwnParameters } from "./other-names.js";
