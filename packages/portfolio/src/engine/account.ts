import type { RecordBuffer, Timeframe } from "@quantvine/core/internal";
import * as L from "../book/ledger.js";
import type { TimeStop } from "../book/live.js";
import type { Market } from "../book/market.js";
import type { Order, Stops } from "../book/order.js";
import type { UnfilledCounts, UnfilledReason } from "../book/outcomes.js";
import { OwnBars, ownIndex, pricedRows } from "../book/own-bars.js";
import { resolveFrequency } from "../book/year.js";
import type { AccountPlan, Plan } from "../options/plan.js";
import type { Terms } from "../options/terms.js";
import { Costs, Fill } from "./costs.js";
import type { LiveStops } from "./live-stops.js";
import { SignalCursor } from "./signal-list.js";

/** The most entries that a ledger is given room for on a guess. */
const MOST_GUESSED = 1 << 21;

/** An order that a callback asks for, and when it is to fill. */
export interface Placed {
  readonly order: Order;
  readonly timing: Plan["timing"];
}

/** Where the loop hands over to a run's callbacks. */
export interface Hooks {
  readonly state: unknown;
  /** The `signal` callback's decision; undefined if the run has none. */
  signal(leg: Leg): Placed | undefined;
  orderFunction(leg: Leg): void;
  afterOrder(leg: Leg, order: Order, before: number, filled: boolean, reason: UnfilledReason | undefined): void;
  endBar(): void;
}

/** One column of an account. */
export class Leg {
  position = 0;
  /** The position's average fill price. */
  entryPrice = NaN;
  /** The row of the signal that opened it. */
  signalRow = -1;
  /** What values the position until its column has a price. */
  lastFill = NaN;
  stops: LiveStops | undefined = undefined;
  timeStops: TimeStop[] | undefined = undefined;
  /** Orders that wait for a price, oldest first. */
  resting: Order[] = [];
  /** The latest signals, and their row. */
  lastSignals = 0;
  lastSignalsRow = -2;
  unfilled: UnfilledCounts = {};

  // The rest is working memory, which a continued run does not need.
  /** The price at which the account was last valued. */
  price = NaN;
  /** The next row on which something can happen to this column. */
  wake = 0;
  /** The cash that the position tied up when the account was last valued. */
  locked = 0;

  /** The last row on which a stop fired, and the last on which one could not be filled whole. */
  stoppedRow = -1;
  stuckRow = -1;
  /** The row on which a resting order opened the position part-way through, after which its stops have been run. */
  enteredInRow = -1;
  /** The last row inside which a resting order was reached. For the rest of that bar, `price` is that order's. */
  reachedInRow = -1;
  /** Whether a market order waits for the next bar. */
  waits = false;
  readonly signals: SignalCursor | undefined;
  readonly costs: Costs;
  readonly multiplier: number;
  /** An order that has run its course, to be used again. */
  spare: Order | undefined = undefined;
  /** The stops of the last position, likewise. */
  spareStops: LiveStops | undefined = undefined;
  /** The stops as numbers, when they are the same on every row. */
  fixedStops: Stops<number> | undefined = undefined;

  constructor(
    readonly member: number,
    readonly market: Market,
    readonly terms: Terms,
    firstRow: number,
    before: Leg | undefined,
  ) {
    this.costs = new Costs(terms, firstRow).orSame(before?.costs);
    this.multiplier = terms.multiplier;
    this.signals = terms.signals && new SignalCursor(terms.signals, firstRow);
  }

  count(reason: UnfilledReason): UnfilledReason {
    this.unfilled[reason] = (this.unfilled[reason] ?? 0) + 1;
    return reason;
  }

  /** The latest price that is known at a point in a bar. */
  knownPrice(row: number, phase: number): number {
    const { open, mark } = this.market;
    let price = phase === L.AT_CLOSE ? mark[row]! : open === undefined ? NaN : open[row]!;
    if (Number.isNaN(price) && row > 0) price = mark[row - 1]!;
    return Number.isNaN(price) ? this.lastFill : price;
  }
}

/** One pot of cash, with the columns that trade from it, while it is being simulated. */
export class Account {
  cash = NaN;
  /** An account that was left with nothing never trades again. */
  ruined = false;
  /** The growth up to the last deposit, and the value just after it. */
  growth = 1;
  base = NaN;
  /** Market orders for the next bar, in the order of their placing. */
  waiting: Order[] = [];

