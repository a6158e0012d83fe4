/**
 * Vine copulas: dependence among many variables, built from pair copulas.
 * @packageDocumentation
 */
export { cVine, dVine, randomStructure, rVine, type RVineOptions } from "./structure/create.js";
export type { StructureArrays, StructureEdge, VineStructure } from "./structure/structure.js";

export type { VineCdfOptions } from "./vine/cdf.js";
export type { ConditionalOptions } from "./vine/conditional.js";
export { vinecop, type VinecopOptions } from "./vine/create.js";
export type { VineScores } from "./vine/criteria.js";
export type { FittedVine, VineFit } from "./vine/fitted.js";
export type { VarType } from "./vine/model.js";
export type { LeftOptions } from "./vine/points.js";
export type { ByVariable, VariableKey } from "./vine/variables.js";
export { isVine, type Vine, type VineEdge, type VineQuantity } from "./vine/vine.js";

export { fitVine } from "./select/fit-vine.js";
export type { FitVineOptions, TreeCriterion, VineProgress } from "./select/options.js";

export { vineFromJson } from "./saved/json.js";
export type { SavedVine } from "./vine/saved.js";
export { fromVinecopulibJson, toVinecopulibJson, type VinecopulibJson } from "./saved/vinecopulib.js";
export { pairFromVinecopulibJson, pairToVinecopulibJson, type VinecopulibPair } from "./saved/vinecopulib-pair.js";

export type { Entropy, EntropyOptions } from "./mixed/entropy.js";
export { fitMixedVine, type FitMixedVineOptions } from "./mixed/fit.js";
export type { MarginChoice } from "./mixed/fit-margins.js";
export { mixedVineFromJson, type MixedFromJsonOptions } from "./mixed/json.js";
export {
  isMixedVine,
  mixedVine,
  type FittedMixedVine,
  type MixedVine,
  type SavedMixedVine,
} from "./mixed/mixed-vine.js";

export type { PredictOptions } from "./regression/covariates.js";
export { copulaRegression, copulaRegressionFromJson, fitCopulaRegression } from "./regression/create.js";
export type { FitCopulaRegressionOptions } from "./regression/create.js";
export type { CopulaRegression, SavedCopulaRegression } from "./regression/regression.js";
export type { FittedCopulaRegression } from "./regression/fitted.js";
