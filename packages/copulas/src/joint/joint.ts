import { frame, InputError, isFrame, type Frame } from "@quantvine/core";
import { brand, checkOptions, isPlainObject, printByToString, stampOf, textTable } from "@quantvine/core/internal";
import { isDistribution, type Distribution, type SavedDistribution } from "@quantvine/distributions";
import type { Bicop } from "../bicop/bicop.js";
import { JOINT_DISTRIBUTION_FORMAT } from "../formats.js";
import { Uniforms } from "../kernel/uniforms.js";
import { boundedCdf, toTolerance, type CdfOptions } from "../multivariate/copula.js";
import { columnsOfPoints, forCompleteRows, matchNames, type Points } from "../multivariate/points.js";
import type { SimulateOptions } from "../simulation.js";
import { toDependence, type CopulaLike, type Dependence } from "./dependence.js";

/** @inline */
type Margin = Distribution<unknown>;

/** Options of {@link jointDistribution}. */
export interface JointOptions {
  /** How the variables depend on each other. Default: not at all. */
  copula?: Bicop | CopulaLike;
}

/** A joint distribution as plain data. Every later release reads it. */
export interface SavedJointDistribution {
  /** What kind of model this is. */
  format: "quantvine.joint-distribution";
  /** The version of that format. */
  version: 1;
  /** The variables' names, if they have any. */
  names?: string[];
  /** Each variable's distribution, in the copula's order. */
  margins: SavedDistribution[];
  /** What the copula's `toJSON()` gave; left out for independence. */
  copula?: unknown;
}

/**
 * Several variables, each with its own distribution, joined by a copula. Make one with {@link jointDistribution}. Its
 * functions give one value for each point, and NaN for a point with a NaN.
 */
export class JointDistribution {
  static {
    brand(this.prototype, "joint distribution");
    printByToString(this.prototype);
  }

  /** The number of variables. */
  readonly dimension: number;
  readonly #dependence: Dependence;

  /** @internal Checks nothing. */
  constructor(
    /** Each variable's distribution, in the copula's order if both have names. */
    readonly margins: readonly Margin[],
    /** The variables' names, if they have any. A frame with names is then matched by them. */
    readonly names: readonly string[] | undefined,
    /** The copula; undefined for independence. */
    readonly copula: JointOptions["copula"],
    dependence: Dependence,
  ) {
    this.dimension = margins.length;
    this.#dependence = dependence;
  }

  /** Each variable's expected value. */
  get mean(): number[] {
    return this.margins.map(({ mean }) => mean);
  }

  /** Each variable's standard deviation. */
  get std(): number[] {
    return this.margins.map(({ std }) => std);
  }

  /** Each variable's least and greatest value in theory. */
  get support(): (readonly [number, number])[] {
    return this.margins.map(({ support }) => support);
  }

  /** Each variable's least and greatest value in practice. */
  get range(): (readonly [number, number])[] {
    return this.margins.map(({ range }) => range);
  }