  readonly legs: readonly Leg[];
  /** Whether it runs under vectorbt's conventions. docs/vectorbt.md lists each rule that this switches. */
  readonly asVectorbt: boolean;
  /** Whether a column can ever have a stop or a resting order. */
  readonly setsLevels: boolean;
  /** Undefined where every row is one of its own bars, as each is under vectorbt's conventions. */
  readonly ownBars: OwnBars | undefined;
  /** How long one of its bars lasts. It is only worked out for the runs that need it. */
  readonly frequency: Timeframe | undefined;

  row = 0;
  phase = L.AT_OPEN;
  openPositions = 0;
  shortPositions = 0;
  /** The value before this batch of orders, and the cash that positions tie up as margin. See `revalue`. */
  equity = NaN;
  locked = 0;
  /** See `liquidationLevel`: what the positions cover at their best, and the row and ledger length that it was summed at. */
  bestCushion = NaN;
  bestStamp = NaN;
  /** The orders about to run together. */
  readonly batch: Order[] = [];
  readonly fill = new Fill();
  callbacks: Hooks | undefined = undefined;

  constructor(
    readonly plan: Plan,
    readonly spec: AccountPlan,
    readonly ledger: RecordBuffer,
  ) {
    this.cash = this.base = spec.initCash;
    const legs: Leg[] = [];
    for (const col of spec.cols)
      legs.push(new Leg(legs.length, plan.markets[col]!, plan.terms[col]!, plan.firstRow, legs.at(-1)));
    this.legs = legs;
    const markets = legs.map(({ market }) => market);
    this.asVectorbt = plan.modes.conventions === "vectorbt";
    const rows = this.asVectorbt ? undefined : pricedRows(markets);
    this.ownBars = rows && new OwnBars(rows, plan.index.length);
    this.frequency =
      rows && plan.frequency
        ? resolveFrequency(plan.year.frequency, ownIndex(plan.index, rows, markets), plan.place)
        : plan.frequency;
    this.setsLevels =
      (plan.stops ?? plan.tdUnit ?? plan.deadline ?? plan.resting ?? plan.callbacks) !== undefined ||
      spec.earlier?.live.legs.some((leg) => leg.stops ?? leg.timeStops ?? leg.resting.length > 0) === true ||
      spec.earlier?.live.waiting.some((order) => order.stops !== undefined) === true;
  }

  /** The row that lies so many of its own bars after the current one. */
  rowAfter(bars: number): number {
    return this.ownBars === undefined ? this.row + bars : this.ownBars.after(this.row, bars);
  }

  /** Its latest own bar before the current row. */
  rowBefore(): number {
    return this.ownBars === undefined ? this.row - 1 : this.ownBars.before(this.row);
  }

  /** Whether none of its columns has a price on the current row. */
  isShut(): boolean {
    return this.ownBars !== undefined && this.ownBars.lacks(this.row);
  }

  /** Cash plus positions at the latest prices known at a point in a bar. */
  value(row = this.row, phase = this.phase): number {
    let value = this.cash;
    for (const leg of this.legs)
      if (leg.position !== 0) value += leg.position * leg.multiplier * leg.knownPrice(row, phase);
    return value;
  }

  /** Makes room for the rest of the run at its pace so far, which spares copies. Memory costs nothing until it is written. */
  #growLedger(): void {
    const { ledger, plan, row } = this;
    const growth = ledger.length < 1024 ? 2 : (1.1 * plan.index.length) / Math.max(row, 1);
    ledger.reserve(Math.max(2 * ledger.length, Math.min(Math.ceil(ledger.length * growth), MOST_GUESSED)));
  }

  /** Writes an entry for what `fill` holds, with the cash and position as they now are. */
  record(leg: Leg, kind: number, signalRow: number, stopType: number): void {
    if (this.ledger.full) this.#growLedger();
    const at = this.ledger.add();
    const { values } = this.ledger;
    const { fill } = this;
    values[at + L.TAG] = L.tagOf(leg.member, kind, stopType, this.phase);
    values[at + L.ROW] = this.row;
    values[at + L.SIZE] = fill.side * fill.units;
    values[at + L.PRICE] = fill.price;
    values[at + L.FEES] = fill.fees;
    values[at + L.POSITION] = leg.position;
    values[at + L.CASH] = this.cash;
    values[at + L.SIGNAL_ROW] = signalRow;
    if (this.cash < 0 && this.openPositions === 0 && this.plan.modes.margin) this.ruined = true;
  }
}
