// What runs in a worker, or here on the serial engine.
import { isQuantvineError, QuantvineError, type Prices } from "@quantvine/core";
import { openOnce } from "@quantvine/execution/internal";
import { fromHolding, type HoldingOptions, type Metric } from "@quantvine/portfolio";
import { builtInMetrics, measureAll, MISHAPS, mishapsOf } from "@quantvine/portfolio/internal";
import type { Params } from "@quantvine/research";
import { Backtester, openBacktests, type BacktestJob } from "@quantvine/research/internal";
import { marketModelFromJson } from "../models/json.js";
import type { Trials } from "../models/simulate.js";
import { Markets } from "./markets.js";

const RUINED = 1 << MISHAPS.indexOf("ruined");

/** The bits of a trial's last figure: whether a move was cut to its limit, and whether any account was ruined. */
export const TRIAL_FLAGS = { clipped: 1, ruined: 2 };

/** How many figures a trial gives: those of {@link Trialist.measure}, three for each asset, and its {@link TRIAL_FLAGS}. */
export function figureCount({ subjects, prices }: Backtester, metrics: readonly Metric[]): number {
  return 2 * subjects.length * metrics.length + 3 * prices.close.cols + 1;
}

/** Runs one strategy, with one set of parameters, on the real market and on any generated one. */
export class Trialist {
  /** For each subject, the options of holding: those of the real market, whoever sets its costs. */
  readonly #holding: HoldingOptions[];

  /** @param strict Whether the caller named the metrics, so that one which cannot be computed is an error. */
  constructor(
    readonly real: Backtester,
    readonly markets: Markets,
    readonly params: Params,
    readonly metrics: readonly Metric[],
    readonly strict: boolean,
  ) {
    this.#holding = real.subjects.map((_, subject) => ({ ...real.holdingOptions(subject, params), data: undefined }));
  }

  on(prices: Prices): Backtester {
    const { strategy, options, place } = this.real;
    return new Backtester(strategy, prices, options, place);
  }

  /** For each subject, the strategy's metrics and then those of holding. And whether it ruined any account. */
  measure(backtester: Backtester): { measured: number[]; ruined: boolean } {
    const { metrics, params, strict } = this;
    // A user's metric might simulate something of its own.
    const fleeting = metrics.every((metric) => builtInMetrics.has(metric));
    let ruined = false;
    const measured = this.#holding.flatMap((holding, subject) => {
      const portfolio = backtester.portfolio(subject, params, fleeting);
      const own = measureAll(portfolio, metrics, backtester.place, strict);
      ruined ||= (mishapsOf(portfolio) & RUINED) !== 0;
      const held = fromHolding({ ...holding, data: backtester.prepare(subject).prices });
      return [...own, ...measureAll(held, metrics, backtester.place, false)].map((figures) => figures[0]!);
    });
    return { measured, ruined };
  }

  /** The figures of one trial after another. */
  run({ first, count }: Trials): Float64Array {
    const width = figureCount(this.real, this.metrics);
    const figures = new Float64Array(count * width);
    for (let trial = first; trial < first + count; trial++) {
      const { prices, characters, clipped } = this.markets.make(trial);
      try {
        const { measured, ruined } = this.measure(this.on(prices));
        const flags = (clipped ? TRIAL_FLAGS.clipped : 0) | (ruined ? TRIAL_FLAGS.ruined : 0);
        figures.set([...measured, ...characters.flat(), flags], (trial - first) * width);
      } catch (cause) {
        if (!isQuantvineError(cause)) throw cause;
        throw new QuantvineError(cause.code, `On generated market ${trial}: ${cause.message}`, { cause });
      }
    }
    return figures;
  }
}

/** A stress test as data that a worker can take. */
export interface StressJob extends BacktestJob {
  readonly strict: boolean;
  readonly params: Params;
  readonly model: object;
  readonly seed: number;
}

const openJob = /* @__PURE__ */ openOnce(async (job: StressJob): Promise<Trialist> => {
  const { backtester, metrics } = await openBacktests(job);
  const markets = new Markets(marketModelFromJson(job.model), job.prices, job.seed, job.place);
  return new Trialist(backtester, markets, job.params, metrics, job.strict);
});

export async function stressBatch(trials: Trials, job: StressJob): Promise<Float64Array> {
  return (await openJob(job)).run(trials);
}
