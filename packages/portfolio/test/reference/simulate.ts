// A second simulator, written from docs/portfolio.md for the default conventions. It imports nothing from the product,
// runs every bar of every column, and works each figure out anew. This file is "What happens in a bar".
import { count, held, openAccount, value, without } from "./account.js";
import { endFlows, startFlows } from "./cash-flows.js";
import { contextOf } from "./context.js";
import { decide } from "./decisions.js";
import { checkMargin, checkTimeStops, stretchFrom, walk } from "./exits.js";
import { accountsOf, barOf, withDefaults } from "./inputs.js";
import { runTogether, takeWaiting } from "./market-orders.js";
import { firstKnown } from "./numbers.js";
import { crossBar, fillAtOpen } from "./resting-orders.js";
import { anchorAtClose } from "./stops.js";
import { hasExpired } from "./time.js";

function expire(account, leg) {
  leg.resting = without(leg.resting, "expired", (order) => hasExpired(account, order));
}

function runOpen(account) {
  const { legs } = account;
  account.moment = "open";
  for (const leg of legs) leg.quote = leg.quoteAtOpen = firstKnown(leg.bar.open, leg.quote);
  checkMargin(account);
  for (const leg of legs) {
    expire(account, leg);
    walk(account, leg, stretchFrom(leg.bar.open));
    checkTimeStops(account, leg);
  }
  runTogether(account, takeWaiting(account));
  runTogether(account, decide(account));
  for (const leg of legs) fillAtOpen(account, leg);
}

function runInside(account) {
  account.moment = "inside";
  const left = new Set(account.legs);
  for (const leg of account.legs) if (leg.position === 0 && left.delete(leg)) crossBar(account, leg);
  for (const leg of left) crossBar(account, leg);
}

function runClose(account) {
  account.moment = "close";
  for (const leg of account.legs) leg.quote = firstKnown(leg.bar.close, leg.quote);
  checkMargin(account);
  for (const leg of account.legs) {
    expire(account, leg);
    if (leg.stops) anchorAtClose(leg);
    checkTimeStops(account, leg);
  }
  runTogether(account, takeWaiting(account));
  runTogether(account, decide(account));
}

function runBar(account, row) {
  const { legs, options } = account;
  account.row = row;
  for (const leg of legs) leg.bar = barOf(options, row, leg.col);
  account.isOwnBar = legs.some((leg) => leg.bar.priced);
  if (account.isOwnBar) account.ownBars++;

  startFlows(account);
  runOpen(account);
  runInside(account);
  runClose(account);
  endFlows(account);
  for (const leg of held(account)) options.adjust?.(leg.context);
  options.afterBar?.(legs[0].context);

  account.values.push(value(account));
  if (account.isOwnBar) account.lastOwnRow = row;
}

/**
 * Runs the options of an entry point, such as `"fromSignals"`. Prices are frames with times.
 * Returns the accounts, each with its `orders`, `cashFlows` and `values`, and each of its `legs` with its `unfilled`.
 */
export function simulate(entryPoint, given) {
  const options = withDefaults(entryPoint, given);
  return accountsOf(options).map((cols) => {
    const account = openAccount(entryPoint, options, cols);
    for (const leg of account.legs) leg.context = contextOf(account, leg);
    for (let row = 0; row < options.close.index.length; row++) runBar(account, row);
    for (const { leg } of [...account.waiting, ...account.legs.flatMap(({ resting }) => resting)])
      count(leg, "pendingAtEnd");
    return account;
  });
}
