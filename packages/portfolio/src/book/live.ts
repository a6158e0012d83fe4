// What a run leaves open after its last bar, as plain data.
import type { Order, SideStops } from "./order.js";
import type { UnfilledCounts } from "./outcomes.js";

/** When a time stop closes a position. */
export interface TimeStop {
  readonly stopType: number;
  /** The first row, and the first start of a bar, at which it is due; one of them is Infinity. */
  readonly row: number;
  readonly time: number;
  /** Whether it is due already at the close of the bar that reaches `time`. */
  readonly lastBefore: boolean;
  /** Whether it fills at the open, and not the close, of the bar on which it is due. */
  readonly atOpen: boolean;
}

/** A position's price stops. `StopRule` and `LiveStops` say what each field is. */
export interface StopsSnapshot {
  readonly side: number;
  readonly anchor: number;
  readonly loss: number;
  readonly target: number;
  readonly trailing: number;
  readonly peak: number;
  readonly activation: number;
  readonly trail: number;
  readonly trailFormat: "fraction" | "distance";
  readonly hitPrice: number;
  readonly ladders: SideStops<number>;
  readonly rungs: number[];
  readonly fills: number[];
  readonly entered: number;
  readonly liveFrom: number;
  readonly awaitsClose: boolean;
  readonly tick: number;
}

/** One column of an account. `Leg` says what each field is. */
export interface LegSnapshot {
  readonly position: number;
  readonly entryPrice: number;
  readonly signalRow: number;
  readonly lastFill: number;
  readonly stops: StopsSnapshot | undefined;
  readonly timeStops: TimeStop[] | undefined;
  readonly resting: Order[];
  readonly rest: Order | undefined;
  readonly rates: number[] | undefined;
  readonly lastSignals: number;
  readonly lastSignalsRow: number;
  readonly unfilled: UnfilledCounts;
}

/** All that an account needs to go on after its last bar, beside its ledger. */
export interface AccountSnapshot {
  readonly cash: number;
  readonly ruined: boolean;
  /** The growth up to the last deposit, and the value just after it. */
  readonly growth: number;
  readonly base: number;
  readonly waiting: readonly Order[];
  readonly legs: readonly LegSnapshot[];
  /** The bars that could not say what came first, and the times that targets asked for more than it could hold. */
  readonly ambiguousBars: number;
  readonly overreaches: number;
  /** The positions that were closed for lack of prices. */
  readonly delistings: number;
  /** The level of each filled order that had one. A saved file may lack the first ones. */
  readonly levels: number[];
  /** The callbacks' own memory. */
  readonly state: unknown;
}

/** The snapshot of an account that has done nothing. */
export function idleSnapshot(cash: number, columns: number): AccountSnapshot {
  const leg = (): LegSnapshot => ({
    ...{ position: 0, entryPrice: NaN, signalRow: -1, lastFill: NaN, lastSignals: 0, lastSignalsRow: -2 },
    ...{ stops: undefined, timeStops: undefined, resting: [], rest: undefined, rates: undefined, unfilled: {} },
  });
  const legs = Array.from({ length: columns }, leg);
  const counts = { ambiguousBars: 0, overreaches: 0, delistings: 0 };
  return { cash, ruined: false, growth: 1, base: cash, waiting: [], ...counts, levels: [], state: undefined, legs };
}

/** A column's orders that are yet to be filled. */
export function ordersOf(
  {
    waiting,
    legs,
  }: { readonly waiting: readonly Order[]; readonly legs: readonly Pick<LegSnapshot, "resting" | "rest">[] },
  member: number,
): Order[] {
  const { resting, rest } = legs[member]!;
  return [...(rest ? [rest] : []), ...waiting.filter((order) => order.member === member), ...resting];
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
    cutRow: move(order.cutRow),
    dtStop: order.dtStop < length ? move(order.dtStop) : order.dtStop,
  });
  const legs = live.legs.map((leg) => ({
    ...leg,
    signalRow: move(leg.signalRow),
    lastSignalsRow: move(leg.lastSignalsRow),
    stops: leg.stops && { ...leg.stops, liveFrom: move(leg.stops.liveFrom) },
    timeStops: leg.timeStops?.map((stop) => ({ ...stop, row: move(stop.row) })),
    resting: leg.resting.map(moveOrder),
    rest: leg.rest && moveOrder(leg.rest),
  }));
  return { ...live, legs, waiting: live.waiting.map(moveOrder) };
}
