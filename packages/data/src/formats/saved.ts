// What a table cannot say is kept as JSON under one key of a Parquet or Arrow file's metadata.
import { defineFormat, isPlainObject, migrate, stampOf, type CorporateAction } from "@quantvine/core/internal";
import { adjustedCloseOf } from "../bars/actions.js";
import { ADJUSTMENTS, type Adjustment, type Bars } from "../bars/bars.js";
import type { Origin } from "../bars/origin.js";
import type { Contents } from "../tables/assemble.js";
import type { Reading } from "../tables/reading.js";
import { isZone, readTyped, type DecodedTable } from "./typed-table.js";

export const SAVED_KEY = "quantvine.data";
const FORMAT = defineFormat({ name: SAVED_KEY, version: 1 });

interface Saved {
  format: typeof SAVED_KEY;
  version: number;
  zone: string;
  symbols: {
    symbol: string;
    adjustment: Adjustment;
    origin?: Origin | undefined;
    /** Only where the table has no adjusted close to show them. */
    actions?: readonly CorporateAction[] | undefined;
    /** Only where it is not that of the index. */
    zone?: string | undefined;
  }[];
}

export function savedNote(bars: readonly Bars[], zone: string): string {
  const symbols = bars.map((own) => ({
    symbol: own.symbol,
    adjustment: own.adjustment,
    origin: own.link?.origin,
    actions: own.actions?.length && !adjustedCloseOf(own) ? own.actions : undefined,
    zone: own.zone,
  }));
  return JSON.stringify({ ...stampOf(FORMAT), zone, symbols } satisfies Saved);
}

function isOrigin(origin: unknown): boolean {
  return (
    isPlainObject(origin) &&
    [origin.source, origin.symbol, origin.timeframe].every((value) => typeof value === "string") &&
    isPlainObject(origin.sourceOptions)
  );
}

function parseNote(text: string, reading: Reading): Saved {
  const stored = JSON.parse(text) as Saved;
  if (stored.version > FORMAT.version) {
    throw reading.error(
      "unknown-version",
      `its format has version ${stored.version}, and this release knows ${FORMAT.version}. Update quantvine.`,
    );
  }
  const saved = migrate<Saved>(stored, FORMAT, reading.place) ?? stored;
  const isSound = saved.symbols.every(
    ({ adjustment, origin, actions = [], zone = "UTC" }) =>
      ADJUSTMENTS.includes(adjustment) &&
      (origin === undefined || isOrigin(origin)) &&
      actions.every(({ time, factor }) => Number.isFinite(time) && factor > 0) &&
      isZone(zone),
  );
  if (!isSound || typeof saved.zone !== "string") throw new Error(`the metadata "${SAVED_KEY}" is malformed`);
  return saved;
}

/** Reads a typed table, and restores what `save` noted in it. Other programs may have changed the table since. */
export function readSaved(table: DecodedTable, note: string | undefined, format: string, reading: Reading): Contents {
  if (note === undefined) return readTyped(table, format, reading);
  const saved = parseNote(note, reading);
  const names = table.columns.map(({ name }) => name);
  if (["time", "symbol", "close"].every((name) => names.includes(name))) {
    const parts = ["time", "symbol", "open", "high", "low", "close", "adjClose", "volume"];
    const columns = Object.fromEntries(parts.map((part) => [part, names.includes(part) ? part : null]));
    reading.options = { ...reading.options, columns: { ...columns, ...reading.options.columns } };
  }
  const chosen = reading.options.zone;
  const contents = readTyped({ ...table, zone: saved.zone }, format, reading);
  const bars = contents.bars.map((own): Bars => {
    const about =
      saved.symbols.find(({ symbol }) => symbol === own.symbol) ??
      (saved.symbols.length === 1 && reading.options.symbol ? saved.symbols[0] : undefined);
    return about
      ? {
          ...own,
          adjustment: reading.options.adjustment ?? about.adjustment,
          link: about.origin && { origin: about.origin },
          actions: reading.options.adjustment ? undefined : about.actions,
          ...(about.zone && { zone: chosen ?? about.zone, stated: about.zone }),
        }
      : own;
  });
  return { ...contents, bars, saved: true };
}
