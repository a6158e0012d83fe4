import { frame, InputError, isFrame, type Frame, type NumberArray } from "@quantvine/core";
import {
  brand,
  checkInteger,
  checkNumber,
  inheritLookAhead,
  printable,
  printByToString,
  stampOf,
  toNumbers,
} from "@quantvine/core/internal";
import type { Points } from "@quantvine/copulas";
import { FLOOR, take, Uniforms } from "@quantvine/copulas/internal";
import { COPULA_REGRESSION_FORMAT } from "../formats.js";
import type { Law } from "../mixed/law.js";
import { place as placeOn, tailsOf, valuesAt, type Margin } from "../mixed/margins.js";
import type { MixedVine, SavedMixedVine } from "../mixed/mixed-vine.js";
import { nameOf } from "../vine/variables.js";
import { predict, readCovariates, type PredictOptions, type Predictor, type Range } from "./covariates.js";
import { conditionalMeans } from "./mean.js";
import { MarginQuantiles } from "./margin-quantiles.js";

/** A regression as plain data. Every later release reads it. */
export interface SavedCopulaRegression {
  /** Names the format. */
  format: "quantvine.copula-regression";
  /** The version of the format. */
  version: 1;
  /** The joint distribution of the response and the covariates. */
  model: SavedMixedVine;
  /** The response's position among the model's variables. */
  response: number;
  /** For each covariate, its least and greatest value. */
  ranges: [number, number][];
}

/**
 * The distribution of one variable of a mixed vine, given all others. Make one with {@link fitCopulaRegression} or
 * {@link copulaRegression}; it never changes.
 *
 * Its functions take the covariates `x` as a frame, or one point as an array, and give a value for each row. Named
 * columns are picked by name, and others are ignored. A row with a NaN gives NaN.
 */
export class CopulaRegression<Model extends MixedVine = MixedVine> {
  static {
    brand(this.prototype, "copula regression");
    printByToString(this.prototype);
  }

  /** The positions of the covariates among the model's variables, in the order that `x` has them if it has no names. */
  readonly covariates: readonly number[];
  readonly #predictor: Predictor;
  readonly #margin: Margin;
  readonly #quantiles: MarginQuantiles;

  /** @internal Checks nothing. */
  constructor(
    /** The joint distribution of response and covariates. */
    readonly model: Model,
    /** The response's position among the model's variables. */
    readonly response: number,
    /** Each covariate's least and greatest value in the fit's data; without a fit, where 1e-12 of its margin is left. */
    readonly ranges: readonly Range[],
  ) {
    const { margins, names, dimension, vine } = model;
    const covariates = (this.covariates = Object.freeze([...margins.keys()].filter((k) => k !== response)));
    this.#predictor = { plan: vine.reorient(covariates).plan, margins, names, dimension, covariates, ranges };
    this.#margin = margins[response]!;
    this.#quantiles = new MarginQuantiles(this.#margin);
  }

