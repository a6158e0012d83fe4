import type { Book } from "../book/book.js";
import { AT_OPEN, closeLedger, openLedger } from "../book/ledger.js";
import type { AccountPlan, Plan } from "../options/plan.js";
import { Account, type Leg } from "./account.js";
import { closeBar, crossBar, hasLevels, openBar } from "./bar.js";
import { Callbacks } from "./callbacks.js";
import { endOfBarFlows, hasFlowsOrEvents, startOfBarFlows } from "./cash-flows.js";
import { followSkippedBars, isAtRisk } from "./exits.js";
import { restore, snapshot } from "./snapshot.js";
import { canStride, stride } from "./stride.js";
import { nextWake } from "./wake.js";

/** One column's prices can liquidate the others, so a shared account that is at risk skips nothing. */
const watchesAll = (account: Account): boolean => account.legs.length > 1 && isAtRisk(account);

/** After an open: whether its orders have put the account at risk, or a resting one could within the bar. */
function mayBeAtRisk(account: Account, awake: readonly Leg[], count: number): boolean {
  if (!account.plan.modes.margin) return false;
  for (let i = 0; i < count; i++) if (awake[i]!.resting.length > 0) return true;
  return isAtRisk(account);
}

/** Whether every column was awake and most of them traded. Running the next bar for all then costs less than asking each. */
const mostTraded = ({ legs, ledger }: Account, count: number, entriesBefore: number): boolean =>
  count > 1 && count === legs.length && 2 * (ledger.length - entriesBefore) > count;

/** Sets when the columns that were awake wake next, and returns the first row from `from` on that must be run. */
function nextBusyRow(account: Account, awake: readonly Leg[], count: number, from: number): number {
  const { legs, plan } = account;
  for (let i = 0; i < count; i++) awake[i]!.wake = nextWake(account, awake[i]!, from);
  if (watchesAll(account)) return from;
  let next = plan.index.length;
  for (let i = 0; i < legs.length; i++) if (legs[i]!.wake < next) next = legs[i]!.wake;
  return Math.max(next, from);
}

/** Simulates one account over the plan's new rows. Every entry point ends here. */
export function simulate(plan: Plan, spec: AccountPlan, borrow = false): Book {
  const account = new Account(plan, spec, openLedger(spec.earlier?.ledger));
  const { legs } = account;
  const rows = plan.index.length;
  if (spec.earlier) restore(account, spec.earlier.live);
  if (plan.callbacks) account.callbacks = new Callbacks(account, spec.earlier?.live.state);
  const { callbacks } = account;
  const hasFlows = hasFlowsOrEvents(account);
  const everyBar = hasFlows || callbacks !== undefined || plan.detail !== undefined;
  const decidesEarly = plan.timing === "open" || plan.timing === "prices";
  const strides = canStride(account);
  const awake = [...legs];

  let row = Math.max(plan.firstRow, spec.measuring?.startRow ?? 0);
  let count = legs.length;
  while (row < rows) {
    const entries = account.ledger.length;
    account.row = row;
    account.phase = AT_OPEN;
    if (hasFlows) startOfBarFlows(account);
    if (decidesEarly || account.carries || account.waiting.length > 0 || hasLevels(account, awake, count)) {
      openBar(account, awake, count);
      if (count < legs.length && mayBeAtRisk(account, awake, count))
        for (count = 0; count < legs.length; count++) awake[count] = legs[count]!;
      if (hasLevels(account, awake, count)) crossBar(account, awake, count);
    }
    closeBar(account, awake, count);
    if (hasFlows) endOfBarFlows(account);
    callbacks?.endBar();

    row++;
    if (everyBar || row === rows) continue;
    if (strides) row = stride(account, row);
    else if (!mostTraded(account, count, entries)) {
      row = nextBusyRow(account, awake, count, row);
      count = 0;
      const all = watchesAll(account);
      for (let i = 0; i < legs.length; i++) if (all || legs[i]!.wake <= row) awake[count++] = legs[i]!;
    }
  }

  if (!everyBar) for (const leg of legs) followSkippedBars(account, leg);
  legs[0]?.signals?.close();
  const { cols, columns, initCash, rules, finer } = columnsOfBook(plan, spec);
  return {
    cols,
    columns,
    initCash,
    rules,
    finer,
    ledger: closeLedger(account.ledger, borrow),
    live: snapshot(account),
  };
}

/** The parts of an account's book that are known before it is simulated. */
export function columnsOfBook(
  { markets, benchmarks, holders, terms, modes }: Plan,
  { cols, initCash }: AccountPlan,
): Omit<Book, "ledger" | "live"> {
  const columns = cols.map((col) => ({
    market: markets[col]!,
    benchmark: benchmarks[col]!,
    holder: holders[col],
    multiplier: terms[col]!.multiplier,
    fxRate: terms[col]!.broker?.fxRate,
    splits: terms[col]!.broker?.splits,
    future: terms[col]!.broker?.marginPerUnit !== undefined,
    lastMargin: terms[col]!.broker?.marginPerUnit?.at(markets[col]!.close.length - 1),
  }));
  return { cols, columns, initCash, rules: modes, finer: undefined };
}
