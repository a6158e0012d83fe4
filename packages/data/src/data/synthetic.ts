import { InputError, type TimeLike } from "@quantvine/core";
import {
  addTimeframe,
  checkInteger,
  checkNumber,
  checkOptions,
  DAY,
  nominalLength,
  parseTimeframe,
  toTime,
  zoneOffsets,
  formatBytes,
} from "@quantvine/core/internal";
import { createRandom } from "@quantvine/math";
import { DEFAULT_MAX_BYTES, type Bars } from "../bars/bars.js";
import { Data } from "./data.js";

/** Options of {@link syntheticPrices}. */
export interface SyntheticOptions {
  /** Any whole number. The same seed gives the same bars, and more rows or symbols only add to them. */
  seed: number;
  /** The number of bars. Default: 1000. */
  rows?: number;
  /** The symbols, or how many: `S1`, `S2`, … Default: 1. */
  symbols?: number | readonly string[];
  /** The time of the first bar. Default: `"2020-01-01"`. */
  start?: TimeLike;
  /** The length of a bar. The market never closes. Default: `"1d"`. */
  timeframe?: string;
  /** The zone of the index. Default: `"UTC"`. */
  zone?: string;
  /** The first open. Default: 100. */
  startPrice?: number;
  /** The expected growth in a year, continuously compounded. Default: 0.05. */
  drift?: number;
  /** The standard deviation of a year's log return. Default: 0.2. */
  volatility?: number;
  /** The correlation of log returns: one from 0 to 1 for all pairs, or a matrix. Default: 0. */
  correlation?: number | readonly (readonly number[])[];
  /** The most bytes that the bars may need. Default: 1 GiB. */
  maxBytes?: number;
}

const place = "syntheticPrices";
const known = [
  "seed",
  "rows",
  "symbols",
  "start",
  "timeframe",
  "zone",
  "startPrice",
  "drift",
  "volatility",
  "correlation",
  "maxBytes",
];
/** The share of a bar's variance that falls between the close before it and its open. */
const GAP = 0.1;

/** The lower triangular root of a correlation matrix, which may be singular. */
function correlationRoot(matrix: readonly (readonly number[])[], size: number): number[][] {
  const refuse = (expected: string): InputError =>
    new InputError({ code: "out-of-range", place, argument: "correlation", value: matrix, expected });
  const isSquare =
    Array.isArray(matrix) && matrix.length === size && matrix.every((row) => Array.isArray(row) && row.length === size);
  if (!isSquare) throw refuse(`a number from 0 to 1, or a ${size} × ${size} matrix`);
  const root: number[][] = [];
  for (let i = 0; i < size; i++) {
    const row: number[] = (root[i] = []);
    for (let j = 0; j <= i; j++) {
      const value = matrix[i]![j]!;
      if (!(Math.abs(value - (i === j ? 1 : matrix[j]![i]!)) < 1e-12))
        throw refuse("symmetric, with ones on its diagonal");
      const rest = row.reduce((sum, weight, k) => sum - weight * root[j]![k]!, value);
      const pivot = i === j ? 1 : root[j]![j]!;
      if (i === j ? rest < -1e-10 : pivot < 1e-7 && Math.abs(rest) > 1e-6) throw refuse("positive semidefinite");
      row.push(i === j ? Math.sqrt(Math.max(0, rest)) : pivot < 1e-7 ? 0 : rest / pivot);
    }
  }
  return root;
}

function symbolNames(symbols: number | readonly string[]): readonly string[] {
  if (typeof symbols === "number") return Array.from({ length: symbols }, (_, i) => `S${i + 1}`);
  if (
    Array.isArray(symbols) &&
    symbols.length > 0 &&
    new Set(symbols.filter((name) => typeof name === "string" && name)).size === symbols.length
  )
    return symbols;
  throw new InputError({
    code: "wrong-type",
    place,
    argument: "symbols",
    value: symbols,
    expected: "a count, or a list of different names",
  });
}

/**
 * Seeded bars from geometric Brownian motion: each log return is normal with mean `(drift - volatility² / 2) dt` and
 * variance `volatility² dt`, where a year has 365.25 days. Opens gap a little, and highs and lows are the extremes of a
 * Brownian bridge from open to close, so `low ≤ open, close ≤ high` always holds.
 * @example syntheticPrices({ seed: 1, rows: 500, symbols: ["A", "B"], correlation: 0.6 });
 */
