import { InputError } from "@quantvine/core";
import { checkBoolean, checkChoice, checkFunction, checkNumber, checkOptions } from "@quantvine/core/internal";
import { adviseOnOption } from "./foreign-options.js";
import { defaultOf, MODE_NAMES, OPTION_NAMES, optionsOf, type Modes, type Source } from "./lists.js";
import { isRateSeries, RATE_LIMITS } from "./risk-free.js";
import { portfolioSettings, type PortfolioSettings } from "./settings.js";
import { BOOLEAN, OPTIONS, TIMINGS, type AnyOptions } from "./table.js";

/** Copies of these keep one layout, which the loop depends on for its speed. */
const [OWN_MODES, VECTORBT_MODES] = [false, true].map(
  (vectorbt) => Object.fromEntries(MODE_NAMES.map((name) => [name, defaultOf(name, vectorbt)])) as Modes,
) as [Modes, Modes];
const CALLBACKS: readonly string[] = optionsOf("callback");

/** The options that the settings or the conventions can supply, with those filled in. */
export type Defaulted = Required<Pick<AnyOptions, "initCash" | "fees" | "fixedFees" | "slippage" | "price">> & {
  riskFreeRate: number;
} & Pick<AnyOptions, "periodsPerYear" | "yearLength" | "frequency">;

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
  return (
    price ?? saved.price ?? OPTIONS.price[(conventions ?? saved.conventions) === "vectorbt" ? "vectorbt" : "default"]
  );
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
  const modes = { ...(vectorbt ? VECTORBT_MODES : OWN_MODES) };
  const levered =
    given.leverage !== undefined || given.maintenanceMargin !== undefined || given.marginPerUnit !== undefined;
  if (levered) modes.margin = true;

  for (const name in given) {
    const value: unknown = given[name as keyof AnyOptions];
    if (value === undefined) continue;
    const site = { place, argument: name };
    if (Object.hasOwn(modes, name)) {
      const choices: readonly unknown[] = OPTIONS[name as keyof Modes].choices;
      if (choices === BOOLEAN) checkBoolean(value, site);
      else checkChoice(value, choices, site);
      (modes as Record<string, unknown>)[name] = value;
    } else if (CALLBACKS.includes(name)) checkFunction(value, site);
    else if (value === null)
      throw new InputError({ ...site, code: "wrong-type", value, expected: "given a value, or left out" });
  }
  if (levered && !modes.margin) refuseBoth(given, ["margin", "leverage", "maintenanceMargin", "marginPerUnit"], place);
  if (source === "function") checkFunction(given.orderFunction, { place, argument: "orderFunction" });

  const ownYear = given.periodsPerYear !== undefined || given.yearLength !== undefined;
  const defaulted = {
    frequency: given.frequency,
    initCash: given.initCash ?? saved.initCash,
    fees: given.fees ?? saved.fees,
    fixedFees: given.fixedFees ?? saved.fixedFees,
    slippage: given.slippage ?? saved.slippage,
    riskFreeRate: isRateSeries(given.riskFreeRate) ? 0 : ((given.riskFreeRate as number) ?? saved.riskFreeRate),
    price: priceOf(given, saved),
    periodsPerYear: ownYear ? given.periodsPerYear : saved.periodsPerYear,
    yearLength: ownYear ? given.yearLength : (saved.yearLength ?? (vectorbt ? OPTIONS.yearLength.vectorbt : undefined)),
  };
  checkNumber(defaulted.riskFreeRate, { place, argument: "riskFreeRate", ...RATE_LIMITS });
  if (typeof defaulted.price === "string") checkChoice(defaulted.price, TIMINGS, { place, argument: "price" });
  return { modes, defaulted };
}
