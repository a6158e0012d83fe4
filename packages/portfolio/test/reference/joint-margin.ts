// The margin of several positions inside a bar, whose worst prices may have come together.
import { doubt, held, latestPrice, value } from "./account.js";
import { canBeLiquidated, cushion, extreme, fillOfStop, firstStop, liquidate } from "./exits.js";
import { exceeds, firstKnown, known, total } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { asItStands } from "./signals.js";
import { unitsClosedBy } from "./sizing.js";

/** The prices at which a stop or a trigger order would close a position whole, if it has yet to go through the bar. */
function waysOut(account, leg) {
  const [side, units] = [Math.sign(leg.position), Math.abs(leg.position)];
  if (leg.bar.crossed) return [];
  const stop = firstStop(account, leg, leg.bar);
  const stops = stop && stop.type !== "tp" && !exceeds(units, leg.stops.live[stop.type].exit * leg.stops.entered);
  const triggers = leg.resting.filter((order) => {
    const now =
      order.type === "trigger" && order.side === -side && !known(order.limit) && asItStands(account.options, order);
    return now && !exceeds(units, unitsClosedBy(account, { ...now, price: order.level }, value(account)));
  });
  return [stops ? stop.price : NaN, ...triggers.map(({ level }) => fillOfStop(leg.bar, level, -side))].filter(known);
}

function wayOf(account, leg) {
  const side = Math.sign(leg.position);
  const start = leg.bar.met ?? latestPrice(leg);
  const outs = waysOut(account, leg);
  saw("a position goes no further than what closes it", outs.length > 0);
  const worst = side * Math.max(...[firstKnown(extreme(leg.bar, -side), start), ...outs].map((price) => side * price));
  return { leg, start, worst, best: firstKnown(extreme(leg.bar, side), latestPrice(leg)) };
}

export function checkJointMargin(account) {
  if (held(account).length < 2 || !canBeLiquidated(account)) return;
  const ways = held(account).map((leg) => wayOf(account, leg));
  const left = (priceOf) => account.cash + total(ways, (way) => cushion(account, way.leg, priceOf(way)));
  const [atStart, atWorst] = [left(({ start }) => start), left(({ worst }) => worst)];
  if (!saw("several positions are liquidated together", atWorst <= 1e-9 * Math.abs(account.cash))) return;
  const isEnoughAlone = (one) => left((way) => (way === one ? way.worst : way.best)) <= 0;
  doubt(account, saw("doubt: the worst prices of several positions", !ways.some(isEnoughAlone)));
  const part = atStart > 0 ? Math.min(1, atStart / (atStart - atWorst)) : 0;
  const priceOf = (leg) => {
    const { start, worst } = ways.find((way) => way.leg === leg);
    const price = start + part * (worst - start);
    return firstKnown(Math.min(Math.max(price, leg.bar.low), leg.bar.high), price);
  };
  liquidate(account, held(account), priceOf);
}
