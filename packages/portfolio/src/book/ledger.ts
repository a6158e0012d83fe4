import { RecordBuffer } from "@quantvine/core/internal";
import { PRICE_STOPS } from "@quantvine/signals/internal";

// A ledger lists, in order of time, everything that changed an account's cash. Each entry also holds the cash and the
// position after it, so that every series is derived from it exactly.

export const ORDER_TYPES = ["market", "limit", "trigger"] as const;
export const FLOW_KINDS = ["deposit", "earnings", "dividend", "funding", "interest", "borrow", "cashInterest"] as const;
export const STOP_TYPES = [...PRICE_STOPS, "td", "dt", "liquidation", "delisted"] as const;

/**
 * How an order was placed: at market, as a limit, or as a stop entry with a trigger price.
 * @useDeclaredType
 */
export type OrderType = (typeof ORDER_TYPES)[number];
/**
 * What closed a position without a signal.
 * @useDeclaredType
 */
export type StopType = (typeof STOP_TYPES)[number];
/**
 * Why cash moved without an order.
 * @useDeclaredType
 */
export type FlowKind = (typeof FLOW_KINDS)[number];

export const MARKET = 0;
export const LIMIT = 1;
export const TRIGGER = 2;
/** A cash flow's kind is this plus its position in `FLOW_KINDS`. */
export const FIRST_FLOW = 16;
export const DEPOSIT = FIRST_FLOW;
// Two more kinds are no cash flows. A split's SIZE is its ratio. A settlement is what a new exchange rate does to the sum
// that a future is held at.
export const SPLIT = 32;
export const SETTLEMENT = 33;

export const TD_STOP = 4;
export const DT_STOP = 5;
export const LIQUIDATION = 6;
export const DELISTED = 7;

/** Whether an order of this type and stop waited for a level. */
export const hasLevel = (type: number, stop: number): boolean => type !== MARKET || (stop > 0 && stop < TD_STOP);

/** When in a bar something happens. */
export const AT_OPEN = 0;
export const IN_BAR = 1;
export const AT_CLOSE = 2;

// The fields of an entry. SIZE is signed, and holds the amount of a cash flow. TAG packs the four small numbers, since
// touching new memory is a third of the cost of an order.
export const TAG = 0;
export const ROW = 1;
export const SIZE = 2;
export const PRICE = 3;
export const FEES = 4;
export const POSITION = 5;
export const CASH = 6;
export const SIGNAL_ROW = 7;
export const WIDTH = 8;

export const tagOf = (member: number, kind: number, stop: number, phase: number): number =>
  member * 4096 + ((kind << 6) | (stop << 2) | phase);
/** An entry's column, as its position in the account. */
export const memberAt = (ledger: Float64Array, at: number): number => (ledger[at + TAG]! / 4096) | 0;
export const kindAt = (ledger: Float64Array, at: number): number => (ledger[at + TAG]! >> 6) & 63;
export const stopAt = (ledger: Float64Array, at: number): number => (ledger[at + TAG]! >> 2) & 15;
export const phaseAt = (ledger: Float64Array, at: number): number => ledger[at + TAG]! & 3;

/** Whether an entry can change a position. */
export const movesUnits = (ledger: Float64Array, at: number): boolean =>
  kindAt(ledger, at) < FIRST_FLOW || kindAt(ledger, at) === SPLIT;

const fields = ["tag", "row", "size", "price", "fees", "position", "cash", "signalRow"];
const schema = Object.fromEntries(fields.map((name) => [name, "number" as const]));

/** A buffer larger than this is handed over and not kept. */
const MOST_KEPT = 1 << 20;
let spare: RecordBuffer | undefined;

/** An empty buffer to write entries to. Runs pass one on, so that a sweep does not grow a new one each time. */
export function openLedger(earlier?: Float64Array): RecordBuffer {
  const buffer = spare ?? new RecordBuffer(schema);
  spare = undefined;
  buffer.length = 0;
  if (earlier) {
    while (buffer.length * WIDTH < earlier.length) buffer.add();
    buffer.values.set(earlier);
  }
  return buffer;
}

/**
 * The finished entries. The buffer must not be used again.
 * @param borrow Gives a view that the next simulation overwrites, in place of a copy.
 */
export function closeLedger(buffer: RecordBuffer, borrow: boolean): Float64Array {
  const end = buffer.length * WIDTH;
  if (buffer.values.length > MOST_KEPT) return buffer.values.subarray(0, end);
  spare = buffer;
  return borrow ? buffer.values.subarray(0, end) : buffer.values.slice(0, end);
}
