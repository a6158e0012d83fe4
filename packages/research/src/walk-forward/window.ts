import { perColumn, type Prices } from "@quantvine/core";
import { ResultCache } from "@quantvine/core/internal";
import { fromHolding, type HoldingOptions, type Portfolio } from "@quantvine/portfolio";
import { adopt, finalValue, isIdle, OPTION_NAMES, run, targetsOf } from "@quantvine/portfolio/internal";
import type { Model, Plan, Target } from "@quantvine/portfolio/internal";
import { cutOptions, cutPrices, type Rows } from "../backtest/cut.js";
import { failure } from "../backtest/failure.js";
import { holdingOptions } from "../backtest/holding.js";
import { decide, instruct, planOf, type Instructions } from "../backtest/instruct.js";
import { CALLBACKS, hasCallbacks, startingAt } from "../backtest/renumber.js";
import type { Subject } from "../backtest/subject.js";
import { ownPrices } from "../bars.js";
import { researchSettings } from "../settings.js";
import type { Params, Strategy } from "../strategies/strategy.js";

/** An account up to the end of a window. */
export interface Stretch {
  readonly portfolio: Portfolio;
  /** The subject's bar that is its first. */
  readonly origin: number;
  /** The rules that its waiting orders were placed under. */
  readonly modes: Plan["modes"];
  /** The terms that its last window was traded on. */
  readonly assumptions: Plan["assumptions"];
}

/** The options that describe the account and its costs, and decide no order. */
const ACCOUNT_OPTIONS = new Set(
  OPTION_NAMES.orders.filter(
    (name) =>
      !CALLBACKS.includes(name) &&
      !/Stop$|^(tslThreshold|limit|trigger|expiry|state|size$|sizeType|direction)/.test(name),
  ),
);

function accountOptions(options: Params): Params {
  const kept: Params = {};
  for (const name in options) if (ACCOUNT_OPTIONS.has(name)) kept[name] = options[name];
  return kept;
}

/** Trades some of one subject's bars. The strategy is given every bar up to their end, and none after. */
export class Window {
  readonly #known: Subject;
  readonly #prices: Prices;
  readonly #parts = new Map<string, Prices>();
  readonly #cache = new ResultCache(researchSettings.get().cacheBytes);

  constructor(
    readonly strategy: Strategy,
    readonly whole: Subject,
    readonly rows: Rows,
  ) {
    this.#known = whole.upTo(rows.end);
    this.#prices = this.#known.prices;
    // An option of the wrong length is the caller's mistake, and is not to be blamed on the strategy.
    this.#known.options();
  }

  #instruct(values: Params): Instructions {
    return instruct(this.strategy, this.#known, values, decide(this.strategy, this.#known, values, this.#cache));
  }

