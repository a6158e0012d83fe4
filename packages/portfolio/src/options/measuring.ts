// What each account of a run is measured from, and against.
import type { Book } from "../book/book.js";
import { resultsOf } from "../portfolio.js";
import type { Inputs } from "./inputs.js";
import type { Plan } from "./plan.js";
import { isWideRate, meanRates, readRates } from "./risk-free.js";
import type { AnyOptions } from "./table.js";
import { startOfRun } from "./trade-from.js";

type Extent = Pick<Plan, "index" | "markets" | "accounts">;

/** Each account's rates on all its rows, those of an earlier run included; undefined while one number will do. */
function ratesOf(
  { riskFreeRate, continueFrom }: AnyOptions,
  { index, markets, accounts }: Extent,
  inputs: Inputs,
  starts: readonly number[],
): (Float64Array | undefined)[] {
  const { firstRow, shape } = inputs;
  const read = new Map<string, Float64Array>();
  const earlierRate = continueFrom ? resultsOf(continueFrom).riskFreeRate : NaN;
  return accounts.map(({ cols, earlier }, position) => {
    const past = earlier?.riskFreeRates;
    if (!past && !inputs.has("riskFreeRate")) return undefined;
    const before = past?.at(-1) ?? earlierRate;
    const start = starts[position]!;
    const ofColumn = (col: number): Float64Array => {
      // The first bar has no return to speak of, so its rate may be missing.
      const bar = markets[col]!.close.findIndex((price, row) => row >= start && !Number.isNaN(price));
      const key = `${isWideRate(riskFreeRate) ? col : 0} ${bar} ${before}`;
      if (!read.has(key)) read.set(key, readRates(shape, col, bar < 0 ? -1 : bar + 1 - firstRow, before));
      return read.get(key)!;
    };
    const own = inputs.has("riskFreeRate") ? cols.map(ofColumn) : undefined;
    const fresh = own && (isWideRate(riskFreeRate) ? meanRates(own) : own[0]!);
    if (!earlier) return fresh;
    const rates = new Float64Array(index.length).fill(earlierRate, 0, firstRow);
    if (past) rates.set(past);
    if (!fresh) return rates.fill((riskFreeRate as number | undefined) ?? before, firstRow);
    rates.set(fresh, firstRow);
    return rates;
  });
}

/** The accounts, each with the row that it starts on and its risk-free rates, where a run has such. */
export function withMeasuring(options: AnyOptions, extent: Extent, inputs: Inputs): Plan["accounts"] {
  const { index, accounts } = extent;
  const { tradeFrom, continueFrom } = options;
  if (tradeFrom === undefined && continueFrom === undefined && !inputs.has("riskFreeRate")) return accounts;
  const starts = accounts.map(({ earlier }) => startOfRun(tradeFrom, index, earlier, inputs.firstRow, inputs.place));
  const rates = ratesOf(options, extent, inputs, starts);
  return accounts.map((account, position) => {
    const measuring: Pick<Book, "startRow" | "riskFreeRates"> = {
      startRow: starts[position] || undefined,
      riskFreeRates: rates[position],
    };
    return (measuring.startRow ?? measuring.riskFreeRates) ? { ...account, measuring } : account;
  });
}
