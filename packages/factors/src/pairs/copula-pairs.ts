import { InputError, looksAhead, markLookAhead, type ColumnKey, type Frame, type Mask } from "@quantvine/core";
import {
  checkFunction,
  checkNumber,
  checkOptions,
  filledRows,
  Frame as FrameClass,
  Mask as MaskClass,
  rowsWhere,
  type KeptRows,
} from "@quantvine/core/internal";
import { bicop, inCrossTail, mispricingIndices } from "@quantvine/copulas";
import type { CrossTailOptions, FittedBicop, SelectionOptions } from "@quantvine/copulas";
import { resolveControls, SELECTION_OPTIONS } from "@quantvine/copulas/internal";
import type { FamilyLike } from "@quantvine/distributions";
import type { Progress } from "@quantvine/execution";
import { trackProgress } from "@quantvine/execution/internal";
import type { RowRange } from "@quantvine/splitting";
import { listedFlags, missingFlags } from "../absences.js";
import { foldsOf, type CrossValidationOptions } from "../test-rows.js";
import { choosePairs, resolvePairs, type Method, type Model, type Wanted } from "./choose.js";
import { marginFitter } from "./margins.js";
import { checkMeasure, type PairMeasure, type RankedPair } from "./rank-pairs.js";
import { legReturns, PairSample, universeCloses } from "./returns.js";

/** Options of {@link copulaPairs}. `families` defaults to Student, Clayton, Gumbel, Frank and Joe. */
export interface CopulaPairsOptions extends CrossValidationOptions, SelectionOptions {
  /** How many pairs to choose anew on each training set, or the pairs themselves. No symbol is in two. Default: 1. */
  pairs?: number | readonly (readonly [ColumnKey, ColumnKey])[];
  /** What ranks the candidates. Default: `"kendallTau"`. */
  rankBy?: PairMeasure;
  /** The distribution of each symbol's returns. Default: `"empirical"`, which is their ranks. */
  margins?: FamilyLike;
  /** Multiplies the accumulated mispricing before it is clipped. Default: 1. */
  scoreScale?: number;
  /** Lets positions open only on rows in the copula's cross tails: `true`, or what defines them. Default: false. */
  crossTail?: boolean | CrossTailOptions;
  /** Stops the work before the next training set. */
  signal?: AbortSignal;
  /** Called at the start and after each training set. */
  onProgress?: (progress: Progress) => void;
}

/** A pair as it was on one training set. */
export interface FittedPair extends RankedPair {
  /** The copula that was selected. */
  copula: FittedBicop;
}

/** One unbroken run of test rows, from `start` up to `end`. */
export interface PairsWindow extends RowRange {
  /** The number of the split whose training rows were used. */
  readonly split: number;
  /** The pairs, in the order in which they were chosen. There may be fewer than were asked for. */
  readonly pairs: readonly FittedPair[];
  /** The pairs that could not be fitted. */
  readonly skipped: readonly { first: string; second: string; reason: string }[];
}

/** The result of {@link copulaPairs}. Frames have the columns of the closes, and NaN where a symbol is in no pair. */
export interface CopulaPairs {
  /** `P(own return ≤ what it was | the partner's return)`. NaN where either is missing. */
  readonly mispricing: Frame;
  /** `scoreScale × Σ(½ - mispricing)` since the window began, clipped to [-1, 1]. High means cheap. NaN where either has no price. */
  readonly scores: Frame;
  /** The position of the column of each symbol's partner. */
  readonly partners: Frame;
  /** The rows on which a position may open: both returns are known and, with `crossTail`, lie in a cross tail. */
  readonly tradable: Mask;
  /** Each symbol's bars, among the rows that the splits count: those on which some pair has both prices. */
  readonly priced?: Mask;
  /** What was fitted for each run of test rows, in order of time. */
  readonly windows: readonly PairsWindow[];
}

const place = "copulaPairs";
const OWN_OPTIONS = [
  "splits",
  "minPeriods",
  "pairs",
  "rankBy",
  "margins",
  "scoreScale",
  "crossTail",
  "signal",
  "onProgress",
];
export const DEFAULT_FAMILIES = ["student", "clayton", "gumbel", "frank", "joe"];
/** The fewest rows that a copula is fitted to. */
const LEAST_ROWS = 10;

type Tables = Record<"mispricing" | "scores" | "partners", Float64Array[]> & { tradable: Uint8Array[] };

/** The rows on which some pair that could be wanted has both prices. */
function pairedRows(closes: readonly Float64Array[], wanted: Wanted): KeptRows {
  const countAt = (t: number): number => closes.reduce((count, close) => count + Number(!Number.isNaN(close[t])), 0);
  if (typeof wanted === "number") return rowsWhere(closes[0]!.length, (t) => countAt(t) > 1);
  return filledRows(wanted.map(([first, second]) => closes[first]!.map((price, t) => price + closes[second]![t]!)));
}

function emptyTables(closes: readonly Float64Array[]): Tables {
  const blank = (): Float64Array[] => closes.map(({ length }) => new Float64Array(length).fill(NaN));
  const tradable = closes.map(({ length }) => new Uint8Array(length));
  return { mispricing: blank(), scores: blank(), partners: blank(), tradable };
}

function onAllRows(tables: Tables, rows: KeptRows, close: Frame): Pick<CopulaPairs, keyof Tables> {
  const spread = <A extends Float64Array | Uint8Array>(columns: A[]): A[] =>
    columns.map((column) => rows.spread(column));
  return {
    mispricing: new FrameClass(spread(tables.mispricing), close),
    scores: new FrameClass(spread(tables.scores), close),
    partners: new FrameClass(spread(tables.partners), close),
    tradable: new MaskClass(spread(tables.tradable), close),
  };
}

