import { StopRule, STOP_LOSS, TRAILING_STOP } from "@quantvine/signals/internal";
import type { Ladder, SideStops } from "../book/order.js";
import { STOP_OPTIONS } from "../options/lists.js";
import { THRESHOLD } from "../options/stop-options.js";
import { onTick } from "./tolerance.js";

/** A position's price stops: the shared rule, and for each stop the ladder that it works through. */
export class LiveStops extends StopRule {
  /** Indexed like `STOP_OPTIONS`, which is a stop's code less one. */
  ladders: SideStops<number> = [];
  /** For each stop, the rung that is live. */
  rungs = [0, 0, 0];
  /** For each stop, how many of its exits have filled. */
  fills = [0, 0, 0];
  /** The size that partial exits are shares of. */
  entered = 0;
  /** The first row on which the stops count. */
  liveFrom = 0;
  /** Whether the anchor is still to be replaced by this bar's close. */
  awaitsClose = false;
  /** The step between prices; NaN for none. */
  tick = NaN;

  protected override placed(level: number, toward: number): number {
    return onTick(level, this.tick, toward);
  }

  levelOf(stop: number): number {
    return stop === STOP_LOSS ? this.loss : stop === TRAILING_STOP ? this.trailing : this.target;
  }

  /** Follows a split of the position, after which it has these ladders. */
  split(ratio: number, ladders: SideStops<number>): void {
    for (const name of ["anchor", "peak", "activation"] as const) this[name] /= ratio;
    for (const name of ["loss", "trailing"] as const) this[name] = this.placed(this[name] / ratio, -this.side);
    this.target = this.placed(this.target / ratio, this.side);
    if (this.trailFormat === "distance") this.trail /= ratio;
    this.entered *= ratio;
    this.ladders = ladders;
  }

  /** Measures the ladders from a new anchor, starting again at their first rungs. */
  arm(side: number, anchor: number, ladders: SideStops<number>): void {
    this.reset(side, anchor);
    this.trailFormat = "fraction";
    this.hitPrice = NaN;
    this.ladders = ladders;
    const threshold = ladders[THRESHOLD];
    if (threshold) this.setActivation(threshold.rungs[0]!.at, threshold.format);
    for (let stop = 1; stop <= 3; stop++) {
      this.rungs[stop - 1] = this.fills[stop - 1] = 0;
      if (ladders[stop - 1] !== undefined) this.place(stop);
    }
  }

  private place(stop: number): void {
    const ladder = this.ladders[stop - 1];
    const at = ladder?.rungs[this.rungs[stop - 1]!]?.at ?? NaN;
    const format = ladder?.format ?? "fraction";
    // An infinite stop is one that a callback has yet to set.
    const delta = at === Infinity ? NaN : at;
    if (stop === STOP_LOSS) this.setLoss(delta, format);
    else if (stop === TRAILING_STOP) this.setTrail(delta, format);
    else this.setTarget(delta, format);
  }

  /** Puts one stop on another ladder. */
  replace(stop: number, ladder: Ladder<number>): void {
    this.ladders = STOP_OPTIONS.map((_, i) => (i === stop - 1 ? ladder : this.ladders[i]));
    this.rungs[stop - 1] = 0;
    this.place(stop);
  }

  /** The units that a stop's live rung closes. */
  exitSize(stop: number): number {
    return this.ladders[stop - 1]!.rungs[this.rungs[stop - 1]!]!.exit * this.entered;
  }

  nextRung(stop: number): void {
    this.rungs[stop - 1]!++;
    this.fills[stop - 1]!++;
    this.place(stop);
  }
}
