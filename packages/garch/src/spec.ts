import { InputError } from "@quantvine/core";
import { checkChoice, checkNumber, checkOptions, ownFamilyName, withOwnParameters } from "@quantvine/core/internal";
import { distributions } from "@quantvine/distributions";
import { INNOVATIONS, type Innovation, type InnovationAlias, type InnovationName } from "./innovations/innovations.js";
import { resolveMean, type Mean, type MeanName } from "./mean.js";
import type {
  Volatility,
  VolatilityHistory,
  VolatilityOrder,
  VolatilityProcess,
  VolatilityRecursion,
} from "./process.js";
import { volatilityProcesses } from "./registry.js";

/** Which model: a mean, a volatility process and a distribution of shocks. The default is GARCH(1,1). */
export interface GarchSpec extends VolatilityOrder {
  /** Default: `"constant"`. */
  mean?: MeanName;
  /** The lags of `"ar"`, or the windows of `"har"`. A number n stands for 1 to n. */
  lags?: number | readonly number[];
  /** A registered name, or the process itself. Default: `"garch"`. */
  vol?: "garch" | "arch" | "egarch" | "figarch" | "harch" | "constant" | (string & {}) | VolatilityProcess;
  /** Default: `"normal"`. */
  dist?: InnovationName | InnovationAlias;
}

/** A specification with its defaults filled in, as plain data. */
export interface ResolvedGarchSpec extends VolatilityOrder {
  /** The model of the mean. */
  mean: MeanName;
  /** The lags of `"ar"`, or the windows of `"har"`. */
  lags: number[];
  /** The name of the volatility process. */
  vol: string;
  /** The distribution of the shocks. */
  dist: InnovationName;
}

export const SPEC_OPTIONS = ["mean", "lags", "vol", "p", "o", "q", "power", "truncation", "dist"];

/** The three parts of a model. A parameter vector holds the mean's, then the process's, then the shocks'. */
export interface Parts {
  spec: ResolvedGarchSpec;
  mean: Mean;
  volatility: Volatility;
  innovation: Innovation;
  names: string[];
  firstVolatility: number;
  firstShape: number;
}

/** Whoever names a plugin's distribution does not mean a built-in one, and must hear that shocks cannot follow it. */
const TAKEN = {
  has: (name: string): boolean => Object.hasOwn(INNOVATIONS, name) || distributions.pluginOf(name) !== undefined,
};

export function resolveSpec(options: GarchSpec, regressors: readonly string[], place: string): Parts {
  const { vol = "garch", dist: shocks = "normal", p, o, q, power, truncation } = options;
  const mean = resolveMean(options.mean ?? "constant", options.lags, regressors, place);
  const process = volatilityProcesses.get(vol);
  const volatility = process.create({ p, o, q, power, truncation }, place);
  const dist = ownFamilyName(shocks, "shocks", TAKEN);
  checkChoice(dist, Object.keys(INNOVATIONS) as InnovationName[], { place, argument: "dist" });
  const innovation = INNOVATIONS[dist];
  const names = [...mean.names, ...[...volatility.parameters, ...innovation.parameters].map(({ name }) => name)];
  if (new Set(names).size < names.length) {
    const remedy = `Rename those of the process "${process.name}".`;
    throw new InputError({
      code: "duplicate",
      place,
      argument: "parameter names",
      value: names,
      expected: "distinct",
      remedy,
    });
  }
  return {
    spec: { mean: mean.name, lags: [...mean.lags], vol: process.name, ...volatility.order, dist },
    mean,
    volatility,
    innovation,
    names,
    firstVolatility: mean.names.length,
    firstShape: names.length - innovation.parameters.length,
  };
}

/** Values by name as a vector, with NaN for each that is left out. */
export function toVector(
  parts: Parts,
  values: unknown,
  argument: string,
  place: string,
  isWhole = false,
): Float64Array {
  const shocks = { name: parts.spec.dist, parameters: parts.names.slice(parts.firstShape), beside: parts.names };
  const given = withOwnParameters(values, shocks, { place, argument });
  checkOptions(given, parts.names, place, argument);
  return Float64Array.from(parts.names, (name) => {
    const value = (given as Record<string, unknown>)[name];
    if (value === undefined && !isWhole) return NaN;
    const remedy = `The parameters are ${parts.names.join(", ")}.`;
    checkNumber(value, { place, argument: `${argument}["${name}"]`, remedy });
    return value;
  });
}

/** Refuses given values, NaN aside, that could make a variance negative or leave the shocks without a distribution. */
export function checkDomain(parts: Parts, values: Float64Array, argument: string, place: string): void {
  const { volatility, innovation, firstVolatility, firstShape, names } = parts;
  const check = (i: number, bounds: object): void => {
    if (!Number.isNaN(values[i])) checkNumber(values[i], { place, argument: `${argument}["${names[i]}"]`, ...bounds });
  };
  volatility.parameters.forEach(({ lower, upper }, i) => {
    // The first parameter has units, so only its sign can be judged.
    if (i === 0 && lower >= 0) check(firstVolatility, { min: 0 });
    else if (i > 0) check(firstVolatility + i, lower === 0 ? { min: 0, max: upper } : {});
  });
  innovation.parameters.forEach(({ name, lower }, i) =>
    check(firstShape + i, name === "lambda" ? { above: -1, below: 1 } : { above: lower > 2 ? 2 : 0.1 }),
  );
  for (const { name, coefficients, lower } of volatility.constraints ?? []) {
    const sum = Array.from(coefficients).reduce(
      (all, weight, i) => (weight ? all + weight * values[firstVolatility + i]! : all),
      0,
    );
    if (!(sum < lower! - 1e-9)) continue;
    const remedy = "Otherwise a variance could be negative.";
    const got = `values that miss it by ${lower! - sum}`;
    throw new InputError({
      code: "out-of-range",
      place,
      argument,
      value: values,
      expected: `such that ${name}`,
      got,
      remedy,
    });
  }
}

export function runFilter(recursion: VolatilityRecursion, history: VolatilityHistory): void {
  if (recursion.filter) return recursion.filter(history);
  for (let t = 0; t < history.residuals.length; t++) history.variances[t] = recursion.next(history, t);
}
