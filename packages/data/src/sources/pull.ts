import { DAY, formatTime, fromWallClock, nominalLength, parseTimeframe, toWallClock } from "@quantvine/core/internal";
import { barsBetween, type Bars } from "../bars/bars.js";
import { OPEN_ALL_DAY } from "../bars/zones/local-dates.js";
import { fetchBars, type Fetched, type OnPage, type Span } from "./fetch-bars.js";
import { savedOptionsOf, type LiveLink } from "./link.js";
import type { PullOptions } from "./options.js";
import { Session } from "./session.js";
import { SourceError } from "./source-error.js";
import type { Target } from "./source.js";
import type { Range } from "./when.js";

/** What a pull or an update came to. After a failure, the bars are all that had arrived. */
export interface Pulled {
  readonly bars: readonly Bars[];
  readonly notes: readonly string[];
  readonly failure?: SourceError;
}

export function linkOf(
  { target: { source, symbol }, settings, exchange, options }: Session,
  attached?: boolean,
): LiveLink {
  const { timeframe, includeUnfinished } = settings;
  const sourceOptions = savedOptionsOf(source, { ...settings.sourceOptions, ...(exchange && { exchange }) });
  const { start, end, signal, onProgress, ...lasting } = options;
  return {
    origin: { source: source.name, symbol, timeframe, includeUnfinished, sourceOptions, ...(attached && { attached }) },
    live: { source, options: lasting },
  };
}

export function withoutUnfinished({ bars, unfinishedFrom }: Fetched, { settings }: Session): Bars {
  return settings.includeUnfinished ? bars : barsBetween(bars, -Infinity, unfinishedFrom);
}

/** Reports one symbol's pages as a share of the whole, which never goes back. */
export function progressOf({ onProgress }: PullOptions, symbol: string, position: number, count: number): OnPage {
  let most = 0;
  return (bars, fraction) =>
    onProgress?.({ symbol, bars, fraction: (position + (most = Math.max(most, fraction))) / count });
}

/** A span that also holds the bars of a market that never closes whose dates lie in it. */
function withItsDates(span: Span): Span {
  const { start, end, zone } = span;
  const onItsClock = (time: number): number => fromWallClock(toWallClock(time, zone), OPEN_ALL_DAY);
  return {
    ...span,
    start: start === undefined ? start : Math.min(start, onItsClock(start)),
    end: Math.max(end, toWallClock(end, zone)),
  };
}

/**
 * Pulls symbols one after another, over one range.
 * @param range With `isMixed`, the bars may be lined up with others by date. The result then holds those of the
 * range's dates too, and the caller must cut them.
 */
export async function pullBars(
  targets: readonly Target[],
  labels: readonly string[],
  options: PullOptions & { zone: string },
  range: Range & { isMixed: boolean },
  place: string,
): Promise<Pulled> {
  const { start, now } = range;
  const span = { start, end: range.end ?? now, now, zone: options.zone };
  const pace = { last: -Infinity };
  const sessions = targets.map((target) => new Session(target, options, place, pace));
  const [done, notes]: [Bars[], string[]] = [[], []];
  for (const [position, session] of sessions.entries()) {
    const symbol = labels[position]!;
    const onPage = progressOf(options, symbol, position, sessions.length);
    const length = nominalLength(parseTimeframe(session.settings.timeframe, { place, argument: "timeframe" }));
    const asked = range.isMixed && length >= DAY && !session.target.source.tradingDays ? withItsDates(span) : span;
    const fetched = session.settings.cache
      ? await (await import("./cache.js")).fetchCached(session, asked, onPage, notes)
      : await fetchBars(session, asked, onPage);
    const bars = withoutUnfinished(fetched, session);
    const first = bars.times[0];
    if (first !== undefined) done.push({ ...bars, symbol, link: linkOf(session) });
    if (fetched.failure) return { bars: done, notes, failure: session.explain(fetched.failure) };
    const when = (time: number): string => formatTime(time, span.zone);
    if (first === undefined) {
      const remedy =
        fetched.bars.times.length > 0
          ? "The only one has not ended: pass includeUnfinished: true to get it."
          : "Check the range and the symbol.";
      const problem = `there is no bar ${start === undefined ? "before" : `from ${when(start)} to`} ${when(span.end)}. ${remedy}`;
      return { bars: done, notes, failure: session.explain(new SourceError("empty-range", problem)) };
    }
    const slack = length + (session.target.source.tradingDays ? 4 * DAY : 0);
    if (first - start! > slack)
      notes.push(`${symbol}: the first bar is at ${when(first)}, although ${when(start!)} was asked for.`);
    onPage(bars.times.length, 1);
  }
  return { bars: done, notes };
}
