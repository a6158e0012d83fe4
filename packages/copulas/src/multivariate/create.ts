import { InputError } from "@quantvine/core";
import { checkChoice, checkInteger, checkNumber, checkOptions } from "@quantvine/core/internal";
import type { MatrixLike } from "@quantvine/math";
import { ownParameters } from "../family/own-parameters.js";
import { copulaName } from "../family/registry.js";
import { familyTau, solveTau } from "../family/tau.js";
import { Copula } from "./copula.js";
import { checkElliptical, FAMILIES, MOST_VARIABLES, PAIRS, rangesOf, toCorrelation } from "./specification.js";
import type { MultivariateFamily, MultivariateFamilyAlias, Specification } from "./specification.js";

/** What {@link copula} makes a copula from. */
export interface CopulaOptions {
  /** The family. For others, or for a different one in each pair, use a vine. */
  family: MultivariateFamily | MultivariateFamilyAlias;
  /** The number of variables. Default: as many as `correlation` or `names` has. */
  dimension?: number;
  /** `theta` for the Archimedean families; `rho`, the correlation of every pair, for Gaussian and Student; and Student's `nu`, or `df`. */
  parameters?: { theta?: number; rho?: number; nu?: number; df?: number };
  /** A correlation matrix, in place of `rho`. */
  correlation?: MatrixLike;
  /** Kendall's τ of every pair, in place of `theta` or `rho`. */
  tau?: number;
  /** A name for each variable. */
  names?: readonly string[];
}

export function toSpecification(options: CopulaOptions, place: string): Specification {
  const { correlation, tau, names } = options;
  const family = copulaName(options.family);
  checkChoice(family, FAMILIES, { place, argument: "family", remedy: "For other families, use bicop() or a vine." });
  if (correlation !== undefined) checkElliptical(family, "correlation", correlation, place);
  const matrix = correlation === undefined ? undefined : toCorrelation(correlation, options.dimension, place);
  const dimension = options.dimension ?? matrix?.length ?? names?.length;
  checkInteger(dimension, { place, argument: "dimension", min: 2, max: MOST_VARIABLES });
  if (
    names !== undefined &&
    !(
      Array.isArray(names) &&
      names.length === dimension &&
      new Set(names.filter((name) => typeof name === "string")).size === dimension
    )
  )
    throw new InputError({
      code: "shape-mismatch",
      place,
      argument: "names",
      value: names,
      expected: `${dimension} different strings`,
    });

  const ranges = rangesOf(family, dimension, matrix !== undefined);
  const own = ownParameters(options.parameters ?? {}, ranges, place, "parameters");
  checkOptions(own, Object.keys(ranges), place, "parameters");
  const given: Record<string, number | undefined> = { ...own };
  if (tau !== undefined) {
    const name = Object.keys(PAIRS[family].parameters)[0]!;
    if (matrix || given[name] !== undefined)
      throw new InputError({
        code: "unused-option",
        place,
        argument: "tau",
        value: tau,
        expected: `left out beside ${matrix ? "correlation" : name}`,
      });
    const range = ranges[name]!;
    const [min, max] = [range.min, range.max].map((end) => Math.round(1e5 * familyTau(PAIRS[family], [end])) / 1e5);
    checkNumber(tau, { place, argument: "tau", min, max });
    given[name] = solveTau(PAIRS[family], [NaN], 0, tau, range).value;
  }
  const parameters = Object.entries(ranges).map(([name, range]) => {
    const value = given[name];
    checkNumber(value, { place, argument: `parameters.${name}`, ...range });
    return [name, value] as const;
  });
  return { family, dimension, names: names && [...names], parameters: Object.fromEntries(parameters), matrix };
}

/**
 * Makes a Gaussian, Student, Clayton, Gumbel, Frank or Joe copula of any dimension.
 * @example
 * copula({ family: "student", correlation: [[1, 0.5], [0.5, 1]], parameters: { nu: 4 } });
 * copula({ family: "clayton", dimension: 5, tau: 0.4 });
 */
export function copula(options: CopulaOptions): Copula {
  checkOptions(options, ["family", "dimension", "parameters", "correlation", "tau", "names"], "copula");
  return new Copula(toSpecification(options, "copula"));
}
