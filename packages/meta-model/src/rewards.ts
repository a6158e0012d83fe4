// Each base's rolling reward, and which base leads.
import { InputError, mean } from "@quantvine/core";
import { LONG_SAMPLE } from "@quantvine/core/internal";
import type { Metric, MetricInput, Portfolio } from "@quantvine/portfolio";
import { builtInMetrics, periodsAtWork, perPeriod, riskFreeRatesOf, startCashOf } from "@quantvine/portfolio/internal";

/** How a base is rewarded. */
export interface RewardTerms {
  readonly metric: Metric;
  readonly window: number;
  readonly minPeriods: number;
}

/** These are NaN for an account that sat in cash, which would rank it below one that lost. */
const ZERO_IN_CASH = ["sharpeRatio", "sortinoRatio", "calmarRatio"];
/** Rewards this close differ by rounding alone. */
const TIE = 1e-9;

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** An account's series, each made when a metric first reads it. */
class History {
  readonly returns = once(() => this.account.returns().columns[0]!);
  readonly value = once(() => this.account.value().columns[0]!);
  readonly benchmark = once(() => this.account.benchmarkReturns().columns[0]!);
  readonly invested = once(() => this.account.exposure().columns[0]!.map((exposure) => Number(exposure !== 0)));
  readonly trades = once(() => this.account.trades.toArray().filter(({ status }) => status === "closed"));
  readonly traded = once(() => {
    let traded: Float64Array | undefined;
    this.account.metric({ name: "traded", better: "lower", compute: (whole) => (traded = whole.traded)!.length });
    return traded!;
  });
  readonly durations = once(() => {
    const { length } = this.account.index;
    return new Float64Array(length).fill(1, length - periodsAtWork(this.account));
  });
  #year = { rows: 0, periodsPerYear: NaN };
  /** It is an error where nothing says how long a year is. */
  readonly periodsPerYear = once(
    () => this.account.metric({ name: "year", better: "higher", compute: (whole) => whole.periodsPerYear })[0]!,
  );

  /** @param yearIsInferred Whether the account took its year from all the rows' times, the later ones too. */
  constructor(
    readonly account: Portfolio,
    readonly yearIsInferred: boolean,
  ) {}

  /** The rows in a year, as the first `end` rows show it. */
  yearUpTo(end: number): number {
    const { index } = this.account;
    // A short sample is read in full, so it is read again only when it has grown by about 1%.
    const isShort = index.times[end - 1]! - index.times[0]! < LONG_SAMPLE;
    const rows = isShort ? end - (end % 2 ** Math.max(Math.floor(Math.log2(end)) - 7, 0)) : end;
    if (rows !== this.#year.rows) this.#year = { rows, periodsPerYear: index.slice(0, rows).periodsPerYear };
    return this.#year.periodsPerYear;
  }
}

/** The rows from `start` up to `end`, as a metric sees them. */
class Stretch implements MetricInput {
  #riskFreeReturns: Float64Array | undefined;
  #copies: Map<Float64Array, Float64Array> | undefined;

  /** @param trusted Whether the metric is known to leave its arrays as they are. */
  constructor(
    readonly history: History,
    readonly start: number,
    readonly end: number,
    readonly trusted: boolean,
  ) {}

