import { fixed, percent } from "@quantvine/core/internal";
import type { Verdict } from "@quantvine/research";
import { finite } from "../draw/traces.js";
import { checkFigureOptions, figure, titled, type Figure, type FigureOptions, type Trace } from "../figure.js";
import { checkShape } from "../inputs.js";
import { COLORS } from "../theme.js";

type Bar = readonly [name: string, value: number, color: string];

/** The value stands in the name, where no bar or mark can hide it. */
const named = (name: string, value: number, show: (value: number) => string): string =>
  `${name}: <b>${Number.isNaN(value) ? "-" : show(value)}</b>`;

function bars(rows: readonly Bar[], axes: object): Trace {
  return {
    type: "bar",
    orientation: "h",
    width: 0.55,
    y: rows.map(([name]) => name),
    x: rows.map(([, value]) => finite(value)),
    marker: { color: rows.map(([, , color]) => color) },
    hoverinfo: "skip",
    showlegend: false,
    ...axes,
  };
}

/** The chosen backtest's Sharpe ratio beside the hurdle that deflates it, above the chances that it is overfitted. */
export function plotOverfitting(verdict: Verdict, options: FigureOptions = {}): Figure {
  const place = "plotOverfitting";
  checkShape(verdict, ["overfitting", "pValue"], "what judgeSweep returned", { place, argument: "verdict" });
  checkFigureOptions(options, [], place);
  const { candidate, overfitting, pValue, significance: level, benchmark } = verdict;
  const ratio = (name: string, value: number, color: string): Bar => [
    named(name, value, (x) => fixed(x, 2)),
    value,
    color,
  ];
  const ratios = [
    ratio("The chosen backtest", candidate?.sharpeRatio ?? NaN, COLORS.main),
    ratio("The hurdle of the<br>deflated Sharpe ratio", candidate?.expectedMaxSharpe ?? NaN, COLORS.reference),
  ];
  const limits = [level, 0.5, 0.5];
  const chances = (
    [
      ["Luck does as well", pValue],
      ["The pick falls to<br>the worse half", overfitting.probability],
      [`The pick trails<br>${benchmark}`, overfitting.probabilityOfLoss],
    ] as const
  ).map(([name, value], i): Bar => [
    named(name, value, (chance) => percent(chance, 1)),
    value,
    value > limits[i]! ? COLORS.loss : COLORS.main,
  ]);
  const lower = { xaxis: "x2", yaxis: "y2" };
  const marks = {
    type: "scatter",
    mode: "markers",
    name: "Should be below",
    x: limits,
    y: chances.map(([name]) => name),
    marker: { symbol: "line-ns-open", size: 30, color: COLORS.highlight, line: { width: 3 } },
    ...lower,
  };
  const names = { type: "category", autorange: "reversed" };
  return figure(
    [bars(ratios, {}), bars(chances, lower), marks],
    {
      xaxis: titled(`Sharpe ratio above ${benchmark}`),
      yaxis: { ...names, domain: [0.7, 1] },
      xaxis2: titled("Chance", { anchor: "y2", range: [0, 1], tickformat: ".0%" }),
      yaxis2: { ...names, anchor: "x2", domain: [0, 0.47] },
      showlegend: true,
      height: 420,
    },
    options,
  );
}
