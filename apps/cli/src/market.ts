// The prices that commands analyse: adjusted where that is on offer, and without blank rows.
import { reindex } from "@quantvine/core";
import { indexOfRows } from "@quantvine/core/internal";
import type { Data } from "@quantvine/data";
import type { Command } from "commander";
import { addPriceFlags, loadPrices, printNotes, type PriceFlags } from "./load-prices.js";
import { priceFacts, showSymbols } from "./report-flags.js";

/** The flags of a command that analyses prices. */
export interface MarketFlags extends PriceFlags {
  adjust: boolean;
}

export interface Market {
  readonly data: Data;
  /** Where the prices came from, for a report. */
  readonly facts: Record<string, string>;
}

export function addMarketFlags(command: Command): Command {
  return addPriceFlags(command)
    .optionsGroup("Reading prices:")
    .option("--no-adjust", "keep raw prices, where the file or source also has an adjusted close");
}

/** Prices that adjusting would not change stay as they were read, so that nothing claims more for them. */
function adjust(read: Data): { data: Data; notes: string[] } {
  const data = read.adjust({ missing: "keep" });
  const notes = data.notes.filter((note) => !read.notes.includes(note) && !note.includes(" were adjusted "));
  const changed = read.symbols.filter((_, col) =>
    data.close.columns[col]!.some((price, row) => Math.abs(price / read.close.columns[col]![row]! - 1) > 1e-6),
  );
  if (changed.length === 0) return { data: read, notes };
  const said = `The prices of ${showSymbols(changed)} are adjusted for splits and dividends, by the adjusted close. --no-adjust keeps them raw.`;
  return { data, notes: [said, ...notes] };
}

async function withoutBlankRows(data: Data): Promise<Data> {
  const rows = (await import("@quantvine/research/internal")).rowsWithBars(data);
  if (!rows) return data;
  const { createData } = await import("@quantvine/data");
  const index = indexOfRows(data.index, rows);
  const fields = Object.fromEntries(data.fields.map((name) => [name, reindex(data.field(name), index)]));
  return createData({ ...fields, close: fields.close! });
}

/** Makes prices that have been read fit to analyse, and says on standard error if they were adjusted. */
export async function toMarket(read: Data, flags: Pick<MarketFlags, "adjust">): Promise<Market> {
  const { data, notes } = flags.adjust ? adjust(read) : { data: read, notes: [] };
  printNotes(notes);
  const { detected, origins } = read;
  const facts = priceFacts({ detected, origins, notes: [...notes, ...read.notes] });
  return { data: await withoutBlankRows(data), facts };
}

export async function loadMarket(inputs: readonly string[], flags: MarketFlags): Promise<Market> {
  return toMarket(await loadPrices(inputs, flags), flags);
}
