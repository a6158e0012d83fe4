// The three parts of a bar, for the first `count` of the columns in `awake`.
import { NO_STOP } from "@quantvine/signals/internal";
import { AT_CLOSE, AT_OPEN, IN_BAR } from "../book/ledger.js";
import type { Account, Leg } from "./account.js";
import { anchorAtClose } from "./arm-stops.js";
import { deferStops, runBatch } from "./batch.js";
import { forEachFinerBar } from "./detail.js";
import { firstOf, highOf, lowOf } from "../book/market.js";
import { checkMargin, checkStops, checkTimeStops, followBar, isAtRisk } from "./exits.js";
import { checkDelisting } from "./instruments.js";
import { checkJointMargin } from "./joint-margin.js";
import { decide, decidesAtOpen, releaseWaiting } from "./placing.js";
import { checkResting, expireResting } from "./resting.js";

/** Whether a column's stops wait for its turn at the close. See `deferStops`. */
function defersStops(account: Account, leg: Leg): boolean {
  const { modes, timing, source } = account.plan;
  if (!account.asVectorbt || account.plan.detail || modes.uponStop !== "dropSignals" || modes.margin) return false;
  if (account.legs.length === 1 || source !== "signals") return false;
  return (timing === "close" || timing === "prices") && leg.resting.length === 0 && !decidesAtOpen(account, leg);
}

/** Whether a price or a time could set anything off in this bar. */
export function hasLevels(account: Account, awake: readonly Leg[], count: number): boolean {
  for (let i = 0; i < count && account.setsLevels; i++) {
    const leg = awake[i]!;
    if (leg.stops !== undefined || leg.timeStops !== undefined || leg.resting.length > 0) return true;
  }
  return isAtRisk(account);
}

/** The open: what the gap has hit, then the orders that were waiting for it. */
export function openBar(account: Account, awake: readonly Leg[], count: number): void {
  const { timing } = account.plan;
  account.phase = AT_OPEN;
  checkMargin(account);
  for (let i = 0; i < count && account.setsLevels; i++) {
    const leg = awake[i]!;
    if (leg.resting.length > 0 && !account.asVectorbt) expireResting(account, leg);
    if (leg.stops !== undefined && !defersStops(account, leg)) checkStops(account, leg, AT_OPEN);
    if (leg.timeStops !== undefined) checkTimeStops(account, leg);
  }
  if (account.asVectorbt && account.waiting.length > 0) releaseWaiting(account);
  // What is decided for this open replaces an order that waited for it.
  if (timing === "open" || timing === "prices") for (let i = 0; i < count; i++) decide(account, awake[i]!);
  if (!account.asVectorbt && account.waiting.length > 0) releaseWaiting(account);
  if (account.batch.length > 0 || account.carries) runBatch(account, account.carries);
  for (let i = 0; i < count && account.setsLevels; i++)
    if (awake[i]!.resting.length > 0) checkResting(account, awake[i]!);
}

/** Flat columns go first, so that no entry is paid for by an exit that may have come later. */
function crossRange(account: Account, awake: readonly Leg[], count: number): void {
  const { row } = account;
  account.phase = IN_BAR;
  for (let i = 0; i < count; i++) {
    const leg = awake[i]!;
    if (leg.resting.length === 0 || leg.position !== 0) continue;
    checkResting(account, leg);
    leg.enteredInRow = row;
  }
  checkJointMargin(account);
  let atRisk = isAtRisk(account);
  for (let i = 0; i < count; i++) {
    const leg = awake[i]!;
    const { stops, market } = leg;
    if (leg.enteredInRow === row) continue;
    if (leg.resting.length > 0) {
      const held = leg.position;
      checkResting(account, leg);
      if (leg.position !== 0 && leg.position !== held) checkJointMargin(account, leg.member);
      if (!account.asVectorbt) atRisk ||= isAtRisk(account);
    } else if (stops === undefined ? atRisk : !defersStops(account, leg)) checkStops(account, leg, IN_BAR);
    else if (
      stops !== undefined &&
      stops.liveFrom <= row &&
      stops.inBar(firstOf(market, row), highOf(market, row), lowOf(market, row)) !== NO_STOP
    ) {
      deferStops(account, leg);
      continue;
    }
    if (leg.stops !== undefined) followBar(leg, row);
  }
}

/** Between the open and the close: the bar's range, or each of its finer bars with the gap before it. */
export function crossBar(account: Account, awake: readonly Leg[], count: number): void {
  if (account.plan.detail === undefined || !crossFinerBars(account)) crossRange(account, awake, count);
}

function crossFinerBars(account: Account): boolean {
  const { legs } = account;
  return forEachFinerBar(account, () => {
    account.phase = AT_OPEN;
    checkMargin(account);
    for (const leg of legs) if (leg.stops !== undefined) checkStops(account, leg, AT_OPEN);
    for (const leg of legs) if (leg.resting.length > 0) checkResting(account, leg);
    crossRange(account, legs, legs.length);
  });
}

const hasRest = ({ rest }: Leg): boolean => rest !== undefined;

/** The close: what was due by then, and then the bar's own decisions. */
export function closeBar(account: Account, awake: readonly Leg[], count: number): void {
  account.phase = AT_CLOSE;
  checkMargin(account);
  for (let i = 0; i < count && account.setsLevels; i++) {
    const leg = awake[i]!;
    if (leg.resting.length > 0 && !account.asVectorbt) expireResting(account, leg);
    if (leg.stops !== undefined) anchorAtClose(leg, account.row);
    if (leg.timeStops !== undefined) checkTimeStops(account, leg);
  }
  for (let i = 0; i < count && account.delists; i++) checkDelisting(account, awake[i]!);
  // Rests go with the orders that fill at this close, which may replace them.
  const restsFirst = account.carries && account.plan.timing !== "close" && account.plan.timing !== "prices";
  const restsLast = account.carries && !restsFirst;
  if (account.waiting.length > 0 || (restsFirst && account.legs.some(hasRest))) {
    releaseWaiting(account);
    if (account.batch.length > 0 || restsFirst) runBatch(account, restsFirst);
  }
  for (let i = 0; i < count; i++) decide(account, awake[i]!);
  if (account.batch.length > 0 || restsLast) runBatch(account, restsLast);
}
