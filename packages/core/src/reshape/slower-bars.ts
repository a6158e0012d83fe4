// What becomes of a resampled table's period when it meets other rows.
import type { Frame, Mask } from "../frame/frame.js";
import { markLookAhead } from "../frame/look-ahead.js";
import { knownAtStart } from "../frame/timing.js";
import { knownBy, overrunsOf, type Period } from "../time/period.js";
import { withPeriod, type TimeIndex } from "../time/time-index.js";
import { nominalLength, periodBounds } from "../time/timeframe.js";
import { DAY } from "../time/zones.js";
import { locateTimes, mergeTimes } from "../time/sorted-times.js";

const NO_TIMES = /* @__PURE__ */ new Float64Array(0);

/** Whether a row that is the only one in its period was picked from among faster ones, and comes before their last. */
function precedesSource({ timeframe, lastTimes }: Period, start: number, time: number, last: number): boolean {
  if (time === start || !lastTimes) return false;
  // In a week or a month, a date stands for its whole day.
  return nominalLength(timeframe) > DAY ? lastTimes[last]! >= time + DAY : lastTimes[last]! > time;
}

/**
 * Whether `fine` has a bar that begins within one of the periods of `slow`, and closes before that period does. A bar
 * that was not resampled is taken to last until the next row.
 * @param atStart Asks instead whether it closes before the values that belong to that period's start are known.
 */
export function isFiner(fine: TimeIndex, slow: TimeIndex, atStart = false): boolean {
  const { period } = slow;
  if (!period || !fine.dated || fine === slow || (atStart && !period.overruns && !period.lag)) return false;
  const { times } = fine;
  const rows = locateTimes(slow.times, times, true);
  const { timeframe, zone, offset, lastTimes = [] } = period;
  let [start, end, last] = [-Infinity, -Infinity, -1];
  for (let t = 0; t < times.length; t++) {
    const time = times[t]!;
    if (rows[t] !== (rows[t - 1] ?? -1)) {
      const stamp = slow.times[rows[t]!]!;
      [start, end] = [periodBounds(stamp, timeframe, zone, offset)[0], knownBy(period, stamp, atStart)];
    }
    if (time >= end) continue;
    while (lastTimes[last + 1]! < end) last++;
    // The last bar gets a margin, as months and days vary in length.
    const closes = fine.period ? knownBy(fine.period, time) : (times[t + 1] ?? time + 1.5 * fine.step);
    if (closes < end || (!fine.period && precedesSource(period, start, time, last))) return true;
  }
  return false;
}

/** A column that was built by hand, and holds one value throughout, tells nothing of any period. */
function isConstant(column: Float64Array | Uint8Array): boolean {
  return knownAtStart(column) === undefined && column.length > 1 && column.every((value) => value === column[0]);
}

/**
 * The columns of `moved`, which is `slow` on other rows. Each gets the look-ahead mark if a bar of one of the indexes
 * `beside` it closes before the column's value is known.
 */
export function markEarlyUse<T extends Frame | Mask>(
  moved: T,
  slow: T,
  beside: readonly TimeIndex[],
): readonly T["columns"][number][] {
  const isEarly = (atStart: boolean): boolean => beside.some((other) => isFiner(other, slow.index, atStart));
  if (!isEarly(false)) return moved.columns;
  const startsAreEarly = isEarly(true);
  return moved.columns.map((column, col) => {
    const source = slow.columns[col]!;
    if (knownAtStart(source) ? !startsAreEarly : isConstant(source)) return column;
    return markLookAhead(column === source ? column.slice() : column);
  });
}

/** A period whose values are known no sooner than those of any of some periods of its length. */
function latestOf(period: Period, all: readonly Period[]): Period {
  if (all.every(({ overruns, lag }) => overruns === period.overruns && lag === period.lag)) return period;
  const late = all.filter(({ overruns }) => overruns).map((own) => ({ ...own, lag: 0 }));
  const stamps = late.reduce<Float64Array>((joined, own) => mergeTimes(joined, own.overruns!.stamps, false), NO_TIMES);
  const known = (row: number, atStart: boolean): number =>
    Math.max(...late.map((own) => knownBy(own, stamps[row]!, atStart)));
  const overruns = overrunsOf(
    period,
    stamps,
    (row) => known(row, false),
    (row) => known(row, true),
  );
  return { ...period, overruns, lag: Math.max(...all.map(({ lag = 0 }) => lag)) };
}

/** The period of rows that serve several indexes: the shortest of theirs, unless one without a period is finer still. */
function commonPeriod(indexes: readonly TimeIndex[]): Period | undefined {
  const length = ({ period }: TimeIndex): number => nominalLength(period!.timeframe);
  const slow = indexes.filter(({ period }) => period).sort((a, b) => length(a) - length(b));
  const finest = slow[0];
  if (!finest) return undefined;
  if (indexes.some((index) => !index.period && (index.step < 0.75 * length(finest) || isFiner(index, finest))))
    return undefined;
  const alike = slow.filter((index) => length(index) === length(finest)).map((index) => index.period!);
  const period = latestOf(finest.period!, alike);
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
