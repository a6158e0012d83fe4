import { InputError } from "@quantvine/core";
import type { Bicop } from "../bicop/bicop.js";
import { compositions, type Factor } from "../bicop/composition.js";
import { indep } from "../families/indep.js";
import type { CopulaFamily, ParameterValues } from "../family/contract.js";
import { defineArrayFamily, inOrder } from "../family/engine.js";
import { engineOf } from "../family/scalar-engine.js";
import type { PairKernel } from "../kernel/kernel.js";
import { BOUNDS } from "./bounds.js";
import { factorOf, withoutDensity } from "./factor.js";
import { product } from "./product.js";
import { integrateSquare } from "./square-integral.js";

/** The name of a way to make one copula of others. */
export type Compositor = "composite1" | "composite2" | "composite3";

interface Recipe {
  readonly parents: number;
  readonly names: readonly string[];
  make(parents: readonly Factor[], values: readonly number[]): Factor;
}

const independence = (): Factor => ({
  kernel: engineOf(indep).kernel([]),
  isSingular: false,
  tails: () => ({ lower: 0, upper: 0, upperLeft: 0, lowerRight: 0 }),
});

export const RECIPES: Readonly<Record<Compositor, Recipe>> = {
  composite1: {
    parents: 1,
    names: ["alpha", "beta"],
    make: ([only], [alpha, beta]) => product(independence(), only!, alpha!, beta!),
  },
  composite2: {
    parents: 2,
    names: ["alpha", "beta"],
    make: ([first, second], [alpha, beta]) => product(first!, second!, alpha!, beta!),
  },
  composite3: {
    parents: 2,
    names: ["alpha", "beta", "kappa", "gamma"],
    make: (parents, values) => RECIPES.composite1.make([RECIPES.composite2.make(parents, values)], values.slice(2)),
  },
};

/** `1 - 4 ∬ C₁ C₂`, which holds for singular copulas too. The factors go along, so that a thin ridge is not missed. */
function tauOf(kernel: PairKernel): number {
  const transposed = kernel.transposed();
  const integrals = integrateSquare((u, v) => {
    const [first, second] = [kernel.h(u, v).p, transposed.h(v, u).p];
    return [first.map((value, i) => value * second[i]!), first, second];
  });
  return 1 - 4 * integrals[0]!;
}

function checkParents(parents: readonly Bicop[], place: string): void {
  const discrete = parents.find(({ varTypes }) => varTypes.includes("d"));
  if (!discrete) return;
  throw new InputError({
    code: "out-of-range",
    place,
    argument: "a parent's varTypes",
    value: discrete.varTypes,
    expected: '["c", "c"]',
    remedy: "Give them to the composite: bicop({ family: composite.definition, parameters, varTypes }).",
  });
}

/** The family of all composites of these parents. Its parameters are the compositing ones. */
export function compositeFamily(name: Compositor, parents: readonly Bicop[]): CopulaFamily {
  checkParents(parents, name);
  const recipe = RECIPES[name];
  const parameters = Object.fromEntries(recipe.names.map((key) => [key, { min: 0, max: 1 }]));
  const factors = parents.map(factorOf);
  const factor = (values: readonly number[]): Factor => recipe.make(factors, values);
  const at = (values: ParameterValues): Factor => factor(inOrder({ parameters }, values));
  const family = defineArrayFamily(
    {
      name,
      parameters,
      tails: "both",
      tau: (values) => tauOf(at(values).kernel),
      tailDependence: (values) => at(values).tails(),
      // The powers of u and v come in pairs, and change places.
      transpose: (values) => Object.fromEntries(recipe.names.map((key, i) => [key, values[recipe.names[i ^ 1]!]!])),
    },
    {
      kernel(values) {
        const { kernel, isSingular } = factor(values);
        return isSingular ? withoutDensity(kernel) : kernel;
      },
      manyPeaks: true,
    },
  );
  const transposed = (): CopulaFamily =>
    compositeFamily(
      name,
      parents.map((parent) => parent.flip()),
    );
  compositions.set(family, { parents, factor, transposed });
  return family;
}

/** The family of a saved composite or Fréchet bound. */
export function restoreFamily(name: string, parents: readonly Bicop[], place: string): CopulaFamily {
  if (Object.hasOwn(BOUNDS, name) && parents.length === 0) return BOUNDS[name as keyof typeof BOUNDS];
  if (Object.hasOwn(RECIPES, name) && RECIPES[name as Compositor].parents === parents.length)
    return compositeFamily(name as Compositor, parents);
  throw new InputError({
    code: "wrong-format",
    place,
    argument: "json.parents",
    value: parents,
    expected: `those of a composite, as many as ${JSON.stringify(name)} takes`,
    got: `${parents.length}`,
    remedy: "Pass what toJSON() or JSON.stringify() made of it.",
  });
}
