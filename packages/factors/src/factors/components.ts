// Turns a factor's kernel for one column into labelled results.
import { markLookAhead, type Frame as FrameType } from "@quantvine/core";
import {
  Frame,
  inheritLookAhead,
  KeptRows,
  NO_LABEL,
  rowsWhere,
  shareResult,
  type Broadcast,
} from "@quantvine/core/internal";
import { completeRows } from "@quantvine/indicators/internal";
import { absencesOf, noteBars } from "../absences.js";
import type { Horizon, LongTerm } from "./horizon.js";

/** A factor with its inputs and options, all checked. */
export interface Factor<Name extends string> {
  readonly shape: Broadcast;
  readonly horizon: Horizon;
  /** Every option that the result depends on, beside those of the horizon. */
  readonly terms: object;
  readonly names: readonly Name[];
  inputs(col: number): Float64Array[];
  /** Each component, and `score`, as new arrays. No input has a missing value. */
  kernel(longTerm: LongTerm, ...inputs: Float64Array[]): Record<Name | "score", Float64Array>;
}

type Result = FrameType | Float64Array;

/** One symbol's part of a factor. */
interface Column<Name extends string> {
  readonly inputs: Float64Array[];
  readonly bars: KeptRows;
  readonly causal: boolean;
  /** The kernel's results, on the symbol's own bars. */
  compute(): Record<Name | "score", Float64Array>;
}

function columnOf<Name extends string>(factor: Factor<Name>, col: number): Column<Name> {
  const inputs = factor.inputs(col);
  const bars = completeRows(inputs);
  const longTerm = factor.horizon.over(bars);
  const compute = (): Record<Name | "score", Float64Array> =>
    factor.kernel(longTerm, ...inputs.map((values) => bars.take(values)));
  return { inputs, bars, causal: longTerm.causal, compute };
}

function marked(values: Float64Array, { bars, causal }: Column<string>): Float64Array {
  return noteBars(causal ? values : markLookAhead(values), bars);
}

export function scoresOf(factor: Factor<string>): Result {
  const { shape, horizon, terms } = factor;
  const key = horizon.key && `${shape.place} ${horizon.key} ${JSON.stringify(terms)}`;
  return shape.mapToNumbers((col) => {
    const column = columnOf(factor, col);
    const score = (): Float64Array => column.bars.spread(column.compute().score!);
    return marked(key ? shareResult(key, column.inputs, score) : score(), column);
  });
}

/** Components are NaN wherever the score is, so that none shows a row that was not scored. */
export function componentsOf<Name extends string>(factor: Factor<Name>): Record<Name | "score", Result> {
  const { shape, names } = factor;
  const columns = shape.labels.map((_, col) => columnOf(factor, col));
  const parts = columns.map((column) => column.compute());
  for (const part of parts) {
    const { score } = part;
    for (const name of names) {
      const values = part[name];
      for (let t = 0; t < score.length; t++) if (Number.isNaN(score[t])) values[t] = NaN;
    }
  }
  const entries = [...names, "score" as const].map((name) => [
    name,
    shape.mapToNumbers((col) => marked(columns[col]!.bars.spread(parts[col]![name]), columns[col]!)),
  ]);
  return Object.fromEntries(entries) as Record<Name | "score", Result>;
}

/** The rows on which every symbol has a bar. Where the average is NaN on another, the symbols that make it may be away. */
function rowsOfAll({ columns, rows }: FrameType): KeptRows {
  const absences = columns.map(absencesOf).filter((absent) => absent !== undefined);
  return absences.length === 0 ? new KeptRows(rows) : rowsWhere(rows, (t) => absences.every((absent) => !absent[t]));
}

/** The mean of each row's values that are not NaN. */
export function meanAcross(columns: readonly Float64Array[], rows = columns[0]!.length): Float64Array {
  const [sums, counts] = [new Float64Array(rows), new Float64Array(rows)];
  for (const column of columns) {
    for (let t = 0; t < rows; t++) {
      if (Number.isNaN(column[t])) continue;
      sums[t]! += column[t]!;
      counts[t]!++;
    }
  }
  for (let t = 0; t < rows; t++) sums[t]! /= counts[t]!;
  return sums;
}

/** The mean of each row's scores, as one column. */
export function averaged(scores: Result): Result {
  if (scores instanceof Float64Array) return scores;
  const means = noteBars(meanAcross(scores.columns, scores.rows), rowsOfAll(scores));
  return inheritLookAhead(new Frame([means], { index: scores.index, labels: [NO_LABEL] }), scores);
}
