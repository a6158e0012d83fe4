import type { Stats } from "@quantvine/portfolio";
import { counted, titleOf } from "@quantvine/portfolio/internal";
import type { WalkForwardResults } from "@quantvine/research";
import { plotWalkForward, symbolsOf } from "../figures/walk-forward.js";
import { accountOf, accountSections, equityFigure, highlightsOf, type Account } from "./account.js";
import { assumptionsSection, bySymbol, checkReportOptions, showSpan, showSymbols } from "./assumptions.js";
import type { Report, ReportOptions, ReportSection } from "./report.js";

const MOST_DRAWN = 6;

/** A symbol too short for any window has an account too, so those that were walked are found by name. */
function accountFor({ portfolio, holding, subjects }: WalkForwardResults, symbol: string): Account {
  const group = subjects.indexOf(symbol);
  return accountOf(portfolio.select(group), holding.select(group));
}

const methodOf = ({ combinations, metric }: WalkForwardResults): string =>
  `Each window traded the best of ${counted(combinations, "combination")} by ${titleOf(metric)} on the rows before it.`;

/** Each symbol's stitched account beside holding, and then the windows. */
function symbolSections(walk: WalkForwardResults, symbols: readonly string[]): ReportSection[] {
  const drawn = symbols.slice(0, MOST_DRAWN).map((symbol) => ({
    heading: walk.subjects.length > 1 ? `${symbol} out of sample` : undefined,
    figures: [equityFigure(accountFor(walk, symbol)), plotWalkForward(walk, { symbol })],
  }));
  const rest = symbols.length > MOST_DRAWN ? [`The first ${MOST_DRAWN} of ${symbols.length} symbols are drawn.`] : [];
  return [...drawn, { heading: "Windows", text: rest, table: walk.tables()[0] }];
}

/** A walk forward as a part of another report. */
export function walkForwardSections(walk: WalkForwardResults, place: string): ReportSection[] {
  const symbols = symbolsOf(walk, place);
  const summary = { heading: "Out of sample", text: [...walk.findings, methodOf(walk)], table: walk.tables()[1] };
  return [summary, ...symbolSections(walk, symbols)];
}

function headlineOf(
  { portfolio, holding, subjects }: WalkForwardResults,
  symbols: readonly string[],
): ReportSection["headline"] {
  const [own, held] = [portfolio, holding].map((account) =>
    account.stats().filter(({ col }) => symbols.includes(subjects[col]!)),
  ) as [Stats, Stats];
  const wins = (name: "totalReturn" | "sharpeRatio"): number => {
    const rival = held.field(name);
    return own.field(name).filter((value, group) => value > rival[group]!).length;
  };
  const [ahead, steadier] = [wins("totalReturn"), wins("sharpeRatio")];
  const outcome =
    own.length > 1
      ? `earned more than buying and holding on ${ahead} of ${own.length} symbols`
      : `earned ${ahead > 0 ? "more" : "no more"} than buying and holding${steadier > 0 ? `, ${ahead > 0 ? "and" : "but"} had a higher Sharpe ratio` : ""}`;
  // Being ahead on one history passes no test.
  return { text: `Out of sample, the strategy ${outcome}.`, tone: ahead + steadier > 0 ? "neutral" : "bad" };
}

/**
 * A walk forward as a tear sheet: its account beside buy-and-hold, each window in and out of sample, and what was
 * assumed.
 * @example saveHtml(walkForwardReport(walk), "walk.html");
 */
export function walkForwardReport<P extends object>(walk: WalkForwardResults<P>, options?: ReportOptions): Report;
export function walkForwardReport(walk: WalkForwardResults, options: ReportOptions = {}): Report {
  const place = "walkForwardReport";
  const symbols = symbolsOf(walk, place);
  checkReportOptions(options, [], place);
  const [windows, accounts] = walk.tables();
  const verdict = {
    heading: "Verdict",
    warnings: walk.warnings,
    headline: headlineOf(walk, symbols),
    text: [...walk.findings, methodOf(walk)],
  };
  const only = walk.subjects.length === 1 ? accountFor(walk, symbols[0]!) : undefined;
  const sections = only
    ? [
        { ...verdict, highlights: highlightsOf(only) },
        { heading: "Windows", figures: [plotWalkForward(walk)], table: windows },
        ...accountSections(only, "Out of sample", "This is one account through all the test windows."),
      ]
    : [{ ...verdict, table: accounts }, ...symbolSections(walk, symbols)];
  const walked = walk.windows.field("symbol");
  const traded = symbols.map((symbol) => walk.portfolio.select(walk.subjects.indexOf(symbol)));
  const counts = symbols.map((symbol) => counted(walked.filter((own) => own === symbol).length, "window"));
  const trials = { Trials: `${counted(walk.combinations, "combination")} in each of ${bySymbol(symbols, counts)}` };
  return {
    title: options.title ?? `${walk.strategy} on ${showSymbols(symbols)}, walked forward`,
    subtitle: bySymbol(
      symbols,
      traded.map((account, group) => `${counts[group]} over ${showSpan(account)}`),
    ),
    sections: [...sections, assumptionsSection(symbols, traded, trials, options)],
  };
}
