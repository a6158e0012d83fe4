import { restoreSettings, type Prices, type SettingsSnapshot } from "@quantvine/core";
import { checkChoice, checkInteger, meanOf, printByToString, quantileOf, checkRoom } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import type { Params } from "@quantvine/research";
import type { MarketModel } from "../models/model.js";
import { whole, type ScenarioWarning } from "../warnings.js";
import type { Trialist } from "./job.js";
import type { MarketCheck } from "./realism.js";
import { stressText } from "./text.js";

/** One metric of one symbol, over the generated markets on which it is defined. */
export interface StressStats {
  /** The symbol, or `"universe"`. */
  symbol: string;
  /** The metric's name. */
  metric: string;
  /** Which way is good. */
  better: "higher" | "lower";
  /** The metric on the real history. */
  history: number;
  /** The share of markets with a lower value than the history's, from 0 to 1. Ties count half. */
  historyRank: number;
  /** The mean over the markets. */
  mean: number;
  /** The 5th percentile. */
  p5: number;
  /** The lower quartile. */
  p25: number;
  /** The median. */
  median: number;
  /** The upper quartile. */
  p75: number;
  /** The 95th percentile. */
  p95: number;
  /** The markets on which it is NaN, as a Sharpe ratio is without a trade. The other figures leave them out. */
  missing: number;
  /** The metric of buying and holding on the real history. */
  holdingHistory: number;
  /** Its median over the markets. */
  holdingMedian: number;
  /** The share of markets on which the strategy did better than holding. Ties count half. */
  beatsHolding: number;
}

/** A {@link StressStats} with the values behind it. */
export interface StressDistribution extends StressStats {
  /** The strategy's value on each market. */
  values: Float64Array;
  /** That of buying and holding. */
  holdingValues: Float64Array;
}

/** The findings of a stress test, as plain data. */
export interface StressFigures {
  /** The strategy's name. */
  readonly strategy: string;
  /** Its parameters, defaults included. */
  readonly params: Params;
  /** The kind of model that made the markets. */
  readonly generator: string;
  /** The number of generated markets. */
  readonly trials: number;
  /** The seed that made them. */
  readonly seed: number;
  /** Every metric of the first symbol, then of the second, and so on. */
  readonly stats: readonly StressStats[];
  /** How the generated markets compare with the real one. */
  readonly markets: readonly MarketCheck[];
  /** What to know before trusting the findings. */
  readonly warnings: readonly ScenarioWarning[];
}

interface Parts {
  trialist: Trialist;
  model: MarketModel;
  /** The figures of `Trialist.measure` on the real market, and each of them over the trials. */
  history: number[];
  columns: Float64Array[];
  checks: MarketCheck[];
  warnings: ScenarioWarning[];
  settings: SettingsSnapshot;
}

/** The share of pairs in which the first is below the second, with ties as half and NaN left out. */
function shareBelow(values: Float64Array, others: Float64Array | number): number {
  return meanOf(
    values.map((value, i) => {
      const other = typeof others === "number" ? others : others[i]!;
      return value < other ? 1 : value > other ? 0 : value === other ? 0.5 : NaN;
    }),
  );
}

/** What `stressTest` gives. It prints as tables and plain words. */
export class StressResults implements StressFigures {
  static {
    printByToString(this.prototype);
  }

  readonly strategy: string;
  readonly params: Params;
  readonly generator: string;
  readonly trials: number;
  readonly seed: number;
  readonly stats: readonly StressStats[];
  readonly markets: readonly MarketCheck[];
  readonly warnings: readonly ScenarioWarning[];
  /** The symbols that were traded one by one, or `["universe"]`. */
  readonly symbols: readonly string[];
  /** The metrics' names. */
  readonly metrics: readonly string[];
  /** The model that made the markets. Pass it as `generator` to test another strategy without fitting again. */
  readonly model: MarketModel;
  readonly #parts: Parts;

