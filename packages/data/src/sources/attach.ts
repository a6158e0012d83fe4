import { InputError } from "@quantvine/core";
import { checkOptions, DAY, nominalLength, parseTimeframe, TimeIndex } from "@quantvine/core/internal";
import type { Bars } from "../bars/bars.js";
import { pricedTimes } from "../bars/zones/local-dates.js";
import { savedOptionsOf, type LiveLink } from "./link.js";
import { findSource, type DataSource } from "./source.js";

/** Options of {@link Data.withSource}. */
export interface AttachOptions {
  /** The length of a bar. Default: the usual distance between the bars. */
  timeframe?: string;
  /** The source's name for each symbol that it writes differently, such as `{ btc: "BTC/USDT" }`. */
  symbols?: Readonly<Record<string, string>>;
  /** The source's own options. */
  sourceOptions?: Readonly<Record<string, unknown>>;
  /** The client to use. */
  client?: unknown;
}

function timeframeOfStep(step: number): string {
  if (step > 27 * DAY) return `${Math.round(step / (30.4 * DAY))} months`;
  if (step > 4.5 * DAY) return `${Math.round(step / (7 * DAY))} weeks`;
  if (step > 0.9 * DAY) return `${Math.round(step / DAY)} days`;
  return step % 60_000 === 0 ? `${step / 60_000} minutes` : `${step} ms`;
}

/** The timeframe that a symbol's own bars have, whatever blank rows lie between them. */
function timeframeOf(bars: Bars, chosen: string | undefined, place: string): string {
  const priced = pricedTimes(bars);
  const { step, length } = new TimeIndex(priced.length > 1 ? priced : bars.times);
  const timeframe = chosen ?? (step > 0 ? timeframeOfStep(step) : undefined);
  const ratio = nominalLength(parseTimeframe(timeframe, { place, argument: "timeframe" })) / step;
  if (ratio > 1.2 || (ratio < 0.8 && length > 20)) {
    const [expected, remedy] = [
      `that of the bars, ${timeframeOfStep(step)}`,
      "Leave it out, or resample the data first.",
    ];
    throw new InputError({ code: "shape-mismatch", place, argument: "timeframe", value: timeframe, expected, remedy });
  }
  return timeframe!;
}

export function attachSource(bars: readonly Bars[], chosen: string | DataSource, options: AttachOptions): Bars[] {
  const place = "withSource";
  checkOptions(options, ["timeframe", "symbols", "sourceOptions", "client"], place);
  const source = findSource(chosen, place);
  if (!source.pages)
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "source",
      value: source.name,
      expected: "a source of bars",
    });
  const { symbols = {}, sourceOptions = {}, client } = options;
  checkOptions(
    symbols,
    bars.map(({ symbol }) => symbol),
    place,
    "symbols",
  );
  checkOptions(sourceOptions, source.options ?? [], place, "sourceOptions");
  return bars.map((own) => {
    const symbol = Object.hasOwn(symbols, own.symbol) ? symbols[own.symbol]! : own.symbol;
    const origin = {
      source: source.name,
      symbol,
      timeframe: timeframeOf(own, options.timeframe, place),
      includeUnfinished: false,
      sourceOptions: savedOptionsOf(source, sourceOptions),
      attached: true,
    };
    const link: LiveLink = { origin, live: { source, options: { sourceOptions, client } } };
    return { ...own, link };
  });
}
