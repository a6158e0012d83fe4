// Shared among quantvine's own packages. Not public API: it may change in any release.

// Whole arrays, unchecked. Wrap each column once with `Uniforms.of`, keep the wrapper while the column is in use, and
// call `copula.arrays.hfunc1(...)` and its like. Their `Tails` go back into `Uniforms.of`, with both tails intact.
export { PairArrays } from "./bicop/arrays.js";
export { toVariable } from "./bicop/points.js";
export { takeVariable, type Variable } from "./kernel/discrete.js";
export { FLOOR, take, Uniforms, type Tails } from "./kernel/uniforms.js";

// Selection: `resolveControls` once, then `selectPair(new PairData(u, v, weights, tau), controls)` for each pair.
export { resolveControls, SELECTION_OPTIONS, type Controls } from "./fit/controls.js";
export { effectiveRows, scoresOf, weightedSum } from "./fit/criteria.js";
export { PairData } from "./fit/pair-data.js";
export { selectPair, withStdErrors } from "./fit/select.js";

// Rank correlations of many pairs: one `ranking` for each column.
export { ranking, rhoOf, tauOf, type Ranking } from "./ranks/concordance.js";

export { Bicop } from "./bicop/bicop.js";
export { FittedBicop } from "./bicop/fitted.js";

export { checkUnit, completeRows, scatter, toSample } from "./sample.js";
export { checkDraws, drawUniforms } from "./simulation.js";
export { columnsOfPoints, forCompleteRows, namesOf } from "./multivariate/points.js";
export { engines } from "./family/engine.js";
export { boundedCdf } from "./multivariate/copula.js";
export { matchNames } from "./multivariate/points.js";
export { copulaName } from "./family/registry.js";
