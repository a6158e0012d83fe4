/**
 * Signal masks: comparisons, logic, runs, random signals, and the exits and entries that stops and limits give.
 * @packageDocumentation
 */
export { crossedAbove, crossedBelow } from "@quantvine/core";

export type { Bars, Direction } from "./bars.js";
export { cleanSignals, type CleanOptions } from "./clean.js";
export { duringHours, onWeekdays, type HourOptions, type Weekday, type WeekdayOptions } from "./clock.js";
export { above, atLeast, atMost, below, between, equal } from "./compare.js";
export { limitEntries, type LimitEntries, type LimitOptions, type LimitOrder } from "./limit-entries.js";
export { and, not, or, xor } from "./logic.js";
export type { Exactly, SignalPair } from "./operands.js";
export { randomSignals, type RandomSignalOptions } from "./random-signals.js";
export { firstSignals, nthSignals, rankSignals, type NthOptions, type RankOptions, type RunOptions } from "./runs.js";
export { periodEnds, periodStarts, type PeriodEndOptions, type PeriodStartOptions } from "./schedule.js";
export { stopExits, type StopExitOptions, type StopExits, type StopPosition } from "./stop-exits.js";
export type { StopOptions } from "./stop-options.js";
export type { DeltaFormat } from "./stop-rule.js";
