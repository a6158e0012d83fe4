import { periodBounds, type Timeframe } from "./timeframe.js";

/** What the rows of a resampled index stand for. Plain data, which crosses to a worker as it is. */
export interface Period {
  readonly timeframe: Timeframe;
  /** Milliseconds by which every boundary lies later on the clock. */
  readonly offset: number;
  /** The zone in which the periods were cut, which an index may since have left. */
  readonly zone: string;
  /** Where known, the time of the last row with a value that went into each period, in ascending order. */
  readonly lastTimes?: Float64Array | undefined;
}

/** When the period that holds an instant ends. */
export function periodEnd({ timeframe, zone, offset }: Period, time: number): number {
  return periodBounds(time, timeframe, zone, offset)[1];
}
