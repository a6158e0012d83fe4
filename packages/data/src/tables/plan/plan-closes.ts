import { quote, quoteAll } from "../../bars/quote.js";
import type { ValuePlan } from "./plan.js";
import type { Column, Planner } from "./planner.js";
import { looksLikeBars } from "./unnamed-columns.js";

/** Bars under headings in an unknown language must not pass for the closes of four symbols. */
function refuseUnknownBars(planner: Planner, columns: readonly Column[]): void {
  const { reading } = planner;
  const four = columns.filter((column) => planner.holdsNumbers(column)).slice(0, 4);
  const areWords = four.length === 4 && four.every(({ name }) => !/^[A-Z.^=-]{1,5}$|\d/.test(name));
  const cells = four.map((column) => planner.cells(column));
  if (!areWords || !looksLikeBars(cells, reading)) return;
  const problem = `the headings ${quoteAll(four.map(({ name }) => name))} are unknown, and their numbers look like the bars of one symbol.`;
  throw reading.error(
    "no-close",
    `${problem} Name them with columns: { open, high, low, close }, or pass form: "closes" if they are symbols.`,
  );
}

/** Plans a table that has one column of closes for each symbol. */
export function planCloses(planner: Planner, columns: readonly Column[]): ValuePlan[] {
  const { reading } = planner;
  if (!reading.options.form) refuseUnknownBars(planner, columns);
  const seen = new Set<string>();
  return columns.flatMap((column) => {
    if (!planner.isWorthReading(column)) {
      planner.ignore(column);
      return [];
    }
    const symbol = planner.heading(column.position);
    if (seen.has(symbol))
      throw reading.error(
        "ambiguous-column",
        `the symbol ${quote(column.name)} heads more than one column. Rename one.`,
      );
    seen.add(symbol);
    return [planner.value(column, { field: "close", symbol, essential: true })];
  });
}
