import { quoteAll } from "../../bars/quote.js";
import type { TableForm } from "../read-options.js";
import type { Reading } from "../reading.js";
import { chooseForm } from "./choose-form.js";
import { columnsOf } from "./columns.js";
import type { Outline } from "./outline.js";
import { planCloses } from "./plan-closes.js";
import { planFields } from "./plan-fields.js";
import { planSymbol } from "./plan-symbol.js";
import { planTime } from "./plan-time.js";
import { planWide } from "./plan-wide.js";
import type { Plan, ValuePlan } from "./plan.js";
import { Planner, type Column } from "./planner.js";
import { findTwins } from "./twin-times.js";

/** A column that is headed as a time and was not taken for it. Some such words are tickers. */
function isSpareTime({ meaning, name }: Column): boolean {
  return meaning?.part === "time" && !/^(?:DAY|DT|TS|ORA)$/.test(name);
}

function planValues(planner: Planner, form: TableForm, columns: readonly Column[], symbol?: Column): ValuePlan[] {
  if (form === "wide") return planWide(planner, columns);
  if (form === "closes") return planCloses(planner, columns);
  const hint = symbol ? (planner.cells(symbol)[0] ?? "") : planner.reading.baseName;
  return planFields(planner, columns, { symbol: undefined, hint });
}

/** The headings of the columns that play each part. */
function headingsByPart(planner: Planner, { date, clock, symbol, values }: Plan): Record<string, string[]> {
  const parts: Record<string, string[]> = {
    time: [date, clock].filter((at) => at >= 0).map((at) => planner.heading(at)),
  };
  if (symbol >= 0) parts.symbol = [planner.heading(symbol)];
  for (const { field, heading, essential } of values) if (essential) (parts[field] ??= []).push(heading);
  return parts;
}

/** Decides what each column is, and records that in `reading.found`: the times, the symbols, the form, the values. */
export function planTable(outline: Outline, reading: Reading): Plan {
  const planner = new Planner(outline, reading);
  const time = planTime(outline, reading);
  const columns = columnsOf(planner, time);
  const symbol = planSymbol(planner, columns, time);
  const rest = columns.filter((column) => column !== symbol);
  const untimed = rest.filter((column) => !isSpareTime(column));
  const form = chooseForm(planner, untimed, symbol);

  const twins = form === "wide" || form === "closes" ? findTwins(outline, time) : [];
  const priced = new Set(untimed.filter(({ position }) => !twins.includes(position)));
  for (const column of rest) if (!priced.has(column)) planner.ignore(column);
  const values = planValues(planner, form, [...priced], symbol);
  if (values.length === 0) {
    const problem = `there is no close column among ${quoteAll(outline.headings)}: none holds prices.`;
    throw reading.error("no-close", `${problem} Name it with columns: { close: "…" }.`);
  }

  const plan = {
    ...time,
    symbol: symbol?.position ?? -1,
    values,
    adjusted: planner.adjusted,
    twins: reading.options.columns?.time === undefined ? twins : [],
  };
  Object.assign(reading.found, { form, columns: headingsByPart(planner, plan), ignored: planner.ignored });
  return plan;
}
