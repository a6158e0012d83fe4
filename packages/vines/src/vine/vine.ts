import { frame, InputError, type Frame, type NumberArray } from "@quantvine/core";
import {
  brand,
  brandOf,
  checkChoice,
  checkInteger,
  checkNumber,
  checkOptions,
  stampOf,
} from "@quantvine/core/internal";
import { printByToString } from "@quantvine/core/internal";
import { bicop, type Bicop, type Points, type SimulateOptions } from "@quantvine/copulas";
import { drawUniforms, effectiveRows, weightedSum } from "@quantvine/copulas/internal";
import { createRandom, fillUniform } from "@quantvine/math";
import { VINE_FORMAT } from "../formats.js";
import { positionsOf, type StructureEdge, type VineStructure } from "../structure/structure.js";
import { vineCdf, type VineCdfOptions } from "./cdf.js";
import { exactRemedy, simulateConditional, type ConditionalOptions } from "./conditional.js";
import { countParameters, DEFAULT_PSI0, vineScores, type VineScores } from "./criteria.js";
import { inverseRosenblatt, logDensity, rosenblatt } from "./evaluate.js";
import { drawingFirst, drawsFirst, truncated, withTypes, type VarType, type VineModel } from "./model.js";
import { checkBicop, stepsByVariable } from "./parts.js";
import { planOf, type Plan } from "./plan.js";
import { framedLike, onCompleteRows, readPoints, sampleOf, type LeftOptions } from "./points.js";
import type { SavedVine } from "./saved.js";
import { edgeTable, headline, stepsNote } from "./summary.js";
import { findVariable, findVariables, nameOf, type ByVariable, type VariableKey } from "./variables.js";

/** An edge with its pair copula. */
export interface VineEdge extends StructureEdge {
  /** The copula of `pair`, given `given`. */
  readonly copula: Bicop;
  /** Such as `a, b | c`. */
  readonly label: string;
}

/** What a vine can compute at a point. */
export type VineQuantity = "pdf" | "logPdf" | "cdf";

/**
 * A vine copula: a structure with a pair copula on each edge. Make one with {@link vinecop} or {@link fitVine}; it never
 * changes.
 *
 * Its functions take a frame of probabilities with one column for each variable, or one point as an array. Named
 * columns are matched by name. A row with a NaN gives NaN.
 */
export class Vine {
  static {
    brand(this.prototype, "vine");
    printByToString(this.prototype);
  }

  /** The number of variables. */
  readonly dimension: number;
  /** The variables' names, if they have any. */
  readonly names: readonly string[] | undefined;
  /** Whether each variable is continuous or discrete. */
  readonly varTypes: readonly VarType[];
  /** For each discrete variable, the values that its cdf takes, where they are known. See {@link withSteps}. */
  readonly steps: readonly (readonly number[] | undefined)[];
  /** Its trees. */
  readonly structure: VineStructure;
  /** The pair copulas, by tree and edge. */
  readonly pairCopulas: readonly (readonly Bicop[])[];
  /** The number of parameters that criteria count. */
  readonly parameterCount: number;
  #plan: Plan | undefined;

  /** @internal Checks nothing. */
  constructor({ structure, pairCopulas, varTypes, names, steps }: VineModel) {
    const typeOf = (variable: number | undefined): VarType => varTypes[variable!]!;
    this.dimension = structure.dimension;
    this.names = names && Object.freeze([...names]);
    this.varTypes = Object.freeze([...varTypes]);
    this.steps = Object.freeze(varTypes.map((_, k) => steps[k] && Object.freeze([...steps[k]])));
    this.structure = structure;
    this.pairCopulas = Object.freeze(
      pairCopulas.map((tree, t) =>
        Object.freeze(
          tree.map((copula, e) => withTypes(copula, typeOf(structure.order[e]), typeOf(structure.partners[t]![e]))),
        ),
      ),
    );
    this.parameterCount = countParameters(pairCopulas);
  }

  /** @internal */
  get plan(): Plan {
    return (this.#plan ??= planOf(this));
  }

  /** Every edge with its copula, tree by tree. */
  edges(): VineEdge[] {
    const list = (variables: readonly number[]): string => variables.map((k) => nameOf(this, k)).join(", ");
    return this.structure.edges().map((edge) => ({
      ...edge,
      copula: this.pairCopulas[edge.tree]![edge.edge]!,
      label: edge.tree === 0 ? list(edge.pair) : `${list(edge.pair)} | ${list(edge.given)}`,
    }));
  }

  /** Where two variables meet. The tree is -1 if they would meet beyond the truncation. */
  #locate(first: VariableKey, second: VariableKey, place: string): { tree: number; edge: number; pair: number[] } {
    const pair = [
      findVariable(first, this, { place, argument: "first" }),
      findVariable(second, this, { place, argument: "second" }),
    ];
    if (pair[0] === pair[1])
      throw new InputError({
        code: "conflict",
        place,
        argument: "second",
        value: second,
        expected: "another variable",
      });
    const { order, partners } = this.structure;
    const positions = positionsOf(order);
    const edge = Math.min(...pair.map((k) => positions[k]!));
    return { tree: partners.findIndex((row) => pair.includes(row[edge]!)), edge, pair };
  }

