// What each exit earned. A position keeps a tab of all the cash that it has moved, and an exit takes its share of it.
import { latestPrice, proceeds } from "./account.js";
import { saw } from "./rules-seen.js";

const CARRY = { dividend: "dividends", funding: "funding", interest: "interest", borrow: "borrowing" };
const newTab = () => ({ traded: 0, fees: 0, dividends: 0, funding: 0, interest: 0, borrowing: 0 });

export function noteFlow({ tab }, kind, amount) {
  if (kind in CARRY) tab[CARRY[kind]] += amount;
}

/** Takes some units off the tab, before the position changes. */
function leave(leg, units, price, exitFees, status) {
  const share = units / Math.abs(leg.position);
  const taken = Object.fromEntries(Object.entries(leg.tab).map(([name, amount]) => [name, share * amount]));
  for (const name in taken) leg.tab[name] -= taken[name];
  const { traded, fees, ...flows } = taken;
  const carry = flows.dividends + flows.funding + flows.interest + flows.borrowing;
  saw("a partial exit takes its share of the carry", carry !== 0 && share < 0.99);
  const pnl = traded + share * proceeds(leg, price) + carry - fees - exitFees;
  leg.trades.push({ col: leg.col, size: units, status, pnl, carry, ...flows });
}

/** Call it before the position changes, and after a future has been settled. */
export function noteFill(leg, { size, price, fees }) {
  const closed = size * leg.position < 0 ? Math.min(Math.abs(size), Math.abs(leg.position)) : 0;
  if (closed > 0) leave(leg, closed, price, (fees * closed) / Math.abs(size), "closed");
  if (leg.position === 0) leg.tab = newTab();
  const opened = size - Math.sign(size) * closed;
  leg.tab.traded -= opened * leg.multiplier * (price - leg.settledAt);
  leg.tab.fees += (fees * opened) / size;
}

export function noteOpenTrade(leg) {
  if (leg.position !== 0) leave(leg, Math.abs(leg.position), latestPrice(leg), 0, "open");
}
