import { inheritTiming, TimeIndex, type CorporateAction } from "@quantvine/core/internal";
import type { Link } from "./origin.js";

/**
 * What prices are adjusted for: `"full"` for splits and dividends, `"splits"` for splits alone, `"none"` for nothing,
 * and `"partial"` where a file only shows that its adjusted close differs from its close.
 */
export type Adjustment = "full" | "splits" | "partial" | "none" | "unknown";
export const ADJUSTMENTS: readonly Adjustment[] = ["full", "splits", "partial", "none", "unknown"];

/** What to do with a time that only some symbols have: give the others NaN, drop it, or refuse the data. */
export type MissingPolicy = "nan" | "drop" | "refuse";
export const MISSING_POLICIES: readonly MissingPolicy[] = ["nan", "drop", "refuse"];

/** The most bytes that bars, or the file that holds them, may take unless the caller allows more. */
export const DEFAULT_MAX_BYTES = 2 ** 30;

/** What is known of a symbol beside its numbers. */
export interface About {
  readonly symbol: string;
  readonly adjustment: Adjustment;
  /** Whether `"full"` rests only on an adjusted close that repeats the close, as an index's does without its dividends. */
  readonly repeatsClose?: boolean | undefined;
  /** How many rows were dropped because they repeated a time. */
  readonly duplicates?: number | undefined;
  readonly link?: Link | undefined;
  /** The splits and dividends that the closes do not allow for. Undefined until the fields have been searched for them. */
  readonly actions?: readonly CorporateAction[] | undefined;
  /** The zone on whose clock the symbol's bars are read. Undefined for that of the index. */
  readonly zone?: string | undefined;
}

/** One symbol's rows at strictly increasing times, before they are aligned with those of others. */
export interface Bars extends About {
  readonly times: Float64Array;
  /** The zone in which a file or source gave these instants, whatever they are shown in. Undefined for a bare clock. */
  readonly stated?: string | undefined;
  readonly fields: ReadonlyMap<string, Float64Array>;
}

/** The rows from `start` up to `end`, sharing their memory. */
export function barsBetween(bars: Bars, start: number, end: number): Bars {
  const index = new TimeIndex(bars.times);
  const [from, to] = [start, end].map((time) =>
    Math.abs(time) < Infinity ? index.rowAtOrAfter(time) : time < 0 ? 0 : index.length,
  );
  const fields = new Map(
    Array.from(bars.fields, ([name, values]) => [name, inheritTiming(values.subarray(from, to), values)]),
  );
  return { ...bars, times: bars.times.subarray(from, to), fields };
}

/** Only the rows in which the symbol has a value. */
export function presentBars(bars: Bars): Bars {
  const columns = [...bars.fields.values()];
  const rows = Int32Array.from(bars.times, (_, row) => row).filter((row) =>
    columns.some((values) => !Number.isNaN(values[row])),
  );
  if (rows.length === bars.times.length) return bars;
  return {
    ...bars,
    times: gather(bars.times, rows),
    fields: new Map(Array.from(bars.fields, ([name, values]) => [name, inheritTiming(gather(values, rows), values)])),
  };
}

/** One part's rows after another's, unsorted. A field that a part lacks is NaN there. */
export function concatBars(parts: readonly Bars[]): Bars {
  const length = parts.reduce((sum, { times }) => sum + times.length, 0);
  const join = (pick: (part: Bars) => Float64Array | undefined): Float64Array => {
    const joined = new Float64Array(length).fill(NaN);
    parts.reduce((at, part) => (joined.set(pick(part) ?? [], at), at + part.times.length), 0);
    return joined;
  };
  const names = new Set(parts.flatMap(({ fields }) => [...fields.keys()]));
  const fields = new Map(Array.from(names, (name) => [name, join((part) => part.fields.get(name))]));
  return { ...parts[0]!, times: join(({ times }) => times), fields };
}

export function gather(
  values: Float64Array,
  rows: ArrayLike<number>,
  picked: Float64Array = new Float64Array(rows.length),
): Float64Array {
  for (let i = 0; i < picked.length; i++) picked[i] = values[rows[i]!]!;
  return picked;
}

/** A copy with room for `capacity` values. */
export function grown<T extends Float64Array | Int32Array | Uint8Array>(values: T, capacity: number): T {
  const larger = new (values.constructor as new (length: number) => T)(capacity);
  larger.set(values);
  return larger;
}

/** The first `length` values, copied only where that frees much memory. */
export function trimmed(values: Float64Array, length: number): Float64Array {
  return length > 0.85 * values.length && length > 1e4 ? values.subarray(0, length) : values.slice(0, length);
}
