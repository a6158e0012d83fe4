import { InputError, type TimeLike } from "@quantvine/core";
import {
  addTimeframe,
  formatTime,
  fromWallClock,
  parseTimeframe,
  periodBounds,
  toTime,
  zoneOffsets,
  type Site,
} from "@quantvine/core/internal";
import { midnight, Stamp } from "../tables/times/stamp.js";

const ONE_DAY = { count: 1, unit: "day" } as const;

/** Phrases such as "last Friday" and "yesterday 9am". A day that is named without a time means its midnight. */
async function fromPhrase(text: string, zone: string, now: number): Promise<number> {
  const { parse } = await import("chrono-node/en");
  const [found] = parse(text, { instant: new Date(now), timezone: zoneOffsets(zone)(now) / 60_000 });
  if (found?.text.length !== text.length || found.end) return NaN;
  const { start } = found;
  if (start.isCertain("timezoneOffset") && start.isCertain("hour")) return start.date().getTime();
  const [hour, minute, second] =
    start.isCertain("hour") || /noon|ago$/i.test(text)
      ? [start.get("hour")!, start.get("minute")!, start.get("second")!]
      : [0, 0, 0];
  return fromWallClock(
    Date.UTC(start.get("year")!, start.get("month")! - 1, start.get("day")!, hour, minute, second),
    zone,
  );
}

async function fromText(words: string, ownZone: string, now: number, site: Site): Promise<number> {
  const [, text = "", named] = /^(.*?)(?: (UTC|GMT|[A-Z][a-z]+\/[\w/+-]+))?$/is.exec(
    words.trim().replace(/\s+/g, " "),
  )!;
  const zone = named === undefined ? ownZone : named.includes("/") ? named : "UTC";
  zoneOffsets(zone, site);
  if (/^now$/i.test(text)) return now;
  const day = /^(?:midnight )?(today|yesterday|tomorrow|(?=midnight$))(?: ?(?:at )?midnight)?$/i
    .exec(text)?.[1]
    ?.toLowerCase();
  if (day !== undefined)
    return addTimeframe(periodBounds(now, ONE_DAY, zone)[0], ONE_DAY, zone, { yesterday: -1, tomorrow: 1 }[day] ?? 0);
  const ago = /^(?:an? |one )?(\d*\.?\d* ?[a-z]+) ago$/i.exec(text)?.[1];
  if (ago) return addTimeframe(now, parseTimeframe(ago, site), zone, -1);
  const stamp = new Stamp();
  if (!stamp.scanText(text))
    return /[a-z]{3}/i.test(text) && !/\d[/.]\d/.test(text) ? fromPhrase(text, zone, now) : NaN;
  // 01/04/2024 is not guessed at.
  const wall = stamp.yearFirst ? midnight(stamp.first, stamp.second, stamp.third) + stamp.clock : NaN;
  return Number.isNaN(wall) ? NaN : Number.isNaN(stamp.offset) ? fromWallClock(wall, zone) : wall - stamp.offset;
}

/** An instant from a time or from words. Text without a zone of its own is read on the clock of `zone`. */
export async function resolveTime(value: TimeLike, zone: string, now: number, site: Site): Promise<number> {
  if (typeof value === "number" && value > 0 && value < 1e10) {
    const remedy = value < 1e4 ? `For a year, write "${value}".` : "Multiply seconds by 1000.";
    throw new InputError({ ...site, code: "out-of-range", value, expected: "in milliseconds from 1970", remedy });
  }
  const time =
    typeof value === "string" ? await fromText(value.slice(0, 200), zone, now, site) : toTime(value, zone, site);
  if (!Number.isNaN(time)) return time;
  const expected = 'a time such as "2020", "2020-03-01 09:30", "10 minutes ago" or "today midnight UTC"';
  throw new InputError({ ...site, code: "wrong-type", value, expected });
}

export interface Range {
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly now: number;
}

/** Both ends against one reading of the clock, so that all symbols get the same range. */
export async function resolveRange(
  options: { start?: TimeLike; end?: TimeLike },
  zone: string,
  place: string,
  now = Date.now(),
): Promise<Range> {
  const read = async (argument: "start" | "end"): Promise<number | undefined> =>
    options[argument] === undefined ? undefined : resolveTime(options[argument], zone, now, { place, argument });
  const [start, end] = [await read("start"), await read("end")];
  if (start === undefined || end === undefined || start < end) return { start, end, now };
  const [expected, got] = [`after start (${formatTime(start, zone)})`, formatTime(end, zone)];
  throw new InputError({
    code: "out-of-range",
    place,
    argument: "end",
    value: options.end,
    expected,
    got,
    remedy: "The range includes start, and not end.",
  });
}
