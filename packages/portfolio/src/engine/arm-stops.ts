import { AT_CLOSE } from "../book/ledger.js";
import type { Order, SideStops } from "../book/order.js";
import type { Account, Leg } from "./account.js";
import { LiveStops } from "./live-stops.js";
import { makeTimeStops } from "./time-stops.js";

const isSet = (ladder: SideStops<number>[number]): boolean =>
  ladder !== undefined && !Number.isNaN(ladder.rungs[0]!.at);

/** New ladders where they are set, and otherwise the old ones. */
function updated(old: SideStops<number>, fresh: SideStops<number>): SideStops<number> {
  return [0, 1, 2, 3].map((i) => (isSet(fresh[i]) ? fresh[i] : old[i]));
}

/** Sets the stops of a position that an order has just opened or added to. */
export function armStops(account: Account, leg: Leg, order: Order, opens: boolean): void {
  const { plan, row, phase } = account;
  if (opens && (plan.tdUnit !== undefined || plan.deadline !== undefined))
    leg.timeStops = makeTimeStops(account, leg, order);
  // With callbacks, every position gets stops to set, whose peak is followed from the entry on.
  if (order.stops === undefined && leg.stops === undefined && account.callbacks === undefined) return;

  const { stopEntryPrice, stopOnEntryBar, uponStopUpdate } = plan.modes;
  const side = Math.sign(leg.position);
  const fresh = (side > 0 ? order.stops?.long : order.stops?.short) ?? [];
  const known = leg.stops;
  const stops = (leg.stops ??= leg.spareStops ??= new LiveStops(account.asVectorbt));
  stops.entered = Math.abs(leg.position);
  if (known && (uponStopUpdate === "keep" || (uponStopUpdate === "override" && !fresh.some(isSet)))) return;

  stops.tick = leg.tickAt(row);
  const average = known !== undefined && uponStopUpdate === "average";
  const fromClose = stopEntryPrice === "close" && !average;
  const anchor = average ? leg.entryPrice : stopEntryPrice === "price" ? order.price : leg.lastFill;
  const close = fromClose && phase === AT_CLOSE ? leg.market.close[row]! : NaN;
  stops.arm(side, Number.isNaN(close) ? anchor : close, known ? updated(known.ladders, fresh) : fresh);
  if (!account.asVectorbt) leg.stuckRow = -1;
  stops.awaitsClose = fromClose && phase !== AT_CLOSE;
  stops.liveFrom = stopOnEntryBar && !fromClose && phase !== AT_CLOSE ? row : row + 1;
}

/** Measures from the entry bar's close, now that it is known. If it is missing, the fill stays the anchor. */
export function anchorAtClose({ stops, market }: Leg, row: number): void {
  if (!stops?.awaitsClose) return;
  stops.awaitsClose = false;
  if (!Number.isNaN(market.close[row])) stops.arm(stops.side, market.close[row]!, stops.ladders);
}
