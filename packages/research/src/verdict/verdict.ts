import type { Warning } from "@quantvine/core";
import { printable, printByToString, shortPercent, textTable, withWarnings } from "@quantvine/core/internal";
import { formatFigure } from "@quantvine/portfolio/internal";
import { showParams } from "../backtest/failure.js";
import type { Params } from "../strategies/strategy.js";
import type { Overfitting } from "./cscv.js";
import type { BootstrapInterval } from "./interval.js";
import type { Benchmark } from "./job.js";
import type { SpaPValues } from "./spa.js";

/** The row that a verdict is about. */
export interface Candidate {
  /** The strategy's name. */
  readonly strategy: string;
  /** Its symbol, or `"universe"`. */
  readonly symbol: string;
  /** The values of what was swept. */
  readonly params: Params;
  /** The annual Sharpe ratio of its returns above the benchmark's. Against holding, that is its information ratio. */
  readonly sharpeRatio: number;
  /** Its closed trades. */
  readonly tradeCount: number;
  /** The confidence that its true ratio is above 0, had it been the only trial. */
  readonly probabilisticSharpe: number;
  /** The ratio that the best of so many independent trials would show by luck. */
  readonly expectedMaxSharpe: number;
  /** The confidence that its true ratio is above that. */
  readonly deflatedSharpe: number;
  /** Intervals of its own figures, as the sweep gives them, at a confidence of `1 - significance`. They do not allow for the search. */
  readonly intervals: Readonly<Record<"sharpeRatio" | "annualReturn" | "maxDrawdown", BootstrapInterval>>;
}

/** The findings of {@link judgeSweep}. */
export interface VerdictFigures {
  /** Whether the candidate beats the benchmark by more than luck explains: `pValue` is at most `significance`. */
  readonly passed: boolean;
  /** How often the best of all the trials would do as well as the candidate if none had an edge; 1 without a candidate. */
  readonly pValue: number;
  /** The share of worthless sweeps that is allowed to pass. */
  readonly significance: number;
  /** What had to be beaten. */
  readonly benchmark: Benchmark;
  /** The given row with the best Sharpe ratio above the benchmark; undefined if none of them can be tested. */
  readonly candidate: Candidate | undefined;
  /** Every backtest that was run, on all symbols, whether or not its row was given. */
  readonly trials: number;
  /** Those that made no order. They count as trials, but are never chosen or ranked. */
  readonly neverTraded: number;
  /** Those that traded, and whose returns above the benchmark vary. */
  readonly tested: number;
  /** Hansen's test of whether any trial at all beats the benchmark. */
  readonly spa: SpaPValues;
  /** Whether choosing the best trial on some rows picks a good one on the others. */
  readonly overfitting: Overfitting;
  /** The bootstrap that was used. */
  readonly bootstrap: { readonly seed: number; readonly resamples: number; readonly blockLength: number };
  /** What is doubtful about the candidate's account, and about the prices of all the trials. */
  readonly warnings?: readonly Warning[];
}

/** Whether a sweep's best row is more than luck. It prints in plain words. */
export interface Verdict extends VerdictFigures {
  /** The verdict in plain words: a headline, and then its reasons. */
  readonly findings: readonly string[];
  /** What is doubtful about the candidate's account, and about the prices of all the trials. */
  readonly warnings: readonly Warning[];
  /** A table of the figures, the findings and any warnings. `console.log` shows the same. */
  toString(): string;
  /** The same as `toString()`. */
  summary(): string;
  /** @internal Each figure's title and value. */
  facts(): [string, string][];
}

const FEW_TRADES = 20;

const counted = (count: number): string => count.toLocaleString("en-US");
const ratio = (value: number): string => value.toFixed(2);
/** Two digits, or three where two would round to certainty. */
const rough = (share: number): string => shortPercent(share, share > 0.99 ? 3 : 2);
const nameOf = (benchmark: Benchmark): string => (benchmark === "cash" ? "cash" : "buying and holding");

