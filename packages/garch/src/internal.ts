// Shared among quantvine's own packages. Not public API: it may change in any release.
export { pathSimulator } from "./path-simulator.js";
