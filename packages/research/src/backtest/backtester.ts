import type { Prices } from "@quantvine/core";
import { ResultCache } from "@quantvine/core/internal";
import { fromHolding, type HoldingOptions, type Portfolio } from "@quantvine/portfolio";
import { holdingOptionsOf, run, spreadOver, swapSignals, type Plan } from "@quantvine/portfolio/internal";
import { researchSettings } from "../settings.js";
import type { Params, Strategy, TradingOptions } from "../strategies/strategy.js";
import { failure } from "./failure.js";
import { decide, instruct, planOf, type Instructions } from "./instruct.js";
import { Subject, subjectNames } from "./subject.js";

/**
 * Runs one strategy on one set of prices, for any symbol and parameters. It is the same in a worker and outside one.
 * Its portfolios have the subject's own bars for rows, until {@link onDataRows} spreads them.
 */
export class Backtester {
  /** What each result row is of: the symbols, or the universe. */
  readonly subjects: readonly string[];
  #prepared: { position: number; subject: Subject } | undefined;
  #last: { plan: Plan; options: Params; fixed: Params } | undefined;
  readonly #cache = new ResultCache(researchSettings.get().cacheBytes);

  /** @param options The caller's options for the simulator. */
  constructor(
    readonly strategy: Strategy,
    readonly prices: Prices,
    readonly options: TradingOptions,
    readonly place: string,
  ) {
    this.subjects = subjectNames(strategy, prices);
  }

  /** One subject's own prices and options. Only the latest are kept, as a sweep goes through the symbols in turn. */
  prepare(position: number): Subject {
    if (this.#prepared?.position !== position) {
      const { strategy, prices, options, place } = this;
      this.#prepared = { position, subject: Subject.of(strategy, prices, options as Params, position, place) };
    }
    return this.#prepared.subject;
  }

  /** Calls the strategy, and joins what it returns with the caller's options. */
  instruct(position: number, values: Params): Instructions {
    const subject = this.prepare(position);
    return instruct(this.strategy, subject, values, decide(this.strategy, subject, values, this.#cache));
  }

  /** Checks a backtest's options, and that they make one account. */
  plan(instructions: Instructions): Plan {
    return planOf(this.strategy, instructions, this.place);
  }

  /** A plan that the next one may overwrite. */
  #fleetingPlan(subject: number, instructions: Instructions): Plan {
    const { options } = instructions;
    const last = this.#last;
    if (last?.options.data === options.data && swapSignals(last.plan, last.options, options, last.fixed))
      return last.plan;
    const plan = this.plan(instructions);
    this.#last = { plan, options, fixed: Object.assign({ data: options.data }, this.prepare(subject).options()) };
    return plan;
  }

  /** One backtest. `values` holds parameters of the strategy and options of the simulator. */
  portfolio(subject: number, values: Params, fleeting = false): Portfolio {
    this.prepare(subject);
    try {
      const instructions = this.instruct(subject, values);
      return run(fleeting ? this.#fleetingPlan(subject, instructions) : this.plan(instructions), fleeting);
    } catch (error) {
      throw failure(this.strategy, `on ${this.subjects[subject]}`, values, error);
    }
  }

  /** The options of {@link holding}: the subject's prices and the combination's costs, whoever sets them. */
  holdingOptions(subject: number, values: Params): HoldingOptions {
    return holdingOptionsOf(this.instruct(subject, values).options);
  }

  /** Buying and holding a symbol, or the universe in equal parts, at a combination's costs. */
  holding(subject: number, values: Params): Portfolio {
    return fromHolding(this.holdingOptions(subject, values));
  }

  /** A portfolio of a subject's own bars, on all the rows of the data. */
  onDataRows(subject: number, portfolio: Portfolio): Portfolio {
    const { rows } = this.prepare(subject).calendar;
    return rows ? spreadOver(portfolio, this.prices.close.index, rows) : portfolio;
  }
}
