// The splits and dividends that a symbol's closes are known not to allow for.
import { actionsByPeriod, TimeIndex, type CorporateAction } from "@quantvine/core/internal";
import type { Bars } from "./bars.js";
import { normalise } from "./field-names.js";
import { isRatio, ratioSteps } from "./ratio-steps.js";

const DIVIDEND = /^(?:(?:ex|cash)?dividends?(?:amount)?|divcash|divamt)$/;
const SPLIT = /^(?:stock)?splits?(?:ratio|factor|coefficient)?$/;

function fieldLike({ fields }: Bars, heading: RegExp): Float64Array | undefined {
  return [...fields].find(([name]) => heading.test(normalise(name)))?.[1];
}

/** The adjusted close, if it has any value. */
export function adjustedCloseOf({ fields }: Bars): Float64Array | undefined {
  const adjusted = fields.get("adjClose");
  return adjusted?.some((value) => !Number.isNaN(value)) ? adjusted : undefined;
}

/** Whether the closes fall by the ratio of each split that is too large to be taken for a day's move. */
function showsSplits(close: Float64Array, splits: Float64Array): boolean {
  let [shown, before] = [false, NaN];
  for (let row = 0; row < close.length; row++) {
    if (!(close[row]! > 0)) continue;
    const size = isRatio(splits[row]!) ? Math.log(splits[row]!) : 0;
    if (Math.abs(size) > 0.3 && before > 0) {
      if (Math.abs(Math.log(close[row]! / before) + size) > Math.abs(size) / 2) return false;
      shown = true;
    }
    before = close[row]!;
  }
  return shown;
}

/** Columns of dividends and splits also stand beside adjusted prices, so they count only if the closes are known to be raw. */
function listedActions(bars: Bars): CorporateAction[] {
  const { times, adjustment } = bars;
  const close = bars.fields.get("close")!;
  const [dividends, listed] = [fieldLike(bars, DIVIDEND), fieldLike(bars, SPLIT)];
  const isRaw = adjustment === "none" || (adjustment === "unknown" && listed && showsSplits(close, listed));
  const splits = isRaw ? listed : undefined;
  if (!(isRaw || adjustment === "splits") || !(dividends ?? splits)) return [];
  const actions: CorporateAction[] = [];
  let [paid, ratio] = [0, 1];
  for (let row = 0; row < close.length; row++) {
    if (dividends && dividends[row]! > 0) paid += dividends[row]!;
    if (splits && isRatio(splits[row]!)) ratio *= splits[row]!;
    if (!(close[row]! > 0) || (paid === 0 && ratio === 1)) continue;
    actions.push({ time: times[row]!, factor: ratio * (1 + paid / close[row]!) });
    [paid, ratio] = [0, 1];
  }
  return actions;
}

/** Those that the bars carry, or else those that their fields show. */
export function actionsOf(bars: Bars): readonly CorporateAction[] {
  if (bars.adjustment === "full") return [];
  if (bars.actions) return bars.actions;
  const adjusted = adjustedCloseOf(bars);
  return adjusted ? ratioSteps(bars.times, bars.fields.get("close")!, adjusted) : listedActions(bars);
}

/**
 * Puts each action on the first close at or after its time, and merges those that meet there. One that no earlier close
 * precedes changes no return, and is left out.
 */
export function actionsOnRows(
  actions: readonly CorporateAction[],
  times: Float64Array,
  close: Float64Array,
): CorporateAction[] {
  if (actions.length === 0) return [];
  const [index, first] = [new TimeIndex(times), close.findIndex((price) => !Number.isNaN(price))];
  const factors = new Map<number, number>();
  let row = 0;
  for (const { time, factor } of actions) {
    row = Math.max(row, index.rowAtOrAfter(time));
    while (Number.isNaN(close[row])) row++;
    if (row > first && row < times.length) factors.set(row, (factors.get(row) ?? 1) * factor);
  }
  return Array.from(factors, ([at, factor]) => ({ time: times[at]!, factor }));
}

/** Longer bars, with each action of the shorter ones at the start of the period that holds it. */
export function withActionsByPeriod(bars: Bars): Bars {
  return { ...bars, actions: bars.actions && actionsByPeriod(bars.actions, bars.times) };
}