  /** @internal */
  constructor(parts: Parts) {
    const { trialist, model, history, columns } = (this.#parts = parts);
    const { real, metrics } = trialist;
    this.strategy = real.strategy.name;
    this.params = { ...trialist.params };
    this.generator = model.label;
    this.trials = columns[0]!.length;
    this.seed = trialist.markets.seed;
    this.markets = parts.checks;
    this.warnings = parts.warnings;
    this.symbols = real.subjects;
    this.metrics = metrics.map(({ name }) => name);
    this.model = model;
    this.stats = real.subjects.flatMap((symbol, subject) =>
      metrics.map(({ name: metric, better }, m): StressStats => {
        const at = 2 * subject * metrics.length + m;
        const [values, held] = [columns[at]!, columns[at + metrics.length]!];
        const quantile = (q: number): number => quantileOf(values, q);
        return {
          symbol,
          metric,
          better,
          history: history[at]!,
          historyRank: shareBelow(values, history[at]!),
          mean: meanOf(values),
          p5: quantile(0.05),
          p25: quantile(0.25),
          median: quantile(0.5),
          p75: quantile(0.75),
          p95: quantile(0.95),
          missing: values.filter(Number.isNaN).length,
          holdingHistory: history[at + metrics.length]!,
          holdingMedian: quantileOf(held, 0.5),
          beatsHolding: better === "lower" ? shareBelow(values, held) : shareBelow(held, values),
        };
      }),
    );
  }

  #subject(symbol: string | undefined, place: string): number {
    if (symbol === undefined && this.symbols.length === 1) return 0;
    checkChoice(symbol, this.symbols, { place, argument: "symbol" });
    return this.symbols.indexOf(symbol);
  }

  /** One metric's values over the markets, with their stats. The symbol may be left out if there is one. */
  distribution(metric: string, symbol?: string): StressDistribution {
    const place = "distribution";
    checkChoice(metric, this.metrics, { place, argument: "metric", remedy: "Name others in the option metrics." });
    const [subject, m, count] = [this.#subject(symbol, place), this.metrics.indexOf(metric), this.metrics.length];
    const [values, held] = [0, count].map((offset) => this.#parts.columns[2 * subject * count + offset + m]!.slice());
    return { ...this.stats[subject * count + m]!, values: values!, holdingValues: held! };
  }

  /** One of the markets, made again. */
  market(trial: number): Prices {
    checkInteger(trial, { place: "market", argument: "trial", min: 0, max: this.trials - 1 });
    return this.#parts.trialist.markets.make(trial).prices;
  }

  /** The strategy's backtest in full, on one of the markets or on the real one. */
  portfolio(trial: number | "history", symbol?: string): Portfolio {
    const { trialist, settings } = this.#parts;
    const subject = this.#subject(symbol, "portfolio");
    const backtester = trial === "history" ? trialist.real : trialist.on(this.market(trial));
    return restoreSettings(settings, () =>
      backtester.onDataRows(subject, backtester.portfolio(subject, trialist.params)),
    );
  }

  /** One row for each symbol and market: `{ trial, symbol }` and the metrics. */
  toArray(): ({ trial: number; symbol: string } & Record<string, number | string>)[] {
    const { metrics, trials } = this;
    const rows = trials * this.symbols.length;
    const need = { place: "toArray", argument: `${whole(rows)} rows`, remedy: "Read each metric with distribution()." };
    checkRoom({ objects: rows * (150 + 50 * metrics.length) }, need);
    return this.symbols.flatMap((symbol, subject) =>
      Array.from({ length: trials }, (_, trial) => ({
        trial,
        symbol,
        ...Object.fromEntries(
          metrics.map((name, m) => [name, this.#parts.columns[2 * subject * metrics.length + m]![trial]!]),
        ),
      })),
    );
  }

  /** The findings, without each market's values. */
  toJSON(): StressFigures {
    const { strategy, params, generator, trials, seed, stats, markets, warnings } = this;
    return { strategy, params, generator, trials, seed, stats, markets, warnings };
  }

  /** The tables, how to read them, and the warnings. `console.log` shows the same. */
  summary(): string {
    return this.toString();
  }

  /** The same as {@link summary}. */
  toString(): string {
    return stressText(this);
  }
}
