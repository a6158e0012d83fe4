// Shared among quantvine's own packages. Not public API: it may change in any release.
export { formatFigure, titleOf } from "./metrics/stats.js";
export { run } from "./entry-points.js";
export { measureGroups } from "./metrics/measure.js";
export { OPTION_NAMES } from "./options/lists.js";
export { fillsLater } from "./options/defaults.js";
export { adviseOnOption } from "./options/foreign-options.js";
export { trustPrices } from "./options/read-markets.js";
export { makePlan, type Plan } from "./options/plan.js";
export { builtInMetrics } from "./metrics/registry.js";
export { swapSignals } from "./options/swap-signals.js";
export { adopt, finalValue, isIdle, targetsOf, type Model, type Target } from "./seam/handover.js";
export { assumptionFacts, describeAssumptions } from "./seam/assumption-words.js";
export { commonAssumptions } from "./book/assumptions.js";
export { sideBySide, spreadOver, withAssumptions } from "./seam/spread.js";
export { MISHAPS, mishapsOf } from "./warnings/accounts.js";
export { JOINT_ROWS } from "./warnings/of-run.js";
export { calendarWarnings, priceWarnings } from "./warnings/prices.js";
export { counted, someOf } from "./warnings/wording.js";
