import { InputError, isQuantvineError, QuantvineError, type NumberArray } from "@quantvine/core";
import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkNumber,
  checkOptions,
  toNumbers,
} from "@quantvine/core/internal";
import { toVector } from "@quantvine/math/internal";
import type { DistributionFamily, Sample } from "../family.js";
import { byOwnName, describe, toParameter, toParameters, type ParameterInput } from "../parameters.js";
import { distributions, familyOf, type FamilyLike, type ParametersOf } from "../registry.js";
import { FittedDistribution, isNonparametric, type SkippedFamily } from "./fitted.js";
import { checkNoSpike, logLikelihood, maximizeLikelihood } from "./likelihood.js";
import { sampleOf } from "./sample.js";
import { standardErrorsOf } from "./standard-errors.js";

/** Options of {@link fitDistribution} for one family. */
export interface FitOptions<F extends FamilyLike = FamilyLike> {
  /** A registered name, or your own family. */
  family: F;
  /** Parameters to hold at given values. */
  fixed?: ParameterInput<ParametersOf<F>>;
  /** One for each value. Only their ratios matter: they are rescaled to average 1. Default: equal. */
  weights?: ArrayLike<number>;
}

/** Options of {@link fitDistribution} for a choice among families. */
export interface SelectOptions {
  /** All continuous, or all discrete. Default: the registered families of that kind that allow automatic choice. */
  families?: readonly FamilyLike[];
  /** Whether the data is counts. Default: as `families` are; without them, whether all values are whole and none negative. */
  discrete?: boolean;
  /** Default: `"aic"`. */
  criterion?: "aic" | "bic" | "logLik";
  /** As in {@link FitOptions}. */
  weights?: ArrayLike<number>;
}

const place = "fitDistribution";
const isDiscrete = ({ type = "continuous" }: DistributionFamily): boolean => type !== "continuous";

/** The sample, and the rows as they were given with NaN in those that are left out, for messages. */
interface Data {
  sample: Sample;
  rows: Float64Array;
}

function toData(x: NumberArray, givenWeights: ArrayLike<number> | undefined): Data {
  const values = toNumbers(x, { place, argument: "x" });
  const weights =
    givenWeights === undefined ? undefined : toVector(givenWeights, { place, argument: "weights" }, values.length);
  const rows = values.map((value, i) => {
    if (weights && weights[i]! < 0) checkNumber(weights[i], { place, argument: `weights[${i}]`, min: 0 });
    if (Math.abs(value) === Infinity)
      checkNumber(value, { place, argument: `x[${i}]`, remedy: "Mark missing values with NaN." });
    return weights?.[i] === 0 ? NaN : value;
  });
  const isUsed = (_: number, i: number): boolean => !Number.isNaN(rows[i]);
  if (rows.some(isUsed)) return { rows, sample: sampleOf(rows.filter(isUsed), weights?.filter(isUsed)) };
  const expected = "an array with some values that are not NaN and have weight";
  throw new InputError({ code: "too-few-points", place, argument: "x", value: x, expected, got: "none" });
}

function checkData(family: DistributionFamily, { sample, rows }: Data, freeCount: number, fixedCount: number): void {
  const { values, count } = sample;
  const check = (value: number, checker: typeof checkInteger): void => {
    const remedy = `No ${family.name} distribution can be fitted to that value: choose another family.`;
    checker(value, { ...family.data, place, argument: `x[${rows.indexOf(value)}]`, remedy });
  };
  const fraction = family.type === "integer" ? values.find((value) => !Number.isSafeInteger(value)) : undefined;
  if (fraction !== undefined) check(fraction, checkInteger);
  check(values[0]!, checkNumber);
  check(values.at(-1)!, checkNumber);
  const refusal = (code: string, expected: string, got: string): InputError =>
    new InputError({
      code,
      place,
      argument: "x",
      value: rows,
      expected,
      got,
      remedy: "Give more data, or fix some parameters.",
    });
  if (count <= freeCount)
    throw refusal("too-few-points", `at least ${freeCount + 1} values to fit ${family.name}`, `${count}`);
  // Equal values can settle one parameter, but never the spread of a continuous family.
  const needsSpread = !isDiscrete(family) && freeCount > 0 && fixedCount === 0;
  if (values.length === 1 && (freeCount > 1 || needsSpread))
    throw refusal("constant-data", `varied to fit ${family.name}`, `only ${values[0]}`);
}

