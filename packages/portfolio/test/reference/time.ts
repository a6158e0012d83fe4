// When time stops fall due and resting orders expire. The rows have times, in UTC.
import { cell } from "./inputs.js";
import { saw } from "./rules-seen.js";

const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

export const lengthOf = (text) => parseFloat(text) * (text.includes("d") ? DAY : HOUR);
export const timeOf = (account, row = account.row) => account.options.close.index.times[row];
export const barEnd = (account) => timeOf(account) + lengthOf(account.options.frequency);

/** Where a span that starts with this bar ends: at a count of own bars, or at a time. What it does not give is NaN. */
export function endOfSpan(account, span, row, col) {
  if (typeof span === "string") return { bar: NaN, time: timeOf(account) + lengthOf(span) };
  if (span?.milliseconds) return { bar: NaN, time: timeOf(account) + cell(span.milliseconds, row, col) };
  return { bar: account.ownBars + cell(span, row, col), time: NaN };
}

/** The moment that a `dtStop` names, for a position that began at `from`. */
function momentOf(at, from, order) {
  const midnight = Math.floor(from / DAY) * DAY;
  if (at === "daily") return midnight + DAY;
  if (typeof at !== "string") return cell(at, order.row, order.leg.col);
  if (at.includes("-")) return Date.parse(at);
  const today = midnight + Date.parse(`1970-01-01T${at}Z`);
  return today > from ? today : today + DAY;
}

/** The time stops of a position that an order has just opened. */
export function timeStopsOf(account, order) {
  const { tdStop, dtStop, open } = account.options;
  const atOpen = account.moment !== "close" && open !== undefined;
  const stops = [{ type: "td", atOpen, ...endOfSpan(account, tdStop, order.row, order.leg.col) }];
  if (dtStop?.row) {
    const row = cell(dtStop.row, order.row, order.leg.col);
    if (saw("a deadline given as a row", row > account.row)) stops.push({ type: "dt", atOpen, row });
  } else if (dtStop !== undefined) {
    const at = Object.hasOwn(dtStop, "at") ? dtStop.at : dtStop;
    const lastBefore = dtStop.lastBefore ?? at === "daily";
    const from = lastBefore && account.moment === "close" ? barEnd(account) : timeOf(account);
    const time = momentOf(at, from, order);
    if (!saw("a deadline that has passed sets no stop", time <= from))
      stops.push({ type: "dt", atOpen: atOpen || lastBefore, time, lastBefore });
  }
  return stops;
}

/** Whether a time stop is due at this open or close. One that found no price stays due. */
export function isDue(account, stop) {
  const dueBy = (row, bar) => row >= stop.row || bar >= stop.bar || timeOf(account, row) >= stop.time;
  const { row, ownBars, lastOwnRow } = account;
  if (account.moment === "close")
    return (
      dueBy(row, ownBars) ||
      saw("an exit at the last close before a deadline", stop.lastBefore && barEnd(account) >= stop.time)
    );
  return stop.atOpen
    ? dueBy(row, ownBars)
    : saw("an overdue time stop takes the next open", dueBy(lastOwnRow, ownBars - 1));
}

/** At an open, whether an order is not live on this bar. At a close, whether it is not live on any later one. */
export function hasExpired(account, { expiry }) {
  if (account.moment === "open") return timeOf(account) > expiry.time;
  return account.ownBars >= expiry.bar || timeOf(account) >= expiry.time;
}
