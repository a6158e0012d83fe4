import { InputError, QuantvineError, restoreSettings, variance, type Warning } from "@quantvine/core";
import { checkChoice, checkFunction, checkNumber, checkOptions, mergeWarnings } from "@quantvine/core/internal";
import { firstRowOf, MISHAPS, periodsAtWork, riskFreeRatesOf } from "@quantvine/portfolio/internal";
import { rowsWithBars } from "../backtest/calendar.js";
import { sweptNames } from "../sweep/combinations.js";
import { trialAt, type SweepContext } from "../sweep/context.js";
import { RUN_OPTIONS } from "../sweep/options.js";
import type { SweepResults } from "../sweep/results.js";
import { firstBarsOf } from "../sweep/starts.js";
import { warningsOfPrices } from "../sweep/warnings.js";
import { resolveBlocks } from "./cscv.js";
import { intervalsOf } from "./interval.js";
import { ExcessReturns, type TrialTerms } from "./job.js";
import type { VerdictOptions } from "./judge-sweep.js";
import { momentsOf } from "./moments.js";
import { BOOTSTRAP_OPTIONS, drawResamples, resolveBootstrap } from "./resamples.js";
import { expectedMaxSharpe, probabilisticSharpe } from "./sharpe.js";
import { runTrials, type Trials } from "./trials.js";
import { makeVerdict, type Candidate, type Verdict } from "./verdict.js";

const place = "judgeSweep";
const FEWEST_ROWS = 32;
const INTERVALS = ["sharpeRatio", "annualReturn", "maxDrawdown"] as const;

function checkResults(given: unknown): SweepResults[] {
  const sets = (Array.isArray(given) ? given : [given]) as SweepResults[];
  const refuse = (expected: string, got?: string, remedy?: string): never => {
    throw new InputError({ code: "wrong-type", place, argument: "results", value: given, expected, got, remedy });
  };
  if (sets.length === 0 || sets.some((set) => set?.context?.combinations === undefined))
    refuse("what sweep returned, or a list of such results");
  if (sets.some(({ origin }) => origin === "mixed"))
    refuse("the rows of one sweep", "stacked records", "Pass a list of the sweeps' own results.");
  if (sets.every(({ length }) => length === 0)) refuse("at least one row", "none");
  const [first, ...others] = sets.map(({ context }) => context.backtester.prices.close.index);
  if (others.some((index) => !index.equals(first!)))
    refuse("of sweeps on the same rows", "others", "Align the data before sweeping.");
  const bars = testedRows([...new Set(sets.map(({ context }) => context))])?.length ?? first!.length;
  if (bars < FEWEST_ROWS) refuse(`of at least ${FEWEST_ROWS} bars`, `${bars}`);
  return sets;
}

/** The first row of the data that any trial may trade on. */
function firstTestedRow(context: SweepContext): number {
  const { backtester } = context;
  return backtester.subjects.reduce((first, _, subject) => {
    const bar = Math.min(...firstBarsOf(context, subject));
    if (first === 0 || (bar === 0 && backtester.options.tradeFrom === undefined)) return 0;
    const { calendar } = backtester.prepare(subject);
    return bar < calendar.index.length ? Math.min(first, calendar.dataRow(bar)) : first;
  }, Infinity);
}

/** The rows after any warm-up on which any of the sweeps has a price; undefined if that is all of them. */
function testedRows(contexts: readonly SweepContext[]): Uint32Array | undefined {
  const { rows: length } = contexts[0]!.backtester.prices.close;
  const start = Math.min(...contexts.map(firstTestedRow));
  const each = contexts.map(({ backtester }) => rowsWithBars(backtester.prices));
  if (start === 0 && each.includes(undefined)) return undefined;
  const priced = each.includes(undefined) ? Array(length).keys() : new Set(each.flatMap((own) => [...own!]));
  const rows = Uint32Array.from(priced)
    .filter((row) => row >= start)
    .sort();
  return rows.length < length ? rows : undefined;
}

/** The given row with the highest Sharpe ratio; the first that was run, of equal ones. */
function bestOf(
  sets: readonly SweepResults[],
  { offsets, sharpes }: Trials,
): { context: SweepContext; at: number } | undefined {
  let best: { context: SweepContext; at: number } | undefined;
  for (const { context, origin, length } of sets) {
    const offset = offsets.get(context)!;
    for (let row = 0; row < length; row++) {
      const at = offset + (typeof origin === "string" ? row : origin[row]!);
      const record = best ? sharpes[best.at]! : -Infinity;
      if (sharpes[at]! > record || (sharpes[at] === record && at < best!.at)) best = { context, at };
    }
  }
  return best;
}

