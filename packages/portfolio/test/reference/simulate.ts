// A second simulator, written from docs/portfolio.md and docs/markets.md for the default conventions. It imports nothing
// from the product, runs every bar of every column, and works each figure out anew. This file is "What happens in a bar".
import { count, held, latestPrice, openAccount, pendingOrders, value, without } from "./account.js";
import { endFlows, startFlows } from "./cash-flows.js";
import { contextOf } from "./context.js";
import { decide } from "./decisions.js";
import { checkDelisting } from "./delisting.js";
import { checkMargin, checkTimeStops, stretchFrom, walk } from "./exits.js";
import { finerBars } from "./finer-bars.js";
import { accountsOf, barOf, withDefaults } from "./inputs.js";
import { settleFuture } from "./instruments.js";
import { checkJointMargin } from "./joint-margin.js";
import { runTogether, takeWaiting } from "./market-orders.js";
import { firstKnown } from "./numbers.js";
import { crossBar, fillAtOpen } from "./resting-orders.js";
import { saw } from "./rules-seen.js";
import { anchorAtClose } from "./stops.js";
import { hasExpired } from "./time.js";
import { noteOpenTrade } from "./trades.js";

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
  const decided = decide(account);
  runTogether(account, [...decided, ...takeWaiting(account)], true);
  for (const leg of legs) fillAtOpen(account, leg);
}

function crossRange(account) {
  account.moment = "inside";
  const [flat, holding] = [account.legs.filter((leg) => leg.position === 0), held(account)];
  for (const leg of flat) crossBar(account, leg);
  checkJointMargin(account);
  for (const leg of holding) {
    const [before, hadOrders] = [leg.position, leg.resting.length > 0];
    crossBar(account, leg);
    if (hadOrders && leg.position !== 0 && leg.position !== before) checkJointMargin(account);
  }
}

function runInside(account) {
  const { legs } = account;
  const finer = finerBars(account);
  if (!saw("a bar is run as its finer bars", finer.length > 0)) return crossRange(account);
  const own = legs.map(({ bar, quote }) => ({ bar, quote }));
  for (const bars of finer) {
    account.moment = "open";
    legs.forEach((leg, at) => Object.assign(leg, { bar: bars[at], quote: firstKnown(bars[at].open, leg.quote) }));
    checkMargin(account);
    for (const leg of legs) walk(account, leg, stretchFrom(leg.bar.open));
    for (const leg of legs) fillAtOpen(account, leg);
    crossRange(account);
    for (const leg of legs) leg.quote = firstKnown(leg.bar.close, leg.quote);
  }
  legs.forEach((leg, at) => Object.assign(leg, own[at]));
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
  for (const leg of account.legs) checkDelisting(account, leg);
  // Rests go with the orders of their close, so that a newer one can replace them.
  const { price } = account.options;
  const fillsNow = price === "close" || typeof price !== "string";
  runTogether(account, takeWaiting(account), !fillsNow);
  runTogether(account, decide(account), fillsNow);
}

function runBar(account, row) {
  const { legs, options } = account;
  account.row = row;
  for (const leg of legs) Object.assign(leg, { bar: barOf(options, row, leg.col), tradedToday: 0 });
  for (const leg of legs) if (leg.bar.priced) leg.pricedRows.push(row);
  account.isOwnBar = legs.some((leg) => leg.bar.priced);
  if (account.isOwnBar) account.ownBars++;

  startFlows(account);
  runOpen(account);
  runInside(account);
  runClose(account);
  endFlows(account);
  for (const leg of held(account)) options.adjust?.(leg.context);
  options.afterBar?.(legs[0].context);

  for (const leg of legs) settleFuture(account, leg, latestPrice(leg));
  account.values.push(value(account));
  account.balances.push(account.cash);
  if (account.isOwnBar) account.lastOwnRow = row;
}

/**
 * Runs the options of an entry point, such as `"fromSignals"`. Prices are frames with times.
 * Returns the accounts, each with its `orders`, `cashFlows`, `values` and `balances`, and its `legs` with their
 * `unfilled` and `trades`.
 */
export function simulate(entryPoint, given) {
  const options = withDefaults(entryPoint, given);
  return accountsOf(options).map((cols) => {
    const account = openAccount(entryPoint, options, cols);
    for (const leg of account.legs) leg.context = contextOf(account, leg);
    for (let row = 0; row < options.close.index.length; row++) runBar(account, row);
    for (const leg of account.legs) {
      pendingOrders(account, leg).forEach(() => count(leg, "pendingAtEnd"));
      noteOpenTrade(leg);
    }
    return account;
  });
}
