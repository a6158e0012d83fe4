import { formatNumber, isPlainObject } from "@quantvine/core/internal";
import type { AnyOptions, Defaulted, Modes } from "../options/defaults.js";
import type { Market } from "../options/market.js";
import type { Terms } from "../options/terms.js";

/** The terms that a run was simulated on. One that was not the same for all rows and columns is `"varies"`. */
export interface Assumptions {
  /** Whose defaults applied. */
  readonly conventions: string;
  /** When orders filled: `"nextOpen"`, `"close"` and so on, or `"prices"` for an array. */
  readonly fills: string;
  /** A fraction of each order's value. */
  readonly fees: number | "varies";
  /** Cash for each order. */
  readonly fixedFees: number | "varies";
  /** A fraction of each price. */
  readonly slippage: number | "varies";
  /** The sides that could be held: `"longOnly"`, `"shortOnly"` or `"both"`; `"unknown"` in a file that does not say. */
  readonly direction: string;
  /** The most that positions could be worth, as a multiple of the account's value. */
  readonly leverage: number | "varies" | "unknown";
  /** The stops in words, such as `"stop loss 5%, time stop 10 bars"`, or `"none"`. */
  readonly stops: string;
  /** What the prices were adjusted for, as `Data.adjustment` gives it; `"unknown"` for bare arrays. */
  readonly adjustment: string;
  /** Whether `cashDividends` was given, so that the prices need not allow for dividends. */
  readonly cashDividends: boolean;
}

/** What stands for the terms that a saved portfolio does not record. */
export const UNRECORDED = {
  direction: "unknown",
  leverage: "unknown",
  stops: "unknown",
  adjustment: "unknown",
  cashDividends: false,
} as const;

/** A fraction as a percentage, with no more digits than it has. */
export const showShare = (share: number): string => `${Number((100 * share).toPrecision(10))}%`;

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
  return format === "fraction" ? showShare(stop) : `${format === "price" ? "at" : "of"} ${formatNumber(stop)}`;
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

const constantOf = (option: unknown): number | "varies" => (typeof option === "number" ? option : "varies");
const commonOf = <T>(values: readonly T[]): T | "varies" =>
  values.every((value) => value === values[0]) ? values[0]! : "varies";

export function assumptionsOf(
  options: AnyOptions,
  { price, fees, fixedFees, slippage }: Defaulted,
  modes: Modes,
  markets: readonly Market[],
  terms: readonly Terms[],
): Assumptions {
  return {
    conventions: modes.conventions,
    fills: typeof price !== "string" ? "prices" : price === "nextOpen" && !markets[0]?.open ? "nextClose" : price,
    fees: constantOf(fees),
    fixedFees: constantOf(fixedFees),
    slippage: constantOf(slippage),
    direction: commonOf(terms.map(({ direction }) => direction)) ?? "unknown",
    leverage: constantOf(options.leverage ?? 1),
    stops: showStops(options, modes),
    adjustment: commonOf(markets.map(({ basis }) => basis?.adjustment ?? "unknown")) ?? "unknown",
    cashDividends: options.cashDividends !== undefined,
  };
}

/** What several runs agree on. */
export function commonAssumptions(all: readonly Assumptions[]): Assumptions {
  const names = Object.keys(all[0]!) as (keyof Assumptions)[];
  const common = Object.fromEntries(names.map((name) => [name, commonOf(all.map((own) => own[name]))]));
  return { ...common, cashDividends: all.every(({ cashDividends }) => cashDividends) } as Assumptions;
}
