import {
  addTimeframe,
  DAY,
  fromWallClock,
  nominalLength,
  parseTimeframe,
  toWallClock,
  type Timeframe,
  formatBytes,
} from "@quantvine/core/internal";
import { type Bars } from "../bars/bars.js";
import { dayOf } from "../bars/zones/fit-zone.js";
import { isMidnight, OPEN_ALL_DAY } from "../bars/zones/local-dates.js";
import { Collector } from "./collector.js";
import { aborted } from "./sender.js";
import type { Session } from "./session.js";
import { SourceError } from "./source-error.js";
import type { BarRequest } from "./source.js";

/** How many pages in a row may bring only bars that were already seen. */
const MOST_STALE_PAGES = 5;

export interface Span {
  readonly start: number | undefined;
  readonly end: number;
  readonly now: number;
  readonly zone: string;
  /** Whether bars of a day or longer go to midnight of their dates in `zone`, even if their market never closes. */
  readonly dated?: boolean;
}

/** What a fetch brought, even if it failed part-way. */
export interface Fetched {
  readonly bars: Bars;
  /** The time of the earliest bar that has not ended, or Infinity. */
  readonly unfinishedFrom: number;
  readonly failure?: unknown;
}

export type OnPage = (bars: number, fraction: number) => void;

function describeTimeframe(timeframe: Timeframe): BarRequest["timeframe"] {
  const milliseconds = nominalLength(timeframe);
  if (timeframe.unit === "month") return { ...timeframe, milliseconds };
  const units = [
    ["week", 7 * DAY],
    ["day", DAY],
    ["hour", 3_600_000],
    ["minute", 60_000],
    ["second", 1000],
    ["millisecond", 1],
  ] as const;
  const [unit, length] = units.find(([, length]) => milliseconds % length === 0)!;
  return { count: milliseconds / length, unit, milliseconds };
}

function timeframeAmong(names: readonly string[], wanted: Timeframe, text: string): string {
  const lengthOf = (name: string): number => {
    try {
      return nominalLength(parseTimeframe(name, { place: "", argument: "" }));
    } catch {
      return NaN;
    }
  };
  const found = names.find((name) => lengthOf(name) === nominalLength(wanted));
  if (found) return found;
  throw new SourceError(
    "bad-request",
    `there are no bars of ${JSON.stringify(text)}. Use one of ${names.join(", ")}, and data.resample() for others.`,
  );
}

/** The loop that all sources of bars share. It asks for pages, and keeps what lies in the span. */
export async function fetchBars(
  session: Session,
  { start, end, now, zone, dated }: Span,
  onPage: OnPage,
): Promise<Fetched> {
  const {
    target: { source, symbol },
    settings,
    place,
  } = session;
  const timeframe = parseTimeframe(settings.timeframe, { place, argument: "timeframe" });
  const length = nominalLength(timeframe);
  const isTradingDay = source.tradingDays === true && length >= DAY;
  const byDate = isTradingDay || (dated === true && length >= DAY);
  // A trading date starts up to a day away from its midnight in `zone`, and a service may cut a bar short at the end.
  const request: BarRequest = {
    ...session.request,
    start: start !== undefined && byDate ? start - DAY : start,
    end: Math.min(now, byDate ? end + DAY + length : end),
    now,
    limit: settings.limit,
    timeframe: describeTimeframe(timeframe),
    timeframeAmong: (names) => timeframeAmong(names, timeframe, settings.timeframe),
  };
  const collector = new Collector();
  let [earliest, latest, stale] = [Infinity, -Infinity, 0];
  let failure: unknown;
  /** The earliest bar that has not ended as far as a delayed feed knows, and the time up to which it knows. */
  let [lagging, knownUntil] = [Infinity, now];
  // A source that makes no request through `send` must stop too.
  const { signal } = session.options;
  try {
    if (signal?.aborted) throw aborted(signal);
    for await (const { bars, adjustment = "unknown", exchangeZone = "UTC", lag = 0 } of start !== undefined &&
    start >= Math.min(end, now)
      ? []
      : source.pages!(request)) {
      const seen = latest;
      knownUntil = Math.min(knownUntil, now - lag);
      for (const bar of bars) {
        if (!(Math.abs(bar.time) < 2.5e13) || typeof bar.time !== "number")
          throw new SourceError("bad-response", `a bar has the time ${bar.time}. Try again later.`);
        [earliest, latest] = [Math.min(earliest, bar.time), Math.max(latest, bar.time)];
        const moves = isTradingDay || (byDate && !isMidnight(bar.time, zone));
        const date = moves ? dayOf(toWallClock(bar.time, isTradingDay ? exchangeZone : OPEN_ALL_DAY)) * DAY : NaN;
        const time = moves ? fromWallClock(date, zone) : bar.time;
        if (time < start! || time >= end) continue;
        collector.add(time, bar);
        if (bar.time + 2 * length < knownUntil) continue;
        const ends = isTradingDay
          ? addTimeframe(fromWallClock(date, exchangeZone), timeframe, exchangeZone)
          : addTimeframe(bar.time, timeframe, "UTC");
        if (ends > now) collector.unfinishedFrom = Math.min(collector.unfinishedFrom, time);
        if (ends > knownUntil) lagging = Math.min(lagging, time);
      }
      if (bars.length > 0) collector.adjustment = adjustment;
      stale = latest > seen ? 0 : stale + Math.sign(bars.length);
      if (stale > MOST_STALE_PAGES)
        throw new SourceError(
          "bad-response",
          "the service keeps sending the same bars. Try a smaller limit, or try again later.",
        );
      if (collector.bytes > settings.maxBytes) {
        throw new SourceError(
          "bad-request",
          `the bars need more than ${formatBytes(settings.maxBytes)}. Raise maxBytes, or pull a shorter range.`,
        );
      }
      const from = start ?? earliest;
      onPage(collector.count, Math.max(0, Math.min(1, (latest - from) / (request.end - from))) || 0);
      if (signal?.aborted) throw aborted(signal);
    }
  } catch (error) {
    failure = error ?? new Error("no reason given");
  }
  // A bar that starts within the lag shows that the feed is not delayed after all.
  const unfinishedFrom = latest > knownUntil ? collector.unfinishedFrom : lagging;
  return { bars: collector.toBars(symbol), unfinishedFrom, failure };
}
