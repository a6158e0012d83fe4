// An account with one column spends most of its time going from one market order to the next. Between two alarms, the
// parts of a bar have nothing to do but hand the order on, so it goes straight to `execute`. The ledger is the same.
import { AT_CLOSE, AT_OPEN } from "../book/ledger.js";
import { LONG_ENTRY, LONG_EXIT, type Order } from "../book/order.js";
import type { Account, Leg } from "./account.js";
import { closeBar, crossBar, hasLevels } from "./bar.js";
import { prepare } from "./batch.js";
import { revalue } from "./buying-power.js";
import { execute, executeWhole } from "./execute.js";
import { isAtRisk } from "./exits.js";
import { makeOrder } from "./order.js";
import { decide, draftOrder, draftSized, withSignals } from "./placing.js";
import { nextAlarm, nextDecision, nextWake } from "./wake.js";

/** Whether the account has one column, whose orders are all market orders decided at a close. */
export function canStride({ plan, legs }: Account): boolean {
  return legs.length === 1 && plan.resting === undefined && plan.timing !== "open" && plan.timing !== "prices";
}

/** Runs what is left of the bar on which a waiting order has just been filled, and returns the next row to run. */
function finishBar(account: Account): number {
  const { legs, row, plan } = account;
  if (account.phase === AT_CLOSE) decide(account, legs[0]!);
  else {
    if (hasLevels(account, legs, 1)) crossBar(account, legs, 1);
    closeBar(account, legs, 1);
  }
  return row + 1 < plan.index.length ? nextWake(account, legs[0]!, row + 1) : row + 1;
}

/**
 * Where a long entry spends all the cash and its exit sells everything, as in most sweeps: an order to stand for each.
 * The benchmark `sweep` shows what their short way saves.
 */
function wholeOrderOf({ carries, setsLevels, plan }: Account, { terms, costs, signals }: Leg): Order | undefined {
  const isWhole = terms.size.constant === Infinity && terms.sizeType === "amount" && plan.modes.accumulate === false;
  const isPlain = !carries && !setsLevels && !costs.varies && !(costs.sizeGranularity > 0);
  return signals && isWhole && isPlain ? makeOrder(0, 0, Infinity, "amount", "both") : undefined;
}

/** Trades the decisions from the row `from` on, until a bar needs to be run in full. Returns its row. */
export function stride(account: Account, from: number): number {
  const leg = account.legs[0]!;
  if (leg.waits || leg.resting.length > 0 || leg.rest !== undefined) return from;
  const { timing, index } = account.plan;
  const { signals, market } = leg;
  const { close } = market;
  const open = timing === "nextOpen" ? market.open : undefined;
  const delay = timing === "close" ? 0 : 1;
  const rows = index.length;
  /** The first row whose prices the position has yet to live through. */
  let watched = from;
  /** The row of the latest fill. An order that waited leaves part of that bar to run, should anything happen in it. */
  let begun = -1;
  const whole = wholeOrderOf(account, leg);
  for (;;) {
    const row = nextDecision(account, leg, from);
    const fillRow = row + delay;
    const end = Math.min(fillRow + 1, rows);
    const alarm =
      account.setsLevels || account.delists || isAtRisk(account) ? nextAlarm(account, leg, watched, end) : end;
    if (alarm <= fillRow) return Math.min(alarm, row) === begun ? finishBar(account) : Math.min(alarm, row);
    const atOpen = open !== undefined && !Number.isNaN(open[fillRow]);
    const price = atOpen ? open[fillRow]! : close[fillRow]!;
    if (Number.isNaN(price)) return row === begun ? finishBar(account) : row;

    if (whole !== undefined && leg.position >= 0 && signals!.at(row) === (leg.position > 0 ? LONG_EXIT : LONG_ENTRY)) {
      account.row = fillRow;
      account.phase = atOpen ? AT_OPEN : AT_CLOSE;
      whole.signalRow = row;
      whole.price = price;
      if (executeWhole(account, leg, withSignals(whole, leg, signals!.at(row), row))) {
        from = row + 1;
        begun = fillRow;
        watched = atOpen ? fillRow : fillRow + 1;
        continue;
      }
    }

    account.row = row;
    const order =
      signals === undefined
        ? draftSized(account, leg)
        : withSignals(draftOrder(account, leg), leg, signals.at(row), row);
    from = row + 1;
    if (order === undefined) {
      watched = Math.max(watched, from);
      continue;
    }
    account.row = begun = fillRow;
    account.phase = atOpen ? AT_OPEN : AT_CLOSE;
    watched = atOpen ? fillRow : fillRow + 1;
    order.price = price;
    if (prepare(account, leg, order)) {
      // Closing a position takes neither the account's value nor its free cash.
      if (!(order.size === -leg.position && order.sizeType === "amount") || order.reverse) revalue(account, false);
      execute(account, leg, order);
    }
    leg.spare = order;
    if (account.carries && leg.rest !== undefined) return delay === 0 ? from : finishBar(account);
  }
}
