import type { FlagOperand, Series } from "@quantvine/core";
import { checkChoice } from "@quantvine/core/internal";
import type { Bars, Exactly, StopOptions } from "@quantvine/signals";
import {
  armStops,
  deadlines,
  EntryFill,
  followPosition,
  NO_STOP,
  resolveStops,
  StopRule,
} from "@quantvine/signals/internal";
import { TAKE_PROFIT, type StopColumn, type StopHit, type StopPlan } from "@quantvine/signals/internal";
import { generateAll, type LabelsLike, type ListOptions, type OneOrList } from "./generate.js";

/** Options of {@link tripleBarrierLabels}. A stop that is left out is no barrier. */
export interface TripleBarrierOptions extends Omit<StopOptions, "tslStop" | "tslThreshold">, ListOptions {
  /** The time barrier: how many bars the stops are live for, or a time such as `"5 days"`, which is at least one bar. */
  window: OneOrList<number | string>;
  /** The rows to label. Default: all. */
  entries?: FlagOperand;
  /** The label at the time barrier: 0, the default, or the sign of the return. */
  uponTimeout?: "zero" | "sign";
  /** Lists of stops that give a labelled column each. */
  grid?: { slStop?: ArrayLike<number>; tpStop?: ArrayLike<number> };
}

/** What {@link tripleBarrierLabels} gives. All three are NaN on the same rows. */
export interface TripleBarrierLabels<Numbers> {
  /** 1 for the take profit, -1 for the stop loss, and 0 for the time barrier. */
  labels: Numbers;
  /** The position's gain from its fill to its exit, as a fraction of the fill's size. */
  returns: Numbers;
  /** The last row that each label depends on, for purging training rows that overlap a test set. */
  endRows: Numbers;
}

function labelColumn(
  { signals, bars, prices, stops }: StopColumn,
  plan: StopPlan,
  lastRow: (row: number) => number,
  bySign: boolean,
): TripleBarrierLabels<Float64Array> {
  const rows = signals.length;
  const labels = new Float64Array(rows).fill(NaN);
  const [returns, endRows] = [labels.slice(), labels.slice()];
  const rule = new StopRule();
  const fill = new EntryFill(bars, prices);
  const hit: StopHit = { row: -1, stop: NO_STOP, gapped: false };
  const hasStops = ({ slStop, tpStop }: typeof stops, t: number): boolean =>
    !(slStop.step === 1 && Number.isNaN(slStop.values[t]!)) && !(tpStop.step === 1 && Number.isNaN(tpStop.values[t]!));
  for (let t = 0; t < rows; t++) {
    if (!signals[t] || Number.isNaN(bars.close[t]!) || !hasStops(stops, t) || !fill.locate(t)) continue;
    const from = fill.liveFrom;
    let last = Math.max(lastRow(Math.max(from - 1, t)), from);
    while (last < rows && Number.isNaN(bars.close[last]!)) last++;
    armStops(rule, plan, stops, fill);
    const stopped = followPosition(rule, bars, fill, Math.min(last + 1, rows), hit);
    if (!stopped && last >= rows) continue;
    const exit = stopped ? rule.hitPrice : bars.close[last]!;
    const gain = plan.side > 0 ? exit - fill.price : fill.price - exit;
    returns[t] = gain / Math.abs(fill.price);
    labels[t] = stopped ? (hit.stop === TAKE_PROFIT ? 1 : -1) : bySign ? Math.sign(gain) : 0;
    endRows[t] = stopped ? hit.row : last;
  }
  return { labels, returns, endRows };
}

/**
 * Labels each row by how a position signalled on it would end: at its take profit, its stop loss or a time limit. Fills
 * and stops follow the simulator's rule, as in `stopExits`, and positions may overlap. **It looks ahead**, and is marked
 * so. See López de Prado, Advances in Financial Machine Learning (2018), chapter 3.
 *
 * The time barrier exits at the close, or at the next one if that is missing. A row is NaN if it has no close or no fill, if a stop
 * given by row is NaN there, or if the data ends before any barrier is reached.
 * @param prices Closes, loaded data, or `{ open, high, low, close }`.
 * @example const { labels, endRows } = tripleBarrierLabels(data, { window: 10, slStop: 0.02, tpStop: 0.04 });
 */
export function tripleBarrierLabels<P extends Series | Bars, O extends TripleBarrierOptions>(
  prices: P,
  options: Exactly<O, TripleBarrierOptions>,
): TripleBarrierLabels<LabelsLike<P, O, "slStop" | "tpStop" | "price" | "entries">>;
export function tripleBarrierLabels(prices: unknown, options: TripleBarrierOptions): TripleBarrierLabels<unknown> {
  const place = "tripleBarrierLabels";
  const others = ["entries", "uponTimeout", "price", "direction", "deltaFormat"];
  const output = generateAll({ place, params: ["window"], operands: ["slStop", "tpStop"], others }, options, (set) => {
    const { window, entries = true, uponTimeout = "zero" } = set;
    checkChoice(uponTimeout, ["zero", "sign"], { place, argument: "uponTimeout" });
    const { shape, plan, column } = resolveStops(place, entries, prices, set);
    const lastRow = deadlines(window, shape.index, { place, argument: "window" });
    return { shape, column: (col) => labelColumn(column(col), plan, lastRow, uponTimeout === "sign") };
  });
  return {
    labels: output(({ labels }) => labels),
    returns: output(({ returns }) => returns),
    endRows: output(({ endRows }) => endRows),
  };
}