  #cut(series: Float64Array): Float64Array {
    if (this.trusted) return series.subarray(this.start, this.end);
    if (!(this.#copies ??= new Map()).has(series)) this.#copies.set(series, series.slice(this.start, this.end));
    return this.#copies.get(series)!;
  }
  get returns(): Float64Array {
    return this.#cut(this.history.returns());
  }
  get equity(): Float64Array {
    return this.#cut(this.history.value());
  }
  get benchmarkReturns(): Float64Array {
    return this.#cut(this.history.benchmark());
  }
  get invested(): Float64Array {
    return this.#cut(this.history.invested());
  }
  get traded(): Float64Array {
    return this.#cut(this.history.traded());
  }
  get durations(): Float64Array | undefined {
    return this.start === 0 ? this.#cut(this.history.durations()) : undefined;
  }
  get startEquity(): number {
    return this.history.value()[this.start - 1] ?? startCashOf(this.history.account);
  }
  get profit(): number {
    return this.history.value()[this.end - 1]! - this.startEquity;
  }
  get trades(): MetricInput["trades"] {
    const closed = this.history.trades().filter(({ exitRow }) => exitRow >= this.start && exitRow < this.end);
    return this.trusted ? closed : closed.map((trade) => ({ ...trade }));
  }
  get periodsPerYear(): number {
    const { history } = this;
    return history.yearIsInferred ? history.yearUpTo(this.end) : history.periodsPerYear();
  }
  get riskFreeReturns(): Float64Array | undefined {
    const rates = riskFreeRatesOf(this.history.account)?.subarray(this.start, this.end);
    if (!rates) return undefined;
    const { periodsPerYear } = this;
    return (this.#riskFreeReturns ??= rates.map((rate) => perPeriod(rate, periodsPerYear)));
  }
  get riskFree(): number {
    const { riskFreeReturns } = this;
    if (riskFreeReturns) return mean(riskFreeReturns);
    const { riskFreeRate } = this.history.account;
    return riskFreeRate === 0 ? 0 : perPeriod(riskFreeRate, this.periodsPerYear);
  }
}

/**
 * A metric of the last `window` rows of an account, at each row. Unlike a rolling metric of bare returns, it can read
 * trades, and its year comes from the rows so far.
 */
export function rollingReward(
  account: Portfolio,
  terms: RewardTerms,
  yearIsGiven: boolean,
  place: string,
): Float64Array {
  const { metric, window, minPeriods } = terms;
  const { index } = account;
  const history = new History(account, !yearIsGiven && index.dated && account.periodsPerYear === index.periodsPerYear);
  const trusted = builtInMetrics.has(metric);
  const zeroInCash = trusted && ZERO_IN_CASH.includes(metric.name);
  const returns = history.returns();
  const value = history.value();
  const rewards = new Float64Array(index.length).fill(NaN);
  let lastMove = -Infinity;
  for (let t = 0; t < rewards.length; t++) {
    if (returns[t] !== 0) lastMove = t;
    if (t + 1 < minPeriods) continue;
    const start = Math.max(0, t + 1 - window);
    const reward: unknown = metric.compute(new Stretch(history, start, t + 1, trusted));
    if (typeof reward !== "number") {
      const problem = {
        code: "wrong-type",
        place,
        argument: `the result of the metric "${metric.name}"`,
        value: reward,
      };
      throw new InputError({ ...problem, expected: "a number", remedy: "Return NaN where it is not defined." });
    }
    // A ruined account never moves again, and must not pass for one in cash.
    rewards[t] = value[t]! <= 0 ? NaN : zeroInCash && lastMove < start ? 0 : reward;
  }
  return rewards;
}

/**
 * The base with the best reward on each row, with NaN ranked last. A tie goes to the last leader if it is among the
 * tied, and otherwise to the first listed. A row on which all bases tie has no leader.
 */
export function leadersOf(rewards: readonly Float64Array[], better: Metric["better"]): Float64Array {
  const sign = better === "higher" ? 1 : -1;
  const leaders = new Float64Array(rewards[0]!.length).fill(NaN);
  let last = -1;
  for (let t = 0; t < leaders.length; t++) {
    let best = -Infinity;
    for (const reward of rewards) if (sign * reward[t]! > best) best = sign * reward[t]!;
    const floor = Number.isFinite(best) ? best - TIE * Math.abs(best) : best;
    let tied = 0;
    let leader = -1;
    for (let base = 0; base < rewards.length; base++) {
      if (!(sign * rewards[base]![t]! >= floor)) continue;
      tied++;
      if (leader < 0 || base === last) leader = base;
    }
    if (tied > 0 && tied < rewards.length) leaders[t] = last = leader;
  }
  return leaders;
}
