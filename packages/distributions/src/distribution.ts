import { InputError, type NumbersLike, type Series } from "@quantvine/core";
import {
  brand,
  brandOf,
  checkInteger,
  checkOptions,
  checkRoom,
  mapSeries,
  printable,
  printByToString,
  stampOf,
} from "@quantvine/core/internal";
import { createRandom, type Random, type RandomOptions } from "@quantvine/math";
import { checkRandom } from "@quantvine/math/internal";
import { checkFormulas, complete, type Functions } from "./derive/complete.js";
import { numericalMoments } from "./derive/moments.js";
import type { DistributionFamily, Formulas, ParameterValues } from "./family.js";
import { DISTRIBUTION_FORMAT } from "./formats.js";
import { byOwnName, describe, toParameters, type ParameterInput } from "./parameters.js";
import { familyOf, type FamilyLike, type ParametersOf } from "./registry.js";

/** A function of a number, or of each number in an array or a frame. It returns the same kind, and NaN for NaN. */
export interface Pointwise {
  (x: number): number;
  <T extends Series>(x: T): NumbersLike<T>;
}

/** What {@link Distribution.toJSON} gives. */
export interface SavedDistribution {
  /** Names the format. */
  format: "quantvine.distribution";
  /** The version of the format. */
  version: 1;
  /** The name of the family. */
  family: string;
  /** Its parameters by name. */
  parameters: Record<string, number | number[]>;
  /** Only for a fitted distribution. `null` is NaN. */
  fit?: { logLik: number; observations: number; fixed: string[]; standardErrors?: Record<string, number | null> };
}

/** The smallest number that a generator's `uniform()` gives. */
const RAREST = 2 ** -53;

function pointwise(place: string, f: (x: number) => number, argument: "x" | "p"): Pointwise {
  const refuse = (name: string, value: number): InputError => {
    const remedy = "Give a fraction: 0.05 for the 5th percentile.";
    return new InputError({
      code: "out-of-range",
      place,
      argument: name,
      value,
      expected: "a probability from 0 to 1",
      remedy,
    });
  };
  const isProbability = argument === "p";
  const kernel = (values: Float64Array): Float64Array => {
    const out = new Float64Array(values.length);
    for (let i = 0; i < out.length; i++) {
      const value = values[i]!;
      if (isProbability && (value < 0 || value > 1)) throw refuse(`p[${i}]`, value);
      out[i] = f(value);
    }
    return out;
  };
  return ((x: number | Series) => {
    if (typeof x !== "number") return mapSeries(x, { place, argument }, kernel);
    if (isProbability && (x < 0 || x > 1)) throw refuse("p", x);
    return f(x);
  }) as Pointwise;
}

/** A probability distribution of one variable. It never changes. Make one with {@link distribution}. */
export class Distribution<P = ParameterValues> {
  static {
    brand(this.prototype, "distribution");
    printByToString(this.prototype);
  }

  /** The family's name. */
  readonly family: string;
  /** The family itself, which has each parameter's limits. */
  readonly definition: DistributionFamily;
  /** By name. Treat arrays among them as read-only. */
  readonly parameters: Readonly<P>;
  /** Whether single values have probability, so that `pdf` gives a mass. */
  readonly discrete: boolean;
  /** The least and greatest value that is possible in theory. */
  readonly support: readonly [number, number];

  /** The density, or for a discrete distribution the mass `P(X = x)`. */
  readonly pdf: Pointwise;
  /** The logarithm of `pdf`, also where that underflows. */
  readonly logPdf: Pointwise;
  /** `P(X ≤ x)`. */
  readonly cdf: Pointwise;
  /** The logarithm of `cdf`, also where that underflows. */
  readonly logCdf: Pointwise;
  /** `P(X < x)`: the left limit of `cdf`, which differs from it only where there is a mass. */
  readonly cdfLeft: Pointwise;
  /** `P(X > x)`, with the digits that `1 - cdf(x)` loses. */
  readonly survival: Pointwise;
  /** The logarithm of `survival`, also where that underflows. */
  readonly logSurvival: Pointwise;
  /** The least x with `cdf(x) ≥ p`. At 0 and 1 it gives the ends of the support. */
  readonly quantile: Pointwise;
  /** The least x with `survival(x) ≤ p`: `quantile(1 - p)`, for any p however small. */
  readonly upperQuantile: Pointwise;

  readonly #formulas: Formulas;
  readonly #functions: Functions;
  #moments: { mean: number; variance: number } | undefined;

