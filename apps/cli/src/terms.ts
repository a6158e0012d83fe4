// The terms that accounts were run on, for the terminal.
import { timeIndex } from "@quantvine/core";
import { printable } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { counted, describeAssumptions, someOf, zoneOf } from "@quantvine/portfolio/internal";

/** One account, and the symbol that it traded. */
export type Account = readonly [symbol: string, portfolio: Portfolio];

const MOST_LINES = 10;

/** The first few of some lines, safe to print. */
export function capped(lines: readonly string[]): string {
  const more = lines.length > MOST_LINES ? [`… and ${lines.length - MOST_LINES} more`] : [];
  return [...lines.slice(0, MOST_LINES), ...more].map(printable).join("\n");
}

/** One line if it is true of every account, and otherwise a line for each group of symbols that agree. */
export function assumptionLines(accounts: readonly Account[]): string {
  const groups = new Map<string, string[]>();
  for (const [symbol, portfolio] of accounts) {
    const text = describeAssumptions(portfolio);
    groups.set(text, [...(groups.get(text) ?? []), symbol]);
  }
  return capped(Array.from(groups, ([text, symbols]) => (groups.size > 1 ? `${someOf(symbols)}: ${text}` : text)));
}

/** The account's own bars, and the first and last of them. */
export function describeSpan(portfolio: Portfolio): string {
  const { rows, start, end } = portfolio.stats().at(0)!;
  if (rows === 0) return "no bars";
  const index = timeIndex(portfolio.index, { zone: zoneOf(portfolio) });
  const [first, last] = [start, end].map((time) => index.format(index.rowAtOrAfter(time)));
  return `${counted(rows, "bar")}, ${first} to ${last}`;
}
