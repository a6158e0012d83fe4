// Shared among quantvine's own packages. Not public API: it may change in any release.
export { checkRequest } from "./risk/portfolio.js";
export { whole } from "./warnings.js";
