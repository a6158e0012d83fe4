import { AT_CLOSE, AT_OPEN, IN_BAR } from "../book/ledger.js";
import type { Order } from "../book/order.js";
import { applySignals, settleConflicts } from "../book/signal-rules.js";
import type { Account, Leg } from "./account.js";
import { revalue } from "./buying-power.js";
import { execute } from "./execute.js";
import { checkStops, followBar } from "./exits.js";
import { scaleTargets, waitsForSale } from "./funding.js";
import { closingOrder } from "./order.js";
import { cancelRestBy, releaseRests, replaceRest } from "./rests.js";
import { sequence } from "./sequence.js";

/** In place of a stop type: stands for whatever stops a column hit in this bar. */
const STOPS_OF_BAR = -1;

/** Lets a column's stops fill in its turn among the orders at the close, as vectorbt has it, and not before them all. */
export function deferStops(account: Account, leg: Leg): void {
  const price = leg.terms.price.at(account.row);
  leg.stoppedRow = account.row;
  account.batch.push(
    closingOrder(leg, Infinity, Number.isNaN(price) ? leg.knownPrice(account.row, AT_CLOSE) : price, STOPS_OF_BAR),
  );
}

/** Reads an order's signals, if it has any. Returns whether there is something to trade. */
export function prepare(account: Account, leg: Leg, order: Order): boolean {
  if (order.signals === 0) return true;
  const { modes } = account.plan;
  if (account.carries && leg.rest !== undefined) cancelRestBy(leg, settleConflicts(order.signals, leg.position, modes));
  const dropped = modes.uponStop === "dropSignals" && leg.stoppedRow === account.row;
  const reason = dropped ? "droppedByStop" : applySignals(order, leg.position, modes);
  if (reason !== undefined) leg.count(reason);
  return reason === undefined;
}

/** Lets the batch's orders replace their columns' rests, and adds those that are left if it is their turn. */
function joinRests(account: Account, releases: boolean): void {
  const { batch, legs } = account;
  for (const order of batch) if (legs[order.member]!.rest) replaceRest(legs[order.member]!, order);
  if (releases) releaseRests(account);
}

/** Runs the orders that fall on this open or close, all sized from the account's value before any of them. */
export function runBatch(account: Account, withRests: boolean): void {
  const { batch, legs, phase } = account;
  let count = 0;
  for (let i = 0; i < batch.length; i++) {
    const order = batch[i]!;
    const leg = legs[order.member]!;
    if (prepare(account, leg, order)) batch[count++] = order;
    else leg.spare = order;
  }
  while (batch.length > count) batch.pop();
  if (account.carries) joinRests(account, withRests);
  if (batch.length === 0) return;
  revalue(account, account.plan.timing === "prices");
  const shares = legs.length > 1 && !account.asVectorbt && account.plan.modes.margin;
  if (shares) scaleTargets(account, batch);
  if (batch.length > 1) sequence(account, batch);
  const mayWait = shares && (account.carries || account.waiting.length > 0);
  for (let order = batch.pop(); order !== undefined; order = batch.pop()) {
    const leg = legs[order.member]!;
    if (order.stopType !== STOPS_OF_BAR) {
      if (mayWait && waitsForSale(account, leg, order)) continue;
      execute(account, leg, order);
      leg.spare = order;
      continue;
    }
    for (const part of [AT_OPEN, IN_BAR]) checkStops(account, leg, (account.phase = part));
    followBar(leg, account.row);
    account.phase = phase;
  }
}
