// Shared among quantvine's own packages. Not public API: it may change in any release.
export { formatFigure, titleOf } from "./analysis/stats.js";
export { run } from "./entry-points.js";
export { measureGroups } from "./metrics/measure.js";
export { fillsLater, OPTION_NAMES } from "./options/defaults.js";
export { adviseOnOption } from "./options/foreign-options.js";
export { trustPrices } from "./options/market.js";
export { makePlan, type Plan } from "./options/plan.js";
export { builtInMetrics } from "./metrics/registry.js";
export { swapSignals } from "./options/swap-signals.js";
export { adopt, finalValue, isIdle, targetsOf, type Model, type Target } from "./handover.js";
export { assumptionFacts, describeAssumptions } from "./analysis/assumption-words.js";
export { commonAssumptions } from "./analysis/assumptions.js";
export { sideBySide, spreadOver, withAssumptions } from "./analysis/spread.js";
export { MISHAPS, mishapsOf } from "./warnings/accounts.js";
export { JOINT_ROWS } from "./warnings/of-run.js";
export { calendarWarnings, priceWarnings } from "./warnings/prices.js";
export { counted, someOf } from "./warnings/wording.js";
