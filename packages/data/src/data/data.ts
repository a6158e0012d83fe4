import { InputError, type Frame, type Prices, type TimeIndex, type TimeLike } from "@quantvine/core";
import { brand, brandOf, checkChoice, checkOptions, printByToString, toTime } from "@quantvine/core/internal";
import { withActionsByPeriod } from "../bars/actions.js";
import { adjustBars, type AdjustOptions } from "../bars/adjust.js";
import { barsBetween, type About, type Adjustment, type Bars } from "../bars/bars.js";
import { noteBases } from "../bars/basis.js";
import { combine, type Combining } from "../bars/combine.js";
import type { Origin } from "../bars/origin.js";
import { assessQuality, type QualityReport } from "../bars/quality.js";
import { resampleBars, type DataResampleOptions } from "../bars/resample.js";
import { resampleOnEachClock, type Resampled } from "../bars/zones/resample-clocks.js";
import type { SaveOptions } from "../formats/write/save.js";
import { attachSource, type AttachOptions } from "../sources/attach.js";
import type { DataSource } from "../sources/source.js";
import type { UpdateOptions } from "../sources/update.js";
import type { Detected } from "../tables/read-options.js";
import { describeData } from "./describe.js";
import { settle } from "./settle.js";

// Sources know only bars. This layer alone sets and reads the member, so it declares it too.
declare module "../sources/source-error.js" {
  interface SourceError {
    /** All that had arrived before the failure, if anything. Its `update()` carries on from there. */
    partial: Data | undefined;
  }
}

export interface Making extends Combining {
  readonly detected?: readonly Detected[];
  readonly notes?: readonly string[];
}

/**
 * Bars of one or more symbols on one index. Each field is a frame with one column for each symbol, labelled
 * `{ symbol }`. It never changes: its methods return new objects, which share memory where they can.
 */
export class Data implements Prices {
  static {
    brand(this.prototype, "Data object");
    printByToString(this.prototype);
  }

  /** The symbols, in the order of the columns. */
  readonly symbols: readonly string[];
  /** The start of each bar. */
  readonly index: TimeIndex;
  /** Each bar's first price, where known. */
  readonly open: Frame | undefined;
  /** Each bar's highest price, where known. */
  readonly high: Frame | undefined;
  /** Each bar's lowest price, where known. */
  readonly low: Frame | undefined;
  /** Each bar's last price. */
  readonly close: Frame;
  /** The amount traded in each bar, where known. */
  readonly volume: Frame | undefined;
  /** What the reader found out about each file. */
  readonly detected: readonly Detected[];
  /** What is worth knowing about how the bars were fetched or changed, as sentences. */
  readonly notes: readonly string[];
  readonly #frames: ReadonlyMap<string, Frame>;
  readonly #about: readonly About[];
  readonly #making: Making;

  /** @internal */
  constructor(bars: readonly Bars[], making: Making) {
    const frames = combine(bars, making);
    const { close, about } = noteBases(bars, frames.get("close")!);
    this.#frames = frames.set("close", close);
    this.#about = about;
    this.#making = making;
    this.symbols = bars.map(({ symbol }) => symbol);
    this.open = frames.get("open");
    this.high = frames.get("high");
    this.low = frames.get("low");
    this.close = close;
    this.volume = frames.get("volume");
    this.index = this.close.index;
    this.detected = making.detected ?? [];
    this.notes = making.notes ?? [];
  }

