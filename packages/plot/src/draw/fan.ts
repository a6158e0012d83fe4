import { InputError, quantileBands, type Frame, type Series } from "@quantvine/core";
import { checkInteger, checkNumber, isArray, shortPercent, spread } from "@quantvine/core/internal";
import type { FigureOptions, Trace } from "../figure.js";
import { oneColumn } from "../inputs.js";
import { COLORS, faded } from "../theme.js";
import { counted, MAX_POINTS, thinnedRows } from "./thin.js";
import { areas, curve, strokes, xOf, type Corner } from "./traces.js";

/** Options of the figures that show many paths. */
export interface FanFigureOptions extends FigureOptions {
  /** The share of the paths inside each band, about the median. Default: `[0.5, 0.9]`. */
  bands?: readonly number[];
  /** How many of the paths themselves to draw. The bands are always of all. Default: 30. */
  paths?: number;
  /** One series that leads up to the paths, on their scale. Unless the paths are dated, its last row is step 0. */
  past?: Series;
}

export const FAN_OPTIONS = ["bands", "paths", "past"];

function pastLine(past: Series, dated: boolean, place: string): Trace {
  const site = { place, argument: "past" };
  const { index, values } = oneColumn(past, undefined, { ...site, remedy: "Pick one with selectColumns." });
  if (dated && !index.dated)
    throw new InputError({
      ...site,
      code: "wrong-type",
      value: past,
      expected: "dated like the paths",
      got: "undated rows",
    });
  const rows = thinnedRows(values);
  const x = rows.map((row) => (dated ? xOf(index, row) : row + 1 - values.length));
  const y = rows.map((row) => values[row]!);
  return curve("Past", x, y, { color: COLORS.highlight, width: 2 });
}

/** Bands, single paths and the median, of paths that are a frame's columns. */
export function fan(paths: Frame, options: FanFigureOptions, place: string): Trace[] {
  const { bands = [0.5, 0.9], paths: most = 30 } = options;
  if (!isArray(bands))
    throw new InputError({ code: "wrong-type", place, argument: "bands", value: bands, expected: "a list of shares" });
  bands.forEach((share, i) => checkNumber(share, { place, argument: `bands[${i}]`, above: 0, max: 1 }));
  checkInteger(most, { place, argument: "paths", min: 0 });
  const past = options.past === undefined ? [] : [pastLine(options.past, paths.index.dated, place)];
  if (paths.cols === 0) return past;
  const shares = [...bands].sort((a, b) => b - a);
  const quantiles = [0.5, ...shares.flatMap((share) => [(1 - share) / 2, (1 + share) / 2])];
  const [median, ...edges] = quantileBands(paths, { quantiles }).columns;
  const corners = (values: Float64Array, points = MAX_POINTS): Corner[] =>
    thinnedRows(values, points).map((row) => [xOf(paths.index, row), values[row]!]);
  const known = (values: Float64Array): Corner[] => corners(values).filter(([, y]) => Number.isFinite(y));

  const shaded = shares.map((share, i) =>
    areas(
      `Middle ${shortPercent(share)}`,
      [[...known(edges[2 * i + 1]!), ...known(edges[2 * i]!).reverse()]],
      faded(COLORS.main, 0.22 + (0.2 * i) / shares.length),
    ),
  );
  const some = spread(paths.columns, most).map((values) => corners(values, 500));
  const single = strokes(counted("Paths", some.length, paths.cols), some, {
    color: faded(COLORS.reference, 0.45),
    width: 0.8,
  });
  const rows = thinnedRows(median!);
  const hovertext = rows.map(
    (row) => `of ${paths.columns.reduce((count, path) => count + Number(!Number.isNaN(path[row])), 0)} paths`,
  );
  const [x, y] = [rows.map((row) => xOf(paths.index, row)), rows.map((row) => median![row]!)];
  const middle = curve("Median", x, y, { color: COLORS.main, width: 2.5 }, { hovertext });
  return [...shaded, ...(most > 0 ? [single] : []), middle, ...past];
}
