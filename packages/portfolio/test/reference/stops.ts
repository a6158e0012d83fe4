// Where a position's price stops stand. Each is a ladder of rungs `{ at, format, exit }`; a plain stop has one.
import { cell } from "./inputs.js";
import { exceeds, known, levelOf, reaches, toTick, total } from "./numbers.js";
import { saw } from "./rules-seen.js";

const OPTIONS = { sl: "slStop", tsl: "tslStop", tp: "tpStop", threshold: "tslThreshold" };

/** A rung in the prices that follow a split. */
const afterSplit = (rung, ratio) => (rung.format === "fraction" ? rung : { ...rung, at: rung.at / ratio });

function rungsOf(stop, side, { row, leg }, inherited) {
  const format = stop?.format ?? inherited;
  if (stop?.long ?? stop?.short) return rungsOf(side > 0 ? stop.long : stop.short, side, { row, leg }, format);
  const ladder = stop?.ladder ?? [{ at: stop?.value ?? stop }];
  const left = 1 - total(ladder, ({ exit }) => exit ?? 0);
  const sharers = ladder.filter(({ exit }) => exit === undefined).length;
  const rungs = ladder.map(({ at, exit }) => ({ at: cell(at, row, leg.col), format, exit: exit ?? left / sharers }));
  // Where the shares come to the whole, the last rung closes whatever is left.
  if (sharers > 0 || !exceeds(1, 1 - left)) rungs.at(-1).exit = Infinity;
  return rungs;
}

/** The ladders that an order sets for a position of one side, read on its signal's row. */
export function stopsAskedFor({ options }, order, side) {
  const ladders = Object.entries(OPTIONS).map(([type, name]) => [
    type,
    rungsOf(order.terms[name] ?? options[name], side, order, options.deltaFormat).map((rung) =>
      afterSplit(rung, order.split ?? 1),
    ),
  ]);
  return Object.fromEntries(ladders.filter(([, rungs]) => known(rungs[0].at)));
}

/** Makes a rung the live one. A trail given as a price keeps the distance that it then has from the best price. */
export function goToRung(stops, type, index) {
  const rung = stops.ladders[type]?.[index];
  const trailsPrice = saw("a trail given as a price", type === "tsl" && rung?.format === "price");
  stops.rung[type] = index;
  stops.live[type] = trailsPrice ? { ...rung, format: "distance", at: stops.side * (stops.best - rung.at) } : rung;
}

/** Measures every ladder from a price, from its first rung. */
export function measureFrom(stops, anchor) {
  Object.assign(stops, { anchor, best: anchor, rung: {}, live: {}, fills: { sl: 0, tsl: 0, tp: 0 } });
  for (const type of ["sl", "tsl", "tp"]) goToRung(stops, type, 0);
}

/** Sets the stops of a position that an order has just opened or added to. */
export function armStops(account, order) {
  const { leg } = order;
  const { stopEntryPrice, stopOnEntryBar, uponStopUpdate } = account.options;
  const [old, side, entered] = [leg.stops, Math.sign(leg.position), Math.abs(leg.position)];
  const asked = stopsAskedFor(account, order, side);
  const keeps = uponStopUpdate === "keep" || (uponStopUpdate === "override" && Object.keys(asked).length === 0);
  if (saw("an addition keeps the stops", old && keeps)) return void (old.entered = entered);

  const averages = saw("stops from the average entry", old && uponStopUpdate === "average");
  const fromClose = stopEntryPrice === "close" && !averages;
  const liveAtOnce = stopOnEntryBar && !fromClose && account.moment !== "close";
  const liveFrom = account.row + (liveAtOnce ? 0 : 1);
  leg.stuckRow = undefined;
  const tick = cell(account.options.tickSize, account.row, leg.col);
  leg.stops = { side, entered, tick, liveFrom, ladders: { ...old?.ladders, ...asked }, awaitsClose: fromClose };
  measureFrom(leg.stops, averages ? leg.entryPrice : stopEntryPrice === "price" ? order.price : leg.lastFill);
  if (account.moment === "close") anchorAtClose(leg);
}

/** Measures from the entry bar's close once it is known. If it is missing, the fill stays the anchor. */
export function anchorAtClose({ stops, bar }) {
  if (saw("stops from the entry bar's close", stops.awaitsClose && known(bar.close))) measureFrom(stops, bar.close);
  stops.awaitsClose = false;
}

/** Stops that are yet to be set, for a position that has lost its own. */
export function noStops({ options, row }, { col, position, entryPrice }) {
  const tick = cell(options.tickSize, row, col);
  const stops = { side: Math.sign(position), entered: Math.abs(position), tick, liveFrom: 0, ladders: {} };
  measureFrom(stops, entryPrice);
  return stops;
}

/** The price at which a stop stands; NaN if it is not set, or not yet active. */
export function levelOfStop({ side, anchor, best, live, ladders, tick }, type) {
  const [rung, way] = [live[type], type === "tp" ? side : -side];
  if (rung === undefined) return NaN;
  if (rung.split && (type !== "tsl" || rung.split.best === best)) return toTick(rung.split.level, tick, way);
  if (type !== "tsl") return toTick(levelOf(anchor, rung, way), tick, way);
  const waits = ladders.threshold && !reaches(best, levelOf(anchor, ladders.threshold[0], side), side);
  return saw("a trail waits for its threshold", waits) ? NaN : toTick(levelOf(best, rung, way), tick, way);
}

/** The levels that stand in the market are divided, and so is all that later ones are measured from. */
export function splitStops(stops, ratio) {
  const best = stops.best / ratio;
  for (const [type, rung] of Object.entries(stops.live))
    if (rung)
      stops.live[type] = { ...afterSplit(rung, ratio), split: { level: levelOfStop(stops, type) / ratio, best } };
  for (const [type, rungs] of Object.entries(stops.ladders))
    stops.ladders[type] = rungs.map((rung) => afterSplit(rung, ratio));
  Object.assign(stops, { best, anchor: stops.anchor / ratio, entered: stops.entered * ratio });
}

/** Lets the trailing stop take in prices that have been checked. */
export function follow(account, { stops }, { high, low }) {
  if (stops === undefined || stops.liveFrom > account.row) return;
  const best = stops.side > 0 ? high : low;
  if (stops.side * best > stops.side * stops.best) stops.best = best;
}
