import { percent, printable, textTable, warningLines } from "@quantvine/core/internal";
import { formatFigure, titleOf } from "@quantvine/portfolio/internal";
import { showParams } from "@quantvine/research/internal";
import { whole } from "../warnings.js";
import type { StressFigures, StressStats } from "./results.js";

function metricTable(symbol: string, rows: readonly StressStats[]): string {
  const header = [symbol, "History", "Its rank", "5%", "Median", "95%", "Holding median", "Beats holding"];
  const body = rows.map((row) => {
    const show = (value: number): string =>
      formatFigure(row.metric, row.metric.endsWith("Count") ? Math.round(value) : value);
    const holding = row.metric.endsWith("Count") ? ["", ""] : [show(row.holdingMedian), percent(row.beatsHolding, 0)];
    return [
      titleOf(row.metric),
      show(row.history),
      percent(row.historyRank, 1),
      ...[row.p5, row.median, row.p95].map(show),
      ...holding,
    ];
  });
  const gaps = rows
    .filter(({ missing }) => missing > 0)
    .map(({ metric, missing }) =>
      printable(`${titleOf(metric)} is not defined on ${whole(missing)} of the markets, which its row leaves out.`),
    );
  return [textTable([header, ...body]), ...gaps].join("\n");
}

export function stressText({
  strategy,
  params,
  generator,
  trials,
  seed,
  stats,
  markets,
  warnings,
}: StressFigures): string {
  const given = showParams(params);
  const symbols = [...new Set(stats.map(({ symbol }) => symbol))];
  const checks = markets.map(({ symbol, figure, history, p5, median, p95 }) => [
    figure === "growth" ? symbol : "",
    titleOf(figure),
    ...[history, p5, median, p95].map((value) => percent(value, 1)),
  ]);
  const notes = [
    "The rank is the share of generated markets with a lower value than the real history's.",
    "These markets keep few or none of the real one's trends and reversals: they show what drift and luck alone give.",
    "If the parameters were chosen on this history, a high rank is to be expected, and is no proof of an edge.",
  ];
  return [
    printable(`${strategy}${given && ` (${given})`} on ${whole(trials)} ${generator} markets, seed ${seed}`),
    ...symbols.map((symbol) =>
      metricTable(
        symbol,
        stats.filter((row) => row.symbol === symbol),
      ),
    ),
    textTable([["The markets", "", "History", "5%", "Median", "95%"], ...checks], 2),
    [...notes, ...warningLines(warnings)].join("\n"),
  ].join("\n\n");
}
