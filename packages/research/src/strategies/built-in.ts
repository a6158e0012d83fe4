import { crossedAbove, crossedBelow, range, rollingMax, rollingMin, shift } from "@quantvine/core";
import { filledRows } from "@quantvine/core/internal";
import { rsi, sma } from "@quantvine/indicators";
import { defineStrategy, type Strategy } from "./strategy.js";

// These get no shortcut that a user's own would not.

const SKIP = { missing: "skip" } as const;

const smaCross = defineStrategy({
  name: "sma-cross",
  description: "Enters when the fast average crosses above the slow one, and exits when it crosses back.",
  params: { fast: 10, slow: 50 },
  grid: { fast: range(5, 100, 5), slow: range(20, 250, 10) },
  where: ({ fast, slow }) => fast < slow,
  signals({ close }, { fast, slow }) {
    const [a, b] = [sma(close, { window: fast }), sma(close, { window: slow })];
    return { entries: crossedAbove(a, b, SKIP), exits: crossedBelow(a, b, SKIP) };
  },
});

const rsiReversion = defineStrategy({
  name: "rsi-reversion",
  description: "Enters when the RSI falls below the lower level, and exits when it rises above the upper one.",
  params: { window: 14, lower: 30, upper: 70 },
  grid: { window: range(2, 30, 2), lower: range(10, 45, 5), upper: range(50, 90, 10) },
  where: ({ lower, upper }) => lower < upper,
  signals({ close }, { window, lower, upper }) {
    const strength = rsi(close, { window });
    return { entries: crossedBelow(strength, lower, SKIP), exits: crossedAbove(strength, upper, SKIP) };
  },
});

const breakout = defineStrategy({
  name: "breakout",
  description: "Enters on a close above the highest of the earlier closes, and exits on one below the lowest.",
  params: { entryWindow: 55, exitWindow: 20 },
  grid: { entryWindow: range(10, 250, 10), exitWindow: range(5, 100, 5) },
  signals(bars, { entryWindow, exitWindow }) {
    // Rolling windows count rows, so they get the closes without their gaps.
    const rows = filledRows([bars.close]);
    const close = rows.take(bars.close);
    const ceiling = shift(rollingMax(close, { window: entryWindow }));
    const floor = shift(rollingMin(close, { window: exitWindow }));
    return { entries: rows.spread(crossedAbove(close, ceiling)), exits: rows.spread(crossedBelow(close, floor)) };
  },
});

export const builtInStrategies = [smaCross, rsiReversion, breakout] as unknown as readonly Strategy[];
