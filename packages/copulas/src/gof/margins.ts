import { InputError, isQuantvineError, QuantvineError } from "@quantvine/core";
import { checkChoice, ownFamilyName } from "@quantvine/core/internal";
import { distributions, fitDistribution } from "@quantvine/distributions";
import type { Distribution, DistributionFamily } from "@quantvine/distributions";
import { Uniforms } from "../kernel/uniforms.js";
import { sortedRows } from "../ranks/order.js";
import { scaledRanks } from "../ranks/ranks.js";
import { checkUnit } from "../sample.js";
import { sumOfSquaredGaps } from "./uniformity.js";

/** How a column gets to the copula scale: by its ranks, as it is, or through a fitted continuous distribution. */
export type TestMargin = "ranks" | "known" | (string & {}) | DistributionFamily;

/** A column's sorted pseudo-observations, or its fitted distribution; or nothing had to be estimated. */
export type Margin = Float64Array | Distribution | "known";

const place = "goodnessOfFit";

/** One choice for each column, with the families looked up. */
export function toMarginChoices(given: unknown, dimension: number): ("ranks" | "known" | DistributionFamily)[] {
  const site = { place, argument: "margins", value: given };
  const list = (Array.isArray(given) ? given : Array.from({ length: dimension }, () => given)) as TestMargin[];
  if (list.length !== dimension)
    throw new InputError({ ...site, code: "shape-mismatch", expected: `one choice, or a list of ${dimension}` });
  return list.map((choice) => {
    if (choice === "ranks" || choice === "known") return choice as "ranks" | "known";
    const own = ownFamilyName(choice, "distribution", distributions);
    if (typeof own === "string") checkChoice(own, ["ranks", "known", ...distributions.names()], site);
    const family = distributions.get(own);
    if ((family.type ?? "continuous") === "continuous") return family;
    const remedy = 'Use "ranks", under which the bootstrap keeps the ties of the data.';
    throw new InputError({ ...site, code: "out-of-range", value: family.name, expected: "continuous", remedy });
  });
}

/** Ranks vary less than true uniforms, so a bootstrap that took them for those would pass almost any copula. */
function refuseRanks(values: Float64Array, argument: string): void {
  // For true uniforms this sum is about 1/6, and the chance that it is so small is below 1e-9.
  if (sumOfSquaredGaps(values, scaledRanks(values)) > 0.002) return;
  throw new InputError({
    code: "conflicting-options",
    place,
    argument,
    value: values,
    expected: 'values of a known cdf for margins: "known"',
    got: "pseudo-observations",
    remedy: 'Use margins: "ranks", or the p-values would be far too large.',
  });
}

function through(distribution: Distribution, x: Float64Array): Uniforms {
  return Uniforms.observed({ p: distribution.cdf(x), q: distribution.survival(x) });
}

/** A column of the data on the copula scale, and what it took to get it there. */
export function estimateMargin(
  x: Float64Array,
  choice: "ranks" | "known" | DistributionFamily,
  argument: string,
): { margin: Margin; u: Uniforms } {
  if (choice === "ranks") {
    const ranks = scaledRanks(x);
    return { margin: ranks.toSorted(), u: Uniforms.of(ranks) };
  }
  if (choice === "known") {
    checkUnit(x, place, argument);
    refuseRanks(x, argument);
    return { margin: choice, u: Uniforms.observed(x) };
  }
  try {
    const margin = fitDistribution(x, { family: choice });
    return { margin, u: through(margin, x) };
  } catch (cause) {
    if (!isQuantvineError(cause)) throw cause;
    const message = `${place}: the margin "${choice.name}" does not suit the complete rows of ${argument}. ${cause.message}`;
    throw new QuantvineError(cause.code, message, { cause });
  }
}

/** Puts a column drawn from the copula through what the data went through. Ranks get the data's ties (Kojadinovic, 2017). */
export function imitateMargin(margin: Margin, drawn: Uniforms): Uniforms {
  if (margin === "known") return drawn;
  if (ArrayBuffer.isView(margin)) {
    const order = sortedRows(drawn.p);
    const ranks = new Float64Array(drawn.length);
    for (let i = 0; i < order.length; i++) ranks[order[i]!] = margin[i]!;
    return Uniforms.of(ranks);
  }
  const x = margin.quantile(Uniforms.of(drawn, Number.EPSILON / 2).p);
  return through(fitDistribution(x, { family: margin.definition }), x);
}