  /** The copula of two variables, in this order, on the one edge where they meet: given that edge's other variables. */
  pairCopula(first: VariableKey, second: VariableKey): Bicop {
    const { tree, edge, pair } = this.#locate(first, second, "pairCopula");
    if (tree === -1) return bicop({ family: "indep", varTypes: [this.varTypes[pair[0]!]!, this.varTypes[pair[1]!]!] });
    const copula = this.pairCopulas[tree]![edge]!;
    return pair[0] === this.structure.order[edge] ? copula : copula.flip();
  }

  /** A vine with another copula on the edge where two variables meet. `first` is the copula's first argument. */
  withPairCopula(first: VariableKey, second: VariableKey, copula: Bicop): Vine {
    const place = "withPairCopula";
    const { tree, edge, pair } = this.#locate(first, second, place);
    checkBicop(copula, place, "copula");
    if (tree === -1) {
      throw new InputError({
        code: "out-of-range",
        place,
        argument: "first and second",
        value: [first, second],
        got: pair.map((k) => nameOf(this, k)).join(" and "),
        expected: `variables that meet in one of the vine's ${this.structure.truncation} trees`,
        remedy: "edges() lists those. Build the vine on a structure with more trees.",
      });
    }
    const turned = pair[0] === this.structure.order[edge] ? copula : copula.flip();
    return new Vine({ ...this, pairCopulas: this.pairCopulas.with(tree, this.pairCopulas[tree]!.with(edge, turned)) });
  }

  /**
   * A vine that knows the values which its discrete variables' cdfs take, such as `{ defaulted: [0.98, 1] }`. With them,
   * simulation and the cdf agree exactly with the density. Without, those two treat the variable as continuous, as
   * vinecopulib does, which differs where an edge is conditioned on it. A fit takes the steps from its data.
   */
  withSteps(steps: ByVariable<NumberArray>): Vine {
    const given = stepsByVariable(steps, this, "withSteps");
    return new Vine({ ...this, steps: this.steps.map((known, k) => given[k] ?? known) });
  }

  /** A vine of the first `trees` trees. */
  truncate(trees: number): Vine {
    return new Vine(truncated(this, trees));
  }

  /** Whether {@link simulateConditional} is exact given these variables. It always is for one. */
  isExactGiven(given: readonly VariableKey[]): boolean {
    const first = findVariables(given, this, { place: "isExactGiven", argument: "given" });
    return drawsFirst(drawingFirst(this, first), first);
  }

  /**
   * The same distribution with these variables at the end of its order, so that {@link rosenblatt} conditions all others
   * on them.
   * @throws `InputError` unless {@link isExactGiven} them.
   */
  reorient(given: readonly VariableKey[]): Vine {
    const site = { place: "reorient", argument: "given" };
    const first = findVariables(given, this, site);
    const model = drawingFirst(this, first);
    if (drawsFirst(model, first)) return new Vine(model);
    const expected = "variables that form a vine of their own within this one";
    throw new InputError({ ...site, code: "not-exact", value: given, expected, remedy: exactRemedy(this, first) });
  }

