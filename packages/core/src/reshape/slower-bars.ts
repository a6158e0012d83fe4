// What becomes of a resampled table's period when it meets other rows.
import type { Frame, Mask } from "../frame/frame.js";
import { markLookAhead } from "../frame/look-ahead.js";
import { knownAtStart } from "../frame/timing.js";
import { periodEnd, type Period } from "../time/period.js";
import { withPeriod, type TimeIndex } from "../time/time-index.js";
import { nominalLength, periodBounds } from "../time/timeframe.js";
import { DAY } from "../time/zones.js";
import { locateTimes, mergeTimes } from "../time/sorted-times.js";

/** Whether a row that is the only one in its period was picked from among faster ones, and comes before their last. */
function precedesSource({ timeframe, lastTimes }: Period, start: number, time: number, last: number): boolean {
  if (time === start || !lastTimes) return false;
  // In a week or a month, a date stands for its whole day.
  return nominalLength(timeframe) > DAY ? lastTimes[last]! >= time + DAY : lastTimes[last]! > time;
}

/**
 * Whether `fine` has a bar that begins within one of the periods of `slow`, and closes before that period does. A bar
 * that was not resampled is taken to last until the next row.
 */
export function isFiner(fine: TimeIndex, slow: TimeIndex): boolean {
  const { period } = slow;
  if (!period || !fine.dated || fine === slow) return false;
  const { times } = fine;
  const rows = locateTimes(slow.times, times, true);
  const { timeframe, zone, offset, lastTimes = [] } = period;
  let [start, end, last] = [-Infinity, -Infinity, -1];
  for (let t = 0; t < times.length; t++) {
    const time = times[t]!;
    if (rows[t] !== (rows[t - 1] ?? -1)) [start, end] = periodBounds(slow.times[rows[t]!]!, timeframe, zone, offset);
    if (time >= end) continue;
    while (lastTimes[last + 1]! < end) last++;
    // The last bar gets a margin, as months and days vary in length.
    const closes = fine.period ? periodEnd(fine.period, time) : (times[t + 1] ?? time + 1.5 * fine.step);
    if (closes < end || (!fine.period && precedesSource(period, start, time, last))) return true;
  }
  return false;
}

/** `moved`, which is `slow` on other rows, with the look-ahead mark on each column that is known only at a period's end. */
export function markEarlyUse<T extends Frame | Mask>(moved: T, slow: T): T["columns"][number][] {
  return moved.columns.map((column, col) => {
    const source = slow.columns[col];
    return knownAtStart(source) ? column : markLookAhead(column === source ? column.slice() : column);
  });
}

/** The period of rows that serve several indexes: the shortest of theirs, unless one without a period is finer still. */
function commonPeriod(indexes: readonly TimeIndex[]): Period | undefined {
  const length = ({ period }: TimeIndex): number => nominalLength(period!.timeframe);
  const slow = indexes.filter(({ period }) => period).sort((a, b) => length(a) - length(b));
  const finest = slow[0];
  if (!finest) return undefined;
  if (indexes.some((index) => !index.period && (index.step < 0.75 * length(finest) || isFiner(index, finest))))
    return undefined;
  const period = finest.period!;
  const lastTimes = slow
    .flatMap((index) => index.period!.lastTimes ?? [])
    .reduce<Float64Array | undefined>(
      (all, own) => (all && all !== own ? mergeTimes(all, own, false) : own),
      undefined,
    );
  return lastTimes === period.lastTimes ? period : { ...period, lastTimes };
}

/** `index`, with the period that it has as the common rows of some indexes. */
export function keepPeriod(index: TimeIndex, sources: readonly TimeIndex[]): TimeIndex {
  return sources.every(({ period }) => period === index.period) ? index : withPeriod(index, commonPeriod(sources));
}

/** Advice for two indexes that do not fit, if the bars of one are plainly slower. */
export function upsampleAdvice(a: TimeIndex, b: TimeIndex): string | undefined {
  const [fast, slow] = a.step < b.step ? [a, b] : [b, a];
  if (!(slow.step > 1.5 * fast.step || isFiner(a, b) || isFiner(b, a))) return undefined;
  return "One has slower bars, each known only at its end: put it on the faster rows with upsample(slow, fast, { timeframe }), which does not look ahead.";
}