  /**
   * `E[y | x]`: a sum for a discrete response, and otherwise an integral that reaches far into both tails.
   * @throws `InputError` where the tails are too heavy for the mean to exist or to be computed.
   */
  mean(x: Points, options: PredictOptions = {}): Float64Array {
    const columns = readCovariates(x, this.#predictor, "mean");
    const means = predict(this.#predictor, columns, options, {
      place: "mean",
      answer: (law, { length }) => conditionalMeans(law, this.#quantiles, length),
      needs: {
        expected: "covariates at which the response's mean can be computed",
        remedy: `Too much of it lies far out in ${String(this.#margin)}, and it may not exist. Use quantile(x, 0.5), or a margin with lighter tails.`,
      },
    });
    return inheritLookAhead(means, ...columns);
  }

  /**
   * The least y with `cdf(x, y) ≥ p`, for p strictly between 0 and 1. A list of levels gives a frame with a column for
   * each. Quantiles never cross.
   * @example regression.quantile(x, 0.01); // the 1% value at risk in each row
   */
  quantile(x: Points, p: number, options?: PredictOptions): Float64Array;
  quantile(x: Points, p: NumberArray, options?: PredictOptions): Frame;
  quantile(x: Points, p: number | NumberArray, options: PredictOptions = {}): Float64Array | Frame {
    const place = "quantile";
    const columns = readCovariates(x, this.#predictor, place);
    const at = (level: number, argument: string): Float64Array => {
      checkNumber(level, { place, argument, above: 0, below: 1, remedy: "Give 0.05 for the 5th percentile." });
      const quantiles = predict(this.#predictor, columns, options, {
        place,
        answer: (law, { length }) => {
          const floored = new Uint8Array(length).fill(level < FLOOR ? 1 : 0);
          const y = valuesAt(this.#margin, law.quantile(Uniforms.of(new Float64Array(length).fill(level)), floored));
          return y.map((value, i) => (floored[i] && !this.#margin.support.includes(value) ? NaN : value));
        },
        needs: {
          expected: `covariates at which the ${level} quantile can be computed`,
          remedy: "It lies beyond the last 1e-30 of the response's margin.",
        },
      });
      return inheritLookAhead(quantiles, ...columns);
    };
    if (typeof p === "number") return at(p, "p");
    const levels = Array.from(toNumbers(p, { place, argument: "p" }));
    checkInteger(levels.length, { place, argument: "the number of levels in p", min: 1 });
    return frame(
      levels.map((level, i) => at(level, `p[${i}]`)),
      { index: isFrame(x) ? x.index : undefined, labels: levels.map((level) => ({ p: level })) },
    );
  }

  /** A function of x and y. One point, or one y, goes with every row of the other. */
  #atResponse(
    points: { x: Points; y: number | NumberArray; place: string },
    options: PredictOptions,
    answer: (law: Law, y: Float64Array) => Float64Array,
  ): Float64Array {
    const { x, place } = points;
    const given = readCovariates(x, this.#predictor, place);
    const y =
      typeof points.y === "number"
        ? new Float64Array(given[0]!.length).fill(points.y)
        : toNumbers(points.y, { place, argument: "y" });
    const columns = isFrame(x) ? given : given.map(([value]) => new Float64Array(y.length).fill(value!));
    if (y.length !== columns[0]!.length) {
      const [expected, got] = [
        `a number, or ${columns[0]!.length} values: one for each row of x`,
        `${y.length} values`,
      ];
      throw new InputError({ code: "shape-mismatch", place, argument: "y", value: points.y, expected, got });
    }
    const question = { place, y, answer: (law: Law, rows: readonly number[]) => answer(law, take(y, rows)) };
    return inheritLookAhead(predict(this.#predictor, columns, options, question), ...given, y);
  }

  #logPdf(law: Law, y: Float64Array): Float64Array {
    const value = placeOn(this.#margin, y);
    return law.logRatio(value).map((log, i) => (value.logPdf[i] === -Infinity ? -Infinity : log + value.logPdf[i]!));
  }

  /** The density of y given x, or for a discrete response its probability. One point `x` goes with any number of y. */
  pdf(x: Points, y: number | NumberArray, options: PredictOptions = {}): Float64Array {
    return this.#atResponse({ x, y, place: "pdf" }, options, (law, at) => this.#logPdf(law, at).map(Math.exp));
  }

  /** The natural logarithm of {@link pdf}, also where that underflows. */
  logPdf(x: Points, y: number | NumberArray, options: PredictOptions = {}): Float64Array {
    return this.#atResponse({ x, y, place: "logPdf" }, options, (law, at) => this.#logPdf(law, at));
  }

  /** `P(Y ≤ y | x)`. */
  cdf(x: Points, y: number | NumberArray, options: PredictOptions = {}): Float64Array {
    return this.#atResponse({ x, y, place: "cdf" }, options, (law, at) => {
      const own = tailsOf(this.#margin, at);
      return law.cdf(Uniforms.of(own)).p.map((p, i) => (own.q[i] === 0 ? 1 : own.p[i] === 0 || p <= FLOOR ? 0 : p));
    });
  }

  /** What `JSON.stringify` saves, and {@link copulaRegressionFromJson} reads. */
  toJSON(): SavedCopulaRegression {
    return {
      ...stampOf(COPULA_REGRESSION_FORMAT),
      model: this.model.toJSON(),
      response: this.response,
      ranges: this.ranges.map(([low, high]) => [low, high]),
    };
  }

  /** One line: the response and the covariates. `console.log` shows the same. */
  toString(): string {
    const covariates = this.covariates.map((k) => nameOf(this.model, k)).join(", ");
    return printable(`copula regression of ${nameOf(this.model, this.response)} on ${covariates}`);
  }

  /** That line, and the model's summary. */
  summary(): string {
    return `${this.toString()}\n${this.model.summary()}`;
  }
}
