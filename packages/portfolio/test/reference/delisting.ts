// A position whose column has had no price for too long.
import { cancelOrders, latestPrice } from "./account.js";
import { exit } from "./exits.js";
import { cell } from "./inputs.js";
import { saw } from "./rules-seen.js";
import { DAY, lengthOf, timeOf } from "./time.js";

/** The longer of 30 days and five of the column's usual intervals. */
function usualSpan(account, { pricedRows }) {
  const times = pricedRows.slice(-6).map((row) => timeOf(account, row));
  const intervals = times.slice(1).map((time, at) => time - times[at]);
  if (intervals.length === 0) return 367 * DAY;
  const median = intervals.sort((a, b) => a - b)[Math.ceil(intervals.length / 2) - 1];
  return saw("a slow column is given five of its intervals", 5 * median > 30 * DAY) ? 5 * median : 30 * DAY;
}

function isLate(account, leg, row) {
  const [{ delistAfter }, last] = [account.options, leg.pricedRows.at(-1)];
  const waited = timeOf(account, row) - timeOf(account, last);
  if (delistAfter === undefined) return saw("a delisting by default", waited >= usualSpan(account, leg));
  if (typeof delistAfter === "string") return saw("a delisting after some time", waited >= lengthOf(delistAfter));
  return saw("a delisting after some rows", row - last >= cell(delistAfter, last + 1, leg.col));
}

export function checkDelisting(account, leg) {
  const { row } = account;
  if (leg.position === 0 || leg.bar.priced || leg.pricedRows.length === 0) return;
  if (!isLate(account, leg, row) || isLate(account, leg, row - 1)) return;
  cancelOrders(account, leg);
  exit(account, leg, "delisted", latestPrice(leg));
}
