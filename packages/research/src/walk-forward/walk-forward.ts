import type { Metric, MetricName } from "@quantvine/portfolio";
import type { Params } from "../strategies/strategy.js";
import type { RunOptions, TrialOptions } from "../sweep/options.js";
import type { WalkForwardResults } from "./results.js";
import type { Schedule } from "./schedule.js";

/** Options of {@link walkForward}. */
export interface WalkForwardOptions<P extends object = Params> extends TrialOptions<P>, RunOptions {
  /**
   * The windows, as in `{ train: "4 years", test: "1 year" }`; another splitter with its options; or splits of the
   * data. Each test window must come after its training rows, and start where the one before it ends.
   */
  splits: Schedule;
  /** What picks the best combination on the training rows. Default: `"sharpeRatio"`. */
  metric?: MetricName | Metric;
}

/**
 * Chooses parameters on each training window, trades the next window with them, and stitches one out-of-sample account.
 *
 * The strategy is given every row up to the end of the window that it trades, so its indicators are warm, and none
 * after. When the parameters change, the account is ordered at the window's first close into the position that the
 * new ones would then be holding, and takes on their stops and pending orders. Each symbol chooses for itself, in
 * windows that are measured on its own bars.
 * @example
 * const walk = await walkForward({ strategy: "sma-cross", data, splits: { train: "4 years", test: "1 year" } });
 * console.log(walk); // each window in and out of sample, and the whole beside holding
 */
export async function walkForward<P extends object = Record<never, never>>(
  options: WalkForwardOptions<P>,
): Promise<WalkForwardResults<P & Params>>;
export async function walkForward(options: WalkForwardOptions): Promise<WalkForwardResults> {
  // The splitters load on first use, so that a plain sweep starts without them.
  return (await import("./walk.js")).walk(options);
}
