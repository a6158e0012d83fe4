// One subject's test windows, traded in turn as one account.
import { mean } from "@quantvine/core";
import type { Assumptions, Metric, MetricInput, Portfolio } from "@quantvine/portfolio";
import type { Rows } from "@quantvine/portfolio/internal";
import type { SweepContext } from "../sweep/context.js";
import type { Choice } from "./job.js";
import type { WalkForwardWindow } from "./results.js";
import type { Step } from "./schedule.js";
import { Window, type Stretch } from "./window.js";

/** A subject's walk. Its portfolios have the tested bars for rows. */
export interface Walk {
  readonly portfolio: Portfolio;
  readonly holding: Portfolio;
  /** The data's row of each of those bars. */
  readonly rows: Uint32Array;
  /** The terms of each window that was traded. */
  readonly assumptions: readonly Required<Assumptions>[];
  readonly windows: readonly WalkForwardWindow[];
}

/** A metric of the rows that `portfolio` has beyond those of `earlier`. A trade belongs to the rows in which it was closed. */
function measureSince(portfolio: Portfolio, earlier: Portfolio | undefined, metric: Metric): number {
  if (!earlier) return portfolio.metric(metric)[0]!;
  const start = earlier.index.length;
  const profitBefore = (): number => earlier.metric({ ...metric, compute: ({ profit }) => profit })[0]!;
  const compute = (whole: MetricInput): number => {
    const { equity, startEquity } = whole;
    const get = (_: unknown, key: keyof MetricInput): unknown => {
      if (key === "startEquity") return equity[start - 1] ?? startEquity;
      if (key === "profit") return whole.profit - profitBefore();
      if (key === "trades") return whole.trades.filter(({ exitRow }) => exitRow >= start);
      if (key === "riskFree" && whole.riskFreeReturns) return mean(whole.riskFreeReturns.subarray(start));
      const part = whole[key];
      return part instanceof Float64Array ? part.subarray(start) : part;
    };
    return metric.compute(new Proxy<MetricInput>(whole, { get }));
  };
  return portfolio.metric({ ...metric, compute })[0]!;
}

const TOTAL_RETURN: Metric = {
  name: "testReturn",
  better: "higher",
  compute: ({ equity, startEquity }) => (equity.at(-1)! - startEquity) / Math.abs(startEquity) || 0,
};

/** Trades one subject's test windows in turn, each with its choice. */
export function stitch(
  { backtester, grid, combinations, metrics }: SweepContext,
  position: number,
  steps: readonly Step[],
  choices: readonly (Choice | undefined)[],
): Walk {
  const subject = backtester.prepare(position);
  const { calendar } = subject;
  const windowOf = (rows: Rows): Window => new Window(backtester.strategy, subject, rows);
  const first = grid.at(choices[0]?.combination ?? combinations[0]!);
  const assumptions: Required<Assumptions>[] = [];
  let values = first;
  let account: Stretch | undefined;
  const windows = steps.map(({ train, test }, step): WalkForwardWindow => {
    const window = windowOf(test);
    const choice = choices[step];
    const earlier = account;
    if (choice) values = grid.at(choice.combination);
    if (!choice) account = window.standAside(values, earlier);
    else if (choice.combination === choices[step - 1]?.combination) account = window.carryOn(values, earlier!);
    else account = window.takeOver(values, earlier);
    if (choice) assumptions.push(account.assumptions);
    return {
      symbol: subject.name,
      trainStartRow: calendar.dataRow(Math.min(train.start, train.end - 1)),
      trainLastRow: calendar.dataRow(train.end - 1),
      testStartRow: calendar.dataRow(test.start),
      testLastRow: calendar.dataRow(test.end - 1),
      inSample: choice?.score ?? NaN,
      outOfSample: measureSince(account.portfolio, earlier?.portfolio, metrics[0]!),
      testReturn: measureSince(account.portfolio, earlier?.portfolio, TOTAL_RETURN),
    };
  });
  const [start, end] = [steps[0]!.test.start, steps.at(-1)!.test.end];
  return {
    portfolio: account!.portfolio,
    holding: windowOf({ start, end }).hold(first),
    rows: new Uint32Array(end - start).map((_, bar) => calendar.dataRow(start + bar)),
    assumptions,
    windows,
  };
}
