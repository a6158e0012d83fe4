// The meta-model works on the rows where some symbol has a price, so that blank ones change nothing.
import type { Prices, TimeIndex } from "@quantvine/core";
import { scatter } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { spreadOver } from "@quantvine/portfolio/internal";
import type { Params, Schedule, UniverseStrategy } from "@quantvine/research";
import { ownSteps, Subject, type Step } from "@quantvine/research/internal";
import type { Targets } from "./bases/targets.js";

const WHOLE: UniverseStrategy = { name: "meta-model", scope: "universe", signals: () => ({}) };

/** The data's bars, and the way between them and its rows. */
export class OwnRows {
  readonly #subject: Subject;
  /** That of all the data's rows. */
  readonly index: TimeIndex;

  constructor(data: Prices, place: string) {
    this.#subject = Subject.of(WHOLE, data, {}, 0, place);
    this.index = data.close.index;
  }

  /** A copy that nothing else can change. */
  get prices(): Prices {
    return this.#subject.prices;
  }

  /** Options, with each array and table that runs along the data's rows cut down to its bars. */
  fit(options: Params): Params {
    return this.#subject.fit(options);
  }

  /** The bars' part of what a base holds on the data's rows. */
  take({ weights, trades, ...rest }: Targets): Targets {
    const { calendar } = this.#subject;
    return { weights: weights.map((x) => calendar.take(x)), trades: trades.map((x) => calendar.take(x)), ...rest };
  }

  steps(splits: Schedule, place: string): Step[] {
    return ownSteps(splits, this.index, this.#subject.calendar, place);
  }

  rowOf(bar: number): number {
    return this.#subject.calendar.dataRow(bar);
  }

  /** Values of the bars on the data's rows, with NaN between. */
  spread(values: Float64Array): Float64Array {
    const { rows } = this.#subject.calendar;
    return rows ? scatter(values, rows, this.index.length) : values;
  }

  /** An account that starts on a bar, on the data's rows from there on. */
  spreadAccount(account: Portfolio, start: number): Portfolio {
    const { rows } = this.#subject.calendar;
    if (!rows) return account;
    const first = rows[start]!;
    const own = rows.subarray(start).map((row) => row - first);
    return spreadOver(account, this.index.slice(first), own);
  }
}
