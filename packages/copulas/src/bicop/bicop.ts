import { frame, type Frame, type NumberArray, type NumberOperand, type NumbersLike } from "@quantvine/core";
import { brand, brandOf, checkChoice, checkNumber, checkOptions, stampOf } from "@quantvine/core/internal";
import { formatNumber, printByToString } from "@quantvine/core/internal";
import type { CopulaFamily, ParameterValues, TailDependence } from "../family/contract.js";
import { byName, inOrder } from "../family/engine.js";
import { engineOf } from "../family/scalar-engine.js";
import { tailDependenceOf } from "../family/tails.js";
import { familyTau, signOf } from "../family/tau.js";
import { DEFAULT_PSI0, scoresOf, type Scores } from "../fit/criteria.js";
import { toPairData, type PairDataOptions } from "../fit/pair-data.js";
import { BICOP_FORMAT } from "../formats.js";
import type { Rotation } from "../kernel/kernel.js";
import { rotate } from "../kernel/rotate.js";
import { Uniforms } from "../kernel/uniforms.js";
import { drawUniforms, type SimulateOptions } from "../simulation.js";
import { transposeGrid } from "../tll/grid.js";
import { PairArrays } from "./arrays.js";
import { compositions } from "./composition.js";
import { checkLeftLimits, evaluate, QUANTITIES, type LeftLimits, type Quantity, type VarTypes } from "./points.js";
import type { SavedBicop } from "./saved.js";

/** All that a pair copula is made of. */
export interface PairModel {
  readonly definition: CopulaFamily;
  readonly rotation: Rotation;
  readonly parameters: readonly number[];
  readonly varTypes: VarTypes;
  readonly parameterCount: number;
}

/** The model of (V, U). */
export function flipModel({ definition, rotation, parameters, varTypes, parameterCount }: PairModel): PairModel {
  let swapped = parameters;
  if (engineOf(definition).isGrid) swapped = Array.from(transposeGrid(parameters));
  else if (definition.transpose) swapped = inOrder(definition, definition.transpose(byName(definition, parameters)));
  const turned = ((360 - rotation) % 360) as Rotation;
  const family = compositions.get(definition)?.transposed() ?? definition;
  return {
    definition: family,
    rotation: turned,
    parameters: swapped,
    varTypes: [varTypes[1], varTypes[0]],
    parameterCount,
  };
}

/**
 * A copula of two variables. Make one with {@link bicop} or {@link fitBicop}; it never changes.
 *
 * Its functions take numbers, arrays or frames of probabilities, which broadcast, and return a new `Float64Array`, or
 * a frame for frames. A row with a NaN gives NaN. A discrete variable needs its left limits, except in `cdf` and where
 * it is not conditioned on.
 */
export class Bicop {
  static {
    brand(this.prototype, "pair copula");
    printByToString(this.prototype);
  }

  /** The family's name. */
  readonly family: string;
  /** The family itself. */
  readonly definition: CopulaFamily;
  /** How far the family is turned. */
  readonly rotation: Rotation;
  /** The parameters in the family's order. For `"tll"`, the density on its grid. */
  readonly parameters: readonly number[];
  /** Whether each variable is continuous or discrete. */
  readonly varTypes: VarTypes;
  /** The number of parameters that criteria count: not those that a fit held fixed, and for `"tll"` the effective number. */
  readonly parameterCount: number;
  #arrays: PairArrays | undefined;
  #tau: number | undefined;

  /** @internal Checks nothing. */
  constructor({ definition, rotation, parameters, varTypes, parameterCount }: PairModel) {
    this.family = definition.name;
    this.definition = definition;
    this.rotation = rotation;
    this.parameters = Object.freeze([...parameters]);
    this.varTypes = Object.freeze([...varTypes]) as VarTypes;
    this.parameterCount = parameterCount;
  }

