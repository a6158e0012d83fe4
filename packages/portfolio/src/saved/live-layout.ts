// What a saved account leaves open. On the left are the program's names, and on the right the file's, which never change.
import type { AccountSnapshot, LegSnapshot, StopsSnapshot, TimeStop } from "../book/live.js";
import type { Ladder, Order, SideStops, Stops } from "../book/order.js";
import { listOf, optional, record, type Codec } from "./codec.js";
import { ORDER_TYPE, STOP_TYPE } from "./ledger-layout.js";

const RUNG = record<Ladder<number>["rungs"][number]>({ at: "at", exit: "exit" });
const LADDER = record<Ladder<number>>({ format: "format", rungs: { as: "rungs", codec: listOf(RUNG) } });
/** The stop loss, the trailing stop, the take profit and the trailing stop's threshold. */
const LADDERS: Codec<SideStops<number>> = listOf(optional(LADDER));
const STOPS = record<Stops<number>>({ long: { as: "long", codec: LADDERS }, short: { as: "short", codec: LADDERS } });

const ORDER = record<Order>({
  member: "member",
  signalRow: "signalRow",
  signals: "signals",
  size: "size",
  sizeType: "sizeType",
  direction: "direction",
  reverse: "reverse",
  price: "price",
  limit: { as: "limit", lacking: NaN },
  level: { as: "level", lacking: NaN },
  cutRow: { as: "cutRow", lacking: -1 },
  type: { as: "type", codec: ORDER_TYPE },
  stopType: { as: "stopType", codec: STOP_TYPE },
  atOpen: "atOpen",
  side: "side",
  lastRow: "lastRow",
  lastTime: "lastTime",
  stops: { as: "stops", codec: optional(STOPS) },
  tdStop: "tdStop",
  dtStop: "dtStop",
});

const LIVE_STOPS = record<StopsSnapshot>({
  side: "side",
  anchor: "anchor",
  loss: "loss",
  target: "target",
  trailing: "trailing",
  peak: "peak",
  activation: "activation",
  trail: "trail",
  trailFormat: "trailFormat",
  hitPrice: "hitPrice",
  ladders: { as: "ladders", codec: LADDERS },
  rungs: "rungs",
  fills: "fills",
  entered: "entered",
  liveFrom: "liveFrom",
  awaitsClose: "awaitsClose",
  tick: { as: "tick", lacking: NaN },
});

const TIME_STOP = record<TimeStop>({
  stopType: { as: "stopType", codec: STOP_TYPE },
  row: "row",
  time: "time",
  lastBefore: "lastBefore",
  atOpen: "atOpen",
});

const LEG = record<LegSnapshot>({
  position: "position",
  entryPrice: "entryPrice",
  signalRow: "signalRow",
  lastFill: "lastFill",
  stops: { as: "stops", codec: optional(LIVE_STOPS) },
  timeStops: { as: "timeStops", codec: optional(listOf(TIME_STOP)) },
  resting: { as: "resting", codec: listOf(ORDER) },
  rest: { as: "rest", codec: optional(ORDER) },
  rates: "rates",
  lastSignals: "lastSignals",
  lastSignalsRow: "lastSignalsRow",
  unfilled: "unfilled",
});

export const LIVE = record<AccountSnapshot>({
  cash: "cash",
  ruined: "ruined",
  growth: "growth",
  base: "base",
  waiting: { as: "waiting", codec: listOf(ORDER) },
  ambiguousBars: { as: "ambiguousBars", lacking: 0 },
  overreaches: { as: "overreaches", lacking: 0 },
  delistings: { as: "delistings", lacking: 0 },
  levels: { as: "levels", lacking: [] },
  state: "state",
  legs: { as: "legs", codec: listOf(LEG) },
});