function scoreRange(
  tables: Tables,
  { first, second, margins, copula }: Model,
  closes: readonly Float64Array[],
  { start, end }: RowRange,
  { scoreScale, tails }: { scoreScale: number; tails: CrossTailOptions | undefined },
): void {
  const [a, b] = [closes[first]!, closes[second]!];
  const u = margins[0](legReturns(a, b, [{ start, end }]));
  const v = margins[1](legReturns(b, a, [{ start, end }]));
  const indices = mispricingIndices(copula, u, v);
  const tradable = tails
    ? inCrossTail(copula, u, v, tails)
    : indices.first.map((index) => Number(!Number.isNaN(index)));
  const legs = [
    [first, second, indices.first],
    [second, first, indices.second],
  ] as const;
  for (const [col, partner, mispricing] of legs) {
    tables.mispricing[col]!.set(mispricing, start);
    tables.partners[col]!.fill(partner, start, end);
    tables.tradable[col]!.set(tradable, start);
    const scores = tables.scores[col]!;
    for (let t = start, sum = 0; t < end; t++) {
      if (!Number.isNaN(mispricing[t - start])) sum += 0.5 - mispricing[t - start]!;
      if (!Number.isNaN(a[t]! + b[t]!)) scores[t] = Math.max(-1, Math.min(1, scoreScale * sum));
    }
  }
}

/** Every option is checked here, since data that has no pair to fit would never reach it. */
function resolveMethod(close: Frame, options: CopulaPairsOptions): Method {
  const { pairs = 1, rankBy = "kendallTau", margins = "empirical", families = DEFAULT_FAMILIES } = options;
  checkMeasure(rankBy, place);
  const given = Object.entries(options).filter(([name]) => SELECTION_OPTIONS.includes(name));
  const selection = { ...Object.fromEntries(given), families };
  resolveControls(selection, place);
  return { wanted: resolvePairs(pairs, close, place), rankBy, selection, fitMargin: marginFitter(margins) };
}

function resolveTails(crossTail: boolean | CrossTailOptions): CrossTailOptions | undefined {
  if (crossTail === false) return undefined;
  if (crossTail === true) return {};
  checkOptions(crossTail, Object.keys(crossTail ?? {}), place, "crossTail");
  inCrossTail(bicop({ family: "indep" }), [0.5], [0.5], crossTail);
  return crossTail;
}

/**
 * Scores pairs of symbols by how far they have drifted apart. On each split's training rows it ranks the pairs, fits
 * each symbol's returns and selects a copula; on the test rows it accumulates the mispricing indices, from 0.
 *
 * With the default splits, row `t` never depends on a later row. If a split trains on later rows than it tests, the
 * results carry the look-ahead mark. A pair steps over the rows on which either symbol has no price.
 * @example
 * const pairs = copulaPairs(data.close, { pairs: 3, crossTail: true });
 * fromOrders({ data, size: pairWeights(pairs), sizeType: "targetPercent", cashSharing: true });
 */
export function copulaPairs(close: Frame, options: CopulaPairsOptions = {}): CopulaPairs {
  checkOptions(options, [...OWN_OPTIONS, ...SELECTION_OPTIONS], place);
  const allCloses = universeCloses(close, place);
  const { scoreScale = 1, crossTail = false, signal, onProgress } = options;
  checkNumber(scoreScale, { place, argument: "scoreScale", above: 0 });
  if (onProgress !== undefined) checkFunction(onProgress, { place, argument: "onProgress" });
  const method = resolveMethod(close, options);
  const scoring = { scoreScale, tails: resolveTails(crossTail) };
  const rows = pairedRows(allCloses, method.wanted);
  const { folds, causal, partlyShared } = foldsOf(rows, { index: close.index, options, least: LEAST_ROWS, place });
  if (partlyShared) {
    throw new InputError({
      code: "bad-splits",
      place,
      argument: "splits",
      value: options.splits,
      expected: "of test sets that do not overlap in part",
      got: "some that do",
      remedy: "Mispricing accumulates from the start of each: use splits: { train, test }.",
    });
  }

  const closes = allCloses.map((column) => rows.take(column));
  const listings = closes.map(listedFlags);
  const tables = emptyTables(closes);
  const { names } = close;
  const named = ({ first, second }: { first: number; second: number }): { first: string; second: string } => ({
    first: names[first]!,
    second: names[second]!,
  });
  const windows: PairsWindow[] = [];
  const report = trackProgress(folds.length, onProgress);
  for (const { split, train, test, needed } of folds) {
    signal?.throwIfAborted();
    const listed = [...closes.keys()].filter((col) => listings[col]![train.at(-1)!.end - 1]);
    const choice = choosePairs(new PairSample(closes, train), listed, needed, method);
    const skipped = choice.skipped.map((pair) => ({ ...pair, ...named(pair) }));
    const pairs = choice.models.map((model) => {
      const { dependence, observations, copula } = model;
      return { ...named(model), dependence, observations, copula };
    });
    for (const range of test) {
      for (const model of choice.models) scoreRange(tables, model, closes, range, scoring);
      windows.push({ split, start: rows.rowAt(range.start), end: rows.rowAt(range.end - 1) + 1, pairs, skipped });
    }
    report(1, true);
  }
  const results = onAllRows(tables, rows, close);
  if (!causal || looksAhead(close)) Object.values(results).forEach(markLookAhead);
  const priced = closes.map((column) => rows.spread(missingFlags(column).map((flag) => 1 - flag)));
  return { ...results, priced: new MaskClass(priced, close), windows: windows.sort((a, b) => a.start - b.start) };
}
