// Limit and trigger orders meet the prices, in turn with the position's stops.
import { doubt, latestPrice, valuation } from "./account.js";
import {
  extreme,
  fillOfLimit,
  fillOfStop,
  hasLiveStops,
  liquidationLevel,
  reachesTarget,
  stretchFrom,
  walk,
} from "./exits.js";
import { fill } from "./fill.js";
import { wayTo } from "./instruments.js";
import { resolve } from "./market-orders.js";
import { exceeds, firstKnown, known, reaches } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { isTarget } from "./sizing.js";
import { follow, levelOfStop } from "./stops.js";

/** Of two orders on either side of a flat column, the way to the one that is taken to have come first. */
function firstWay({ options }, { bar }, up, down) {
  const [gainUp, gainDown] = [up, down].map(({ side, level }) => side * (bar.close - level));
  const worse = exceeds(gainDown, gainUp) ? 1 : -1;
  const reverses = (order) => (order.signals ? options.uponOppositeEntry.startsWith("reverse") : isTarget(order));
  return saw("the worse of two orders that reverse each other comes last", reverses(up) && reverses(down))
    ? -worse
    : worse;
}

/** The orders that a stretch reaches, with their prices: those on the position's losing side first, and the nearest. */
function reachedIn(account, leg, stretch, start) {
  const priceOf = (order) => (order.type === "limit" ? fillOfLimit : fillOfStop)(stretch, order.level, wayTo(order));
  const further = (a, b) => Number(exceeds(Math.abs(a.price - start), Math.abs(b.price - start)));
  const reached = leg.resting
    .filter(({ cutOn }) => cutOn !== account.row)
    .map((order) => ({ order, price: priceOf(order) }))
    .filter(({ price }) => known(price))
    .sort((a, b) => further(a, b) - further(b, a));
  saw("two resting orders in one bar", reached.length > 1);
  const [up, down] = [1, -1].map((way) => reached.find(({ order }) => wayTo(order) === way));
  const isOpen = saw("doubt: orders on both sides", up && down && up.price !== start && down.price !== start);
  doubt(account, isOpen);
  const first = -Math.sign(leg.position) || (isOpen ? firstWay(account, leg, up.order, down.order) : 0);
  return reached.sort((a, b) => first * (wayTo(b.order) - wayTo(a.order)));
}

/** The price at which a reached order fills. A stop-limit order that is past its limit becomes a limit, and may not fill: NaN. */
function withinLimit(account, order, price) {
  const { leg, limit, side } = order;
  if (!known(limit) || reaches(price, limit, -side)) return price;
  Object.assign(order, { type: "limit", level: limit, limit: NaN });
  const inside = account.moment === "inside";
  if (saw("a stop-limit order fills as the price comes back", inside && reaches(leg.bar.close, limit, -side)))
    return limit;
  doubt(
    account,
    saw("doubt: a limit that may have preceded its trigger", inside && reaches(extreme(leg.bar, -side), limit, -side)),
  );
  leg.resting = [...leg.resting.filter((other) => other !== order), order];
  return NaN;
}

/** Sizes an order as it fills, and returns its effect. Inside a bar, a column is valued where an order last met it. */
function fillResting(account, order, price) {
  const { leg } = order;
  leg.resting = leg.resting.filter((other) => other !== order);
  const resolved = resolve(account, { ...order, price });
  if (resolved === undefined) return "none";
  if (account.moment === "inside") leg.bar.met = price;
  return fill(
    account,
    resolved,
    valuation(account, (of) => of.bar.met ?? latestPrice(of)),
  ).effect;
}

export function fillAtOpen(account, leg) {
  const { open } = leg.bar;
  for (const { order } of reachedIn(account, leg, stretchFrom(open), open))
    if (saw("an open past a resting order", leg.resting.includes(order)) && known(withinLimit(account, order, open)))
      fillResting(account, order, open);
}

/** Goes the way to a resting order. One that is not on the position's losing side comes after the bar's worst price. */
function walkTo(account, leg, from, to) {
  const { position, bar } = leg;
  const [high, low] = [Math.max(from, to), Math.min(from, to)];
  if (saw("an order on the losing side comes before the worst price", position * (to - from) <= 0)) {
    walk(account, leg, stretchFrom(from, high, low));
    doubt(account, saw("doubt: a target and an order on the losing side", reachesTarget(account, leg, bar)));
  } else {
    const lost = walk(account, leg, position > 0 ? stretchFrom(from, high, bar.low) : stretchFrom(from, bar.high, low));
    doubt(account, saw("doubt: a stop and an order on the winning side", lost));
  }
}

/** The prices that count after a fill: the position's worst, and its best as far as the order's way or the close shows. */
function stretchAfter(account, leg, { way, price }) {
  const { bar, stops } = leg;
  const [side, close] = [Math.sign(leg.position), firstKnown(bar.close, price)];
  const certain =
    way > 0
      ? stretchFrom(price, bar.high, Math.min(price, close))
      : stretchFrom(price, Math.max(price, close), bar.low);
  const isOpen = (level, to) => reaches(extreme(bar, to), level, to) && !reaches(extreme(certain, to), level, to);
  const [sl, tsl, tp] = ["sl", "tsl", "tp"].map((type) =>
    hasLiveStops(account, leg) ? levelOfStop(stops, type) : NaN,
  );
  const losses = [sl, tsl, liquidationLevel(account, leg)];
  doubt(
    account,
    saw(
      "doubt: an entry and its stop",
      losses.some((level) => isOpen(level, -side)),
    ),
  );
  doubt(account, saw("doubt: an entry and its target", isOpen(tp, side)));
  return side > 0 ? { ...certain, low: bar.low } : { ...certain, high: bar.high };
}

/** One column between the open and the close. */
export function crossBar(account, leg) {
  const { bar } = leg;
  // Without an open, the bar starts at its nearest price to the last one.
  let from = firstKnown(bar.open, Math.min(Math.max(firstKnown(latestPrice(leg), bar.first), bar.low), bar.high));
  let entry;
  for (const { order, price: reachedAt } of reachedIn(account, leg, bar, from)) {
    if (leg.resting.includes(order) && leg.position !== 0) walkTo(account, leg, from, reachedAt);
    if (!leg.resting.includes(order)) continue; // A callback has cancelled it.
    const price = withinLimit(account, order, reachedAt);
    if (!known(price)) continue;
    const effect = fillResting(account, order, price);
    if (saw("a fill inside the bar opens or adds", ["opened", "reversed", "increased"].includes(effect)))
      entry = { way: wayTo(order), price };
    from = price;
  }
  const stretch = entry && leg.position !== 0 ? stretchAfter(account, leg, entry) : bar;
  walk(account, leg, stretch);
  follow(account, leg, stretch);
  bar.crossed = true;
}
