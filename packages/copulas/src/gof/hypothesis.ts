import { InputError } from "@quantvine/core";
import { checkBoolean, checkChoice, checkInteger, checkOptions, isPlainObject } from "@quantvine/core/internal";
import { Bicop, isBicop } from "../bicop/bicop.js";
import { checkRotation } from "../bicop/parameters.js";
import type { CopulaFamily, ParameterRange } from "../family/contract.js";
import { ownParameters } from "../family/own-parameters.js";
import { copulaFamilies, copulaFamily, copulaName } from "../family/registry.js";
import { engineOf } from "../family/scalar-engine.js";
import { toRanges } from "../fit/controls.js";
import type { Rotation } from "../kernel/kernel.js";
import type { Uniforms } from "../kernel/uniforms.js";
import { isCopula, type Copula } from "../multivariate/copula.js";
import { checkElliptical, FAMILIES, isElliptical, MOST_VARIABLES, rangesOf } from "../multivariate/specification.js";
import { isOpen, type NullModel } from "./model.js";
import { fitMultivariateModel, multivariateModel, type Search } from "./multivariate-model.js";
import { fitPairModel, pairModel } from "./pair-model.js";

/** A copula of which some parameters are left to be estimated. */
export interface PartialCopula {
  /** For two variables, any pair family. For more, one of those of {@link copula}. */
  family: string | CopulaFamily;
  /** For two variables, how far the family is turned. Default: 0. */
  rotation?: Rotation;
  /** Those to hold at given values, by name. */
  parameters?: Readonly<Record<string, number | undefined>>;
  /** For Gaussian and Student. Default: `"unstructured"`, unless `rho` is given or bounded. */
  structure?: "exchangeable" | "unstructured";
}

/** The options that say which copula is tested. */
export interface HypothesisOptions {
  /** A family or its name, a family with some parameters, or a whole copula. */
  copula: string | CopulaFamily | PartialCopula | Bicop | Copula;
  /** Narrower ranges for the estimates, by parameter. They hold in the bootstrap too. */
  bounds?: Readonly<Record<string, number | Partial<ParameterRange>>>;
  /** Whether a whole copula's parameters are estimated anew. Default: only if it came from a fit. */
  estimate?: boolean;
}

export interface Hypothesis extends Search {
  readonly rotation: Rotation;
  /** The variables' names, if the copula has any. */
  readonly names?: readonly string[] | undefined;
  /** Takes data from which the rotation has been undone. */
  fit(u: readonly Uniforms[]): NullModel;
}

type Bounds = NonNullable<HypothesisOptions["bounds"]>;

const place = "goodnessOfFit";

function refuse(code: string, argument: string, value: unknown, expected: string, remedy?: string): never {
  throw new InputError({ code, place, argument, value, expected, remedy });
}

function narrow(
  whole: CopulaFamily["parameters"],
  { parameters: given = {} }: PartialCopula,
  wanted: Bounds,
): ParameterRange[] {
  const parameters = ownParameters(given, whole, place, "copula.parameters");
  const bounds = ownParameters(wanted, whole, place, "bounds");
  const held = toRanges(whole, parameters as Bounds, place, "copula.parameters");
  const bounded = toRanges(whole, bounds, place, "bounds");
  return Object.keys(whole).map((name, i) => {
    const value = parameters[name];
    if (value === undefined) return bounded[i]!;
    if (isOpen(held[i]!))
      refuse("wrong-type", `copula.parameters.${name}`, value, "a number", "A range goes in bounds.");
    if (bounds[name] !== undefined)
      refuse("conflicting-options", `bounds.${name}`, bounds[name], `left out beside copula.parameters.${name}`);
    return held[i]!;
  });
}

function ofPair(partial: PartialCopula, bounds: Bounds): Hypothesis {
  const family = copulaFamily(partial.family);
  const { rotation = 0, structure } = partial;
  checkRotation(family, rotation, place);
  if (engineOf(family).isGrid)
    refuse(
      "out-of-range",
      "copula",
      family.name,
      "parametric, if it is to be estimated",
      "A nonparametric fit follows any data. Test it on other data, with estimate: false.",
    );
  if (structure !== undefined && family.name !== "gaussian" && family.name !== "student")
    refuse("unused-option", "copula.structure", structure, `left out for "${family.name}"`);
  const ranges = narrow(family.parameters, partial, bounds);
  return { rotation, ranges, fitsMatrix: false, fit: (u) => fitPairModel(family, ranges, u) };
}

