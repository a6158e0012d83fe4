import { InputError, type Warning } from "@quantvine/core";
import { counted, formatFigure, MISHAPS, titleOf } from "@quantvine/portfolio/internal";
import type { SweepResults, SweepRow, Verdict, WalkForwardResults } from "@quantvine/research";
import { showCount } from "../draw/thin.js";
import { plotOverfitting } from "../figures/overfitting.js";
import { describeParams, leadingMetric, plotSweep, showParam } from "../figures/sweep.js";
import { checkShape } from "../inputs.js";
import { accountOf, accountSections, highlightsOf, type Account } from "./account.js";
import { assumptionsSection, checkReportOptions, showSpan, showSymbols } from "./assumptions.js";
import type { Report, ReportOptions, ReportSection } from "./report.js";
import { walkForwardSections } from "./walk-forward-report.js";

/** Options of {@link sweepReport}. */
export interface SweepReportOptions extends ReportOptions {
  /** The metric that picks the best row. Default: the Sharpe ratio if the sweep has it, and otherwise its first. */
  metric?: string;
  /** What `judgeSweep` said of these results, to show at the top. Its row is then the one that is shown in full. */
  verdict?: Verdict;
  /** A walk forward of the same strategy, to show after that. */
  walkForward?: WalkForwardResults;
}

const place = "sweepReport";
const LISTED_APART = [
  "fees",
  "fixedFees",
  "slippage",
  "initCash",
  "direction",
  "leverage",
  "price",
  "periodsPerYear",
  "riskFreeRate",
  "conventions",
];

/** The row that a report shows in full, what it calls it, and why it is that one. */
interface Featured {
  row: SweepRow;
  name: string;
  reason: string;
}

/** A verdict must stand above the figures of the row that it is about, which another ranking may not put first. */
function featuredOf(results: SweepResults, best: SweepRow, metric: string, verdict: Verdict | undefined): Featured {
  const { swept, strategy, trials } = results;
  const candidate = verdict?.candidate;
  const isJudged = (row: SweepRow): boolean =>
    candidate?.strategy === strategy &&
    candidate.symbol === row.symbol &&
    swept.every((name) => Object.is(candidate.params[name], row[name]));
  const of = (row: SweepRow): string =>
    `These figures are of ${[row.symbol, describeParams(swept, row)].filter(Boolean).join(" with ")}`;
  const hindsight = "It was picked after seeing all the results, so they overstate what it would earn on new prices.";
  const isOther = candidate !== undefined && !isJudged(best);
  const judged = isOther ? results.filter(isJudged).at(0) : undefined;
  if (judged) {
    const reason = `${of(judged)}, which the verdict is about, and not of the best row by ${titleOf(metric)}. ${hindsight}`;
    return { row: judged, name: "Judged row", reason };
  }
  const apart = isOther ? " The verdict is about another backtest." : "";
  if (trials === 1) return { row: best, name: "Backtest", reason: `${of(best)}.${apart}` };
  if (Number.isNaN(best[metric]))
    return {
      row: best,
      name: "First row",
      reason: `${of(best)}, as ${titleOf(metric)} is not defined for any row.${apart}`,
    };
  return {
    row: best,
    name: "Best row",
    reason: `${of(best)}, the best row by ${titleOf(metric)}. ${hindsight}${apart}`,
  };
}

function verdictSection(
  results: SweepResults,
  picked: string,
  account: Account,
  verdict: Verdict | undefined,
): ReportSection {
  const common = { heading: "Verdict", highlights: highlightsOf(account) };
  if (verdict) {
    const [text = "", ...reasons] = verdict.findings;
    return { ...common, headline: { text, tone: verdict.passed ? "good" : "bad" }, text: [...reasons, picked] };
  }
  const [own, held] = [account.own, account.held].map(({ totalReturn }) => formatFigure("totalReturn", totalReturn));
  const subject = results.trials > 1 ? `the best of ${showCount(results.trials)} backtests` : "the backtest";
  const text = `Not tested for luck: ${subject} returned ${own}, against ${held} for buying and holding.`;
  return {
    ...common,
    headline: { text, tone: "neutral" },
    text: [picked, "To test it for luck, use judgeSweep or --verdict."],
  };
}

const isMishap = ({ code }: Warning): boolean => MISHAPS.some((mishap) => mishap === code);

/**
 * What befell the account on show, then how many of the best rows share it, and each other kind once. The walk forward's
 * account is another, and is told of apart.
 */
