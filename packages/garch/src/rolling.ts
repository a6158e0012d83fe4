import { InputError, markLookAhead, type Frame as PublicFrame } from "@quantvine/core";
import { checkBoolean, checkInteger, checkOptions, Frame } from "@quantvine/core/internal";
import { execute, type Progress } from "@quantvine/execution";
import { repeat } from "./arrays.js";
import { Dynamics, stateAfter } from "./dynamics.js";
import { ESTIMATION_OPTIONS, Estimator, type Estimate, type EstimationOptions } from "./fit/estimate.js";
import { driftsOf, ForecastTable, type Alignment, type ForecastFrames } from "./fit/forecast-table.js";
import { readData, type Data, type Returns } from "./fit/sample.js";
import { dataWarnings, type GarchWarning } from "./fit/warnings.js";
import { Forecaster, type ForecastOptions } from "./forecast.js";

/** Options of {@link rollingGarch}. */
export interface RollingGarchOptions
  extends EstimationOptions, Pick<ForecastOptions, "horizon" | "method" | "paths" | "seed"> {
  /** How many rows each fit is given, its lags included. With `expanding`, those of the first. */
  window: number;
  /** Keep the first row where it is. Default: false. */
  expanding?: boolean;
  /** The rows from one fit to the next. Between them, the last parameters run on over the new returns. Default: 1. */
  refitEvery?: number;
  /** Start each search at the last one's result. Default: true. */
  warmStart?: boolean;
  /** Default: `"origin"`. */
  align?: Alignment;
  /** Stops the run, which then rejects. */
  signal?: AbortSignal;
  /** Called at the start and as it goes, with counts of fits. */
  onProgress?: (progress: Progress) => void;
}

/** One fit of a rolling run. */
export interface GarchRefit {
  /** The last row that it saw. */
  row: number;
  /** Its log-likelihood. */
  logLik: number;
  /** Whether the search reached a maximum. */
  converged: boolean;
  /** Whether a parameter is on a bound, or a sum of them on its limit. */
  onBound: boolean;
}

/** Out-of-sample forecasts: none depends on a return after its origin. */
export interface RollingGarch extends ForecastFrames {
  /** One column for each parameter, labelled `{ parameter }`: the estimates in force at each origin. */
  params: PublicFrame;
  /** Each fit, oldest first. */
  refits: GarchRefit[];
  /** Whether every fit converged. */
  converged: boolean;
  /** What to know before trusting the forecasts. */
  warnings: GarchWarning[];
}

export const WINDOW_OPTIONS = ["window", "expanding", "refitEvery", "warmStart"];
const OWN_OPTIONS = [...WINDOW_OPTIONS, "horizon", "method", "paths", "seed", "align"];

function refitWarnings(refits: readonly GarchRefit[]): GarchWarning[] {
  const warn = (code: GarchWarning["code"], found: GarchRefit[], what: string): GarchWarning[] =>
    found.length === 0
      ? []
      : [
          {
            code,
            message: `${found.length} of ${refits.length} fits ${what}, the first at row ${found[0]!.row}. See refits.`,
          },
        ];
  return [
    ...warn(
      "not-converged",
      refits.filter(({ converged }) => !converged),
      "did not converge",
    ),
    ...warn(
      "on-bound",
      refits.filter(({ onBound }) => onBound),
      "are on a bound",
    ),
  ];
}

/** A rolling run with its options checked. The caller drives it, so that it may be synchronous or not. */
interface RollingRun {
  /** The row after each fit's last, oldest first. There is none if the series is shorter than the window. */
  readonly ends: number[];
  /** Makes one fit and its forecasts. Call it for each of `ends`, in order. */
  readonly refit: (to: number) => GarchRefit;
  /** Reports the warnings, and gives the result. */
  readonly finish: (refits: GarchRefit[]) => RollingGarch;
}

