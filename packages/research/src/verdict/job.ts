// The part of a verdict that runs in a worker: each trial is backtested again, and boiled down to a few numbers.
import { restoreSettings, type SettingsSnapshot } from "@quantvine/core";
import { countBefore, scatter } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { firstRowOf, perPeriod, riskFreeRatesOf } from "@quantvine/portfolio/internal";
import type { Backtester } from "../backtest/backtester.js";
import type { Params } from "../strategies/strategy.js";
import { openJob, type Batch, type Job } from "../sweep/job.js";
import { Halves, sumBlocks } from "./cscv.js";
import { sharpeOf } from "./moments.js";
import type { Resamples } from "./resamples.js";
import { SpaMaxima } from "./spa.js";

/** What a strategy has to beat: cash at the risk-free rate, or buying and holding what it trades. */
export type Benchmark = "cash" | "holding";

export interface TrialTerms {
  readonly benchmark: Benchmark;
  /** The rows of the data that all trials are tested on: those from `tradeFrom` on, on which any has a price. Undefined if that is all. */
  readonly rows: Uint32Array | undefined;
  readonly resamples: Resamples;
  readonly blocks: number;
  /** Those of the sweep. */
  readonly settings: SettingsSnapshot;
}

/** What is kept of a batch of trials. One that never traded, or never left the benchmark, has NaN for its figures. */
export interface TrialDigest {
  readonly neverTraded: number;
  /** Of the returns above the benchmark, for one period. */
  readonly sharpes: Float64Array;
  readonly statistics: Float64Array;
  readonly blockSums: Float64Array;
  /** See `SpaMaxima`. */
  readonly maxima: Float64Array;
  /** See `Halves.choose`. */
  readonly chosen: Float64Array;
}

/** Takes a benchmark's returns from those of one subject's backtests, and puts them on the rows that are tested. */
export class ExcessReturns {
  /** Where the subject's tested bars lie among the tested rows; undefined if they are all of them. */
  readonly positions: Uint32Array | undefined;
  readonly benchmark: Benchmark;
  /** How many of its bars lie before the tested rows. */
  readonly #skipped: number;
  readonly #length: number;
  #held: { costs: unknown[]; returns: Float64Array } | undefined;

  constructor(
    readonly backtester: Backtester,
    readonly subject: number,
    { benchmark, rows }: Pick<TrialTerms, "benchmark" | "rows">,
  ) {
    const { calendar } = backtester.prepare(subject);
    this.benchmark = benchmark;
    this.#skipped = calendar.barFrom(rows?.[0] ?? 0);
    this.#length = rows?.length ?? backtester.prices.close.rows;
    const own = calendar.rows?.subarray(this.#skipped);
    if (own && own.length < this.#length) this.positions = rows ? own.map((row) => countBefore(rows, row)) : own;
  }

  of(portfolio: Portfolio, values: Params): Float64Array {
    const all = portfolio.returns().column(0);
    const { periodsPerYear } = portfolio;
    const rates = riskFreeRatesOf(portfolio);
    if (this.benchmark === "holding") {
      const held = this.#holding(values);
      for (let t = 0; t < all.length; t++) all[t]! -= held[t]!;
    } else if (rates) {
      for (let t = 0; t < all.length; t++) all[t]! -= perPeriod(rates[t]!, periodsPerYear);
    } else if (portfolio.riskFreeRate !== 0) {
      const riskFree = perPeriod(portfolio.riskFreeRate, periodsPerYear);
      for (let t = 0; t < all.length; t++) all[t]! -= riskFree;
    }
    // A trial that starts later than others is flat until then.
    const returns = all.fill(0, 0, firstRowOf(portfolio)).subarray(this.#skipped);
    // A symbol without a single price is run on all the data's rows, and earns nothing.
    if (returns.length > this.#length) return new Float64Array(this.#length);
    return this.positions ? scatter(returns, this.positions, this.#length, 0) : returns;
  }

  #holding(values: Params): Float64Array {
    const costs = Object.values(this.backtester.holdingOptions(this.subject, values));
    if (!this.#held?.costs.every((cost, i) => cost === costs[i]))
      this.#held = { costs, returns: this.backtester.holding(this.subject, values).returns().column(0) };
    return this.#held.returns;
  }
}

let latestHalves: Halves | undefined;

function halvesFor(blocks: number): Halves {
  return latestHalves?.blocks === blocks ? latestHalves : (latestHalves = new Halves(blocks));
}

export async function digestTrials({ subject, combinations }: Batch, job: Job<TrialTerms>): Promise<TrialDigest> {
  const { backtester, grid } = await openJob(job);
  const { resamples, blocks, settings } = job.terms;
  const blank = (width: number): Float64Array => new Float64Array(width * combinations.length).fill(NaN);
  const [sharpes, statistics, blockSums] = [blank(1), blank(1), blank(2 * blocks)];
  const spa = new SpaMaxima(resamples);
  const excessReturns = new ExcessReturns(backtester, subject, job.terms);
  let neverTraded = 0;
  restoreSettings(settings, () =>
    combinations.forEach((combination, i) => {
      const values = grid.at(combination);
      const portfolio = backtester.portfolio(subject, values);
      if (portfolio.orders.length === 0) return void neverTraded++;
      const excess = excessReturns.of(portfolio, values);
      if (Number.isNaN((sharpes[i] = sharpeOf(excess)))) return;
      statistics[i] = spa.add(excess);
      sumBlocks(excess, blockSums.subarray(2 * blocks * i, 2 * blocks * (i + 1)));
    }),
  );
  return {
    neverTraded,
    sharpes,
    statistics,
    blockSums,
    maxima: spa.maxima,
    chosen: halvesFor(blocks).choose(blockSums),
  };
}

/** The second pass of the cross-validation, which needs the block sums alone. */
export function rankTrials(blockSums: Float64Array, terms: { blocks: number; chosen: Float64Array }): Int32Array {
  return halvesFor(terms.blocks).rank(blockSums, terms.chosen);
}
