import { InputError } from "@quantvine/core";
import { checkBoolean, checkChoice, checkFunction, checkNumber, checkOptions } from "@quantvine/core/internal";
import { DELTA_FORMATS } from "@quantvine/signals/internal";
import { adviseOnOption } from "./foreign-options.js";
import { portfolioSettings, TIMINGS, type PortfolioSettings } from "./settings.js";
import type { OrderFunctionOptions, SignalOptions } from "./types.js";

/** Every option of every entry point. */
export type AnyOptions = SignalOptions & Partial<OrderFunctionOptions>;

/** Where a run's orders come from. */
export type Source = "signals" | "orders" | "function";

export const SIZE_TYPES = [
  "amount",
  "value",
  "percent",
  "percentOfEquity",
  "targetAmount",
  "targetValue",
  "targetPercent",
  "risk",
] as const;
export const DIRECTIONS = ["longOnly", "shortOnly", "both"] as const;
const CONFLICTS = ["ignore", "entry", "exit", "adjacent", "opposite"] as const;
const BOOLEAN = [false, true] as const;

/** The options that take one of a few values for the whole run. */
const CHOICES = {
  conventions: ["quantvine", "vectorbt"],
  cashSharing: BOOLEAN,
  allowLookAhead: BOOLEAN,
  margin: BOOLEAN,
  deltaFormat: DELTA_FORMATS,
  stopEntryPrice: ["fillPrice", "price", "close"],
  stopOnEntryBar: BOOLEAN,
  stopSlippage: BOOLEAN,
  uponStopUpdate: ["override", "keep", "average"],
  callSeq: ["auto", "default", "reversed"],
  accumulate: [false, true, "addOnly", "removeOnly"],
  uponLongConflict: CONFLICTS,
  uponShortConflict: CONFLICTS,
  uponDirConflict: ["ignore", "long", "short", "adjacent", "opposite"],
  uponOppositeEntry: ["ignore", "close", "closeReduce", "reverse", "reverseReduce"],
  uponStop: ["keepSignals", "dropSignals"],
  cancelOn: ["reversal", "signalEnd", "never"],
} as const;

