import { percent, shortPercent } from "@quantvine/core/internal";
import { plotRollingRisk, plotScenarios, plotTailRisk, type Report, type ReportSection } from "@quantvine/plot";
import { portfolioReturns, pricePaths, type Cube, type RollingRisk } from "@quantvine/scenarios";
import { whole } from "@quantvine/scenarios/internal";
import {
  backtestWarnings,
  coverageTable,
  isRejected,
  showHoldings,
  showHorizon,
  type RiskForecast,
} from "../risk-text.js";

const MOST_DRAWN = 4;

function headlineOf(forecast: RiskForecast, rolling: RollingRisk | undefined): ReportSection["headline"] {
  const { level, valueAtRisk, horizon, origin } = forecast;
  const figure = `The ${shortPercent(level)} value at risk over ${showHorizon(horizon)} after ${origin} is ${percent(valueAtRisk)}.`;
  if (!rolling) return { text: `${figure} Such forecasts were not tested on the past.`, tone: "neutral" };
  const { kupiec, independence, conditionalCoverage, warnings } = rolling.backtest;
  if ([kupiec, independence, conditionalCoverage].some(isRejected))
    return { text: `${figure} The model's one-bar forecasts failed a test on the past.`, tone: "bad" };
  const tone = warnings.length > 0 ? "neutral" : "good";
  return { text: `${figure} No test rejects the model's one-bar forecasts of the past.`, tone };
}

function backtestSection(rolling: RollingRisk): ReportSection {
  const { returns, backtest } = rolling;
  const span = `${returns.index.format(0)} to ${returns.index.format(returns.rows - 1)}`;
  return {
    heading: "Backtest",
    text: [`These are ${whole(backtest.observations)} one-bar forecasts from ${span}, each from earlier rows alone.`],
    figures: [plotRollingRisk(rolling)],
    table: coverageTable(backtest),
  };
}

function fansSection(cube: Cube): ReportSection {
  const [prices, { length }] = [pricePaths(cube), cube.names];
  const rest = length > MOST_DRAWN ? ` The first ${MOST_DRAWN} of ${length} are drawn.` : "";
  return {
    heading: "The assets' paths",
    text: [`Prices are multiples of the last close.${rest}`],
    figures: cube.names.slice(0, MOST_DRAWN).map((asset) => plotScenarios(prices, { asset })),
    paired: length > 1,
  };
}

/** What `quantvine risk` found. */
export function riskReport(
  forecast: RiskForecast,
  cube: Cube,
  rolling: RollingRisk | undefined,
  assumptions: Readonly<Record<string, string>>,
): Report {
  const { weights, level, horizon, rebalance, trials, generator, seed } = forecast;
  const symbols = Object.keys(weights);
  const warnings = [...forecast.warnings, ...(rolling ? backtestWarnings(forecast, rolling) : [])];
  const tested = rolling?.backtest;
  const facts = {
    Portfolio: showHoldings(weights),
    Rebalancing: rebalance ? "on every bar" : "none over the horizon",
    Costs: "none, and cash earns no interest",
    "Periods per year": Number.isNaN(cube.periodsPerYear)
      ? "not known"
      : String(Number(cube.periodsPerYear.toFixed(2))),
    Trials: `${whole(trials)} ${generator} paths`,
    Seed: String(seed),
    ...assumptions,
  };
  return {
    title: `The risk of ${symbols.length > 4 ? `${symbols.length} assets` : symbols.join(", ")}`,
    subtitle: facts.Trials,
    sections: [
      {
        heading: "Verdict",
        warnings,
        headline: headlineOf(forecast, rolling),
        text: [
          `${shortPercent(1 - level)} of the trials end below the value at risk, and the shortfall is their mean. A loss is negative.`,
        ],
        highlights: [
          ["Value at risk", percent(forecast.valueAtRisk), `at ${shortPercent(level)}`],
          [
            "Expected shortfall",
            percent(forecast.expectedShortfall),
            `sampling error ${percent(forecast.shortfallError)}`,
          ],
          ...(tested
            ? [["Past breaches", whole(tested.breaches), `${tested.expected.toFixed(1)} expected`] as const]
            : []),
        ],
      },
      {
        heading: `The portfolio's return over ${showHorizon(horizon)}`,
        figures: [plotTailRisk(portfolioReturns(cube, { weights, rebalance }), { risk: forecast })],
      },
      ...(rolling ? [backtestSection(rolling)] : []),
      ...(horizon > 1 ? [fansSection(cube)] : []),
      { heading: "Assumptions", facts: Object.entries(facts) },
    ],
  };
}
