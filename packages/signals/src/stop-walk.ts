import type { Lane, RecordBuffer } from "@quantvine/core/internal";
import { refuseAnchor, type BarColumn } from "./bars.js";
import { EntryFill, type FillPrices } from "./entry-fill.js";
import { barHigh, barLow, firstPrice, NO_STOP, PRICE_STOPS, StopRule, touchOf, type DeltaFormat } from "./stop-rule.js";

export const STOP_OPTIONS = ["slStop", "tslStop", "tslThreshold", "tpStop"] as const;

/** One column's stops, read on a signal's row. */
export type StopLanes = Readonly<Record<(typeof STOP_OPTIONS)[number], Lane<Float64Array>>>;

/** How stops are measured. */
export interface StopPlan {
  readonly place: string;
  readonly side: number;
  readonly format: DeltaFormat;
}

/** Starts the stops of a position. */
export function armStops(rule: StopRule, plan: StopPlan, stops: StopLanes, { signal, row, price }: EntryFill): void {
  const { format } = plan;
  const { slStop, tslStop, tslThreshold, tpStop } = stops;
  if (price <= 0 && format === "fraction") refuseAnchor(plan.place, row, price);
  rule.reset(plan.side, price);
  rule.setLoss(slStop.values[signal * slStop.step]!, format);
  rule.setTarget(tpStop.values[signal * tpStop.step]!, format);
  rule.setActivation(tslThreshold.values[signal * tslThreshold.step]!, format);
  rule.setTrail(tslStop.values[signal * tslStop.step]!, format);
}

/** The first row from `from` up to `to` that may hit a stop, or `to`. The trail follows the rows before it. */
function skipQuietBars(rule: StopRule, { open, high, low, close }: BarColumn, from: number, to: number): number {
  const long = rule.side > 0;
  const trails = !Number.isNaN(rule.trail);
  let t = from;
  while (t < to) {
    const loss =
      rule.side * rule.trailing > rule.side * rule.loss || Number.isNaN(rule.loss) ? rule.trailing : rule.loss;
    const floor = touchOf(long ? loss : rule.target, -1);
    const ceiling = touchOf(long ? rule.target : loss, 1);
    const { peak } = rule;
    for (; t < to; t++) {
      const first = firstPrice(open[t]!, close[t]!);
      const highest = barHigh(open[t]!, high[t]!, close[t]!);
      const lowest = barLow(open[t]!, low[t]!, close[t]!);
      if (lowest <= floor || highest >= ceiling || first <= floor || first >= ceiling) return t;
      // A bar that has only its high, or only its low, may lie wholly past the target.
      if (highest <= floor || lowest >= ceiling) return t;
      if (trails && (long ? highest > peak : lowest < peak)) {
        rule.afterBar(highest, lowest);
        t++;
        break;
      }
    }
  }
  return to;
}

/** How a position ended. */
export interface StopHit {
  row: number;
  /** A position in `PRICE_STOPS`. */
  stop: number;
  /** Whether the open was already past the stop. */
  gapped: boolean;
}

/**
 * Follows a position from its fill up to row `to`, and tells whether a stop ends it. If one does, `hit` and
 * `rule.hitPrice` describe it.
 */
export function followPosition(rule: StopRule, bars: BarColumn, fill: EntryFill, to: number, hit: StopHit): boolean {
  const from = fill.liveFrom;
  for (let t = skipQuietBars(rule, bars, from, to); t < to; t = skipQuietBars(rule, bars, t + 1, to)) {
    const open = bars.open[t]!;
    const close = bars.close[t]!;
    const high = barHigh(open, bars.high[t]!, close);
    const low = barLow(open, bars.low[t]!, close);
    const gap = t === fill.row ? NO_STOP : rule.atOpen(open);
    hit.row = t;
    hit.gapped = gap !== NO_STOP;
    hit.stop = gap || rule.inBar(firstPrice(open, close), high, low, open);
    if (hit.stop !== NO_STOP) return true;
    rule.afterBar(high, low);
  }
  return false;
}

export const POSITION_SCHEMA = {
  col: "number",
  signalRow: "number",
  entryRow: "number",
  entryPrice: "number",
  exitRow: "number",
  hitPrice: "number",
  stopType: PRICE_STOPS,
} as const;

/** One column's signals and what they need to become positions. */
export interface StopColumn {
  readonly signals: Uint8Array;
  readonly bars: BarColumn;
  readonly prices: FillPrices;
  readonly stops: StopLanes;
}

/** Adds a record of {@link POSITION_SCHEMA} for each position of one column. */
export function walkColumn(out: RecordBuffer, col: number, column: StopColumn, plan: StopPlan, chain: boolean): void {
  const { signals, bars, prices, stops } = column;
  const rule = new StopRule();
  const hit: StopHit = { row: -1, stop: NO_STOP, gapped: false };
  let fill = new EntryFill(bars, prices);
  let next = new EntryFill(bars, prices);
  let more = next.advance(signals, -1);
  while (more) {
    [fill, next] = [next, fill];
    more = next.advance(signals, fill.signal);
    armStops(rule, plan, stops, fill);
    // Unchained, the next fill takes over from any stop that does not come before it.
    const replaceable = more && !chain;
    const stopped =
      followPosition(rule, bars, fill, replaceable ? next.row + 1 : signals.length, hit) &&
      (!replaceable || next.follows(hit.row, hit.gapped));
    if (stopped) out.push(col, fill.signal, fill.row, fill.price, hit.row, rule.hitPrice, hit.stop);
    else out.push(col, fill.signal, fill.row, fill.price, -1, NaN, NO_STOP);
    if (!chain) continue;
    if (!stopped) return;
    while (more && !next.follows(hit.row, hit.gapped)) more = next.advance(signals, next.signal);
  }
}