  /** @internal */
  get arrays(): PairArrays {
    return (this.#arrays ??= new PairArrays(rotate(engineOf(this.definition).kernel(this.parameters), this.rotation)));
  }

  /** The family with its rotation, such as `clayton 180°`. */
  get name(): string {
    return this.rotation === 0 ? this.family : `${this.family} ${this.rotation}°`;
  }

  /** The parameters by name. */
  get namedParameters(): ParameterValues {
    return byName(this.definition, this.parameters);
  }

  /** Kendall's τ, as if both variables were continuous. */
  get tau(): number {
    return (this.#tau ??= signOf(this.rotation) * familyTau(this.definition, this.parameters) + 0);
  }

  /** The coefficient of tail dependence in each corner. */
  get tailDependence(): TailDependence {
    return tailDependenceOf(this.definition, this.parameters, this.rotation);
  }

  /** The density. Along a discrete variable it is averaged over the cell from the left limit to the value. */
  pdf<U extends NumberOperand, V extends NumberOperand>(u: U, v: V, limits: LeftLimits = {}): NumbersLike<U, V> {
    return evaluate(this, "pdf", u, v, limits) as NumbersLike<U, V>;
  }

  /** The logarithm of {@link pdf}, also where that underflows. */
  logPdf<U extends NumberOperand, V extends NumberOperand>(u: U, v: V, limits: LeftLimits = {}): NumbersLike<U, V> {
    return evaluate(this, "logPdf", u, v, limits) as NumbersLike<U, V>;
  }

  /** `P(U ≤ u, V ≤ v)`. */
  cdf<U extends NumberOperand, V extends NumberOperand>(u: U, v: V, limits: LeftLimits = {}): NumbersLike<U, V> {
    return evaluate(this, "cdf", u, v, limits) as NumbersLike<U, V>;
  }

  /** `P(V ≤ v | U = u)`. */
  hfunc1<U extends NumberOperand, V extends NumberOperand>(u: U, v: V, limits: LeftLimits = {}): NumbersLike<U, V> {
    return evaluate(this, "hfunc1", u, v, limits) as NumbersLike<U, V>;
  }

  /** `P(U ≤ u | V = v)`. */
  hfunc2<U extends NumberOperand, V extends NumberOperand>(u: U, v: V, limits: LeftLimits = {}): NumbersLike<U, V> {
    return evaluate(this, "hfunc2", u, v, limits) as NumbersLike<U, V>;
  }

  /** The v at which `hfunc1(u, v)` is w: the w-quantile of V given U = u. */
  hinv1<U extends NumberOperand, W extends NumberOperand>(u: U, w: W, limits: LeftLimits = {}): NumbersLike<U, W> {
    return evaluate(this, "hinv1", u, w, limits) as NumbersLike<U, W>;
  }

  /** The u at which `hfunc2(u, v)` is w: the w-quantile of U given V = v. */
  hinv2<W extends NumberOperand, V extends NumberOperand>(w: W, v: V, limits: LeftLimits = {}): NumbersLike<W, V> {
    return evaluate(this, "hinv2", w, v, limits) as NumbersLike<W, V>;
  }

  /** Any of the functions above, by name. Default: `"pdf"`. */
  predict<U extends NumberOperand, V extends NumberOperand>(
    u: U,
    v: V,
    options: LeftLimits & { what?: Quantity } = {},
  ): NumbersLike<U, V> {
    checkOptions(options, ["what", "uLeft", "vLeft"], "predict");
    const { what = "pdf", ...limits } = options;
    checkChoice(what, QUANTITIES, { place: "predict", argument: "what" });
    return evaluate(this, what, u, v, limits) as NumbersLike<U, V>;
  }

  /** The log-likelihood and the criteria on any data. Rows with a NaN are left out. `psi0` is mBIC's prior, 0.9 by default. */
  score(u: NumberArray, v: NumberArray, options: PairDataOptions & { psi0?: number } = {}): Scores {
    const place = "score";
    checkOptions(options, ["uLeft", "vLeft", "weights", "psi0"], place);
    const { psi0 = DEFAULT_PSI0 } = options;
    checkNumber(psi0, { place, argument: "psi0", above: 0, below: 1 });
    checkLeftLimits(this.varTypes, options, [true, true], place);
    const data = toPairData(u, v, options, place, false);
    const model = { parameterCount: this.parameterCount, isIndependent: this.family === "indep", psi0 };
    return scoresOf(data.logLik(this.arrays.kernel), model, data);
  }

  /**
   * A frame of random points, with the columns `u` and `v`. They are continuous whatever `varTypes` says: a discrete
   * margin's quantile function turns them into its values.
   */
  simulate(count: number, options: SimulateOptions): Frame {
    const [u, w] = drawUniforms(count, 2, options).columns as [Float64Array, Float64Array];
    const v = this.arrays.kernel.hInverse(Uniforms.of(u), Uniforms.of(w));
    return frame({ u, v: Uniforms.of(v, Number.EPSILON / 2).p });
  }

  /** The copula of (V, U). */
  flip(): Bicop {
    return new Bicop(flipModel(this));
  }

  /** What `JSON.stringify` saves, and {@link bicopFromJson} reads. */
  toJSON(): SavedBicop {
    const { family, rotation, parameters, varTypes, parameterCount } = this;
    const parents = compositions.get(this.definition)?.parents.map((parent) => parent.toJSON());
    return {
      ...stampOf(BICOP_FORMAT),
      family,
      rotation,
      parameters: [...parameters],
      varTypes: [...varTypes],
      parameterCount,
      ...(parents && { parents }),
    };
  }

  /** One line: the family, rotation, parameters and τ. `console.log` shows the same. */
  toString(): string {
    const parts = Object.entries(this.namedParameters).map(([name, value]) => `${name} = ${formatNumber(value)}`);
    if (engineOf(this.definition).isGrid) parts.push(`${formatNumber(this.parameterCount)} effective parameters`);
    const types = this.varTypes.includes("d") ? `, variables ${this.varTypes.join(" and ")}` : "";
    return `${this.name} copula (${[...parts, `tau = ${formatNumber(this.tau)}`].join(", ")})${types}`;
  }
}

/** Whether a value is a {@link Bicop}, from any installed copy. */
export function isBicop(value: unknown): value is Bicop {
  return brandOf(value) === "pair copula";
}
