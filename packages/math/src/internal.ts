// Shared among quantvine's own packages. Not public API: it may change in any release.
export { checkRandom, drawGamma, drawLogGamma, drawNormal } from "./draws.js";
export { factorInto, solveLower, solveLowerTransposed } from "./linear/cholesky.js";
export { errorsOf } from "./linear/information.js";
export { toSymmetric, toVector, zeros } from "./linear/matrix.js";
export { betaOdds, logBetaKernel, logBetaTail } from "./special/beta.js";
export { logShortfall } from "./special/elementary.js";
export { AdaptiveTable } from "./tables/adaptive-table.js";
export { chebyshevPolynomial, hornerFormula } from "./tables/chebyshev.js";
export { SymmetricQuantiles } from "./tables/symmetric-quantiles.js";
export { drawBlocks } from "./stationary-bootstrap.js";
