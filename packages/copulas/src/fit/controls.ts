import { InputError } from "@quantvine/core";
import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkNumber,
  checkOptions,
  withOwnKeys,
} from "@quantvine/core/internal";
import type { CopulaFamily, ParameterRange } from "../family/contract.js";
import { ownParameters } from "../family/own-parameters.js";
import { copulaFamilies, copulaFamily, copulaName } from "../family/registry.js";
import { engineOf } from "../family/scalar-engine.js";
import { ROTATIONS, type Rotation } from "../kernel/kernel.js";
import { TLL_METHODS, type TllOptions } from "../tll/estimate.js";
import { CRITERIA, DEFAULT_PSI0, type Criterion } from "./criteria.js";

/** How a pair copula is chosen and estimated. */
export interface SelectionOptions {
  /** Names or family objects; or `"parametric"` or `"oneParameter"` for those that are registered. Default: `"all"`. */
  families?: readonly (string | CopulaFamily)[] | "all" | "parametric" | "oneParameter";
  /** The rotations to try, for the families that rotate; `false` means `[0]`. Default: all. */
  rotations?: readonly Rotation[] | boolean | "auto";
  /** Default: `"aic"`. */
  criterion?: Criterion;
  /** Whether to skip candidates that the data clearly contradict. Default: true. */
  preselect?: boolean;
  /** Maximum likelihood, or inversion of Kendall's τ with any further parameter by likelihood. Default: `"mle"`. */
  method?: "mle" | "itau";
  /** Narrower ranges, by family and parameter. A number holds a parameter fixed: `{ student: { nu: 4 } }`. */
  bounds?: Readonly<Record<string, Readonly<Record<string, number | Partial<ParameterRange>>>>>;
  /** For mBIC, the prior probability of dependence. Default: 0.9. */
  psi0?: number;
  /** How the nonparametric family is estimated. */
  tll?: TllOptions;
}

export const SELECTION_OPTIONS = ["families", "rotations", "criterion", "preselect", "method", "bounds", "psi0", "tll"];

/** A family to try, with the range of each parameter. */
export interface Contender {
  readonly family: CopulaFamily;
  readonly ranges: readonly ParameterRange[];
}

/** {@link SelectionOptions}, checked and complete. */
export interface Controls extends Required<
  Pick<SelectionOptions, "criterion" | "preselect" | "method" | "psi0" | "tll">
> {
  readonly place: string;
  readonly contenders: readonly Contender[];
  readonly rotations: readonly Rotation[];
}

const countOf = (family: CopulaFamily): number => Object.keys(family.parameters).length;
const invertsTau = (family: CopulaFamily): boolean => countOf(family) <= 1 || family.fromTau !== undefined;

function toFamilies(given: NonNullable<SelectionOptions["families"]>, method: string, place: string): CopulaFamily[] {
  const site = { place, argument: "families" };
  if (typeof given === "string") {
    checkChoice(given, ["all", "parametric", "oneParameter"], {
      ...site,
      remedy: `For one family, write a list: ["${given}"].`,
    });
    return copulaFamilies
      .list()
      .filter(
        (family) => given === "all" || (given === "parametric" ? !engineOf(family).isGrid : countOf(family) === 1),
      )
      .filter((family) => method === "mle" || invertsTau(family));
  }
  if (!Array.isArray(given) || given.length === 0)
    throw new InputError({
      ...site,
      code: "wrong-type",
      value: given,
      expected: 'a list of at least one, such as ["gaussian"]',
    });
  const families = [...new Set(given.map(copulaFamily))];
  const unfit = method === "itau" && families.find((family) => !invertsTau(family));
  if (!unfit) return families;
  const remedy = `Kendall's τ does not settle any one parameter of "${unfit.name}". Leave it out, or use method: "mle".`;
  throw new InputError({
    ...site,
    code: "out-of-range",
    value: unfit.name,
    expected: 'ones that method "itau" can fit',
    remedy,
  });
}

/** A family's ranges, narrowed by the user's. */
export function toRanges(
  parameters: CopulaFamily["parameters"],
  wanted: Readonly<Record<string, number | Partial<ParameterRange>>>,
  place: string,
  path: string,
): ParameterRange[] {
  const bounds = ownParameters(wanted, parameters, place, path);
  checkOptions(bounds, Object.keys(parameters), place, path);
  return Object.entries(parameters).map(([name, whole]) => {
    const given = bounds[name] ?? {};
    const argument = `${path}.${name}`;
    if (typeof given === "number") {
      checkNumber(given, { place, argument, ...whole });
      return { min: given, max: given };
    }
    checkOptions(given, ["min", "max"], place, argument);
    const { min = whole.min, max = whole.max } = given;
    checkNumber(min, { place, argument: `${argument}.min`, ...whole });
    checkNumber(max, { place, argument: `${argument}.max`, min, max: whole.max });
    return { min, max };
  });
}

function toRotations(given: NonNullable<SelectionOptions["rotations"]>, place: string): readonly Rotation[] {
  if (typeof given === "boolean" || given === "auto") return given ? ROTATIONS : [0];
  if (!Array.isArray(given) || given.length === 0) {
    const expected = "true, false, or a list such as [0, 180]";
    throw new InputError({ code: "wrong-type", place, argument: "rotations", value: given, expected });
  }
  given.forEach((rotation, i) => checkChoice(rotation, [0, 90, 180, 270], { place, argument: `rotations[${i}]` }));
  return ROTATIONS.filter((rotation) => given.includes(rotation));
}

function checkTll(options: TllOptions, place: string): void {
  checkOptions(options, ["method", "multiplier", "gridSize"], place, "tll");
  const { method = "constant", multiplier = 1, gridSize = 30 } = options;
  checkChoice(method, TLL_METHODS, { place, argument: "tll.method" });
  checkNumber(multiplier, { place, argument: "tll.multiplier", min: 0.01, max: 100 });
  checkInteger(gridSize, { place, argument: "tll.gridSize", min: 3, max: 200 });
}

/** Checks the options once, for any number of fits. The caller refuses unknown keys, as it may have keys of its own. */
export function resolveControls(options: SelectionOptions, place: string): Controls {
  const { criterion = "aic", preselect = true, method = "mle", psi0 = DEFAULT_PSI0, tll = {} } = options;
  checkChoice(criterion, CRITERIA, { place, argument: "criterion" });
  checkBoolean(preselect, { place, argument: "preselect" });
  checkChoice(method, ["mle", "itau"], { place, argument: "method" });
  checkNumber(psi0, { place, argument: "psi0", above: 0, below: 1 });
  checkTll(tll, place);
  const families = toFamilies(options.families ?? "all", method, place);
  const names = families.map(({ name }) => name);
  const ownName = (name: string): string => (names.includes(name) ? name : copulaName(name));
  const { bounds: wanted = {} } = options;
  const bounds = withOwnKeys(wanted, ownName, { place, argument: "bounds" });
  checkOptions(bounds, names, place, "bounds");
  const contenders = families.map((family) => {
    const own = Object.hasOwn(bounds, family.name) ? bounds[family.name]! : {};
    return { family, ranges: toRanges(family.parameters, own, place, `bounds.${family.name}`) };
  });
  return {
    place,
    contenders,
    rotations: toRotations(options.rotations ?? true, place),
    criterion,
    preselect,
    method,
    psi0,
    tll,
  };
}
