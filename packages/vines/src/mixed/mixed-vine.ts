import { frame, InputError, isFit, type Fit, type Frame } from "@quantvine/core";
import {
  brand,
  brandOf,
  checkOptions,
  errorsFor,
  formatNumber,
  isPlainObject,
  parameterOf,
  stampOf,
  type ByParameter,
} from "@quantvine/core/internal";
import { printByToString, textTable } from "@quantvine/core/internal";
import type { Points, SimulateOptions } from "@quantvine/copulas";
import { columnsOfPoints, drawUniforms, forCompleteRows, matchNames } from "@quantvine/copulas/internal";
import { isDistribution, type Distribution, type SavedDistribution } from "@quantvine/distributions";
import { MIXED_VINE_FORMAT } from "../formats.js";
import { vineEstimates } from "../vine/estimates.js";
import type { SavedVine } from "../vine/saved.js";
import { edgeTable } from "../vine/summary.js";
import { nameOf } from "../vine/variables.js";
import { isVine, Vine } from "../vine/vine.js";
import { estimateEntropy, type Entropy, type EntropyOptions } from "./entropy.js";
import { drawPoints, jointLogPdf } from "./evaluate.js";
import { stepsOfMargin, type Margin } from "./margins.js";

/** A mixed vine as plain data. Every later release reads it. */
export interface SavedMixedVine {
  /** Names the format. */
  format: "quantvine.mixed-vine";
  /** The version of the format. */
  version: 1;
  /** In the order of the vine's variables. */
  margins: SavedDistribution[];
  /** The vine that joins the margins. */
  vine: SavedVine;
  /** The figures of a fitted one. The count is `null` where it is NaN. */
  fit?: { logLik: number; parameterCount: number | null; observations: number; converged: boolean };
}

/**
 * Continuous and discrete variables, each with its own distribution, joined by a vine. Make one with {@link mixedVine}
 * or {@link fitMixedVine}; it never changes.
 *
 * Its functions take a frame with one column for each variable, or one point as an array. Named columns are matched by
 * name. A row with a NaN gives NaN.
 */
export class MixedVine {
  static {
    brand(this.prototype, "mixed vine");
    printByToString(this.prototype);
  }

  /** The number of variables. */
  readonly dimension: number;
  /** The variables' names, if they have any. */
  readonly names: readonly string[] | undefined;
  /** Each variable's distribution. */
  readonly margins: readonly Distribution<unknown>[];
  /** The copula. Its variables' types and steps are those of the margins. */
  readonly vine: Vine;

  /** @internal Checks nothing. */
  constructor(margins: readonly Margin[], vine: Pick<Vine, "structure" | "pairCopulas" | "names">) {
    const { structure, pairCopulas, names } = vine;
    const varTypes = margins.map(({ discrete }) => (discrete ? "d" : "c"));
    this.margins = Object.freeze([...margins]);
    this.vine = new Vine({ structure, pairCopulas, names, varTypes, steps: margins.map(stepsOfMargin) });
    this.dimension = margins.length;
    this.names = this.vine.names;
  }

  #logPdf(x: Points, place: string, finish: (logs: Float64Array) => Float64Array): Float64Array {
    return forCompleteRows(columnsOfPoints(x, this, { place, argument: "x" }), (columns) =>
      finish(jointLogPdf(this.vine.plan, this.margins, columns)),
    );
  }

  /** The joint density, which along a discrete variable is a probability. It is 0 at a value that a margin rules out. */
  pdf(x: Points): Float64Array {
    return this.#logPdf(x, "pdf", (logs) => logs.map(Math.exp));
  }

  /** The natural logarithm of {@link pdf}, also where that underflows. */
  logPdf(x: Points): Float64Array {
    return this.#logPdf(x, "logPdf", (logs) => logs);
  }

  /** A frame of random points, from exactly the distribution that {@link pdf} describes. */
  simulate(count: number, options: SimulateOptions): Frame {
    const { columns } = drawUniforms(count, this.dimension, options);
    return frame(drawPoints(this.vine.plan, this.margins, columns), { labels: this.names });
  }

  /**
   * The entropy in bits, `-E[log₂ pdf]`, by simulation until its standard error meets a tolerance.
   * @example const { bits, standardError, converged } = await model.entropy({ seed: 1, tolerance: 0.01 });
   */
  entropy(options: EntropyOptions): Promise<Entropy> {
    return estimateEntropy(this, options ?? {});
  }

  /** What `JSON.stringify` saves, and {@link mixedVineFromJson} reads. */
  toJSON(): SavedMixedVine {
    const margins = this.margins.map((margin) => margin.toJSON());
    return { ...stampOf(MIXED_VINE_FORMAT), margins, vine: this.vine.toJSON() };
  }

  /** The vine in one line, and a line for each margin. `console.log` shows the same. */
  toString(): string {
    return this.#describe(this.vine.toString());
  }

  /** The vine with a table of its edges, and the margins, as text. */
  summary(): string {
    return this.#describe([this.vine.toString(), ...edgeTable(this.vine)].join("\n"));
  }

  #describe(vine: string): string {
    const rows = this.margins.map((margin, k) => [nameOf(this, k), String(margin)]);
    return `mixed ${vine}\n${textTable([["variable", "margin"], ...rows], 2)}`;
  }
}

