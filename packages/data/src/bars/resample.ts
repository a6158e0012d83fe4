import { resample, resampleOhlcv, type Frame, type PeriodOptions, type Prices, type Reducer } from "@quantvine/core";
import { checkOptions, Frame as FrameClass, PRICE_FIELDS, type Period } from "@quantvine/core/internal";
import type { About, Bars } from "./bars.js";
import { volumeAsset } from "./field-names.js";
import { quoteAll } from "./quote.js";

/** Options of {@link Data.resample}. */
export interface DataResampleOptions extends PeriodOptions {
  /**
   * How to reduce extra fields. By default volumes and counts of trades are summed, `adjClose` takes its last value,
   * `vwap` is weighted by volume, and any other field is left out with a note.
   */
  fields?: Readonly<Record<string, Reducer<[row: number, col: number]>>>;
}

/** Prices with any further fields, on one index. */
interface Fields extends Prices {
  readonly fields: readonly string[];
  field(name: string): Frame;
}

export function resampleBars(
  data: Fields,
  about: readonly About[],
  options: DataResampleOptions,
): { bars: Bars[]; notes: string[]; period: Period } {
  checkOptions(options, ["timeframe", "offset", "keepEmpty", "fields"], "resample");
  const { fields: reducers = {}, ...period } = options;
  const extras = data.fields.filter((name) => !(PRICE_FIELDS as readonly string[]).includes(name));
  checkOptions(reducers, extras, "resample", "fields");
  const frames = new Map(Object.entries(resampleOhlcv(data, period)) as [string, Frame][]);
  const total = (values: Frame): Frame => resampleOhlcv({ close: values, volume: values }, period).volume;
  const pairwise = (a: Frame, b: Frame, operate: (x: number, y: number) => number): Frame =>
    new FrameClass(
      a.columns.map((column, col) => column.map((x, row) => operate(x, b.columns[col]![row]!))),
      a,
    );
  const dropped: string[] = [];
  for (const name of extras) {
    const values = data.field(name);
    const reducer = Object.hasOwn(reducers, name) ? reducers[name] : name === "adjClose" ? "last" : undefined;
    if (reducer) frames.set(name, resample(values, { ...period, reducer }));
    else if (/^(?:tick|quote|takerBase|takerQuote)Volume$|^trade(?:s|count)$/i.test(name) || volumeAsset(name))
      frames.set(name, total(values));
    else if (name === "vwap" && data.volume) {
      const weights = pairwise(values, data.volume, (price, volume) => (Number.isNaN(price) ? NaN : volume));
      frames.set(
        name,
        pairwise(total(pairwise(values, weights, (x, y) => x * y)), total(weights), (x, y) => x / y),
      );
    } else dropped.push(name);
  }
  const { index } = frames.get("close")!;
  return {
    period: index.period!,
    bars: about.map(({ link, ...own }, col) => ({
      ...own,
      times: index.times,
      fields: new Map(Array.from(frames, ([name, { columns }]) => [name, columns[col]!])),
    })),
    notes:
      dropped.length > 0
        ? [`Resampling left out ${quoteAll(dropped)}. Say how to reduce them with the option fields.`]
        : [],
  };
}
