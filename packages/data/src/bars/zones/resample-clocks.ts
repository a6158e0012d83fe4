import type { PeriodOptions } from "@quantvine/core";
import { DAY, knownBy, mergeTimes, overrunsOf, periodEnd, type Period } from "@quantvine/core/internal";
import { presentBars, type Bars } from "../bars.js";
import { lineUp, type LinedUp } from "./line-up.js";
import { pricedTimes } from "./local-dates.js";

/** Longer bars, and what their rows stand for. */
export type Resampled = Pick<LinedUp, "bars" | "notes"> & { readonly period: Period };

/**
 * What the lined-up rows stand for. Each is known when the last of its symbols' periods has ended on that symbol's clock.
 * @param before Each symbol's bars before they were lined up, with their period.
 */
function sharedPeriod({ bars, zone, byDate }: LinedUp, before: readonly (readonly [Bars, Period])[]): Period {
  const ends = new Map<number, number>();
  before.forEach(([own, period], col) => {
    const stamps = pricedTimes(bars[col]!);
    pricedTimes(own).forEach((time, row) => {
      ends.set(stamps[row]!, Math.max(ends.get(stamps[row]!) ?? -Infinity, knownBy(period, time)));
    });
  });
  const periods = [...new Set(before.map(([, period]) => period))];
  const lastTimes = periods.map((own) => own.lastTimes!).reduce((all, own) => mergeTimes(all, own, false));
  const { timeframe, offset } = periods[0]!;
  // A date has no time of day.
  const period = { timeframe, offset: byDate ? offset - (offset % DAY) : offset, zone, lastTimes };
  const stamps = Float64Array.from(ends.keys()).sort();
  if (!byDate) return { ...period, overruns: overrunsOf(period, stamps, (row) => ends.get(stamps[row]!)!) };
  const lag = stamps.reduce((most, stamp) => Math.max(most, ends.get(stamp)! - periodEnd(period, stamp)), 0);
  return { ...period, lag };
}

/**
 * Resamples the symbols of each zone by themselves, so that a day or a month is their own, and lines up the results.
 * @param longer Resamples some symbols on the clock of a zone.
 */
export function resampleOnEachClock(
  all: readonly Bars[],
  shared: string,
  { keepEmpty }: PeriodOptions,
  longer: (group: Bars[], zone: string) => Resampled,
): LinedUp & Resampled {
  const [results, notes] = [new Map<string, readonly [Bars, Period]>(), [] as string[]];
  for (const zone of new Set(all.map((own) => own.zone ?? shared))) {
    const group = longer(
      all.filter((own) => (own.zone ?? shared) === zone),
      zone,
    );
    notes.push(...group.notes);
    for (const own of group.bars) results.set(own.symbol, [{ ...own, zone }, group.period]);
  }
  const before = all.map(({ symbol }) => results.get(symbol)!);
  const whole = before.map(([bars]) => bars);
  // The rows of other symbols leave empty periods behind.
  const present = keepEmpty ? whole : whole.map(presentBars);
  const lined = lineUp(present.some(({ times }) => times.length > 0) ? present : whole);
  return { ...lined, notes: [...notes, ...lined.notes], period: sharedPeriod(lined, before) };
}
