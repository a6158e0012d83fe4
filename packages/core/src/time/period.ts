import { countBefore } from "./sorted-times.js";
import { periodBounds, type Timeframe } from "./timeframe.js";

/** When the values of each row are known, where the rows' periods alone do not say. All three lists ascend. */
export interface Overruns {
  readonly stamps: Float64Array;
  /** For values that belong to a period's start: its open, or an earlier period's. */
  readonly starts: Float64Array;
  /** For all others. */
  readonly ends: Float64Array;
}

/** What the rows of a resampled index stand for. Plain data, which crosses to a worker as it is. */
export interface Period {
  readonly timeframe: Timeframe;
  /** Milliseconds by which every boundary lies later on the clock. */
  readonly offset: number;
  /** The zone in which the periods were cut, which an index may since have left. */
  readonly zone: string;
  /** Where known, the time of the last row with a value that went into each period, in ascending order. */
  readonly lastTimes?: Float64Array | undefined;
  /** For rows that hold bars which outlast their period, as a month holds the week that straddles its end. */
  readonly overruns?: Overruns | undefined;
  /** For rows that stand for a local date in several zones, how many milliseconds later the last of those runs. */
  readonly lag?: number | undefined;
}

/** When the period that holds an instant ends. */
export function periodEnd({ timeframe, zone, offset }: Period, time: number): number {
  return periodBounds(time, timeframe, zone, offset)[1];
}

/**
 * When the value on a row is known.
 * @param atStart Whether it belongs to the period's start. Unless something delays it, that gives -Infinity.
 */
export function knownBy(period: Period, time: number, atStart = false): number {
  const { overruns, lag = 0 } = period;
  const nominal = !atStart ? periodEnd(period, time) : lag > 0 ? periodStart(period, time) : -Infinity;
  if (!overruns) return nominal + lag;
  const { stamps, starts, ends } = overruns;
  const after = countBefore(stamps, time);
  const row = stamps[after] === time ? after : after - 1;
  if (row < 0) return nominal + lag;
  const isOwnStart = atStart && stamps[row]! >= periodStart(period, time);
  return Math.max(nominal, (isOwnStart ? starts : ends)[row]!) + lag;
}

function periodStart({ timeframe, zone, offset }: Period, time: number): number {
  return periodBounds(time, timeframe, zone, offset)[0];
}

/** The overruns of some rows of a period, from when each one's values are known; undefined if none is late. */
export function overrunsOf(
  period: Period,
  stamps: Float64Array,
  endOf: (row: number) => number,
  startOf: (row: number) => number = () => -Infinity,
): Overruns | undefined {
  const [starts, ends] = [stamps.slice(), stamps.slice()];
  let isLate = false;
  for (let row = 0; row < stamps.length; row++) {
    const [before, nominal] = [ends[row - 1] ?? -Infinity, periodEnd(period, stamps[row]!)];
    starts[row] = Math.max(stamps[row]!, before, startOf(row));
    ends[row] = Math.max(nominal, starts[row]!, endOf(row));
    isLate ||= starts[row]! > stamps[row]! || ends[row]! > nominal;
  }
  return isLate ? { stamps, starts, ends } : undefined;
}
