// The meta-model trades one account, so costs, limits and fills are that account's and not each base's.
import { InputError } from "@quantvine/core";
import { checkChoice, checkOptions } from "@quantvine/core/internal";
import { optionsOf } from "@quantvine/portfolio/internal";
import type { Params, TradingOptions } from "@quantvine/research";
import { TRADING_OPTIONS } from "@quantvine/research/internal";

/** What the account pays or is held to. A base's paper account is free of these. */
const CHARGES: readonly string[] = optionsOf("cost");
/** What a base's positions depend on, and the account needs to hold them. */
const MEANS: readonly string[] = optionsOf("account", "margin", "means");
/** What both have, and need not agree on. */
const TERMS = optionsOf("account", "basis", "rate", "detail", "timing", "measure", "rival");
const OUTSIDE_CASH = optionsOf("account", "deposit", "payment");
/** These have no meaning for an account that follows others. */
const REFUSED: readonly string[] = [...OUTSIDE_CASH, ...optionsOf("account", "grouping")];
const INHERITED = [...MEANS, ...optionsOf("account", "basis", "detail")];

const ACCOUNT_OPTIONS = [...CHARGES, ...MEANS, ...TERMS];
const FREE_OF_CHARGES = {
  ...Object.fromEntries(CHARGES.map((name) => [name, undefined])),
  // The settings could give these a default.
  fees: 0,
  fixedFees: 0,
  slippage: 0,
};

const pick = (options: object, keep: (name: string) => boolean): Params =>
  Object.fromEntries(Object.entries(options).filter(([name, value]) => value !== undefined && keep(name)));

/** The caller's options, sorted into the account's and those that every base gets. */
export function sortOptions(portfolio: TradingOptions, place: string): { account: Params; shared: Params } {
  checkOptions(
    portfolio,
    TRADING_OPTIONS.filter((name) => !REFUSED.includes(name)),
    place,
    "portfolio",
  );
  if (portfolio.price !== undefined) checkFills(portfolio.price, place);
  return {
    account: pick(portfolio, (name) => ACCOUNT_OPTIONS.includes(name)),
    shared: pick(portfolio, (name) => !ACCOUNT_OPTIONS.includes(name)),
  };
}

/** Of the options that a sweep gives the meta-model's account, those that its rewards and its bases must know too. */
export const bearingOnChoice = (given: Params): TradingOptions =>
  pick(given, (name) => ACCOUNT_OPTIONS.includes(name) || name === "direction");

export function checkFills(price: unknown, place: string): void {
  const remedy = "The meta-model decides at a bar's close, and cannot fill before it.";
  checkChoice(price, ["nextOpen", "nextClose", "close"], { place, argument: "portfolio.price", remedy });
}

/**
 * A base's options for its paper account, which pays nothing and fills at the close of the bar that decided.
 * @throws {@link InputError} if it has costs or leverage of its own, which the account would silently lack.
 */
export function onPaper(own: Params, account: Params, name: string, place: string): Params {
  const sets = (option: string): boolean => own[option] !== undefined && own[option] !== 0;
  const lacking = [...CHARGES, ...MEANS].find((option) => sets(option) && account[option] === undefined);
  if (lacking !== undefined) {
    throw new InputError({
      code: "missing-option",
      place,
      argument: `portfolio.${lacking}`,
      value: undefined,
      expected: `given, as the base "${name}" sets it`,
      remedy: "All bases are traded on one account, so its value counts for them all.",
    });
  }
  const cash = OUTSIDE_CASH.find(sets);
  if (cash !== undefined) {
    const problem = { code: "unknown-option", place, argument: `${cash} of the base "${name}"`, value: own[cash] };
    throw new InputError({ ...problem, expected: "left out", remedy: "Only positions can be followed." });
  }
  const price = typeof own.price === "string" && own.price !== "open" ? "close" : (own.price ?? "close");
  return { ...own, ...FREE_OF_CHARGES, price };
}

/** What a paper account takes from the real one, where the base says nothing. */
export const inherited = (account: Params): Params => pick(account, (name) => INHERITED.includes(name));
