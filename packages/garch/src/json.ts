import { InputError } from "@quantvine/core";
import {
  checkBoolean,
  checkInteger,
  checkNumber,
  checkOptions,
  isPlainObject,
  loadErrors,
  openSaved,
  type ByParameter,
} from "@quantvine/core/internal";
import type { State } from "./dynamics.js";
import type { GarchWarning } from "./fit/warnings.js";
import { FittedGarchModel } from "./fitted-model.js";
import { GARCH_FORMAT } from "./formats.js";
import { GarchModel, toDynamics, type GarchEstimation } from "./model.js";
import type { VolatilityProcess } from "./process.js";
import { SPEC_OPTIONS, type Parts } from "./spec.js";

/** Options of {@link garchFromJson}. */
export interface GarchFromJsonOptions {
  /** Your own volatility processes, if they are not registered. */
  processes?: readonly VolatilityProcess[];
}

const place = "garchFromJson";

function refusal(argument: string, value: unknown, expected: string, remedy?: string): InputError {
  return new InputError({ code: "wrong-format", place, argument, value, expected, remedy });
}

function toState(saved: unknown, { mean, volatility }: Parts): { state: State; sampleVariance: number } {
  if (!isPlainObject(saved))
    throw refusal("json.state", saved, "{ values, residuals, variances, presample, sampleVariance }");
  const numbers = (key: string, least: number, most: number, above?: number): Float64Array => {
    const list = saved[key];
    const argument = `json.state.${key}`;
    if (!Array.isArray(list) || list.length < least || list.length > most)
      throw refusal(argument, list, `a list of ${least === most ? least : `${least} to ${most}`} numbers`);
    list.forEach((value, i) => checkNumber(value, { place, argument: `${argument}[${i}]`, above }));
    return Float64Array.from(list as number[]);
  };
  const { presample, sampleVariance } = saved;
  checkNumber(presample, { place, argument: "json.state.presample", above: 0 });
  checkNumber(sampleVariance, { place, argument: "json.state.sampleVariance", above: 0 });
  const residuals = numbers("residuals", Math.min(1, volatility.memory), volatility.memory);
  const variances = numbers("variances", residuals.length, residuals.length, 0);
  return {
    state: { values: numbers("values", mean.memory, mean.memory), residuals, variances, presample },
    sampleVariance,
  };
}

function toEstimation(saved: unknown): GarchEstimation {
  const isWarning = (item: unknown): item is GarchWarning =>
    isPlainObject(item) && typeof item.code === "string" && typeof item.message === "string";
  if (!isPlainObject(saved) || !Array.isArray(saved.warnings) || !saved.warnings.every(isWarning))
    throw refusal("json.estimation", saved, "{ logLik, observations, converged, warnings }");
  const { logLik, observations, converged } = saved;
  checkNumber(logLik, { place, argument: "json.estimation.logLik" });
  checkInteger(observations, { place, argument: "json.estimation.observations", min: 1 });
  checkBoolean(converged, { place, argument: "json.estimation.converged" });
  return { logLik, observations, converged, warnings: saved.warnings.map(({ code, message }) => ({ code, message })) };
}

function toFigures(saved: unknown): [parameterCount: number, errors?: ByParameter] {
  if (saved === undefined) return [NaN];
  if (!isPlainObject(saved)) throw refusal("json.fit", saved, "{ parameterCount, standardErrors }");
  checkInteger(saved.parameterCount, { place, argument: "json.fit.parameterCount", min: 0 });
  return [saved.parameterCount, loadErrors(saved.standardErrors, { place, argument: "json.fit.standardErrors" })];
}

/**
 * Reads what `toJSON()` gave, or its text. The model forecasts and simulates exactly as the one that was saved, and a
 * fitted one keeps its figures and standard errors.
 * @example garchFromJson(JSON.stringify(fit)).forecast({ horizon: 5 });
 */
export function garchFromJson(json: unknown, options: GarchFromJsonOptions = {}): GarchModel | FittedGarchModel {
  checkOptions(options, ["processes"], place);
  const { processes = [] } = options;
  if (!Array.isArray(options.processes ?? [])) throw refusal("processes", processes, "a list of volatility processes");
  const stored = openSaved(json, GARCH_FORMAT, place);
  checkOptions(stored.spec, SPEC_OPTIONS, place, "json.spec");
  const spec = stored.spec as Record<string, unknown>;
  if (typeof spec.vol !== "string") throw refusal("json.spec.vol", spec.vol, "a process's name");
  const vol = processes.find(({ name }) => name === spec.vol) ?? spec.vol;
  const dynamics = toDynamics(
    stored.params,
    { ...spec, vol, regressors: stored.regressors as string[] },
    "json.params",
    place,
  );
  // A default must not stand in for a value that was lost.
  const lost = Object.entries(dynamics.parts.spec).find(
    ([key, value]) => value !== undefined && spec[key] === undefined,
  );
  if (lost) throw refusal(`json.spec.${lost[0]}`, undefined, "present");
  const end =
    stored.state === undefined
      ? { state: undefined, sampleVariance: undefined }
      : toState(stored.state, dynamics.parts);
  if (stored.estimation === undefined) return new GarchModel({ dynamics, ...end });
  return new FittedGarchModel({ dynamics, ...end }, toEstimation(stored.estimation), ...toFigures(stored.fit));
}
