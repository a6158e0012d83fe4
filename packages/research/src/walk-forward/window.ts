import type { Prices } from "@quantvine/core";
import { ResultCache } from "@quantvine/core/internal";
import { fromHolding, type HoldingOptions, type Portfolio } from "@quantvine/portfolio";
import {
  adopt,
  bridge,
  cutOptions,
  finalValue,
  hasCallbacks,
  holdingOptionsOf,
  rowOfStart,
  run,
  startCashOf,
  startingAt,
  targetsOf,
  withoutOrders,
  type Earlier,
  type Model,
  type Plan,
  type Rows,
  type Target,
} from "@quantvine/portfolio/internal";
import { failure } from "../backtest/failure.js";
import { decide, instruct, planOf, type Instructions } from "../backtest/instruct.js";
import type { Subject } from "../backtest/subject.js";
import { cutPrices, ownPrices } from "../bars.js";
import { researchSettings } from "../settings.js";
import type { Params, Strategy } from "../strategies/strategy.js";

/** An account up to the end of a window. */
export interface Stretch extends Earlier {
  /** The subject's bar that is its first. */
  readonly origin: number;
  /** The terms that its last window was traded on. */
  readonly assumptions: Plan["assumptions"];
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

  /** Options for some of the rows, with their prices. A warm-up is for the model alone, as windows start after it. */
  #part(options: Params, rows: Rows, isModel = false): Instructions["options"] {
    const { place } = this.whole;
    const key = `${rows.start} ${rows.end}`;
    if (!this.#parts.has(key)) this.#parts.set(key, ownPrices(cutPrices(this.#prices, rows), place));
    const part = cutOptions(options, this.rows.end, rows, place);
    if (!isModel) part.tradeFrom = undefined;
    return Object.assign(part, { data: this.#parts.get(key)! });
  }

  #model({ options, source }: Instructions, end: number): Model {
    const plan = this.#plan({ options: this.#part(options, { start: 0, end }, true), source });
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

  /** Simulates the window's first row, and orders the targets at its close. */
  #bridge(
    options: Params,
    targets: readonly Target[] | undefined,
    earlier: Stretch | undefined,
    start = this.rows.start,
  ): Portfolio {
    return bridge(this.#part(withoutOrders(options), { start, end: start + 1 }), targets, earlier, this.whole.place);
  }

  #takeOver(values: Params, earlier: Stretch | undefined): Stretch {
    const { end } = this.rows;
    let instructions = this.#instruct(values);
    // A new account waits for a start that the strategy itself sets.
    const first = earlier ? 0 : rowOfStart(instructions.options.tradeFrom, this.#prices.close.index, this.whole.place);
    const start = Math.min(Math.max(this.rows.start, first), end - 1);
    if (start === 0 && first === 0) return this.#trade(instructions, 0, undefined);
    let model = this.#model(instructions, start + 1);

    // Callbacks size their orders as they please, so the model is run again with cash that makes it worth the same.
    const { signal, orderFunction } = instructions.options;
    const sizesItself = (signal ?? orderFunction) !== undefined;
    const scale =
      sizesItself &&
      finalValue(this.#bridge(instructions.options, undefined, earlier, start)) / finalValue(model.portfolio);
    if (scale && scale > 0 && scale < Infinity) {
      instructions = this.#instruct(values);
      const initCash = scale * startCashOf(model.portfolio);
      model = this.#model({ ...instructions, options: { ...instructions.options, initCash } }, start + 1);
    }

    const targets = targetsOf(model, sizesItself);
    const origin = earlier?.origin ?? start;
    const portfolio = adopt(this.#bridge(instructions.options, targets, earlier, start), model, targets, origin);
    const taken = { portfolio, origin, modes: model.plan.modes, assumptions: model.plan.assumptions };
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
      const options = { ...withoutOrders(this.#instruct(values).options), size: NaN, data: this.#prices };
      if (!earlier) return this.#trade({ options, source: "orders" }, start, undefined);
      const targets = this.#prices.close.labels.map((): Target => ({ size: 0, sizeType: "targetAmount" }));
      const portfolio = adopt(this.#bridge(options, targets, earlier), undefined, targets, earlier.origin);
      const left = { ...earlier, portfolio };
      return start + 1 < end ? this.#trade({ options, source: "orders" }, start + 1, left) : left;
    });
  }

  /** Buying at the window's first close and holding, at a combination's costs. */
  hold(values: Params): Portfolio {
    const costs = holdingOptionsOf(this.#instruct(values).options);
    return fromHolding(this.#part({ ...costs }, this.rows) as HoldingOptions);
  }
}
