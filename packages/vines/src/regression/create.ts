import { InputError, type Frame } from "@quantvine/core";
import { checkNumber, checkOptions, openSaved } from "@quantvine/core/internal";
import { COPULA_REGRESSION_FORMAT } from "../formats.js";
import { fitMixed, MIXED_OPTIONS, readData, type FitMixedVineOptions } from "../mixed/fit.js";
import { readMixedVine, type MixedFromJsonOptions } from "../mixed/json.js";
import { FittedMixedVine, isMixedVine, type MixedVine } from "../mixed/mixed-vine.js";
import { toList } from "../structure/check.js";
import { findVariable, type VariableKey } from "../vine/variables.js";
import type { Range } from "./covariates.js";
import { FittedCopulaRegression } from "./fitted.js";
import { CopulaRegression, type SavedCopulaRegression } from "./regression.js";

/**
 * Options of {@link fitCopulaRegression}. The response is a leaf of every tree: in a D-vine it ends the path, and
 * `keepOrder` alone asks for a D-vine.
 */
export interface FitCopulaRegressionOptions extends FitMixedVineOptions {
  /** The column to predict. All others are covariates. */
  response: VariableKey;
}

/**
 * Fits a mixed vine in which the response's distribution given the covariates is explicit. Rows with a NaN are left out.
 * @example
 * const regression = await fitCopulaRegression(frame({ stock, market, trades }), { response: "stock" });
 * regression.quantile([-0.03, 12], 0.05);
 */
export async function fitCopulaRegression(
  data: Frame,
  options: FitCopulaRegressionOptions,
): Promise<FittedCopulaRegression> {
  const place = "fitCopulaRegression";
  checkOptions(options, ["response", ...MIXED_OPTIONS], place);
  const { response: key, ...rest } = options;
  const sample = readData(data, place);
  const response = findResponse(key, sample, place);
  const ranges = sample.columns
    .toSpliced(response, 1)
    .map((x): Range => [x.reduce((a, b) => Math.min(a, b)), x.reduce((a, b) => Math.max(a, b))]);
  return new FittedCopulaRegression(await fitMixed(sample, rest, response, place), response, ranges);
}

function findResponse(key: unknown, variables: Pick<MixedVine, "dimension" | "names">, place: string): number {
  if (key !== undefined) return findVariable(key, variables, { place, argument: "response" });
  const expected = "the name or position of the variable to predict";
  throw new InputError({ code: "missing-option", place, argument: "response", value: key, expected });
}

function explicitResponse(model: MixedVine, key: unknown, place: string): number {
  const response = findResponse(key, model, place);
  const others = [...model.margins.keys()].filter((k) => k !== response);
  if (others.length > 0 && model.vine.isExactGiven(others)) return response;
  const expected = "a leaf of every tree of a vine of two or more variables";
  const remedy = "fitCopulaRegression() selects a vine in which it is.";
  throw new InputError({ code: "not-exact", place, argument: "response", value: key, expected, remedy });
}

/**
 * The regression of one variable of a mixed vine on the others.
 * @throws `InputError` unless the response is a leaf of every tree, as either end of a D-vine is.
 * @example copulaRegression(model, { response: "stock" }).mean([-0.03, 12]);
 */
export function copulaRegression<Model extends MixedVine>(
  model: Model,
  options: { response: VariableKey },
): CopulaRegression<Model> {
  const place = "copulaRegression";
  if (!isMixedVine(model)) {
    const remedy = "Make one with mixedVine(), or pass data to fitCopulaRegression().";
    const expected = "a mixed vine";
    throw new InputError({ code: "wrong-type", place, argument: "model", value: model, expected, remedy });
  }
  checkOptions(options, ["response"], place);
  const response = explicitResponse(model, options.response, place);
  const ranges = model.margins
    .toSpliced(response, 1)
    .map((margin): Range => (margin.discrete ? margin.range : [margin.quantile(1e-12), margin.upperQuantile(1e-12)]));
  return new CopulaRegression(model, response, ranges);
}

/**
 * Restores a regression from its JSON, as an object or as text.
 * @example copulaRegressionFromJson(JSON.stringify(regression));
 */
export function copulaRegressionFromJson(
  json: unknown,
  options: MixedFromJsonOptions = {},
): CopulaRegression | FittedCopulaRegression {
  const place = "copulaRegressionFromJson";
  const saved = openSaved<SavedCopulaRegression>(json, COPULA_REGRESSION_FORMAT, place);
  const model = readMixedVine(saved.model, options, place);
  const response = explicitResponse(model, saved.response, place);
  const ranges = toList(saved.ranges, model.dimension - 1, place, "ranges").map((range, c): Range => {
    const [low, high] = toList(range, 2, place, `ranges[${c}]`);
    checkNumber(low, { place, argument: `ranges[${c}][0]` });
    checkNumber(high, { place, argument: `ranges[${c}][1]`, min: low });
    return [low, high];
  });
  if (model instanceof FittedMixedVine) return new FittedCopulaRegression(model, response, ranges);
  return new CopulaRegression(model, response, ranges);
}
