import { QuantvineError, type ColumnKey, type Label } from "@quantvine/core";
import { checkChoice, checkInteger, checkNumber, checkOptions, findColumn, labelText } from "@quantvine/core/internal";
import { DELTA_FORMATS, STOP_LOSS, TAKE_PROFIT, TRAILING_STOP } from "@quantvine/signals/internal";
import { PositionLog } from "../analysis/position-log.js";
import type { Trade } from "../analysis/trades.js";
import { AT_CLOSE } from "../book/ledger.js";
import { BAR_FIELDS } from "../book/market.js";
import { ordersOf } from "../book/live.js";
import { LONG_ENTRY, LONG_EXIT, SHORT_ENTRY, SHORT_EXIT, type Order } from "../book/order.js";
import type { LiveStop, OrderContext, OrderRequest, OrderResult, Signals } from "../options/context-types.js";
import type { Account, Leg } from "./account.js";
import { freeCash } from "./buying-power.js";
import { pay } from "./cash-flows.js";
import { LiveStops } from "./live-stops.js";
import { cancelOrders, decidesAtOpen } from "./placing.js";

/** What the contexts of one account share. */
export interface Host {
  state: unknown;
  readonly contexts: readonly ColumnContext[];
  order(leg: Leg, request: OrderRequest): OrderResult | undefined;
}

function liveStop(context: ColumnContext, account: Account, leg: Leg, stop: number): LiveStop {
  return {
    get level() {
      return leg.stops?.levelOf(stop) ?? NaN;
    },
    get step() {
      return leg.stops?.fills[stop - 1] ?? 0;
    },
    set(value, options = {}) {
      const place = context.where("stops.set");
      checkOptions(options, ["format", "exit"], place);
      const { format = account.plan.modes.deltaFormat, exit } = options;
      checkChoice(format, DELTA_FORMATS, { place, argument: "format" });
      const min = leg.isFuture && format === "price" ? undefined : 0;
      if (!Number.isNaN(value)) checkNumber(value, { place, argument: "value", min, infinite: true });
      if (exit !== undefined) checkNumber(exit, { place, argument: "exit", above: 0, max: 1 });
      if (leg.position === 0)
        throw new QuantvineError("no-position", `${place}: there is no position to stop. Test context.position first.`);
      if (leg.stops === undefined) {
        // Only a position from an earlier run without callbacks has no stops yet.
        leg.stops = new LiveStops(account.asVectorbt);
        leg.stops.arm(Math.sign(leg.position), leg.entryPrice, []);
        leg.stops.entered = Math.abs(leg.position);
      }
      leg.stops.tick = leg.tickAt(account.row);
      leg.stops.replace(stop, { format, rungs: [{ at: value, exit: exit ?? Infinity }] });
    },
  };
}

/** The window that callbacks get on one column. It holds the simulator in private fields, so no later bar can be reached. */
export class ColumnContext implements OrderContext {
  readonly #account: Account;
  readonly #leg: Leg;
  readonly #host: Host;
  readonly #log: PositionLog;
  readonly col: number;
  readonly label: Label;
  readonly stops: OrderContext["stops"];

  constructor(account: Account, leg: Leg, host: Host, log: PositionLog) {
    this.#account = account;
    this.#leg = leg;
    this.#host = host;
    this.#log = log;
    this.col = account.spec.cols[leg.member]!;
    this.label = account.plan.labels[this.col]!;
    const [sl, tsl, tp] = [STOP_LOSS, TRAILING_STOP, TAKE_PROFIT].map((stop) => liveStop(this, account, leg, stop));
    this.stops = { sl: sl!, tsl: tsl!, tp: tp! };
  }

  /** The start of a message about a call made here. */
  where(call: string): string {
    return `${call} at row ${this.row} of column ${labelText(this.label, this.col)}`;
  }

