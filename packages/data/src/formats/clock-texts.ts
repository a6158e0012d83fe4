import { DAY } from "@quantvine/core/internal";

/**
 * Durations as the `values` of a {@link DecodedColumn}, for a {@link FileFormat} that stores the time of day apart from
 * the date. As numbers they would pass for prices. NaN is missing, and a span outside one day gives text that is no time.
 * @param spans Milliseconds since midnight. They are kept to the microsecond.
 * @example clockTexts(Float64Array.of(34_200_000, NaN)); // ["09:30:00", undefined]
 */
export function clockTexts(spans: Float64Array): (string | undefined)[] {
  return Array.from(spans, (span) => {
    if (Number.isNaN(span)) return undefined;
    if (span < 0 || span >= DAY) return `${span / DAY} days`;
    const micros = Math.round(span * 1000);
    const clock = new Date(Math.floor(micros / 1000)).toISOString().slice(11, 19);
    return micros % 1e6 === 0 ? clock : `${clock}.${String(micros % 1e6).padStart(6, "0")}`;
  });
}
