import { quoteAll } from "../../bars/quote.js";
import { saysClose, type Part } from "../headings.js";
import { isNumber } from "../number-text.js";
import type { ColumnChoice } from "../read-options.js";
import { findColumn } from "./outline.js";
import type { Column, Planner } from "./planner.js";

/** The last trade, the settlement and the net asset value are different prices, and none is the close by right. */
function areRivalCloses(planner: Planner, best: Column, next: Column): boolean {
  return !saysClose(best.meaning!) && planner.holdsNumbers(next) && planner.cells(next).some(isNumber);
}

/** The column whose heading is surest of a part. A tie is refused, except among columns of symbols. */
function surest(planner: Planner, part: Part, columns: readonly Column[]): Column | undefined {
  const [best, next] = columns
    .filter(({ meaning }) => meaning?.part === part)
    .sort((a, b) => a.meaning!.rank - b.meaning!.rank);
  if (!best || !next || part === "symbol") return best;
  const isTie = best.meaning!.rank === next.meaning!.rank || (part === "close" && areRivalCloses(planner, best, next));
  if (!isTie) return best;
  const problem = `the columns ${best.position} and ${next.position} (${quoteAll([best.name, next.name])}) could both be the ${part}.`;
  throw planner.error("ambiguous-column", `${problem} Pick one with columns: { ${part}: ${best.position} }.`);
}

/** The column that the options name for a part, or else the surest of those that they name for no other. */
export function pickColumn(planner: Planner, part: Part, columns: readonly Column[]): Column | undefined {
  const { outline, reading } = planner;
  const choices: Record<string, ColumnChoice | null | undefined> = { ...reading.options.columns, time: undefined };
  const chosen = (name: string): number | undefined => {
    const choice = choices[name];
    return choice === undefined || choice === null ? undefined : findColumn(outline, name, choice, reading);
  };
  if (choices[part] !== undefined) return columns.find(({ position }) => position === chosen(part));
  const taken = Object.keys(choices).map(chosen);
  const free = columns.filter(({ position }) => !taken.includes(position));
  return surest(planner, part, free);
}
