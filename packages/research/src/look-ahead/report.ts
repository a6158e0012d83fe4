import type { TimeIndex } from "@quantvine/core";
import { printable, printByToString } from "@quantvine/core/internal";
import { showParams } from "../backtest/failure.js";
import type { Params } from "../strategies/strategy.js";

/** A decision that depends on what could not have been known. */
export interface Leak {
  /** What the strategy returned it as, such as `"entries"`, `"size"` or `"slStop.value"`; `"orders"` for a callback's. */
  readonly signal: string;
  /** Its row. A single value that holds for all rows, such as a size taken from the whole sample, is at row 0. */
  readonly row: number;
  /** That row's time in epoch milliseconds; NaN for rows without times. */
  readonly time: number;
  /** The symbol, or `"universe"` for a decision that is not of one symbol. */
  readonly symbol: string;
  /** The combination. */
  readonly params: Params;
  /**
   * What changed it: other prices after `cutRow`; the data ending there; or, where orders fill at their own bar's
   * open, another high, low or close of that bar.
   */
  readonly cause: "laterPrices" | "endOfData" | "ownBar";
  /** The last row that was left as it is. */
  readonly cutRow: number;
}

/** The findings of {@link findLookAhead}. */
export interface LookAheadFigures {
  /** Whether any decision was seen to depend on later rows. */
  readonly leaks: boolean;
  /** The earliest such decision that was found, for the first symbol and combination that has one. */
  readonly first: Leak | undefined;
  /** The strategy's name. */
  readonly strategy: string;
  /** How many pairs of a symbol and a combination were tested. */
  readonly backtests: number;
  /** How many rows they were cut at, in all. */
  readonly cuts: number;
  /** Whether any of them made an order. If none did, finding nothing says little. */
  readonly traded: boolean;
}

/** Whether a strategy looks ahead. It prints in plain words. */
export interface LookAheadReport extends LookAheadFigures {
  /** The findings in plain words. */
  readonly findings: readonly string[];
  /** The findings. `console.log` shows the same. */
  toString(): string;
  /** The same as `toString()`. */
  summary(): string;
}

function summarize({ first, strategy, backtests, cuts, traded }: LookAheadFigures, index: TimeIndex): string[] {
  if (!first) {
    return [
      `No look-ahead found in ${strategy}: no decision changed when later rows were altered or removed, at ${cuts.toLocaleString("en-US")} cuts of ${backtests} backtest${backtests === 1 ? "" : "s"}.`,
      ...(traded ? [] : ["It never traded on this data, so that says little. Try more rows or other parameters."]),
    ];
  }
  const { signal, row, symbol, params, cause, cutRow } = first;
  const at = (position: number): string => `row ${position}${index.dated ? ` (${index.format(position)})` : ""}`;
  const given = showParams(params);
  const causes = {
    laterPrices: [
      `the prices after ${at(cutRow)} are altered`,
      "Look for a negative shift, a centred window, a backward fill, or a figure of the whole sample.",
    ],
    endOfData: [
      `the rows after ${at(cutRow)} are removed`,
      "Look for a use of later rows, of their times, or of how many there are. To act on the last bar of a day, week or month, use periodEnds.",
    ],
    ownBar: [
      "that bar's high, low and close are altered, although it fills at that bar's open",
      'Shift it by one row, or fill at "nextOpen".',
    ],
  };
  const [change, advice] = causes[cause];
  return [
    `${strategy} looks ahead: on ${symbol}${given && ` with ${given}`}, "${signal}" at ${at(row)} changes when ${change}.`,
    advice!,
  ];
}

const methods = {
  summary(): string {
    return String(this);
  },
  toString(this: LookAheadReport): string {
    return this.findings.map(printable).join("\n");
  },
};
printByToString(methods);

export function makeReport(figures: LookAheadFigures, index: TimeIndex): LookAheadReport {
  return Object.assign(Object.create(methods) as typeof methods, figures, { findings: summarize(figures, index) });
}
