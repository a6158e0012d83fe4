import { isFrame, type Prices } from "@quantvine/core";
import { Frame, priceBasisOf } from "@quantvine/core/internal";
import { BAR_FIELDS, makeMarket, type Bars, type Market } from "../book/market.js";
import { Inputs } from "./inputs.js";
import { ANY_PRICE, PRICE } from "./rules.js";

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

/**
 * Refuses an impossible price, and tells whether any is missing.
 * @param lastPriced The last row with a positive close. After it a price may be 0, which is a company's end. NaN
 * lets any finite price pass.
 */
function checkSeries(inputs: Inputs, name: string, col: number, prices: Float64Array, lastPriced: number): boolean {
  let hasGaps = false;
  for (let t = 0; t < prices.length; t++) {
    const price = prices[t]!;
    if (price > 0 && price < Infinity) continue;
    if (Number.isNaN(price)) hasGaps = true;
    else if (Number.isNaN(lastPriced)) {
      if (!ANY_PRICE.accepts(price)) inputs.refuse(inputs.locate(name, t, col), price, ANY_PRICE);
    } else if (price !== 0 || t <= lastPriced) inputs.refuse(inputs.locate(name, t, col), price, PRICE);
  }
  return hasGaps;
}

/** @param signed Whether prices may be 0 or negative on any row, as a future's may. */
function checkBars(inputs: Inputs, col: number, bars: Bars, signed: boolean): Market {
  const { open, high, low, close } = bars;
  const basis = priceBasisOf(close);
  if (open && high && low && isFlawless(open, high, low, close))
    return { ...makeMarket(bars, basis, false), reach: { highest: high, lowest: low } };
  const last = signed ? NaN : close.findLastIndex((price) => price > 0);
  const gaps = BAR_FIELDS.map((name) => bars[name] !== undefined && checkSeries(inputs, name, col, bars[name], last));
  const row = high && low ? high.findIndex((price, t) => price < low[t]!) : -1;
  if (row === -1) return makeMarket(bars, basis, gaps[3]);
  const remedy = "Check that the columns are not swapped, or mark the bar with NaN.";
  return inputs.refuse(inputs.locate("high", row, col), high![row], {
    expected: `at least the low (${low![row]})`,
    remedy,
  });
}

/** Markets that were checked for many runs, and those among all markets that only a future can have. */
const trusted = new WeakMap<Float64Array, Market>();
const signed = new WeakSet<Market>();

const isSigned = (bars: Bars): boolean => BAR_FIELDS.some((name) => bars[name]?.some((price) => price <= 0));

/**
 * Each column's market. Columns that share their arrays, as the variants of one symbol do, share one.
 * @param mayBeSigned Whether a column's prices may be 0 or negative.
 */
export function readMarkets(inputs: Inputs, mayBeSigned: (col: number) => boolean): Market[] {
  const { shape } = inputs;
  const seen = new Map<Float64Array, Market>();
  return shape.labels.map((_, col) => {
    const series = (name: string): Float64Array | undefined => (inputs.has(name) ? shape.series(name, col) : undefined);
    const bars = { open: series("open"), high: series("high"), low: series("low"), close: series("close")! };
    const known = seen.get(bars.close) ?? trusted.get(bars.close);
    const isSame = known && known.open === bars.open && known.high === bars.high && known.low === bars.low;
    if (isSame && (!signed.has(known) || mayBeSigned(col))) return known;
    const market = checkBars(inputs, col, bars, mayBeSigned(col));
    if (!market.reach && mayBeSigned(col) && isSigned(bars)) signed.add(market);
    seen.set(bars.close, market);
    return market;
  });
}

/**
 * Checks prices once for many runs. The caller must own the arrays, and never change them. Whether they may be 0 or
 * negative is left to each run.
 */
export function trustPrices({ open, high, low, close }: Prices, place: string): void {
  for (const market of readMarkets(new Inputs(place, { close, open, high, low }, 0), () => true))
    trusted.set(market.close, market);
}

/** A benchmark is another symbol by nature, so a single one is not matched to the columns by its label. */
export function withoutLabel(benchmark: unknown): unknown {
  return isFrame(benchmark) && benchmark.cols === 1
    ? new Frame(benchmark.columns, { index: benchmark.index, labels: [{}] })
    : benchmark;
}
