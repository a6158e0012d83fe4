import { align, QuantvineError } from "@quantvine/core";
import {
  formatBytes,
  formatTime,
  Frame,
  PRICE_FIELDS,
  printable,
  sameBytes,
  TimeIndex,
  withPeriod,
  type Period,
} from "@quantvine/core/internal";
import { DEFAULT_MAX_BYTES, presentBars, type Bars, type MissingPolicy } from "./bars.js";
import { quote } from "./quote.js";

export interface Combining {
  readonly place: string;
  readonly zone: string;
  readonly missing?: MissingPolicy | undefined;
  readonly maxBytes?: number | undefined;
  /** What each row stands for, if the bars were resampled. */
  readonly period?: Period | undefined;
}

/** Puts symbols on one index, as one frame for each field. */
export function combine(
  all: readonly Bars[],
  { place, zone, missing = "nan", maxBytes = DEFAULT_MAX_BYTES, period }: Combining,
): Map<string, Frame> {
  const bars = missing === "nan" ? all : all.map(presentBars);
  const found = new Set(bars.flatMap(({ fields }) => [...fields.keys()]));
  const names = new Set([...PRICE_FIELDS.filter((name) => found.has(name)), ...found]);
  const rowsOf = (times: Float64Array): Frame => new Frame([], { index: new TimeIndex(times, zone), labels: [] });
  const distinct = [...new Set(bars.map(({ times }) => times))];
  const { index } = align(distinct.map(rowsOf), { rows: missing === "drop" ? "inner" : "outer", columns: "keep" })[0]!;

  const short = bars.find(({ times }) => times.length < index.length);
  if (missing === "refuse" && short) {
    const time = formatTime(
      index.times.find((time, row) => short.times[row] !== time)!,
      zone,
    );
    const message = `${place}: ${quote(short.symbol)} has no bar at ${time}, where another symbol has one. Pass missing: "nan" or "drop".`;
    throw new QuantvineError("missing-rows", printable(message));
  }
  if (index.length === 0) {
    throw new QuantvineError(
      "missing-rows",
      `${place}: there is no time at which every symbol has a bar. Pass missing: "nan", or check their zones and timeframes.`,
    );
  }
  const bytes = 8 * index.length * names.size * bars.length;
  if (bytes > maxBytes && distinct.length > 1) {
    const size = `${index.length} rows × ${bars.length} symbols × ${names.size} fields need ${formatBytes(bytes)}`;
    throw new QuantvineError(
      "too-large",
      `${place}: ${size}, and the limit is ${formatBytes(maxBytes)}. Raise maxBytes, load fewer symbols, or pass missing: "drop".`,
    );
  }

  const aligned = bars.map(({ times, fields }) => {
    if (times === index.times || (times.length === index.length && sameBytes(times, index.times))) return fields;
    const own = new Frame([...fields.values()], {
      index: new TimeIndex(times, zone),
      labels: Array.from(fields, () => ({})),
    });
    const [, { columns }] = align([new Frame([], { index, labels: [] }), own], { rows: "left", columns: "keep" });
    return new Map([...fields.keys()].map((name, i) => [name, columns[i]!]));
  });
  const layout = { index: withPeriod(index, period), labels: bars.map(({ symbol }) => ({ symbol })) };
  const blank = (): Float64Array => new Float64Array(index.length).fill(NaN);
  return new Map(
    Array.from(names, (name) => [
      name,
      new Frame(
        aligned.map((fields) => fields.get(name) ?? blank()),
        layout,
      ),
    ]),
  );
}
