// Finds a zone for times that come with offsets from UTC.
import { DAY, zoneOffsets } from "@quantvine/core/internal";

/** Instants in any order, and how many milliseconds ahead of UTC each one's clock is. */
export interface Stamps {
  readonly times: Float64Array;
  readonly offsetOf: (row: number) => number;
}

/** Where several zones keep the same clock, the first of these is taken. */
export const EXCHANGE_ZONES: readonly string[] = (
  "America/New_York Europe/London Europe/Berlin America/Chicago Australia/Sydney America/Los_Angeles America/Toronto " +
  "Europe/Paris Europe/Zurich Europe/Athens Europe/Helsinki America/Denver America/Sao_Paulo America/Mexico_City " +
  "America/Santiago Pacific/Auckland Asia/Jerusalem Europe/Moscow Europe/Istanbul Africa/Cairo Asia/Tokyo Asia/Seoul " +
  "Asia/Shanghai Asia/Hong_Kong Asia/Singapore Asia/Kolkata"
).split(" ");

/** The number of the day on which a reading of a clock falls. */
export const dayOf = (wall: number): number => Math.floor(wall / DAY);

/** An offset from UTC as ISO 8601 writes it. Seconds appear only in the local mean times of old. */
export function offsetText(offset: number): string {
  return (offset < 0 ? "-" : "+") + new Date(Math.abs(offset)).toISOString().slice(11, offset % 60_000 === 0 ? 16 : 19);
}

export const fixedZone = (offset: number): string => (offset === 0 ? "UTC" : offsetText(offset));

export function stampsIn(times: Float64Array, zone: string): Stamps {
  const offsetAt = zoneOffsets(zone);
  return { times, offsetOf: (row) => offsetAt(times[row]!) };
}

/** A row whose offset is not the zone's, or -1. Of a day's rows with one offset, the first and the last are enough. */
function misfit({ times, offsetOf }: Stamps, offsetAt: (time: number) => number): number {
  let [day, offset] = [NaN, NaN];
  for (let row = 0; row < times.length; row++) {
    const own = offsetOf(row);
    if (own === offset && dayOf(times[row]!) === day) continue;
    if (row > 0 && offsetAt(times[row - 1]!) !== offset) return row - 1;
    if (offsetAt(times[row]!) !== own) return row;
    day = dayOf(times[row]!);
    offset = own;
  }
  return times.length > 0 && offsetAt(times.at(-1)!) !== offset ? times.length - 1 : -1;
}

/** The first of the zones in which every row's clock is the one stated. */
export function firstFit(parts: readonly Stamps[], zones: Iterable<string>): string | undefined {
  // A row that rules out one zone rules out most others, so it is tried first.
  const witnesses: { time: number; offset: number }[] = [];
  for (const zone of zones) {
    const offsetAt = zoneOffsets(zone);
    const fits = (part: Stamps): boolean => {
      const row = misfit(part, offsetAt);
      if (row >= 0) witnesses.push({ time: part.times[row]!, offset: part.offsetOf(row) });
      return row < 0;
    };
    if (witnesses.every(({ time, offset }) => offsetAt(time) === offset) && parts.every(fits)) return zone;
  }
  return undefined;
}

/** Every IANA zone, those of the great exchanges first. */
export function* allZones(): Generator<string> {
  yield* EXCHANGE_ZONES;
  yield* Intl.supportedValuesOf("timeZone");
}