  #plan(instructions: Instructions): Plan {
    return planOf(this.strategy, instructions, this.whole.place);
  }

  /** Options for some of the rows, with their prices. */
  #part(options: Params, rows: Rows): Instructions["options"] {
    const { place } = this.whole;
    const key = `${rows.start} ${rows.end}`;
    if (!this.#parts.has(key)) this.#parts.set(key, ownPrices(cutPrices(this.#prices, rows), place));
    return Object.assign(cutOptions(options, this.rows.end, rows, place), { data: this.#parts.get(key)! });
  }

  #model({ options, source }: Instructions, end: number): Model {
    const plan = this.#plan({ options: this.#part(options, { start: 0, end }), source });
    return { plan, portfolio: run(plan) };
  }

  /** Simulates from a row to the window's end. */
  #trade({ options, source }: Instructions, start: number, earlier: Stretch | undefined): Stretch {
    const origin = earlier?.origin ?? start;
    const own = startingAt(this.#part(options, { start, end: this.rows.end }), origin, this.#prices, this.whole.place);
    own.continueFrom = earlier?.portfolio;
    const plan = this.#plan({ options: own as Instructions["options"], source });
    return { portfolio: run(plan), origin, modes: plan.modes, assumptions: plan.assumptions };
  }

  /** Simulates the window's first row, on which earlier orders and stops still act, and orders the targets at its close. */
  #bridge(options: Params, targets: readonly Target[] | undefined, earlier: Stretch | undefined): Portfolio {
    const { start } = this.rows;
    const needless = (size: number, member: number): boolean =>
      size === 0 && (!earlier || isIdle(earlier.portfolio, member));
    const sizes = targets?.map(({ size }, member) => (needless(size, member) ? NaN : size)) ?? [NaN];
    const types = targets?.map(({ sizeType }) => sizeType) ?? ["targetAmount"];
    const own = Object.assign(this.#part(accountOptions(options), { start, end: start + 1 }), {
      size: sizes.length > 1 ? perColumn(sizes) : sizes[0],
      sizeType: types.length > 1 ? perColumn(types) : types[0],
      price: "close",
      allowPartial: true,
      continueFrom: earlier?.portfolio,
    });
    const plan = this.#plan({ options: own, source: "orders" });
    return run({ ...plan, modes: { ...(earlier ?? plan).modes, callSeq: "auto", uponStop: "keepSignals" } });
  }

  #takeOver(values: Params, earlier: Stretch | undefined): Stretch {
    const { start, end } = this.rows;
    let instructions = this.#instruct(values);
    if (start === 0) return this.#trade(instructions, 0, undefined);
    let model = this.#model(instructions, start + 1);

    // Callbacks size their orders as they please, so the model is run again with cash that makes it worth the same.
    const { signal, orderFunction } = instructions.options;
    const sizesItself = (signal ?? orderFunction) !== undefined;
    const scale =
      sizesItself && finalValue(this.#bridge(instructions.options, undefined, earlier)) / finalValue(model.portfolio);
    if (scale && scale > 0 && scale < Infinity) {
      instructions = this.#instruct(values);
      const initCash = scale * model.plan.accounts[0]!.initCash;
      model = this.#model({ ...instructions, options: { ...instructions.options, initCash } }, start + 1);
    }

    const targets = targetsOf(model, sizesItself);
    const portfolio = this.#bridge(instructions.options, targets, earlier);
    const taken = {
      portfolio,
      origin: earlier?.origin ?? start,
      modes: model.plan.modes,
      assumptions: model.plan.assumptions,
    };
    adopt(portfolio, model, targets, taken.origin);
    return start + 1 < end ? this.#trade(instructions, start + 1, taken) : taken;
  }

  #blame(values: Params, work: () => Stretch): Stretch {
    try {
      return work();
    } catch (error) {
      const { name, prices } = this.whole;
      const [first, last] = [this.rows.start, this.rows.end - 1].map((row) => prices.close.index.format(row));
      throw failure(this.strategy, `on ${name} from ${first} to ${last}`, values, error);
    }
  }

  /** Trades the window with parameters that take over a new account, or one that others have left. */
  takeOver(values: Params, earlier?: Stretch): Stretch {
    return this.#blame(values, () => this.#takeOver(values, earlier));
  }

  /** Trades the window with the parameters of the one before, so that nothing happens at the seam. */
  carryOn(values: Params, earlier: Stretch): Stretch {
    return this.#blame(values, () => {
      const instructions = this.#instruct(values);
      // These callbacks are new, and may remember things in variables of their own.
      if (hasCallbacks(instructions.options)) this.#model(instructions, this.rows.start);
      return this.#trade(instructions, this.rows.start, earlier);
    });
  }

  /** Closes what is held, and sits the window out. `values` give the costs. */
  standAside(values: Params, earlier?: Stretch): Stretch {
    return this.#blame(values, () => {
      const { start, end } = this.rows;
      const options = { ...accountOptions(this.#instruct(values).options), size: NaN, data: this.#prices };
      if (!earlier) return this.#trade({ options, source: "orders" }, start, undefined);
      const targets = this.#prices.close.labels.map((): Target => ({ size: 0, sizeType: "targetAmount" }));
      const left = { ...earlier, portfolio: this.#bridge(options, targets, earlier) };
      adopt(left.portfolio, undefined, targets, earlier.origin);
      return start + 1 < end ? this.#trade({ options, source: "orders" }, start + 1, left) : left;
    });
  }

  /** Buying at the window's first close and holding, at a combination's costs. */
  hold(values: Params): Portfolio {
    const costs = holdingOptions(this.#instruct(values));
    return fromHolding(this.#part({ ...costs }, this.rows) as HoldingOptions);
  }
}
