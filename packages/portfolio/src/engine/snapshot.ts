import { TD_STOP } from "../book/ledger.js";
import type { AccountSnapshot, StopsSnapshot } from "../book/live.js";
import type { Account } from "./account.js";
import { LiveStops } from "./live-stops.js";

type Fields<T> = { [Key in keyof T as T[Key] extends (...args: never[]) => unknown ? never : Key]: T[Key] };

/** A field of the live stops that the snapshot lacks does not compile here, so none is lost when a run is continued. */
function stopsOf(
  stops: LiveStops,
): StopsSnapshot & Record<Exclude<keyof Fields<LiveStops>, keyof StopsSnapshot>, never> {
  return { ...stops };
}

/** Takes over a finished account's parts, without copying them. */
export function snapshot(account: Account): AccountSnapshot {
  return {
    cash: account.cash,
    ruined: account.ruined,
    growth: account.growth,
    base: account.base,
    waiting: account.waiting,
    ambiguousBars: account.ambiguousBars,
    overreaches: account.overreaches,
    delistings: account.delistings,
    levels: account.levels,
    state: account.callbacks?.state,
    legs: account.legs.map((leg) => ({
      position: leg.position,
      entryPrice: leg.entryPrice,
      signalRow: leg.signalRow,
      lastFill: leg.lastFill,
      stops: leg.stops && stopsOf(leg.stops),
      timeStops: leg.timeStops,
      resting: leg.resting,
      rest: leg.rest,
      rates: leg.rates,
      lastSignals: leg.lastSignals,
      lastSignalsRow: leg.lastSignalsRow,
      unfilled: leg.unfilled,
    })),
  };
}

/** Spans that reached past the earlier run's end took every row to come for an own bar. Now those rows are known. */
function recount({ ownBars, plan, legs }: Account): void {
  const last = plan.firstRow - 1;
  const due = (row: number): number => (row > last ? ownBars!.after(last, row - last) : row);
  for (const leg of ownBars ? legs : []) {
    leg.timeStops &&= leg.timeStops.map((stop) => (stop.stopType === TD_STOP ? { ...stop, row: due(stop.row) } : stop));
    for (const order of leg.resting) order.lastRow = due(order.lastRow);
  }
}

/** Starts an account from a copy of a snapshot, so that one earlier run can be continued many times. */
export function restore(account: Account, { state: _, ...earlier }: AccountSnapshot): void {
  const { legs, ...own } = structuredClone(earlier);
  Object.assign(account, own);
  account.legs.forEach((leg, member) => {
    const { stops, ...rest } = legs[member]!;
    Object.assign(leg, rest, {
      rates: rest.rates ?? leg.rates,
      stops: stops && Object.assign(new LiveStops(account.asVectorbt), stops),
    });
    leg.waits = own.waiting.some((order) => order.member === member);
    if (leg.position !== 0) account.openPositions++;
    if (leg.position < 0) account.shortPositions++;
  });
  recount(account);
}
