// Exits that need no signal: price stops, time stops and liquidation.
// A stretch is prices whose order is unknown: `{ open, first, high, low }`, as a bar has them.
import { held, latestPrice, option, value, worth } from "./account.js";
import { fill } from "./fill.js";
import { exceeds, firstKnown, known, reaches, total } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { goToRung, levelOfStop } from "./stops.js";
import { isDue } from "./time.js";

export const stretchFrom = (start, high = start, low = start) => ({ open: start, first: start, high, low });
const extreme = ({ high, low }, way) => (way > 0 ? high : low);

/** Where a stop or a trigger fills: at the first price if that is past its level, else at the level. NaN if never. */
export function fillOfStop(stretch, level, way, first = stretch.first) {
  if (reaches(first, level, way)) return first;
  return reaches(extreme(stretch, way), level, way) ? level : NaN;
}

/** Where a target or a limit fills. Without an open, it beats its level only as far as the whole stretch does. */
export const fillOfLimit = (stretch, level, way) =>
  fillOfStop(stretch, level, way, firstKnown(stretch.open, extreme(stretch, -way)));

function exit(account, leg, stopType, price, units = Infinity) {
  const size = -Math.sign(leg.position) * Math.min(units, Math.abs(leg.position));
  const direction = leg.position > 0 ? "longOnly" : "shortOnly";
  leg.stoppedRow = account.row;
  fill(
    account,
    { leg, row: leg.signalRow, size, sizeType: "amount", direction, price, stopType },
    { prices: new Map() },
  );
}

/** Closes some positions, in order. An account that is left with nothing is ruined. */
function liquidate(account, legs, priceOf) {
  for (const leg of legs) exit(account, leg, "liquidation", priceOf(leg));
  if (account.cash <= 0) account.ruined = true;
}

const maintenance = (account, leg, price) => option(account, leg, "maintenanceMargin") * Math.abs(worth(leg, price));

/** At an open or a close. */
export function checkMargin(account) {
  const legs = held(account);
  if (!account.options.margin || !account.isOwnBar || legs.length === 0) return;
  const required = total(legs, (leg) => maintenance(account, leg, latestPrice(leg)));
  if (saw("liquidation at an open or a close", !exceeds(value(account), required)))
    liquidate(account, legs, latestPrice);
}

const bestPrice = (leg) => firstKnown(extreme(leg.bar, leg.position), latestPrice(leg));

/** The price at which a position uses up the margin, with the others at their best. */
function liquidationLevel(account, leg) {
  const others = held(account).filter((other) => other !== leg);
  if (!account.options.margin || (others.length > 0 && account.moment !== "inside")) return NaN;
  const cushion = (of, price) => worth(of, price) - maintenance(account, of, price);
  return -(account.cash + total(others, (other) => cushion(other, bestPrice(other)))) / cushion(leg, 1);
}

/** The stop that a stretch reaches first: the nearer loss, unless it opens past the target. */
function firstStop(account, { stops }, stretch) {
  if (stops.liveFrom > account.row || stops.stuckRow === account.row) return undefined;
  const { side } = stops;
  const [sl, tsl, tp] = ["sl", "tsl", "tp"].map((type) => levelOfStop(stops, type));
  const trails = !known(sl) || (known(tsl) && !reaches(tsl, sl, -side));
  const loss = { type: trails ? "tsl" : "sl", price: fillOfStop(stretch, trails ? tsl : sl, -side) };
  const target = { type: "tp", price: fillOfLimit(stretch, tp, side) };
  if (!known(loss.price) || !known(target.price)) return [loss, target].find(({ price }) => known(price));
  if (saw("an open past the target beats a later loss", reaches(stretch.open, tp, side) && loss.price !== stretch.open))
    return target;
  saw("the loss wins a bar that reaches both", true);
  return loss;
}

/** What is left of a stretch after a fill. An extreme that is over leaves only the way to the close. */
function restOf(stretch, price, close, over) {
  const towardClose = Math.min(Math.max(firstKnown(close, price), stretch.low), stretch.high);
  const high = stretch.high === stretch.first || over > 0 ? Math.max(price, towardClose) : stretch.high;
  const low = stretch.low === stretch.first || over < 0 ? Math.min(price, towardClose) : stretch.low;
  return stretchFrom(price, high, low);
}

/** Takes a position through a stretch of prices: its stops, rung by rung, and liquidation if that comes first. */
export function walk(account, leg, stretch) {
  if (leg.position === 0) return;
  const { stops } = leg;
  const { side } = stops;
  const stop = firstStop(account, leg, stretch);
  const ruin = fillOfStop(stretch, liquidationLevel(account, leg), -side);
  if (
    known(ruin) &&
    !saw("a stop comes before liquidation", stop && stop.type !== "tp" && !reaches(stop.price, ruin, -side))
  ) {
    const others = held(account).filter((other) => other !== leg);
    saw("liquidation inside a bar takes the others at their best", others.length > 0);
    saw("liquidation after a stop that could not be filled", stops.stuckRow === account.row);
    return liquidate(account, [leg, ...others], (of) => (of === leg ? ruin : bestPrice(of)));
  }
  if (stop === undefined) return;

  const units = stops.live[stop.type].exit * stops.entered;
  const isRung = saw("a partial exit", exceeds(Math.abs(leg.position), units));
  if (isRung) {
    goToRung(stops, stop.type, stops.rung[stop.type] + 1);
    stops.fills[stop.type]++;
  } else stops.stuckRow = account.row; // Should any of the position be left, its stops rest until the next bar.
  const target = levelOfStop(stops, "tp");
  saw("a stop at a gap", account.moment === "open");
  exit(account, leg, stop.type, stop.price, isRung ? units : Infinity);
  const movedTarget = stop.type !== "tp" && !Object.is(target, levelOfStop(stops, "tp"));
  const close = account.moment === "inside" ? leg.bar.close : NaN;
  walk(
    account,
    leg,
    restOf(stretch, stop.price, close, saw("a target set after a loss misses the best price", movedTarget) ? side : 0),
  );
}

export function checkTimeStops(account, leg) {
  const price = leg.bar[account.moment];
  const due = known(price) && leg.timeStops?.find((stop) => isDue(account, stop));
  if (due) exit(account, leg, due.type, price);
}
