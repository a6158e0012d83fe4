import type { PeriodOptions } from "@quantvine/core";
import { presentBars, type Bars } from "../bars.js";
import { lineUp, type LinedUp } from "./line-up.js";

/**
 * Resamples the symbols of each zone by themselves, so that a day or a month is their own, and lines up the results.
 * @param longer Resamples some symbols on the clock of a zone.
 */
export function resampleOnEachClock(
  all: readonly Bars[],
  shared: string,
  { keepEmpty }: PeriodOptions,
  longer: (group: Bars[], zone: string) => Pick<LinedUp, "bars" | "notes">,
): LinedUp {
  const [results, notes] = [new Map<string, Bars>(), [] as string[]];
  for (const zone of new Set(all.map((own) => own.zone ?? shared))) {
    const group = longer(
      all.filter((own) => (own.zone ?? shared) === zone),
      zone,
    );
    notes.push(...group.notes);
    for (const own of group.bars) results.set(own.symbol, { ...own, zone });
  }
  const whole = all.map(({ symbol }) => results.get(symbol)!);
  // The rows of other symbols leave empty periods behind.
  const present = keepEmpty ? whole : whole.map(presentBars);
  const lined = lineUp(present.some(({ times }) => times.length > 0) ? present : whole);
  return { ...lined, notes: [...notes, ...lined.notes] };
}
