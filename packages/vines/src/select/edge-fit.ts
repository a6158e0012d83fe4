// Fitting one edge, on the caller's thread or in a worker.
import {
  copulaFamilies,
  type Candidate,
  type Rotation,
  type SavedBicop,
  type SelectionOptions,
} from "@quantvine/copulas";
import { FittedBicop, PairData, resolveControls, selectPair, Uniforms } from "@quantvine/copulas/internal";
import type { Controls, Tails, Variable } from "@quantvine/copulas/internal";
import { engines, execute, type ExecuteOptions } from "@quantvine/execution";
import { checkPortable, findUnregistered, openOnce } from "@quantvine/execution/internal";
import { taskModule } from "../task-module.js";

/** The data of one edge, and what sets it apart from the others. */
export interface EdgeJob<V = Variable> {
  readonly u: V;
  readonly v: V;
  /** Kendall's τ, if it is known already. */
  readonly tau: number | undefined;
  readonly psi0: number;
  /** The one candidate, if there is no choice. */
  readonly only: { family: string; rotation: Rotation } | undefined;
}

/** Fits some edges, and reports how many have finished. */
export type EdgeFitter = (jobs: readonly EdgeJob[], onDone: (done: number) => void) => Promise<FittedBicop[]>;

interface SentVariable {
  readonly at: Tails;
  readonly left: Tails | undefined;
}

interface Shared {
  readonly options: SelectionOptions;
  readonly weights: Float64Array | undefined;
}

type SentCopula = SavedBicop & { candidates: readonly Candidate[] };

function fitEdge({ u, v, tau, psi0, only }: EdgeJob, controls: Controls, weights: Shared["weights"]): FittedBicop {
  const narrowed = only && {
    contenders: controls.contenders.filter(({ family }) => family.name === only.family),
    rotations: [only.rotation],
  };
  return selectPair(new PairData(u, v, weights, tau), { ...controls, ...narrowed, psi0 });
}

const send = ({ at, left }: Variable): SentVariable => ({
  at: { p: at.p, q: at.q },
  left: left && { p: left.p, q: left.q },
});
const receive = ({ at, left }: SentVariable): Variable => ({ at: Uniforms.of(at), left: left && Uniforms.of(left) });

const controlsOf = /* @__PURE__ */ openOnce(({ options }: Shared) => resolveControls(options, "fitVine"));

export function fitSentEdge(job: EdgeJob<SentVariable>, shared: Shared): SentCopula {
  const copula = fitEdge({ ...job, u: receive(job.u), v: receive(job.v) }, controlsOf(shared), shared.weights);
  return { ...copula.toJSON(), candidates: copula.candidates };
}

function restore({ family, fit, candidates, ...model }: SentCopula): FittedBicop {
  const stdErrors = fit!.stdErrors.map((error) => error ?? NaN);
  return new FittedBicop({ ...model, definition: copulaFamilies.get(family) }, { ...fit!, stdErrors, candidates });
}

export function edgeFitter(
  controls: Controls,
  { options, weights }: Shared,
  run: Pick<ExecuteOptions, "engine" | "workers" | "signal">,
): EdgeFitter {
  const engine = engines.get(run.engine ?? "serial");
  if (!engine.parallel) {
    const task = (job: EdgeJob): FittedBicop => fitEdge(job, controls, weights);
    return (jobs, onDone) => execute(task, jobs, { ...run, onProgress: ({ done }) => onDone(done) });
  }
  const families = controls.contenders.map(({ family }) => family);
  checkPortable(engine, findUnregistered(copulaFamilies, families, "families"), controls.place);
  const shared = { options: { ...options, families: families.map(({ name }) => name) }, weights };
  const task = { module: taskModule(), name: "fitSentEdge" };
  return async (jobs, onDone) => {
    const inputs = jobs.map((job) => ({ ...job, u: send(job.u), v: send(job.v) }));
    const results = await execute(task, inputs, { ...run, shared, onProgress: ({ done }) => onDone(done) });
    return (results as SentCopula[]).map(restore);
  };
}
