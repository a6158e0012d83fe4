// Shared among quantvine's own packages. Not public API: it may change in any release.
export {
  barHigh,
  barLow,
  DELTA_FORMATS,
  fillAt,
  firstPrice,
  leastGap,
  levelFrom,
  NO_STOP,
  PRICE_STOPS,
  STOP_LOSS,
  StopRule,
  TAKE_PROFIT,
  touchOf,
  TRAILING_STOP,
  type DeltaFormat,
} from "./stop-rule.js";

export { deadlines } from "./deadline.js";
export { EntryFill } from "./entry-fill.js";
export { checkEach, hasRows } from "./operands.js";
export { drawSignals } from "./random-signals.js";
export { resolveStops } from "./stop-options.js";
export { armStops, followPosition, type StopColumn, type StopHit, type StopPlan } from "./stop-walk.js";
