import {
  defineFormat,
  nominalLength,
  openSaved,
  parseTimeframe,
  requireNode,
  stampOf,
  withoutCredentials,
  writeFileWhole,
} from "@quantvine/core/internal";
import { ADJUSTMENTS, barsBetween, type Adjustment, type Bars } from "../bars/bars.js";
import { extendBars } from "./extend.js";
import { fetchBars, type Fetched, type OnPage, type Span } from "./fetch-bars.js";
import type { Session } from "./session.js";

const FORMAT = defineFormat({ name: "quantvine.cache", version: 1 });

/** All of a symbol's finished bars from `from` (null for the earliest) up to `to`. */
interface Entry {
  bars: Bars;
  from: number | null;
  to: number;
}

function pathOf({ target: { source, symbol }, settings, exchange, place }: Session, zone: string): string {
  const node = requireNode(`${place}: the cache`, "Leave the option out.");
  const { values } = withoutCredentials({ cache: { sourceOptions: settings.sourceOptions } });
  const timeframe = parseTimeframe(settings.timeframe, { place, argument: "timeframe" });
  const identity = JSON.stringify([source.name, exchange, symbol, timeframe, zone, values]);
  const hash = node.getBuiltinModule("node:crypto").createHash("sha256").update(identity).digest("hex").slice(0, 20);
  return node
    .getBuiltinModule("node:path")
    .join(settings.cache as string, `${source.name}-${symbol.replace(/\W+/g, "_").slice(0, 40)}-${hash}.arrow`);
}

/** A file that is missing, damaged or of a later release is as good as none. */
async function readEntry(path: string, symbol: string, place: string): Promise<Entry | undefined> {
  try {
    const bytes = process.getBuiltinModule("node:fs").readFileSync(path);
    const table = (await import("apache-arrow")).tableFromIPC(bytes);
    const note = table.schema.metadata.get(FORMAT.name);
    const { from, to, adjustment } = openSaved<Omit<Entry, "bars"> & { adjustment: Adjustment }>(note, FORMAT, place);
    const fields = new Map(
      table.schema.fields.map(({ name }) => [name, table.getChild(name)!.toArray() as Float64Array]),
    );
    const times = fields.get("time")!;
    fields.delete("time");
    return times.length > 0 && ADJUSTMENTS.includes(adjustment)
      ? { bars: { symbol, times, fields, adjustment }, from, to }
      : undefined;
  } catch {
    return undefined;
  }
}

async function writeEntry(path: string, { bars, from, to }: Entry, place: string): Promise<void> {
  const { makeTable, tableToIPC } = await import("apache-arrow");
  const table = makeTable({ time: bars.times, ...Object.fromEntries(bars.fields) });
  table.schema.metadata.set(FORMAT.name, JSON.stringify({ ...stampOf(FORMAT), from, to, adjustment: bars.adjustment }));
  writeFileWhole(path, tableToIPC(table, "file"), place);
}

/** Fetches only what the cache lacks at the recent end. A request that starts before the cache replaces it. */
export async function fetchCached(session: Session, span: Span, onPage: OnPage, notes: string[]): Promise<Fetched> {
  const { place, settings, target } = session;
  const path = pathOf(session, span.zone);
  const start = span.start ?? -Infinity;
  const found = await readEntry(path, target.symbol, place);
  const entry = found && (found.from ?? -Infinity) <= start && start <= found.to ? found : undefined;
  if (entry && span.end <= entry.to)
    return { bars: barsBetween(entry.bars, start, span.end), unfinishedFrom: Infinity };

  let fetched = entry && (await extendBars(entry.bars, session, span, "refetch", onPage, notes));
  const code = (fetched?.failure as { code?: string } | undefined)?.code;
  const isFresh = !fetched || code === "revised" || code === "too-old";
  if (isFresh || !fetched) fetched = await fetchBars(session, span, onPage);
  const finished = barsBetween(fetched.bars, -Infinity, fetched.unfinishedFrom);
  if (finished.times.length > 0) {
    // A service may publish its latest bars late, so their absence is not remembered.
    const length = nominalLength(parseTimeframe(settings.timeframe, { place, argument: "timeframe" }));
    const isSettled =
      !fetched.failure && span.end + length + 3_600_000 < span.now && fetched.unfinishedFrom === Infinity;
    const to = isSettled ? span.end : finished.times.at(-1)!;
    try {
      await writeEntry(path, { bars: finished, from: isFresh ? (span.start ?? null) : entry!.from, to }, place);
    } catch (error) {
      notes.push(`The cache was not written. ${(error as Error).message}`);
    }
  }
  return { ...fetched, bars: barsBetween(fetched.bars, start, span.end) };
}
