// What is left of an order that the volume or `maxSize` cut.
import { count, option } from "./account.js";
import { exceeds, known } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { settle } from "./signals.js";
import { closable, isTarget, onlyCloses } from "./sizing.js";

export function volumeLeft(account, leg) {
  const [share, volume] = [option(account, leg, "volumeLimit"), option(account, leg, "volume")];
  if (!known(share)) return Infinity;
  return saw("an unknown volume allows nothing", !known(volume)) ? 0 : Math.max(0, share * volume - leg.tradedToday);
}

/** When an order that has missed this moment gets its next turn. */
export const nextTurn = ({ moment, options }, { stopType }) =>
  moment === "close" && options.price !== "nextOpen" && stopType === undefined ? "nextClose" : "nextOpen";

export function leaveRest(account, order, side, units) {
  const { leg, row, terms, split, stopType, expiry, level } = order;
  const closes = !exceeds(units, closable(leg, side));
  const direction = closes ? (side > 0 ? "shortOnly" : "longOnly") : order.direction;
  const rest = {
    leg,
    row,
    terms,
    split,
    size: side * units,
    sizeType: "amount",
    direction,
    isRest: true,
    cutOn: account.row,
  };
  const limit = order.type === "limit" ? level : side === order.side ? order.limit : NaN;
  if (saw("the rest of a limit goes on resting", known(limit))) {
    saw("the rest of a stop-limit order keeps its limit", order.type === "trigger");
    return void leg.resting.push({ ...rest, type: "limit", side, level: limit, limit: NaN, expiry });
  }
  const own = { ...rest, stopType, level: stopType ? level : NaN };
  const size = rest.size + (saw("two rests add up", leg.rest) ? leg.rest.size : 0);
  leg.rest = { ...((closes && leg.rest) || own), size, cutOn: account.row, timing: nextTurn(account, order) };
  if (saw("a position on its way out has no stops", stopType && !exceeds(Math.abs(leg.position), Math.abs(size))))
    leg.stops = leg.timeStops = undefined;
}

function endRest(leg, reason) {
  count(leg, reason);
  leg.rest = undefined;
}

export function replaceRest(order) {
  const { leg, size } = order;
  if (!leg.rest || order.isRest) return;
  const goesOn = size * leg.rest.size > 0 && leg.position !== 0 && size !== -leg.position;
  const stopsIt = saw(
    "a stop replaces the rest of a reversal",
    goesOn && order.stopType && !onlyCloses(leg.rest, Math.sign(size)),
  );
  if (saw("a newer order replaces a rest", !goesOn || stopsIt || order.closeFirst || isTarget(order)))
    endRest(leg, "replaced");
}

export function cancelRest({ options }, { leg, signals }) {
  if (leg.rest?.direction !== "both") return;
  const [{ enters, exits }, side] = [settle(options, signals, leg.position), Math.sign(leg.rest.size)];
  if (saw("a signal against an entry's rest cancels it", enters === -side || exits[side])) endRest(leg, "cancelled");
}

/** Takes out the rests of earlier bars that have a price at this open or close. */
export function takeRests({ legs, row, moment }) {
  return legs.flatMap((leg) => {
    const { rest, bar } = leg;
    if (!(rest?.cutOn < row && known(bar[moment]) && (moment === "close" || rest.timing === "nextOpen"))) return [];
    saw("an exit is finished on a later bar", rest.direction !== "both");
    leg.rest = undefined;
    return [{ ...rest, price: bar[moment] }];
  });
}