export type Modes = { -readonly [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

/** One literal, where a spread would give the loop objects of several layouts. */
const defaultModes = (vectorbt: boolean): Modes => ({
  conventions: vectorbt ? "vectorbt" : "quantvine",
  cashSharing: false,
  allowLookAhead: false,
  margin: !vectorbt,
  deltaFormat: "fraction",
  stopEntryPrice: vectorbt ? "close" : "fillPrice",
  stopOnEntryBar: !vectorbt,
  stopSlippage: !vectorbt,
  uponStopUpdate: "override",
  callSeq: vectorbt ? "default" : "auto",
  accumulate: false,
  uponLongConflict: "ignore",
  uponShortConflict: "ignore",
  uponDirConflict: "ignore",
  uponOppositeEntry: "reverseReduce",
  uponStop: vectorbt ? "dropSignals" : "keepSignals",
  cancelOn: "reversal",
});

export const COST_OPERANDS = [
  "fees",
  "fixedFees",
  "slippage",
  "minSize",
  "maxSize",
  "sizeGranularity",
  "allowPartial",
  "multiplier",
  "leverage",
  "maintenanceMargin",
] as const;
export const FLOW_OPERANDS = [
  "cashDeposits",
  "cashEarnings",
  "cashDividends",
  "fundingRate",
  "interestRate",
  "borrowRate",
] as const;
export const RESTING_OPERANDS = ["limitDelta", "limitPrice", "triggerDelta", "triggerPrice"] as const;
export const SIGNAL_OPERANDS = ["entries", "exits", "shortEntries", "shortExits"] as const;
const CALLBACKS = ["state", "adjust", "afterOrder", "afterBar", "signal", "orderFunction"];

const COMMON = [
  "data",
  "close",
  "open",
  "high",
  "low",
  "index",
  "frequency",
  "periodsPerYear",
  "yearLength",
  "riskFreeRate",
  "benchmark",
  "groupBy",
  "cashSharing",
  "initCash",
  "conventions",
  "allowLookAhead",
  "continueFrom",
  "price",
  "margin",
  "direction",
  ...COST_OPERANDS,
  ...FLOW_OPERANDS,
  "slStop",
  "tslStop",
  "tslThreshold",
  "tpStop",
  "tdStop",
  "dtStop",
  "deltaFormat",
  "stopEntryPrice",
  "stopOnEntryBar",
  "stopSlippage",
  "uponStopUpdate",
  "state",
  "adjust",
  "afterOrder",
  "afterBar",
];
export const HOLDING_OPTIONS = [...COMMON, "size", "sizeType", "callSeq"];
const ORDERS = [...HOLDING_OPTIONS, ...RESTING_OPERANDS, "expiry"];

/** The options that each entry point takes. */
export const OPTION_NAMES: Readonly<Record<Source, readonly string[]>> = {
  signals: [
    ...SIGNAL_OPERANDS,
    ...ORDERS,
    "accumulate",
    "uponLongConflict",
    "uponShortConflict",
    "uponDirConflict",
    "uponOppositeEntry",
    "uponStop",
    "cancelOn",
    "signal",
  ],
  orders: ORDERS,
  function: ["orderFunction", ...COMMON],
};

/** The options that the settings or the conventions can supply, with those filled in. */
export type Defaulted = Required<
  Pick<AnyOptions, "initCash" | "fees" | "fixedFees" | "slippage" | "riskFreeRate" | "price">
> &
  Pick<AnyOptions, "periodsPerYear" | "yearLength" | "frequency">;

export interface Settled {
  readonly modes: Modes;
  readonly defaulted: Defaulted;
}

export function refuseBoth(options: AnyOptions, names: readonly (keyof AnyOptions)[], place: string): void {
  const [first, second] = names.filter((name) => options[name] !== undefined);
  if (second === undefined) return;
  throw new InputError({
    code: "conflicting-options",
    place,
    argument: second,
    value: options[second],
    expected: `left out when ${first} is given`,
  });
}

function priceOf({ price, conventions }: AnyOptions, saved: PortfolioSettings): Defaulted["price"] {
  return price ?? saved.price ?? ((conventions ?? saved.conventions) === "vectorbt" ? "close" : "nextOpen");
}

/** Whether a run with these options fills its orders on the bar after their decision. */
export function fillsLater(options: AnyOptions): boolean {
  const price = priceOf(options, portfolioSettings.get());
  return price === "nextOpen" || price === "nextClose";
}

/** Checks the options' names and simple values, and fills in the settings' and then the conventions' defaults. */
export function settle(given: AnyOptions, source: Source, place: string): Settled {
  checkOptions(given, OPTION_NAMES[source], place, "options", adviseOnOption);
  if (given.yearLength !== undefined) refuseBoth(given, ["periodsPerYear", "yearLength"], place);
  if (given.close !== undefined) refuseBoth(given, ["data", "close"], place);
  const saved = portfolioSettings.get();
  const vectorbt = (given.conventions ?? saved.conventions) === "vectorbt";
  const modes = defaultModes(vectorbt);
  const levered = given.leverage !== undefined || given.maintenanceMargin !== undefined;
  if (levered) modes.margin = true;

  for (const name in given) {
    const value: unknown = given[name as keyof AnyOptions];
    if (value === undefined) continue;
    const site = { place, argument: name };
    if (name in CHOICES) {
      const choices: readonly unknown[] = CHOICES[name as keyof Modes];
      if (choices === BOOLEAN) checkBoolean(value, site);
      else checkChoice(value, choices, site);
      (modes as Record<string, unknown>)[name] = value;
    } else if (CALLBACKS.includes(name)) checkFunction(value, site);
    else if (value === null)
      throw new InputError({ ...site, code: "wrong-type", value, expected: "given a value, or left out" });
  }
  if (levered && !modes.margin) refuseBoth(given, ["margin", "leverage", "maintenanceMargin"], place);
  if (source === "function") checkFunction(given.orderFunction, { place, argument: "orderFunction" });

  const ownYear = given.periodsPerYear !== undefined || given.yearLength !== undefined;
  const defaulted = {
    frequency: given.frequency,
    initCash: given.initCash ?? saved.initCash,
    fees: given.fees ?? saved.fees,
    fixedFees: given.fixedFees ?? saved.fixedFees,
    slippage: given.slippage ?? saved.slippage,
    riskFreeRate: given.riskFreeRate ?? saved.riskFreeRate,
    price: priceOf(given, saved),
    periodsPerYear: ownYear ? given.periodsPerYear : saved.periodsPerYear,
    yearLength: ownYear ? given.yearLength : (saved.yearLength ?? (vectorbt ? "365 days" : undefined)),
  };
  checkNumber(defaulted.riskFreeRate, {
    place,
    argument: "riskFreeRate",
    above: -1,
    below: 1,
    remedy: "It is an annual fraction: 0.03 is 3%.",
  });
  if (typeof defaulted.price === "string") checkChoice(defaulted.price, TIMINGS, { place, argument: "price" });
  return { modes, defaulted };
}
