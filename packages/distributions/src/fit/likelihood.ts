import { QuantvineError } from "@quantvine/core";
import { percent } from "@quantvine/core/internal";
import { minimize } from "@quantvine/math";
import { checkFormulas } from "../derive/complete.js";
import type { DistributionFamily, ParameterDefinition, ParameterValues, Sample } from "../family.js";
import { robustSpread } from "./sample.js";

export function logLikelihood(family: DistributionFamily, parameters: ParameterValues, sample: Sample): number {
  const formulas = family.create(parameters);
  checkFormulas(family, formulas);
  const { values, weights } = sample;
  if (!(values[0]! >= formulas.support[0] && values.at(-1)! <= formulas.support[1])) return -Infinity;
  // Kahan's summation: the noise of a plain sum would show in the numerical gradient.
  let sum = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const term = weights[i]! * formulas.logPdf(values[i]!) - lost;
    if (!Number.isFinite(term)) return term;
    lost = sum + term - sum - term;
    sum += term;
  }
  return sum;
}

/** A parameter as the optimiser sees it: 0 at the start, and of a size near 1 whatever the data's units. */
interface Axis {
  lower: number;
  upper: number;
  valueAt(position: number): number;
}

function axisOf(definition: ParameterDefinition, guess: number, spread: number): Axis {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, type } = definition;
  const [low, high] = definition.search ?? [Math.max(min, above), Math.min(max, below)];
  const start = Math.min(Math.max(guess, low), high);
  const isLogarithmic = type !== "location" && above > -Infinity && below === Infinity && start > above;
  const unit = type === "location" ? spread : Math.min(Math.max(Math.abs(start), 1), high - low);
  const positionOf = (value: number): number =>
    isLogarithmic ? Math.log((value - above) / (start - above)) : (value - start) / unit;
  const [lower, upper] = [positionOf(low), positionOf(high)];
  const valueAt = (position: number): number => {
    const inner = isLogarithmic ? above + (start - above) * Math.exp(position) : start + unit * position;
    const value = position === lower ? low : position === upper ? high : Math.min(Math.max(inner, low), high);
    return value > above && value < below ? value : NaN;
  };
  return { lower, upper, valueAt };
}

function failure(family: DistributionFamily, problem: string): QuantvineError {
  return new QuantvineError("fit-failed", `fitDistribution: ${family.name} could not be fitted, because ${problem}`);
}

/** Searches the parameters that are not fixed for the greatest likelihood. */
export function maximizeLikelihood(
  family: DistributionFamily,
  sample: Sample,
  fixed: ParameterValues,
): ParameterValues {
  const guess = family.start?.(sample, fixed) ?? {};
  const free = Object.entries(family.parameters).filter(([name]) => fixed[name] === undefined);
  const spread = robustSpread(sample);
  const axes = free.map(([name, definition]) => {
    if (definition.type === "integer" || definition.type === "array")
      throw failure(
        family,
        `no search can estimate ${name}. Give it in the option "fixed", or give the family a fit().`,
      );
    const start = guess[name] ?? (definition.type === "location" ? sample.quantile(0.5) : definition.default);
    if (typeof start !== "number")
      throw failure(family, `${name} has no first guess. Give the family a start() or a default.`);
    return axisOf(definition, start, spread);
  });
  const parametersAt = (x: Float64Array): ParameterValues => ({
    ...fixed,
    ...Object.fromEntries(free.map(([name], i) => [name, axes[i]!.valueAt(x[i]!)])),
  });
  const averageAt = (x: Float64Array): number => {
    const parameters = parametersAt(x);
    if (free.some(([name]) => !Number.isFinite(parameters[name])) || family.check?.(parameters) !== undefined)
      return NaN;
    return logLikelihood(family, parameters, sample) / sample.count;
  };

  const start = new Float64Array(axes.length);
  const first = averageAt(start);
  if (!Number.isFinite(first))
    throw failure(
      family,
      "the data is impossible under its first guess. Check the fixed parameters, or try another family.",
    );
  // The data's units shift the log-likelihood by a constant. Setting its level keeps the tolerance the same in all.
  const level = first - Math.max(1, Math.abs(first));
  const found = minimize((x) => level - averageAt(x), {
    start,
    lower: axes.map(({ lower }) => lower),
    upper: axes.map(({ upper }) => upper),
    scale: 1,
  });
  if (found.converged) return parametersAt(found.x);
  throw failure(
    family,
    "the search found no maximum of the likelihood. Many equal values can cause that. Fix a parameter, or try another family.",
  );
}

/**
 * Refuses a density that has collapsed into a spike on one repeated value, such as the zero returns of a thinly traded
 * asset. That gives a high likelihood, and a spread that has nothing to do with the other values.
 */
export function checkNoSpike(family: DistributionFamily, parameters: ParameterValues, sample: Sample): void {
  const { values, weights, count } = sample;
  const mode = weights.reduce((most, weight, i) => (weight > weights[most]! ? i : most), 0);
  if (values.length === count || values.length === 1 || weights[mode]! < 0.1 * count) return;
  const distances = values.map((value) => Math.abs(value - values[mode]!)).sort();
  if (!(family.create(parameters).logPdf(values[mode]!) + Math.log(distances[values.length >> 1]!) > Math.log(20)))
    return;
  const share = `${percent(weights[mode]! / count, 0)} of the data is exactly ${values[mode]}`;
  throw failure(
    family,
    `${share}, and the density collapses onto that. Fit the other values alone, or use "empirical".`,
  );
}