export function syntheticPrices(options: SyntheticOptions): Data {
  checkOptions(options, known, place);
  const { seed, rows = 1000, symbols = 1, start = "2020-01-01", zone = "UTC", startPrice = 100 } = options;
  const { drift = 0.05, volatility = 0.2, correlation = 0, maxBytes = DEFAULT_MAX_BYTES } = options;
  checkInteger(seed, { place, argument: "seed" });
  checkInteger(rows, { place, argument: "rows", min: 1 });
  if (typeof symbols === "number") checkInteger(symbols, { place, argument: "symbols", min: 1, max: 1e6 });
  checkNumber(startPrice, { place, argument: "startPrice", above: 0 });
  checkNumber(drift, { place, argument: "drift" });
  checkNumber(volatility, { place, argument: "volatility", min: 0 });
  checkNumber(maxBytes, { place, argument: "maxBytes", above: 0, infinite: true });
  if (typeof correlation === "number")
    checkNumber(correlation, {
      place,
      argument: "correlation",
      min: 0,
      max: 1,
      remedy: "Give a matrix for negative ones.",
    });
  zoneOffsets(zone, { place, argument: "zone" });
  const names = symbolNames(symbols);
  const bytes = 8 * rows * (5 * names.length + 1);
  if (bytes > maxBytes) {
    const [expected, got] = [
      `small enough for ${formatBytes(maxBytes)}`,
      `${rows} × ${names.length}, which needs ${formatBytes(bytes)}`,
    ];
    throw new InputError({
      code: "too-large",
      place,
      argument: "rows × symbols",
      value: rows * names.length,
      expected,
      got,
      remedy: "Raise maxBytes, or ask for fewer.",
    });
  }
  const timeframe = parseTimeframe(options.timeframe ?? "1d", { place, argument: "timeframe" });
  const first = toTime(start, zone, { place, argument: "start" });
  const times = new Float64Array(rows).map((_, row) => addTimeframe(first, timeframe, zone, row));
  const years = nominalLength(timeframe) / (365.25 * DAY);
  const [mean, deviation] = [(drift - volatility ** 2 / 2) * years, volatility * Math.sqrt(years)];

  // Stream 0 is the factor that all symbols share. Each symbol has one stream for its shocks and one for the rest.
  const shocksOf = (stream: number): Float64Array => {
    const random = createRandom({ seed, stream });
    return new Float64Array(rows).map(() => random.normal());
  };
  const root = typeof correlation === "number" ? undefined : correlationRoot(correlation, names.length);
  const factors = root ? names.map((_, col) => shocksOf(2 * col + 1)) : [shocksOf(0)];
  const mixed = (col: number): Float64Array => {
    const shared = correlation as number;
    const [weights, parts] = root
      ? [root[col]!, factors]
      : [
          [Math.sqrt(shared), Math.sqrt(1 - shared)],
          [factors[0]!, shocksOf(2 * col + 1)],
        ];
    const sum = new Float64Array(rows);
    weights.forEach((weight, k) => parts[k]!.forEach((shock, row) => (sum[row]! += weight * shock)));
    return sum;
  };

  const bars = names.map((symbol, col): Bars => {
    const random = createRandom({ seed, stream: 2 * col + 2 });
    const close = mixed(col);
    const [open, high, low, volume] = Array.from({ length: 4 }, () => new Float64Array(rows)) as [
      Float64Array,
      Float64Array,
      Float64Array,
      Float64Array,
    ];
    const reach = (move: number): number =>
      Math.sqrt(move * move - 2 * (1 - GAP) * deviation * deviation * Math.log(random.uniform()));
    for (let row = 0, before = startPrice; row < rows; before = close[row++]!) {
      const shock = close[row]!;
      const total = mean + deviation * shock;
      const gap = row === 0 ? 0 : GAP * total + deviation * Math.sqrt(GAP * (1 - GAP)) * random.normal();
      const [opening, closing, move] = [before * Math.exp(gap), before * Math.exp(total), total - gap];
      open[row] = opening;
      close[row] = closing;
      high[row] = Math.max(opening, closing, opening * Math.exp((move + reach(move)) / 2));
      low[row] = Math.min(opening, closing, opening * Math.exp((move - reach(move)) / 2));
      volume[row] = Math.round(1e6 * Math.exp(0.3 * random.normal() + 0.25 * Math.abs(shock)));
    }
    if (!(low.at(-1)! > 0 && high.at(-1)! < Infinity)) {
      const expected = "few enough for prices to stay within the range of numbers";
      throw new InputError({
        code: "out-of-range",
        place,
        argument: "rows",
        value: rows,
        expected,
        remedy: 'Use a shorter timeframe, such as "1m".',
      });
    }
    return { symbol, times, fields: new Map(Object.entries({ open, high, low, close, volume })), adjustment: "full" };
  });
  return new Data(bars, { place, zone, maxBytes });
}
