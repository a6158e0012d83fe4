import { formatNumber, formatTime } from "@quantvine/core/internal";
import { barsBetween, concatBars, type Bars } from "../bars/bars.js";
import { fetchBars, type Fetched, type OnPage, type Span } from "./fetch-bars.js";
import type { Session } from "./session.js";
import { SourceError } from "./source-error.js";

/** What to do when a source's past prices differ from those held: fetch all again, refuse, or append anyway. */
export type RevisionPolicy = "refetch" | "refuse" | "append";

/** Wider than the rounding of a file, and narrower than a dividend. */
const TOLERANCE = 2e-4;

/** How the source's first bar differs from the one held at `row`, if it does. */
function revision(held: Bars, row: number, fresh: Bars, zone: string): string | undefined {
  const when = formatTime(held.times[row]!, zone);
  if (fresh.times[0] !== held.times[row])
    return `it has no bar at ${when}, and its next is at ${formatTime(fresh.times[0]!, zone)}`;
  for (const name of ["close", "adjClose"]) {
    const [old, now] = [held.fields.get(name)?.[row] ?? NaN, fresh.fields.get(name)?.[0] ?? NaN];
    if (Math.abs(now - old) > TOLERANCE * Math.abs(old))
      return `its ${name} at ${when} is ${formatNumber(now)} and not ${formatNumber(old)}`;
  }
  return undefined;
}

/**
 * Adds newer bars to those held. The last is fetched again, since it may have been unfinished, and so is the one before:
 * if that has changed, as after a split, appending would put a false jump into the prices.
 */
export async function extendBars(
  held: Bars,
  session: Session,
  span: Span,
  policy: RevisionPolicy,
  onPage: OnPage,
  notes: string[],
): Promise<Fetched> {
  const { times } = held;
  const anchor = Math.max(0, times.length - 2);
  const fresh = await fetchBars(session, { ...span, start: times[anchor] }, onPage);
  const unchanged = (failure: unknown): Fetched => ({ bars: held, unfinishedFrom: Infinity, failure });
  if (fresh.bars.times.length === 0) return unchanged(fresh.failure);
  const change = times.length >= 2 ? revision(held, anchor, fresh.bars, span.zone) : undefined;
  if (!change || policy === "append") {
    if (change)
      notes.push(`${held.symbol}: new bars were appended although the source disagrees with the old ones: ${change}.`);
    const added = barsBetween(fresh.bars, times.at(-1) ?? -Infinity, Infinity);
    const joined = concatBars([barsBetween(held, -Infinity, added.times[0] ?? Infinity), added]);
    return { ...fresh, bars: times.length > 0 ? joined : { ...joined, adjustment: added.adjustment } };
  }
  const refusal = (reason: string): Fetched =>
    unchanged(
      new SourceError(
        "revised",
        `the source disagrees with the bars held: ${change}. ${reason} revised: "append" to add its new bars anyway.`,
      ),
    );
  if (policy === "refuse")
    return refusal('Check the symbol, zone and timeframe; then pass revised: "refetch" to replace all bars, or');
  const whole = await fetchBars(session, { ...span, start: times[0] }, onPage);
  if (whole.failure) return unchanged(whole.failure);
  if (!(whole.bars.times[0]! <= times[1]!)) return refusal("It no longer has the oldest ones, so pull afresh, or pass");
  notes.push(`${held.symbol}: all bars were fetched again, because the source has revised them: ${change}.`);
  return { ...whole, bars: { ...held, ...whole.bars, symbol: held.symbol } };
}
