import { processWide } from "../brand.js";

// The mark sits on the arrays and not on the frame, so that it survives taking a column out and framing it again.
const marked = /* @__PURE__ */ processWide("lookAhead", () => new WeakSet<object>());

/** The columns of a frame or mask, or any other value as the only one. */
export function arraysOf(value: unknown): readonly unknown[] {
  const columns = (value as { columns?: unknown } | null | undefined)?.columns;
  return Array.isArray(columns) ? columns : [value];
}

/**
 * Marks a frame, mask or array as depending on later rows, as labels do. What the toolkit derives from it carries the
 * mark too, and the simulator refuses it unless told that it is meant. A copy made by your own code is not marked.
 * @returns The same value.
 * @example looksAhead(markLookAhead(Float64Array.of(1, 2))); // true
 */
export function markLookAhead<T extends object>(value: T): T {
  for (const array of arraysOf(value)) marked.add(array as object);
  return value;
}

/** Whether an array, or any column of a frame or mask, carries the mark of {@link markLookAhead}. */
export function looksAhead(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (ArrayBuffer.isView(value)) return marked.has(value);
  return marked.has(value) || arraysOf(value).some((array) => marked.has(array as object));
}

/** Marks a newly made `result` if any of its sources is marked. */
export function inheritLookAhead<T extends object>(result: T, ...sources: unknown[]): T {
  return sources.some(looksAhead) ? markLookAhead(result) : result;
}
