// A bar as the finer bars that it is made of. Each is shown to the columns in turn as if it were the current row.
import { addTimeframe } from "@quantvine/core/internal";
import { AT_OPEN } from "../book/ledger.js";
import { BAR_FIELDS, type Bars, type Market } from "../book/market.js";
import type { Account, Leg } from "./account.js";
import { highOf, lowOf } from "../book/market.js";

/** Whether the finer bars have the bar's own high and low. If not, some are missing, or they are other prices. */
function covers(finer: Bars, from: number, to: number, market: Market, row: number): boolean {
  let [highest, lowest] = [-Infinity, Infinity];
  for (let k = from; k < to; k++) {
    const [top, bottom] = [highOf(finer, k), lowOf(finer, k)];
    if (top > highest) highest = top;
    if (bottom < lowest) lowest = bottom;
  }
  const [top, bottom] = [highOf(market, row), lowOf(market, row)];
  return !(Math.abs(highest - top) > 1e-9 * Math.abs(top) || Math.abs(lowest - bottom) > 1e-9 * Math.abs(bottom));
}

/** A market of which only the current row, and the price before it, are ever written. */
function blankMarket(bars: Bars, rows: number): Market {
  const [open, high, low, close] = BAR_FIELDS.map((name) => bars[name] && new Float64Array(rows));
  return { open, high, low, close: close!, mark: new Float64Array(rows), basis: undefined, reach: undefined };
}

const blanks = new WeakMap<Leg, Market>();

/**
 * Calls `visit` once for each of the current row's finer bars. Returns false, and calls nothing, if they do not make up
 * that bar for every column.
 */
export function forEachFinerBar(account: Account, visit: () => void): boolean {
  const { plan, row, legs, spec, frequency } = account;
  const { index, bars } = plan.detail!;
  const { times, zone, nextTime } = plan.index;
  const ends = [times[row + 1] ?? nextTime, frequency ? addTimeframe(times[row]!, frequency, zone) : NaN];
  const end = Math.min(...ends.filter((time) => !Number.isNaN(time)));
  const [from, to] = [index.rowAtOrAfter(times[row]!), end < Infinity ? index.rowAtOrAfter(end) : index.length];
  const finer = legs.map(({ member }) => bars[spec.cols[member]!]!);
  if (from === to || !legs.every((leg, i) => covers(finer[i]!, from, to, leg.bars, row))) return false;

  const latest = legs.map((leg) => leg.knownPrice(row, AT_OPEN));
  account.inDetail = true;
  for (let k = from; k < to; k++) {
    legs.forEach((leg, i) => {
      if (!blanks.has(leg)) blanks.set(leg, blankMarket(finer[i]!, plan.index.length));
      const market = (leg.market = blanks.get(leg)!);
      // A column without a bar of its own does not trade in this one, whatever its finer bars say.
      const isShut = Number.isNaN(highOf(leg.bars, row)) && Number.isNaN(lowOf(leg.bars, row));
      for (const name of BAR_FIELDS) if (market[name]) market[name][row] = isShut ? NaN : finer[i]![name]![k]!;
      market.mark[row - 1] = latest[i]! * (leg.splitRow === row ? leg.split : 1);
      if (!Number.isNaN(market.close[row])) latest[i] = market.close[row]!;
      market.mark[row] = latest[i]!;
      leg.enteredInRow = leg.reachedInRow = -1;
    });
    visit();
  }
  account.inDetail = false;
  for (const leg of legs) leg.market = leg.bars;
  return true;
}
