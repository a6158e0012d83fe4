import { meaningsOf, type Part } from "../headings.js";
import { isMissing, isNumber } from "../number-text.js";
import { midnight, Stamp } from "../times/stamp.js";
import { mostly } from "./outline.js";
import type { TimePlan } from "./plan-time.js";
import type { Column, Planner } from "./planner.js";
import { nameUnnamed } from "./unnamed-columns.js";

/** A heading, unless it is one that pandas gives to a column without any, which is usually its own row numbers. */
function ownName(heading: string, cells: readonly string[]): string {
  const isRowNumber = heading === "index" && cells.every((cell) => /^\d+$/.test(cell));
  return isRowNumber ? "" : heading.replace(/^(?:Unnamed: |level_)\d+$/, "");
}

/** Whether the oldest row is first, if the first and last times say so under any order of day and month. */
function isAscending(cells: readonly string[]): boolean | undefined {
  const stamp = new Stamp();
  const [first, last] = [cells[0]!, cells.at(-1)!].map((cell) => {
    if (/^\d+$/.test(cell)) return Number(cell);
    return stamp.scanText(cell) && stamp.yearFirst
      ? midnight(stamp.first, stamp.second, stamp.third) + stamp.clock
      : NaN;
  }) as [number, number];
  if (first < last) return true;
  return first > last ? false : undefined;
}

/** Gives the columns of a table without headings the meanings that their cells suggest. */
function nameColumns(planner: Planner, columns: Column[], { date }: TimePlan): void {
  const { outline, reading } = planner;
  const isName = (cell: string): boolean => /^[\w^$].{0,30}$/.test(cell) && !isNumber(cell) && !isMissing(cell);
  const symbol = columns.find(({ position }) => mostly(outline.sample[position]!, isName));
  if (symbol) symbol.meaning = { part: "symbol", rank: 0 };
  if (reading.options.columns?.close !== undefined || reading.options.form === "closes") return;
  const numeric = columns.filter((column) => planner.holdsNumbers(column));
  const ascending = symbol ? undefined : isAscending(outline.sample[date]!);
  const names = nameUnnamed(
    numeric.map(({ position }) => outline.sample[position]!),
    ascending,
    reading,
  );
  names.forEach((part, i) => (numeric[i]!.meaning = { part: part as Part, rank: 0 }));
}

/** The columns beside those of the times, each with what it seems to be. */
export function columnsOf(planner: Planner, time: TimePlan): Column[] {
  const { headings, sample, named } = planner.outline;
  const meanings = meaningsOf(headings);
  const columns = headings
    .map((heading, position) => ({ position, name: ownName(heading, sample[position]!), meaning: meanings[position] }))
    .filter(({ position }) => position !== time.date && position !== time.clock);
  if (!named) nameColumns(planner, columns, time);
  return columns;
}
