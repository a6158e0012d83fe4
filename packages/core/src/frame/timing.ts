// A value of a resampled frame is known when its period ends, unless it is an open or comes from an earlier period.
// Like the look-ahead mark, that sits on the arrays. Arrays that never met a slower bar have no entry, and cost none.
import { processWide } from "../brand.js";
import { arraysOf, inheritLookAhead } from "./look-ahead.js";

const atStart = /* @__PURE__ */ processWide("knownAtStart", () => new WeakMap<object, boolean>());

/** Records whether each value of a new array, or of a new table's columns, is known when its row's period starts. */
export function noteKnownAtStart<T extends object>(value: T, known: boolean): T {
  for (const array of arraysOf(value)) atStart.set(array as object, known);
  return value;
}

/** What {@link noteKnownAtStart} recorded of an array, or undefined. */
export function knownAtStart(array: unknown): boolean | undefined {
  return atStart.get(array as object);
}

/** Whether all the arrays among some values are known at the start; undefined if one is not of slower bars. */
export function allKnownAtStart(sources: readonly unknown[]): boolean | undefined {
  let all: boolean | undefined;
  for (const source of sources) {
    if (typeof source !== "object" || source === null) continue;
    const known = "columns" in source ? allKnownAtStart(arraysOf(source)) : atStart.get(source);
    if (known === undefined) return undefined;
    all = known && all !== false;
  }
  return all;
}

/**
 * Gives a new `result` the look-ahead mark of any of its sources, and lets it be known as early as the latest of them.
 * @param sources All that it was made of, row by row and on the same periods.
 */
export function inheritTiming<T extends object>(result: T, ...sources: unknown[]): T {
  const known = allKnownAtStart(sources);
  if (known !== undefined) noteKnownAtStart(result, known);
  return inheritLookAhead(result, ...sources);
}
