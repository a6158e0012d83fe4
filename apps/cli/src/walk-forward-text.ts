import { printable } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { titleOf } from "@quantvine/portfolio/internal";
import type { WalkForwardResults } from "@quantvine/research";
import { assumptionLines, type Account } from "./terms.js";
import { textWithoutWarnings } from "./warnings.js";

/** A walk forward for people, without its warnings. */
export function walkForwardText(walk: WalkForwardResults): string {
  const { strategy, combinations, metric, portfolio } = walk;
  const field =
    combinations === 1 ? "the one combination" : `the best of ${combinations.toLocaleString("en-US")} combinations`;
  const title = `${strategy}: each window trades ${field} by ${titleOf(metric)} on the rows before it.`;
  const walked = new Set(walk.windows.field("symbol"));
  const accounts = walk.subjects.flatMap((symbol, group): Account[] =>
    walked.has(symbol) ? [[symbol, portfolio.select(group)]] : [],
  );
  return `${printable(title)}\n${assumptionLines(accounts)}\n\n${textWithoutWarnings(walk)}`;
}

/** The same for programs, with each account's statistics. */
export function walkForwardJson(walk: WalkForwardResults): string {
  const { strategy, metric, windows, portfolio, holding, subjects, warnings } = walk;
  const { index } = windows.layout!;
  const stats = (accounts: Portfolio): object[] =>
    accounts
      .stats()
      .toArray()
      .map(({ col, ...figures }) => ({ symbol: subjects[col], ...figures }));
  const dated = windows
    .toArray()
    .map((row) => ({ ...row, testStart: index.format(row.testStartRow), testLast: index.format(row.testLastRow) }));
  return `${JSON.stringify({ strategy, metric, windows: dated, outOfSample: stats(portfolio), holding: stats(holding), warnings })}\n`;
}
