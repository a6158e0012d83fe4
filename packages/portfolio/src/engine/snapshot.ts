import type { Account, Leg } from "./account.js";
import { TD_STOP } from "./ledger.js";
import { LiveStops } from "./live-stops.js";
import type { Order } from "./order.js";

// These are plain data, and are part of the saved format: a new field needs a default for the files that lack it.

type Fields<T> = { [Key in keyof T as T[Key] extends (...args: never[]) => unknown ? never : Key]: T[Key] };

export type LegSnapshot = Pick<
  Leg,
  | "position"
  | "entryPrice"
  | "signalRow"
  | "lastFill"
  | "timeStops"
  | "resting"
  | "lastSignals"
  | "lastSignalsRow"
  | "unfilled"
> & {
  stops: Fields<LiveStops> | undefined;
};

/** All that an account needs to go on after its last bar, beside its ledger. */
export interface AccountSnapshot extends Pick<Account, "cash" | "ruined" | "growth" | "base"> {
  readonly waiting: readonly Order[];
  readonly legs: readonly LegSnapshot[];
  /** The callbacks' own memory. */
  readonly state: unknown;
}

/** Takes over a finished account's parts, without copying them. */
export function snapshot({ cash, ruined, growth, base, waiting, legs, callbacks }: Account): AccountSnapshot {
  return {
    cash,
    ruined,
    growth,
    base,
    waiting,
    state: callbacks?.state,
    legs: legs.map(
      ({
        position,
        entryPrice,
        signalRow,
        lastFill,
        stops,
        timeStops,
        resting,
        lastSignals,
        lastSignalsRow,
        unfilled,
      }) => ({
        position,
        entryPrice,
        signalRow,
        lastFill,
        stops: stops && { ...stops },
        timeStops,
        resting,
        lastSignals,
        lastSignalsRow,
        unfilled,
      }),
    ),
  };
}

/** The snapshot of an account that has done nothing. */
export function idleSnapshot(cash: number, columns: number): AccountSnapshot {
  const leg = (): LegSnapshot => ({
    ...{ position: 0, entryPrice: NaN, signalRow: -1, lastFill: NaN, lastSignals: 0, lastSignalsRow: -2 },
    ...{ stops: undefined, timeStops: undefined, resting: [], unfilled: {} },
  });
  const legs = Array.from({ length: columns }, leg);
  return { cash, ruined: false, growth: 1, base: cash, waiting: [], state: undefined, legs };
}

/**
 * A snapshot with every row that it names moved.
 * @param length How many rows its run has. A `dtStop` that is far beyond them is a time, and no row.
 */
export function moveRows(live: AccountSnapshot, move: (row: number) => number, length: number): AccountSnapshot {
  const moveOrder = (order: Order): Order => ({
    ...order,
    signalRow: move(order.signalRow),
    lastRow: move(order.lastRow),
    dtStop: order.dtStop < length ? move(order.dtStop) : order.dtStop,
  });
  const legs = live.legs.map((leg) => ({
    ...leg,
    signalRow: move(leg.signalRow),
    lastSignalsRow: move(leg.lastSignalsRow),
    stops: leg.stops && { ...leg.stops, liveFrom: move(leg.stops.liveFrom) },
    timeStops: leg.timeStops?.map((stop) => ({ ...stop, row: move(stop.row) })),
    resting: leg.resting.map(moveOrder),
  }));
  return { ...live, legs, waiting: live.waiting.map(moveOrder) };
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
    Object.assign(leg, rest, { stops: stops && Object.assign(new LiveStops(), stops) });
    leg.waits = own.waiting.some((order) => order.member === member);
    if (leg.position !== 0) account.openPositions++;
    if (leg.position < 0) account.shortPositions++;
  });
  recount(account);
}