function ofMany(partial: PartialCopula, bounds: Bounds, dimension: number, names?: readonly string[]): Hypothesis {
  const { family: given, rotation = 0 } = partial;
  const family = FAMILIES.find((name) => copulaFamilies.get(name) === given) ?? copulaName(given);
  checkInteger(dimension, { place, argument: "the number of columns", max: MOST_VARIABLES });
  checkChoice(family, FAMILIES, { place, argument: "copula.family", remedy: "Other families take two variables." });
  if (rotation !== 0)
    refuse("out-of-range", "copula.rotation", rotation, "0 for more than two variables", "Negate the columns instead.");
  const hasRho = (partial.parameters?.rho ?? bounds?.rho) !== undefined;
  const { structure = isElliptical(family) && !hasRho ? "unstructured" : "exchangeable" } = partial;
  const fitsMatrix = structure === "unstructured";
  if (fitsMatrix) checkElliptical(family, "copula.structure", structure, place);
  const search = { ranges: narrow(rangesOf(family, dimension, fitsMatrix), partial, bounds), fitsMatrix };
  return {
    ...search,
    rotation,
    names,
    fit: (u) => fitMultivariateModel({ family, dimension, structure, names }, search, u),
  };
}

const pinned = (values: readonly number[]): ParameterRange[] => values.map((value) => ({ min: value, max: value }));

/** The model of a copula whose open parameters are estimates. */
export function modelOfCopula(copula: Bicop | Copula, search: Search): NullModel {
  return isBicop(copula) ? pairModel(copula, search.ranges) : multivariateModel(copula, search);
}

/** The same pair copula, turned otherwise. */
export const turned = (copula: Bicop, rotation: Rotation): Bicop => new Bicop({ ...copula, rotation });

function ofWhole(copula: Bicop | Copula, options: HypothesisOptions, columns: number): Hypothesis {
  const isPair = isBicop(copula);
  const [dimension, names, rotation] = isPair
    ? [2, undefined, copula.rotation]
    : [copula.dimension, copula.names, 0 as const];
  if (dimension !== columns)
    refuse("shape-mismatch", "the number of columns", columns, `${dimension}, the copula's dimension`);
  if (isPair && copula.varTypes.includes("d"))
    refuse(
      "out-of-range",
      "copula.varTypes",
      copula.varTypes,
      "continuous",
      "Pass its family: with rank margins, the bootstrap keeps the ties of the data.",
    );
  const fittedCount = "logLik" in copula ? (copula as { parameterCount?: number }).parameterCount : undefined;
  const { estimate = Boolean(fittedCount), bounds = {} } = options;
  checkBoolean(estimate, { place, argument: "estimate" });
  if (!estimate) {
    if (options.bounds !== undefined)
      refuse("unused-option", "bounds", bounds, "left out where nothing is estimated", "Pass estimate: true too.");
    const search = {
      ranges: pinned(Object.values(isPair ? copula.namedParameters : copula.parameters)),
      fitsMatrix: false,
    };
    return { ...search, rotation, names, fit: () => modelOfCopula(isPair ? turned(copula, 0) : copula, search) };
  }
  const hypothesis = isPair
    ? ofPair({ family: copula.definition, rotation }, bounds)
    : ofMany({ family: copula.family, structure: copula.structure }, bounds, dimension, names);
  const open =
    hypothesis.ranges.filter(isOpen).length + (hypothesis.fitsMatrix ? (dimension * (dimension - 1)) / 2 : 0);
  if (options.estimate === undefined && open > fittedCount!)
    refuse(
      "missing-option",
      "bounds",
      options.bounds,
      "those of the fit, which held a parameter fixed",
      "Repeat them, as in bounds: { nu: 4 }; or pass estimate: true to estimate all.",
    );
  return hypothesis;
}

export function toHypothesis(options: HypothesisOptions, dimension: number): Hypothesis {
  const { copula, bounds = {}, estimate } = options;
  if (isBicop(copula) || isCopula(copula)) return ofWhole(copula, options, dimension);
  const isFamily =
    typeof copula === "string" || (isPlainObject(copula as unknown) && "name" in copula && "tails" in copula);
  const partial = (isFamily ? { family: copula } : copula) as PartialCopula;
  if (!isPlainObject(partial as unknown) || partial.family === undefined)
    refuse(
      "wrong-type",
      "copula",
      copula,
      'a copula, a name, or an object such as { family: "student", parameters: { nu: 4 } }',
    );
  checkOptions(partial, ["family", "rotation", "parameters", "structure"], place, "copula");
  if (partial.structure !== undefined)
    checkChoice(partial.structure, ["exchangeable", "unstructured"], { place, argument: "copula.structure" });
  if (estimate !== undefined)
    refuse(
      "unused-option",
      "estimate",
      estimate,
      "given only with a whole copula",
      "What copula.parameters leaves out is estimated.",
    );
  return dimension === 2 ? ofPair(partial, bounds) : ofMany(partial, bounds, dimension);
}
