import { InputError } from "@quantvine/core";
import { checkOptions } from "@quantvine/core/internal";
import { barsBetween, type Bars } from "../bars/bars.js";
import { lineUp } from "../bars/zones/line-up.js";
import { isWebAddress, pathExists } from "../formats/input/expand.js";
import type { FileLike } from "../formats/input/open.js";
import { PULL_OPTIONS, type PullOptions } from "../sources/options.js";
import { readContents, readOptionsOf } from "../sources/read-contents.js";
import { dataSettings, given } from "../sources/settings.js";
import { dataSources, findSource, type Target } from "../sources/source.js";
import { resolveRange, type Range } from "../sources/when.js";
import type { Contents } from "../tables/assemble.js";
import { joinFiles, lineUpFiles } from "../tables/join-files.js";
import { READ_OPTIONS, type ReadOptions } from "../tables/read-options.js";
import { Data } from "./data.js";
import { listOf } from "./read.js";
import { settle } from "./settle.js";

/** Options of {@link loadData}: those of the file readers and of {@link pull}. `start` and `end` cut files too. */
export interface LoadOptions extends ReadOptions, Omit<PullOptions, keyof ReadOptions | "source"> {}

const pick = <T extends object>(options: object, keys: readonly string[]): T =>
  Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key))) as T;

/** The name before the colon in `source:symbol`, unless the text is a web address or the path of a file. */
export function sourceNameOf(input: unknown): string | undefined {
  if ((typeof input !== "string" && !(input instanceof URL)) || isWebAddress(input)) return undefined;
  const name = /^([a-z][\w-]+):[^\n\r]+$/.exec(String(input))?.[1];
  return name === "file" || (name && pathExists(String(input))) ? undefined : name;
}

function refuseUnused(
  options: LoadOptions,
  keys: readonly string[],
  place: string,
  expected: string,
  remedy?: string,
): void {
  const argument = keys.find((key) => key in options);
  if (argument)
    throw new InputError({
      code: "unknown-option",
      place,
      argument,
      value: undefined,
      expected,
      got: "a value",
      remedy,
    });
}

/** The range in `zone`, and a function that cuts a symbol to it on its own clock, as if it had been loaded alone. */
async function rangeOnEachClock(
  options: LoadOptions,
  zone: string,
  all: readonly Bars[],
  place: string,
): Promise<{ range: Range; cut: (bars: Bars) => Bars }> {
  const range = await resolveRange(options, zone, place);
  const ranges = new Map([[zone, range]]);
  for (const { zone: own = zone } of all)
    if (!ranges.has(own)) ranges.set(own, await resolveRange(options, own, place, range.now));
  const cut = (bars: Bars): Bars => {
    const { start = -Infinity, end = Infinity } = ranges.get(bars.zone ?? zone)!;
    return barsBetween(bars, start, end);
  };
  return { range, cut };
}

