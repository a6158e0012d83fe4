import { isFrame, type Series } from "@quantvine/core";
import { Mask, TimeIndex } from "@quantvine/core/internal";
import type { RandomSignalOptions } from "@quantvine/signals";
import { drawSignals } from "@quantvine/signals/internal";
import { cutOptions } from "./seam/cut.js";

type Signals = Record<"entries" | "exits", Mask | Uint8Array>;

/**
 * Random signals on the rows from `start` on, so that none of `n` entries is lost to a warm-up.
 * @param onPrices Whether each column draws on its priced rows alone.
 */
export function drawFrom(
  close: Series,
  options: RandomSignalOptions,
  start: number,
  onPrices: boolean,
  place: string,
): Signals {
  const index = isFrame(close) ? close.index : new TimeIndex(close.length);
  const end = index.length;
  if (start === 0 || start === end) return drawSignals(close, options, onPrices) as Signals;
  const { close: traded, ...cut } = cutOptions({ close, ...options }, end, { start, end }, place);
  const padded = (flags: Uint8Array): Uint8Array => {
    const all = new Uint8Array(end);
    all.set(flags, start);
    return all;
  };
  const whole = (flags: Mask | Uint8Array): Mask | Uint8Array =>
    flags instanceof Uint8Array ? padded(flags) : new Mask(flags.columns.map(padded), { index, labels: flags.labels });
  const { entries, exits } = drawSignals(traded as Series, { ...options, ...cut }, onPrices) as Signals;
  return { entries: whole(entries), exits: whole(exits) };
}
