import { InputError } from "@quantvine/core";
import type { SearchOptions, SweepOptions } from "@quantvine/research";
import { Option, type Command } from "commander";
import { parseCount, parseNumber, parseParam, parseSpan, parseStart } from "./parse.js";

const PARSERS = {
  fraction: parseNumber,
  number: parseNumber,
  "date or row": parseStart,
  "duration or bars": parseSpan,
};

/** The simulator's options that have a flag of their own: its name, what it takes, and its help. */
const TRADING_FLAGS: readonly [flag: string, takes: keyof typeof PARSERS | readonly string[], help: string][] = [
  ["fees", "fraction", "the fee on each order's value: 0.001 is 0.1% (default: 0)"],
  ["fixed-fees", "number", "the cash fee on each order (default: 0)"],
  ["fee-per-unit", "number", "the cash fee on each unit traded (default: 0)"],
  ["min-fee", "number", "the least that an order pays (default: 0)"],
  ["max-fee-rate", "fraction", "the most that it pays, as a share of its value (default: no limit)"],
  ["maker-fees", "fraction", "in place of --fees, for a limit order or take profit that rested"],
  ["slippage", "fraction", "how much worse than its price each fill is (default: 0)"],
  ["init-cash", "number", "the cash at the start (default: 100)"],
  ["direction", ["longOnly", "shortOnly", "both"], "the sides to trade (default: longOnly)"],
  ["price", ["nextOpen", "nextClose", "close"], "when a signal fills (default: nextOpen)"],
  ["leverage", "number", "how many times its value the account may hold (default: 1)"],
  ["sl-stop", "fraction", "stop loss"],
  ["tsl-stop", "fraction", "trailing stop"],
  ["tp-stop", "fraction", "take profit"],
  ["max-size", "number", "the most units in one order (default: no limit)"],
  ["volume-limit", "fraction", "the share of a bar's volume that may fill; the rest waits (default: no limit)"],
  ["tick-size", "number", "the smallest step of the price (default: none)"],
  ["margin-per-unit", "number", "trade futures, of which each unit ties up this much cash"],
  ["fx-rate", "number", "the account's currency for one unit of the prices' (default: 1)"],
  ["delist-after", "duration or bars", 'close a position that has had no price for this long, as in "30 days" or 20'],
  ["multiplier", "number", "the cash for each unit and point of price, as for futures (default: 1)"],
  ["funding-rate", "fraction", "what a long position pays on each bar, and a short one gets (default: 0)"],
  ["cash-rate", "fraction", "the annual rate that idle cash earns (default: 0)"],
  ["interest-rate", "fraction", "the annual rate on borrowed cash (default: 0)"],
  ["borrow-rate", "fraction", "the annual rate on the worth of short positions (default: 0)"],
  [
    "trade-from",
    "date or row",
    "where orders, figures and the benchmark start, as in 2015-01-01 or row:200 (default: the first row)",
  ],
  ["risk-free-rate", "fraction", "the annual rate that Sharpe and Sortino ratios are measured above (default: 0)"],
  ["periods-per-year", "number", "bars in a year (default: from the timestamps)"],
  ["conventions", ["quantvine", "vectorbt"], "whose defaults apply"],
];

/** The flags that say what to backtest, and where. */
export interface StrategyFlags {
  strategy: string;
  param?: Record<string, unknown[]>;
  sample?: number;
  search?: SearchOptions["method"];
  seed?: number;
  checkpoints?: string;
  engine?: string;
  workers?: number;
  progress?: boolean;
}

const tradingOptions = (): Option[] =>
  TRADING_FLAGS.map(([flag, takes, help]) =>
    typeof takes === "string"
      ? new Option(`--${flag} <${takes}>`, help).argParser<unknown>(PARSERS[takes])
      : new Option(`--${flag} <name>`, help).choices(takes),
  );

const GRID_HELP =
  "values to try, as from:to:step (both ends included) or a,b,c; may be repeated, and may name an option of the simulator, such as slStop (default: the strategy's own grid)";

/** The flags that say which strategy is meant, and how it trades. */
export function addTradingFlags(command: Command, paramHelp = GRID_HELP): Command {
  command
    .optionsGroup("Strategy:")
    .requiredOption(
      "-s, --strategy <name or file>",
      "sma-cross, rsi-reversion, breakout, momentum, volume-profile, copula-pairs, meta-model, a plugin's, or a .js or .ts module",
    )
    .option("-p, --param <name=values>", paramHelp, parseParam)
    .optionsGroup("Trading:");
  for (const option of tradingOptions()) command.addOption(option);
  return command;
}

export function addEngineFlags(command: Command): Command {
  return command
    .option("--engine <name>", "serial, threads, processes or a plugin's (default: threads for a large job)")
    .option("--workers <count>", "the most workers to use (default: one a core)", parseCount)
    .option("--progress", "show a progress bar (default: on a terminal)")
    .option("--no-progress", "show none");
}

export function addStrategyFlags(command: Command): Command {
  addTradingFlags(command)
    .optionsGroup("Search:")
    .option("--sample <count>", "run only this many of the combinations", parseCount)
    .addOption(
      new Option("--search <method>", "how to sample them (default: sobol)").choices(["sobol", "halton", "random"]),
    )
    .option("--seed <number>", "for the sample and the verdict (default: 0)", parseNumber)
    .optionsGroup("Running:")
    .option("--checkpoints <folder>", "keep finished work here, so that a run that was killed resumes");
  return addEngineFlags(command);
}

/** The options of a sweep that these flags give. */
export function strategyOptions(flags: StrategyFlags): Omit<SweepOptions, "data"> {
  const {
    strategy,
    param: params,
    sample: count,
    search: method,
    seed = 0,
    checkpoints: cache,
    engine,
    workers,
  } = flags;
  if (method !== undefined && count === undefined) {
    const remedy = "Say how many combinations to run, as in --sample 500.";
    throw new InputError({
      code: "missing-option",
      place: "--search",
      argument: "--sample",
      value: count,
      expected: "given too",
      remedy,
    });
  }
  const names = tradingOptions().map((option) => option.attributeName());
  return {
    strategy,
    params,
    search: count === undefined ? undefined : { method, count, seed },
    cache,
    engine,
    workers,
    portfolio: Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name))),
  };
}
