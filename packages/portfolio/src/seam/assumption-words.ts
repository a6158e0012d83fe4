// A run's assumptions for people, as the terminal, the reports and the demo show them.
import { formatNumber, shortPercent } from "@quantvine/core/internal";
import type { Assumptions } from "../book/assumptions.js";
import { startRowOf } from "../book/book.js";
import { formatFigure } from "../metrics/stats.js";
import { resultsOf, type Portfolio } from "../portfolio.js";

type Words = Readonly<Record<string, string>>;

const FILLS: Words = {
  nextOpen: "at the next open",
  nextClose: "at the next close",
  close: "at the signal's own close",
  open: "at the signal's own open",
  prices: "at the strategy's own prices",
  varies: "at various prices",
};
const DIRECTIONS: Words = { longOnly: "long only", shortOnly: "short only", both: "long and short" };
const ADJUSTMENTS: Words = {
  full: "adjusted for splits and dividends",
  splits: "adjusted for splits only",
  partial: "not adjusted, though an adjusted close is at hand",
  none: "not adjusted",
  unknown: "as given, adjustment unknown",
  varies: "adjusted differently from symbol to symbol",
};

const show = (value: number | string, format: (value: number) => string): string =>
  typeof value === "string" ? value : format(value);

function adjustmentOf({ adjustment, cashDividends }: Required<Assumptions>): string {
  return `${ADJUSTMENTS[adjustment] ?? adjustment}${cashDividends ? ", with dividends paid in cash" : ""}`;
}

/** Each assumption's title and value. */
export function assumptionFacts(portfolio: Portfolio): [string, string][] {
  const { assumptions, periodsPerYear, riskFreeRate, index } = portfolio;
  const { books } = resultsOf(portfolio);
  const start = startRowOf(books);
  const { fills, fees, fixedFees, commission, slippage, direction, leverage, stops, conventions } = assumptions;
  const cost = (value: number | string, format: (value: number) => string, unit: string): string =>
    show(value, (amount) => (amount === 0 ? "none" : `${format(amount)} ${unit}`));
  return Object.entries({
    Fills: FILLS[fills] ?? fills,
    Fees: cost(fees, shortPercent, "of each order's value"),
    "Fixed fees": cost(fixedFees, formatNumber, "an order"),
    ...(commission !== "none" && { Commission: commission }),
    Slippage: cost(slippage, shortPercent, "of each price"),
    Direction: DIRECTIONS[direction] ?? direction,
    Leverage: show(leverage, formatNumber),
    Stops: stops,
    Adjustment: adjustmentOf(assumptions),
    "Periods per year": Number.isNaN(periodsPerYear) ? "not known" : formatFigure("periodsPerYear", periodsPerYear),
    "Risk-free rate": `${shortPercent(riskFreeRate)}${books.some((book) => book.riskFreeRates) ? " on average" : ""}`,
    ...(start > 0 && start < index.length && { "Traded from": `${index.dated ? "" : "row "}${index.format(start)}` }),
    Conventions: conventions,
  });
}

/** The same in two sentences. */
export function describeAssumptions({ assumptions, periodsPerYear }: Portfolio): string {
  const { fills, fees, fixedFees, commission, slippage, direction, leverage, stops } = assumptions;
  const fixed = fixedFees === 0 ? "" : ` plus ${show(fixedFees, formatNumber)} an order`;
  const other = commission === "none" ? "" : ` (commission: ${commission})`;
  return [
    `Fills ${FILLS[fills] ?? fills}; fees ${show(fees, shortPercent)}${fixed}${other}, slippage ${show(slippage, shortPercent)}; ${formatFigure("periodsPerYear", periodsPerYear)} periods a year.`,
    `Direction ${DIRECTIONS[direction] ?? direction}; leverage ${show(leverage, formatNumber)}; stops: ${stops}; prices ${adjustmentOf(assumptions)}.`,
  ].join(" ");
}
