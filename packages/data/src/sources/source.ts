import { suggest } from "@quantvine/core/internal";
import { defineExtensionPoint, type ExtensionPoint } from "@quantvine/registry";
import type { Adjustment } from "../bars/bars.js";
import type { FileFormat } from "../formats/plugin-format.js";
import { SourceError } from "./source-error.js";

/** One bar from a source. Any key beside `time` becomes a field, and null is missing. */
export interface SourceBar {
  /** The bar's start in epoch milliseconds. */
  readonly time: number;
  /** The closing price. */
  readonly close: number | null | undefined;
  readonly [field: string]: number | null | undefined;
}

/** One answer of a source. Pages may be empty, unsorted, overlap each other or reach outside the range. */
export interface SourcePage {
  /** The bars of this answer. */
  readonly bars: readonly SourceBar[];
  /** What the prices are adjusted for. Default: `"unknown"`. */
  readonly adjustment?: Adjustment;
  /** For a source with `tradingDays`: the zone in which each bar's date is its trading date. */
  readonly exchangeZone?: string | undefined;
  /** How many milliseconds the feed may be behind the clock. A bar that ended within them counts as unfinished. */
  readonly lag?: number | undefined;
}

/** What every source is given for one symbol. */
export interface SourceRequest {
  /** The symbol, or the location of files. */
  readonly symbol: string;
  /** The source's own options: the caller's, over the settings, over the environment. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The client that the caller passed in. */
  readonly client: unknown;
  /** How many milliseconds a request may take. */
  readonly timeout: number;
  /** Makes one request, with the delay, time-out, retries and abort signal. `call` must throw a {@link SourceError}. */
  send<T>(call: (signal: AbortSignal) => Promise<T>): Promise<T>;
  /**
   * Fetches JSON through `send`, with `client` as the `fetch` function if one was passed. It follows no redirect.
   * @param options.explain Gives the error for an HTTP status, where the usual one would be wrong.
   * @param options.request Makes the request in place of `fetch`, as through a vendor's client.
   */
  getJson(
    url: URL,
    options?: {
      headers?: Record<string, string>;
      explain?: (status: number, body: string) => SourceError | undefined;
      request?: ((signal: AbortSignal) => Promise<Response>) | undefined;
    },
  ): Promise<unknown>;
}

/** A request for bars. */
export interface BarRequest extends SourceRequest {
  /** The first time wanted, in epoch milliseconds; undefined for the earliest that there is. */
  readonly start: number | undefined;
  /** The first time not wanted. It is never after `now`. */
  readonly end: number;
  /** The time at which the pull began. */
  readonly now: number;
  /** The length of a bar in its largest whole unit, and roughly in milliseconds. */
  readonly timeframe: {
    readonly count: number;
    readonly unit: "millisecond" | "second" | "minute" | "hour" | "day" | "week" | "month";
    readonly milliseconds: number;
  };
  /** The most bars that the caller wants in one request. */
  readonly limit: number | undefined;
  /**
   * The one of the service's own names, such as `"1h"` or `"1wk"`, that means the timeframe.
   * @throws {@link SourceError} listing them, if none does.
   */
  timeframeAmong(names: readonly string[]): string;
}

/** A file in a store. */
export interface SourceFile {
  /** Its path or address, which ends in its name. */
  readonly name: string;
  /** Its size in bytes, if known. */
  readonly size?: number | undefined;
  /**
   * Starts the download. It runs inside `send`, and is called again for a retry.
   * @param announce Takes a size that is known only now. It throws if that is over `maxBytes`.
   */
  open(
    signal: AbortSignal,
    announce: (size: number) => void,
  ): Promise<Uint8Array | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>>;
}

/** A place that prices come from: a service with `pages`, a store with `files`, or a `format`. */
export interface DataSource {
  /** What stands before the colon in `source:symbol`. */
  readonly name: string;
  /** The keys that `sourceOptions` may have. */
  readonly options?: readonly string[];
  /** Those of them that are saved with the data. Leave out credentials, and addresses that credentials are sent to. */
  readonly savedOptions?: readonly string[];
  /** The environment variable that each option falls back on. */
  readonly environment?: Readonly<Record<string, string>>;
  /** Whether bars of a day or longer belong to trading dates. They are then stamped at midnight of that date, as in files. */
  readonly tradingDays?: boolean;
  /** The exchange whose settings apply. It is saved as the option `exchange`, if that is among `savedOptions`. */
  exchangeOf?(request: Pick<SourceRequest, "symbol" | "options" | "client">): string | undefined;
  /** Pages of bars, oldest first. It need only make the requests: the caller sorts, trims and merges. */
  pages?(request: BarRequest): AsyncIterable<SourcePage>;
  /** The files at a location. */
  files?(request: SourceRequest): AsyncIterable<SourceFile>;
  /** A file format that it teaches the readers. */
  readonly format?: FileFormat;
}

/** A symbol, or a file's location, at a source. */
export interface Target {
  readonly source: DataSource;
  readonly symbol: string;
}

declare module "@quantvine/registry" {
  interface ExtensionPoints {
    /** Where prices come from, for `@quantvine/data`. */
    dataSources: DataSource;
  }
}

/** The package of each source that quantvine ships. */
export const SOURCE_PACKAGES: Readonly<Record<string, string>> = Object.fromEntries(
  ["alpaca", "binance", "ccxt", "hdf", "massive", "s3", "yahoo"].map((name) => [
    name,
    `@quantvine/plugin-source-${name}`,
  ]),
);

/** The registered sources. */
export const dataSources: ExtensionPoint<DataSource> = defineExtensionPoint<DataSource>({
  kind: "dataSources",
  noun: "data source",
  packages: SOURCE_PACKAGES,
  validate({ name, pages, files, format, options = [], savedOptions = [] }) {
    if (!/^[a-z][\w-]+$/.test(name))
      return "needs a name of two or more letters, digits or dashes that starts with a small letter.";
    if (![pages, files, format?.decode].some((method) => typeof method === "function"))
      return 'needs a "pages" or "files" function, or a "format".';
    const stray = savedOptions.find((key) => !options.includes(key));
    return stray && `lists "${stray}" in savedOptions, but not in options.`;
  },
});

export function findSource(source: string | DataSource, place: string): DataSource {
  try {
    return dataSources.get(source);
  } catch (cause) {
    if (typeof source !== "string" || dataSources.has(source)) throw cause;
    const known = [...new Set([...dataSources.names(), ...Object.keys(SOURCE_PACKAGES)])];
    const problem = Object.hasOwn(SOURCE_PACKAGES, source)
      ? `the data source "${source}" is not registered. Install ${SOURCE_PACKAGES[source]} and add: import "${SOURCE_PACKAGES[source]}/register".`
      : `there is no data source ${JSON.stringify(source)}. ${suggest(source, known, "sources")}`;
    throw Object.assign(new SourceError("unknown-source", `${place}: ${problem}`), { source });
  }
}
