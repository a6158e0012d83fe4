import { DAY } from "@quantvine/core/internal";
import { AT_CLOSE, AT_OPEN, FIRST_FLOW, FLOW_KINDS, type FlowKind } from "../book/ledger.js";
import type { Lane } from "../options/lane.js";
import { NO_FLOWS } from "../options/terms.js";
import type { Account, Leg } from "./account.js";
import { freeCash } from "./buying-power.js";
import { moveRate, split } from "./instruments.js";
import { add, isLess } from "./tolerance.js";

/** Adds cash to an account, on behalf of one column. A ruined account takes no more. */
export function pay(account: Account, leg: Leg, kind: FlowKind, amount: number): void {
  if (amount === 0) return;
  if (account.ruined) return void leg.count("ruined");
  account.cash = add(account.cash, amount);
  account.recordFlow(leg, FIRST_FLOW + FLOW_KINDS.indexOf(kind), amount);
}

/** Whether anything can happen to an account on any row, without an order. */
export const hasFlowsOrEvents = ({ legs }: Account): boolean =>
  legs.some(({ terms, broker }) => terms.flows !== NO_FLOWS || (broker?.fxRate ?? broker?.splitRatio) !== undefined);

/** The columns whose values of a flow count: all of them, or the first alone if the option has no columns. */
function payers(account: Account, name: string): readonly Leg[] {
  return account.plan.wideFlows.includes(name) ? account.legs : account.legs.slice(0, 1);
}

/** A single number is for each of the account's own bars. An array says what happens on every row. */
const dueOn = (account: Account, lane: Lane): number =>
  lane.values === undefined && account.isShut() ? 0 : lane.at(account.row) || 0;

/** The years since the account's last own bar. Interest is charged on its own bars alone, for all the time between. */
function yearsElapsed(account: Account): number {
  const { index, periodsPerYear } = account.plan;
  if (account.isShut()) return 0;
  if (!index.dated) return 1 / periodsPerYear || 0;
  return (index.times[account.row]! - index.times[account.rowBefore()]!) / (365 * DAY) || 0;
}

function deposit(account: Account, leg: Leg, asked: number): void {
  const { row } = account;
  const [lastRow, lastPhase] = row > 0 ? [row - 1, AT_CLOSE] : [0, AT_OPEN];
  const amount = Math.max(asked, -Math.max(freeCash(account, lastRow, lastPhase), 0));
  if (isLess(asked, amount)) leg.count("withdrawalCut");
  const before = account.value(lastRow, lastPhase);
  pay(account, leg, "deposit", amount);
  if (account.base > 0) account.growth *= before / account.base;
  account.base = account.value(lastRow, lastPhase);
}

/** Interest on a balance that was carried into the bar. The proceeds of shorts are the lender's, and earn none. */
function earnOnCash(account: Account, balance: number): void {
  const { row, legs } = account;
  const rate = legs[0]!.terms.flows.cashRate.at(row);
  if (rate === 0 || account.ruined || account.rowBefore() < (account.spec.measuring?.startRow ?? 0)) return;
  let idle = balance;
  for (const leg of legs)
    if (leg.position < 0 && !leg.isFuture) idle += leg.position * leg.multiplier * leg.knownPrice(row - 1, AT_CLOSE);
  if (idle > 0) pay(account, legs[0]!, "cashInterest", idle * rate * yearsElapsed(account));
}

/** Before a bar's open: deposits, and then what the cash, positions and debts that were carried into it earn or cost. */
export function startOfBarFlows(account: Account): void {
  const { row, legs } = account;
  const balance = account.balance(row - 1, AT_CLOSE);
  const debt = -Math.min(balance, 0);
  // An account that was emptied grows again from whatever it has earned since.
  if (account.base === 0 && row > 0 && !account.asVectorbt) account.base = account.value(row - 1, AT_CLOSE);
  // What is paid in comes first, so that one column's withdrawal can draw on another's deposit.
  const depositors = payers(account, "cashDeposits");
  for (const leg of depositors) {
    const amount = dueOn(account, leg.terms.flows.cashDeposits);
    if (amount > 0 || (amount < 0 && account.asVectorbt)) deposit(account, leg, amount);
  }
  for (const leg of depositors) {
    const amount = dueOn(account, leg.terms.flows.cashDeposits);
    if (amount < 0 && !account.asVectorbt) deposit(account, leg, amount);
  }
  earnOnCash(account, balance);
  for (const leg of legs) {
    if (leg.broker?.fxRate) moveRate(account, leg);
    const ratio = leg.broker?.splitRatio?.at(row) ?? 1;
    if (ratio !== 1) split(account, leg, ratio);
  }
  if (account.openPositions === 0) return;
  const years = yearsElapsed(account);
  const carried = (leg: Leg): number => (leg.position * leg.multiplier) / (leg.splitRow === row ? leg.split : 1);
  // Nothing is borrowed for a future.
  const worthOf = (leg: Leg): number => (leg.isFuture ? 0 : carried(leg) * leg.knownPrice(row - 1, AT_CLOSE));
  // The debt is charged to the long positions that it bought, each at its own rate.
  const longWorth = debt > 0 ? legs.reduce((sum, leg) => (leg.position > 0 ? sum + worthOf(leg) : sum), 0) : 0;
  for (const leg of legs) {
    if (leg.position === 0) continue;
    const { cashDividends, fundingRate, interestRate, borrowRate } = leg.terms.flows;
    const units = leg.position * leg.multiplier;
    pay(account, leg, "dividend", carried(leg) * dueOn(account, cashDividends));
    pay(account, leg, "funding", -units * leg.knownPrice(row, AT_OPEN) * dueOn(account, fundingRate));
    if (units < 0) pay(account, leg, "borrow", worthOf(leg) * borrowRate.at(row) * years);
    else if (longWorth > 0)
      pay(account, leg, "interest", -debt * (worthOf(leg) / longWorth) * interestRate.at(row) * years);
  }
}

export function endOfBarFlows(account: Account): void {
  for (const leg of payers(account, "cashEarnings"))
    pay(account, leg, "earnings", dueOn(account, leg.terms.flows.cashEarnings));
}
