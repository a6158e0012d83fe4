import { InputError, QuantvineError } from "@quantvine/core";
import { checkNumber, checkOptions } from "@quantvine/core/internal";
import { PositionLog, replay } from "../analysis/position-log.js";
import { PositionTracker } from "../analysis/position-tracker.js";
import * as L from "../book/ledger.js";
import type { Order } from "../book/order.js";
import type { UnfilledReason } from "../book/outcomes.js";
import type { OrderRequest, OrderResult } from "../options/context-types.js";
import type { Plan } from "../options/plan.js";
import type { Account, Hooks, Leg, Placed } from "./account.js";
import { revalue } from "./buying-power.js";
import { ColumnContext, type Host } from "./context.js";
import { execute } from "./execute.js";
import { makeOrder } from "./order.js";
import { rest, sendToMarket } from "./placing.js";
import { readRequest, TERM_NAMES } from "./requests.js";

const SIGNAL_NAMES = ["entry", "exit", "shortEntry", "shortExit"] as const;
const SIGNAL_KEYS = [...SIGNAL_NAMES, ...TERM_NAMES];

function effectOf(before: number, after: number): OrderResult["effect"] {
  if (before === after) return "none";
  if (before === 0 || after === 0) return before === 0 ? "opened" : "closed";
  return before * after < 0 ? "reversed" : Math.abs(after) > Math.abs(before) ? "increased" : "reduced";
}

function copyOf(state: unknown, place: string): unknown {
  try {
    return structuredClone(state);
  } catch (cause) {
    throw new QuantvineError(
      "cannot-continue",
      `${place}: the earlier run's state cannot be copied. Keep functions out of it.`,
      { cause },
    );
  }
}

/** Calls a run's callbacks for one account, and checks what they ask for. */
export class Callbacks implements Hooks, Host {
  state: unknown;
  readonly contexts: readonly ColumnContext[];
  readonly #account: Account;
  readonly #user: NonNullable<Plan["callbacks"]>;
  readonly #logs: readonly PositionLog[];
  readonly #noSignal: Placed;
  #mayOrder = false;
  #valuedRow = -1;
  #valuedPhase = -1;
  #lastResult: OrderResult | undefined;

  constructor(account: Account, earlierState: unknown) {
    const { plan, spec, legs } = account;
    this.#account = account;
    this.#user = plan.callbacks!;
    this.state = earlierState === undefined ? this.#user.state?.() : copyOf(earlierState, plan.place);
    this.#logs = legs.map(({ member, bars, terms, rates, isFuture }) => {
      const column = { market: bars, multiplier: terms.multiplier, fxRate: terms.broker?.fxRate, future: isFuture };
      return new PositionLog(new PositionTracker(spec.cols[member]!, column, rates, !account.asVectorbt, true));
    });
    if (spec.earlier) replay(spec.earlier.ledger, this.#logs);
    this.contexts = legs.map((leg) => new ColumnContext(account, leg, this, this.#logs[leg.member]!));
    this.#noSignal = { order: makeOrder(0, 0, NaN, "amount", "both"), timing: plan.timing };
  }

  /** A callback that returned a promise would run on after its bar, and see or change a later one. */
  #refusePromise(returned: unknown, argument: string): void {
    if (!(returned instanceof Promise)) return;
    returned.catch(() => undefined);
    throw new InputError({
      code: "wrong-type",
      place: this.#account.plan.place,
      argument,
      value: returned,
      expected: "synchronous",
      got: "an async function",
      remedy: "Load what it needs before the run.",
    });
  }

  signal(leg: Leg): Placed | undefined {
    if (!this.#user.signal) return undefined;
    const context = this.contexts[leg.member]!;
    const chosen = this.#user.signal(context);
    if (chosen === undefined) return this.#noSignal;
    this.#refusePromise(chosen, "signal");
    checkOptions(chosen, SIGNAL_KEYS, this.#account.plan.place, "what signal returns");
    const signals = SIGNAL_NAMES.reduce((bits, name, i) => (chosen[name] ? bits | (1 << i) : bits), 0);
    if (signals === 0) return this.#noSignal;
    const place = context.where("signal");
    const placed = readRequest(this.#account, leg, chosen, place);
    if (placed.order.size < 0)
      checkNumber(placed.order.size, {
        place,
        argument: "size",
        min: 0,
        infinite: true,
        remedy: "The signals give the side.",
      });
    placed.order.signals = signals;
    return placed;
  }

  orderFunction(leg: Leg): void {
    this.#mayOrder = true;
    this.#refusePromise(this.#user.orderFunction!(this.contexts[leg.member]!), "orderFunction");
    this.#mayOrder = false;
  }

  order(leg: Leg, request: OrderRequest): OrderResult | undefined {
    const account = this.#account;
    const place = this.contexts[leg.member]!.where("order");
    if (!this.#mayOrder)
      throw new QuantvineError(
        "not-here",
        `${place}: only the orderFunction of fromOrderFunction can place orders. Note the wish in context.state.`,
      );
    checkOptions(request, TERM_NAMES, place, "request");
    if (request.size === undefined) checkNumber(request.size, { place, argument: "size", infinite: true });
    const { order, timing } = readRequest(account, leg, request, place);
    if (order.direction === "shortOnly") order.size = -order.size;
    if (rest(account, leg, order)) return undefined;
    sendToMarket(account, leg, order, timing);
    if (account.batch.pop() === undefined) return undefined;
    // As in a batch, all the orders of an open or a close are sized from the value before the first.
    if (this.#valuedRow !== account.row || (this.#valuedPhase !== account.phase && !account.asVectorbt))
      revalue(account, timing === "prices");
    this.#valuedRow = account.row;
    this.#valuedPhase = account.phase;
    this.#mayOrder = false;
    execute(account, leg, order);
    this.#mayOrder = true;
    return this.#lastResult;
  }

  afterOrder(leg: Leg, order: Order, before: number, filled: boolean, reason: UnfilledReason | undefined): void {
    const { values, length } = this.#account.ledger;
    const at = (length - 1) * L.WIDTH;
    if (filled) this.#logs[leg.member]!.add(values, at);
    this.#lastResult = {
      filled,
      reason,
      size: filled ? values[at + L.SIZE]! : 0,
      price: filled ? values[at + L.PRICE]! : NaN,
      fees: filled ? values[at + L.FEES]! : 0,
      type: L.ORDER_TYPES[order.type]!,
      stopType: L.STOP_TYPES[order.stopType]!,
      effect: effectOf(before, leg.position),
    };
    this.#refusePromise(this.#user.afterOrder?.(this.contexts[leg.member]!, this.#lastResult), "afterOrder");
  }

  afterFlow(leg: Leg): void {
    const { values, length } = this.#account.ledger;
    this.#logs[leg.member]!.add(values, (length - 1) * L.WIDTH);
  }

  endBar(): void {
    const { adjust, afterBar } = this.#user;
    if (adjust)
      for (const leg of this.#account.legs)
        if (leg.position !== 0) this.#refusePromise(adjust(this.contexts[leg.member]!), "adjust");
    this.#refusePromise(afterBar?.(this.contexts[0]!), "afterBar");
  }
}
