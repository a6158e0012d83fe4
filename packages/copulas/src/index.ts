/**
 * Copulas: how variables move together, apart from how each is distributed.
 * @packageDocumentation
 */
export { kendallTau, spearmanRho, type RankCorrelationOptions } from "./ranks/correlations.js";
export { pseudoObservations, type PseudoObservationOptions, type TieMethod } from "./ranks/ranks.js";

export type { CopulaFamily, ParameterRange, ParameterValues, TailDependence } from "./family/contract.js";
export { copulaFamilies } from "./family/registry.js";
export type { Rotation } from "./kernel/kernel.js";

export { isBicop, type Bicop } from "./bicop/bicop.js";
export { bicop, type BicopOptions } from "./bicop/create.js";
export type { Candidate, FittedBicop } from "./bicop/fitted.js";
export { bicopFromJson, type FromJsonOptions } from "./bicop/json.js";
export type { SavedBicop } from "./bicop/saved.js";
export type { LeftLimits, Quantity, VarTypes } from "./bicop/points.js";
export type { SimulateOptions } from "./simulation.js";

export type { SelectionOptions } from "./fit/controls.js";
export type { Criterion, Scores } from "./fit/criteria.js";
export { fitBicop, type FitBicopOptions } from "./fit/fit-bicop.js";
export type { PairDataOptions } from "./fit/pair-data.js";
export type { TllOptions } from "./tll/estimate.js";

export { crossTailMask, inCrossTail, keepCrossTail, type CrossTailOptions } from "./arbitrage/cross-tails.js";
export { copulaGrid, type CopulaGrid, type GridOptions } from "./arbitrage/grid.js";
export { mispricingIndices } from "./arbitrage/mispricing.js";
export { empiricalTailConcentration, tailConcentration } from "./arbitrage/tail-concentration.js";

export { isCopula, type CdfOptions, type Copula, type CopulaFit, type FittedCopula } from "./multivariate/copula.js";
export { copula, type CopulaOptions } from "./multivariate/create.js";
export { fitCopula, type FitCopulaOptions } from "./multivariate/fit-copula.js";
export { copulaFromJson, type SavedCopula } from "./multivariate/json.js";
export type { Points } from "./multivariate/points.js";
export type { MultivariateFamily, MultivariateFamilyAlias } from "./multivariate/specification.js";

export type { CopulaLike } from "./joint/dependence.js";
export {
  jointDistribution,
  type JointDistribution,
  type JointOptions,
  type SavedJointDistribution,
} from "./joint/joint.js";
export { jointDistributionFromJson, type JointFromJsonOptions } from "./joint/json.js";

export type { GoodnessOfFitTest, TestSample } from "./gof/contract.js";
export { goodnessOfFit, type GoodnessOfFitOptions } from "./gof/goodness-of-fit.js";
export type { HypothesisOptions, PartialCopula } from "./gof/hypothesis.js";
export type { KernelTestOptions } from "./gof/kernel-distance.js";
export type { TestMargin } from "./gof/margins.js";
export { goodnessOfFitTests } from "./gof/registry.js";
export type { GoodnessOfFit, TestOutcome } from "./gof/result.js";

export { composite1, composite2, composite3, frechetLower, frechetUpper, psp } from "./composites/composite.js";
export { continuousPdf, hasSingularPart } from "./composites/composite.js";
export type { Composite3Options, CompositeOptions } from "./composites/composite.js";
export type { Compositor } from "./composites/family.js";
export { lComoments, sampleLComoments, type LComoments } from "./composites/l-comoments.js";
export { simulateComposites } from "./composites/simulate-composites.js";
export type { SimulateCompositesOptions, SimulatedComposite } from "./composites/simulate-composites.js";
