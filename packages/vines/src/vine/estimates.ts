import { parameterOf, type ByParameter } from "@quantvine/core/internal";
import type { Bicop } from "@quantvine/copulas";
import { nameOf } from "./variables.js";
import type { Vine } from "./vine.js";

/** A number for each parameter of each pair copula, under names such as `rho[A,B]` and `theta[A,C|B]`. */
export function byEdge(vine: Vine, valuesOf: (copula: Bicop) => ByParameter): ByParameter {
  const named = (variables: readonly number[]): string[] => variables.map((k) => nameOf(vine, k));
  const entries = vine
    .edges()
    .flatMap(({ pair, given, copula }) =>
      Object.entries(valuesOf(copula)).map(([name, x]) => [parameterOf(name, named(pair), named(given)), x] as const),
    );
  return Object.freeze(Object.fromEntries(entries));
}

export const vineEstimates = (vine: Vine): ByParameter => byEdge(vine, (copula) => copula.namedParameters);