  #logPdf(u: Points, options: LeftOptions, place: string, finish?: (log: number) => number): Float64Array {
    checkOptions(options, ["left"], place);
    return onCompleteRows(readPoints(u, this, options, place), (data) => {
      const logs = logDensity(this.plan, data);
      if (finish) for (let i = 0; i < logs.length; i++) logs[i] = finish(logs[i]!);
      return [logs];
    })[0]!;
  }

  /** The density. With discrete variables it is the joint density or mass divided by those of the margins. */
  pdf(u: Points, options: LeftOptions = {}): Float64Array {
    return this.#logPdf(u, options, "pdf", Math.exp);
  }

  /** The logarithm of {@link pdf}, also where that underflows. */
  logPdf(u: Points, options: LeftOptions = {}): Float64Array {
    return this.#logPdf(u, options, "logPdf");
  }

  /**
   * The probability that every variable is at or below the point. For three or more variables it is a quasi-Monte Carlo
   * estimate, which keeps its relative precision far into the lower tail.
   */
  cdf(u: Points, options: VineCdfOptions & LeftOptions = {}): Float64Array {
    checkOptions(options, ["draws", "seed", "left"], "cdf");
    const points = readPoints(u, this, options, "cdf", false);
    return onCompleteRows(points, ({ at }) => [vineCdf(this, this.plan, at, options)])[0]!;
  }

  /** Any of the three functions above, by name. Default: `"pdf"`. */
  predict(u: Points, options: VineCdfOptions & LeftOptions & { what?: VineQuantity } = {}): Float64Array {
    checkOptions(options, ["what", "left", "draws", "seed"], "predict");
    const { what = "pdf", ...rest } = options;
    checkChoice(what, ["pdf", "logPdf", "cdf"], { place: "predict", argument: "what" });
    return this[what](u, rest);
  }

  /** The log-likelihood and the criteria on any data. Rows with a NaN are left out. `psi0` is mBICV's, 0.9 by default. */
  score(u: Points, options: LeftOptions & { weights?: NumberArray; psi0?: number } = {}): VineScores {
    const place = "score";
    checkOptions(options, ["left", "weights", "psi0"], place);
    const { psi0 = DEFAULT_PSI0, weights } = options;
    checkNumber(psi0, { place, argument: "psi0", above: 0, below: 1 });
    const sample = sampleOf(readPoints(u, this, options, place), this, { place, weights, toFit: false });
    const logs = logDensity(this.plan, sample);
    const rows = { count: logs.length, effective: effectiveRows(logs.length, sample.weights) };
    return vineScores(weightedSum(logs, sample.weights), { ...this, psi0 }, rows);
  }

  /**
   * Each variable's cdf given those after it in the structure's order. Under the model these are independent uniforms.
   * For a discrete variable that holds only with a `seed`, which places each row at random within its jump.
   */
  rosenblatt(u: Points, options: LeftOptions & { seed?: number } = {}): Frame {
    const place = "rosenblatt";
    checkOptions(options, ["left", "seed"], place);
    const { seed } = options;
    if (seed !== undefined) checkInteger(seed, { place, argument: "seed" });
    const points = readPoints(u, this, options, place);
    // Streams past those of `simulate`, so that data and shares from one seed are independent.
    const shares = (known: number): Float64Array[] =>
      points.at.map(({ length }, k) =>
        fillUniform(new Float64Array(length), createRandom({ seed: known, stream: 2 ** 30 + k })),
      );
    const columns = onCompleteRows(points, (data, cut) =>
      rosenblatt(this.plan, data, seed === undefined ? undefined : shares(seed).map(cut)),
    );
    return framedLike(columns, points, this);
  }

  /** Turns independent uniforms into points of the vine, strictly inside the unit cube. It undoes {@link rosenblatt}. */
  inverseRosenblatt(u: Points): Frame {
    const points = readPoints(u, this, {}, "inverseRosenblatt", false);
    return framedLike(
      onCompleteRows(points, ({ at }) => inverseRosenblatt(this.plan, at)),
      points,
      this,
    );
  }

  /**
   * A frame of random points, strictly inside the unit cube. Every column is uniform: a discrete margin's quantile
   * function turns its column into its values.
   */
  simulate(count: number, options: SimulateOptions): Frame {
    return frame(inverseRosenblatt(this.plan, drawUniforms(count, this.dimension, options).columns), {
      labels: this.names,
    });
  }

  /**
   * Random points at which some variables have given values.
   * @throws `InputError` unless {@link isExactGiven} those variables, or a `tolerance` allows approximate draws.
   * @example vine.simulateConditional(10_000, { given: { market: 0.01 }, seed: 1 });
   */
  simulateConditional(count: number, options: ConditionalOptions): Frame {
    return simulateConditional(this, count, options);
  }

  /** What `JSON.stringify` saves, and {@link vineFromJson} reads. */
  toJSON(): SavedVine {
    return {
      ...stampOf(VINE_FORMAT),
      ...(this.names && { names: [...this.names] }),
      varTypes: [...this.varTypes],
      ...(this.steps.some(Boolean) && { steps: this.steps.map((steps) => (steps ? [...steps] : null)) }),
      structure: this.structure.toJSON(),
      pairCopulas: this.pairCopulas.map((tree) => tree.map((copula) => copula.toJSON())),
    };
  }

  /** One line: the variables, trees and parameters. `console.log` shows the same. */
  toString(): string {
    return headline(this);
  }

  /** That line, and a table of the edges that are not independent, as text. */
  summary(): string {
    return [this.toString(), ...edgeTable(this), ...stepsNote(this)].join("\n");
  }
}

/** Whether a value is a {@link Vine}, from any installed copy. */
export function isVine(value: unknown): value is Vine {
  return brandOf(value) === "vine";
}
