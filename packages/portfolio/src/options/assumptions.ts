// What a run's options amount to, for its portfolio to report.
import { formatNumber, isPerColumn, isPlainObject, shortPercent } from "@quantvine/core/internal";
import { commonOf, type Assumptions } from "../book/assumptions.js";
import type { Market } from "../book/market.js";
import type { Defaulted } from "./defaults.js";
import type { Modes } from "./lists.js";
import type { Terms } from "./terms.js";
import type { AnyOptions } from "./table.js";

const STOP_TITLES = {
  slStop: "stop loss",
  tslStop: "trailing stop",
  tpStop: "take profit",
  tdStop: "time stop",
  dtStop: "deadline",
} as const;

function showStop(name: keyof typeof STOP_TITLES, stop: unknown, format: unknown): string | undefined {
  if (stop === undefined || Number.isNaN(stop)) return undefined;
  if (isPlainObject(stop) && (stop.value ?? stop.at) !== undefined)
    return showStop(name, stop.value ?? stop.at, stop.format ?? format);
  if (typeof stop === "string") return stop;
  if (typeof stop !== "number" || name === "dtStop") return isPlainObject(stop) && stop.ladder ? "in steps" : "varies";
  if (name === "tdStop") return `${stop} bar${stop === 1 ? "" : "s"}`;
  return format === "fraction" ? shortPercent(stop) : `${format === "price" ? "at" : "of"} ${formatNumber(stop)}`;
}

function showStops(options: AnyOptions, { deltaFormat }: Modes): string {
  let text = "";
  for (const name of Object.keys(STOP_TITLES) as (keyof typeof STOP_TITLES)[]) {
    const shown = showStop(name, options[name], deltaFormat);
    if (shown !== undefined) text += `${text && ", "}${STOP_TITLES[name]} ${shown}`;
  }
  const callback = options.signal ?? options.orderFunction ?? options.adjust ?? options.afterOrder;
  return text || (callback ? "any that callbacks set" : "none");
}

const COMMISSION_TERMS = [
  ["feePerUnit", formatNumber, "# a unit"],
  ["minFee", formatNumber, "at least # an order"],
  ["maxFeeRate", shortPercent, "at most # of its value"],
  ["makerFees", shortPercent, "# of the value of one that rested"],
] as const;

function showCommission(options: AnyOptions): string {
  let text = "";
  for (const [name, format, words] of COMMISSION_TERMS) {
    const value = options[name];
    if (value === undefined || Number.isNaN(value) || (value === 0 && format === formatNumber)) continue;
    text += `${text && ", "}${words.replace("#", typeof value === "number" ? format(value) : "a varying amount")}`;
  }
  return text || "none";
}

const constantOf = (option: unknown): number | "varies" => (typeof option === "number" ? option : "varies");

/** A constant 0 pays nothing. A series may, if not on these rows then on those that they were cut from. */
const mayPay = (option: unknown): boolean => (isPerColumn(option) ? option.values.some(mayPay) : Boolean(option));

export function assumptionsOf(
  options: AnyOptions,
  { price, fees, fixedFees, slippage }: Defaulted,
  modes: Modes,
  markets: readonly Market[],
  terms: readonly Terms[],
): Required<Assumptions> {
  return {
    conventions: modes.conventions,
    fills: typeof price !== "string" ? "prices" : price === "nextOpen" && !markets[0]?.open ? "nextClose" : price,
    fees: constantOf(fees),
    fixedFees: constantOf(fixedFees),
    commission: showCommission(options),
    slippage: constantOf(slippage),
    direction: commonOf(terms.map(({ direction }) => direction)) ?? "unknown",
    leverage: constantOf(options.leverage ?? 1),
    stops: showStops(options, modes),
    adjustment: commonOf(markets.map(({ basis }) => basis?.adjustment ?? "unknown")) ?? "unknown",
    cashDividends: mayPay(options.cashDividends),
  };
}
