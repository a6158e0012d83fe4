import { max, min } from "@quantvine/core";
import { percent, spread } from "@quantvine/core/internal";
import type { PatternMatch, PatternMatches } from "@quantvine/patterns";
import { resolveSearch, stretch, type Search } from "@quantvine/patterns/internal";
import { counted } from "../draw/thin.js";
import { areas, line, markers, PRICE_FORMAT, strokes, xOf, ZONE_AXIS, zones, type Corner } from "../draw/traces.js";
import { checkFigureOptions, figure, titled, type Figure } from "../figure.js";
import { checkShape, nameOf } from "../inputs.js";
import { COLORS, faded } from "../theme.js";
import { rangesOver, type RangesFigureOptions } from "./ranges.js";

const MOST_PATTERNS = 500;

/** Undoes the search's rescaling of one window: from the pattern's scale to the prices'. */
function toPrices(search: Search, window: Float64Array, pattern: Float64Array): (value: number) => number {
  const { rescaleMode, valueMin, valueMax, patternMin, patternMax } = search;
  if (rescaleMode === "disable") return (value) => value;
  if (rescaleMode === "rebase") {
    const first = window.findIndex((price) => !Number.isNaN(price));
    return (value) => (value * window[first]!) / pattern[first]!;
  }
  const low = Number.isNaN(valueMin) ? min(window) : valueMin;
  const high = Number.isNaN(valueMax) ? max(window) : valueMax;
  return (value) => low + ((value - patternMin) * (high - low)) / (patternMax - patternMin);
}

/** Points on a window's rows. Where there are more points than rows, each row takes its nearest. */
function onRows(points: Float64Array, rows: number, mode: Search["interpMode"]): Float64Array {
  return rows >= points.length ? stretch(points, rows, mode) : Float64Array.from(spread([...points], rows));
}

/** The runs of rows in which a value is known. */
function knownRuns(values: Float64Array): number[][] {
  const runs: number[][] = [];
  values.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    if (runs.at(-1)?.at(-1) === row - 1) runs.at(-1)!.push(row);
    else runs.push([row]);
  });
  return runs;
}

/**
 * Each match over its prices, with the pattern brought to the match's scale, inside the band that `maxError` allows.
 * @example plotPatterns(findPattern(close, { pattern: [3, 1, 2, 1, 3], window: 30, maxError: 0.5 }));
 */
export function plotPatterns(matches: PatternMatches, options: Omit<RangesFigureOptions, "close"> = {}): Figure {
  const place = "plotPatterns";
  checkShape(matches, ["configs", "close"], "what findPattern returned", { place, argument: "matches" });
  checkFigureOptions(options, ["column", "maxPoints"], place);
  const { own, close, col } = rangesOver(matches, options, place);
  const { index, values } = close;
  const search = resolveSearch(matches.configs.values[col]!, place);
  const smooth = (mode: Search["interpMode"]): Search["interpMode"] => (mode === "discrete" ? "mixed" : mode);

  const shown = spread(own, MOST_PATTERNS);
  const [shapes, bands]: [Corner[][], Corner[][]] = [[], []];
  for (const { startRow, lastRow } of shown) {
    const window = values.subarray(startRow, lastRow + 1);
    const pattern = onRows(search.pattern, window.length, smooth(search.interpMode));
    const errors = onRows(search.maxError, window.length, smooth(search.maxErrorInterpMode));
    const price = toPrices(search, window, pattern);
    const corner = (row: number, side: number): Corner => {
      const error = side && side * errors[row]! * (search.errorType === "relative" ? pattern[row]! : 1);
      return [xOf(index, startRow + row), price(pattern[row]! + error)];
    };
    shapes.push(Array.from(pattern, (_, row) => corner(row, 0)));
    for (const run of knownRuns(errors))
      bands.push([...run.map((row) => corner(row, 1)), ...run.toReversed().map((row) => corner(row, -1))]);
  }
  const read = {
    x: ({ lastRow }: PatternMatch) => xOf(index, lastRow),
    y: ({ lastRow }: PatternMatch) => values[lastRow]!,
    text: ({ similarity, duration }: PatternMatch) => `${percent(similarity, 1)} similar over ${duration} bars`,
  };
  const spans = own.map(({ startRow, lastRow }) => [startRow, lastRow]);
  const traces = [
    ...(bands.length > 0 ? [areas("Allowed error", bands, faded(COLORS.highlight, 0.3))] : []),
    line(nameOf(close.label, "Close"), close, { color: COLORS.reference }, options),
    ...zones("Match", index, spans, COLORS.main),
    strokes(counted("Pattern", shown.length, own.length), shapes, { color: COLORS.loss, width: 2 }),
    ...markers("Last bar", own, read, { color: COLORS.main, size: 7 }, options),
  ];
  const layout = { yaxis: titled("Price", { hoverformat: PRICE_FORMAT }), yaxis2: { ...ZONE_AXIS }, showlegend: true };
  return figure(traces, { ...layout, title: own.length === 0 ? "No matches" : undefined }, options);
}
