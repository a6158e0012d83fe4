import { InputError } from "@quantvine/core";
import { checkOptions, checkRoom, formatBytes, Grid } from "@quantvine/core/internal";
import { failure, showParams } from "../backtest/failure.js";
import { TRADING_OPTIONS } from "../backtest/instruct.js";
import { researchSettings } from "../settings.js";
import type { Params, Strategy, TradingOptions } from "../strategies/strategy.js";

/** The grid of a sweep: the caller's lists, and then each of the strategy's other parameters at its default. */
export function gridOf(strategy: Strategy, lists: Params | undefined, options: TradingOptions, place: string): Grid {
  const defaults = strategy.params ?? {};
  const given = Object.fromEntries(
    Object.entries(lists ?? strategy.grid ?? {}).filter(([, list]) => list !== undefined),
  );
  checkOptions(lists ?? {}, [...Object.keys(defaults), ...TRADING_OPTIONS], place, "params");
  const twice = Object.keys(given).find((name) => !(name in defaults) && (options as Params)[name] !== undefined);
  if (twice)
    throw new InputError({
      code: "conflicting-options",
      place,
      argument: `portfolio.${twice}`,
      value: (options as Params)[twice],
      expected: "left out, as params sweeps it",
    });
  const unswept = Object.entries(defaults).filter(([name]) => !(name in given));
  return new Grid({ ...given, ...Object.fromEntries(unswept.map(([name, value]) => [name, [value]])) }, place);
}

/** Refuses a sweep that could not be held, before any of it is run. */
export function checkSize(runs: number, fields: number, place: string): void {
  const { maxRuns } = researchSettings.get();
  const remedy = "Use fewer values, or sample them with the search option.";
  const argument = `the results of ${runs.toLocaleString("en-US")} backtests`;
  if (runs <= maxRuns) return checkRoom({ arrays: 8 * runs * fields }, { place, argument, remedy });
  throw new InputError({
    code: "too-large",
    place,
    argument: "the number of backtests",
    value: runs,
    expected: `at most ${maxRuns.toLocaleString("en-US")}`,
    got: `${runs.toLocaleString("en-US")}, whose results would take about ${formatBytes(8 * runs * fields)}`,
    remedy: `${remedy} Or raise the setting research.maxRuns.`,
  });
}

/** The names that have more than one value. */
export function sweptNames({ names, values }: Grid): string[] {
  return names.filter((_, axis) => values[axis]!.length > 1);
}

/** Which of a grid's combinations may be run: those that both the strategy's `where` and the caller's let through. */
export class Constraints {
  constructor(
    readonly strategy: Strategy,
    readonly grid: Grid,
    readonly where: ((values: Params) => unknown) | undefined,
    readonly place: string,
  ) {}

  accepts(combination: number): boolean {
    const { strategy, where } = this;
    if (!strategy.where && !where) return true;
    const values = this.grid.at(combination);
    try {
      if (strategy.where && !strategy.where(values)) return false;
    } catch (error) {
      throw failure(strategy, "in where", values, error);
    }
    const accepted = where ? where(values) : true;
    if (typeof accepted === "boolean") return accepted;
    const argument = `what where returns for ${showParams(values)}`;
    throw new InputError({
      code: "wrong-type",
      place: this.place,
      argument,
      value: accepted,
      expected: "true or false",
    });
  }

  /** The numbers of all the combinations that are accepted. */
  all(): Float64Array {
    const { strategy, grid, where, place } = this;
    const kept = new Float64Array(grid.size);
    let count = 0;
    for (let combination = 0; combination < grid.size; combination++)
      if (this.accepts(combination)) kept[count++] = combination;
    if (count > 0) return count === kept.length ? kept : kept.slice(0, count);
    const conditions = [strategy.where, where]
      .filter(Boolean)
      .map((test) => String(test).replace(/\s+/g, " ").slice(0, 160));
    throw new InputError({
      code: "empty-grid",
      place,
      argument: "params",
      value: grid.size,
      expected: `a grid with at least one combination that "${strategy.name}" accepts`,
      got: `${grid.size}, all of which ${where ? "where" : "its where"} rejects`,
      remedy: `The condition is: ${conditions.join("; and ")}`,
    });
  }
}
