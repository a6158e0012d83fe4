import { allZones, dayOf, firstFit, fixedZone, type Stamps } from "../../bars/zones/fit-zone.js";
import type { Reading } from "../reading.js";

/**
 * The zone that a symbol's offsets amount to: the offset if there is one, or else an IANA zone that has them all. Failing
 * that, no daily bar changes its date: where no one offset keeps them, the times are replaced by their clocks' readings.
 */
export function statedZone(stamps: Stamps, reading: Reading): string {
  const { times, offsetOf } = stamps;
  const offsets = new Set([offsetOf(0)]);
  for (let row = 1; row < times.length; row++) if (offsetOf(row) !== offsetOf(row - 1)) offsets.add(offsetOf(row));
  if (offsets.size === 1) return fixedZone(offsetOf(0));

  const isChosen = reading.options.zone !== undefined;
  const taken = (zone: string, note: string): string => {
    if (!isChosen && !reading.notes.includes(note)) reading.notes.push(note);
    return zone;
  };
  const named = firstFit([stamps], allZones());
  if (named) return taken(named, `The changing offsets from UTC are those of ${named}, so that is the zone.`);

  const problem = "The changing offsets from UTC are those of no zone, so";
  const days = times.map((time, row) => dayOf(time + offsetOf(row)));
  const candidates = [...offsets].sort((a, b) => Number(b === 0) - Number(a === 0) || b - a);
  const keeping = candidates.find((offset) => times.every((time, row) => dayOf(time + offset) === days[row]));
  if (keeping !== undefined || isChosen || new Set(days).size < 0.9 * days.length) {
    const zone = fixedZone(keeping ?? 0);
    return taken(zone, `${problem} the times are shown in ${zone}.`);
  }
  times.set(times.map((time, row) => time + offsetOf(row)));
  return taken("UTC", `${problem} they were left out, and each bar keeps its date and time of day.`);
}
