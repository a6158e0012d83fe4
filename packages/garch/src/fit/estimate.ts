import { InputError } from "@quantvine/core";
import { checkFunction, checkInteger, checkNumber } from "@quantvine/core/internal";
import { addMultiple } from "../arrays.js";
import type { Regressors } from "../mean.js";
import type { VolatilityHistory } from "../process.js";
import { checkDomain, resolveSpec, runFilter, SPEC_OPTIONS, toVector, type GarchSpec, type Parts } from "../spec.js";
import { Likelihood } from "./likelihood.js";
import { backcast, designOf, prepareSample, type Data } from "./sample.js";
import { findPeak, type Peak } from "./search.js";
import { printGrave, type GarchWarning } from "./warnings.js";

/** What a single fit and a rolling one have in common. Every value is in the units of the input. */
export interface EstimationOptions extends GarchSpec {
  /** Regressors, for the means `"ls"`, `"arx"` and `"harx"`. Row t explains `y[t]`, so lag what is not known before. */
  x?: Regressors;
  /** Parameters to hold, by name. With all of them given, nothing is estimated. */
  fixed?: Readonly<Record<string, number>>;
  /** Where the search starts, for some or all parameters. */
  startingValues?: Readonly<Record<string, number>>;
  /**
   * The variance and squared residual before the first observation: `"backcast"` (the default), the 0.94ⁱ-weighted mean
   * of the first 75; `"sample"`, the mean over all, recomputed for every trial mean; or a number.
   */
  presample?: "backcast" | "sample" | number;
  /** Stop when the log-likelihood cannot be raised by more than about this share of itself. Default: 1e-12. */
  tolerance?: number;
  /** The most evaluations for each start. Default: several hundred. */
  maxEvaluations?: number;
  /** Gets every warning. Default: prints those on convergence and on prices with `console.warn`. */
  onWarning?: (warning: GarchWarning) => void;
}

export const ESTIMATION_OPTIONS = [
  ...SPEC_OPTIONS,
  "x",
  "fixed",
  "startingValues",
  "presample",
  "tolerance",
  "maxEvaluations",
  "onWarning",
];

/** A peak, with the user's view of it. */
export interface Estimate {
  likelihood: Likelihood;
  peak: Peak;
  values: Float64Array;
  logLik: number;
  presample: number;
}

/** Checked options, ready for any rows of one series. */
export class Estimator {
  readonly parts: Parts;
  readonly fixed: Float64Array;
  readonly estimated: number;
  readonly onWarning: (warning: GarchWarning) => void;
  readonly #start: Float64Array | undefined;

  constructor(
    readonly data: Data,
    private readonly options: EstimationOptions,
    private readonly place: string,
  ) {
    const {
      fixed = {},
      startingValues,
      presample = "backcast",
      tolerance = 0,
      maxEvaluations = 1,
      onWarning = printGrave,
    } = options;
    this.parts = resolveSpec(options, data.xNames, place);
    this.fixed = toVector(this.parts, fixed, "fixed", place);
    if (options.fixed) checkDomain(this.parts, this.fixed, "fixed", place);
    this.estimated = this.fixed.filter(Number.isNaN).length;
    if (startingValues !== undefined) {
      this.#start = toVector(this.parts, startingValues, "startingValues", place);
      checkDomain(this.parts, this.#start, "startingValues", place);
    }
    if (presample !== "backcast" && presample !== "sample")
      checkNumber(presample, { place, argument: "presample", above: 0, remedy: 'Or pass "backcast" or "sample".' });
    checkNumber(tolerance, { place, argument: "tolerance", min: 0, max: 1e-3 });
    checkInteger(maxEvaluations, { place, argument: "maxEvaluations", min: 1 });
    checkFunction(onWarning, { place, argument: "onWarning" });
    this.onWarning = onWarning;
  }

  /** Maximises the likelihood of the rows from `from` up to `to`, whose lags lie before them. */
  estimate(from: number, to: number, previous?: Estimate): Estimate {
    const { parts, fixed, place, options } = this;
    const least = Math.max(this.estimated, parts.firstVolatility) + 2;
    if (to - from < least) {
      throw new InputError({
        code: "too-few-observations",
        place,
        argument: "the number of observations",
        value: Math.max(0, to - from),
        expected: `at least ${least}, after lags and rows held back`,
        remedy: "Give a longer series, ideally of several hundred returns.",
      });
    }
    const sample = prepareSample(this.data, parts.mean, from, to, place);
    const variance = sample.scale * sample.scale;
    const { presample = "backcast", tolerance = 1e-12, maxEvaluations } = options;
    const before =
      presample === "backcast"
        ? backcast(sample.residuals, parts.volatility.order.power ?? 2)
        : presample === "sample"
          ? presample
          : presample / variance;
    const likelihood = new Likelihood(parts, sample, before, fixed);
    const warm = previous && { x: likelihood.units.toSearch(previous.values), curvature: previous.peak.curvature };
    const peak = findPeak(likelihood, { start: this.#start, warm, tolerance, maxEvaluations, place });
    return {
      likelihood,
      peak,
      values: likelihood.units.toUser(peak.x).map((value, i) => (Number.isNaN(fixed[i]) ? value : fixed[i]!)),
      logLik: peak.logLik - (to - from) * Math.log(sample.scale),
      presample: variance * (before === "sample" ? likelihood.history(peak.x).presample : before),
    };
  }

  /** The residuals and variances of some rows, in the input's units. */
  filter({ values, presample }: Estimate, from: number, to: number): VolatilityHistory {
    const { mean, volatility, firstVolatility, firstShape } = this.parts;
    const residuals = this.data.y.slice(from, to);
    designOf(this.data, mean, from, to).forEach((column, j) => addMultiple(residuals, residuals, -values[j]!, column));
    const history = { residuals, variances: new Float64Array(to - from), presample };
    runFilter(volatility.at(values.slice(firstVolatility, firstShape)), history);
    return history;
  }
}
