// Exits that need no signal: price stops, time stops and liquidation.
// A stretch is prices whose order is unknown: `{ open, first, high, low }`, as a bar has them.
import { doubt, held, latestPrice, marginOf, option, proceeds, value, worth } from "./account.js";
import { fill } from "./fill.js";
import { exceeds, firstKnown, known, reaches, total } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { goToRung, levelOfStop } from "./stops.js";
import { isDue } from "./time.js";

export const stretchFrom = (start, high = start, low = start) => ({ open: start, first: start, high, low });
export const extreme = ({ high, low }, way) => (way > 0 ? high : low);

/** Where a stop or a trigger fills: at the first price if that is past its level, else at the level. NaN if never. */
export function fillOfStop(stretch, level, way, first = stretch.first) {
  if (reaches(first, level, way)) return first;
  return reaches(extreme(stretch, way), level, way) ? level : NaN;
}

/** Where a target or a limit fills. Without an open, it beats its level only as far as the whole stretch does. */
export const fillOfLimit = (stretch, level, way) =>
  fillOfStop(stretch, level, way, firstKnown(stretch.open, extreme(stretch, -way)));

export function exit(account, leg, stopType, price, units = Infinity, level = NaN) {
  const size = -Math.sign(leg.position) * Math.min(units, Math.abs(leg.position));
  const direction = leg.position > 0 ? "longOnly" : "shortOnly";
  if (stopType !== "delisted") leg.stoppedRow = account.row;
  fill(
    account,
    { leg, row: leg.signalRow, size, sizeType: "amount", direction, price, stopType, level },
    { prices: new Map() },
  );
}

/** Closes some positions, in order. An account that is left with nothing is ruined. */
export function liquidate(account, legs, priceOf) {
  for (const leg of legs) exit(account, leg, "liquidation", priceOf(leg));
  if (account.cash <= 0) account.ruined = true;
}

function maintenance(account, leg, price) {
  const base = saw("a future must keep a share of its margin", leg.isFuture)
    ? Math.abs(leg.position) * marginOf(account, leg, price)
    : Math.abs(worth(leg, price));
  return option(account, leg, "maintenanceMargin") * base;
}

/** What a position adds to the account's value beyond its maintenance margin. */
export const cushion = (account, leg, price) => proceeds(leg, price) - maintenance(account, leg, price);

/** Only an account that owes cash or units, or trades futures, and only on its own bars. */
export function canBeLiquidated(account) {
  const owes = account.cash < 0 || account.legs.some(({ position, isFuture }) => position < 0 || isFuture);
  return account.options.margin && account.isOwnBar && held(account).length > 0 && owes;
}

/** At an open or a close. */
export function checkMargin(account) {
  const legs = held(account);
  if (!canBeLiquidated(account)) return;
  const required = total(legs, (leg) => maintenance(account, leg, latestPrice(leg)));
  if (saw("liquidation at an open or a close", !exceeds(value(account), required)))
    liquidate(account, legs, latestPrice);
}

/** The price at which an account's only position uses up the margin. */
export function liquidationLevel(account, leg) {
  if (!canBeLiquidated(account) || held(account).length > 1) return NaN;
  const atZero = cushion(account, leg, 0);
  const level = -(account.cash + atZero) / (cushion(account, leg, 1) - atZero);
  return leg.isFuture || level > 0 ? level : leg.position < 0 ? Number.MIN_VALUE : NaN;
}

export const hasLiveStops = ({ row }, { stops, stuckRow }) => stops?.liveFrom <= row && stuckRow !== row;

/** Whether a stretch reaches a position's target. */
export const reachesTarget = (account, leg, stretch) =>
  hasLiveStops(account, leg) && reaches(extreme(stretch, leg.position), levelOfStop(leg.stops, "tp"), leg.stops.side);

/** The stop that a stretch reaches first: the nearer loss, unless it opens past the target. */
export function firstStop(account, leg, stretch) {
  if (!hasLiveStops(account, leg)) return undefined;
  const { stops } = leg;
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

/**
 * Takes a position through a stretch of prices: its stops, rung by rung, and liquidation if that comes first. Returns
 * whether it took a loss that the stretch did not open at.
 */
export function walk(account, leg, stretch) {
  if (leg.position === 0) return false;
  const { stops } = leg;
  const side = Math.sign(leg.position);
  const stop = firstStop(account, leg, stretch);
  const ruin = fillOfStop(stretch, liquidationLevel(account, leg), -side);
  const isRuin =
    known(ruin) &&
    !saw("a stop comes before liquidation", stop && stop.type !== "tp" && !reaches(stop.price, ruin, -side));
  const loss = isRuin ? ruin : stop && stop.type !== "tp" ? stop.price : NaN;
  const lost = known(loss) && loss !== stretch.open;
  doubt(account, saw("doubt: a stop and a target", lost && reachesTarget(account, leg, stretch)));
  if (isRuin) {
    saw("liquidation after a stop that could not be filled", leg.rest?.stopType);
    liquidate(account, [leg], () => ruin);
  }
  if (isRuin || stop === undefined) return lost;

  const level = levelOfStop(stops, stop.type);
  const units = stops.live[stop.type].exit * stops.entered;
  const isRung = saw("a partial exit", exceeds(Math.abs(leg.position), units));
  if (isRung) {
    goToRung(stops, stop.type, stops.rung[stop.type] + 1);
    stops.fills[stop.type]++;
  } else leg.stuckRow = account.row; // Should any of the position be left, its stops rest until the next bar.
  const target = levelOfStop(stops, "tp");
  saw("a stop at a gap", account.moment === "open");
  exit(account, leg, stop.type, stop.price, isRung ? units : Infinity, level);
  const movedTarget = stop.type !== "tp" && !Object.is(target, levelOfStop(stops, "tp"));
  const close = account.moment === "inside" ? leg.bar.close : NaN;
  const over = saw("a target set after a loss misses the best price", movedTarget) ? side : 0;
  return walk(account, leg, restOf(stretch, stop.price, close, over)) || lost;
}

export function checkTimeStops(account, leg) {
  const price = leg.bar[account.moment];
  const due = known(price) && leg.timeStops?.find((stop) => isDue(account, stop));
  if (due) exit(account, leg, due.type, price);
}
