import type { Frame, Warning } from "@quantvine/core";
import { percent, printable, shortPercent, textTable } from "@quantvine/core/internal";
import type { CoverageTest, RollingRisk, TailRisk, ValueAtRiskBacktest } from "@quantvine/scenarios";
import { whole } from "@quantvine/scenarios/internal";
import { forCommandLine, type RemedyFlags } from "./warnings.js";

/** A forecast of risk, with what it assumed. */
export interface RiskForecast extends Required<TailRisk> {
  generator: string;
  weights: Readonly<Record<string, number>>;
  /** The last time of the data. */
  origin: string;
  horizon: number;
  rebalance: boolean;
  seed: number;
  warnings: readonly Warning[];
}

export function showHoldings(weights: RiskForecast["weights"]): string {
  const rest = Object.values(weights).reduce((left, weight) => left - weight, 1);
  const parts = Object.entries(weights).map(([symbol, weight]) => `${symbol} ${shortPercent(weight)}`);
  if (Math.abs(rest) > 1e-9) parts.push(`${rest > 0 ? "cash" : "borrowed"} ${shortPercent(Math.abs(rest))}`);
  return parts.join(", ");
}

export const showHorizon = (horizon: number): string => (horizon === 1 ? "the bar" : `the ${whole(horizon)} bars`);

export function riskText(forecast: RiskForecast): string {
  const { generator, weights, origin, horizon, rebalance, trials, seed, level } = forecast;
  return [
    printable(`Portfolio: ${showHoldings(weights)}${rebalance ? "; rebalanced on every bar" : ""}`),
    `Its return over ${showHorizon(horizon)} after ${origin}, in ${whole(trials)} ${generator} trials, seed ${seed}:\n`,
    textTable([
      [`Value at risk at ${shortPercent(level)}`, percent(forecast.valueAtRisk)],
      ["Expected shortfall", percent(forecast.expectedShortfall)],
      ["  its sampling error", percent(forecast.shortfallError)],
    ]),
    `\n${shortPercent(1 - level)} of the trials end below the value at risk, and the shortfall is their mean. A loss is negative.`,
  ].join("\n");
}

export const isRejected = ({ pValue }: CoverageTest): boolean => pValue < 0.05;

export function coverageTable({ kupiec, independence, conditionalCoverage }: ValueAtRiskBacktest): string[][] {
  const row = (title: string, test: CoverageTest): string[] => [
    title,
    test.statistic.toFixed(2),
    test.pValue.toFixed(4),
    isRejected(test) ? "rejected" : "not rejected",
  ];
  return [
    ["Breaches are", "Statistic", "p-value", "At 5%"],
    row("as frequent as promised (Kupiec)", kupiec),
    row("independent (Christoffersen)", independence),
    row("both", conditionalCoverage),
  ];
}

export function backtestText({ returns: { index }, backtest }: RollingRisk): string {
  const { observations, breaches, expected } = backtest;
  return [
    `\nBacktest: ${whole(observations)} one-bar forecasts, ${index.format(0)} to ${index.format(index.length - 1)}, each from earlier rows alone.`,
    `The return fell below ${whole(breaches)} of them; ${expected.toFixed(1)} were expected.\n`,
    textTable(coverageTable(backtest)),
  ].join("\n");
}

const isOfCalendars = ({ code }: Warning): boolean => code === "mixed-calendars";

/** A model's warnings, without those that only repeat that the symbols' calendars differ. */
export function calendarsOnce(warnings: readonly Warning[], { columns, rows }: Frame): readonly Warning[] {
  if (!warnings.some(isOfCalendars)) return warnings;
  const isPriced = (price: number): boolean => !Number.isNaN(price);
  const first = Math.max(...columns.map((close) => close.findIndex(isPriced)));
  const last = Math.min(...columns.map((close) => close.findLastIndex(isPriced)));
  // A late listing or an early end is another reason for few shared rows.
  const repeats = last - first < 0.75 * rows ? ["gaps"] : ["gaps", "short-overlap"];
  return warnings.filter(({ code }) => !repeats.includes(code));
}

/** What the backtest adds to the forecast's warnings. */
export function backtestWarnings(forecast: RiskForecast, { backtest, warnings }: RollingRisk): Warning[] {
  const repeats = forecast.warnings.some(isOfCalendars) ? ["mixed-calendars", "gaps"] : [];
  const isNew = ({ code, message }: Warning): boolean =>
    !repeats.includes(code) && !forecast.warnings.some((said) => said.message === message);
  const ofFits = warnings.filter(isNew).map(({ code, message }) => ({ code, message: `In the backtest: ${message}` }));
  return [...backtest.warnings.filter(isNew), ...ofFits];
}

/** Both for programs, with each of the backtest's forecasts. */
export function riskJson(forecast: RiskForecast, rolling: RollingRisk | undefined, flags: RemedyFlags): string {
  const backtest = rolling && {
    ...rolling.backtest,
    warnings: forCommandLine([...rolling.backtest.warnings, ...rolling.warnings], flags),
    forecasts: Array.from(rolling.returns.column(0), (earned, row) => ({
      time: rolling.returns.index.format(row),
      return: earned,
      valueAtRisk: rolling.valueAtRisk.column(0)[row],
      expectedShortfall: rolling.expectedShortfall.column(0)[row],
    })),
  };
  return `${JSON.stringify({ ...forecast, warnings: forCommandLine(forecast.warnings, flags), backtest: backtest ?? null })}\n`;
}
