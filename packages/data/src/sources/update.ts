import { QuantvineError } from "@quantvine/core";
import { checkChoice, checkOptions, printable } from "@quantvine/core/internal";
import { presentBars, type Bars } from "../bars/bars.js";
import { quote } from "../bars/quote.js";
import { isMidnight } from "../bars/zones/local-dates.js";
import { extendBars, type RevisionPolicy } from "./extend.js";
import { savedOptionsOf, type LiveLink } from "./link.js";
import { PULL_OPTIONS, type PullOptions } from "./options.js";
import { linkOf, progressOf, withoutUnfinished, type Pulled } from "./pull.js";
import { Session } from "./session.js";
import { given } from "./settings.js";
import { findSource } from "./source.js";
import { resolveRange } from "./when.js";

const FIXED = ["source", "start", "timeframe", "zone", "missing", "cache"] as const;

/** Options of {@link Data.update}. Those of the first pull still apply, except that `end` is now. */
export interface UpdateOptions extends Omit<PullOptions, (typeof FIXED)[number]> {
  /**
   * What to do when the source's past prices differ from those held, as after a split: fetch all again, refuse, or append
   * anyway. Default: `"refetch"` for pulled data, and `"refuse"` for data that was given its source by `withSource`.
   */
  revised?: RevisionPolicy;
}

const place = "update";

function sessionOf({ symbol, link }: Bars, options: PullOptions, pace: { last: number }): Session {
  if (!link) {
    const remedy =
      "Give it one with data.withSource(name). Resampled and adjusted data has none: update first, and then change it.";
    throw new QuantvineError("no-source", printable(`${place}: ${quote(symbol)} has no remote source. ${remedy}`));
  }
  const { origin, live }: LiveLink = link;
  const source = live?.source ?? findSource(origin.source, place);
  // A saved file cannot choose where credentials are sent.
  const sourceOptions = {
    ...savedOptionsOf(source, origin.sourceOptions),
    ...live?.options.sourceOptions,
    ...options.sourceOptions,
  };
  const { timeframe, includeUnfinished } = origin;
  return new Session(
    { source, symbol: origin.symbol },
    { ...live?.options, timeframe, includeUnfinished, ...options, sourceOptions },
    place,
    pace,
  );
}

export async function updateBars(held: readonly Bars[], zone: string, options: UpdateOptions): Promise<Pulled> {
  checkOptions(
    options,
    ["revised", ...PULL_OPTIONS.filter((key) => !(FIXED as readonly string[]).includes(key))],
    place,
  );
  const { revised, ...remote } = given(options);
  if (revised !== undefined) checkChoice(revised, ["refetch", "refuse", "append"], { place, argument: "revised" });
  if (new Set(held.map(({ link }) => link?.origin.source)).size > 1 && (remote.sourceOptions ?? remote.client)) {
    throw new QuantvineError(
      "unknown-option",
      `${place}: sourceOptions and client cannot be given to several sources at once. Put each source's options in the settings.`,
    );
  }
  const pace = { last: -Infinity };
  const sessions = held.map((bars) => sessionOf(bars, remote, pace));
  const { end, now } = await resolveRange(remote, zone, place);
  const [all, notes] = [held.map(presentBars), [] as string[]];
  for (const [position, session] of sessions.entries()) {
    const old = all[position]!;
    const clock = old.zone ?? zone;
    // Bars that were lined up by date go on by date. Where none is held, the index shows whether they were.
    const stamps = old.times.length > 0 ? old.times : held[position]!.times;
    const dated = stamps.every((time) => isMidnight(time, clock));
    const span = { start: undefined, end: end ?? now, now, zone: clock, dated };
    const { attached } = old.link!.origin;
    const onPage = progressOf(remote, old.symbol, position, sessions.length);
    if (span.end > (old.times.at(-1) ?? -Infinity)) {
      const fetched = await extendBars(old, session, span, revised ?? (attached ? "refuse" : "refetch"), onPage, notes);
      all[position] = {
        ...withoutUnfinished(fetched, session),
        zone: old.zone,
        actions: undefined,
        link: linkOf(session, attached),
      };
      if (fetched.failure) return { bars: all, notes, failure: session.explain(fetched.failure) };
    }
    onPage(all[position]!.times.length, 1);
  }
  return { bars: all, notes };
}
