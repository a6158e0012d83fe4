import { InputError, isFrame, sliceRows, type Frame, type Prices } from "@quantvine/core";
import {
  Broadcast,
  checkChoice,
  copyIndex,
  cutIndex,
  Frame as FrameClass,
  inheritTiming,
  labelText,
  notePriceBasis,
  PRICE_FIELDS,
  priceBasisOf,
  type TimeIndex,
  type ResultCache,
} from "@quantvine/core/internal";
import { trustPrices, type Rows } from "@quantvine/portfolio/internal";
import type { Params, SymbolBars, UniverseBars } from "./strategies/strategy.js";

/** Every frame of loaded data or of a plain object, by name. */
function framesOf(data: unknown): Readonly<Record<string, unknown>> {
  const given = (data ?? {}) as Record<string, unknown> & { fields?: unknown; field?(name: string): Frame };
  const others =
    Array.isArray(given.fields) && typeof given.field === "function"
      ? given.fields.map((name: string) => [name, given.field!(name)])
      : Object.entries(given).filter(([, value]) => isFrame(value));
  return Object.fromEntries([...PRICE_FIELDS.map((name) => [name, given[name]]), ...others]) as Record<string, unknown>;
}

/** The prices of loaded data or of a plain object, with its other fields beside them, checked to be of one shape. */
export function pricesOf(data: unknown, place: string): Prices {
  const source = framesOf(data);
  const fields = Object.keys(source).filter((field) => field === "close" || source[field] !== undefined);
  const bad = fields.find((field) => !isFrame(source[field]));
  if (bad) {
    const [argument, value] = source[bad] === undefined ? ["data", data] : [`data.${bad}`, source[bad]];
    const expected = argument === "data" ? "loaded data, or an object with a close frame" : "a frame";
    throw new InputError({
      code: "wrong-type",
      place,
      argument,
      value,
      expected,
      remedy: "Wrap arrays as in { close: frame(values, { index }) }.",
    });
  }
  const shape = new Broadcast(place, Object.fromEntries(fields.map((field) => [field, source[field]])));
  if (shape.rows === 0 || shape.cols === 0)
    throw new InputError({
      code: "empty",
      place,
      argument: "data",
      value: data,
      expected: "at least one bar of one symbol",
      got: "none",
    });
  const layout = { index: shape.index, labels: shape.labels };
  return Object.fromEntries(
    fields.map((field) => [
      field,
      new FrameClass(
        shape.labels.map((_, col) => shape.series(field, col)),
        layout,
      ),
    ]),
  ) as unknown as Prices;
}

export function mapPrices(prices: Prices, convert: (frame: Frame, field: string) => Frame): Prices {
  return Object.fromEntries(
    Object.entries(prices).map(([field, frame]) => [field, convert(frame as Frame, field)]),
  ) as unknown as Prices;
}

/** Some rows of the prices. Their index knows when the next bar is due, as the timetable is known in advance. */
export function cutPrices(prices: Prices, { start, end }: Rows): Prices {
  const index = cutIndex(prices.close, start, end);
  return mapPrices(
    prices,
    (frame) => new FrameClass(sliceRows(frame, { start, end }).columns, { index, labels: frame.labels }),
  );
}

/** A copy that nothing else can change, checked once so that each backtest on it need not. */
export function ownPrices(prices: Prices, place: string): Prices {
  const own = mapPrices(
    prices,
    (frame) =>
      new FrameClass(
        frame.columns.map((column) => notePriceBasis(inheritTiming(column.slice(), column), priceBasisOf(column))),
        frame,
      ),
  );
  trustPrices(own, place);
  return own;
}

export function symbolsOf({ close }: Prices): string[] {
  return close.labels.map(labelText);
}

/** Reads each part on first use, so that a strategy pays only for the copies that it asks for. */
class LazyBars<Column> {
  readonly #frames: Readonly<Record<string, Frame | undefined>>;
  readonly #copy: (frame: Frame) => Column;
  readonly #made = new Map<string, Column>();
  #index: TimeIndex | undefined;

  constructor(prices: Prices, copy: (frame: Frame) => Column) {
    this.#frames = prices as unknown as Record<string, Frame>;
    this.#copy = copy;
  }

  #get(name: string): Column {
    const frame = this.#frames[name];
    if (frame && !this.#made.has(name)) this.#made.set(name, this.#copy(frame));
    return this.#made.get(name)!;
  }
  get open(): Column {
    return this.#get("open");
  }
  get high(): Column {
    return this.#get("high");
  }
  get low(): Column {
    return this.#get("low");
  }
  get close(): Column {
    return this.#get("close");
  }
  get volume(): Column {
    return this.#get("volume");
  }
  get index(): TimeIndex {
    return (this.#index ??= copyIndex(this.#frames.close!.index));
  }
  /** Loaded data has this method, so it is tried here too. */
  resample(options: unknown): never {
    const problem = { code: "wrong-type", place: "resample", argument: "bars", value: options };
    const remedy = 'Write onTimeframe(bars, "1 day", ({ close }) => …), from @quantvine/core.';
    throw new InputError({ ...problem, expected: "loaded data", got: "the bars of a strategy", remedy });
  }
  /** A getter, so that it can be taken out of the bars like the prices. */
  get field(): (name: string) => Column {
    return (name) => {
      checkChoice(name, Object.keys(this.#frames), { place: "field", argument: "name" });
      return this.#get(name);
    };
  }
}

/** What one call of a strategy gets. `prices` holds one symbol. */
export function symbolBars(prices: Prices, symbol: string, cache: ResultCache): SymbolBars {
  return Object.assign(new LazyBars(prices, (frame) => cache.lend(frame.columns[0]!)), { symbol });
}

const CALLER_OPTIONS = Symbol.for("quantvine.callerOptions");

/** The simulator's options that the caller of a universe's strategy gave or swept, for a strategy that simulates others. */
export function callerOptionsOf(bars: UniverseBars): Params {
  return (bars as { [CALLER_OPTIONS]?: () => Params })[CALLER_OPTIONS]?.() ?? {};
}

export function universeBars(prices: Prices, cache: ResultCache, options: () => Params): UniverseBars {
  const labels = prices.close.labels.map((label) => ({ ...label }));
  const bars: LazyBars<Frame> = new LazyBars<Frame>(
    prices,
    (frame) =>
      new FrameClass(
        frame.columns.map((column) => {
          // A symbol with a clock of its own keeps it, for the masks of hours and periods.
          const basis = priceBasisOf(column);
          return notePriceBasis(cache.lend(column), basis?.zone === undefined ? undefined : basis);
        }),
        { index: bars.index, labels },
      ),
  );
  return Object.assign(bars, { symbols: symbolsOf(prices), [CALLER_OPTIONS]: options });
}