export type MixedFit = Pick<FittedMixedVine, "logLik" | "parameterCount" | "observations" | "converged">;

/** A mixed vine with the figures of its fit, which cover margins and vine. Make one with {@link fitMixedVine}. */
export class FittedMixedVine extends MixedVine implements Fit {
  /** The sum of {@link logPdf} over the data. */
  readonly logLik: number;
  /** The number of estimated parameters. NaN with a kernel density among the margins, as are `aic` and `bic`. */
  readonly parameterCount: number;
  /** The number of rows that were used. */
  readonly observations: number;
  /** Whether the searches for the pair copulas' parameters ended at a maximum. */
  readonly converged: boolean;
  /** `-2 logLik + 2k`, for k parameters. */
  readonly aic: number;
  /** `-2 logLik + k ln n`. */
  readonly bic: number;
  #vineErrors: ByParameter | (() => ByParameter);

  /** @internal Checks nothing. */
  constructor(margins: readonly Margin[], vine: Vine, fit: MixedFit, vineErrors: () => ByParameter = () => ({})) {
    super(margins, vine);
    this.#vineErrors = vineErrors;
    this.logLik = fit.logLik;
    this.parameterCount = fit.parameterCount;
    this.observations = fit.observations;
    this.converged = fit.converged;
    this.aic = 2 * fit.parameterCount - 2 * fit.logLik;
    this.bic = Math.log(fit.observations) * fit.parameterCount - 2 * fit.logLik;
  }

  /** The margins' parameters, under names such as `df[A]`, and then the pair copulas', such as `theta[A,C|B]`. */
  get estimates(): Readonly<Record<string, number>> {
    return Object.freeze({ ...this.#byMargin(({ parameters }) => parameters as object), ...vineEstimates(this.vine) });
  }

  /**
   * Each margin's and each pair copula's own. The latter take the margins as known, and the earlier trees too unless the
   * fit was refined; they are computed when first asked for, and are not saved.
   */
  get standardErrors(): Readonly<Record<string, number>> {
    if (typeof this.#vineErrors === "function") this.#vineErrors = this.#vineErrors();
    const ofMargins = this.#byMargin((margin) => (isFit(margin) ? margin.standardErrors : {}));
    return errorsFor(this.estimates, { ...ofMargins, ...this.#vineErrors });
  }

  /** The numbers among each margin's values. */
  #byMargin(valuesOf: (margin: Distribution<unknown>) => object): ByParameter {
    const entries = this.margins.flatMap((margin, k) =>
      Object.entries(valuesOf(margin)).flatMap(([name, value]: [string, unknown]) =>
        typeof value === "number" ? [[parameterOf(name, [nameOf(this, k)]), value] as const] : [],
      ),
    );
    return Object.fromEntries(entries);
  }

  override toJSON(): SavedMixedVine {
    const { logLik, observations, converged } = this;
    const parameterCount = Number.isNaN(this.parameterCount) ? null : this.parameterCount;
    return { ...super.toJSON(), fit: { logLik, parameterCount, observations, converged } };
  }

  override summary(): string {
    const figures = `log-likelihood ${formatNumber(this.logLik)}, AIC ${formatNumber(this.aic)}, BIC ${formatNumber(this.bic)}`;
    const warning = this.converged ? "" : ". A search did not converge.";
    return `${super.summary()}\n${this.observations} observations, ${figures}${warning}`;
  }
}

/**
 * Joins distributions, in a list or by name, with a vine. The margins decide which variables are discrete.
 * @example
 * mixedVine(
 *   { move: distribution("normal"), trades: distribution("poisson", { mean: 5 }) },
 *   { vine: vinecop({ structure: dVine(2), pairCopulas: [[bicop({ family: "frank", tau: 0.4 })]] }) },
 * );
 */
export function mixedVine(
  margins: readonly Distribution<unknown>[] | Readonly<Record<string, Distribution<unknown>>>,
  options: { vine: Vine },
): MixedVine {
  const place = "mixedVine";
  checkOptions(options, ["vine"], place);
  const { vine } = options;
  if (!isVine(vine)) {
    const remedy = "Make one with vinecop() or fitVine().";
    throw new InputError({ code: "wrong-type", place, argument: "vine", value: vine, expected: "a vine", remedy });
  }
  const keys = isPlainObject(margins) ? Object.keys(margins) : undefined;
  const list: Margin[] = keys || Array.isArray(margins) ? Object.values(margins) : [];
  if (list.length !== vine.dimension || !list.every(isDistribution)) {
    const expected = `${vine.dimension} distributions, in a list or by name`;
    const remedy = "Give each of the vine's variables one from distribution() or fitDistribution().";
    throw new InputError({ code: "shape-mismatch", place, argument: "margins", value: margins, expected, remedy });
  }
  const ordered = matchNames(keys, vine.names, { place, argument: "margins" })?.map((k) => list[k]!) ?? list;
  const { structure, pairCopulas, names = keys } = vine;
  return new MixedVine(ordered, { structure, pairCopulas, names });
}

/** Whether a value is a {@link MixedVine}, from any installed copy. */
export function isMixedVine(value: unknown): value is MixedVine {
  return brandOf(value) === "mixed vine";
}