  /** The names of all fields. Extra columns keep their headings, except that an adjusted close is `"adjClose"`. */
  get fields(): string[] {
    return [...this.#frames.keys()];
  }

  /** What each symbol's prices are adjusted for. */
  get adjustment(): Record<string, Adjustment> {
    return Object.fromEntries(this.#about.map(({ symbol, adjustment }) => [symbol, adjustment]));
  }

  /** Where {@link update} gets each symbol that has a source. It holds no credentials. */
  get origins(): Record<string, Origin> {
    return Object.fromEntries(this.#about.flatMap(({ symbol, link }) => (link ? [[symbol, link.origin]] : [])));
  }

  /** Any field by name, such as `"adjClose"` or `"quoteVolume"`. */
  field(name: string): Frame {
    checkChoice(name, this.fields, { place: "field", argument: "name" });
    return this.#frames.get(name)!;
  }

  #bars(): Bars[] {
    return this.#about.map((about, col) => ({
      ...about,
      times: this.index.times,
      fields: new Map(Array.from(this.#frames, ([name, { columns }]) => [name, columns[col]!])),
    }));
  }

  #with(place: string, bars: readonly Bars[], notes: readonly string[] = [], changes: Partial<Making> = {}): Data {
    return new Data(bars, { ...this.#making, ...changes, place, notes: [...new Set([...this.notes, ...notes])] });
  }

  /** Some of the symbols, in the order given, on the same rows. */
  select(symbols: string | readonly string[]): Data {
    const site = { place: "select", argument: "symbols" };
    const names = [symbols].flat();
    for (const name of names) checkChoice(name, this.symbols, site);
    if (names.length === 0 || new Set(names).size < names.length) {
      throw new InputError({
        ...site,
        code: "out-of-range",
        value: symbols,
        expected: "one or more different symbols",
      });
    }
    const bars = this.#bars();
    return this.#with(
      "select",
      names.map((name) => bars[this.symbols.indexOf(name)]!),
    );
  }

  /**
   * The bars from `start` up to but not including `end`. Text without an offset is read in the index's zone.
   * @example data.between({ start: "2020", end: "2021" });
   */
  between(range: { start?: TimeLike | undefined; end?: TimeLike | undefined }): Data {
    const place = "between";
    checkOptions(range, ["start", "end"], place, "range");
    const { index } = this;
    const read = (argument: "start" | "end", open: number): number =>
      range[argument] === undefined ? open : toTime(range[argument], index.zone, { place, argument });
    const bars = this.#bars().map((own) => barsBetween(own, read("start", -Infinity), read("end", Infinity)));
    if (bars[0]!.times.length > 0) return this.#with(place, bars);
    const expected = `one that holds bars, which run from ${index.format(0)} to ${index.format(index.length - 1)}`;
    const got = `${String(range.start ?? "the start")} to ${String(range.end ?? "the end")}`;
    throw new InputError({ code: "empty-range", place, argument: "the range", value: range, expected, got });
  }

  /**
   * Longer bars, stamped with their start on each symbol's own clock. The last may be unfinished, and the result has no source to update from.
   * @example data.resample({ timeframe: "weekly" });
   */
  resample(options: DataResampleOptions): Data {
    const place = "resample";
    const longer = (data: Data): Resampled => {
      const resampled = resampleBars(data, data.#about, options);
      return { ...resampled, bars: resampled.bars.map(withActionsByPeriod) };
    };
    if (this.#about.every(({ zone }) => zone === undefined)) {
      const { bars, notes, period } = longer(this);
      return this.#with(place, bars, notes, { period });
    }
    const { bars, zone, notes, period } = resampleOnEachClock(this.#bars(), this.index.zone, options, (group, zone) =>
      longer(new Data(group, { place, zone, period: this.index.period })),
    );
    return this.#with(place, bars, notes, { zone, period });
  }

  /**
   * Scales open, high, low and close by `adjClose / close`, so that returns include splits and dividends. A row without
   * an adjusted close is scaled as its neighbours are. Adjusting again changes nothing.
   * @example data.adjust({ missing: "keep" }); // only the symbols that have an adjusted close
   */
  adjust(options: AdjustOptions = {}): Data {
    const { bars, notes } = adjustBars(this.#bars(), options);
    return this.#with("adjust", bars, notes);
  }

  /** Looks for gaps, repeated rows, impossible bars and suspicious jumps. */
  quality(): QualityReport {
    return assessQuality(this.#bars(), this.index.zone);
  }

  /**
   * Gives the symbols a remote source, so that data from a file can be updated.
   * @example await data.withSource("binance", { timeframe: "1h" }).update();
   */
  withSource(source: string | DataSource, options: AttachOptions = {}): Data {
    return this.#with("withSource", attachSource(this.#bars(), source, options));
  }

  /**
   * Fetches what is new, and the last bar again in case it was unfinished.
   * @throws {@link SourceError}, whose `partial` holds the old bars and all new ones that arrived.
   */
  async update(options: UpdateOptions = {}): Promise<Data> {
    const { updateBars } = await import("../sources/update.js");
    return settle(
      await updateBars(this.#bars(), this.index.zone, options),
      (bars, notes, missing = this.#making.missing) => this.#with("update", bars, notes, { missing }),
    );
  }

  /**
   * Writes a file, whole or not at all, in the format that its name ends in: `.csv`, `.csv.gz`, `.parquet`, `.arrow` or
   * `.feather`. All but CSV also keep the zone, {@link adjustment} and {@link origins}, which `loadData` restores.
   */
  async save(path: string | URL, options: SaveOptions = {}): Promise<void> {
    const { saveBars } = await import("../formats/write/save.js");
    await saveBars(this.#bars(), this.index.zone, path, options);
  }

  /** What {@link save} would write. It works in a browser too. */
  async toBytes(options: Required<SaveOptions>): Promise<Uint8Array> {
    const { encodeBars } = await import("../formats/write/save.js");
    return encodeBars(this.#bars(), this.index.zone, options, "toBytes");
  }

  /** The size, span and fields, with the first and last rows. `console.log` shows the same. */
  toString(): string {
    return describeData(this);
  }
}

/** Whether a value is a {@link Data} object, from any installed copy. */
export function isData(value: unknown): value is Data {
  return brandOf(value) === "Data object";
}
