import { InputError, type NumberArray } from "@quantvine/core";
import { checkNumber, meanOf, percent, spread, toNumbers } from "@quantvine/core/internal";
import { surfaceFigure } from "../draw/surface.js";
import { counted, MAX_POINTS } from "../draw/thin.js";
import { curve, evenly, markers } from "../draw/traces.js";
import { checkFigureOptions, figure, titled } from "../figure.js";
import type { Figure, FigureOptions, SeriesFigureOptions, Trace } from "../figure.js";
import { completeRows, toPair } from "../inputs.js";
import { COLORS, styleAt } from "../theme.js";

/** Two variables, row by row. Rows with a NaN are left out. */
export interface PairSample {
  /** The first. */
  u: NumberArray;
  /** The second. */
  v: NumberArray;
}

/** Points as a scatter. Too many are sampled evenly: keeping the extremes would overstate the tails. */
export function cloud(u: Float64Array, v: Float64Array, { maxPoints = MAX_POINTS }: SeriesFigureOptions): Trace[] {
  const all = completeRows(u, v);
  const rows = spread(all, maxPoints);
  const read = { x: (row: number) => u[row]!, y: (row: number) => v[row]!, text: (row: number) => `row ${row}` };
  const marker = { size: 4, color: COLORS.reference, opacity: 0.9 };
  return markers(counted("Data", rows.length, all.length), rows, read, marker, { maxPoints });
}

function completePair(sample: PairSample, place: string, unit: boolean): [Float64Array, Float64Array] {
  const [u, v] = toPair(sample, place, unit);
  const rows = completeRows(u, v);
  if (rows.length >= 2) return [Float64Array.from(rows, (row) => u[row]!), Float64Array.from(rows, (row) => v[row]!)];
  const [expected, got] = ["at least 2 rows without NaN", String(rows.length)];
  throw new InputError({ code: "out-of-range", place, argument: "the sample", value: sample, expected, got });
}

/** The share of the rows at or below each point of the unit square, as a surface. */
export function plotEmpiricalCdf(sample: PairSample, options: FigureOptions = {}): Figure {
  const place = "plotEmpiricalCdf";
  const [u, v] = completePair(sample, place, true);
  checkFigureOptions(options, [], place);
  const axis = evenly(0, 1, 51);
  const cell = (value: number): number => axis.findIndex((edge) => value <= edge);
  const counts = Array.from(axis, () => Array.from(axis, () => 0));
  u.forEach((value, row) => counts[cell(v[row]!)]![cell(value)]!++);
  const below = Array.from(axis, () => 0);
  const z = counts.map((row) => {
    let left = 0;
    return row.map((count, i) => (below[i]! += left += count) / u.length);
  });
  return surfaceFigure({ x: axis, y: axis, z }, { x: "u", y: "v", z: "Share at or below" }, options);
}

/**
 * The data inside ellipses of its sample covariance. The legend gives the share of the rows that each really holds.
 * @param options.stds Each ellipse's Mahalanobis radius. Default: `[1, 2]`, which hold 39% and 86% of normal data.
 */
export function plotEllipse(sample: PairSample, options: SeriesFigureOptions & { stds?: NumberArray } = {}): Figure {
  const place = "plotEllipse";
  const [u, v] = completePair(sample, place, false);
  checkFigureOptions(options, ["stds", "maxPoints"], place);
  const stds = toNumbers(options.stds ?? [1, 2], { place, argument: "stds" });
  stds.forEach((radius, i) => checkNumber(radius, { place, argument: `stds[${i}]`, above: 0 }));
  const [meanU, meanV] = [meanOf(u), meanOf(v)];
  const [du, dv] = [u.map((value) => value - meanU), v.map((value) => value - meanV)];
  const moment = (x: Float64Array, y: Float64Array): number =>
    x.reduce((sum, value, row) => sum + value * y[row]!, 0) / (x.length - 1);
  // The covariance's Cholesky factor is [a 0; b c].
  const a = Math.sqrt(moment(du, du));
  const b = a > 0 ? moment(du, dv) / a : 0;
  const c = Math.sqrt(Math.max(0, moment(dv, dv) - b * b));
  const isFlat = !(a > 0 && c > 1e-7 * Math.abs(b));
  const distances = du.map((x, row) => Math.hypot(x / a, (dv[row]! - (b * x) / a) / c));
  const angles = evenly(0, 2 * Math.PI, 121);
  const rings = Array.from(stds, (radius, i) => {
    const inside = distances.filter((distance) => distance <= radius).length / u.length;
    return curve(
      isFlat ? `${radius}σ` : `${radius}σ: holds ${percent(inside, 1)}`,
      angles.map((angle) => meanU + radius * a * Math.cos(angle)),
      angles.map((angle) => meanV + radius * (b * Math.cos(angle) + c * Math.sin(angle))),
      { ...styleAt(i), width: 2 },
    );
  });
  return figure([...cloud(u, v, options), ...rings], { xaxis: titled("u"), yaxis: titled("v"), height: 480 }, options);
}
