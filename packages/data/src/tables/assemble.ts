import { gather, type Adjustment, type Bars } from "../bars/bars.js";
import { quoteAll } from "../bars/quote.js";
import { checkSymbols } from "./check-symbols.js";
import { localise, orderRows, type Block } from "./order-rows.js";
import type { Plan, ValuePlan } from "./plan/plan.js";
import type { Detected } from "./read-options.js";
import type { Reading } from "./reading.js";
import { areLocal } from "./times/clock-zone.js";
import { statedZone } from "./times/stated-zone.js";
import type { Times } from "./times/time-column.js";

/** A table's columns once they are read, in the file's order of rows. They are consumed. */
export interface Parsed {
  readonly times: Times;
  /** In the long form, each row's symbol as a position in `names`. */
  readonly symbols?: { readonly codes: Int32Array; readonly names: readonly string[] } | undefined;
  readonly values: readonly { readonly plan: ValuePlan; readonly values: Float64Array }[];
  readonly lineOf: (row: number) => number;
}

/** What one file holds. */
export interface Contents {
  readonly bars: readonly Bars[];
  /** The zone that the options or a typed file name, or else UTC. A symbol's offsets may give it another. */
  readonly zone: string;
  /** Whether `save` wrote it, so that its symbols are lined up as they should be. */
  readonly saved?: boolean;
  readonly detected: Detected;
}

function blocksOf({ times: { values: times, offsets }, symbols, values, lineOf }: Parsed): Block[] {
  const columns = values.map((column) => column.values);
  if (!symbols || symbols.names.length === 1)
    return [{ times, columns, symbol: symbols?.names[0], lineOf, offsetOf: offsets && ((row) => offsets[row]!) }];
  const { codes, names } = symbols;
  const starts = new Int32Array(names.length + 1);
  for (let row = 0; row < times.length; row++) starts[codes[row]! + 1]!++;
  for (let code = 0; code < names.length; code++) starts[code + 1]! += starts[code]!;
  const [grouped, next] = [new Int32Array(times.length), starts.slice()];
  for (let row = 0; row < times.length; row++) grouped[next[codes[row]!]!++] = row;
  // Each column is regrouped in place, so that a long file needs little more memory than its numbers.
  const scratch = new Float64Array(times.length);
  for (const column of new Set([times, ...columns])) column.set(gather(column, grouped, scratch));
  return names.map((symbol, code) => {
    const own = (column: Float64Array): Float64Array => column.subarray(starts[code], starts[code + 1]);
    return {
      symbol,
      times: own(times),
      columns: columns.map(own),
      lineOf: (row) => lineOf(grouped[starts[code]! + row]!),
      offsetOf: offsets && ((row) => offsets[grouped[starts[code]! + row]!]!),
    };
  });
}

function adjustmentOf(fields: ReadonlyMap<string, Float64Array>): Adjustment {
  const [close, adjusted] = [fields.get("close")!, fields.get("adjClose")];
  if (!adjusted?.some((value) => !Number.isNaN(value))) return "unknown";
  return close.some((value, row) => Math.abs(value - adjusted[row]!) > 1e-6 * Math.abs(value)) ? "partial" : "full";
}

/** Brokers that know no traded volume write zeros there, and count ticks instead. */
function preferTicks(fields: Map<string, Float64Array>, reading: Reading): void {
  const ticks = fields.get("tickVolume");
  if (!ticks || reading.options.columns?.volume !== undefined || fields.get("volume")?.some((value) => value > 0))
    return;
  fields.set("volume", ticks).delete("tickVolume");
  const { tickVolume, ...columns } = reading.found.columns!;
  if (!tickVolume) return;
  reading.found.columns = { ...columns, volume: tickVolume };
  reading.notes.push("The volume is the count of ticks, since the file has no traded volume.");
}

/** Splits a table by symbol, sorts it and settles repeated times. */
export function assemble(parsed: Parsed, plan: Plan, format: string, reading: Reading): Contents {
  const { zone = "UTC", symbol: chosenName, adjustment } = reading.options;
  const rows = parsed.times.values.length;
  const local = areLocal(parsed.times, plan.zoneNamed, reading);
  const bars: Bars[] = [];
  const orders = new Set<Detected["order"]>();
  let duplicates = 0;
  for (const block of blocksOf(parsed)) {
    if (local && zone !== "UTC") localise(block, zone, reading);
    const { times, offsetOf } = block;
    const stated = local
      ? undefined
      : offsetOf
        ? statedZone({ times, offsetOf }, reading)
        : (parsed.times.zone ?? "UTC");
    const outcome = orderRows(block, reading);
    if (block.times.length > 1) orders.add(outcome.order);
    duplicates += outcome.duplicates;
    const bySymbol = new Map<string, Map<string, Float64Array>>();
    parsed.values.forEach(({ plan: { symbol = block.symbol ?? reading.baseName, field } }, i) => {
      bySymbol.set(symbol, (bySymbol.get(symbol) ?? new Map<string, Float64Array>()).set(field, block.columns[i]!));
    });
    for (const [symbol, fields] of bySymbol) {
      preferTicks(fields, reading);
      const said = adjustment ?? (plan.adjusted ? "full" : undefined);
      const found = said ?? adjustmentOf(fields);
      bars.push({
        symbol: chosenName ?? symbol,
        times: block.times,
        zone: reading.options.zone ?? stated ?? zone,
        stated,
        duplicates: outcome.duplicates,
        fields,
        adjustment: found,
        repeatsClose: said === undefined && found === "full",
      });
    }
  }
  checkSymbols(bars, reading);
  if (chosenName !== undefined && bars.length > 1) {
    const names = parsed.symbols?.names ?? [...new Set(plan.values.map(({ symbol }) => symbol!))];
    throw reading.error(
      "several-symbols",
      `the option symbol names a file's only symbol, but this one holds ${quoteAll(names)}. Leave it out, and pick with data.select().`,
    );
  }
  const order = orders.size > 1 ? "unsorted" : ([...orders][0] ?? "oldestFirst");
  const detected = {
    file: reading.file,
    format,
    ...reading.found,
    order,
    rows,
    duplicates,
    notes: reading.notes,
  } as Detected;
  return { bars, zone, detected };
}
