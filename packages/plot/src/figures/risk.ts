import type { Frame, NumberArray } from "@quantvine/core";
import { percent, shortPercent, toNumbers } from "@quantvine/core/internal";
import { histograms } from "../draw/histogram.js";
import { line, markers, PERCENT_AXIS, uprights, xOf } from "../draw/traces.js";
import { checkFigureOptions, figure, titled } from "../figure.js";
import type { Figure, FigureOptions, SeriesFigureOptions } from "../figure.js";
import { checkShape } from "../inputs.js";
import { COLORS, faded } from "../theme.js";

/** Options of {@link plotTailRisk}. */
export interface TailRiskFigureOptions extends FigureOptions {
  /** What `tailRisk` or `portfolioRisk` said of these returns. */
  risk: { level: number; valueAtRisk: number; expectedShortfall: number };
}

/**
 * A histogram of returns, with their value at risk and expected shortfall marked.
 * @example plotTailRisk(returns, { risk: tailRisk(returns, { level: 0.99 }) });
 */
export function plotTailRisk(returns: NumberArray, options: TailRiskFigureOptions): Figure {
  const place = "plotTailRisk";
  const values = toNumbers(returns, { place, argument: "returns" }).filter(Number.isFinite);
  checkFigureOptions(options, ["risk"], place);
  const { risk } = options;
  checkShape(risk, ["level", "valueAtRisk", "expectedShortfall"], "what tailRisk returned", {
    place,
    argument: "risk",
  });
  const bars = histograms([{ name: "Outcomes", values, color: faded(COLORS.main, 0.7) }], "count");
  const mark = (name: string, x: number): { name: string; x: number } => ({
    name: `${name}: ${percent(x)}`,
    x,
  });
  const marks = [
    { ...mark(`${shortPercent(risk.level)} value at risk`, risk.valueAtRisk), color: COLORS.highlight },
    { ...mark("Expected shortfall", risk.expectedShortfall), color: COLORS.loss, dash: "dash" },
  ];
  const axes = { xaxis: titled("Return", PERCENT_AXIS), yaxis: titled("Trials") };
  return figure([...bars, ...uprights(marks, bars)], { ...axes, height: 340 }, options);
}

/** What `rollingRisk` returns. */
export interface RollingRiskLike {
  /** What was earned on each row. */
  readonly returns: Frame;
  /** The forecast for that row. */
  readonly valueAtRisk: Frame;
  /** The mean that was forecast of the returns beyond it. */
  readonly expectedShortfall: Frame;
  /** The test of the forecasts. */
  readonly backtest: { readonly level: number; readonly breaches: number; readonly expected: number };
}

/** Returns against their forecast value at risk and expected shortfall, with each breach marked. */
export function plotRollingRisk(risk: RollingRiskLike, options: SeriesFigureOptions = {}): Figure {
  const place = "plotRollingRisk";
  checkShape(risk, ["returns", "valueAtRisk", "backtest"], "what rollingRisk returned", { place, argument: "risk" });
  checkFigureOptions(options, ["maxPoints"], place);
  const { index } = risk.returns;
  const [returns, limits] = [risk.returns.column(0), risk.valueAtRisk.column(0)];
  const { level, breaches, expected } = risk.backtest;
  const rows = [...returns.keys()].filter((row) => returns[row]! < limits[row]!);
  const read = { x: (row: number) => xOf(index, row), y: (row: number) => returns[row]! };
  const shortfall = { index, values: risk.expectedShortfall.column(0) };
  const traces = [
    line("Return", { index, values: returns }, { color: COLORS.reference, width: 0.8 }, options),
    line("Expected shortfall", shortfall, { color: COLORS.highlight, width: 1.2 }, options),
    line(`${shortPercent(level)} value at risk`, { index, values: limits }, { color: COLORS.main }, options),
    ...markers("Breach", rows, read, { color: COLORS.loss, size: 7 }, options),
  ];
  const title = `Breaches: ${breaches}, against ${expected.toFixed(1)} expected`;
  return figure(traces, { title, yaxis: titled("Return", PERCENT_AXIS) }, options);
}
