import type { TimeIndex } from "@quantvine/core";
import {
  addTimeframe,
  checkBoolean,
  checkOptions,
  DAY,
  isPlainObject,
  parseDuration,
  parseTimeframe,
  toTime,
  type Timeframe,
} from "@quantvine/core/internal";

/** What a span's numbers count. */
export type SpanUnit = "rows" | "milliseconds" | "days";

/** A duration. Whole days follow the calendar, so that a clock change does not move a daily bar past their end. */
export function readDuration(text: string, place: string, argument: string): [amount: number, unit: SpanUnit] {
  const length = parseDuration(text, { place, argument });
  const inDays = length > 0 && length % DAY === 0 && /^[\d. ]*[dw]/i.test(text);
  return inDays ? [length / DAY, "days"] : [length, "milliseconds"];
}

/** The instant that lies a span of time after the start of a bar. */
export function timeAfter({ times, zone }: TimeIndex, row: number, amount: number, unit: SpanUnit): number {
  return unit === "days" ? addTimeframe(times[row]!, { count: amount, unit: "day" }, zone) : times[row]! + amount;
}

/** Reads a span option into `operands[name]`. */
export function collectSpan(
  span: unknown,
  name: string,
  operands: Record<string, unknown>,
  place: string,
): SpanUnit | undefined {
  if (span === undefined) return undefined;
  if (isPlainObject(span)) checkOptions(span, ["milliseconds"], place, name);
  const [amount, unit]: [unknown, SpanUnit] =
    typeof span === "string"
      ? readDuration(span, place, name)
      : isPlainObject(span)
        ? [span.milliseconds, "milliseconds"]
        : [span, "rows"];
  operands[name] = amount;
  return unit;
}

/** How `dtStop` finds its moment. For `"row"` and `"time"`, the operand of that name holds it. */
export type DeadlineRule = { readonly lastBefore: boolean } & (
  | { readonly kind: "row" | "time" }
  | { readonly kind: "date"; readonly date: string | Date }
  | { readonly kind: "timeOfDay"; readonly milliseconds: number }
  | { readonly kind: "period"; readonly timeframe: Timeframe }
);

export function collectDeadline(
  option: unknown,
  operands: Record<string, unknown>,
  place: string,
): DeadlineRule | undefined {
  if (option === undefined) return undefined;
  const site = { place, argument: "dtStop" };
  if (isPlainObject(option) && "row" in option) {
    checkOptions(option, ["row"], place, "dtStop");
    operands.dtStop = option.row;
    return { kind: "row", lastBefore: false };
  }
  if (isPlainObject(option)) checkOptions(option, ["at", "lastBefore", "row"], place, "dtStop");
  const { at, lastBefore: given } = isPlainObject(option) ? option : { at: option, lastBefore: undefined };
  if (given !== undefined) checkBoolean(given, { place, argument: "dtStop.lastBefore" });
  const lastBefore = given ?? false;
  if (at === undefined || at instanceof Date || (typeof at === "string" && /^\d{4}(-|$)/.test(at))) {
    toTime(at, "UTC", site);
    return { kind: "date", date: at as string | Date, lastBefore };
  }
  if (typeof at !== "string") {
    operands.dtStop = at;
    return { kind: "time", lastBefore };
  }
  const clock = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(at);
  if (clock)
    return {
      kind: "timeOfDay",
      milliseconds: (Number(clock[1]) * 3600 + Number(clock[2]) * 60 + Number(clock[3] ?? 0)) * 1000,
      lastBefore,
    };
  const remedy = 'A date ("2024-01-01") or a time of day ("16:00") will do too.';
  return { kind: "period", timeframe: parseTimeframe(at, { ...site, remedy }), lastBefore: given ?? true };
}
