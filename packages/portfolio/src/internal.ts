// Shared among quantvine's own packages. Not public API: it may change in any release.
export { commonAssumptions } from "./book/assumptions.js";
export { run } from "./entry-points.js";
export { perPeriod } from "./metrics/annual-terms.js";
export { builtInMetrics } from "./metrics/registry.js";
export { formatFigure, titleOf } from "./metrics/stats.js";

export { fillsLater } from "./options/defaults.js";
export { barsOf, detailOfColumn } from "./options/detail.js";
export { adviseOnOption } from "./options/foreign-options.js";
export { optionsOf } from "./options/lists.js";
export { makePlan, type Plan } from "./options/plan.js";
export { trustPrices } from "./options/read-markets.js";
export { swapSignals } from "./options/swap-signals.js";
export { checkedStart, rowOfStart } from "./options/trade-from.js";
export { checkSignedWeights, weightsAsSize } from "./options/weights.js";

export { assumptionFacts, describeAssumptions } from "./seam/assumption-words.js";
export { carriedOver, cutOptions, cutStart, ROWLESS, type Rows } from "./seam/cut.js";
export { adopt, bridge, targetsOf, withoutOrders, type Earlier, type Model, type Target } from "./seam/handover.js";
export { holdingOptionsOf } from "./seam/holding.js";
export {
  finalValue,
  firstRowOf,
  leftOpen,
  measureAll,
  mishapsOf,
  periodsAtWork,
  riskFreeRatesOf,
  splitTimesOf,
  startCashOf,
  worthsOf,
  zoneOf,
} from "./seam/readings.js";
export { hasCallbacks, moveDeadline, renumbered, startingAt } from "./seam/renumber.js";
export { relabelled, withAssumptions } from "./seam/restate.js";
export { sideBySide, spreadOver } from "./seam/spread.js";

export { MISHAPS } from "./warnings/accounts.js";
export { JOINT_ROWS } from "./warnings/of-run.js";
export { calendarWarnings, priceWarnings } from "./warnings/prices.js";
export { counted, someOf } from "./warnings/wording.js";