  get row(): number {
    return this.#account.row;
  }
  get time(): number {
    return this.#account.plan.index.times[this.row]!;
  }
  get state(): unknown {
    return this.#host.state;
  }
  set state(state: unknown) {
    this.#host.state = state;
  }
  get cash(): number {
    return this.#account.balance();
  }
  get freeCash(): number {
    return freeCash(this.#account);
  }
  get value(): number {
    return this.#account.value();
  }
  get totalReturn(): number {
    const { growth, base } = this.#account;
    return (base > 0 ? (growth * this.value) / base : growth) - 1;
  }
  get openPositions(): number {
    return this.#account.openPositions;
  }
  get pendingEntries(): number {
    const { legs, waiting, batch } = this.#account;
    const enters = ({ member, signals }: Order): boolean =>
      legs[member]!.position === 0 && (signals === 0 || (signals & (LONG_ENTRY | SHORT_ENTRY)) !== 0);
    return new Set(
      [...waiting, ...batch, ...legs.flatMap((leg) => [...leg.resting, ...(leg.rest ? [leg.rest] : [])])]
        .filter(enters)
        .map((order) => order.member),
    ).size;
  }
  get columns(): readonly ColumnContext[] {
    return this.#host.contexts;
  }
  column(key: ColumnKey): ColumnContext {
    const { columns } = this;
    return (
      (typeof key === "number" && columns[key]) ||
      columns[
        findColumn(
          columns.map((context) => context.label),
          key,
          "context.column",
        )
      ]!
    );
  }
  earn(amount: number): void {
    checkNumber(amount, { place: this.where("earn"), argument: "amount" });
    pay(this.#account, this.#leg, "earnings", amount);
  }

  /** How many rows of a price are known by now. */
  #known(field: (typeof BAR_FIELDS)[number]): number {
    return field === "open" || this.#account.phase === AT_CLOSE ? this.row + 1 : this.row;
  }
  #now(field: (typeof BAR_FIELDS)[number]): number {
    return this.#known(field) > this.row ? (this.#leg.bars[field]?.[this.row] ?? NaN) : NaN;
  }
  get open(): number {
    return this.#now("open");
  }
  get high(): number {
    return this.#now("high");
  }
  get low(): number {
    return this.#now("low");
  }
  get close(): number {
    return this.#now("close");
  }
  get price(): number {
    return this.#leg.knownPrice(this.row, this.#account.phase);
  }
  history(field: (typeof BAR_FIELDS)[number], rows?: number): Float64Array {
    const place = "context.history";
    const market = this.#leg.bars;
    checkChoice(
      field,
      BAR_FIELDS.filter((name) => market[name]),
      { place, argument: "field" },
    );
    if (rows !== undefined) checkInteger(rows, { place, argument: "rows", min: 0 });
    const end = this.#known(field);
    return market[field]!.slice(Math.max(end - (rows ?? end), 0), end);
  }
  get signals(): Signals {
    const account = this.#account;
    const row = account.phase === AT_CLOSE || decidesAtOpen(account, this.#leg) ? this.row : this.row - 1;
    const bits = row < account.plan.firstRow ? 0 : (this.#leg.terms.signals?.at(row - account.plan.firstRow) ?? 0);
    return {
      entry: (bits & LONG_ENTRY) !== 0,
      exit: (bits & LONG_EXIT) !== 0,
      shortEntry: (bits & SHORT_ENTRY) !== 0,
      shortExit: (bits & SHORT_EXIT) !== 0,
    };
  }

  get position(): number {
    return this.#leg.position;
  }
  get entryPrice(): number {
    return this.#leg.entryPrice;
  }
  get entryRow(): number {
    return this.#log.current ? this.#log.tracker.entryRow : NaN;
  }
  #openTrade(): Trade | undefined {
    return this.#log.tracker.mark(this.row, this.price, this.#leg.multiplier / this.#leg.terms.multiplier, false);
  }
  get openPnl(): number {
    return this.#openTrade()?.pnl ?? 0;
  }
  get openReturn(): number {
    return this.#openTrade()?.return ?? 0;
  }
  get trades(): readonly Trade[] {
    return this.#log.exitTrades;
  }
  get lastTrade(): Trade | undefined {
    return this.#log.exitTrades.at(-1);
  }
  get lastPosition(): Trade | undefined {
    return this.#log.lastClosedPosition();
  }

  get pendingOrders(): number {
    return ordersOf(this.#account, this.#leg.member).length;
  }
  cancelOrders(): void {
    cancelOrders(this.#account, this.#leg);
  }
  order(request: OrderRequest): OrderResult | undefined {
    return this.#host.order(this.#leg, request);
  }
}