  #uniforms(columns: readonly Float64Array[]): Uniforms[] {
    return this.margins.map((margin, k) =>
      Uniforms.of({ p: margin.cdf(columns[k]!), q: margin.survival(columns[k]!) }),
    );
  }

  #logPdf(columns: readonly Float64Array[]): Float64Array {
    const own = this.margins.map((margin, k) => margin.logPdf(columns[k]!));
    const variables = this.#uniforms(columns).map((at, k) => {
      const margin = this.margins[k]!;
      if (!margin.discrete) return { at };
      return {
        at,
        left: Uniforms.of({ p: margin.cdfLeft(columns[k]!), q: at.q.map((q, i) => q + Math.exp(own[k]![i]!)) }),
      };
    });
    return this.#dependence
      .logPdf(variables)
      .map((log, i) =>
        own.some((logs) => logs[i] === -Infinity) ? -Infinity : own.reduce((sum, logs) => sum + logs[i]!, log),
      );
  }

  /** The density, which along a discrete variable is a probability. */
  pdf(x: Points): Float64Array {
    return forCompleteRows(columnsOfPoints(x, this, { place: "pdf", argument: "x" }), (columns) =>
      this.#logPdf(columns).map(Math.exp),
    );
  }

  /** The logarithm of {@link pdf}, also where that underflows. */
  logPdf(x: Points): Float64Array {
    return forCompleteRows(columnsOfPoints(x, this, { place: "logPdf", argument: "x" }), (columns) =>
      this.#logPdf(columns),
    );
  }

  /** The probability that every variable is at or below the point. */
  cdf(x: Points, options: CdfOptions = {}): Float64Array {
    const tolerance = toTolerance(options);
    return forCompleteRows(columnsOfPoints(x, this, { place: "cdf", argument: "x" }), (columns) =>
      boundedCdf(
        this.#dependence.cdf(this.#uniforms(columns), tolerance),
        this.margins.map((margin, k) => margin.cdf(columns[k]!)),
      ),
    );
  }

  #each<T extends Points>(
    points: T,
    method: "cdf" | "quantile",
    place: string,
    argument: string,
  ): T extends Frame ? Frame : Float64Array {
    const columns = columnsOfPoints(points, this, { place, argument }).map((column, k) =>
      this.margins[k]![method](column),
    );
    const result = isFrame(points)
      ? frame(columns, { index: points.index, labels: this.names ?? points.labels })
      : Float64Array.from(columns, ([value]) => value!);
    return result as T extends Frame ? Frame : Float64Array;
  }

  /** Each variable's own cdf at its coordinate: the points on the copula scale. */
  marginalCdf<T extends Points>(x: T): T extends Frame ? Frame : Float64Array {
    return this.#each(x, "cdf", "marginalCdf", "x");
  }

  /** The inverse of {@link marginalCdf}. */
  marginalQuantile<T extends Points>(p: T): T extends Frame ? Frame : Float64Array {
    return this.#each(p, "quantile", "marginalQuantile", "p");
  }

  /** A frame of random points. */
  simulate(count: number, options: SimulateOptions): Frame {
    return this.marginalQuantile(frame(this.#dependence.simulate(count, options).columns));
  }

  /**
   * A versioned form of the margins and the copula, which `jointDistributionFromJson` reads.
   * @throws {@link InputError} if the copula is an object of your own without a `toJSON` method.
   */
  toJSON(): SavedJointDistribution {
    const { names, copula } = this;
    if (copula !== undefined && typeof copula.toJSON !== "function") {
      const remedy = "Give it one, and pass what reads it to jointDistributionFromJson as readCopula.";
      const problem = { argument: "copula", value: copula, expected: "an object with a toJSON method", remedy };
      throw new InputError({ ...problem, code: "wrong-type", place: "toJSON" });
    }
    return {
      ...stampOf(JOINT_DISTRIBUTION_FORMAT),
      ...(names && { names: [...names] }),
      margins: this.margins.map((margin) => margin.toJSON()),
      ...(copula && { copula: copula.toJSON!() }),
    };
  }

  /** The copula, and one line for each margin. `console.log` shows the same. */
  toString(): string {
    const rows = this.margins.map((margin, k) => [this.names?.[k] ?? String(k), String(margin)]);
    return `Joint distribution, ${String(this.copula ?? "independent")}\n${textTable(rows, 2)}`;
  }
}

/**
 * Joins distributions, in a list or by name, with a copula.
 * @example
 * const joint = jointDistribution(
 *   { stock: distribution("normal", { mean: 0, std: 2 }), wait: distribution("exponential", { rate: 2 }) },
 *   { copula: bicop({ family: "gaussian", parameters: [0.75] }) },
 * );
 */
export function jointDistribution(
  margins: readonly Margin[] | Readonly<Record<string, Margin>>,
  options: JointOptions = {},
): JointDistribution {
  const place = "jointDistribution";
  checkOptions(options, ["copula"], place);
  const names = isPlainObject(margins) ? Object.keys(margins) : undefined;
  const list: Margin[] = names || Array.isArray(margins) ? Object.values(margins) : [];
  const wrong = list.length === 0 ? [margins] : list.filter((margin) => !isDistribution(margin));
  if (wrong.length > 0) {
    const remedy = "Make each with distribution() or fitDistribution() of @quantvine/distributions.";
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "margins",
      value: wrong[0],
      expected: "distributions, in a list or by name",
      remedy,
    });
  }
  const dependence = toDependence(options.copula, list.length, place);
  if (dependence.dimension !== list.length) {
    const problem = {
      argument: "the copula's dimension",
      value: dependence.dimension,
      expected: `${list.length}, one for each margin`,
    };
    throw new InputError({ ...problem, code: "shape-mismatch", place });
  }
  const order = matchNames(names, dependence.names, { place, argument: "margins" });
  return new JointDistribution(
    order?.map((k) => list[k]!) ?? list,
    dependence.names ?? names,
    options.copula,
    dependence,
  );
}
