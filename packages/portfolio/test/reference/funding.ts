// Orders on shared cash that depend on each other: targets that ask for too much, and purchases that need a sale.
import { count, freeCash, latestPrice, marginOf, option } from "./account.js";
import { fill } from "./fill.js";
import { exceeds, known, total } from "./numbers.js";
import { nextTurn } from "./rests.js";
import { saw } from "./rules-seen.js";
import { asItStands } from "./signals.js";
import { affordable, closable, isTarget, onlyCloses, unitsAskedFor, unitsClosedBy } from "./sizing.js";

const sharesCash = ({ legs, options }) => legs.length > 1 && options.margin;
const atLatestPrice = (account, order) => asItStands(account.options, { ...order, price: latestPrice(order.leg) });

/** The position that a target asks for, as far as its direction allows; NaN for any other order. */
function targetOf(account, order, value) {
  if (!isTarget(order)) return NaN;
  const target = order.leg.position + unitsAskedFor(account, order, value);
  if (onlyCloses(order, Math.sign(target)) && known(target)) return 0;
  return Number.isFinite(target) ? target : NaN;
}

export function scaleTargets(account, orders, { value, prices }) {
  const all = [...orders, ...account.waiting];
  if (!sharesCash(account) || !orders.some(isTarget) || new Set(all.map(({ leg }) => leg)).size < all.length) return;
  if (orders.some(({ leg }) => !option(account, leg, "allowPartial"))) return;
  const plans = all
    .map((order) => ({ order, now: orders.includes(order) ? order : atLatestPrice(account, order) }))
    .filter(({ now }) => now && known(now.price))
    .map((plan) => ({ ...plan, leg: plan.now.leg, target: targetOf(account, plan.now, value) }));
  const givenUp = ({ now, leg, target }) => {
    const units = known(target) ? Math.abs(leg.position) : unitsClosedBy(account, now, value);
    return units && units * marginOf(account, leg, prices.get(leg));
  };
  const room = Math.max(0, freeCash(account, (leg) => prices.get(leg)) + total(plans, givenUp));
  const targets = plans.filter(({ target }) => Math.abs(target) > 0);
  const asked = total(targets, ({ now, leg, target }) => Math.abs(target) * marginOf(account, leg, now.price));
  const adds = targets.some(
    ({ leg, target }) => target * leg.position < 0 || Math.abs(target) > Math.abs(leg.position),
  );
  if (!saw("targets are scaled alike", targets.length > 1 && adds && exceeds(asked, room))) return;
  const matters = exceeds(asked - room, 0.01 * value);
  if (!saw("targets that are scaled a little are not counted", !matters)) account.overreaches++;
  for (const { order, leg } of targets) {
    saw("a target that waits is scaled too", !orders.includes(order));
    order.size *= room / asked;
    if (matters) count(leg, "cutByCash");
  }
}

/** The margin that the sales which were decided earlier, or have a rest, will free. */
function stillToCome(account, value) {
  const earlier = account.waiting.filter(({ row }) => row < account.row);
  const sales = [...earlier, ...account.legs.map(({ rest }) => rest).filter(Boolean)];
  return total(sales, (order) => {
    const now = order.leg.position !== 0 && atLatestPrice(account, order);
    return now ? unitsClosedBy(account, now, value) * marginOf(account, now.leg, now.price) : 0;
  });
}

/** Returns whether an order has been put off for lack of cash. */
export function waitsForSale(account, order, valuation) {
  const { leg, price } = order;
  if (!sharesCash(account) || account.ruined || order.stopType || !known(price) || (price === 0 && !leg.isFuture))
    return false;
  const toCome = stillToCome(account, valuation.value);
  const change = toCome > 0 ? unitsAskedFor(account, order, valuation.value) : 0;
  const [side, asked] = [Math.sign(change), Math.abs(change)];
  const closing = closable(leg, side);
  const reduces = onlyCloses(order, side) || (closing > 0 && order.sizeType === "percent" && !order.closeFirst);
  if (reduces || !(asked > closing + 1e-12) || !exceeds(asked, affordable(account, order, side, asked, valuation)))
    return false;
  const free = freeCash(account, (other) => valuation.prices.get(other));
  if (saw("an order for all there is does not wait for less", asked === Infinity && toCome <= free)) return false;

  const later = { ...order, timing: nextTurn(account, order) };
  if (saw("what closes a position does not wait for a sale", closing > 0)) {
    fill(account, { ...order, size: side * closing, sizeType: "amount", closeFirst: false }, valuation);
    if (!order.closeFirst && !isTarget(order))
      Object.assign(later, { size: side * (asked - closing), sizeType: "amount" });
  }
  account.waiting.push(later);
  return saw("a purchase waits for a sale", true);
}
