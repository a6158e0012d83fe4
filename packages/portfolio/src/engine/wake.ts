import { touchOf } from "@quantvine/signals/internal";
import { AT_CLOSE } from "../book/ledger.js";
import { reachOf } from "../book/market.js";
import type { Account, Leg } from "./account.js";
import { liquidationLevel } from "./exits.js";
import { earliestTimeStop } from "./time-stops.js";

/** The margin check forgives rounding, so a price this near to the liquidation level must wake it too. */
const MARGIN_SLACK = 1e-6;

/** The first row from `from` on for which a column has a signal or a size, or the end of the run. */
export function nextDecision({ plan }: Account, { signals, terms }: Leg, from: number): number {
  if (signals !== undefined) return signals.seek(from);
  const rows = plan.index.length;
  while (from < rows && Number.isNaN(terms.size.at(from))) from++;
  return from;
}

/** The first row before `end` whose prices touch either bound, or `end`. A bound of NaN is never touched. */
function firstTouch(leg: Leg, from: number, end: number, lower: number, upper: number): number {
  const { highest, lowest } = reachOf(leg.market);
  const floor = touchOf(lower, -1);
  const ceiling = touchOf(upper, 1);
  let row = from;
  while (row < end && !(lowest[row]! <= floor || highest[row]! >= ceiling)) row++;
  return row;
}

/** Of two levels, either of which may be NaN, the one that a price moving in `direction` meets first. */
const nearer = (a: number, b: number, direction: number): number =>
  direction * b < direction * a || Number.isNaN(a) ? b : a;

const nextOf = (rows: readonly number[], from: number): number => rows.find((row) => row >= from) ?? Infinity;

/** The first row from `from` on, and before `end`, on which a position's stops or margin could act; or `end`. */
export function nextAlarm(account: Account, leg: Leg, from: number, end: number): number {
  if (leg.position === 0 || from >= end) return end;
  if (leg.timeStops !== undefined) end = Math.max(from, Math.min(end, earliestTimeStop(account, leg.timeStops)));
  if (leg.delistingRows !== undefined) end = Math.min(end, nextOf(leg.delistingRows, from));

  const { stops } = leg;
  const side = leg.position > 0 ? 1 : -1;
  let worst = liquidationLevel(account, leg, from);
  worst += side * Math.abs(worst) * MARGIN_SLACK;
  if (!Number.isNaN(worst)) {
    // A fill at a close can leave too little margin, which the next bar finds whatever its prices.
    const isUsedUp = side * leg.knownPrice(from - 1, AT_CLOSE) <= side * worst;
    if (isUsedUp || (leg.terms.maintenanceMargin.values ?? leg.broker?.marginPerUnit?.values) !== undefined)
      return from;
  }
  let best = NaN;
  if (stops !== undefined) {
    if (stops.awaitsClose) return from;
    worst = nearer(worst, nearer(stops.loss, stops.trailing, -side), -side);
    const followsPeak = !Number.isNaN(stops.trail) || account.plan.resting !== undefined; // See `followSkippedBars`.
    best = nearer(stops.target, followsPeak ? stops.peak : NaN, side);
  }
  if (Number.isNaN(worst) && Number.isNaN(best)) return end;
  return side > 0 ? firstTouch(leg, from, end, worst, best) : firstTouch(leg, from, end, best, worst);
}

/**
 * The next row, from `from` on, on which anything can happen to a column. The loop passes over the rows before it, so
 * a quiet bar costs at most two comparisons.
 */
export function nextWake(account: Account, leg: Leg, from: number): number {
  if (leg.waits || leg.resting.length > 0 || leg.rest !== undefined) return from;
  return nextAlarm(account, leg, from, nextDecision(account, leg, from));
}
