import { printable } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { titleOf } from "@quantvine/portfolio/internal";
import type { WalkForwardResults } from "@quantvine/research";
import { assumptionLines, type Account } from "./terms.js";
import { forCommandLine, textWithoutWarnings, type RemedyFlags } from "./warnings.js";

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

/** The same for programs, with each account's statistics. Those of a symbol without a window are null. */
export function walkForwardJson(walk: WalkForwardResults, flags: RemedyFlags): string {
  const { strategy, metric, windows, portfolio, holding, subjects } = walk;
  const walked = new Set(windows.field("symbol"));
  const warnings = forCommandLine(walk.warnings, flags);
  const stats = (accounts: Portfolio): object[] =>
    accounts
      .stats()
      .toArray()
      .map(({ col, ...figures }) => {
        const symbol = subjects[col]!;
        const blank = walked.has(symbol) ? [] : Object.keys(figures).map((name): [string, null] => [name, null]);
        return { symbol, ...figures, ...Object.fromEntries(blank) };
      });
  const dated = windows.toArray().map((row) => ({
    ...row,
    testStart: walk.formatRow(row.symbol, row.testStartRow),
    testLast: walk.formatRow(row.symbol, row.testLastRow),
  }));
  return `${JSON.stringify({ strategy, metric, windows: dated, outOfSample: stats(portfolio), holding: stats(holding), warnings })}\n`;
}
