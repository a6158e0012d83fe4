// Brings symbols with clocks of their own onto one index.
import { DAY, formatTime, fromWallClock, sameBytes, toWallClock } from "@quantvine/core/internal";
import { gather, type Bars } from "../bars.js";
import { quote } from "../quote.js";
import { dayOf, EXCHANGE_ZONES, firstFit, stampsIn } from "./fit-zone.js";
import { areSlow, dateZoneOf, isMidnight, pricedTimes } from "./local-dates.js";

/** Symbols that are ready to share an index in `zone`. */
export interface LinedUp {
  readonly bars: Bars[];
  readonly zone: string;
  /** Whether the bars were given new times. */
  readonly byDate: boolean;
  readonly notes: string[];
}

/** A symbol's bars with a close, and the number of each one's local date. */
interface Dated {
  readonly bars: Bars;
  readonly zone: string;
  readonly times: Float64Array;
  readonly days: Float64Array;
}

/** A zone that shows every part's rows on the clock of its own zone, if one of theirs or of `others` does. */
export function commonZone(
  parts: readonly Bars[],
  zoneOf: (bars: Bars) => string,
  others: Iterable<string>,
): string | undefined {
  const zones = new Set(parts.map(zoneOf));
  if (zones.size === 1) return zoneOf(parts[0]!);
  const stamps = parts.map((bars) => stampsIn(bars.times, zoneOf(bars)));
  return firstFit(stamps, zones) ?? firstFit(stamps, others);
}

/** Whether dates bring together bars that instants keep apart, or the index's clock would shift only some symbols' dates. */
function gainFromDates(all: readonly Dated[], zone: string): boolean {
  const [dayAt, dates] = [new Map<number, number>(), new Set<number>()];
  let crossed = false;
  for (const { times, days } of all) {
    for (let row = 0; row < times.length; row++) {
      const known = dayAt.get(times[row]!);
      if (known === days[row]) continue;
      if (known === undefined) dayAt.set(times[row]!, days[row]!);
      else crossed = true;
      dates.add(days[row]!);
    }
  }
  // Symbols that share their instants under different dates are lined up already, but for a bar at either end.
  if (crossed) return dayAt.size > dates.size + all.length;
  const isShifted = ({ times, days }: Dated): boolean =>
    times.some((time, row) => dayOf(toWallClock(time, zone)) !== days[row]);
  return dayAt.size > dates.size || new Set(all.filter(({ times }) => times.length > 0).map(isShifted)).size > 1;
}

/** The bars at midnight of their dates in `zone`. A row without a close gives way to another of its date. */
function atMidnight({ bars, zone: own }: Dated, zone: string): Bars {
  const moved = (time: number): number => fromWallClock(dayOf(toWallClock(time, own)) * DAY, zone);
  const [times, close] = [bars.times.map(moved), bars.fields.get("close")!];
  const rows: number[] = [];
  times.forEach((time, row) => {
    if (time !== times[rows.at(-1) ?? -1]) rows.push(row);
    else if (!Number.isNaN(close[row])) rows[rows.length - 1] = row;
  });
  const kept = (values: Float64Array): Float64Array => (rows.length < times.length ? gather(values, rows) : values);
  return {
    ...bars,
    zone,
    stated: undefined,
    times: kept(times),
    fields: new Map(Array.from(bars.fields, ([name, values]) => [name, kept(values)])),
    actions: bars.actions?.map(({ time, factor }) => ({ time: moved(time), factor })),
  };
}

/** Every symbol with its dates, unless one has bars shorter than a day. */
function datedIfSlow(all: readonly Bars[], shared: string): Dated[] | undefined {
  const dated: Dated[] = [];
  for (const bars of all) {
    const times = pricedTimes(bars);
    if (!areSlow(times)) return undefined;
    const zone = dateZoneOf(bars, times, bars.zone ?? shared);
    dated.push({ bars, zone, times, days: times.map((time) => dayOf(toWallClock(time, zone))) });
  }
  const showsDays = dated.some(({ times }) => times.length > 1);
  return showsDays || dated.every(({ times, zone }) => times.every((time) => isMidnight(time, zone)))
    ? dated
    : undefined;
}

/**
 * Lines up bars of a day or longer by their local dates, where their instants differ. Otherwise all keep their instants,
 * and each its own zone.
 * @param chosen The zone that the index must have. Default: one that suits all symbols; or else UTC for dates, and the
 * first symbol's for instants.
 */
export function lineUp(given: readonly Bars[], chosen?: string): LinedUp {
  const zoneOf = ({ zone }: Bars): string => zone ?? chosen ?? "UTC";
  const common = chosen === undefined ? commonZone(given, zoneOf, EXCHANGE_ZONES) : undefined;
  const zone = chosen ?? common ?? zoneOf(given[0]!);
  const bars = given.map((own) => ({ ...own, zone: common ?? zoneOf(own) }));
  const unchanged = { bars, zone, byDate: false, notes: [] };
  const first = bars[0]!.times;
  const isShared = ({ times }: Bars): boolean =>
    times === first || (times.length === first.length && sameBytes(times, first));
  const arePlainDates = (): boolean =>
    zone === "UTC" && bars.every(({ times }) => times.every((time) => time % DAY === 0));
  if (bars.every(isShared) || arePlainDates()) return unchanged;

  const dated = datedIfSlow(bars, zone);
  if (!dated || !gainFromDates(dated, zone)) return unchanged;
  for (const { bars: own, days } of dated) {
    const twice = days.find((day, row) => day === days[row - 1]);
    if (twice === undefined) continue;
    const cause = `${quote(own.symbol)} has two bars on ${formatTime(twice * DAY)}`;
    return { ...unchanged, notes: [`The bars were not lined up by date, because ${cause}. Remove one of them.`] };
  }
  const target = chosen ?? common ?? "UTC";
  const note =
    `The bars are stamped in different zones or at different times of day, so they were lined up by their local dates, ` +
    `at midnight ${target}. Markets in one row may close hours apart.`;
  return { bars: dated.map((own) => atMidnight(own, target)), zone: target, byDate: true, notes: [note] };
}
