import { parameterOf, type ByParameter } from "@quantvine/core/internal";
import type { Bicop } from "@quantvine/copulas";
import type { VineModel } from "./model.js";
import { nameOf } from "./variables.js";

/** A number for each parameter of each pair copula, under names such as `rho[A,B]` and `theta[A,C|B]`. */
export function byEdge(vine: VineModel, valuesOf: (copula: Bicop) => ByParameter): ByParameter {
  const named = (variables: readonly number[]): string[] => variables.map((k) => nameOf(vine, k));
  const entries = vine.structure
    .edges()
    .flatMap(({ pair, given, tree, edge }) =>
      Object.entries(valuesOf(vine.pairCopulas[tree]![edge]!)).map(
        ([name, x]) => [parameterOf(name, named(pair), named(given)), x] as const,
      ),
    );
  return Object.freeze(Object.fromEntries(entries));
}

export const vineEstimates = (vine: VineModel): ByParameter => byEdge(vine, (copula) => copula.namedParameters);
