// Selection tree by tree, after Dißmann, Brechmann, Czado and Kurowicka (2013).
import { checkNumber } from "@quantvine/core/internal";
import { bicop, type Bicop } from "@quantvine/copulas";
import { effectiveRows, rhoOf, tauOf, toVariable, type FittedBicop } from "@quantvine/copulas/internal";
import type { Trees } from "../structure/arrange.js";
import { priorOf, vineScores, type VineScores } from "../vine/criteria.js";
import type { Observations } from "../vine/evaluate.js";
import { isIndependent } from "../vine/model.js";
import { firstGivenSecond, secondGivenFirst } from "../vine/pass.js";
import type { EdgeFitter, EdgeJob } from "./edge-fit.js";
import { Conditional, joinsOf, namedTree, strongestTree, type Join, type Node } from "./graph.js";
import type { Settings } from "./options.js";

/** A vine as selection leaves it. */
export interface Selection {
  readonly trees: Trees;
  readonly copulas: readonly (readonly Bicop[])[];
  readonly scores: VineScores;
  readonly converged: boolean;
  readonly threshold: number;
  /** The strengths of the edges that fell below the threshold. */
  readonly skipped: readonly number[];
}

export type Sample = Observations & { weights: Float64Array | undefined };

interface Fit {
  readonly copula: FittedBicop;
  /** The id of its first result. The second has the next. */
  readonly id: number;
}

/** Selects vines for one sample. It remembers each edge's strength and fit, so that another threshold costs little. */
export class TreeSelector {
  readonly #roots: Node[];
  readonly #rows: { count: number; effective: number };
  readonly #measures = new Map<string, number>();
  readonly #fits = new Map<string, Fit>();
  #ids: number;

  constructor(
    private readonly sample: Sample,
    private readonly settings: Settings,
    private readonly fitEdges: EdgeFitter,
    /** Gets the number of edges that have been settled, over all selections. */
    private readonly report: (done: number, tree: number) => void,
  ) {
    const { at, weights } = sample;
    this.#roots = rootsOf(sample, settings.conditioning);
    this.#rows = { count: at[0]!.length, effective: effectiveRows(at[0]!.length, weights) };
    this.#ids = at.length;
  }

  /** The tree criterion, with its sign. */
  #measure({ u, v }: Join): number {
    const { treeCriterion } = this.settings;
    const { weights } = this.sample;
    const key = `${u.id} ${v.id}`;
    let measure = this.#measures.get(key);
    if (measure !== undefined) return measure;
    if (typeof treeCriterion === "function") {
      measure = treeCriterion(u.data.at.p.slice(), v.data.at.p.slice(), weights?.slice());
      checkNumber(measure, { place: this.settings.place, argument: "the result of treeCriterion" });
    } else measure = (treeCriterion === "tau" ? tauOf : rhoOf)(u.ranking, v.ranking, weights) || 0;
    this.#measures.set(key, measure);
    return measure;
  }

  #job(join: Join, tree: number, edge: number): EdgeJob {
    const { psi0, criterion, treeCriterion, template } = this.settings;
    const { u, v } = join;
    const kept = template?.pairCopulas[tree]![edge];
    return {
      u: u.data,
      v: v.data,
      tau: treeCriterion === "tau" ? this.#measure(join) : undefined,
      psi0: criterion === "mbicv" ? priorOf(psi0, tree) : psi0,
      only: kept && { family: kept.family, rotation: kept.rotation },
    };
  }

  /** A fit for each edge, except those that are to stay independent. */
  async #fitTree(
    joins: Join[],
    isWeak: boolean[],
    tree: number,
    onDone: (done: number) => void,
  ): Promise<(Fit | undefined)[]> {
    const keys = joins.map(({ u, v }) => `${u.id} ${v.id} ${tree}`);
    const open = [...keys.keys()].filter((edge) => !isWeak[edge] && !this.#fits.has(keys[edge]!));
    const jobs = open.map((edge) => this.#job(joins[edge]!, tree, edge));
    const copulas = await this.fitEdges(jobs, (done) => onDone(done + joins.length - open.length));
    open.forEach((edge, i) => this.#fits.set(keys[edge]!, { copula: copulas[i]!, id: (this.#ids += 2) }));
    return keys.map((key, edge) => (isWeak[edge] ? undefined : this.#fits.get(key)));
  }

  #scores(logLik: number, pairCopulas: Selection["copulas"]): VineScores {
    return vineScores(logLik, { pairCopulas, dimension: this.#roots.length, psi0: this.settings.psi0 }, this.#rows);
  }

  #settled = 0;

  async select(threshold: number): Promise<Selection> {
    const { fixedTrees, maxTrees, choosesTruncation } = this.settings;
    const strength = (join: Join): number => Math.abs(this.#measure(join));
    const independence = bicop({ family: "indep" });
    const trees: [number, number][][] = [];
    const copulas: Bicop[][] = [];
    const skipped: number[] = [];
    let scores = this.#scores(0, []);
    let converged = true;
    let nodes = this.#roots;
    for (let tree = 0; tree < maxTrees; tree++) {
      const [allowed, pairs] = [joinsOf(nodes), fixedTrees[tree]];
      const joins = pairs ? namedTree(allowed, pairs) : strongestTree(allowed, nodes.length, strength);
      const isWeak = joins.map((join) => threshold > 0 && strength(join) < threshold);
      skipped.push(...joins.filter((_, edge) => isWeak[edge]).map(strength));
      const fits = await this.#fitTree(joins, isWeak, tree, (done) => this.report(this.#settled + done, tree));
      this.#settled += joins.length;

      const row = fits.map((fit) => fit?.copula ?? independence);
      const logLik = fits.reduce((sum, fit) => sum + (fit?.copula.logLik ?? 0), scores.logLik);
      const next = this.#scores(logLik, [...copulas, row]);
      if (choosesTruncation && !(next.mbicv < scores.mbicv)) break;
      scores = next;
      converged &&= fits.every((fit) => fit?.copula.converged ?? true);
      trees.push(joins.map(({ u, v }) => [u.variable, v.variable]));
      copulas.push(row);
      nodes = joins.map((join, edge) => nodeOf(join, fits[edge]));
    }
    return { trees, copulas, scores, converged, threshold, skipped };
  }
}

/** The variables as the nodes of the first tree. */
export function rootsOf({ at, left }: Observations, conditioning: readonly number[]): Node[] {
  return at.map((column, k) => ({
    offers: [{ via: 0, value: new Conditional(k, k, () => toVariable(column, left[k])) }],
    isInner: conditioning.includes(k),
  }));
}

/** An edge as a node of the next tree. Independence passes its data on as they are. */
export function nodeOf({ nodes, u, v, isInner }: Join, fit: { copula: Bicop; id: number } | undefined): Node {
  let [first, second] = [u, v];
  if (fit && !isIndependent(fit.copula)) {
    const { arrays } = fit.copula;
    first = new Conditional(u.variable, fit.id, () => firstGivenSecond(arrays, u.data, v.data));
    second = new Conditional(v.variable, fit.id + 1, () => secondGivenFirst(arrays, u.data, v.data));
  }
  return {
    offers: [
      { via: nodes[0], value: second },
      { via: nodes[1], value: first },
    ],
    isInner,
  };
}
