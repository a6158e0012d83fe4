import type { Warning } from "@quantvine/core";
import { booksOf, type Results } from "../book/book.js";
import { accountWarnings } from "./accounts.js";
import { benchmarkWarnings } from "./benchmark.js";
import { mixedCalendars, nameOfColumn, offCalendar, warningsOfCloses, type NamedCloses } from "./prices.js";

/** What follows where symbols of different calendars are reported as one. */
export const JOINT_ROWS =
  "Their joint figures count every row on which any of them trades, and an order for a shut market waits, or is dropped if it was to fill on that very bar.";
const OWN_ROWS =
  'Each account is measured on its own bars, but rolling windows and crossings over the joint rows break at every gap. Use indicators, and crossings with missing: "skip".';

/** `"unadjusted"`, `"price-jump"` and `"mixed-calendars"`. */
export function marketWarnings(results: Results): Warning[] {
  const { index, labels, books, groups, assumptions, decidedApart } = results;
  if (results.simulatedWarnings) return [...results.simulatedWarnings];
  const columns: NamedCloses[] = [];
  for (const book of books) {
    book.cols.forEach((col, member) => {
      const { market, splits } = book.columns[member]!;
      const { close, basis } = market;
      columns[col] = { name: nameOfColumn(labels, col), close, basis, splitTimes: splits?.times };
    });
  }
  const joint = groups.flatMap((_, group) =>
    offCalendar(booksOf(results, group).flatMap(({ cols }) => cols.map((col) => columns[col]!))),
  );
  const apart = joint.length > 0 || decidedApart ? [] : offCalendar(columns);
  return [
    ...warningsOfCloses(columns, index, assumptions.cashDividends),
    ...mixedCalendars(joint, JOINT_ROWS),
    ...mixedCalendars(apart, OWN_ROWS),
  ];
}

/** All of a run's warnings, the gravest first. */
export function warningsOf(results: Results): Warning[] {
  return [...accountWarnings(results), ...benchmarkWarnings(results), ...marketWarnings(results)];
}
