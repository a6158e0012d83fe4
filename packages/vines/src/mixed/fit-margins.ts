import { InputError, isQuantvineError, QuantvineError } from "@quantvine/core";
import { findFamily } from "@quantvine/core/internal";
import { distribution, distributions, fitDistribution, isDistribution } from "@quantvine/distributions";
import type { Distribution, FamilyLike, FittedDistribution } from "@quantvine/distributions";
import type { Margin } from "./margins.js";

/** A family to fit, some families to choose from by AIC, or a distribution to use as it is. */
export type MarginChoice = FamilyLike | readonly FamilyLike[] | Distribution<unknown>;

/** A column with at most this many distinct values may be one of categories. */
const FEW = 10;

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

/** A table of shares has one free parameter less than it has values. */
const countOf = (fit: FittedDistribution, x: Float64Array): number =>
  fit.family === "empirical" ? new Set(x).size - 1 : fit.parameterCount;

function automatic(x: Float64Array, declared: boolean | undefined): FittedDistribution {
  const distinct = new Set(x).size;
  const areCounts = x.every(isCount);
  const discrete = declared ?? (areCounts || distinct <= Math.min(FEW, x.length / 5));
  if (!discrete) return fitDistribution(x, { discrete });
  const table = fitDistribution(x, { family: "empirical" });
  if (!areCounts) return table;
  const counts = fitDistribution(x, { discrete });
  // A table rules out every value that it has not seen, so it must win by the stricter criterion, and not by rounding.
  return distinct <= FEW && (distinct - 1) * Math.log(x.length) - 2 * table.logLik < counts.bic - 1e-6 ? table : counts;
}

/** One variable's data, and what the user said of it. */
interface Request {
  readonly x: Float64Array;
  readonly name: string;
  readonly choice: MarginChoice | undefined;
  readonly discrete: boolean | undefined;
}

function estimate({ x, name, choice, discrete }: Request, place: string): FittedDistribution {
  try {
    if (choice === undefined) return automatic(x, discrete);
    if (Array.isArray(choice)) return fitDistribution(x, { families: choice as FamilyLike[] });
    return fitDistribution(x, { family: findFamily(choice as FamilyLike, "distribution", distributions) });
  } catch (cause) {
    if (!isQuantvineError(cause)) throw cause;
    const message = `${place}: no margin could be fitted to the complete rows of ${JSON.stringify(name)}. ${cause.message}`;
    throw new QuantvineError(cause.code, message, { cause });
  }
}

/**
 * An observation at the very end of a continuous margin. Its probability is 0 or 1, which a copula takes for an outlier
 * without equal.
 */
const atEnd = (margin: Margin, x: Float64Array): number | undefined =>
  margin.discrete ? undefined : margin.support.find((end) => x.includes(end));

/** The best of the fitted margins that has room beyond the data, if there is one. */
function withRoom(fit: FittedDistribution, x: Float64Array): { margin: Margin; parameterCount: number } {
  for (const margin of [fit, ...fit.candidates]) {
    const parameterCount = countOf(margin, x);
    if (atEnd(margin, x) === undefined) return { margin, parameterCount };
    if (margin.family !== "uniform" && margin.family !== "triangular") continue;
    // The likeliest ends are the extreme values. One mean gap further out, a uniform's are unbiased.
    const [lower, upper] = margin.support;
    const gap = (upper - lower) / (x.length - 1);
    const wider = { ...margin.parameters, lower: lower - gap, upper: upper + gap };
    return { margin: distribution(margin.family, wider), parameterCount };
  }
  return { margin: fit, parameterCount: countOf(fit, x) };
}

/** A variable's margin, and the number of parameters that were estimated for it. */
export function fitMargin(request: Request, place: string): { margin: Margin; parameterCount: number } {
  const { x, name, choice, discrete } = request;
  const isGiven = isDistribution(choice);
  const { margin, parameterCount } = isGiven
    ? { margin: choice, parameterCount: 0 }
    : withRoom(estimate(request, place), x);
  const problem = { code: "conflict", place, argument: `margins[${JSON.stringify(name)}]`, value: choice };
  if (discrete !== undefined && discrete !== margin.discrete) {
    const expected = `${discrete ? "discrete" : "continuous"}, as the option "discrete" says`;
    throw new InputError({ ...problem, got: String(margin), expected, remedy: "Change one of the two." });
  }
  const row = isGiven ? margin.logPdf(x).findIndex((log) => !Number.isFinite(log)) : -1;
  if (row !== -1) {
    const expected = `a distribution under which the observed ${x[row]} can occur`;
    throw new InputError({ ...problem, got: String(margin), expected, remedy: "Name a family, and it is fitted." });
  }
  const end = atEnd(margin, x);
  if (end === undefined) return { margin, parameterCount };
  throw new InputError({
    ...problem,
    got: String(margin),
    expected: `a distribution that reaches beyond the observed ${end}`,
    remedy:
      'At its very end a copula sees an extreme outlier. Use "kernelDensity", or "empirical" if that value repeats.',
  });
}
