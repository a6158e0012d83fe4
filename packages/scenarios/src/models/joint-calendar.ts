// Assets of different calendars, on the rows that they all have, without the loss of any move.
import { countOf, rowsWhere, type KeptRows } from "@quantvine/core/internal";
import { logReturnsOf, type History } from "./history.js";

const isKnown = (value: number): boolean => !Number.isNaN(value);

/** A history's returns from one joint row to the next. */
export interface JointReturns {
  /** The rows that no asset lacks between its first and its last. */
  readonly rows: KeptRows;
  /** On all the history's rows, and NaN on those that are not joint. */
  readonly returns: readonly Float64Array[];
}

/** @param assets Those whose calendars count. Default: all. */
export function jointReturns(history: History, place: string, assets = [...history.names.keys()]): JointReturns {
  const { names, index, returns, closes } = history;
  const isJoint = new Uint8Array(index.length).fill(1);
  for (const k of assets) {
    const own = (closes ?? returns)[k]!;
    const last = own.findLastIndex(isKnown);
    for (let t = own.findIndex(isKnown); t < last; t++) if (!isKnown(own[t]!)) isJoint[t] = 0;
  }
  const rows = rowsWhere(index.length, (t) => isJoint[t] === 1);
  if (rows.all) return { rows, returns };
  const joint =
    closes?.map((close, k) => logReturnsOf(rows.take(close), names[k]!, place)) ??
    returns.map((column) => rows.takeSums(column));
  return { rows, returns: joint.map((column) => rows.spread(column)) };
}

/**
 * How many values of a series go to one step of the joint calendar, on average.
 * @param steps The rows on which every asset has a joint return.
 */
export function barsPerStep(returns: Float64Array, steps: Int32Array): number {
  return countOf(returns.subarray(steps[0]! + 1, steps.at(-1)! + 1)) / (steps.length - 1);
}
