import { isValuePart } from "../headings.js";
import { isMissing, isNumber } from "../number-text.js";
import { isTime } from "../times/stamp.js";
import type { Outline } from "./outline.js";
import { pickColumn } from "./pick-column.js";
import type { TimePlan } from "./plan-time.js";
import type { Column, Planner } from "./planner.js";

/** A column is not one of symbols if it is empty, or holds the prices of a ticker such as CODE. */
function canHoldSymbols(name: string, cells: readonly string[]): boolean {
  const isTicker = /^[A-Z]{3,4}$/.test(name) && cells.some((cell) => /^\d+[.,]\d+$/.test(cell));
  return cells.some(Boolean) && !isTicker;
}

/** Names to the left of the times and without a heading, as pandas writes the keys of frames that were stacked. */
function isUnheadedSymbol({ position, name }: Column, { sample }: Outline, { date }: TimePlan): boolean {
  if (name !== "" || position > date + 1) return false;
  const cells = sample[position]!;
  const isName = (cell: string): boolean =>
    /^[\p{L}^$]|^\d+\.?\p{L}/u.test(cell) && !isTime(cell) && !isMissing(cell) && !isNumber(cell);
  const isWeekday = (cell: string): boolean => /^(?:mon|tue|wed|thu|fri|sat|sun)(?:[a-z]*day)?$/i.test(cell);
  const repeats = (own: readonly string[]): boolean => own.some((cell, row) => cell === own[row - 1]);
  return cells.every(isName) && !cells.every(isWeekday) && (repeats(cells) || repeats(sample[date]!));
}

function findSymbol(planner: Planner, columns: readonly Column[], time: TimePlan): Column | undefined {
  const { outline, reading } = planner;
  if (reading.options.columns?.symbol !== undefined) return pickColumn(planner, "symbol", columns);
  const candidates = columns.filter((column) => canHoldSymbols(column.name, planner.cells(column)));
  const headed = pickColumn(planner, "symbol", candidates);
  if (headed || !outline.named || reading.options.symbol !== undefined) return headed;
  const hasField = columns.some(({ meaning }) => isValuePart(meaning));
  return hasField ? columns.find((column) => isUnheadedSymbol(column, outline, time)) : undefined;
}

/** The column of symbols, which makes a table one of the long form. */
export function planSymbol(planner: Planner, columns: readonly Column[], time: TimePlan): Column | undefined {
  const { outline, reading } = planner;
  const { form } = reading.options;
  const canBeLong = (form ?? "long") === "long" && !outline.symbols;
  const symbol = canBeLong ? findSymbol(planner, columns, time) : undefined;
  if (form === "long" && !symbol)
    throw reading.error("no-symbol", "there is no column of symbols. Name it with columns: { symbol }.");
  return symbol;
}
