import type { HoldingOptions } from "@quantvine/portfolio";
import type { Instructions } from "./instruct.js";

/** The options of a backtest that also apply to holding. */
const HOLDING_COSTS = [
  "conventions",
  "initCash",
  "fees",
  "fixedFees",
  "slippage",
  "multiplier",
  "cashDividends",
  "frequency",
  "periodsPerYear",
  "yearLength",
  "riskFreeRate",
];

/** Buying and holding a backtest's symbol, or its universe in equal parts, at its costs. */
export function holdingOptions({ options }: Instructions): HoldingOptions {
  const costs = Object.entries(options).filter(([name]) => HOLDING_COSTS.includes(name));
  const { cols } = options.data.close;
  const split = cols > 1 ? ({ cashSharing: true, size: 1 / cols, sizeType: "percentOfEquity" } as const) : {};
  return { data: options.data, ...Object.fromEntries(costs), ...split };
}
