// V8 holds the layout of a class's instances only while one of them is alive. A full collection between two runs would
// drop the simulator's, and with them all its compiled code, so that every large run began in the interpreter. One small
// instance of each prevents that, and holds none of the caller's data.
import { RecordBuffer } from "@quantvine/core/internal";
import { PositionTracker } from "./analysis/position-tracker.js";
import { Account } from "./engine/account.js";

import { LiveStops } from "./engine/live-stops.js";
import { Inputs } from "./options/inputs.js";
import { makePlan, type Plan } from "./options/plan.js";

/** About how many bars are simulated before the specimens are made again, as a layout changes when a field's type does. */
const BARS_BETWEEN = 1_000_000;

const kept = { bars: 0, specimens: [] as object[] };

/** Call it after each run. */
export function keepSpecimens({ index, labels, place }: Plan): void {
  kept.bars += index.length * labels.length;
  if (kept.bars < BARS_BETWEEN) return;
  const close = Float64Array.of(1);
  const plan = makePlan({ close, entries: [1], price: "close", periodsPerYear: 1 }, "signals", place);

  kept.bars = 0;
  kept.specimens = [
    new Account(plan, plan.accounts[0]!, new RecordBuffer({})),
    new LiveStops(),
    new Inputs(place, { close }, 0),
    new PositionTracker(
      0,
      { market: plan.markets[0]!, multiplier: NaN, fxRate: undefined, future: false },
      undefined,
      true,
      false,
    ),
  ];
}