async function load(inputs: readonly (FileLike | Target)[], options: LoadOptions, place: string): Promise<Data> {
  const isTarget = (input: unknown): input is Target =>
    typeof input === "object" && input !== null && "source" in input && "symbol" in input;
  const targets = inputs.filter(isTarget);
  const symbols = targets.filter(({ source }) => source.pages);
  const fileOptions = READ_OPTIONS.filter((key) => !PULL_OPTIONS.includes(key));
  if (symbols.length === inputs.length) refuseUnused(options, fileOptions, place, "left out where no file is read");
  if (symbols.length === 0) {
    const remedy = "timeframe" in options ? "For longer bars from a file, use data.resample()." : undefined;
    refuseUnused(
      options,
      ["timeframe", "includeUnfinished", "limit", "cache", "onProgress"],
      place,
      "left out where no symbol is pulled",
      remedy,
    );
  }
  if (new Set(targets.map(({ source }) => source.name)).size !== 1) {
    const remedy = "Give each source its own with setSettings({ data: { sources: { name: { sourceOptions } } } }).";
    refuseUnused(options, ["sourceOptions", "client"], place, "left out unless exactly one source is used", remedy);
  }

  const reading = readOptionsOf(pick(options, READ_OPTIONS), place);
  const remote = pick<PullOptions>(options, PULL_OPTIONS);
  const files: Contents[] = [];
  const order: (string | Target)[] = [];
  for (const input of inputs) {
    const contents = !isTarget(input)
      ? await readContents(input, place, reading)
      : input.source.files
        ? await (await import("../sources/download.js")).downloadFiles(input, place, reading, remote)
        : input.source.format && !input.source.pages
          ? await readContents(input.symbol, place, reading)
          : undefined;
    files.push(...(contents ?? []));
    for (const item of contents?.flatMap(({ bars }) => bars.map(({ symbol }) => symbol)) ?? [input as Target])
      order.push(item);
  }

  const first =
    symbols[0] && (await import("../sources/session.js")).resolveOptions(symbols[0], remote, place).settings;
  const making = {
    place,
    missing: first?.missing ?? reading.missing,
    maxBytes: reading.maxBytes,
    detected: files.map(({ detected }) => detected),
  };
  if (!first) {
    const { bars, zone, notes } = lineUpFiles(files, place, reading);
    const { range, cut } = await rangeOnEachClock(options, zone, bars, place);
    const parts = bars.map(cut);
    if (parts.some(({ times }) => times.length > 0)) return new Data(parts, { ...making, zone, notes });
    // This says where the bars do lie.
    return new Data(bars, { ...making, zone, notes }).between({ start: range.start, end: range.end });
  }

  const zone = first.zone ?? files[0]?.zone ?? "UTC";
  const { bars: local, notes: fileNotes } = joinFiles(files, place, reading);
  const { range, cut } = await rangeOnEachClock(options, zone, local, place);
  // A symbol that two inputs share keeps its source's name before it.
  const names = [...local.map(({ symbol }) => symbol), ...symbols.map(({ symbol }) => symbol)];
  const labelOf = ({ source, symbol }: Target): string =>
    names.indexOf(symbol) === names.lastIndexOf(symbol) ? symbol : `${source.name}:${symbol}`;
  const labels = symbols.map(labelOf);
  const repeated = labels.find((label, i) => labels.indexOf(label) !== i);
  if (repeated)
    throw new InputError({
      code: "out-of-range",
      place,
      argument: "each symbol",
      value: repeated,
      expected: "listed once",
    });
  const positions = order.map((item) => (typeof item === "string" ? item : labelOf(item)));
  const build = (pulled: readonly Bars[], notes: readonly string[], missing = making.missing): Data => {
    const all = [...local, ...pulled.map((bars) => ({ ...bars, stated: "UTC" }))];
    const lined = lineUp(
      all.sort((a, b) => positions.indexOf(a.symbol) - positions.indexOf(b.symbol)),
      zone,
    );
    const allNotes = [...new Set([...fileNotes, ...notes, ...lined.notes])];
    return new Data(lined.bars.map(cut), { ...making, zone, notes: allNotes, missing });
  };
  const isMixed = files.length > 0 || symbols.some(({ source }) => source !== symbols[0]!.source);
  const { pullBars } = await import("../sources/pull.js");
  const pulled = await pullBars(
    symbols,
    labels,
    { ...remote, timeframe: first.timeframe, zone },
    { ...range, isMixed },
    place,
  );
  return settle(pulled, build);
}

/**
 * Loads prices from anywhere: a path, folder, glob or URL of CSV, xlsx, Parquet or Arrow files (gzip and zip too), bytes
 * or a stream, a `source:symbol` string, or a list of any of those. The format is told from the content.
 * @example await loadData("prices/*.csv");
 * @example await loadData(["yahoo:SPY", "binance:BTCUSDT"], { start: "2020", missing: "drop" });
 */
export async function loadData(inputs: FileLike | readonly FileLike[], options: LoadOptions = {}): Promise<Data> {
  const place = "loadData";
  checkOptions(options, [...new Set([...READ_OPTIONS, ...PULL_OPTIONS])], place);
  const resolved = listOf(inputs, place, "inputs").map((input) => {
    const name = sourceNameOf(input);
    return name ? { source: findSource(name, place), symbol: String(input).slice(name.length + 1) } : input;
  });
  return load(resolved, given(options), place);
}

/**
 * Fetches bars from a remote source, from `start` up to but not including `end`. A bar that has not ended is left out.
 * @param symbols One or more, in the source's own notation. Without the option `source`, write `source:symbol`.
 * @throws {@link SourceError}, whose `code` tells the cause and whose `partial` holds what had arrived.
 * @example await pull(["BTCUSDT", "ETHUSDT"], { source: "binance", start: "10 days ago", timeframe: "1h" });
 */
export async function pull(symbols: string | readonly string[], options: PullOptions = {}): Promise<Data> {
  const place = "pull";
  checkOptions(options, ["source", ...PULL_OPTIONS], place);
  const { source, ...rest } = given(options);
  const standard = source ?? dataSettings.get().source;
  const targets = listOf(symbols, place, "symbols").map((symbol): Target => {
    const problem = { code: "wrong-type", place, argument: "each symbol", value: symbol };
    if (typeof symbol !== "string" || symbol.trim() === "") throw new InputError({ ...problem, expected: "a name" });
    const name = /^([a-z][\w-]+):./.exec(symbol)?.[1];
    const own = typeof source === "object" ? source.name : source;
    if (name && (own === undefined ? !standard || dataSources.has(name) : name === own)) {
      return { source: findSource(source ?? name, place), symbol: symbol.slice(name.length + 1) };
    }
    if (standard) return { source: findSource(standard, place), symbol };
    throw new InputError({
      ...problem,
      expected: 'written "source:symbol"',
      remedy: 'Or pass the option source, as in { source: "yahoo" }.',
    });
  });
  return load(targets, rest, place);
}
