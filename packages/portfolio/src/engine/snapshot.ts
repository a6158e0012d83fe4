import type { Account, Leg } from "./account.js";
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
}
