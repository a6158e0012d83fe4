// Joint maximum likelihood over the pair copulas' parameters, from their tree-by-tree estimates.
import type { SelectionOptions } from "@quantvine/copulas";
import { Bicop, resolveControls, weightedSum, type Variable } from "@quantvine/copulas/internal";
import type { ByParameter } from "@quantvine/core/internal";
import { minimize, numericalHessian, type Matrix } from "@quantvine/math";
import { errorsOf } from "@quantvine/math/internal";
import { byEdge } from "../vine/estimates.js";
import type { VineModel } from "../vine/model.js";
import { planOf } from "../vine/plan.js";
import { Vine } from "../vine/vine.js";
import { addCopula } from "./evaluate.js";

/** The search pauses after about this many steps, so that a signal can be heard. */
const STEPS = 8;
const ROUNDS = 100;

interface Free {
  readonly copula: Bicop;
  readonly index: number;
  readonly min: number;
  readonly max: number;
}

function freeParameters(vine: Vine, { families, bounds }: SelectionOptions, place: string): Free[] {
  const { contenders } = resolveControls({ families, bounds }, place);
  return vine.pairCopulas.flat().flatMap((copula) => {
    // An asymmetric copula may have been flipped since its fit, after which bounds would meet the wrong parameters.
    if (copula.definition.transpose && bounds?.[copula.family]) return [];
    const ranges = contenders.find(({ family }) => family.name === copula.family)?.ranges ?? [];
    return ranges.flatMap(({ min, max }, index) => (min < max ? [{ copula, index, min, max }] : []));
  });
}

function withValues(vine: Vine, free: readonly Free[], values: ArrayLike<number>): VineModel {
  const changed = new Map<Bicop, number[]>();
  free.forEach(({ copula, index }, i) =>
    changed.set(copula, (changed.get(copula) ?? copula.parameters).with(index, values[i]!)),
  );
  const pairCopulas = vine.pairCopulas.map((tree) =>
    tree.map((copula) => {
      const { definition, rotation, varTypes, parameterCount } = copula;
      const parameters = changed.get(copula);
      return parameters ? new Bicop({ definition, rotation, varTypes, parameterCount, parameters }) : copula;
    }),
  );
  const { structure, varTypes, names, steps } = vine;
  return { structure, pairCopulas, varTypes, names, steps };
}

/** From the curvature of the joint likelihood at its peak. A parameter on a bound counts as fixed. */
function jointErrors(
  vine: Vine,
  free: readonly Free[],
  peak: Float64Array,
  cost: (values: ArrayLike<number>) => number,
): ByParameter {
  const inside = free.flatMap(({ min, max }, i) => (peak[i]! > min && peak[i]! < max ? [i] : []));
  if (inside.length === 0) return {};
  const near = (x: Float64Array): number => cost(peak.map((value, i) => x[inside.indexOf(i)] ?? value));
  const box = { lower: inside.map((i) => free[i]!.min), upper: inside.map((i) => free[i]!.max) };
  const errors = errorsOf(
    numericalHessian(
      near,
      inside.map((i) => peak[i]!),
      box,
    ),
  );
  return byEdge(vine, (copula) => {
    const names = Object.keys(copula.definition.parameters);
    const own = inside.flatMap((i, k) =>
      free[i]!.copula === copula ? [[names[free[i]!.index]!, errors[k]!] as const] : [],
    );
    return Object.fromEntries(own);
  });
}

/** Families, rotations and nonparametric copulas stay as they are. The likelihood never falls. */
export async function refine(
  vine: Vine,
  variables: readonly Variable[],
  options: Pick<SelectionOptions, "families" | "bounds"> & { signal?: AbortSignal },
  place: string,
): Promise<{ vine: Vine; converged: boolean; errors?: () => ByParameter }> {
  const free = freeParameters(vine, options, place);
  if (free.length === 0) return { vine, converged: true };
  const rows = variables[0]!.at.length;
  const cost = (values: ArrayLike<number>): number =>
    -weightedSum(addCopula(planOf(withValues(vine, free, values)), variables, new Float64Array(rows)), undefined);
  let start: Float64Array = Float64Array.from(free, ({ copula, index }) => copula.parameters[index]!);
  const search = {
    lower: free.map(({ min }) => min),
    upper: free.map(({ max }) => max),
    scale: start.map((value) => Math.max(Math.abs(value), 0.5)),
    tolerance: 1e-9,
    maxEvaluations: STEPS * (2 * free.length + 2),
  };
  let curvature: Matrix | undefined;
  let converged = false;
  for (let round = 0; round < ROUNDS; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    options.signal?.throwIfAborted();
    const found = minimize(cost, { ...search, start, curvature });
    ({ x: start, curvature, converged } = found);
    if (converged || found.evaluations < search.maxEvaluations) break;
  }
  const errors = (): ByParameter => jointErrors(vine, free, start, cost);
  return { vine: new Vine(withValues(vine, free, start)), converged, errors };
}
