import type { PriceBasis } from "@quantvine/core/internal";
import { barHigh, barLow, firstPrice } from "@quantvine/signals/internal";

/** One column's checked prices. A series that was not given is undefined. */
export interface Market {
  readonly open: Float64Array | undefined;
  readonly high: Float64Array | undefined;
  readonly low: Float64Array | undefined;
  readonly close: Float64Array;
  /** The latest known price at each close: the closes themselves, when they have no gaps. */
  readonly mark: Float64Array;
  /** What the loader of the closes knew about them. */
  readonly basis: PriceBasis | undefined;
  /** Bounds on all of a bar's prices, for finding the next bar that could reach a level. Made when first needed. */
  reach: { readonly highest: Float64Array; readonly lowest: Float64Array } | undefined;
}

export const BAR_FIELDS = ["open", "high", "low", "close"] as const;
export type Bars = Pick<Market, (typeof BAR_FIELDS)[number]>;

export const openOf = ({ open }: Bars, row: number): number => (open === undefined ? NaN : open[row]!);
export const firstOf = (market: Bars, row: number): number => firstPrice(openOf(market, row), market.close[row]!);
export const highOf = (market: Bars, row: number): number =>
  barHigh(openOf(market, row), market.high?.[row] ?? NaN, market.close[row]!);
export const lowOf = (market: Bars, row: number): number =>
  barLow(openOf(market, row), market.low?.[row] ?? NaN, market.close[row]!);

/** Closes with each gap filled by that bar's open, if one is given, and otherwise from the row before. */
export function forwardFilled(close: Float64Array, open?: Float64Array): Float64Array {
  const mark = close.slice();
  for (let t = 0; t < mark.length; t++)
    if (Number.isNaN(mark[t])) mark[t] = open && !Number.isNaN(open[t]) ? open[t]! : (mark[t - 1] ?? NaN);
  return mark;
}

/** Prices with the gaps between the first and the last filled from the row before. What lies outside stays NaN. */
export function filledWithin(prices: Float64Array): Float64Array {
  if (!prices.includes(NaN)) return prices;
  return forwardFilled(prices).fill(NaN, prices.findLastIndex((price) => !Number.isNaN(price)) + 1);
}

export function makeMarket(
  { open, high, low, close }: Bars,
  basis: PriceBasis | undefined,
  hasGaps = close.includes(NaN),
): Market {
  return { open, high, low, close, mark: hasGaps ? forwardFilled(close, open) : close, basis, reach: undefined };
}

/** The same market valued as vectorbt does it, by the last close even where a later open is known. */
export function markedByCloses(market: Market): Market {
  return market.open && market.mark !== market.close ? { ...market, mark: forwardFilled(market.close) } : market;
}

export function reachOf(market: Market): NonNullable<Market["reach"]> {
  if (market.reach) return market.reach;
  const { open, high, low, close } = market;
  if (!open && !high && !low) return (market.reach = { highest: close, lowest: close });
  const [highest, lowest] = [close.slice(), close.slice()];
  for (const series of [open, high, low]) {
    if (!series) continue;
    for (let t = 0; t < series.length; t++) {
      const price = series[t]!;
      if (price > highest[t]! || Number.isNaN(highest[t])) highest[t] = price;
      if (price < lowest[t]! || Number.isNaN(lowest[t])) lowest[t] = price;
    }
  }
  return (market.reach = { highest, lowest });
}