function fitFamily(family: DistributionFamily, data: Data, given: object): FittedDistribution {
  const entries = Object.entries(byOwnName(family, given, place, "fixed")).filter(([, value]) => value !== undefined);
  const fixed = Object.fromEntries(
    entries.map(([name, value]) => [
      name,
      toParameter(value, family.parameters[name]!, { place, argument: `fixed.${name}` }),
    ]),
  );
  const free = Object.entries(family.parameters).filter(
    ([name, { type }]) => fixed[name] === undefined && type !== "array",
  );
  const { sample } = data;
  checkData(family, data, free.length, entries.length);
  const estimate = family.fit?.(sample, fixed) ?? maximizeLikelihood(family, sample, fixed);
  const parameters = toParameters(family, { ...estimate, ...fixed }, `${place} (${family.name})`);
  if (free.length > 0 && !isDiscrete(family) && !isNonparametric(family)) checkNoSpike(family, parameters, sample);
  const logLik = logLikelihood(family, parameters, sample);
  const estimated = Object.keys(parameters).filter((name) => fixed[name] === undefined);
  if (Number.isFinite(logLik))
    return new FittedDistribution(family, parameters, {
      logLik,
      observations: sample.count,
      fixed: Object.keys(fixed),
      errors: () => standardErrorsOf(family, parameters, sample, estimated),
    });
  const problem = `the data's log-likelihood under ${describe(family, parameters)} is ${logLik}`;
  throw new QuantvineError("fit-failed", `${place}: ${problem}. Check the fixed parameters, or try another family.`);
}

function candidatesOf({ families, discrete }: SelectOptions, { values }: Sample): DistributionFamily[] {
  if (discrete !== undefined) checkBoolean(discrete, { place, argument: "discrete" });
  if (families === undefined) {
    const wanted = discrete ?? (values[0]! >= 0 && values.every(Number.isInteger));
    return distributions
      .list()
      .filter((family) => family.automatic !== false && !isNonparametric(family) && isDiscrete(family) === wanted);
  }
  const refusal = (expected: string, remedy: string): InputError =>
    new InputError({ code: "wrong-type", place, argument: "families", value: families, expected, remedy });
  if (!Array.isArray(families) || families.length === 0)
    throw refusal("a list of at least one family", 'For one, use the option "family".');
  const list = families.map(familyOf);
  if (list.some((family) => isDiscrete(family) !== (discrete ?? isDiscrete(list[0]!))))
    throw refusal(
      discrete === undefined ? "all continuous or all discrete" : `all ${discrete ? "discrete" : "continuous"}`,
      "A density and a mass cannot be compared.",
    );
  if (list.length > 1 && list.some(isNonparametric))
    throw refusal(
      "parametric",
      'A family that is made of the data always fits it best: ask for it with the option "family".',
    );
  return list;
}

function select(data: Data, options: SelectOptions): FittedDistribution {
  const { criterion = "aic" } = options;
  checkChoice(criterion, ["aic", "bic", "logLik"], { place, argument: "criterion" });
  const fits: FittedDistribution[] = [];
  const skipped: SkippedFamily[] = [];
  for (const family of candidatesOf(options, data.sample)) {
    try {
      fits.push(fitFamily(family, data, {}));
    } catch (error) {
      if (!isQuantvineError(error) || error.code === "invalid-entry") throw error;
      skipped.push({ family: family.name, reason: error.message });
    }
  }
  const score = (fit: FittedDistribution): number => (criterion === "logLik" ? -fit.logLik : fit[criterion]);
  const [best] = fits.sort((a, b) => score(a) - score(b));
  if (best) return best.chosenFrom(fits, skipped);
  throw new QuantvineError(
    "fit-failed",
    [`${place}: no family could be fitted.`, ...skipped.map(({ reason }) => reason)].join("\n  "),
  );
}

/**
 * Fits one family by maximum likelihood. NaN values are left out. A fit that finds no maximum is an error.
 * @example fitDistribution(returns, { family: "studentT", fixed: { location: 0 } }).parameters.df;
 */
export function fitDistribution<const F extends FamilyLike>(
  x: NumberArray,
  options: FitOptions<F>,
): FittedDistribution<ParametersOf<F>>;
/**
 * Fits several families, and returns the best by AIC or another criterion. The others are in its `candidates`, and
 * those that do not suit the data in its `skipped`.
 * @example console.log(fitDistribution(returns).summary());
 */
export function fitDistribution(x: NumberArray, options?: SelectOptions): FittedDistribution;
export function fitDistribution(x: NumberArray, options: Partial<FitOptions> & SelectOptions = {}): FittedDistribution {
  checkOptions(options, ["family", "fixed", "weights", "families", "discrete", "criterion"], place);
  const { family, fixed = {} } = options;
  const stray = (family === undefined ? (["fixed"] as const) : (["families", "discrete", "criterion"] as const)).find(
    (name) => options[name] !== undefined,
  );
  if (stray) {
    const expected = `left out ${family === undefined ? "unless" : "when"} "family" is given`;
    throw new InputError({ code: "conflicting-options", place, argument: stray, value: options[stray], expected });
  }
  const data = toData(x, options.weights);
  return family === undefined ? select(data, options) : fitFamily(familyOf(family), data, fixed);
}
