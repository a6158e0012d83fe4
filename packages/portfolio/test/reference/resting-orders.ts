// Limit and trigger orders meet the prices, in turn with the position's stops.
import { latestPrice, valuation } from "./account.js";
import { fillOfLimit, fillOfStop, stretchFrom, walk } from "./exits.js";
import { fill } from "./fill.js";
import { resolve } from "./market-orders.js";
import { exceeds, firstKnown, known } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { follow } from "./stops.js";

/** 1 if the price must rise to reach an order, and -1 if it must fall. */
export const wayTo = ({ type, side }) => (type === "limit" ? -side : side);

/** The orders that a stretch reaches, with their prices: those on the position's losing side first, and the nearest. */
function reachedIn(leg, stretch, start) {
  const priceOf = (order) => (order.type === "limit" ? fillOfLimit : fillOfStop)(stretch, order.level, wayTo(order));
  const reached = leg.resting.map((order) => ({ order, price: priceOf(order) })).filter(({ price }) => known(price));
  const further = (a, b) => Number(exceeds(Math.abs(a.price - start), Math.abs(b.price - start)));
  saw("two resting orders in one bar", reached.length > 1);
  return reached.sort(
    (a, b) => Math.sign(leg.position) * (wayTo(a.order) - wayTo(b.order)) || further(a, b) - further(b, a),
  );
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
  for (const { order } of reachedIn(leg, stretchFrom(open), open))
    if (saw("an open past a resting order", leg.resting.includes(order))) fillResting(account, order, open);
}

/** The prices on the way to a resting order. One that is not on the position's losing side comes after the bar's worst price. */
function stretchBefore({ position, bar }, from, to) {
  const [high, low] = [Math.max(from, to), Math.min(from, to)];
  if (saw("an order on the losing side comes before the worst price", position * (to - from) <= 0))
    return stretchFrom(from, high, low);
  return position > 0 ? stretchFrom(from, high, bar.low) : stretchFrom(from, bar.high, low);
}

/** The prices that must have followed a fill: on to the extreme that the price was heading for, and the close. */
function stretchAfter({ bar }, { order, price }) {
  const close = firstKnown(bar.close, price);
  return wayTo(order) > 0
    ? stretchFrom(price, bar.high, Math.min(price, close))
    : stretchFrom(price, Math.max(price, close), bar.low);
}

/** One column between the open and the close. */
export function crossBar(account, leg) {
  const { bar } = leg;
  // Without an open, the bar starts at its nearest price to the last one.
  let from = firstKnown(bar.open, Math.min(Math.max(firstKnown(latestPrice(leg), bar.first), bar.low), bar.high));
  let stretch = bar;
  for (const reached of reachedIn(leg, bar, from)) {
    const { order, price } = reached;
    if (leg.resting.includes(order)) walk(account, leg, stretchBefore(leg, from, price));
    if (!leg.resting.includes(order)) continue; // A callback has cancelled it.
    const effect = fillResting(account, order, price);
    const addsAnew = effect === "increased" && account.options.uponStopUpdate !== "keep";
    if (
      saw(
        "stops see only what followed a fill inside the bar",
        effect === "opened" || effect === "reversed" || addsAnew,
      )
    )
      stretch = stretchAfter(leg, reached);
    from = price;
  }
  walk(account, leg, stretch);
  follow(account, leg, stretch);
}
