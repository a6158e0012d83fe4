import { quote, quoteAll } from "../../bars/quote.js";
import { isValuePart, meaningOf, splitHeadings } from "../headings.js";
import { isMissing, isNumber } from "../number-text.js";
import { mostly } from "./outline.js";
import { planFields } from "./plan-fields.js";
import type { ValuePlan } from "./plan.js";
import type { Column, Planner } from "./planner.js";

/** The columns of each symbol, named by their fields. Those of no symbol are left out. */
function bySymbol(planner: Planner, columns: readonly Column[]): Map<string, Column[]> {
  const { headings, symbols } = planner.outline;
  const owners = symbols
    ? headings.map((field, position) => ({ symbol: symbols[position] ?? "", field }))
    : splitHeadings(headings);
  const groups = new Map<string, Column[]>();
  for (const column of columns) {
    const owner = owners[column.position];
    if (!owner) {
      planner.ignore(column);
      continue;
    }
    const { symbol, field } = owner;
    if (!groups.has(symbol)) groups.set(symbol, []);
    groups.get(symbol)!.push({ position: column.position, name: field, meaning: meaningOf(field) });
  }
  return groups;
}

/**
 * `Real Price` or `Prev Close` reads like a symbol and its field. Where no more than such headings speak for symbols,
 * taking them would drop the table's other numbers, which may be the very prices.
 */
function refuseChanceSymbols(planner: Planner, columns: readonly Column[], values: readonly ValuePlan[]): void {
  const read = new Set(values.map(({ position }) => position));
  const given = (column: Column): string[] => planner.cells(column).filter((cell) => !isMissing(cell));
  const dropped = columns.filter(
    (column) => column.name !== "" && !read.has(column.position) && mostly(given(column), isNumber),
  );
  const parts = values.filter(({ essential }) => essential);
  const closes = parts.filter(({ field }) => field === "close");
  const areSeveralCloses = closes.length > 1 && closes.every(({ heading }) => /close/i.test(heading));
  if (dropped.length === 0 || parts.length > closes.length || areSeveralCloses) return;
  const [{ heading, symbol }] = closes as [ValuePlan];
  const problem = `${quote(heading)} could be the close of ${quote(symbol!)}, but then the numbers under ${quoteAll(dropped.map(({ name }) => name))} belong to no symbol.`;
  throw planner.error(
    "ambiguous-column",
    `${problem} Name the close with columns: { close: "…" }, or pass form: "closes" if each column is a symbol, or form: "wide" to leave those out.`,
  );
}

/** Plans a table that has each field once for each symbol. */
export function planWide(planner: Planner, columns: readonly Column[]): ValuePlan[] {
  const values = [...bySymbol(planner, columns)].flatMap(([symbol, own]) => {
    if (symbol !== "" && own.some((column) => isValuePart(column.meaning) || planner.holdsNumbers(column)))
      return planFields(planner, own, { symbol, hint: symbol });
    for (const column of own) planner.ignore(column);
    return [];
  });
  const isGuess = !planner.reading.options.form && !planner.outline.symbols;
  if (isGuess && values.length > 0) refuseChanceSymbols(planner, columns, values);
  return values;
}
