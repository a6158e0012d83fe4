// Shared among quantvine's own packages. Not public API: it may change in any release.
export { combineLists } from "./combine.js";
export { completeRows } from "./missing.js";