function summarize(
  { passed, pValue, significance, benchmark, candidate, trials, neverTraded, overfitting, bootstrap }: VerdictFigures,
  unpricedRows: number,
): string[] {
  const rival = nameOf(benchmark);
  if (!candidate) {
    const reason =
      neverTraded === trials ? "No backtest made a trade" : `None of these rows traded and differed from ${rival}`;
    return [`Not passed: there is nothing to judge. ${reason}.`];
  }
  const { strategy, symbol, params, sharpeRatio, tradeCount } = candidate;
  const subject = `${strategy} on ${symbol}${Object.keys(params).length > 0 ? ` with ${showParams(params)}` : ""}`;
  const search = trials === 1 ? "one backtest" : `the best of ${counted(trials)} backtests`;
  const often = `${pValue <= 1 / (bootstrap.resamples + 1) ? "at most " : ""}${rough(pValue)}`;
  const { probability } = overfitting;
  const lines = [
    passed
      ? `Passed: the chosen backtest beats ${rival} by more than luck is likely to explain.`
      : sharpeRatio > 0
        ? `Not passed: the chosen backtest's lead over ${rival} could be luck.`
        : `Not passed: the chosen backtest does not beat ${rival}.`,
    `${subject} has a Sharpe ratio of ${ratio(sharpeRatio)} in its returns over those of ${rival}. With no edge at all, ${search} would look as good in ${often} of histories; passing takes ${rough(significance)} or less.`,
    unpricedRows > 0 &&
      `All backtests are tested on the same rows, so that ratio counts as flat the ${counted(unpricedRows)} on which ${symbol} was not listed, or not yet traded. The sweep's own figures and the intervals leave them out.`,
    !Number.isNaN(probability) &&
      `The best backtest on half of the history fell into the worse half of the field on the rest in ${rough(probability)} of splits; a blind pick would in 50%.`,
    neverTraded > 0 &&
      `${counted(neverTraded)} of the backtests never traded; they count as trials, but cannot be chosen.`,
    passed &&
      tradeCount < FEW_TRADES &&
      `It closed only ${tradeCount} trade${tradeCount === 1 ? "" : "s"}, which is little to go on.`,
    passed && benchmark === "cash" && "Beating cash is not beating the market: judge it against holding too.",
  ];
  return lines.filter((line) => line !== false);
}

const methods = {
  summary(): string {
    return String(this);
  },
  facts(this: Verdict): [string, string][] {
    const { candidate, spa, overfitting, significance } = this;
    const chance = (value: number): string => (Number.isNaN(value) ? "-" : value.toFixed(3));
    const general: [string, string][] = [
      ["Benchmark", nameOf(this.benchmark)],
      ["Trials", counted(this.trials)],
    ];
    if (!candidate) return general;
    const interval = (title: string, name: keyof Candidate["intervals"]): [string, string] => {
      const { low, high } = candidate.intervals[name];
      return [
        `${title}, ${rough(1 - significance)} interval`,
        `${formatFigure(name, low)} to ${formatFigure(name, high)}`,
      ];
    };
    return [
      ...general,
      ["p-value of this row, allowing for all trials", chance(this.pValue)],
      ["p-value of the whole sweep (Hansen's SPA)", chance(spa.consistent)],
      ["Probabilistic Sharpe ratio", chance(candidate.probabilisticSharpe)],
      ["Deflated Sharpe ratio", chance(candidate.deflatedSharpe)],
      ["Probability of backtest overfitting", chance(overfitting.probability)],
      interval("Sharpe ratio", "sharpeRatio"),
      interval("Annual return", "annualReturn"),
      interval("Max drawdown", "maxDrawdown"),
    ];
  },
  toString(this: Verdict): string {
    return withWarnings(`${textTable(this.facts())}\n\n${this.findings.map(printable).join("\n")}`, this.warnings);
  },
};
printByToString(methods);

/** @param unpricedRows The rows before the candidate's first price and after its last. */
export function makeVerdict(figures: Required<VerdictFigures>, unpricedRows: number): Verdict {
  return Object.assign(Object.create(methods) as typeof methods, figures, {
    findings: summarize(figures, unpricedRows),
  });
}
