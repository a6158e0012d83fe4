import type { Order } from "../book/order.js";
import type { Account } from "./account.js";
import { cashNeeded } from "./sizing.js";

/** Insertion sorts a bucket of up to this many orders faster than anything else. */
const MOST_INSERTED = 24;

/** With fewer buckets for each order, the insertions mispredict; with more, the empty ones cost as much. */
const BUCKETS_EACH = 4;

// Working memory. Nothing calls out while it is in use.
let ranks = new Float64Array(0);
let starts = new Int32Array(0);
let sorted = new Int32Array(0);

/**
 * Spreads the positions 0 to `count` over buckets of equal width, into `sorted`. That leaves each near its
 * place, unless the ranks crowd together, for which it returns false.
 */
function spread(count: number): boolean {
  const keys = ranks;
  const from = starts;
  const to = sorted;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < count; i++) {
    if (keys[i]! < lowest) lowest = keys[i]!;
    if (keys[i]! > highest) highest = keys[i]!;
  }
  const buckets = BUCKETS_EACH * count;
  const scale = (buckets - 1) / (highest - lowest);
  if (!(scale > 0 && scale < Infinity)) return false;
  from.fill(0, 0, buckets + 1);
  for (let i = 0; i < count; i++) if (++from[(((keys[i]! - lowest) * scale) | 0) + 1]! > MOST_INSERTED) return false;
  for (let i = 1, sum = 0; i < buckets; i++) from[i] = sum = (sum + from[i]!) | 0;
  for (let i = 0; i < count; i++) to[from[((keys[i]! - lowest) * scale) | 0]!++] = i;
  return true;
}

/** Puts the orders' positions into `sorted`, by rank and then by column. */
function sortByRank(orders: readonly Order[]): void {
  const count = orders.length;
  const keys = ranks;
  const positions = sorted;
  if (count <= MOST_INSERTED || !spread(count)) {
    for (let i = 0; i < count; i++) positions[i] = i;
    if (count > MOST_INSERTED)
      positions.subarray(0, count).sort((a, b) => keys[a]! - keys[b]! || orders[a]!.member - orders[b]!.member);
  }
  for (let i = 1; i < count; i++) {
    const moved = positions[i]!;
    const rank = keys[moved]!;
    let at = i;
    for (; at > 0; at--) {
      const other = positions[at - 1]!;
      if (keys[other]! < rank || (keys[other] === rank && orders[other]!.member <= orders[moved]!.member)) break;
      positions[at] = other;
    }
    positions[at] = moved;
  }
}

/** Puts a batch of orders into the reverse of their call sequence, so that the first to run is the first to be popped. */
export function sequence(account: Account, orders: Order[]): void {
  const { plan, legs } = account;
  if (plan.source === "function") return void orders.reverse();
  const count = orders.length;
  if (ranks.length < count) {
    ranks = new Float64Array(2 * count);
    starts = new Int32Array(2 * BUCKETS_EACH * count + 1);
    sorted = new Int32Array(2 * count);
  }
  const { callSeq } = plan.modes;
  for (let i = 0; i < count; i++) {
    const order = orders[i]!;
    if (callSeq === "auto") ranks[i] = cashNeeded(account, legs[order.member]!, order);
    else ranks[i] = callSeq === "reversed" ? -order.member : order.member;
    // Amounts that differ only by rounding tie, and so go by column.
    if (!account.asVectorbt) ranks[i] = Math.fround(ranks[i]!);
  }
  sortByRank(orders);
  const given = orders.slice();
  for (let i = 0; i < count; i++) orders[count - 1 - i] = given[sorted[i]!]!;
}
