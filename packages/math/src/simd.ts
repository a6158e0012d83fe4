/**
 * Arithmetic over arrays on WebAssembly SIMD, shared among quantvine's own packages. Not public API: it may change in
 * any release.
 * @packageDocumentation
 */
export { formula, type Formula, type FormulaInputs, type FormulaSource } from "./simd/formula.js";
export { withoutSimd } from "./simd/machines.js";
