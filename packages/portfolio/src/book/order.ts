import type { DeltaFormat } from "@quantvine/signals";

/** Which positions may be held. */
export type Direction = "longOnly" | "shortOnly" | "both";

/**
 * What `size` measures.
 * - `"amount"`: units; `"value"`: cash, at the price before slippage.
 * - `"percent"`: a fraction of the free cash (times leverage) when it opens or adds, fees included; a fraction of the
 *   position when it reduces.
 * - `"percentOfEquity"`: a fraction of the account's value.
 * - `"targetAmount"`, `"targetValue"`, `"targetPercent"`: the position to end up with.
 * - `"risk"`: the fraction of the account's value that is lost if the nearer of `slStop` and `tslStop` fills.
 */
export type SizeType =
  "amount" | "value" | "percent" | "percentOfEquity" | "targetAmount" | "targetValue" | "targetPercent" | "risk";

export const SIZE_TYPES = [
  "amount",
  "value",
  "percent",
  "percentOfEquity",
  "targetAmount",
  "targetValue",
  "targetPercent",
  "risk",
] as const satisfies readonly SizeType[];

// Signals as bits, in the order that `SignalRows` takes them.
export const LONG_ENTRY = 1;
export const LONG_EXIT = 2;
export const SHORT_ENTRY = 4;
export const SHORT_EXIT = 8;

/** A stop as a ladder; a plain stop has one rung. `exit` is a share of the entered position, or Infinity for the rest. */
export interface Ladder<Level> {
  readonly format: DeltaFormat;
  readonly rungs: readonly { readonly at: Level; readonly exit: number }[];
}

/** A side's ladders in the order of `STOP_OPTIONS`. */
export type SideStops<Level> = readonly (Ladder<Level> | undefined)[];

/** Both sides' ladders. They are one object when the sides do not differ. */
export interface Stops<Level> {
  readonly long: SideStops<Level>;
  readonly short: SideStops<Level>;
}

/**
 * A wish to trade, with all that was read on its signal's row. It is plain data, so that one that is still waiting
 * can be saved.
 */
export interface Order {
  /** The column's position in its account. */
  member: number;
  signalRow: number;
  /** Signals that are still to be read against the position at the moment of the fill; 0 once `size` has its sign. */
  signals: number;
  size: number;
  sizeType: SizeType;
  direction: Direction;
  /** Close the position first, and count `size` from there. */
  reverse: boolean;
  /** The price before slippage; for a resting order, its level. */
  price: number;
  /** The limit of a stop-limit order that has not been triggered yet. */
  limit: number;
  /** The level of the stop, limit or trigger, once a price has reached it. */
  level: number;
  /** For the rest of an order, the row on which it was last cut; -1 for any other. */
  cutRow: number;
  type: number;
  stopType: number;
  /** Whether a market order that waits for the next bar fills at its open; for a limit, whether it could trade when placed. */
  atOpen: boolean;
  /** 1 if a resting order buys, -1 if it sells. */
  side: number;
  /** The last row, and the last start of a bar, on which a resting order is live. */
  lastRow: number;
  lastTime: number;
  /** The stops of the position that it opens or adds to. */
  stops: Stops<number> | undefined;
  tdStop: number;
  dtStop: number;
}

export const isTarget = ({ sizeType }: Order): boolean =>
  sizeType === "targetAmount" || sizeType === "targetValue" || sizeType === "targetPercent";
