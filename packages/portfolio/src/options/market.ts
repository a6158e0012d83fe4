import { isFrame, type Prices } from "@quantvine/core";
import { Frame, priceBasisOf, type PriceBasis } from "@quantvine/core/internal";
import { Inputs } from "./inputs.js";
import { PRICE } from "./rules.js";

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

/** Closes with each gap filled by that bar's open, if one is given, and otherwise from the row before. */
export function forwardFilled(close: Float64Array, open?: Float64Array): Float64Array {
  const mark = close.slice();
  for (let t = 0; t < mark.length; t++) if (Number.isNaN(mark[t])) mark[t] = open?.[t] || (mark[t - 1] ?? NaN);
  return mark;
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

/** Whether every bar has all four prices, positive, finite and within its high and low: the usual case, in one pass. */
function isFlawless(open: Float64Array, high: Float64Array, low: Float64Array, close: Float64Array): boolean {
  for (let t = 0; t < close.length; t++) {
    const top = high[t]!;
    const bottom = low[t]!;
    if (!(
      bottom > 0 &&
      top < Infinity &&
      open[t]! >= bottom &&
      open[t]! <= top &&
      close[t]! >= bottom &&
      close[t]! <= top
    ))
      return false;
  }
  return true;
}

/** Refuses an impossible price, and tells whether any is missing. */
function checkSeries(inputs: Inputs, name: string, col: number, prices: Float64Array): boolean {
  let hasGaps = false;
  for (let t = 0; t < prices.length; t++) {
    const price = prices[t]!;
    if (price > 0 && price < Infinity) continue;
    if (!Number.isNaN(price)) inputs.refuse(inputs.locate(name, t, col), price, PRICE);
    hasGaps = true;
  }
  return hasGaps;
}

function checkBars(inputs: Inputs, col: number, bars: Bars): Market {
  const { open, high, low, close } = bars;
  const basis = priceBasisOf(close);
  if (open && high && low && isFlawless(open, high, low, close))
    return { ...makeMarket(bars, basis, false), reach: { highest: high, lowest: low } };
  const gaps = BAR_FIELDS.map((name) => bars[name] !== undefined && checkSeries(inputs, name, col, bars[name]));
  const row = high && low ? high.findIndex((price, t) => price < low[t]!) : -1;
  if (row === -1) return makeMarket(bars, basis, gaps[3]);
  const remedy = "Check that the columns are not swapped, or mark the bar with NaN.";
  return inputs.refuse(inputs.locate("high", row, col), high![row], {
    expected: `at least the low (${low![row]})`,
    remedy,
  });
}

const trusted = new WeakMap<Float64Array, Market>();

/** Each column's market. Columns that share their arrays, as the variants of one symbol do, share one. */
export function readMarkets(inputs: Inputs): Market[] {
  const { shape } = inputs;
  const seen = new Map<Float64Array, Market>();
  return shape.labels.map((_, col) => {
    const series = (name: string): Float64Array | undefined => (inputs.has(name) ? shape.series(name, col) : undefined);
    const bars = { open: series("open"), high: series("high"), low: series("low"), close: series("close")! };
    const known = seen.get(bars.close) ?? trusted.get(bars.close);
    if (known && known.open === bars.open && known.high === bars.high && known.low === bars.low) return known;
    const market = checkBars(inputs, col, bars);
    seen.set(bars.close, market);
    return market;
  });
}

/** Checks prices once for many runs. The caller must own the arrays, and never change them. */
export function trustPrices({ open, high, low, close }: Prices, place: string): void {
  for (const market of readMarkets(new Inputs(place, { close, open, high, low }, 0))) trusted.set(market.close, market);
}

/** A benchmark is another symbol by nature, so a single one is not matched to the columns by its label. */
export function withoutLabel(benchmark: unknown): unknown {
  return isFrame(benchmark) && benchmark.cols === 1
    ? new Frame(benchmark.columns, { index: benchmark.index, labels: [{}] })
    : benchmark;
}
