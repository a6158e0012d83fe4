import { QuantvineError } from "@quantvine/core";
import type { Bicop } from "../bicop/bicop.js";
import { FittedBicop, type FitFacts } from "../bicop/fitted.js";
import { engineOf } from "../family/scalar-engine.js";
import { signOf, solveTau } from "../family/tau.js";
import type { Rotation } from "../kernel/kernel.js";
import { estimateTll } from "../tll/estimate.js";
import type { Contender, Controls } from "./controls.js";
import { lossOf, scoresOf, type Scores } from "./criteria.js";
import { Likelihood, type Estimate } from "./likelihood.js";
import type { PairData } from "./pair-data.js";
import { isChance, screenRotations } from "./screen.js";
import { stdErrorsOf } from "./std-errors.js";

interface Trial extends Estimate {
  readonly contender: Contender;
  readonly likelihood: Likelihood;
  readonly parameterCount: number;
}

/** A later candidate must beat an earlier one by more than the searches' own error. */
const TIE = 1e-4;

/** The contender with its first parameter held where it gives the data's τ, or as near as its range allows. */
function atDataTau({ family, ranges }: Contender, rotation: Rotation, data: PairData): Contender {
  const { value } = solveTau(
    family,
    ranges.map(({ min }) => min),
    0,
    signOf(rotation) * data.tau,
    ranges[0]!,
  );
  return { family, ranges: ranges.with(0, { min: value, max: value }) };
}

const isByTau = ({ ranges }: Contender, { method }: Controls): boolean => method === "itau" && ranges.length > 0;

function likelihoodOf(contender: Contender, rotation: Rotation, data: PairData, controls: Controls): Likelihood {
  return new Likelihood(
    isByTau(contender, controls) ? atDataTau(contender, rotation, data) : contender,
    rotation,
    data,
  );
}

/** Fits one candidate, unless it has no hope of reaching the log-likelihood that is needed with its parameter count. */
function attempt(
  contender: Contender,
  rotation: Rotation,
  data: PairData,
  controls: Controls,
  needed: (parameterCount: number) => number,
): Trial | undefined {
  const likelihood = likelihoodOf(contender, rotation, data, controls);
  if (engineOf(contender.family).isGrid) {
    const grid = estimateTll(data.u, data.v, data.weights, controls.tll);
    return { contender, likelihood, ...grid, logLik: likelihood.exact(grid.parameters), converged: true };
  }
  const parameterCount = contender.ranges.filter(({ min, max }) => min < max).length;
  const target = needed(parameterCount);
  if (target > -Infinity && !isByTau(contender, controls) && likelihood.cannotReach(target)) return undefined;
  const estimate = likelihood.maximise(target);
  return isChance(likelihood, estimate, target) ? undefined : { contender, likelihood, ...estimate, parameterCount };
}

/**
 * Fits the candidates and returns the best. Standard errors cost a few more passes over the data, and are NaN unless
 * asked for.
 */
export function selectPair(
  data: PairData,
  controls: Controls,
  extras: { stdErrors?: boolean; data?: FitFacts["data"] } = {},
): FittedBicop {
  const { criterion, psi0 } = controls;
  const scores = ({ contender, parameterCount }: Trial, logLik: number): Scores =>
    scoresOf(logLik, { parameterCount, isIndependent: contender.family.name === "indep", psi0 }, data);
  const loss = (trial: Trial): number =>
    Number.isFinite(trial.logLik) ? lossOf(scores(trial, trial.logLik), criterion) : Infinity;

  const rotationsOf = screenRotations(data, controls);
  const trials: Trial[] = [];
  let least = Infinity;
  const needed = (parameterCount: number): number => {
    const [atZero, atOne] = [0, 1].map((logLik) =>
      lossOf(scoresOf(logLik, { parameterCount, isIndependent: false, psi0 }, data), criterion),
    );
    return controls.preselect ? (atZero! - least) / (atZero! - atOne!) : -Infinity;
  };
  // Simple families go first: they win ties, and set the mark for the others.
  const size = ({ family, ranges }: Contender): number => (engineOf(family).isGrid ? 1000 : ranges.length);
  for (const contender of controls.contenders.toSorted((a, b) => size(a) - size(b))) {
    for (const rotation of rotationsOf(contender.family)) {
      const trial = attempt(contender, rotation, data, controls, needed);
      if (trial) trials.push(trial);
    }
    // Only another family can rule a candidate out, so that a family on its own is always fitted in full.
    least = Math.min(...trials.map(loss));
  }
  const best = trials.reduce((leader, trial) => (loss(trial) < loss(leader) - TIE ? trial : leader));
  const { contender, likelihood, parameters, parameterCount, converged } = best;
  if (loss(best) === Infinity) {
    const names = controls.contenders.map(({ family }) => `"${family.name}"`).join(", ");
    const message = `${controls.place}: the data have no finite likelihood under ${names}. Add families, or check their logPdf.`;
    throw new QuantvineError("no-fit", message);
  }

  const logLik = likelihood.score ? likelihood.exact(parameters) : best.logLik;
  const others = trials.filter((trial) => trial !== best).sort((a, b) => loss(a) - loss(b) || 0);
  const candidates = [{ ...best, logLik }, ...others].map((trial) => ({
    family: trial.contender.family.name,
    rotation: trial.likelihood.rotation,
    parameters: trial.parameters.slice(0, trial.contender.ranges.length),
    ...scores(trial, trial.logLik),
  }));
  const tauRange = controls.method === "itau" ? contender.ranges[0] : undefined;
  const stdErrors = extras.stdErrors ? stdErrorsOf(likelihood, parameters, tauRange) : contender.ranges.map(() => NaN);
  const varTypes = [data.u.left ? "d" : "c", data.v.left ? "d" : "c"] as const;
  return new FittedBicop(
    { definition: contender.family, rotation: likelihood.rotation, parameters, varTypes, parameterCount },
    { ...scores(best, logLik), converged, stdErrors, candidates, data: extras.data },
  );
}

/** What {@link selectPair} chose from these data and controls, with the standard errors that it was not asked for. */
export function withStdErrors(copula: Bicop, data: PairData, controls: Controls): Bicop {
  const contender = controls.contenders.find(({ family }) => family.name === copula.family);
  if (!(copula instanceof FittedBicop) || !contender?.ranges.length) return copula;
  const likelihood = likelihoodOf(contender, copula.rotation, data, controls);
  const tauRange = isByTau(contender, controls) ? contender.ranges[0] : undefined;
  return new FittedBicop(copula, { ...copula, stdErrors: stdErrorsOf(likelihood, copula.parameters, tauRange) });
}
