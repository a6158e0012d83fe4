import { InputError } from "@quantvine/core";
import {
  brand,
  brandOf,
  checkOptions,
  formatNumber,
  printable,
  printByToString,
  stampOf,
  textTable,
} from "@quantvine/core/internal";
import type { Distribution } from "@quantvine/distributions";
import { byName } from "./arrays.js";
import { Dynamics } from "./dynamics.js";
import type { GarchWarning } from "./fit/warnings.js";
import { FORECAST_OPTIONS, Forecaster, type Forecast, type ForecastOptions } from "./forecast.js";
import { GARCH_FORMAT } from "./formats.js";
import { futureDrift } from "./mean.js";
import { simulatePaths, type GarchPaths, type Origin, type SimulateOptions } from "./paths.js";
import { checkDomain, resolveSpec, SPEC_OPTIONS, toVector, type GarchSpec, type ResolvedGarchSpec } from "./spec.js";

/** What a saved model remembers of its fit. */
export interface GarchEstimation {
  /** The log-likelihood at the estimates. */
  logLik: number;
  /** How many rows it covers. */
  observations: number;
  /** Whether the search reached a maximum. */
  converged: boolean;
  /** What to know before trusting the fit. */
  warnings: readonly GarchWarning[];
}

/** What {@link GarchModel.toJSON} gives. */
export interface SavedGarch {
  /** Names the format. */
  format: "quantvine.garch";
  /** The version of the format. */
  version: 1;
  /** Which model it is. */
  spec: ResolvedGarchSpec;
  /** The names of the mean's regressors. */
  regressors: string[];
  /** The parameters by name. */
  params: Record<string, number>;
  /** The last rows of the fitted series, oldest first; the variance before its first row; and its residuals' variance. */
  state?: { values: number[]; residuals: number[]; variances: number[]; presample: number; sampleVariance: number };
  /** Only for a model that was fitted. */
  estimation?: GarchEstimation;
  /** More of its fit, which a file may lack. `null` is NaN. */
  fit?: { parameterCount: number; standardErrors: Record<string, number | null> };
}

/** Options of {@link garchModel}. */
export interface GarchModelOptions extends GarchSpec {
  /** The names of the regressors, if the mean has any. */
  regressors?: readonly string[];
}

/** A model with known parameters. It never changes. Get one from `fitGarch`, {@link garchModel} or `garchFromJson`. */
export class GarchModel {
  static {
    brand(this.prototype, "GARCH model");
    printByToString(this.prototype);
  }

  /** With every default filled in. `fitGarch` takes it as options. */
  readonly spec: Readonly<ResolvedGarchSpec>;
  /** By name, in the units of the data: the mean's, the volatility's, then the distribution's. */
  readonly params: Readonly<Record<string, number>>;

  /** @internal The parameters must have been checked. */
  constructor(
    /** @internal */
    readonly origin: Origin,
    /** How the fit went, if the model comes from one. */
    readonly estimation?: Readonly<GarchEstimation>,
  ) {
    const { parts, values } = origin.dynamics;
    this.spec = Object.freeze(parts.spec);
    this.params = byName(parts.names, values);
  }

  /** Such as `AR(1), GJR-GARCH(1,1,1), skewed t`. */
  get label(): string {
    const { mean, volatility, innovation } = this.origin.dynamics.parts;
    return `${mean.label}, ${volatility.label}, ${innovation.label}`;
  }

  /** The distribution of the shocks, with mean 0 and variance 1. Its `cdf` turns standardised residuals into uniforms. */
  get distribution(): Distribution {
    return this.origin.dynamics.distribution;
  }

  /** `Σα + E[z²; z < 0] Σγ + Σβ`; for EGARCH, `Σβ`. From 1 on, shocks never fade. NaN at powers other than 2. */
  get persistence(): number {
    const { recursion, negativeShare } = this.origin.dynamics;
    return recursion.persistence?.(negativeShare) ?? NaN;
  }

