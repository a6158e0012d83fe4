// What a stress test is given, checked for whatever would tie a generated market to the real one.
import { InputError, type Prices, type Warning } from "@quantvine/core";
import {
  checkChoice,
  checkOptions,
  formatNumber,
  isArray,
  isPlainObject,
  isTable,
  PRICE_FIELDS,
} from "@quantvine/core/internal";
import type { Params, Strategy } from "@quantvine/research";
import { blockBootstrap, BOOTSTRAP_OPTIONS, type BlockBootstrapOptions } from "../models/bootstrap.js";
import { FIT_OPTIONS, fitHistory, type FitCopulaGarchOptions } from "../models/fit.js";
import { checkAssets, readHistory } from "../models/history.js";
import { isMarketModel, type MarketModel } from "../models/model.js";

/** The fields that can be generated. The real market is cut down to them too, so that like is compared with like. */
export function barsOnly(prices: Prices): Prices {
  return Object.fromEntries(
    PRICE_FIELDS.flatMap((field) => (prices[field] ? [[field, prices[field]]] : [])),
  ) as unknown as Prices;
}

/** One value for each parameter, as the lists of a grid. */
export function toLists(params: Params, { params: defaults = {} }: Strategy, place: string): Params {
  if (!isPlainObject(params)) checkOptions(params, Object.keys(defaults), place, "params");
  const given = Object.entries(params).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!isArray(value) || isArray(defaults[name])) continue;
    const remedy = "A stress test runs one combination. Choose it with sweep, or test each with the same seed.";
    throw new InputError({
      code: "wrong-type",
      place,
      argument: `params.${name}`,
      value,
      expected: "one value",
      remedy,
    });
  }
  return Object.fromEntries(given.map(([name, value]) => [name, [value]]));
}

const runsAlongTime = (option: unknown): boolean =>
  Array.isArray(option) && option.some(isPlainObject)
    ? option.some(runsAlongTime)
    : isTable(option) || isArray(option) || (isPlainObject(option) && Object.values(option).some(runsAlongTime));

const FREE_OF_PRICES = ["groupBy", "riskFreeRate"];

/** Refuses real prices among the options, and warns of other series, which stay as they are in every market. */
export function seriesWarnings(options: object, place: string): Warning[] {
  const series = Object.entries(options).filter(
    ([name, option]) => !FREE_OF_PRICES.includes(name) && runsAlongTime(option),
  );
  return series.map(([name, value]) => {
    const remedy = "Return it from the strategy's signals, so that it is worked out on each market.";
    if (!/price$/i.test(name))
      return {
        code: "real-series",
        message: `${name} holds a series of the real history, which every generated market gets unchanged. If it depends on prices: ${remedy}`,
      };
    const problem = { code: "real-series", place, argument: name, value: value as unknown };
    throw new InputError({ ...problem, expected: "free of the real history's prices", remedy });
  });
}

const OF_REAL_BARS = {
  detail: "A generated market has no finer bars. Test without them, or pass the finer bars as the data.",
  splitRatio: "A generated market has no splits. Pass adjusted prices, as from data.adjust().",
};

/** Refuses the options that describe the real bars, whether the caller or the strategy sets them. */
export function refuseRealBars(options: Params, place: string): void {
  for (const [argument, remedy] of Object.entries(OF_REAL_BARS)) {
    const value = options[argument];
    if (value !== undefined)
      throw new InputError({ code: "real-series", place, argument, value, expected: "left out", remedy });
  }
}

/** The caller's model, if it suits the prices; or one that is fitted to them, by default with the year that the backtest was given. */
export async function toGenerator(
  generator: unknown,
  options: (FitCopulaGarchOptions & BlockBootstrapOptions) | undefined,
  { prices, periodsPerYear, signal }: { prices: Prices; periodsPerYear: number; signal: AbortSignal | undefined },
  place: string,
): Promise<MarketModel> {
  if (!isMarketModel(generator)) {
    checkChoice(generator, ["copulaGarch", "bootstrap"], {
      place,
      argument: "generator",
      remedy: "Or pass a model that you fitted.",
    });
    checkOptions(options ?? {}, generator === "bootstrap" ? BOOTSTRAP_OPTIONS : FIT_OPTIONS, place, "generatorOptions");
    const year = options?.periodsPerYear ?? (periodsPerYear || undefined);
    if (generator === "bootstrap") return blockBootstrap(prices, { ...options, periodsPerYear: year });
    const history = readHistory(prices, year, place);
    return fitHistory(history, history.index.length, { signal, ...options }, place);
  }
  const history = readHistory(prices, undefined, place);
  checkAssets(history, place);
  const refuse = (argument: string, value: unknown, expected: string, got?: string): InputError =>
    new InputError({ code: "conflicting-options", place, argument, value, expected, got });
  if (options !== undefined) throw refuse("generatorOptions", options, "left out for a model that is already fitted");
  if (history.names.some((name) => !generator.names.includes(name)))
    throw refuse(
      "generator",
      generator,
      `a model of ${history.names.join(", ")}`,
      `one of ${generator.names.join(", ")}`,
    );
  const [own, real] = [generator.periodsPerYear, history.periodsPerYear];
  if (Math.abs(Math.log(own / real)) > 0.5)
    throw refuse(
      "generator",
      generator,
      `of the data's ${formatNumber(real)} bars a year`,
      `one of ${formatNumber(own)}`,
    );
  return generator;
}
