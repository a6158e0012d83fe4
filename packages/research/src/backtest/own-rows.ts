// Options that were written for the data's rows, rewritten for a subject's own bars.
import { inheritLookAhead, isPlainObject, isTable, tableLike } from "@quantvine/core/internal";
import { carriedOver, moveDeadline, optionsOf, ROWLESS } from "@quantvine/portfolio/internal";
import type { Params } from "../strategies/strategy.js";
import { lengthOf, toColumn } from "./between-bars.js";
import type { Calendar } from "./calendar.js";

/** Cash that moves on a row whether or not it has a price. */
const PAYMENTS: readonly string[] = [...optionsOf("account", "deposit", "payment"), ...optionsOf("cost", "payment")];

type Column = Float64Array | Uint8Array;

/** What fell due between two bars is paid on the later. */
function carried(values: Column, { rows }: Calendar): Float64Array {
  const sums = new Float64Array(rows!.length);
  for (let bar = 0, row = 0; bar < sums.length; bar++) {
    for (; row < rows![bar]!; row++) sums[bar]! += values[row]! || 0;
    sums[bar]! += values[row++]!;
  }
  return inheritLookAhead(sums, values);
}

/** A split between two bars takes effect on the later. */
function compounded(ratios: Column, { rows }: Calendar): Float64Array {
  const products = new Float64Array(rows!.length).fill(1);
  for (let bar = 0, row = 0; bar < products.length; bar++)
    for (; row <= rows![bar]!; row++) products[bar]! *= ratios[row]! || 1;
  return products;
}

function takeColumn(name: string, column: Column, calendar: Calendar): Column {
  if (name === "splitRatio") return compounded(column, calendar);
  if (column instanceof Uint8Array && !PAYMENTS.includes(name)) return calendar.take(column);
  if (PAYMENTS.includes(name)) return carried(column, calendar);
  return calendar.take(column);
}

function take(name: string, option: unknown, calendar: Calendar, place: string): unknown {
  if (ROWLESS.includes(name)) return option;
  if (Array.isArray(option) && option.some(isPlainObject))
    return option.map((item) => take(name, item, calendar, place));
  if (isPlainObject(option)) {
    const parts = Object.entries(option).map(([key, part]) => [
      key,
      take(key, carriedOver(key, part, place), calendar, place),
    ]);
    return Object.fromEntries(parts);
  }
  if (!calendar.countsDataRows(lengthOf(option))) return option;
  if (!isTable(option)) return takeColumn(name, toColumn(option, name, place), calendar);
  const { index, labels, columns } = option;
  // A table of other times is left for the simulator to refuse.
  const { dated, times } = calendar.index;
  if (dated && index.dated && !times.every((time, bar) => index.times[calendar.dataRow(bar)] === time)) return option;
  const taken = columns.map((column: Column) => takeColumn(name, column, calendar));
  return tableLike(option, taken, { index: calendar.index, labels });
}

/** Whether any of the options, however deep it lies, has a value for each of the data's rows. */
export function hasDataRows(option: unknown, calendar: Calendar): boolean {
  if (typeof option !== "object" || calendar.rows === undefined) return false;
  if (isPlainObject(option) || (Array.isArray(option) && option.some(isPlainObject)))
    return Object.entries(option).some(([name, part]) => name !== "detail" && hasDataRows(part, calendar));
  return calendar.countsDataRows(lengthOf(option));
}

/** The options with each array and table that runs along the data's rows cut down to the subject's bars. */
export function onOwnRows(options: Params, calendar: Calendar, place: string): Params {
  if (!hasDataRows(options, calendar)) return options;
  const { dtStop, ...rest } = options;
  const own = take("options", rest, calendar, place) as Params;
  if (dtStop === undefined) return own;
  own.dtStop = take("dtStop", dtStop, calendar, place);
  if (hasDataRows(dtStop, calendar)) own.dtStop = moveDeadline(own.dtStop, (row) => calendar.barFrom(row), place);
  return own;
}