function warningsOf(
  { portfolio }: Account,
  top: SweepResults,
  { verdict, walkForward }: SweepReportOptions,
): Warning[] {
  const walked = walkForward?.warnings ?? [];
  const own = portfolio.warnings.filter(isMishap);
  const lists = [
    [...own, ...top.warnings.filter(({ message }) => !own.some((one) => one.message === message))],
    verdict?.warnings ?? [],
    walked.filter((warning) => !isMishap(warning)),
  ];
  const said = lists.reduce<Warning[]>(
    (all, list) => [...all, ...list.filter(({ code }) => !all.some((one) => one.code === code))],
    [],
  );
  return [
    ...said,
    ...walked.filter(isMishap).map(({ code, message }) => ({ code, message: `Out of sample: ${message}` })),
  ];
}

function showValues(values: readonly unknown[]): string {
  if (values.length <= 6) return values.map(showParam).join(", ");
  return `${showCount(values.length)} values, from ${showParam(values[0])} to ${showParam(values.at(-1))}`;
}

function searchFacts({ context, trials }: SweepResults, verdict: Verdict | undefined): Record<string, string> {
  const { grid, search, backtester } = context;
  const given = backtester.options as Record<string, unknown>;
  const others = Object.keys(given).filter((name) => given[name] !== undefined && !LISTED_APART.includes(name));
  const seeds = [
    search && `${search.seed}, for the sample of combinations`,
    verdict && `${verdict.bootstrap.seed}, for the verdict's ${counted(verdict.bootstrap.resamples, "resample")}`,
  ];
  return {
    "Other trading options": describeParams(others, given),
    Parameters: grid.names.map((name, axis) => `${name}: ${showValues(grid.values[axis]!)}`).join("; "),
    Trials: counted(trials, "backtest"),
    Seed: seeds.filter(Boolean).join("; ") || "none needed",
  };
}

/**
 * A sweep as a tear sheet: the verdict, the heat map, the best row beside buy-and-hold, and what was assumed.
 * @example saveHtml(sweepReport(results, { verdict: await judgeSweep(results) }), "report.html");
 */
export function sweepReport<Row extends object>(results: SweepResults<Row>, options?: SweepReportOptions): Report;
export function sweepReport(results: SweepResults, options: SweepReportOptions = {}): Report {
  const site = { place, argument: "results" };
  checkShape(results, ["swept", "best"], "what sweep returned", site);
  if (results.length === 0)
    throw new InputError({ ...site, code: "out-of-range", value: results, expected: "at least one row", got: "none" });
  checkReportOptions(options, ["metric", "verdict", "walkForward"], place);
  const { metric = leadingMetric(results), verdict, walkForward } = options;
  if (verdict !== undefined) checkShape(verdict, ["facts"], "what judgeSweep returned", { place, argument: "verdict" });
  const { swept, metrics } = results;
  const top = results.best(metric, { count: 10 });
  const { row, name, reason } = featuredOf(results, top.at(0)!, metric, verdict);
  const account = accountOf(results.portfolio(row), results.holding(row));
  const rows = top
    .toArray()
    .map((row) => [
      row.symbol,
      ...swept.map((name) => showParam(row[name])),
      ...metrics.map((name) => formatFigure(name, row[name]!)),
    ]);
  const luck = verdict && {
    heading: "Against luck",
    figures: verdict.candidate ? [plotOverfitting(verdict)] : [],
    facts: verdict.facts(),
  };
  const symbols = [...new Set(results.field("symbol"))];
  const span = showSpan(account.portfolio);
  const shareRows =
    symbols.length === 1 || !results.context.backtester.prices.close.columns.some((close) => close.includes(NaN));
  const walked = walkForward === undefined ? [] : walkForwardSections(walkForward, place);
  const warnings = warningsOf(account, top, options);
  return {
    title: options.title ?? `${results.strategy} on ${showSymbols(symbols)}`,
    subtitle: `${counted(results.trials, "backtest")} on ${shareRows ? span : `${counted(symbols.length, "symbol")}; ${row.symbol} has ${span}`}`,
    sections: [
      { ...verdictSection(results, reason, account, verdict), warnings },
      ...walked,
      {
        heading: "The best rows",
        figures: swept.length > 0 && !Number.isNaN(top.at(0)![metric]) ? [plotSweep(results, { metric })] : [],
        table: [["Symbol", ...swept, ...metrics.map(titleOf)], ...rows],
      },
      ...(luck ? [luck] : []),
      ...accountSections(account, name, `This is the ${name.toLowerCase()}, in sample.`),
      assumptionsSection([row.symbol], [account.portfolio], searchFacts(results, verdict), options),
    ],
  };
}
