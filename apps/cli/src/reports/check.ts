import type { Warning } from "@quantvine/core";
import { formatTime } from "@quantvine/core/internal";
import type { Data } from "@quantvine/data";
import { plotPrices, type Report, type ReportSection } from "@quantvine/plot";
import type { Leak, LookAheadReport } from "@quantvine/research";
import type { Market } from "../market.js";
import { showSettings } from "../report-flags.js";

const CAUSES = {
  laterPrices: "later prices were altered",
  endOfData: "later rows were removed",
  ownBar: "the bar's own high, low and close were altered",
};
const CONTEXT_ROWS = 40;

function leakSection({ signal, row, symbol, params, cause, cutRow }: Leak, data: Data): ReportSection {
  const { index } = data;
  const near = data.between({ start: index.times[row - CONTEXT_ROWS], end: index.times[row + CONTEXT_ROWS] });
  const figure = plotPrices(near, { column: data.symbols.includes(symbol) ? symbol : data.symbols[0] });
  const x = formatTime(index.times[row]!, index.zone);
  const label = { text: "The decision", textposition: "end", textangle: 0, xanchor: "left", yanchor: "top" };
  const line = { color: "#d99400", dash: "dash", width: 2 };
  figure.layout.shapes = [{ type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line, label }];
  const at = (position: number): string => `row ${position}, ${index.format(position)}`;
  return {
    heading: "The first leak",
    figures: [figure],
    facts: [
      ["Decision", signal],
      ["Symbol", symbol],
      ["Parameters", showSettings(params) || "none"],
      ["At", at(row)],
      ["It changed when", CAUSES[cause]],
      ["Last row left as it was", at(cutRow)],
    ],
  };
}

/** What `quantvine check` found. */
export function checkReport(
  found: LookAheadReport & { warnings: readonly Warning[] },
  market: Market,
  trading: object,
): Report {
  const { leaks, first, strategy, backtests, cuts, traded, findings, warnings } = found;
  const headline = leaks
    ? { text: `Failed: ${strategy} looks ahead, so its backtests cannot be trusted.`, tone: "bad" as const }
    : traded
      ? { text: "Passed: no look-ahead was found.", tone: "good" as const }
      : { text: "Not tested: the strategy never traded.", tone: "neutral" as const };
  const facts = {
    Method:
      "Later rows are altered or removed, and no earlier decision may change. A leak between two cuts can be missed.",
    "Trading options": showSettings(trading) || "the defaults",
    Trials: `${backtests.toLocaleString("en-US")} backtest${backtests === 1 ? "" : "s"}, cut at ${cuts.toLocaleString("en-US")} rows in all`,
    ...market.facts,
  };
  return {
    title: `${strategy}, checked for look-ahead`,
    sections: [
      { heading: "Verdict", warnings, headline, text: findings },
      ...(first ? [leakSection(first, market.data)] : []),
      { heading: "Assumptions", facts: Object.entries(facts) },
    ],
  };
}
