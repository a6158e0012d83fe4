import { addTimeframe, DAY, fromWallClock, periodBounds, toWallClock } from "@quantvine/core/internal";
import { AT_CLOSE, DT_STOP, TD_STOP } from "../book/ledger.js";
import type { TimeStop } from "../book/live.js";
import type { Order } from "../book/order.js";
import type { Plan } from "../options/plan.js";
import { timeAfter } from "../options/time-options.js";
import type { Account, Leg } from "./account.js";

/** When a bar ends, from its start and the frequency. The next row is never asked: it is not known yet. */
export function barEnd({ plan: { index }, frequency, row }: Account): number {
  return frequency ? addTimeframe(index.times[row]!, frequency, index.zone) : index.times[row]!;
}

/** The first instant after `from` that a deadline names. */
function nextDeadline({ deadline, deadlineTime, index: { zone } }: Plan, from: number, given: number): number {
  if (deadline!.kind === "period") return periodBounds(from, deadline!.timeframe, zone)[1];
  if (deadline!.kind !== "timeOfDay") return deadline!.kind === "date" ? deadlineTime : given;
  const wall = Math.floor(toWallClock(from, zone) / DAY) * DAY + deadline!.milliseconds;
  const today = fromWallClock(wall, zone);
  return today > from ? today : fromWallClock(wall + DAY, zone);
}

/** The time stops of a position that has just been opened. A deadline that has already passed sets none. */
export function makeTimeStops(account: Account, leg: Leg, order: Order): TimeStop[] {
  const { plan, row, phase } = account;
  const { tdUnit, deadline, index } = plan;
  const atOpen = phase !== AT_CLOSE && leg.market.open !== undefined;
  const stops: TimeStop[] = [];
  const set = (stopType: number, dueRow: number, time: number, lastBefore: boolean): void => {
    stops.push({ stopType, row: dueRow, time, lastBefore, atOpen: atOpen || lastBefore });
  };
  if (order.tdStop < Infinity) {
    if (tdUnit === "rows") set(TD_STOP, account.rowAfter(order.tdStop), Infinity, false);
    else set(TD_STOP, Infinity, timeAfter(index, row, order.tdStop, tdUnit!), false);
  }
  if (deadline?.kind === "row") {
    if (order.dtStop > row) set(DT_STOP, order.dtStop, Infinity, false);
  } else if (deadline) {
    const from = deadline.lastBefore && phase === AT_CLOSE ? barEnd(account) : index.times[row]!;
    const time = nextDeadline(plan, from, order.dtStop);
    if (time > from) set(DT_STOP, Infinity, time, deadline.lastBefore);
  }
  return stops;
}

/** The time stop that closes a position at this open or close, if any. One that found no price stays due. */
export function dueTimeStop(account: Account, leg: Leg): TimeStop | undefined {
  const { plan, row, phase } = account;
  const reached = (stop: TimeStop, at: number): boolean =>
    at >= stop.row || (stop.time < Infinity && plan.index.times[at]! >= stop.time);
  return leg.timeStops?.find((stop) =>
    phase === AT_CLOSE
      ? reached(stop, row) || (stop.lastBefore && barEnd(account) >= stop.time)
      : reached(stop, stop.atOpen ? row : account.rowBefore()),
  );
}

/** A row at or before the first one on which a time stop is due. */
export function earliestTimeStop({ plan, frequency }: Account, stops: readonly TimeStop[]): number {
  let earliest = Infinity;
  for (const { row, time, lastBefore } of stops) {
    const start = lastBefore && frequency ? addTimeframe(time, frequency, plan.index.zone, -2) : time;
    earliest = Math.min(earliest, row, start < 8e15 ? plan.index.rowAtOrAfter(start) : Infinity);
  }
  return earliest;
}
