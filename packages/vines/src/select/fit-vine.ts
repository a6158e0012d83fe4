import { frame, isFit, type Frame } from "@quantvine/core";
import { checkOptions, type ByParameter } from "@quantvine/core/internal";
import type { SelectionOptions } from "@quantvine/copulas";
import { resolveControls, type Controls } from "@quantvine/copulas/internal";
import { byEdge } from "../vine/estimates.js";
import { FittedVine } from "../vine/fitted.js";
import { arrangeCopulas, type VineModel } from "../vine/model.js";
import { readPoints, sampleOf } from "../vine/points.js";
import { stepsOf } from "../vine/steps.js";
import { variablesOf } from "./data.js";
import { edgeFitter } from "./edge-fit.js";
import { FIT_OPTIONS, resolveSettings, type FitVineOptions, type Settings } from "./options.js";
import { withStepwiseErrors } from "./stepwise-errors.js";
import { selectThreshold } from "./threshold.js";
import { TreeSelector, type Sample, type Selection } from "./trees.js";

/** The options that concern a single edge. */
function pairOptions(options: FitVineOptions, { criterion, template }: Settings): SelectionOptions {
  const { rotations, preselect, method, bounds, psi0, tll } = options;
  const families = template
    ? ["indep", ...template.pairCopulas.flat().map(({ definition }) => definition)]
    : options.families;
  return {
    families,
    rotations,
    preselect,
    method,
    bounds,
    psi0,
    tll,
    criterion: criterion === "mbicv" ? "mbic" : criterion,
  };
}

/** Reports each new count of edges once. `finish` closes a run that stopped short of its total. */
function progressOf(
  { onProgress }: FitVineOptions,
  total: number | undefined,
): { report: (done: number, tree: number) => void; finish: () => void } {
  const start = performance.now();
  let last = { done: -1, tree: 0 };
  const report = (done: number, tree: number): void => {
    if (done === last.done) return;
    last = { done, tree };
    const elapsedMs = performance.now() - start;
    const remainingMs = total === undefined || done === 0 ? undefined : (elapsedMs * (total - done)) / done;
    onProgress?.({ done, total, elapsedMs, remainingMs, tree });
  };
  return { report, finish: () => report(total ?? last.done, last.tree) };
}

/** The caller may reuse its arrays once the fit is made. */
function copyOf({ at, left, weights }: Sample): Sample {
  return { at: at.map((column) => column.slice()), left: left.map((column) => column?.slice()), weights };
}

/** A function of its own, so that what it returns keeps the sample alive, but not all that selection remembered. */
function errorsLater(
  model: VineModel,
  selection: Selection,
  sample: Sample,
  controls: Controls,
  preference: readonly number[],
): () => ByParameter {
  return () => {
    const arranged = arrangeCopulas(selection.trees, withStepwiseErrors(selection, sample, controls), preference);
    return byEdge({ ...model, ...arranged }, (copula) => (isFit(copula) ? copula.standardErrors : {}));
  };
}

/**
 * Selects a vine's structure and families, and estimates its parameters, one tree at a time. Each tree is the one whose
 * edges are most dependent. Rows with a NaN are left out.
 * @param u Probabilities, one column for each variable.
 * @throws `InputError` for a value outside [0, 1], a constant column, or fewer than ten complete rows.
 * @example
 * const vine = await fitVine(pseudoObservations(returns), { families: "parametric", criterion: "bic" });
 * console.log(vine.summary());
 */
export async function fitVine(u: Frame, options: FitVineOptions = {}): Promise<FittedVine> {
  return selectVine(u, options, "fitVine");
}

/** {@link fitVine}, for a caller whose own name is to stand in errors. */
export async function selectVine(u: Frame, options: FitVineOptions, place: string): Promise<FittedVine> {
  checkOptions(options, FIT_OPTIONS, place);
  const variables = variablesOf(u, options, place);
  const { dimension, names, varTypes } = variables;
  const settings = resolveSettings(options, variables, place);
  const selection = pairOptions(options, settings);
  const controls = resolveControls(selection, place);
  const points = readPoints(u, variables, options, place);
  const sample = sampleOf(points, variables, { place, weights: options.weights, toFit: true });
  const steps = sample.left.map((left, k) => left && stepsOf(sample.at[k]!, left));
  const kept = options.keepData
    ? frame([...points.at, ...points.left].flatMap((column) => (column ? [column.slice()] : [])))
    : undefined;

  const { engine, workers, signal } = options;
  const { threshold, maxTrees } = settings;
  const fitEdges = edgeFitter(controls, { options: selection, weights: sample.weights }, { engine, workers, signal });
  const progress = progressOf(
    options,
    threshold === "auto" ? undefined : (maxTrees * (2 * dimension - 1 - maxTrees)) / 2,
  );
  const selector = new TreeSelector(sample, settings, fitEdges, progress.report);
  const best = await (threshold === "auto" ? selectThreshold(selector) : selector.select(threshold));
  progress.finish();

  const model = { ...arrangeCopulas(best.trees, best.copulas, settings.preference), names, varTypes, steps };
  const fit = { ...best.scores, threshold: best.threshold, converged: best.converged };
  return new FittedVine(model, fit, kept, errorsLater(model, best, copyOf(sample), controls, settings.preference));
}
