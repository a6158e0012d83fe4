import type { Prices } from "@quantvine/core";
import { optionsOf } from "../options/lists.js";
import type { HoldingOptions } from "../options/types.js";

/**
 * What holding shares with the backtest that it is set beside: every cost, and the account that pays them. It does not
 * borrow. Nor has it deposits or limits to its size, which would leave it partly in cash, and so easy to beat. The
 * market's volume only delays its purchase.
 */
const SHARED: readonly string[] = [
  "volumeLimit",
  ...optionsOf("cost", "fee", "payment", "rate"),
  ...optionsOf("account", "basis", "means", "payment", "rate", "measure"),
];

/** The options of buying and holding what a backtest trades, in equal parts on one account, at its costs. */
export function holdingOptionsOf(options: { data: Prices }): HoldingOptions {
  const shared = Object.entries(options).filter(([name]) => SHARED.includes(name));
  const { cols } = options.data.close;
  const split = cols > 1 ? ({ cashSharing: true, size: 1 / cols, sizeType: "percentOfEquity" } as const) : {};
  return { data: options.data, ...Object.fromEntries(shared), ...split };
}
