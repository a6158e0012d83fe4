import { defineSettings } from "@quantvine/core";
import { checkChoice, checkNumber, parseDuration } from "@quantvine/core/internal";
import { OPTIONS, TIMINGS } from "./table.js";
import type { FillTiming } from "./types.js";

/** The `portfolio` section of the settings: defaults for the options of the same names. */
export interface PortfolioSettings {
  /** Whose defaults apply. Default: `"quantvine"`. */
  conventions: "quantvine" | "vectorbt";
  /** Cash at the start, for each account. Default: 100. */
  initCash: number;
  /** A fraction of each order's value. Default: 0. */
  fees: number;
  /** Cash for each order. Default: 0. */
  fixedFees: number;
  /** The fraction by which each fill is worse than its price. Default: 0. */
  slippage: number;
  /** The annual rate that Sharpe, Sortino and alpha are measured above. Default: 0. */
  riskFreeRate: number;
  /** When orders fill. Default: as the conventions say. */
  price: FillTiming | undefined;
  /** Rows in a year, for annual figures. Default: from the timestamps. */
  periodsPerYear: number | undefined;
  /** The same as a length of time, such as `"252 days"`. */
  yearLength: string | undefined;
}

declare module "@quantvine/core" {
  interface Settings {
    /** The defaults of the simulator. */
    portfolio: PortfolioSettings;
  }
}

export const portfolioSettings = defineSettings({
  name: "portfolio",
  defaults: {
    conventions: OPTIONS.conventions.default,
    initCash: OPTIONS.initCash.default,
    fees: OPTIONS.fees.default,
    fixedFees: OPTIONS.fixedFees.default,
    slippage: OPTIONS.slippage.default,
    riskFreeRate: OPTIONS.riskFreeRate.default,
    price: undefined,
    periodsPerYear: undefined,
    yearLength: undefined,
  },
  check(values, site) {
    checkChoice(values.conventions, OPTIONS.conventions.choices, site("conventions"));
    for (const key of ["initCash", "fixedFees"] as const) checkNumber(values[key], { ...site(key), min: 0 });
    for (const key of ["fees", "riskFreeRate"] as const)
      checkNumber(values[key], { ...site(key), above: -1, below: 1 });
    checkNumber(values.slippage, { ...site("slippage"), min: 0, below: 1 });
    if (values.price !== undefined) checkChoice(values.price, TIMINGS, site("price"));
    if (values.periodsPerYear !== undefined)
      checkNumber(values.periodsPerYear, { ...site("periodsPerYear"), above: 0 });
    if (values.yearLength !== undefined) parseDuration(values.yearLength, site("yearLength"));
  },
});