  /** The residuals' unconditional variance. Infinity from a persistence of 1 on; NaN for EGARCH and other powers than 2. */
  get longRunVariance(): number {
    const { recursion, negativeShare } = this.origin.dynamics;
    return recursion.longRunVariance?.(negativeShare) ?? NaN;
  }

  /**
   * The mean and variance of each of the next returns, from the last observation.
   * @example Math.sqrt(fit.forecast({ horizon: 10 }).variance[9]); // the volatility of the tenth day
   */
  forecast(options: ForecastOptions = {}): Forecast {
    const place = "forecast";
    checkOptions(options, FORECAST_OPTIONS, place);
    const { dynamics, state } = this.origin;
    if (!state) {
      const problem = { code: "no-state", place, argument: "the model", value: this, expected: "fitted to a series" };
      throw new InputError({
        ...problem,
        got: "one of parameters alone",
        remedy: "Pass its params to fitGarch as fixed.",
      });
    }
    const forecaster = new Forecaster(dynamics, options, place);
    const drift = futureDrift(dynamics.parts.mean, dynamics.weights, options.x, forecaster.horizon, place);
    return forecaster.from(state, drift, forecaster.method === "bootstrap" ? this.pool() : undefined);
  }

  /**
   * Random paths of returns, which continue the fitted series unless told otherwise.
   * @example fit.simulate(250, { paths: 1000, seed: 1 }).values; // a frame of 250 rows and 1,000 columns
   */
  simulate(steps: number, options: SimulateOptions = {}): GarchPaths {
    return simulatePaths(this.origin, steps, options);
  }

  /** Plain data, which `garchFromJson` reads in this and every later release. It holds the end state, not the series. */
  toJSON(): SavedGarch {
    const { dynamics, state, sampleVariance } = this.origin;
    const json: SavedGarch = {
      ...stampOf(GARCH_FORMAT),
      spec: structuredClone(this.spec),
      regressors: [...dynamics.parts.mean.regressors],
      params: { ...this.params },
    };
    if (state) {
      const { values, residuals, variances, presample } = state;
      json.state = {
        values: [...values],
        residuals: [...residuals],
        variances: [...variances],
        presample,
        sampleVariance: sampleVariance!,
      };
    }
    if (this.estimation) json.estimation = structuredClone(this.estimation);
    return json;
  }

  /** The label and the parameters. */
  toString(): string {
    const rows = Object.entries(this.params).map(([name, value]) => [name, formatNumber(value)]);
    const warnings = this.estimation?.warnings.map(({ message }) => printable(`Warning: ${message}`)) ?? [];
    return [printable(this.label), textTable(rows), ...warnings].join("\n");
  }

  /** @internal The standardised residuals to bootstrap from. */
  protected pool(): Float64Array | undefined {
    return undefined;
  }
}

export function toDynamics(params: unknown, options: GarchModelOptions, argument: string, place: string): Dynamics {
  const regressors: unknown = options.regressors ?? [];
  if (!Array.isArray(regressors) || !regressors.every((name) => typeof name === "string"))
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "regressors",
      value: regressors,
      expected: "a list of names",
    });
  const parts = resolveSpec(options, [...regressors], place);
  const values = toVector(parts, params, argument, place, true);
  checkDomain(parts, values, argument, place);
  return new Dynamics(parts, values);
}

/**
 * A model from parameters of your own, to simulate.
 * @example garchModel({ mu: 0, omega: 0.02, "alpha[1]": 0.08, "beta[1]": 0.9, nu: 6 }, { dist: "t" });
 */
export function garchModel(params: Readonly<Record<string, number>>, options: GarchModelOptions = {}): GarchModel {
  const place = "garchModel";
  checkOptions(options, [...SPEC_OPTIONS, "regressors"], place);
  return new GarchModel({
    dynamics: toDynamics(params, options, "params", place),
    state: undefined,
    sampleVariance: undefined,
  });
}

/** Whether a value is a model or a fit, from any installed copy of the package. */
export function isGarchModel(value: unknown): value is GarchModel {
  return brandOf(value) === "GARCH model";
}
