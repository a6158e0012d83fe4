import { InputError, multiply, type ColumnKey } from "@quantvine/core";
import { Frame, inheritLookAhead, Mask, shareResults } from "@quantvine/core/internal";
import type { Criterion, SelectionOptions } from "@quantvine/copulas";
import type { UniverseStrategy } from "@quantvine/research";
import { copulaPairs, DEFAULT_FAMILIES, type CopulaPairsOptions } from "../pairs/copula-pairs.js";
import type { PairMeasure } from "../pairs/rank-pairs.js";
import { bookOf, DEFAULT_EXPOSURE, weightsOf, type PairBook, type PairWeightsOptions } from "../rules/pair-weights.js";
import {
  AUTO,
  exitsInsideEntries,
  orBeforeFirstTest,
  OWN_SIDES,
  RULE_PARAMS,
  SPLIT_PARAMS,
  splitsOf,
  thresholdsOf,
} from "./params.js";
import type { RuleParams, SplitParams } from "./params.js";

interface PairsParams extends SplitParams, RuleParams, Required<Pick<PairWeightsOptions, "rule" | "exposure">> {
  pairs: number;
  /** With `second`, one pair in place of those that are chosen. */
  first: ColumnKey;
  second: ColumnKey;
  rankBy: PairMeasure;
  margins: string;
  /** Names joined by `+`, or a set such as `"parametric"`. */
  families: string;
  criterion: Criterion;
  scoreScale: number;
  crossTail: boolean | "quantile" | "triangle";
}

const name = "copula-pairs";

function pairsOf({ pairs, first, second }: PairsParams): CopulaPairsOptions["pairs"] {
  if (first === AUTO && second === AUTO) return pairs;
  if (first !== AUTO && second !== AUTO && pairs === 1) return [[first, second]];
  throw new InputError({
    code: "conflicting-options",
    place: name,
    argument: "first, second and pairs",
    value: [first, second, pairs],
    expected: "either both symbols of one pair, or a number of pairs to choose",
  });
}

function familiesOf(families: unknown): SelectionOptions["families"] {
  const isList = typeof families !== "string" || ["all", "parametric", "oneParameter"].includes(families);
  return isList ? (families as SelectionOptions["families"]) : families.split("+");
}

/** The fits are shared among the combinations of a sweep that differ only in how they trade. Its cache holds arrays. */
function sharedBook(close: Frame, options: CopulaPairsOptions): PairBook {
  const fit = (): Float64Array[] => {
    const { scores, tradable, priced, windows } = bookOf(copulaPairs(close, options));
    const listed = windows.flatMap(({ start, end, pairs }) => [start, end, pairs.length, ...pairs.flat()]);
    const masks = [...tradable.columns, ...priced!.columns].map((flags) => new Float64Array(flags));
    return [Float64Array.from(listed), ...scores.columns, ...masks];
  };
  const isNamed =
    typeof options.margins === "string" && [options.families].flat().every((item) => typeof item === "string");
  const [listed, ...columns] = isNamed ? shareResults(`${name} ${JSON.stringify(options)}`, close.columns, fit) : fit();
  const windows: PairBook["windows"][number][] = [];
  for (let at = 0; at < listed!.length;) {
    const [start, end, count] = [listed![at++]!, listed![at++]!, listed![at++]!];
    windows.push({ start, end, pairs: Array.from({ length: count }, () => [listed![at++]!, listed![at++]!] as const) });
  }
  const flags = columns.slice(close.cols).map((column) => new Uint8Array(column));
  const [tradable, priced] = [new Mask(flags.slice(0, close.cols), close), new Mask(flags.slice(close.cols), close)];
  return { scores: new Frame(columns.slice(0, close.cols), close), tradable, priced, windows };
}

export const pairsStrategy: UniverseStrategy<PairsParams> = {
  name,
  description:
    "Buys the cheap leg and sells the dear leg of the most dependent pairs, by a copula's mispricing indices.",
  scope: "universe",
  params: {
    ...SPLIT_PARAMS,
    pairs: 1,
    first: AUTO,
    second: AUTO,
    rankBy: "kendallTau",
    margins: "empirical",
    families: DEFAULT_FAMILIES.join("+"),
    criterion: "aic",
    scoreScale: 1,
    crossTail: false,
    rule: "spread",
    ...RULE_PARAMS,
    exposure: DEFAULT_EXPOSURE,
  },
  grid: { rule: ["spread", "twinSpread"], longEntry: [0.3, 0.5, 0.7, 0.9] },
  where: (params) => exitsInsideEntries(params),
  signals({ close }, params) {
    const { rankBy, margins, criterion, scoreScale, crossTail, rule, exposure } = params;
    const options: CopulaPairsOptions = {
      ...splitsOf(params),
      ...{ rankBy, margins, criterion, scoreScale },
      pairs: pairsOf(params),
      families: familiesOf(params.families),
      crossTail: typeof crossTail === "string" ? { method: crossTail } : crossTail,
    };
    const weights = orBeforeFirstTest(
      () => weightsOf(sharedBook(close, options), { ...thresholdsOf(params), rule, exposure }, name),
      () => multiply(close, NaN),
    );
    return { weights: inheritLookAhead(weights, close), ...OWN_SIDES };
  },
};
