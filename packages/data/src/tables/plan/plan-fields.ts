import { volumeAsset } from "../../bars/field-names.js";
import { quote, quoteAll } from "../../bars/quote.js";
import { isNeutral } from "../headings.js";
import { pickColumn } from "./pick-column.js";
import type { ValuePlan } from "./plan.js";
import type { Column, Planner } from "./planner.js";

const VALUE_PARTS = ["open", "high", "low", "close", "adjClose", "volume", "tickVolume"] as const;

type Parts = Map<(typeof VALUE_PARTS)[number], Column | undefined>;

/** Whose fields some columns are. */
interface Whose {
  /** The symbol, in the wide form. */
  readonly symbol: string | undefined;
  /** A name that may begin with the base asset's. */
  readonly hint: string;
}

/** Of volumes in several assets, that of the base asset: the one that the symbol starts with, or the first that is no money. */
function volumeInAsset(columns: readonly Column[], symbol: string): Column | undefined {
  const volumes = columns.filter(({ name }) => volumeAsset(name));
  return (
    volumes.find(({ name }) => symbol.toUpperCase().startsWith(volumeAsset(name)!)) ??
    volumes.find(({ name }) => !/^(?:(?:B|T|FD)?USD[TC]?|EUR|GBP|JPY|KRW|CURRENCY)$/.test(volumeAsset(name)!)) ??
    volumes[0]
  );
}

/** The one column of numbers is the price, unless its heading or another column says what else it is. */
function lonePrice(planner: Planner, columns: readonly Column[]): Column | undefined {
  const [only, other] = columns.filter((column) => planner.holdsNumbers(column));
  if (!only || other) return undefined;
  if (planner.reading.options.form === "single") return only.meaning || volumeAsset(only.name) ? undefined : only;
  const isDescribed = columns.some(({ name }) => /^(?:field|variable|metric|measure|attribute|item)$/i.test(name));
  return isNeutral(only.name) && !isDescribed ? only : undefined;
}

function noClose(planner: Planner, symbol: string | undefined): Error {
  const whose = symbol === undefined ? "" : ` for ${quote(symbol)}`;
  const headings = planner.outline.headings.map((_, position) => planner.heading(position));
  const problem = `there is no close column${whose} among ${quoteAll(headings)}.`;
  return planner.error("no-close", `${problem} Name it with columns: { close: "…" }.`);
}

/** The column that plays each part of a bar. There is always a close. */
function partsOf(planner: Planner, columns: readonly Column[], { symbol, hint }: Whose): Parts {
  const parts: Parts = new Map(VALUE_PARTS.map((part) => [part, pickColumn(planner, part, columns)]));
  const volume = parts.get("volume");
  if ((!volume || volumeAsset(volume.name)) && planner.reading.options.columns?.volume === undefined)
    parts.set("volume", volumeInAsset(columns, hint));
  if (parts.get("close")) return parts;
  const hasRange = (["open", "high", "low"] as const).some((part) => parts.get(part));
  if (!hasRange && parts.get("adjClose")) {
    planner.adjusted = true;
    return parts.set("close", parts.get("adjClose")).set("adjClose", undefined);
  }
  const close = lonePrice(planner, columns);
  if (!close) throw noClose(planner, symbol);
  return parts.set("close", close);
}

/** Other numbers become fields under their headings, which must not pass for a part or for each other. */
function extraFields(planner: Planner, columns: readonly Column[], symbol: string | undefined): ValuePlan[] {
  const taken = new Set<string>(VALUE_PARTS);
  return columns.flatMap((column) => {
    if (!planner.isWorthReading(column)) {
      planner.ignore(column);
      return [];
    }
    const name = column.name || planner.heading(column.position);
    const field = taken.has(name) ? `${name} (column ${column.position + 1})` : name;
    taken.add(field);
    return [planner.value(column, { field, symbol, essential: false })];
  });
}

/** Plans the fields of one symbol, or those that all share in the long form. */
export function planFields(planner: Planner, columns: readonly Column[], whose: Whose): ValuePlan[] {
  const { symbol } = whose;
  const parts = partsOf(planner, columns, whose);
  const essentials = [...parts].flatMap(([field, column]) =>
    column ? [planner.value(column, { field, symbol, essential: true })] : [],
  );
  const used = new Set(parts.values());
  const others = columns.filter((column) => !used.has(column));
  return [...essentials, ...extraFields(planner, others, symbol)];
}