  /** @internal The parameters must have been checked. */
  constructor(definition: DistributionFamily, parameters: ParameterValues) {
    this.#formulas = definition.create(parameters);
    checkFormulas(definition, this.#formulas);
    const f = (this.#functions = complete(definition, this.#formulas));
    this.family = definition.name;
    this.definition = definition;
    this.parameters = parameters as P;
    this.discrete = (definition.type ?? "continuous") !== "continuous";
    this.support = Object.freeze([f.support[0], f.support[1]] as const);
    this.pdf = pointwise("pdf", f.pdf, "x");
    this.logPdf = pointwise("logPdf", f.logPdf, "x");
    this.cdf = pointwise("cdf", f.cdf, "x");
    this.logCdf = pointwise("logCdf", f.logCdf, "x");
    this.cdfLeft = pointwise("cdfLeft", f.cdfLeft, "x");
    this.survival = pointwise("survival", f.survival, "x");
    this.logSurvival = pointwise("logSurvival", f.logSurvival, "x");
    this.quantile = pointwise("quantile", f.quantile, "p");
    this.upperQuantile = pointwise("upperQuantile", f.upperQuantile, "p");
  }

  /** The expected value; NaN where there is none. */
  get mean(): number {
    return this.#formulas.mean ?? this.#numericalMoments().mean;
  }

  /** Infinity where it diverges, and NaN where there is no mean. */
  get variance(): number {
    return this.#formulas.variance ?? this.#numericalMoments().variance;
  }

  /** The standard deviation. */
  get std(): number {
    return Math.sqrt(this.variance);
  }

  /** The values that occur in practice: the support, with an infinite end cut where 2⁻⁵³ of the probability is left. */
  get range(): readonly [number, number] {
    const [lower, upper] = this.support;
    return [
      lower === -Infinity ? this.quantile(RAREST) : lower,
      upper === Infinity ? this.upperQuantile(RAREST) : upper,
    ];
  }

  /** Independent random values. The same seed and stream give the same ones, and a longer run begins with a shorter. */
  simulate(count: number, options: RandomOptions): Float64Array {
    const place = "simulate";
    checkInteger(count, { place, argument: "count", min: 0 });
    checkOptions(options, ["seed", "stream"], place);
    checkInteger(options.seed, { place, argument: "seed", remedy: "Pass any one, such as { seed: 1 }." });
    const remedy = "Lower count, and draw each batch from a stream of its own.";
    checkRoom({ arrays: 8 * count }, { place, argument: `${count} draws`, remedy });
    const random = createRandom(options);
    const { draw } = this.#functions;
    const out = new Float64Array(count);
    for (let i = 0; i < count; i++) out[i] = draw(random);
    return out;
  }

  /** One random value from a generator of your own. */
  draw(random: Random): number {
    checkRandom(random, "draw");
    return this.#functions.draw(random);
  }

  /** The same family with some parameters changed. */
  with(parameters: ParameterInput<P>): Distribution<P> {
    const own = byOwnName(this.definition, parameters, "with", "parameters");
    const changed = Object.entries(own).filter(([, value]) => value !== undefined);
    return new Distribution(
      this.definition,
      toParameters(this.definition, { ...this.parameters, ...Object.fromEntries(changed) }, "with"),
    );
  }

  /** Such as `normal(mean=0, std=2)`. */
  toString(): string {
    return printable(describe(this.definition, this.parameters as ParameterValues));
  }

  /** Plain data, which `distributionFromJson` reads in this and every later release. */
  toJSON(): SavedDistribution {
    const entries = Object.entries(this.parameters as ParameterValues);
    const parameters = Object.fromEntries(
      entries.map(([name, value]) => [name, typeof value === "number" ? value : Array.from(value)]),
    );
    return { ...stampOf(DISTRIBUTION_FORMAT), family: this.family, parameters };
  }

  #numericalMoments(): { mean: number; variance: number } {
    return (this.#moments ??= numericalMoments(this.#functions, this.discrete));
  }
}

/**
 * A distribution of a family, which is a registered name or your own object.
 * @example
 * const returns = distribution("studentT", { df: 4, scale: 0.01 });
 * returns.quantile(0.01); // -0.0375
 * returns.cdf([-0.05, 0, 0.05]); // a Float64Array
 */
export function distribution<const F extends FamilyLike>(
  family: F,
  parameters: ParameterInput<ParametersOf<F>> = {},
): Distribution<ParametersOf<F>> {
  const definition = familyOf(family);
  return new Distribution(definition, toParameters(definition, parameters, "distribution"));
}

/** Whether a value is a distribution, from any installed copy of the package. */
export function isDistribution(value: unknown): value is Distribution {
  return brandOf(value) === "distribution";
}
