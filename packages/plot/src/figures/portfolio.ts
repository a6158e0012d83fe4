import { InputError } from "@quantvine/core";
import { brandOf, checkBoolean, listLabels } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { line, PERCENT_AXIS, PRICE_FORMAT } from "../draw/traces.js";
import { checkFigureOptions, figure, titled, type Figure, type SeriesFigureOptions } from "../figure.js";
import { COLORS, faded } from "../theme.js";

/** Options of {@link plotEquity} and {@link plotDrawdown}. */
export interface PortfolioFigureOptions extends SeriesFigureOptions {
  /** What to compare with. Default: the portfolio's own benchmark. */
  benchmark?: Portfolio;
}

/** Options of {@link plotEquity}. */
export interface EquityFigureOptions extends PortfolioFigureOptions {
  /** On a logarithmic scale, where equal returns look equal. Default: false. */
  log?: boolean;
}

export function checkSingle(portfolio: Portfolio, place: string, argument = "portfolio"): void {
  const isPortfolio = brandOf(portfolio) === "portfolio";
  if (isPortfolio && portfolio.groups.length === 1) return;
  throw new InputError({
    code: "shape-mismatch",
    place,
    argument,
    value: portfolio,
    expected: "a portfolio of one column or group",
    got: isPortfolio ? listLabels(portfolio.groups) : undefined,
    remedy: "Pick one with select(name), or add them up with groupBy(true).",
  });
}

function benchmarkValue(portfolio: Portfolio, options: PortfolioFigureOptions, place: string): Float64Array {
  checkSingle(portfolio, place);
  if (options.benchmark === undefined) return portfolio.benchmarkValue().column(0);
  checkSingle(options.benchmark, place, "benchmark");
  if (options.benchmark.index.equals(portfolio.index)) return options.benchmark.value().column(0);
  throw new InputError({
    code: "shape-mismatch",
    place,
    argument: "benchmark",
    value: options.benchmark,
    expected: "on the same index as the portfolio",
    got: "another",
  });
}

/** Left to itself, Plotly labels 2,000 as "2" on this scale, and crowds nine ticks into each power of ten. */
function logAxis(series: readonly Float64Array[]): object {
  const extreme = (pick: (a: number, b: number) => number): number =>
    series.flatMap((values) => [...values.filter(Number.isFinite)]).reduce((a, b) => pick(a, b));
  const times = extreme(Math.max) / extreme(Math.min);
  const ticks = times > 8 && times < 1e4 && { dtick: "D2" };
  return { type: "log", minorloglabels: "complete", tickformat: PRICE_FORMAT, hoverformat: PRICE_FORMAT, ...ticks };
}

/**
 * The portfolio's value against its benchmark's.
 * @example saveHtml(plotEquity(pf, { log: true }), "equity.html");
 */
export function plotEquity(portfolio: Portfolio, options: EquityFigureOptions = {}): Figure {
  const place = "plotEquity";
  checkFigureOptions(options, ["benchmark", "log", "maxPoints"], place);
  const [benchmark, own] = [benchmarkValue(portfolio, options, place), portfolio.value().column(0)];
  const { index } = portfolio;
  const { log = false } = options;
  checkBoolean(log, { place, argument: "log" });
  if (log && [own, benchmark].some((values) => values.some((value) => value <= 0))) {
    const expected = "false for a value that falls to zero or below, which that scale would hide";
    throw new InputError({ code: "out-of-range", place, argument: "log", value: log, expected });
  }
  return figure(
    [
      line("Benchmark", { index, values: benchmark }, { color: COLORS.reference, width: 1.2 }, options),
      line("Strategy", { index, values: own }, { color: COLORS.main, width: 1.8 }, options),
    ],
    {
      yaxis: log
        ? titled("Value (log scale)", logAxis([own, benchmark]))
        : titled("Value", { hoverformat: ",.2f", type: "linear" }),
      hovermode: "x unified",
    },
    options,
  );
}

/**
 * The fall from the highest level so far, against the benchmark's.
 * @example plotDrawdown(pf);
 */
export function plotDrawdown(portfolio: Portfolio, options: PortfolioFigureOptions = {}): Figure {
  const place = "plotDrawdown";
  checkFigureOptions(options, ["benchmark", "maxPoints"], place);
  const held = benchmarkValue(portfolio, options, place);
  const { index } = portfolio;
  // From returns, so that a deposit is no recovery and a loss on the first bar counts.
  let [level, peak] = [1, 1];
  const benchmark =
    options.benchmark?.drawdown().column(0) ??
    portfolio
      .benchmarkReturns()
      .column(0)
      .map((gain, row) =>
        Number.isNaN(held[row]) ? NaN : (level *= 1 + (gain || 0)) / (peak = Math.max(peak, level)) - 1,
      );
  const fill = { fill: "tozeroy", fillcolor: faded(COLORS.main, 0.2) };
  return figure(
    [
      line("Benchmark", { index, values: benchmark }, { color: COLORS.reference, width: 1.2 }, options),
      line("Strategy", { index, values: portfolio.drawdown().column(0) }, { color: COLORS.main }, options, fill),
    ],
    { yaxis: titled("Drawdown", PERCENT_AXIS), hovermode: "x unified", height: 300 },
    options,
  );
}
