// What other packages need to know of a portfolio, beyond its public members.
import { ownViewOf } from "../analysis/own-view.js";
import { lastValueOf, marksOf, type Book } from "../book/book.js";
import { ownZone } from "../book/own-bars.js";
import { measureGroups } from "../metrics/measure.js";
import type { Metric } from "../metrics/metric.js";
import type { Plan } from "../options/plan.js";
import { resultsOf, type Portfolio } from "../portfolio.js";
import { mishapsOfRun } from "../warnings/accounts.js";

/** The account of a run that has only one. */
export const bookOf = (portfolio: Portfolio): Book => resultsOf(portfolio).books[0]!;

/**
 * Each metric for each group.
 * @param strict Whether an annual figure without a known year is an error, and not just NaN.
 */
export function measureAll(
  portfolio: Portfolio,
  metrics: readonly Metric[],
  place: string,
  strict: boolean,
): Float64Array[] {
  return measureGroups(resultsOf(portfolio), metrics, place, strict);
}

/** A bit for each of `MISHAPS` that befell a run of one account. It reads no bar, so a sweep can ask it of each. */
export const mishapsOf = (portfolio: Portfolio): number => mishapsOfRun(resultsOf(portfolio));

/** The zone on whose clock a portfolio's dates are told: that of its symbols if they keep one, or else its index's. */
export function zoneOf(portfolio: Portfolio): string {
  const { books, index } = resultsOf(portfolio);
  return ownZone(books.flatMap(({ columns }) => columns.map(({ market }) => market))) ?? index.zone;
}

/** For each column of a plan, the times of the splits that `splitRatio` names; or their rows, without times. */
export const splitTimesOf = ({ terms }: Plan): (readonly number[])[] =>
  terms.map(({ broker }) => broker?.splits?.times ?? []);

/** The cash that a run of one account started with. */
export const startCashOf = (portfolio: Portfolio): number => bookOf(portfolio).initCash;

/** The row that it could first trade on. */
export const firstRowOf = (portfolio: Portfolio): number => bookOf(portfolio).startRow ?? 0;

/** Its annual risk-free rate on each row; undefined where one number holds. */
export const riskFreeRatesOf = (portfolio: Portfolio): Float64Array | undefined => bookOf(portfolio).riskFreeRates;

/** How many periods its money was at work for. */
export function periodsAtWork(portfolio: Portfolio): number {
  const results = resultsOf(portfolio);
  return ownViewOf(results, results.books).periods;
}

/** That account's value at its last close. */
export const finalValue = (portfolio: Portfolio): number => lastValueOf(bookOf(portfolio));

/** The signed worth of each of that account's positions at each close. */
export function worthsOf(portfolio: Portfolio): Float64Array[] {
  const { columns } = bookOf(portfolio);
  return portfolio.holdings().columns.map((units, col) => {
    const marks = marksOf(columns[col]!);
    return units.map((held, t) => held * columns[col]!.multiplier * marks[t]! || 0);
  });
}

/** That account's waiting and resting orders and its stop levels after the last bar, as plain data to compare. */
export function leftOpen(portfolio: Portfolio): object[] {
  const { waiting, legs } = bookOf(portfolio).live;
  const levels = legs.map(({ resting, rest, stops }) => ({
    resting,
    rest,
    loss: stops?.loss,
    trailing: stops?.trailing,
    target: stops?.target,
  }));
  return [...waiting, ...levels];
}
