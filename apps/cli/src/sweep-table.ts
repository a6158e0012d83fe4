import type { Warning } from "@quantvine/core";
import { printable, showValue, textTable } from "@quantvine/core/internal";
import { counted, formatFigure, MISHAPS, titleOf } from "@quantvine/portfolio/internal";
import type { SweepResults, Verdict } from "@quantvine/research";
import { TRADING_OPTIONS } from "@quantvine/research/internal";
import { assumptionLines, capped, describeSpan, type Account } from "./terms.js";

/** A sweep's best rows beside buy-and-hold, for people. */
export function sweepTable(
  results: SweepResults,
  { top, metric, seconds }: { top: SweepResults; metric: string; seconds: number },
): string {
  const { swept, metrics } = results;
  const rows = top.toArray();
  const leaders = [...new Set(top.field("symbol"))].map((symbol) => rows.find((row) => row.symbol === symbol)!);
  const accounts = leaders.map((row): Account => [row.symbol, top.portfolio(row)]);
  const [, best] = accounts[0]!;
  const show = (value: unknown): string => (typeof value === "string" ? value : showValue(value));
  const holdings = leaders.map((row) => {
    const holding = top.holding(row);
    return [
      `${row.symbol}, buy and hold`,
      ...swept.map(() => ""),
      ...metrics.map((name) => formatFigure(name, holding.metric(name)[0]!)),
    ];
  });
  const table = textTable([
    ["Symbol", ...swept, ...metrics.map(titleOf)],
    ...rows.map((row) => [
      row.symbol,
      ...swept.map((name) => show(row[name])),
      ...metrics.map((name) => formatFigure(name, row[name]!)),
    ]),
    [],
    ...holdings,
  ]);
  const symbols = new Set(results.field("symbol")).size;
  const shareRows =
    symbols === 1 || !results.context.backtester.prices.close.columns.some((close) => close.includes(NaN));
  const varied = swept.filter((name) => TRADING_OPTIONS.includes(name));
  return [
    `${printable(results.strategy)}: ${counted(results.length, "backtest")} on ${shareRows ? describeSpan(best) : counted(symbols, "symbol")}, in ${seconds.toFixed(2)} s`,
    `The best by ${titleOf(metric)}:\n\n${table}\n`,
    !shareRows && capped(accounts.map(([symbol, account]) => `${symbol}: ${describeSpan(account)}.`)),
    assumptionLines(accounts),
    varied.length > 0 &&
      `Those are the terms of ${accounts.length > 1 ? "each symbol's" : "the"} best row; the others differ in ${varied.join(", ")}.`,
    best.orders.length === 0 && "The best row made no trade: are the windows longer than the data?",
    results.length > 1 &&
      "These rows were picked after seeing all the results, so expect less from them on new prices.",
  ]
    .filter(Boolean)
    .join("\n");
}

/** What a verdict warns of that has not been said of the rows on show. */
export function addedWarnings({ candidate, warnings }: Verdict, top: SweepResults): Warning[] {
  const isOnShow = top
    .toArray()
    .some(
      (row) =>
        row.symbol === candidate?.symbol && top.swept.every((name) => Object.is(row[name], candidate.params[name])),
    );
  return warnings.flatMap(({ code, message }) => {
    if (!isOnShow && MISHAPS.some((mishap) => mishap === code))
      return [{ code, message: `In the judged backtest: ${message}` }];
    return top.warnings.some((said) => said.code === code) ? [] : [{ code, message }];
  });
}