export function startRolling(data: Data, options: RollingGarchOptions, place: string): RollingRun {
  const { window, expanding = false, refitEvery = 1, warmStart = true, align = "origin" } = options;
  const { horizon = 1, method, paths, seed } = options;
  const estimator = new Estimator(data, options, place);
  const { parts } = estimator;
  checkInteger(window, { place, argument: "window", min: 1 });
  checkInteger(refitEvery, { place, argument: "refitEvery", min: 1 });
  checkInteger(horizon, { place, argument: "horizon", min: 1, max: 1e6 });
  checkBoolean(expanding, { place, argument: "expanding" });
  checkBoolean(warmStart, { place, argument: "warmStart" });
  const table = new ForecastTable(data.index, horizon, align, place);
  const columns = parts.names.map(() => new Float64Array(data.y.length).fill(NaN));
  const firstEnd = data.start + window;
  let previous: Estimate | undefined;

  function refit(to: number): GarchRefit {
    const from = (expanding ? data.start : to - window) + parts.mean.memory;
    const estimate = estimator.estimate(from, to, warmStart ? previous : undefined);
    const { peak, values, logLik } = estimate;
    previous = peak.converged ? estimate : undefined;
    const until = Math.min(to - 1 + refitEvery, data.end);
    const history = estimator.filter(estimate, from, until);
    const dynamics = new Dynamics(parts, values);
    const forecaster = new Forecaster(dynamics, { horizon, method, paths, seed }, place);
    const driftAfter = driftsOf(dynamics, data, horizon, undefined, place);
    const { residuals, variances } = history;
    const pool = method === "bootstrap" ? residuals.map((value, t) => value / Math.sqrt(variances[t]!)) : undefined;
    for (let row = to - 1; row < until; row++) {
      const state = stateAfter(parts, data.y, from, history, row + 1 - from);
      table.add(row, forecaster.from(state, driftAfter(row), pool?.subarray(0, row + 1 - from)));
      columns.forEach((column, j) => (column[row] = values[j]!));
    }
    return {
      row: to - 1,
      logLik,
      converged: peak.converged,
      onBound: peak.onBounds.length + peak.onConstraints.length > 0,
    };
  }

  function finish(refits: GarchRefit[]): RollingGarch {
    const warnings = [
      ...dataWarnings(data.y.subarray(data.start, data.end), window - parts.mean.memory, estimator.estimated),
      ...refitWarnings(refits),
    ];
    for (const warning of warnings) estimator.onWarning(warning);
    const params = new Frame(columns, {
      index: data.index,
      labels: parts.names.map((parameter) => Object.freeze({ parameter })),
    });
    if (data.looksAhead) [params, ...Object.values(table.frames)].forEach(markLookAhead);
    return { ...table.frames, params, refits, converged: refits.every(({ converged }) => converged), warnings };
  }

  const fits = Math.max(0, Math.floor((data.end - firstEnd) / refitEvery) + 1);
  return { ends: repeat(fits, (k) => firstEnd + k * refitEvery), refit, finish };
}

/**
 * Refits a model on a moving window, and forecasts from every row with what was known then. A mean with regressors
 * takes their later rows as known; where there are none, it is NaN.
 * In a strategy, which cannot wait, use {@link rollingVolatility}.
 * @example
 * const { variance } = await rollingGarch(returns, { window: 1000, refitEvery: 5, align: "target" });
 */
export async function rollingGarch(y: Returns, options: RollingGarchOptions): Promise<RollingGarch> {
  const place = "rollingGarch";
  checkOptions(options, [...OWN_OPTIONS, ...ESTIMATION_OPTIONS, "signal", "onProgress"], place);
  const { window, signal, onProgress } = options;
  const data = readData(y, options.x, place);
  const { ends, refit, finish } = startRolling(data, options, place);
  if (window > data.end - data.start) {
    const expected = `at most the ${data.end - data.start} returns that there are`;
    throw new InputError({ code: "too-few-observations", place, argument: "window", value: window, expected });
  }
  return finish(await execute(refit, ends, { engine: "serial", signal, onProgress }));
}
