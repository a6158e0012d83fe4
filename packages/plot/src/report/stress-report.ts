import { percent } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { counted, formatFigure, titleOf } from "@quantvine/portfolio/internal";
import { showCount } from "../draw/thin.js";
import { plotStress, type StressLike } from "../figures/scenarios.js";
import { describeParams, leadingMetric } from "../figures/sweep.js";
import { checkShape } from "../inputs.js";
import { assumptionsSection, bySymbol, checkReportOptions, showSpan, showSymbols } from "./assumptions.js";
import type { Report, ReportOptions, ReportSection } from "./report.js";

/** One figure on the real history, beside its spread over the generated markets. */
export interface SpreadLike {
  /** The symbol, or `"universe"`. */
  readonly symbol: string;
  /** The real value. */
  readonly history: number;
  /** The 5th percentile. */
  readonly p5: number;
  /** The 50th. */
  readonly median: number;
  /** The 95th. */
  readonly p95: number;
}

/** What `stressTest` returns, in full. */
export interface StressResultsLike extends StressLike {
  /** The strategy's name. */
  readonly strategy: string;
  /** Its parameters. */
  readonly params: Readonly<Record<string, unknown>>;
  /** The kind of model that made the markets. */
  readonly generator: string;
  /** How many it made. */
  readonly trials: number;
  /** From which seed. */
  readonly seed: number;
  /** Each metric of each symbol. */
  readonly stats: readonly (SpreadLike & {
    readonly metric: string;
    readonly historyRank: number;
    readonly holdingMedian: number;
    readonly beatsHolding: number;
    readonly missing: number;
  })[];
  /** How the generated markets compare with the real one. */
  readonly markets: readonly (SpreadLike & { readonly figure: string })[];
  /** What to know before trusting it. */
  readonly warnings: readonly { readonly message: string }[];
  /** The backtest on the real history. */
  portfolio(trial: "history", symbol?: string): Portfolio;
}

type Row = StressResultsLike["stats"][number];

const MOST_DRAWN = 6;
const CHECKS: Readonly<Record<string, string>> = { growth: "Growth", volatility: "Volatility", worstBar: "Worst bar" };

const share = (value: number): string => percent(value, 1);
const isCount = (metric: string): boolean => metric.endsWith("Count");
const show = (metric: string, value: number): string =>
  formatFigure(metric, isCount(metric) ? Math.round(value) : value);

function sentenceOf({ symbol, metric, history, historyRank, median, beatsHolding }: Row): string {
  if (Number.isNaN(median)) return `${titleOf(metric)} on ${symbol} is not defined on any generated market.`;
  const real = Number.isNaN(history)
    ? "is not defined on the real history"
    : `was ${show(metric, history)} on the real history, above ${share(historyRank)} of the generated markets`;
  return `${titleOf(metric)} on ${symbol} ${real}. Its median on them is ${show(metric, median)}, and it beats holding's on ${share(beatsHolding)}.`;
}

function verdictSection(stress: StressResultsLike): ReportSection {
  const { stats, symbols, warnings } = stress;
  const metric = leadingMetric(stress);
  const leading = stats.filter((row) => row.metric === metric);
  const ahead = leading.filter(({ beatsHolding }) => beatsHolding > 0.5).length;
  const [first = "", ...others] = [
    ...(symbols.length > 1
      ? [
          `${titleOf(metric)} beats holding's on most of the generated markets for ${ahead} of ${symbols.length} symbols.`,
        ]
      : []),
    ...leading.slice(0, MOST_DRAWN).map(sentenceOf),
  ];
  return {
    heading: "Verdict",
    warnings,
    headline: { text: first, tone: "neutral" },
    text: [
      ...others,
      "These markets keep few or none of the real one's trends and reversals, so they show what drift and luck alone give. If the parameters were chosen on this history, a high rank is no proof of an edge.",
      ...(symbols.length > 1 ? [] : ["These are the medians over the markets, each with the range of the middle 90%."]),
    ],
    highlights: (symbols.length > 1 ? [] : stats).map(({ metric, median, p5, p95 }) => [
      titleOf(metric),
      show(metric, median),
      `${show(metric, p5)} to ${show(metric, p95)}`,
    ]),
  };
}

function symbolSection(stress: StressResultsLike, symbol: string, position: number): ReportSection {
  const rows = stress.stats.filter((row) => row.symbol === symbol);
  const drawn = position < MOST_DRAWN ? stress.metrics.filter((metric) => !isCount(metric)) : [];
  return {
    heading: `${symbol} over the generated markets`,
    text: rows
      .filter(({ missing }) => missing > 0)
      .map(
        ({ metric, missing }) =>
          `${titleOf(metric)} is not defined on ${showCount(missing)} of them, which it leaves out.`,
      ),
    figures: drawn.map((metric) => plotStress(stress, { metric, symbol, title: "" })),
    paired: drawn.length > 1,
    table: [
      ["", "History", "Its rank", "5%", "Median", "95%", "Holding's median", "Beats holding"],
      ...rows.map(({ metric, history, historyRank, p5, median, p95, holdingMedian, beatsHolding }) => [
        titleOf(metric),
        show(metric, history),
        share(historyRank),
        ...[p5, median, p95].map((value) => show(metric, value)),
        ...(isCount(metric) ? ["", ""] : [show(metric, holdingMedian), share(beatsHolding)]),
      ]),
    ],
  };
}

/**
 * A stress test as a tear sheet: where the real history lies among the generated markets, each metric's distribution,
 * how real those markets look, and what was assumed.
 * @example saveHtml(stressReport(await stressTest({ strategy: "sma-cross", data, trials: 100 })), "stress.html");
 */
export function stressReport(stress: StressResultsLike, options: ReportOptions = {}): Report {
  const place = "stressReport";
  checkShape(stress, ["stats", "markets", "portfolio"], "what stressTest returned", { place, argument: "stress" });
  checkReportOptions(options, [], place);
  const { strategy, params, symbols, trials, generator, seed, markets } = stress;
  const real = symbols.map((symbol) => stress.portfolio("history", symbol));
  const checks = markets.map(({ symbol, figure, history, p5, median, p95 }) => [
    symbol,
    CHECKS[figure] ?? figure,
    ...[history, p5, median, p95].map(share),
  ]);
  const facts = {
    Parameters: describeParams(Object.keys(params), params),
    Trials: counted(trials, `${generator} market`),
    Seed: String(seed),
  };
  return {
    title: options.title ?? `${strategy} on ${showSymbols(symbols)}, stress-tested`,
    subtitle: `${facts.Trials}, made from ${bySymbol(symbols, real.map(showSpan))}`,
    sections: [
      verdictSection(stress),
      ...symbols.map((symbol, position) => symbolSection(stress, symbol, position)),
      {
        heading: "Do the markets resemble the real one?",
        text: [`Growth and volatility are those of ${Number.isNaN(real[0]!.periodsPerYear) ? "one bar" : "a year"}.`],
        table: [["Symbol", "", "History", "5%", "Median", "95%"], ...checks],
      },
      assumptionsSection(symbols, real, facts, options),
    ],
  };
}
