import { QuantvineError } from "@quantvine/core";
import { checkInteger, checkOptions, spread } from "@quantvine/core/internal";
import { rowsWithBars } from "../backtest/calendar.js";
import { showParams } from "../backtest/failure.js";
import type { Params } from "../strategies/strategy.js";
import { makeContext, type SweepContext } from "../sweep/context.js";
import type { LookAheadOptions } from "./find-look-ahead.js";
import { Probe } from "./probe.js";
import { makeReport, type Leak, type LookAheadReport } from "./report.js";

const place = "findLookAhead";
/** By default, the cuts of all the backtests hold about this many bars. */
const BARS = 5e6;

function combinationsOf({ backtester, grid, combinations }: SweepContext, listed: boolean): Params[] {
  if (listed) return Array.from(combinations, (combination) => grid.at(combination));
  const defaults = { ...backtester.strategy.params };
  const others = spread(combinations, 4).map((combination) => grid.at(combination));
  const isDefault = (values: Params): boolean => grid.names.every((name) => Object.is(values[name], defaults[name]));
  return [defaults, ...others.filter((values) => !isDefault(values))];
}

export async function check(options: LookAheadOptions): Promise<LookAheadReport> {
  checkOptions(options, ["strategy", "data", "params", "portfolio", "cuts"], place);
  const context = await makeContext(options, ["totalReturn"], place);
  const { backtester } = context;
  const { subjects, strategy } = backtester;
  const { index, cols } = backtester.prices.close;
  const rows = rowsWithBars(backtester.prices)?.length ?? index.length;
  const combinations = combinationsOf(context, options.params !== undefined);
  const { cuts = Math.min(500, Math.max(24, Math.round(BARS / (rows * cols * combinations.length)))) } = options;
  checkInteger(cuts, { place, argument: "cuts", min: 1 });

  const counts = { backtests: 0, cuts: 0, traded: false };
  const report = (first?: Leak): LookAheadReport =>
    makeReport({ leaks: first !== undefined, first, strategy: strategy.name, ...counts }, index);
  for (const [subject, symbol] of subjects.entries()) {
    for (const params of combinations) {
      const probe = new Probe(strategy, backtester.prepare(subject), params);
      probe.search(cuts);
      if (probe.cuts === 0) {
        const given = showParams(params);
        const message = `${place}: the strategy "${strategy.name}"${given && ` with ${given}`} could not be run on any altered or shortened prices of ${symbol}, so it cannot be checked. Give it more rows, and let it take its data from its bars alone.`;
        throw new QuantvineError("cannot-check", message, { cause: probe.refusal });
      }
      counts.backtests++;
      counts.cuts += probe.cuts;
      counts.traded ||= probe.portfolio.orders.length > 0;
      if (!probe.first) continue;
      const { signal, column, cause } = probe.first;
      const [row, cutRow] = [probe.first.row, probe.first.cutRow].map((bar) => probe.subject.calendar.dataRow(bar)) as [
        number,
        number,
      ];
      return report({
        signal,
        row,
        time: index.dated ? index.times[row]! : NaN,
        symbol: column ?? symbol,
        params,
        cause,
        cutRow,
      });
    }
  }
  return report();
}
