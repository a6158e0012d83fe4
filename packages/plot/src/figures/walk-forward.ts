import { InputError, isRecords } from "@quantvine/core";
import { checkChoice } from "@quantvine/core/internal";
import { titleOf } from "@quantvine/portfolio/internal";
import type { WalkForwardResults } from "@quantvine/research";
import { finite } from "../draw/traces.js";
import { checkFigureOptions, figure, plain, titled } from "../figure.js";
import type { Figure, FigureOptions, Trace } from "../figure.js";
import { COLORS } from "../theme.js";
import { describeParams, metricAxis } from "./sweep.js";

/** The symbols that were walked. */
export function symbolsOf(walk: WalkForwardResults, place: string): string[] {
  if (isRecords(walk?.windows)) return [...new Set(walk.windows.field("symbol"))];
  throw new InputError({
    code: "wrong-type",
    place,
    argument: "the walk forward",
    value: walk,
    expected: "what walkForward returned",
  });
}

/** Options of {@link plotWalkForward}. */
export interface WalkForwardFigureOptions extends FigureOptions {
  /** Default: the first. */
  symbol?: string;
}

/**
 * Each window's metric in sample beside out of sample.
 * @example plotWalkForward(walk);
 */
export function plotWalkForward<P extends object>(
  walk: WalkForwardResults<P>,
  options?: WalkForwardFigureOptions,
): Figure;
export function plotWalkForward(walk: WalkForwardResults, options: WalkForwardFigureOptions = {}): Figure {
  const place = "plotWalkForward";
  const symbols = symbolsOf(walk, place);
  checkFigureOptions(options, ["symbol"], place);
  const { symbol = symbols[0]! } = options;
  checkChoice(symbol, symbols, { place, argument: "symbol" });
  const windows = walk.windows.filter((window) => window.symbol === symbol).toArray();
  const bars = (name: string, field: "inSample" | "outOfSample", color: string): Trace => ({
    type: "bar",
    name,
    x: windows.map(({ testStartRow }) => walk.formatRow(symbol, testStartRow)),
    y: windows.map((window) => finite(window[field])),
    hovertext: windows.map((window) => plain(describeParams(walk.swept, window))),
    marker: { color },
  });
  return figure(
    [bars("In sample", "inSample", COLORS.reference), bars("Out of sample", "outOfSample", COLORS.main)],
    {
      title: symbols.length > 1 ? symbol : undefined,
      xaxis: titled("Traded from", { type: "category", nticks: 12 }),
      yaxis: titled(titleOf(walk.metric), metricAxis(walk.metric)),
      height: 340,
    },
    options,
  );
}