function examine(
  context: SweepContext,
  at: number,
  trials: Trials,
  terms: Omit<TrialTerms, "settings">,
  { significance, bootstrap }: Pick<Verdict, "significance" | "bootstrap">,
): { candidate: Candidate; unpricedRows: number; warnings: Warning[] } {
  const { backtester, grid } = context;
  const [subject, values] = trialAt(context, at - trials.offsets.get(context)!);
  const portfolio = backtester.portfolio(subject, values);
  const excessReturns = new ExcessReturns(backtester, subject, terms);
  const excess = excessReturns.of(portfolio, values);
  const { sharpe, ...moments } = momentsOf(excess);
  if (!(Math.abs(sharpe - trials.sharpes[at]!) <= 1e-9)) {
    const message = `${place}: the strategy "${backtester.strategy.name}" gave other returns when it was run again. Seed whatever is random in it, keep no state between calls, and sweep again after editing it.`;
    throw new QuantvineError("not-repeatable", message);
  }
  const { periodsPerYear } = portfolio;
  const start = firstRowOf(portfolio);
  const riskFreeRate = riskFreeRatesOf(portfolio)?.subarray(start) ?? portfolio.riskFreeRate;
  const returns = portfolio.returns().column(0).subarray(start);
  const { positions } = excessReturns;
  const listed = positions ? positions.at(-1)! - positions.at(-returns.length)! + 1 : returns.length;
  // Among symbols of other calendars, a year has more tested rows than the candidate has bars.
  const rowsPerYear = periodsPerYear * (listed / returns.length);
  const estimate = { sharpeRatio: sharpe * Math.sqrt(rowsPerYear), periodsPerYear: rowsPerYear, ...moments };
  const spread = rowsPerYear * variance(trials.sharpes);
  const threshold = expectedMaxSharpe({ trials: trials.sharpes.length, variance: Number.isNaN(spread) ? 0 : spread });
  const resamples = returns.length < excess.length ? drawResamples(returns.length, bootstrap) : terms.resamples;
  const intervals = intervalsOf(returns, INTERVALS, resamples, 1 - significance, {
    periodsPerYear,
    riskFreeRate,
  });
  // Bare returns are a period each, but the account's first row may have lasted none.
  const stretched = (annual: number): number =>
    Math.expm1((Math.log1p(annual) * returns.length) / periodsAtWork(portfolio));
  const { estimate: annual, low, high } = intervals[INTERVALS.indexOf("annualReturn")]!;
  intervals[INTERVALS.indexOf("annualReturn")] = {
    estimate: stretched(annual),
    low: stretched(low),
    high: stretched(high),
  };
  const candidate = {
    strategy: backtester.strategy.name,
    symbol: backtester.subjects[subject]!,
    params: Object.fromEntries(sweptNames(grid).map((name) => [name, values[name]])),
    sharpeRatio: estimate.sharpeRatio,
    tradeCount: portfolio.metric("tradeCount")[0]!,
    probabilisticSharpe: probabilisticSharpe(estimate),
    expectedMaxSharpe: threshold,
    deflatedSharpe: probabilisticSharpe(estimate, { threshold }),
    intervals: Object.fromEntries(INTERVALS.map((name, i) => [name, intervals[i]!])) as Candidate["intervals"],
  };
  const warnings = portfolio.warnings.filter(({ code }) => (MISHAPS as readonly string[]).includes(code));
  return { candidate, unpricedRows: excess.length - listed, warnings };
}

export async function judge(results: unknown, options: VerdictOptions): Promise<Verdict> {
  const sets = checkResults(results);
  checkOptions(options, ["benchmark", "significance", "blocks", ...BOOTSTRAP_OPTIONS, ...RUN_OPTIONS], place);
  const { benchmark = "cash", significance = 0.05, onProgress } = options;
  checkChoice(benchmark, ["cash", "holding"], { place, argument: "benchmark" });
  if (onProgress !== undefined) checkFunction(onProgress, { place, argument: "onProgress" });
  const contexts = [...new Set(sets.map(({ context }) => context))];
  const tested = testedRows(contexts);
  const rows = tested?.length ?? contexts[0]!.backtester.prices.close.rows;
  const bootstrap = resolveBootstrap(options, rows, place);
  const remedy =
    significance > 0 && significance < 0.5
      ? "A smaller significance needs more resamples."
      : "It is a fraction: 0.05 is 5%.";
  checkNumber(significance, { place, argument: "significance", min: 1 / bootstrap.resamples, below: 0.5, remedy });
  const terms = {
    benchmark,
    rows: tested,
    blocks: resolveBlocks(options.blocks, rows, place),
    resamples: drawResamples(rows, bootstrap),
  };
  // Without a length of the year, this fails before the work and not after it.
  for (const context of contexts)
    restoreSettings(context.settings, () => context.backtester.portfolio(...trialAt(context, 0)).metric("sharpeRatio"));

  const trials = await runTrials(contexts, terms, options, place);
  const { statistics, spa, neverTraded, overfitting } = trials;
  const best = bestOf(sets, trials);
  // The search favours trials whose long-run variance came out low by chance, so the plain variance is a floor.
  const statistic = best ? Math.min(statistics[best.at]!, trials.sharpes[best.at]! * Math.sqrt(rows)) : 0;
  const pValue = spa.pValues(statistic).consistent;
  const examined =
    best &&
    restoreSettings(best.context.settings, () =>
      examine(best.context, best.at, trials, terms, { significance, bootstrap }),
    );
  const figures = {
    passed: pValue <= significance,
    pValue,
    significance,
    benchmark,
    candidate: examined?.candidate,
    trials: statistics.length,
    neverTraded,
    tested: statistics.reduce((count, statistic) => count + Number(!Number.isNaN(statistic)), 0),
    spa: spa.pValues(statistics.reduce((most, statistic) => (statistic > most ? statistic : most), -Infinity)),
    overfitting,
    bootstrap,
    warnings: mergeWarnings(
      examined?.warnings ?? [],
      ...contexts.map((context) => restoreSettings(context.settings, () => warningsOfPrices(context))),
    ),
  };
  return makeVerdict(figures, examined?.unpricedRows ?? 0);
}
