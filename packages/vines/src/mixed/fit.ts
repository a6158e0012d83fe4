import { frame, InputError, isFrame, type Frame } from "@quantvine/core";
import { checkBoolean, checkNumber, checkOptions } from "@quantvine/core/internal";
import { namesOf, SELECTION_OPTIONS, toSample, weightedSum } from "@quantvine/copulas/internal";
import { selectVine } from "../select/fit-vine.js";
import type { FitVineOptions } from "../select/options.js";
import type { VineStructure } from "../structure/structure.js";
import { byVariable, findVariables, nameOf } from "../vine/variables.js";
import type { ByVariable, VariableKey, Variables } from "../vine/variables.js";
import { jointLogPdf } from "./evaluate.js";
import { fitMargin, type MarginChoice } from "./fit-margins.js";
import { place as placeOn } from "./margins.js";
import { FittedMixedVine } from "./mixed-vine.js";
import { structureFor } from "./order.js";
import { refine } from "./refine.js";

/** Options of {@link fitMixedVine}. Those that it shares with {@link fitVine} select the vine. */
export interface FitMixedVineOptions extends Omit<
  FitVineOptions,
  "structure" | "template" | "conditioning" | "weights" | "left" | "varTypes" | "keepData"
> {
  /** The discrete variables; all others are then continuous. Default: counts, and columns of at most ten repeated values. */
  discrete?: readonly VariableKey[];
  /** The margins of some variables. Default: the best family of the variable's kind, by AIC. */
  margins?: ByVariable<MarginChoice>;
  /** The kind of vine, or its very trees. Default: `"rVine"`, or with `keepOrder`, `"cVine"`. */
  structure?: "rVine" | "cVine" | "dVine" | VineStructure;
  /** Whether a C-vine's centres, or a D-vine's path, follow the columns. Default: false, the order is chosen by |τ|. */
  keepOrder?: boolean;
  /** Whether to end by maximising the likelihood over all pair copulas' parameters at once. Default: false. */
  refine?: boolean;
}

export const MIXED_OPTIONS = [
  ...["discrete", "margins", "structure", "keepOrder", "refine"],
  ...SELECTION_OPTIONS,
  ...["treeCriterion", "truncation", "threshold", "engine", "workers", "signal", "onProgress"],
];

/** The complete rows of a user's data. */
export interface Data extends Variables {
  readonly columns: readonly Float64Array[];
}

export function readData(data: Frame, place: string): Data {
  if (!isFrame(data) || data.cols < 2) {
    const expected = "a frame of two or more columns";
    const remedy = "Pass frame({ a: […], b: […] }), with one column of observations for each variable.";
    throw new InputError({ code: "wrong-type", place, argument: "data", value: data, expected, remedy });
  }
  const names = namesOf(data.labels);
  const named = data.columns.map((column, k) => [`data.column(${JSON.stringify(names?.[k] ?? k)})`, column] as const);
  for (const [argument, column] of named) {
    const row = column.findIndex((value) => Math.abs(value) === Infinity);
    const remedy = "Mark missing values with NaN.";
    if (row !== -1) checkNumber(column[row], { place, argument: `${argument}[${row}]`, remedy });
  }
  return { dimension: data.cols, names, columns: toSample(named, { place, least: 10, unit: false }).columns };
}

/** Fits margins and then the vine. A response is made a leaf of every tree. */
export async function fitMixed(
  data: Data,
  options: FitMixedVineOptions,
  response: number | undefined,
  place: string,
): Promise<FittedMixedVine> {
  const { discrete, margins: wanted = {}, structure: kind, keepOrder, refine: refines = false, ...selection } = options;
  const { columns, names } = data;
  checkBoolean(refines, { place, argument: "refine" });
  const listed = discrete === undefined ? undefined : findVariables(discrete, data, { place, argument: "discrete" });
  const choices = byVariable(wanted, data, { place, argument: "margins" }) as Map<number, MarginChoice>;
  const structure = structureFor(columns, { structure: kind, keepOrder }, response, place);
  const fits = columns.map((x, k) =>
    fitMargin({ x, name: nameOf(data, k), choice: choices.get(k), discrete: listed?.includes(k) }, place),
  );
  const margins = fits.map(({ margin }) => margin);
  const variables = margins.map((margin, k) => placeOn(margin, columns[k]!));

  // Below 1, so that an outlier stays the most extreme value; and a left limit stays at or below its value.
  const inside = (p: Float64Array): Float64Array => p.map((value) => Math.min(value, 1 - Number.EPSILON / 2));
  const u = variables.map(({ at }) => inside(at.p));
  const limits = variables.flatMap(({ left }, k) =>
    left ? [[nameOf(data, k), left.p.map((p, i) => Math.min(p, u[k]![i]!))] as const] : [],
  );
  const selected = await selectVine(
    frame(u, { labels: names }),
    {
      ...selection,
      structure,
      varTypes: margins.map((margin) => (margin.discrete ? "d" : "c")),
      left: Object.fromEntries(limits),
      conditioning: response === undefined ? [] : [...columns.keys()].filter((k) => k !== response),
    },
    place,
  );
  const refined = refines ? await refine(selected, variables, selection, place) : undefined;
  const vine = refined?.vine ?? selected;
  const fit = {
    logLik: weightedSum(jointLogPdf(vine.plan, margins, columns), undefined),
    parameterCount: fits.reduce((sum, fit) => sum + fit.parameterCount, vine.parameterCount),
    observations: columns[0]!.length,
    converged: (refined ?? selected).converged,
  };
  return new FittedMixedVine(margins, vine, fit, refined?.errors ?? (() => selected.standardErrors));
}

/**
 * Fits a margin to each column, and a vine to their probabilities. Rows with a NaN are left out.
 * @param data Observations on their own scales, one column for each variable.
 * @throws `InputError` for an infinite value, a constant column, or fewer than ten complete rows.
 * @example
 * const model = await fitMixedVine(frame({ move, spread, trades }), { discrete: ["trades"] });
 * model.simulate(1000, { seed: 1 });
 */
export async function fitMixedVine(data: Frame, options: FitMixedVineOptions = {}): Promise<FittedMixedVine> {
  const place = "fitMixedVine";
  checkOptions(options, MIXED_OPTIONS, place);
  return fitMixed(readData(data, place), options, undefined, place);
}
