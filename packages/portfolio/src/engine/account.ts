import type { RecordBuffer, Timeframe } from "@quantvine/core/internal";
import * as L from "../book/ledger.js";
import type { TimeStop } from "../book/live.js";
import type { Market } from "../book/market.js";
import type { Order, Stops } from "../book/order.js";
import type { UnfilledCounts, UnfilledReason } from "../book/outcomes.js";
import { OwnBars, ownIndex, pricedRows } from "../book/own-bars.js";
import { resolveFrequency } from "../book/year.js";
import type { Broker } from "../options/broker.js";
import { delistingRows } from "../options/delisting.js";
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
  /** Called after each entry of the ledger that is no order. */
  afterFlow(leg: Leg): void;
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

  // These are working memory, which a continued run does not need.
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
  /** The account's cash for each unit and point of price, at this row's exchange rate. */
  multiplier: number;
  /** The prices that it trades on: its own bars, or for a while the finer ones. See `detail.ts`. */
  market: Market;
  /** An order that has run its course, to be used again. */
  spare: Order | undefined = undefined;
  /** The stops of the last position, likewise. */
  spareStops: LiveStops | undefined = undefined;
  /** The stops as numbers, when they are the same on every row. */
  fixedStops: Stops<number> | undefined = undefined;

  // What only some markets need comes last, where a plain run does not load it. A continued run keeps the first two.
  /** What is left of a market order that a limit cut. See `rests.ts`. */
  rest: Order | undefined = undefined;
  /** For a column in another currency: the rate of each of its fills. */
  rates: number[] | undefined = undefined;
  readonly broker: Broker | undefined;
  /** The units traded on the row `tradedRow`, which count against its volume. */
  traded = 0;
  tradedRow = -1;
  /** The ratio of the latest split, and its row. */
  split = 1;
  splitRow = -1;
  /** The rows on which a position is closed for lack of prices. */
  delistingRows: readonly number[] | undefined = undefined;

  constructor(
    readonly member: number,
    readonly bars: Market,
    readonly terms: Terms,
    firstRow: number,
    before: Leg | undefined,
  ) {
    this.costs = new Costs(terms, firstRow).orSame(before?.costs);
    this.market = bars;
    const { fxRate } = (this.broker = terms.broker) ?? {};
    this.multiplier = terms.multiplier * (fxRate?.[Math.max(firstRow - 1, 0)] ?? 1);
    if (fxRate) this.rates = [];
    this.signals = terms.signals && new SignalCursor(terms.signals, firstRow);
  }

  count(reason: UnfilledReason): UnfilledReason {
    this.unfilled[reason] = (this.unfilled[reason] ?? 0) + 1;
    return reason;
  }

  get isFuture(): boolean {
    return this.broker?.marginPerUnit !== undefined;
  }

  /** The step between its prices; NaN for none. */
  tickAt(row: number): number {
    return this.broker === undefined ? NaN : this.broker.tickSize.at(row);
  }

  /** The latest price that is known at a point in a bar. */
  knownPrice(row: number, phase: number): number {
    const { open, mark } = this.market;
    const price = phase === L.AT_CLOSE ? mark[row]! : open === undefined ? NaN : open[row]!;
    return Number.isNaN(price) ? +this.priceBefore(row) : price;
  }

  private priceBefore(row: number): number {
    const price = (row > 0 ? this.market.mark[row - 1]! : NaN) / (this.splitRow === row ? this.split : 1);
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
  /** See `AccountSnapshot`. */
  ambiguousBars = 0;
  overreaches = 0;
  delistings = 0;
  levels: number[] = [];

  readonly legs: readonly Leg[];
  /** Whether it runs under vectorbt's conventions. docs/vectorbt.md lists each rule that this switches. */
  readonly asVectorbt: boolean;
  /** Whether a column can ever have a stop or a resting order. */
  readonly setsLevels: boolean;
  /** Whether a column has a broker's terms or can be left with the rest of an order; can lose its prices for long; or is a future. */
  readonly carries: boolean;
  readonly delists: boolean;
  readonly hasFutures: boolean;
  /** Undefined where every row is one of its own bars, as each is under vectorbt's conventions. */
  readonly ownBars: OwnBars | undefined;
  /** How long one of its bars lasts. It is only worked out for the runs that need it. */
  readonly frequency: Timeframe | undefined;

  row = 0;
  phase = L.AT_OPEN;
  /** Whether the phase is that of a finer bar, within the row. */
  inDetail = false;
  #doubtedRow = -1;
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
    const { asVectorbt } = this;
    const { delistUnit } = plan;
    let [carries, delists, hasFutures] = [spec.earlier?.live.legs.some(({ rest }) => rest) === true, false, false];
    for (const leg of legs) {
      const { bars, terms } = leg;
      if (bars.mark !== bars.close && (delistUnit || !asVectorbt))
        leg.delistingRows = delistingRows(
          bars,
          plan.index,
          delistUnit && { lane: terms.delistAfter, unit: delistUnit },
        );
      delists ||= leg.delistingRows !== undefined;
      carries ||= leg.broker !== undefined || terms.maxSize.constant !== Infinity;
      hasFutures ||= leg.isFuture;
    }
    this.carries = carries;
    this.delists = delists;
    this.hasFutures = hasFutures;
    this.setsLevels =
      (plan.stops ?? plan.tdUnit ?? plan.deadline ?? plan.resting ?? plan.callbacks) !== undefined ||
      spec.earlier?.live.legs.some((leg) => leg.stops ?? leg.timeStops ?? leg.rest?.stops ?? leg.resting.length > 0) ===
        true ||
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

  /** The cash balance, to which the futures' profit and loss has been settled. */
  balance(row = this.row, phase = this.phase): number {
    let { cash } = this;
    for (const leg of this.hasFutures ? this.legs : [])
      if (leg.isFuture && leg.position !== 0) cash += leg.position * leg.multiplier * leg.knownPrice(row, phase);
    return cash;
  }

  /** Notes that this bar could not say what came first, so that the worse case was taken. */
  doubt(): void {
    if (this.#doubtedRow !== this.row && !this.asVectorbt) this.ambiguousBars++;
    this.#doubtedRow = this.row;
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
    values[at + L.TAG] = L.tagOf(leg.member, kind, stopType, this.inDetail ? L.IN_BAR : this.phase);
    values[at + L.ROW] = this.row;
    values[at + L.SIZE] = fill.side * fill.units;
    values[at + L.PRICE] = fill.price;
    values[at + L.FEES] = fill.fees;
    values[at + L.POSITION] = leg.position;
    values[at + L.CASH] = this.cash;
    values[at + L.SIGNAL_ROW] = signalRow;
    if (this.cash < 0 && this.openPositions === 0 && this.plan.modes.margin) this.ruined = true;
  }

  /** Writes an entry that is no order. */
  recordFlow(leg: Leg, kind: number, amount: number): void {
    const { fill } = this;
    fill.side = 1;
    fill.units = amount;
    fill.price = NaN;
    fill.fees = 0;
    this.record(leg, kind, this.row, 0);
    this.callbacks?.afterFlow(leg);
  }
}
