import type { SweepContext } from "./context.js";

/** A subject's first traded bar under each `tradeFrom` that the caller gives or sweeps. One that a strategy sets is not known. */
export function firstBarsOf({ backtester, grid }: SweepContext, position: number): number[] {
  const isSwept = grid.names.includes("tradeFrom") && !("tradeFrom" in (backtester.strategy.params ?? {}));
  if (!isSwept) return [backtester.options.tradeFrom === undefined ? 0 : backtester.prepare(position).firstBar()];
  const subject = backtester.prepare(position);
  return Array.from(grid.values[grid.names.indexOf("tradeFrom")]!, (tradeFrom) => subject.firstBar({ tradeFrom }));
}
